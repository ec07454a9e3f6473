//! The record of what an ontology skipped when its snapshots were stored.
//!
//! With `ignore_unsupported`, a model counts whatever is skipped. An import that goes missing would then take its axioms
//! out of every check, and fail none. A certificate cannot tell, so the record is a file beside the snapshots.

use std::collections::BTreeSet;
use std::path::PathBuf;

use alcert_checker::Fault;
use alcert_checker::data::{Version, from_ron, visible};
use serde::{Deserialize, Serialize};

use super::wanted::Wanted;
use super::{Change, Item, Outcome, Settings, State, Subject};
use crate::read;
use crate::read::ontology::Ontology;
use crate::report::{Tally, section};
use crate::syntax::wording::counted;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    version: Version<1>,
    skipped: Tally,
}

impl Subject {
    /// Compares what is skipped today with the record, if there is one. `--update` keeps one under `ignore_unsupported`.
    pub fn skipped(
        &self,
        ontology: &Ontology,
        wanted: &[Wanted],
        stored: &BTreeSet<PathBuf>,
        settings: Settings<'_>,
        warn: &dyn Fn(&str),
    ) -> Outcome {
        let (path, today, mut outcome) = (self.record(), Tally::of(ontology.skipped()), Outcome::default());
        let name = path.display().to_string();
        let load = || -> Result<Record, Fault> { from_ron(&name, &read::text(&name, &read::file(&path)?)?, "record") };
        let is_stale = match stored.contains(&path).then(load) {
            None => {
                let was_stored = wanted.is_empty() || wanted.iter().any(|wanted| stored.contains(&wanted.path));
                if settings.ignore_unsupported && !settings.update && was_stored && !ontology.skipped().is_empty() {
                    warn(&format!(
                        "there is no {name}, so it would go unnoticed if more were skipped; --update writes it"
                    ));
                }
                settings.ignore_unsupported
            }
            Some(Err(fault)) => {
                let item = Item::about(State::Damaged, &path, &fault.to_string());
                outcome.items.push(Item { updated: settings.update, ..item });
                true
            }
            Some(Ok(Record { skipped, .. })) => {
                let more = skipped.beyond(ontology.skipped());
                let lines = section(&more, settings.length.unexplained(), |one| format!("+ {one}"), |_| String::new());
                outcome.items.extend((!more.is_empty()).then(|| Item {
                    state: State::MoreSkipped,
                    subject: visible(&self.file().display().to_string()).into_owned(),
                    file: self.asker.display().to_string(),
                    line: self.line(),
                    path: name.clone(),
                    updated: settings.update,
                    detail: format!(
                        "The snapshots say nothing of {}, skipped since:\n{lines}",
                        counted(more.len(), "statement")
                    ),
                }));
                !skipped.is_like(&today)
            }
        };
        if is_stale && settings.update {
            let style = ron::ser::PrettyConfig::new().new_line("\n");
            let text = ron::ser::to_string_pretty(&Record { version: Version, skipped: today }, style);
            outcome.changes.push(Change::Write(path, (text.expect("a record is plain data") + "\n").into_bytes()));
        }
        outcome
    }
}
