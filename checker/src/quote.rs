//! One name as text. Nothing here decides validity.
//!
//! A name is quoted where it could pass for syntax, no hidden character is printed, and of a name only a whole id is
//! printed as an `<IRI>`.

use std::borrow::Cow;

use crate::terms::Name;

/// Words that the `.alc` syntax reserves, in any case. A name that is one of them is quoted.
pub const KEYWORDS: [&str; 15] = [
    "and",
    "or",
    "not",
    "some",
    "only",
    "that",
    "thing",
    "nothing",
    "subclassof",
    "equivalentto",
    "subpropertyof",
    "disjointwith",
    "type",
    "role",
    "transitive",
];

/// Whether a character could move the cursor, reorder a line or hide in it.
///
/// These are the controls, the line separators, Unicode's default ignorable code points, the other characters that are
/// drawn as nothing, and those for private use, which have no agreed shape.
pub fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(
            u32::from(c),
            0xAD | 0x34F | 0x61C | 0x115F..=0x1160 | 0x17B4..=0x17B5 | 0x180B..=0x180F | 0x200B..=0x200F
                | 0x2028..=0x202E | 0x2060..=0x206F | 0x2800 | 0x3164 | 0xE000..=0xF8FF | 0xFDD0..=0xFDEF
                | 0xFE00..=0xFE0F | 0xFEFF | 0xFFA0 | 0xFFF0..=0xFFFC | 0xFFFE..=0xFFFF | 0x13430..=0x1343F
                | 0x1BCA0..=0x1BCA3 | 0x1D159 | 0x1D173..=0x1D17A | 0xE0000..
        )
}

/// The text with each hidden character written as `\u{…}`, so that it stays on one line of a terminal.
pub fn visible(text: &str) -> Cow<'_, str> {
    escaped(text, is_hidden)
}

/// The text with the characters that `escapes` picks written as `\u{…}`.
pub(crate) fn escaped(text: &str, escapes: fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(escapes) {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.chars().map(|c| if escapes(c) { c.escape_unicode().to_string() } else { c.to_string() }).collect())
}

/// An id as `.alc` writes it: bare if it is a plain word, `<…>` if it is an IRI, and otherwise `'…'`.
pub fn quote(id: &str) -> Cow<'_, str> {
    spell(id, true, is_hidden)
}

/// A datatype's IRI as `<…>`, with nothing in it that could end it or pass for syntax.
pub(crate) fn iri(text: &str) -> String {
    format!("<{}>", escaped(text, |c| is_hidden(c) || c.is_whitespace() || "<>\\,]".contains(c)))
}

/// What is shown of a name, cut after `limit` characters.
pub(crate) fn shown(name: &Name, limit: usize) -> Cow<'_, str> {
    match name.shown().char_indices().nth(limit) {
        Some((end, _)) => Cow::Owned(format!("{}…", spell(&name.shown()[..end], false, is_hidden))),
        None => spell(name.shown(), name.shown() == name.id, is_hidden),
    }
}

/// A name's whole id in ASCII, so that no two can look alike.
pub(crate) fn id(name: &Name) -> Cow<'_, str> {
    spell(&name.id, true, |c| !matches!(c, ' '..='~'))
}

fn spell(text: &str, is_id: bool, escapes: fn(char) -> bool) -> Cow<'_, str> {
    let word = text.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && text.chars().all(|c| (c.is_alphanumeric() || c == '_' || c == '-') && !escapes(c));
    if word && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text)) {
        Cow::Borrowed(text)
    } else if is_id && text.contains("://") && !text.contains(|c| escapes(c) || c.is_whitespace() || "<>\\".contains(c))
    {
        Cow::Owned(format!("<{text}>"))
    } else {
        Cow::Owned(format!("'{}'", escaped(&text.replace('\\', "\\\\").replace('\'', "\\'"), escapes)))
    }
}
