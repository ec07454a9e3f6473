//! Countermodels: every axiom must be true in them, and the claim false.

use alcert_checker::data::{Axiom, ConceptId, ElementId, with_truth};

use crate::{accepted, rejected, script};

const MODEL: &str = "model a= A r>1 r>2 t>3 | b= A B s>3 | B | C s>3";

#[test]
fn a_true_statement_is_an_axiom_and_no_refuted_claim() {
    for statement in [
        "A ⊓ C ⊑ ⊥",
        "⊤ ⊑ A ⊔ B ⊔ C",
        "A ⊑ ∀r.B",
        "∃r.A ≡ A ⊓ ¬B",
        "¬A ⊓ ¬B ≡ C",
        "¬∃s.⊤ ⊑ ∀s.⊥",
        "∃r.¬A ⊑ A",
        "a:∃r.∃s.C",
        "b:∀r.⊥",
        "r(a,b)",
        "role r s ⊑ t",
        "role s s ⊑ s",
        "role r r ⊑ t",
        "role r s s ⊑ t",
        "role r ≡ r",
    ] {
        accepted(&format!("given {statement}; {MODEL}; refuted ⊤ ⊑ ⊥ by 0"));
        rejected(&format!("{MODEL}; refuted {statement} by 0"), "is true in its countermodel");
    }
}

#[test]
fn a_false_statement_is_a_refuted_claim_and_no_axiom() {
    for (statement, element) in [
        ("B ⊑ A", 2),
        ("⊤ ⊑ A ⊔ B", 3),
        ("A ⊑ ∀r.A", 0),
        ("A ⊓ B ≡ B", 2),
        ("B ≡ A ⊓ B", 2),
        ("¬A ⊑ ¬B", 2),
        ("⊤ ⊑ ∃r.⊤", 1),
        ("b:∃r.⊤", 1),
        ("r(b,a)", 1),
        ("s(a,b)", 0),
        ("role r s ⊑ s", 0),
        ("role r s s ⊑ r", 0),
    ] {
        accepted(&format!("{MODEL}; refuted {statement} by 0"));
        let text = format!("given {statement}; {MODEL}; refuted ⊤ ⊑ ⊥ by 0");
        rejected(&text, "model 0 does not satisfy");
        rejected(&text, &format!("it fails at element {element}"));
    }
}

#[test]
fn an_inclusion_of_roles_is_refuted_by_an_edge_and_as_an_axiom_is_implied() {
    for statement in ["role s ⊑ u", "role u ≡ s", "role s ≡ u"] {
        accepted(&format!("{MODEL}; refuted {statement} by 0"));
        accepted(&format!("given {statement}; given b:∃u.C; {MODEL}; refuted ⊤ ⊑ ⊥ by 0"));
        rejected(&format!("given {statement}; given b:∀u.¬C; {MODEL}; refuted ⊤ ⊑ ⊥ by 0"), "does not satisfy b");
    }
}

#[test]
fn each_claim_is_evaluated_in_its_own_model() {
    accepted("model A; model B; refuted A ⊑ B by 0; refuted B ⊑ A by 1");
    rejected("model A; model B; refuted A ⊑ B by 0; refuted B ⊑ A by 0", "claim 1 is not refuted: B ⊑ A is true");
    rejected("given A ⊑ B; model B; model A; refuted B ⊑ A by 0", "model 1 does not satisfy A ⊑ B");
}

#[test]
fn two_individuals_may_be_one_element() {
    accepted("given a:A; given r(a,b); model a= b= A r>0; refuted b:¬A by 0");
}

#[test]
fn exporters_can_ask_what_is_true() {
    let c = script("terms A, B; model A | A B");
    let answers = with_truth(&c.vocabulary, &c.axioms, &c.models[0], |truth| {
        let (a, b) = (ConceptId(0), ConceptId(1));
        let members = [truth.sure(b, ElementId(0))?, truth.sure(b, ElementId(1))?];
        Ok((members, truth.counterexample(&Axiom::Sub(a, b))?, truth.counterexample(&Axiom::Sub(b, a))?))
    });
    assert_eq!(answers, Ok(([false, true], Some(ElementId(0)), None)));
}

#[test]
fn large_models_are_all_checked_although_they_take_lanes() {
    let mut c = script(&format!("given A ⊑ B; {} refuted B ⊑ A by 5", "model B;".repeat(6)));
    c.models.iter_mut().for_each(|model| model.elements = vec![model.elements[0].clone(); 4000]);
    assert!(alcert_checker::check(c.clone()).is_ok());
    for row in 0..6 {
        let mut forged = c.clone();
        forged.models[row].elements[3999] = script("model A; refuted A ⊑ ⊥ by 0").models[0].elements[0].clone();
        crate::assert_flaw(forged, &format!("model {row} does not satisfy A ⊑ B"));
    }
    c.claims[0].axiom = c.axioms[0].clone();
    crate::assert_flaw(c, "claim 0 is not refuted");
}
