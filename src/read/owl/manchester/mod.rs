//! Manchester syntax: frames, sections and their items.
//!
//! `p some X` speaks of data or of objects according to how `p` and `X` are declared, perhaps further down or in an
//! import. So [`scan`] first finds only the prefixes, imports, declarations and labels, and [`parse`] reads the rest later.

mod expressions;
mod names;
mod rules;
mod tokens;

use std::ops::Range;

use alcert_checker::Fault;

use self::tokens::{Parser, SECTIONS, STOPS, Token};
use super::ops::Op;
use super::pool::{Fate, Pool};
use super::scan::Scanner;
use super::syntax::{Syntax, Term, kind};
use crate::read::limits::{MAX_TOKENS, past};
use crate::read::origins::{Document, Origin};

/// The kind of entity that a frame is about.
fn frame_kind(keyword: &str) -> Option<u8> {
    if keyword == "Individual" { Some(kind::INDIVIDUAL) } else { kind::named(keyword) }
}

/// Tells whether a frame has a quoted subject, which may be a label and so is not declared yet.
pub(in crate::read) fn scan(document: &Document, pool: &mut Pool) -> Result<bool, Fault> {
    Parser::new(document, pool, false).survey()
}

/// `has_quoted` is what [`scan`] told.
pub(in crate::read) fn parse(document: &Document, pool: &mut Pool, has_quoted: bool) -> Result<(), Fault> {
    if has_quoted {
        let warned = (pool.warnings.len(), pool.warned.clone());
        Parser::new(document, pool, true).survey()?;
        pool.warnings.truncate(warned.0);
        pool.warned = warned.1;
    }
    let mut parser = Parser::new(document, pool, true);
    loop {
        let (before, start) = (parser.scan, parser.start());
        match parser.next()? {
            Token::End => return Ok(()),
            Token::Keyword(keyword @ ("Prefix" | "Ontology" | "Import")) => {
                parser.header(keyword).map(|()| parser.pool.count(Fate::Note))?
            }
            Token::Keyword("Annotations") => parser.annotation_list(Purpose::Count(None))?,
            Token::Keyword(keyword) if frame_kind(keyword).is_some() => parser.frame(keyword, start)?,
            Token::Keyword(keyword) if parser.free_axiom(keyword, start)? => {}
            _ => return Err(before.expected("a frame, or a section of the frame above")),
        }
    }
}

/// The subject of a frame.
struct Frame {
    kind: u8,
    subject: Term,
    heading: Range<usize>,
}

/// What a list of annotations is read for.
#[derive(Clone, Copy)]
enum Purpose {
    /// It belongs to an axiom.
    Pass,
    /// The labels of a subject are kept.
    Labels(Term),
    /// Each is a statement of its own, about a subject or about the ontology.
    Count(Option<Term>),
}

impl<'a> Parser<'a> {
    /// Finds the header, the declarations and the labels, and tells whether a frame has a quoted subject. Such frames
    /// are declared only once the labels of all others are known.
    fn survey(&mut self) -> Result<bool, Fault> {
        let (mut subject, mut has_quoted, mut starts_item) = (None, false, false);
        for _ in 0..MAX_TOKENS {
            let token = self.next()?;
            match token {
                Token::End => return Ok(has_quoted),
                Token::Keyword(keyword @ ("Prefix" | "Ontology" | "Import")) => self.header(keyword)?,
                Token::Keyword("Annotations") => {
                    self.annotation_list(subject.filter(|_| !starts_item).map_or(Purpose::Pass, Purpose::Labels))?;
                    continue;
                }
                Token::Keyword(keyword) if !SECTIONS.contains(&keyword) => {
                    subject = None;
                    if let Some(kind) = frame_kind(keyword) {
                        self.item()?;
                        let is_quoted = matches!(self.peek()?, Token::Quoted(_));
                        has_quoted |= is_quoted;
                        subject = (is_quoted == self.informed).then(|| self.lone_name()).transpose()?.flatten();
                        subject.into_iter().for_each(|name| self.pool.syntax.declare(name, kind));
                    }
                }
                _ => {}
            }
            starts_item =
                matches!(token, Token::Sign(b',')) || matches!(token, Token::Keyword(word) if SECTIONS.contains(&word));
        }
        Err(self.scan.fault(self.scan.at, past(MAX_TOKENS, "tokens")))
    }

