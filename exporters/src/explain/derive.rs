//! What follows from some facts without any case split, and why.
//!
//! Inferences are made in the order in which a person would try them: first taking a concept apart or putting it
//! together, then using an axiom from left to right, and only then using one from right to left.

use rustc_hash::{FxHashMap, FxHashSet};

use super::clauses::Clause;
use super::logic::{Fact, Literal, Logic, Node};

/// A row of [`Derivation::entries`].
pub(super) type EntryId = usize;

/// An assumption, and what it led to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub assumption: EntryId,
    pub result: EntryId,
}

#[derive(Clone, Debug)]
pub(super) enum Why {
    /// It is given, or is `⊤`.
    Given,
    /// It is a part of the one conjunction that it needs.
    Part,
    /// It is put together from its parts.
    Whole,
    /// It is what remains of the disjunction that it needs first.
    Rest,
    /// It is what remains of this clause.
    Clause(usize),
    /// The two facts that it needs contradict each other.
    Clash,
    /// It is assumed, as one case.
    Case,
    /// What it says is assumed to be false.
    Denied,
    /// It holds in each case of a disjunction, or else of the excluded middle.
    Cases(Option<EntryId>, Vec<Branch>),
    /// Denying it led to a contradiction.
    Absurd(Branch),
}

/// One inference.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    /// One of these holds. With none, it is a contradiction.
    pub says: Vec<Fact>,
    pub why: Why,
    /// The earlier entries that it rests on, apart from those inside its own branches.
    pub needs: Vec<EntryId>,
}

/// A state to return to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    trail: usize,
    heads: [usize; 3],
    contradiction: Option<EntryId>,
}

/// The facts known at one point of an argument, and all the inferences made so far.
pub(super) struct Derivation<'a> {
    pub logic: &'a Logic,
    pub clauses: &'a [Clause],
    pub entries: Vec<Entry>,
    /// The known facts, oldest first.
    pub trail: Vec<Fact>,
    /// How many literals have been looked at.
    pub work: usize,
    known: FxHashMap<Fact, EntryId>,
    /// For each of the three kinds of inference, how much of the trail it has seen.
    heads: [usize; 3],
    contradiction: Option<EntryId>,
    /// The clauses that have the negation of a fact. `⊤` wakes those that need nothing.
    woken: FxHashMap<Fact, Vec<usize>>,
    /// The conjunctions that have an unsigned fact as a part.
    wholes: FxHashMap<Fact, Vec<Fact>>,
}

impl<'a> Derivation<'a> {
    /// `others` are the facts, outside the clauses, that the argument will speak of.
    pub fn new(logic: &'a Logic, clauses: &'a [Clause], others: impl Iterator<Item = Fact>) -> Self {
        let top = Fact::anonymous(Literal::TOP);
        let mut woken: FxHashMap<Fact, Vec<usize>> = FxHashMap::default();
        for (index, clause) in clauses.iter().enumerate() {
            let ready = (clause.facts.len() < 2).then_some(top);
            clause.facts.iter().map(|&fact| !fact).chain(ready).for_each(|it| woken.entry(it).or_default().push(index));
        }
        let mut wholes: FxHashMap<Fact, Vec<Fact>> = FxHashMap::default();
        let mut pending = Vec::from_iter(clauses.iter().flat_map(|clause| clause.facts.iter().copied()).chain(others));
        let (mut seen, mut work) = (FxHashSet::default(), 0);
        while let Some(whole) = pending.pop().map(Fact::unsigned) {
            work += 1;
            if let Node::And(a, b) = logic.node(whole.literal)
                && seen.insert(whole)
            {
                for part in [whole.with(a), whole.with(b)] {
                    wholes.entry(part.unsigned()).or_default().push(whole);
                    pending.push(part);
                }
            }
        }
        let (entries, trail, known) = Default::default();
        let mut derivation =
            Self { logic, clauses, entries, trail, work, known, heads: [0; 3], contradiction: None, woken, wholes };
        derivation.infer(top, Why::Given, Vec::new());
        derivation
    }

    pub fn known(&self, fact: Fact) -> Option<EntryId> {
        if fact.literal == Literal::TOP && !self.trail.is_empty() { Some(0) } else { self.known.get(&fact).copied() }
    }

    pub fn push(&mut self, says: Vec<Fact>, why: Why, needs: Vec<EntryId>) -> EntryId {
        self.entries.push(Entry { says, why, needs });
        self.entries.len() - 1
    }

