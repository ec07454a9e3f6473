//! `alcert check`: the kernel's word on a certificate.

use std::path::PathBuf;

use alcert_checker::data::{Axiom, Vocabulary, visible};
use alcert_checker::{Checked, Fault};
use serde::Serialize;

use super::files::{self, Plan};
use super::flags::PrintArgs;
use super::input::{self, ReadArgs, Refusal};
use super::limits::{LimitArgs, Limits};
use super::{keep, terminal};
use crate::answer::against;
use crate::answer::lookup::pick;
use crate::answer::status::Status;
use crate::budget::Stop;
use crate::read::query_over;
use crate::syntax::wording::{counted, statement};

/// The most claims and axioms to list, unless all are asked for.
const LISTED: usize = 20;

const EXAMPLES: &str = "\
Examples:
  alcert check proof.ron
  alcert check proof.ron --ontology pizza.owl --query 'Margherita SubClassOf VegetarianPizza'";

/// Check a certificate with the kernel, and print what it establishes and from which axioms
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The certificate, in either encoding
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// Require the certificate to be about this ontology, and show the ontology's labels
    #[arg(long, value_name = "FILE")]
    ontology: Option<PathBuf>,
    /// Require the certificate to prove this query
    #[arg(short, long, value_name = "Q")]
    query: Option<String>,
    /// Show each name by its id, which is what was checked, and not by its label
    #[arg(long)]
    ids: bool,
    #[command(flatten)]
    print: PrintArgs,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

/// The JSON object. The counts are there once the kernel has accepted the certificate in itself.
#[derive(Debug, Default, Serialize)]
struct Record {
    valid: bool,
    calculus: Vec<&'static str>,
    steps: usize,
    claims: usize,
    complete: bool,
    skipped: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

pub(super) fn run(args: &Args) -> Result<Status, Fault> {
    let plan = Plan::new([&args.certificate].into_iter().chain(&args.ontology), args.print.json)?;
    let (limits, mut record) = (args.limits.start()?, Record::default());
    let give_up = |stop: Stop| {
        refuse(args, Record::default(), Refusal { status: Status::Unknown, fault: Fault::new(stop.to_string()) })
    };
    match limits.guard(|| examine(args, &limits, &plan, &mut record), give_up) {
        Ok(_) if args.print.json => terminal::print_json(&Record { valid: true, ..record })?,
        Ok(text) => terminal::tell(&text, Status::Yes, false)?,
        Err(refusal) => return refuse(args, record, refusal),
    }
    Ok(Status::Yes)
}

fn refuse(args: &Args, record: Record, Refusal { status, fault }: Refusal) -> Result<Status, Fault> {
    let name = visible(&files::name_of(&args.certificate)).into_owned();
    match status {
        Status::Failed => return Err(fault),
        _ if args.print.json => terminal::print_json(&Record { error: Some(fault.to_string()), ..record })?,
        Status::Unknown => terminal::tell(&format!("unknown: {name}\n"), status, false)?,
        _ => terminal::tell(&format!("invalid: {name}\n"), status, false)?,
    }
    terminal::report(&fault);
    Ok(status)
}

/// What the certificate establishes, in words.
fn examine(args: &Args, limits: &Limits, plan: &Plan, record: &mut Record) -> Result<String, Refusal> {
    let bytes = keep(files::read(&args.certificate)?);
    let mut ontology = args.ontology.as_ref().map(|path| args.reading.read(path, plan)).transpose()?;
    limits.phase("checking");
    let mut checked = input::checked(&files::name_of(&args.certificate), bytes)?;
    *record = Record {
        calculus: checked.calculus(),
        steps: checked.steps(),
        claims: checked.certificate().claims.len(),
        complete: checked.hierarchy().is_some(),
        skipped: ontology.as_ref().map_or(0, |ontology| ontology.skipped().len()),
        ..Record::default()
    };
    if let Some(ontology) = &ontology {
        against::supported_part(&checked, ontology)?;
        checked = against::with_labels(checked, &ontology.terms.vocabulary)?;
    }
    match (&args.query, &mut ontology) {
        (None, _) => {}
        (Some(text), Some(ontology)) => {
            let query = ontology.parse_query(text)?;
            checked = proof_of(checked, &ontology.terms.vocabulary, &query)?;
        }
        (Some(text), None) => {
            let (terms, query) = query_over(&checked.certificate().vocabulary, text)?;
            checked = proof_of(checked, &terms, &query)?;
        }
    }
    let checked = keep(checked);
    let mut text = checked.summary_with(if args.print.all { usize::MAX } else { LISTED }, args.ids);
    if let Some((ontology, path)) = ontology.zip(args.ontology.as_ref()) {
        if let Some(doubt) = against::doubt(checked, ontology, args.reading.ignore_unsupported) {
            let fault = Fault::new(doubt).with_help("--ignore-unsupported asks about the supported axioms alone");
            return Err(Refusal { status: Status::Unknown, fault });
        }
        text += &format!("about {}", visible(&files::name_of(path)));
        if record.skipped > 0 && !checked.certificate().models.is_empty() {
            text += &format!(", without its {}", counted(record.skipped, "skipped statement"));
        }
        text += "\n";
    }
    Ok(text)
}

/// The part of the certificate that proves the query.
fn proof_of(checked: Checked, terms: &Vocabulary, query: &Axiom) -> Result<Checked, Refusal> {
    let query_text = statement(terms, query);
    match pick(checked, terms, query)? {
        Some(picked) if against::is_proof(&picked) => Ok(picked),
        Some(_) => {
            Err(Refusal::no(Fault::new(format!("the certificate does not prove {query_text}: it has a countermodel"))))
        }
        None => Err(Refusal::no(Fault::new(format!("the certificate does not prove {query_text}")))),
    }
}
