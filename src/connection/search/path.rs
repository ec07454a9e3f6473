//! The active path, and what the search remembers of each subgoal: its lemmata and its last failure.
//!
//! A subgoal is a part of the matrix at one individual. A lemma is a closed subgoal, with the entries of the path that
//! its derivation assumed, and it holds on every path that has them. A failure holds until the path gains an entry
//! that some reduction has looked for in vain. Horn problems never gain one, so a round tries each of their subgoals
//! only once for each length of path.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::individuals::Individual;
use crate::connection::matrix::PartId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct GoalId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct LemmaId(u32);

/// One line of a derivation.
#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    /// Two literals are connected at an individual, or one closes alone.
    Connect { from: PartId, to: Option<PartId>, at: Individual },
    /// The role literal of a γ restriction is closed between two individuals.
    Cross { restriction: PartId, from: Individual, to: Individual },
    /// A subgoal is closed.
    Use(LemmaId),
    /// An entry of the path is relied on.
    Assume(GoalId),
}

pub(super) struct Lemma {
    pub moves: Box<[Move]>,
    assumes: SmallVec<[GoalId; 2]>,
}

#[derive(Clone, Copy)]
pub(super) struct Failure {
    pub time: u64,
    /// How much longer the path could have grown, if that held the search back.
    pub room: Option<u32>,
    /// How often it has been tried again in this round, because of a new path.
    pub retries: u32,
}

pub(super) struct Goal {
    pub part: PartId,
    /// Who holds its place on the path. Literals that are alike share the place of the first, and its failure.
    pub holder: Option<GoalId>,
    pub on_path: bool,
    /// When a reduction last looked for it in vain.
    pub missed: u64,
    pub failure: Option<Failure>,
    lemmata: SmallVec<[LemmaId; 2]>,
}

#[derive(Default)]
pub(super) struct Goals {
    rows: FxHashMap<(PartId, Individual), GoalId>,
    goals: Vec<Goal>,
    lemmata: Vec<Lemma>,
    /// The derivations in progress, one after another.
    pub moves: Vec<Move>,
}

impl std::ops::Index<GoalId> for Goals {
    type Output = Goal;

    fn index(&self, id: GoalId) -> &Goal {
        &self.goals[id.0 as usize]
    }
}

impl std::ops::IndexMut<GoalId> for Goals {
    fn index_mut(&mut self, id: GoalId) -> &mut Goal {
        &mut self.goals[id.0 as usize]
    }
}

impl std::ops::Index<LemmaId> for Goals {
    type Output = Lemma;

    fn index(&self, id: LemmaId) -> &Lemma {
        &self.lemmata[id.0 as usize]
    }
}

impl Goals {
    /// The Copy rule: the copy of a part for an individual, which is made when it is first asked for.
    pub fn copy(&mut self, part: PartId, at: Individual) -> GoalId {
        *self.rows.entry((part, at)).or_insert_with(|| {
            let lemmata = SmallVec::new();
            self.goals.push(Goal { part, holder: None, on_path: false, missed: 0, failure: None, lemmata });
            GoalId(self.goals.len() as u32 - 1)
        })
    }

    pub fn is_on_path(&self, part: PartId, at: Individual) -> bool {
        self.rows.get(&(part, at)).is_some_and(|&goal| self[goal].on_path)
    }

    pub fn lemma_count(&self) -> usize {
        self.lemmata.len()
    }

    /// A lemma for the goal that holds on this path, and how many were looked at.
    pub fn lemma(&self, goal: GoalId) -> (Option<LemmaId>, usize) {
        let holds = |lemma: &LemmaId| self[*lemma].assumes.iter().all(|&entry| self[entry].on_path);
        let lemmata = &self[goal].lemmata;
        let found = lemmata.iter().position(holds);
        (found.map(|row| lemmata[row]), found.unwrap_or(lemmata.len()))
    }

    /// Turns the moves from `start` on into a lemma for the goal, and leaves its use in their place.
    pub fn learn(&mut self, goal: GoalId, start: usize) {
        let moves: Box<[Move]> = self.moves.drain(start..).collect();
        let mut assumes = SmallVec::<[GoalId; 2]>::new();
        for step in &moves {
            match *step {
                Move::Use(lemma) => assumes.extend_from_slice(&self[lemma].assumes),
                Move::Assume(entry) => assumes.push(entry),
                Move::Connect { .. } | Move::Cross { .. } => {}
            }
        }
        assumes.retain(|entry| *entry != goal);
        assumes.sort_unstable();
        assumes.dedup();
        let lemma = LemmaId(self.lemmata.len() as u32);
        self.lemmata.push(Lemma { moves, assumes });
        self[goal].lemmata.push(lemma);
        self.moves.push(Move::Use(lemma));
    }
}
