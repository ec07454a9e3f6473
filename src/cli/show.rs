//! `alcert show`: the stages of the conversion, drawn as in the paper.
//!
//! All four stages of a query that follows are drawn from one checked connection proof, so their positions agree. Any
//! other query still has a matrix and a tree. A small ontology is drawn whole, and of a larger one only what the query
//! needs.

use alcert_checker::data::{Axiom, AxiomId};
use alcert_checker::{Fault, check};

use super::files::Plan;
use super::flags::{LatexArgs, OutputArgs, ProblemArgs};
use super::input::{self, ReadArgs, Refusal};
use super::limits::{LimitArgs, Limits};
use super::{stopped, terminal};
use crate::answer::against::is_proof;
use crate::answer::engine::{Engine, connect};
use crate::answer::query::{defect, rejected, settle};
use crate::answer::status::Status;
use crate::budget::{Budget, Stop};
use crate::connection::show::{Form, Stage, show};
use crate::connection::{ConnectionProof, leaves, select};
use crate::read::ontology::Ontology;
use crate::syntax::problem::Problem;
use crate::syntax::wording::statement;

/// The steps of search for a stage that can be drawn without a proof.
const OPTIONAL_SEARCH: u64 = 200_000_000;

/// An ontology of at most this many axioms is drawn whole.
const FEW_AXIOMS: usize = 6;

const EXAMPLES: &str = "\
Examples:
  alcert show examples/old-lady.alc --stage matrix
  alcert show examples/old-lady.alc --stage tree --to latex --standalone -o tree.tex";

/// Draw the matrix, the formula tree, the connections or the reduction order of a query
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    problem: ProblemArgs,
    /// What to draw
    #[arg(long, ignore_case = true)]
    stage: Stage,
    /// The form
    #[arg(long, value_name = "FORM", default_value = "text", ignore_case = true)]
    to: FormName,
    /// Draw every axiom of a large ontology too, and not just those that the query needs
    #[arg(long)]
    all_axioms: bool,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    latex: LatexArgs,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum FormName {
    Text,
    Latex,
}

pub(super) fn run(args: &Args) -> Result<Status, Fault> {
    let mut plan = Plan::new([&args.problem.file].into_iter().chain(&args.reading.catalog), false)?;
    let output = args.output.destination(&mut plan)?;
    let limits = args.limits.start()?;
    match limits.guard(|| figure(args, &limits, &plan), stopped) {
        Ok(text) => output.write(text).map(|()| Status::Yes),
        Err(refusal) => Ok(refusal.report()),
    }
}

fn figure(args: &Args, limits: &Limits, plan: &Plan) -> Result<String, Refusal> {
    let ontology = args.reading.read(&args.problem.file, plan)?;
    let query = input::one_query(ontology, args.problem.query.as_deref(), &args.problem.file, "show")?;
    let form = match args.to {
        FormName::Text => Form::Text,
        FormName::Latex => Form::Latex { standalone: args.latex.standalone, line: args.latex.width.points() },
    };
    limits.phase("proving");
    let optional = matches!(args.stage, Stage::Matrix | Stage::Tree);
    let budget = if optional { limits.budget(0.5).with_steps(OPTIONAL_SEARCH) } else { limits.budget(1.0) };
    let (terms, axioms) = (&ontology.terms.vocabulary, &ontology.axioms);
    let problem = |chosen: &[AxiomId]| Problem::extract(terms, axioms, chosen, &query, |_| None);
    let whole = args.all_axioms || axioms.len() <= FEW_AXIOMS;
    let whole = whole.then(|| problem(&Vec::from_iter((0..axioms.len()).map(AxiomId::new))));
    let found = connection_proof(ontology, &query, args.reading.ignore_unsupported, &budget);
    let found = match (found, &whole) {
        (Ok(Some(proof)), Some(whole)) if proof.problem.axioms.len() < axioms.len() => from_all(&proof, whole, &budget),
        (found, _) => found,
    };
    let (status, reason) = match found {
        Ok(Some(proof)) => return Ok(show(&proof, args.stage, form)?),
        Ok(None) => (Status::No, "it does not follow".to_owned()),
        Err(stop) => (Status::Unknown, stop.to_string()),
    };
    let message = format!("there is no connection proof of {}: {reason}", statement(terms, &query));
    if !optional {
        let fault = Fault::new(message).with_help("--stage matrix and --stage tree need none");
        return Err(Refusal { status, fault });
    }
    terminal::warn(&message);
    let problem = whole.unwrap_or_else(|| problem(&select(terms, axioms, &query)));
    Ok(show(&ConnectionProof::of(problem), args.stage, form)?)
}

/// A checked connection proof on the positions of all these axioms, with the leaves that a proof from some has.
fn from_all(some: &ConnectionProof, whole: &Problem, budget: &Budget) -> Result<Option<ConnectionProof>, Stop> {
    let posed =
        leaves::widen(some, whole.clone()).ok_or_else(|| defect("the proof has an axiom that the file lacks"))?;
    let found = connect(posed, budget)?;
    check(found.certificate).map_err(rejected)?;
    Ok(found.connection.map(|converted| converted.proof))
}

/// A connection proof whose conversion the kernel has accepted, or `None` if the query is refuted.
fn connection_proof(
    ontology: &Ontology,
    query: &Axiom,
    ignore_unsupported: bool,
    budget: &Budget,
) -> Result<Option<ConnectionProof>, Stop> {
    let settled = settle(ontology, query, Engine::Auto, ignore_unsupported, budget)?;
    if settled.connection.is_none() && is_proof(&settled.checked) {
        return match settle(ontology, query, Engine::Connection, ignore_unsupported, budget) {
            Ok(settled) => Ok(settled.connection.map(|converted| converted.proof)),
            Err(Stop::GaveUp(reason)) => Err(Stop::GaveUp(format!("the decision engine proves it, but {reason}"))),
            Err(stop) => Err(stop),
        };
    }
    Ok(settled.connection.map(|converted| converted.proof))
}
