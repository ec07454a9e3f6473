//! The time of `alcert convert` against the size of its output, over three decades: `cargo bench --bench conversion`
//!
//! Each family of problems has a connection proof of another shape. The time is processor time, and includes reading that
//! proof, and checking and writing the certificate. It needs bash.

pub mod programs;

use std::ffi::OsStr;
use std::process::{Command, Stdio};

use programs::ALCERT;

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
            seconds(&[&"prove", &file, &"--engine", &"connection", &"--connections", &proof]);
            let convert = || seconds(&[&"convert", &proof, &"-o", &output, &"--encoding", &"compact"]);
            let mut times = [(); RUNS].map(|()| convert());
            times.sort_by(f64::total_cmp);
            let bytes = std::fs::read(&output).expect("it was written");
            let steps = alcert::decode("certificate", &bytes).expect("it decodes").steps.len();
            let (kilobytes, each) = (bytes.len() / 1_000, 1e6 * times[RUNS / 2] / steps as f64);
            println!("| {name} | {steps} | {kilobytes} kB | {:.3} s | {each:.0} µs |", times[RUNS / 2]);
        }
    }
}

/// The processor time of a call that must succeed. Bash tells it to the millisecond, which GNU `time` does not.
fn seconds(arguments: &[&dyn AsRef<OsStr>]) -> f64 {
    let mut timed = Command::new("bash");
    timed.args(["-c", r#"time "$@" --json"#, "bash", ALCERT]).args(arguments.iter().map(|word| word.as_ref()));
    let output =
        timed.env("TIMEFORMAT", "%3U %3S").env("LC_ALL", "C").stdout(Stdio::null()).output().expect("bash runs");
    let report = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{report}");
    let times = report.lines().last().expect("bash reports the time").split(' ');
    times.map(|time| time.parse::<f64>().expect("it is a number")).sum()
}
