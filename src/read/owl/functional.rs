//! OWL functional syntax, and bare lists of its axioms such as HermiT prints.
//!
//! Expressions are read with a stack of open brackets and no recursion. Annotations are passed over without looking up
//! their subjects and values, but for labels and for those whose property is not yet known to be one of annotations.

use alcert_checker::Fault;

use super::ops::{Op, Sort, is_annotation};
use super::pool::{Fate, Namespaces, Pool};
use super::scan::{Scanner, stops};
use super::syntax::{Term, kind};
use crate::read::limits::MAX_DEPTH;
use crate::read::origins::{Document, Lines, Origin};

const STOPS: [bool; 256] = stops(b"()<>\"=");

struct Parser<'a> {
    scan: Scanner<'a>,
    pool: &'a mut Pool,
    namespaces: Namespaces,
    lines: Lines,
    /// The line of another file on which this text stands.
    embedded: Option<u32>,
    operands: Vec<Term>,
    /// Each open constructor, with its offset and the row of its first operand.
    open: Vec<(Op, usize, usize)>,
}

/// Reads a document, or the text that is embedded on a line of the current one.
pub(in crate::read) fn parse(document: &Document, pool: &mut Pool, embedded: Option<u32>) -> Result<(), Fault> {
    let (scan, namespaces) = (Scanner { document, at: 0 }, Namespaces::new(pool));
    let (operands, open) = (Vec::new(), Vec::new());
    let mut parser = Parser { scan, pool, namespaces, lines: Lines::default(), embedded, operands, open };
    while parser.scan.peek().is_some() {
        let (start, keyword) = parser.keyword("an axiom")?;
        if keyword.eq_ignore_ascii_case("Prefix") {
            parser.prefix(start)?;
        } else if keyword.eq_ignore_ascii_case("Ontology") {
            parser.ontology()?;
            if parser.scan.peek().is_some() {
                return Err(parser
                    .scan
                    .expected("the end of the file")
                    .with_help("an earlier `)` closed the ontology"));
            }
        } else {
            parser.statement(start, keyword)?;
        }
    }
    Ok(())
}

impl<'a> Parser<'a> {
    /// A keyword and its opening bracket.
    fn keyword(&mut self, what: &str) -> Result<(usize, &'a str), Fault> {
        self.scan.peek();
        let before = self.scan;
        let word = self.scan.word(&STOPS);
        if word.is_empty() || !self.scan.eat(b'(') {
            return Err(before.expected(what));
        }
        Ok((before.at, word))
    }

    fn prefix(&mut self, start: usize) -> Result<(), Fault> {
        self.scan.peek();
        let before = self.scan;
        let prefix = self.scan.word(&STOPS).strip_suffix(':').ok_or_else(|| before.expected("a prefix and its `:`"))?;
        self.scan.need(b'=')?;
        let namespace = self.scan.iri()?;
        self.namespaces.declare(self.pool, prefix, namespace).map_err(|cause| self.scan.fault(start, cause))?;
        self.scan.need(b')')
    }

    /// Whether a name comes next, and no keyword.
    fn at_name(&mut self) -> bool {
        self.scan.peek() == Some(b'<') || { self.scan }.word(&STOPS).contains(':')
    }

    fn name(&mut self) -> Result<Term, Fault> {
        if !self.at_name() {
            return Err(self.scan.expected("an IRI"));
        }
        let start = self.scan.at;
        let name = if self.scan.peek() == Some(b'<') {
            self.namespaces.iri(self.pool, self.scan.iri()?)
        } else {
            self.namespaces.prefixed(self.pool, self.scan.word(&STOPS))
        };
        name.map_err(|cause| self.scan.fault(start, cause))
    }

    /// A name, if one comes next whose prefix is declared.
    fn known_name(&mut self) -> Result<Option<Term>, Fault> {
        let declared = |(prefix, _): (&str, &str)| prefix == "_" || self.namespaces.declares(prefix);
        let known = self.scan.peek() == Some(b'<') || { self.scan }.word(&STOPS).split_once(':').is_some_and(declared);
        known.then(|| self.name()).transpose()
    }

