//! Prolog terms, as far as nanoCoP's proofs need them: with `:`, `^` and `-` as operators or in canonical form.
//!
//! A term is read from the middle of a text, and whatever follows it is left alone.

use std::ops::Range;

use alcert_checker::Fault;

use super::clauses::Number;
use crate::budget::deep;

/// The most terms in a file, and the most that are nested in one another.
const MAX_TERMS: usize = 5_000_000;
const MAX_DEPTH: usize = 50_000;

/// A row of [`Source::terms`].
pub(super) type TermId = usize;

#[derive(Clone, Debug)]
pub(super) enum Term<'a> {
    Variable,
    Number(Number),
    /// An atom, if it has no arguments.
    Compound(&'a str, Vec<TermId>),
    List(Vec<TermId>),
}

/// A text, and the terms that have been read from it.
pub(super) struct Source<'a> {
    pub name: &'a str,
    pub text: &'a str,
    /// Where reading stands.
    pub at: usize,
    /// Whether it was a limit that ended the reading.
    pub too_large: bool,
    terms: Vec<(Term<'a>, Range<usize>)>,
}

impl<'a> std::ops::Index<TermId> for Source<'a> {
    type Output = Term<'a>;

    fn index(&self, term: TermId) -> &Term<'a> {
        &self.terms[term].0
    }
}

impl<'a> Source<'a> {
    pub fn new(name: &'a str, text: &'a str) -> Self {
        Self { name, text, at: 0, too_large: false, terms: Vec::new() }
    }

    /// A fault that points at a term.
    pub fn fault(&self, term: TermId, cause: impl AsRef<str>) -> Fault {
        Fault::new(cause).at(self.name, self.text, self.terms[term].1.clone(), "here")
    }

    /// The fault of a term that is not what nanoCoP writes there.
    pub fn unexpected(&self, term: TermId, needed: &str) -> Fault {
        self.fault(term, format!("{} is no proof by nanoCoP: it needs {needed} here", self.name))
    }

    /// The two operands of `term`, if it has this operator.
    pub fn pair(&self, term: TermId, operator: &str) -> Option<(TermId, TermId)> {
        match self[term] {
            Term::Compound(name, ref operands) if name == operator && operands.len() == 2 => {
                Some((operands[0], operands[1]))
            }
            _ => None,
        }
    }

    pub fn list(&self, term: TermId) -> Result<&[TermId], Fault> {
        if let Term::List(items) = &self[term] { Ok(items) } else { Err(self.unexpected(term, "a list")) }
    }

    pub fn number(&self, term: TermId) -> Result<Number, Fault> {
        if let Term::Number(number) = self[term] { Ok(number) } else { Err(self.unexpected(term, "a number")) }
    }

    /// The number `I` and the copy counter `K` of a label `I^K`. In the matrix no copy is made yet, and `K` is free.
    pub fn label(&self, term: TermId) -> Result<(Number, Number), Fault> {
        let (number, counter) = self.pair(term, "^").ok_or_else(|| self.unexpected(term, "a label such as 2^0"))?;
        Ok((self.number(number)?, if matches!(self[counter], Term::Variable) { 0 } else { self.number(counter)? }))
    }

    /// Whether a literal is negative, its predicate and its arguments.
    pub fn literal(&self, term: TermId) -> Result<(bool, &'a str, &[TermId]), Fault> {
        let (negative, atom) = match &self[term] {
            Term::Compound("-", operand) if operand.len() == 1 => (true, operand[0]),
            _ => (false, term),
        };
        match &self[atom] {
            Term::Compound(name, arguments) if name.starts_with(char::is_alphabetic) => Ok((negative, name, arguments)),
            _ => Err(self.unexpected(term, "a literal")),
        }
    }

    /// Reads the term that starts at [`Source::at`].
    pub fn read(&mut self) -> Result<TermId, Fault> {
        self.operation(":", 0)
    }

    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    fn stuck(&mut self, needed: &str) -> Fault {
        let (rest, name) = (self.rest(), self.name);
        let fault = if rest.is_empty() {
            Fault::new(format!("the proof in {name} is cut short"))
        } else if rest.starts_with("...") || rest.starts_with('|') {
            Fault::new(format!("the proof in {name} is cut short: Prolog has abbreviated it"))
                .with_help("print it with write(Proof), and not as an answer of the top level")
        } else {
            Fault::new(format!("the proof in {name} is cut short or damaged: it needs {needed} here"))
        };
        let at = if rest.is_empty() { self.text.trim_end().len() } else { self.at };
        fault.at(name, self.text, at..at + 1, "here")
    }

    fn push(&mut self, term: Term<'a>, start: usize) -> TermId {
        self.terms.push((term, start..self.text[..self.at].trim_end().len()));
        self.terms.len() - 1
    }

    /// Both operators group to the right, and `^` binds more tightly.
    fn operation(&mut self, operator: &'static str, depth: usize) -> Result<TermId, Fault> {
        if depth > MAX_DEPTH || self.terms.len() > MAX_TERMS {
            let limits = format!("{MAX_TERMS} terms, or {MAX_DEPTH} levels of them");
            self.too_large = true;
            return Err(Fault::new(format!("the proof in {} has more than {limits}", self.name)));
        }
        let start = self.text.len() - self.rest().len();
        let left = deep(|| if operator == ":" { self.operation("^", depth) } else { self.operand(depth + 1) })?;
        if !self.eat(operator) {
            return Ok(left);
        }
        let right = deep(|| self.operation(operator, depth + 1))?;
        Ok(self.push(Term::Compound(operator, vec![left, right]), start))
    }

    fn operand(&mut self, depth: usize) -> Result<TermId, Fault> {
        let (rest, start) = (self.rest(), self.at);
        let word = &rest[..rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len())];
        let term = match rest.chars().next() {
            Some('(') => {
                self.at += 1;
                let inner = self.operation(":", depth)?;
                return if self.eat(")") { Ok(inner) } else { Err(self.stuck("`)`")) };
            }
            Some('[') => {
                self.at += 1;
                Term::List(if self.eat("]") { Vec::new() } else { self.items("]", depth)? })
            }
            Some('-') => {
                self.at += 1;
                Term::Compound("-", vec![self.operation("^", depth)?])
            }
            Some('0'..='9') => {
                let number = word.parse().map_err(|_| self.stuck("a number"))?;
                self.at += word.len();
                Term::Number(number)
            }
            Some('A'..='Z' | '_') => {
                self.at += word.len();
                Term::Variable
            }
            Some('\'') => {
                let (name, _) = rest[1..].split_once('\'').ok_or_else(|| self.stuck("a closing quote"))?;
                self.compound(name, name.len() + 2, depth)?
            }
            Some('a'..='z') => self.compound(word, word.len(), depth)?,
            Some(':' | '^' | '!') => self.compound(&rest[..1], 1, depth)?,
            _ => return Err(self.stuck("a term")),
        };
        Ok(self.push(term, start))
    }

    fn compound(&mut self, name: &'a str, length: usize, depth: usize) -> Result<Term<'a>, Fault> {
        self.at += length;
        let applied = self.text[self.at..].starts_with('(') && self.eat("(");
        Ok(Term::Compound(name, if applied { self.items(")", depth)? } else { Vec::new() }))
    }

    fn items(&mut self, end: &str, depth: usize) -> Result<Vec<TermId>, Fault> {
        let mut items = vec![self.operation(":", depth)?];
        while self.eat(",") {
            items.push(self.operation(":", depth)?);
        }
        if self.eat(end) { Ok(items) } else { Err(self.stuck(&format!("`,` or `{end}`"))) }
    }
}
