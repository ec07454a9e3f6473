//! Inputs on which a fuzz target failed, cut down. Each must keep the invariants of `crate::fuzz`, and say what is meant.

use super::{functional, rdf_xml, said};

#[track_caller]
fn assert_reads(text: &str, meant: &str) {
    crate::fuzz::ontology(text.as_bytes());
    assert_eq!(said(text), meant);
}

#[test]
fn a_printed_datatype_reads_back_although_the_file_rebinds_its_prefix() {
    assert_reads("Prefix: rdfs: <http://e.org/> DataProperty: d Domain: rdfs:Literal", "∃d.rdfs:Literal ⊑ Literal");
    assert_reads(
        r#"Prefix(xsd:=<http://e.org/>) Ontology(SubClassOf(xsd:A DataSomeValuesFrom(xsd:d DataUnionOf(
            DataOneOf("1"^^<http://www.w3.org/2001/XMLSchema#int> "1"^^xsd:int) <http://www.w3.org/2001/XMLSchema#date>))))"#,
        r#"A ⊑ ∃d.({"1"^^xsd:int} ⊔ {"1"^^<http://e.org/int>} ⊔ xsd:date)"#,
    );
}

#[test]
fn a_datatype_with_syntax_in_its_iri_is_printed_as_one_iri() {
    let with = |iri: &str| {
        rdf_xml(&format!("<owl:DatatypeProperty rdf:about='#d'/><A rdf:about='#a'><d rdf:datatype='{iri}'>1</d></A>"))
    };
    assert_reads(&with("urn:a>&lt;urn:b"), r#"a : A; a : ∃d.{"1"^^<urn:a\u{3e}\u{3c}urn:b>}"#);
    assert_reads(&with(r"urn:\u{41}"), r#"a : A; a : ∃d.{"1"^^<urn:\u{5c}u{41}>}"#);
}

#[test]
fn a_class_in_the_place_of_a_datatype_is_not_printed_as_the_class() {
    let text = functional("SubClassOf(:A DataMaxCardinality(2 :d owl:Thing))");
    assert_reads(&text, "A ⊑ ≤2 d.<http://www.w3.org/2002/07/owl#Thing>[]");
}

#[test]
fn a_name_in_quotes_is_no_built_in() {
    let text = functional(
        r#"AnnotationAssertion(rdfs:label :r "swrlb:equal") AnnotationAssertion(rdfs:label :A "swrlb:add")
        DLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) Variable(:y))) Head(ClassAtom(:A Variable(:x))))"#,
    );
    assert_reads(&text, "Rule: 'swrlb:equal'(?x0, ?x1) → 'swrlb:add'(?x0)");
}
