//! From files to ontologies: bytes are decoded, their syntax is told from the text, and `alc` or `owl` reads it.

mod alc;
mod claims;
mod decode;
mod directory;
mod imports;
mod json;
mod limits;
mod load;
mod meaning;
mod nearby;
pub(crate) mod ontology;
mod origins;
mod owl;
mod parsed;
mod restrictions;
mod skipped;
mod sniff;
#[cfg(test)]
mod tests;
mod xml;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, MAX_BYTES, Vocabulary, read_limited};

pub(crate) use self::directory::Directory;
use self::directory::{Policy, Table};
use self::load::Loader;
use self::origins::Document;
pub(crate) use self::origins::Origins;

use self::sniff::Format;
use crate::read::ontology::{Claims, Ontology, ReadOptions};
use crate::syntax::terms::Terms;

/// The content of a file.
pub(crate) fn file(path: &Path) -> Result<Vec<u8>, Fault> {
    let name = path.to_string_lossy();
    let unreadable = |error| Fault::new(format!("cannot read {name}: {error}"));
    let file = File::open(path).map_err(unreadable)?;
    match file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len()) {
        Some(length) if length > MAX_BYTES as u64 => Err(decode::too_large(&name)),
        Some(length) => {
            let mut bytes = Vec::new();
            decode::reserve(&name, bytes.try_reserve_exact(length as usize + 1))?;
            file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes).map_err(unreadable)
        }
        None => read_limited(&name, file),
    }
}

/// The text of a file in any of the encodings that people save.
pub(crate) fn text(name: &str, bytes: &[u8]) -> Result<String, Fault> {
    Ok(decode::decode(name, bytes.to_vec())?.text)
}

/// Decodes a file and tells its syntax. The name decides only where a text that looks like OWL is also valid `.alc`,
/// as `Ontology(pizza)` is.
fn open(name: &str, bytes: Vec<u8>) -> Result<(Document, Format), Fault> {
    let document = decode::decode(name, bytes)?;
    let format = sniff::format(&document)?;
    let is_also_alc = format != Format::Alc && name.ends_with(".alc") && alc::is_valid(&document);
    Ok((document, if is_also_alc { Format::Alc } else { format }))
}

fn is_named_as_owl(name: &str) -> bool {
    let endings =
        [".owl", ".rdf", ".owx", ".ofn", ".omn", ".obo", ".ttl", ".nt", ".nq", ".trig", ".xml", ".json", ".jsonld"];
    endings.iter().any(|ending| name.trim_end_matches(".gz").ends_with(ending))
}

pub(crate) fn ontology(
    name: &str,
    bytes: Vec<u8>,
    path: Option<&Path>,
    options: &ReadOptions,
) -> Result<Ontology, Fault> {
    let mut ontology = as_labelled(name, bytes, path, options)?;
    ontology.directory.tell_apart(&mut ontology.terms.vocabulary);
    ontology.warnings.extend(restrictions::warnings(&ontology.terms.vocabulary, &ontology.axioms, &ontology.origins));
    Ok(ontology)
}

fn as_labelled(name: &str, bytes: Vec<u8>, path: Option<&Path>, options: &ReadOptions) -> Result<Ontology, Fault> {
    let (document, format) = open(name, bytes)?;
    if format == Format::Alc {
        if is_named_as_owl(name) {
            if sniff::content(&document.text).is_empty() {
                return Err(Fault::new(format!("{name} is empty")));
            }
            let ontology = alc::ontology(document).map_err(|fault| fault.with_help(NOT_OWL))?;
            // A server's `404: Not Found` is a valid assertion.
            let asserts =
                ontology.queries.is_empty() && ontology.axioms.iter().all(|axiom| matches!(axiom, Axiom::Member(..)));
            return if asserts {
                Err(Fault::new(format!("{name} is not an ontology")).with_help(NOT_OWL))
            } else {
                Ok(ontology)
            };
        }
        return alc::ontology(document);
    }
    let mut loader = Loader::new(options)?;
    loader.add(document, format, path)?;
    loader.follow_imports(path)?;
    let (pool, documents) = loader.finish()?;
    owl::ontology(pool, documents, options)
}

const NOT_OWL: &str = "the file starts like none of RDF/XML, Turtle, N-Triples, TriG, N-Quads, JSON, OWL/XML, functional \
                       syntax, Manchester syntax and OBO, so it was read as .alc";

pub(crate) fn claims_about(
    ontology: &mut Ontology,
    name: &str,
    bytes: Vec<u8>,
    options: &ReadOptions,
) -> Result<Claims, Fault> {
    let (document, format) = open(name, bytes)?;
    let may_be_other = format == Format::Alc && !name.trim_end_matches(".gz").ends_with(".alc");
    let individuals = ontology.terms.vocabulary.individuals.len();
    let claims = claims::read(ontology, document, format, options);
    let claims =
        claims.map_err(|fault| if may_be_other && is_named_as_owl(name) { fault.with_help(NOT_OWL) } else { fault })?;
    // A server's `404: Not Found` is a valid assertion, about an individual that the ontology lacks.
    let is_stray = |axiom: &Axiom| matches!(axiom, Axiom::Member(a, _) if a.index() >= individuals);
    if may_be_other
        && !claims.axioms.is_empty()
        && claims.axioms.iter().all(is_stray)
        && (is_named_as_owl(name) || claims.strangers.is_some())
    {
        return Err(Fault::new(format!("{name} is not a file of claims about this ontology")).with_help(NOT_OWL));
    }
    Ok(claims)
}

pub(crate) fn query(terms: &mut Terms, directory: &mut Directory, text: &str) -> Result<Axiom, Fault> {
    let policy = if directory.owl { Policy::Known } else { Policy::Exact };
    query_by(policy, terms, directory, text)
}

fn query_by(policy: Policy, terms: &mut Terms, directory: &mut Directory, text: &str) -> Result<Axiom, Fault> {
    let sizes = |terms: &Terms| Table::ALL.map(|table| table.of(&terms.vocabulary).len());
    let (before, query) = (sizes(terms), alc::query(terms, directory, policy, text)?);
    if sizes(terms) != before {
        directory.tell_apart(&mut terms.vocabulary);
    }
    Ok(query)
}

/// Reads a query about a certificate. The result is the certificate's vocabulary, with whatever the query adds to it,
/// and the query over that.
pub(crate) fn query_over(vocabulary: &Vocabulary, text: &str) -> Result<(Vocabulary, Axiom), Fault> {
    let mut terms = Terms::new(vocabulary.clone());
    let query = query_by(Policy::Open, &mut terms, &mut Directory::of(vocabulary), text)?;
    Ok((terms.vocabulary, query))
}
