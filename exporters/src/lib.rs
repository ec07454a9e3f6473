//! Exports of certificates that alcert's kernel has accepted.
//!
//! Every exporter takes a [`Checked`], so nothing is exported from an invalid certificate. The output depends on the
//! certificate and the [`Options`] alone.

mod coq;
mod explain;
mod figure;
mod formal;
mod html;
mod latex;
mod lean;
mod notation;
mod options;
mod outline;
mod svg;
mod text;

use alcert_checker::{Checked, Fault};

pub use options::{Format, Options, Width};

/// Writes all the claims of a certificate, with their evidence, in one format.
///
/// # Errors
///
/// A proof or a model that is too large for the format.
pub fn export(checked: &Checked, format: Format, options: &Options) -> Result<String, Fault> {
    match format {
        Format::Bussproofs => latex::export(checked, latex::Package::Bussproofs, options),
        Format::Ebproof => latex::export(checked, latex::Package::Ebproof, options),
        Format::Svg => svg::export(checked, options),
        Format::Text => text::export(checked),
        Format::English => explain::render::english(checked),
        Format::Markdown => explain::render::markdown(checked),
        Format::Html => html::export(checked),
        Format::Coq => coq::export(checked),
        Format::Lean => lean::export(checked),
    }
}

/// What alcert's own crates share. It is no public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::explain::render::terminal;
    pub use crate::html::{Report, report};
    pub use crate::latex::escape::{latex_name, latex_name_width, latex_symbol, latex_text};
    pub use crate::latex::maths::latex_names;
}
