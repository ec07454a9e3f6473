//! `alcert-check`: the kernel as a program of its own.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use alcert_checker::data::read_limited;
use alcert_checker::{Fault, check, decode};

const USAGE: &str = "\
Checks an alcert certificate, and prints what it establishes and from which axioms.

Usage: alcert-check [--ids] CERT

CERT is a certificate in RON or in the compact encoding, or - for standard input.
--ids shows each name by its id, which is what was checked, and not by its label.
Exit status: 0 valid, 1 invalid, 2 unreadable, 3 too large to check.

Example: alcert-check proof.ron
";

/// The most claims and axioms to list.
const LISTED: usize = 50;

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let result = match &arguments[..] {
        [flag] if flag == "--help" || flag == "-h" => Ok(USAGE.to_owned()),
        [flag] if flag == "--version" || flag == "-V" => Ok(format!("alcert-check {}\n", env!("CARGO_PKG_VERSION"))),
        [path] if path != "--ids" => run(path, false),
        [flag, path] | [path, flag] if flag == "--ids" => run(path, true),
        _ => Err((2, Fault::new("alcert-check takes one certificate").with_help("usage: alcert-check [--ids] CERT"))),
    };
    let written = result.and_then(|text| match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err((2, Fault::new(format!("cannot write: {error}")))),
        _ => Ok(()),
    });
    let Err((status, fault)) = written else { return ExitCode::SUCCESS };
    // With standard error closed there is nowhere left to report to; the status still tells.
    let _ = writeln!(io::stderr(), "{:?}", miette::Report::new(fault));
    ExitCode::from(status)
}

fn run(path: &OsStr, ids: bool) -> Result<String, (u8, Fault)> {
    let name = if path == "-" { "standard input".into() } else { path.to_string_lossy() };
    let bytes = match path == "-" {
        true => read_limited(&name, io::stdin()),
        false => File::open(path)
            .map_err(|error| Fault::new(format!("cannot read {name}: {error}")))
            .and_then(|file| read_limited(&name, file)),
    };
    let bytes = bytes.map_err(|fault| (2, fault))?;
    match check(decode(&name, &bytes).map_err(|fault| (2, fault))?) {
        Ok(checked) => Ok(checked.summary_with(LISTED, ids)),
        Err(rejection) => Err((if rejection.is_limit() { 3 } else { 1 }, rejection.in_file(&name, &bytes))),
    }
}
