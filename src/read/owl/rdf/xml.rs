//! RDF/XML. Node elements and property elements take turns on one stack, so depth costs neither recursion nor time.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use alcert_checker::Fault;
use oxiri::Iri;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::{Graph, Triple, Value};
use crate::read::limits::{MAX_DEPTH, MAX_PREFIXES, past};
use crate::read::origins::{Document, Lines};
use crate::read::owl::pool::{Pool, resolve};
use crate::read::owl::syntax::{RDF, Tag};
use crate::read::xml;

/// A triple that waits for its object: subject, predicate and line.
type Start = (Value, u32, u32);

/// What an open element may hold.
#[derive(Clone, Copy)]
enum Content {
    /// Any number of nodes: `rdf:RDF`.
    Nodes,
    /// The properties of a subject, with the number of `rdf:li` so far.
    Properties(Value, u32),
    /// Text or one node.
    Object(Start),
    /// Nothing, or nothing more.
    Done,
    /// Nodes that form a list, with the triple that leads to the rest of it.
    Collection(Start),
    /// A typed literal, which may hold XML. Its outermost element has the triple, and the offset of the content.
    Markup(Option<(Start, usize)>),
}

struct Element {
    content: Content,
    base: Rc<Iri<String>>,
    language: Rc<str>,
    /// The prefixes that it declares.
    prefixes: Vec<String>,
}

/// The attributes of an element.
#[derive(Default)]
struct Attributes<'a> {
    about: Option<Cow<'a, str>>,
    id: Option<Cow<'a, str>>,
    node_id: Option<Cow<'a, str>>,
    resource: Option<Cow<'a, str>>,
    parse_type: Option<Cow<'a, str>>,
    datatype: Option<Cow<'a, str>>,
    properties: Vec<(u32, Cow<'a, str>)>,
}

struct Parser<'a> {
    source: &'a str,
    pool: &'a mut Pool,
    graph: &'a mut Graph,
    open: Vec<Element>,
    /// The namespaces of each prefix, the innermost last.
    namespaces: FxHashMap<String, Vec<String>>,
    /// The IRI of each qualified name, as long as no prefix changes.
    names: FxHashMap<Box<[u8]>, u32>,
    text: String,
    /// The datatype of the open literal, and whether its value is its markup.
    datatype: String,
    is_markup: bool,
    line: u32,
    /// The bytes of the current tag.
    span: Range<usize>,
    /// `rdf:type`, `rdf:first`, `rdf:rest`, `rdf:nil`, `rdf:Description`, `rdf:RDF` and `rdf:li`.
    rdf: [u32; 7],
}

pub(in crate::read) fn parse(document: &Document, pool: &mut Pool, graph: &mut Graph) -> Result<(), Fault> {
    let mut rdf = [0; 7];
    for (row, local) in rdf.iter_mut().zip(["type", "first", "rest", "nil", "Description", "RDF", "li"]) {
        *row = graph.iri(pool, &format!("{RDF}{local}")).map_err(Fault::new)?;
    }
    let root =
        Element { content: Content::Nodes, base: Rc::new(pool.base()), language: "".into(), prefixes: Vec::new() };
    let (namespaces, names, text, datatype, is_markup, span) = Default::default();
    let mut parser = Parser {
        source: &document.text,
        pool,
        graph,
        open: vec![root],
        namespaces,
        names,
        text,
        datatype,
        is_markup,
        line: 1,
        span,
        rdf,
    };
    let mut lines = Lines::default();
    xml::events(document, |event, span| {
        parser.span = span.clone();
        let step = match &event {
            Event::Start(tag) | Event::Empty(tag) => {
                parser.line = lines.of(&document.text, span.start);
                parser.start(tag).and_then(|()| if matches!(event, Event::Empty(_)) { parser.end() } else { Ok(()) })
            }
            Event::End(_) => parser.end(),
            Event::Text(text) if !parser.takes_text() && text.iter().all(u8::is_ascii_whitespace) => Ok(()),
            Event::Text(text) => xml::text(text).and_then(|text| parser.text(&text)),
            Event::CData(text) => parser.text(&String::from_utf8_lossy(text).replace("\r\n", "\n")),
            _ => Ok(()),
        };
        step.map_err(|cause| document.fault(span, cause))
    })
}

