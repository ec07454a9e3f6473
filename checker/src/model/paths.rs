//! Roles into which chains lead, without a list of all their pairs.
//!
//! An automaton is *closed* if, wherever a move reads s and an axiom says `w ⊑ s′` with s′ below s, the word w leads
//! between the same two states. By induction on how a pair gets into s, each pair of s is then joined by a path of listed
//! edges that leads between those states. So one search finds all that may be in `∃t.C`.

use super::Evaluation;
use super::roles::into;
use super::set::Set;
use crate::certificate::Paths;
use crate::flaw::{Flaw, require};
use crate::role::RoleId;
use crate::terms::ElementId;

/// For each state, the moves that leave it, as (role, next state).
pub(super) type Moves = Vec<Vec<(RoleId, u32)>>;

impl Evaluation<'_> {
    /// Checks an automaton. Gives the moves for a search backwards along its role, and along the inverse.
    pub(super) fn automaton(&mut self, paths: &Paths) -> Result<[Moves; 2], Flaw> {
        let states = paths.moves.iter().map(|&(p, _, q)| p.max(q) as usize + 1).fold(2, usize::max);
        let (mut forth, mut back, mut mirrored) = (vec![vec![]; states], vec![vec![]; states], vec![vec![]; states]);
        for &(p, role, q) in &paths.moves {
            forth[p as usize].push((role, q));
            back[q as usize].push((role, p));
            mirrored[p as usize].push((role.inverse(), q));
        }
        let open = |word: &[RoleId], from, to| Flaw::NotClosed { role: paths.role, word: word.to_vec(), from, to };
        require(self.leads(&forth, 0, &[paths.role], 1)?, || open(&[paths.role], 0, 1))?;
        for chain in self.roles.live_chains.clone() {
            let above = self.roles.above(chain.1, &mut self.allowance)?;
            self.allowance.search(paths.moves.len(), above.len())?;
            for &(p, role, q) in paths.moves.iter().filter(|it| above.binary_search(&it.1).is_ok()) {
                require(self.roles.is_universal(role) || self.leads(&forth, p, &chain.0, q)?, || open(&chain.0, p, q))?;
            }
        }
        Ok([back, mirrored])
    }

    /// Whether moves that read the word lead from one state to the other.
    fn leads(&mut self, moves: &Moves, from: u32, word: &[RoleId], to: u32) -> Result<bool, Flaw> {
        let mut states = vec![from];
        for &letter in word {
            let above = self.roles.above(letter, &mut self.allowance)?;
            self.allowance.spend(4 * states.iter().map(|&p| moves[p as usize].len()).sum::<usize>())?;
            let reads = |role: RoleId| above.binary_search(&role).is_ok() || self.roles.is_universal(role);
            states = states.iter().flat_map(|&p| &moves[p as usize]).filter(|it| reads(it.0)).map(|it| it.1).collect();
            states.sort_unstable();
            states.dedup();
        }
        Ok(states.contains(&to))
    }

    /// The elements from which a role that is not simple may lead into `filler`. Without an automaton that is all.
    pub(super) fn search(&mut self, role: RoleId, filler: &Set) -> Result<Set, Flaw> {
        let Some((moves, start)) = self.automata.get(&role).cloned() else {
            return Ok(Set::all_or_none(self.first(filler)?.is_some()));
        };
        let size = self.model.elements.len();
        let words = (moves.len() * size).div_ceil(64);
        self.allowance.keep(2 * words.saturating_sub(self.visited.len()))?;
        self.visited.resize(words.max(self.visited.len()), 0);
        let (mut visited, mut queue) = (std::mem::take(&mut self.visited), Vec::new());
        let mut visit = |queue: &mut Vec<(u32, ElementId)>, state: u32, x: ElementId| {
            let bit = state as usize * size + x.index();
            if visited[bit / 64] >> (bit % 64) & 1 == 0 {
                visited[bit / 64] |= 1 << (bit % 64);
                queue.push((state, x));
            }
        };
        // A path has at least one edge, but the two end states differ, so the filler itself is not taken for found.
        self.members(filler)?.into_iter().for_each(|y| visit(&mut queue, start, y));
        let (mut next, mut everywhere) = (0, vec![false; moves.len()]);
        while let Some(&(state, y)) = queue.get(next) {
            next += 1;
            self.allowance.spend(8)?;
            for &(role, to) in &moves[state as usize] {
                if !self.roles.is_universal(role) {
                    let edges = self.roles.edges(role, &mut self.allowance)?;
                    let edges = into(&edges, y);
                    self.allowance.spend(2 + edges.len())?;
                    edges.iter().for_each(|edge| visit(&mut queue, to, edge.source));
                } else if !std::mem::replace(&mut everywhere[to as usize], true) {
                    self.members(&Set::all_or_none(true))?.into_iter().for_each(|x| visit(&mut queue, to, x));
                }
            }
        }
        queue.iter().for_each(|&(state, x)| visited[(state as usize * size + x.index()) / 64] = 0);
        self.visited = visited;
        self.allowance.spend(moves.len())?;
        let mut found = Vec::from_iter(queue.iter().filter(|it| it.0 == 1 - start).map(|it| it.1));
        found.sort_unstable();
        Ok(Set::of(&found))
    }
}
