//! Literals. The spellings that OWL takes for one literal become one here. Their values are not looked at.

use alcert_checker::data::MAX_BYTES;

use super::{RDF, Syntax, Term, XSD, kind};
use crate::read::limits::{MAX_STATEMENTS, past};

const STRING: &str = "http://www.w3.org/2001/XMLSchema#string";
const LANG_STRING: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";

/// What follows the text of a literal.
#[derive(Clone, Copy, Debug)]
pub(in crate::read) enum Tag<'a> {
    /// An empty one is none.
    Language(&'a str),
    Datatype(&'a str),
}

/// A plain literal is an `xsd:string`, and one with a language an `rdf:langString`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) struct Literal<'a> {
    pub text: &'a str,
    pub datatype: &'a str,
    /// In lower case, or empty.
    pub language: &'a str,
}

impl Syntax {
    /// The term of a literal. The error is a limit's.
    pub fn literal(&mut self, text: &str, tag: Tag) -> Result<Term, String> {
        let (text, tag) = match tag {
            Tag::Datatype(iri) if iri.strip_prefix(RDF) == Some("PlainLiteral") => {
                let (text, language) = text.rsplit_once('@').unwrap_or((text, ""));
                (text, Tag::Language(language))
            }
            _ => (text, tag),
        };
        // The key is a datatype's row, or `@` and a language; then a zero byte; then the text.
        let key = match tag {
            Tag::Language("") | Tag::Datatype(STRING) => ["@\0", text].concat(),
            Tag::Language(language) => ["@", &language.to_ascii_lowercase().replace('\0', ""), "\0", text].concat(),
            Tag::Datatype(iri) => {
                let row = self.find(iri).map_or_else(|| self.intern(iri), Ok)?;
                self.kinds[row as usize].used |= kind::DATATYPE;
                format!("{row}\0{text}")
            }
        };
        self.keep(&key)
    }

    /// A literal of XML Schema.
    pub fn typed(&mut self, text: &str, local: &str) -> Result<Term, String> {
        self.literal(text, Tag::Datatype(&[XSD, local].concat()))
    }

    /// Text that is shown as it is, and has no value. It stands only in what is skipped.
    pub fn remark(&mut self, text: &str) -> Result<Term, String> {
        self.keep(&["\0", text].concat())
    }

    fn keep(&mut self, key: &str) -> Result<Term, String> {
        match self.literals.find(key) {
            Some(row) => Ok(Term::Literal(row)),
            None if self.literals.len() >= MAX_STATEMENTS => Err(past(MAX_STATEMENTS, "literals")),
            None if self.literals.bytes() + key.len() > MAX_BYTES => Err(past(MAX_BYTES >> 20, "MiB of literals")),
            None => Ok(Term::Literal(self.literals.add(key))),
        }
    }

    pub(super) fn tag_and_text(&self, row: u32) -> (&str, &str) {
        self.literals.get(row).split_once('\0').expect("each key has a zero byte")
    }

    /// The parts of a literal. Other terms have none.
    pub fn value(&self, term: Term) -> Option<Literal<'_>> {
        let Term::Literal(row) = term else { return None };
        let (tag, text) = self.tag_and_text(row);
        Some(match tag.strip_prefix('@') {
            Some(language) => {
                Literal { text, datatype: if language.is_empty() { STRING } else { LANG_STRING }, language }
            }
            None => Literal { text, datatype: self.name(tag.parse().ok()?), language: "" },
        })
    }

    /// Appends a literal in functional syntax, with a long text cut.
    pub(super) fn render_literal(&self, term: Term, limit: usize, out: &mut String) {
        const MOST: usize = 120;
        let Some(Literal { text, datatype, language }) = self.value(term) else {
            return out.extend(self.text(term).chars().take(MOST));
        };
        let (start, more) = text.char_indices().nth(MOST).map_or((text, ""), |(end, _)| (&text[..end], "…"));
        out.extend(["\"", &start.replace('\\', "\\\\").replace('"', "\\\""), more, "\""]);
        if !language.is_empty() {
            out.push('@');
            out.extend(language.chars().take(MOST));
        } else if let Some(row) = self.find(datatype).filter(|_| datatype != STRING) {
            out.push_str("^^");
            self.render(Term::Name(row), limit, out);
        }
    }
}
