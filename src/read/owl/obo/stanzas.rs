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
        self.split().0.split(is_blank).filter(|word| !word.is_empty())
    }

    pub fn qualifier(&self, wanted: &str) -> Option<&'a str> {
        let mut rest = self.split().1;
        while let Some((key, after)) = rest.split_once('=') {
            let end = find(after, b',', true).or_else(|| find(after, b'}', true)).unwrap_or(after.len());
            if key.trim_matches(is_blank).eq_ignore_ascii_case(wanted) {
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
}

pub(super) struct Stanza<'a> {
    pub kind: Kind,
    pub heading: Range<usize>,
    pub clauses: Vec<Clause<'a>>,
}

impl<'a> Stanza<'a> {
    pub fn tagged<'s>(&'s self, tag: &'s str) -> impl Iterator<Item = &'s Clause<'a>> {
        self.clauses.iter().filter(move |clause| clause.tag == tag)
    }
}

/// Calls `visit` on the header and then on each stanza.
pub(super) fn each<'a>(
    document: &'a Document,
    mut visit: impl FnMut(&Stanza<'a>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let (mut stanza, mut start) = (Stanza { kind: Kind::Header, heading: 0..0, clauses: Vec::new() }, 0);
    for (line, whole) in (1..).zip(document.text.split_inclusive('\n')) {
        let text = whole.trim_start_matches(is_blank);
        let from = start + whole.len() - text.len();
        let text = text.trim_end_matches(is_blank);
        let span = from..from + text.len();
        start += whole.len();
        if line as usize > MAX_PARTS {
            return Err(document.fault(span, past(MAX_PARTS, "lines")));
        } else if text.is_empty() || text.starts_with(['!', '#']) {
            continue;
        } else if let Some(heading) = text.strip_prefix('[') {
            visit(&stanza)?;
            let name = heading.split_once(']').map_or("", |(name, _)| name);
            let kinds = [("Term", Kind::Term), ("Typedef", Kind::Typedef), ("Instance", Kind::Instance)];
            let kind = kinds.into_iter().find(|kind| kind.0.eq_ignore_ascii_case(name));
            stanza.kind = kind.ok_or_else(|| document.expected(span.clone(), "[Term], [Typedef] or [Instance]"))?.1;
            stanza.heading = span;
            stanza.clauses.clear();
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
