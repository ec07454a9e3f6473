//! What `certify` established, and what it did not.
//!
//! A [`Report`] is made from what the engine returned only after the kernel has accepted the certificate, and only if
//! that is about the ontology. The other modules put it into words, JSON, JUnit XML and HTML.

mod causes;
mod formats;
pub(crate) mod junit;
mod text;

use alcert_checker::Checked;
use alcert_checker::data::{Axiom, Certificate, Evidence, Vocabulary, visible};

pub(crate) use self::causes::Cause;
use self::causes::{causes, is_emptiness};
pub(crate) use self::text::{Length, section};
use crate::answer::against;
use crate::answer::claims::Certification;
use crate::answer::query::{self, defect};
use crate::answer::status::Status;
use crate::budget::Stop;
use crate::certificate::implied::{Links, inclusions};
use crate::read::ontology::{Claims, Ontology};
use crate::syntax::import::Target;
use crate::syntax::wording::statement;

/// What `certify` was asked.
#[derive(Clone, Debug, Default)]
pub(crate) struct Question {
    /// The name of the ontology's file.
    pub ontology: String,
    /// The name of the claims' file. Without one, the ontology was classified.
    pub claims: Option<String>,
    pub complete: bool,
    pub ignore_unsupported: bool,
}

/// A claim that is not proved, as its file has it.
#[derive(Clone, Debug)]
pub(crate) struct Unproved {
    /// Its row among the axioms of the claims. A claim that cannot be used has none.
    pub part: Option<usize>,
    pub text: String,
    pub line: Option<u32>,
}

/// The outcome of `certify`.
#[derive(Debug, Default)]
pub(crate) struct Report {
    pub question: Question,
    pub checked: Option<Checked>,
    /// How many claims there are, and how many of them are proved.
    pub claims: usize,
    pub proved: usize,
    /// The false claims, each with its row in the certificate.
    pub refuted: Vec<(Unproved, usize)>,
    /// The claims that are not settled, each with the reason.
    pub unknown: Vec<(Unproved, String)>,
    /// The rows that are entailed, and that the claims do not imply.
    pub missing: Vec<Cause>,
    /// How many more rows the claims imply only by way of an unsettled claim.
    pub covered: usize,
    /// In a classification, the rows that put a class below `⊥`.
    pub unsatisfiable: Vec<Cause>,
    /// Why the run as a whole fell short, or completeness is not in the certificate.
    pub stop: Option<Stop>,
    /// How many statements of the ontology were skipped.
    pub skipped: usize,
    /// Whether those might rule out the certificate's models.
    pub doubtful: bool,
}

impl Report {
    /// The report of a run that settled nothing.
    pub fn stopped(question: Question, claims: usize, skipped: usize, stop: Stop) -> Self {
        Self { question, claims, skipped, stop: Some(stop), ..Self::default() }
    }

    /// Has the kernel check what the engine found, and sorts the claims by their evidence.
    pub fn new(question: Question, ontology: &Ontology, claims: Option<&Claims>, found: Certification) -> Self {
        let count = claims.map_or(0, Claims::count);
        let skipped = ontology.skipped().len();
        let given = claims.map_or(&[][..], |claims| &claims.axioms);
        let checked = found.certificate.map(|certificate| accept(certificate, ontology, given, &found.claims));
        let checked = match checked.transpose() {
            Ok(checked) => checked,
            Err(stop) => return Self::stopped(question, count, skipped, stop),
        };
        let doubt = checked.as_ref().and_then(|checked| against::doubt(checked, ontology, question.ignore_unsupported));
        let complete = checked.as_ref().is_some_and(|checked| checked.hierarchy().is_some());
        let stop = (question.complete && !complete)
            .then(|| found.incomplete.unwrap_or_else(|| defect("the engine gave no evidence of completeness")));
        let mut report = Self { question, claims: count, skipped, stop, doubtful: doubt.is_some(), ..Self::default() };
        let rows = checked.as_ref().map_or(&[][..], |checked| &checked.certificate().claims);
        let is_proved = |row: usize| matches!(rows[row].evidence, Evidence::Proof(_));
        match claims {
            Some(claims) => report.sort_claims(ontology, claims, &found.claims, is_proved, doubt.as_deref()),
            None => (report.claims, report.proved) = (rows.len(), (0..rows.len()).filter(|&r| is_proved(r)).count()),
        }
        if let Some(c) = checked.as_ref().map(Checked::certificate) {
            let mut missing = found.missing;
            missing.retain(|&row| is_proved(row));
            if !missing.is_empty() && !report.unknown.is_empty() {
                let is_false =
                    |row: &Result<usize, Stop>| doubt.is_none() && row.as_ref().is_ok_and(|&row| !is_proved(row));
                let standing =
                    given.iter().zip(&found.claims).filter(|(_, row)| !is_false(row)).map(|(claim, _)| claim);
                report.covered = drop_implied(&mut missing, c, &ontology.terms.vocabulary, standing);
            }
            let (empty, others): (Vec<usize>, _) = missing.into_iter().partition(|&row| is_emptiness(c, row));
            report.missing = causes(c, &empty).into_iter().chain(others.into_iter().map(Cause::alone)).collect();
            if claims.is_none() {
                let empty = (0..rows.len()).filter(|&row| is_proved(row) && is_emptiness(c, row));
                report.unsatisfiable = causes(c, &Vec::from_iter(empty));
            }
        }
        Self { checked, ..report }
    }

