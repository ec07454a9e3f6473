//! The report for a terminal: the verdict, what is wrong with its evidence, and then exactly what was established.

use std::sync::PoisonError;

use alcert_checker::data::{quote, visible};

use super::{Cause, Report, Unproved};
use crate::answer::lookup::isolate;
use crate::answer::status::Status;
use crate::syntax::wording::{counted, explanation, indented};

/// How much of each list of findings to print.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Length {
    /// How many findings are explained, and in how many sentences each.
    pub explained: usize,
    pub sentences: usize,
    /// How many are named.
    pub listed: usize,
}

impl Length {
    /// A few screens at most.
    pub const BOUNDED: Self = Self { explained: 10, sentences: 20, listed: 30 };
    pub const ALL: Self = Self { explained: usize::MAX, sentences: usize::MAX, listed: usize::MAX };

    pub fn new(all: bool) -> Self {
        if all { Self::ALL } else { Self::BOUNDED }
    }

    /// For when there is no time or memory left to explain in.
    pub fn unexplained(self) -> Self {
        Self { explained: 0, ..self }
    }
}

/// A list of findings: the first are explained, the next are named, and the rest are counted.
pub(crate) fn section<T>(
    findings: &[T],
    length: Length,
    title: impl Fn(&T) -> String,
    explain: impl Fn(&T) -> String,
) -> String {
    let mut text = String::new();
    for (index, finding) in findings.iter().take(length.listed).enumerate() {
        text += &(title(finding) + "\n");
        if index < length.explained {
            text += &indented(&explain(finding), 2);
        }
    }
    if findings.len() > length.listed {
        text += &format!("… and {} more; --all shows them\n", findings.len() - length.listed);
    }
    text
}

impl Report {
    /// The whole report.
    pub fn text(&self, length: Length) -> String {
        let explain_cause = |cause: &Cause| self.explain_cause(cause, length);
        let first = self.question.coherent || self.is_inconsistent();
        let sections = [
            self.headline() + "\n",
            self.strangers.iter().map(|strangers| format!("note: {strangers}\n")).collect(),
            if first { self.diagnosis_text(length) } else { String::new() },
            section(
                &self.refuted,
                length,
                |(claim, _)| format!("false: {}", self.placed(claim)),
                |&(_, row)| self.explain(row, length),
            ),
            section(&self.missing, length, |cause| format!("missing: {}", self.statement(cause.row)), explain_cause),
            self.unknown_claims(length),
            self.unsettled_classes(length),
            if first { String::new() } else { self.diagnosis_text(length) },
            self.established().iter().map(|sentence| format!("{sentence}\n")).collect(),
        ];
        Vec::from_iter(sections.into_iter().filter(|section| !section.is_empty())).join("\n")
    }

    /// The unknown claims, under their reasons.
    fn unknown_claims(&self, length: Length) -> String {
        let mut reasons: Vec<(&str, Vec<&Unproved>)> = Vec::new();
        for (claim, reason) in &self.unknown {
            match reasons.iter_mut().find(|(known, _)| known == reason) {
                Some((_, claims)) => claims.push(claim),
                None => reasons.push((reason, vec![claim])),
            }
        }
        let length = Length { listed: (length.listed / reasons.len().max(1)).max(1), ..length.unexplained() };
        let group = |(reason, claims): &(&str, Vec<&Unproved>)| {
            let list = section(claims, length, |claim| self.placed(claim), |_| String::new());
            format!("unknown, since {}:\n{}", visible(reason), indented(&list, 2))
        };
        reasons.iter().map(group).collect()
    }

