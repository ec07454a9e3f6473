//! A place in the tokens of a line, and the smallest things to read there: names, roles, numbers and literals.

use alcert_checker::Fault;

use super::lex::{Kind, Token, advice, is_operator};
use super::postfix::{Argument, Mark, Mention, Op, Role, Tag, Value};
use crate::read::meaning::classes::MAX_COUNT;
use crate::read::origins::Document;

pub(super) struct Parser<'a, 't> {
    pub document: &'a Document,
    pub tokens: &'t [Token<'a>],
    pub at: usize,
    pub ops: Vec<Op<'a>>,
}

/// The length of the numeral that a text starts with, and its datatype.
fn numeral(text: &str) -> Option<(usize, &'static str)> {
    let digits = |from: usize| {
        let length = text[from..].bytes().take_while(u8::is_ascii_digit).count();
        (length > 0).then_some(from + length)
    };
    let signed = |from: usize| digits(from + usize::from(text[from..].starts_with(['+', '-'])));
    let mut found = (signed(0)?, "integer");
    if let Some(end) = text[found.0..].starts_with('.').then(|| digits(found.0 + 1)).flatten() {
        found = (end, "decimal");
    }
    if let Some(end) = text[found.0..].starts_with(['e', 'E']).then(|| signed(found.0 + 1)).flatten() {
        found = (end, "double");
    }
    Some(if text[found.0..].starts_with(['f', 'F']) { (found.0 + 1, "float") } else { found })
}

