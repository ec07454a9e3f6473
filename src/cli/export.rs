//! `alcert export`: a checked certificate in another format.

use std::path::PathBuf;

use alcert_checker::Fault;
use alcert_exporters::{Format, Options, export};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::files::{self, Plan};
use super::flags::{LatexArgs, OutputArgs};
use super::input::{self, Refusal};
use super::limits::{LimitArgs, Limits};
use super::{keep, stopped};
use crate::answer::lookup::pick;
use crate::answer::status::Status;
use crate::read::query_over;
use crate::syntax::wording::statement;

const EXAMPLES: &str = "\
Examples:
  alcert export proof.ron --to english
  alcert export proof.ron --to bussproofs --width 8.5cm -o figure.tex
  alcert export proof.ron --to svg --condensed -o figure.svg
  alcert export pizza.cert --query 'Margherita SubClassOf Pizza' --to coq -o Margherita.v";

/// Check a certificate, and write it for LaTeX, the web, Coq, Lean or a reader
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The certificate, in either encoding
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// The format
    #[arg(long, value_name = "FORMAT", value_parser = formats(), ignore_case = true)]
    to: Format,
    /// Export this claim alone, or a subsumption that follows from a certified hierarchy
    #[arg(short, long, value_name = "Q")]
    query: Option<String>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    latex: LatexArgs,
    /// Draw one inference for each run of bookkeeping steps, labelled with its axioms
    #[arg(long, help_heading = "Figures")]
    condensed: bool,
    /// Put each turnstile under the one above it
    #[arg(long, help_heading = "Figures")]
    align: bool,
    /// Keep names whole, even where initials would save splitting the proof
    #[arg(long, help_heading = "Figures")]
    full_names: bool,
    #[command(flatten)]
    limits: LimitArgs,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name())).try_map(|name| name.parse::<Format>())
}

pub(super) fn run(args: &Args) -> Result<Status, Fault> {
    let output = args.output.destination(&mut Plan::new([&args.certificate], false)?)?;
    let limits = args.limits.start()?;
    match limits.guard(|| text(args, &limits), stopped) {
        Ok(text) => output.write(text).map(|()| Status::Yes),
        Err(refusal) => Ok(refusal.report()),
    }
}

fn text(args: &Args, limits: &Limits) -> Result<String, Refusal> {
    let bytes = files::read(&args.certificate)?;
    limits.phase("checking");
    let mut checked = input::checked(&files::name_of(&args.certificate), &bytes)?;
    if let Some(text) = &args.query {
        let (terms, query) = query_over(&checked.certificate().vocabulary, text)?;
        checked = pick(checked, &terms, &query)?.ok_or_else(|| {
            Refusal::no(
                Fault::new(format!("the certificate neither proves nor refutes {}", statement(&terms, &query)))
                    .with_help("`alcert check --all` lists its claims"),
            )
        })?;
    }
    limits.phase("exporting");
    let mut options = Options::default();
    (options.standalone, options.width) = (args.latex.standalone, args.latex.width);
    (options.align, options.full_names, options.condensed) = (args.align, args.full_names, args.condensed);
    Ok(export(keep(checked), args.to, &options)?)
}
