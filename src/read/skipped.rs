//! What could not be used.

use std::fmt;

use alcert_checker::data::visible;

/// Something that could not be used: an axiom outside the logic, a triple that maps to no axiom, a missing import.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// The reason in a word or two, such as `InverseObjectProperties`.
    pub kind: String,
    /// The statement. It is a user's text, and may hold any character.
    pub text: String,
    /// The name of its file, without the folder.
    pub file: String,
    /// Its line, from 1.
    pub line: Option<u32>,
    /// Whether a supported consequence of it was used.
    pub partly_used: bool,
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        let part = if self.partly_used { ", used in part" } else { "" };
        write!(f, "{}{line}: {} ({}{part})", visible(&self.file), visible(&self.text), visible(&self.kind))
    }
}
