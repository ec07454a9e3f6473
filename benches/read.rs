//! How fast ontologies are read: `cargo bench --bench read -- FILE…`. Without files it reads a generated one.

use std::time::Instant;

use alcert::{Ontology, ReadOptions};

const ROUNDS: usize = 7;

/// Labelled classes with a parent and a definition each, in functional syntax.
fn generated(classes: usize) -> Vec<u8> {
    let class = |number: usize| {
        let (parent, filler) = (number / 3, number / 7);
        format!(
            "Declaration(Class(obo:X_{number:07}))\nAnnotationAssertion(rdfs:label obo:X_{number:07} \"class {number}\")\n\
             SubClassOf(obo:X_{number:07} ObjectIntersectionOf(obo:X_{parent:07} \
             ObjectSomeValuesFrom(obo:BFO_0000050 obo:X_{filler:07})))\n"
        )
    };
    let axioms: String = (0..classes).map(class).collect();
    format!("Prefix(obo:=<http://purl.obolibrary.org/obo/>)\nOntology(\n{axioms})\n").into_bytes()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut files = Vec::new();
    for name in std::env::args().skip(1).filter(|argument| !argument.starts_with("--")) {
        files.push((std::fs::read(&name)?, name));
    }
    if files.is_empty() {
        files.push((generated(100_000), "100,000 generated classes".to_owned()));
    }
    println!("      MB        ms      MB/s  (best of {ROUNDS}, from bytes in memory)");
    for (bytes, name) in files {
        let mut best = f64::INFINITY;
        for _ in 0..ROUNDS {
            let (copy, start) = (bytes.clone(), Instant::now());
            let ontology = Ontology::parse(&name, copy, &ReadOptions::default())?;
            best = best.min(start.elapsed().as_secs_f64());
            drop(ontology);
        }
        let megabytes = bytes.len() as f64 / 1e6;
        println!("{megabytes:8.1}  {:8.1}  {:8.0}  {name}", best * 1e3, megabytes / best);
    }
    Ok(())
}
