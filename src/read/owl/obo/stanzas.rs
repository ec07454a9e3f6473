//! The lines of an OBO file, grouped into stanzas.

use std::borrow::Cow;
use std::ops::Range;

use alcert_checker::Fault;

use crate::read::decode::is_blank;
use crate::read::limits::{MAX_NAMES, MAX_PARTS, past};
use crate::read::origins::Document;

/// A line `tag: value {qualifiers} ! comment`.
pub(super) struct Clause<'a> {
    /// In lower case.
    pub tag: Cow<'a, str>,
    /// All that follows the colon.
    pub rest: &'a str,
    pub span: Range<usize>,
    pub line: u32,
}

/// The offset of the first `sign` that is neither escaped nor, with `quotes`, inside them.
fn find(text: &str, sign: u8, quotes: bool) -> Option<usize> {
    let (mut quoted, mut bytes) = (false, text.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' if quotes => quoted = !quoted,
            _ if byte == sign && !quoted => return Some(at),
            _ => {}
        }
    }
    None
}

pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let (mut plain, mut chars) = (String::new(), text.chars());
    while let Some(c) = chars.next() {
        if let Some(rest) = ["\n", "\r\n"].iter().find_map(|end| chars.as_str().strip_prefix(end)).filter(|_| c == '\\')
        {
            chars = rest.chars();
            continue;
        }
        plain.push(match if c == '\\' { chars.next() } else { None } {
            Some('n') => '\n',
            Some('t' | 'W') => ' ',
            escaped => escaped.unwrap_or(c),
        });
    }
    Cow::Owned(plain)
}

impl<'a> Clause<'a> {
    /// The value, and what follows the brace of the qualifiers.
    fn split(&self) -> (&'a str, &'a str) {
        let body = &self.rest[..find(self.rest, b'!', true).unwrap_or(self.rest.len())];
        find(body, b'{', true).map_or((body, ""), |at| (&body[..at], &body[at + 1..]))
    }

    pub fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.split().0.split(is_blank).filter(|word| !matches!(*word, "" | "\\"))
    }

    pub fn qualifier(&self, wanted: &str) -> Option<&'a str> {
        let mut rest = self.split().1;
        while let Some((key, after)) = rest.split_once('=') {
            let end = find(after, b',', true).or_else(|| find(after, b'}', true)).unwrap_or(after.len());
            if key.trim_matches(|c| is_blank(c) || c == '\\').eq_ignore_ascii_case(wanted) {
                return Some(after[..end].trim_matches(is_blank).trim_matches('"'));
            }
            rest = after.get(end + 1..)?;
        }
        None
    }

    /// The value as free text, in which `!` and braces may stand.
    pub fn text(&self) -> Cow<'a, str> {
        let text = self.rest.split(" ! ").next().unwrap_or("").trim_matches(is_blank);
        let qualifiers = text.rfind(" {").filter(|&at| text.ends_with('}') && text[at..].contains("=\""));
        unescape(&text[..qualifiers.unwrap_or(text.len())])
    }

    pub fn is_true(&self) -> bool {
        self.words().next().is_some_and(|word| word.eq_ignore_ascii_case("true"))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Header,
    Term,
    Typedef,
    Instance,
    /// One that OBO does not define.
    Other,
}

pub(super) struct Stanza<'a> {
    pub kind: Kind,
    pub heading: Range<usize>,
    pub line: u32,
    pub clauses: Vec<Clause<'a>>,
}

impl<'a> Stanza<'a> {
    pub fn tagged<'s>(&'s self, tag: &'s str) -> impl Iterator<Item = &'s Clause<'a>> {
        self.clauses.iter().filter(move |clause| clause.tag == tag)
    }
}

/// The tags of a stanza that can give an axiom, but for those that start with `is_`.
const LOGICAL: [&str; 13] = [
    "relationship",
    "intersection_of",
    "union_of",
    "equivalent_to",
    "disjoint_from",
    "instance_of",
    "property_value",
    "domain",
    "range",
    "inverse_of",
    "transitive_over",
    "holds_over_chain",
    "equivalent_to_chain",
];

pub(super) fn may_be_logical(tag: &str) -> bool {
    LOGICAL.contains(&tag) || tag.starts_with("is_") && !matches!(tag, "is_obsolete" | "is_anonymous")
}

fn kind_of(heading: &str) -> Option<Kind> {
    let name = heading.strip_prefix('[')?.split_once(']')?.0;
    let kinds = [("Term", Kind::Term), ("Typedef", Kind::Typedef), ("Instance", Kind::Instance)];
    Some(kinds.into_iter().find(|kind| kind.0.eq_ignore_ascii_case(name.trim())).map_or(Kind::Other, |kind| kind.1))
}

/// Whether a line goes on in the next: it ends in a backslash, and the next is nothing that would be lost in it.
fn continues(line: &str, next: &str) -> bool {
    let (line, next) = (line.trim_end_matches(['\r', '\n']), next.trim_start_matches(is_blank));
    (line.len() - line.trim_end_matches('\\').len()) % 2 == 1
        && kind_of(next).is_none_or(|kind| kind == Kind::Other)
        && next.split_once(':').is_none_or(|(tag, _)| tag != "id" && !may_be_logical(&tag.to_ascii_lowercase()))
}

/// Calls `visit` on the header and then on each stanza. With `terms` false, those of terms have no lines.
pub(super) fn each<'a>(
    document: &'a Document,
    terms: bool,
    mut visit: impl FnMut(&Stanza<'a>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let (mut stanza, mut start) = (Stanza { kind: Kind::Header, heading: 0..0, line: 1, clauses: Vec::new() }, 0);
    let mut lines = (1..).zip(document.text.split_inclusive('\n')).peekable();
    while let Some((line, mut last)) = lines.next() {
        let from = start + last.len() - last.trim_start_matches(is_blank).len();
        start += last.len();
        let first = document.text[from..start].bytes().next();
        if line as usize > MAX_PARTS {
            return Err(document.fault(from..start, past(MAX_PARTS, "lines")));
        } else if matches!(first, None | Some(b'!' | b'#'))
            || !terms && stanza.kind == Kind::Term && first != Some(b'[')
        {
            continue;
        }
        while let Some((_, next)) = lines.next_if(|(_, next)| first != Some(b'[') && continues(last, next)) {
            (last, start) = (next, start + next.len());
        }
        let text = document.text[from..start].trim_end_matches(is_blank);
        let span = from..from + text.len();
        if let Some(kind) = kind_of(text) {
            visit(&stanza)?;
            (stanza.kind, stanza.heading, stanza.line) = (kind, span, line);
            stanza.clauses.clear();
            continue;
        } else if !terms && stanza.kind != Kind::Header && stanza.kind != Kind::Typedef {
            continue;
        }
        let parts = find(text, b':', false).map(|at| (text[..at].trim_end_matches(is_blank), &text[at + 1..]));
        let parts = parts.filter(|(tag, _)| !tag.contains(is_blank));
        let (tag, rest) = parts.ok_or_else(|| document.expected(span.clone(), "a tag, a colon and a value"))?;
        if stanza.clauses.len() >= MAX_NAMES {
            return Err(document.fault(span, past(MAX_NAMES, "lines in a stanza")));
        }
        let lower = tag.bytes().any(|byte| byte.is_ascii_uppercase()).then(|| tag.to_ascii_lowercase());
        stanza.clauses.push(Clause { tag: lower.map_or(Cow::Borrowed(tag), Cow::Owned), rest, span, line });
    }
    visit(&stanza)
}
