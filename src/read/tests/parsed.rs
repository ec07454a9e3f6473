//! The parsed form, before any of it is translated: every construct of OWL 2 and SWRL comes through every syntax.

use std::collections::BTreeSet;

use super::{described, functional, manchester, owl_xml, rdf_xml, turtle};
use crate::read::load::Loader;
use crate::read::ontology::ReadOptions;
use crate::read::owl::ops::Op;
use crate::read::owl::pool::Pool;
use crate::read::owl::syntax::{STANDARD, Syntax, THING, Term, XSD};

/// Every constructor, in functional syntax and then as the OWL API 5.1 writes that in each other. It leaves
/// a general inclusion out of Manchester syntax, so that one is added.
pub(super) const EVERY: [&str; 5] = [
    include_str!("samples/every.ofn"),
    include_str!("samples/every.omn"),
    include_str!("samples/every.owx"),
    include_str!("samples/every.rdf"),
    include_str!("samples/every.ttl"),
];

/// What a file holds. With an `ontology` it is read as claims about that.
pub(super) fn pool_of(bytes: impl Into<Vec<u8>>, ontology: Option<&Pool>) -> Pool {
    let options = ReadOptions { base: Some("http://example.org/base".to_owned()), ..ReadOptions::default() };
    let read = crate::read::open("input", bytes.into()).and_then(|(document, format)| {
        let mut loader = Loader::new(&options)?;
        loader.pool.syntax = ontology.map_or_else(Syntax::default, |ontology| ontology.syntax.for_claims());
        loader.add(document, format, None)?;
        loader.finish()
    });
    read.unwrap_or_else(|fault| panic!("{}", described(&fault))).0
}

/// A term in a form that does not depend on the order of sets, on default fillers or on the spelling of numbers.
fn canonical(syntax: &Syntax, term: Term) -> String {
    use Op::*;
    let short = |iri: &str| {
        let known = STANDARD.into_iter().chain([("", "http://e.org/t#"), ("obo", "http://purl.obolibrary.org/obo/")]);
        let mut names = known.filter_map(|(prefix, start)| Some(format!("{prefix}:{}", iri.strip_prefix(start)?)));
        names.next().unwrap_or_else(|| format!("<{iri}>"))
    };
    let Some((op, operands)) = syntax.view(term) else {
        return match (term, syntax.value(term)) {
            (_, Some(value)) if !value.language.is_empty() => format!("{:?}@{}", value.text, value.language),
            (_, Some(value)) if value.datatype.strip_prefix(XSD) == Some("string") => format!("{:?}", value.text),
            (_, Some(value)) => {
                let number = value.text.parse::<f64>().map(|number| number.to_string());
                format!("{:?}^^{}", number.as_deref().unwrap_or(value.text), short(value.datatype))
            }
            (Term::Number(count), _) => count.to_string(),
            (Term::Literal(_), _) => syntax.text(term).to_owned(),
            _ if syntax.is_anonymous(term) => "_".to_owned(),
            _ => short(syntax.text(term)),
        };
    };
    let mut parts = Vec::from_iter(operands.iter().map(|&part| canonical(syntax, part)));
    if op.signature()[0] == b'N' && (operands.get(2) == Some(&THING) || parts.last().unwrap() == "rdfs:Literal") {
        parts.pop();
    } else if op == DatatypeRestriction {
        let facets = BTreeSet::from_iter(parts.split_off(1).chunks(2).map(|facet| facet.join(" ")));
        parts.extend(facets);
    } else if op == DisjointUnion {
        parts[1..].sort();
    } else if op != ObjectPropertyChain && op.signature().len() == 2 && op.signature()[1] < b'A'
        || op == InverseObjectProperties
    {
        parts.sort();
    }
    if matches!(op, ObjectIntersectionOf | ObjectUnionOf) {
        parts.dedup();
        if parts.len() == 1 {
            return parts.remove(0);
        }
    }
    format!("{}({})", op.name(), parts.join(" "))
}

pub(super) fn statements(pool: &Pool) -> BTreeSet<String> {
    pool.statements.iter().map(|statement| canonical(&pool.syntax, statement.term)).collect()
}

/// The statements of a file, on one line.
pub(super) fn stated(text: impl Into<Vec<u8>>) -> String {
    Vec::from_iter(statements(&pool_of(text, None))).join(" ")
}

#[test]
fn every_constructor_comes_through_every_syntax() {
    let pool = pool_of(EVERY[0], None);
    let expected = statements(&pool);
    assert_eq!((expected.len(), pool.statements.len()), (47, 47));
    for sample in &EVERY[1..] {
        let found = statements(&pool_of(*sample, None));
        assert_eq!(Vec::from_iter(found.symmetric_difference(&expected)), [""; 0], "{sample:.60}");
    }
    for statement in [
        r#"SubClassOf(:B DataHasValue(:f "a \"b\" \\ <c>"@en-gb))"#,
        r#"DatatypeDefinition(:Age DatatypeRestriction(xsd:integer xsd:minExclusive "0"^^xsd:integer))"#,
        r#"DataPropertyAssertion(:e :a " two  words ")"#,
        "HasKey(:A Group(:r) Group(:d :e))",
    ] {
        assert!(expected.contains(statement), "{statement}");
    }
}

