//! How the size of a Coq export, and the time that coqc takes, grow with the certificate.
//!
//! `cargo bench --bench coq` needs coqc. It fails if 10,000 steps take two minutes or more.

#[path = "../checker/tests/support/samples.rs"]
pub mod samples;
#[path = "../checker/tests/support/script.rs"]
pub mod script;

use std::error::Error;
use std::process::Command;
use std::time::{Duration, Instant};

use alcert_exporters::{Format, Options, export};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    println!("{:>8} {:>8} {:>10} {:>8}", "axioms", "steps", "bytes", "coqc");
    for axioms in [500, 1500, 5001] {
        let checked = alcert_checker::check(script::script(&samples::chain(axioms, (0, 0))))?;
        let text = export(&checked, Format::Coq, &Options::default())?;
        std::fs::write(folder.path().join("Chain.v"), &text)?;
        let start = Instant::now();
        let status = Command::new("coqc").arg("Chain.v").current_dir(folder.path()).status();
        let (status, time) = (status.map_err(|error| format!("cannot run coqc: {error}"))?, start.elapsed());
        println!("{axioms:>8} {:>8} {:>10} {:>6.1} s", checked.steps(), text.len(), time.as_secs_f64());
        if !status.success() || time >= Duration::from_secs(120) {
            return Err("coqc rejected the export, or took two minutes or more".into());
        }
    }
    Ok(())
}
