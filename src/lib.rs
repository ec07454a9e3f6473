//! Certified answers about OWL ontologies: proofs and countermodels that a small kernel re-checks.
//!
#![doc = include_str!("../docs/library.md")]

mod about;
mod api;
mod budget;
mod certify;
#[doc(hidden)]
pub mod cli;
mod connection;
mod convert;
mod decide;
mod encode;
mod engine;
mod fol;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod import;
mod links;
mod merge;
mod ontology;
mod pick;
mod problem;
mod read;
mod renumber;
mod report;
mod sequent;
mod settle;
mod show;
mod snapshot;
mod status;
mod terms;
mod trim;
mod verbatim;
mod words;
mod write;

pub use alcert_checker::{Certificate, Checked, Fault, Hierarchy, Rejection, check, decode};
pub use alcert_exporters::{Format, Options as ExportOptions, Width, export};
pub use api::{Answer, ProveOptions, check_against, prove};
pub use encode::{Encoding, encode};
pub use engine::Engine;
pub use ontology::{Ontology, ReadOptions, Skipped};
