//! Manchester syntax: frames, sections and their items.
//!
//! `p some X` speaks of data or of objects according to how `p` and `X` are declared, perhaps further down or in an
//! import. So [`scan`] first finds only the prefixes, imports and declarations, and [`parse`] reads the rest later.

mod expressions;

use std::ops::Range;

use alcert_checker::Fault;

use self::expressions::{Parser, Token};
use super::ops::Op;
use super::pool::Pool;
use super::syntax::{RDFS, Term, kind};
use crate::read::limits::{MAX_TOKENS, past};
use crate::read::origins::{Document, Origin};

/// The kind of entity that a frame is about.
fn frame_kind(keyword: &str) -> Option<u8> {
    if keyword == "Individual" { Some(kind::INDIVIDUAL) } else { kind::named(keyword) }
}

pub(in crate::read) fn scan(document: &Document, pool: &mut Pool) -> Result<(), Fault> {
    let mut parser = Parser::new(document, pool);
    for _ in 0..MAX_TOKENS {
        match parser.next()? {
            Token::End => return Ok(()),
            Token::Keyword(keyword @ ("Prefix" | "Ontology" | "Import")) => parser.header(keyword, true)?,
            Token::Keyword(keyword) => {
                if let Some(kind) = frame_kind(keyword)
                    && let Some(name) = parser.lone_name()?
                {
                    parser.pool.syntax.declare(name, kind);
                }
            }
            _ => {}
        }
    }
    Err(parser.scan.fault(parser.scan.at, past(MAX_TOKENS, "tokens")))
}

pub(in crate::read) fn parse(document: &Document, pool: &mut Pool) -> Result<(), Fault> {
    let mut parser = Parser::new(document, pool);
    loop {
        let (before, start) = (parser.scan, parser.start());
        match parser.next()? {
            Token::End => return Ok(()),
            Token::Keyword(keyword @ ("Prefix" | "Ontology" | "Import")) => parser.header(keyword, false)?,
            Token::Keyword("Annotations") => parser.annotation_list(None)?,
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

impl Parser<'_> {
    fn header(&mut self, keyword: &str, first_time: bool) -> Result<(), Fault> {
        let start = self.start();
        if keyword == "Prefix" {
            let prefix = self.scan.word(&expressions::STOPS).strip_suffix(':');
            let prefix = prefix.ok_or_else(|| self.scan.fault(start, "expected a prefix and its `:`"))?;
            let namespace = self.scan.iri()?;
            return self
                .namespaces
                .declare(self.pool, prefix, namespace)
                .map_err(|cause| self.scan.fault(start, cause));
        } else if keyword == "Import" {
            let (name, line) = (self.name()?, self.lines.of(&self.scan.document.text, start));
            let iri = self.pool.syntax.text(name).to_owned();
            return if first_time { self.pool.import(iri, line) } else { Ok(()) }
                .map_err(|cause| self.scan.fault(start, cause));
        }
        while let Token::Iri(iri) = self.peek()? {
            self.next()?;
            let iri = self.namespaces.resolve(iri).into_owned();
            self.namespaces.default_to(self.pool, &iri).map_err(|cause| self.scan.fault(start, cause))?;
            self.pool.identities.push(iri);
        }
        Ok(())
    }

    /// Annotations, each of which may have its own. Labels are kept if there is a subject.
    fn annotation_list(&mut self, subject: Option<Term>) -> Result<(), Fault> {
        let mut depth = 0_usize;
        loop {
            while self.eat(Token::Keyword("Annotations"))? {
                depth += 1;
            }
            let property = self.name()?;
            let before = self.scan;
            match self.next()? {
                Token::Literal(literal) => {
                    let is_label = depth == 0 && self.pool.syntax.text(property).strip_prefix(RDFS) == Some("label");
                    if let Some(subject) = subject.filter(|_| is_label) {
                        self.pool.label(subject, &literal.text(), literal.language);
                    }
                }
                Token::Iri(_) | Token::Word(_) | Token::Quoted(_) => {}
                _ => return Err(before.expected("the value of an annotation")),
            }
            if !self.eat(Token::Sign(b','))? {
                let Some(outer) = depth.checked_sub(1) else { return Ok(()) };
                depth = outer;
            }
        }
    }

    /// Passes the annotations of an item, and gives the offset of the item.
    fn item(&mut self) -> Result<usize, Fault> {
        while self.eat(Token::Keyword("Annotations"))? {
            self.annotation_list(None)?;
        }
        Ok(self.start())
    }

    /// States the item that was read since `start`, under its headings.
    fn state(&mut self, op: Op, operands: &[Term], headings: &[Range<usize>], start: usize) -> Result<(), Fault> {
        let term = self.node(op, operands, start)?;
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
                let start = self.item()?;
                while !matches!(self.peek()?, Token::End | Token::Keyword(_)) {
                    self.next()?;
                }
                return self.state(Op::DLSafeRule, &[], &[heading], start).map(|()| true);
            }
            _ => return Ok(false),
        };
        let start = self.item()?;
        let operands = self.separated(Token::Sign(b','), operand)?;
        let data = operands.iter().any(|&operand| self.is_data(operand));
        self.state(ops[usize::from(data)], &operands, &[heading], start).map(|()| true)
    }

    fn frame(&mut self, keyword: &str, start: usize) -> Result<(), Fault> {
        let kind = frame_kind(keyword).unwrap_or(kind::CLASS);
        let subject = match kind {
            kind::CLASS => self.class()?,
            kind::OBJECT => self.property()?,
            _ => self.name()?,
        };
        self.pool.syntax.declare(subject, kind);
        let frame = Frame { kind, subject, heading: self.scan.since(start) };
        while let Token::Keyword(section) = self.peek()? {
            if !expressions::SECTIONS.contains(&section) {
                break;
            }
            let start = self.start();
            self.next()?;
            if section == "Annotations" {
                self.annotation_list(Some(subject))?;
                continue;
            }
            let headings = [frame.heading.clone(), self.scan.since(start)];
            loop {
                let start = self.item()?;
                if let Some((op, operands)) = self.section(&frame, section, &headings[1])? {
                    self.state(op, &operands, &headings, start)?;
                }
                if !self.eat(Token::Sign(b','))? {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The axiom of one item of a section, unless it is about annotations.
    fn section(&mut self, frame: &Frame, section: &str, at: &Range<usize>) -> Result<Option<(Op, Vec<Term>)>, Fault> {
        let (it, start) = (frame.subject, self.start());
        Ok(Some(match (frame.kind, section) {
            (kind::CLASS, "SubClassOf") => (Op::SubClassOf, vec![it, self.class()?]),
            (kind::CLASS, "SuperClassOf") => (Op::SubClassOf, vec![self.class()?, it]),
            (kind::CLASS, "EquivalentTo") => (Op::EquivalentClasses, vec![it, self.class()?]),
            (kind::CLASS, "DisjointWith") => (Op::DisjointClasses, vec![it, self.class()?]),
            (kind::CLASS, "DisjointUnionOf") => {
                (Op::DisjointUnion, [vec![it], self.separated(Token::Sign(b','), Self::class)?].concat())
            }
            (kind::CLASS, "HasKey") => {
                let mut operands = vec![it];
                while !matches!(self.peek()?, Token::End | Token::Keyword(_)) {
                    operands.push(self.property()?);
                    self.eat(Token::Sign(b','))?;
                }
                (Op::HasKey, operands)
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
                let negative = self.eat(Token::Word("not"))?;
                let (property, value) = (self.property()?, self.value()?);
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
        }))
    }
}
