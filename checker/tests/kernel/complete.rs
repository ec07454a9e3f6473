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

#[test]
fn witnesses_may_lie_in_different_models_and_be_patterns() {
    let models = "given A ⊑ {a}; given B ⊑ {a} ⊓ ¬A; model a= A | r>2 | *1 C; paths; model a= B";
    assert_eq!(counts(&format!("{models}; complete 0 | ⊤ 1 | A 0 | B 1.0 | C 2")), (0, 0));
    rejected(&format!("{models}; complete 0 | ⊤ 1 | A 0 | B 0 | C 2"), "witnesses for B");
    rejected(&format!("{models}; complete 0 | ⊤ 1 | A 0 | B 1.1 | C 2"), "cites element 1, but that table has 1 rows");
    rejected("given ⊤ ⊑ A; model A | =5; complete 0 | ⊤ 1 | A 0", "needs a value only at the far end of a data role");
}

#[test]
fn an_individual_has_no_class_that_the_claims_miss() {
    let given =
        "given A ⊑ B; given a:A; given _n:A; given b:C ⊔ B; Axiom(0) | A ⊢ B; Assertion(1) | ⊢ a:A; proved A ⊑ B by 0";
    let (one, other) = ("model | a= _n= A B | b= B | C", "model a= _n= A B | b= C");
    let all = "complete 0 | ⊤ 0 | A 1 | B 2 | C 3 | types";
    let hierarchy = accepted(&format!("{given}; proved a:A by 1; {one}; {other}; {all}")).hierarchy().unwrap();
    assert_eq!((hierarchy.types, hierarchy.subproperties), (Some(2), None));
    rejected(
        &format!("{given}; {one}; {other}; {all}"),
        "does not refute a : A, and the proved claims do not imply it",
    );
    rejected(&format!("{given}; proved a:A by 1; {one}; {all}"), "does not refute b : B");
    rejected("given a:⊤; complete - | types", "witnesses for ⊤");
    let inconsistent = "given ⊤ ⊑ ⊥; terms a:A, ∃r.A; Axiom(0) | ⊤ ⊢ ⊥; proved ⊤ ⊑ ⊥ by 0; complete - | types | >r";
    let hierarchy = accepted(inconsistent).hierarchy().unwrap();
    assert_eq!((hierarchy.types, hierarchy.subproperties), (Some(0), Some(0)));
}

#[test]
fn a_property_has_no_superproperty_that_the_claims_miss() {
    let given = "given role r ⊑ s⁻; given role s⁻ ⊑ t; given ∃e.⊤ ⊑ ⊥; given a:∃$r.{5}; Axiom(2) | ∃e.⊤ ⊢ ⊥
        RoleAxiom(0) | ∃r.★ ⊢ ∃s⁻.★; RoleAxiom(1) | ∃s.★ ⊢ ∃t⁻.★; proved role r ⊑ s⁻ by 1
        model r>1 s>2 t>3 $r>4 | | | | =5";
    let (empty, mirrored) = ("proved ∃e.⊤ ⊑ ⊥ by 0", "proved role s ⊑ t⁻ by 2");
    let with = |claims: &str, lists: &str| format!("{given}; {claims}; complete 0 | ⊤ 0 | {lists}");
    let (both, lists) = (format!("{empty}; {mirrored}"), ">r 0>1 | >s 0>2 | >t 0>3 | >e | >$r 0>4");
    assert_eq!(accepted(&with(&both, lists)).hierarchy().unwrap().subproperties, Some(1));
    rejected(&with(empty, lists), "does not refute role r ⊑ t, and the proved claims do not imply it");
    rejected(&with(mirrored, lists), "needs one or more witnesses for e");
    rejected(&with(&both, &lists.replace("0>3", "0>2")), "witnesses for t, all of them its edges");
    rejected(&with(&both, &lists.replace("0>3", "0>1")), "does not refute role t ⊑ r");
    rejected(&with(&both, &lists.replace("| >$r 0>4", "")), "leaves out the ontology's property r");
    rejected(&with(&both, &lists.replace("0>4", "0>3")), "needs a value only at the far end");
    rejected(&with(&both, &format!("{lists} | >U 0>1")), "needs only named properties");
    let chain = "given role t t ⊑ t; model r>2 t>1 | t>2 |; paths t: 0 t 1 1 t 1; complete 0 | ⊤ 0 | >r 0>2 | >t 0>1";
    rejected(chain, "does not refute role r ⊑ t");
}

#[test]
fn a_proved_type_belongs_to_its_own_individual() {
    let given = "given a:⊤; given b:⊤; given c:A; Assertion(2) | ⊢ c:A; proved c:A by 0";
    let with = |model: &str| format!("{given}; model {model}; complete 0 | ⊤ 0 | A 1 | types");
    assert_eq!(accepted(&with("a= b= | c= A")).hierarchy().unwrap().types, Some(1));
    rejected(&with("b= | a= c= A"), "does not refute a : A");
    rejected(&with("a= | b= c= A"), "does not refute b : A");
}

#[test]
fn only_claims_about_whole_properties_put_one_under_another() {
    let equal = "given role r ≡ s; RoleAxiom(0) | ∃r.★ ⊢ ∃s.★; RoleAxiom(0) | ∃s.★ ⊢ ∃r.★; proved role r ≡ s by 0 1
        model r>0; complete 0 | ⊤ 0 | >r 0>0 | >s 0>0";
    assert_eq!(accepted(equal).hierarchy().unwrap().subproperties, Some(2));
    let chain = "given role r t ⊑ s; RoleAxiom(0) | ∃r.∃t.★ ⊢ ∃s.★; proved role r t ⊑ s by 0
        model r>1 s>1 s>2 t>3 | | |; complete 0 | ⊤ 0 | >r 0>1 | >s 0>2 | >t 0>3";
    rejected(chain, "does not refute role r ⊑ s");
    let part = "given ∃r.A ⊑ ⊥; Axiom(0) | ∃r.A ⊢ ⊥; proved ∃r.A ⊑ ⊥ by 0; model | A; complete 0 | ⊤ 0 | A 1 | >r";
    rejected(part, "needs one or more witnesses for r");
}

#[test]
fn large_models_are_all_checked_and_all_give_their_witnesses() {
    let large = |text: &str| {
        let mut c = script(text);
        c.models[0].elements.resize(20_000, Default::default());
        c
    };
    let properties = large("model r>0; model s>0; complete 0 | ⊤ 0 | >r 0>0 | >s 1.0>0");
    assert_eq!(alcert_checker::check(properties).unwrap().hierarchy().unwrap().subproperties, Some(0));
    for wrong in 0..6 {
        let models = Vec::from_iter((0..6).map(|number| if number == wrong { "model A" } else { "model" }));
        let c = large(&format!("given A ⊑ ⊥; {}; refuted ⊤ ⊑ ⊥ by 0", models.join(";")));
        assert_flaw(c, &format!("model {wrong} does not satisfy"));
    }
}
