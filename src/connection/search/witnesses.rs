//! The search from one individual to the next.
//!
//! When a path has passed through all its clauses at an individual, the role `r¹` of each δ restriction on it is
//! connected to the `r⁰` of each γ restriction. Their fillers start the path at the witness. This is where the Skolem
//! condition lives: each δ restriction has a witness of its own, and one witness is closed at a time.
//!
//! A γ restriction on `r⁻` at the witness has the parent as a value. If the witness stays open with one, the parent's
//! path is extended into its clause, and the witness is tried again.

use alcert_checker::data::{IndividualId, RoleId};
use rustc_hash::FxHashMap;

use super::calculus::{Closed, Open, Search};
use super::failures::{FailureId, Failures};
use super::lemmata::{LemmaId, Move, PartId};
use super::matrix::Shape;
use super::path::Reason;
use crate::budget::{Budget, Stop, deep};

pub(super) enum Outcome {
    /// By a lemma on the given parts.
    Closed(LemmaId),
    /// This path is open, and rests on none in progress before the second.
    Open(FailureId, FailureId),
}

/// One round of the search.
pub(super) struct Round<'a, 'b> {
    pub search: &'b mut Search<'a>,
    pub budget: &'b Budget,
    /// The clauses that every path at an anonymous individual leads into.
    pub general: &'b [PartId],
    /// Whether the matrix has an inverse role.
    pub inverses: bool,
    pub failures: &'b mut Failures,
    /// Whether the limit on generations held it back.
    pub too_deep: bool,
    /// For each δ restriction, when its witness was last closed.
    pub closed: FxHashMap<PartId, u64>,
}

impl Round<'_, '_> {
    /// Closes every path through the given parts, or finds one that stays open. `general` are its other clauses, and
    /// `room` is how many more generations of witnesses may come from axioms.
    pub fn close(&mut self, given: &[PartId], general: &[PartId], room: u32) -> Result<Outcome, Stop> {
        let (outer, held_back) = (self.search.path.descend(), self.search.held_back);
        let mut searched = self.search.path.stretch.start as u32;
        let mut open = self.start(given).and_then(|()| self.start(general));
        let outcome = loop {
            self.budget.spend(std::mem::take(&mut self.search.work))?;
            open = match open.and_then(|()| self.search.follow()) {
                Err(closed) => match self.search.backtrack(closed, &mut searched) {
                    Ok(open) => open,
                    Err(closed) => break Outcome::Closed(self.search.learn(&closed)),
                },
                Ok(()) => match self.search.decompose(&mut searched) {
                    Some(open) => open,
                    None => {
                        let own = self.failures.open(given, self.search.path.parts().collect(), room);
                        match self.witnesses(room)? {
                            Ok(rests) => {
                                if rests >= own {
                                    self.failures.settle(own, self.search.held_back > held_back);
                                }
                                break Outcome::Open(own, rests);
                            }
                            Err(open) => {
                                self.failures.withdraw(own);
                                open
                            }
                        }
                    }
                },
            };
        };
        self.search.path.ascend(outer);
        Ok(outcome)
    }

    fn start(&mut self, parts: &[PartId]) -> Open {
        parts.iter().try_for_each(|&part| self.search.take(part, Reason::Given))?;
        self.search.follow()
    }

