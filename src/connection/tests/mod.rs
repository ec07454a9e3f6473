//! Tests of the prover and the converter together, with the kernel as their judge.

mod flaws;
mod paper;
mod properties;
mod search;

use alcert_checker::data::{AxiomId, Printer};
use alcert_checker::{Checked, check};

use super::{ConnectionProof, prove};
use crate::budget::Budget;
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

/// A connection proof of the one query of a text.
#[track_caller]
pub(crate) fn proof(text: &str) -> ConnectionProof {
    prove(&problems(text)[0], &Budget::default().with_steps(3_000_000)).unwrap_or_else(|stop| panic!("{stop}:\n{text}"))
}

#[track_caller]
pub(crate) fn checked(proof: &ConnectionProof) -> Checked {
    let certificate = convert(proof).unwrap_or_else(|fault| panic!("{fault}\n{}", proof.to_ron()));
    check(certificate).unwrap_or_else(|rejection| panic!("{rejection}\n{}", proof.to_ron()))
}

/// Each step as `sequent (rule)`.
pub(crate) fn steps(checked: &Checked) -> Vec<String> {
    let print = Printer::new(&checked.certificate().vocabulary);
    let steps = checked.certificate().steps.iter();
    steps.map(|step| format!("{} ({})", print.sequent(&step.left, &step.right), step.rule.label())).collect()
}
