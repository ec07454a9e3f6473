//! The datatype map.

use std::sync::{Arc, LazyLock};

use super::calendar::Calendar;
use super::line::Line;
use super::number::Number;
use super::pattern::Pattern;
use super::set::Values;
use super::value::{Kind, Text, Width};

/// The namespace of XML Schema.
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
/// The namespace of RDF.
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
/// The namespace of OWL.
pub const OWL: &str = "http://www.w3.org/2002/07/owl#";
/// The datatype of all values.
pub const RDFS_LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";

/// The kinds of real number. Each of `xsd:integer`, `xsd:decimal`, `owl:rational` and `owl:real` adds one.
pub const REALS: [Kind; 4] = [Kind::Integer, Kind::Decimal, Kind::Fraction, Kind::Irrational];

type Fixed = LazyLock<Arc<Pattern>>;
static NORMALIZED: Fixed = LazyLock::new(|| Pattern::fixed(r"[^\t\n\r]*", false));
static TOKEN: Fixed = LazyLock::new(|| Pattern::fixed(r"(\S+( \S+)*)?", false));
static NMTOKEN: Fixed = LazyLock::new(|| Pattern::fixed(r"\c+", false));
static NAME: Fixed = LazyLock::new(|| Pattern::fixed(r"\i\c*", false));
static NCNAME: Fixed = LazyLock::new(|| Pattern::fixed(r"[\i-[:]][\c-[:]]*", false));
static LANGUAGE: Fixed = LazyLock::new(|| Pattern::fixed("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*", false));

/// What a datatype's IRI means.
#[derive(Clone, Copy)]
pub enum Datatype<'a> {
    Literal,
    Real,
    Rational,
    Decimal,
    /// With its least and greatest value.
    Integer(Option<i128>, Option<i128>),
    Float(Width),
    Boolean,
    /// Strings with or without a language.
    PlainLiteral,
    Text(Text),
    /// The strings that match.
    Restricted(&'static Fixed),
    Moment(Calendar),
    /// A date and time that has a time zone.
    Stamp,
    /// With whether it may have months, and whether seconds.
    Duration(bool, bool),
    Opaque(&'a str),
}

/// Whether the kernel knows the values of the datatype with this IRI. Any other is taken to have values of its own.
pub fn is_known_datatype(iri: &str) -> bool {
    !matches!(Datatype::named(iri), Datatype::Opaque(_)) || iri.strip_prefix(RDF) == Some("XMLLiteral")
}

impl<'a> Datatype<'a> {
    pub fn named(iri: &'a str) -> Self {
        let signed = |bits: u32| Self::Integer(Some(-(1 << (bits - 1))), Some((1 << (bits - 1)) - 1));
        let unsigned = |bits: u32| Self::Integer(Some(0), Some((1 << bits) - 1));
        match iri.split_at(iri.find('#').map_or(0, |at| at + 1)) {
            _ if iri == RDFS_LITERAL => Self::Literal,
            (XSD, "anyType" | "anySimpleType" | "anyAtomicType") => Self::Literal,
            (OWL, "real") => Self::Real,
            (OWL, "rational") => Self::Rational,
            (XSD, "decimal") => Self::Decimal,
            (XSD, "integer") => Self::Integer(None, None),
            (XSD, "nonNegativeInteger") => Self::Integer(Some(0), None),
            (XSD, "positiveInteger") => Self::Integer(Some(1), None),
            (XSD, "nonPositiveInteger") => Self::Integer(None, Some(0)),
            (XSD, "negativeInteger") => Self::Integer(None, Some(-1)),
            (XSD, "long") => signed(64),
            (XSD, "int") => signed(32),
            (XSD, "short") => signed(16),
            (XSD, "byte") => signed(8),
            (XSD, "unsignedLong") => unsigned(64),
            (XSD, "unsignedInt") => unsigned(32),
            (XSD, "unsignedShort") => unsigned(16),
            (XSD, "unsignedByte") => unsigned(8),
            (XSD, "float") => Self::Float(Width::Single),
            (XSD, "double") => Self::Float(Width::Double),
            (XSD, "boolean") => Self::Boolean,
            (RDF, "PlainLiteral") => Self::PlainLiteral,
            (RDF, "langString") => Self::Text(Text::Tagged),
            (XSD, "string") => Self::Text(Text::Plain),
            (XSD, "anyURI") => Self::Text(Text::Uri),
            (XSD, "hexBinary") => Self::Text(Text::Hex),
            (XSD, "base64Binary") => Self::Text(Text::Base64),
            (XSD, "normalizedString") => Self::Restricted(&NORMALIZED),
            (XSD, "token") => Self::Restricted(&TOKEN),
            (XSD, "NMTOKEN") => Self::Restricted(&NMTOKEN),
            (XSD, "Name") => Self::Restricted(&NAME),
            (XSD, "NCName" | "ID" | "IDREF" | "ENTITY") => Self::Restricted(&NCNAME),
            (XSD, "language") => Self::Restricted(&LANGUAGE),
            (XSD, "dateTimeStamp") => Self::Stamp,
            (XSD, "duration") => Self::Duration(true, true),
            (XSD, "yearMonthDuration") => Self::Duration(true, false),
            (XSD, "dayTimeDuration") => Self::Duration(false, true),
            (XSD, name) => Calendar::ALL.into_iter().find(|c| c.name() == name).map_or(Self::Opaque(iri), Self::Moment),
            _ => Self::Opaque(iri),
        }
    }

    /// Its value space.
    pub fn values(self) -> Values {
        let whole = |kinds: &[Kind]| Values::on(kinds.iter().map(|kind| (kind.clone(), Line::constant(true))));
        match self {
            Self::Literal => Values::all(),
            Self::Real => whole(&REALS),
            Self::Rational => whole(&REALS[..3]),
            Self::Decimal => whole(&REALS[..2]),
            Self::Integer(least, most) => {
                let ray = |end: Option<i128>, upward| {
                    end.map_or(Line::constant(true), |n| Line::ray(Number::whole(n), upward, true))
                };
                Values::on([(Kind::Integer, ray(least, true).and(&ray(most, false)))])
            }
            Self::Float(width) => whole(&[Kind::Float(width)]),
            Self::Boolean => whole(&[Kind::Boolean]),
            Self::PlainLiteral => whole(&[Kind::Text(Text::Plain), Kind::Text(Text::Tagged)]),
            Self::Text(text) => whole(&[Kind::Text(text)]),
            Self::Restricted(pattern) => Values::matching([Kind::Text(Text::Plain)], pattern),
            Self::Moment(calendar) => whole(&[Kind::Moment(calendar, false), Kind::Moment(calendar, true)]),
            Self::Stamp => whole(&[Kind::Moment(Calendar::DateTime, true)]),
            Self::Duration(m, s) => whole(
                &[(false, false), (m, false), (false, s), (m, s)]
                    .map(|(months, seconds)| Kind::Duration { months, seconds }),
            ),
            Self::Opaque(iri) => whole(&[Kind::Opaque(iri.to_owned())]),
        }
    }
}
