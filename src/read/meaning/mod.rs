//! What the constructs of OWL 2 come to in our terms. `.alc` and OWL both go through here, so they cannot differ.

pub(super) mod classes;
mod markup;
pub(super) mod properties;
pub(super) mod rules;
pub(super) mod values;

/// Why something is outside the logic: the kind under which it is skipped.
pub(super) type Gap = &'static str;
