//! The paper's method: formula [`tree`] → matrix → connection [`proof`] → sequent proof.
//!
//! `search` finds a connection proof with its [`derivation`], and [`fol`] reads both off another prover's output. `complete`
//! finds the derivation of one that lacks it. [`convert`] turns a proof into a certificate, and [`show`] draws each
//! stage. [`leaves`] gives the search, as axioms, what only the rules of OWL 2 DL can prove.

mod complete;
pub(crate) mod convert;
mod derivation;
mod failure;
mod file;
pub(crate) mod fol;
pub(crate) mod leaves;
mod node;
mod phrase;
mod proof;
mod search;
mod select;
pub(crate) mod show;
#[cfg(test)]
pub(crate) mod tests;
mod tree;

pub(crate) use failure::Failure;
pub(crate) use proof::ConnectionProof;
pub(crate) use search::prove;
pub(crate) use select::select;