    /// The verdict, and the main reason for it.
    pub(super) fn headline(&self) -> String {
        let ontology = visible(&self.question.ontology);
        let mut parts = Vec::new();
        let mut add = |number: usize, noun: &str| parts.extend((number > 0).then(|| counted(number, noun)));
        add(self.refuted.len(), "false claim");
        for noun in ["missing subsumption", "missing type", "missing property inclusion"] {
            add(self.missing_rows().filter(|&row| self.missing_noun(row) == noun).count(), noun);
        }
        add(self.unknown_count(), "unsettled claim");
        let coherence = self.question.coherent.then(|| self.coherence());
        let is_blamed = coherence == Some(Some(false));
        let stop = self.stop.as_ref().or(self.classification().stop.as_ref());
        let reason = match (self.status(), &self.question.claims, stop) {
            (_, Some(claims), _) if is_blamed && !parts.is_empty() => {
                format!(
                    "{ontology} {}, and {} has {}",
                    self.incoherence(),
                    visible(claims),
                    list(parts.into_iter(), usize::MAX)
                )
            }
            _ if is_blamed => format!("{ontology} {}", self.incoherence()),
            (Status::Yes, None, _) if self.is_inconsistent() => format!("{ontology} is inconsistent"),
            (Status::Yes, Some(claims), _) if self.is_inconsistent() => {
                format!("{ontology} is inconsistent, so every claim of {} follows", visible(claims))
            }
            (Status::Yes, None, _) => {
                let parts = self.asked(["the class hierarchy", "the types", "the property hierarchy"]);
                let verb = if self.question.types || self.question.properties { "are" } else { "is" };
                format!("{parts} of {ontology} {verb} sound and complete")
            }
            (Status::Yes, Some(claims), _) if self.question.complete => {
                format!("{} is sound and complete for {ontology}", visible(claims))
            }
            (Status::Yes, Some(claims), _) if self.question.is_exhaustive() => {
                let parts = self.asked(["", "the types", "the property hierarchy"]);
                format!("{} is sound and complete for {parts} of {ontology}", visible(claims))
            }
            (Status::Yes, Some(claims), _) => format!("every claim of {} follows from {ontology}", visible(claims)),
            (_, Some(claims), _) if !parts.is_empty() => {
                format!("{} has {}", visible(claims), list(parts.into_iter(), usize::MAX))
            }
            (_, Some(claims), _) if self.is_empty() => format!("{} has no claims", visible(claims)),
            (_, _, Some(stop)) => stop.to_string(),
            (_, _, None) if !self.question.is_exhaustive() => {
                format!("coherence is shown only for the supported axioms of {ontology}")
            }
            (_, _, None) => format!("completeness is shown only for the supported axioms of {ontology}"),
        };
        let coherent = if self.status() == Status::Yes && coherence.is_some() { ", and it is coherent" } else { "" };
        format!("{}: {reason}{coherent}", self.verdict())
    }

    /// What was and was not established, a sentence each.
    pub fn established(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        let Some(checked) = &self.checked else {
            let reason = self.stop.as_ref().map(|stop| format!(": {stop}")).unwrap_or_default();
            return vec![format!("Nothing was established{reason}.")];
        };
        let (c, classified) = (checked.certificate(), self.question.claims.is_none());
        sentences.extend(
            self.is_inconsistent().then(|| "The ontology is inconsistent, so anything follows from it.".to_owned()),
        );
        sentences.push(match classified {
            true => format!("Proved: the hierarchy's {}.", counted(self.proved, "claim")),
            false => {
                let (refuted, unknown) = (self.refuted.len(), self.unknown_count());
                format!(
                    "Of {}: {} proved, {refuted} refuted, {unknown} unknown.",
                    counted(self.claims, "claim"),
                    self.proved
                )
            }
        });
        sentences.extend(
            (self.annotations > 0)
                .then(|| format!("Annotations and declarations, which claim nothing: {}.", self.annotations)),
        );
        let nothing = if self.question.types || self.question.properties { "nothing" } else { "no subsumption" };
        sentences.push(match (self.counts(), &self.stop) {
            (Some(counts), _) => format!(
                "Complete{}: the proved claims{} imply {} ({counts}).",
                if self.skipped > 0 && !c.models.is_empty() { " for the supported axioms only" } else { "" },
                match (self.missing.is_empty(), self.covered == 0) {
                    (true, true) => "",
                    (true, false) => " and the unknown ones",
                    (false, true) => " and the missing ones",
                    (false, false) => ", the unknown ones and the missing ones",
                },
                self.asked([
                    &format!("every subsumption between the {}", counted(c.vocabulary.classes.len(), "named class")),
                    "every class of each named individual",
                    "every inclusion between properties",
                ]),
            ),
            (None, Some(stop)) => format!("Not shown: that {nothing} is missing, since {stop}."),
            (None, None) => "Not asked: whether a subsumption is missing. --complete shows that.".to_owned(),
        });
        if self.question.coherent {
            sentences.extend(match (self.coherence(), &self.classification().stop) {
                (Some(true), _) => Some("Coherent: every named class has a member in some model.".to_owned()),
                (Some(false), _) => None,
                (None, Some(stop)) => Some(format!("Not shown: that the ontology is coherent, since {stop}.")),
                (None, None) => Some("Coherent for the supported axioms only.".to_owned()),
            });
        }
        if self.skipped > 0 {
            let models = match (c.models.is_empty(), self.doubtful) {
                (true, _) => "",
                (false, true) => {
                    " More may follow from them, so no countermodel counts; --ignore-unsupported asks about the rest alone."
                }
                (false, false) => " The countermodels are for the supported axioms alone, as was asked.",
            };
            sentences.push(format!("Skipped: {}. The proofs stand.{models}", counted(self.skipped, "statement")));
        }
        let elements: usize = c.models.iter().map(|model| model.elements.len()).sum();
        let models = format!(" and {} with {}", counted(c.models.len(), "model"), counted(elements, "element"));
        let models = if c.models.is_empty() { "" } else { &models };
        sentences.push(format!("The kernel checked {}{models}.", counted(checked.steps(), "step")));
        sentences
    }

