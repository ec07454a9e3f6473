//! Whether a valid certificate holds for an ontology, given that some of the ontology may have been skipped.
//!
//! A proof stands whatever was skipped, since the logic is monotonic. A model may break a skipped axiom.

use alcert_checker::data::{Axiom, Certificate, Evidence, Vocabulary};
use alcert_checker::{Checked, Rejection, check};

use crate::read::ontology::Ontology;
use crate::syntax::import::{Target, relabelled};
use crate::syntax::wording::counted;

/// Whether the certificate's first claim is proved, and not refuted.
pub(crate) fn is_proof(checked: &Checked) -> bool {
    checked.certificate().claims.first().is_some_and(|claim| matches!(claim.evidence, Evidence::Proof(_)))
}

/// Has the kernel check the certificate against the supported part of the ontology.
pub(crate) fn supported_part(checked: &Checked, ontology: &Ontology) -> Result<(), Rejection> {
    checked.about(&ontology.terms.vocabulary, &ontology.axioms)
}

/// Why the certificate's models settle nothing about the whole ontology, if that is so.
pub(crate) fn doubt(checked: &Checked, ontology: &Ontology, ignore_unsupported: bool) -> Option<String> {
    let doubtful = !ignore_unsupported && !ontology.skipped.is_empty() && !checked.certificate().models.is_empty();
    doubtful.then(|| {
        let skipped = counted(ontology.skipped.len(), "skipped statement");
        format!("the supported axioms have a countermodel, which the {skipped} may rule out")
    })
}

/// The certificate with an ontology's labels in place of its own, which anyone could have written.
pub(crate) fn with_labels(checked: Checked, terms: &Vocabulary) -> Result<Checked, Rejection> {
    let vocabulary = relabelled(&checked.certificate().vocabulary, terms);
    if vocabulary == checked.certificate().vocabulary {
        return Ok(checked);
    }
    check(Certificate { vocabulary, ..checked.into_certificate() })
}

/// Whether each pair is one statement, written over the two vocabularies.
pub(crate) fn same_statements<'a>(
    one: &Vocabulary,
    other: &Vocabulary,
    pairs: impl IntoIterator<Item = (&'a Axiom, &'a Axiom)>,
) -> bool {
    let (mut target, (ones, others)): (Target, (Vec<_>, Vec<_>)) = (Target::default(), pairs.into_iter().unzip());
    let mut import = |terms, axioms: Vec<&Axiom>| {
        let mut import = target.import(terms);
        Vec::from_iter(axioms.into_iter().map(|axiom| import.axiom(axiom)))
    };
    import(one, ones) == import(other, others)
}
