//! JSON-LD, parsed by oxjsonld.
//!
//! That parser holds an object back until it ends, and gives no places. So each node at the top of the file is first
//! given one more property, whose value is its line.

use std::error::Error;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use alcert_checker::Fault;
use oxjsonld::{JsonLdParser, JsonLdRemoteDocument};
use oxrdf::Term;

use super::Graph;
use super::quads::Sink;
use crate::read::json::{Json, offset};
use crate::read::limits::past;
use crate::read::origins::{Document, Lines, Origin};
use crate::read::owl::ops::Op;
use crate::read::owl::pool::{Fate, Namespaces, Pool};
use crate::syntax::iri::is_absolute;

const LINE: &str = "x-alcert://line";

/// The parser keeps many times the size of a file in memory, and reads an object again for each that is around it.
const MAX_BYTES: usize = 128 << 20;
const MAX_DEPTH: usize = 500;

/// Gives the content of the local file that stands for a context's IRI, if there is one.
pub(in crate::read) trait Contexts:
    Fn(&str) -> Option<Result<Vec<u8>, String>> + Send + Sync + UnwindSafe + RefUnwindSafe + 'static
{
}

impl<T: Fn(&str) -> Option<Result<Vec<u8>, String>> + Send + Sync + UnwindSafe + RefUnwindSafe + 'static> Contexts
    for T
{
}

/// The offset of the first bracket that is nested too deeply.
fn too_deep(text: &[u8]) -> Option<usize> {
    let (mut depth, mut quoted, mut bytes) = (0_usize, false, text.iter().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' => quoted = !quoted,
            b'[' | b'{' if !quoted && depth == MAX_DEPTH => return Some(at),
            b'[' | b'{' if !quoted => depth += 1,
            b']' | b'}' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

/// The offsets of the objects that are nodes of a graph.
fn nodes(json: Json, depth: usize, found: &mut Vec<usize>) -> Result<(), Fault> {
    if json.text.starts_with('[') && depth < 6 {
        json.items()?.into_iter().try_for_each(|item| nodes(item, depth + 1, found))?;
    } else if json.text.starts_with('{') {
        let members = json.members()?;
        match members.iter().find(|member| member.0 == "@graph") {
            Some(graph) if depth < 6 => nodes(graph.1, depth + 1, found)?,
            None if members.iter().any(|member| matches!(&*member.0, "@id" | "@type" | "id"))
                && members.iter().all(|member| member.0 != "@value") =>
            {
                found.push(json.span().start);
            }
            _ => {}
        }
    }
    Ok(())
}

/// The text with the line of each node in it. No line moves.
fn with_lines(document: &Document, json: Json) -> Result<String, Fault> {
    let (mut starts, mut lines, mut text, mut from) = (Vec::new(), Lines::default(), String::new(), 0);
    nodes(json, 0, &mut starts)?;
    for start in starts {
        text.extend([&document.text[from..=start], &format!("\"{LINE}\":{},", lines.of(&document.text, start))]);
        from = start + 1;
    }
    Ok(text + &document.text[from..])
}

pub(in crate::read) fn parse(
    document: &Document,
    json: Json,
    pool: &mut Pool,
    graph: &mut Graph,
    contexts: impl Contexts,
) -> Result<(), Fault> {
    if document.text.len() > MAX_BYTES {
        return Err(document
            .fault(0..1, past(MAX_BYTES >> 20, "MiB of JSON-LD"))
            .with_help("save it in another syntax"));
    } else if let Some(at) = too_deep(document.text.as_bytes()) {
        return Err(document.fault(at..at + 1, past(MAX_DEPTH, "levels of nesting in JSON-LD")));
    }
    let text = with_lines(document, json)?;
    stacker::grow(64 << 20, || read(document, &text, &mut Sink::new(graph, pool), contexts))
}

fn read(document: &Document, text: &str, sink: &mut Sink, contexts: impl Contexts) -> Result<(), Fault> {
    let parser = JsonLdParser::new().lenient().with_base_iri(sink.pool.base().into_inner());
    let parser = parser.map_err(|error| Fault::new(format!("the base is no IRI: {error}")))?;
    let remote = Arc::new(OnceLock::<String>::new());
    let lacking = Arc::clone(&remote);
    let mut parser = parser.for_slice(text).with_load_document_callback(move |iri, _| {
        let content = contexts(iri).unwrap_or_else(|| Err(lacking.get_or_init(|| iri.to_owned()).clone()));
        let document =
            content.and_then(|bytes| too_deep(&bytes).map_or(Ok(bytes), |_| Err(past(MAX_DEPTH, "levels of nesting"))));
        Ok(JsonLdRemoteDocument {
            document: document.map_err(Box::<dyn Error + Send + Sync>::from)?,
            document_url: iri.to_owned(),
        })
    });
    let (mut line, mut has_prefixes) = (1, false);
    let on_line = |line: usize, cause: String| {
        let at = offset(&document.text, line.saturating_sub(1), 0);
        document.fault(at..at, cause)
    };
    while let Some(quad) = parser.next() {
        let quad = quad.map_err(|error| match remote.get() {
            Some(iri) => unmapped(document, iri),
            None => {
                let line = error.location().map_or(line as usize, |place| place.start.line as usize + 1);
                on_line(line, format!("this is not valid JSON-LD: {:.300}", error.to_string()))
            }
        })?;
        if !std::mem::replace(&mut has_prefixes, true) {
            let (mut namespaces, mut prefixes) = (Namespaces::new(sink.pool), Vec::from_iter(parser.prefixes()));
            prefixes.sort_unstable();
            for (prefix, namespace) in prefixes {
                namespaces.declare(sink.pool, prefix, namespace).map_err(|cause| on_line(1, cause))?;
            }
        }
        let step = match (quad.predicate.as_str(), &quad.object) {
            (LINE, Term::Literal(number)) => sink.subject(&quad, line).map(|node| {
                line = number.value().parse().unwrap_or(line);
                // The types of a node come before its other properties.
                let earlier = sink.graph.triples.iter_mut().rev().take(100);
                earlier.take_while(|triple| triple.subject == node).for_each(|triple| triple.line = line);
            }),
            (key, _) if !is_absolute(key) => drop_key(sink.pool, key, line),
            _ => sink.add(&quad, line),
        };
        step.map_err(|cause| on_line(line as usize, cause))?;
    }
    Ok(())
}

/// JSON-LD drops a key that no context defines. It may have been meant as a word of OWL, so it is a leftover.
fn drop_key(pool: &mut Pool, key: &str, line: u32) -> Result<(), String> {
    pool.warn(line, "a key that the context does not define is skipped");
    let key = pool.syntax.remark(key)?;
    let term = pool.syntax.node(Op::JsonEntry, &[key])?;
    pool.count(Fate::Skipped);
    pool.state(term, Origin::term(pool.document, line, term))
}

fn unmapped(document: &Document, iri: &str) -> Fault {
    let at = document.text.find(iri).or_else(|| document.text.find("\"@context\"")).unwrap_or(0);
    let help = format!(
        "save it as a file, and map it in catalog-v001.xml or with --catalog: <uri name=\"{iri:.300}\" uri=\"context.jsonld\"/>"
    );
    document
        .fault(at..at + 1, format!("the context <{iri:.300}> is not a local file, and is never fetched"))
        .with_help(help)
}
