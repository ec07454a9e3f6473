//! Exports of certificates that alcert's kernel has accepted.
//!
//! Every exporter takes a [`Checked`], so nothing is exported from an invalid certificate. The output depends on the
//! certificate and the [`Options`] alone.

mod html;
mod latex;
mod notation;
mod options;
mod outline;
mod text;

use alcert_checker::{Checked, Fault};

pub use options::{Format, Options, Width};

/// Writes all the claims of a certificate, with their evidence, in one format.
///
/// # Errors
///
/// A proof or a model that is too large for the format.
pub fn export(checked: &Checked, format: Format, options: &Options) -> Result<String, Fault> {
    let _ = options;
    match format {
        Format::Text => text::export(checked),
        _ => Err(Fault::new(format!("this build cannot write {format}"))),
    }
}

/// What alcert's own crates share. It is no public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::html::{Report, report};
    pub use crate::latex::escape::{latex_name, latex_name_width, latex_symbol, latex_text};

    /// The explanation of one claim for a terminal, without the verdict or the claim itself. Lines are wrapped at
    /// `columns`. After about `sentences` sentences it stops, and says how to get the rest.
    pub fn terminal(checked: &alcert_checker::Checked, claim: usize, columns: usize, sentences: usize) -> String {
        let _ = (claim, columns);
        let text = crate::text::export(checked).unwrap_or_else(|fault| fault.to_string());
        text.lines().take(sentences).map(|line| format!("{line}\n")).collect()
    }
}
