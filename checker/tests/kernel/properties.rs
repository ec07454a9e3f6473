//! Whatever the kernel accepts is true in every small interpretation. The seeds are fixed.

use std::cell::RefCell;
use std::collections::HashSet;
use std::mem::{Discriminant, discriminant};

use alcert_checker::data::{AxiomId, Certificate, Claim, Evidence, IndividualId, ModelId, Rule};
use alcert_checker::{check, decode};
use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult, Testable};

use crate::generate::{self, grow, mutate};
use crate::samples::EVERYTHING;
use crate::semantics::{Interpretation, assert_true};
use crate::{compact, script};

pub fn chooser(generator: &mut Gen) -> impl FnMut(usize) -> usize {
    // Integers from `Arbitrary` favour their extremes, and `choose` does not.
    let all: Vec<usize> = (0..1024).collect();
    move |below| *generator.choose(&all[..below]).unwrap()
}

pub fn seeded(tests: u64, property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 1))
        .tests(tests)
        .max_tests(tests * 100)
        .min_tests_passed(tests)
        .quickcheck(property);
}

/// A certificate that the kernel accepted, step by step.
#[derive(Clone, Debug)]
struct Grown(Certificate);

impl Arbitrary for Grown {
    fn arbitrary(generator: &mut Gen) -> Self {
        Self(grow(&mut chooser(generator), 300).into_certificate())
    }
}

/// The sample with every rule, after one to three changes.
#[derive(Clone, Debug)]
struct Mutated(Certificate);

impl Arbitrary for Mutated {
    fn arbitrary(generator: &mut Gen) -> Self {
        thread_local!(static SAMPLE: Certificate = script(EVERYTHING));
        let (mut c, mut choose) = (SAMPLE.with(Certificate::clone), chooser(generator));
        (0..=choose(3)).for_each(|_| mutate(&mut choose, &mut c));
        Self(c)
    }
}

/// A random statement and a random model, with the claim that the model refutes it.
#[derive(Clone, Debug)]
struct Refutation(Certificate);

impl Arbitrary for Refutation {
    fn arbitrary(generator: &mut Gen) -> Self {
        let mut c = script("terms a:∀r.(A ⊔ ¬B) ⊓ ∃s.¬(A ⊓ ∃r.B), b:¬∀s.∃r.⊤ ⊔ (¬A ⊓ ¬∃r.∀r.⊥), ∀r.A ⊔ ∀s.B");
        let mut choose = chooser(generator);
        c.models.push(generate::model(&mut choose, &c.vocabulary, 7));
        let axiom = generate::axiom(&mut choose, &c.vocabulary);
        c.claims.push(Claim { axiom, evidence: Evidence::Countermodel(ModelId(0)) });
        Self(c)
    }
}

#[test]
fn what_is_accepted_is_true() {
    thread_local!(static USED: RefCell<HashSet<Discriminant<Rule>>> = RefCell::default());
    fn property(Grown(c): Grown) -> TestResult {
        let checked = check(c).unwrap();
        if assert_true(&checked, 11) == 0 {
            return TestResult::discard();
        }
        USED.with_borrow_mut(|used| used.extend(checked.certificate().steps.iter().map(|it| discriminant(&it.rule))));
        TestResult::passed()
    }
    seeded(50, property as fn(Grown) -> TestResult);
    for rule in generate::rules(AxiomId(0), IndividualId(0)) {
        assert!(USED.with_borrow(|used| used.contains(&discriminant(&rule))), "the property never met {rule:?}");
    }
}

#[test]
fn what_is_accepted_after_mutation_is_true() {
    fn property(Mutated(c): Mutated) -> TestResult {
        check(c).map_or(TestResult::discard(), |checked| TestResult::from_bool(assert_true(&checked, 9) > 0))
    }
    seeded(150, property as fn(Mutated) -> TestResult);
}

#[test]
fn a_countermodel_is_accepted_exactly_if_the_claim_is_false_in_it() {
    fn property(Refutation(c): Refutation) -> bool {
        Interpretation::of(&c.vocabulary, &[], &c.models[0]).unwrap().satisfies(&c.claims[0].axiom) == check(c).is_err()
    }
    seeded(3000, property as fn(Refutation) -> bool);
}

#[test]
fn the_compact_encoding_keeps_every_certificate() {
    fn property(Mutated(c): Mutated) -> bool {
        decode("file", &compact(&c)) == Ok(c)
    }
    seeded(100, property as fn(Mutated) -> bool);
}
