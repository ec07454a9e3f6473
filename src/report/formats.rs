//! The report as values, JSON, tests for CI and HTML. Each lists every finding; only their explanations are bounded.

use alcert_checker::{Checked, Fault};
use alcert_exporters::internal;
use serde::Serialize;

use super::ci::Case;
use super::{Cause, Cited, Length, Report, Unproved};
use crate::answer::lookup::isolate;
use crate::answer::status::Status;
use crate::read::ontology::Skipped;
use crate::syntax::wording::counted;

/// How many findings of each kind get a small certificate of their own in the HTML page, unless all are asked for.
const DRAWN: usize = 100;

/// A small countermodel is checked against the whole ontology, and keeps it. So few are made of a large one: together
/// they have about this many axioms and concepts.
const DRAWN_ROWS: usize = 500_000;

/// The JSON object.
#[derive(Debug, Serialize)]
pub(crate) struct Record {
    verdict: &'static str,
    claims: usize,
    proved: usize,
    refuted: usize,
    unknown: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    annotations: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    strangers: Option<String>,
    missing: usize,
    skipped: usize,
    #[serde(flatten)]
    hierarchy: Option<Counts>,
    complete: bool,
    #[serde(flatten)]
    coherence: Option<Coherence>,
    #[serde(skip_serializing_if = "Option::is_none")]
    inconsistent: Option<Inconsistency>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unsettled: Vec<String>,
    steps: usize,
    summary: String,
    findings: Vec<Finding>,
}

/// Each is null if the classification did not end.
#[derive(Debug, Serialize)]
struct Counts {
    subsumptions: Option<u64>,
    unsatisfiable: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    types: Option<Option<u64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    subproperties: Option<Option<u64>>,
}

#[derive(Debug, Serialize)]
struct Coherence {
    /// Null if it is not known.
    coherent: Option<bool>,
    axioms: Vec<Ranked>,
}

#[derive(Debug, Serialize)]
struct Ranked {
    #[serde(flatten)]
    axiom: Cited,
    proofs: usize,
}

#[derive(Debug, Serialize)]
struct Inconsistency {
    individuals: Vec<String>,
}

/// What is the matter with a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FindingKind {
    /// It is claimed, and does not follow.
    Refuted,
    /// It follows, and the claims do not imply it.
    Missing,
    /// It is claimed, and was not settled.
    Unknown,
    /// It puts a class, or for an inconsistent ontology `⊤`, below `⊥`.
    Unsatisfiable,
}

/// Something that [`certify`](crate::certify) has to tell of one statement.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// What is the matter.
    pub kind: FindingKind,
    /// The statement in `.alc` syntax, by labels.
    pub claim: String,
    /// Its line in the claims.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
    /// Why it is unknown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Its root cause: the statement whose axioms this one's proof uses too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cause: Option<String>,
    /// Its row in the certificate.
    #[serde(skip)]
    row: Option<usize>,
}

impl Report {
    /// Every finding: false, missing and unknown claims, and unsatisfiable classes with each root cause first.
    pub fn findings(&self) -> Vec<Finding> {
        let given = |kind, claim: &Unproved, reason: Option<&String>, row| Finding {
            kind,
            claim: claim.text.clone(),
            line: claim.line,
            reason: reason.cloned(),
            cause: None,
            row,
        };
        let refuted = self.refuted.iter().map(|(claim, row)| given(FindingKind::Refuted, claim, None, Some(*row)));
        let missing = self.missing.iter().flat_map(|cause| self.family(FindingKind::Missing, cause));
        let unknown = self.unknown.iter().map(|(claim, reason)| given(FindingKind::Unknown, claim, Some(reason), None));
        let own = self.classification();
        let empty = own.diagnosis.causes.iter().flat_map(|cause| own.family(FindingKind::Unsatisfiable, cause));
        refuted.chain(missing).chain(unknown).chain(empty).collect()
    }

    /// A small certificate for one of the findings.
    pub fn evidence(&self, finding: &Finding) -> Option<Checked> {
        let report = if finding.kind == FindingKind::Unsatisfiable { self.classification() } else { self };
        let c = report.checked.as_ref()?.certificate();
        isolate(c, finding.row.filter(|&row| row < c.claims.len())?).ok()
    }

    pub fn record(&self) -> Record {
        let diagnosis = &self.classification().diagnosis;
        let ranked = |(axiom, proofs): &(Cited, usize)| Ranked { axiom: axiom.clone(), proofs: *proofs };
        let axioms = diagnosis.ranking.iter().map(ranked).collect();
        let all = self.checked.as_ref().and_then(|checked| checked.hierarchy());
        let counts = Counts {
            subsumptions: all.map(|all| all.subsumptions),
            unsatisfiable: all.map(|all| all.unsatisfiable),
            types: self.question.types.then(|| all?.types),
            subproperties: self.question.properties.then(|| all?.subproperties),
        };
        Record {
            verdict: self.verdict(),
            claims: self.claims,
            proved: self.proved,
            refuted: self.refuted.len(),
            unknown: self.unknown_count(),
            annotations: self.question.claims.is_some().then_some(self.annotations),
            strangers: self.strangers.clone(),
            missing: self.missing_rows().count(),
            skipped: self.skipped,
            hierarchy: self.question.claims.is_none().then_some(counts),
            complete: self.hierarchy().is_some() && !self.doubtful && self.missing.is_empty() && self.covered == 0,
            coherence: self.question.coherent.then(|| Coherence { coherent: self.coherence(), axioms }),
            inconsistent: diagnosis.inconsistent.then(|| Inconsistency { individuals: diagnosis.individuals.clone() }),
            unsettled: self.unsettled.iter().map(|name| name.id.clone()).collect(),
            steps: self.checked.as_ref().map_or(0, |checked| checked.steps()),
            summary: self.headline(),
            findings: self.findings(),
        }
    }

