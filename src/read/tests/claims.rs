//! Claims files, and the hierarchy that alcert writes.

use alcert_checker::data::{AxiomId, Certificate, Claim, Evidence, Formula, Rule, Step, StepId};

use super::{functional, meaning, parse, printed, turtle};
use crate::read::ontology::{Ontology, ReadOptions};
use crate::write;

/// Each usable statement in braces, then the kinds of the others, then the warnings.
fn claimed(ontology: &mut Ontology, text: String) -> String {
    let claims = ontology.parse_claims("claims", text, &ReadOptions::default()).unwrap();
    let usable =
        claims.statements.iter().map(|rows| format!("{{{}}}", printed(ontology, &claims.axioms[rows.clone()])));
    let unusable = claims.unusable.iter().map(|skipped| format!("[{}]", skipped.kind));
    Vec::from_iter(usable.chain(unusable).chain(claims.warnings.clone())).join(" ")
}

fn ontology() -> Ontology {
    parse(functional(
        "DisjointClasses(:A :B :C) ObjectPropertyAssertion(:r :a _:x) Declaration(DataProperty(:d))
         DatatypeDefinition(:Small xsd:byte) SameIndividual(:b :c)
         AnnotationAssertion(rdfs:label :C \"see\")",
    ))
}

#[test]
fn a_claim_is_used_whole_or_not_at_all() {
    for (claims, ours) in [
        ("EquivalentClasses(:A :B :C) SubClassOf(:A :B) Declaration(Class(:New))", "{A ≡ B; A ≡ see} {A ⊑ B}"),
        ("SubClassOf(:A ObjectIntersectionOf(:B xsd:string))", "[datatype used as a class]"),
        ("DifferentIndividuals(:a :b :c)", "{a ≠ b; a ≠ c; b ≠ c}"),
        ("DataPropertyRange(:d :Small) DatatypeDefinition(:Small xsd:byte)", "{⊤ ⊑ ∀d.xsd:byte} {⊤ ⊑ ⊤}"),
        (
            "DatatypeDefinition(:Small xsd:int)",
            "{∃owl:topDataProperty.(xsd:byte ⊓ ¬xsd:int ⊔ xsd:int ⊓ ¬xsd:byte) ⊑ ⊥}",
        ),
        ("SubObjectPropertyOf(:r owl:topObjectProperty)", "{⊤ ⊑ ⊤}"),
        ("SubClassOf(:A <http://other.org/o#A>)", "{A ⊑ 'o:A'} claims: the ontology lacks <http://other.org/o#A>"),
        ("Import(<http://e.org/u>)", "claims:3: the axioms of the import <http://e.org/u> are not claims"),
    ] {
        assert_eq!(claimed(&mut ontology(), functional(claims)), ours);
    }
    assert_eq!(claimed(&mut ontology(), turtle(":a :r :a . :d rdfs:domain :A .")), "{r(a, a)} {∃d.rdfs:Literal ⊑ A}");
    assert_eq!(
        claimed(&mut ontology(), "A ⊑ C\n? r ⊑ r\nA ⊑ Z".to_owned()),
        "{A ⊑ see} {role r ⊑ r} {A ⊑ Z} claims: the ontology lacks Z"
    );
}

#[test]
fn an_anonymous_individual_in_a_claim_is_never_a_name() {
    let edge = |from: &str, to: &str| format!("ObjectPropertyAssertion(:r {from} {to})");
    let anonymous = "[anonymous individual]";
    for (claims, ours) in [
        (edge(":a", "_:x"), "{a : ∃r.⊤}".to_owned()),
        (
            edge("_:x", "_:y") + "ClassAssertion(:A _:x) ClassAssertion(:B _:y)" + &edge(":a", "_:x"),
            "{a : ∃r.(A ⊓ ∃r.B)}".to_owned(),
        ),
        (
            "ClassAssertion(:A _:x) ClassAssertion(owl:Thing _:y)".to_owned(),
            "{⊤ ⊑ ∃owl:topObjectProperty.A} {⊤ ⊑ ⊤}".to_owned(),
        ),
        (edge("_:y", "_:z") + &edge("_:x", "_:y"), "{⊤ ⊑ ∃owl:topObjectProperty.∃r.∃r.⊤}".to_owned()),
        (edge("_:x", ":a"), "{a : ∃r⁻.⊤}".to_owned()),
        (edge("_:x", ":a") + &edge(":a", "_:x"), "{a : ∃r.∃r.{a}}".to_owned()),
        (edge(":a", "_:x") + &edge("_:x", "_:x"), "{a : ∃r.∃r.Self}".to_owned()),
        (
            edge(":a", "_:x") + "DataPropertyAssertion(:d _:x \"v\") DifferentIndividuals(:a _:x)",
            "{a : ∃r.(∃d.{\"v\"} ⊓ ¬{a})}".to_owned(),
        ),
        ("ClassAssertion(ObjectHasValue(:r _:x) :a)".to_owned(), "{a : ∃r.⊤}".to_owned()),
        (edge(":a", "_:x") + &edge("_:x", "_:y") + &edge("_:y", "_:x"), format!("{{a : ∃r.∃r.⊤}} {anonymous}")),
        ("SubClassOf(:A ObjectHasValue(:r _:x))".to_owned(), anonymous.to_owned()),
    ] {
        assert_eq!(claimed(&mut ontology(), functional(&claims)), ours, "{claims}");
    }
}

#[test]
fn owl_claims_find_the_names_of_an_alc_file() {
    assert_eq!(claimed(&mut parse("A ⊑ ∃r.B"), functional("SubClassOf(:B ObjectSomeValuesFrom(:r :A))")), "{B ⊑ ∃r.A}");
}

/// The hierarchy of a certificate that proves each axiom by citing it.
fn hierarchy(ontology: &Ontology) -> String {
    let mut certificate = Certificate::default();
    (certificate.vocabulary, certificate.axioms) = (ontology.terms.vocabulary.clone(), ontology.axioms.clone());
    for (row, axiom) in ontology.axioms.iter().enumerate() {
        let sides = Vec::from_iter(axiom.concepts().map(|concept| vec![Formula::Is(concept)]));
        let (rule, left, right) = (Rule::Axiom(AxiomId::new(row)), sides[0].clone(), sides[1].clone());
        certificate.steps.push(Step { rule, on: None, from: Vec::new(), left, right });
        certificate.claims.push(Claim { axiom: axiom.clone(), evidence: Evidence::Proof(vec![StepId::new(row)]) });
    }
    write::hierarchy(&alcert_checker::check(certificate).unwrap())
}

#[test]
fn a_written_hierarchy_reads_back() {
    let owl = parse(functional(
        r#"SubClassOf(:A :B) SubClassOf(:C owl:Nothing) AnnotationAssertion(rdfs:label :B "a \"b\\")"#,
    ));
    let again = parse(hierarchy(&owl));
    assert_eq!((meaning(&again), printed(&again, &again.axioms)), (meaning(&owl), printed(&owl, &owl.axioms)));
    let mut alc = parse("'big cat>' ⊑ Café\n⊤ ⊑ x:y");
    let written = hierarchy(&alc);
    assert_eq!(claimed(&mut alc, written.clone()), "{'big cat>' ⊑ Café} {⊤ ⊑ 'x:y'}");
    assert_eq!(super::said(written), "'big cat>' ⊑ Café; ⊤ ⊑ y");
}
