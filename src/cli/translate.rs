//! `alcert translate`: a problem as it was read, or in first-order form for another prover.

use std::path::Path;

use alcert_checker::Fault;
use alcert_checker::data::AxiomId;

use super::files::Plan;
use super::flags::{OutputArgs, ProblemArgs};
use super::input::{self, ReadArgs};
use super::limits::LimitArgs;
use super::stopped;
use crate::answer::status::Status;
use crate::connection::fol;
use crate::read::ontology::Ontology;
use crate::syntax::problem::Problem;
use crate::write;

const EXAMPLES: &str = "\
Examples:
  alcert translate pizza.owl --to alc
  alcert translate examples/old-lady.alc --to tptp -o old-lady.p";

/// Write an ontology as it was read, or a problem in first-order form for another prover
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    problem: ProblemArgs,
    /// The syntax
    #[arg(long, value_name = "SYNTAX", ignore_case = true)]
    to: Syntax,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Syntax {
    /// One axiom a line, with what was skipped as comments
    Alc,
    /// TPTP FOF
    Tptp,
    /// nanoCoP's Prolog syntax
    Nanocop,
}

pub(super) fn run(args: &Args) -> Result<Status, Fault> {
    let mut plan = Plan::new([&args.problem.file].into_iter().chain(&args.reading.catalog), false)?;
    let output = args.output.destination(&mut plan)?;
    let translate = || {
        let (ontology, query) = (args.reading.read(&args.problem.file, &plan)?, args.problem.query.as_deref());
        match args.to {
            Syntax::Alc => input::given_queries(ontology, query).and_then(|queries| write::alc(ontology, &queries)),
            Syntax::Tptp => fol::tptp(&whole_problem(ontology, query, &args.problem.file, "--to tptp")?),
            Syntax::Nanocop => fol::nanocop(&whole_problem(ontology, query, &args.problem.file, "--to nanocop")?),
        }
    };
    output.write(args.limits.start()?.guard(translate, stopped)?).map(|()| Status::Yes)
}

/// The one query with every axiom. Another prover is given this problem, so its proof is read against this one.
pub(super) fn whole_problem(
    ontology: &mut Ontology,
    query: Option<&str>,
    file: &Path,
    what: &str,
) -> Result<Problem, Fault> {
    let query = input::one_query(ontology, query, file, what)?;
    let all = Vec::from_iter((0..ontology.axioms.len()).map(AxiomId::new));
    Ok(Problem::extract(&ontology.terms.vocabulary, &ontology.axioms, &all, &query, |id| ontology.source(id)))
}