    /// Tries the witnesses of the path. If all stay open, gives the first path in progress that they rest on. If not,
    /// the path has been closed or extended.
    fn witnesses(&mut self, room: u32) -> Result<Result<FailureId, Open>, Stop> {
        let Search { matrix, path, .. } = &*self.search;
        let (mut deltas, mut gammas) = (Vec::new(), Vec::new());
        let mut copied = false;
        for entry in &path.entries[path.stretch.start..] {
            match matrix[entry.part].shape {
                Shape::Witness(role) => deltas.push((entry.part, role)),
                Shape::Every(role) | Shape::Guard(role, _) => gammas.push(((matrix[entry.part].of, role), entry.part)),
                Shape::Axiom { .. } => copied = true,
                _ => {}
            }
        }
        self.budget.spend(2 * path.parts().len() as u64)?;
        let Some(room) = room.checked_sub(u32::from(copied)) else {
            self.too_deep |= !deltas.is_empty();
            self.search.held_back += u64::from(!deltas.is_empty());
            return Ok(Ok(FailureId::MAX));
        };
        gammas.sort_by_key(|gamma| gamma.0);
        deltas.sort_by_key(|(delta, _)| std::cmp::Reverse(self.closed.get(delta)));
        let mut rests = FailureId::MAX;
        for (delta, role) in deltas {
            let of = self.search.matrix[delta].of;
            let first = gammas.partition_point(|gamma| gamma.0 < (of, role));
            let beside = gammas[first..].iter().take_while(|gamma| gamma.0 == (of, role)).map(|gamma| gamma.1);
            let beside = Vec::from_iter(beside);
            match self.witness(delta, role, &beside, room)? {
                Outcome::Closed(lemma) => return Ok(Err(Err(self.lift(delta, &beside, lemma)))),
                Outcome::Open(failure, first) => {
                    rests = rests.min(first);
                    if let Some(open) = self.extend_up(failure, role, of)? {
                        return Ok(Err(open));
                    }
                }
            }
        }
        Ok(Ok(rests))
    }

    fn witness(&mut self, delta: PartId, role: RoleId, gammas: &[PartId], room: u32) -> Result<Outcome, Stop> {
        let matrix = &self.search.matrix;
        let fillers = gammas.iter().chain([&delta]).map(|&part| matrix[part].parts[0]);
        let mut fillers = Vec::from_iter(fillers.chain(matrix.find_other(Shape::Role(role.inverse()), None)));
        fillers.sort_unstable();
        fillers.dedup();
        self.budget.spend(8 + 4 * fillers.len() as u64)?;
        match self.failures.find(&fillers, room) {
            Some(known) if self.failures.paths[known].settled => {
                self.search.held_back += u64::from(self.failures.paths[known].is_limited());
                Ok(Outcome::Open(known, FailureId::MAX))
            }
            Some(known) => Ok(Outcome::Open(known, known)),
            None => deep(|| self.close(&fillers, self.general, room)),
        }
    }

    /// A lemma at a witness closes the path through its δ restriction, and through the γ restrictions that it needs.
    fn lift(&mut self, delta: PartId, gammas: &[PartId], lemma: LemmaId) -> Closed {
        let matrix = &mut self.search.matrix;
        let mut needed = rustc_hash::FxHashSet::from_iter(matrix.lemmata[lemma].parts.iter().copied());
        needed.remove(&matrix[delta].parts[0]);
        let mut parts = Vec::from_iter(gammas.iter().copied().filter(|&gamma| needed.remove(&matrix[gamma].parts[0])));
        let step = matrix.lemmata.make(Move::Witness(delta, parts[..].into(), matrix.lemmata[lemma].step));
        parts.push(delta);
        parts.sort_by_key(|&part| self.search.path.find(part));
        self.closed.insert(delta, self.budget.spent());
        let lemma = self.search.matrix.learn(&parts, step);
        self.search.closed_by(lemma)
    }

    /// Extends the path into the γ restrictions that lead back from an open witness, if it lacks a filler of theirs.
    fn extend_up(&mut self, failure: FailureId, role: RoleId, of: Option<IndividualId>) -> Result<Option<Open>, Stop> {
        if !self.inverses {
            return Ok(None);
        }
        let (parts, mut clauses) = (self.failures.parts(failure), Vec::new());
        self.budget.spend(parts.len() as u64)?;
        for &gamma in parts.iter() {
            if self.search.matrix[gamma].shape == Shape::Every(role.inverse()) {
                let clause = self.search.matrix.parent(gamma, role, of);
                clauses.extend((!self.search.path.has(self.search.matrix[clause].parts[0])).then_some(clause));
            }
        }
        Ok((!clauses.is_empty()).then(|| self.start(&clauses)))
    }
}
