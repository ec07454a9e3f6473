//! The library's functions, one module each. They run what the commands run, and give values in place of a report.

pub(crate) mod certify;
pub(crate) mod diff;
pub mod internal;
pub(crate) mod prove;
