//! The choice of engine for one query.
//!
//! `auto` decides first, since only that can say no. If the query follows, it cuts the axioms down to a minimal set and
//! gives those to the connection prover, whose proofs read best. What only the rules of OWL 2 DL can prove, it gives
//! that prover as further axioms. Each of these stages has a budget of steps, never of time, and falls back on the
//! decision engine's proof when that runs out.

use alcert_checker::data::{Axiom, AxiomId, Certificate, Evidence};

use crate::budget::{Budget, Stop};
use crate::certificate::shrink::shrink;
use crate::certificate::tidy::tidy;
use crate::certificate::trim::{cited_by, trim};
use crate::connection::convert::{Converted, convert};
use crate::connection::{self, ConnectionProof, Failure, leaves};
use crate::decide::decide;
use crate::read::ontology::Ontology;
use crate::syntax::problem::Problem;
use crate::syntax::terms::Terms;

/// A proof of more steps than this is left as the decision engine made it: nobody will read it.
const READABLE_STEPS: usize = 20_000;

/// The steps that cutting down the axioms may take.
const MINIMISING_STEPS: u64 = 3_000_000;

/// The steps that the connection prover may take under `auto`.
const CONNECTION_STEPS: u64 = 3_000_000;

/// How to answer a query.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Decides, and then looks for a connection proof from a minimal set of axioms.
    #[default]
    Auto,
    /// The connection prover alone. It cannot refute.
    Connection,
    /// The decision engine alone.
    Decide,
}

/// The most axioms of a countermodel that keep their source.
const LISTED_AXIOMS: usize = 60;

/// An answer that has not been checked yet.
pub(crate) struct Found {
    /// It has one claim, and only what that needs.
    pub certificate: Certificate,
    /// The engine that made it.
    pub engine: Engine,
    pub connection: Option<Converted>,
}

/// Proves or refutes a query from the supported axioms.
pub(crate) fn answer(ontology: &Ontology, query: &Axiom, engine: Engine, budget: &Budget) -> Result<Found, Stop> {
    let (vocabulary, axioms) = (&ontology.terms.vocabulary, &ontology.axioms);
    let problem = |chosen: &[AxiomId]| Problem::extract(vocabulary, axioms, chosen, query, |id| ontology.source(id));
    if engine == Engine::Connection {
        return connect(ConnectionProof::of(problem(&connection::select(vocabulary, axioms, query))), budget);
    }
    let decided = |certificate: Certificate| Found { certificate, engine: Engine::Decide, connection: None };
    let mut certificate = decide(&ontology.terms, axioms, query, budget)?;
    if let Evidence::Countermodel(_) = certificate.claims[0].evidence {
        // An explanation lists all the axioms of a small ontology, and of a large one those about the query's sides.
        let about = |axiom: &Axiom| axiom.concepts().any(|side| query.concepts().any(|asked| asked == side));
        let shown = (0..axioms.len()).filter(|&row| axioms.len() <= LISTED_AXIOMS || about(&axioms[row]));
        certificate.sources = shown.take(LISTED_AXIOMS).filter_map(|row| ontology.source(AxiomId::new(row))).collect();
        return Ok(decided(shrink(&certificate, 0)));
    }
    let cited = cited_by(&certificate, &certificate.claims);
    certificate.sources = cited.iter().filter_map(|&id| ontology.source(id)).collect();
    let mut certificate = trim(certificate);
    if certificate.steps.len() > READABLE_STEPS {
        return Ok(decided(certificate));
    }
    if engine != Engine::Auto {
        return Ok(decided(tidy(certificate)));
    }
    let mut problem = problem(&cited);
    or_else_nothing(budget.within(MINIMISING_STEPS, || minimise(&mut problem, &mut certificate, budget)))?;
    let certificate = tidy(certificate);
    // A proof that needs no leaf keeps the problem's own order of names.
    let posed = leaves::pose(&certificate)
        .map(|posed| if posed.leaves.is_empty() { ConnectionProof::of(problem) } else { posed });
    let found = posed.map(|posed| or_else_nothing(budget.within(CONNECTION_STEPS, || connect(posed, budget))));
    Ok(found.transpose()?.flatten().unwrap_or_else(|| decided(certificate)))
}

/// Forgives the ways of stopping that are the same on every machine.
fn or_else_nothing<T>(result: Result<T, Stop>) -> Result<Option<T>, Stop> {
    match result {
        Err(Stop::Steps | Stop::GaveUp(_)) => Ok(None),
        result => result.map(Some),
    }
}

/// Finds the derivations of a problem, and converts them. It keeps only the leaves that they use.
pub(crate) fn connect(posed: ConnectionProof, budget: &Budget) -> Result<Found, Stop> {
    let mut proof = connection::prove(posed, budget)?;
    while let Some(fewer) = leaves::without_unused(&proof) {
        proof = connection::prove(fewer, budget)?;
    }
    let (certificate, converted) = convert(proof, budget).map_err(|failure| match failure {
        Failure::Limit(stop) => stop,
        Failure::Flaw(fault) => Stop::GaveUp(format!("the conversion failed: {fault}; this is a defect in alcert")),
    })?;
    Ok(Found { certificate, engine: Engine::Connection, connection: Some(converted) })
}

/// Drops axioms for as long as the query still follows, and keeps `proof` a proof from those that are left.
fn minimise(problem: &mut Problem, proof: &mut Certificate, budget: &Budget) -> Result<(), Stop> {
    // The axioms before this row are known to be needed, so every smaller set has them too.
    let mut row = 0;
    while row < problem.axioms.len() {
        let Problem { vocabulary, axioms, sources, query } = &*problem;
        budget.spend(32 * vocabulary.concepts.len() as u64)?;
        let others = [&axioms[..row], &axioms[row + 1..]].concat();
        let mut found = decide(&Terms::new(vocabulary.clone()), &others, query, budget)?;
        if let Evidence::Countermodel(_) = found.claims[0].evidence {
            row += 1;
            continue;
        }
        let cited = cited_by(&found, &found.claims);
        let kept = Vec::from_iter(cited.iter().map(|id| AxiomId(id.0 + u32::from(id.index() >= row))));
        let source = |id: AxiomId| sources.iter().find(|source| source.axiom == id).cloned();
        *problem = Problem::extract(vocabulary, axioms, &kept, query, source);
        found = trim(found);
        found.sources = problem.sources.clone();
        *proof = found;
    }
    Ok(())
}