    fn family(&self, kind: FindingKind, cause: &Cause) -> Vec<Finding> {
        let finding =
            |row, cause| Finding { kind, claim: self.statement(row), line: None, reason: None, cause, row: Some(row) };
        let effects = cause.effects.iter().map(|&row| finding(row, Some(self.statement(cause.row))));
        [finding(cause.row, None)].into_iter().chain(effects).collect()
    }

    /// A test for each finding, one for the proved claims together, and one for what else was asked.
    pub fn cases(&self, length: Length) -> Vec<Case> {
        let file = self.question.claims.as_ref().unwrap_or(&self.question.ontology);
        let case = |name: String, status, message: &str, detail: String| Case {
            file: file.clone(),
            line: None,
            name,
            status,
            message: message.to_owned(),
            detail,
        };
        let given = |claim: &Unproved, status, message, detail| Case {
            line: claim.line.map(|line| line as usize),
            ..case(claim.text.clone(), status, message, detail)
        };
        let family = |report: &Self, (index, cause): (usize, &Cause), message: &'static str| {
            let detail = if index < length.explained { report.explain_cause(cause, length) } else { String::new() };
            let (root, mut cases) = (report.statement(cause.row), Vec::new());
            cases.push(case(root.clone(), Status::No, message, detail));
            let detail = format!("Its proof uses the axioms behind {root}.");
            cases.extend(
                cause.effects.iter().map(|&row| case(report.statement(row), Status::No, message, detail.clone())),
            );
            cases
        };
        let mut cases = Vec::new();
        for (index, (claim, row)) in self.refuted.iter().enumerate() {
            let detail = if index < length.explained { self.explain(*row, length) } else { String::new() };
            cases.push(given(claim, Status::No, "false claim", detail));
        }
        cases.extend(self.missing.iter().enumerate().flat_map(|it| family(self, it, self.missing_noun(it.1.row))));
        cases.extend(
            self.unknown.iter().map(|(claim, reason)| given(claim, Status::Unknown, "unknown", reason.clone())),
        );
        if self.proved > 0 {
            cases.push(case(format!("{} proved", counted(self.proved, "claim")), Status::Yes, "", String::new()));
        }
        let open = |name: &str| case(name.to_owned(), Status::Unknown, &self.headline(), self.established().join("\n"));
        let name = if self.question.is_exhaustive() { "completeness" } else { "the claims" };
        if self.stop.is_some() || self.is_empty() || self.completeness_is_open() {
            cases.push(open(name));
        } else if self.question.is_exhaustive() && self.missing.is_empty() {
            cases.push(case(name.to_owned(), Status::Yes, "", String::new()));
        }
        if self.question.coherent {
            let (own, known) = (self.classification(), cases.len());
            let message = if own.diagnosis.inconsistent { "inconsistent ontology" } else { "unsatisfiable class" };
            cases.extend(own.diagnosis.causes.iter().enumerate().flat_map(|cause| family(own, cause, message)));
            match self.coherence() {
                Some(true) => cases.push(case("coherence".to_owned(), Status::Yes, "", String::new())),
                Some(false) => {}
                None => cases.push(open("coherence")),
            }
            cases[known..].iter_mut().for_each(|case| case.file.clone_from(&self.question.ontology));
        }
        cases
    }

    /// The searchable page.
    pub fn html(&self, skipped: &[Skipped], length: Length) -> Result<String, Fault> {
        let drawn = if length.explained == 0 { 0 } else { length.explained.max(DRAWN) };
        let size =
            self.checked.as_ref().map(Checked::certificate).map_or(0, |c| c.axioms.len() + c.vocabulary.concepts.len());
        let models = if drawn == usize::MAX { drawn } else { drawn.min(1 + DRAWN_ROWS / size.max(1)) };
        let refuted = self.refuted.iter().map(|&(_, row)| row).take(models);
        let rows = refuted.chain(self.missing.iter().chain(&self.diagnosis.causes).map(|cause| cause.row).take(drawn));
        let small = |row| Some((row, isolate(self.checked.as_ref()?.certificate(), row).ok()?));
        let place = |one: &Skipped| {
            format!("{}, {}{}", one.kind, one.file, one.line.map(|line| format!(":{line}")).unwrap_or_default())
        };
        internal::report(&internal::Report {
            title: self.question.ontology.clone(),
            summary: [self.headline()].into_iter().chain(self.established()).collect(),
            checked: self.checked.as_ref(),
            missing: self.missing_rows().collect(),
            unknown: self.unknown.iter().map(|(claim, reason)| (claim.text.clone(), reason.clone())).collect(),
            skipped: skipped.iter().map(|one| (one.text.clone(), place(one))).collect(),
            doubtful: self.doubtful,
            small: rows.filter_map(small).collect(),
        })
    }
}
