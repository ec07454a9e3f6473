//! OWL as it is parsed: expressions of the structural specification, the same from every syntax.

pub(super) mod ops;
pub(super) mod syntax;
