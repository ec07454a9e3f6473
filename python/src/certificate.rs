//! A certificate that the kernel has accepted.

use std::sync::Arc;

use alcert::{Checked, Encoding, ExportOptions, Fault, internal};
use pyo3::prelude::*;

use crate::ontology::{Ontology, Source};
use crate::work::beside;

#[pyclass(frozen, module = "alcert._native")]
pub struct Certificate(Arc<Checked>);

impl From<Checked> for Certificate {
    fn from(checked: Checked) -> Self {
        Self(Arc::new(checked))
    }
}

#[pymethods]
impl Certificate {
    /// Decodes a certificate and has the kernel check it.
    #[new]
    fn new(py: Python<'_>, source: Source) -> PyResult<Self> {
        beside(py, move |_| {
            let (name, bytes) = match source {
                Source::Content(name, bytes) => (name, bytes),
                Source::File(path) => (path.display().to_string(), internal::file(&path)?),
            };
            let checked = alcert::check(alcert::decode(&name, &bytes)?);
            Ok(checked.map_err(|rejection| rejection.in_file(&name, &bytes))?.into())
        })
    }

    /// The certificate with the ontology's labels, and why its models may not count for the ontology.
    fn about(&self, py: Python<'_>, ontology: &Ontology, ignore_unsupported: bool) -> PyResult<(Self, Option<String>)> {
        let (checked, loaded) = (Arc::clone(&self.0), Arc::clone(&ontology.0));
        beside(py, move |_| {
            let (checked, doubt) = internal::about(Checked::clone(&checked), &loaded.ontology, ignore_unsupported)?;
            Ok((checked.into(), doubt))
        })
    }

    /// The part that settles a query, and whether it is a proof.
    fn pick(&self, py: Python<'_>, query: String, ontology: Option<&Ontology>) -> PyResult<Option<(Self, bool)>> {
        let (checked, loaded) = (Arc::clone(&self.0), ontology.map(|ontology| Arc::clone(&ontology.0)));
        beside(py, move |_| {
            let picked = internal::pick(&checked, loaded.as_ref().map(|loaded| &loaded.ontology), &query)?;
            Ok(picked.map(|picked| (internal::is_proof(&picked), picked)).map(|(proof, picked)| (picked.into(), proof)))
        })
    }

    /// `flags` is `standalone`, `align`, `full_names` and `condensed`.
    fn export(
        &self,
        py: Python<'_>,
        to: String,
        width: Option<String>,
        flags: (bool, bool, bool, bool),
    ) -> PyResult<String> {
        let checked = Arc::clone(&self.0);
        beside(py, move |_| {
            let mut options = ExportOptions::default();
            (options.standalone, options.align, options.full_names, options.condensed) = flags;
            options.width = width.map(|width| width.parse()).transpose()?.unwrap_or_default();
            alcert::export(&checked, to.parse()?, &options)
        })
    }

    fn encode(&self, py: Python<'_>, encoding: Option<String>) -> PyResult<Vec<u8>> {
        let checked = Arc::clone(&self.0);
        beside(py, move |_| {
            let encoding = match encoding.as_deref() {
                None => Encoding::BySize,
                Some("ron") => Encoding::Ron,
                Some("compact") => Encoding::Compact,
                Some(other) => {
                    return Err(Fault::new(format!("`{other}` is not an encoding: they are ron and compact")));
                }
            };
            Ok(alcert::encode(&checked, encoding))
        })
    }

    fn steps(&self) -> usize {
        self.0.steps()
    }

    fn calculus(&self) -> Vec<&'static str> {
        self.0.calculus()
    }

    fn summary(&self, listed: usize) -> String {
        self.0.summary(listed)
    }
}
