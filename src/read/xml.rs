//! What all XML files share: the document type, its entities, and a stream of events.
//!
//! Internal entities are expanded in the text before any parser sees it, and the document type is blanked out. Lines
//! keep their numbers. The size of each expansion is known before it is made. Nothing external is ever opened.

use std::borrow::Cow;
use std::ops::Range;

use alcert_checker::Fault;
use alcert_checker::data::MAX_BYTES;
use quick_xml::events::{BytesStart, BytesText, Event};
use rustc_hash::FxHashMap;

use super::decode::reserve;
use super::limits::max_expansion;
use super::origins::Document;

/// The most entities that may be defined one in terms of the next.
const MAX_ENTITY_DEPTH: usize = 64;

/// The value of an attribute.
pub(super) fn attribute<'a>(tag: &'a BytesStart, name: &str) -> Result<Option<Cow<'a, str>>, String> {
    let found = tag.try_get_attribute(name).map_err(|error| error.to_string())?;
    found.map(|attribute| attribute.unescape_value().map_err(|error| error.to_string())).transpose()
}

/// The text of an event, with its references replaced and its lines ending as XML has them end.
pub(super) fn text<'a>(event: &'a BytesText) -> Result<Cow<'a, str>, String> {
    if memchr::memchr(b'\r', event).is_none() {
        return event.unescape().map_err(|error| error.to_string());
    }
    let raw = String::from_utf8_lossy(event).replace("\r\n", "\n");
    quick_xml::escape::unescape(&raw).map(|text| Cow::Owned(text.into_owned())).map_err(|error| error.to_string())
}

/// Calls `visit` on each event of a well-formed document, with its bytes.
pub(super) fn events<'a>(
    document: &'a Document,
    mut visit: impl FnMut(Event<'a>, Range<usize>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let (mut reader, mut depth) = (quick_xml::Reader::from_str(&document.text), 0_usize);
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| {
            let at = reader.error_position() as usize;
            document.fault(at..at + 1, format!("this is not well-formed XML: {error}"))
        })?;
        match event {
            Event::Eof if depth > 0 => return Err(cut_short(document)),
            Event::Eof => return Ok(()),
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        visit(event, start..reader.buffer_position() as usize)?;
    }
}

fn cut_short(document: &Document) -> Fault {
    document.expected(document.text.len()..document.text.len(), "an end tag").with_help("it seems to be cut short")
}

/// The offset after the first `end` from `start` on.
fn after(text: &str, start: usize, end: &str) -> usize {
    text[start..].find(end).map_or(text.len(), |at| start + at + end.len())
}

/// The offset of the document type or, if there is none, of the root element.
pub(super) fn after_prolog(text: &str) -> usize {
    let mut at = 0;
    loop {
        at = text.len() - text[at..].trim_start().len();
        match &text[at..] {
            rest if rest.starts_with("<?") => at = after(text, at, "?>"),
            rest if rest.starts_with("<!--") => at = after(text, at, "-->"),
            _ => return at,
        }
    }
}

/// The value of each general entity, or `None` for an external one.
type Entities<'a> = FxHashMap<&'a str, Option<&'a str>>;

/// Reads the document type that starts at `start`, and finds its end.
fn declarations(document: &Document, start: usize) -> Result<(Entities<'_>, usize), Fault> {
    let text = &document.text;
    let (mut entities, mut at, mut inside) = (Entities::default(), start + 2, false);
    let mut words: Vec<&str> = Vec::new();
    while let Some(c) = text[at..].chars().next() {
        let from = at;
        at += c.len_utf8();
        match c {
            '<' if text[at..].starts_with("!--") => at = after(text, at, "-->"),
            '<' if text[at..].starts_with('?') => at = after(text, at, "?>"),
            '<' => words.clear(),
            '[' | ']' => inside = c == '[',
            '>' if !inside => return Ok((entities, at)),
            '>' => match words[..] {
                ["!ENTITY", "%", ..] => {}
                ["!ENTITY", name, value, ..] => {
                    let internal = value.starts_with(['"', '\'']).then(|| &value[1..value.len() - 1]);
                    entities.entry(name).or_insert(internal);
                }
                ["!ATTLIST", .., last] if last.starts_with(['"', '\'']) => {
                    return Err(document.fault(from..at, "default values of attributes are not supported"));
                }
                _ => {}
            },
            '"' | '\'' => {
                at = after(text, at, &text[from..at]);
                words.truncate(3);
                words.push(&text[from..at]);
            }
            _ if c.is_whitespace() => {}
            _ => {
                at += text[at..].find(|c: char| c.is_whitespace() || "<>[]\"'".contains(c)).unwrap_or(text.len() - at);
                words.truncate(3);
                words.push(&text[from..at]);
            }
        }
    }
    Err(document.fault(start..start + 9, "this document type has no end"))
}

