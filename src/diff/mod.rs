//! What an edit changed in the inferences: two certified hierarchies, compared.
//!
//! | module | makes |
//! | --- | --- |
//! | `names` | two ontologies with the same names |
//! | `changes` | what one hierarchy entails and the other does not |
//! | `edits` | the edited axioms behind each of those changes |
//! | `findings` | those changes, grouped under the edited axioms |
//! | `text`, `markdown`, `formats` | the report |

mod changes;
mod edits;
mod findings;
mod formats;
mod markdown;
mod names;
#[cfg(test)]
mod tests;
mod text;

use alcert_checker::Checked;
use alcert_checker::data::Vocabulary;

pub(crate) use self::changes::{Changes, Direct, Version, changes};
use self::findings::Finding;
pub use self::formats::{Change, Edit};
pub(crate) use self::markdown::failure;
pub(crate) use self::names::widened;
use crate::answer::status::Status;
use crate::budget::Budget;
use crate::read::ontology::{Ontology, Skipped};
use crate::report::{Progress, Question, Report, Tally};

/// The rows of the two versions in every pair.
const OLD: usize = 0;
const NEW: usize = 1;

/// One version, and what only it entails.
#[derive(Debug, Default)]
struct Side {
    report: Report,
    changes: Changes,
    /// The files that were read, imports included.
    files: Vec<String>,
}

/// The outcome of `diff`.
#[derive(Debug, Default)]
pub(crate) struct Comparison {
    sides: [Side; 2],
    /// The worst first.
    findings: Vec<Finding>,
    /// What the new version skips, beyond what the old one does.
    newly_skipped: Vec<Skipped>,
}

impl Comparison {
    /// Classifies both versions, side by side, and compares them. Each question names its version.
    pub fn new(questions: [Question; 2], [old, new]: [&Ontology; 2], budget: &Budget, progress: &dyn Progress) -> Self {
        let ontologies = [names::aligned(old, &new.terms.vocabulary), names::aligned(new, &old.terms.vocabulary)];
        let terms = |side: usize| &ontologies[side].terms.vocabulary;
        let classify = |side: usize, budget: Budget| {
            let progress = if side == NEW { progress } else { &() };
            Report::certify(
                questions[side].clone(),
                &widened(&ontologies[side], terms(1 - side)),
                None,
                &budget,
                progress,
            )
        };
        let (for_old, for_new) = (budget.clone(), budget.clone());
        let reports = <[Report; 2]>::from(rayon::join(|| classify(OLD, for_old), || classify(NEW, for_new)));

        progress.phase("comparing");
        let version =
            |side: usize| Some(Version::new(reports[side].hierarchy()?, terms(side), &ontologies[side].axioms));
        let (lost, gained) = match rayon::join(|| version(OLD), || version(NEW)) {
            (Some(old), Some(new)) => rayon::join(|| changes(&old, &new), || changes(&new, &old)),
            _ => Default::default(),
        };
        let side = |report, changes, ontology: &Ontology| Side {
            report,
            changes,
            files: ontology.files().map(|file| file.display().to_string()).collect(),
        };
        let [before, after] = reports;
        let sides = [side(before, lost, old), side(after, gained, new)];
        let findings = findings::group(&sides, [&ontologies[OLD], &ontologies[NEW]]);
        let newly_skipped = Tally::of(old.skipped()).beyond(new.skipped()).into_iter().cloned().collect();
        Self { sides, findings, newly_skipped }
    }

    /// The comparison of a run that a limit ended.
    pub fn stopped(reports: [Report; 2]) -> Self {
        Self { sides: reports.map(|report| Side { report, ..Side::default() }), ..Self::default() }
    }

    /// Whether both hierarchies are certified, for the supported axioms.
    fn is_settled(&self) -> bool {
        self.sides.iter().all(|side| side.report.hierarchy().is_some())
    }

    /// Whether a skipped axiom of the other version may entail what only this side is shown to.
    fn is_doubtful(&self, side: usize) -> bool {
        self.sides[1 - side].report.doubtful
    }

    pub fn status(&self) -> Status {
        let differs = |side: usize| !self.sides[side].changes.direct.is_empty() && !self.is_doubtful(side);
        if differs(OLD) || differs(NEW) {
            Status::No
        } else if !self.is_settled() || self.is_doubtful(OLD) || self.is_doubtful(NEW) {
            Status::Unknown
        } else {
            Status::Yes
        }
    }

    pub fn verdict(&self) -> &'static str {
        match self.status() {
            Status::Yes => "same",
            Status::No => "different",
            Status::Unknown | Status::Failed => "unknown",
        }
    }

    /// The certificate of the old hierarchy, and that of the new one.
    pub fn certificates(&self) -> [Option<&Checked>; 2] {
        self.sides.each_ref().map(|side| side.report.hierarchy())
    }
}

impl Side {
    fn checked(&self) -> &Checked {
        self.report.hierarchy().expect("changes come from two hierarchies")
    }

    fn terms(&self) -> &Vocabulary {
        &self.checked().certificate().vocabulary
    }
}
