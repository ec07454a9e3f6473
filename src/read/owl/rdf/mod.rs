//! OWL in RDF: a file is read into a [`Graph`], and the W3C's mapping finds the axioms in it.
//!
//! The mapping is followed as loosely as the OWL API follows it: declarations may be missing, expressions may be
//! shared, and OWL 1 forms are known. Each triple ends as part of an axiom, as an annotation, or as a leftover.

mod assertions;
mod expressions;
pub(in crate::read) mod json_ld;
mod kinds;
mod mapping;
mod quads;
mod rules;
pub(in crate::read) mod turtle;
mod words;
pub(in crate::read) mod xml;

use alcert_checker::data::MAX_BYTES;
use rustc_hash::FxHashSet;

pub(in crate::read) use self::kinds::infer;
pub(in crate::read) use self::mapping::map;
use self::words::Word;
use super::pool::Pool;
use super::syntax::{Strings, Tag, Term, kind};
use crate::read::limits::{MAX_BLANKS, MAX_TRIPLES, past};

/// A subject or an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Value {
    Iri(u32),
    /// Blank nodes are numbered in the order of the file.
    Blank(u32),
    /// A literal of the table of expressions.
    Literal(u32),
    /// A literal that the graph keeps aside, since most such are annotations.
    Text(u32),
}

impl Value {
    fn is_literal(self) -> bool {
        matches!(self, Self::Literal(_) | Self::Text(_))
    }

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

/// The triples of one file.
#[derive(Debug, Default)]
pub(in crate::read) struct Graph {
    triples: Vec<Triple>,
    blanks: u32,
    /// The labels of blank nodes, and the node of each.
    labels: Strings,
    labelled: Vec<Value>,
    /// The text of each [`Value::Text`], and its row of `tags`.
    texts: Strings,
    tagged: Vec<u32>,
    /// The IRIs of datatypes, and languages after an `@`.
    tags: Strings,
    /// What each IRI of the file means to OWL.
    words: Vec<Option<Word>>,
    /// How many of the triples have a built-in annotation property.
    notes: usize,
}

/// Whether a property has a logical meaning in RDF, or looks like a misspelling of one that has.
pub(in crate::read) fn is_reserved(iri: &str) -> bool {
    !Word::of(iri).is_open()
}

impl Graph {
    fn iri(&mut self, pool: &mut Pool, iri: &str) -> Result<u32, String> {
        let row = pool.syntax.intern(iri)?;
        if self.words.len() <= row as usize {
            self.words.resize(row as usize + 1, None);
        }
        self.words[row as usize].get_or_insert_with(|| Word::of(iri));
        Ok(row)
    }

    fn word(&self, value: Value) -> Word {
        if let Value::Iri(row) = value { self.words[row as usize].unwrap_or(Word::Own) } else { Word::Own }
    }

    fn verb(&self, triple: &Triple) -> Word {
        self.word(Value::Iri(triple.predicate))
    }

    fn fresh(&mut self) -> Value {
        self.blanks += 1;
        Value::Blank(self.blanks)
    }

    fn blank(&mut self, label: &str) -> Value {
        let row = self.labels.intern(label) as usize;
        if row == self.labelled.len() {
            let new = self.fresh();
            self.labelled.push(new);
        }
        self.labelled[row]
    }

    fn text(&self, row: u32) -> (&str, Tag<'_>) {
        let tag = self.tags.get(self.tagged[row as usize]);
        (self.texts.get(row), tag.strip_prefix('@').map_or(Tag::Datatype(tag), Tag::Language))
    }

    /// Adds a triple whose object is a literal.
    fn add_text(&mut self, pool: &mut Pool, at: (Value, u32, u32), text: &str, tag: Tag) -> Result<(), String> {
        let (subject, predicate, line) = at;
        let verb = self.word(Value::Iri(predicate));
        if let (Word::Label, Some(name)) = (verb, subject.name()) {
            pool.label(name, text, if let Tag::Language(language) = tag { language } else { "" });
        }
        let object = if verb.is_open() || verb == Word::Target {
            if self.texts.bytes() + self.tags.bytes() > MAX_BYTES {
                return Err(past(MAX_BYTES >> 20, "MiB of literals"));
            }
            self.tagged.push(match tag {
                Tag::Language("") => self.tags.intern("@"),
                Tag::Language(language) => self.tags.intern(&["@", language].concat()),
                Tag::Datatype(iri) => self.tags.intern(iri),
            });
            Value::Text(self.texts.push(text))
        } else {
            let Term::Literal(row) = pool.syntax.literal(text, tag)? else { unreachable!("a literal is one") };
            Value::Literal(row)
        };
        self.add(pool, Triple { subject, predicate, object, line })
    }

    /// Tells the pool which ontology the file is. That is one node, though a file may type others as ontologies too:
    /// those that it imports, its earlier versions, those that define its names.
    pub fn identify(&self, pool: &mut Pool) {
        let is_header = |triple: &&Triple| match self.verb(triple) {
            Word::Type => self.word(triple.object) == Word::Ontology,
            verb => matches!(verb, Word::Imports | Word::VersionIri),
        };
        let headers = Vec::from_iter(self.triples.iter().filter(is_header));
        let nodes: FxHashSet<Value> = headers.iter().map(|triple| triple.subject).collect();
        let mut others = FxHashSet::default();
        if nodes.len() > 1 {
            let from_another = |triple: &&Triple| triple.subject != triple.object && nodes.contains(&triple.subject);
            others.extend(self.triples.iter().filter(from_another).map(|triple| triple.object));
        }
        let mut own = headers.iter().filter(|triple| !others.contains(&triple.subject));
        let Some(own) = own.clone().find(|triple| self.verb(triple) != Word::Type).or_else(|| own.next()) else {
            return;
        };
        let versions =
            headers.iter().filter(|triple| triple.subject == own.subject && self.verb(triple) == Word::VersionIri);
        let names = [own.subject].into_iter().chain(versions.map(|triple| triple.object)).filter_map(Value::name);
        pool.identities.extend(names.map(|name| pool.syntax.text(name).to_owned()));
    }

    /// Adds a triple. Declarations and imports take effect at once, since other files depend on them.
    fn add(&mut self, pool: &mut Pool, triple: Triple) -> Result<(), String> {
        match (self.verb(&triple), triple.subject.name(), triple.object) {
            (Word::Label | Word::Note, ..) => self.notes += 1,
            (Word::Imports, _, Value::Iri(row)) => pool.import(pool.syntax.name(row).to_owned(), triple.line)?,
            (Word::Type, Some(name), object) => {
                let kind = match self.word(object) {
                    Word::Class | Word::DeprecatedClass => kind::CLASS,
                    Word::ObjectProperty => kind::OBJECT,
                    Word::DatatypeProperty => kind::DATA,
                    Word::AnnotationProperty | Word::OntologyProperty => kind::ANNOTATION,
                    Word::Datatype | Word::OldDatatype | Word::DataRange => kind::DATATYPE,
                    Word::NamedIndividual => kind::INDIVIDUAL,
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
        if self.notes.max(self.triples.len() - self.notes) > MAX_TRIPLES {
            Err(past(MAX_TRIPLES, "triples"))
        } else {
            Ok(())
        }
    }
}
