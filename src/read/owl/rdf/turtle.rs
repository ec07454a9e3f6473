//! Turtle and N-Triples, parsed by oxttl. It is fed a line at a time, which gives each triple the line that ends it.

use alcert_checker::Fault;
use oxrdf::{NamedOrBlankNode, Term};
use oxttl::TurtleParser;

use super::{Graph, Triple, Value};
use crate::read::decode::is_blank;
use crate::read::limits::{MAX_DEPTH, MAX_PREFIXES, past};
use crate::read::origins::{Document, Lines};
use crate::read::owl::pool::{Namespaces, Pool};
use crate::read::owl::syntax::Tag;

/// About the most bytes that are fed at once.
const CHUNK: usize = 1 << 16;

/// Prefixes and relative IRIs take the parser's time and memory before any triple comes of them. These bound that.
const MAX_GAP: usize = 8 << 20;
const MAX_BASE: usize = 2000;

/// The offset of the first bracket that is nested too deeply. A level of a class expression takes up to two.
fn too_deep(text: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (0, 0_usize);
    let until = |at: usize, end: u8| memchr::memchr(end, &text[at..]).map(|length| at + length);
    loop {
        match *text.get(at)? {
            b'[' | b'(' if depth > 2 * MAX_DEPTH + 8 => return Some(at),
            b'[' | b'(' => depth += 1,
            b']' | b')' => depth = depth.saturating_sub(1),
            b'\\' => at += 1,
            b'<' => at = until(at, b'>')?,
            b'#' => at = until(at, b'\n')?,
            quote @ (b'"' | b'\'') => {
                let quotes = &[quote; 3][..if text[at..].starts_with(&[quote; 3]) { 3 } else { 1 }];
                at += quotes.len();
                while !text.get(at..)?.starts_with(quotes) {
                    at += if *text.get(at)? == b'\\' { 2 } else { 1 };
                }
                at += quotes.len() - 1;
            }
            _ => {}
        }
        at += 1;
    }
}

pub(in crate::read) fn parse(document: &Document, pool: &mut Pool) -> Result<Graph, Fault> {
    if let Some(at) = too_deep(document.text.as_bytes()) {
        return Err(document.too_deep(at..at + 1));
    }
    let parser = TurtleParser::new().lenient().with_base_iri(pool.base().into_inner());
    let mut parser = parser.map_err(|error| Fault::new(format!("the base is no IRI: {error}")))?.low_level();
    let (text, mut graph, mut lines) = (&document.text, Graph::default(), Lines::default());
    let (mut at, mut last_triple) = (0, 0);
    while !parser.is_end() {
        // An unfinished token is scanned again after each piece, so pieces are whole chunks while nothing comes.
        let least = if at - last_triple > CHUNK { CHUNK } else { 0 };
        let (start, rest) = (at, &text.as_bytes()[at..text.len().min(at + least + CHUNK)]);
        let skip = least.min(rest.len());
        at += memchr::memchr(b'\n', &rest[skip..]).map_or(rest.len(), |end| skip + end + 1);
        if rest.is_empty() {
            parser.end();
        } else {
            parser.extend_from_slice(&text.as_bytes()[start..at]);
        }
        if at - last_triple > MAX_GAP {
            return Err(document.fault(last_triple..at, past(MAX_GAP >> 20, "MiB without a triple")));
        } else if parser.base_iri().is_some_and(|base| base.len() > MAX_BASE) {
            return Err(document.fault(start..at, past(MAX_BASE, "bytes in a base IRI")));
        } else if parser.prefixes().size_hint().0 > MAX_PREFIXES {
            return Err(document.fault(start..at, past(MAX_PREFIXES, "prefixes")));
        }
        while let Some(triple) = parser.parse_next() {
            let triple = triple.map_err(|error| {
                let place = error.location();
                let span = place.start.offset as usize..place.end.offset as usize;
                let message: String = error.message().chars().take(300).collect();
                let odd_space =
                    text.get(span.start..).is_some_and(|rest| rest.starts_with(|c: char| !c.is_ascii() && is_blank(c)));
                let fault = document.fault(span, format!("this is not valid Turtle: {message}"));
                if odd_space {
                    fault.with_help("this is a no-break or other special space: type a plain one")
                } else {
                    fault
                }
            })?;
            last_triple = at;
            let line = lines.of(text, at.saturating_sub(1));
            add(&mut graph, pool, &triple, line).map_err(|cause| document.fault(start..start + 1, cause))?;
        }
    }
    let (mut namespaces, mut prefixes) = (Namespaces::new(pool), Vec::from_iter(parser.prefixes()));
    prefixes.sort_unstable();
    for (prefix, namespace) in prefixes {
        namespaces.declare(pool, prefix, namespace).map_err(|cause| document.fault(0..0, cause))?;
    }
    graph.identify(pool);
    Ok(graph)
}

fn add(graph: &mut Graph, pool: &mut Pool, triple: &oxrdf::Triple, line: u32) -> Result<(), String> {
    let subject = match &triple.subject {
        NamedOrBlankNode::NamedNode(iri) => Value::Iri(graph.iri(pool, iri.as_str())?),
        NamedOrBlankNode::BlankNode(blank) => graph.blank(blank.as_str()),
    };
    let predicate = graph.iri(pool, triple.predicate.as_str())?;
    let object = if let Term::NamedNode(iri) = &triple.object {
        Value::Iri(graph.iri(pool, iri.as_str())?)
    } else if let Term::BlankNode(blank) = &triple.object {
        graph.blank(blank.as_str())
    } else if let Term::Literal(literal) = &triple.object {
        return graph.add_text(
            pool,
            (subject, predicate, line),
            literal.value(),
            literal.language().map_or(Tag::Datatype(literal.datatype().as_str()), Tag::Language),
        );
    } else {
        return Err("a triple cannot be the object of another in OWL".to_owned());
    };
    graph.add(pool, Triple { subject, predicate, object, line })
}
