//! Problems that random ones seldom reach.

use std::time::Duration;

use alcert_checker::check;
use alcert_checker::data::{Evidence, Printer};

use super::{decided, is_proved, read};
use crate::answer::claims::certify;
use crate::budget::{Budget, Stop};
use crate::certificate::shrink::shrink;
use crate::decide::decide;

/// Whether each query follows.
pub(super) fn verdicts(text: &str) -> Vec<bool> {
    let ontology = read(text);
    ontology.queries.iter().map(|query| is_proved(&decided(&ontology, query), 0)).collect()
}

pub(super) fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|row| line(row) + "\n").collect()
}

/// One pigeon more than there are holes.
fn pigeons(holes: usize) -> String {
    let somewhere = |p| format!("Flock ⊑ {}", Vec::from_iter((0..holes).map(|h| format!("P{p}H{h}"))).join(" ⊔ "));
    let alone = |h| lines(holes + 1, |p| lines(p, |q| format!("P{p}H{h} ⊓ P{q}H{h} ⊑ ⊥")));
    lines(holes + 1, somewhere) + &lines(holes, alone) + "? Flock ⊑ ⊥\n"
}

/// The subsumptions that the queries of the text, read as claims, are found to miss.
fn missed(text: &str) -> Vec<String> {
    let ontology = read(text);
    let found = certify(&ontology, Some(&ontology.queries), true, &Budget::default(), &|_, _| {});
    let checked = check(found.certificate.unwrap()).unwrap();
    assert!(checked.hierarchy().is_some());
    let certificate = checked.certificate();
    found
        .missing
        .iter()
        .map(|&row| Printer::new(&certificate.vocabulary).axiom(&certificate.claims[row].axiom))
        .collect()
}

#[test]
fn a_left_recursive_chain_is_followed_along_a_long_path_and_round_a_cycle() {
    let path = lines(40, |row| format!("P{row} ⊑ ∃part.P{}", row + 1));
    let text = format!("in ∘ part ⊑ in\n{path}A ⊑ ∃in.P0\nP40 ⊑ ∃part.P0\n? A ⊑ ∃in.P40\n? A ⊑ ∃in.A\n? P0 ⊑ ∃in.P1");
    assert_eq!(verdicts(&text), [true, false, false]);
}

#[test]
fn a_concept_that_looks_like_an_unrolled_chain_is_unrolled_too() {
    let text = "s ∘ r ⊑ s\nA ⊑ ∃s.∃r.∃r.∃r.∃r.∃r.C\n∃s.C ⊑ D\n∃s.(C ⊔ ∃r.C) ⊑ E\n? A ⊑ D ⊓ E";
    assert_eq!(verdicts(text), [true]);
}

#[test]
fn restrictions_on_a_chain_and_on_its_last_role_meet_at_one_element() {
    assert_eq!(verdicts("s ∘ r ⊑ s\n? ∀s.B ⊓ ∃s.(∀r.¬B ⊓ ∃r.⊤) ⊑ ⊥\n? ∀s.B ⊓ ∃r.(∀s.¬B ⊓ ∃s.⊤) ⊑ ⊥"), [true, false]);
}

#[test]
fn irregular_chains_get_an_answer_where_a_few_applications_settle_it() {
    let text = "a ∘ s ∘ b ⊑ s\n? ∃a.∃a.∃a.∃s.∃b.∃b.∃b.C ⊑ ∃s.C\n? ∃a.∃a.∃s.∃b.C ⊑ ∃s.C";
    assert_eq!(verdicts(text), [true, false]);
}

#[test]
fn irregular_chains_end_in_unknown_where_they_do_not() {
    let ontology = read(&format!("a ∘ s ∘ b ⊑ s\n? {}∃s.{}C ⊑ ∃s.C", "∃a.".repeat(9), "∃b.".repeat(9)));
    let stop = decide(&ontology.terms, &ontology.axioms, &ontology.queries[0], &Budget::default()).unwrap_err();
    assert!(stop.to_string().contains("irregular"), "{stop}");
}

#[test]
fn definitions_that_share_a_part_with_a_cycle_are_evaluated_in_order() {
    let text = "D ≡ ∀t.¬∃r.C\nB ≡ ¬E ⊔ ∀s.D\nC ≡ ¬C ⊓ ∀s.D ⊔ ¬A ⊓ ∃s.B\n? D ⊓ B ⊑ ¬E";
    assert_eq!(verdicts(text), [false]);
}