    fn header(&mut self, keyword: &str) -> Result<(), Fault> {
        let start = self.start();
        if keyword == "Prefix" {
            let prefix = self.scan.word(&STOPS).strip_suffix(':');
            let prefix = prefix.ok_or_else(|| self.scan.fault(start, "expected a prefix and its `:`"))?;
            let namespace = self.scan.iri()?;
            return self
                .namespaces
                .declare(self.pool, prefix, namespace)
                .map_err(|cause| self.scan.fault(start, cause));
        } else if keyword == "Import" {
            let (name, line) = (self.name()?, self.lines.of(&self.scan.document.text, start));
            let iri = self.pool.syntax.text(name).to_owned();
            return if self.informed { Ok(()) } else { self.pool.import(iri, line) }
                .map_err(|cause| self.scan.fault(start, cause));
        }
        while let Token::Iri(iri) = self.peek()? {
            self.next()?;
            let iri = self.namespaces.resolve(iri).into_owned();
            self.namespaces.default_to(self.pool, &iri).map_err(|cause| self.scan.fault(start, cause))?;
            self.pool.identities.extend((!self.informed).then_some(iri));
        }
        Ok(())
    }

    /// Annotations, each of which may have its own.
    fn annotation_list(&mut self, purpose: Purpose) -> Result<(), Fault> {
        let mut depth = 0_usize;
        loop {
            while self.eat(Token::Keyword("Annotations"))? {
                depth += 1;
            }
            let (start, property, before) = (self.start(), self.name()?, self.scan);
            match (self.next()?, if depth == 0 { purpose } else { Purpose::Pass }) {
                (Token::Keyword(_) | Token::Sign(_) | Token::End, _) => {
                    return Err(before.expected("the value of an annotation"));
                }
                (Token::Literal(literal), Purpose::Labels(subject)) if self.pool.is_label(property) => {
                    self.pool.label(subject, &literal.text(), literal.language);
                }
                (_, Purpose::Count(subject)) => {
                    self.pool.count(Fate::Note);
                    if let Some(subject @ Term::Name(_)) = subject.filter(|_| !self.pool.annotates(property)) {
                        self.doubt(property, subject, before, start)?;
                    }
                }
                _ => {}
            }
            if !self.eat(Token::Sign(b','))? {
                let Some(outer) = depth.checked_sub(1) else { return Ok(()) };
                depth = outer;
            }
        }
    }

    /// Reads the value of an annotation again, from `value` on, and keeps it in case the property is of another kind.
    fn doubt(&mut self, property: Term, subject: Term, value: Scanner<'a>, start: usize) -> Result<(), Fault> {
        let after = std::mem::replace(&mut self.scan, value);
        let value = self.value(self.takes_data(property)).or_else(|_| self.pool.syntax.remark("…"));
        self.scan = after;
        let line = self.lines.of(&self.scan.document.text, start);
        let kept =
            value.and_then(|value| self.pool.doubt(Op::ObjectPropertyAssertion, property, [subject, value], line));
        kept.map_err(|cause| self.scan.fault(start, cause))
    }

    /// Passes the annotations of an item, and gives the offset of the item.
    fn item(&mut self) -> Result<usize, Fault> {
        while self.eat(Token::Keyword("Annotations"))? {
            self.annotation_list(Purpose::Pass)?;
        }
        Ok(self.start())
    }

    /// States the item that was read since `start`, under its headings.
    fn state(&mut self, term: Term, headings: &[Range<usize>], start: usize) -> Result<(), Fault> {
        self.pool.count(Fate::Used);
        let pieces = [headings, &[self.scan.since(start)]].concat();
        let origin = Origin::pieces(self.pool.document, self.lines.of(&self.scan.document.text, start), &pieces);
        self.pool.state(term, origin).map_err(|cause| self.scan.fault(start, cause))
    }

