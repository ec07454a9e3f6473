//! An explanation, before it is given a format.
//!
//! Sentences are built as strings in which a control character opens each marked piece and another closes it. Every
//! name passes through `visible` on its way in, so a user's text holds no control character and cannot forge a mark.

use std::fmt::Display;

use alcert_checker::data::{AxiomId, StepId, visible};

use super::scene::Scene;

const CLOSE: char = '\u{f}';

/// What a piece of a sentence is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Our own words.
    Plain,
    /// A name from the ontology.
    Name,
    /// A term in symbols, or a command.
    Code,
    /// A letter that stands for some thing.
    Variable,
    /// The number of an axiom.
    Axiom,
    /// The number of a sentence.
    Sentence,
    /// The number of a lemma.
    Lemma,
}

const KINDS: [Kind; 7] =
    [Kind::Plain, Kind::Name, Kind::Code, Kind::Variable, Kind::Axiom, Kind::Sentence, Kind::Lemma];

impl Kind {
    pub fn mark(self, text: impl Display) -> String {
        format!("{}{}{CLOSE}", char::from(self as u8), visible(&text.to_string()))
    }
}

/// The pieces of a marked text.
pub(crate) fn pieces(text: &str) -> impl Iterator<Item = (Kind, &str)> {
    let runs = text.split(CLOSE).flat_map(|run| match run.find(|c: char| (c as usize) < KINDS.len()) {
        Some(at) => [(Kind::Plain, &run[..at]), (KINDS[usize::from(run.as_bytes()[at])], &run[at + 1..])],
        None => [(Kind::Plain, run), (Kind::Plain, "")],
    });
    runs.filter(|piece| !piece.1.is_empty())
}

/// A marked text without its marks.
pub(crate) fn unmarked(text: &str) -> String {
    pieces(text).map(|piece| piece.1).collect()
}

/// The text with a capital, unless it starts with a name.
pub(crate) fn capital(text: &str) -> String {
    let mut text = text.to_owned();
    text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    text
}

/// `a`, `a and b`, `a, b and c`, with `last` for the `and`.
pub(crate) fn listed(items: &[String], last: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., end] => format!("{}{last}{end}", most.join(", ")),
    }
}

/// "(2), (5) and axiom 3"
pub(crate) fn cite(sentences: &[usize], by: Option<&str>) -> String {
    let numbers = sentences.iter().map(|number| format!("({})", Kind::Sentence.mark(number)));
    listed(&Vec::from_iter(numbers.chain(by.map(str::to_owned))), " and ")
}

/// A numbered sentence.
#[derive(Clone, Debug)]
pub(crate) struct Sentence {
    pub number: usize,
    /// How many assumptions it stands under.
    pub depth: usize,
    pub text: String,
    /// The proof step that it tells of.
    pub step: Option<StepId>,
}

/// An axiom that an explanation cites.
#[derive(Clone, Debug)]
pub(crate) struct Cited {
    pub id: AxiomId,
    /// The axiom in symbols.
    pub symbols: String,
    /// Its file and line.
    pub place: Option<String>,
    /// What its author wrote, if that is not the same.
    pub written: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Paragraph(String),
    /// The statement of a lemma.
    Lemma(usize, String),
    Sentences(Vec<Sentence>),
    Bullets(Vec<String>),
    /// Says that something is left out.
    Note(String),
}

/// Why one claim follows, or why it does not.
#[derive(Clone, Debug, Default)]
pub(crate) struct Explanation {
    /// The claim in symbols.
    pub claim: String,
    pub proved: bool,
    pub axioms: Vec<Cited>,
    pub blocks: Vec<Block>,
    /// The definitions of the names given to long concepts.
    pub legend: Vec<String>,
    /// The part of a countermodel that the blocks describe.
    pub scene: Option<Scene>,
}

impl Explanation {
    pub fn verdict(&self) -> &'static str {
        if self.proved { "Proved" } else { "Refuted" }
    }
}
