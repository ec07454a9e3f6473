//! Why the snapshot of a query no longer holds.

use alcert_checker::data::Axiom;
use alcert_checker::{Checked, Rejection};

use super::{Job, Standing, State, diff, graft};
use crate::answer::against::is_proof;
use crate::answer::engine::Engine;
use crate::answer::query::settle;
use crate::budget::Stop;
use crate::report::Length;
use crate::syntax::wording::{explanation, indented};

pub(super) fn search(job: &Job<'_>, query: &Axiom) -> Result<Checked, Stop> {
    let budget = (job.settings.budget)();
    settle(job.ontology, query, Engine::Auto, job.settings.ignore_unsupported, &budget).map(|settled| settled.checked)
}

/// Compares a stored certificate, which the kernel rejects for today's ontology, with today's answer.
pub(super) fn changed(job: &Job<'_>, stored: &Checked, rejection: &Rejection) -> Standing {
    let (ontology, length) = (job.ontology, job.settings.length);
    let gone = stored.lacking(&ontology.terms.vocabulary, &ontology.axioms).unwrap_or_default();
    let broken = match is_proof(stored) {
        true => diff::axioms(
            "The stored proof uses what the ontology no longer has:",
            '-',
            stored.certificate(),
            &gone,
            length,
        ),
        false => format!("The stored countermodel no longer fits: {rejection}.\n"),
    };
    let fresh = job.search();
    let finding = match (is_proof(stored), &fresh) {
        (_, Err(stop)) => (State::StaleCertificate, format!("{broken}Today's verdict is unknown: {stop}.\n")),
        (true, Ok(fresh)) if is_proof(fresh) => {
            let new = diff::new_axioms("It is still entailed, by a proof that uses:", stored, fresh, length);
            (State::StaleCertificate, broken + if new.is_empty() { "It is still entailed.\n" } else { &new })
        }
        (true, Ok(fresh)) => (State::NoLongerEntailed, broken + &evidence(fresh, length)),
        (false, Ok(fresh)) if is_proof(fresh) => (
            State::NewlyEntailed,
            diff::new_axioms("The ontology has gained:", stored, fresh, length) + &evidence(fresh, length),
        ),
        (false, Ok(fresh)) if graft::still_holds(stored, fresh, ontology) => return Standing::Holds,
        (false, Ok(_)) => (State::StaleCertificate, broken + "It is still not entailed.\n"),
    };
    Standing::Fails(vec![finding], Some(Box::new(fresh)))
}

/// The proof or the countermodel, under a title.
pub(super) fn evidence(checked: &Checked, length: Length) -> String {
    let title = if is_proof(checked) { "Proof" } else { "Countermodel" };
    format!("{title}:\n{}", indented(&explanation(checked, length.sentences), 2))
}
