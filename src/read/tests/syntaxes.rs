//! The syntaxes of OWL.

use std::collections::BTreeSet;

use alcert_checker::data::{AxiomId, Name};

use super::{assert_refused, functional, manchester, meaning, owl_xml, parse, rdf_xml, said, turtle};
use crate::read::ontology::{Ontology, ReadOptions, by_kind};

/// One ontology in each syntax.
pub(super) const SAMPLES: [&str; 6] = [
    include_str!("samples/pets.ofn"),
    include_str!("samples/pets.omn"),
    include_str!("samples/pets.obo"),
    include_str!("samples/pets.ttl"),
    include_str!("samples/pets.rdf"),
    include_str!("samples/pets.owx"),
];

#[test]
fn every_syntax_gives_the_same_ontology() {
    let expected = parse(SAMPLES[0]);
    assert_eq!(expected.axioms.len(), 10);
    for sample in SAMPLES {
        let ontology = parse(sample);
        let classes = BTreeSet::from_iter(ontology.terms.vocabulary.classes.iter().map(Name::shown));
        assert_eq!((meaning(&ontology), ontology.axioms.len()), (meaning(&expected), 10), "{sample}");
        assert_eq!(classes, ["Lady", "Owner", "Person", "Unused", "café cat"].into());
        assert_eq!(by_kind(ontology.skipped()), []);
        assert_eq!(ontology.warnings(), [""; 0]);
    }
}

#[test]
fn an_axiom_keeps_its_source() {
    let rendered = "SubClassOf(:Lady ObjectAllValuesFrom(:has :C001))";
    let obo = r#"id: t:Lady relationship: has t:C001 {comment="why, {really}!", all_only="true"}"#;
    let sources = [
        (7, rendered),
        (10, "Class: Lady SubClassOf: has only C001"),
        (20, obo),
        (9, rendered),
        (24, rendered),
        (17, rendered),
    ];
    for (sample, (line, text)) in SAMPLES.into_iter().zip(sources) {
        let mut ontology = parse(sample);
        let axiom = ontology.parse_query("Lady ⊑ ∀has.C001").unwrap();
        let source =
            ontology.source(AxiomId::new(ontology.axioms.iter().position(|one| *one == axiom).unwrap())).unwrap();
        assert_eq!((source.line, &*source.text), (Some(line), text));
    }
    assert_eq!(
        parse(functional("SubClassOf(:A xsd:int)")).skipped()[0].to_string(),
        "input:3: SubClassOf(:A xsd:int) (datatype used as a class)"
    );
}

#[test]
fn a_listing_and_n_triples_need_no_header() {
    assert_eq!(said("SubClassOf( <a:A> <a:B> )\nEquivalentClasses( <a:B> <a:C> )\n"), "A ⊑ B; B ≡ C");
    let triples = "_:x <http://www.w3.org/2002/07/owl#complementOf> <a:B> .\n<a:A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> _:x .";
    assert_eq!(said(triples), "A ⊑ ¬B");
}

