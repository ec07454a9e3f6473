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

use alcert_checker::data::{Axiom, Concept, Role, RoleId, Vocabulary};
use alcert_checker::{Checked, Fault};

pub use options::{Format, Options, Width};

/// Writes all the claims of a certificate, with their evidence, in one format.
///
/// # Errors
///
/// A proof or a model that is too large for the format.
pub fn export(checked: &Checked, format: Format, options: &Options) -> Result<String, Fault> {
    let is_formal = matches!(format, Format::Coq | Format::Lean);
    if is_formal && !is_alc(&checked.certificate().vocabulary, &checked.certificate().axioms) {
        return Err(Fault::new(format!("the format {} takes only ALC so far", format.name())));
    }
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

/// Whether the terms and axioms are all of ALC with role inclusions.
#[doc(hidden)]
pub fn is_alc(terms: &Vocabulary, axioms: &[Axiom]) -> bool {
    let named = |role: RoleId| matches!(role.kind(), Role::Named(_));
    let concept = |concept: &Concept| match *concept {
        Concept::Some(role, _) | Concept::All(role, _) => named(role),
        Concept::AtLeast(..) | Concept::One(_) | Concept::Itself | Concept::Via(_) | Concept::Data(_) => false,
        _ => true,
    };
    let new = |axiom: &Axiom| {
        matches!(axiom, Axiom::DisjointRoles(..) | Axiom::Different(_) | Axiom::Key(..) | Axiom::Rule(_))
    };
    terms.concepts.iter().all(concept) && axioms.iter().all(|axiom| !new(axiom) && axiom.roles().into_iter().all(named))
}

/// What alcert's own crates share. It is no public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::explain::render::terminal;
    pub use crate::html::{Report, report};
    pub use crate::latex::escape::{latex_name, latex_name_width, latex_symbol, latex_text};
    pub use crate::latex::maths::latex_names;
}