    /// The size of the hierarchy, if it is complete.
    pub fn counts(&self) -> Option<String> {
        let all = self.hierarchy()?.hierarchy()?;
        let mut counts = Vec::new();
        if self.question.complete {
            counts
                .extend([counted(all.subsumptions, "subsumption"), counted(all.unsatisfiable, "unsatisfiable class")]);
        }
        counts.extend(all.types.map(|count| counted(count, "type")));
        counts.extend(all.subproperties.map(|count| counted(count, "property inclusion")));
        Some(counts.join(", "))
    }

    /// The words for those of the classes, the types and the properties that are to be complete.
    fn asked(&self, words: [&str; 3]) -> String {
        let asked = [self.question.complete, self.question.types, self.question.properties];
        let words = words.into_iter().zip(asked).filter(|&(_, asked)| asked).map(|(words, _)| words.to_owned());
        list(Vec::from_iter(words).into_iter(), 3)
    }

    /// The classes that a limit left unclassified.
    pub fn unsettled_classes(&self, length: Length) -> String {
        let unsettled = if self.unsettled.is_empty() { &self.classification().unsettled } else { &self.unsettled };
        let names = list(unsettled.iter().map(|name| quote(name.shown()).into_owned()), length.listed);
        if names.is_empty() {
            names
        } else {
            format!("not classified: {}\n  {names}\n", counted(unsettled.len(), "class"))
        }
    }

    /// The proof or the countermodel of a row.
    pub fn explain(&self, row: usize, length: Length) -> String {
        let explain = || match self.checked.as_ref().map(|checked| isolate(checked.certificate(), row)) {
            Some(Ok(small)) => explanation(&small, length.sentences),
            Some(Err(rejection)) => format!("It cannot be explained here: {rejection}.\n"),
            None => String::new(),
        };
        let mut known = self.explanations.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry((row, length.sentences)).or_insert_with(explain).clone()
    }

    /// The proof of a cause, and the classes that it empties too.
    pub fn explain_cause(&self, cause: &Cause, length: Length) -> String {
        let mut text = self.explain(cause.row, length);
        if !cause.effects.is_empty() {
            let names = list(cause.effects.iter().map(|&row| self.class(row)), length.listed);
            let count = counted(cause.effects.len(), "more unsatisfiable class");
            text += &format!("These axioms are also behind {count}: {names}.\n");
        }
        text
    }

    pub fn is_inconsistent(&self) -> bool {
        self.classification().diagnosis.inconsistent
    }

    /// A claim, and where it stands in its file.
    pub(super) fn placed(&self, claim: &Unproved) -> String {
        match self.question.claims.as_ref().zip(claim.line) {
            Some((file, line)) => format!("{}  ({}:{line})", claim.text, visible(file)),
            None => claim.text.clone(),
        }
    }
}

/// `a, b and c`, or with at most two named, `a, b and 1 more`.
pub(crate) fn list(all: impl ExactSizeIterator<Item = String>, named: usize) -> String {
    let rest = all.len().saturating_sub(named);
    let items = Vec::from_iter(all.take(named).chain((rest > 0).then(|| format!("{rest} more"))));
    match &items[..] {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}
