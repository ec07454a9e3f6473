//! From files to ontologies.

mod alc;
mod directory;
mod origins;

use std::path::Path;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, Vocabulary, read_limited};

pub(crate) use self::directory::Directory;
use self::directory::Policy;
use self::origins::Document;
pub(crate) use self::origins::Origins;
use crate::ontology::{Claims, Ontology, ReadOptions};
use crate::terms::Terms;

/// The deepest nesting that is read.
const MAX_DEPTH: usize = 100_000;

/// The content of a file.
pub(crate) fn file(path: &Path) -> Result<Vec<u8>, Fault> {
    let name = path.to_string_lossy();
    read_limited(&name, std::fs::File::open(path).map_err(|error| Fault::new(format!("cannot read {name}: {error}")))?)
}

fn document(name: &str, bytes: Vec<u8>) -> Result<Document, Fault> {
    let text = String::from_utf8(bytes).map_err(|_| Fault::new(format!("{name} is not UTF-8")))?;
    Ok(Document { name: name.to_owned(), text })
}

pub(crate) fn ontology(name: &str, bytes: Vec<u8>, _: Option<&Path>, _: &ReadOptions) -> Result<Ontology, Fault> {
    alc::ontology(document(name, bytes)?)
}

pub(crate) fn claims(ontology: &mut Ontology, name: &str, bytes: Vec<u8>, _: &ReadOptions) -> Result<Claims, Fault> {
    alc::claims(ontology, document(name, bytes)?)
}

pub(crate) fn query(terms: &mut Terms, directory: &mut Directory, text: &str) -> Result<Axiom, Fault> {
    let policy = if directory.owl { Policy::Known } else { Policy::Exact };
    alc::query(terms, directory, policy, text)
}

/// Reads a query about a certificate. The result is the certificate's vocabulary, with whatever the query adds to it,
/// and the query over that.
pub(crate) fn query_over(vocabulary: &Vocabulary, text: &str) -> Result<(Vocabulary, Axiom), Fault> {
    let mut terms = Terms::new(vocabulary.clone());
    let query = alc::query(&mut terms, &mut Directory::default(), Policy::Open, text)?;
    Ok((terms.vocabulary, query))
}
