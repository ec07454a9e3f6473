//! From what is known of each claim to a certificate.
//!
//! One model serves the evidence of completeness and nearly every refuted claim. A claim about individuals gets a model
//! of its own only if that one happens to satisfy it.

use alcert_checker::data::{Certificate, Claim, Completeness, Evidence, Model, ModelId, StepId};
use rustc_hash::FxHashSet;

use super::{Entry, Run, Status, Witnesses};
use crate::budget::Stop;
use crate::decide::Settled;
use crate::decide::evaluate::Evaluator;
use crate::decide::model::{Draft, define};
use crate::decide::proof::Prover;
use crate::decide::reasoner::Reply;
use crate::decide::unstar::unstar;
use crate::syntax::problem::Goal;

/// With fewer nodes than this, a second thread costs more than it saves.
const NODES_FOR_A_THREAD: usize = 1000;

/// The goals of the claims that follow, in order, each with its last step.
type Proofs = Vec<(Goal, Result<StepId, Stop>)>;

impl Run<'_> {
    /// The result, and whether following irregular chains further might improve it.
    pub(super) fn assemble(mut self, witnesses: Option<Result<Witnesses, Stop>>) -> (Settled, bool) {
        let (proofs, draft) = self.build(witnesses.as_ref().and_then(|found| found.as_ref().ok()));
        let drafted = draft.as_ref().and_then(|draft| draft.as_ref().ok());
        let completeness = witnesses.map(|found| found.map(|witnesses| completeness(&witnesses, drafted)));
        let mut certificate = Certificate::default();
        let unrefuted = draft.map_or(Ok(FxHashSet::default()), |draft| {
            let model = self.complete(draft?.model)?;
            self.unrefuted(&model).inspect(|_| certificate.models.push(model))
        });
        let mut rows = self.claims(proofs, &unrefuted, &mut certificate);

        // The kernel reads the hierarchy off the proved claims, so it needs all of them, and the model.
        let proved = rows.iter().zip(&self.entries).filter(|(_, entry)| matches!(entry.status, Status::Follows(_)));
        let lost = proved.filter_map(|(row, _)| row.clone().err()).chain(unrefuted.err()).next();
        let completeness = completeness.map(|all| all.and_then(|all| lost.map_or(Ok(all), Err)));
        let incomplete = completeness.as_ref().and_then(|all| all.as_ref().err()).cloned();
        let missing = rows.iter().take(self.missing.end).skip(self.missing.start).flatten().copied().collect();
        rows.truncate(self.task.claims.unwrap_or_default().len());
        let retry = rows.iter().filter_map(|row| row.as_ref().err()).chain(&incomplete).any(|s| *s == irregular());

        if self.reasoner.graph.nodes.len() >= NODES_FOR_A_THREAD {
            // Freeing the graph takes a tenth as long as making it, and nothing has to wait for that.
            let reasoner = self.reasoner;
            rayon::spawn(move || drop(reasoner));
        }
        certificate.vocabulary = self.builder.terms.vocabulary;
        certificate.axioms = self.task.axioms.to_vec();
        certificate.steps = self.builder.steps;
        certificate.completeness = completeness.and_then(Result::ok);
        (Settled { certificate, claims: rows, missing, incomplete, unsettled: Vec::new() }, retry)
    }

    /// Adds to the certificate each claim that has evidence, and gives the row of each entry.
    fn claims(
        &mut self,
        proofs: Proofs,
        unrefuted: &Result<FxHashSet<usize>, Stop>,
        Certificate { models, claims, .. }: &mut Certificate,
    ) -> Vec<Result<usize, Stop>> {
        let mut proofs = proofs.into_iter().map(|(_, proof)| proof);
        let count = self.entries.len();
        let claim = |row: usize| {
            let evidence = match (&self.entries[row].status, unrefuted) {
                (Status::Follows(reasons), _) => {
                    let own = Vec::from_iter(proofs.by_ref().take(reasons.len()));
                    Evidence::Proof(own.into_iter().collect::<Result<_, _>>()?)
                }
                (Status::Unknown(stop), _) | (_, Err(stop)) => return Err(stop.clone()),
                (_, Ok(rows)) if !rows.contains(&row) => Evidence::Countermodel(ModelId(0)),
                _ => {
                    models.push(self.own_model(row)?);
                    Evidence::Countermodel(ModelId::new(models.len() - 1))
                }
            };
            claims.push(Claim { axiom: self.entries[row].axiom.clone(), evidence });
            Ok(claims.len() - 1)
        };
        (0..count).map(claim).collect()
    }

    /// Makes the proofs and the shared model, which need nothing of each other.
    fn build(&mut self, witnesses: Option<&Witnesses>) -> (Proofs, Option<Result<Draft, Stop>>) {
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
        let mut roots = Vec::from_iter(refuting.chain(witnesses.into_iter().flatten().flatten().copied()));
        // Nodes that were made together are alike, and the kernel is quicker where like elements are neighbours.
        roots.sort_unstable();
        if roots.is_empty() && !entries.iter().any(|entry| matches!(entry.status, Status::Individuals(_))) {
            return (proofs(), None);
        }
        let model = move || Some(Draft::new(reasoner, roots.into_iter(), &for_model));
        if reasoner.graph.nodes.len() < NODES_FOR_A_THREAD { (proofs(), model()) } else { rayon::join(proofs, model) }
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
}

fn completeness(witnesses: &Witnesses, draft: Option<&Draft>) -> Completeness {
    let mut classes =
        Vec::from_iter(witnesses.iter().map(|nodes| draft.map_or(Vec::new(), |draft| draft.elements(nodes))));
    let top = classes.pop().unwrap_or_default();
    let (top, classes): (Vec<_>, Vec<Vec<_>>) = (top, classes);
    let placed = |list: Vec<_>| Vec::from_iter(list.into_iter().map(|x| (ModelId(0), x)));
    Completeness {
        top: placed(top),
        classes: classes.into_iter().map(placed).collect(),
        types: false,
        properties: None,
    }
}

fn irregular() -> Stop {
    Stop::GaveUp("the role chains are irregular, or too many, and no model was found within their reach".to_owned())
}