impl<'a> Parser<'a, '_> {
    pub fn ahead(&self, distance: usize, test: impl Fn(&Token) -> bool) -> bool {
        self.tokens.get(self.at + distance).is_some_and(test)
    }

    /// Whether the line ends so far ahead, but for a full stop or a comma.
    pub fn ends(&self, distance: usize) -> bool {
        self.at + distance + usize::from(self.ahead(distance, |token| token.among(".,"))) == self.tokens.len()
    }

    pub fn take(&mut self, test: impl Fn(&Token) -> bool) -> bool {
        let found = self.ahead(0, test);
        self.at += usize::from(found);
        found
    }

    pub fn sign(&mut self, sign: char) -> bool {
        self.take(|token| token.is(sign))
    }

    pub fn keyword(&mut self, keywords: &[&str]) -> bool {
        self.take(|token| token.says(keywords))
    }

    pub fn need(&mut self, sign: char) -> Result<(), Fault> {
        if self.sign(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    pub fn expected(&self, what: &str) -> Fault {
        let Some(token) = self.tokens.get(self.at) else {
            let end = self.tokens.last().map_or(0, |last| last.span.end);
            return self.document.fault(end..end, format!("expected {what}, but the line ends"));
        };
        let found: String = self.document.text[token.span.clone()].chars().take(60).collect();
        let fault = self.document.fault(token.span.clone(), format!("expected {what}, but found `{found}`"));
        let before = self.at.checked_sub(1).map(|at| &self.tokens[at]);
        if let Some(help) = if let Kind::Sign(sign) = token.kind { advice(sign) } else { None } {
            fault.with_help(help)
        } else if token.is('?') && before.is_some() {
            fault.with_help("if a symbol stood here, it was lost when the file was saved: save it as UTF-8")
        } else if token.word().is_some_and(is_operator) {
            fault.with_help(format!("if `{found}` is meant as a name, write '{found}'"))
        } else if token.is_name() && before.is_some_and(Token::is_name) {
            fault.with_help("an operator is missing, or a name of several words needs 'single quotes'")
        } else {
            fault
        }
    }

    pub fn mention(&mut self, what: &str) -> Result<Mention<'a>, Fault> {
        let token = self.tokens.get(self.at).filter(|token| token.is_name());
        let mention = token.and_then(|token| Some(Mention { name: token.name()?.clone(), span: token.span.clone() }));
        let mention = mention.ok_or_else(|| self.expected(what))?;
        self.at += 1;
        Ok(mention)
    }

    /// The number of tokens of a role that starts so far ahead, and ends at a distance that `fits`. `inverse` and `data`
    /// may be names too, and only what follows tells.
    pub fn role_length(&self, start: usize, fits: impl Fn(usize) -> bool) -> Option<usize> {
        let is = |distance: usize, test: fn(&Token) -> bool| self.ahead(start + distance, test);
        if !is(0, |token| token.is_name()) {
            return None;
        }
        let inverse = is(0, |token| token.says(&["inverse"]));
        let forms = [
            (4, inverse && is(1, |t| t.is('(')) && is(2, |t| t.is_name()) && is(3, |t| t.is(')'))),
            (2, (inverse || is(0, |token| token.says(&["data"]))) && is(1, |token| token.is_name())),
            (2, is(1, |token| token.is('⁻'))),
            (1, true),
        ];
        forms.into_iter().find(|&(length, matches)| matches && fits(start + length)).map(|form| form.0)
    }

    /// The number of tokens of a role that stands here before a token that passes a test.
    pub fn role_before(&self, test: impl Fn(&Token) -> bool) -> Option<usize> {
        self.role_length(0, |end| self.ahead(end, &test))
    }

    /// Reads a role of the length that was found, or else the longest.
    pub fn role(&mut self, length: Option<usize>) -> Result<Role<'a>, Fault> {
        let (start, length) = (self.at, length.or_else(|| self.role_length(0, |_| true)).unwrap_or(1));
        let (name, mark) = match length {
            1 => (0, Mark::Plain),
            _ if self.ahead(1, |token| token.is('⁻')) => (0, Mark::Inverse),
            _ => (length / 2, if self.ahead(0, |token| token.says(&["data"])) { Mark::Data } else { Mark::Inverse }),
        };
        self.at += name;
        let mention = self.mention("a role")?;
        self.at = start + length;
        Ok(Role { mention, mark })
    }

    pub fn push_role(&mut self, length: Option<usize>) -> Result<(), Fault> {
        self.role(length).map(|role| self.ops.push(Op::Role(role)))
    }

    pub fn push_individual(&mut self) -> Result<(), Fault> {
        self.mention("an individual").map(|mention| self.ops.push(Op::Individual(mention)))
    }

    pub fn cardinality(&mut self) -> Result<u32, Fault> {
        let word =
            self.tokens.get(self.at).and_then(Token::word).filter(|word| word.bytes().all(|b| b.is_ascii_digit()));
        let number = word.ok_or_else(|| self.expected("a number"))?.parse().ok().filter(|&number| number <= MAX_COUNT);
        self.at += 1;
        let too_large = || format!("this number is past the limit of {MAX_COUNT}");
        number.ok_or_else(|| self.document.fault(self.tokens[self.at - 1].span.clone(), too_large()))
    }

    /// Reads a literal, if one stands here.
    pub fn value(&mut self) -> Result<Option<Value<'a>>, Fault> {
        let Some(token) = self.tokens.get(self.at) else { return Ok(None) };
        let start = token.span.start;
        let (text, tag) = if let Kind::Text(_, text) = &token.kind {
            self.at += 1;
            let tag = if self.sign('^') {
                Tag::Datatype(self.mention("a datatype")?)
            } else if self.sign('@') {
                Tag::Language(self.mention("a language tag")?.name.text.to_ascii_lowercase())
            } else {
                Tag::Implied("string")
            };
            (text.as_str(), tag)
        } else if let Some(word @ ("true" | "false")) = token.word() {
            self.at += 1;
            (word, Tag::Implied("boolean"))
        } else {
            // A numeral such as -1.5 is several tokens.
            let Some((length, datatype)) = numeral(&self.document.text[start..]) else { return Ok(None) };
            let last = self.tokens[self.at..].iter().take(6).position(|token| token.span.end == start + length);
            let Some(last) = last else { return Ok(None) };
            self.at += last + 1;
            (self.document.text[start..start + length].trim_end_matches(['f', 'F']), Tag::Implied(datatype))
        };
        Ok(Some(Value { text: text.to_owned(), tag, span: start..self.tokens[self.at - 1].span.end }))
    }

    /// Reads a literal, or else the name of an individual.
    pub fn constant(&mut self) -> Result<Argument<'a>, Fault> {
        match self.value()? {
            Some(value) => Ok(Argument::Value(value)),
            None => self.mention("an individual or a value").map(Argument::Individual),
        }
    }
}
