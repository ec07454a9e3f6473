//! The library's way to compare what two versions of an ontology entail.

use std::fmt;
use std::time::Duration;

use alcert_checker::Checked;

use super::certify::name_of;
use crate::answer::status::Status;
use crate::budget::{Budget, Interrupt};
use crate::diff::{Change, Comparison, Edit};
use crate::read::ontology::Ontology;
use crate::report::{Length, Question};

/// What [`diff`] compares, and within which limits. Start from `DiffOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DiffOptions {
    /// Compare the classes of named individuals too.
    pub types: bool,
    /// Compare the hierarchy of properties too.
    pub properties: bool,
    /// Compare the supported axioms alone, so that a countermodel counts although something was skipped.
    pub ignore_unsupported: bool,
    /// How long the search may take. Checking what it finds comes on top.
    pub timeout: Option<Duration>,
    /// How many bytes the whole process may hold while it searches.
    pub memory: Option<usize>,
    /// A signal by which another thread can end the search.
    pub interrupt: Option<Interrupt>,
}

/// The verdict of [`diff`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiffVerdict {
    /// Nothing was lost or gained.
    Same,
    /// One version entails something that the other does not.
    Different,
    /// A limit was reached, or the answer may depend on what was skipped.
    Unknown,
}

/// What [`diff`] established. It displays as the report of `alcert diff`.
#[derive(Debug)]
pub struct Difference(Comparison);

/// Classifies both versions, and tells what one entails and the other does not.
///
/// ```
/// use alcert::{DiffOptions, DiffVerdict, Ontology, ReadOptions, diff};
///
/// let read = |text: &str| Ontology::parse("pets.alc", text, &ReadOptions::default());
/// let (old, new) = (read("Cat ⊑ Pet\nPet ⊑ Animal")?, read("Cat ⊑ Animal\nPet ⊑ Animal")?);
/// let difference = diff(&old, &new, &DiffOptions::default());
/// assert_eq!(difference.verdict(), DiffVerdict::Different);
/// let [edit] = &difference.edits()[..] else { panic!("one edit") };
/// assert_eq!((edit.removed[0].line, edit.lost[0].claim.as_str(), edit.gained.len()), (Some(1), "Cat ⊑ Pet", 0));
/// assert!(difference.proof(&edit.lost[0]).is_some() && difference.countermodel(&edit.lost[0]).is_some());
/// # Ok::<(), alcert::Fault>(())
/// ```
pub fn diff(old: &Ontology, new: &Ontology, options: &DiffOptions) -> Difference {
    let &DiffOptions { types, properties, ignore_unsupported, .. } = options;
    let question = Question { complete: true, types, properties, ignore_unsupported, ..Question::default() };
    let questions = [old, new].map(|ontology| Question { ontology: name_of(ontology), ..question.clone() });
    let budget = Budget::new(options.timeout, options.memory).interruptible(options.interrupt.clone());
    Difference(Comparison::new(questions, [old, new], &budget, &()))
}

impl Difference {
    /// The verdict.
    pub fn verdict(&self) -> DiffVerdict {
        match self.0.status() {
            Status::Yes => DiffVerdict::Same,
            Status::No => DiffVerdict::Different,
            Status::Unknown | Status::Failed => DiffVerdict::Unknown,
        }
    }

    /// Every change, under the edited axioms that cause it.
    pub fn edits(&self) -> Vec<Edit> {
        self.0.edits(true)
    }

    /// A small certificate that proves one of these direct changes, for the version that entails it.
    pub fn proof(&self, change: &Change) -> Option<Checked> {
        self.0.certificate(change, false)
    }

    /// A small certificate that refutes one of these direct changes, for the other version.
    pub fn countermodel(&self, change: &Change) -> Option<Checked> {
        self.0.certificate(change, true)
    }

    /// The report as a comment for GitHub.
    pub fn to_markdown(&self) -> String {
        self.0.markdown(Length::BOUNDED)
    }

    /// The object that `alcert diff --json` prints.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&self.0.record(false)).expect("every key is a string")
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text(Length::BOUNDED))
    }
}
