//! Building, tidying, trimming, merging, shrinking and encoding certificates. Nothing here is trusted.

mod append;
pub(crate) mod build;
pub(crate) mod encode;
pub(crate) mod implied;
pub(crate) mod merge;
pub(crate) mod shrink;
pub(crate) mod taxonomy;
#[cfg(test)]
mod tests;
pub(crate) mod tidy;
pub(crate) mod trim;
