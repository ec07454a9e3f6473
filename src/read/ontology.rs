//! An ontology as it was read: the supported axioms, where each came from, and what could not be used.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, AxiomId, Source};

pub use super::skipped::Skipped;
use crate::read::{self, Directory, Origins};
use crate::syntax::terms::Terms;

/// How to read an ontology.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The IRI against which relative IRIs are resolved in a file that gives none.
    pub base: Option<String>,
    /// An XML catalog that maps imports to files. It is tried before the `catalog-v001.xml` beside the ontology.
    pub catalog: Option<PathBuf>,
    /// The language of the labels to show, such as `de`. The default is English.
    pub language: Option<String>,
    /// Whether a statement with an ill-typed literal is skipped, and not an error.
    pub(crate) skip_ill_typed: bool,
}

/// The supported part of an ontology, with its imports.
#[derive(Clone, Debug, Default)]
pub struct Ontology {
    pub(crate) terms: Terms,
    pub(crate) axioms: Vec<Axiom>,
    /// The `?` lines of an `.alc` file.
    pub(crate) queries: Vec<Axiom>,
    pub(crate) skipped: Vec<Skipped>,
    pub(crate) warnings: Vec<String>,
    /// One row for each axiom.
    pub(crate) origins: Origins,
    pub(crate) directory: Directory,
}

/// The statements of a claims file, over the vocabulary of an ontology.
#[derive(Clone, Debug, Default)]
pub(crate) struct Claims {
    /// What there is to prove.
    pub axioms: Vec<Axiom>,
    /// For each usable statement, its rows of `axioms`, which are never none. It holds if and only if they all do.
    pub statements: Vec<Range<usize>>,
    /// The statements that cannot be put to the engines.
    pub unusable: Vec<Skipped>,
    /// How many statements claim nothing: annotations, declarations and the header.
    pub annotations: usize,
    /// If most of their names are not the ontology's, that and its likely cause. It is also the first warning.
    pub strangers: Option<String>,
    pub warnings: Vec<String>,
    pub origins: Origins,
}

impl Claims {
    /// The statement that a row of `axioms` came from.
    pub fn source(&self, row: usize) -> Option<Source> {
        self.origins.source(AxiomId::new(row))
    }
}

impl Ontology {
    /// Reads a file, and the local files that it imports. The syntax is told from the content.
    ///
    /// # Errors
    ///
    /// A file cannot be read, breaks its syntax or is past a limit.
    pub fn read(path: &Path, options: &ReadOptions) -> Result<Self, Fault> {
        read::ontology(&path.to_string_lossy(), read::file(path)?, Some(path), options)
    }

    /// Reads the content of a file. `name` is for diagnostics. Imports are found only through the options' catalog.
    ///
    /// # Errors
    ///
    /// The content breaks its syntax or is past a limit.
    pub fn parse(name: &str, bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<Self, Fault> {
        read::ontology(name, bytes.into(), None, options)
    }

    /// What could not be used, in the order of the files.
    pub fn skipped(&self) -> &[Skipped] {
        &self.skipped
    }

    /// What a user should know about the reading, one line each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The files that were read, imports included.
    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        self.origins.files()
    }

    /// Where an axiom came from.
    pub(crate) fn source(&self, axiom: AxiomId) -> Option<Source> {
        self.origins.source(axiom)
    }

    /// Reads one axiom in `.alc` syntax. Only on an `.alc` file may it bring new names.
    pub(crate) fn parse_query(&mut self, text: &str) -> Result<Axiom, Fault> {
        read::query(&mut self.terms, &mut self.directory, text)
    }

    /// Reads a claims file. Its imports are not followed, and names that the ontology lacks join the vocabulary.
    pub(crate) fn parse_claims(
        &mut self,
        name: &str,
        bytes: impl Into<Vec<u8>>,
        options: &ReadOptions,
    ) -> Result<Claims, Fault> {
        read::claims_about(self, name, bytes.into(), options)
    }
}

/// How many there are of each kind, the most frequent first.
pub(crate) fn by_kind(skipped: &[Skipped]) -> Vec<(&str, usize)> {
    let mut counts = BTreeMap::new();
    skipped.iter().for_each(|one| *counts.entry(one.kind.as_str()).or_default() += 1);
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    counts
}