#[test]
fn each_triple_is_an_axiom_an_annotation_or_skipped() {
    for (triples, ours) in [
        ("[] a owl:AllDisjointClasses ; owl:members (:A :B :C) ; :note :x .", "A ⊓ B ⊑ ⊥; A ⊓ C ⊑ ⊥; B ⊓ C ⊑ ⊥"),
        (":A owl:disjointWith :B . :B owl:disjointWith :A . :A owl:disjointWith :B .", "A ⊓ B ⊑ ⊥"),
        (":A owl:disjointUnionOf (:B :C) .", "A ≡ B ⊔ C; B ⊓ C ⊑ ⊥"),
        ("_:x owl:complementOf :B . :A rdfs:subClassOf _:x . _:x rdfs:subClassOf :C .", "A ⊑ ¬B; ¬B ⊑ C"),
        (":A owl:unionOf () ; owl:complementOf :B .", "A ≡ ⊥; A ≡ ¬B"),
        (
            "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B .",
            "A ⊑ B",
        ),
        ("[] a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :A .", ""),
        (":a :r [ a :A ] .", "'_:b1' : A; r(a, '_:b1')"),
        (":A a owl:Class ; :note :B , \"text\" . :a <http://purl.org/dc/terms/creator> :b .", ""),
        (":p a owl:AnnotationProperty ; rdfs:domain :A ; rdfs:subPropertyOf :q . :a :p :b ; :q :b .", ""),
        (":A :note :x . :A rdfs:subClassOf :B . :B :note :x .", "A ⊑ B"),
        (":r a owl:ObjectProperty . :A a owl:Class ; :r :A .", "r(A, A)"),
        (":r rdfs:subPropertyOf :s . :s rdfs:domain :A . :a :r :b .", "role r ⊑ s; ∃s.⊤ ⊑ A; r(a, b)"),
        (":d rdfs:domain :A . :a :d 1 .", "∃d.rdfs:Literal ⊑ A; a : ∃d.{1}"),
        (
            ":d rdfs:range xsd:int . :A rdfs:subClassOf [ owl:onProperty :d ; owl:minCardinality 1 ] .",
            "⊤ ⊑ ∀d.xsd:int; A ⊑ ∃d.rdfs:Literal",
        ),
        (":A rdfs:subClassOf [ owl:onProperty :d ; owl:someValuesFrom xsd:int ] .", "A ⊑ ∃d.xsd:int"),
        (":A rdfs:subClassOf [ owl:onProperty :r ; owl:maxCardinality 0 ; owl:onClass :B ] .", "A ⊑ ∀r.¬B"),
        (":A rdfs:subClassOf [ owl:onProperty [ owl:inverseOf :r ] ; owl:someValuesFrom :B ] .", "A ⊑ ∃r⁻.B"),
        (":A rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :B, :C ] .", "A ⊑ ∃r.B [RDF triple]"),
        (":A rdfs:subClassOf [ owl:onProperty :r ; owl:maxQualifiedCardinality 0 ] .", "[RDF triple] [RDF triple]"),
        (":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .", "[RDF triple] [RDF triple]"),
        (":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .", "[RDF triple]"),
        (":A rdfs:subclassOf :B ; rdfs:subClassOf \"B\" .", "[RDF triple] [RDF triple]"),
        (":A rdfs:altLabel \"a\" .", ""),
        (":r a owl:ObjectProperty . :a :r 1 .", ""),
        (":r a owl:Transitive .", "r : 'Transitive' [RDF triple]"),
        ("[] a owl:AllDifferent ; owl:distinctMembers (:a :b) .", "a ≠ b"),
        (
            "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :r ; owl:targetIndividual :b .",
            "a : ¬∃r.{b}",
        ),
    ] {
        assert_eq!(said(turtle(triples)), ours, "{triples}");
    }
}

#[test]
fn manchester_syntax_tells_data_from_objects() {
    for (frames, ours) in [
        (
            "Class: A SubClassOf: d some xsd:int[>= 1, < \"]\"], d some (not {1, 2}), d value 1.5f",
            "A ⊑ ∃d.¬({1} ⊔ {2}); A ⊑ ∃d.{\"1.5\"^^xsd:float} [DatatypeRestriction]",
        ),
        (
            "Class: A SubClassOf: d min 1 and B, e only Age DataProperty: d Datatype: Age",
            "A ⊑ ∃d.rdfs:Literal ⊓ B; A ⊑ ∀e.rdfs:Literal",
        ),
        ("class: A subclassof: r SOME integer", "A ⊑ ∃r.xsd:integer"),
        ("Class: A SubClassOf: r some integer Class: integer", "A ⊑ ∃r.integer"),
        ("Class: A SubClassOf: not r some B or C that r max 0, r only Nothing", "A ⊑ ¬∃r.B ⊔ C ⊓ ∀r.⊥; A ⊑ ∀r.⊥"),
        ("Class: r some A SubClassOf: 'big cat' Class: Thing SuperClassOf: A", "∃r.A ⊑ 'big cat'; A ⊑ 'Thing'"),
        ("Class: A SubClassOf: inverse (r) some B, r Self, {a}", "A ⊑ ∃r⁻.B; A ⊑ ∃r.Self; A ⊑ {a}"),
        ("Individual: a Facts: not r b, d \"x\"^^xsd:string", "a : ¬∃r.{b}; a : ∃d.{\"x\"}"),
        (
            "Rule: A(?x), r(?x, ?y) -> B(?y) Class: A HasKey: r, s DisjointUnionOf: B, C ObjectProperty: r",
            "Rule: r(?x0, ?x1), A(?x0) → B(?x1); A HasKey r, s; A ≡ B ⊔ C; B ⊓ C ⊑ ⊥",
        ),
    ] {
        assert_eq!(said(manchester(frames)), ours, "{frames}");
    }
}

