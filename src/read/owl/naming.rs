//! The name that each IRI is shown by.
//!
//! It is the label, or else the local name, provided that this is no other IRI's label or local name. Otherwise it is
//! qualified: `cell (CL_0000000)`, `foaf:Person`. The whole IRI is the last resort.

use std::borrow::Cow;

use alcert_checker::data::{Vocabulary, passes_for_iri};
use rustc_hash::{FxHashMap, FxHashSet};

use super::pool::Label;
use super::syntax::{Syntax, Term};
use crate::read::directory::{Table, composed, local_name, plain_name};

/// A label on one line, with its accents composed.
pub(super) fn tidy(label: &str) -> Cow<'_, str> {
    let plain = label.bytes().all(|byte| matches!(byte, b' '..=b'~'));
    if plain && label.trim() == label && !label.contains("  ") {
        return Cow::Borrowed(label);
    }
    Cow::Owned(composed(&Vec::from_iter(label.split_whitespace()).join(" ")).into_owned())
}

/// How well a label's language fits the wanted one: less is better.
fn rank(language: &str, wanted: &str) -> u8 {
    let primary = |tag: &str, other: &str| {
        tag.split('-').next().unwrap_or(tag).eq_ignore_ascii_case(other.split(['-', '_']).next().unwrap_or(other))
    };
    let fits = [
        language.eq_ignore_ascii_case(wanted),
        primary(language, wanted),
        language.is_empty(),
        primary(language, "en"),
    ];
    fits.iter().position(|&fits| fits).unwrap_or(fits.len()) as u8
}

/// The label to show for each name. One in a foreign language is shown only in place of a serial number.
fn chosen<'a>(syntax: &Syntax, labels: &'a [Label], language: &str) -> Vec<Option<(u8, &'a str)>> {
    let mut best: Vec<Option<(u8, &str)>> = vec![None; syntax.kinds.len()];
    for label in labels.iter().filter(|label| !label.text.trim().is_empty() && !passes_for_iri(&label.text)) {
        let (rank, best) = (rank(&label.language, language), &mut best[label.of as usize]);
        let opaque = || local_name(syntax.name(label.of)).bytes().filter(u8::is_ascii_digit).count() >= 3;
        if (rank < 4 || opaque()) && best.is_none_or(|best| (rank, &*label.text) < best) {
            *best = Some((rank, &label.text));
        }
    }
    best
}

/// A prefixed name, with the file's prefix or else the last word of the namespace.
fn qualified(syntax: &Syntax, iri: &str) -> String {
    let local = local_name(iri);
    let namespace = iri.strip_suffix(local).unwrap_or(iri);
    let last = local_name(namespace);
    let word = last.rsplit_once('.').map_or(last, |(stem, _)| stem);
    format!("{}:{local}", syntax.prefix_of(namespace).filter(|prefix| !prefix.is_empty()).unwrap_or(word))
}

/// What to show for each of the names `new`, which is nothing that `old` shows.
pub(super) fn shown(syntax: &Syntax, labels: &[Label], language: &str, new: &[u32], old: &[&str]) -> Vec<String> {
    let chosen = chosen(syntax, labels, language);
    let own = |&name: &u32| {
        let iri = syntax.name(name);
        let local = if syntax.is_anonymous(Term::Name(name)) { Cow::Borrowed(iri) } else { plain_name(iri) };
        let label = chosen[name as usize].map(|(_, label)| tidy(label)).filter(|label| *label != local);
        (iri, local, label)
    };
    let own = Vec::from_iter(new.iter().map(own));
    let mut owners: FxHashMap<&str, u32> = FxHashMap::with_capacity_and_hasher(2 * own.len(), Default::default());
    let claimed = own.iter().flat_map(|(_, local, label)| [Some(&**local), label.as_deref()]).flatten();
    claimed.chain(old.iter().copied()).for_each(|text| *owners.entry(text).or_default() += 1);
    let free = |text: &str| owners[text] == 1 && !(text.contains(':') && syntax.find(text).is_some());
    let mut second: FxHashMap<String, u32> = FxHashMap::default();
    let mut choose = |(iri, local, label): &(&str, Cow<str>, Option<Cow<str>>)| {
        let longer = match label {
            Some(label) if free(label) => return (label.to_string(), true),
            None if free(local) || local == iri && owners[*iri] == 1 => return (local.to_string(), true),
            Some(label) if free(local) => format!("{label} ({local})"),
            Some(label) => format!("{label} ({})", composed(&qualified(syntax, iri))),
            None => composed(&qualified(syntax, iri)).into_owned(),
        };
        *second.entry(longer.clone()).or_default() += 1;
        (longer, false)
    };
    let choices: Vec<(String, bool)> = own.iter().map(&mut choose).collect();
    let mut last: FxHashSet<String> = FxHashSet::default();
    let settle = |((text, settled), (iri, ..)): ((String, bool), &(&str, _, _))| {
        if settled || second[&text] == 1 && !owners.contains_key(&*text) && syntax.find(&text).is_none() {
            return text;
        }
        let mut text = composed(iri).into_owned();
        while owners.contains_key(&*text) || second.contains_key(&text) || !last.insert(text.clone()) {
            text.push('′');
        }
        text
    };
    choices.into_iter().zip(&own).map(settle).collect()
}

/// Labels the rows of a name in all tables.
pub(super) fn label(vocabulary: &mut Vocabulary, rows: [Option<u32>; 3], shown: &str) {
    for (table, row) in Table::ALL.into_iter().zip(rows) {
        if let Some(name) = row.map(|row| &mut table.of_mut(vocabulary)[row as usize]) {
            name.label = (name.id != shown).then(|| shown.to_owned());
        }
    }
}
