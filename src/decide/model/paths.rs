//! For each role into which chains lead, an automaton that accepts the paths which imply it.
//!
//! This is the construction of Horrocks, Kutz and Sattler for regular chains. Chains that can have no edges in the model
//! are left out, which makes many an irregular set of them regular.

use alcert_checker::data::{Model, Paths, Role, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Stop};
use crate::decide::normalise::{Chain, Roles};

/// The most moves that one automaton may have while it is built.
const MAX_MOVES: usize = 200_000;

/// The automata for a model, unless its chains are irregular or their automata too large.
pub(super) fn automata(model: &Model, roles: &Roles, budget: &Budget) -> Result<Option<Vec<Paths>>, Stop> {
    let mut used = vec![false; roles.len()];
    if !roles.chains.is_empty() {
        let listed =
            model.elements.iter().flat_map(|x| x.edges.iter().map(|edge| edge.0).chain(x.loops.iter().copied()));
        listed.for_each(|role| used[role.slot()] = true);
    }
    let live = Vec::from_iter(
        roles.live(roles.all().filter(|role| used[role.slot()]), budget)?.into_iter().map(|entry| entry.1),
    );
    let mut builder = Builder { roles, live: &live, known: FxHashMap::default(), budget };
    let mut all = Vec::new();
    for role in roles.all().filter(|role| matches!(role.kind(), Role::Named(_))) {
        if live.iter().any(|chain| roles.below(chain.head, role)) {
            let Some(automaton) = builder.of(role)? else { return Ok(None) };
            all.push(Paths { role, moves: automaton.moves });
        }
    }
    Ok(Some(all))
}

/// It starts in state 0, which no move enters, and accepts in state 1, which none leaves.
#[derive(Clone, Debug, Default)]
struct Automaton {
    states: u32,
    moves: Vec<(u32, RoleId, u32)>,
    /// The moves that read nothing. A finished automaton has none.
    jumps: Vec<(u32, u32)>,
}

struct Builder<'a> {
    roles: &'a Roles,
    live: &'a [&'a Chain],
    /// `None` for a role whose automaton is being built, or cannot be.
    known: FxHashMap<RoleId, Option<Automaton>>,
    budget: &'a Budget,
}

impl Builder<'_> {
    fn of(&mut self, role: RoleId) -> Result<Option<Automaton>, Stop> {
        if let Some(known) = self.known.get(&role) {
            return Ok(known.clone());
        }
        self.known.insert(role, None);
        let automaton = crate::budget::deep(|| self.build(role))?;
        self.known.insert(role, automaton.clone());
        Ok(automaton)
    }

    fn build(&mut self, role: RoleId) -> Result<Option<Automaton>, Stop> {
        let (roles, first, last) = (self.roles, 2, 3);
        let same = |other: &RoleId| roles.equivalent(*other, role);
        let into = Vec::from_iter(self.live.iter().copied().filter(|chain| roles.below(chain.head, role)));
        if into.is_empty() {
            return Ok(Some(Automaton { states: 2, moves: vec![(0, role, 1)], jumps: Vec::new() }));
        }
        let mut new = Automaton { states: 4, moves: vec![(first, role, last)], jumps: vec![(0, first), (last, 1)] };
        let transitive =
            into.iter().any(|chain| same(&chain.head) && chain.roles.len() == 2 && chain.roles.iter().all(same));
        new.jumps.extend(transitive.then_some((last, first)));
        let mut words: Vec<(u32, &[RoleId], u32)> = Vec::new();
        for chain in into.iter().filter(|chain| !(transitive && chain.roles.iter().all(|&r| roles.below(r, role)))) {
            words.push(match &chain.roles[..] {
                _ if !same(&chain.head) => (first, std::slice::from_ref(&chain.head), last),
                [own, rest @ ..] if same(own) => (last, rest, last),
                [rest @ .., own] if same(own) => (first, rest, first),
                word => (first, word, last),
            });
        }
        words.sort_unstable();
        words.dedup();
        for (mut from, word, to) in words {
            for &letter in word {
                let Some(part) = self.of(letter)?.filter(|_| new.moves.len() < MAX_MOVES) else { return Ok(None) };
                self.budget.spend(part.moves.len() as u64)?;
                new.moves.extend(part.moves.iter().map(|&(p, r, q)| (new.states + p, r, new.states + q)));
                new.jumps.push((from, new.states));
                (from, new.states) = (new.states + 1, new.states + part.states);
            }
            new.jumps.push((from, to));
        }
        new.without_jumps(self.budget)
    }
}

impl Automaton {
    /// Lets each move start and end wherever jumps allow, and then joins the states that have the same moves.
    fn without_jumps(self, budget: &Budget) -> Result<Option<Self>, Stop> {
        let mut next = [vec![Vec::new(); self.states as usize], vec![Vec::new(); self.states as usize]];
        for &(p, q) in &self.jumps {
            next[0][q as usize].push(p);
            next[1][p as usize].push(q);
        }
        let reach = |way: usize, start: u32| {
            let (mut found, mut pending) = (FxHashSet::from_iter([start]), vec![start]);
            while let Some(state) = pending.pop() {
                pending.extend(next[way][state as usize].iter().filter(|&&other| found.insert(other)));
            }
            found
        };
        // Only a state at which some move ends can be reached once the jumps are gone.
        let entered = FxHashSet::from_iter(self.moves.iter().map(|&(.., q)| q).chain([0]));
        let mut moves = Vec::new();
        for &(p, role, q) in &self.moves {
            let ends = Vec::from_iter(reach(1, q).into_iter().filter(|end| *end == 1 || entered.contains(end)));
            let starts = reach(0, p).into_iter().filter(|start| entered.contains(start));
            moves.extend(starts.flat_map(|start| ends.iter().map(move |&end| (start, role, end))));
            budget.spend(ends.len() as u64)?;
            if moves.len() > 16 * MAX_MOVES {
                return Ok(None);
            }
        }
        Ok(Some(Self { states: self.states, moves, jumps: Vec::new() }.reduced(budget)?))
    }

    /// Joins the states that no sequence of moves tells apart. A closed automaton stays closed, and accepts the same.
    fn reduced(mut self, budget: &Budget) -> Result<Self, Stop> {
        let (mut group, mut count) = (Vec::from_iter((0..self.states).map(|state| state.min(2))), 0);
        loop {
            budget.spend(4 * self.moves.len() as u64)?;
            let mut leaving = vec![Vec::new(); self.states as usize];
            self.moves.iter().for_each(|&(p, role, q)| leaving[p as usize].push((role, group[q as usize])));
            let mut numbers = FxHashMap::default();
            for (own, mut moves) in group.iter_mut().zip(leaving) {
                moves.sort_unstable();
                moves.dedup();
                let next = numbers.len() as u32;
                *own = *numbers.entry((*own, moves)).or_insert(next);
            }
            if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
                break;
            }
        }
        self.moves.iter_mut().for_each(|(p, _, q)| (*p, *q) = (group[*p as usize], group[*q as usize]));
        self.moves.sort_unstable();
        self.moves.dedup();
        Ok(Self { states: count as u32, ..self })
    }
}
