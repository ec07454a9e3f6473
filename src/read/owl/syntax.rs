//! OWL expressions, whatever syntax they came from.
//!
//! An expression is a row of a table, after its operands, so nothing here needs recursion to be built or dropped. A row
//! is added only if its operands fit its signature, and what a name is used as is noted then.

use std::borrow::Cow;

use alcert_checker::data::MAX_BYTES;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::ops::{Op, Sort};
use crate::budget::deep;
use crate::read::limits::{MAX_NAMES, MAX_PARTS, MAX_PREFIXES, past};

pub(in crate::read) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(in crate::read) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(in crate::read) const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub(in crate::read) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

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
    /// A literal, kept only to be shown.
    Literal(u32),
    /// A cardinality. One that is larger than the largest `u32` is that.
    Number(u32),
}

pub(in crate::read) const THING: Term = Term::Name(0);
pub(in crate::read) const NOTHING: Term = Term::Name(1);
pub(in crate::read) const TOP_ROLE: Term = Term::Name(2);
pub(in crate::read) const BOTTOM_ROLE: Term = Term::Name(3);
pub(in crate::read) const TOP_DATA: Term = Term::Name(4);

/// The names that have the rows above, and the other one that OWL reserves for a property.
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
}

#[derive(Clone, Debug)]
pub(in crate::read) struct Syntax {
    names: IndexSet<Box<str>, FxBuildHasher>,
    pub kinds: Vec<Kinds>,
    /// Each constructor, with the end of its operands.
    nodes: Vec<(Op, u32)>,
    operands: Vec<Term>,
    literals: IndexSet<Box<str>, FxBuildHasher>,
    /// The prefixes of all files, each with its namespace.
    pub prefixes: IndexSet<(String, String), FxBuildHasher>,
    /// The first prefix of each namespace.
    short: FxHashMap<String, String>,
    stored: usize,
    /// How many more bytes of names may be looked up.
    pub allowance: usize,
}

impl Default for Syntax {
    fn default() -> Self {
        let mut syntax = Self {
            names: BUILT_IN.iter().map(|(local, _)| format!("{OWL}{local}").into()).collect(),
            kinds: BUILT_IN.iter().map(|&(_, declared)| Kinds { declared, used: 0 }).collect(),
            nodes: Vec::new(),
            operands: Vec::new(),
            literals: IndexSet::default(),
            prefixes: IndexSet::default(),
            short: FxHashMap::default(),
            stored: 0,
            allowance: 0,
        };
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
        self.allowance = left.ok_or("the input is past the limit on what its prefixes may expand to")?;
        if let Some(row) = self.names.get_index_of(name) {
            return Ok(row as u32);
        }
        self.stored += name.len();
        if self.names.len() >= MAX_NAMES {
            return Err(past(MAX_NAMES, "names"));
        } else if self.stored > MAX_BYTES / 2 {
            return Err(past(MAX_BYTES >> 21, "MiB of names"));
        }
        self.kinds.push(Kinds { declared: if is_datatype(name) { kind::DATATYPE } else { 0 }, used: 0 });
        Ok(self.names.insert_full(name.into()).0 as u32)
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.names.get_index_of(name).map(|row| row as u32)
    }

    pub fn name(&self, row: u32) -> &str {
        &self.names[row as usize]
    }

    /// The names that OWL does not reserve.
    pub fn own_names(&self) -> std::ops::Range<u32> {
        BUILT_IN.len() as u32..self.names.len() as u32
    }

    pub fn is_anonymous(&self, term: Term) -> bool {
        matches!(term, Term::Name(row) if self.name(row).starts_with("_:"))
    }

    pub fn declare(&mut self, term: Term, kind: u8) {
        if let Term::Name(row) = term {
            self.kinds[row as usize].declared |= kind;
        }
    }

