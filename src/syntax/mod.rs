//! Terms, and what is done with them whatever they mean: building, copying between tables, and stating a problem.

pub(crate) mod fingerprint;
pub(crate) mod import;
pub(crate) mod iri;
pub(crate) mod problem;
pub(crate) mod renumber;
pub(crate) mod terms;
pub(crate) mod wording;
