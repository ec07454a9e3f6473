//! Comparing a checked certificate with an ontology or a query that has a vocabulary of its own.

use alcert_checker::Checked;
use alcert_checker::data::{Axiom, AxiomId, ConceptId};

use crate::{accepted, script};

const PROOF: &str = "given X ⊑ Y; given A ⊑ B; Axiom(1) | A ⊢ B; Axiom(1) | A ⊢ B; proved A ⊑ B by 0";
const MODEL: &str = "given A ⊑ ∃r.B; model | A r>2 s>0 a= | B C; refuted A ⊑ B by 0";

fn about(checked: &Checked, ontology: &str) -> Result<(), String> {
    let ontology = script(ontology);
    checked.about(&ontology.vocabulary, &ontology.axioms).map_err(|rejection| rejection.to_string())
}

/// Whether the kernel takes the two statements, each over its own vocabulary, for the same.
fn same(claim: &str, query: &str, model: &str) -> bool {
    let query = script(&format!("terms z:∃q.Q, b:∃s.C; given {query}"));
    let checked = accepted(&format!("model {model}; refuted ⊤ ⊑ ⊥ by 0; refuted {claim} by 0"));
    checked.find(&query.vocabulary, &query.axioms[0]).unwrap() == Some(1)
}

#[test]
fn a_proof_needs_the_axioms_that_it_cites_and_no_others() {
    let proof = accepted(PROOF);
    assert_eq!(proof.cited(), [AxiomId(1)]);
    assert_eq!(about(&proof, "given B ⊑ C; given A ⊑ B"), Ok(()));
    let lacks = Err("axiom 1 is A ⊑ B, which a proof uses but the ontology lacks".to_owned());
    assert_eq!(about(&proof, "given B ⊑ A; given X ⊑ Y"), lacks);
    let other = script("given B ⊑ A");
    assert_eq!(proof.lacking(&other.vocabulary, &other.axioms), Ok(vec![AxiomId(1)]));
}

#[test]
fn names_are_compared_by_id_and_never_by_label() {
    let proof = accepted(PROOF);
    let mut relabelled = script("given A ⊑ B");
    relabelled.vocabulary.classes[0].label = Some("Other".to_owned());
    assert_eq!(proof.about(&relabelled.vocabulary, &relabelled.axioms), Ok(()));
    let mut disguised = script("given C ⊑ B");
    disguised.vocabulary.classes[0].label = Some("A".to_owned());
    assert!(proof.about(&disguised.vocabulary, &disguised.axioms).is_err());
}

#[test]
fn operands_are_sets() {
    assert!(same("A ⊓ B ⊓ C ⊑ D", "C ⊓ (B ⊓ A ⊓ B) ⊑ D", "A B C"));
    assert!(same("⊤ ⊑ ∃r.(A ⊔ (B ⊔ ¬C))", "⊤ ⊑ ∃r.(¬C ⊔ A ⊔ B)", ""));
    assert!(same("A ≡ B", "B ≡ A", "A"));
    assert!(same("role r ≡ s", "role s ≡ r", "r>0"));
}

#[test]
fn statements_that_differ_in_meaning_differ() {
    let statements = [
        "A ⊑ B",
        "A ⊑ C",
        "A ≡ B",
        "D ⊑ B",
        "A ⊑ ⊥",
        "⊤ ⊑ B",
        "A ⊑ ¬A",
        "A ⊑ ¬⊤",
        "A ⊑ B ⊓ C",
        "A ⊑ B ⊔ C",
        "A ⊑ B ⊓ C ⊓ D",
        "A ⊑ B ⊓ (C ⊔ E)",
        "A ⊑ B ⊓ C ⊓ E",
        "A ⊑ B ⊔ C ⊔ E",
        "A ⊑ B ⊔ (C ⊓ E)",
        "A ⊑ ∃r.B",
        "A ⊑ ∀r.B",
        "A ⊑ ∃s.B",
        "A ⊑ ∀s.B",
        "A ⊑ ∃r.C",
        "A ⊑ ∃r.∃r.B",
        "A ⊑ ¬D",
        "A ⊑ ¬¬¬D",
        "a:B",
        "b:B",
        "a:C",
        "r(a,b)",
        "r(b,a)",
        "s(a,b)",
        "role r ⊑ t",
        "role r ≡ t",
        "role r s ⊑ t",
        "role s r ⊑ t",
        "role r r ⊑ t",
        "role r ⊑ s",
        "role s ⊑ r",
    ];
    let model = "A D r>0 s>0 s>1 r>2 | a= | b=";
    for claim in statements {
        statements
            .iter()
            .for_each(|query| assert_eq!(same(claim, query, model), claim == *query, "{claim} and {query}"));
    }
    assert!(!same("A ⊑ B", "B ⊑ A", "A"));
}

#[test]
fn a_model_must_satisfy_the_whole_ontology() {
    let model = accepted(MODEL);
    assert_eq!(about(&model, "given ∃s.⊤ ⊑ ∃r.(C ⊓ B); given C ≡ B; given a:A"), Ok(()));
    let fails = Err("model 0 does not satisfy C ⊑ A: it fails at element 2".to_owned());
    assert_eq!(about(&model, "given A ⊑ ∃r.B; given C ⊑ A"), fails);
    for false_axiom in ["a:B", "r(a,a)", "role r s ⊑ s", "A ⊑ New", "A ⊑ ∃new.⊤", "new:A"] {
        assert!(about(&model, &format!("given {false_axiom}")).is_err(), "{false_axiom}");
    }
}

#[test]
fn names_that_the_certificate_lacks_get_some_reading() {
    assert_eq!(about(&accepted(MODEL), "given New ⊑ A; given role new ⊑ r; given c:¬A; given s(a,c)"), Ok(()));
}

#[test]
fn completeness_must_cover_every_class_of_the_ontology() {
    let complete = accepted("model A |; complete 0 | ⊤ 1 | A 0");
    assert_eq!(about(&complete, "given A ⊑ ⊤"), Ok(()));
    let uncovered = Err("the evidence of completeness leaves out the ontology's class New".to_owned());
    assert_eq!(about(&complete, "terms A; given New ⊑ A"), uncovered);
}

#[test]
fn an_ill_formed_ontology_is_refused() {
    let (proof, terms) = (accepted(PROOF), script("terms A").vocabulary);
    let axiom = Axiom::Sub(ConceptId(0), ConceptId(1));
    assert!(proof.find(&terms, &axiom).unwrap_err().to_string().contains("cites concept 1"));
    assert!(proof.about(&terms, &[axiom]).unwrap_err().to_string().contains("cites concept 1"));
    assert!(about(&proof, "given A ⊑ B; given A ⊑ ★").unwrap_err().contains("without the marker"));
}
