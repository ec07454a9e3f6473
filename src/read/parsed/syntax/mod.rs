//! OWL expressions, whatever syntax they came from.
//!
//! An expression is a row of a table, after its operands, so nothing here needs recursion to be built or dropped. A row
//! is added only if its operands fit its signature, and what a name is used as is noted then.

mod literals;
mod render;
mod signature;
mod strings;

use alcert_checker::data::MAX_BYTES;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

pub(in crate::read) use self::literals::Tag;
pub(in crate::read) use self::strings::Strings;
use super::ops::Op;
use crate::read::limits::{MAX_NAMES, MAX_PARTS, MAX_PREFIXES, past};

pub(in crate::read) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(in crate::read) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(in crate::read) const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub(in crate::read) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

const EXPANDED: &str = "the input is past the limit on what its prefixes may expand to";

/// The prefixes that need no declaration.
pub(in crate::read) const STANDARD: [(&str, &str); 4] = [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD)];

/// The kinds of entity, as bits.
pub(in crate::read) mod kind {
    pub const CLASS: u8 = 1;
    pub const OBJECT: u8 = 2;
    pub const INDIVIDUAL: u8 = 4;
    pub const DATA: u8 = 8;
    pub const ANNOTATION: u8 = 16;
    pub const DATATYPE: u8 = 32;
    /// Not a kind of entity: the name has no declaration, and was met as the property of an annotation.
    pub const NOTE: u8 = 64;
    pub const LOGICAL: u8 = OBJECT | DATA;
    pub const PROPERTY: u8 = OBJECT | DATA | ANNOTATION;

    /// The kind that a declaration names.
    pub fn named(name: &str) -> Option<u8> {
        let kinds = [
            ("Class", CLASS),
            ("ObjectProperty", OBJECT),
            ("NamedIndividual", INDIVIDUAL),
            ("DataProperty", DATA),
            ("AnnotationProperty", ANNOTATION),
            ("Datatype", DATATYPE),
        ];
        kinds.iter().find(|known| known.0.eq_ignore_ascii_case(name)).map(|known| known.1)
    }
}

/// An operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::read) enum Term {
    /// An IRI, or an anonymous individual, whose name starts with `_:`.
    Name(u32),
    Node(u32),
    /// A literal: [`Syntax::value`] has its parts.
    Literal(u32),
    /// A cardinality, less than the largest `u32`. A restriction with a larger one is an [`Op::LargeCardinality`].
    Number(u32),
}

pub(in crate::read) const THING: Term = Term::Name(0);
pub(in crate::read) const NOTHING: Term = Term::Name(1);

/// The names that have the rows above, and those that OWL reserves for properties.
const BUILT_IN: [(&str, u8); 6] = [
    ("Thing", kind::CLASS),
    ("Nothing", kind::CLASS),
    ("topObjectProperty", kind::OBJECT),
    ("bottomObjectProperty", kind::OBJECT),
    ("topDataProperty", kind::DATA),
    ("bottomDataProperty", kind::DATA),
];

/// The kinds that a name is declared and used as.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::read) struct Kinds {
    pub declared: u8,
    pub used: u8,
    /// What the triples of RDF files show a property to be.
    pub inferred: u8,
    /// In claims, all that their ontology knows the name as.
    pub inherited: u8,
}

#[derive(Clone, Debug)]
pub(in crate::read) struct Syntax {
    names: Strings,
    pub kinds: Vec<Kinds>,
    /// Each constructor, with the end of its operands.
    nodes: Vec<(Op, u32)>,
    operands: Vec<Term>,
    literals: Strings,
    /// The prefixes of all files, each with its namespace.
    pub prefixes: IndexSet<(String, String), FxBuildHasher>,
    /// The first prefix of each namespace.
    short: FxHashMap<String, String>,
    /// Other IRIs that some tool gives to names, each with the row of its name. They count only in claims.
    /// An IRI that it would give to several has none.
    variants: FxHashMap<Box<str>, Option<u32>>,
    /// Whether these are claims, read in the light of an ontology.
    pub is_claims: bool,
    /// How many more bytes of names may be looked up.
    pub allowance: usize,
}

impl Default for Syntax {
    fn default() -> Self {
        let mut syntax = Self {
            names: Strings::default(),
            kinds: BUILT_IN.iter().map(|&(_, declared)| Kinds { declared, ..Kinds::default() }).collect(),
            nodes: Vec::new(),
            operands: Vec::new(),
            literals: Strings::default(),
            prefixes: IndexSet::default(),
            short: FxHashMap::default(),
            variants: FxHashMap::default(),
            is_claims: false,
            allowance: 0,
        };
        BUILT_IN.iter().for_each(|(local, _)| _ = syntax.names.add(&format!("{OWL}{local}")));
        STANDARD.iter().for_each(|(prefix, namespace)| syntax.remember(prefix, namespace));
        syntax
    }
}

/// Whether OWL or XML Schema defines a datatype of this IRI.
fn is_datatype(iri: &str) -> bool {
    iri.strip_prefix("http://www.w3.org/").is_some_and(|_| {
        iri.starts_with(XSD)
            || iri.strip_prefix(RDFS) == Some("Literal")
            || matches!(iri.strip_prefix(OWL), Some("real" | "rational"))
            || matches!(iri.strip_prefix(RDF), Some("PlainLiteral" | "XMLLiteral" | "langString" | "HTML" | "JSON"))
    })
}

