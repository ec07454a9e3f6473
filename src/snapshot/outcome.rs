//! What became of each snapshot, as text, JSON and tests for CI.

use std::path::{Path, PathBuf};

use alcert_checker::Fault;
use alcert_checker::data::visible;
use serde::Serialize;

use crate::answer::status::Status;
use crate::report::ci::Case;
use crate::syntax::wording::{counted, indented};

/// How a snapshot or an export stands against today's ontology. The names are values of the JSON key `state`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum State {
    Holds,
    NoLongerEntailed,
    NewlyEntailed,
    StaleCertificate,
    StaleExport,
    Missing,
    Orphaned,
    Damaged,
    /// The verdict is not the one that the manifest expects.
    Unexpected,
    /// More of the ontology is skipped than when the snapshots were stored.
    MoreSkipped,
    Incoherent,
    /// An input could not be used.
    Unreadable,
    Unknown,
}

impl State {
    fn words(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::NoLongerEntailed => "no longer entailed",
            Self::NewlyEntailed => "newly entailed",
            Self::StaleCertificate => "stale certificate",
            Self::StaleExport => "stale export",
            Self::Missing => "missing snapshot",
            Self::Orphaned => "orphaned snapshot",
            Self::Damaged => "damaged snapshot",
            Self::Unexpected => "unexpected verdict",
            Self::MoreSkipped => "more is skipped",
            Self::Incoherent => "incoherent",
            Self::Unreadable => "unreadable input",
            Self::Unknown => "unknown",
        }
    }
}

/// One finding. It is the JSON object too.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Item {
    pub state: State,
    /// The query, or what else the item is about.
    pub subject: String,
    /// The place that asks for it.
    pub file: String,
    pub line: Option<usize>,
    /// The snapshot or the export.
    pub path: String,
    /// Whether `--update` has mended it.
    pub updated: bool,
    pub detail: String,
}

impl Item {
    /// An item that is about a whole file.
    pub fn about(state: State, path: &Path, detail: &str) -> Self {
        let path = path.display().to_string();
        let subject = visible(&path).into_owned();
        Self { state, subject, file: path.clone(), line: None, path, updated: false, detail: format!("{detail}\n") }
    }

    /// An input that cannot be used, at the fault's own place or else in `file`.
    pub fn unreadable(fault: &Fault, file: &Path) -> Self {
        let Case { file, line, name, detail, .. } = Case::unreadable(fault, &file.display().to_string());
        Self { subject: name, line, ..Self::about(State::Unreadable, Path::new(&file), &detail) }
    }

    fn status(&self) -> Status {
        match self.state {
            State::Unreadable => Status::Failed,
            State::Holds => Status::Yes,
            _ if self.updated => Status::Yes,
            State::Unknown => Status::Unknown,
            _ => Status::No,
        }
    }

    fn place(&self) -> String {
        visible(&self.file).into_owned() + &self.line.map(|line| format!(":{line}")).unwrap_or_default()
    }
}

/// What `--update` does to a file.
#[derive(Debug)]
pub(crate) enum Change {
    Write(PathBuf, Vec<u8>),
    Remove(PathBuf),
}

/// The findings of a run so far, and the changes that go with them.
#[derive(Debug, Default)]
pub(crate) struct Outcome {
    pub items: Vec<Item>,
    pub changes: Vec<Change>,
}

/// The last JSON object.
#[derive(Debug, Serialize)]
pub(crate) struct Totals {
    result: &'static str,
    hold: usize,
    updated: usize,
    differ: usize,
    unknown: usize,
}

impl Outcome {
    pub fn add(&mut self, more: Self) {
        self.items.extend(more.items);
        self.changes.extend(more.changes);
    }

    pub fn status(&self) -> Status {
        self.items.iter().map(Item::status).max().unwrap_or(Status::Yes)
    }

    pub fn totals(&self) -> Totals {
        let count = |status| self.items.iter().filter(|item| item.status() == status).count();
        let updated = self.items.iter().filter(|item| item.updated).count();
        let result = match self.status() {
            Status::Yes => "hold",
            Status::No => "differ",
            Status::Unknown | Status::Failed => "unknown",
        };
        Totals {
            result,
            hold: count(Status::Yes) - updated,
            updated,
            differ: count(Status::No),
            unknown: count(Status::Unknown),
        }
    }

    /// A paragraph for each item that does not simply hold, and one of totals. Each starts with its verdict.
    pub fn paragraphs(&self, update: bool) -> Vec<(Status, String)> {
        let mut paragraphs = Vec::new();
        for item in self.items.iter().filter(|item| item.state != State::Holds) {
            let (words, subject) = (item.state.words(), &item.subject);
            let place = if item.file == item.path { String::new() } else { format!("  ({})", item.place()) };
            let text = match (item.updated, item.state) {
                (true, State::Missing | State::StaleExport) => format!("written: {subject}{place}\n"),
                (true, State::Orphaned) => format!("removed: {subject}\n"),
                (true, _) => format!("updated: {subject}{place}, {words}\n"),
                (false, _) => format!("{words}: {subject}{place}\n{}\n", indented(&item.detail, 2)),
            };
            paragraphs.push((item.status(), text));
        }
        let Totals { hold, updated, differ, unknown, .. } = self.totals();
        let counts = [(differ, "failed"), (unknown, "unknown"), (updated, "updated"), (hold, "passed")];
        let counts = Vec::from_iter(counts.iter().filter(|(n, _)| *n > 0).map(|(n, word)| format!("{n} {word}")));
        let incoherent = self.items.iter().any(|item| item.state == State::Incoherent);
        let advice = if incoherent {
            "\n--update stores nothing of an incoherent ontology."
        } else if differ > 0 && !update {
            "\nIf the changes are intended, run again with --update."
        } else {
            ""
        };
        let verdict = match self.status() {
            Status::Yes => "snapshots hold",
            Status::No => "snapshots differ",
            Status::Unknown | Status::Failed => "unknown",
        };
        let checks = counted(self.items.len(), "check");
        paragraphs.push((self.status(), format!("{verdict}: {checks}, {}{advice}\n", counts.join(", "))));
        paragraphs
    }

    pub fn cases(&self) -> Vec<Case> {
        let case = |item: &Item| Case {
            file: item.file.clone(),
            line: item.line,
            name: item.subject.clone(),
            status: item.status(),
            message: item.state.words().to_owned(),
            detail: item.detail.clone(),
        };
        self.items.iter().map(case).collect()
    }
}