    /// A statement is false if one of its parts is, and proved if all are.
    fn sort_claims(
        &mut self,
        ontology: &Ontology,
        claims: &Claims,
        rows: &[Result<usize, Stop>],
        is_proved: impl Fn(usize) -> bool,
        doubt: Option<&str>,
    ) {
        let unproved = |part: usize| Unproved {
            part: Some(part),
            text: statement(&ontology.terms.vocabulary, &claims.axioms[part]),
            line: claims.source(part).and_then(|source| source.line),
        };
        for parts in &claims.statements {
            let refuted =
                parts.clone().find_map(|part| Some((part, *rows[part].as_ref().ok().filter(|&&r| !is_proved(r))?)));
            let unknown = parts.clone().find_map(|part| Some((part, rows[part].as_ref().err()?)));
            match (refuted, unknown, doubt) {
                (Some((part, row)), _, None) => self.refuted.push((unproved(part), row)),
                (Some((part, _)), _, Some(doubt)) => self.unknown.push((unproved(part), doubt.to_owned())),
                (None, Some((part, stop)), _) => self.unknown.push((unproved(part), stop.to_string())),
                (None, None, _) => self.proved += 1,
            }
        }
        self.unknown.extend(claims.unusable.iter().map(|claim| {
            let text = visible(&claim.text).into_owned();
            (
                Unproved { part: None, text, line: claim.line },
                format!("the claim is outside the supported logic ({})", claim.kind),
            )
        }));
    }

    /// How many claims are neither proved nor refuted.
    pub fn unknown_count(&self) -> usize {
        self.claims - self.proved - self.refuted.len()
    }

    /// The missing rows, each cause before its effects.
    pub fn missing_rows(&self) -> impl Iterator<Item = usize> {
        self.missing.iter().flat_map(|cause| [cause.row].into_iter().chain(cause.effects.iter().copied()))
    }

    /// Whether a claims file was given, and has no claim.
    fn is_empty(&self) -> bool {
        self.question.claims.is_some() && self.claims == 0 && self.stop.is_none()
    }

    /// Whether completeness was asked for, and is not shown for the ontology that was asked about.
    fn completeness_is_open(&self) -> bool {
        self.question.complete && (self.stop.is_some() || self.doubtful)
    }

    pub fn status(&self) -> Status {
        if !self.refuted.is_empty() || !self.missing.is_empty() {
            Status::No
        } else if self.unknown_count() > 0 || self.stop.is_some() || self.is_empty() || self.completeness_is_open() {
            Status::Unknown
        } else {
            Status::Yes
        }
    }

    pub fn verdict(&self) -> &'static str {
        match self.status() {
            Status::Yes => "certified",
            Status::No => "refuted",
            Status::Unknown | Status::Failed => "unknown",
        }
    }

    /// The statement of a row of the certificate's claims.
    pub fn statement(&self, row: usize) -> String {
        let c = self.checked.as_ref().expect("a row comes from a certificate").certificate();
        statement(&c.vocabulary, &c.claims[row].axiom)
    }
}

/// The certificate, if it is valid, is about the ontology, and has each given claim in the row that the engine named.
fn accept(
    certificate: Certificate,
    ontology: &Ontology,
    given: &[Axiom],
    rows: &[Result<usize, Stop>],
) -> Result<Checked, Stop> {
    let checked = query::accept(certificate, ontology)?;
    let c = checked.certificate();
    let pairs = given.iter().zip(rows).filter_map(|(claim, row)| Some((claim, &c.claims[*row.as_ref().ok()?].axiom)));
    match against::same_statements(&ontology.terms.vocabulary, &c.vocabulary, pairs) {
        true => Ok(checked),
        false => Err(defect("the engine answered another claim")),
    }
}

/// Drops the rows that these claims imply, and counts them. The engine goes by the proved claims alone, but a reasoner
/// that reads more of OWL has not missed what follows from claims that cannot be settled here.
fn drop_implied<'a>(
    rows: &mut Vec<usize>,
    c: &Certificate,
    terms: &Vocabulary,
    claims: impl Iterator<Item = &'a Axiom>,
) -> usize {
    let (mut target, mut links, before) = (Target::default(), Links::default(), rows.len());
    let mut import = target.import(terms);
    claims.for_each(|claim| links.add(&import.axiom(claim), &[(); 2]));
    rows.retain(|&row| {
        let stated = inclusions(&target.import(&c.vocabulary).axiom(&c.claims[row].axiom));
        stated.into_iter().any(|(sub, sup)| links.chain(&mut target.terms, sub, sup).is_none())
    });
    before - rows.len()
}

impl Claims {
    /// How many statements there are, usable or not.
    pub fn count(&self) -> usize {
        self.statements.len() + self.unusable.len()
    }
}
