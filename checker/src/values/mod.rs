//! Data values, and the sets of them that data ranges stand for.
//!
//! The values fall into disjoint [`Kind`]s, and each value has a position among those of its kind: a number, an instant,
//! the length of a string. A set has one normal form, closed under complement: for each kind a union of intervals of
//! positions, which for strings may depend on patterns, and then a finite list of exceptions. `docs/data.md` says what
//! each datatype means.
//!
//! | module | decides |
//! | --- | --- |
//! | `value`, `compare` | which values there are, and their order |
//! | `lexical`, `number`, `calendar` | which value a literal stands for |
//! | `datatype`, `facets`, `pattern` | which set a range stands for |
//! | `set`, `line` | membership, and `¬`, `⊓` and `⊔` |
//! | `size`, `words` | how many members a set has |

mod calendar;
mod compare;
mod datatype;
mod facets;
mod lexical;
mod line;
mod number;
mod pattern;
mod set;
mod size;
#[cfg(test)]
mod tests;
mod value;
mod words;

pub use datatype::{RDFS_LITERAL, is_known_datatype};
pub use set::Values;
pub use value::Value;

/// The normal form, for those who look for a set's members or describe it.
pub mod normal {
    pub use super::calendar::{Calendar, DAY, MAX_OFFSET, month_at, month_start};
    pub use super::datatype::{OWL, RDF, XSD};
    pub use super::line::{Cut, Interval, Line};
    pub use super::number::Number;
    pub use super::set::Cell;
    pub use super::value::{Kind, Text, Width};
    pub use super::words::Words;
}
