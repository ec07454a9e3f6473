//! What alcert's Python package shares with it. It is no public API.

use alcert_checker::{Checked, Fault};

use super::certify::Certification;
use super::prove::{Answer, ProveOptions, answer};
use crate::answer::against;
use crate::answer::lookup;
pub use crate::budget::default_memory;
use crate::certificate::taxonomy::Node;
use crate::read::ontology::Ontology;
use crate::read::query_over;
use crate::report::Length;
use crate::syntax::wording::statement;

/// Answers a query, and gives it as alcert writes it, and whether it left the ontology's names as they were.
pub fn ask(ontology: &mut Ontology, query: &str, options: &ProveOptions) -> Result<(String, Answer, bool), Fault> {
    let names = |ontology: &Ontology| Node::all(&ontology.terms.vocabulary).count();
    let before = names(ontology);
    let query = ontology.parse_query(query)?;
    Ok((statement(&ontology.terms.vocabulary, &query), answer(ontology, &query, options), names(ontology) == before))
}

/// Whether the certificate's first claim is proved, and not refuted.
pub fn is_proof(checked: &Checked) -> bool {
    against::is_proof(checked)
}

/// The certificate with the ontology's labels, if it is about the ontology, and why its models may not count.
pub fn about(
    checked: Checked,
    ontology: &Ontology,
    ignore_unsupported: bool,
) -> Result<(Checked, Option<String>), Fault> {
    against::supported_part(&checked, ontology)?;
    let doubt = against::doubt(&checked, ontology, ignore_unsupported);
    Ok((against::with_labels(checked, &ontology.terms.vocabulary)?, doubt))
}

/// A certificate for this query alone, if the given one settles it. Names are the ontology's, if there is one.
pub fn pick(checked: &Checked, ontology: Option<&Ontology>, query: &str) -> Result<Option<Checked>, Fault> {
    let (terms, query) = match ontology.cloned() {
        Some(mut ontology) => ontology.parse_query(query).map(|query| (ontology.terms.vocabulary, query))?,
        None => query_over(&checked.certificate().vocabulary, query)?,
    };
    Ok(lookup::pick(checked.clone(), &terms, &query)?)
}

/// The searchable page of `alcert certify --html`.
pub fn page(certification: &Certification, ontology: &Ontology) -> Result<String, Fault> {
    certification.report.html(ontology.skipped(), Length::BOUNDED)
}

/// The certified hierarchy in OWL functional syntax, if it is complete.
pub fn hierarchy(certification: &Certification) -> Option<String> {
    certification.report.hierarchy().map(crate::write::hierarchy)
}

/// The content of a file, within the limit on size.
pub fn file(path: &std::path::Path) -> Result<Vec<u8>, Fault> {
    crate::read::file(path)
}
