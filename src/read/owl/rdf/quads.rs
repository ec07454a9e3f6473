//! From the quads of Oxigraph's parsers to a [`Graph`]. All graphs of a file are read as one, as in the OWL API.

use std::borrow::Cow;

use oxiri::Iri;
use oxrdf::{GraphName, NamedOrBlankNode, Quad, Term};

use super::{Graph, Triple, Value};
use crate::read::owl::pool::{Pool, resolve};
use crate::read::owl::syntax::Tag;

/// What a parser is told that the standard prefixes start with. Only a file that does not declare one keeps this.
pub(super) const UNDECLARED: &str = "undeclared:";

pub(super) struct Sink<'a> {
    pub graph: &'a mut Graph,
    pub pool: &'a mut Pool,
    base: Iri<String>,
    first_graph: Option<GraphName>,
}

impl<'a> Sink<'a> {
    pub fn new(graph: &'a mut Graph, pool: &'a mut Pool) -> Self {
        Self { graph, base: pool.base(), pool, first_graph: None }
    }

    fn absolute<'i>(&mut self, iri: &'i str, line: u32) -> Cow<'i, str> {
        let standard = iri.strip_prefix(UNDECLARED);
        if standard.is_some() {
            self.pool.warn(line, "a standard prefix is used without a declaration");
        }
        resolve(&self.base, standard.unwrap_or(iri))
    }

    fn iri(&mut self, iri: &str, line: u32) -> Result<u32, String> {
        let iri = self.absolute(iri, line);
        self.graph.iri(self.pool, &iri)
    }

    pub fn subject(&mut self, quad: &Quad, line: u32) -> Result<Value, String> {
        match &quad.subject {
            NamedOrBlankNode::NamedNode(iri) => self.iri(iri.as_str(), line).map(Value::Iri),
            NamedOrBlankNode::BlankNode(blank) => Ok(self.graph.blank(blank.as_str())),
        }
    }

    pub fn add(&mut self, quad: &Quad, line: u32) -> Result<(), String> {
        if *self.first_graph.get_or_insert_with(|| quad.graph_name.clone()) != quad.graph_name {
            self.pool.warn(line, "the file has several graphs, which are read as one");
        }
        let (subject, predicate) = (self.subject(quad, line)?, self.iri(quad.predicate.as_str(), line)?);
        let object = if let Term::NamedNode(iri) = &quad.object {
            Value::Iri(self.iri(iri.as_str(), line)?)
        } else if let Term::BlankNode(blank) = &quad.object {
            self.graph.blank(blank.as_str())
        } else if let Term::Literal(literal) = &quad.object {
            let datatype = self.absolute(literal.datatype().as_str(), line);
            let tag = literal.language().map_or(Tag::Datatype(&datatype), Tag::Language);
            return self.graph.add_text(self.pool, (subject, predicate, line), literal.value(), tag);
        } else {
            return Err("a triple cannot be the object of another in OWL".to_owned());
        };
        self.graph.add(self.pool, Triple { subject, predicate, object, line })
    }
}
