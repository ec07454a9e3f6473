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
    for false_axiom in ["a:B", "r(a,a)", "A ⊑ New", "A ⊑ ∃new.⊤", "new:A"] {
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

#[test]
fn what_a_model_refutes_is_checked_again_under_the_ontologys_roles() {
    let model = accepted("model A r>1 | B; refuted A ⊑ ∃s.B by 0");
    assert_eq!(about(&model, "given role s ⊑ r"), Ok(()));
    assert!(about(&model, "given role r ⊑ s").unwrap_err().starts_with("claim 0 is not refuted"));
    let properties = accepted("model r>0 |  s>1; complete 0 | ⊤ 0 | >r 0>0 | >s 1>1");
    assert!(about(&properties, "given role r ⊑ s").unwrap_err().contains("does not refute role r ⊑ s"));
    assert!(about(&properties, "given role t ⊑ s").unwrap_err().contains("leaves out the ontology's property t"));
    let types = accepted("model a=; complete 0 | ⊤ 0 | types");
    assert_eq!(about(&types, "given a:{_n}"), Ok(()));
    assert!(about(&types, "given a:{b}").unwrap_err().contains("leaves out the ontology's individual b"));
}

#[test]
fn a_rule_needs_a_named_individual_of_the_ontology_or_the_claim() {
    let rule = "given rule → ?0:A";
    let proof =
        format!("{rule}; Instance(0) on {{x}} ⊓ ⊤ | ⊢ x:A; Anywhere | x:A ⊢ ∃U.A; Cut on x:A from 0 1 | ⊢ ∃U.A");
    let general = accepted(&format!("{proof}; Weaken from 2 | ⊤ ⊢ ∃U.A; proved ⊤ ⊑ ∃U.A by 3"));
    assert_eq!(about(&general, &format!("{rule}; given b:⊤")), Ok(()));
    assert!(about(&general, &format!("{rule}; given _n:⊤")).unwrap_err().contains("needs a named individual"));
    assert_eq!(about(&accepted(&format!("{proof}; proved x:A by 0")), rule), Ok(()));
    let with = |ending: &str| about(&accepted(&format!("{proof}; {ending}")), rule);
    assert_eq!(with("Weaken from 2 | ¬{x} ⊢ ∃U.A; proved ¬{x} ⊑ ∃U.A by 3"), Ok(()));
    assert_eq!(with("Generic on {x} ⊓ ⊤ from 0 | ⊢ x:A; proved rule → ?0:A by 3"), Ok(()));
    assert_eq!(with("Same on A | A ⊢ A; proved A ⊑ A by 3"), Ok(()));
    for nameless in [
        "Weaken from 2 | ¬{_n} ⊢ ∃U.A; proved ¬{_n} ⊑ ∃U.A by 3",
        "Instantiate(1) from 2 | ⊢ _n:∃U.A; proved _n:∃U.A by 3",
        "Instantiate(1) from 2 | ⊢ _n:∃U.A; Generic on ⊤ from 3 | ⊢ _n:∃U.A; proved rule → _n:∃U.A by 4",
    ] {
        assert!(with(nameless).unwrap_err().contains("needs a named individual"), "{nameless}");
    }
}

#[test]
fn the_new_statements_match_only_themselves() {
    #[rustfmt::skip]
    let statements = [
        "A ⊑ ∃r.C", "A ⊑ ∃r⁻.C", "A ⊑ ∃U.C", "A ⊑ ≥2 r.A", "A ⊑ ≥3 r.A", "A ⊑ ≥2 s.A", "A ⊑ ∃r.Self", "A ⊑ {a}", "A ⊑ {b}",
        "A ⊑ ∃$r.{1}", "A ⊑ ∃$r.{2}", "A ⊑ ∃$r.[1~2]", "A ⊑ ∃$r.[1~3]", "role s ⊑ r", "role $r ⊑ $s", "role r # s", "role r # s⁻",
        "different a b", "different a b c", "key A for r", "key A for $r", "key A for r s", "key B for r", "rule ?0:A → ?0:B",
        "rule ?0:A & ?0:B →", "rule ?0:A → ?1:B", "rule ?0:A → a:C", "rule r(?0,?1) → ?0 = ?1", "rule r(?0,?1) → ?0 ≠ ?1",
        "rule $r(?0,?1) & ?1 < 2 →", "rule $r(?0,?1) & ?1 ≤ 2 →", "rule $r(?0,?1) & 2 < ?1 →", "rule $r(?0,?1) & ?1 < 3 →",
    ];
    let model = "A $r>3 $r>4 r>1 s>1 s⁻>1 | A B a= b= c= r>2 $r>3 s>2 s⁻>2 | A B d= r>2 $r>3 $r>4 s>2 r>5 | =0 | =4 | A e= r>2 s>2";
    let matches = |claim: &str, query: &str| same(claim, query, model);
    for cited in statements {
        statements
            .iter()
            .for_each(|stated| assert_eq!(matches(cited, stated), cited == *stated, "{cited} and {stated}"));
    }
    assert!(matches("role r # s", "role s # r") && matches("key A for r $r", "key A for $r r"));
}

#[test]
fn the_ontologys_data_ranges_keep_their_meaning_beside_the_certificates() {
    let model = accepted("model a= $p>1 | =1; refuted a:∃$p.{2} by 0");
    assert_eq!(about(&model, "given a:∃$p.¬{7}; given a:∃$p.{1}"), Ok(()));
    assert!(about(&model, "given a:∃$p.{1}; given a:∃$p.{7}").unwrap_err().contains("does not satisfy a : ∃p.{7}"));
}
