//! Makes inputs for whole programs, and runs and times them.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

/// The optimised build of the program.
pub const ALCERT: &str = env!("CARGO_BIN_EXE_alcert");

/// What one run took.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// Wall time.
    pub seconds: f64,
    /// Peak resident memory.
    pub megabytes: f64,
    /// The exit status.
    pub status: i32,
}

/// The arguments that follow `--` on cargo's command line.
pub fn arguments() -> Vec<PathBuf> {
    std::env::args_os().skip(1).filter(|argument| argument != "--bench").map(PathBuf::from).collect()
}

/// Runs a command under GNU `time`, which reports the memory.
pub fn measure(command: &[&dyn AsRef<OsStr>]) -> Cost {
    let mut timed = Command::new("time");
    timed.args(["-f", "\n%M"]).args(command.iter().map(|word| word.as_ref())).stdout(Stdio::null());
    let start = Instant::now();
    let output = timed.output().expect("GNU time is installed");
    let seconds = start.elapsed().as_secs_f64();
    let report = String::from_utf8_lossy(&output.stderr);
    let kibibytes: f64 = report.lines().last().and_then(|line| line.parse().ok()).expect("time reports the memory");
    Cost { seconds, megabytes: kibibytes * 1024.0 / 1e6, status: output.status.code().unwrap_or(-1) }
}

/// The run of median time out of several, all of which must succeed.
pub fn median(runs: usize, command: &[&dyn AsRef<OsStr>]) -> Cost {
    let mut costs = Vec::from_iter((0..runs).map(|_| measure(command)));
    let words = Vec::from_iter(command.iter().map(|word| word.as_ref()));
    assert!(costs.iter().all(|cost| cost.status == 0), "{words:?} ended with status {}", costs[0].status);
    costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    costs[runs / 2]
}

/// A linear congruential generator, so that the files are the same everywhere.
pub struct Random(pub u64);

impl Random {
    /// A number from 0 up to the bound, which it does not reach.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

/// Writes axioms in functional syntax.
pub fn write_ontology(file: &Path, axioms: &[String]) {
    let prefixes = "Prefix(:=<http://example.org/>)\nPrefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)";
    std::fs::write(file, format!("{prefixes}\nOntology(\n{}\n)\n", axioms.join("\n"))).expect("the file is written");
}
