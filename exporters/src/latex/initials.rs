//! Short forms of names, made as the paper makes `OL` of `OldLady` and `h` of `hasPet`.

use std::collections::BTreeMap;

use alcert_checker::data::Vocabulary;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use crate::notation::Named;

/// A few ASCII letters, with a subscript where letters alone would not tell two names apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Initials {
    pub letters: String,
    pub subscript: Option<usize>,
}

/// Distinct short forms for `long`, none of which is one of the names `kept`.
pub(super) fn shorten(terms: &Vocabulary, long: &[Named], kept: &[Named]) -> BTreeMap<Named, Initials> {
    let mut taken: FxHashSet<String> = kept.iter().map(|name| name.shown(terms).into_owned()).collect();
    let (mut short, mut waiting) = (BTreeMap::new(), long.to_vec());
    for length in 0..4 {
        let mut wanted: FxHashMap<String, usize> = FxHashMap::default();
        waiting.iter().for_each(|&name| *wanted.entry(letters(terms, name, length)).or_default() += 1);
        waiting.retain(|&name| {
            let letters = letters(terms, name, length);
            let free = wanted[&letters] == 1 && taken.insert(letters.clone());
            short.extend(free.then_some((name, Initials { letters, subscript: None })));
            !free
        });
    }
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    for name in waiting {
        let letters = letters(terms, name, 0);
        let count = counts.entry(letters.clone()).or_default();
        *count += 1;
        short.insert(name, Initials { letters, subscript: Some(*count) });
    }
    short
}

/// The initials of the name's first words. The greater `length` is, the more letters the first word gets.
fn letters(terms: &Vocabulary, name: Named, length: usize) -> String {
    let shown = &name.shown(terms);
    let local = if shown.contains("://") { shown.rsplit(['#', '/']).next().unwrap_or(shown) } else { shown };
    let (mut words, mut before) = (Vec::<String>::new(), ' ');
    for c in local.nfd().take(200).filter(|c| c.is_ascii() || c.is_alphanumeric()) {
        match words.last_mut() {
            _ if !c.is_ascii_alphabetic() => {}
            Some(word) if before.is_ascii_alphabetic() && !(c.is_uppercase() && before.is_lowercase()) => word.push(c),
            _ => words.push(c.to_string()),
        }
        before = c;
    }
    let Some((first, rest)) = words.split_first() else {
        return (if matches!(name, Named::Class(_)) { "N" } else { "n" }).to_owned();
    };
    let rest = String::from_iter(rest.iter().take(3).map(|word| word[..1].to_ascii_uppercase()));
    let start = |letters: usize| first[..letters.min(first.len())].to_ascii_lowercase();
    match (name, length) {
        (Named::Class(_), _) => format!("{}{}{rest}", first[..1].to_ascii_uppercase(), &start(length + 1)[1..]),
        (_, 0) => start(1),
        _ => start(length) + &rest,
    }
}
