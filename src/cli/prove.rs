//! `alcert prove`: an answer to each query, with its proof or countermodel.
//!
//! The time limit is for the whole call. So that one hard query does not starve the rest, each first gets a short try,
//! and those that need more then share what is left.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use alcert_checker::data::{Axiom, visible};
use alcert_checker::{Checked, Fault, check};
use serde::Serialize;

use super::files::{Output, Plan, name_of};
use super::flags::{CertificateArgs, PrintArgs, ProblemArgs};
use super::input::{self, ReadArgs};
use super::limits::{LimitArgs, Limits};
use super::terminal;
use crate::answer::against::is_proof;
use crate::answer::engine::Engine;
use crate::answer::query::{Settled, settle};
use crate::answer::status::Status;
use crate::budget::Stop;
use crate::certificate::merge::Merger;
use crate::read::ontology::Ontology;
use crate::syntax::wording::{counted, explanation, indented, statement};

/// The most sentences of an explanation, unless all are asked for.
const SENTENCES: usize = 40;

/// The share of the time limit that the short tries take together.
const FIRST_TRIES: f64 = 0.1;

const EXAMPLES: &str = "\
Examples:
  alcert prove examples/old-lady.alc
  alcert prove pizza.owl --query 'Margherita SubClassOf VegetarianPizza' -o proof.ron
  alcert prove pizza.owl --query 'Thing SubClassOf Nothing'    # proved means inconsistent";

/// Prove or refute a query, and print the proof or the countermodel
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    problem: ProblemArgs,
    /// The method
    #[arg(long, default_value = "auto")]
    engine: EngineName,
    #[command(flatten)]
    certificate: CertificateArgs,
    /// Write the connection proof too, which `alcert convert` reads
    #[arg(long, value_name = "OUT")]
    connections: Option<PathBuf>,
    #[command(flatten)]
    print: PrintArgs,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum EngineName {
    /// Decide, then find the proof that reads best
    Auto,
    /// Search for a connection proof and convert it; this never refutes
    Connection,
    /// The decision procedure alone
    Decide,
}

/// The answer to one query. It is the JSON object too.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Answer {
    query: String,
    verdict: &'static str,
    engine: Option<&'static str>,
    steps: usize,
    connections: usize,
    skipped: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip)]
    status: Status,
    /// The lines under the verdict.
    #[serde(skip)]
    body: String,
}

impl Answer {
    pub fn unknown(query: String, skipped: usize, stop: &Stop) -> Self {
        let (reason, body, status) = (Some(stop.to_string()), format!("{stop}\n"), Status::Unknown);
        Self { query, verdict: "unknown", engine: None, steps: 0, connections: 0, skipped, reason, status, body }
    }

    /// The answer in a certificate. It is explained in so many sentences, if any.
    pub fn settled(query: String, skipped: usize, settled: &Settled, sentences: Option<usize>) -> Self {
        let (checked, steps) = (&settled.checked, settled.checked.steps());
        let engine = if settled.engine == Engine::Connection { "connection" } else { "decide" };
        let connections = settled.connection.as_ref().map_or(0, |converted| converted.connections);
        let (verdict, status) = if is_proof(checked) { ("proved", Status::Yes) } else { ("refuted", Status::No) };
        let evidence = match (status, settled.engine) {
            (Status::No, _) if skipped > 0 => "this countermodel, against the supported axioms alone".to_owned(),
            (Status::No, _) => "this countermodel".to_owned(),
            (_, Engine::Connection) => {
                format!("{}, converted from {}", counted(steps, "step"), counted(connections, "connection"))
            }
            _ => format!("{}, from the decision engine", counted(steps, "step")),
        };
        let explained = sentences.map(|sentences| explanation(checked, sentences) + "\n").unwrap_or_default();
        let body = format!("{explained}The kernel checked {evidence}.\n");
        Self { query, verdict, engine: Some(engine), steps, connections, skipped, reason: None, status, body }
    }
}

/// Prints the answers, and gives the status of them all.
pub(super) fn tell<'a>(
    answers: impl IntoIterator<Item = &'a Answer>,
    json: bool,
    plan: &Plan,
) -> Result<Status, Fault> {
    let mut status = Status::Yes;
    for (index, answer) in answers.into_iter().enumerate() {
        if index > 0 && !json {
            terminal::tell("\n", status, plan.stdout_taken())?;
        }
        let text = || format!("{}: {}\n{}", answer.verdict, answer.query, indented(&answer.body, 2));
        if json { terminal::print_json(answer) } else { terminal::tell(&text(), answer.status, plan.stdout_taken()) }?;
        status = status.max(answer.status);
    }
    Ok(status)
}

/// How many sentences to explain an answer in.
pub(super) fn sentences(json: bool, all: bool) -> Option<usize> {
    (!json).then_some(if all { usize::MAX } else { SENTENCES })
}

/// What is known so far. The watchdog reports from it if a limit ends the work.
struct Known {
    skipped: usize,
    queries: Vec<Query>,
}

struct Query {
    text: String,
    answer: Option<Answer>,
    /// Kept only if there is a file to write it to.
    settled: Option<Arc<Settled>>,
}

impl Query {
    fn open(text: String) -> Self {
        Self { text, answer: None, settled: None }
    }
}

struct Call<'a> {
    args: &'a Args,
    limits: Limits,
    plan: Plan,
    certificate: Option<Output>,
    connections: Option<Output>,
    known: Mutex<Known>,
}

