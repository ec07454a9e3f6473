//! How often `--engine auto` gives a connection-derived proof: `cargo bench --bench auto -- FILE…`
//!
//! From each ontology it draws subsumptions between named classes that are entailed and not stated. Each is one run of
//! `alcert prove`, so its time includes reading the file.

pub mod programs;

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use alcert_checker::data::{Axiom, Certificate, Concept};
use programs::{ALCERT, arguments};
use quickcheck::Gen;

const QUERIES: usize = 200;

fn main() {
    let files = arguments();
    if files.is_empty() {
        return println!("auto: name some ontologies after --");
    }
    println!("| ontology | queries | by connections | median time | longest time | most connections |");
    println!("| --- |{}", " ---: |".repeat(5));
    for file in &files {
        let (mut seconds, mut connected, mut most) = (Vec::new(), 0, 0);
        for query in queries(file) {
            let start = Instant::now();
            let output = Command::new(ALCERT).arg("prove").arg(file).args(["--query", &query, "--json"]).output();
            seconds.push(start.elapsed().as_secs_f64());
            let answer: serde_json::Value = serde_json::from_slice(&output.expect("alcert runs").stdout).expect("JSON");
            assert_eq!(answer["verdict"], "proved", "{query}");
            match answer["engine"] == "connection" {
                true => connected += 1,
                false => eprintln!("by the decision engine: {query}"),
            }
            most = most.max(answer["connections"].as_u64().unwrap_or(0));
        }
        seconds.sort_by(f64::total_cmp);
        let (count, name) = (seconds.len(), file.display());
        println!(
            "| {name} | {count} | {connected} | {:.3} s | {:.3} s | {most} |",
            seconds[count / 2],
            seconds[count - 1]
        );
    }
}

/// The same random queries on every run, out of the closure of the hierarchy that `certify` finds.
fn queries(file: &Path) -> Vec<String> {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let path = folder.path().join("certificate");
    let made = Command::new(ALCERT).arg("certify").arg(file).args(["--ignore-unsupported", "-o"]).arg(&path).output();
    assert!(made.expect("alcert runs").status.success(), "{} is not classified", file.display());
    let certificate = alcert::decode("certificate", &std::fs::read(path).expect("it was written")).expect("it decodes");
    let (stated, classes) = (pairs(&certificate, &certificate.axioms), &certificate.vocabulary.classes);
    let direct = pairs(&certificate, certificate.claims.iter().map(|claim| &claim.axiom));
    let mut entailed = Vec::new();
    for sub in 0..classes.len() {
        let (mut above, mut pending) = (BTreeSet::new(), vec![sub]);
        while let Some(class) = pending.pop() {
            pending
                .extend(direct.range((class, 0)..(class + 1, 0)).map(|pair| pair.1).filter(|&sup| above.insert(sup)));
        }
        entailed.extend(above.into_iter().map(|sup| (sub, sup)).filter(|pair| pair.1 != sub && !stated.contains(pair)));
    }
    let (mut random, mut drawn) = (Gen::from_size_and_seed(100, 1), BTreeSet::new());
    while drawn.len() < QUERIES.min(entailed.len()) {
        drawn.extend(random.choose(&entailed).copied());
    }
    drawn
        .into_iter()
        .map(|(sub, sup): (usize, usize)| format!("<{}> ⊑ <{}>", classes[sub].id, classes[sup].id))
        .collect()
}

/// The subsumptions between named classes among some axioms.
fn pairs<'a>(certificate: &Certificate, axioms: impl IntoIterator<Item = &'a Axiom>) -> BTreeSet<(usize, usize)> {
    let mut pairs = BTreeSet::new();
    for axiom in axioms {
        let (Axiom::Sub(c, d) | Axiom::Equiv(c, d)) = *axiom else { continue };
        if let (Concept::Class(c), Concept::Class(d)) = (certificate.vocabulary[c], certificate.vocabulary[d]) {
            pairs.insert((c.index(), d.index()));
            pairs.extend(matches!(axiom, Axiom::Equiv(..)).then_some((d.index(), c.index())));
        }
    }
    pairs
}
