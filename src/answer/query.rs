//! From a query to an answer that may be reported.
//!
//! The engines are not trusted. What they find is an answer only once the kernel has accepted it, its claim is the
//! query, and it is about the ontology.

use alcert_checker::data::{Axiom, Certificate};
use alcert_checker::{Checked, Rejection, check};

use crate::answer::against;
use crate::answer::engine::{self, Engine, Found};
use crate::answer::verbatim::is_verbatim;
use crate::budget::{Budget, Stop};
use crate::connection::convert::Converted;
use crate::read::ontology::Ontology;

/// A query that is proved or refuted.
pub(crate) struct Settled {
    /// A certificate whose one claim is the query.
    pub checked: Checked,
    /// The engine that made it.
    pub engine: Engine,
    pub connection: Option<Converted>,
}

/// Proves or refutes a query. With `ignore_unsupported` the question is about the supported axioms alone.
pub(crate) fn settle(
    ontology: &Ontology,
    query: &Axiom,
    engine: Engine,
    ignore_unsupported: bool,
    budget: &Budget,
) -> Result<Settled, Stop> {
    let Found { certificate, engine, connection } = engine::answer(ontology, query, engine, budget)?;
    let checked = accept(certificate, ontology)?;
    let c = checked.certificate();
    if c.claims.len() != 1
        || !against::same_statements(&ontology.terms.vocabulary, &c.vocabulary, [(query, &c.claims[0].axiom)])
    {
        return Err(defect("the engine answered another query"));
    }
    match against::doubt(&checked, ontology, ignore_unsupported) {
        Some(doubt) => Err(Stop::GaveUp(doubt + "; --ignore-unsupported asks without them")),
        None => Ok(Settled { checked, engine, connection }),
    }
}

/// An engine's certificate, if it is valid and is about the supported part of the ontology.
pub(crate) fn accept(certificate: Certificate, ontology: &Ontology) -> Result<Checked, Stop> {
    let checked = check(certificate).map_err(rejected)?;
    if !is_verbatim(checked.certificate(), &ontology.terms.vocabulary, &ontology.axioms) {
        against::supported_part(&checked, ontology).map_err(rejected)?;
    }
    Ok(checked)
}

/// An unknown answer that is alcert's own fault.
pub(crate) fn defect(what: &str) -> Stop {
    Stop::GaveUp(format!("{what}; this is a defect in alcert"))
}

/// The kernel did not accept what an engine made, so nothing is known.
pub(crate) fn rejected(rejection: Rejection) -> Stop {
    match rejection.is_limit() {
        true => Stop::GaveUp(rejection.to_string()),
        false => defect(&format!("the kernel rejected the engine's certificate: {rejection}")),
    }
}
