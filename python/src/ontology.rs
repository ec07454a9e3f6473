//! An ontology, read once and asked many times, from any thread.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use alcert::{Answer, CertifyOptions, Claims, DiffOptions, Engine, Fault, ProveOptions, ReadOptions, internal};
use pyo3::prelude::*;

use crate::certificate::Certificate;
use crate::reports::{Certification, Difference};
use crate::work::{Limits, beside};

/// A path, or a name for diagnostics and the content.
#[derive(FromPyObject)]
pub enum Source {
    Content(String, Vec<u8>),
    File(PathBuf),
}

pub struct Loaded {
    pub ontology: alcert::Ontology,
    options: ReadOptions,
    /// Copies that no query is using. A query may add names, which the next must not see.
    copies: Mutex<Vec<alcert::Ontology>>,
}

impl Loaded {
    fn copies(&self) -> MutexGuard<'_, Vec<alcert::Ontology>> {
        self.copies.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[pyclass(frozen, module = "alcert._native")]
pub struct Ontology(pub Arc<Loaded>);

/// The kind, text, file and line of a skipped statement, and whether it was used in part.
type Skipped<'a> = (&'a str, &'a str, &'a str, Option<u32>, bool);

#[pymethods]
impl Ontology {
    #[new]
    fn new(
        py: Python<'_>,
        source: Source,
        base: Option<String>,
        catalog: Option<PathBuf>,
        language: Option<String>,
    ) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        (options.base, options.catalog, options.language) = (base, catalog, language);
        beside(py, move |_| {
            let ontology = match source {
                Source::Content(name, bytes) => alcert::Ontology::parse(&name, bytes, &options)?,
                Source::File(path) => alcert::Ontology::read(&path, &options)?,
            };
            Ok(Self(Arc::new(Loaded { ontology, options, copies: Mutex::default() })))
        })
    }

    fn skipped(&self) -> Vec<Skipped<'_>> {
        self.0.ontology.skipped().iter().map(|it| (&*it.kind, &*it.text, &*it.file, it.line, it.partly_used)).collect()
    }

    fn warnings(&self) -> &[String] {
        self.0.ontology.warnings()
    }

    /// The query as alcert writes it, the verdict, the certificate, and why there is none.
    fn prove(
        &self,
        py: Python<'_>,
        query: String,
        engine: String,
        limits: Limits,
    ) -> PyResult<(String, &'static str, Option<Certificate>, Option<String>)> {
        let loaded = Arc::clone(&self.0);
        beside(py, move |interrupt| {
            let mut options = ProveOptions::default();
            (options.timeout, options.memory) = (limits.timeout()?, limits.memory()?);
            (options.ignore_unsupported, options.interrupt) = (limits.ignore_unsupported, Some(interrupt));
            options.engine = match &*engine {
                "auto" => Engine::Auto,
                "connection" => Engine::Connection,
                "decide" => Engine::Decide,
                _ => {
                    return Err(Fault::new(format!(
                        "`{engine}` is not an engine: they are auto, connection and decide"
                    )));
                }
            };
            let spare = loaded.copies().pop();
            let mut copy = spare.unwrap_or_else(|| loaded.ontology.clone());
            let (query, answer, is_unchanged) = internal::ask(&mut copy, &query, &options)?;
            loaded.copies().extend(is_unchanged.then_some(copy));
            Ok(match answer {
                Answer::Proved(proof) => (query, "proved", Some(proof.into()), None),
                Answer::Refuted(model) => (query, "refuted", Some(model.into()), None),
                Answer::Unknown(reason) => (query, "unknown", None, Some(reason)),
            })
        })
    }

    /// `wanted` is `complete`, `types`, `properties` and `coherent`.
    fn certify(
        &self,
        py: Python<'_>,
        claims: Option<Source>,
        wanted: (bool, bool, bool, bool),
        limits: Limits,
    ) -> PyResult<Certification> {
        let loaded = Arc::clone(&self.0);
        beside(py, move |interrupt| {
            let mut options = CertifyOptions::default();
            (options.complete, options.types, options.properties, options.coherent) = wanted;
            (options.timeout, options.memory) = (limits.timeout()?, limits.memory()?);
            (options.ignore_unsupported, options.interrupt) = (limits.ignore_unsupported, Some(interrupt));
            let claims = claims.map(|source| match source {
                Source::Content(name, bytes) => Ok(Claims::new(&name, bytes, &loaded.options)),
                Source::File(path) => Claims::read(&path, &loaded.options),
            });
            let outcome = alcert::certify(&loaded.ontology, claims.transpose()?, &options)?;
            Ok(Certification::new(outcome, loaded))
        })
    }

    /// `wanted` is `types` and `properties`.
    fn diff(&self, py: Python<'_>, new: &Self, wanted: (bool, bool), limits: Limits) -> PyResult<Difference> {
        let (old, new) = (Arc::clone(&self.0), Arc::clone(&new.0));
        beside(py, move |interrupt| {
            let mut options = DiffOptions::default();
            (options.types, options.properties) = wanted;
            (options.timeout, options.memory) = (limits.timeout()?, limits.memory()?);
            (options.ignore_unsupported, options.interrupt) = (limits.ignore_unsupported, Some(interrupt));
            Ok(Difference::new(alcert::diff(&old.ontology, &new.ontology, &options)))
        })
    }
}
