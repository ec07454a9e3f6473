//! `alcert._native`: the library's calls as Python sees them. `alcert/` gives them their names, types and documents.
#![cfg(feature = "module")]

mod certificate;
mod ontology;
mod reports;
mod work;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the command line, and ends the process. Only the `alcert` command calls it.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<OsString>) {
    py.detach(|| alcert::cli::main_with(arguments));
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<certificate::Certificate>()?;
    module.add_class::<ontology::Ontology>()?;
    module.add_class::<reports::Certification>()?;
    module.add_class::<reports::Difference>()?;
    module.add_function(wrap_pyfunction!(command, module)?)
}