#[test]
fn each_obo_line_is_an_axiom_an_annotation_or_skipped() {
    for (lines, ours) in [
        ("is_a: X:2 {gci_relation=\"r\", gci_filler=\"X:3\"} ! two", "X_1 ⊓ ∃r.X_3 ⊑ X_2"),
        ("relationship: r X:2 {all_some=\"true\", all_only=\"true\"}", "X_1 ⊑ ∃r.X_2 ⊓ ∀r.X_2"),
        ("intersection_of: X:2\nintersection_of: X:3\nintersection-of: X:4", "X_1 ⊑ X_2 ⊓ X_3 [OBO clause]"),
        ("union_of: X:2", "X_2 ⊑ X_1 [OBO clause]"),
        ("relationship: r X:2 {cardinality=\"0\"}", "X_1 ⊑ ∀r.¬X_2"),
        ("union_of: X:2\n[Term]\nid: X:1\nunion_of: X:3\nequivalent_to: X:4", "X_1 ≡ X_2 ⊔ X_3; X_1 ≡ X_4"),
        ("relationship: r X:2\n[Typedef]\nid: r\nis_metadata_tag: true\nis_a: s", ""),
        ("relationship: r X:2\n[Typedef]\nid: r\nis_class_level: true", "X_1 ⊑ ∃r.{X_2}"),
        (
            "[Typedef]\nid: r\nname: part of\nxref: BFO:0000050\ntransitive_over: s\nis_transitive: false",
            "'part of' ∘ s ⊑ 'part of'",
        ),
        ("is-a: X:2\nIS_A:\u{a0}X:3", "X_1 ⊑ X_3 [OBO clause]"),
    ] {
        assert_eq!(said(format!("[Term]\nid: X:1\n{lines}")), ours, "{lines}");
    }
    assert_eq!(
        said(
            r"format-version: 1.2
owl-axioms: Prefix(:=<a:>)\n\nOntology(\nSubClassOf(:A :B)\n)
treat-xrefs-as-equivalent: Y"
        ),
        "A ⊑ B [OBO clause]"
    );
}

#[test]
fn relative_iris_take_the_files_base_and_then_the_callers() {
    let first_class = |text: String, base: Option<&str>| {
        let options = ReadOptions { base: base.map(str::to_owned), ..ReadOptions::default() };
        Ontology::parse("input", text, &options).map(|ontology| ontology.terms.vocabulary.classes[0].id.clone())
    };
    let based = rdf_xml("<owl:Class rdf:ID='A'/>");
    let bare = based.replace("xml:base='http://e.org/t'", "");
    assert_eq!(first_class(based, Some("http://b.org/x")).unwrap(), "http://e.org/t#A");
    assert_eq!(first_class(bare.clone(), Some("http://b.org/x")).unwrap(), "http://b.org/x#A");
    assert_eq!(first_class(bare.clone(), None).unwrap(), "relative:/#A");
    assert_eq!(first_class(turtle("<A> a owl:Class ."), Some("http://b.org/x")).unwrap(), "http://b.org/A");
    assert_eq!(first_class(owl_xml("<Declaration><Class IRI='/A'/></Declaration>"), None).unwrap(), "http://e.org/t/A");
    assert!(first_class(bare, Some("no base")).is_err());
}

