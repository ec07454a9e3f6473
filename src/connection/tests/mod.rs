//! Tests of the prover and the converter together, with the kernel as their judge.

mod derivations;
mod flaws;
mod leaves;
mod paper;
mod properties;
mod search;

use alcert_checker::data::{AxiomId, Printer};
use alcert_checker::{Certificate, Checked, check};

use super::{ConnectionProof, Failure, prove};
use crate::budget::{Budget, Stop};
use crate::connection::convert::convert;
use crate::read::ontology::{Ontology, ReadOptions};
use crate::syntax::problem::Problem;

pub(crate) const F1: &str = "∃hasPet.Cat ⊑ CatOwner
    OldLady ⊑ ∃hasPet.Animal ⊓ ∀hasPet.Cat
    ? OldLady ⊑ CatOwner";

/// Each query of an `.alc` text, with all of its axioms.
pub(crate) fn problems(text: &str) -> Vec<Problem> {
    let ontology = Ontology::parse("test.alc", text, &ReadOptions::default()).unwrap();
    let all = Vec::from_iter((0..ontology.axioms.len()).map(AxiomId::new));
    let problem = |query| Problem::extract(&ontology.terms.vocabulary, &ontology.axioms, &all, query, |_| None);
    ontology.queries.iter().map(problem).collect()
}

pub(crate) fn search(problem: &Problem, steps: u64) -> Result<ConnectionProof, Stop> {
    prove(ConnectionProof::of(problem.clone()), &Budget::default().with_steps(steps))
}

/// The certificate for a proof, and the number of its connections.
pub(crate) fn converted(proof: &ConnectionProof) -> Result<(Certificate, usize), Failure> {
    proof.check_leaves()?;
    convert(proof.clone(), &Budget::default()).map(|(certificate, converted)| (certificate, converted.connections))
}

/// The same proof without its derivations, as a set of connections.
pub(crate) fn listed(proof: &ConnectionProof) -> ConnectionProof {
    let (mut terms, trees) = proof.trees().unwrap();
    let list = |(tree, derivation)| super::show::unfolded(tree, &mut terms, derivation).map(|pair| pair.0);
    let proofs = trees.iter().zip(&proof.derivations).map(list).collect::<Result<_, _>>().unwrap();
    ConnectionProof { proofs, derivations: Vec::new(), ..proof.clone() }
}

/// The message and the help for a file that must not convert.
#[track_caller]
pub(crate) fn refusal(text: &str) -> String {
    let read = ConnectionProof::from_ron("proof.ron", text.as_bytes());
    let fault = read.and_then(|proof| Ok(converted(&proof)?)).unwrap_err();
    format!("{fault}{}", miette::Diagnostic::help(&fault).map_or(String::new(), |help| format!("; {help}")))
}

/// A connection proof of the one query of a text.
#[track_caller]
pub(crate) fn proof(text: &str) -> ConnectionProof {
    search(&problems(text)[0], 10_000_000).unwrap_or_else(|stop| panic!("{stop}:\n{text}"))
}

#[track_caller]
pub(crate) fn checked(proof: &ConnectionProof) -> Checked {
    let (certificate, _) = converted(proof).unwrap_or_else(|failure| panic!("{failure:?}\n{}", proof.to_ron()));
    check(certificate).unwrap_or_else(|rejection| panic!("{rejection}\n{}", proof.to_ron()))
}

/// Each step as `sequent (rule)`.
pub(crate) fn steps(checked: &Checked) -> Vec<String> {
    let print = Printer::new(&checked.certificate().vocabulary);
    let steps = checked.certificate().steps.iter();
    steps.map(|step| format!("{} ({})", print.sequent(&step.left, &step.right), step.rule.label())).collect()
}
