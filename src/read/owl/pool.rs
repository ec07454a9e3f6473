//! What the parsers of all OWL syntaxes fill: the statements, labels and imports of a file and of those it imports.

use std::borrow::Cow;

use oxiri::Iri;
use rustc_hash::FxHashMap;

use super::syntax::{STANDARD, Syntax, Term};
use crate::read::limits::{MAX_STATEMENTS, past};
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

#[derive(Debug, Default)]
pub(in crate::read) struct Pool {
    pub syntax: Syntax,
    pub statements: Vec<Statement>,
    pub labels: Vec<Label>,
    /// The IRIs and version IRIs of the ontologies read.
    pub identities: Vec<String>,
    /// The imports met, each with its document and line.
    pub imports: Vec<(String, u32, u32)>,
    pub warnings: Vec<String>,
    /// The number of the document that is being read.
    pub document: u32,
    /// The caller's base IRI.
    pub base: Option<Iri<String>>,
}

impl Pool {
    pub fn state(&mut self, term: Term, origin: Origin) -> Result<(), String> {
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

/// An IRI made absolute. One that is already absolute stays exactly as it is.
pub(in crate::read) fn resolve<'a>(base: &Iri<String>, iri: &'a str) -> Cow<'a, str> {
    if is_absolute(iri) { Cow::Borrowed(iri) } else { Cow::Owned(base.resolve_unchecked(iri).into_inner()) }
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
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        if prefix == "_" {
            return pool.anonymous(local);
        }
        let namespace = self.prefixes.get(prefix).ok_or_else(|| format!("the prefix `{prefix}:` is not declared"))?;
        self.scratch.clear();
        self.scratch.push_str(namespace);
        self.scratch.extend(local.split('\\'));
        pool.syntax.intern(&self.scratch).map(Term::Name)
    }
}
