//! Files that break their specification or OWL 2 DL, and are read as the OWL API reads them.

use super::parsed::{pool_of, stated, statements};
use super::{assert_has, assert_refused, functional, manchester, owl_xml, rdf_xml, turtle};

/// The statements of a file, which must have exactly one warning.
#[track_caller]
fn warned(text: String, warning: &str) -> String {
    let pool = pool_of(text, None);
    assert_eq!(pool.warnings.len(), 1, "{:?}", pool.warnings);
    assert_has(&pool.warnings[0], warning);
    Vec::from_iter(statements(&pool)).join(" ")
}

#[test]
fn what_breaks_owl_2_dl_is_read_with_a_warning() {
    for (text, warning, expected) in [
        (
            turtle(":p a owl:ObjectProperty, owl:DatatypeProperty, owl:FunctionalProperty . :a :p :b, 'x' ."),
            "input: :p is both an object and a data property",
            "DataPropertyAssertion(:p :a \"x\") FunctionalDataProperty(:p) FunctionalObjectProperty(:p) ObjectPropertyAssertion(:p :a :b)",
        ),
        (
            rdf_xml(
                "<owl:ObjectProperty rdf:about='http://www.w3.org/1999/02/22-rdf-syntax-ns#_2'/><rdf:Description rdf:ID='a'><rdf:li rdf:resource='#b'/><rdf:li rdf:resource='#c'/></rdf:Description>",
            ),
            "rdf:_2 is a reserved word",
            "ObjectPropertyAssertion(rdf:_2 :a :c)",
        ),
        (
            turtle("owl:sameAs a owl:ObjectProperty ; rdfs:domain :A . :a owl:sameAs :b ."),
            "owl:sameAs is a reserved word",
            "ObjectPropertyDomain(owl:sameAs :A) SameIndividual(:a :b)",
        ),
        (
            turtle("rdf:first a owl:ObjectProperty . :a rdf:first :b ."),
            "reserved",
            "ObjectPropertyAssertion(rdf:first :a :b)",
        ),
        (
            turtle("rdfs:label a owl:DatatypeProperty . :a rdfs:label 'x' ."),
            "reserved",
            "DataPropertyAssertion(rdfs:label :a \"x\")",
        ),
        (
            functional("DataPropertyRange(:d rdf:HTML)"),
            "rdf:HTML is no datatype of OWL 2",
            "DataPropertyRange(:d rdf:HTML)",
        ),
        (functional("DisjointClasses(:A)"), "input:3: a DisjointClasses of one", "DisjointClasses(:A owl:Thing)"),
        (
            turtle("[] a owl:AllDisjointClasses ; owl:members (:A) ."),
            "DisjointClasses of one",
            "DisjointClasses(:A owl:Thing)",
        ),
        (turtle(":r a owl:ObjectProperty . :a :r 1 ."), "is read as an annotation", ""),
        (turtle(":T owl:onDatatype xsd:string ; owl:withRestrictions ([ xsd:length 1 ]) ."), "these are ignored", ""),
        (turtle("[] owl:minCardinality 1 ."), "says nothing", ""),
        (
            functional("AnnotationAssertion(:r :a :b) AnnotationPropertyDomain(:r :A) Declaration(ObjectProperty(:r))"),
            "is read as an axiom",
            "ObjectPropertyAssertion(:r :a :b) ObjectPropertyDomain(:r :A)",
        ),
        (
            manchester("Individual: a Annotations: d 1 DataProperty: d"),
            "is read as an axiom",
            "DataPropertyAssertion(:d :a \"1\"^^xsd:integer)",
        ),
    ] {
        assert_eq!(warned(text, warning), expected);
    }
}

#[test]
fn what_breaks_a_syntax_is_read_with_a_warning() {
    for (text, warning, expected) in [
        ("<a:A> rdfs:subClassOf <a:B> .".to_owned(), "input:1: a standard prefix", "SubClassOf(<a:A> <a:B>)"),
        (
            turtle(":d a owl:DatatypeProperty .\n:a :d '\\d\\\\ C:\\users\\u0041' ."),
            "input:3: a backslash",
            r#"DataPropertyAssertion(:d :a "\\d\\ C:\\usersA")"#,
        ),
        (rdf_xml("<A rdf:ID='a' note='x'/>"), "input:2: an attribute in no namespace", "ClassAssertion(:A :a)"),
        (rdf_xml("<A rdf:about='#a b'/>"), "a space in an IRI", "ClassAssertion(:A :a%20b)"),
        (manchester("Class: A SubClassOf: 'big cat'"), "a quoted name is no label", "SubClassOf(:A :big%20cat)"),
        (
            "[Annotation]\nsubject: X:1\n[Term]\nid: X:1\nis_a: X:2".to_owned(),
            "input:1: OBO has no such stanza",
            "SubClassOf(obo:X_1 obo:X_2)",
        ),
        ("[Term]\nid: X:1\n[Trem]\nid: X:2\nis_a: X:1".to_owned(), "input:3: OBO has no such stanza", "Clause()"),
    ] {
        assert_eq!(warned(text, warning), expected);
    }
}

