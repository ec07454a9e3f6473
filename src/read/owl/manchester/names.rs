//! The names and literals of Manchester syntax. A name may be written as its label, as Protégé shows it.

use alcert_checker::Fault;
use rustc_hash::FxHashMap;

use super::tokens::{Parser, Token};
use crate::read::owl::naming::tidy;
use crate::read::owl::syntax::{Term, kind};

const UNKNOWN_KEYWORD: &str = "it ends in a colon, but is no keyword of Manchester syntax";
const UNKNOWN_QUOTED: &str = "a quoted name is no label and has no frame, and is read as a new name";

/// The text and the datatype of a word that is a literal.
fn bare_literal(word: &str) -> Option<(&str, &'static str)> {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_number = |text: &str| text.ends_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok();
    match word.strip_suffix(['f', 'F']) {
        _ if matches!(word, "true" | "false") => Some((word, "boolean")),
        Some(text @ ("INF" | "-INF" | "NaN")) => Some((text, "float")),
        Some(text) => is_number(text).then_some((text, "float")),
        None if !is_number(word) => None,
        None if is_digits(word.trim_start_matches(['+', '-'])) => Some((word, "integer")),
        None => Some((word, if word.contains(['e', 'E']) { "double" } else { "decimal" })),
    }
}

impl Parser<'_> {
    /// The subject of a frame, if it is a name and no expression. It may be spelt like an operator.
    pub fn lone_name(&mut self) -> Result<Option<Term>, Fault> {
        let start = self.start();
        let (first, second) = self.looking(|parser| Ok::<_, Fault>((parser.next()?, parser.next()?)))?;
        match (first, second) {
            (Token::Word(word), Token::Keyword(_) | Token::End) if !word.ends_with(':') => {
                self.next()?;
                self.own(word).map(Some).map_err(|cause| self.scan.fault(start, cause))
            }
            (_, Token::Keyword(_) | Token::End) => self.name().map(Some),
            _ => Ok(None),
        }
    }

    pub fn name(&mut self) -> Result<Term, Fault> {
        let (before, start) = (self.scan, self.start());
        let name = match self.next()? {
            Token::Iri(iri) => self.namespaces.iri(self.pool, iri),
            Token::Word(word) if word.ends_with(':') => {
                return Err(before.expected("a name").with_help(UNKNOWN_KEYWORD));
            }
            Token::Word(word) if !["and", "or", "not", "some", "only"].contains(&word) || self.declared(word) != 0 => {
                self.bare(word)
            }
            Token::Quoted(name) => self.quoted(&name.replace("\\'", "'"), start),
            _ => return Err(before.expected("a name")),
        };
        name.map_err(|cause| self.scan.fault(start, cause))
    }

    /// A word as the name that the file's prefixes make of it.
    fn own(&mut self, word: &str) -> Result<Term, String> {
        if !self.namespaces.declares("") {
            self.namespaces.default_to(self.pool, &self.namespaces.resolve(""))?;
        }
        self.namespaces.prefixed(self.pool, word)
    }

    /// A name without brackets. One that is not declared may be `Thing`, `Nothing` or the label of one name.
    fn bare(&mut self, word: &str) -> Result<Term, String> {
        let name = self.own(word)?;
        let declared = self.pool.syntax.declared(name);
        if matches!(word, "Thing" | "Nothing") && declared & kind::CLASS == 0 {
            return self.namespaces.prefixed(self.pool, &format!("owl:{word}"));
        }
        Ok(match (declared == 0 && !word.contains(':')).then(|| self.with_label(word)) {
            Some(&[row]) => Term::Name(row),
            _ => name,
        })
    }

    fn quoted(&mut self, text: &str, start: usize) -> Result<Term, String> {
        match *self.with_label(text) {
            [row] => Ok(Term::Name(row)),
            [] => {
                let name = self.own(&format!(":{text}"))?;
                if self.informed && self.pool.syntax.declared(name) == 0 {
                    self.pool.warn(self.lines.of(&self.scan.document.text, start), UNKNOWN_QUOTED);
                }
                Ok(name)
            }
            [one, other, ..] => {
                let [one, other] = [one, other].map(|row| self.pool.syntax.name(row));
                Err(format!("this label is ambiguous: it is that of <{one:.300}> and of <{other:.300}>"))
            }
        }
    }

    fn with_label(&mut self, text: &str) -> &[u32] {
        if !self.informed {
            return &[];
        }
        let index = self.labelled.get_or_insert_with(|| {
            let mut index = FxHashMap::<String, Vec<u32>>::default();
            for label in self.pool.labels.iter().chain(&self.pool.inherited_labels) {
                index.entry(tidy(&label.text).into_owned()).or_default().push(label.of);
            }
            for rows in index.values_mut() {
                rows.sort_unstable();
                rows.dedup();
            }
            index
        });
        index.get(&*tidy(text)).map_or(&[], Vec::as_slice)
    }

    /// Whether a literal comes next. A number is a name where an individual is due, or else if it is declared as one.
    pub fn at_literal(&mut self, data: Option<bool>) -> Result<bool, Fault> {
        Ok(match self.peek()? {
            Token::Literal(_) => true,
            Token::Word(word) if bare_literal(word).is_some() => {
                data.unwrap_or_else(|| self.declared(word) & kind::INDIVIDUAL == 0)
            }
            _ => false,
        })
    }

    /// An individual or a literal. `data` says which is due, if that is known.
    pub fn value(&mut self, data: Option<bool>) -> Result<Term, Fault> {
        if self.at_literal(data)? { self.literal(None) } else { self.name() }
    }

    /// A literal. A bare number has the datatype `numeric`, if that is given.
    pub fn literal(&mut self, numeric: Option<&str>) -> Result<Term, Fault> {
        let (before, start) = (self.scan, self.start());
        let term = match self.next()? {
            Token::Literal(literal) => Some(literal.term(&mut self.namespaces, self.pool)),
            Token::Word(word) => {
                bare_literal(word).map(|(text, own)| self.pool.syntax.typed(text, numeric.unwrap_or(own)))
            }
            _ => None,
        };
        term.ok_or_else(|| before.expected("a literal"))?.map_err(|cause| self.scan.fault(start, cause))
    }
}