impl Syntax {
    /// The row of a name. The error is a limit's.
    pub fn intern(&mut self, name: &str) -> Result<u32, String> {
        let left = self.allowance.checked_sub(name.len());
        self.allowance = left.ok_or(EXPANDED)?;
        if let Some(row) =
            self.names.find(name).or_else(|| self.is_claims.then(|| self.variants.get(name).copied().flatten())?)
        {
            return Ok(row);
        } else if self.names.len() >= MAX_NAMES {
            return Err(past(MAX_NAMES, "names"));
        } else if self.names.bytes() + name.len() > MAX_BYTES / 2 {
            return Err(past(MAX_BYTES >> 21, "MiB of names"));
        }
        self.kinds.push(Kinds { declared: if is_datatype(name) { kind::DATATYPE } else { 0 }, ..Kinds::default() });
        Ok(self.names.add(name))
    }

    /// Notes that some tool gives this IRI to a name.
    pub fn variant(&mut self, iri: String, row: u32) -> Result<(), String> {
        self.allowance = self.allowance.checked_sub(iri.len()).ok_or(EXPANDED)?;
        self.variants
            .entry(iri.into())
            .and_modify(|known| *known = known.filter(|&known| known == row))
            .or_insert(Some(row));
        Ok(())
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.names.find(name)
    }

    pub fn name(&self, row: u32) -> &str {
        self.names.get(row)
    }

    /// The names that OWL does not reserve.
    pub fn own_names(&self) -> std::ops::Range<u32> {
        BUILT_IN.len() as u32..self.names.len() as u32
    }

    pub fn is_anonymous(&self, term: Term) -> bool {
        matches!(term, Term::Name(row) if self.name(row).starts_with("_:"))
    }

    /// Declares a name. Claims cannot make an annotation of what their ontology has as a property.
    pub fn declare(&mut self, term: Term, kind: u8) {
        if let Term::Name(row) = term {
            let kinds = &mut self.kinds[row as usize];
            let is_logical =
                kinds.inherited & kind::LOGICAL != 0 && kinds.inherited & (kind::ANNOTATION | kind::NOTE) == 0;
            kinds.declared |= if is_logical { kind & !kind::ANNOTATION } else { kind };
        }
    }

    /// Notes that a property was met in an annotation, if nothing declares its kind.
    pub fn met_as_note(&mut self, property: Term) {
        if let Term::Name(row) = property
            && self.declared(property) & kind::PROPERTY == 0
        {
            self.kinds[row as usize].used |= kind::NOTE;
        }
    }

    /// A table for claims about this ontology. It has all the names, each declared as what it is here, and none used.
    pub fn for_claims(&self) -> Self {
        let inherit = |&Kinds { declared, used, inferred, .. }: &Kinds| {
            // A property whose triples were told apart by their ends has those of the claims told apart so too.
            let shown = if used & kind::NOTE == 0 { used | inferred & kind::LOGICAL } else { used & !kind::LOGICAL };
            Kinds { declared: declared | shown & !kind::NOTE, used: 0, inferred: 0, inherited: declared | used | shown }
        };
        let (names, variants) = (self.names.clone(), self.variants.clone());
        Self { names, kinds: self.kinds.iter().map(inherit).collect(), variants, is_claims: true, ..Self::default() }
    }

    /// The kinds that a name is declared as.
    pub fn declared(&self, term: Term) -> u8 {
        if let Term::Name(row) = term { self.kinds[row as usize].declared } else { 0 }
    }

    pub fn prefix(&mut self, prefix: &str, namespace: &str) -> Result<(), String> {
        self.intern(namespace)?;
        self.remember(prefix, namespace);
        if self.prefixes.len() > MAX_PREFIXES { Err(past(MAX_PREFIXES, "prefixes")) } else { Ok(()) }
    }

    fn remember(&mut self, prefix: &str, namespace: &str) {
        if self.prefixes.insert((prefix.to_owned(), namespace.to_owned())) {
            self.short.entry(namespace.to_owned()).or_insert_with(|| prefix.to_owned());
        }
    }

    /// The prefix of a namespace.
    pub fn prefix_of(&self, namespace: &str) -> Option<&str> {
        self.short.get(namespace).map(String::as_str)
    }

    /// The text of a name or a literal. Other terms have none.
    pub fn text(&self, term: Term) -> &str {
        match term {
            Term::Name(row) => self.name(row),
            Term::Literal(row) => self.tag_and_text(row).1,
            Term::Node(_) | Term::Number(_) => "",
        }
    }

    /// Fails if these operands would take the expressions past their limit.
    pub fn room(&self, operands: &[Term]) -> Result<(), String> {
        let parts = self.operands.len() + self.nodes.len() + operands.len();
        if parts > MAX_PARTS { Err(past(MAX_PARTS, "parts of expressions")) } else { Ok(()) }
    }

    /// The constructor and operands of an expression.
    pub fn view(&self, term: Term) -> Option<(Op, &[Term])> {
        let Term::Node(row) = term else { return None };
        let start = row.checked_sub(1).map_or(0, |before| self.nodes[before as usize].1);
        let (op, end) = self.nodes[row as usize];
        Some((op, &self.operands[start as usize..end as usize]))
    }

    pub fn nodes(&self) -> usize {
        self.nodes.len()
    }
}
