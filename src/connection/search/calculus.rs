//! The rules of the non-clausal θ-connection calculus, at one individual.
//!
//! | rule | function |
//! | --- | --- |
//! | Start | `rounds`, which gives the path its first parts |
//! | Reduction | [`Search::take`]: a part is closed by a complement on the path, or by a lemma |
//! | Extension | [`Search::reach`] and [`Search::extend`] for concepts, [`Search::cross`] and `witnesses` for roles |
//! | Decomposition | [`Search::decompose`] |
//! | Axiom | [`Search::backtrack`], once no element of a clause is left |
//! | Copy | [`Matrix::copy`], with `failures` for the blocking condition |
//!
//! θ gives a variable its individual as soon as its clause is entered, and all that a path needs at an individual is
//! taken before a witness of it is. That is the order of the sequent proof. Subgoals then share no open variable, so
//! each that is closed is a lemma for the rest of the search.
//!
//! An extension that leaves its path open is not taken back. The next one goes on from that path, and the derivation
//! keeps only those that the closing connections need.

use smallvec::SmallVec;

use super::index::{Index, needs_all};
use super::lemmata::{LemmaId, Move, MoveId, PartId};
use super::matrix::{Closure, Matrix, Shape};
use super::path::{Path, Reason};
use super::roles::Roles;
use crate::budget::deep;
use crate::connection::tree::Polarity;

/// A path is closed: the rows of the entries that the derivation needs, in order.
pub(super) struct Closed {
    pub needs: Vec<u32>,
    pub step: MoveId,
}

/// Whether the path is still open. An error is the good news.
pub(super) type Open = Result<(), Closed>;

#[derive(Clone, Copy)]
enum Task {
    Extend(PartId),
    Cross(PartId),
}

pub(super) struct Search<'a> {
    pub matrix: Matrix,
    pub index: Index,
    pub roles: &'a Roles,
    pub path: Path,
    /// The most links of role axioms that may stand before a filler, and whether that held the round back.
    pub links: u32,
    pub cut_short: bool,
    /// How often any limit has held the search back.
    pub held_back: u64,
    /// The steps since the budget was last told.
    pub work: u64,
    /// The last is done first, so that the search follows one chain of connections as far as it leads.
    tasks: Vec<Task>,
}

impl<'a> Search<'a> {
    pub fn new(matrix: Matrix, index: Index, roles: &'a Roles) -> Self {
        let (path, tasks) = Default::default();
        Self { matrix, index, roles, path, links: 0, cut_short: false, held_back: 0, work: 0, tasks }
    }

    fn closure(&self, part: PartId) -> Option<Closure> {
        self.matrix[part].closed.or_else(|| self.path.closure(part))
    }

