//! The paper's method: formula [`tree`] → [`matrix`] → connection [`proof`] → sequent proof.
//!
//! `search` finds a connection proof, and [`fol`] reads one that another prover found. [`convert`] turns it into a
//! certificate, and [`show`] draws each stage.

pub(crate) mod convert;
mod file;
pub(crate) mod fol;
pub(crate) mod matrix;
pub(crate) mod phrase;
pub(crate) mod proof;
mod search;
mod select;
pub(crate) mod show;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod tree;

pub(crate) use proof::ConnectionProof;
pub(crate) use search::prove;
pub(crate) use select::select;
