//! An axiom that a report points at.

use std::fmt;

use alcert_checker::data::{AxiomId, Certificate, visible};
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::read::ontology::Ontology;
use crate::syntax::wording::statement;

/// An axiom of an ontology, with its place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Cited {
    /// The axiom in `.alc` syntax, by labels.
    pub axiom: String,
    /// The name of its file, without the folder.
    pub file: Option<String>,
    /// Its line, from 1.
    pub line: Option<u32>,
}

impl Cited {
    /// Cites the axioms of a certificate. A large one records few places, so the rest are taken from the ontology
    /// that it was made from.
    pub(crate) fn by<'a>(c: &'a Certificate, ontology: Option<&'a Ontology>) -> impl Fn(AxiomId) -> Self + use<'a> {
        let sources = FxHashMap::from_iter(c.sources.iter().map(|source| (source.axiom, source)));
        let ontology = ontology.filter(|ontology| ontology.axioms.len() == c.axioms.len());
        move |id| {
            let source = sources.get(&id).map(|&source| source.clone()).or_else(|| ontology?.source(id));
            let (line, file) = (source.as_ref().and_then(|source| source.line), source.map(|source| source.file));
            Self { axiom: statement(&c.vocabulary, &c.axioms[id.index()]), file, line }
        }
    }

    /// Cites an axiom of an ontology.
    pub(crate) fn of(ontology: &Ontology, id: AxiomId) -> Self {
        let (source, axiom) =
            (ontology.source(id), statement(&ontology.terms.vocabulary, &ontology.axioms[id.index()]));
        Self { axiom, line: source.as_ref().and_then(|source| source.line), file: source.map(|source| source.file) }
    }

    /// `file:line`
    pub(crate) fn place(&self) -> Option<String> {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        self.file.as_deref().map(|file| format!("{}{line}", visible(file)))
    }
}

impl fmt::Display for Cited {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.axiom, self.place().map(|place| format!("  ({place})")).unwrap_or_default())
    }
}
