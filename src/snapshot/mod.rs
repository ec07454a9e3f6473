//! Proof snapshots: stored certificates that are checked again against today's ontology.
//!
//! A snapshot is a plain certificate. While the kernel accepts it for the ontology there is no search and nothing
//! changes, whatever was edited and whichever prover made it. Only when it fails do the engines run, to tell why.
//! Nothing here writes a file: the [`Outcome`] lists the changes that `--update` is to make.

mod coherence;
mod diff;
mod graft;
mod hierarchy;
mod manifest;
mod names;
mod older;
mod outcome;
mod project;
mod query;
mod skipped;
mod wanted;

use std::io::ErrorKind;

use alcert_checker::data::visible;
use alcert_checker::{Checked, Fault, check, decode};

use self::manifest::{Export, Verdict};
pub(crate) use self::outcome::{Change, Item, Outcome, State};
pub(crate) use self::project::{Project, Subject};
use self::wanted::Wanted;
use crate::answer::against;
use crate::budget::{Budget, Stop};
use crate::certificate::encode::{Encoding, encode};
use crate::read;
use crate::read::ontology::{Ontology, ReadOptions};
use crate::report::Length;
use crate::syntax::wording::statement;

/// The choices of one run.
#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    pub update: bool,
    pub ignore_unsupported: bool,
    pub length: Length,
    /// Gives the budget for one search.
    pub budget: &'a dyn Fn() -> Budget,
}

/// How a readable snapshot stands.
enum Standing {
    Holds,
    Unknown(String),
    /// It does not hold, in these ways. With the certificate for today, if that was looked for and found.
    Fails(Vec<(State, String)>, Option<Box<Result<Checked, Stop>>>),
}

impl Standing {
    /// The same, and stale for this reason before all else.
    fn stale(self, reason: String) -> Self {
        let (mut findings, fresh) = match self {
            Self::Holds | Self::Unknown(_) => (Vec::new(), None),
            Self::Fails(findings, fresh) => (findings, fresh),
        };
        match findings.first_mut() {
            Some((State::StaleCertificate, detail)) => detail.insert_str(0, &reason),
            _ => findings.insert(0, (State::StaleCertificate, reason)),
        }
        Self::Fails(findings, fresh)
    }
}

impl Subject {
    /// Reads the ontology. The manifest's choices come before those of the call.
    pub fn read(&self, defaults: &ReadOptions) -> Result<Ontology, Fault> {
        let options = ReadOptions {
            base: self.entry.base.clone().or_else(|| defaults.base.clone()),
            catalog: self.entry.catalog.clone().or_else(|| defaults.catalog.clone()),
            language: self.entry.language.clone().or_else(|| defaults.language.clone()),
            skip_ill_typed: self.entry.ignore_unsupported,
        };
        Ontology::read(&self.entry.file, &options)
    }

    /// Verifies one snapshot and its exports.
    pub fn verify(&self, ontology: &Ontology, wanted: &Wanted, settings: Settings<'_>) -> Result<Outcome, Fault> {
        let mut job = Job { subject: self, ontology, wanted, settings, outcome: Outcome::default() };
        if let Some(current) = job.snapshot().filter(|_| !wanted.exports.is_empty()) {
            let current = against::with_labels(current, &ontology.terms.vocabulary)?;
            wanted.exports.iter().try_for_each(|export| job.export(export, &current))?;
        }
        Ok(job.outcome)
    }
}

/// The verifying of one snapshot.
struct Job<'a> {
    subject: &'a Subject,
    ontology: &'a Ontology,
    wanted: &'a Wanted,
    settings: Settings<'a>,
    outcome: Outcome,
}