#[test]
fn a_mistake_is_named_at_its_place() {
    let class = |content: &str| rdf_xml(&format!("<owl:Class rdf:about='#A'>{content}</owl:Class>"));
    for (text, fault) in [
        (
            functional("SubClasOf(:A :B)"),
            "3:1: expected an OWL keyword, but found `SubClasOf`; did you mean SubClassOf?",
        ),
        (functional("SubClassOf(:A :B :C)"), "3:1: the number of operands of SubClassOf must be 2, not 3"),
        (functional("SubClassOf(:A _:b)"), "operand 2 of SubClassOf must be a class expression"),
        (functional("SubClassOf(:A x:B)"), "3:15: the prefix `x:` is not declared"),
        (functional("SubClassOf(:A :B\nSubClassOf(:B :C))"), "4:1: expected an operand or `)`"),
        (functional("AnnotationAssertion(:p :A :B\nSubClassOf(:B :C))"), "4:1: expected the rest of an annotation"),
        (functional(")\nSubClassOf(:B :C)"), "4:1: expected the end of the file"),
        (functional("SubClassOf(:A :B"), "but the file ends"),
        (functional("ObjectUnionOf(:A :B)"), "expected an axiom"),
        (owl_xml("<SubClassOf><Class IRI='#A'/></SubClassOf>"), "2:1: the number of operands"),
        (owl_xml("<Class IRI='#A'/>"), "Class cannot stand in place of an axiom"),
        (owl_xml("<Subclass/>"), "OWL has no element Subclass"),
        (owl_xml("<SubClassOf>"), "3:1: this is not well-formed XML"),
        (owl_xml("").replace("</Ontology>", ""), "cut short"),
        (class("").replace("</rdf:RDF>", ""), "cut short"),
        (
            class("<rdfs:subClassOf><owl:Class rdf:about='#B'/><owl:Class rdf:about='#C'/></rdfs:subClassOf>"),
            "already has its value",
        ),
        (class("<rdfs:subClassOf rdf:about='#B'/>"), "2:27: a property takes rdf:resource"),
        (class("<x:p/>"), "the namespace of x:p is not declared"),
        (turtle(":A a owl:Class .\n:B a :C :D ."), "3:9: this is not valid Turtle"),
        (turtle(":A a\u{a0}owl:Class ."), "no-break"),
        (turtle(":A a owl:Class"), "this is not valid Turtle"),
        (manchester("Class: A\n  SubclassOff: B"), "4:3: expected a frame"),
        (manchester("Class: A Domain: B"), "this kind of frame has no section Domain"),
        (manchester("Class: A SubClassOf: r some"), "expected a name, but the file ends"),
        ("[Term]\nname: x".to_owned(), "1:1: this stanza has no id"),
        ("[Term]\nid: X:1\nid: X:2".to_owned(), "3:1: this stanza has a second id"),
        ("[Term]\nid: X:1\nis_a: X:2 X:3".to_owned(), "3:1: is_a has the wrong number of ids"),
        ("<!DOCTYPE html>\n<html lang='en'></html>".to_owned(), "this is a web page"),
        ("version https://git-lfs.github.com/spec/v1".to_owned(), "Git LFS"),
    ] {
        assert_refused(text, fault);
    }
}

#[test]
fn a_file_that_is_cut_short_or_has_a_hole_breaks_no_invariant() {
    for sample in SAMPLES.into_iter().chain([include_str!("samples/pets.alc")]).map(str::as_bytes) {
        for end in (0..sample.len()).step_by(7) {
            for damaged in [sample[..end].to_vec(), [&sample[..end], &sample[end + 1..]].concat()] {
                crate::fuzz::ontology(&damaged);
                crate::fuzz::claims(&damaged);
            }
        }
    }
}
