//! OWL/XML. Its elements are the constructors of functional syntax, so one stack of open elements reads them all.

use std::borrow::Cow;

use alcert_checker::Fault;
use oxiri::Iri;
use quick_xml::events::{BytesStart, Event};

use super::ops::{Op, Sort, is_annotation};
use super::pool::{Fate, Namespaces, Pool};
use super::syntax::{RDF, Tag, Term, kind};
use crate::read::limits::{MAX_DEPTH, past};
use crate::read::origins::{Document, Lines, Origin};
use crate::read::xml::{self, attribute};
use crate::syntax::iri::is_absolute;

/// What to do when an element ends.
enum Element {
    Ontology,
    Constructor(Op),
    Declaration,
    /// An annotation that no kind of property would make an axiom: its operands are dropped.
    Dropped,
    /// An annotation axiom, with what it would state of an object property.
    Annotation(Op),
    /// A facet: its operands stay for the restriction around it.
    Facet,
    /// An element that its attributes settle.
    Leaf(Option<Term>),
    Import,
    Iri,
    AbbreviatedIri,
    Literal(Written),
}

/// The attributes of a literal.
struct Written {
    language: String,
    datatype: Option<String>,
}

struct Parser<'a> {
    pool: &'a mut Pool,
    namespaces: Namespaces,
    /// Each open element, with its offset and the row of its first operand.
    open: Vec<(Element, usize, usize)>,
    operands: Vec<Term>,
    text: String,
    /// The operands of the open key that are data properties, by their rows.
    data: Vec<usize>,
    line: u32,
}

pub(in crate::read) fn parse(document: &Document, pool: &mut Pool) -> Result<(), Fault> {
    let namespaces = Namespaces::new(pool);
    let mut parser = Parser {
        pool,
        namespaces,
        open: Vec::new(),
        operands: Vec::new(),
        text: String::new(),
        data: Vec::new(),
        line: 1,
    };
    let (mut lines, mut done) = (Lines::default(), false);
    xml::events(document, |event, span| {
        let closes = matches!(event, Event::End(_) | Event::Empty(_));
        let step = match event {
            Event::Start(_) | Event::Empty(_) if done => Err("an element follows the end of the ontology".to_owned()),
            Event::Start(tag) | Event::Empty(tag) => {
                if parser.open.len() == 1 {
                    parser.line = lines.of(&document.text, span.start);
                }
                parser.start(&tag, span.start)
            }
            Event::Text(text) if parser.takes_text() => xml::text(&text).map(|text| parser.text.push_str(&text)),
            Event::CData(text) if parser.takes_text() => {
                parser.text.push_str(&String::from_utf8_lossy(&text).replace("\r\n", "\n"));
                Ok(())
            }
            Event::Text(_) | Event::CData(_) if !document.text[span.clone()].trim().is_empty() => {
                Err("text stands where OWL/XML has only elements".to_owned())
            }
            _ => Ok(()),
        };
        step.map_err(|cause| document.fault(span, cause))?;
        if let Some((element, start, first)) = parser.open.pop_if(|_| closes) {
            if parser.open.len() == 1 && !matches!(element, Element::Leaf(None)) {
                parser.pool.count(if matches!(element, Element::Constructor(_)) { Fate::Used } else { Fate::Note });
            }
            parser.end(element, first).map_err(|cause| document.fault(start..start + 1, cause))?;
            done = parser.open.is_empty();
        }
        Ok(())
    })
}