impl Parser<'_> {
    fn inside(&mut self) -> &mut Content {
        &mut self.open.last_mut().expect("the document stays open").content
    }

    fn takes_text(&mut self) -> bool {
        matches!(self.inside(), Content::Object(_) | Content::Markup(_))
    }

    fn text(&mut self, text: &str) -> Result<(), String> {
        if self.takes_text() {
            self.text.push_str(text);
        } else if !text.trim().is_empty() {
            return Err("text stands where RDF/XML has only elements".to_owned());
        }
        Ok(())
    }

    fn add(&mut self, (subject, predicate, line): Start, object: Value) -> Result<(), String> {
        self.graph.add(self.pool, Triple { subject, predicate, object, line })
    }

    /// The IRI of a qualified name.
    fn name(&mut self, name: &[u8]) -> Result<u32, String> {
        if let Some(&row) = self.names.get(name) {
            return Ok(row);
        }
        let text = String::from_utf8_lossy(name);
        let (prefix, local) = text.split_once(':').unwrap_or(("", &text));
        let namespace = self.namespaces.get(prefix).and_then(|all| all.last());
        let namespace = namespace.ok_or_else(|| format!("the namespace of {text:.60} is not declared"))?;
        let row = self.graph.iri(self.pool, &format!("{namespace}{local}"))?;
        self.names.insert(name.into(), row);
        Ok(row)
    }

    fn iri(&mut self, element: &Element, iri: &str) -> Result<Value, String> {
        let resolved = if memchr::memchr3(b' ', b'\n', b'\t', iri.as_bytes()).is_some() {
            self.pool.warn(self.line, "a space in an IRI is read as %20, as in the OWL API");
            Cow::Owned(resolve(&element.base, &iri.replace("\r\n", " ").replace(['\n', '\t'], " ")).into_owned())
        } else {
            resolve(&element.base, iri)
        };
        self.graph.iri(self.pool, &resolved).map(Value::Iri)
    }

    /// Reads the attributes, of which those of XML itself change the element.
    fn attributes<'t>(&mut self, tag: &'t BytesStart, element: &mut Element) -> Result<Attributes<'t>, String> {
        let (mut others, mut declared) = (Vec::new(), Vec::new());
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| error.to_string())?;
            let (key, value) = (attribute.key.0, attribute.unescape_value().map_err(|error| error.to_string())?);
            match key {
                b"xml:lang" => element.language = value.into(),
                b"xml:base" => {
                    let base = resolve(&element.base, &value).into_owned();
                    self.pool.syntax.intern(&base)?;
                    element.base = Rc::new(Iri::parse_unchecked(base));
                }
                b"xmlns" => declared.push((Cow::Borrowed(""), value)),
                [b'x', b'm', b'l', b'n', b's', b':', prefix @ ..] => {
                    declared.push((String::from_utf8_lossy(prefix), value))
                }
                [b'x', b'm', b'l', b':', ..] => {}
                _ => others.push((key, value)),
            }
            if others.len() + declared.len() > MAX_PREFIXES {
                return Err(past(MAX_PREFIXES, "attributes of an element"));
            }
        }
        for (prefix, namespace) in declared {
            let namespace = resolve(&element.base, &namespace).into_owned();
            self.pool.syntax.prefix(&prefix, &namespace)?;
            self.namespaces.entry(prefix.to_string()).or_default().push(namespace);
            element.prefixes.push(prefix.into_owned());
            self.names = FxHashMap::default();
        }
        let mut all = Attributes::default();
        for (key, value) in others {
            // Early RDF/XML wrote its own attributes without a prefix.
            let name = if key.contains(&b':') { Some(self.name(key)?) } else { None };
            let local = name.map_or(Some(key), |row| Some(self.pool.syntax.name(row).strip_prefix(RDF)?.as_bytes()));
            let slot = match local {
                Some(b"about") => &mut all.about,
                Some(b"ID") => &mut all.id,
                Some(b"nodeID") => &mut all.node_id,
                Some(b"resource") => &mut all.resource,
                Some(b"parseType") => &mut all.parse_type,
                Some(b"datatype") => &mut all.datatype,
                _ => {
                    match name.or((key == b"type").then_some(self.rdf[0])) {
                        Some(property) => all.properties.push((property, value)),
                        None => self.pool.warn(self.line, "an attribute in no namespace is ignored"),
                    }
                    continue;
                }
            };
            if slot.replace(value).is_some() {
                return Err(format!("the attribute {} is given twice", String::from_utf8_lossy(key)));
            }
        }
        Ok(all)
    }

    fn describe(&mut self, element: &Element, subject: Value, properties: &[(u32, Cow<str>)]) -> Result<(), String> {
        properties.iter().try_for_each(|(predicate, value)| {
            let start = (subject, *predicate, self.line);
            if *predicate == self.rdf[0] {
                self.iri(element, value).and_then(|class| self.add(start, class))
            } else {
                self.graph.add_text(self.pool, start, value, Tag::Language(&element.language))
            }
        })
    }

    fn start(&mut self, tag: &BytesStart) -> Result<(), String> {
        let outer = self.open.last().expect("the document stays open");
        let (base, language) = (outer.base.clone(), outer.language.clone());
        let mut element = Element { content: Content::Markup(None), base, language, prefixes: Vec::new() };
        if self.open.len() > 2 * MAX_DEPTH + 8 {
            return Err(past(MAX_DEPTH, "levels of nesting"));
        } else if matches!(outer.content, Content::Markup(_)) {
            self.is_markup = true;
        } else {
            let attributes = self.attributes(tag, &mut element)?;
            let name = self.name(tag.name().0)?;
            let inside = *self.inside();
            element.content = match inside {
                Content::Nodes if name == self.rdf[5] => Content::Nodes,
                Content::Properties(subject, items) if name == self.rdf[6] => {
                    *self.inside() = Content::Properties(subject, items + 1);
                    let name = self.graph.iri(self.pool, &format!("{RDF}_{}", items + 1))?;
                    self.property(&element, (subject, name, self.line), &attributes)?
                }
                Content::Properties(subject, _) => self.property(&element, (subject, name, self.line), &attributes)?,
                Content::Done => return Err("this property already has its value".to_owned()),
                _ if !self.text.trim().is_empty() => {
                    return Err("this property has both text and an element".to_owned());
                }
                _ => Content::Properties(self.node(&element, name, &attributes)?, 0),
            };
            self.text.clear();
        }
        self.open.push(element);
        Ok(())
    }

    fn node(&mut self, element: &Element, class: u32, attributes: &Attributes) -> Result<Value, String> {
        let node = match (&attributes.about, &attributes.id, &attributes.node_id, &attributes.resource) {
            (Some(iri), None, None, None) => self.iri(element, iri)?,
            (None, Some(id), None, None) => self.iri(element, &format!("#{id}"))?,
            (None, None, Some(label), None) => self.graph.blank(label),
            (None, None, None, None) => self.graph.fresh(),
            _ => return Err("a node takes one of rdf:about, rdf:ID and rdf:nodeID, and no rdf:resource".to_owned()),
        };
        match *self.inside() {
            Content::Object(start) => {
                self.add(start, node)?;
                *self.inside() = Content::Done;
            }
            Content::Collection(start) => {
                let cell = self.graph.fresh();
                self.add(start, cell)?;
                self.add((cell, self.rdf[1], self.line), node)?;
                *self.inside() = Content::Collection((cell, self.rdf[2], self.line));
            }
            _ => {}
        }
        if class != self.rdf[4] {
            self.add((node, self.rdf[0], self.line), Value::Iri(class))?;
        }
        self.describe(element, node, &attributes.properties).map(|()| node)
    }

    fn property(&mut self, element: &Element, start: Start, attributes: &Attributes) -> Result<Content, String> {
        let parse_type = attributes.parse_type.as_deref();
        let object = match (&attributes.resource, &attributes.node_id, parse_type) {
            _ if attributes.about.is_some() => return Err("a property takes rdf:resource, not rdf:about".to_owned()),
            (Some(iri), None, None) => self.iri(element, iri)?,
            (None, Some(label), None) => self.graph.blank(label),
            (None, None, None) if attributes.datatype.is_some() => {
                return Ok(self.typed(
                    start,
                    &resolve(&element.base, attributes.datatype.as_deref().unwrap_or("").trim()),
                    false,
                ));
            }
            (None, None, None) if attributes.properties.is_empty() => return Ok(Content::Object(start)),
            (None, None, None | Some("Resource")) => self.graph.fresh(),
            (None, None, Some("Collection")) => return Ok(Content::Collection(start)),
            (None, None, Some(_)) => return Ok(self.typed(start, &[RDF, "XMLLiteral"].concat(), true)),
            _ => return Err("a property takes one of rdf:resource, rdf:nodeID and rdf:parseType".to_owned()),
        };
        self.add(start, object)?;
        self.describe(element, object, &attributes.properties)?;
        Ok(if parse_type.is_some() { Content::Properties(object, 0) } else { Content::Done })
    }

    fn typed(&mut self, start: Start, datatype: &str, is_markup: bool) -> Content {
        datatype.clone_into(&mut self.datatype);
        self.is_markup = is_markup;
        Content::Markup(Some((start, self.span.end)))
    }

    fn end(&mut self) -> Result<(), String> {
        let element = self.open.pop().expect("tags are balanced");
        for prefix in &element.prefixes {
            self.namespaces.get_mut(prefix).and_then(Vec::pop);
            self.names = FxHashMap::default();
        }
        match element.content {
            Content::Object(start) => {
                self.graph.add_text(self.pool, start, &self.text, Tag::Language(&element.language))?;
                self.text.clear();
                Ok(())
            }
            Content::Markup(Some((start, from))) => {
                let text =
                    if self.is_markup { self.source.get(from..self.span.start).unwrap_or("") } else { &self.text };
                let is_plain = matches!(self.datatype.strip_prefix(RDF), Some("langString" | "PlainLiteral"));
                let tagged = is_plain && !element.language.is_empty();
                let tag = if tagged { Tag::Language(&element.language) } else { Tag::Datatype(&self.datatype) };
                self.graph.add_text(self.pool, start, text, tag)?;
                self.text.clear();
                Ok(())
            }
            Content::Collection(start) => self.add(start, Value::Iri(self.rdf[3])),
            _ => Ok(()),
        }
    }
}
