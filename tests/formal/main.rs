//! The Coq and Lean exports: their text, and what the real assistants say of it.

#[path = "../common/mod.rs"]
pub mod common;
#[path = "../../checker/tests/support/expressive.rs"]
pub mod expressive;
#[path = "../../checker/tests/support/generate.rs"]
pub mod generate;
#[path = "../../checker/tests/support/samples.rs"]
pub mod samples;
#[path = "../../checker/tests/support/script.rs"]
pub mod script;

mod altered;
mod beyond;
mod cases;
mod coq;
mod lean;
mod pizza;
mod text;
mod values;

use alcert_checker::{Certificate, check};
use alcert_exporters::{Format, Options};

fn export(certificate: &Certificate, format: Format) -> String {
    alcert_exporters::export(&check(certificate.clone()).unwrap(), format, &Options::default()).unwrap()
}