    /// An axiom outside any frame, if the keyword starts one.
    fn free_axiom(&mut self, keyword: &str, start: usize) -> Result<bool, Fault> {
        let heading = self.scan.since(start);
        let (ops, operand): (_, fn(&mut Self) -> _) = match keyword {
            "EquivalentClasses" => ([Op::EquivalentClasses; 2], Self::class),
            "DisjointClasses" => ([Op::DisjointClasses; 2], Self::class),
            "EquivalentProperties" => ([Op::EquivalentObjectProperties, Op::EquivalentDataProperties], Self::property),
            "DisjointProperties" => ([Op::DisjointObjectProperties, Op::DisjointDataProperties], Self::property),
            "SameIndividual" => ([Op::SameIndividual; 2], Self::name),
            "DifferentIndividuals" => ([Op::DifferentIndividuals; 2], Self::name),
            "Rule" => {
                let (start, operands) = (self.item()?, self.rule()?);
                let rule = self.node(Op::DLSafeRule, &operands, start)?;
                return self.state(rule, &[heading], start).map(|()| true);
            }
            _ => return Ok(false),
        };
        let start = self.item()?;
        let operands = self.separated(Token::Sign(b','), operand)?;
        let data = operands.iter().any(|&operand| self.is_data(operand));
        let axiom = self.node(ops[usize::from(data)], &operands, start)?;
        self.state(axiom, &[heading], start).map(|()| true)
    }