pub(super) fn run(args: &Args) -> Result<Status, Fault> {
    if args.engine == EngineName::Decide && args.connections.is_some() {
        return Err(Fault::new("--connections needs a connection proof, and --engine decide makes none"));
    }
    let mut plan = Plan::new([&args.problem.file].into_iter().chain(&args.reading.catalog), args.print.json)?;
    let certificate = args.certificate.destination(&mut plan)?;
    let connections = plan.optional("--connections", args.connections.as_ref())?;
    let unread =
        args.problem.query.clone().unwrap_or_else(|| format!("the queries of {}", name_of(&args.problem.file)));
    let known = Known { skipped: 0, queries: vec![Query::open(visible(&unread).into_owned())] };
    let call = Call { args, limits: args.limits.start()?, plan, certificate, connections, known: Mutex::new(known) };
    call.limits.guard(|| call.answer_all(), |stop| call.finish(&stop))?;
    call.finish(&Stop::Time)
}

impl Call<'_> {
    fn known(&self) -> MutexGuard<'_, Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn answer_all(&self) -> Result<(), Fault> {
        let (args, text) = (self.args, self.args.problem.query.as_deref());
        let ontology = args.reading.read(&args.problem.file, &self.plan)?;
        let queries = match args.connections {
            Some(_) => vec![input::one_query(ontology, text, &args.problem.file, "--connections")?],
            None => input::queries(ontology, text, &args.problem.file)?,
        };
        let open = queries.iter().map(|query| Query::open(statement(&ontology.terms.vocabulary, query)));
        *self.known() = Known { skipped: ontology.skipped().len(), queries: open.collect() };

        self.limits.phase("proving");
        let mut open = Vec::from_iter(queries.iter().enumerate());
        let rounds: &[f64] = if self.limits.timed() && open.len() > 1 { &[FIRST_TRIES, 1.0] } else { &[1.0] };
        let mut done = 0;
        for round in rounds {
            let mut left = open.len() + 1;
            open.retain(|&(row, query)| {
                left -= 1;
                self.limits.advance(done, queries.len());
                let shares = if *round < 1.0 { queries.len() } else { left };
                let answered = self.answer(ontology, row, query, round / shares as f64);
                done += usize::from(answered);
                !answered
            });
        }
        Ok(())
    }

    /// Tries a query for a share of the time that is left. Tells whether that was enough.
    fn answer(&self, ontology: &Ontology, row: usize, query: &Axiom, share: f64) -> bool {
        let args = self.args;
        let engine = match args.engine {
            EngineName::Auto => Engine::Auto,
            EngineName::Connection => Engine::Connection,
            EngineName::Decide => Engine::Decide,
        };
        let result = settle(ontology, query, engine, args.reading.ignore_unsupported, &self.limits.budget(share));
        let (text, skipped) = (statement(&ontology.terms.vocabulary, query), ontology.skipped().len());
        let answer = match result.map(Arc::new) {
            Err(Stop::Time) => return false,
            Err(stop) => Answer::unknown(text, skipped, &stop),
            Ok(settled) => {
                // A limit that is reached while explaining must not cost the verdict.
                let answer = Some(Answer::settled(text.clone(), skipped, &settled, None));
                let wanted = self.certificate.is_some() || self.connections.is_some();
                self.known().queries[row] =
                    Query { text: text.clone(), answer, settled: wanted.then(|| Arc::clone(&settled)) };
                Answer::settled(text, skipped, &settled, sentences(args.print.json, args.print.all))
            }
        };
        self.known().queries[row].answer = Some(answer);
        true
    }

    /// Writes the files and prints the answers. `stop` is the reason for each query that has none.
    fn finish(&self, stop: &Stop) -> Result<Status, Fault> {
        let Known { skipped, queries } = &mut *self.known();
        let settled = Vec::from_iter(queries.iter().filter_map(|query| query.settled.as_deref()));
        if let Some(output) = &self.certificate {
            match settled[..] {
                [] => terminal::warn("no certificate was written, since no query was settled"),
                [one] => output.write_certificate(&one.checked, self.args.certificate.encoding())?,
                _ => output.write_certificate(&joined(&settled)?, self.args.certificate.encoding())?,
            }
        }
        if let Some(output) = &self.connections {
            match settled.first().and_then(|settled| settled.connection.as_ref()) {
                Some(converted) => output.write(converted.proof.to_ron())?,
                None if settled.first().is_some_and(|settled| is_proof(&settled.checked)) => terminal::warn(
                    "no connection proof was written, since the decision engine made the proof; try --engine connection",
                ),
                None => terminal::warn("no connection proof was written, since the query was not proved"),
            }
        }
        let answers = queries.iter_mut().map(|Query { text, answer, .. }| {
            &*answer.get_or_insert_with(|| Answer::unknown(text.clone(), *skipped, stop))
        });
        tell(answers, self.args.print.json, &self.plan)
    }
}

/// One certificate with the claims of all.
fn joined(all: &[&Settled]) -> Result<Checked, Fault> {
    let mut merger = Merger::default();
    all.iter().map(|one| one.checked.certificate()).for_each(|one| merger.add(one, &one.claims));
    check(merger.finish()).map_err(|rejection| Fault::new(format!("cannot join the certificates: {rejection}")))
}
