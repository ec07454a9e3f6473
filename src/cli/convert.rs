//! `alcert convert`: from a connection proof, ours or nanoCoP's, to a checked sequent proof.
//!
//! A proof that has its derivation is converted with no search. For one that only lists its connections, a search puts
//! those in order first.

use std::path::PathBuf;

use alcert_checker::data::{tell_apart, visible};
use alcert_checker::{Fault, check};

use super::files::{self, Plan};
use super::flags::{CertificateArgs, PrintArgs};
use super::input::{ReadArgs, Refusal};
use super::limits::{LimitArgs, Limits};
use super::prove::{self, Answer};
use super::terminal;
use super::translate::whole_problem;
use crate::answer::against;
use crate::answer::engine::Engine;
use crate::answer::query::Settled;
use crate::answer::status::Status;
use crate::budget::Stop;
use crate::connection::convert::convert;
use crate::connection::{ConnectionProof, Failure, fol};
use crate::syntax::wording::statement;

const EXAMPLES: &str = "\
Examples:
  alcert prove examples/old-lady.alc --connections matrix.ron
  alcert convert matrix.ron -o proof.ron
  alcert convert nanocop.out --from nanocop --problem examples/old-lady.alc -o proof.ron";

/// Convert a connection proof into a sequent proof, and check that
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The connection proof
    #[arg(value_name = "CONNECTION_PROOF")]
    proof: PathBuf,
    /// The prover that wrote it
    #[arg(long, value_name = "PROVER", default_value = "alcert", requires_if("nanocop", "problem"))]
    from: Prover,
    /// The file that was translated for nanoCoP, or that alcert's proof must be about
    #[arg(long, value_name = "FILE")]
    problem: Option<PathBuf>,
    /// The query that was translated [default: the ? line of the problem]
    #[arg(short, long, value_name = "Q", requires = "problem")]
    query: Option<String>,
    #[command(flatten)]
    certificate: CertificateArgs,
    #[command(flatten)]
    print: PrintArgs,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Prover {
    /// What `alcert prove --connections` writes
    Alcert,
    /// nanoCoP 2.0's compact term, or its leantptp form
    Nanocop,
}

pub(super) fn run(args: &Args) -> Result<Status, Fault> {
    let mut plan =
        Plan::new([&args.proof].into_iter().chain(&args.problem).chain(&args.reading.catalog), args.print.json)?;
    let output = args.certificate.destination(&mut plan)?;
    let (limits, name) = (args.limits.start()?, visible(&files::name_of(&args.proof)).into_owned());
    let give_up =
        |stop: Stop| prove::tell([&Answer::unknown(format!("the query of {name}"), 0, &stop)], args.print.json, &plan);
    match limits.guard(|| converted(args, &limits, &plan), give_up) {
        Ok(Err(stop)) => give_up(stop),
        Ok(Ok((settled, answer))) => {
            output.iter().try_for_each(|to| to.write_certificate(&settled.checked, args.certificate.encoding()))?;
            prove::tell([&answer], args.print.json, &plan)
        }
        Err(Refusal { status, fault }) => {
            if args.print.json && status != Status::Failed {
                terminal::print_json(&serde_json::json!({ "valid": false, "error": fault.to_string() }))?;
            }
            terminal::report(&fault);
            Ok(status)
        }
    }
}

/// A file that cannot be read is a failure. A proof that can be read, and proves nothing, is a "no". One that reaches a
/// limit is neither.
fn converted(args: &Args, limits: &Limits, plan: &Plan) -> Result<Result<(Settled, Answer), Stop>, Refusal> {
    let (name, bytes) = (files::name_of(&args.proof), files::read(&args.proof)?);
    let mut given = None;
    if let Some(file) = &args.problem {
        let ontology = args.reading.read(file, plan)?;
        given = Some((whole_problem(ontology, args.query.as_deref(), file, "convert")?, &*ontology));
    }
    let proof = match (args.from, &given) {
        (Prover::Nanocop, Some((problem, _))) => {
            fol::for_nanocop(problem)?;
            fol::import(&name, &bytes, problem, &limits.budget(1.0))
        }
        _ => Ok(ConnectionProof::from_ron(&name, &bytes)?),
    };
    limits.phase("converting");
    let converted = proof.and_then(|mut proof| {
        tell_apart(&mut proof.problem.vocabulary);
        proof.check_leaves()?;
        convert(proof, &limits.budget(1.0))
    });
    let (checked, connection) = match converted.map(|(certificate, connection)| (check(certificate), connection)) {
        Ok((Err(rejection), _)) if rejection.is_limit() => return Ok(Err(Stop::GaveUp(rejection.to_string()))),
        Ok((checked, connection)) => (checked?, connection),
        Err(Failure::Limit(stop)) => return Ok(Err(stop)),
        Err(Failure::Flaw(fault)) => return Err(Refusal::no(fault)),
    };
    let mut skipped = 0;
    if let Some((problem, ontology)) = given {
        against::supported_part(&checked, ontology)?;
        if checked.find(&problem.vocabulary, &problem.query)?.is_none() {
            let query = statement(&problem.vocabulary, &problem.query);
            return Err(Refusal::no(Fault::new(format!("{name} does not prove {query}"))));
        }
        skipped = ontology.skipped().len();
    }
    let query = statement(&checked.certificate().vocabulary, &checked.certificate().claims[0].axiom);
    let settled = Settled { checked, engine: Engine::Connection, connection: Some(connection) };
    let answer = Answer::settled(query, skipped, &settled, prove::sentences(args.print.json, args.print.all));
    Ok(Ok((settled, answer)))
}
