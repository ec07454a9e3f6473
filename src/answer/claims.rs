//! One certificate for many claims about an ontology, and for its whole hierarchy.

use alcert_checker::data::{Axiom, Certificate, Concept, Name};

use crate::budget::{Budget, Stop};
use crate::certificate::trim::{cited_by, trim};
use crate::decide::{self, Settled, Task};
use crate::read::ontology::Ontology;

/// The most axioms whose source a certificate records. A source is several times the size of its axiom.
const MAX_SOURCES: usize = 5000;

/// What the decision engine found. Nothing in it has been checked.
pub(crate) struct Certification {
    /// `None` if nothing at all was settled.
    pub certificate: Option<Certificate>,
    /// For each claim given, its row among the certificate's claims, or why it is unknown.
    pub claims: Vec<Result<usize, Stop>>,
    /// The rows of the direct subsumptions, and of the unsatisfiable classes, that the claims given do not imply.
    pub missing: Vec<usize>,
    /// Why the certificate has no evidence of completeness, if that was wanted.
    pub incomplete: Option<Stop>,
    /// The classes that were not classified when a limit struck.
    pub unsettled: Vec<Name>,
}

/// [`settle`], for the classes alone. With `claims: None` the certificate claims the direct hierarchy, and is complete.
#[cfg(test)]
pub(crate) fn certify(
    ontology: &Ontology,
    claims: Option<&[Axiom]>,
    complete: bool,
    budget: &Budget,
    progress: &(dyn Fn(usize, usize) + Sync),
) -> Certification {
    let task = Task {
        axioms: &ontology.axioms,
        claims,
        complete: complete || claims.is_none(),
        types: false,
        properties: false,
        progress,
    };
    settle(ontology, &task, budget)
}

/// Settles as much of a task about the ontology's axioms as the budget allows.
pub(crate) fn settle(ontology: &Ontology, task: &Task<'_>, budget: &Budget) -> Certification {
    let classes = &ontology.terms.vocabulary.classes;
    match decide::settle(&ontology.terms, task, budget) {
        Ok(Settled { mut certificate, claims, missing, incomplete, unsettled, .. }) => {
            let mut cited = cited_by(&certificate, &certificate.claims);
            if cited.len() > MAX_SOURCES {
                // These are the proofs that a report explains.
                let is_bottom = |sup| certificate.vocabulary[sup] == Concept::Bottom;
                let empty = certificate
                    .claims
                    .iter()
                    .filter(|claim| matches!(claim.axiom, Axiom::Sub(_, sup) if is_bottom(sup)));
                cited = cited_by(&certificate, missing.iter().map(|&row| &certificate.claims[row]).chain(empty));
            }
            certificate.sources = cited.into_iter().take(MAX_SOURCES).filter_map(|id| ontology.source(id)).collect();
            let says_something = !certificate.claims.is_empty() || certificate.completeness.is_some();
            let unsettled = unsettled.iter().map(|class| classes[class.index()].clone()).collect();
            Certification {
                certificate: says_something.then(|| trim(certificate)),
                claims,
                missing,
                incomplete,
                unsettled,
            }
        }
        Err(stop) => Certification {
            certificate: None,
            claims: vec![Err(stop.clone()); task.claims.map_or(0, <[Axiom]>::len)],
            missing: Vec::new(),
            incomplete: task.complete.then_some(stop),
            unsettled: if task.complete { classes.clone() } else { Vec::new() },
        },
    }
}
