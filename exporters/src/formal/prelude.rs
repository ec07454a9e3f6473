//! The fixed definitions and lemmas of an assistant, of which a file gets those that it needs.
//!
//! Each paragraph of a prelude declares one name, perhaps with constructors, after those that it depends on.

use rustc_hash::FxHashSet;

const KEYWORDS: [&str; 12] = [
    "Lemma",
    "Definition",
    "Fixpoint",
    "Inductive",
    "Record",
    "Ltac",
    "theorem",
    "def",
    "inductive",
    "structure",
    "irreducible",
    "abbrev",
];

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The words of a text, but for those in comments that begin a line.
fn code(text: &str) -> impl Iterator<Item = &str> {
    let is_comment =
        |line: &str| ["(*", "--"].iter().any(|mark| line.trim_start().starts_with(mark)) || line.ends_with("*)");
    text.lines().filter(move |line| !is_comment(line)).flat_map(words)
}

fn paragraphs<'a>(preludes: &[&'a str]) -> Vec<&'a str> {
    preludes.iter().flat_map(|prelude| prelude.trim_end().split("\n\n")).collect()
}

/// The name that a paragraph declares. One that only imports has none.
fn name(paragraph: &str) -> Option<&str> {
    code(paragraph).skip_while(|word| !KEYWORDS.contains(word)).nth(1)
}

/// The names that the preludes declare, and the constructors and fields that have a `_`.
pub(super) fn declared<'a>(preludes: &[&'a str]) -> Vec<&'a str> {
    let is_type = |paragraph: &&str| {
        code(paragraph).any(|word| ["Inductive", "Record", "inductive", "structure"].contains(&word))
    };
    let members = paragraphs(preludes).into_iter().filter(is_type).flat_map(code).filter(|word| word.contains('_'));
    paragraphs(preludes).into_iter().filter_map(name).chain(members).collect()
}

/// The paragraphs of the preludes that these texts need.
pub(super) fn needed(preludes: &[&str], texts: &[&str]) -> String {
    let (mut used, mut kept): (FxHashSet<&str>, Vec<&str>) =
        (texts.iter().flat_map(|text| code(text)).collect(), Vec::new());
    for paragraph in paragraphs(preludes).into_iter().rev() {
        if name(paragraph).map_or(!kept.is_empty(), |name| used.contains(name)) {
            used.extend(code(paragraph));
            kept.push(paragraph);
        }
    }
    kept.iter().rev().map(|paragraph| format!("{paragraph}\n\n")).collect()
}
