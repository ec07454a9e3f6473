//! What the parsers of all OWL syntaxes fill: the statements, labels and imports of a file and of those it imports.

use std::borrow::Cow;

use oxiri::Iri;
use rustc_hash::{FxHashMap, FxHashSet};

use super::ops::Op;
use super::syntax::{RDFS, STANDARD, Syntax, THING, Term, kind};
use crate::read::limits::{MAX_PARTS, MAX_STATEMENTS, past};
use crate::read::origins::Origin;
use crate::syntax::iri::is_absolute;

/// The base of relative IRIs where neither the file nor the caller gives one. It is not the file's own address, so that
/// names stay the same wherever the file lies.
pub(in crate::read) const NO_BASE: &str = "relative:/";

/// An axiom or a leftover, at its place.
#[derive(Clone, Copy, Debug)]
pub(in crate::read) struct Statement {
    pub term: Term,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub(in crate::read) struct Label {
    pub of: u32,
    pub text: String,
    pub language: Box<str>,
}

/// What became of a triple, a line or an item of a file. Each reader has one function that gives this for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(in crate::read) enum Fate {
    /// It is an axiom or a part of one.
    Used,
    /// It is an annotation, a declaration or a part of the header.
    Note,
    /// It is stated as a leftover.
    Skipped,
}

/// What is written as an annotation, with a property that may turn out to be an object or a data property.
#[derive(Clone, Copy, Debug)]
pub(in crate::read) struct Doubt {
    /// What it would state of an object property.
    pub op: Op,
    pub property: Term,
    /// The subject and the value of an assertion. A domain or a range is both.
    pub ends: [Term; 2],
    pub document: u32,
    pub line: u32,
}

#[derive(Debug, Default)]
pub(in crate::read) struct Pool {
    pub syntax: Syntax,
    pub statements: Vec<Statement>,
    pub labels: Vec<Label>,
    /// Labels of the ontology, for claims in a syntax that may name things by them.
    pub inherited_labels: Vec<Label>,
    /// The IRIs and version IRIs of the ontologies read.
    pub identities: Vec<String>,
    /// The imports met, each with its document and line.
    pub imports: Vec<(String, u32, u32)>,
    pub warnings: Vec<String>,
    /// The kinds of warning that each document has had.
    pub warned: FxHashSet<(u32, &'static str)>,
    /// How many have met each [`Fate`].
    pub tally: [usize; 3],
    pub doubts: Vec<Doubt>,
    /// The name of each document, without its folder.
    pub files: Vec<String>,
    /// The number of the document that is being read.
    pub document: u32,
    /// The caller's base IRI.
    pub base: Option<Iri<String>>,
}

impl Pool {
    pub fn count(&mut self, fate: Fate) {
        self.tally[fate as usize] += 1;
    }

    /// Gives another fate to something that was counted.
    pub fn recount(&mut self, old: Fate, new: Fate) {
        if let Some(less) = self.tally[old as usize].checked_sub(1) {
            self.tally[old as usize] = less;
            self.count(new);
        }
    }

    /// Warns of a line of the current document, unless it has had this warning.
    pub fn warn(&mut self, line: u32, what: &'static str) {
        if self.warned.insert((self.document, what)) {
            self.warnings.push(format!("{}:{line}: {what}, here first", self.files[self.document as usize]));
        }
    }

    /// Whether a property is one of annotations, whatever else is declared later.
    pub fn annotates(&self, property: Term) -> bool {
        self.syntax.declared(property) & kind::ANNOTATION != 0
            || matches!(self.syntax.text(property).strip_prefix(RDFS), Some("label" | "comment" | "seeAlso"))
    }

    pub fn is_label(&self, property: Term) -> bool {
        self.syntax.text(property).strip_prefix(RDFS) == Some("label")
    }

    /// Keeps what is written as an annotation, until its property's kind is known.
    pub fn doubt(&mut self, op: Op, property: Term, ends: [Term; 2], line: u32) -> Result<(), String> {
        self.doubts.push(Doubt { op, property, ends, document: self.document, line });
        if self.doubts.len() > MAX_PARTS { Err(past(MAX_PARTS, "undeclared annotations")) } else { Ok(()) }
    }

    /// States a leftover that its place in the file shows.
    pub fn skip(&mut self, op: Op, origin: Origin) -> Result<Fate, String> {
        let term = self.syntax.node(op, &[])?;
        self.state(term, origin).map(|()| Fate::Skipped)
    }

