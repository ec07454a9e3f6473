//! Holds the kernel and the checker of `checker/coq` against each other.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;

use alcert_checker::data::MAGIC;
use alcert_checker::{Certificate, check, decode};
use quickcheck::Gen;

use super::disturb::disturb;

/// The folder of the Coq development, once `make` has run in it.
pub static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = package.join(if package.join("checker").is_dir() { "checker/coq" } else { "coq" });
    let make = Command::new("make").arg("-C").arg(&folder).output().expect("make is installed");
    assert!(make.status.success(), "{}", String::from_utf8_lossy(&make.stderr));
    folder
});

/// Runs `verified-check` on these bytes.
pub fn verified_check(bytes: &[u8]) -> Output {
    let mut command = Command::new(FOLDER.join("verified-check"));
    let mut child =
        command.arg("-").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(bytes).unwrap();
    child.wait_with_output().unwrap()
}

pub fn encoded(certificate: &Certificate) -> Vec<u8> {
    postcard::to_extend(certificate, MAGIC.to_vec()).unwrap()
}

/// Seeded choices among up to 2³⁰.
pub fn choices(seed: u64) -> impl FnMut(usize) -> usize {
    let (mut generator, digits) = (Gen::from_size_and_seed(100, seed), Vec::from_iter(0..1024));
    move |below| (0..3).fold(0, |sum, _| sum * 1024 + generator.choose(&digits).unwrap()) % below
}

/// How many files both checkers found valid, invalid or unreadable, and on how many one of them had no verdict.
#[derive(Debug, Default)]
pub struct Tally {
    pub valid: usize,
    pub invalid: usize,
    pub unreadable: usize,
    pub undecided: usize,
}

impl Tally {
    /// Panics if both checkers have a verdict on the file, and the two differ. Gives the status, or 3 if either has none.
    #[track_caller]
    pub fn compare(&mut self, bytes: &[u8], about: &str) -> i32 {
        let (kernel, why) = match decode("file", bytes).map(check) {
            Ok(Ok(_)) => (0, "valid".to_owned()),
            Ok(Err(rejection)) => (if rejection.is_limit() { 3 } else { 1 }, rejection.to_string()),
            Err(fault) => (2, fault.to_string()),
        };
        let run = verified_check(bytes);
        let status = run.status.code().filter(|_| !run.stderr.starts_with(b"Fatal error"));
        if status != Some(kernel) && status != Some(3) && (kernel != 3 || status.is_none()) {
            let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join("disagreement.cert");
            std::fs::write(&kept, bytes).unwrap();
            panic!("the kernel says \"{why}\", and verified-check {run:?}, of {about}, kept as {}", kept.display());
        }
        let status = if status == Some(kernel) { kernel } else { 3 };
        *[&mut self.valid, &mut self.invalid, &mut self.unreadable, &mut self.undecided][status as usize] += 1;
        status
    }

    /// Compares the checkers on this many mutations: three in four of the certificate, and the others of its bytes.
    #[track_caller]
    pub fn compare_mutations(&mut self, bytes: &[u8], number: usize, about: &str) {
        let (original, mut choose) = (decode("file", bytes).unwrap(), choices(bytes.len() as u64));
        for round in 0..number {
            let mutated = if round % 4 == 3 {
                let (mut bytes, at) = (bytes.to_vec(), MAGIC.len() + choose(bytes.len() - MAGIC.len()));
                bytes[at] = [bytes[at].wrapping_add(1), bytes[at].wrapping_sub(1), choose(256) as u8][choose(3)];
                bytes
            } else {
                let mut c = original.clone();
                (0..=choose(4) / 3).for_each(|_| disturb(&mut choose, &mut c));
                encoded(&c)
            };
            self.compare(&mutated, &format!("mutation {round} of {about}"));
        }
    }

    /// Panics unless both checkers accepted this many files and rejected as many, and at most one in ten is undecided.
    #[track_caller]
    pub fn assert_at_least(&self, each: usize) {
        println!("{self:?}");
        let decided = self.valid + self.invalid + self.unreadable;
        assert!(self.valid.min(self.invalid) >= each && 9 * self.undecided <= decided, "{self:?}");
    }
}
