//! OWL/XML. Its elements are the constructors of functional syntax, so one stack of open elements reads them all.

use std::borrow::Cow;

use alcert_checker::Fault;
use oxiri::Iri;
use quick_xml::events::{BytesStart, Event};

use super::ops::{Op, Sort, is_annotation};
use super::pool::{Namespaces, Pool};
use super::scan::number;
use super::syntax::{RDFS, Term, kind};
use crate::read::limits::{MAX_DEPTH, past};
use crate::read::origins::{Document, Lines, Origin};
use crate::read::xml::{self, attribute};

/// What to do when an element ends.
enum Element {
    Ontology,
    Constructor(Op),
    /// A declaration, or an annotation other than an assertion: its operands are dropped.
    Dropped,
    AnnotationAssertion,
    /// An element that its attributes settle.
    Leaf(Option<Term>),
    Import,
    Iri,
    AbbreviatedIri,
    Literal(String),
}

struct Parser<'a> {
    pool: &'a mut Pool,
    namespaces: Namespaces,
    /// Each open element, with its offset and the row of its first operand.
    open: Vec<(Element, usize, usize)>,
    operands: Vec<Term>,
    text: String,
    /// The last literal of an annotation, with its language.
    note: Option<(String, String)>,
}

pub(in crate::read) fn parse(document: &Document, pool: &mut Pool) -> Result<(), Fault> {
    let namespaces = Namespaces::new(pool);
    let mut parser =
        Parser { pool, namespaces, open: Vec::new(), operands: Vec::new(), text: String::new(), note: None };
    let (mut lines, mut done) = (Lines::default(), false);
    xml::events(document, |event, span| {
        let closes = matches!(event, Event::End(_) | Event::Empty(_));
        let step = match event {
            Event::Start(_) | Event::Empty(_) if done => Err("an element follows the end of the ontology".to_owned()),
            Event::Start(tag) | Event::Empty(tag) => parser.start(&tag, span.start),
            Event::Text(text) if parser.takes_text() => {
                text.unescape().map(|text| parser.text.push_str(&text)).map_err(|error| error.to_string())
            }
            Event::CData(text) if parser.takes_text() => {
                parser.text.push_str(&String::from_utf8_lossy(&text));
                Ok(())
            }
            Event::Text(_) | Event::CData(_) if !document.text[span.clone()].trim().is_empty() => {
                Err("text stands where OWL/XML has only elements".to_owned())
            }
            _ => Ok(()),
        };
        step.map_err(|cause| document.fault(span, cause))?;
        if let Some((element, start, first)) = parser.open.pop_if(|_| closes) {
            let line = || lines.of(&document.text, start);
            parser.end(element, first, line).map_err(|cause| document.fault(start..start + 1, cause))?;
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
        let base = self.namespaces.base.as_str();
        let cut_off = if base.ends_with('#') {
            !iri.starts_with('#')
        } else {
            iri.starts_with('/') && !iri.starts_with("//") && !base.ends_with('/')
        };
        if cut_off && !crate::syntax::iri::is_absolute(iri) {
            return self.pool.syntax.intern(&format!("{base}{iri}")).map(Term::Name);
        }
        self.namespaces.iri(self.pool, iri)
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
            "Declaration" => (Element::Dropped, true),
            "Annotation" => (Element::Dropped, top),
            "AnnotationAssertion" => (Element::AnnotationAssertion, true),
            "IRI" => (Element::Iri, false),
            "AbbreviatedIRI" => (Element::AbbreviatedIri, false),
            "Literal" => (Element::Literal(attribute(tag, "xml:lang")?.unwrap_or_default().into_owned()), false),
            "Variable" => (Element::Leaf(Some(self.name(tag)?)), false),
            "AnonymousIndividual" => {
                let label = needed("nodeID")?;
                (Element::Leaf(Some(self.pool.anonymous(label.trim_start_matches("_:"))?)), false)
            }
            _ if is_annotation(&name) => (Element::Dropped, true),
            _ => match (kind::named(&name), name.as_ref()) {
                (Some(kind), _) => {
                    let term = self.name(tag)?;
                    // An element of the wrong kind must not pass for a class or a role.
                    if matches!(self.open.last(), Some((Element::Dropped, ..)))
                        || kind & (kind::DATA | kind::DATATYPE) != 0
                    {
                        self.pool.syntax.declare(term, kind);
                    }
                    (Element::Leaf(Some(term)), false)
                }
                (None, name) => {
                    let op =
                        Op::named(name).ok_or_else(|| format!("OWL has no element {name}; {}", Op::advice(name)))?;
                    if op.signature().starts_with(b"N") {
                        let cardinality = number(needed("cardinality")?.trim());
                        self.operands.push(Term::Number(cardinality.ok_or("the cardinality is not a number")?));
                    } else if let Some(facet) = attribute(tag, "facet")? {
                        self.operands.push(self.namespaces.iri(self.pool, &facet)?);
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

    fn end(&mut self, element: Element, first: usize, line: impl FnOnce() -> u32) -> Result<(), String> {
        let text = std::mem::take(&mut self.text);
        let in_annotation = matches!(self.open.last(), Some((Element::Dropped | Element::AnnotationAssertion, ..)));
        let operand = match element {
            Element::Ontology | Element::Dropped => None,
            Element::Leaf(term) => term,
            Element::Iri => Some(self.iri(text.trim())?),
            Element::AbbreviatedIri => Some(self.namespaces.prefixed(self.pool, text.trim())?),
            Element::Import => {
                self.pool.import(self.namespaces.resolve(text.trim()).into_owned(), line()).map(|()| None)?
            }
            Element::Literal(language) if in_annotation => {
                self.note = Some((text, language));
                None
            }
            Element::Literal(_) => Some(self.pool.syntax.literal(&format!("{text:?}"))),
            Element::AnnotationAssertion => {
                if let (&[property, subject], Some((text, language))) = (&self.operands[first..], self.note.take())
                    && self.pool.syntax.text(property).strip_prefix(RDFS) == Some("label")
                {
                    self.pool.label(subject, &text, &language);
                }
                None
            }
            Element::Constructor(op) => {
                let node = self.pool.syntax.node(op, &self.operands[first..])?;
                if op.sort() == Sort::Axiom {
                    self.pool.state(node, Origin::term(self.pool.document, line(), node))?;
                }
                Some(node).filter(|_| op.sort() != Sort::Axiom)
            }
        };
        self.operands.truncate(first);
        self.operands.extend(operand);
        self.pool.syntax.room(&self.operands)
    }
}
