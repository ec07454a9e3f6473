//! The readers against two others, on public data: the OWL API, whose reading the corpus records, and horned-owl.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use horned_owl::io::{ParserConfiguration, ofn, owx};
use horned_owl::ontology::component_mapped::RcComponentMappedOntology;
use horned_owl::ontology::set::SetOntology;

use super::meaning;
use crate::read::ontology::{Ontology, ReadOptions, by_kind};

/// The files of each folder of a part of the corpus whose names pass a test.
pub(super) fn files(part: &str, wanted: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    files_below("ALCERT_CORPUS", "corpus", part, wanted)
}

/// The same in the corpus that a variable names, or else in that folder of `target`.
pub(super) fn files_below(variable: &str, folder: &str, part: &str, wanted: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    let root = std::env::var_os(variable).map_or(Path::new("target").join(folder), PathBuf::from);
    let list =
        |folder: &Path| Vec::from_iter(fs::read_dir(folder).expect("the corpus").map(|entry| entry.unwrap().path()));
    let all = list(&root.join(part)).into_iter().flat_map(|path| if path.is_dir() { list(&path) } else { vec![path] });
    let mut files: Vec<PathBuf> = all.filter(|path| wanted(path.file_name().unwrap().to_str().unwrap())).collect();
    files.sort();
    assert!(!files.is_empty());
    files
}

fn options() -> ReadOptions {
    ReadOptions { base: Some("http://example.org/base".to_owned()), ..ReadOptions::default() }
}

fn read(path: &Path) -> Ontology {
    Ontology::read(path, &options()).unwrap_or_else(|fault| panic!("{}: {fault} {:?}", path.display(), fault.place()))
}

/// Notes the first few members of `needed` that `found` lacks.
pub(super) fn compare(path: &Path, needed: &BTreeSet<String>, found: &BTreeSet<String>, faults: &mut Vec<String>) {
    let lacking = Vec::from_iter(needed.difference(found));
    if !lacking.is_empty() {
        faults.push(format!("{} lacks {}: {:#.400?}", path.display(), lacking.len(), &lacking[..lacking.len().min(3)]));
    }
}

fn classes(ontology: &Ontology) -> BTreeSet<String> {
    ontology.terms.vocabulary.classes.iter().map(|name| name.id.clone()).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn each_published_file_has_the_axioms_and_classes_that_the_owl_api_finds() {
    let mut faults = Vec::new();
    for path in files("onto", |name| name.starts_with("original.") && !name.contains("konclude")) {
        let (ours, theirs) = (read(&path), read(&path.with_file_name("roles.ofn")));
        println!(
            "{}: {} axioms for {}; {:?}",
            path.display(),
            ours.axioms.len(),
            theirs.axioms.len(),
            by_kind(ours.skipped())
        );
        assert_eq!(theirs.skipped(), []);
        compare(&path, &meaning(&theirs), &meaning(&ours), &mut faults);
        compare(&path, &classes(&theirs), &classes(&ours), &mut faults);
        compare(&path.with_file_name("roles.ofn"), &classes(&ours), &classes(&theirs), &mut faults);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs the corpus"]
fn the_rdf_of_each_w3c_test_has_the_axioms_that_the_owl_api_finds() {
    // In these the functional file is no translation of the RDF: it has three equivalent classes for two pairs, an axiom
    // more, an undeclared property as an annotation, or lacks a tautology.
    let others =
        ["-classes-3-", "ontology-annotation-annotation", "Keys-007", "BJP-003/conclusion", "I5.26-009/conclusion"];
    // In these the two files spell a float, a datatype or a list of three same individuals differently.
    let respelt = ["Float-Discrete-001", "literals-ar", "no-builtin-prefixes", "same-individual-3"];
    // Here the RDF is at fault, and is not read as the OWL API reads it: a list has no `rdf:nil`, or a data property has
    // a class for its range.
    let broken = ["Rational-002", "Rational-003", "domain-range-simple", "domain-range-expression"];
    let mut faults = Vec::new();
    for path in files("w3c", |name| name.ends_with(".orig.rdf")) {
        if others.iter().chain(&respelt).chain(&broken).any(|part| path.to_string_lossy().contains(part)) {
            continue;
        }
        let theirs = read(&path.with_extension("").with_extension("ofn"));
        let Ok(ours) = Ontology::read(&path, &options()).map_err(|fault| faults.push(format!("{path:?}: {fault}")))
        else {
            continue;
        };
        let leftovers = ours.skipped().iter().filter(|skipped| skipped.kind == "RDF triple");
        leftovers.for_each(|skipped| println!("{}: {skipped}", path.display()));
        compare(&path, &meaning(&theirs), &meaning(&ours), &mut faults);
        compare(&path.with_extension("ofn"), &meaning(&ours), &meaning(&theirs), &mut faults);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// horned-owl reads each file and writes it as OWL/XML, which must then mean what our own reading of the file means.
#[test]
#[ignore = "needs the corpus"]
fn functional_syntax_is_read_as_horned_owl_reads_it() {
    let (mut faults, mut compared, mut refused) = (Vec::new(), 0, 0);
    for path in ["onto", "w3c", "lwb"].iter().flat_map(|part| files(part, |name| name.ends_with(".ofn"))) {
        // horned-owl writes an `rdf:PlainLiteral` with its language inside the text, where OWL/XML has it outside.
        if path.ends_with("FS2RDF-literals-ar/premise.orig.ofn") {
            continue;
        }
        let (ours, bytes) = (read(&path), fs::read(&path).unwrap());
        let rewritten = stacker::grow(64 << 20, || {
            let (theirs, _): (SetOntology<_>, _) =
                ofn::reader::read(&mut &bytes[..], ParserConfiguration::default()).ok()?;
            owx::writer::write(Vec::new(), &RcComponentMappedOntology::from(theirs), None).ok()
        });
        let Some(rewritten) = rewritten else {
            refused += 1;
            continue;
        };
        let theirs =
            Ontology::parse("theirs", rewritten, &options()).unwrap_or_else(|fault| panic!("{path:?}: {fault}"));
        let summary = |ontology: &Ontology| {
            let skipped = format!("{} skipped", ontology.skipped().len());
            BTreeSet::from_iter(meaning(ontology).into_iter().chain(classes(ontology)).chain([skipped]))
        };
        let (ours, theirs) = (summary(&ours), summary(&theirs));
        compare(&path, &theirs, &ours, &mut faults);
        compare(&path.with_extension("horned"), &ours, &theirs, &mut faults);
        compared += 1;
    }
    println!("{compared} files compared; horned-owl refused {refused}");
    assert!(faults.is_empty() && refused * 20 < compared, "{refused} refused\n{}", faults.join("\n"));
}
