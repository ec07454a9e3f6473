//! The two streams: results go to standard output, and diagnostics and progress to standard error.
//!
//! A closed pipe is quiet and leaves the exit status as it is. Colour is for terminals, unless `NO_COLOR` is set.
//! Either stream may be a CI log, so what looks like a command to a runner is escaped.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::OnceLock;

use alcert_checker::Fault;
use alcert_checker::data::visible;
use indicatif::ProgressBar;
use miette::{GraphicalReportHandler, GraphicalTheme};
use serde::Serialize;

use crate::answer::status::Status;
use crate::report::ci::{escaped, inert};

/// The line of progress, once work has lasted long enough to show one.
pub(super) static PROGRESS: OnceLock<ProgressBar> = OnceLock::new();

/// Writes to standard output.
pub(super) fn print(bytes: impl AsRef<[u8]>) -> Result<(), Fault> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Fault::new(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes one line of JSON to standard output.
pub(super) fn print_json(value: &impl Serialize) -> Result<(), Fault> {
    let line = serde_json::to_string(value).expect("every key is a string") + "\n";
    print(&*escaped(&line, |c| format!("\\u{:04x}", u32::from(c))))
}

/// Writes to standard error. If that is closed there is nowhere left to report to, and the status still tells.
pub(super) fn eprint(text: &str) {
    eprint_commands(&inert(text));
}

/// Writes to standard error what a CI runner is meant to obey.
pub(super) fn eprint_commands(text: &str) {
    let write = || drop(io::stderr().write_all(text.as_bytes()));
    PROGRESS.get().map_or_else(write, |bar| bar.suspend(write));
}

/// Writes a warning of one line.
pub(super) fn warn(message: &str) {
    eprint(&format!("{}: {}\n", paint("warning", Status::Unknown, colours(&io::stderr())), visible(message)));
}

/// Writes a diagnostic, with its place and advice.
pub(super) fn report(fault: &Fault) {
    let theme = if colours(&io::stderr()) { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    let mut text = String::new();
    let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
    if handler.render_report(&mut text, fault).is_err() {
        text = format!("{fault}\n");
    }
    eprint(&text);
}

/// Whether a stream takes colour.
pub(super) fn colours(stream: &impl IsTerminal) -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}

/// A word in the colour of a status.
pub(super) fn paint(word: &str, status: Status, coloured: bool) -> String {
    let colour = match status {
        Status::Yes => 32,
        Status::Unknown => 33,
        Status::No | Status::Failed => 31,
    };
    if coloured && !word.is_empty() { format!("\x1b[1;{colour}m{word}\x1b[0m") } else { word.to_owned() }
}

/// Writes a result for people, whose first word is its verdict. It goes to standard error if a file has taken
/// standard output.
pub(super) fn tell(text: &str, status: Status, stdout_taken: bool) -> Result<(), Fault> {
    let text = inert(text);
    let (verdict, rest) = text.split_at(text.find(':').unwrap_or(0));
    if stdout_taken {
        eprint(&(paint(verdict, status, colours(&io::stderr())) + rest));
        return Ok(());
    }
    print(paint(verdict, status, colours(&io::stdout())) + rest)
}