#[test]
fn a_literal_is_kept_whole_and_its_spellings_are_one() {
    let long = "x".repeat(5000);
    let in_xml = |attributes: &str, text: &str| {
        let node = format!(
            "<owl:DatatypeProperty rdf:ID='d'/><rdf:Description rdf:ID='a'><d {attributes}>{text}</d></rdf:Description>"
        );
        rdf_xml(&node)
    };
    let in_owl_xml = |attributes: &str, text: &str| {
        let parts =
            format!("<DataProperty IRI='#d'/><NamedIndividual IRI='#a'/><Literal {attributes}>{text}</Literal>");
        owl_xml(&format!("<DataPropertyAssertion>{parts}</DataPropertyAssertion>"))
    };
    let in_functional = |literal: &str| functional(&format!("DataPropertyAssertion(:d :a {literal})"));
    let plain = "'http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral'";
    for (text, literal) in [
        (in_functional(&format!("\"{long}\"^^xsd:string")), &*format!("\"{long}\"")),
        (in_xml("", &long), &format!("\"{long}\"")),
        (in_functional("\"a@b@EN\"^^rdf:PlainLiteral"), "\"a@b\"@en"),
        (in_functional("\"a@\"^^rdf:PlainLiteral"), "\"a\""),
        (in_owl_xml(&format!("datatypeIRI={plain}"), "a@b"), "\"a@b\""),
        (in_owl_xml(&format!("datatypeIRI={plain} xml:lang='de'"), "a\r\nb"), "\"a\\nb\"@de"),
        (in_xml("xml:lang='de' rdf:datatype='#T'", "a\r\nb&#13;"), "\"a\\nb\\r\"^^:T"),
        (in_xml("rdf:parseType='Literal'", "<b>a</b> &amp;"), "\"<b>a</b> &amp;\"^^rdf:XMLLiteral"),
        (manchester("Individual: a Facts: d -1e3"), "\"-1000\"^^xsd:double"),
        (manchester("Individual: a Facts: d .5"), "\"0.5\"^^xsd:decimal"),
        (turtle(":d a owl:DatatypeProperty . :a :d 1, 1 ."), "\"1\"^^xsd:integer"),
    ] {
        let pool = pool_of(text, None);
        assert_eq!(
            (pool.statements.len(), statements(&pool)),
            (1, [format!("DataPropertyAssertion(:d :a {literal})")].into())
        );
    }
}

#[test]
fn a_cardinality_is_exact_or_marked() {
    for (count, restriction) in [
        ("4294967294", "ObjectMaxCardinality"),
        ("4294967295", "LargeCardinality"),
        ("99999999999999999999999", "LargeCardinality"),
    ] {
        for text in [
            functional(&format!("SubClassOf(:A ObjectMaxCardinality({count} :r))")),
            manchester(&format!("Class: A SubClassOf: r max {count}")),
            turtle(&format!(":A rdfs:subClassOf [ owl:onProperty :r ; owl:maxCardinality {count} ] .")),
            owl_xml(&format!(
                "<SubClassOf><Class IRI='#A'/><ObjectMaxCardinality cardinality='{count}'><ObjectProperty IRI='#r'/></ObjectMaxCardinality></SubClassOf>"
            )),
        ] {
            assert_eq!(stated(text), format!("SubClassOf(:A {restriction}({count} :r))"));
        }
    }
}

#[test]
fn rules_and_facets_are_read_as_people_type_them() {
    let (x, v) = ("Variable(<urn:swrl:var#x>)", "Variable(<urn:swrl:var#v>)");
    let greater = format!("BuiltInAtom(<http://www.w3.org/2003/11/swrlb#greaterThan> {v} \"1\"^^xsd:integer)");
    for (frames, expected) in [
        ("Rule: d(?x,?v)^greaterThan(?v,1)->A(?x)", format!("DLSafeRule(Body({greater} DataPropertyAtom(:d {x} {v})) Head(ClassAtom(:A {x})))")),
        ("Rule: swrlb:greaterThan(?v, 1) -> ", format!("DLSafeRule(Body({greater}) Head())")),
        ("Rule: -> inverse r(a, ?<urn:swrl:var#x>)", format!("DLSafeRule(Body() Head(ObjectPropertyAtom(ObjectInverseOf(:r) :a {x})))")),
        ("Rule: (not A)(?x) -> A(a)", format!("DLSafeRule(Body(ClassAtom(ObjectComplementOf(:A) {x})) Head(ClassAtom(:A :a)))")),
        (
            "Range: xsd:double[>=0,<http://www.w3.org/2001/XMLSchema#maxExclusive> \"1\"^^xsd:double]",
            "DataPropertyRange(:d DatatypeRestriction(xsd:double xsd:maxExclusive \"1\"^^xsd:double xsd:minInclusive \"0\"^^xsd:double))".to_owned(),
        ),
    ] {
        assert_eq!(stated(manchester(&format!("DataProperty: d {frames}"))), expected);
    }
    let swrl = "@prefix s: <http://www.w3.org/2003/11/swrl#> . :x a s:Variable . [] a s:Imp ; s:head () ; s:body";
    let whole = turtle(&format!("{swrl} ([ a s:ClassAtom ; s:classPredicate :A ; s:argument1 :x ]) ."));
    assert_eq!(stated(whole.clone()), "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head())");
    for damaged in [whole.replace("s:argument1 :x", ""), whole.replace("s:ClassAtom", "s:Atom")] {
        assert!(stated(damaged).starts_with("Triple("));
    }
}
