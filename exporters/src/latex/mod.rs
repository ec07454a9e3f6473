//! LaTeX figures.

pub(crate) mod escape;
