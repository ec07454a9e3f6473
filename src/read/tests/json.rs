//! JSON-LD, OBO Graphs, TriG and N-Quads.

use super::imports::{catalog, read};
use super::parsed::{pool_of, stated};
use super::{assert_has, assert_refused, summary, turtle};

const CONTEXT: &str = r#"{"@vocab": "http://e.org/t#", "owl": "http://www.w3.org/2002/07/owl#",
  "below": {"@id": "http://www.w3.org/2000/01/rdf-schema#subClassOf", "@type": "@vocab"}}"#;

const NODES: &str = r#"[
  {"@id": "http://e.org/t#A", "below": "B"},
  {"below": {"owl:unionOf": {"@list": [{"@id": "http://e.org/t#C"}, {"owl:complementOf": {"@id": "http://e.org/t#A"}}]}},
   "@id": "http://e.org/t#B"},
  {"@id": "http://e.org/t#d", "@type": "owl:DatatypeProperty"},
  {"@id": "http://e.org/t#a", "@type": "A", "d": [1, {"@value": "x", "@language": "en"}]}
]"#;

pub(super) const GRAPHS: &str = r#"{"graphs": [{"id": "http://e.org/t", "meta": {"version": "http://e.org/t/1"},
  "edges": [{"sub": "X:1", "pred": "is_a", "obj": "X:2", "meta": {}}, {"sub": "X:1", "pred": "R:1", "obj": "X:3"},
    {"sub": "I:1", "pred": "R:1", "obj": "I:2"}, {"sub": "I:1", "pred": "type", "obj": "X:1"},
    {"sub": "R:1", "pred": "subPropertyOf", "obj": "R:2"}, {"sub": "R:1", "pred": "inverseOf", "obj": "R:2"},
    {"sub": "N:1", "pred": "subPropertyOf", "obj": "N:2"}],
  "nodes": [{"id": "http://purl.obolibrary.org/obo/X_1", "lbl": "one", "type": "CLASS"}, {"id": "I:1", "type": "INDIVIDUAL"},
    {"id": "N:1", "type": "PROPERTY", "propertyType": "ANNOTATION"}],
  "equivalentNodesSets": [{"nodeIds": ["X:2", "X:4"]}],
  "logicalDefinitionAxioms": [{"definedClassId": "X:5", "genusIds": ["X:1"], "restrictions": [{"propertyId": "R:1", "fillerId": "X:2"}]}],
  "domainRangeAxioms": [{"predicateId": "R:1", "domainClassIds": ["X:1"], "rangeClassIds": ["X:2"],
    "allValuesFromEdges": [{"sub": "X:3", "pred": "R:1", "obj": "X:4"}]}],
  "propertyChainAxioms": [{"predicateId": "R:2", "chainPredicateIds": ["R:1", "R:2"]}], "other": []}]}"#;

pub(super) fn json_ld() -> String {
    format!("{{\"@graph\": {NODES},\n\"@context\": {CONTEXT}}}")
}

