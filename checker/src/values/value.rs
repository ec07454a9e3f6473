//! The values, in disjoint kinds.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::calendar::Calendar;
use super::number::Number;
use crate::terms::Literal;

/// Each value is of exactly one kind. Each kind says what the position of its values is.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// Integers, each at itself.
    Integer,
    /// The other numbers whose decimal expansion ends, each at itself.
    Decimal,
    /// The other rationals, each at itself.
    Fraction,
    /// The other reals, each at its square, with its own sign.
    Irrational,
    /// Floating-point numbers, each at its rank. Both zeros are at 0, and NaN comes after the positive infinity.
    Float(Width),
    /// False at 0, and true at 1.
    Boolean,
    /// Sequences, each at its length.
    Text(Text),
    /// Dates or times with a time zone if the flag is set, or else without, each at its instant.
    Moment(Calendar, bool),
    /// Durations, each at its seconds.
    Duration {
        /// Whether the number of months is other than 0.
        months: bool,
        /// Whether the number of seconds is.
        seconds: bool,
    },
    /// The texts of the datatype with this IRI, of which nothing else is known. All are at 0.
    Opaque(String),
}

/// The two formats of IEEE 754.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Width {
    /// `xsd:float`
    Single,
    /// `xsd:double`
    Double,
}

impl Width {
    /// The rank of the positive infinity. The rank of a positive number is its bits.
    pub fn infinity(self) -> i128 {
        match self {
            Self::Single => f32::INFINITY.to_bits().into(),
            Self::Double => f64::INFINITY.to_bits().into(),
        }
    }

    /// The number at a rank.
    pub fn at(self, rank: i128) -> f64 {
        let size = match self {
            Self::Single => f32::from_bits(rank.unsigned_abs() as u32).into(),
            Self::Double => f64::from_bits(rank.unsigned_abs() as u64),
        };
        if rank < 0 { -size } else { size }
    }
}

/// The kinds of sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Text {
    /// `xsd:string`
    Plain,
    /// `rdf:langString`
    Tagged,
    /// `xsd:anyURI`
    Uri,
    /// `xsd:hexBinary`, with a character for each octet.
    Hex,
    /// `xsd:base64Binary`, likewise.
    Base64,
}

/// All that tells a value from the others.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Identity {
    pub kind: Kind,
    pub position: Number,
    /// A time zone's offset, a duration's months, or -1 for a negative zero.
    pub detail: i128,
    pub text: String,
    /// The language, in lower case.
    pub tag: String,
}

/// A data value. Two are equal if they are the same value, however they were written.
#[derive(Clone, Debug)]
pub struct Value(Arc<(Identity, Literal)>);

impl Value {
    pub(super) fn new(identity: Identity, literal: Literal) -> Self {
        Self(Arc::new((identity, literal)))
    }

    pub(super) fn identity(&self) -> &Identity {
        &self.0.0
    }

    /// How it was written.
    pub fn literal(&self) -> &Literal {
        &self.0.1
    }

    /// Its kind.
    pub fn kind(&self) -> &Kind {
        &self.identity().kind
    }

    /// Its position among the values of its kind.
    pub fn position(&self) -> &Number {
        &self.identity().position
    }

    /// What tells it from the other values at its position: a number (a time zone's offset, a duration's months, or -1
    /// for a negative zero), a text and a language.
    pub fn details(&self) -> (i128, &str, &str) {
        let Identity { detail, text, tag, .. } = self.identity();
        (*detail, text, tag)
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        self.identity().cmp(other.identity())
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}
