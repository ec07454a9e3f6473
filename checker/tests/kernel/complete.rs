//! Evidence that the proved claims miss no subsumption.

use crate::{accepted, assert_flaw, rejected, script};

const CHAIN: &str = "given A ⊑ B; given B ⊑ C; Axiom(0) | A ⊢ B; Axiom(1) | B ⊢ C; model A B C | B C | C |";
const BOTH: &str = "proved A ⊑ B by 0; proved B ⊑ C by 1";
const WITNESSES: &str = "complete 0 | ⊤ 3 | A 0 | B 1 | C 2";

#[track_caller]
fn counts(text: &str) -> (u64, u64) {
    let hierarchy = accepted(text).hierarchy().unwrap();
    (hierarchy.subsumptions, hierarchy.unsatisfiable)
}

#[test]
fn indirect_subsumptions_need_no_claim_and_are_counted() {
    assert_eq!(counts(&format!("{CHAIN}; {BOTH}; {WITNESSES}")), (3, 0));
    assert_eq!(accepted(&format!("{CHAIN}; {BOTH}")).hierarchy(), None);
}

#[test]
fn a_missed_subsumption_is_named() {
    let reason = "the evidence of completeness does not refute A ⊑ B, and the proved claims do not imply it";
    rejected(&format!("{CHAIN}; proved B ⊑ C by 1; {WITNESSES}"), reason);
    rejected("given ⊤ ⊑ A; model A; complete 0 | ⊤ 0 | A 0", "does not refute ⊤ ⊑ A");
}

#[test]
fn a_refuted_claim_implies_nothing() {
    rejected("model A B | A | B |; refuted A ⊑ B by 0; complete 0 | ⊤ 3 | A 0 | B 2", "does not refute A ⊑ B");
}

#[test]
fn several_witnesses_refute_what_one_cannot() {
    let cases = "given A ⊑ B ⊔ C; model A B | A C | B | C";
    assert_eq!(counts(&format!("{cases}; complete 0 | ⊤ 2 3 | A 0 1 | B 2 | C 3")), (0, 0));
    rejected(&format!("{cases}; complete 0 | ⊤ 2 3 | A 0 | B 2 | C 3"), "does not refute A ⊑ B");
}

#[test]
fn a_witness_is_in_its_class() {
    let with = |witnesses: &str| format!("{CHAIN}; {BOTH}; complete 0 | {witnesses}");
    rejected(&with("⊤ 3 | A 3 | B 1 | C 2"), "needs one or more witnesses for A, all of them in A");
    rejected(&with("⊤ 3 | A 0 1 | B 1 | C 2"), "witnesses for A");
    rejected(&with("⊤ 3 | A 0 | C 2"), "witnesses for B");
    rejected(&with("A 0 | B 1 | C 2"), "witnesses for ⊤");
    let mut short = script(&with("⊤ 3 | A 0 | B 1 | C 2"));
    short.completeness.as_mut().unwrap().classes.pop();
    assert_flaw(short, "lists of witnesses: it needs 3, but has 2");
}

#[test]
fn witnesses_live_in_a_model_of_the_axioms() {
    rejected("given A ⊑ B; model A | B; complete 0 | ⊤ 0 1 | A 0 | B 1", "model 0 does not satisfy A ⊑ B");
}

#[test]
fn an_unsatisfiable_class_needs_a_claim_in_place_of_a_witness() {
    let empty = "given A ⊑ B; given B ⊑ ⊥; Axiom(0) | A ⊢ B; Axiom(1) | B ⊢ ⊥; model C |; complete 0 | ⊤ 1 | C 0";
    assert_eq!(counts(&format!("{empty}; proved A ⊑ B by 0; proved B ⊑ ⊥ by 1")), (0, 2));
    rejected(&format!("{empty}; proved B ⊑ ⊥ by 1"), "witnesses for A");
}

#[test]
fn inconsistent_axioms_need_no_model() {
    let inconsistent = "given ⊤ ⊑ ⊥; terms A, B; Axiom(0) | ⊤ ⊢ ⊥; complete -";
    assert_eq!(counts(&format!("{inconsistent}; proved ⊤ ⊑ ⊥ by 0")), (0, 2));
    rejected(inconsistent, "witnesses for A");
}

#[test]
fn equivalences_and_classes_above_top_count_both_ways() {
    let equal = "given A ≡ B; Axiom(0) | A ⊢ B; Axiom(0) | B ⊢ A; model A B |; complete 0 | ⊤ 1 | A 0 | B 0";
    assert_eq!(counts(&format!("{equal}; proved A ≡ B by 0 1")), (2, 0));
    rejected(&format!("{equal}; proved A ⊑ B by 0"), "does not refute B ⊑ A");
    let all = "given ⊤ ⊑ A; Axiom(0) | ⊤ ⊢ A; proved ⊤ ⊑ A by 0; model A | A B; complete 0 | ⊤ 0 | A 0 | B 1";
    assert_eq!(counts(all), (1, 0));
}