    fn frame(&mut self, keyword: &str, start: usize) -> Result<(), Fault> {
        let kind = frame_kind(keyword).unwrap_or(kind::CLASS);
        self.item()?;
        self.pool.count(Fate::Note);
        let subject = match kind {
            kind::CLASS => self.class()?,
            kind::OBJECT => self.property()?,
            _ => self.name()?,
        };
        self.pool.syntax.declare(subject, kind);
        let frame = Frame { kind, subject, heading: self.scan.since(start) };
        while let Token::Keyword(section) = self.peek()? {
            if !SECTIONS.contains(&section) {
                break;
            }
            let start = self.start();
            self.next()?;
            if section == "Annotations" {
                self.annotation_list(Purpose::Count(Some(subject)))?;
                continue;
            }
            let headings = [frame.heading.clone(), self.scan.since(start)];
            loop {
                let start = self.item()?;
                match self.section(&frame, section, &headings[1])? {
                    Some(axiom) => self.state(axiom, &headings, start)?,
                    None => self.pool.count(Fate::Note),
                }
                if !self.eat(Token::Sign(b','))? {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The axiom of one item of a section, unless it is about annotations.
    fn section(&mut self, frame: &Frame, section: &str, at: &Range<usize>) -> Result<Option<Term>, Fault> {
        let (it, start) = (frame.subject, self.start());
        let (op, operands) = match (frame.kind, section) {
            (kind::CLASS, "SubClassOf") => (Op::SubClassOf, vec![it, self.class()?]),
            (kind::CLASS, "SuperClassOf") => (Op::SubClassOf, vec![self.class()?, it]),
            (kind::CLASS, "EquivalentTo") => (Op::EquivalentClasses, vec![it, self.class()?]),
            (kind::CLASS, "DisjointWith") => (Op::DisjointClasses, vec![it, self.class()?]),
            (kind::CLASS, "DisjointUnionOf") => {
                (Op::DisjointUnion, [vec![it], self.separated(Token::Sign(b','), Self::class)?].concat())
            }
            (kind::CLASS, "HasKey") => {
                let mut properties = Vec::new();
                while !matches!(self.peek()?, Token::End | Token::Keyword(_)) {
                    properties.push(self.property()?);
                    self.eat(Token::Sign(b','))?;
                }
                let is_data = |syntax: &Syntax, property| syntax.declared(property) & kind::LOGICAL == kind::DATA;
                return self
                    .pool
                    .syntax
                    .key(it, &properties, is_data)
                    .map(Some)
                    .map_err(|cause| self.scan.fault(start, cause));
            }
            (kind::CLASS, "Individuals") => (Op::ClassAssertion, vec![it, self.name()?]),
            (kind::OBJECT, "Domain") => (Op::ObjectPropertyDomain, vec![it, self.class()?]),
            (kind::OBJECT, "Range") => (Op::ObjectPropertyRange, vec![it, self.class()?]),
            (kind::OBJECT, "SubPropertyOf") => (Op::SubObjectPropertyOf, vec![it, self.property()?]),
            (kind::OBJECT, "SuperPropertyOf") => (Op::SubObjectPropertyOf, vec![self.property()?, it]),
            (kind::OBJECT, "EquivalentTo") => (Op::EquivalentObjectProperties, vec![it, self.property()?]),
            (kind::OBJECT, "DisjointWith") => (Op::DisjointObjectProperties, vec![it, self.property()?]),
            (kind::OBJECT, "InverseOf") => (Op::InverseObjectProperties, vec![it, self.property()?]),
            (kind::OBJECT, "SubPropertyChain") => {
                let chain = self.separated(Token::Word("o"), Self::property)?;
                (Op::SubObjectPropertyOf, vec![self.node(Op::ObjectPropertyChain, &chain, start)?, it])
            }
            (kind::OBJECT | kind::DATA, "Characteristics") => {
                let before = self.scan;
                let word = if let Token::Word(word) = self.next()? { word } else { "" };
                let op =
                    Op::named(&format!("{word}{}Property", if frame.kind == kind::DATA { "Data" } else { "Object" }));
                (op.ok_or_else(|| before.expected("a characteristic, such as Functional"))?, vec![it])
            }
            (kind::DATA, "Domain") => (Op::DataPropertyDomain, vec![it, self.class()?]),
            (kind::DATA, "Range") => (Op::DataPropertyRange, vec![it, self.union(true)?]),
            (kind::DATA, "SubPropertyOf") => (Op::SubDataPropertyOf, vec![it, self.name()?]),
            (kind::DATA, "SuperPropertyOf") => (Op::SubDataPropertyOf, vec![self.name()?, it]),
            (kind::DATA, "EquivalentTo") => (Op::EquivalentDataProperties, vec![it, self.name()?]),
            (kind::DATA, "DisjointWith") => (Op::DisjointDataProperties, vec![it, self.name()?]),
            (kind::DATATYPE, "EquivalentTo") => (Op::DatatypeDefinition, vec![it, self.union(true)?]),
            (kind::ANNOTATION, "Domain" | "Range" | "SubPropertyOf" | "SuperPropertyOf") => {
                return self.name().map(|_| None);
            }
            (kind::INDIVIDUAL, "Types") => (Op::ClassAssertion, vec![self.class()?, it]),
            (kind::INDIVIDUAL, "SameAs") => (Op::SameIndividual, vec![it, self.name()?]),
            (kind::INDIVIDUAL, "DifferentFrom") => (Op::DifferentIndividuals, vec![it, self.name()?]),
            (kind::INDIVIDUAL, "Facts") => {
                let is_whole = self
                    .looking(|parser| parser.next().and(parser.next()).and(parser.next()).is_ok_and(Token::ends_item));
                let negative = !is_whole && self.eat(Token::Word("not"))?;
                let property = if is_whole { self.name() } else { self.property() }?;
                let value = self.value(self.takes_data(property))?;
                let op = match (negative, matches!(value, Term::Literal(_))) {
                    (false, false) => Op::ObjectPropertyAssertion,
                    (false, true) => Op::DataPropertyAssertion,
                    (true, false) => Op::NegativeObjectPropertyAssertion,
                    (true, true) => Op::NegativeDataPropertyAssertion,
                };
                (op, vec![property, it, value])
            }
            _ => {
                return Err(self
                    .scan
                    .document
                    .fault(at.clone(), format!("this kind of frame has no section {section}")));
            }
        };
        self.node(op, &operands, start).map(Some)
    }
}
