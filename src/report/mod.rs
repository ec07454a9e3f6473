//! What `certify` established, and what it did not.
//!
//! A [`Report`] is made from what the engine returned only after the kernel has accepted the certificate, and only if
//! that is about the ontology. The other modules put it into words, JSON, JUnit XML and HTML.

mod causes;
pub(crate) mod ci;
mod cited;
mod claims;
mod coherence;
mod formats;
pub(crate) mod junit;
mod tally;
mod text;

use std::sync::Mutex;

use alcert_checker::Checked;
use alcert_checker::data::{Axiom, Certificate, Concept, Evidence, Formula, Name};
use rustc_hash::FxHashMap;

use self::causes::is_emptiness;
pub(crate) use self::causes::{Cause, causes};
pub use self::cited::Cited;
use self::claims::drop_implied;
use self::coherence::Diagnosis;
pub use self::formats::{Finding, FindingKind};
pub(crate) use self::tally::Tally;
pub(crate) use self::text::{Length, list, section};
use crate::answer::against;
use crate::answer::claims::{Certification, settle};
use crate::answer::query::{self, defect};
use crate::answer::status::Status;
use crate::budget::{Budget, Stop};
use crate::certificate::taxonomy::{Node, subject};
use crate::decide::Task;
use crate::read::ontology::{Claims, Ontology};
use crate::syntax::wording::statement;

/// Whoever wants to know how far the work has come.
pub(crate) trait Progress: Sync {
    /// Names the next phase.
    fn phase(&self, _doing: &'static str) {}
    /// Tells how far the phase has come.
    fn advance(&self, _done: usize, _total: usize) {}
}

impl Progress for () {}

/// What `certify` was asked.
#[derive(Clone, Debug, Default)]
pub(crate) struct Question {
    /// The name of the ontology's file.
    pub ontology: String,
    /// The name of the claims' file. Without one, the ontology was classified.
    pub claims: Option<String>,
    /// Whether to show that no subsumption between classes is missed.
    pub complete: bool,
    /// Whether to show that nothing is missed of the classes of individuals, and of the hierarchy of properties.
    pub types: bool,
    pub properties: bool,
    /// Whether an unsatisfiable class or an inconsistency makes the verdict "refuted".
    pub coherent: bool,
    pub ignore_unsupported: bool,
}

impl Question {
    /// Whether any completeness is asked for. Each kind takes a classification.
    fn is_exhaustive(&self) -> bool {
        self.complete || self.types || self.properties
    }

    /// Whether the claims are to miss nothing above this node.
    fn asks_about(&self, node: Option<Node>) -> bool {
        match node {
            Some(Node::Individual(_)) => self.types,
            Some(Node::Property(_)) => self.properties,
            Some(Node::Top | Node::Bottom | Node::Class(_)) | None => self.complete,
        }
    }

    /// Whether the kernel found all the completeness that is asked for.
    fn is_met_by(&self, checked: &Checked) -> bool {
        let all = checked.hierarchy();
        all.is_some_and(|all| (all.types.is_some() || !self.types) && (all.subproperties.is_some() || !self.properties))
    }
}

/// A claim that is not proved, as its file has it.
#[derive(Clone, Debug)]
pub(crate) struct Unproved {
    pub text: String,
    pub line: Option<u32>,
}

/// The outcome of `certify`.
#[derive(Debug, Default)]
pub(crate) struct Report {
    pub question: Question,
    pub checked: Option<Checked>,
    /// How many statements of the claims file claim nothing.
    pub annotations: usize,
    /// If most names in the claims are not the ontology's, that and its likely cause.
    pub strangers: Option<String>,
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
    /// In a classification, what is below `⊥`.
    diagnosis: Diagnosis,
    /// Beside claims, a classification, where coherence is in question.
    beside: Option<Box<Report>>,
    /// Why the run as a whole fell short, or completeness is not in the certificate.
    pub stop: Option<Stop>,
    /// The classes that were not classified by then.
    pub unsettled: Vec<Name>,
    /// How many statements of the ontology were skipped.
    pub skipped: usize,
    /// Whether those might rule out the certificate's models.
    pub doubtful: bool,
    /// The explanations made so far, by row and length, since several forms of the report show the same ones.
    explanations: Mutex<FxHashMap<(usize, usize), String>>,
}

impl Report {
    /// The report of a run that settled nothing.
    pub fn stopped(question: Question, ontology: Option<&Ontology>, claims: usize, stop: Stop) -> Self {
        let skipped = ontology.map_or(0, |ontology| ontology.skipped().len());
        let classes = ontology.filter(|_| question.is_exhaustive()).map(|it| it.terms.vocabulary.classes.clone());
        Self { question, claims, skipped, unsettled: classes.unwrap_or_default(), stop: Some(stop), ..Self::default() }
    }

