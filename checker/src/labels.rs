//! Keeps labels from misleading. Nothing here decides validity, and no id changes.
//!
//! The kernel compares ids, but people read labels, which anyone can write. So before a vocabulary is shown, a label
//! that would pass for an IRI or for another name is dropped, and names that still look alike are numbered. Every
//! export starts from a checked certificate, and so from these labels.

use std::collections::{HashMap, HashSet};

use unicode_security::skeleton;

use crate::quote::{escaped, is_hidden};
use crate::terms::{Name, Vocabulary};

/// The most characters of a name that every format shows.
const SEEN: usize = 200;

/// A name that is now shown otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relabelled {
    /// Its table: 0 for classes, 1 for roles and 2 for individuals.
    pub table: usize,
    /// Its row in that table.
    pub row: usize,
    /// What was shown before.
    pub before: String,
}

/// Changes labels until no name is shown like another, as another's id or local name, or as an IRI that is not its id.
pub fn tell_apart(vocabulary: &mut Vocabulary) -> Vec<Relabelled> {
    let Vocabulary { classes, roles, individuals, concepts: _, ranges: _ } = vocabulary;
    let (mut places, mut names) = (Vec::new(), Vec::new());
    for (table, rows) in [classes, roles, individuals].into_iter().enumerate() {
        places.extend((0..rows.len()).map(|row| (table, row)));
        names.extend(rows);
    }
    let mut changes = Vec::new();
    for pass in [misleading, lookalikes] {
        for (at, label) in pass(&names) {
            let (table, row) = places[at];
            changes.push(Relabelled { table, row, before: names[at].shown().to_owned() });
            names[at].label = label;
        }
    }
    changes
}

/// Whether a reader would take this label for an IRI.
pub fn passes_for_iri(label: &str) -> bool {
    let is_iri = |text: &str| {
        !text.contains(' ')
            && (text.contains("://") || text.starts_with('<') && text.ends_with('>') && text.contains(':'))
    };
    is_iri(label) || !is_plain(label) && is_iri(&look(label))
}

/// The positions of names, each with its new label.
type Labels = Vec<(usize, Option<String>)>;

/// The labels to drop.
fn misleading(names: &[&mut Name]) -> Labels {
    if names.iter().all(|name| name.label.is_none()) {
        return Vec::new();
    }
    let mut owners: HashMap<&str, &str> = names.iter().map(|name| (&*name.id, &*name.id)).collect();
    let locals: HashSet<&str> = names.iter().filter_map(|name| local(&name.id)).collect();
    let labels = names.iter().enumerate().filter_map(|(at, name)| Some((at, &*name.id, name.label.as_deref()?)));
    let misleading = labels.filter(|&(_, id, label)| {
        let borrowed = local(id) != Some(label) && locals.contains(label);
        label != id && (passes_for_iri(label) || borrowed || *owners.entry(label).or_insert(id) != id)
    });
    misleading.map(|(at, ..)| (at, None)).collect()
}

/// What follows the namespace of an IRI.
fn local(id: &str) -> Option<&str> {
    let body = id.split_once("://")?.1.trim_end_matches(['/', '#']);
    body.rsplit_once('#').or_else(|| body.rsplit_once('/')).map(|(_, local)| local)
}

/// A numbered label for each name that looks like another. Plain names keep theirs, and ids come before labels.
fn lookalikes(names: &[&mut Name]) -> Labels {
    if names.iter().all(|name| is_plain(name.shown())) {
        return Vec::new();
    }
    let texts = || {
        let ids = names.iter().map(|name| (&*name.id, &*name.id));
        ids.chain(names.iter().filter_map(|name| Some((name.label.as_deref()?, &*name.id))))
    };
    // The id that may be shown with each look. If two plain texts have the look, no other text may.
    let mut owners: HashMap<String, Option<&str>> = HashMap::new();
    for (text, id) in texts().filter(|(text, _)| is_plain(text)) {
        owners.entry(look(text)).and_modify(|owner| *owner = owner.filter(|&owner| owner == id)).or_insert(Some(id));
    }
    for (text, id) in texts().filter(|(text, _)| !is_plain(text)) {
        owners.entry(look(text)).or_insert(Some(id));
    }
    let locals: HashSet<&str> = names.iter().filter_map(|name| local(&name.id)).collect();
    let (mut labels, mut numbers, mut given) = (Vec::new(), HashMap::new(), HashMap::new());
    for (at, name) in names.iter().enumerate().filter(|(_, name)| !is_plain(name.shown())) {
        if owners[&look(name.shown())] == Some(&name.id) {
            continue;
        }
        let label: &String = given.entry(&name.id).or_insert_with(|| {
            let stem = shortened(name.shown());
            let number = numbers.entry(look(&stem)).or_insert(1_usize);
            loop {
                *number += 1;
                let label = format!("{stem} ({number})");
                if !locals.contains(&*label) && *owners.entry(look(&label)).or_insert(Some(&name.id)) == Some(&name.id)
                {
                    return label;
                }
            }
        });
        labels.push((at, Some(label.clone())));
    }
    labels
}

/// The text, or the two ends of one that would leave no room for a number.
fn shortened(text: &str) -> String {
    let characters = Vec::from_iter(text.chars());
    match characters.len() {
        length if length + 20 <= SEEN => text.to_owned(),
        length => characters[..SEEN / 2].iter().chain(&['…']).chain(&characters[length - SEEN / 4..]).collect(),
    }
}

/// Whether a text is short ASCII with single spaces. Two such texts differ to the eye in every format.
fn is_plain(text: &str) -> bool {
    text.len() <= SEEN
        && text.bytes().all(|byte| matches!(byte, b' '..=b'~'))
        && text.trim() == text
        && !text.contains("  ")
}

/// What a reader sees of a text: the skeleton of Unicode's UTS #39, with hidden characters as they are printed and
/// spaces as a browser sets them. The standard also confuses `α`, `γ` and `σ` with Latin letters, which no reader does.
fn look(text: &str) -> String {
    let seen = text.char_indices().nth(SEEN).map_or(text, |(end, _)| &text[..end]);
    let seen = escaped(seen, |c| is_hidden(c) || "αγσ".contains(c));
    Vec::from_iter(String::from_iter(skeleton(&seen)).split_whitespace()).join(" ")
}
