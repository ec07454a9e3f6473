//! The outcomes of `certify` and `diff`. Their plain parts cross to Python as JSON.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use alcert::{Edit, Fault, Finding, internal};
use pyo3::prelude::*;

use crate::certificate::Certificate;
use crate::ontology::Loaded;
use crate::work::beside;

/// An outcome, with its list of findings once that is asked for.
struct Listed<T, F> {
    outcome: T,
    findings: OnceLock<Vec<F>>,
}

impl<T: Send + Sync + 'static, F: Send + Sync + 'static> Listed<T, F> {
    fn new(outcome: T) -> Arc<Self> {
        Arc::new(Self { outcome, findings: OnceLock::new() })
    }

    fn ask<R: Send + 'static>(
        self: &Arc<Self>,
        py: Python<'_>,
        ask: impl FnOnce(&Self) -> R + Send + 'static,
    ) -> PyResult<R> {
        let listed = Arc::clone(self);
        beside(py, move |_| Ok(ask(&listed)))
    }
}

#[pyclass(frozen, module = "alcert._native")]
pub struct Certification(Arc<Listed<alcert::Certification, Finding>>, Arc<Loaded>);

impl Certification {
    pub fn new(outcome: alcert::Certification, loaded: Arc<Loaded>) -> Self {
        Self(Listed::new(outcome), loaded)
    }
}

type Links = BTreeMap<String, Vec<String>>;

#[pymethods]
impl Certification {
    fn json(&self, py: Python<'_>) -> PyResult<String> {
        self.0.ask(py, |it| it.outcome.to_json())
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.0.ask(py, |it| it.outcome.to_string())
    }

    fn html(&self, py: Python<'_>) -> PyResult<String> {
        let (listed, loaded) = (Arc::clone(&self.0), Arc::clone(&self.1));
        beside(py, move |_| internal::page(&listed.outcome, &loaded.ontology))
    }

    fn owl(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.0.ask(py, |it| internal::hierarchy(&it.outcome))
    }

    fn warnings(&self) -> &[String] {
        self.0.outcome.warnings()
    }

    fn certificate(&self, py: Python<'_>) -> PyResult<Option<Certificate>> {
        self.0.ask(py, |it| it.outcome.certificate().cloned().map(Certificate::from))
    }

    fn evidence(&self, py: Python<'_>, finding: usize) -> PyResult<Option<Certificate>> {
        self.0.ask(py, move |it| {
            it.outcome.evidence(it.findings.get_or_init(|| it.outcome.findings()).get(finding)?).map(Certificate::from)
        })
    }

    fn inferences(&self, py: Python<'_>) -> PyResult<Option<(Links, Links, Links)>> {
        self.0.ask(py, |it| it.outcome.inferences().map(|all| (all.classes, all.types, all.properties)))
    }
}

#[pyclass(frozen, module = "alcert._native")]
pub struct Difference(Arc<Listed<alcert::Difference, Edit>>);

impl Difference {
    pub fn new(outcome: alcert::Difference) -> Self {
        Self(Listed::new(outcome))
    }
}

#[pymethods]
impl Difference {
    fn json(&self, py: Python<'_>) -> PyResult<String> {
        self.0.ask(py, |it| it.outcome.to_json())
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.0.ask(py, |it| it.outcome.to_string())
    }

    fn markdown(&self, py: Python<'_>) -> PyResult<String> {
        self.0.ask(py, |it| it.outcome.to_markdown())
    }

    fn edits(&self, py: Python<'_>) -> PyResult<String> {
        let listed = Arc::clone(&self.0);
        beside(py, move |_| {
            let edits = listed.findings.get_or_init(|| listed.outcome.edits());
            serde_json::to_string(edits).map_err(|error| Fault::new(error.to_string()))
        })
    }

    /// `place` is the row of an edit, whether the change is gained, and its row.
    fn evidence(&self, py: Python<'_>, place: (usize, bool, usize), refuting: bool) -> PyResult<Option<Certificate>> {
        self.0.ask(py, move |it| {
            let edit = it.findings.get_or_init(|| it.outcome.edits()).get(place.0)?;
            let change = if place.1 { &edit.gained } else { &edit.lost }.get(place.2)?;
            if refuting { it.outcome.countermodel(change) } else { it.outcome.proof(change) }.map(Certificate::from)
        })
    }
}
