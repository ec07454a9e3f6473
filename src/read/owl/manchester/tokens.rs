//! The tokens of Manchester syntax. A word is an operator only where a declared name of that spelling could not stand.

use alcert_checker::Fault;
use rustc_hash::FxHashMap;

use crate::read::origins::{Document, Lines};
use crate::read::owl::pool::{Namespaces, Pool};
use crate::read::owl::scan::{Literal, Scanner, stops};

pub(super) const STOPS: [bool; 256] = stops(b"()[]{},<\"");

const FRAMES: [&str; 16] = [
    "Prefix",
    "Ontology",
    "Import",
    "Class",
    "ObjectProperty",
    "DataProperty",
    "AnnotationProperty",
    "Individual",
    "Datatype",
    "EquivalentClasses",
    "DisjointClasses",
    "EquivalentProperties",
    "DisjointProperties",
    "SameIndividual",
    "DifferentIndividuals",
    "Rule",
];

pub(super) const SECTIONS: [&str; 19] = [
    "Annotations",
    "SubClassOf",
    "SuperClassOf",
    "EquivalentTo",
    "DisjointWith",
    "DisjointUnionOf",
    "HasKey",
    "Individuals",
    "Domain",
    "Range",
    "Characteristics",
    "SubPropertyOf",
    "SuperPropertyOf",
    "InverseOf",
    "SubPropertyChain",
    "Types",
    "Facts",
    "SameAs",
    "DifferentFrom",
];

pub(super) const QUANTIFIERS: [&str; 7] = ["some", "only", "value", "Self", "min", "max", "exactly"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// The start of a frame or section, without its colon and in its proper case.
    Keyword(&'static str),
    Word(&'a str),
    Iri(&'a str),
    /// A name in single quotes.
    Quoted(&'a str),
    Literal(Literal<'a>),
    /// One of `( ) { } , ]`, or `[` for a whole list of facets.
    Sign(u8),
    End,
}

impl Token<'_> {
    pub fn says(self, words: &[&str]) -> bool {
        matches!(self, Self::Word(word) if words.iter().any(|known| known.eq_ignore_ascii_case(word)))
    }

    pub fn ends_item(self) -> bool {
        matches!(self, Self::End | Self::Keyword(_) | Self::Sign(b',' | b')' | b'}'))
    }
}

pub(super) struct Parser<'a> {
    pub scan: Scanner<'a>,
    pub pool: &'a mut Pool,
    pub namespaces: Namespaces,
    pub lines: Lines,
    pub depth: usize,
    /// Whether all declarations and labels are known.
    pub informed: bool,
    /// The names that have each label, once one has been looked for.
    pub labelled: Option<FxHashMap<String, Vec<u32>>>,
}

/// Whether a text starts with an IRI, and not with the sign of a facet.
fn is_iri(text: &str) -> bool {
    let inside = text
        .strip_prefix('<')
        .and_then(|rest| rest.split_once(['>', '<', ']', ' ', '"', '\n']).map(|parts| (rest, parts.0)));
    inside.is_some_and(|(rest, iri)| iri.contains(':') && rest[iri.len()..].starts_with('>'))
}

impl<'a> Parser<'a> {
    pub fn new(document: &'a Document, pool: &'a mut Pool, informed: bool) -> Self {
        Self {
            scan: Scanner { document, at: 0 },
            namespaces: Namespaces::new(pool),
            pool,
            lines: Lines::default(),
            depth: 0,
            informed,
            labelled: None,
        }
    }

    /// The offset of the next token.
    pub fn start(&mut self) -> usize {
        self.scan.peek();
        self.scan.at
    }

    pub fn next(&mut self) -> Result<Token<'a>, Fault> {
        let start = self.start();
        let scan = &mut self.scan;
        Ok(match scan.peek() {
            None => Token::End,
            Some(b'<') => Token::Iri(scan.iri()?),
            Some(b'"') => Token::Literal(scan.literal(&STOPS)?),
            Some(b'\'') => {
                let (rest, mut length) = (&scan.rest().as_bytes()[1..], 0);
                while !matches!(rest.get(length), None | Some(b'\'' | b'\n')) {
                    length += 1 + usize::from(rest[length..].starts_with(b"\\'"));
                }
                if rest.get(length) != Some(&b'\'') {
                    return Err(scan.fault(start, "this name has no closing '"));
                }
                scan.at += length + 2;
                Token::Quoted(&scan.document.text[start + 1..scan.at - 1])
            }
            Some(b'[') => {
                while !scan.eat(b']') {
                    match scan.peek() {
                        None => return Err(scan.document.fault(start..start + 1, "these facets have no closing ]")),
                        Some(b'"') => _ = scan.literal(&STOPS)?,
                        Some(b'<') if is_iri(scan.rest()) => _ = scan.iri()?,
                        Some(_) => scan.at += scan.rest().chars().next().map_or(0, char::len_utf8),
                    }
                }
                Token::Sign(b'[')
            }
            Some(sign) if STOPS[usize::from(sign)] => {
                scan.at += 1;
                Token::Sign(sign)
            }
            Some(_) => {
                let word = scan.word(&STOPS);
                // A prefix may be spelt like a keyword, so only the proper case counts when a name follows at once.
                let Some((head, tail)) = word.split_once(':') else { return Ok(Token::Word(word)) };
                let names = |keyword: &&str| match tail {
                    "" => head.eq_ignore_ascii_case(keyword),
                    _ => head == *keyword && !self.namespaces.declares(head),
                };
                FRAMES.into_iter().chain(SECTIONS).find(names).map_or(Token::Word(word), |keyword| {
                    scan.at = start + keyword.len() + 1;
                    Token::Keyword(keyword)
                })
            }
        })
    }

    /// Looks ahead, and then goes back.
    pub fn looking<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.scan;
        let seen = look(self);
        self.scan = before;
        seen
    }

    pub fn peek(&mut self) -> Result<Token<'a>, Fault> {
        self.looking(Self::next)
    }

    pub fn at_iri(&self) -> bool {
        is_iri(self.scan.rest())
    }

    /// The kinds that a word is declared as.
    pub fn declared(&mut self, word: &str) -> u8 {
        let row = self.namespaces.expand(word).ok().and_then(|iri| self.pool.syntax.find(iri));
        row.map_or(0, |row| self.pool.syntax.kinds[row as usize].declared)
    }

    /// Whether a token that could be a name is one of these operators: in its own case it always is.
    pub fn is_operator(&mut self, token: Token, words: &[&str]) -> bool {
        matches!(token, Token::Word(word) if token.says(words) && (words.contains(&word) || self.declared(word) == 0))
    }

    /// Passes `not` or `inverse`, unless it is a declared name with no operand after it.
    pub fn eat_prefix(&mut self, operator: &str) -> Result<bool, Fault> {
        let before = self.scan;
        let found = match self.next()? {
            Token::Word(word) if word.eq_ignore_ascii_case(operator) => {
                let next = self.peek()?;
                let is_infix =
                    self.is_operator(next, &QUANTIFIERS) || self.is_operator(next, &["and", "or", "that", "o"]);
                self.declared(word) == 0 || !next.ends_item() && !is_infix
            }
            _ => false,
        };
        self.scan = if found { self.scan } else { before };
        Ok(found)
    }

    pub fn eat(&mut self, wanted: Token) -> Result<bool, Fault> {
        let (before, token) = (self.scan, self.next()?);
        let found = if let Token::Word(word) = wanted { token.says(&[word]) } else { token == wanted };
        if !found {
            self.scan = before;
        }
        Ok(found)
    }
}
