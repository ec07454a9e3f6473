//! How converting and checking grow with a chain of axioms, and the connection prover on the pizza ontology:
//! `cargo bench --bench connection -- [PIZZA]`. It needs GNU `time`.

pub mod programs;

use programs::{ALCERT, arguments, median};

const RUNS: usize = 9;
const LENGTHS: [usize; 3] = [1_000, 10_000, 100_000];
const PIZZA: [&str; 3] = ["Margherita ⊑ CheeseyPizza", "Margherita ⊑ VegetarianPizza", "CheeseyVegetableTopping ⊑ ⊥"];

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let [file, proof] = ["chain.alc", "chain.ron"].map(|name| folder.path().join(name));
    println!("| axioms | `prove --engine connection` | `convert`, which also checks | against the row above |");
    println!("| ---: | ---: | ---: | ---: |");
    let mut before = None;
    for length in LENGTHS {
        let axioms = String::from_iter((0..length).map(|i| format!("A{i} ⊑ A{}\n", i + 1)));
        std::fs::write(&file, format!("{axioms}? A0 ⊑ A{length}\n")).expect("the folder can be written");
        let found =
            median(1, &[&ALCERT, &"prove", &file, &"--engine", &"connection", &"--connections", &proof, &"--json"]);
        let seconds = median(RUNS, &[&ALCERT, &"convert", &proof, &"--json"]).seconds;
        let ratio = before.replace(seconds).map_or(String::new(), |before: f64| format!("{:.1}", seconds / before));
        println!("| {length} | {:.3} s | {seconds:.3} s | {ratio} |", found.seconds);
    }
    for pizza in arguments() {
        println!("\n| query | `prove --engine connection`, reading included |\n| --- | ---: |");
        for query in PIZZA {
            let cost = median(RUNS, &[&ALCERT, &"prove", &pizza, &"--query", &query, &"--engine", &"connection"]);
            println!("| `{query}` | {:.3} s |", cost.seconds);
        }
    }
}
