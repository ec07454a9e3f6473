//! Published ontologies, whole, against the counts that come with the corpus.

use std::collections::HashMap;
use std::path::Path;

use crate::common::{Sandbox, corpus, expressive, text};

/// The rows of an `index.tsv`, each by the names of its columns.
fn index(file: &Path) -> Vec<HashMap<String, String>> {
    let table = std::fs::read_to_string(file).unwrap();
    let mut lines = table.lines().map(|line| line.split('\t').map(str::to_owned));
    let header = Vec::from_iter(lines.next().unwrap());
    lines.map(|cells| header.iter().cloned().zip(cells).collect()).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn expressive_ontologies_are_certified_with_their_types() {
    let (dir, rows) = (Sandbox::new(), index(&expressive("index.tsv")));
    assert!(rows.len() > 20);
    for row in rows {
        let file = expressive(&row["name"]).join("whole.ofn");
        if row["consistent"] == "no" {
            dir.alcert(&["prove", text(&file), "--query", "⊤ ⊑ ⊥", "--engine", "decide", "--json"]).exits(0);
            continue;
        }
        let answer = dir.alcert(&["certify", text(&file), "--types", "--json"]).exits(0).json();
        let keys = ["subsumptions", "unsatisfiable", "types"];
        // The corpus's reasoners do not know `xsd:gMonth`, by which `January` can have no member.
        let expected = if row["name"] == "owl-time" { ["22", "1", "37"] } else { keys.map(|key| &row[key][..]) };
        assert_eq!(keys.map(|key| answer[key].to_string()), expected, "{}", row["name"]);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_classic_ontologies_are_certified_as_published() {
    let (dir, mut rows) = (Sandbox::new(), index(&corpus("onto/index.tsv")));
    let names = ["pizza", "wine", "people-pets", "galen", "galen-undoctored", "dolce", "tambis"];
    rows.retain(|row| names.contains(&&row["name"][..]));
    assert_eq!(rows.len(), names.len());
    for row in rows {
        let (file, base) = (corpus("onto").join(&row["name"]).join(&row["original"]), "http://example.org/base");
        let answer = dir.alcert(&["certify", text(&file), "--base", base, "-o", "cert", "--json"]).exits(0).json();
        for key in ["subsumptions", "unsatisfiable"] {
            assert_eq!(answer[key].to_string(), row[&format!("original_{key}")], "{}", row["name"]);
        }
        dir.alcert(&["check", "cert", "--ontology", text(&file), "--base", base]).exits(0);
    }
}
