//! The trusted kernel of alcert: it re-checks sequent proofs and countermodels for OWL 2 DL ontologies.
//!
//! ```
//! let text = r#"(
//!     version: 2,
//!     vocabulary: (classes: [(id: "Cat")], roles: [], individuals: [], concepts: [Class(0), Top]),
//!     axioms: [],
//!     steps: [(rule: RTop, on: Is(1), left: [Is(0)], right: [Is(1)])],
//!     claims: [(axiom: Sub(0, 1), evidence: Proof([0]))],
//! )"#;
//! let checked = alcert_checker::check(alcert_checker::decode("cat.ron", text.as_bytes())?)?;
//! assert!(checked.summary(10).contains("Cat ⊑ ⊤"));
//! # Ok::<(), alcert_checker::Fault>(())
//! ```
//!
//! Validity is decided in `checked`, `form`, `sorts`, `rules`, `claims`, `model`, `complete`, `ranges` and `values`; `about` and `keys` compare a
//! certificate with an ontology. The other modules hold data types, decoding and wording.

mod about;
mod allowance;
mod certificate;
mod checked;
mod claims;
mod complete;
mod decode;
mod fault;
mod flaw;
mod form;
mod handles;
mod keys;
mod labels;
mod migrate;
mod model;
mod outline;
mod print;
mod quote;
mod ranges;
mod rejection;
mod role;
mod rule_names;
mod rules;
mod sorts;
mod summary;
mod terms;
#[cfg(test)]
mod tests;
mod truth;
mod values;

#[cfg(test)]
extern crate self as alcert_checker;

pub use certificate::Certificate;
pub use checked::{Checked, check};
pub use complete::Hierarchy;
pub use decode::decode;
pub use fault::Fault;
pub use rejection::Rejection;

/// What alcert's own crates share. It is no public API: the file format is stable, but these types may change.
#[doc(hidden)]
pub mod data {
    pub use crate::certificate::*;
    pub use crate::decode::{MAGIC, MAX_BYTES, from_ron, read_limited};
    pub use crate::flaw::Side;
    pub use crate::handles::{Handles, Table};
    pub use crate::labels::{Relabelled, passes_for_iri, tell_apart};
    pub use crate::print::Printer;
    pub use crate::quote::{KEYWORDS, is_hidden, quote, visible};
    pub use crate::role::{Role, RoleId};
    pub use crate::terms::*;
    pub use crate::truth::{Judge, Neighbour, Truth, with_truth};
    pub use crate::values::{RDFS_LITERAL, Value, Values, is_known_datatype, normal};
}