#[test]
fn a_search_with_many_conflicts_and_restarts_still_gives_a_proof() {
    assert_eq!(verdicts(&pigeons(6)), [true]);
}

#[test]
fn long_paths_overflow_no_stack() {
    let anonymous = lines(20_000, |i| format!("C{i} ⊑ ∃r.C{}\n∃r.D{} ⊑ D{i}", i + 1, i + 1));
    assert_eq!(verdicts(&format!("{anonymous}C20000 ⊑ D20000\n? C0 ⊑ D0\n? C0 ⊑ D1")), [true, false]);
    let named = lines(20_000, |i| format!("r(i{i}, i{})\ns(i{i}, i{})", i + 1, i / 2));
    let text = format!("{named}A ⊑ ∀r.A ⊓ (B ⊔ C)\nB ⊑ ∀s.C\ni0 : A\n? i20000 : A\n? i20000 : B");
    assert_eq!(verdicts(&text), [true, false]);
}

#[test]
fn a_limit_ends_the_search_with_its_reason() {
    let ontology = read(&pigeons(14));
    let stop = |budget| decide(&ontology.terms, &ontology.axioms, &ontology.queries[0], &budget).unwrap_err();
    assert_eq!(stop(Budget::new(Some(Duration::ZERO), None)), Stop::Time);
    assert_eq!(stop(Budget::new(None, Some(1))), Stop::Memory);
    assert_eq!(stop(Budget::default().with_steps(100_000)), Stop::Steps);
}

#[test]
fn a_hard_claim_leaves_the_others_their_turn() {
    let ontology = read(&format!("{}A ⊑ B\nB ⊑ C\n? A ⊑ C\n? C ⊑ A", pigeons(14)));
    let budget = Budget::default().with_steps(2_000_000);
    let found = certify(&ontology, Some(&ontology.queries), false, &budget, &|_, _| {});
    assert_eq!(found.claims, [Err(Stop::Steps), Ok(0), Ok(1)]);
    let checked = check(found.certificate.unwrap()).unwrap();
    assert_eq!([0, 1].map(|row| is_proved(&checked, row)), [true, false]);
}

#[test]
fn a_claim_that_the_shared_model_satisfies_gets_a_model_of_its_own() {
    let ontology = read("a : B ⊔ C\n? a : B\n? a : C");
    let found = certify(&ontology, Some(&ontology.queries), false, &Budget::default(), &|_, _| {});
    let checked = check(found.certificate.unwrap()).unwrap();
    assert_eq!(checked.certificate().models.len(), 2);
    assert!(checked.certificate().claims.iter().all(|claim| matches!(claim.evidence, Evidence::Countermodel(_))));
}

#[test]
fn only_direct_subsumptions_that_the_claims_do_not_imply_are_missed() {
    let axioms = "A ⊑ B\nB ⊑ C\nC ⊑ D\nU ⊑ A ⊓ ¬D\n";
    assert_eq!(missed(&format!("{axioms}? A ⊑ B\n? C ⊑ D\n? U ⊑ ⊥")), ["B ⊑ C"]);
    assert_eq!(missed(&format!("{axioms}? A ⊑ B ⊓ D\n? B ⊑ C\n? C ⊑ D\n? U ⊑ A")), ["U ⊑ ⊥"]);
    assert_eq!(missed("A ⊑ B\n? A ≡ B"), ["A ⊑ B"]);
    assert_eq!(missed("¬A ⊑ A\nB ⊑ ⊤\n? B ⊑ A"), ["⊤ ⊑ A"]);
    assert_eq!(missed("a : A ⊓ ¬A\n? A ⊑ ⊥"), ["⊤ ⊑ ⊥"]);
}

#[test]
fn a_countermodel_loses_what_it_can_do_without() {
    let ontology = read("Owner ⊑ ∃has.Animal ⊓ ∃has.Cat ⊓ ∃has.⊤\nCat ⊑ Animal\nDog ⊑ ∃has.Flea\n? Owner ⊑ Dog");
    let checked = decided(&ontology, &ontology.queries[0]);
    assert!(checked.certificate().models[0].elements.len() > 2);
    let small = check(shrink(checked.certificate(), 0)).unwrap();
    let sizes = Vec::from_iter(small.certificate().models[0].elements.iter().map(|x| (x.classes.len(), x.edges.len())));
    assert_eq!(sizes, [(1, 1), (2, 0)]);
}