    fn iri(&mut self) -> Result<String, Fault> {
        let name = self.name()?;
        Ok(self.pool.syntax.text(name).to_owned())
    }

    fn ontology(&mut self) -> Result<(), Fault> {
        for _ in 0..2 {
            if self.at_name() {
                let (start, iri) = (self.scan.at, self.iri()?);
                self.namespaces.default_to(self.pool, &iri).map_err(|cause| self.scan.fault(start, cause))?;
                self.pool.identities.push(iri);
            }
        }
        while !self.scan.eat(b')') {
            let (start, keyword) = self.keyword("an axiom or `)`")?;
            self.statement(start, keyword)?;
        }
        Ok(())
    }

    /// Reads and counts what follows a keyword and its bracket at the top level.
    fn statement(&mut self, start: usize, keyword: &str) -> Result<(), Fault> {
        let is = |name: &str| keyword.eq_ignore_ascii_case(name);
        let fate = if is("Declaration") {
            self.declaration().map(|()| Fate::Note)
        } else if is("Import") {
            let (iri, line) = (self.iri()?, self.line(start));
            self.pool.import(iri, line).map_err(|cause| self.scan.fault(start, cause))?;
            self.scan.need(b')').map(|()| Fate::Note)
        } else if is_annotation(keyword) {
            self.annotation(start, keyword).and_then(|()| self.pass()).map(|()| Fate::Note)
        } else {
            self.axiom(start, keyword).map(|()| Fate::Used)
        }?;
        if self.embedded.is_none() {
            self.pool.count(fate);
        }
        Ok(())
    }

    fn line(&mut self, offset: usize) -> u32 {
        self.embedded.unwrap_or_else(|| self.lines.of(&self.scan.document.text, offset))
    }

    fn declaration(&mut self) -> Result<(), Fault> {
        self.annotations()?;
        let (start, entity) = self.keyword("a kind of entity")?;
        let kind = kind::named(entity);
        let kind = kind.ok_or_else(|| self.scan.document.expected(start..start + entity.len(), "a kind of entity"))?;
        let name = self.name()?;
        self.pool.syntax.declare(name, kind);
        self.scan.need(b')')?;
        self.scan.need(b')')
    }

    fn axiom(&mut self, start: usize, keyword: &str) -> Result<(), Fault> {
        let (head, line) = (self.scan.since(start), self.line(start));
        let op = self.op(start, keyword)?;
        if op.sort() != Sort::Axiom {
            return Err(self.scan.document.expected(start..start + keyword.len(), "an axiom"));
        }
        self.annotations()?;
        let body = self.scan.at;
        let term = self.expression(op, start)?;
        let origin = match self.embedded {
            Some(line) => Origin::term(self.pool.document, line, term),
            None => Origin::pieces(self.pool.document, line, &[head, self.scan.since(body)]),
        };
        self.pool.state(term, origin).map_err(|cause| self.scan.fault(start, cause))
    }

    fn op(&self, start: usize, keyword: &str) -> Result<Op, Fault> {
        let span = start..start + keyword.len();
        Op::named(keyword)
            .ok_or_else(|| self.scan.document.expected(span, "an OWL keyword").with_help(Op::advice(keyword)))
    }

    fn annotations(&mut self) -> Result<(), Fault> {
        while matches!(self.scan.peek(), Some(b'A' | b'a')) {
            let mut next = self.scan;
            if !next.word(&STOPS).eq_ignore_ascii_case("Annotation") || !next.eat(b'(') {
                break;
            }
            self.scan = next;
            self.pass()?;
        }
        Ok(())
    }