    pub fn state(&mut self, mut term: Term, origin: Origin) -> Result<(), String> {
        if let Some((Op::DisjointClasses, &[class])) = self.syntax.view(term) {
            self.warn(origin.line, "a DisjointClasses of one class makes that class empty, as in the OWL API");
            term = self.syntax.node(Op::DisjointClasses, &[class, THING])?;
        }
        self.statements.push(Statement { term, origin });
        if self.statements.len() > MAX_STATEMENTS { Err(past(MAX_STATEMENTS, "statements")) } else { Ok(()) }
    }

    pub fn label(&mut self, of: Term, text: &str, language: &str) {
        if let Term::Name(of) = of
            && self.labels.len() < MAX_STATEMENTS
        {
            self.labels.push(Label { of, text: text.to_owned(), language: language.into() });
        }
    }

    pub fn import(&mut self, iri: String, line: u32) -> Result<(), String> {
        const MAX_IMPORTS: usize = 10_000;
        self.imports.push((iri, self.document, line));
        if self.imports.len() > MAX_IMPORTS { Err(past(MAX_IMPORTS, "imports")) } else { Ok(()) }
    }

    /// An anonymous individual. Those of different files are different.
    pub fn anonymous(&mut self, label: &str) -> Result<Term, String> {
        let name =
            if self.document == 0 { format!("_:{label}") } else { format!("_:{label} in import {}", self.document) };
        self.syntax.intern(&name).map(Term::Name)
    }

    pub fn base(&self) -> Iri<String> {
        self.base.clone().unwrap_or_else(|| Iri::parse_unchecked(NO_BASE.to_owned()))
    }
}

/// An IRI made absolute, with its spaces as `%20`. Nothing else changes in one that is already absolute.
pub(in crate::read) fn resolve<'a>(base: &Iri<String>, iri: &'a str) -> Cow<'a, str> {
    let iri = if is_absolute(iri) { Cow::Borrowed(iri) } else { Cow::Owned(base.resolve_unchecked(iri).into_inner()) };
    if memchr::memchr(b' ', iri.as_bytes()).is_some() { Cow::Owned(iri.replace(' ', "%20")) } else { iri }
}

/// The base and the prefixes of one file.
pub(in crate::read) struct Namespaces {
    pub base: Iri<String>,
    prefixes: FxHashMap<String, String>,
    scratch: String,
}

impl Namespaces {
    pub fn new(pool: &Pool) -> Self {
        let prefixes = STANDARD.iter().map(|&(prefix, namespace)| (prefix.to_owned(), namespace.to_owned())).collect();
        Self { base: pool.base(), prefixes, scratch: String::new() }
    }

    pub fn resolve<'a>(&self, iri: &'a str) -> Cow<'a, str> {
        resolve(&self.base, iri)
    }

    pub fn declare(&mut self, pool: &mut Pool, prefix: &str, namespace: &str) -> Result<(), String> {
        let namespace = self.resolve(namespace).into_owned();
        pool.syntax.prefix(prefix, &namespace)?;
        self.prefixes.insert(prefix.to_owned(), namespace);
        Ok(())
    }

    pub fn declares(&self, prefix: &str) -> bool {
        self.prefixes.contains_key(prefix)
    }

    /// Lets the empty prefix stand for the ontology's namespace, unless the file declares it.
    pub fn default_to(&mut self, pool: &mut Pool, ontology: &str) -> Result<(), String> {
        let end = if ontology.ends_with(['#', '/']) { "" } else { "#" };
        if self.prefixes.contains_key("") { Ok(()) } else { self.declare(pool, "", &format!("{ontology}{end}")) }
    }

    pub fn iri(&self, pool: &mut Pool, iri: &str) -> Result<Term, String> {
        pool.syntax.intern(&self.resolve(iri)).map(Term::Name)
    }

    /// A prefixed name, or an anonymous individual. A name without a colon has the empty prefix.
    pub fn prefixed(&mut self, pool: &mut Pool, name: &str) -> Result<Term, String> {
        match name.strip_prefix("_:") {
            Some(label) => pool.anonymous(label),
            None => pool.syntax.intern(self.expand(name)?).map(Term::Name),
        }
    }

    /// The IRI of a prefixed name.
    pub fn expand(&mut self, name: &str) -> Result<&str, String> {
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        let namespace = self.prefixes.get(prefix).ok_or_else(|| format!("the prefix `{prefix}:` is not declared"))?;
        self.scratch.clear();
        self.scratch.push_str(namespace);
        if local.bytes().any(|byte| byte == b'\\' || byte == b' ') {
            self.scratch.push_str(&local.replace('\\', "").replace(' ', "%20"));
        } else {
            self.scratch.push_str(local);
        }
        Ok(&self.scratch)
    }
}