    /// Declares the properties and datatypes of another table.
    pub fn adopt(&mut self, other: &Self) -> Result<(), String> {
        self.allowance += other.stored;
        for row in other.own_names() {
            let kinds = other.kinds[row as usize];
            let [declared, used] = [kinds.declared, kinds.used].map(|kinds| kinds & (kind::PROPERTY | kind::DATATYPE));
            if declared != 0 || used & !kind::ANNOTATION != 0 {
                let name = self.intern(other.name(row))?;
                self.declare(Term::Name(name), if declared != 0 { declared } else { used });
            }
        }
        Ok(())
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

    /// A literal, written as functional syntax would. A long one is cut.
    pub fn literal(&mut self, written: &str) -> Term {
        let text = match written.char_indices().nth(120) {
            _ if self.literals.len() >= MAX_NAMES => Cow::Borrowed("\"…\""),
            Some((end, _)) => Cow::Owned(format!("{}…", &written[..end])),
            None => Cow::Borrowed(written),
        };
        let row = self.literals.get_index_of(&*text).unwrap_or_else(|| self.literals.insert_full(text.into()).0);
        Term::Literal(row as u32)
    }

    /// The text of a name or a literal. Other terms have none.
    pub fn text(&self, term: Term) -> &str {
        match term {
            Term::Name(row) => self.name(row),
            Term::Literal(row) => &self.literals[row as usize],
            Term::Node(_) | Term::Number(_) => "",
        }
    }

    /// Adds an expression. The error says why the operands do not fit.
    pub fn node(&mut self, op: Op, operands: &[Term]) -> Result<Term, String> {
        let (letters, least, most) = match op.signature() {
            [letters @ .., b'?'] => (letters, letters.len() - 1, letters.len()),
            [letters @ .., b'*'] => (letters, letters.len() - 1, usize::MAX),
            [letters @ .., b'+'] => (letters, letters.len(), usize::MAX),
            letters => (letters, letters.len(), letters.len()),
        };
        if !(least..=most).contains(&operands.len()) {
            let more = if most == least {
                ""
            } else if most == usize::MAX {
                " or more"
            } else {
                " or one more"
            };
            return Err(format!(
                "the number of operands of {} must be {least}{more}, not {}",
                op.name(),
                operands.len()
            ));
        }
        self.room(operands)?;
        for (index, &operand) in operands.iter().enumerate() {
            self.fit(letters[index.min(letters.len() - 1)], operand)
                .map_err(|needed| format!("operand {} of {} must be {needed}", index + 1, op.name()))?;
        }
        self.operands.extend_from_slice(operands);
        self.nodes.push((op, self.operands.len() as u32));
        Ok(Term::Node(self.nodes.len() as u32 - 1))
    }

    /// Fails if these operands would take the expressions past their limit.
    pub fn room(&self, operands: &[Term]) -> Result<(), String> {
        let parts = self.operands.len() + self.nodes.len() + operands.len();
        if parts > MAX_PARTS { Err(past(MAX_PARTS, "parts of expressions")) } else { Ok(()) }
    }

    fn fit(&mut self, letter: u8, term: Term) -> Result<(), &'static str> {
        let op = self.view(term).map(|(op, _)| op);
        let (kind, fits, needed) = match letter {
            b'C' => (kind::CLASS, op.is_some_and(|op| op.sort() == Sort::Class), "a class expression"),
            b'R' => (kind::OBJECT, op == Some(Op::ObjectInverseOf), "an object property"),
            b'K' => (kind::OBJECT, matches!(op, Some(Op::ObjectInverseOf | Op::ObjectPropertyChain)), "a property"),
            b'I' => (kind::INDIVIDUAL, false, "an individual"),
            b'D' => (kind::DATA, false, "a data property"),
            b'T' => (kind::DATATYPE, op.is_some_and(|op| op.sort() == Sort::Range), "a data range"),
            b'L' => (0, matches!(term, Term::Literal(_)), "a literal"),
            b'N' => (0, matches!(term, Term::Number(_)), "a number"),
            _ => (0, op.is_none_or(|op| op.sort() != Sort::Axiom), "no axiom"),
        };
        match term {
            Term::Name(row) if kind == kind::INDIVIDUAL || kind != 0 && !self.is_anonymous(term) => {
                self.kinds[row as usize].used |= kind;
                Ok(())
            }
            _ if fits => Ok(()),
            _ => Err(needed),
        }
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

    /// A hash of an expression's structure, in which the operands of a set have no order. `known` is a cache.
    pub fn fingerprint(&self, term: Term, known: &mut FxHashMap<Term, u128>) -> u128 {
        let mix = |hash: u128, part: u128| {
            (hash.rotate_left(59) ^ part).wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645)
        };
        let text = |seed: u128, text: &str| text.bytes().fold(seed, |hash, byte| mix(hash, byte.into()));
        let (op, operands) = match term {
            Term::Name(row) => return text(1, self.name(row)),
            Term::Literal(_) => return text(2, self.text(term)),
            Term::Number(number) => return mix(3, number.into()),
            Term::Node(_) if known.contains_key(&term) => return known[&term],
            Term::Node(_) => self.view(term).expect("a node has a view"),
        };
        let mut parts: Vec<u128> = operands.iter().map(|&part| deep(|| self.fingerprint(part, known))).collect();
        if matches!(op, Op::ObjectIntersectionOf | Op::ObjectUnionOf | Op::ObjectOneOf) {
            parts.sort_unstable();
            parts.dedup();
        }
        let hash = parts.into_iter().fold(text(4, op.name()), mix);
        known.insert(term, hash);
        hash
    }

    /// Appends an expression in functional syntax, and stops once the text is longer than `limit`.
    pub fn render(&self, term: Term, limit: usize, text: &mut String) {
        match term {
            Term::Name(row) if self.name(row).len() > 2 * limit => text.extend(self.name(row).chars().take(limit + 1)),
            Term::Name(row) if self.is_anonymous(term) => text.push_str(self.name(row)),
            Term::Name(row) => {
                let iri = self.name(row);
                let (namespace, local) = iri.split_at(iri.rfind(['#', '/']).map_or(0, |at| at + 1));
                match self.prefix_of(namespace) {
                    Some(prefix) => text.extend([prefix, ":", local]),
                    None => text.extend(["<", iri, ">"]),
                }
            }
            Term::Literal(_) => text.push_str(self.text(term)),
            Term::Number(number) => text.push_str(&number.to_string()),
            Term::Node(_) => {
                let (op, operands) = self.view(term).expect("a node has a view");
                let (name, open, close) = match op {
                    Op::Triple => ("", "", " ."),
                    Op::Group => ("", "(", ")"),
                    _ => (op.name(), "(", ")"),
                };
                text.extend([name, open]);
                for (index, &operand) in operands.iter().enumerate() {
                    if text.len() > limit {
                        return;
                    }
                    text.push_str(if index > 0 { " " } else { "" });
                    deep(|| self.render(operand, limit, text));
                }
                text.push_str(close);
            }
        }
    }
}
