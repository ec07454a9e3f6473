//! Keeps labels from misleading. Nothing here decides validity, and no id changes.
//!
//! The kernel compares ids, but people read labels, which anyone can write. So before a vocabulary is shown, a label
//! that would pass for an IRI or for another name is dropped, and names that still look alike are numbered. Every
//! export starts from a checked certificate, and so from these labels.

use std::cell::LazyCell;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::LazyLock;

use unicode_security::skeleton;

use crate::quote::{escaped, is_hidden};
use crate::terms::{Name, Vocabulary};

/// The most characters of a name that every format shows.
const SEEN: usize = 200;

/// The skeleton of each character of ASCII, which does not depend on its neighbours.
static ASCII: LazyLock<[String; 128]> =
    LazyLock::new(|| std::array::from_fn(|code| skeleton(&char::from(code as u8).to_string()).collect()));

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
        text.as_bytes().contains(&b':')
            && !text.contains(' ')
            && (text.contains("://") || text.starts_with('<') && text.ends_with('>'))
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
    let own = Vec::from_iter(names.iter().map(|name| local(&name.id)));
    // A label that equals any other id passes for an IRI.
    let ids = names.iter().zip(&own).filter(|(name, local)| local.is_none() || name.id.contains(' '));
    let mut owners = HashMap::with_capacity(names.len());
    owners.extend(ids.map(|(name, _)| (&*name.id, &*name.id)));
    // Most labels are a name's own local name or have a space, and then the set of local names is not needed.
    let spaced = own.iter().flatten().any(|local| local.contains(' '));
    let locals = LazyCell::new(|| HashSet::<&str>::from_iter(own.iter().flatten().copied()));
    let labels = names.iter().enumerate().filter_map(|(at, name)| Some((at, &*name.id, name.label.as_deref()?)));
    let misleading = labels.filter(|&(at, id, label)| {
        let borrowed = own[at] != Some(label) && (spaced || !label.contains(' ')) && locals.contains(label);
        label != id && (passes_for_iri(label) || borrowed || *owners.entry(label).or_insert(id) != id)
    });
    misleading.map(|(at, ..)| (at, None)).collect()
}

/// What follows the namespace of an IRI.
fn local(id: &str) -> Option<&str> {
    let body = id.split_once(':')?.1.strip_prefix("//")?.trim_end_matches(['/', '#']);
    body.rsplit_once('#').or_else(|| body.rsplit_once('/')).map(|(_, local)| local)
}

/// A numbered label for each name that looks like another. Plain names keep theirs, and ids come before labels.
fn lookalikes(names: &[&mut Name]) -> Labels {
    // Looks are slow to make, so a first pass leaves out each plain text whose look cannot have a wanted length.
    let odd = names.iter().map(|name| name.shown()).filter(|shown| !is_plain(shown));
    let wanted = BTreeSet::from_iter(odd.map(|shown| look(shown).len()));
    let may_clash = |text: &str| wanted.contains(&text.bytes().map(|byte| ASCII[usize::from(byte)].len()).sum());
    if wanted.is_empty() || numbered(names, may_clash).is_empty() { Vec::new() } else { numbered(names, |_| true) }
}

/// The numbered labels, if only those plain texts count that pass a test.
fn numbered(names: &[&mut Name], counts: impl Fn(&str) -> bool) -> Labels {
    let texts = || {
        let ids = names.iter().map(|name| (&*name.id, &*name.id));
        ids.chain(names.iter().filter_map(|name| Some((name.label.as_deref()?, &*name.id))))
    };
    // The id that may be shown with each look. If two plain texts have the look, no other text may.
    let mut owners: HashMap<String, Option<&str>> = HashMap::new();
    for (text, id) in texts().filter(|(text, _)| is_plain(text) && counts(text)) {
        owners.entry(look(text)).and_modify(|owner| *owner = owner.filter(|&owner| owner == id)).or_insert(Some(id));
    }
    for (text, id) in texts().filter(|(text, _)| !is_plain(text)) {
        owners.entry(look(text)).or_insert(Some(id));
    }
    let locals = LazyCell::new(|| HashSet::<&str>::from_iter(names.iter().filter_map(|name| local(&name.id))));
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
    let bytes = text.as_bytes();
    let odd = |(before, byte): (&u8, &u8)| !matches!(byte, b' '..=b'~') | (*before == b' ') & (*byte == b' ');
    bytes.len() <= SEEN
        && bytes.first().is_none_or(u8::is_ascii_graphic)
        && bytes.last() != Some(&b' ')
        && !bytes.iter().zip(bytes.get(1..).unwrap_or_default()).fold(false, |found, pair| found | odd(pair))
}

/// What a reader sees of a text: the skeleton of Unicode's UTS #39, with hidden characters as they are printed and
/// spaces as a browser sets them. The standard also confuses `α`, `γ` and `σ` with Latin letters, which no reader does.
fn look(text: &str) -> String {
    if is_plain(text) {
        return text.bytes().map(|byte| &*ASCII[usize::from(byte)]).collect();
    }
    let seen = text.char_indices().nth(SEEN).map_or(text, |(end, _)| &text[..end]);
    let seen = escaped(seen, |c| is_hidden(c) || "αγσ".contains(c));
    Vec::from_iter(String::from_iter(skeleton(&seen)).split_whitespace()).join(" ")
}
