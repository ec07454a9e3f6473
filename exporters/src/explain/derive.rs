//! What follows from some facts without any case split, and why.
//!
//! Inferences are made in the order in which a person would try them: first taking a concept apart or putting it
//! together, then using an axiom from left to right, then using one from right to left for something that is wanted,
//! and only then for anything else.

use rustc_hash::{FxHashMap, FxHashSet};

use super::clauses::{Basis, Clause};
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
    heads: [usize; 4],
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
    /// For each of the four kinds of inference, how much of the trail it has seen.
    heads: [usize; 4],
    contradiction: Option<EntryId>,
    /// The clauses that have the negation of a fact. `⊤` wakes those that need nothing.
    woken: FxHashMap<Fact, Vec<usize>>,
    /// The conjunctions that have an unsigned fact as a part.
    wholes: FxHashMap<Fact, Vec<Fact>>,
    /// The goals and the conditions of clauses, with their parts.
    wanted: FxHashSet<Fact>,
}

impl<'a> Derivation<'a> {
    pub fn new(logic: &'a Logic, clauses: &'a [Clause], given: &[Fact], goal: &[Fact]) -> Self {
        let top = Fact::anonymous(Literal::TOP);
        let mut woken: FxHashMap<Fact, Vec<usize>> = FxHashMap::default();
        for (index, clause) in clauses.iter().enumerate() {
            let ready = (clause.facts.len() < 2).then_some(top);
            clause.facts.iter().map(|&fact| !fact).chain(ready).for_each(|it| woken.entry(it).or_default().push(index));
        }
        let mut wholes: FxHashMap<Fact, Vec<Fact>> = FxHashMap::default();
        let mut pending =
            Vec::from_iter(clauses.iter().flat_map(|clause| &clause.facts).chain(given).chain(goal).copied());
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
        let conditions = clauses.iter().flat_map(|clause| &clause.facts[..clause.conditions]);
        let (mut wanted, mut pending) = (FxHashSet::default(), Vec::from_iter(conditions.map(|&fact| !fact)));
        pending.extend(goal);
        for clause in clauses {
            if let Basis::Sum { sum, overlap } = clause.basis {
                pending.extend([!sum, !overlap]);
            }
        }
        while let Some(fact) = pending.pop() {
            if let (true, Node::And(a, b)) = (wanted.insert(fact), logic.node(fact.literal)) {
                pending.extend([a, b].map(|part| fact.with(if fact.literal.positive() { part } else { !part })));
            }
        }
        let (entries, trail, known) = Default::default();
        let mut derivation = Self {
            logic,
            clauses,
            entries,
            trail,
            work,
            known,
            heads: [0; 4],
            contradiction: None,
            woken,
            wholes,
            wanted,
        };
        [top].iter().chain(given).for_each(|&fact| derivation.infer(fact, Why::Given, Vec::new()));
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
            Some(opposite) => self.clash(entry, opposite),
            None => {
                self.known.insert(fact, entry);
                self.trail.push(fact);
            }
        }
    }

    /// Notes a contradiction. Of a conjunction, it is the one false part that clashes.
    fn clash(&mut self, mut entry: EntryId, mut opposite: EntryId) {
        while let Entry { why: Why::Whole, needs, .. } = &self.entries[opposite]
            && let [part] = needs[..]
        {
            (entry, opposite) = (self.push(vec![!self.entries[part].says[0]], Why::Part, vec![entry]), part);
        }
        self.contradiction = Some(self.push(Vec::new(), Why::Clash, vec![entry, opposite]));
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

    /// Infers until it has one of the goals or a contradiction, or nothing more follows. Unless it is `thorough`, it
    /// reads no clause backwards for a fact that is not wanted.
    pub fn propagate(&mut self, goal: &[Fact], thorough: bool) -> Option<EntryId> {
        loop {
            self.work += 1 + goal.len() / 4;
            if let Some(entry) = goal.iter().find_map(|&fact| self.known(fact)).or(self.contradiction) {
                return Some(entry);
            }
            let kind = self.heads[..3 + usize::from(thorough)].iter().position(|&head| head < self.trail.len())?;
            let fact = self.trail[self.heads[kind]];
            self.heads[kind] += 1;
            if kind < 2 {
                let count = self.wholes.get(&fact.unsigned()).map_or(0, Vec::len);
                self.structure(fact.unsigned(), kind == 1);
                (0..count).for_each(|at| self.structure(self.wholes[&fact.unsigned()][at], kind == 1));
            }
            if kind > 0 {
                let count = self.woken.get(&fact).map_or(0, Vec::len);
                (0..count).for_each(|at| self.fire(self.woken[&fact][at], kind));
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

    fn fire(&mut self, index: usize, kind: usize) {
        let clause = &self.clauses[index];
        let Some((open, mut needs)) = self.open(&clause.facts).filter(|_| self.contradiction.is_none()) else { return };
        let conclusions = &clause.facts[clause.conditions..];
        match (&open[..], conclusions) {
            ([], &[fact]) if !matches!(clause.basis, Basis::Successor(_)) => {
                needs.pop();
                self.infer(fact, Why::Clause(index), needs);
            }
            ([], _) => self.contradiction = Some(self.push(open, Why::Clause(index), needs)),
            (&[fact], _) if kind == 3 || (kind == 2 && self.wanted.contains(&fact)) || conclusions.contains(&fact) => {
                self.infer(fact, Why::Clause(index), needs);
            }
            _ => {}
        }
    }
}
