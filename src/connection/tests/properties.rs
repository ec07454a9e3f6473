//! Random problems, with the kernel and the decision engine as the oracles.

use std::cell::Cell;

use alcert_checker::check;
use alcert_checker::data::{Axiom, Certificate, Evidence};

use super::{checked, listed, problems, search};
use crate::budget::{Budget, Stop};
use crate::certificate::tidy::tidy;
use crate::certificate::trim::trim;
use crate::connection::{ConnectionProof, select};
use crate::decide::decide;
use crate::decide::tests::random::{Text, for_all};
use crate::syntax::problem::Problem;
use crate::syntax::terms::Terms;

/// The decision engine's proof, if the query follows.
fn decided(problem: &Problem) -> Option<Certificate> {
    let terms = Terms::new(problem.vocabulary.clone());
    let certificate = decide(&terms, &problem.axioms, &problem.query, &Budget::default()).unwrap();
    matches!(certificate.claims[0].evidence, Evidence::Proof(_)).then(|| trim(certificate))
}

#[test]
fn every_connection_proof_found_converts_to_one_that_the_kernel_accepts() {
    thread_local!(static COUNTS: Cell<[u32; 2]> = const { Cell::new([0; 2]) });
    fn property(Text(text): Text) {
        for problem in problems(&text) {
            let follows = decided(&problem).is_some();
            let found = search(&problem, if follows { 1_000_000 } else { 10_000 });
            assert!(!follows || !matches!(found, Err(Stop::GaveUp(_))), "the search ends without a proof");
            let [entailed, proved] = COUNTS.get();
            COUNTS.set([entailed + u32::from(follows), proved + u32::from(found.is_ok())]);
            let Ok(proof) = found else { continue };
            assert!(follows, "the engines disagree");
            let checked = checked(&ConnectionProof::from_ron("proof.ron", proof.to_ron().as_bytes()).unwrap());
            assert_eq!(checked.find(&problem.vocabulary, &problem.query).unwrap(), Some(0));
            assert_eq!(super::checked(&listed(&proof)).find(&problem.vocabulary, &problem.query).unwrap(), Some(0));
            checked.about(&problem.vocabulary, &problem.axioms).unwrap();
            let mut statements = problem.axioms.iter().chain([&problem.query]);
            if statements.all(|axiom| matches!(axiom, Axiom::Sub(..) | Axiom::Equiv(..))) {
                assert_eq!(checked.calculus(), ["borgida"]);
            }
        }
    }
    for_all(600, property as fn(Text));
    let [entailed, proved] = COUNTS.get();
    assert!(entailed > 300 && proved == entailed, "{proved} of {entailed} proved");
}

#[test]
fn the_selected_axioms_entail_whatever_all_of_them_do() {
    fn property(Text(text): Text) {
        for problem in problems(&text).iter().filter(|problem| decided(problem).is_some()) {
            let Problem { vocabulary, axioms, query, .. } = problem;
            let selected = Problem::extract(vocabulary, axioms, &select(vocabulary, axioms, query), query, |_| None);
            assert!(decided(&selected).is_some());
        }
    }
    for_all(600, property as fn(Text));
}

#[test]
fn a_tidied_proof_proves_the_same_with_no_cut_against_an_identity() {
    fn property(Text(text): Text) {
        for problem in problems(&text) {
            let Some(certificate) = decided(&problem) else { continue };
            let tidied = check(tidy(certificate)).unwrap();
            assert_eq!(tidied.find(&problem.vocabulary, &problem.query).unwrap(), Some(0));
            let steps = &tidied.certificate().steps;
            for cut in steps.iter().filter(|step| step.rule.label() == "cut") {
                let mut premises = cut.from.iter().map(|premise| &steps[premise.index()]);
                assert!(!premises.any(|premise| premise.left == cut.on.as_slice() && premise.right == premise.left));
            }
        }
    }
    for_all(600, property as fn(Text));
}
