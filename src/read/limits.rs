//! What the readers refuse. The limit on a file's size, `MAX_BYTES`, is the kernel's.

/// The deepest nesting.
pub(super) const MAX_DEPTH: usize = 100_000;

/// The most statements in an ontology with its imports, and the most axioms that they may become.
pub(super) const MAX_STATEMENTS: usize = 5_000_000;

/// The most RDF triples in a file.
pub(super) const MAX_TRIPLES: usize = 10_000_000;

/// The most blank nodes in a file.
pub(super) const MAX_BLANKS: usize = 3_500_000;

/// The most tokens in a file in Manchester syntax.
pub(super) const MAX_TOKENS: usize = 50_000_000;

/// The most prefixes.
pub(super) const MAX_PREFIXES: usize = 100_000;

/// The most operands and constructors in all expressions, and the most lines in an OBO file.
pub(super) const MAX_PARTS: usize = 20_000_000;

/// The most different IRIs, and the most tokens on one line of an `.alc` file.
pub(super) const MAX_NAMES: usize = 4_000_000;

/// The most bytes that prefixes or XML entities may make of a text of `length` bytes.
pub(super) fn max_expansion(length: usize) -> usize {
    length.saturating_mul(30).saturating_add(32 << 20)
}

/// The cause of a refusal.
pub(super) fn past(limit: usize, of: &str) -> String {
    format!("the input is past the limit of {limit} {of}")
}
