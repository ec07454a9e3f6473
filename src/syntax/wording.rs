//! Small pieces of wording that the reports share.

use alcert_checker::Checked;
use alcert_checker::data::{Axiom, Printer, Vocabulary};

/// The width at which explanations are wrapped. It is fixed, so that the output is the same on every terminal.
const COLUMNS: usize = 100;

/// `1 claim`, `2 claims`, `2 classes`.
pub(crate) fn counted(number: impl TryInto<u64>, noun: &str) -> String {
    match number.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        number => format!("{number} {noun}{}", if noun.ends_with('s') { "es" } else { "s" }),
    }
}

/// An axiom in `.alc` syntax, cut short if it is very long.
pub(crate) fn statement(terms: &Vocabulary, axiom: &Axiom) -> String {
    Printer::new(terms).axiom(axiom)
}

/// The text with each line moved to the right.
pub(crate) fn indented(text: &str, spaces: usize) -> String {
    text.lines().map(|line| format!("{:1$}{line}\n", "", if line.is_empty() { 0 } else { spaces })).collect()
}

/// The proof or the countermodel of a certificate's first claim, in at most about so many sentences.
pub(crate) fn explanation(checked: &Checked, sentences: usize) -> String {
    alcert_exporters::internal::terminal(checked, 0, COLUMNS, sentences)
}
