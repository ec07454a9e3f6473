//! What release 0.1.0 (commit e8f16df) offered, which every later one must keep.
//!
//! That release wrote `calls.txt`, and the certificates, summaries and connection proof in `files/`. If a test here
//! fails, mend the product and leave them as they are.

#[path = "../common/mod.rs"]
pub mod common;

mod certificates;
mod commands;
mod library;

use std::fs;
use std::path::PathBuf;

use common::{Sandbox, repository};

fn path(name: &str) -> PathBuf {
    repository("tests/released/files").join(name)
}

fn bytes(name: &str) -> Vec<u8> {
    fs::read(path(name)).unwrap()
}

/// A folder with a copy of `files/`.
fn files() -> Sandbox {
    let sandbox = Sandbox::new();
    for entry in fs::read_dir(path("")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        sandbox.write(&name, bytes(&name));
    }
    sandbox
}
