//! `alcert-check`, run as a user runs it.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Output, Stdio};

use alcert_checker::data::{MAGIC, MAX_BYTES};

use crate::encoding::{FROZEN_COMPACT, FROZEN_RON};

const PROGRAM: &str = env!("CARGO_BIN_EXE_alcert-check");

fn file(bytes: &[u8]) -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    file
}

/// The exit status, standard output, and standard error with its lines joined.
fn outcome(command: &mut Command) -> (Option<i32>, String, String) {
    let Output { status, stdout, stderr } = command.env("NO_COLOR", "1").output().unwrap();
    let stderr = String::from_utf8(stderr).unwrap();
    let words: Vec<&str> = stderr.split_whitespace().filter(|word| !["│", "|"].contains(word)).collect();
    (status.code(), String::from_utf8(stdout).unwrap(), words.join(" "))
}

#[track_caller]
fn assert_fails(command: &mut Command, status: i32, reason: &str) {
    let (found, stdout, stderr) = outcome(command);
    assert!(found == Some(status) && stdout.is_empty() && stderr.contains(reason), "{found:?} {stdout} {stderr}");
}

#[test]
fn a_valid_certificate_exits_0_from_a_file_or_standard_input() {
    let (text, compact) = (file(FROZEN_RON.as_bytes()), file(FROZEN_COMPACT));
    let (status, stdout, stderr) = outcome(Command::new(PROGRAM).arg(text.path()));
    assert!(stdout.starts_with("valid: 53 steps (borgida, assertions, roles, model)\n"), "{stdout}");
    assert_eq!((status, stderr.as_str()), (Some(0), ""));
    assert_eq!(outcome(Command::new(PROGRAM).arg("-").stdin(File::open(&compact).unwrap())), (status, stdout, stderr));
}

#[test]
fn an_invalid_certificate_exits_1_and_shows_the_step() {
    let forged = file(FROZEN_RON.replacen("rule: LAnd", "rule: LOr", 1).as_bytes());
    for shown in ["step 3 (l⊔) needs a principal formula a ⊔ b, but has A ⊓ B", "(rule: LOr, on: Is("] {
        assert_fails(Command::new(PROGRAM).arg(forged.path()), 1, shown);
    }
}

#[test]
fn an_unreadable_call_or_file_exits_2() {
    assert_fails(&mut Command::new(PROGRAM), 2, "usage: alcert-check [--ids] CERT");
    assert_fails(Command::new(PROGRAM).args(["a", "b"]), 2, "takes one certificate");
    assert_fails(Command::new(PROGRAM).arg("no-such-file"), 2, "cannot read no-such-file");
    assert_fails(Command::new(PROGRAM).arg("."), 2, "cannot read .");
    assert_fails(
        Command::new(PROGRAM).arg("-").stdin(Stdio::null()),
        2,
        "standard input is not a readable certificate",
    );
}

#[test]
fn help_and_version_exit_0() {
    for (flag, shown) in
        [("--help", "Usage:"), ("-h", "Usage:"), ("--version", "alcert-check 0"), ("-V", "alcert-check 0")]
    {
        let (status, stdout, _) = outcome(Command::new(PROGRAM).arg(flag));
        assert!(status == Some(0) && stdout.contains(shown));
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let (certificate, (reader, writer)) = (file(FROZEN_COMPACT), std::io::pipe().unwrap());
    drop(reader);
    let found = outcome(Command::new(PROGRAM).arg(certificate.path()).stdout(writer));
    assert_eq!(found, (Some(0), String::new(), String::new()));
}

#[cfg(target_os = "linux")]
mod capped {
    use super::*;

    /// The program, with 1 GB of address space and 10 s of processor time.
    fn capped(path: &Path) -> Command {
        let mut command = Command::new("sh");
        command.args(["-c", "ulimit -v 1000000 && ulimit -t 10 && exec \"$0\" \"$1\"", PROGRAM]).arg(path);
        command
    }

    /// A file that starts with these bytes, and goes on with zeros up to `length`.
    fn padded(start: &[u8], length: usize) -> tempfile::NamedTempFile {
        let file = file(&[MAGIC, start].concat());
        file.as_file().set_len(length as u64).unwrap();
        file
    }

    #[test]
    fn a_false_length_field_fills_no_memory() {
        // 2³¹ classes, and 2³¹ elements of one model. The zeros that follow are 25 million valid rows of 48 bytes.
        let length = [0x80, 0x80, 0x80, 0x80, 8];
        for start in [&[1][..], &[1, 0, 0, 0, 0, 0, 0, 0, 1]] {
            assert_fails(&mut capped(padded(&[start, &length].concat(), 50_000_000).path()), 2, "it is cut short");
        }
    }

    #[test]
    fn too_many_rows_are_refused() {
        // No claims, and completeness with 2²⁶ empty lists of witnesses.
        let start = [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0x80, 0x80, 0x80, 0x20];
        let file = padded(&start, MAGIC.len() + start.len() + (1 << 26));
        assert_fails(&mut capped(file.path()), 2, "its tables have 67108864 rows, and the limit is 50000000");
    }

    #[test]
    fn a_file_over_the_limit_is_refused() {
        assert_fails(&mut capped(padded(&[], MAX_BYTES + 1).path()), 2, "is larger than the limit of 512 MiB");
    }

    #[test]
    fn a_certificate_past_a_limit_of_the_kernel_exits_3() {
        let file = file(&crate::compact(&crate::limits::copies(20_000, 9000, 1)));
        assert_fails(&mut capped(file.path()), 3, "too large to check: it needs more than 160,000,000 memberships");
    }

    #[test]
    fn a_full_disk_exits_2() {
        let (certificate, full) = (file(FROZEN_COMPACT), File::options().write(true).open("/dev/full").unwrap());
        assert_fails(Command::new(PROGRAM).arg(certificate.path()).stdout(full), 2, "cannot write");
    }
}

#[test]
fn ids_are_shown_on_request() {
    let labelled = file(br#"(version: 1, axioms: [],
        vocabulary: (classes: [(id: "http://x/Cat", label: "dog")], roles: [], individuals: [], concepts: [Class(0), Top]),
        steps: [(rule: RTop, on: Is(1), left: [Is(0)], right: [Is(1)])],
        claims: [(axiom: Sub(0, 1), evidence: Proof([0]))])"#);
    assert!(outcome(Command::new(PROGRAM).arg(labelled.path())).1.contains("dog ⊑ ⊤"));
    assert!(outcome(Command::new(PROGRAM).arg("--ids").arg(labelled.path())).1.contains("<http://x/Cat> ⊑ ⊤"));
    assert!(outcome(Command::new(PROGRAM).arg(labelled.path()).arg("--ids")).1.contains("<http://x/Cat> ⊑ ⊤"));
    assert_fails(Command::new(PROGRAM).arg("--ids"), 2, "takes one certificate");
}
