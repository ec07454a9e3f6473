//! Input at and past the limits.

use alcert_checker::data::MAX_BYTES;

use super::{assert_has, assert_refused, functional, gzip, manchester, owl_xml, parse, rdf_xml, said, turtle};
use crate::read::limits::MAX_DEPTH;
use crate::write;

/// `A ⊑ ¬¬…B` in each syntax that nests.
fn nested(depth: usize) -> [String; 6] {
    let nest = |open: &str, core: &str, close: &str| [&open.repeat(depth), core, &close.repeat(depth)].concat();
    let rdf = nest("<owl:Class><owl:complementOf>", "<owl:Class rdf:ID='B'/>", "</owl:complementOf></owl:Class>");
    let owx = nest("<ObjectComplementOf>", "<Class IRI='#B'/>", "</ObjectComplementOf>");
    [
        format!("A ⊑ {}", nest("¬(", "B", ")")),
        functional(&format!("SubClassOf(:A {})", nest("ObjectComplementOf(", ":B", ")"))),
        manchester(&format!("Class: A SubClassOf: {}", nest("not (", "B", ")"))),
        turtle(&format!(":A rdfs:subClassOf {} .", nest("[ owl:complementOf ", ":B", " ]"))),
        rdf_xml(&format!("<owl:Class rdf:ID='A'><rdfs:subClassOf>{rdf}</rdfs:subClassOf></owl:Class>")),
        owl_xml(&format!("<SubClassOf><Class IRI='#A'/>{owx}</SubClassOf>")),
    ]
}

#[test]
fn nesting_is_read_up_to_the_limit_and_refused_past_it() {
    for text in nested(MAX_DEPTH) {
        let ontology = parse(text);
        assert_eq!(write::alc(&ontology, &[]).unwrap(), format!("A ⊑ {}B\n", "¬".repeat(MAX_DEPTH)));
        assert!(ontology.source(Default::default()).unwrap().text.ends_with('…'));
    }
    nested(MAX_DEPTH + 10).into_iter().for_each(|text| assert_refused(text, "limit of 100000 levels of nesting"));
}

#[test]
fn entities_are_internal_and_bounded() {
    let with = |entities: &str| format!("<!DOCTYPE r [{entities}]>{}", rdf_xml("<A rdf:about='&e0;'/><!-- &none; -->"));
    let chain = |links: usize, copies: usize| {
        let link = |number: usize| format!("<!ENTITY e{number} '{}'>", format!("&e{};", number + 1).repeat(copies));
        with(&(String::from_iter((0..links).map(link)) + &format!("<!ENTITY e{links} \"#it's\">")))
    };
    assert_eq!(said(chain(20, 1)), "'it\\'s' : A");
    assert_refused(chain(12, 10), "limit on entity expansion");
    assert_refused(with("<!ENTITY e0 '&e0;'>"), "refers to itself");
    assert_refused(with("<!ENTITY e0 SYSTEM 'other.xml'>"), "2:15: the entity &e0; is external");
    assert_refused(with("<!ENTITY % e0 'x'>"), "&e0; is not declared");
    assert_refused(with("<!ENTITY e0 'x'><!ATTLIST A p CDATA 'y'>"), "default values of attributes");
}

#[test]
fn prefixes_are_bounded() {
    let long = "x".repeat(50_000);
    assert_refused(format!("Prefix(:=<a:{long}>) {}", "SubClassOf(:A :B)".repeat(1000)), "prefixes may expand to");
    assert_refused(format!("@prefix : <a:{long}> . {}", ":a :b :c .".repeat(1000)), "prefixes may expand to");
    assert_refused(format!("@base <a:{long}> .\n"), "bytes in a base IRI");
}

#[test]
fn gzip_is_bounded() {
    let spaces = gzip(&vec![b' '; 1 << 20]);
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    std::io::copy(&mut &vec![b' '; 1 << 20][..], &mut packed).unwrap();
    assert_refused(packed.finish().unwrap().repeat(65), "unpacking to 300 times its size");
    let padding = gzip(b"").repeat(100_000);
    assert_refused(
        [spaces.repeat((MAX_BYTES >> 20) + 1), padding].concat(),
        "unpacked, is larger than the limit of 512 MiB",
    );
}

#[test]
fn only_turtles_own_brackets_count_as_nesting() {
    let brackets = "(".repeat(3 * MAX_DEPTH);
    let text = format!(
        "# {brackets}\n:a\\( :p '\\'{brackets}', \"\"\"a\"{brackets}\"\"\" . <a:{brackets}> rdfs:label '' . :A rdfs:subClassOf :B ."
    );
    assert_eq!(said(turtle(&text)), "A ⊑ B");
    assert_refused(turtle(&format!("{text} :a :p {brackets}")), "levels of nesting");
}

#[test]
fn a_shared_expression_is_read_once_and_never_written_out() {
    let link =
        |number: usize| format!("_:n{number} owl:unionOf ( _:n{0} [ owl:complementOf _:n{0} ] ) .\n", number + 1);
    let ontology = parse(turtle(
        &(String::from_iter((0..100).map(link)) + "_:n100 owl:complementOf :B . :A rdfs:subClassOf _:n0 ."),
    ));
    assert_eq!((ontology.axioms.len(), ontology.terms.vocabulary.concepts.len() < 210), (1, true));
    assert!(ontology.source(Default::default()).unwrap().text.len() < 3000);
    assert_has(&write::alc(&ontology, &[]).unwrap_err().to_string(), "limit of 512 MiB to write out");
}
