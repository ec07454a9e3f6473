//! One pass over a list of claims: ask, classify, and then make the proofs and the models side by side.

use alcert_checker::data::{
    Axiom, Certificate, Claim, ClassId, Completeness, Concept, ConceptId, Evidence, Model, ModelId, StepId,
};
use rustc_hash::FxHashSet;

use super::clauses::Settings;
use super::evaluate::Evaluator;
use super::graph::NodeId;
use super::hierarchy::{self, Link};
use super::model::{Draft, define};
use super::proof::Prover;
use super::reasoner::{Reason, Reasoner, Reply};
use super::unstar::unstar;
use super::{Settled, Task};
use crate::budget::{Budget, Stop};
use crate::problem::{Goal, goals};
use crate::sequent::Builder;
use crate::terms::Terms;

/// The steps that one of many claims may take before the others have had their turn.
const FIRST_TURN: u64 = 20_000_000;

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
        let witnesses = self.task.complete.then(|| clash.and_then(|clash| self.classify(clash)));
        self.assemble(witnesses)
    }

    fn ask_given(&mut self) {
        let (count, budget) = (self.entries.len(), self.budget);
        if count > 1 {
            for row in 0..count {
                self.report(row);
                budget.within(FIRST_TURN, || self.ask(row, true));
            }
        }
        for row in 0..count {
            if matches!(self.entries[row].status, Status::Unknown(Stop::Steps)) {
                self.ask(row, false);
            }
        }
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

    /// Adds a claim that is known to follow.
    fn add(&mut self, axiom: Axiom, clash: Option<&Reason>) -> Result<(), Stop> {
        let row = self.entries.len();
        self.entries.push(entry(&mut self.builder.terms, axiom));
        match clash {
            Some(reason) => {
                self.entries[row].status = Status::Follows(vec![reason.clone(); self.entries[row].goals.len()])
            }
            None => self.ask(row, true),
        }
        if let Status::Unknown(stop) = &self.entries[row].status { Err(stop.clone()) } else { Ok(()) }
    }

    /// Finds the hierarchy, and adds as claims whatever of it the claims given do not state or imply.
    fn classify(&mut self, clash: Option<Reason>) -> Result<Witnesses, Stop> {
        let top = self.named.len() as u32 - 2;
        let (mut above, mut witnesses) = (vec![Vec::new(); top as usize + 1], vec![Vec::new(); top as usize + 1]);
        for row in [top as usize].into_iter().chain(0..top as usize).filter(|_| clash.is_none()) {
            self.report(self.entries.len() + row);
            if let Some(found) = self.reasoner.subsumers(self.named[row], self.budget)? {
                above[row] = found.above.iter().map(|class| class.0).chain([top]).collect();
                witnesses[row] = found.witnesses;
            }
        }
        let mut links =
            if above[top as usize].is_empty() { vec![Link::Below(top, top + 1)] } else { hierarchy::direct(&above) };
        drop(above);
        if self.task.claims.is_some() {
            let (mut claimed, conjuncts) = self.claimed(top);
            for &(a, b) in &conjuncts {
                self.add(Axiom::Sub(self.named[a as usize], self.named[b as usize]), clash.as_ref())?;
            }
            claimed.extend(conjuncts);
            links = hierarchy::missing(&links, &claimed, top);
            self.missing = self.entries.len()..self.entries.len() + links.len();
        }
        for link in links {
            let axiom = match link {
                Link::Below(a, b) => Axiom::Sub(self.named[a as usize], self.named[b as usize]),
                Link::Same(a, b) => Axiom::Equiv(self.named[a as usize], self.named[b as usize]),
            };
            self.add(axiom, clash.as_ref())?;
        }
        Ok(witnesses)
    }

    /// The pairs of classes that the true claims state, and those that they state only inside a conjunction.
    fn claimed(&self, top: u32) -> (Vec<(u32, u32)>, Vec<(u32, u32)>) {
        let terms = &self.builder.terms;
        let number = |concept: ConceptId| match terms[concept] {
            Concept::Class(class) => Some(class.0),
            Concept::Top => Some(top),
            Concept::Bottom => Some(top + 1),
            _ => None,
        };
        let (mut pairs, mut conjuncts, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        let true_claims = self.entries.iter().filter(|entry| matches!(entry.status, Status::Follows(_)));
        for goal in true_claims.flat_map(|entry| &entry.goals).filter(|goal| goal.right.subject().is_none()) {
            let (Some(a), right) = (goal.left.and_then(|left| number(left.concept())), goal.right.concept()) else {
                continue;
            };
            pairs.extend(number(right).map(|b| (a, b)));
            let mut pending = vec![right];
            while let Some(whole) = pending.pop() {
                let Concept::And(c, d) = terms[whole] else { continue };
                for part in [d, c].into_iter().filter(|&part| seen.insert((a, part))) {
                    conjuncts.extend(number(part).map(|b| (a, b)));
                    pending.push(part);
                }
            }
        }
        if !conjuncts.is_empty() {
            let stated = FxHashSet::from_iter(&pairs);
            conjuncts.retain(|pair| !stated.contains(pair));
        }
        (pairs, conjuncts)
    }

    /// Makes the proofs and the shared model, which need nothing of each other.
    fn build(
        &mut self,
        witnesses: Option<&Witnesses>,
    ) -> (Vec<(Goal, Result<StepId, Stop>)>, Option<Result<Draft, Stop>>) {
        let Self { builder, reasoner, entries, settings, .. } = self;
        let (reasoner, entries, axioms, settings) = (&*reasoner, &*entries, self.task.axioms, *settings);
        let (for_proofs, for_model) = (self.budget.clone(), self.budget.clone());
        let mut proofs = move || {
            let mut prover = Prover::new(builder, &reasoner.graph, &reasoner.individuals, &for_proofs);
            let mut proofs = Vec::new();
            for entry in entries {
                if let Status::Follows(reasons) = &entry.status {
                    proofs.extend(
                        entry.goals.iter().zip(reasons).map(|(&goal, reason)| (goal, prover.prove(goal, reason))),
                    );
                }
            }
            let starred = prover.starred;
            if !starred.is_empty() {
                unstar(builder, axioms, &mut proofs, &starred, settings, &for_proofs);
            }
            proofs
        };
        let refuting =
            entries.iter().filter_map(|entry| if let Status::Element(node) = entry.status { Some(node) } else { None });
        let roots = Vec::from_iter(refuting.chain(witnesses.into_iter().flatten().flatten().copied()));
        if roots.is_empty() && !entries.iter().any(|entry| matches!(entry.status, Status::Individuals(_))) {
            return (proofs(), None);
        }
        rayon::join(proofs, move || Some(Draft::new(reasoner, roots.into_iter(), &for_model)))
    }

    /// Completes a model. If chains were cut short, it has to be tested.
    fn complete(&self, mut model: Model) -> Result<Model, Stop> {
        let (theory, terms) = (&self.reasoner.graph.theory, &self.builder.terms.vocabulary);
        define(&mut model, &theory.abbreviations, terms, self.budget)?;
        let wrong = theory.truncated && !Evaluator::new(terms, &model, self.budget)?.satisfies(self.task.axioms)?;
        if wrong { Err(irregular()) } else { Ok(model) }
    }

    /// The rows of the refuted claims that the shared model may not refute after all, and does not.
    fn unrefuted(&self, model: &Model) -> Result<FxHashSet<usize>, Stop> {
        let truncated = self.reasoner.graph.theory.truncated;
        let doubtful = |entry: &Entry| match entry.status {
            Status::Element(_) => truncated,
            Status::Individuals(_) => true,
            _ => false,
        };
        let mut rows = FxHashSet::default();
        if self.entries.iter().any(doubtful) {
            let mut evaluator = Evaluator::new(&self.builder.terms.vocabulary, model, self.budget)?;
            for (row, entry) in self.entries.iter().enumerate().filter(|(_, entry)| doubtful(entry)) {
                rows.extend(evaluator.counterexample(&entry.axiom)?.is_none().then_some(row));
            }
        }
        Ok(rows)
    }

    /// A model that is made to refute one claim about individuals.
    fn own_model(&mut self, row: usize) -> Result<Model, Stop> {
        let Status::Individuals(goal) = self.entries[row].status else { return Err(irregular()) };
        let Reply::Individuals = self.reasoner.ask(goal, false, self.budget)? else { return Err(irregular()) };
        let model = self.complete(Draft::new(&self.reasoner, std::iter::empty(), self.budget)?.model)?;
        let mut evaluator = Evaluator::new(&self.builder.terms.vocabulary, &model, self.budget)?;
        if evaluator.counterexample(&self.entries[row].axiom)?.is_some() { Ok(model) } else { Err(irregular()) }
    }

    fn assemble(mut self, witnesses: Option<Result<Witnesses, Stop>>) -> (Settled, bool) {
        let (proofs, draft) = self.build(witnesses.as_ref().and_then(|found| found.as_ref().ok()));
        let mut completeness = witnesses.map(|found| {
            let (witnesses, draft) = (found?, draft.as_ref().and_then(|draft| draft.as_ref().ok()));
            let mut classes =
                Vec::from_iter(witnesses.iter().map(|nodes| draft.map_or(Vec::new(), |d| d.elements(nodes))));
            let top = classes.pop().unwrap_or_default();
            Ok(Completeness { model: (!top.is_empty()).then_some(ModelId(0)), top, classes })
        });
        let mut models = Vec::new();
        let unrefuted = draft.map_or(Ok(FxHashSet::default()), |draft| {
            let model = self.complete(draft?.model)?;
            self.unrefuted(&model).inspect(|_| models.push(model))
        });
        let mut proofs = proofs.into_iter().map(|(_, proof)| proof);
        let (mut claims, mut rows) = (Vec::new(), Vec::new());
        for row in 0..self.entries.len() {
            let evidence = match (&self.entries[row].status, &unrefuted) {
                (Status::Follows(reasons), _) => {
                    let own = Vec::from_iter(proofs.by_ref().take(reasons.len()));
                    own.into_iter().collect::<Result<_, _>>().map(Evidence::Proof)
                }
                (Status::Unknown(stop), _) | (_, Err(stop)) => Err(stop.clone()),
                (_, Ok(rows)) if !rows.contains(&row) => Ok(Evidence::Countermodel(ModelId(0))),
                _ => self.own_model(row).map(|model| {
                    models.push(model);
                    Evidence::Countermodel(ModelId::new(models.len() - 1))
                }),
            };
            rows.push(evidence.map(|evidence| {
                claims.push(Claim { axiom: self.entries[row].axiom.clone(), evidence });
                claims.len() - 1
            }));
        }
        let follows = self.entries.iter().map(|entry| matches!(entry.status, Status::Follows(_)));
        let unproved = rows.iter().zip(follows).filter(|&(_, follows)| follows).find_map(|(row, _)| row.clone().err());
        if let (Some(all @ Ok(_)), Some(stop)) = (&mut completeness, unproved.or(unrefuted.err())) {
            *all = Err(stop);
        }
        let missing =
            rows.iter().take(self.missing.end).skip(self.missing.start).filter_map(|row| row.clone().ok()).collect();
        rows.truncate(self.task.claims.map_or(0, <[Axiom]>::len));
        let incomplete = completeness.as_ref().and_then(|all| all.as_ref().err()).cloned();
        let retry =
            rows.iter().filter_map(|row| row.as_ref().err()).chain(&incomplete).any(|stop| *stop == irregular());
        let certificate = Certificate {
            vocabulary: self.builder.terms.vocabulary,
            axioms: self.task.axioms.to_vec(),
            steps: self.builder.steps,
            models,
            claims,
            completeness: completeness.and_then(Result::ok),
            ..Certificate::default()
        };
        (Settled { certificate, claims: rows, missing, incomplete }, retry)
    }
}

fn entry(terms: &mut Terms, axiom: Axiom) -> Entry {
    Entry { goals: goals(terms, &axiom), axiom, status: Status::Unknown(Stop::Steps) }
}

fn irregular() -> Stop {
    Stop::GaveUp("the role chains are irregular, or too many, and no model was found within their reach".to_owned())
}
