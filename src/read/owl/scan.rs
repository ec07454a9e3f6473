//! The lexical pieces that the functional and Manchester syntaxes share.

use std::borrow::Cow;
use std::ops::Range;

use alcert_checker::Fault;

use super::pool::{Namespaces, Pool};
use super::syntax::{Tag, Term};
use crate::read::decode::is_blank;
use crate::read::origins::Document;

/// A place in a document.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    pub document: &'a Document,
    pub at: usize,
}

/// A literal as it is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Literal<'a> {
    escaped: &'a str,
    pub language: &'a str,
    /// A prefixed name, an IRI in its brackets, or nothing.
    datatype: &'a str,
}

impl<'a> Literal<'a> {
    pub fn term(&self, namespaces: &mut Namespaces, pool: &mut Pool) -> Result<Term, String> {
        let datatype = match self.datatype.strip_prefix('<') {
            _ if self.datatype.is_empty() => return pool.syntax.literal(&self.text(), Tag::Language(self.language)),
            Some(iri) => namespaces.resolve(iri.trim_end_matches('>')),
            None => Cow::Borrowed(namespaces.expand(self.datatype)?),
        };
        pool.syntax.literal(&self.text(), Tag::Datatype(&datatype))
    }

    pub fn text(&self) -> Cow<'a, str> {
        if !self.escaped.contains('\\') {
            return Cow::Borrowed(self.escaped);
        }
        let (mut text, mut chars) = (String::new(), self.escaped.chars().peekable());
        while let Some(c) = chars.next() {
            text.push(chars.next_if(|&next| c == '\\' && matches!(next, '\\' | '"')).unwrap_or(c));
        }
        Cow::Owned(text)
    }
}

/// For each byte, whether it is an ASCII character that ends a word: white space, or one of `signs`.
pub(super) const fn stops(signs: &[u8]) -> [bool; 256] {
    let (mut table, mut at) = ([false; 256], 0);
    while at <= b' ' as usize {
        table[at] = true;
        at += 1;
    }
    at = 0;
    while at < signs.len() {
        table[signs[at] as usize] = true;
        at += 1;
    }
    table
}

impl<'a> Scanner<'a> {
    pub fn rest(&self) -> &'a str {
        &self.document.text[self.at..]
    }

    /// Passes white space and comments, and gives the next byte.
    pub fn peek(&mut self) -> Option<u8> {
        let bytes = self.document.text.as_bytes();
        loop {
            match *bytes.get(self.at)? {
                b' ' | b'\t'..=b'\r' | 0x1a => self.at += 1,
                b'#' => self.at += memchr::memchr(b'\n', &bytes[self.at..]).unwrap_or(bytes.len() - self.at),
                byte @ ..0x80 => return Some(byte),
                byte => match self.rest().chars().next().filter(|&c| is_blank(c)) {
                    Some(c) => self.at += c.len_utf8(),
                    None => return Some(byte),
                },
            }
        }
    }

    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    pub fn need(&mut self, byte: u8) -> Result<(), Fault> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(&format!("`{}`", char::from(byte)))) }
    }

    /// The fault of not finding something next.
    pub fn expected(&self, what: &str) -> Fault {
        let mut next = *self;
        next.peek();
        let length = next.rest().char_indices().skip(1).find(|&(_, c)| c.is_whitespace() || "()".contains(c));
        self.document.expected(next.at..next.at + length.map_or(next.rest().len(), |(length, _)| length), what)
    }

    /// The bytes from `start` to here.
    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.at
    }

    /// A fault in what was read since `start`.
    pub fn fault(&self, start: usize, message: impl AsRef<str>) -> Fault {
        self.document.fault(self.since(start), message)
    }

    /// The word that starts here, which may be empty. A backslash keeps the next sign in it.
    pub fn word(&mut self, stops: &[bool; 256]) -> &'a str {
        let rest = self.rest();
        let bytes = rest.as_bytes();
        let mut length = 0;
        while length < bytes.len() && !stops[usize::from(bytes[length])] {
            let byte = bytes[length];
            if byte >= 0xc2 && rest[length..].starts_with(is_blank) {
                break;
            }
            length += 1 + usize::from(byte == b'\\' && bytes.get(length + 1).is_some_and(u8::is_ascii_punctuation));
        }
        self.at += length;
        &rest[..length]
    }

    /// What stands between `<` and `>`.
    pub fn iri(&mut self) -> Result<&'a str, Fault> {
        self.need(b'<')?;
        let rest = self.rest();
        match memchr::memchr3(b'>', b'<', b'\n', rest.as_bytes()) {
            Some(length) if rest.as_bytes()[length] == b'>' => {
                self.at += length + 1;
                Ok(&rest[..length])
            }
            _ => Err(self.fault(self.at - 1, "this IRI has no closing >")),
        }
    }

    /// A quoted literal, with its language or datatype.
    pub fn literal(&mut self, stops: &[bool; 256]) -> Result<Literal<'a>, Fault> {
        self.need(b'"')?;
        let rest = self.rest();
        let mut length = 0;
        loop {
            let next = rest.as_bytes().get(length..).and_then(|bytes| memchr::memchr2(b'"', b'\\', bytes));
            length += next.ok_or_else(|| self.fault(self.at - 1, "this literal has no closing \""))?;
            if rest.as_bytes()[length] == b'"' {
                break;
            }
            length += 2;
        }
        self.at += length + 1;
        let (mut next, mut language, mut datatype) = (*self, "", "");
        if next.eat(b'@') {
            language = next.word(stops);
            *self = next;
        } else if next.rest().starts_with("^^") {
            self.at = next.at + 2;
            let (is_iri, start) = (self.peek() == Some(b'<'), self.at);
            _ = if is_iri { self.iri()? } else { self.word(stops) };
            datatype = &self.document.text[self.since(start)];
            if datatype.is_empty() {
                return Err(self.expected("a datatype"));
            }
        }
        Ok(Literal { escaped: &rest[..length], language, datatype })
    }
}
