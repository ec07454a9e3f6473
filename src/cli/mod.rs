//! The command line: one module a command, and one handler for whatever fails.
//!
//! A command turns its flags into checked values, examines its destinations, does its work under the limits, and only
//! then writes: files first and the verdict last, so that a verdict is never followed by a failure.

mod certify;
mod check;
mod ci;
mod convert;
mod diff;
mod export;
mod files;
mod flags;
mod input;
mod limits;
mod prove;
mod show;
mod signals;
mod snapshot;
mod terminal;
mod translate;

use alcert_checker::Fault;
use clap::{CommandFactory, Parser, Subcommand};

use crate::answer::status::Status;
use crate::budget::Stop;

const AFTER_HELP: &str = "\
Examples:
  alcert prove pizza.owl --query 'Margherita SubClassOf VegetarianPizza' -o proof.ron
  alcert check proof.ron --ontology pizza.owl
  alcert export proof.ron --to bussproofs --standalone -o proof.tex
  alcert certify pizza.owl --claims inferred.owl --complete
  alcert diff old/pizza.owl pizza.owl

A file named - is standard input or standard output.

Exit status:
  0  yes: proved, valid, certified, the snapshots hold, the same
  1  no: refuted, invalid, a wrong or missing claim, a snapshot or an entailment differs
  2  the call or an input could not be read, or an output could not be written
  3  unknown: a limit was reached, or the answer may depend on what was skipped";

/// Certified answers about OWL ontologies: proofs and countermodels that a small kernel re-checks
#[derive(Debug, Parser)]
#[command(name = "alcert", bin_name = "alcert", version, after_help = AFTER_HELP, max_term_width = 110)]
#[command(args_override_self = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    Prove(prove::Args),
    Check(check::Args),
    Export(export::Args),
    Certify(certify::Args),
    Diff(diff::Args),
    Snapshot(snapshot::Args),
    Convert(convert::Args),
    Show(show::Args),
    Translate(translate::Args),
    /// Print a script that completes alcert's commands and flags in a shell
    #[command(after_help = "Example:\n  alcert completions bash > ~/.local/share/bash-completion/completions/alcert")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Runs the command line, and ends the process.
pub fn main() -> ! {
    main_with(std::env::args_os())
}

/// Runs these arguments, of which the first is the program's name, and ends the process.
pub fn main_with(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> ! {
    exit(match Arguments::parse_from(arguments).command {
        Command::Prove(args) => prove::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Export(args) => export::run(&args),
        Command::Certify(args) => certify::run(&args),
        Command::Diff(args) => diff::run(&args),
        Command::Snapshot(args) => snapshot::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Show(args) => show::run(&args),
        Command::Translate(args) => translate::run(&args),
        Command::Completions { shell } => completions(shell),
    })
}

fn completions(shell: clap_complete::Shell) -> Result<Status, Fault> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "alcert", &mut script);
    terminal::print(script).map(|()| Status::Yes)
}

/// Ends the process as a command ended.
fn exit(result: Result<Status, Fault>) -> ! {
    let status = result.unwrap_or_else(|fault| {
        terminal::report(&fault);
        Status::Failed
    });
    std::process::exit(status.code())
}

/// Keeps a value until the process ends. Freeing millions of small parts first would take a good share of a run.
fn keep<T>(value: T) -> &'static mut T {
    Box::leak(Box::new(value))
}

/// Ends a command that has no verdict to print for a limit.
fn stopped(stop: Stop) -> Result<Status, Fault> {
    terminal::report(&Fault::new(stop.to_string()));
    Ok(Status::Unknown)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_and_flag_has_help_and_every_command_an_example() {
        let command = Arguments::command();
        command.clone().debug_assert();
        for command in command.get_subcommands() {
            let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            assert!(examples.contains(&format!("alcert {command}")), "{command} has no example");
            assert!(command.get_arguments().all(|flag| flag.get_help().is_some()), "{command} has a bare flag");
        }
    }
}