#[test]
fn a_namespace_makes_an_annotation_only_of_what_the_file_says_nothing_about() {
    for (triples, expected) in [
        (":a dc:x :b ; rdf:value :c ; rdfs:member :d .", ""),
        (
            ":r a owl:ObjectProperty ; rdfs:subPropertyOf dc:x . :a dc:x :b .",
            "ObjectPropertyAssertion(dc:x :a :b) SubObjectPropertyOf(:r dc:x)",
        ),
        ("dc:x rdfs:domain :A . :a dc:x :b .", "ObjectPropertyAssertion(dc:x :a :b) ObjectPropertyDomain(dc:x :A)"),
        ("dc:x rdfs:domain :A . :a dc:x 'b' .", "DataPropertyAssertion(dc:x :a \"b\") DataPropertyDomain(dc:x :A)"),
        (
            "rdf:value a owl:FunctionalProperty . :a rdf:value :b .",
            "FunctionalObjectProperty(rdf:value) ObjectPropertyAssertion(rdf:value :a :b)",
        ),
        (":p rdfs:subPropertyOf rdfs:seeAlso . :a :p :b .", ""),
        (":a :p :b . :A a owl:Class ; :p 'note' .", "ObjectPropertyAssertion(:p :a :b)"),
        (
            ":A <https://www.w3.org/2000/01/rdf-schema#subClassOf> :B .",
            "Triple(:A <https://www.w3.org/2000/01/rdf-schema#subClassOf> :B)",
        ),
        (
            ":A <http://www.w3.org/2002/07/owldisjointWith> :B .",
            "Triple(:A <http://www.w3.org/2002/07/owldisjointWith> :B)",
        ),
    ] {
        let text = turtle(&format!("@prefix dc: <http://purl.org/dc/terms/> . {triples}"));
        assert_eq!(stated(text).replace("<http://purl.org/dc/terms/x>", "dc:x"), expected);
    }
}

#[test]
fn names_are_those_of_the_owl_api() {
    let cut = owl_xml("<SubClassOf><Class IRI='.owl#A'/><Class IRI='B'/></SubClassOf>");
    assert_eq!(stated(cut), "SubClassOf(<http://e.org/t.owl#A> <http://e.org/tB>)");
    for (id, iri) in [
        ("X:a(b)", "X_a%28b%29"),
        ("X:a\\:b/c", "X_a%3Ab%2Fc"),
        ("X:a_b", "X#_a_b"),
        ("plain", "o.owl#plain"),
        ("X:é", "X_é"),
    ] {
        let text =
            format!("!note\nontology: o.owl\n[Term]\nid: X:1\ndef: \"a \\\nb\" []\ncomment: c\\\nis_a: \\\r\n  {id}");
        assert_eq!(stated(text), format!("SubClassOf(obo:X_1 obo:{iri})"));
    }
}

#[test]
fn a_manchester_name_may_be_a_label_a_number_or_a_keyword() {
    let labelled = "Class: C1 Annotations: rdfs:label \"it's big\", rdfs:label \"Boat\"@de";
    for (frames, expected) in [
        (&*format!("Class: A SubClassOf: 'it\\'s big' {labelled}"), "SubClassOf(:A :C1)"),
        (&format!("Class: 'it\\'s big' SubClassOf: not Boat {labelled}"), "SubClassOf(:C1 ObjectComplementOf(:C1))"),
        ("Class: Annotations: rdfs:comment \"x\" A SubClassOf: B", "SubClassOf(:A :B)"),
        (
            "Class: NOT SubClassOf: not NOT AND OR Class: OR",
            "SubClassOf(:NOT ObjectIntersectionOf(:OR ObjectComplementOf(:NOT)))",
        ),
        ("Class: only SubClassOf: r min 1 OR Class: OR", "SubClassOf(:only ObjectMinCardinality(1 :r :OR))"),
        (
            "ObjectProperty: inverse Class: Self SubClassOf: inverse some Self",
            "SubClassOf(:Self ObjectSomeValuesFrom(:inverse :Self))",
        ),
        ("ObjectProperty: r Individual: a Facts: r 12", "ObjectPropertyAssertion(:r :a :12)"),
        (
            "ObjectProperty: not Individual: 1f Facts: not 1f, not r 1f",
            "NegativeObjectPropertyAssertion(:r :1f :1f) ObjectPropertyAssertion(:not :1f :1f)",
        ),
        (
            "Individual: 1 Types: {1} and d value 1 DataProperty: d",
            "ClassAssertion(ObjectIntersectionOf(DataHasValue(:d \"1\"^^xsd:integer) ObjectOneOf(:1)) :1)",
        ),
    ] {
        assert_eq!(stated(manchester(frames)), expected, "{frames}");
    }
    let on_axiom = "Class: C1 SubClassOf: Annotations: rdfs:label \"x\" A Class: B SubClassOf: 'x'";
    assert_eq!(stated(manchester(on_axiom)), "SubClassOf(:B :x) SubClassOf(:C1 :A)");
    let twice = format!("{labelled} {} Class: A SubClassOf: 'Boat'", labelled.replace("C1", "C2"));
    assert_refused(manchester(&twice), "this label is ambiguous");
}
