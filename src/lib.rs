//! Certified answers about OWL ontologies: proofs and countermodels that a small kernel re-checks.
//!
#![doc = include_str!("../docs/library.md")]

mod answer;
mod api;
mod budget;
mod certificate;
#[doc(hidden)]
pub mod cli;
mod connection;
mod decide;
mod diff;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod read;
mod report;
mod snapshot;
mod syntax;
mod write;

pub use alcert_checker::{Certificate, Checked, Fault, Hierarchy, Rejection, check, decode};
pub use alcert_exporters::{Format, Options as ExportOptions, Width, export};
pub use answer::engine::Engine;
pub use api::certify::{Certification, CertifyOptions, Claims, Inferences, Verdict, certify};
pub use api::diff::{DiffOptions, DiffVerdict, Difference, diff};
#[doc(hidden)]
pub use api::internal;
pub use api::prove::{Answer, ProveOptions, check_against, prove};
pub use budget::Interrupt;
pub use certificate::encode::{Encoding, encode};
pub use diff::{Change, Edit};
pub use read::ontology::{Ontology, ReadOptions, Skipped};
pub use report::{Cited, Finding, FindingKind};
