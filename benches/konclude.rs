//! Certified classification against Konclude's uncertified one: `cargo bench --bench konclude -- FILE…`
//!
//! It needs `Konclude` and GNU `time` on the `PATH`, and files in functional syntax or OWL/XML, which both programs read.

pub mod programs;

use programs::{ALCERT, arguments, median};

const RUNS: usize = 5;

fn main() {
    let files = arguments();
    if files.is_empty() {
        return println!("konclude: name some ontologies after --");
    }
    let folder = tempfile::tempdir().expect("a temporary folder");
    let (hierarchy, certificate) = (folder.path().join("hierarchy.owx"), folder.path().join("certificate"));
    // With one worker Konclude can hang.
    let workers = std::thread::available_parallelism().map_or(2, usize::from).max(2).to_string();
    println!(
        "| ontology | Konclude | `certify` | ratio | `check` | ratio | Konclude's memory | memory | certificate |"
    );
    println!("| --- |{}", " ---: |".repeat(8));
    let mut ratios: Vec<[f64; 2]> = Vec::new();
    for file in &files {
        let peer = median(RUNS, &[&"Konclude", &"classification", &"-w", &workers, &"-i", file, &"-o", &hierarchy]);
        let made = median(RUNS, &[&ALCERT, &"certify", file, &"--ignore-unsupported", &"-o", &certificate]);
        let checked = median(RUNS, &[&ALCERT, &"check", &certificate]);
        let [making, checking] = [made, checked].map(|cost| cost.seconds / peer.seconds);
        println!(
            "| {} | {:.2} s | {:.2} s | {making:.2} | {:.2} s | {checking:.2} | {:.0} MB | {:.0} MB | {:.1} MB |",
            file.display(),
            peer.seconds,
            made.seconds,
            checked.seconds,
            peer.megabytes,
            made.megabytes,
            certificate.metadata().expect("the certificate was written").len() as f64 / 1e6,
        );
        ratios.push([making, checking]);
    }
    let mean = |column: usize| (ratios.iter().map(|row| row[column].ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("| geometric mean | | | {:.2} | | {:.2} | | | |", mean(0), mean(1));
}
