//! Certified answers about OWL ontologies.

mod about;
mod budget;
mod certify;
#[doc(hidden)]
pub mod cli;
mod connection;
mod convert;
mod decide;
mod encode;
mod import;
mod merge;
mod ontology;
mod pick;
mod problem;
mod read;
mod renumber;
mod sequent;
mod status;
mod terms;
mod trim;
mod words;
mod write;

pub use alcert_checker::{Certificate, Checked, Fault, Hierarchy, Rejection, check, decode};
pub use alcert_exporters::{Format, Options as ExportOptions, Width, export};
pub use encode::{Encoding, encode};
pub use ontology::{Ontology, ReadOptions, Skipped};
#[cfg(fuzzing)]
pub use read::fuzz;
