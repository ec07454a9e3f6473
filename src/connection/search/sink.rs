//! Moves each extension from what is given down to the subgoal that needs it.
//!
//! The search draws the consequences of the path early, since that leaves no choice. In a proof they read best where a
//! subgoal asks for them, as in a search that starts from the conclusion alone: the sequents then keep the premise of
//! the query, and not all that follows from it. A lemma that two subgoals share may be made twice for this, so a
//! derivation that would grow much is left as it is.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lemmata::{Move, MoveId, PartId};
use super::matrix::{Matrix, Shape};
use crate::budget::deep;
use crate::connection::tree::Polarity;

/// The most moves in a derivation that is rearranged. The work can grow with their square, and nobody reads more.
const MOST: usize = 2_000;

/// The most moves to look at on the way. Each extension can double the lemmata below it.
const WORK: usize = 50_000;

/// By what factor a derivation may grow.
const GROWTH: usize = 2;

struct Sinker<'a> {
    matrix: &'a mut Matrix,
    /// How many more moves it may look at.
    room: usize,
    done: FxHashMap<MoveId, MoveId>,
    needs: FxHashMap<MoveId, Rc<[PartId]>>,
}

/// An axiom's clause whose elements the path closes, all but the last.
struct Extension {
    clause: PartId,
    closed: Vec<MoveId>,
    /// What the last puts on the path and the derivation needs.
    brings: Vec<PartId>,
    sunk: FxHashMap<MoveId, MoveId>,
}

/// A derivation that closes the same paths.
pub(super) fn sink(matrix: &mut Matrix, root: MoveId) -> MoveId {
    let Some(before) = count(matrix, root, MOST) else { return root };
    let mut sinker = Sinker { matrix, room: WORK, done: FxHashMap::default(), needs: FxHashMap::default() };
    let sunk = sinker.all(root).filter(|&sunk| count(matrix, sunk, GROWTH * before).is_some());
    sunk.unwrap_or(root)
}

/// The number of different moves in a derivation, unless there are more than `most`.
fn count(matrix: &Matrix, root: MoveId, most: usize) -> Option<usize> {
    let (mut pending, mut seen) = (vec![root], FxHashSet::from_iter([root]));
    while let Some(step) = pending.pop().filter(|_| seen.len() <= most) {
        pending.extend(matrix.lemmata[step].premises().iter().filter(|&&premise| seen.insert(premise)));
    }
    Some(seen.len()).filter(|&count| count <= most)
}

impl Sinker<'_> {
    /// Whether a path that has `outer` has `part`.
    fn brings(&self, outer: PartId, part: PartId) -> bool {
        outer == part || self.matrix[outer].shape == Shape::Matrix && self.matrix[outer].parts.contains(&part)
    }

    /// The parts that a move itself takes from the path.
    fn own(&self, step: MoveId) -> Vec<PartId> {
        match self.matrix.lemmata[step] {
            Move::Connection(first, second) => vec![first, second],
            Move::Constant(part) | Move::Up(part) | Move::Edge(part, ..) | Move::Chain(part, ..) => vec![part],
            Move::Clause(clause, _) => vec![clause],
            Move::Witness(delta, ref gammas, _) => [&gammas[..], &[delta]].concat(),
        }
    }

    /// What the premise with this number takes from the path of a move, at the same individual.
    fn passed(&mut self, step: MoveId, number: usize) -> Vec<PartId> {
        let (premise, added) = match self.matrix.lemmata[step] {
            Move::Clause(clause, ref steps) => (steps[number], self.matrix[clause].parts[number]),
            Move::Edge(_, _, added, then) | Move::Chain(_, _, added, then) => (then, added),
            Move::Connection(..) | Move::Constant(_) | Move::Up(_) | Move::Witness(..) => return Vec::new(),
        };
        deep(|| self.needs(premise)).iter().copied().filter(|&part| !self.brings(added, part)).collect()
    }

    fn needs(&mut self, step: MoveId) -> Rc<[PartId]> {
        if let Some(known) = self.needs.get(&step) {
            return Rc::clone(known);
        }
        let mut needs = self.own(step);
        needs.retain(|&part| !matches!(self.matrix[part].shape, Shape::Axiom { .. }));
        (0..self.matrix.lemmata[step].premises().len()).for_each(|number| needs.extend(self.passed(step, number)));
        needs.sort_unstable();
        needs.dedup();
        Rc::clone(self.needs.entry(step).or_insert(needs.into()))
    }

    fn with(&mut self, step: MoveId, premises: &[MoveId]) -> MoveId {
        let mut made = self.matrix.lemmata[step].clone();
        if made.premises() == premises {
            return step;
        }
        made.premises_mut().copy_from_slice(premises);
        self.matrix.lemmata.make(made)
    }

    /// Sinks the extensions in a derivation, the innermost first.
    fn all(&mut self, step: MoveId) -> Option<MoveId> {
        if let Some(&known) = self.done.get(&step) {
            return Some(known);
        }
        let mut premises = self.matrix.lemmata[step].premises().to_vec();
        for premise in &mut premises {
            *premise = deep(|| self.all(*premise))?;
        }
        // An element with a derivation of its own must be a condition of the axiom, or this is a proof by cases.
        let is_met = |(&premise, &element): (&MoveId, &PartId)| {
            let is_condition = self.matrix[element].key.is_some_and(|key| key.polarity == Polarity::Zero);
            self.matrix.lemmata[premise].premises().is_empty()
                || is_condition && self.matrix[element].shape == Shape::Literal
        };
        let made = match (&self.matrix.lemmata[step], premises.split_last()) {
            (&Move::Clause(clause, _), Some((&rest, closed)))
                if matches!(self.matrix[clause].shape, Shape::Axiom { .. })
                    && closed.iter().zip(&self.matrix[clause].parts).all(is_met) =>
            {
                let last = self.matrix[clause].parts[closed.len()];
                let brings = self.needs(rest).iter().copied().filter(|&part| self.brings(last, part)).collect();
                self.one(&mut Extension { clause, closed: closed.to_vec(), brings, sunk: FxHashMap::default() }, rest)?
            }
            _ => self.with(step, &premises),
        };
        self.done.insert(step, made);
        Some(made)
    }

    /// Sinks one extension into the derivation that follows it. A single literal goes to its connection, which all the
    /// branches share. Anything else stops where two branches need it.
    fn one(&mut self, extension: &mut Extension, step: MoveId) -> Option<MoveId> {
        if let Some(&known) = extension.sunk.get(&step) {
            return Some(known);
        }
        self.room = self.room.checked_sub(1)?;
        let mut premises = self.matrix.lemmata[step].premises().to_vec();
        let any = |parts: Vec<PartId>| parts.iter().any(|part| extension.brings.contains(part));
        let users = Vec::from_iter((0..premises.len()).filter(|&number| any(self.passed(step, number))));
        let literal = matches!(extension.brings[..], [only] if self.matrix[only].shape == Shape::Literal);
        let made = if any(self.own(step)) || users.len() > 1 && !literal {
            let steps = [&extension.closed[..], &[step]].concat();
            self.matrix.lemmata.make(Move::Clause(extension.clause, steps.into()))
        } else {
            for number in users {
                premises[number] = deep(|| self.one(extension, premises[number]))?;
            }
            self.with(step, &premises)
        };
        extension.sunk.insert(step, made);
        Some(made)
    }
}
