//! Building, tidying, trimming, merging and encoding certificates. Nothing here searches, and nothing is trusted.

pub(crate) mod build;
pub(crate) mod encode;
pub(crate) mod implied;
pub(crate) mod merge;
pub(crate) mod taxonomy;
pub(crate) mod tidy;
pub(crate) mod trim;
