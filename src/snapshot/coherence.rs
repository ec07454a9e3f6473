//! `coherent: true`: the ontology is consistent, and each of its classes can have a member.

use alcert_checker::data::visible;
use alcert_checker::{check, decode};

use super::wanted::Wanted;
use super::{Item, Outcome, Settings, State, Subject};
use crate::answer::against;
use crate::read;
use crate::read::ontology::Ontology;
use crate::report::{Question, Report};

impl Subject {
    /// Verifies coherence, if the manifest asks for it. A stored hierarchy that still holds saves the search.
    pub fn coherence(&self, ontology: &Ontology, wanted: &[Wanted], settings: Settings<'_>) -> Outcome {
        if !self.entry.coherent {
            return Outcome::default();
        }
        let name = self.file().display().to_string();
        let shows_it = |wanted: &Wanted| {
            let stored = check(decode("", &read::file(&wanted.path).ok()?).ok()?).ok()?;
            let counts = against::doubt(&stored, ontology, settings.ignore_unsupported).is_none();
            let coherent = stored.hierarchy()?.unsatisfiable == 0 && !stored.certificate().models.is_empty();
            (counts && coherent).then(|| against::supported_part(&stored, ontology).ok())?
        };
        let (state, detail) = if wanted.iter().filter(|wanted| wanted.query.is_none()).find_map(shows_it).is_some() {
            (State::Holds, String::new())
        } else {
            let ignore_unsupported = settings.ignore_unsupported;
            let question = Question { complete: true, coherent: true, ignore_unsupported, ..Question::default() };
            let report = Report::certify(question, ontology, None, &(settings.budget)(), &());
            match report.coherence() {
                Some(true) => (State::Holds, String::new()),
                Some(false) => (
                    State::Incoherent,
                    format!("It {}.\n{}", report.incoherence(), report.diagnosis_text(settings.length)),
                ),
                None => (State::Unknown, report.established().join("\n") + "\n"),
            }
        };
        let subject = if state == State::Incoherent {
            visible(&name).into_owned()
        } else {
            format!("the coherence of {}", visible(&name))
        };
        let file = self.asker.display().to_string();
        let item = Item { state, subject, file, line: self.line(), path: name, updated: false, detail };
        Outcome { items: vec![item], changes: Vec::new() }
    }
}