    /// Passes the rest of an annotation. No axiom can hide in it.
    fn pass(&mut self) -> Result<(), Fault> {
        let mut depth = 1;
        while depth > 0 {
            match self.scan.peek() {
                Some(b')') => {
                    self.scan.at += 1;
                    depth -= 1;
                }
                Some(b'<') => _ = self.scan.iri()?,
                Some(b'"') => _ = self.scan.literal(&STOPS)?,
                _ => {
                    let before = self.scan;
                    let word = self.scan.word(&STOPS);
                    if word.eq_ignore_ascii_case("Annotation") && self.scan.eat(b'(') {
                        depth += 1;
                    } else if !word.contains(':') {
                        return Err(before.expected("the rest of an annotation, or `)`"));
                    }
                }
            }
        }
        Ok(())
    }

    /// The start of an annotation axiom, or all of it if it matters. One with an undeclared prefix does not.
    fn annotation(&mut self, start: usize, keyword: &str) -> Result<(), Fault> {
        let Some(op) = Op::of_annotation(keyword) else { return Ok(()) };
        self.annotations()?;
        let Some(property) = self.known_name()? else { return Ok(()) };
        let (is_label, is_known) = (self.pool.is_label(property), self.pool.annotates(property));
        let Some(subject) = (is_label || !is_known).then(|| self.known_name()).transpose()?.flatten() else {
            return Ok(());
        };
        let value = match self.scan.peek() {
            Some(b'"') if is_label => {
                let literal = self.scan.literal(&STOPS)?;
                self.pool.label(subject, &literal.text(), literal.language);
                None
            }
            Some(b'"') => {
                let term = self.scan.literal(&STOPS)?.term(&mut self.namespaces, self.pool);
                Some(term.or_else(|_| self.pool.syntax.remark("…")).map_err(|cause| self.scan.fault(start, cause))?)
            }
            _ if op == Op::ObjectPropertyAssertion => self.known_name()?,
            _ => Some(subject),
        };
        let Some(value) = value.filter(|_| !is_known) else { return Ok(()) };
        let line = self.line(start);
        self.pool.doubt(op, property, [subject, value], line).map_err(|cause| self.scan.fault(start, cause))
    }

    /// The operands of a constructor whose bracket is open, up to the bracket that closes it.
    fn expression(&mut self, op: Op, start: usize) -> Result<Term, Fault> {
        self.open.push((op, start, 0));
        loop {
            let next = self.scan.peek();
            let start = self.scan.at;
            let operand = match next {
                Some(b')') => {
                    self.scan.at += 1;
                    let (op, start, first) = self.open.pop().expect("a bracket is open");
                    let node = self.pool.syntax.node(op, &self.operands[first..]);
                    let node = node.map_err(|cause| self.scan.fault(start, cause))?;
                    self.operands.truncate(first);
                    if self.open.is_empty() {
                        return Ok(node);
                    }
                    Ok(node)
                }
                Some(b'<') => self.namespaces.iri(self.pool, self.scan.iri()?),
                Some(b'"') => self.scan.literal(&STOPS)?.term(&mut self.namespaces, self.pool),
                _ => {
                    let before = self.scan;
                    let word = self.scan.word(&STOPS);
                    if let Some(count) = self.pool.syntax.cardinality(word) {
                        count
                    } else if word.contains(':') {
                        self.namespaces.prefixed(self.pool, word)
                    } else if self.scan.eat(b'(') {
                        self.enter(start, word)?;
                        continue;
                    } else {
                        return Err(before.expected("an IRI, a prefixed name, an expression or `)`"));
                    }
                }
            };
            self.operands.push(
                operand
                    .and_then(|term| self.pool.syntax.room(&self.operands).map(|()| term))
                    .map_err(|cause| self.scan.fault(start, cause))?,
            );
        }
    }

    fn enter(&mut self, start: usize, keyword: &str) -> Result<(), Fault> {
        let op = if keyword.is_empty() { Op::Group } else { self.op(start, keyword)? };
        if op.sort() == Sort::Axiom {
            let fault = self.scan.document.expected(start..start + keyword.len(), "an operand or `)`");
            return Err(fault.with_help("the axiom before this one lacks a `)`"));
        } else if self.open.len() > MAX_DEPTH {
            return Err(self.scan.document.too_deep(self.scan.since(start)));
        }
        self.open.push((op, start, self.operands.len()));
        Ok(())
    }
}
