//! OWL in RDF: a file is read into a [`Graph`], and the W3C's mapping finds the axioms in it.
//!
//! The mapping is followed as loosely as the OWL API follows it: declarations may be missing, expressions may be
//! shared, and OWL 1 forms are known. Each triple ends as part of an axiom, as an annotation, or as a leftover.

mod expressions;
mod kinds;
mod mapping;
pub(in crate::read) mod turtle;
mod words;
pub(in crate::read) mod xml;

use rustc_hash::FxHashMap;

pub(in crate::read) use self::kinds::infer;
pub(in crate::read) use self::mapping::map;
use self::words::Word;
use super::pool::Pool;
use super::syntax::{Term, kind};
use crate::read::limits::{MAX_BLANKS, MAX_TRIPLES, past};

/// A subject or an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Value {
    Iri(u32),
    /// Blank nodes are numbered in the order of the file.
    Blank(u32),
    Literal(u32),
}

impl Value {
    /// The term of an IRI.
    fn name(self) -> Option<Term> {
        if let Self::Iri(row) = self { Some(Term::Name(row)) } else { None }
    }
}

#[derive(Clone, Copy, Debug)]
struct Triple {
    subject: Value,
    predicate: u32,
    object: Value,
    line: u32,
}

/// The triples of one file, but for those with a built-in annotation property.
#[derive(Debug, Default)]
pub(in crate::read) struct Graph {
    triples: Vec<Triple>,
    blanks: u32,
    labelled: FxHashMap<Box<str>, Value>,
    /// What each IRI means to OWL.
    words: Vec<Word>,
}

impl Graph {
    fn iri(&mut self, pool: &mut Pool, iri: &str) -> Result<u32, String> {
        let row = pool.syntax.intern(iri)?;
        if self.words.len() <= row as usize {
            self.words.resize(row as usize + 1, Word::Own);
        }
        self.words[row as usize] = Word::of(iri);
        Ok(row)
    }

    fn word(&self, value: Value) -> Word {
        if let Value::Iri(row) = value { self.words[row as usize] } else { Word::Own }
    }

    fn verb(&self, triple: &Triple) -> Word {
        self.words[triple.predicate as usize]
    }

    fn fresh(&mut self) -> Value {
        self.blanks += 1;
        Value::Blank(self.blanks)
    }

    fn blank(&mut self, label: &str) -> Value {
        self.labelled.get(label).copied().unwrap_or_else(|| {
            let new = self.fresh();
            self.labelled.insert(label.into(), new);
            new
        })
    }

    /// Adds a triple whose object is a literal.
    fn add_text(&mut self, pool: &mut Pool, at: (Value, u32, u32), text: &str, language: &str) -> Result<(), String> {
        let (subject, predicate, line) = at;
        match self.words[predicate as usize] {
            Word::Label => subject.name().into_iter().for_each(|name| pool.label(name, text, language)),
            Word::Note => {}
            _ => {
                let start = text.char_indices().nth(200).map_or(text, |(end, _)| &text[..end]);
                let Term::Literal(row) = pool.syntax.literal(&["\"", start, "\""].concat()) else { return Ok(()) };
                self.add(pool, Triple { subject, predicate, object: Value::Literal(row), line })?;
            }
        }
        self.within_limits()
    }

    /// Adds a triple. Declarations and imports take effect at once, since other files depend on them.
    fn add(&mut self, pool: &mut Pool, triple: Triple) -> Result<(), String> {
        match (self.verb(&triple), triple.subject.name(), triple.object) {
            (Word::Label | Word::Note, ..) => return self.within_limits(),
            (Word::Imports, _, Value::Iri(row)) => return pool.import(pool.syntax.name(row).to_owned(), triple.line),
            (Word::VersionIri, _, Value::Iri(row)) => {
                pool.identities.push(pool.syntax.name(row).to_owned());
                return Ok(());
            }
            (Word::Type, Some(name), object) => {
                let kind = match self.word(object) {
                    Word::Class | Word::DeprecatedClass => kind::CLASS,
                    Word::ObjectProperty => kind::OBJECT,
                    Word::DatatypeProperty => kind::DATA,
                    Word::AnnotationProperty | Word::OntologyProperty => kind::ANNOTATION,
                    Word::Datatype | Word::DataRange => kind::DATATYPE,
                    Word::NamedIndividual => kind::INDIVIDUAL,
                    Word::Ontology => {
                        pool.identities.push(pool.syntax.text(name).to_owned());
                        0
                    }
                    _ => 0,
                };
                pool.syntax.declare(name, kind);
            }
            _ => {}
        }
        self.triples.push(triple);
        self.within_limits()
    }

    fn within_limits(&self) -> Result<(), String> {
        if self.blanks as usize > MAX_BLANKS {
            return Err(past(MAX_BLANKS, "blank nodes"));
        }
        if self.triples.len() > MAX_TRIPLES { Err(past(MAX_TRIPLES, "triples")) } else { Ok(()) }
    }
}
