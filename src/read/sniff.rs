//! Which syntax a text is in, told from its first statement.

use alcert_checker::Fault;

use super::decode::is_blank;
use super::origins::Document;
use super::parsed::ops::{Op, Sort, is_annotation};
use super::xml;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Alc,
    Functional,
    /// JSON-LD or OBO Graphs.
    Json,
    Manchester,
    Obo,
    /// Or N-Triples, TriG or N-Quads.
    Turtle,
    Xml,
}

fn among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// The text from its first line that is neither empty nor a comment.
pub(super) fn content(text: &str) -> &str {
    let mut rest = text.trim_start_matches(is_blank);
    while rest.starts_with(['#', '!']) {
        rest = rest.split_once('\n').map_or("", |(_, rest)| rest).trim_start_matches(is_blank);
    }
    rest
}

pub(super) fn format(document: &Document) -> Result<Format, Fault> {
    const FRAMES: &[&str] = &[
        "Prefix",
        "Ontology",
        "Class",
        "ObjectProperty",
        "DataProperty",
        "AnnotationProperty",
        "Individual",
        "Datatype",
    ];
    const HEADERS: &[&str] = &[
        "format-version",
        "data-version",
        "default-namespace",
        "saved-by",
        "auto-generated-by",
        "subsetdef",
        "idspace",
        "remark",
        "date",
        "import",
        "synonymtypedef",
    ];
    let text = content(&document.text);
    let (word, rest) = text.split_at(
        text.find(|c: char| !c.is_ascii_alphabetic() && c != '-' && (c != '_' || text.starts_with('_')))
            .unwrap_or(text.len()),
    );
    let next = rest.trim_start_matches(is_blank);
    let refuse = |what: &str, help: &str| Err(Fault::new(format!("{} is {what}", document.name)).with_help(help));
    let has_stanza = || ["\n[Term]", "\n[Typedef]", "\n[Instance]"].iter().any(|stanza| text.contains(stanza));
    if text.starts_with("version https://git-lfs") {
        return refuse("a Git LFS pointer", "fetch the file with `git lfs pull`");
    } else if is_json(text) {
        return Ok(Format::Json);
    } else if is_triple(text) {
        return Ok(Format::Turtle);
    }
    let axiom = || Op::named(word).is_some_and(|op| op.sort() == Sort::Axiom) || is_annotation(word);
    Ok(match next.chars().next() {
        Some('(') if among(word, &["Prefix", "Ontology", "Declaration"]) || axiom() => Format::Functional,
        Some(':') if rest.starts_with(':') && (among(word, &HEADERS[..2]) || !word.is_empty() && has_stanza()) => {
            Format::Obo
        }
        Some(':') if rest.starts_with(':') && among(word, FRAMES) => Format::Manchester,
        Some(':') if rest.starts_with(':') && among(word, HEADERS) => Format::Obo,
        _ if among(word, &["prefix", "base"]) && next.lines().next().is_some_and(declares_namespace) => Format::Turtle,
        _ if !word.is_empty() => Format::Alc,
        Some('@') => Format::Turtle,
        Some('[') if text[1..].split(']').next().is_some_and(|name| among(name, &["Term", "Typedef", "Instance"])) => {
            Format::Obo
        }
        Some('[') if has_stanza() => Format::Obo,
        Some('[') => Format::Turtle,
        Some('<' | '_') => {
            let (first, rest) = text.split_at(text.find(['>', ' ', '\t', '\n', '\r']).unwrap_or(text.len()));
            let second = rest.trim_start_matches('>').trim_start_matches(is_blank);
            let has_attributes = first.starts_with('<') && !rest.starts_with('>');
            let is_root = among(first, &["<Ontology", "<rdf:RDF", "<html", "<Ontology/"]);
            if first.starts_with("<?") || first.starts_with("<!") || has_attributes || is_root {
                Format::Xml
            } else if second.starts_with('<') || second.starts_with("a ") {
                Format::Turtle
            } else {
                Format::Alc
            }
        }
        _ => Format::Alc,
    })
}

fn is_json(text: &str) -> bool {
    let inside = text.strip_prefix('[').unwrap_or(text).trim_start().strip_prefix('{');
    inside.is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

/// Whether a text starts with a triple that has a word of OWL, or with a graph of TriG.
fn is_triple(text: &str) -> bool {
    let mut words = text.split(is_blank).filter(|word| !word.is_empty());
    let [first, second, third] = [(); 3].map(|()| words.next().unwrap_or(""));
    let is_name = |word: &str| {
        word.starts_with('<') && word.ends_with('>')
            || word.contains(':') && !word.ends_with(':') && !word.contains(['(', '<'])
    };
    let is_verb = |word: &str| word == "a" || ["rdf:", "rdfs:", "owl:"].iter().any(|prefix| word.starts_with(prefix));
    match first {
        "{" => is_name(second) && (is_verb(third) || third.starts_with('<')),
        _ if first.eq_ignore_ascii_case("GRAPH") => is_name(second) && third.starts_with('{'),
        _ => is_name(first) && (is_verb(second) || second.starts_with('{')),
    }
}

/// Whether what follows `PREFIX` or `BASE` is Turtle's `p: <` or `<`.
fn declares_namespace(line: &str) -> bool {
    line.split_once('<').is_some_and(|(prefix, _)| {
        let prefix = prefix.trim_matches(is_blank);
        prefix.is_empty() || prefix.ends_with(':') && !prefix.contains(is_blank)
    })
}

/// Whether a simplified XML document is OWL/XML. Otherwise it is taken for RDF/XML.
pub(super) fn is_owl_xml(document: &Document) -> Result<bool, Fault> {
    let start = xml::after_prolog(&document.text);
    let tag = document.text[start..].split('>').next().unwrap_or("");
    let name = tag.split(|c: char| c.is_whitespace() || c == '/').next().unwrap_or("");
    let local = name.rsplit([':', '<']).next().unwrap_or("");
    if local == "Ontology" && !tag.contains(":about") {
        return Ok(true);
    } else if local == "RDF" || tag.contains(super::parsed::syntax::RDF) {
        return Ok(false);
    }
    let fault = document.expected(start..start + name.len(), "the root element rdf:RDF or Ontology");
    Err(if local.eq_ignore_ascii_case("html") {
        fault.with_help("this is a web page: save the raw file instead")
    } else {
        fault
    })
}
