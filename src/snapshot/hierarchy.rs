//! Why the snapshot of a whole hierarchy no longer holds.
//!
//! The stored claims are put to `certify` as a reasoner's would be. Those that it refutes are no longer entailed, and
//! those that it finds missing are newly entailed.

use alcert_checker::data::Claim;
use alcert_checker::{Checked, Rejection};

use super::{Job, Standing, State, diff, graft};
use crate::answer::against::doubt;
use crate::answer::claims::certify;
use crate::answer::query::defect;
use crate::answer::status::Status;
use crate::budget::Stop;
use crate::certificate::merge::{cited, evidence};
use crate::read::ontology::{Claims, Ontology};
use crate::report::{Cause, Question, Report, Unproved, section};
use crate::syntax::import::Target;

fn report(job: &Job<'_>, ontology: &Ontology, claims: Option<&Claims>) -> Report {
    let found = certify(ontology, claims.map(|claims| &claims.axioms[..]), true, &(job.settings.budget)(), &|_, _| ());
    let ignore_unsupported = job.settings.ignore_unsupported;
    Report::new(Question { complete: true, ignore_unsupported, ..Question::default() }, ontology, claims, found)
}

pub(super) fn search(job: &Job<'_>) -> Result<Checked, Stop> {
    let Report { checked, stop, .. } = report(job, job.ontology, None);
    let checked = stop.map_or_else(|| checked.ok_or_else(|| defect("the engine gave no certificate")), Err)?;
    doubt(&checked, job.ontology, job.settings.ignore_unsupported).map_or(Ok(checked), |doubt| Err(Stop::GaveUp(doubt)))
}

/// Compares a stored hierarchy, which the kernel rejects for today's ontology, with today's.
pub(super) fn changed(job: &Job<'_>, stored: &Checked, rejection: &Rejection) -> Standing {
    let (old, length) = (stored.certificate(), job.settings.length);
    // The stored claims may name classes that the ontology has lost, so they are asked of a copy.
    let mut ontology = job.ontology.clone();
    let mut target = Target::new(std::mem::take(&mut ontology.terms));
    let mut import = target.import(&old.vocabulary);
    let axioms = Vec::from_iter(old.claims.iter().map(|claim| import.axiom(&claim.axiom)));
    ontology.terms = target.terms;
    let claims =
        Claims { statements: (0..axioms.len()).map(|row| row..row + 1).collect(), axioms, ..Claims::default() };
    let report = report(job, &ontology, Some(&claims));

    let gone = stored.lacking(&job.ontology.terms.vocabulary, &job.ontology.axioms).unwrap_or_default();
    let lost = |claims: &[Claim], title| {
        let mut used = cited(old, &evidence(old, claims).0);
        used.retain(|axiom| gone.binary_search(axiom).is_ok());
        diff::axioms(title, '-', old, &used, length)
    };
    let explain = |(claim, row): &(Unproved, usize)| {
        let stored = claim.part.map_or(&[][..], |part| &old.claims[part..=part]);
        let lost = lost(stored, "The stored proof uses what the ontology no longer has:");
        lost + &report.explain(*row, length)
    };
    let no_longer = section(&report.refuted, length, |(claim, _)| format!("- {}", claim.text), explain);
    let title = |cause: &Cause| format!("+ {}", report.statement(cause.row));
    let newly = section(&report.missing, length, title, |cause| report.explain_cause(cause, length));
    let mut findings = vec![(State::NoLongerEntailed, no_longer), (State::NewlyEntailed, newly)];
    findings.retain(|(_, detail)| !detail.is_empty());
    if findings.is_empty() {
        if report.checked.as_ref().is_some_and(|fresh| graft::still_holds(stored, fresh, job.ontology)) {
            return Standing::Holds;
        }
        let broken = match gone.is_empty() {
            true => format!("The stored certificate no longer fits: {rejection}.\n"),
            false => lost(&old.claims, "The stored proofs use what the ontology no longer has:"),
        };
        let today = match report.status() == Status::Yes {
            true => "The hierarchy is the same.\n".to_owned(),
            false => format!("Today's hierarchy is unknown.\n{}\n", report.established().join("\n")),
        };
        findings.push((State::StaleCertificate, broken + &today));
    }
    Standing::Fails(findings, None)
}