impl Job<'_> {
    /// Notes how the snapshot stands. Gives the certificate that its file has when the run ends, if that one holds.
    fn snapshot(&mut self) -> Option<Checked> {
        let path = &self.wanted.path;
        let shown = visible(&path.display().to_string()).into_owned();
        let (findings, fresh) = match self.load() {
            None => (vec![(State::Missing, format!("There is no {shown}.\n"))], None),
            Some(Err(fault)) => (vec![(State::Damaged, format!("{fault}\n"))], None),
            Some(Ok(stored)) => match self.standing(&stored) {
                Standing::Fails(findings, fresh) => (findings, fresh),
                Standing::Unknown(reason) => return self.unknown(&reason),
                Standing::Holds => return self.as_expected(stored),
            },
        };
        if !self.settings.update {
            findings.into_iter().for_each(|(state, detail)| self.note(state, detail, false));
            return None;
        }
        let fresh = match fresh.map_or_else(|| self.search(), |fresh| *fresh) {
            Ok(fresh) => fresh,
            Err(stop) => return self.unknown(&stop.to_string()),
        };
        if let Some(mismatch) = self.mismatch(&fresh) {
            self.note(State::Unexpected, mismatch + "The snapshot is left as it was.\n", false);
            return None;
        }
        findings.into_iter().for_each(|(state, detail)| self.note(state, detail, true));
        self.outcome.changes.push(Change::Write(path.clone(), encode(&fresh, Encoding::BySize)));
        Some(fresh)
    }

    /// Notes a snapshot that holds, and gives it back unless the manifest expects the other verdict.
    fn as_expected(&mut self, stored: Checked) -> Option<Checked> {
        let (state, detail) =
            self.mismatch(&stored).map_or((State::Holds, String::new()), |why| (State::Unexpected, why));
        self.note(state, detail, false);
        (state == State::Holds).then_some(stored)
    }

    /// The stored certificate, if there is a file.
    fn load(&self) -> Option<Result<Checked, Fault>> {
        let (path, name) = (&self.wanted.path, self.wanted.path.display().to_string());
        let load = || {
            let checked = check(decode(&name, &read::file(path)?)?);
            let checked = checked.map_err(|rejection| Fault::new(format!("{name} is invalid: {rejection}")))?;
            let fits = match &self.wanted.query {
                Some(query) => {
                    checked.certificate().claims.len() == 1
                        && checked.find(&self.ontology.terms.vocabulary, query)?.is_some()
                }
                None => checked.hierarchy().is_some(),
            };
            if fits { Ok(checked) } else { Err(Fault::new(format!("{name} is a certificate for something else"))) }
        };
        path.symlink_metadata().is_ok().then(load)
    }

    fn standing(&self, stored: &Checked) -> Standing {
        let standing = match (against::supported_part(stored, self.ontology), &self.wanted.query) {
            (Ok(()), _) => Standing::Holds,
            (Err(rejection), _) if rejection.is_limit() => Standing::Unknown(rejection.to_string()),
            (Err(rejection), Some(_)) => query::changed(self, stored, &rejection),
            (Err(rejection), None) => hierarchy::changed(self, stored, &rejection),
        };
        let is_older = !stored.certificate().models.is_empty() && matches!(standing, Standing::Fails(..));
        let older = is_older.then(|| older::reason(&read::file(&self.wanted.path).ok()?, self.ontology)).flatten();
        let standing = older.into_iter().chain(hierarchy::other_extent(self, stored)).fold(standing, Standing::stale);
        match (standing, against::doubt(stored, self.ontology, self.settings.ignore_unsupported)) {
            (Standing::Holds, Some(doubt)) => Standing::Unknown(doubt),
            (standing, _) => standing,
        }
    }

    /// The certificate for today's ontology.
    fn search(&self) -> Result<Checked, Stop> {
        self.wanted.query.as_ref().map_or_else(|| hierarchy::search(self), |query| query::search(self, query))
    }

    /// What is wrong with this verdict, if the manifest expects the other.
    fn mismatch(&self, checked: &Checked) -> Option<String> {
        let (expected, found) = (self.wanted.expect?, Verdict::of(checked));
        (expected != found).then(|| {
            let evidence = query::evidence(checked, self.settings.length);
            format!("{} expects \"{}\", but it is {}.\n{evidence}", manifest::NAME, expected.word(), found.word())
        })
    }

    fn export(&mut self, export: &Export, current: &Checked) -> Result<(), Fault> {
        let (path, update) = (&export.file, self.settings.update);
        let new = export.text(current)?;
        let stale = match std::fs::read(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Some("The file does not exist.\n".to_owned()),
            Err(error) => return Err(Fault::new(format!("cannot read {}: {error}", path.display()))),
            // Git may have changed the ends of lines.
            Ok(old) => Some(String::from_utf8_lossy(&old).replace("\r\n", "\n"))
                .filter(|old| *old != new.replace("\r\n", "\n"))
                .map(|old| diff::texts(&old, &new, self.settings.length)),
        };
        let updated = update && stale.is_some();
        let item =
            self.item(stale.as_ref().map_or(State::Holds, |_| State::StaleExport), stale.unwrap_or_default(), updated);
        let shown = path.display().to_string();
        self.outcome.items.push(Item { subject: visible(&shown).into_owned(), path: shown, ..item });
        self.outcome.changes.extend(updated.then(|| Change::Write(path.clone(), new.into_bytes())));
        Ok(())
    }

    fn item(&self, state: State, detail: String, updated: bool) -> Item {
        let subject = match &self.wanted.query {
            Some(query) => statement(&self.ontology.terms.vocabulary, query),
            None => format!("the hierarchy of {}", visible(&self.subject.file().display().to_string())),
        };
        let (file, path) = (self.subject.asker.display().to_string(), self.wanted.path.display().to_string());
        Item { state, subject, file, line: self.wanted.line, path, updated, detail }
    }

    fn note(&mut self, state: State, detail: String, updated: bool) {
        self.outcome.items.push(self.item(state, detail, updated));
    }

    fn unknown(&mut self, reason: &str) -> Option<Checked> {
        self.note(State::Unknown, format!("{reason}\n"), false);
        None
    }
}
