//! The HTML page.

use alcert_checker::{Checked, Fault};

/// What `certify` knows beyond its certificate. Start from `Report::default()`.
#[derive(Clone, Debug, Default)]
pub struct Report<'a> {
    /// What was certified, such as the name of the ontology's file.
    pub title: String,
    /// The outcome, as sentences to lead with: the verdict first, then what was and was not established.
    pub summary: Vec<String>,
    /// The certificate, unless nothing was settled.
    pub checked: Option<&'a Checked>,
    /// The rows of the certificate's claims that are entailed but were not claimed, the most important first.
    pub missing: Vec<usize>,
    /// Each claim that was not settled, with the reason.
    pub unknown: Vec<(String, String)>,
    /// Each skipped statement, with its kind and place.
    pub skipped: Vec<(String, String)>,
    /// Whether a skipped axiom might rule a countermodel out, so that a refuted claim counts as unknown.
    pub doubtful: bool,
    /// For some rows of the certificate's claims, a small certificate of that claim alone, to show in its place.
    pub small: Vec<(usize, Checked)>,
}

/// The searchable page for `certify`.
pub fn report(report: &Report<'_>) -> Result<String, Fault> {
    Err(Fault::new(format!("this build cannot write the report on {}", report.title)))
}
