//! The kernel and the checker that is proved correct in Coq agree on what the engines write, and on mutations of it.

#[path = "../common/mod.rs"]
pub mod common;
#[path = "../../checker/tests/support/disturb.rs"]
mod disturb;
#[path = "../../checker/tests/support/verified.rs"]
mod verified;

use std::fs;
use std::path::Path;

use common::{Sandbox, corpus, expressive, files_in, repository, text};
use verified::{Tally, encoded};

const CERTIFY: &[&str] = &["certify", "--types", "--properties"];

/// Compares the checkers on the certificate that a command writes of a file, and on mutations. Gives the status of
/// [`Tally::compare`], which is 3 also if there is no certificate.
fn compare(tally: &mut Tally, command: &[&str], file: &Path, mutations: usize) -> i32 {
    let (sandbox, output) = (Sandbox::new(), ["-o", "out.cert", "--encoding", "compact", "--timeout", "60", "--json"]);
    sandbox.alcert(&[command, &output, &[text(file)]].concat());
    let Ok(bytes) = fs::read(sandbox.path("out.cert")) else { return 3 };
    tally.compare_mutations(&bytes, mutations, text(file));
    tally.compare(&bytes, text(file))
}

#[test]
#[ignore = "needs coqc and ocamlopt"]
fn they_agree_on_the_certificates_of_the_release_and_of_the_examples() {
    let mut tally = Tally::default();
    for file in files_in(&repository("tests/released/files"), "cert") {
        assert_eq!(tally.compare(&fs::read(&file).unwrap(), text(&file)), 0);
        tally.compare_mutations(&fs::read(&file).unwrap(), 100, text(&file));
    }
    for file in files_in(&repository("tests/figures/certificates"), "ron") {
        let bytes = encoded(&alcert_checker::decode("file", &fs::read(&file).unwrap()).unwrap());
        assert_eq!(tally.compare(&bytes, text(&file)), 0);
        tally.compare_mutations(&bytes, 100, text(&file));
    }
    for file in files_in(&repository("examples"), "alc") {
        assert_eq!(compare(&mut tally, &["prove"], &file, 100), 0, "{file:?}");
    }
    assert_eq!(compare(&mut tally, CERTIFY, &repository("examples/zoo.ofn"), 100), 0);
    tally.assert_at_least(100);
}

#[test]
#[ignore = "needs coqc, ocamlopt and the corpus"]
fn they_agree_on_the_tests_of_the_w3c() {
    let mut folders = Vec::from_iter(fs::read_dir(corpus("w3c")).unwrap().map(|entry| entry.unwrap().path()));
    folders.sort();
    // The tests named after description logics are there to be hard for a reasoner, and would take most of the time.
    folders.retain(|folder| folder.is_dir() && !text(folder).contains("description-logic"));
    let mut tally = Tally::default();
    let statuses = folders.iter().map(|folder| compare(&mut tally, CERTIFY, &folder.join("premise.ofn"), 12));
    let accepted = statuses.filter(|&status| status == 0).count();
    assert!(10 * accepted >= 9 * folders.len(), "{accepted} of {}", folders.len());
    tally.assert_at_least(300);
}

#[test]
#[ignore = "needs coqc, ocamlopt and the corpus"]
fn they_agree_on_published_ontologies() {
    let mut tally = Tally::default();
    for (file, mutations) in [
        (corpus("onto/people-pets/original.rdf"), 150),
        (corpus("onto/pizza/original.rdf"), 60),
        (corpus("onto/wine/original.rdf"), 30),
        (corpus("onto/galen/original.owx"), 0),
        (expressive("owl-time/whole.ofn"), 100),
        (expressive("owl2bench/whole.ofn"), 30),
        (expressive("ssn/whole.ofn"), 150),
        (expressive("university/whole.ofn"), 150),
    ] {
        assert_eq!(compare(&mut tally, CERTIFY, &file, mutations), 0, "{file:?}");
    }
    tally.assert_at_least(100);
}