#[test]
fn json_ld_is_read_as_its_triples_with_their_lines() {
    let triples = ":A rdfs:subClassOf :B . :B rdfs:subClassOf [ owl:unionOf (:C [ owl:complementOf :A ]) ] .
                   :d a owl:DatatypeProperty . :a a :A ; :d 1, 'x'@en .";
    assert_eq!(stated(json_ld()), stated(turtle(triples)));
    let pool = pool_of(json_ld(), None);
    assert_eq!(Vec::from_iter(pool.statements.iter().map(|one| one.origin.line)), [2, 3, 6, 6, 6]);
    assert_eq!(stated(r#"{"@id": "a:A", "subClassOf": {"@id": "a:B"}}"#), "JsonEntry(subClassOf)");
    assert_refused("{\"@id\": \"a:A\",\n \"b\": }", "2:7: this is not valid JSON");
    assert_refused("{\"@id\": 1}", "this is not valid JSON-LD");
    assert_refused("{\"message\": \"Not Found\"}", "neither JSON-LD nor OBO Graphs");
    let nested = |depth: usize| format!("{}{{\"@id\": \"a:a\"}}{}", "{\"a:r\": ".repeat(depth), "}".repeat(depth));
    assert_eq!(pool_of(nested(499), None).statements.len(), 499);
    assert_refused(nested(500), "500 levels of nesting");
}

#[test]
fn a_context_is_read_only_from_a_local_file() {
    let main = |iri: &str| ("main.jsonld", format!(r#"{{"@context": "{iri}", "@id": "a:A", "below": "B"}}"#));
    let context = ("context.jsonld", format!("{{\"@context\": {CONTEXT}}}"));
    let fault = read(&[main("https://context.invalid/c"), context.clone()], None).unwrap_err();
    assert_has(&fault, "the context <https://context.invalid/c> is not a local file, and is never fetched");
    assert_has(&fault, "<uri name=\"https://context.invalid/c\" uri=\"context.jsonld\"/>");
    let mapped = ("catalog-v001.xml", catalog("<uri name='https://context.invalid/c' uri='context.jsonld'/>"));
    assert_eq!(summary(&read(&[main("https://context.invalid/c"), context.clone(), mapped], None).unwrap()), "A ⊑ B");
    assert_eq!(summary(&read(&[main("context.jsonld"), context], None).unwrap()), "A ⊑ B");
}

#[test]
fn each_entry_of_obo_graphs_is_an_axiom_a_declaration_or_skipped() {
    let axioms = "SubClassOf(:X_1 :X_2) SubClassOf(:X_1 ObjectSomeValuesFrom(:R_1 :X_3)) ObjectPropertyAssertion(:R_1 :I_1 :I_2)
        ClassAssertion(:X_1 :I_1) SubObjectPropertyOf(:R_1 :R_2) InverseObjectProperties(:R_1 :R_2) EquivalentClasses(:X_2 :X_4)
        EquivalentClasses(:X_5 ObjectIntersectionOf(:X_1 ObjectSomeValuesFrom(:R_1 :X_2))) ObjectPropertyDomain(:R_1 :X_1)
        ObjectPropertyRange(:R_1 :X_2) SubClassOf(:X_3 ObjectAllValuesFrom(:R_1 :X_4))
        SubObjectPropertyOf(ObjectPropertyChain(:R_1 :R_2) :R_2)";
    assert_eq!(stated(GRAPHS), stated(format!("Prefix(:=<http://purl.obolibrary.org/obo/>) {axioms}")));
    let pool = pool_of(GRAPHS, None);
    assert_eq!((pool.tally, &*pool.labels[0].text), ([10, 4, 0], "one"));
    assert_eq!(pool.identities, ["http://e.org/t", "http://e.org/t/1"]);
    for (lists, expected) in [
        (r#""disjointNodesSets": [{"nodeIds": ["X:1", "X:2"]}]"#, "JsonEntry()"),
        (
            r#""logicalDefinitionAxioms": [{"definedClassId": "X:1", "genusIds": ["X:2"], "restrictions": [null]}]"#,
            "JsonEntry() SubClassOf(obo:X_1 obo:X_2)",
        ),
        (r#""edges": [{"sub": "X:1", "pred": "owl:disjointWith", "obj": "X:2"}]"#, "JsonEntry()"),
    ] {
        assert_eq!(stated(format!("{{\"graphs\": [{{{lists}}}]}}")), expected);
    }
    assert_refused("{\"graphs\": [{\"edges\": [\n{\"sub\": \"X:1\"}]}]}", "2:1: this entry needs the key pred");
    assert_refused("{\"graphs\": [{\"nodes\": [{\"id\": 1}]}]}", "1:31: expected an id");
}

#[test]
fn the_graphs_of_a_file_are_read_as_one() {
    let below = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>";
    for text in [
        format!("<a:A> {below} <a:B> .\n<a:B> {below} <a:C> <a:g> .\n"),
        format!("<a:A> {below} <a:B> _:g .\n<a:B> {below} <a:C> <a:g> ."),
        format!("<a:g> {{ <a:A> {below} <a:B> }}\n<a:B> {below} <a:C> ."),
        format!("GRAPH <a:g> {{ <a:A> {below} <a:B> }}\n{{ <a:B> {below} <a:C> }}"),
        format!("{{ <a:A> {below} <a:B> }}\n<a:g> {{ <a:B> {below} <a:C> }}"),
    ] {
        assert_eq!(stated(text.clone()), "SubClassOf(<a:A> <a:B>) SubClassOf(<a:B> <a:C>)");
        assert_eq!(
            pool_of(text, None).warnings,
            ["input:2: the file has several graphs, which are read as one, here first"]
        );
    }
    assert_refused(format!("<a:A> {below} <a:B> <a:g> .\n<a:A> <a:g> ."), "2:13: this is not valid N-Quads");
}

#[test]
fn a_damaged_file_breaks_no_invariant() {
    for sample in super::parsed::EVERY.into_iter().chain([GRAPHS, &json_ld()]).map(str::as_bytes) {
        for end in (0..sample.len()).step_by(sample.len() / 60) {
            crate::fuzz::claims(&[&sample[..end], &sample[end + 1..]].concat());
            crate::fuzz::claims(&sample[..end]);
        }
    }
}
