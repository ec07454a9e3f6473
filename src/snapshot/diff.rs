//! What changed, in lines that start with `-` and `+`.

use alcert_checker::Checked;
use alcert_checker::data::{AxiomId, Certificate, visible};
use similar::TextDiff;

use crate::report::{Length, section};
use crate::syntax::wording::statement;

/// The most characters of a line of an export to show.
const LINE: usize = 200;

/// Some of a certificate's axioms under a title, each with its place. Nothing, if there are none.
pub(super) fn axioms(title: &str, sign: char, c: &Certificate, rows: &[AxiomId], length: Length) -> String {
    let line = |&row: &AxiomId| {
        let source = c.sources.iter().find(|source| source.axiom == row);
        let place = source.map(|source| match source.line {
            Some(line) => format!("  ({}:{line})", visible(&source.file)),
            None => format!("  ({})", visible(&source.file)),
        });
        format!("{sign} {}{}", statement(&c.vocabulary, &c.axioms[row.index()]), place.unwrap_or_default())
    };
    if rows.is_empty() { String::new() } else { format!("{title}\n{}", section(rows, length, line, |_| String::new())) }
}

/// The axioms that the fresh certificate's proofs use, and that the stored one does not list.
pub(super) fn new_axioms(title: &str, stored: &Checked, fresh: &Checked, length: Length) -> String {
    let old = stored.certificate();
    axioms(title, '+', fresh.certificate(), &fresh.lacking(&old.vocabulary, &old.axioms).unwrap_or_default(), length)
}

/// A unified diff.
pub(super) fn texts(old: &str, new: &str, length: Length) -> String {
    let diff = TextDiff::from_lines(old, new).unified_diff().context_radius(2).to_string();
    let shown = |line: &&str| match line.char_indices().nth(LINE) {
        Some((end, _)) => format!("{}…", visible(&line[..end])),
        None => visible(line).into_owned(),
    };
    section(&Vec::from_iter(diff.lines()), length, shown, |_| String::new())
}
