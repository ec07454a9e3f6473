//! The kernel is the oracle here: whatever the engine says, it has to back with a certificate that is accepted.

mod cases;
mod engines;
mod expressive;
pub(crate) mod random;
pub(crate) mod sroiq;

use alcert_checker::data::{Axiom, ClassId, Evidence};
use alcert_checker::{Checked, check};

use self::random::{Text, for_all};
use super::decide;
use crate::answer::claims::certify;
use crate::budget::Budget;
use crate::certificate::shrink::shrink;
use crate::certificate::trim::trim;
use crate::read::ontology::{Ontology, ReadOptions};

pub(crate) fn read(text: &str) -> Ontology {
    Ontology::parse("test.alc", text, &ReadOptions::default()).unwrap()
}

fn is_proved(checked: &Checked, row: usize) -> bool {
    matches!(checked.certificate().claims[row].evidence, Evidence::Proof(_))
}

fn decided(ontology: &Ontology, query: &Axiom) -> Checked {
    check(trim(decide(&ontology.terms, &ontology.axioms, query, &Budget::default()).unwrap())).unwrap()
}

/// Each query must get a checked certificate that states it, and keeps its verdict when it is shrunk.
fn assert_settled(text: &str) {
    let ontology = read(text);
    for query in &ontology.queries {
        let checked = decided(&ontology, query);
        assert_eq!(checked.find(&ontology.terms.vocabulary, query).unwrap(), Some(0));
        let small = check(shrink(checked.certificate(), 0)).unwrap();
        small.about(&ontology.terms.vocabulary, &ontology.axioms).unwrap();
        assert_eq!(is_proved(&small, 0), is_proved(&checked, 0));
    }
}

#[test]
fn every_query_gets_a_checked_proof_or_a_checked_model_that_can_be_shrunk() {
    fn property(Text(text): Text) {
        assert_settled(&text);
    }
    for_all(1000, property as fn(Text));
}

#[test]
fn many_claims_get_the_answers_that_each_gets_alone() {
    fn property(Text(text): Text, complete: bool) {
        let ontology = read(&text);
        let found = certify(&ontology, Some(&ontology.queries), complete, &Budget::default(), &|_, _| {});
        let Some(certificate) = found.certificate else { return assert!(ontology.queries.is_empty()) };
        let checked = check(certificate).unwrap();
        assert_eq!(checked.hierarchy().is_some(), complete);
        for (query, row) in ontology.queries.iter().zip(found.claims) {
            assert_eq!(is_proved(&checked, row.unwrap()), is_proved(&decided(&ontology, query), 0));
        }
    }
    for_all(1000, property as fn(Text, bool));
}

#[test]
fn the_hierarchy_has_the_pairs_that_single_queries_prove() {
    fn property(Text(text): Text) {
        let mut ontology = read(&text);
        let found = certify(&ontology, None, true, &Budget::default(), &|_, _| {});
        let hierarchy = check(found.certificate.unwrap()).unwrap().hierarchy().unwrap();
        let terms = &mut ontology.terms;
        let classes = Vec::from_iter((0..terms.vocabulary.classes.len()).map(|row| terms.class(ClassId::new(row))));
        let bottom = terms.bottom();
        let below = |a, b| is_proved(&decided(&ontology, &Axiom::Sub(a, b)), 0);
        let satisfiable = Vec::from_iter(classes.iter().filter(|&&a| !below(a, bottom)));
        let pairs = satisfiable.iter().map(|&&a| classes.iter().filter(|&&b| a != b && below(a, b)).count());
        assert_eq!(hierarchy.subsumptions, pairs.sum::<usize>() as u64);
        assert_eq!(hierarchy.unsatisfiable, (classes.len() - satisfiable.len()) as u64);
    }
    for_all(300, property as fn(Text));
}
