//! One pass over a list of claims: ask each, `classify` if that is wanted, and `assemble` the certificate.

mod assemble;
mod classify;

use alcert_checker::data::{Axiom, ClassId, ConceptId};

use super::clauses::Settings;
use super::graph::NodeId;
use super::reasoner::{Reason, Reasoner, Reply};
use super::{Settled, Task};
use crate::budget::{Budget, Stop};
use crate::certificate::build::Builder;
use crate::syntax::problem::{Goal, goals};
use crate::syntax::terms::Terms;

/// The steps that one of many claims may take before the others have had their turn.
const FIRST_TURN: u64 = 1_000_000;

/// What is known of a claim.
#[derive(Clone, Debug)]
enum Status {
    /// It follows: the reason for each of its goals.
    Follows(Vec<Reason>),
    /// This node refutes it, if the assertions are consistent.
    Element(NodeId),
    /// An arrangement of the individuals refutes this goal of it.
    Individuals(Goal),
    Unknown(Stop),
}

#[derive(Debug)]
struct Entry {
    axiom: Axiom,
    goals: Vec<Goal>,
    status: Status,
}

/// For each class, and last for `⊤`, the nodes that show that it has no other subsumers.
type Witnesses = Vec<Vec<NodeId>>;

pub(super) struct Run<'a> {
    task: &'a Task<'a>,
    settings: Settings,
    budget: &'a Budget,
    builder: Builder,
    reasoner: Reasoner,
    /// The concept of each class, then `⊤` and `⊥`. Empty unless the hierarchy is wanted.
    named: Vec<ConceptId>,
    /// The claims given, and after them those that the hierarchy adds.
    entries: Vec<Entry>,
    /// The entries that the claims given should have implied.
    missing: std::ops::Range<usize>,
}

impl<'a> Run<'a> {
    pub fn new(mut terms: Terms, task: &'a Task<'a>, settings: Settings, budget: &'a Budget) -> Result<Self, Stop> {
        let mut named = Vec::new();
        if task.complete {
            named.extend((0..terms.vocabulary.classes.len()).map(|row| terms.class(ClassId::new(row))));
            named.extend([terms.top(), terms.bottom()]);
        }
        let entries =
            Vec::from_iter(task.claims.unwrap_or_default().iter().map(|claim| entry(&mut terms, claim.clone())));
        let goals = entries.iter().flat_map(|entry| entry.goals.iter().copied());
        let reasoner = Reasoner::new(&mut terms, task.axioms, |_| true, goals, settings, budget)?;
        Ok(Self { task, settings, budget, builder: Builder::new(terms), reasoner, named, entries, missing: 0..0 })
    }

    /// The result, and whether following irregular chains further might improve it.
    pub fn finish(mut self) -> (Settled, bool) {
        self.ask_given();
        let refutes =
            self.entries.iter().any(|entry| matches!(entry.status, Status::Element(_) | Status::Individuals(_)));
        let clash = if refutes || self.task.complete { self.reasoner.inconsistency(self.budget) } else { Ok(None) };
        for entry in self.entries.iter_mut().filter(|entry| !matches!(entry.status, Status::Follows(_))) {
            match &clash {
                Ok(Some(reason)) => entry.status = Status::Follows(vec![reason.clone(); entry.goals.len()]),
                Err(stop) => entry.status = Status::Unknown(stop.clone()),
                Ok(None) => {}
            }
        }
        let budget = self.budget;
        let witnesses = self.task.complete.then(|| match self.task.claims {
            Some(_) => budget.sparing(|| self.classify(clash?)),
            None => self.classify(clash?),
        });
        self.assemble(witnesses)
    }

    /// Gives each claim a turn, and then those that are left all that it takes. Some budget is kept for the evidence.
    fn ask_given(&mut self) {
        let (count, budget, mut turn) = (self.entries.len(), self.budget, FIRST_TURN);
        if count == 1 {
            return self.ask(0, false);
        }
        let cut_short = |run: &Self, row: usize| matches!(run.entries[row].status, Status::Unknown(Stop::Steps));
        budget.sparing(|| {
            for row in 0..count {
                self.report(row);
                budget.within(turn, || self.ask(row, true));
                // Many claims may need the same large part of the graph, which one turn must be able to settle.
                turn = turn.saturating_mul(1 + u64::from(cut_short(self, row)));
            }
            for row in 0..count {
                if cut_short(self, row) {
                    self.ask(row, false);
                }
            }
        });
    }

    fn report(&self, done: usize) {
        if done.is_multiple_of(256) {
            (self.task.progress)(done, self.task.claims.map_or(0, <[Axiom]>::len) + self.named.len());
        }
    }

    fn ask(&mut self, row: usize, shared: bool) {
        let (entry, mut reasons) = (&mut self.entries[row], Vec::new());
        for &goal in &entry.goals {
            match self.reasoner.ask(goal, shared, self.budget) {
                Ok(Reply::Follows(reason)) => reasons.push(reason),
                Ok(Reply::Element(node)) => return entry.status = Status::Element(node),
                Ok(Reply::Individuals) => return entry.status = Status::Individuals(goal),
                Err(stop) => entry.status = Status::Unknown(stop),
            }
        }
        if reasons.len() == entry.goals.len() {
            entry.status = Status::Follows(reasons);
        }
    }
}

fn entry(terms: &mut Terms, axiom: Axiom) -> Entry {
    Entry { goals: goals(terms, &axiom), axiom, status: Status::Unknown(Stop::Steps) }
}