    /// Takes the entry as the reason for a fact, unless there already is one.
    pub fn learn(&mut self, fact: Fact, entry: EntryId) {
        if self.contradiction.is_some() || self.known(fact).is_some() {
            return;
        }
        match self.known(!fact) {
            Some(opposite) => self.contradiction = Some(self.push(Vec::new(), Why::Clash, vec![entry, opposite])),
            None => {
                self.known.insert(fact, entry);
                self.trail.push(fact);
            }
        }
    }

    pub fn infer(&mut self, fact: Fact, why: Why, needs: Vec<EntryId>) {
        if self.contradiction.is_none() && self.known(fact).is_none() {
            let entry = self.push(vec![fact], why, needs);
            self.learn(fact, entry);
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { trail: self.trail.len(), heads: self.heads, contradiction: self.contradiction }
    }

    /// Forgets the facts learnt since the mark. Their entries stay.
    pub fn undo(&mut self, mark: Mark) {
        for fact in self.trail.drain(mark.trail..) {
            self.known.remove(&fact);
        }
        (self.heads, self.contradiction) = (mark.heads, mark.contradiction);
    }

    /// Infers until it has one of the goals or a contradiction, or nothing more follows.
    pub fn propagate(&mut self, goal: &[Fact]) -> Option<EntryId> {
        loop {
            self.work += 1 + goal.len() / 4;
            if let Some(entry) = goal.iter().find_map(|&fact| self.known(fact)).or(self.contradiction) {
                return Some(entry);
            }
            let kind = self.heads.iter().position(|&head| head < self.trail.len())?;
            let fact = self.trail[self.heads[kind]];
            self.heads[kind] += 1;
            if kind < 2 {
                let count = self.wholes.get(&fact.unsigned()).map_or(0, Vec::len);
                self.structure(fact.unsigned(), kind == 1);
                (0..count).for_each(|at| self.structure(self.wholes[&fact.unsigned()][at], kind == 1));
            }
            if kind > 0 {
                let count = self.woken.get(&fact).map_or(0, Vec::len);
                (0..count).for_each(|at| self.fire(self.woken[&fact][at], kind == 2));
            }
        }
    }

    /// Brings a conjunction and its two parts into agreement.
    fn structure(&mut self, whole: Fact, eliminate: bool) {
        let Node::And(a, b) = self.logic.node(whole.literal) else { return };
        let (a, b) = (whole.with(a), whole.with(b));
        self.work += 1;
        if eliminate {
            match (self.known(!whole), self.known(a), self.known(b)) {
                (Some(either), Some(other), _) => self.infer(!b, Why::Rest, vec![either, other]),
                (Some(either), _, Some(other)) => self.infer(!a, Why::Rest, vec![either, other]),
                _ => {}
            }
        } else if let Some(entry) = self.known(whole) {
            self.infer(a, Why::Part, vec![entry]);
            self.infer(b, Why::Part, vec![entry]);
        } else if let (Some(first), Some(second)) = (self.known(a), self.known(b)) {
            self.infer(whole, Why::Whole, vec![first, second]);
        } else if let Some(entry) = self.known(!a).or(self.known(!b)) {
            self.infer(!whole, Why::Whole, vec![entry]);
        }
    }

    /// Those of some alternatives that are still open, and the entries that rule the others out. `None` if one holds.
    pub fn open(&mut self, alternatives: &[Fact]) -> Option<(Vec<Fact>, Vec<EntryId>)> {
        self.work += alternatives.len();
        let (mut open, mut needs) = (Vec::new(), Vec::new());
        for &fact in alternatives {
            match self.known(!fact) {
                Some(entry) => needs.push(entry),
                None if self.known(fact).is_some() => return None,
                None => open.push(fact),
            }
        }
        Some((open, needs))
    }

    fn fire(&mut self, index: usize, backwards: bool) {
        let clause = &self.clauses[index];
        let Some((open, needs)) = self.open(&clause.facts).filter(|_| self.contradiction.is_none()) else { return };
        match open[..] {
            [] => self.contradiction = Some(self.push(open, Why::Clause(index), needs)),
            [fact] if backwards || clause.facts[clause.conditions..].contains(&fact) => {
                self.infer(fact, Why::Clause(index), needs);
            }
            _ => {}
        }
    }
}
