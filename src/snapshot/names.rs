//! The name of a query's snapshot: some words for people, and a fingerprint by which it is found.
//!
//! The fingerprint is part of the format. By it a query keeps its snapshot in any spelling.

use std::path::Path;

use alcert_checker::data::{Axiom, Printer, Vocabulary};
use unicode_normalization::UnicodeNormalization;

pub(super) use crate::syntax::fingerprint::fingerprint;

pub(super) const EXTENSION: &str = "cert";

/// The most bytes of the words in a name.
const WORDS: usize = 60;

const SYMBOLS: [&str; 12] =
    ["sub", "equiv", "and", "or", "not", "some", "only", "top", "bottom", "min", "max", "inverse"];

/// The fingerprint in a snapshot's name.
pub(super) fn fingerprint_of(path: &Path) -> Option<&str> {
    path.file_stem()?.to_str()?.rsplit('.').next()
}

/// A name that every file system takes, such as `OldLady-sub-CatOwner.0123456789ab.cert`.
pub(super) fn file_name(terms: &Vocabulary, query: &Axiom) -> String {
    let mut spelt = String::new();
    for c in Printer::new(terms).limit(WORDS).axiom(query).replace('≠', " unequal ").nfd() {
        match "⊑≡⊓⊔¬∃∀⊤⊥≥≤⁻".chars().position(|symbol| symbol == c) {
            Some(at) => spelt.extend([" ", SYMBOLS[at], " "]),
            None if c.is_ascii_alphanumeric() => spelt.push(c),
            None if c.is_ascii() => spelt.push(' '),
            None => {}
        }
    }
    let mut words = Vec::from_iter(spelt.split_whitespace()).join("-");
    words.truncate(WORDS);
    let words = Some(words.trim_end_matches('-')).filter(|words| words.contains('-')).unwrap_or("query");
    format!("{words}.{}.{EXTENSION}", fingerprint(terms, query))
}