    /// The rows of a lemma's parts, but for one.
    fn rows(&self, lemma: LemmaId, but: Option<PartId>) -> impl Iterator<Item = u32> + '_ {
        let parts = self.matrix.lemmata[lemma].parts.iter().filter(move |&&part| Some(part) != but);
        parts.map(|&part| self.path.find(part).expect("a lemma is used only on a path that has its parts"))
    }

    pub fn closed_by(&mut self, lemma: LemmaId) -> Closed {
        let mut needs = Vec::from_iter(self.rows(lemma, None));
        needs.sort_unstable();
        self.tasks.clear();
        Closed { needs, step: self.matrix.lemmata[lemma].step }
    }

    /// Puts a part on the path. The Reduction rule closes that if the part's complement is there.
    pub fn take(&mut self, part: PartId, reason: Reason) -> Open {
        let older = self.tasks.len();
        self.put(part, reason)?;
        self.tasks[older..].reverse();
        Ok(())
    }

    fn put(&mut self, part: PartId, reason: Reason) -> Open {
        if self.path.has(part) {
            return Ok(());
        }
        self.path.push(part, reason);
        let shape = self.matrix[part].shape;
        self.work += 2 + self.matrix[part].closes.len() as u64;
        if let Some(Closure { lemma, by }) = self.closure(part) {
            self.put(by, Reason::Member(part))?;
            return Err(self.closed_by(lemma));
        }
        for row in 0..self.matrix[part].closes.len() {
            self.close(self.matrix[part].closes[row])?;
        }
        let mut nearly = Vec::new();
        self.work += self.matrix.lemmata.visit(part, |part| self.path.has(part), &mut nearly) as u64;
        nearly.into_iter().try_for_each(|(lemma, by)| self.close(Closure { lemma, by }))?;
        match shape {
            Shape::Matrix => {
                for row in 0..self.matrix[part].parts.len() {
                    self.put(self.matrix[part].parts[row], Reason::Member(part))?;
                }
            }
            Shape::Clause | Shape::Axiom { .. } | Shape::Parent(_) => self.tasks.push(Task::Extend(part)),
            Shape::Every(_) => self.tasks.push(Task::Cross(part)),
            Shape::Literal => {
                self.index[part].definition.map_or(Ok(()), |clause| self.put(clause, Reason::Given))?;
                if self.matrix[part].key.is_some_and(|key| key.polarity == Polarity::One) {
                    self.reach(part)?;
                }
            }
            Shape::Role(_) => self.reach(part)?,
            Shape::Witness(role) => {
                let literal = self.matrix.find_other(Shape::Role(role), self.matrix[part].of);
                literal.map_or(Ok(()), |literal| self.put(literal, Reason::Given))?;
            }
            Shape::Constant { .. } | Shape::Guard(..) | Shape::Up(_) => {}
        }
        Ok(())
    }

    /// The path has all of a lemma but perhaps one part. That part is closed, and so is each matrix that has it.
    fn close(&mut self, closure: Closure) -> Open {
        if self.path.has(closure.by) {
            return Err(self.closed_by(closure.lemma));
        }
        if self.closure(closure.by).is_none() {
            self.mark(closure.by, closure);
        }
        Ok(())
    }

    fn mark(&mut self, part: PartId, closure: Closure) {
        self.path.close(part, closure);
        self.work += 1 + self.matrix[part].within.len() as u64;
        for row in 0..self.matrix[part].within.len() {
            let outer = self.matrix[part].within[row];
            match self.matrix[outer].shape {
                Shape::Matrix if self.closure(outer).is_none() => self.mark(outer, closure),
                Shape::Matrix => {}
                Shape::Axiom { defines: false, .. } => self.tasks.push(Task::Extend(outer)),
                _ => self.tasks.extend(self.path.has(outer).then_some(Task::Extend(outer))),
            }
        }
    }

    /// Follows the connections from a part into the axioms, and enters each clause whose elements they all reach.
    fn reach(&mut self, part: PartId) -> Open {
        if self.index[part].leads.is_empty() || self.path.reaches(part) {
            return Ok(());
        }
        self.path.reach(part);
        for row in 0..self.index[part].leads.len() {
            let next = self.index[part].leads[row];
            let (shape, elements) = (self.matrix[next].shape, &self.matrix[next].parts);
            let reached = |&element: &PartId| self.path.reaches(element) || self.index.is_always(element);
            self.work += 1 + elements.len() as u64 / 4;
            match shape {
                _ if needs_all(shape) && !elements.iter().all(reached) => {}
                Shape::Axiom { .. } => self.put(next, Reason::Given)?,
                _ => deep(|| self.reach(next))?,
            }
        }
        Ok(())
    }

    /// Does every extension that leaves no choice.
    pub fn follow(&mut self) -> Open {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Extend(clause) => self.extend(clause)?,
                Task::Cross(gamma) => self.cross(gamma)?,
            }
        }
        Ok(())
    }

    /// The Extension rule, where reductions and lemmata close all of the β-clause but one element.
    fn extend(&mut self, clause: PartId) -> Open {
        let mut open = None;
        for &element in &self.matrix[clause].parts {
            self.work += 1;
            if self.path.has(element) || self.closure(element).is_none() && open.replace(element).is_some() {
                return Ok(());
            }
        }
        match open {
            Some(element) => self.take(element, Reason::Element { clause, choice: None }),
            None => Err(self.clause(clause, None).expect("each element is closed")),
        }
    }

    /// Extension from the role of a γ restriction, into the role assertions and the role axioms.
    fn cross(&mut self, gamma: PartId) -> Open {
        let (Shape::Every(role), roles) = (self.matrix[gamma].shape, self.roles) else { return Ok(()) };
        let filler = self.matrix[gamma].parts[0];
        for &(along, to) in self.matrix[gamma].of.map_or(&[][..], |from| roles.edges(from, role)) {
            let part = self.matrix.copy_at(filler, Some(to));
            self.take(part, Reason::Edge(gamma, along))?;
        }
        let absorbed = matches!(self.matrix[filler].shape, Shape::Every(inner) if roles.absorbs(inner, role));
        for (axiom, chain) in roles.chains(role).iter().filter(|pair| !(absorbed && pair.1 == [role, role])) {
            self.work += 4 * chain.len() as u64;
            if chain.len() > 1 && self.matrix[filler].links + chain.len() as u32 > self.links {
                self.cut_short = true;
                self.held_back += 1;
                continue;
            }
            let link = self.matrix.link(gamma, chain);
            self.take(link, Reason::Chain(gamma, *axiom))?;
        }
        Ok(())
    }

    /// The Decomposition rule: takes an open element of the oldest clause that the path has not passed through.
    /// `searched` is how far the path is known to have none.
    pub fn decompose(&mut self, searched: &mut u32) -> Option<Open> {
        while let Some(clause) = self.path.entries.get(*searched as usize).map(|entry| entry.part) {
            let (shape, elements) = (self.matrix[clause].shape, &self.matrix[clause].parts);
            self.work += 1;
            if matches!(shape, Shape::Clause | Shape::Axiom { .. } | Shape::Parent(_))
                && !elements.iter().any(|&element| self.path.has(element))
            {
                self.work += elements.len() as u64;
                let open = elements.iter().copied().filter(|&element| self.closure(element).is_none());
                return Some(match open.min_by_key(|&element| self.weight(element)) {
                    Some(element) => self.take(element, Reason::Element { clause, choice: Some(*searched) }),
                    None => self.extend(clause),
                });
            }
            *searched += 1;
        }
        None
    }

    /// The lightest element comes first. If the path stays open, it then has the least on it.
    fn weight(&self, element: PartId) -> u8 {
        match self.matrix[element].shape {
            Shape::Constant { .. } => 0,
            Shape::Literal if self.index[element].definition.is_some() => 3,
            Shape::Literal if self.index[element].leads.is_empty() || !self.index.is_always(element) => 1,
            Shape::Literal | Shape::Every(_) => 2,
            Shape::Matrix => 3,
            _ => 4,
        }
    }

    /// Closes a clause, if each element is closed. `last` is one that a derivation has just closed.
    fn clause(&mut self, clause: PartId, last: Option<(PartId, &Closed)>) -> Option<Closed> {
        let own = self.path.find(clause).filter(|_| self.matrix[clause].shape == Shape::Clause);
        let (mut needs, mut steps) = (Vec::from_iter(own), SmallVec::<[MoveId; 4]>::new());
        needs.extend(last.iter().flat_map(|(_, closed)| &closed.needs));
        for &element in &self.matrix[clause].parts {
            match last.filter(|&(part, _)| part == element) {
                Some((_, closed)) => steps.push(closed.step),
                None => {
                    let Closure { lemma, by } = self.closure(element)?;
                    needs.extend(self.rows(lemma, Some(by)));
                    steps.push(self.matrix.lemmata[lemma].step);
                }
            }
        }
        self.work += 4 + needs.len() as u64;
        self.tasks.clear();
        needs.sort();
        needs.dedup();
        Some(Closed { needs, step: self.matrix.lemmata.make(Move::Clause(clause, steps[..].into())) })
    }

    pub fn learn(&mut self, closed: &Closed) -> LemmaId {
        let parts =
            SmallVec::<[PartId; 8]>::from_iter(closed.needs.iter().map(|&row| self.path.entries[row as usize].part));
        self.work += 4 + parts.len() as u64;
        self.matrix.learn(&parts, closed.step)
    }

    /// The row of the last entry before this one that the path chose among several.
    fn last_choice(&mut self, before: u32) -> Option<u32> {
        let entries = &self.path.entries[self.path.stretch.start..before as usize];
        let found = entries.iter().rposition(|entry| matches!(entry.reason, Reason::Element { choice: Some(_), .. }));
        self.work += (entries.len() - found.unwrap_or(0)) as u64 / 8;
        found.map(|row| (self.path.stretch.start + row) as u32)
    }

    /// Goes back along a closed path to the last clause that it needs and that has an open element left. The search
    /// goes on there, and `searched` is set for it. With no such clause, it is the given parts that are closed.
    ///
    /// The element that was closed becomes a lemma. So does, after each choice, the first subgoal that stands alone.
    pub fn backtrack(&mut self, mut closed: Closed, searched: &mut u32) -> Result<Open, Closed> {
        let (mut choice, mut kept, mut given) = (Some(u32::MAX), false, Vec::new());
        while let Some(&row) = closed.needs.last() {
            if choice.is_some_and(|choice| row < choice) {
                (choice, kept) = (self.last_choice(row + 1), false);
            }
            let alone = |choice| row > choice && closed.needs.iter().rev().nth(1).is_none_or(|&next| next < choice);
            if !kept && choice.is_some_and(alone) {
                kept = true;
                self.learn(&closed);
            }
            let entry = self.path.entries[row as usize];
            closed.needs.pop();
            let (source, step) = match entry.reason {
                Reason::Given => {
                    given.push(row);
                    continue;
                }
                Reason::Member(matrix) => (matrix, None),
                Reason::Edge(gamma, along) => (gamma, Some(Move::Edge(gamma, along, entry.part, closed.step))),
                Reason::Chain(gamma, axiom) => (gamma, Some(Move::Chain(gamma, axiom, entry.part, closed.step))),
                Reason::Element { clause, choice } => {
                    let lemma = choice.map(|_| {
                        self.learn(&Closed { needs: [&closed.needs[..], &[row]].concat(), step: closed.step })
                    });
                    self.path.retreat(row);
                    match (self.clause(clause, Some((entry.part, &closed))), lemma.zip(choice)) {
                        (Some(whole), _) => closed = whole,
                        (None, Some((lemma, from))) => {
                            *searched = from;
                            return Ok(self.close(Closure { lemma, by: entry.part }));
                        }
                        (None, None) => {
                            unreachable!("an element is taken with no choice only if the others are closed")
                        }
                    }
                    continue;
                }
            };
            closed.step = step.map_or(closed.step, |step| self.matrix.lemmata.make(step));
            let source = self.path.find(source).expect("an entry comes after its source");
            if let Err(row) = closed.needs.binary_search(&source) {
                closed.needs.insert(row, source);
            }
            self.work += 1;
        }
        given.reverse();
        Err(Closed { needs: given, ..closed })
    }
}
