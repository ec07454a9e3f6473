//! Tests of the data values, and a short way to write literals and ranges for them.

mod limits;
mod literals;
mod order;
mod ranges;
mod sets;

use super::normal::{OWL, RDF, XSD};
use super::{RDFS_LITERAL, Value, Values};
use crate::terms::{Literal, Range};

fn iri(name: &str) -> String {
    match name {
        "real" | "rational" => format!("{OWL}{name}"),
        "PlainLiteral" | "langString" | "langRange" | "XMLLiteral" => format!("{RDF}{name}"),
        "Literal" => RDFS_LITERAL.to_owned(),
        "mine" => "urn:mine".to_owned(),
        _ => format!("{XSD}{name}"),
    }
}

/// From `datatype text`, or `@tag text`.
fn literal(written: &str) -> Literal {
    let (name, text) = written.split_once(' ').unwrap();
    let language = name.strip_prefix('@').map(str::to_owned);
    Literal { text: text.to_owned(), datatype: iri(if language.is_some() { "langString" } else { name }), language }
}

fn value(written: &str) -> Value {
    Value::parse(&literal(written)).unwrap_or_else(|why| panic!("{written}: {why}"))
}

/// From `datatype; facet literal; …`.
fn range(written: &str) -> Range {
    let mut parts = written.split("; ");
    let datatype = iri(parts.next().unwrap());
    let facets = parts.map(|part| part.split_once(' ').unwrap()).map(|(name, bound)| (iri(name), literal(bound)));
    Range::Datatype(datatype, facets.collect())
}

fn try_set(written: &str) -> Result<Values, String> {
    Values::of(&range(written))
}

fn set(written: &str) -> Values {
    try_set(written).unwrap_or_else(|why| panic!("{written}: {why}"))
}
