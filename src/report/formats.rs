//! The report as JSON, JUnit XML and HTML. Each lists every finding; only their explanations are bounded.

use alcert_checker::Fault;
use alcert_exporters::internal;
use serde::Serialize;

use super::junit::{self, Case};
use super::{Cause, Length, Report, Unproved};
use crate::answer::lookup::isolate;
use crate::answer::status::Status;
use crate::read::ontology::Skipped;
use crate::syntax::wording::counted;

/// How many findings of each kind get a small certificate of their own in the HTML page, unless all are asked for.
const DRAWN: usize = 100;

/// The JSON object.
#[derive(Debug, Serialize)]
pub(crate) struct Record {
    verdict: &'static str,
    claims: usize,
    proved: usize,
    refuted: usize,
    unknown: usize,
    missing: usize,
    skipped: usize,
    #[serde(flatten)]
    hierarchy: Option<Counts>,
    complete: bool,
    steps: usize,
    summary: String,
    findings: Vec<Finding>,
}

/// Both are null if the classification did not end.
#[derive(Debug, Serialize)]
struct Counts {
    subsumptions: Option<u64>,
    unsatisfiable: Option<u64>,
}

#[derive(Debug, Serialize)]
struct Finding {
    kind: &'static str,
    claim: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    /// The claim whose axioms this one's proof uses too.
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<String>,
}

impl Report {
    pub fn record(&self) -> Record {
        let given = |kind, claim: &Unproved, reason: Option<&String>| Finding {
            kind,
            claim: claim.text.clone(),
            line: claim.line,
            reason: reason.cloned(),
            cause: None,
        };
        let mut findings = Vec::from_iter(self.refuted.iter().map(|(claim, _)| given("refuted", claim, None)));
        findings.extend(self.missing.iter().flat_map(|cause| self.findings("missing", cause)));
        findings.extend(self.unknown.iter().map(|(claim, reason)| given("unknown", claim, Some(reason))));
        findings.extend(self.unsatisfiable.iter().flat_map(|cause| self.findings("unsatisfiable", cause)));
        let all = self.checked.as_ref().and_then(|checked| checked.hierarchy());
        let counts =
            Counts { subsumptions: all.map(|all| all.subsumptions), unsatisfiable: all.map(|all| all.unsatisfiable) };
        Record {
            verdict: self.verdict(),
            claims: self.claims,
            proved: self.proved,
            refuted: self.refuted.len(),
            unknown: self.unknown_count(),
            missing: self.missing_rows().count(),
            skipped: self.skipped,
            hierarchy: self.question.claims.is_none().then_some(counts),
            complete: all.is_some() && !self.doubtful && self.missing.is_empty() && self.covered == 0,
            steps: self.checked.as_ref().map_or(0, |checked| checked.steps()),
            summary: self.headline(),
            findings,
        }
    }

    fn findings(&self, kind: &'static str, cause: &Cause) -> Vec<Finding> {
        let finding = |row, cause| Finding { kind, claim: self.statement(row), line: None, reason: None, cause };
        let effects = cause.effects.iter().map(|&row| finding(row, Some(self.statement(cause.row))));
        [finding(cause.row, None)].into_iter().chain(effects).collect()
    }

    /// A test for each finding, one for the proved claims together, and one for what else was asked.
    pub fn junit(&self, length: Length) -> String {
        let group = self.question.claims.as_ref().unwrap_or(&self.question.ontology);
        let mut cases = Vec::new();
        let mut add = |name: String, status, message: &str, detail: String| {
            cases.push(Case { group: group.clone(), name, status, message: message.to_owned(), detail });
        };
        for (index, (claim, row)) in self.refuted.iter().enumerate() {
            let detail = if index < length.explained { self.explain(*row, length) } else { String::new() };
            add(claim.text.clone(), Status::No, "false claim", detail);
        }
        for (index, cause) in self.missing.iter().enumerate() {
            let detail = if index < length.explained { self.explain_cause(cause, length) } else { String::new() };
            add(self.statement(cause.row), Status::No, "missing subsumption", detail);
            for &row in &cause.effects {
                let detail = format!("Its proof uses the axioms behind {}.", self.statement(cause.row));
                add(self.statement(row), Status::No, "missing subsumption", detail);
            }
        }
        for (claim, reason) in &self.unknown {
            add(claim.text.clone(), Status::Unknown, "unknown", reason.clone());
        }
        if self.proved > 0 {
            add(format!("{} proved", counted(self.proved, "claim")), Status::Yes, "", String::new());
        }
        let name = if self.question.complete { "completeness" } else { "the claims" }.to_owned();
        if self.stop.is_some() || self.is_empty() || self.completeness_is_open() {
            add(name, Status::Unknown, &self.headline(), self.established().join("\n"));
        } else if self.question.complete && self.missing.is_empty() {
            add(name, Status::Yes, "", String::new());
        }
        junit::document("alcert certify", &cases)
    }

    /// The searchable page.
    pub fn html(&self, skipped: &[Skipped], length: Length) -> Result<String, Fault> {
        let drawn = if length.explained == 0 { 0 } else { length.explained.max(DRAWN) };
        let refuted = self.refuted.iter().map(|&(_, row)| row).take(drawn);
        let rows = refuted.chain(self.missing.iter().chain(&self.unsatisfiable).map(|cause| cause.row).take(drawn));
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
