//! From what is known of each claim to a certificate.

use alcert_checker::data::{Certificate, Claim, ClassId, Completeness, ElementId, Evidence, RoleId, StepId, Witness};

use super::parts::side_by_side;
use super::survey::Standing;
use super::unstar::unstar;
use super::{Run, Settled, Status};
use crate::budget::Stop;
use crate::certificate::build::Builder;
use crate::decide::model::irregular;
use crate::decide::proof::{Prover, Question};

/// With fewer nodes than this, a second thread costs more than it saves.
const NODES_FOR_A_THREAD: usize = 1000;

impl Run<'_> {
    /// The result, and whether following irregular chains further might improve it. `stated` tells whether the
    /// hierarchy, if it was wanted, is all among the entries.
    pub(super) fn assemble(mut self, stated: Option<Result<(), Stop>>) -> (Settled, bool) {
        let (builder, mut proofs) = self.proofs();
        let completeness = stated.map(|stated| stated.map(|()| self.completeness()));
        let mut certificate = Certificate::default();
        let (mut rows, mut lost) = (Vec::with_capacity(self.entries.len()), None);
        for entry in self.entries {
            let evidence = match entry.status {
                _ if entry.follows() => {
                    let own = Vec::from_iter(proofs[entry.part].by_ref().take(entry.questions.len()));
                    // The kernel reads the hierarchy off the proved claims, so it needs all of them.
                    own.into_iter()
                        .collect::<Result<_, _>>()
                        .map(Evidence::Proof)
                        .inspect_err(|stop| lost = Some(stop.clone()))
                }
                Status::Refuted(model) => Ok(Evidence::Countermodel(model)),
                Status::Unknown(stop) => Err(stop),
                Status::Open => Err(Stop::Steps),
            };
            rows.push(evidence.map(|evidence| {
                certificate.claims.push(Claim { axiom: entry.axiom, evidence });
                certificate.claims.len() - 1
            }));
        }
        let completeness = completeness.map(|all| all.and_then(|all| lost.map_or(Ok(all), Err)));
        let incomplete = completeness.as_ref().and_then(|all| all.as_ref().err()).cloned();
        let missing = self.missing.iter().filter_map(|&row| rows[row].clone().ok()).collect();
        rows.truncate(self.task.claims.unwrap_or_default().len());
        let truncated = self.reasoner.world.graph.theory.truncated;
        let retry =
            truncated && rows.iter().filter_map(|row| row.as_ref().err()).chain(&incomplete).any(|s| *s == irregular());
        let classes = (0..self.survey.classes.len().saturating_sub(2)).filter(|_| self.clash.is_none());
        let unsettled = classes.filter(|&row| !self.standings[row].is_settled()).map(ClassId::new).collect();

        if self.reasoner.world.graph.nodes.len() >= NODES_FOR_A_THREAD {
            // Freeing the graph takes a tenth as long as making it, and nothing has to wait for that.
            let reasoners = (self.reasoner, self.others);
            rayon::spawn(move || drop(reasoners));
        }
        certificate.vocabulary = builder.terms.vocabulary;
        certificate.axioms = self.task.axioms.to_vec();
        certificate.steps = builder.steps;
        certificate.models = self.models;
        // A name that was made after a model is in no axiom, so any element will do for it.
        let individuals = certificate.vocabulary.individuals.len();
        certificate.models.iter_mut().for_each(|model| model.individuals.resize(individuals, ElementId(0)));
        certificate.completeness = completeness.and_then(Result::ok);
        (Settled { certificate, claims: rows, missing, incomplete, unsettled }, retry)
    }

    /// The steps, and for each part the last step for each question of its claims that follow, in order.
    fn proofs(&mut self) -> (Builder, Vec<std::vec::IntoIter<Result<StepId, Stop>>>) {
        let (entries, axioms, settings) = (&self.entries, self.task.axioms, self.settings);
        let reasoners = Vec::from_iter([&mut self.reasoner].into_iter().chain(&mut self.others).enumerate());
        let mut parts = side_by_side(reasoners, self.budget, |(part, reasoner), budget| {
            let world = &mut reasoner.world;
            let mut builder = Builder::new(std::mem::take(&mut world.graph.theory.terms));
            let mut prover = Prover::new(&mut builder, &world.graph.theory, &world.individuals, budget);
            let asked = || entries.iter().filter(|it| it.part == part && it.follows()).flat_map(|it| &it.questions);
            let mut proofs =
                Vec::from_iter(asked().filter_map(|(question, reason)| Some(prover.prove(question, reason.as_ref()?))));
            let starred = prover.starred;
            if !starred.is_empty() {
                let questions: Vec<&Question> = asked().map(|(question, _)| question).collect();
                unstar(&mut builder, axioms, &questions, &mut proofs, &starred, settings, budget);
            }
            (builder, proofs)
        });
        let (mut builder, own) = parts.remove(0);
        let mut all = vec![own.into_iter()];
        for (other, mut proofs) in parts {
            let first = builder.append(other, self.shared);
            proofs.iter_mut().flatten().for_each(|step| *step = StepId::new(first.index() + step.index()));
            all.push(proofs.into_iter());
        }
        (builder, all)
    }

    fn completeness(&self) -> Completeness {
        let witnesses = |standing: &Standing| {
            let mut witnesses = Vec::from_iter(standing.witnesses.iter().copied().filter(|_| self.clash.is_none()));
            witnesses.sort_unstable();
            witnesses.dedup();
            witnesses
        };
        let mut classes = Vec::from_iter(self.standings[..self.survey.classes.len() - 1].iter().map(witnesses));
        let edges = |(role, standing): (RoleId, &Standing)| {
            (role, witnesses(standing).into_iter().flat_map(|witness| self.ends(witness, role)).collect())
        };
        let properties = self.task.properties.then(|| self.property_standings().map(edges).collect());
        Completeness { top: classes.pop().unwrap_or_default(), classes, types: self.task.types, properties }
    }

    /// A witness with each element to which it has an edge of the role.
    fn ends(&self, witness @ (model, x): Witness, role: RoleId) -> Vec<(Witness, ElementId)> {
        let (roles, element) =
            (&self.reasoner.world.graph.theory.roles, &self.models[model.index()].elements[x.index()]);
        let mut ends =
            Vec::from_iter(element.edges.iter().filter(|edge| roles.below(edge.0, role)).map(|edge| (witness, edge.1)));
        ends.sort_unstable();
        ends.dedup();
        ends
    }
}
