//! Short forms of names, made as the paper makes `OL` of `OldLady` and `h` of `hasPet`.

use std::collections::BTreeMap;

use alcert_checker::data::Vocabulary;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::notation::Named;

/// A few letters, with a subscript where letters alone would not tell two names apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Initials {
    pub letters: String,
    pub subscript: Option<usize>,
}

impl Initials {
    /// Data is told apart by its number alone.
    pub fn of_data(number: usize) -> Self {
        Self { letters: String::new(), subscript: Some(number) }
    }
}

/// Distinct short forms for `long`, none of which is one of the names `kept`. They are ASCII unless `any_script` is set.
pub(super) fn shorten(
    terms: &Vocabulary,
    long: &[Named],
    kept: &[Named],
    any_script: bool,
) -> BTreeMap<Named, Initials> {
    let letters = |name: Named, length: usize| letters(terms, name, length, any_script);
    let mut taken: FxHashSet<String> = kept.iter().map(|name| name.shown(terms).into_owned()).collect();
    let (mut short, mut waiting) = (BTreeMap::new(), long.to_vec());
    for length in 0..4 {
        let mut wanted: FxHashMap<String, usize> = FxHashMap::default();
        waiting.iter().for_each(|&name| *wanted.entry(letters(name, length)).or_default() += 1);
        waiting.retain(|&name| {
            let letters = letters(name, length);
            let free = wanted[&letters] == 1 && taken.insert(letters.clone());
            short.extend(free.then_some((name, Initials { letters, subscript: None })));
            !free
        });
    }
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    for name in waiting {
        let letters = letters(name, 0);
        let count = counts.entry(letters.clone()).or_default();
        *count += 1;
        short.insert(name, Initials { letters, subscript: Some(*count) });
    }
    short
}

/// The initials of the name's first words. The greater `length` is, the more letters the first word gets.
fn letters(terms: &Vocabulary, name: Named, length: usize, any_script: bool) -> String {
    let shown = &name.shown(terms);
    let local = if shown.contains("://") { shown.rsplit(['#', '/']).next().unwrap_or(shown) } else { shown };
    let (mut words, mut before) = (Vec::<String>::new(), ' ');
    let is_letter = |c: char| c.is_ascii_alphabetic() || any_script && c.is_alphabetic();
    let bare = local.nfd().take(200).filter(|&c| !is_combining_mark(c)).nfc();
    for c in bare.filter(|c| c.is_ascii() || c.is_alphanumeric()) {
        match words.last_mut() {
            _ if !is_letter(c) => {}
            Some(word) if is_letter(before) && !(c.is_uppercase() && before.is_lowercase()) => word.push(c),
            _ => words.push(c.to_string()),
        }
        before = c;
    }
    let Some((first, rest)) = words.split_first() else {
        return (if matches!(name, Named::Class(_)) { "N" } else { "n" }).to_owned();
    };
    let capital = |word: &String| String::from_iter(word.chars().take(1).flat_map(char::to_uppercase));
    let small = |from: usize, count: usize| String::from_iter(first.chars().skip(from).take(count)).to_lowercase();
    let rest = String::from_iter(rest.iter().take(3).map(capital));
    match (name, length) {
        (Named::Class(_), _) => format!("{}{}{rest}", capital(first), small(1, length)),
        (_, 0) => small(0, 1),
        _ => small(0, length) + &rest,
    }
}
