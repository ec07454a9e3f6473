//! Inputs that the fuzz targets found, cut down. Each must keep the invariants of `crate::fuzz`, and say what is meant.

use super::said;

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