/// The references to entities in a text, each with its name, outside comments and character data.
fn references(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + memchr::memchr2(b'&', b'<', &text.as_bytes()[at..])?;
            at = start + 1;
            let rest = &text[start..];
            if rest.starts_with("<!--") {
                at = after(text, at, "-->");
            } else if rest.starts_with("<![CDATA[") {
                at = after(text, at, "]]>");
            } else if let Some(rest) = rest.strip_prefix('&') {
                let name = &rest[..rest.find(|c: char| !c.is_alphanumeric() && !"_-.:".contains(c)).unwrap_or(0)];
                if rest[name.len()..].starts_with(';') && !matches!(name, "" | "amp" | "lt" | "gt" | "quot" | "apos") {
                    return Some((start..start + name.len() + 2, name));
                }
            }
        }
    })
}

struct Expander<'a> {
    entities: Entities<'a>,
    expanded: FxHashMap<&'a str, String>,
    /// How many more bytes may be made.
    allowance: usize,
}

impl<'a> Expander<'a> {
    /// Expands each entity that a text refers to, and pays for the references. The error has the span of the culprit.
    fn prepare(&mut self, text: &'a str, depth: usize) -> Result<(), (Range<usize>, String)> {
        for (span, name) in references(text) {
            if !self.expanded.contains_key(name) {
                let value = match self.entities.get(name).copied() {
                    _ if depth > MAX_ENTITY_DEPTH => Err(format!(
                        "the entity &{name}; refers to itself, or is past the limit of {MAX_ENTITY_DEPTH} nested entities"
                    )),
                    Some(Some(value)) => self.prepare(value, depth + 1).map(|()| value).map_err(|(_, cause)| cause),
                    Some(None) => Err(format!("the entity &{name}; is external, and external entities are never read")),
                    None => Err(format!("the entity &{name}; is not declared in this file")),
                };
                let mut text = String::new();
                self.substitute(value.map_err(|cause| (span.clone(), cause))?, &mut text);
                if !text.contains('<') {
                    text = text.replace('"', "&quot;").replace('\'', "&apos;");
                }
                self.expanded.insert(name, text.replace(['\n', '\r'], " "));
            }
            let left = self.allowance.checked_sub(self.expanded[name].len());
            self.allowance = left.ok_or((span, "the input is past the limit on entity expansion".to_owned()))?;
        }
        Ok(())
    }

    fn substitute(&self, text: &str, out: &mut String) {
        let mut at = 0;
        for (span, name) in references(text) {
            out.extend([&text[at..span.start], &self.expanded[name]]);
            at = span.end;
        }
        out.push_str(&text[at..]);
    }
}

/// Makes a document one that has no XML declaration, no document type and no entities but XML's own.
pub(super) fn simplify(document: &mut Document) -> Result<(), Fault> {
    let start = after_prolog(&document.text);
    let has_type =
        document.text.as_bytes().get(start..start + 9).is_some_and(|tag| tag.eq_ignore_ascii_case(b"<!DOCTYPE"));
    let (entities, end) = if has_type { declarations(document, start)? } else { (Entities::default(), start) };
    let blank: String = document.text[..end].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    if !has_type {
        document.text.replace_range(..end, &blank);
        return Ok(());
    }
    let body = &document.text[end..];
    let allowance = max_expansion(body.len()).min(MAX_BYTES / 4);
    let mut expander = Expander { entities, expanded: FxHashMap::default(), allowance };
    expander.prepare(body, 0).map_err(|(span, cause)| document.fault(end + span.start..end + span.end, cause))?;
    let mut text = blank;
    reserve(&document.name, text.try_reserve_exact(body.len() + allowance - expander.allowance))?;
    expander.substitute(body, &mut text);
    document.text = text;
    Ok(())
}
