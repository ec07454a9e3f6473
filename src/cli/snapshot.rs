//! `alcert snapshot`: stored certificates, checked again against today's ontologies.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use alcert_checker::Fault;

use super::ci::{Ci, CiArgs};
use super::files::{Output, Plan};
use super::flags::PrintArgs;
use super::input::ReadArgs;
use super::limits::{LimitArgs, Limits};
use super::terminal;
use crate::answer::status::Status;
use crate::report::Length;
use crate::snapshot::{Change, Item, Outcome, Project, Settings, State, Subject};

/// The share of the time that is left that one search may take, so that the rest is still looked at.
const SEARCH: f64 = 0.8;

const EXAMPLES: &str = "\
Examples:
  alcert snapshot --update    # write the snapshots, then commit them
  alcert snapshot ontology/ --github --junit snapshots.xml";

/// Check stored certificates against today's ontologies, and tell what changed
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The folder to search for .alc files with ? lines, and for alcert.ron
    #[arg(default_value = ".")]
    dir: PathBuf,
    /// Write the snapshots and exports that do not hold, and remove orphaned snapshots
    #[arg(long)]
    update: bool,
    #[command(flatten)]
    ci: CiArgs,
    #[command(flatten)]
    print: PrintArgs,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

struct Call<'a> {
    args: &'a Args,
    limits: Limits,
    ci: Ci,
    stdout_taken: bool,
    outcome: Mutex<Outcome>,
}

pub(super) fn run(args: &Args) -> Result<Status, Fault> {
    let mut plan = Plan::new(&args.reading.catalog, args.print.json)?;
    let ci = args.ci.destination("snapshot", &mut plan)?;
    let call =
        Call { args, limits: args.limits.start()?, ci, stdout_taken: plan.stdout_taken(), outcome: Mutex::default() };
    let give_up = |stop| {
        let rest = Item::about(State::Unknown, &args.dir, &format!("Not everything was verified: {stop}."));
        call.outcome().items.push(rest);
        call.finish()
    };
    if let Err(fault) = call.limits.guard(|| call.verify(&mut plan), give_up) {
        call.unreadable(&fault, &args.dir);
    }
    call.finish()
}

impl Call<'_> {
    fn outcome(&self) -> MutexGuard<'_, Outcome> {
        self.outcome.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Tells of an input that cannot be used. The run goes on, so that all are told of, but will change nothing.
    fn unreadable(&self, fault: &Fault, file: &Path) {
        terminal::report(fault);
        self.outcome().items.push(Item::unreadable(fault, file));
    }

    fn verify(&self, plan: &mut Plan) -> Result<(), Fault> {
        let (args, project) = (self.args, Project::find(&self.args.dir)?);
        plan.reads(project.inputs().chain(&project.stored))?;
        let mut orphans = project.stored.clone();
        for subject in &project.subjects {
            if let Err(fault) = self.verify_subject(subject, &project, plan, &mut orphans) {
                self.unreadable(&fault, subject.asker());
                orphans.retain(|path| !subject.keeps(path));
            }
        }
        let mut outcome = self.outcome();
        if outcome.items.is_empty() {
            let orphans =
                orphans.first().map(|path| format!(", though {} is stored", path.display())).unwrap_or_default();
            return Err(Fault::new(format!("there is nothing to verify under {}{orphans}", args.dir.display()))
                .with_help("add a `?` line to an .alc file, or name OWL files and their queries in alcert.ron"));
        }
        for path in orphans {
            let item = Item::about(State::Orphaned, &path, "No query or hierarchy asks for it.");
            outcome.items.push(Item { updated: args.update, ..item });
            outcome.changes.extend(args.update.then_some(Change::Remove(path)));
        }
        Ok(())
    }

    fn verify_subject(
        &self,
        subject: &Subject,
        project: &Project,
        plan: &mut Plan,
        orphans: &mut BTreeSet<PathBuf>,
    ) -> Result<(), Fault> {
        let args = self.args;
        self.limits.phase("reading");
        let mut ontology = subject.read(&args.reading.options())?;
        plan.reads(ontology.files())?;
        let all = subject.wanted(&mut ontology, &project.stored)?;
        args.reading.tell_of(&subject.file().display().to_string(), &ontology);
        self.limits.phase("verifying");
        let mut settings = Settings {
            update: args.update,
            ignore_unsupported: args.reading.ignore_unsupported || subject.ignores_unsupported(),
            length: Length::new(args.print.all),
            budget: &|| self.limits.budget(SEARCH),
        };
        let coherence = subject.coherence(&ontology, &all, settings);
        if coherence.status() != Status::Yes {
            settings.update = false;
            orphans.retain(|path| !subject.keeps(path));
        }
        let is_asked = !all.is_empty() || !coherence.items.is_empty();
        self.outcome().add(coherence);
        for (done, wanted) in all.iter().enumerate() {
            self.limits.advance(done, all.len());
            orphans.remove(&wanted.path);
            wanted.exports().try_for_each(|export| plan.reserve(export))?;
            let outcome = subject.verify(&ontology, wanted, settings)?;
            self.outcome().add(outcome);
        }
        if is_asked {
            orphans.remove(&subject.record());
            self.outcome().add(subject.skipped(&ontology, &all, &project.stored, settings, &terminal::warn));
        }
        Ok(())
    }

    fn finish(&self) -> Result<Status, Fault> {
        let mut outcome = self.outcome();
        if outcome.status() == Status::Failed {
            outcome.items.iter_mut().for_each(|item| item.updated = false);
            return self.ci.publish(&outcome.cases()).map(|()| Status::Failed);
        }
        outcome.changes.iter().try_for_each(apply)?;
        self.ci.publish(&outcome.cases())?;
        if self.args.print.json {
            outcome.items.iter().try_for_each(terminal::print_json)?;
            terminal::print_json(&outcome.totals())?;
            return Ok(outcome.status());
        }
        for (status, text) in outcome.paragraphs(self.args.update) {
            terminal::tell(&text, status, self.stdout_taken)?;
        }
        Ok(outcome.status())
    }
}

fn apply(change: &Change) -> Result<(), Fault> {
    match change {
        Change::Write(path, bytes) => {
            let folder = path.parent().unwrap_or(Path::new(""));
            fs::create_dir_all(folder)
                .map_err(|error| Fault::new(format!("cannot create {}: {error}", folder.display())))?;
            Output::new(path)?.write(bytes)
        }
        Change::Remove(path) => {
            fs::remove_file(path).map_err(|error| Fault::new(format!("cannot remove {}: {error}", path.display())))?;
            // Only an empty folder can be removed, and one that is not empty is meant to stay.
            let _ = path.parent().map(fs::remove_dir);
            Ok(())
        }
    }
}
