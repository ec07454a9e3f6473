//! The time of `alcert convert` against the size of its output, over three decades: `cargo bench --bench conversion`
//!
//! Each family of problems has a connection proof of another shape. The time includes reading that proof, and checking
//! and writing the certificate. It needs GNU `time`.

pub mod programs;

use programs::{ALCERT, median};

const RUNS: usize = 5;
const SCALES: [usize; 4] = [1, 10, 100, 1_000];

/// A name, the number of levels at the smallest scale, the axioms from one level to the next, and the last lines.
type Family = (&'static str, usize, fn(usize, usize) -> String, fn(usize) -> String);

const FAMILIES: [Family; 3] = [
    ("a chain of axioms", 150, |i, j| format!("A{i} ⊑ A{j}\n"), |n| format!("? A0 ⊑ A{n}")),
    (
        "a lemma used twice on each level",
        33,
        |i, j| format!("A{i} ⊑ B{i}\nA{i} ⊑ C{i}\nA{j} ≡ B{i} ⊓ C{i}\n"),
        |n| format!("? A0 ⊑ A{n}"),
    ),
    (
        "two witnesses on each level",
        50,
        |i, j| format!("A{i} ⊑ ∃r.A{j} ⊔ ∃s.A{j}\n"),
        |n| format!("A{n} ⊑ ⊥\n? A0 ⊑ ⊥"),
    ),
];

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let [file, proof, output] = ["problem.alc", "proof.ron", "certificate"].map(|name| folder.path().join(name));
    println!("| proof | steps | certificate | `convert` | for each step |\n| --- |{}", " ---: |".repeat(4));
    for (name, least, level, last) in FAMILIES {
        for levels in SCALES.map(|scale| scale * least) {
            let text = String::from_iter((0..levels).map(|i| level(i, i + 1))) + &last(levels);
            std::fs::write(&file, text).expect("the folder can be written");
            median(1, &[&ALCERT, &"prove", &file, &"--engine", &"connection", &"--connections", &proof, &"--json"]);
            let cost =
                median(RUNS, &[&ALCERT, &"convert", &proof, &"-o", &output, &"--encoding", &"compact", &"--json"]);
            let bytes = std::fs::read(&output).expect("it was written");
            let steps = alcert::decode("certificate", &bytes).expect("it decodes").steps.len();
            let (kilobytes, each) = (bytes.len() / 1_000, 1e6 * cost.seconds / steps as f64);
            println!("| {name} | {steps} | {kilobytes} kB | {:.3} s | {each:.1} µs |", cost.seconds);
        }
    }
}
