//! What both syntaxes in JSON share: values that are not parsed until they are needed, and that know their place.

use std::fmt;
use std::ops::Range;

use alcert_checker::Fault;
use serde::Deserialize;
use serde::de::{MapAccess, Visitor};
use serde_json::value::RawValue;

use super::limits::{MAX_PARTS, past};
use super::origins::Document;

/// A well-formed value in a document.
#[derive(Clone, Copy)]
pub(super) struct Json<'a> {
    document: &'a Document,
    pub text: &'a str,
}

/// The members of an object, in their order and with any that repeat.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: serde::Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

/// The offset of a line and a column in bytes, both from 0.
pub(super) fn offset(text: &str, line: usize, column: usize) -> usize {
    let start = line.checked_sub(1).and_then(|before| memchr::memchr_iter(b'\n', text.as_bytes()).nth(before));
    let at = (start.map_or(0, |end| end + 1) + column).min(text.len());
    (0..=at).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

impl<'a> Json<'a> {
    pub fn of(document: &'a Document) -> Result<Self, Fault> {
        let whole: &RawValue = serde_json::from_str(&document.text).map_err(|error| {
            let at = offset(&document.text, error.line().saturating_sub(1), error.column().saturating_sub(1));
            let cause = error.to_string();
            document.fault(at..at, format!("this is not valid JSON: {}", cause.split(" at line ").next().unwrap_or("")))
        })?;
        // Each value of an array or an object takes a row in memory, and few files have so many commas in their strings.
        match memchr::memchr_iter(b',', document.text.as_bytes()).nth(MAX_PARTS) {
            Some(at) => Err(document.fault(at..at + 1, past(MAX_PARTS, "commas in JSON"))),
            None => Ok(Self { document, text: whole.get() }),
        }
    }

    pub fn span(self) -> Range<usize> {
        let start = self.text.as_ptr().addr() - self.document.text.as_ptr().addr();
        start..start + self.text.len()
    }

    pub fn fault(self, message: impl AsRef<str>) -> Fault {
        self.document.fault(self.span().start..self.span().start + 1, message)
    }

    /// The value as `T`. `what` says what that is to a user.
    pub fn parse<T: Deserialize<'a>>(self, what: &str) -> Result<T, Fault> {
        serde_json::from_str(self.text).map_err(|_| self.fault(format!("expected {what}")))
    }

    pub fn items(self) -> Result<Vec<Self>, Fault> {
        let items: Option<Vec<&RawValue>> = self.parse("an array")?;
        Ok(items.into_iter().flatten().map(|item| Self { text: item.get(), ..self }).collect())
    }

    pub fn members(self) -> Result<Vec<(String, Self)>, Fault> {
        let Members(members) = self.parse("an object")?;
        Ok(members.into_iter().map(|(key, value)| (key, Self { text: value.get(), ..self })).collect())
    }

    /// Whether it is null, or an array or an object with nothing in it.
    pub fn is_empty(self) -> bool {
        self.text == "null" || self.text.starts_with(['[', '{']) && self.text[1..self.text.len() - 1].trim().is_empty()
    }
}
