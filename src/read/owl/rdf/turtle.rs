//! Turtle, N-Triples, TriG and N-Quads, parsed by oxttl. It is fed a line at a time, which gives each triple the line
//! that ends it.

use alcert_checker::Fault;
use oxttl::{NQuadsParser, TriGParser, TurtleSyntaxError};

use super::Graph;
use super::quads::{Sink, UNDECLARED};
use crate::read::decode::{is_blank, reserve};
use crate::read::limits::{MAX_DEPTH, MAX_PREFIXES, past};
use crate::read::origins::{Document, Lines};
use crate::read::owl::pool::{Namespaces, Pool};
use crate::read::owl::syntax::STANDARD;

/// About the most bytes that are fed at once.
const CHUNK: usize = 1 << 16;

/// Prefixes and relative IRIs take the parser's time and memory before any triple comes of them. These bound that.
const MAX_GAP: usize = 8 << 20;
const MAX_BASE: usize = 2000;

/// The other prefixes that the OWL API knows without a declaration.
const KNOWN: [(&str, &str); 2] =
    [("xml", "http://www.w3.org/XML/1998/namespace"), ("", "http://www.semanticweb.org/owl/owlapi/turtle#")];

/// Whether what follows a backslash makes an escape of it.
fn is_escape(rest: &[u8]) -> bool {
    let hex = |digits: usize| rest.get(1..=digits).is_some_and(|code| code.iter().all(u8::is_ascii_hexdigit));
    rest.first().is_none_or(|&next| b"tbnrf\"'\\".contains(&next) || next == b'u' && hex(4) || next == b'U' && hex(8))
}

/// Lists the backslashes in strings that start no escape, and gives the offset of the first bracket that is nested too
/// deeply. A level of a class expression takes up to two.
fn survey(text: &[u8], strays: &mut Vec<u32>) -> Option<usize> {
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
                loop {
                    at += memchr::memchr2(quote, b'\\', text.get(at..)?)?;
                    if text[at..].starts_with(quotes) {
                        break;
                    } else if text[at] == b'\\' && !is_escape(&text[at + 1..]) {
                        strays.push(at as u32);
                    }
                    at += 1 + usize::from(text[at] == b'\\');
                }
                at += quotes.len() - 1;
            }
            _ => {}
        }
        at += 1;
    }
}

pub(in crate::read) fn parse(document: &mut Document, pool: &mut Pool, graph: &mut Graph) -> Result<(), Fault> {
    let mut strays = Vec::new();
    if let Some(at) = survey(document.text.as_bytes(), &mut strays) {
        return Err(document.too_deep(at..at + 1));
    } else if let Some(&first) = strays.first() {
        let line = Lines::default().of(&document.text, first as usize);
        pool.warn(line, "a backslash in a string starts no escape, and is read as itself");
        let (mut text, mut from) = (String::new(), 0);
        reserve(&document.name, text.try_reserve_exact(document.text.len() + strays.len()))?;
        for at in strays.into_iter().map(|at| at as usize) {
            text.push_str(&document.text[from..=at]);
            from = at;
        }
        document.text = text + &document.text[from..];
    }
    let before = (pool.labels.len(), pool.imports.len(), pool.syntax.allowance);
    let Err(fault) = trig(document, &mut Sink::new(graph, pool)) else { return Ok(()) };
    // Only a line with a fourth term tells N-Quads from Turtle.
    let line = fault.place().and_then(|(_, line, _)| document.text.lines().nth(line.checked_sub(1)?));
    let mut quads = NQuadsParser::new().lenient().for_slice(line.unwrap_or(""));
    if !quads.next().is_some_and(|quad| quad.is_ok_and(|quad| !quad.graph_name.is_default_graph())) {
        return Err(fault);
    }
    pool.labels.truncate(before.0);
    pool.imports.truncate(before.1);
    (pool.syntax.allowance, *graph) = (before.2, Graph::default());
    n_quads(document, &mut Sink::new(graph, pool))
}

fn invalid(document: &Document, syntax: &str, offset: usize, error: &TurtleSyntaxError) -> Fault {
    let place = error.location();
    let span = offset + place.start.offset as usize..offset + place.end.offset as usize;
    let message: String = error.message().chars().take(300).collect();
    let odd_space =
        document.text.get(span.start..).is_some_and(|rest| rest.starts_with(|c: char| !c.is_ascii() && is_blank(c)));
    let fault = document.fault(span, format!("this is not valid {syntax}: {message}"));
    if odd_space { fault.with_help("this is a no-break or other special space: type a plain one") } else { fault }
}

fn n_quads(document: &Document, sink: &mut Sink) -> Result<(), Fault> {
    let mut start = 0;
    for (line, text) in (1..).zip(document.text.split_inclusive('\n')) {
        for quad in NQuadsParser::new().lenient().for_slice(text) {
            let quad = quad.map_err(|error| invalid(document, "N-Quads", start, &error))?;
            sink.add(&quad, line).map_err(|cause| document.fault(start..start + 1, cause))?;
        }
        start += text.len();
    }
    Ok(())
}

/// Turtle and N-Triples are parts of TriG.
fn trig(document: &Document, sink: &mut Sink) -> Result<(), Fault> {
    let parser = TriGParser::new().lenient().with_base_iri(sink.pool.base().into_inner());
    let known = |parser: TriGParser, (prefix, namespace): (&str, &str)| {
        parser.with_prefix(prefix, [UNDECLARED, namespace].concat())
    };
    let parser = parser.and_then(|parser| STANDARD.into_iter().chain(KNOWN).try_fold(parser, known));
    let mut parser = parser.map_err(|error| Fault::new(format!("the base is no IRI: {error}")))?.low_level();
    let (text, mut lines) = (&document.text, Lines::default());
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
        while let Some(quad) = parser.parse_next() {
            let quad = quad.map_err(|error| invalid(document, "Turtle", 0, &error))?;
            last_triple = at;
            let line = lines.of(text, at.saturating_sub(1));
            sink.add(&quad, line).map_err(|cause| document.fault(start..start + 1, cause))?;
        }
    }
    let (mut namespaces, mut prefixes) = (Namespaces::new(sink.pool), Vec::from_iter(parser.prefixes()));
    prefixes.sort_unstable();
    for (prefix, namespace) in prefixes.into_iter().filter(|(_, namespace)| !namespace.starts_with(UNDECLARED)) {
        namespaces.declare(sink.pool, prefix, namespace).map_err(|cause| document.fault(0..0, cause))?;
    }
    Ok(())
}