    /// Answers the question. Without claims it classifies the ontology.
    pub fn certify(
        question: Question,
        ontology: &Ontology,
        claims: Option<&Claims>,
        budget: &Budget,
        progress: &dyn Progress,
    ) -> Self {
        progress.phase(if claims.is_some() { "certifying" } else { "classifying" });
        let task = Task {
            axioms: &ontology.axioms,
            claims: claims.map(|claims| &claims.axioms[..]),
            complete: question.is_exhaustive(),
            types: question.types,
            properties: question.properties,
            progress: &|done, total| progress.advance(done, total),
        };
        let found = settle(ontology, &task, budget);
        progress.phase("checking");
        let mut report = Self::new(question, ontology, claims, found);
        // Claims need not state each unsatisfiable class, so their proofs cannot serve as a diagnosis.
        let is_open = report.question.coherent && report.coherence() != Some(true);
        if claims.is_none() {
            report.diagnosis = Diagnosis::new(&report, ontology);
        } else if is_open || report.has_clash() {
            let question =
                Question { claims: None, complete: true, types: false, properties: false, ..report.question.clone() };
            report.beside = Some(Box::new(Self::certify(question, ontology, None, budget, progress)));
        }
        report
    }

    /// Has the kernel check what the engine found, and sorts the claims by their evidence.
    fn new(question: Question, ontology: &Ontology, claims: Option<&Claims>, found: Certification) -> Self {
        let count = claims.map_or(0, Claims::count);
        let skipped = ontology.skipped().len();
        let given = claims.map_or(&[][..], |claims| &claims.axioms);
        let checked = found.certificate.map(|certificate| accept(certificate, ontology, given, &found.claims));
        let checked = match checked.transpose() {
            Ok(checked) => checked,
            Err(stop) => return Self::stopped(question, Some(ontology), count, stop),
        };
        let doubt = checked.as_ref().and_then(|checked| against::doubt(checked, ontology, question.ignore_unsupported));
        let complete = checked.as_ref().is_some_and(|checked| question.is_met_by(checked));
        let stop = (question.is_exhaustive() && !complete)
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
            missing.retain(|&row| {
                is_proved(row) && report.question.asks_about(subject(&c.claims[row].axiom, &c.vocabulary))
            });
            if !missing.is_empty() && !report.unknown.is_empty() {
                let is_false =
                    |row: &Result<usize, Stop>| doubt.is_none() && row.as_ref().is_ok_and(|&row| !is_proved(row));
                let standing =
                    given.iter().zip(&found.claims).filter(|(_, row)| !is_false(row)).map(|(claim, _)| claim);
                report.covered = drop_implied(&mut missing, c, &ontology.terms.vocabulary, standing);
            }
            let (empty, others): (Vec<usize>, _) = missing.into_iter().partition(|&row| is_emptiness(c, row));
            report.missing = causes(c, &empty).0.into_iter().chain(others.into_iter().map(Cause::alone)).collect();
        }
        Self { checked, unsettled: found.unsettled, ..report }
    }

    /// Whether a checked step is `⊤ ⊢ ⊥`, or has less on either side.
    fn has_clash(&self) -> bool {
        let Some(c) = self.checked.as_ref().map(|checked| checked.certificate()) else { return false };
        let only = |side: &[Formula], constant| side.iter().all(|formula| c.vocabulary[formula.concept()] == constant);
        c.steps.iter().any(|step| only(&step.left, Concept::Top) && only(&step.right, Concept::Bottom))
    }

    /// The certificate, if it has all the evidence of completeness that was asked for.
    pub fn hierarchy(&self) -> Option<&Checked> {
        self.checked.as_ref().filter(|checked| self.question.is_met_by(checked))
    }

    /// How many claims are neither proved nor refuted.
    pub fn unknown_count(&self) -> usize {
        self.claims - self.proved - self.refuted.len()
    }

    /// The missing rows, each cause before its effects.
    pub fn missing_rows(&self) -> impl Iterator<Item = usize> {
        self.missing.iter().flat_map(|cause| [cause.row].into_iter().chain(cause.effects.iter().copied()))
    }

    /// What a missing row is, as a noun.
    fn missing_noun(&self, row: usize) -> &'static str {
        let c = self.checked.as_ref().expect("a row comes from a certificate").certificate();
        match subject(&c.claims[row].axiom, &c.vocabulary) {
            Some(Node::Individual(_)) => "missing type",
            Some(Node::Property(_)) => "missing property inclusion",
            Some(Node::Top | Node::Bottom | Node::Class(_)) | None => "missing subsumption",
        }
    }

    /// Whether a claims file was given, and has no claim.
    fn is_empty(&self) -> bool {
        self.question.claims.is_some() && self.claims == 0 && self.stop.is_none()
    }

    /// Whether completeness was asked for, and is not shown for the ontology that was asked about.
    fn completeness_is_open(&self) -> bool {
        self.question.is_exhaustive() && (self.stop.is_some() || self.doubtful)
    }

    pub fn status(&self) -> Status {
        let coherence = if self.question.coherent { self.coherence() } else { Some(true) };
        let is_open = self.unknown_count() > 0 || self.stop.is_some() || self.is_empty() || self.completeness_is_open();
        if !self.refuted.is_empty() || !self.missing.is_empty() || coherence == Some(false) {
            Status::No
        } else if is_open || coherence.is_none() {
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
