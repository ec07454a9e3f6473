//! Why the snapshot of a whole hierarchy no longer holds.
//!
//! Today's ontology is classified, and the two hierarchies are compared as `diff` compares them.

use alcert_checker::data::AxiomId;
use alcert_checker::{Checked, Rejection};

use super::{Job, Standing, State, diff, graft};
use crate::answer::against::doubt;
use crate::answer::query::defect;
use crate::budget::Stop;
use crate::certificate::trim::cited_by;
use crate::diff::{Direct, Version, changes, widened};
use crate::read::ontology::Ontology;
use crate::report::{Cited, Question, Report, section};
use crate::syntax::wording::{counted, explanation};

fn classify(job: &Job<'_>, ontology: &Ontology) -> Report {
    let (entry, ignore_unsupported) = (&job.subject.entry, job.settings.ignore_unsupported);
    let (types, properties) = (entry.types, entry.properties);
    let question = Question { complete: true, types, properties, ignore_unsupported, ..Question::default() };
    Report::certify(question, ontology, None, &(job.settings.budget)(), &())
}

pub(super) fn search(job: &Job<'_>) -> Result<Checked, Stop> {
    let Report { checked, stop, .. } = classify(job, job.ontology);
    let checked = stop.map_or_else(|| checked.ok_or_else(|| defect("the engine gave no certificate")), Err)?;
    doubt(&checked, job.ontology, job.settings.ignore_unsupported).map_or(Ok(checked), |doubt| Err(Stop::GaveUp(doubt)))
}

/// Why a stored hierarchy is not the one that the manifest asks for, if that is so.
pub(super) fn other_extent(job: &Job<'_>, stored: &Checked) -> Option<String> {
    let (all, entry) = (stored.hierarchy().filter(|_| job.wanted.query.is_none())?, &job.subject.entry);
    let fields = [("types", entry.types, all.types), ("properties", entry.properties, all.subproperties)];
    let (field, asked, _) = fields.into_iter().find(|(_, asked, count)| *asked != count.is_some())?;
    Some(format!("It was stored with `{field}: {}`.\n", !asked))
}

/// Compares a stored hierarchy, which the kernel rejects for today's ontology, with today's.
pub(super) fn changed(job: &Job<'_>, stored: &Checked, rejection: &Rejection) -> Standing {
    let (old, ontology, length) = (stored.certificate(), job.ontology, job.settings.length);
    let report = classify(job, &widened(ontology, &old.vocabulary));
    let mut findings =
        report.hierarchy().map(|fresh| differences(job, stored, fresh, report.doubtful)).unwrap_or_default();
    if findings.is_empty() {
        if report.hierarchy().is_some_and(|fresh| graft::still_holds(stored, fresh, ontology)) {
            return Standing::Holds;
        }
        let mut gone: Vec<AxiomId> = stored.lacking(&ontology.terms.vocabulary, &ontology.axioms).unwrap_or_default();
        let used = cited_by(old, &old.claims);
        gone.retain(|axiom| used.binary_search(axiom).is_ok());
        let broken = match gone.is_empty() {
            true => format!("The stored certificate no longer fits: {rejection}.\n"),
            false => diff::axioms("The stored proofs use what the ontology no longer has:", '-', old, &gone, length),
        };
        let today = match report.hierarchy().is_some() && !report.doubtful {
            true => "The hierarchy is the same.\n".to_owned(),
            false => format!("Today's hierarchy is unknown.\n{}\n", report.established().join("\n")),
        };
        findings.push((State::StaleCertificate, broken + &today));
    }
    Standing::Fails(findings, None)
}

/// What is no longer entailed, unless today's models are `doubtful`, and what is newly entailed.
fn differences(job: &Job<'_>, stored: &Checked, fresh: &Checked, doubtful: bool) -> Vec<(State, String)> {
    let (old, new, ontology, length) = (stored.certificate(), fresh.certificate(), job.ontology, job.settings.length);
    let before = Version::new(stored, &old.vocabulary, &old.axioms);
    let after = Version::new(fresh, &ontology.terms.vocabulary, &ontology.axioms);
    let lost = if doubtful { Vec::new() } else { changes(&before, &after).direct };
    let gained = changes(&after, &before).direct;

    let why = |change: &Direct, evidence: Option<Checked>| {
        let more = change.indirect.len();
        let more = if more > 0 { format!("With it: {}.\n", counted(more, "indirect one")) } else { String::new() };
        evidence.map(|small| explanation(&small, length.sentences)).unwrap_or_default() + &more
    };
    let why_lost = |change: &Direct| {
        let gone =
            diff::axioms("The stored proof uses what the ontology no longer has:", '-', old, &change.edits, length);
        gone + &why(change, change.countermodel(stored, fresh))
    };
    let cite = Cited::by(new, Some(ontology));
    let why_gained = |change: &Direct| {
        let came: String =
            change.edits.iter().map(|&axiom| format!("The ontology has gained: {}\n", cite(axiom))).collect();
        came + &why(change, change.proof(fresh))
    };
    let no_longer =
        section(&lost, length, |it| format!("- {}", it.link.sub.below(it.link.sup, &old.vocabulary)), why_lost);
    let newly =
        section(&gained, length, |it| format!("+ {}", it.link.sub.below(it.link.sup, &new.vocabulary)), why_gained);
    let findings = [(State::NoLongerEntailed, no_longer), (State::NewlyEntailed, newly)];
    findings.into_iter().filter(|(_, detail)| !detail.is_empty()).collect()
}