impl Parser<'_> {
    fn takes_text(&self) -> bool {
        matches!(
            self.open.last(),
            Some((Element::Import | Element::Iri | Element::AbbreviatedIri | Element::Literal(_), ..))
        )
    }

    /// The name that an element's attributes give.
    fn name(&mut self, tag: &BytesStart) -> Result<Term, String> {
        if let Some(iri) = attribute(tag, "IRI")? {
            return self.iri(&iri);
        }
        let name = attribute(tag, "abbreviatedIRI")?.ok_or("this element needs an IRI or an abbreviatedIRI")?;
        self.namespaces.prefixed(self.pool, &name)
    }

    /// The OWL API writes a relative IRI by cutting off the base, whatever the base ends in, and reads it back so.
    fn iri(&mut self, iri: &str) -> Result<Term, String> {
        if is_absolute(iri) {
            return self.namespaces.iri(self.pool, iri);
        }
        let base = self.namespaces.base.as_str();
        if base.ends_with('#') && iri.starts_with('#') {
            self.pool
                .warn(self.line, "the base ends in # and an IRI starts with one, so it has both, as in the OWL API");
        }
        self.namespaces.iri(self.pool, &[base, iri].concat())
    }

    fn ontology(&mut self, tag: &BytesStart) -> Result<Element, String> {
        let own = attribute(tag, "ontologyIRI")?;
        if let Some(base) = attribute(tag, "xml:base")?.or(own.clone().filter(|_| self.pool.base.is_none())) {
            self.namespaces.base = Iri::parse_unchecked(self.namespaces.resolve(&base).into_owned());
        }
        self.pool.identities.extend(own.into_iter().chain(attribute(tag, "versionIRI")?).map(Cow::into_owned));
        Ok(Element::Ontology)
    }

    fn start(&mut self, tag: &BytesStart, offset: usize) -> Result<(), String> {
        let (local, first) = (tag.local_name(), self.operands.len());
        let name = String::from_utf8_lossy(local.as_ref());
        let needed = |key: &str| attribute(tag, key)?.ok_or_else(|| format!("{name} needs the attribute {key}"));
        let (top, inside) = (self.open.len() == 1, self.open.last().map(|open| &open.0));
        if self.open.len() > MAX_DEPTH + 2 {
            return Err(past(MAX_DEPTH, "levels of nesting"));
        } else if self.takes_text() || matches!(inside, Some(Element::Leaf(_))) {
            return Err(format!("{name} stands in an element that can have none in it"));
        }
        let (element, statement) = match &*name {
            _ if inside.is_none() => (self.ontology(tag)?, false),
            "Prefix" => {
                self.namespaces.declare(self.pool, &needed("name")?, &needed("IRI")?)?;
                (Element::Leaf(None), true)
            }
            "Import" => (Element::Import, true),
            "Declaration" => (Element::Declaration, true),
            "Annotation" => (Element::Dropped, top),
            "FacetRestriction" if matches!(inside, Some(Element::Constructor(Op::DatatypeRestriction))) => {
                self.operands.push(self.namespaces.iri(self.pool, &needed("facet")?)?);
                (Element::Facet, false)
            }
            "IRI" => (Element::Iri, false),
            "AbbreviatedIRI" => (Element::AbbreviatedIri, false),
            "Literal" => {
                let language = attribute(tag, "xml:lang")?.unwrap_or_default().into_owned();
                // Here the text of an `rdf:PlainLiteral` does not end in its language.
                let is_plain = |iri: &str| matches!(iri.strip_prefix(RDF), Some("PlainLiteral" | "langString"));
                let datatype = attribute(tag, "datatypeIRI")?.filter(|iri| language.is_empty() && !is_plain(iri));
                let datatype = datatype.map(|iri| self.iri(&iri).map(|name| self.pool.syntax.text(name).to_owned()));
                (Element::Literal(Written { language, datatype: datatype.transpose()? }), false)
            }
            "Variable" => {
                let name = self.name(tag)?;
                (Element::Leaf(Some(self.pool.syntax.node(Op::Variable, &[name])?)), false)
            }
            "AnonymousIndividual" => {
                let label = needed("nodeID")?;
                (Element::Leaf(Some(self.pool.anonymous(label.trim_start_matches("_:"))?)), false)
            }
            _ if is_annotation(&name) => (Op::of_annotation(&name).map_or(Element::Dropped, Element::Annotation), true),
            _ => match (kind::named(&name), name.as_ref()) {
                (Some(kind), _) => {
                    let term = self.name(tag)?;
                    // An element of the wrong kind must not pass for a class or a role.
                    if matches!(self.open.last(), Some((Element::Declaration, ..)))
                        || kind & (kind::DATA | kind::DATATYPE) != 0
                    {
                        self.pool.syntax.declare(term, kind);
                    }
                    if kind == kind::DATA && matches!(self.open.last(), Some((Element::Constructor(Op::HasKey), ..))) {
                        self.data.push(first);
                    }
                    (Element::Leaf(Some(term)), false)
                }
                (None, name) => {
                    let op =
                        Op::named(name).ok_or_else(|| format!("OWL has no element {name}; {}", Op::advice(name)))?;
                    if op.signature().starts_with(b"N") {
                        let count = self.pool.syntax.cardinality(needed("cardinality")?.trim());
                        self.operands.push(count.ok_or("the cardinality is not a number")??);
                    } else if op == Op::BuiltInAtom {
                        let name = self.name(tag)?;
                        self.operands.push(name);
                    }
                    (Element::Constructor(op), op.sort() == Sort::Axiom)
                }
            },
        };
        if statement != top {
            return Err(format!(
                "{name} cannot stand {}",
                if top { "in place of an axiom" } else { "inside an axiom" }
            ));
        }
        self.text.clear();
        self.open.push((element, offset, first));
        Ok(())
    }

    fn end(&mut self, element: Element, first: usize) -> Result<(), String> {
        let text = std::mem::take(&mut self.text);
        let operand = match element {
            Element::Facet => return Ok(()),
            Element::Ontology | Element::Declaration | Element::Dropped => None,
            Element::Leaf(term) => term,
            Element::Iri => Some(self.iri(text.trim())?),
            Element::AbbreviatedIri => Some(self.namespaces.prefixed(self.pool, text.trim())?),
            Element::Import => {
                self.pool.import(self.namespaces.resolve(text.trim()).into_owned(), self.line).map(|()| None)?
            }
            Element::Literal(written) => self.literal(&text, &written)?,
            Element::Annotation(op) => {
                if let &[property, subject, ref rest @ ..] = &self.operands[first..]
                    && !self.pool.annotates(property)
                {
                    self.pool.doubt(op, property, [subject, *rest.first().unwrap_or(&subject)], self.line)?;
                }
                None
            }
            Element::Constructor(op) => {
                let node = if op == Op::HasKey {
                    self.key(first)
                } else {
                    self.pool.syntax.node(op, &self.operands[first..])
                }?;
                if op.sort() == Sort::Axiom {
                    self.pool.state(node, Origin::term(self.pool.document, self.line, node))?;
                }
                Some(node).filter(|_| op.sort() != Sort::Axiom)
            }
        };
        self.text = text;
        self.operands.truncate(first);
        self.operands.extend(operand);
        self.pool.syntax.room(&self.operands)
    }

    /// The term of a literal, unless it is the value of what is sure to be an annotation.
    fn literal(&mut self, text: &str, written: &Written) -> Result<Option<Term>, String> {
        match self.open.last().map(|(element, _, first)| (element, &self.operands[*first..])) {
            Some((Element::Dropped, _)) => return Ok(None),
            Some((Element::Annotation(_), &[property, subject])) if self.pool.annotates(property) => {
                if self.pool.is_label(property) {
                    self.pool.label(subject, text, &written.language);
                }
                return Ok(None);
            }
            _ => {}
        }
        let tag = written.datatype.as_deref().map_or(Tag::Language(&written.language), Tag::Datatype);
        self.pool.syntax.literal(text, tag).map(Some)
    }

    /// A key, whose properties are told apart by their elements.
    fn key(&mut self, first: usize) -> Result<Term, String> {
        let (data, mut groups) = (std::mem::take(&mut self.data), [Vec::new(), Vec::new()]);
        for row in first + 1..self.operands.len() {
            groups[usize::from(data.binary_search(&row).is_ok())].push(self.operands[row]);
        }
        let (class, syntax) = (*self.operands.get(first).ok_or("a key needs a class")?, &mut self.pool.syntax);
        let operands = [class, syntax.node(Op::Group, &groups[0])?, syntax.node(Op::Group, &groups[1])?];
        syntax.node(Op::HasKey, &operands)
    }
}
