//! From OBO ids to IRIs, as the OWL API makes them.

use std::borrow::Cow;
use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::read::directory::OBO;
use crate::read::owl::pool::{Namespaces, Pool};
use crate::read::owl::syntax::{STANDARD, Term};

/// What a `[Typedef]` says about the use of its id.
#[derive(Clone, Copy, Default)]
pub(super) struct Relation<'a> {
    /// The id that this one is a shorthand for.
    pub xref: Option<&'a str>,
    pub metadata: bool,
    pub class_level: bool,
}

pub(super) struct Ids<'a> {
    pub namespaces: Namespaces,
    /// The value of the `ontology` tag.
    pub ontology: &'a str,
    pub relations: FxHashMap<&'a str, Relation<'a>>,
    scratch: String,
}

pub(super) fn is_url(id: &str) -> bool {
    ["http:", "https:", "ftp:", "urn:", "file:"].iter().any(|scheme| id.starts_with(scheme))
}

/// Appends the local part of an id, with its ASCII signs percent-encoded. Other characters are kept apart.
fn push_encoded(iri: &mut String, local: &str) {
    for c in local.chars() {
        if c.is_ascii_alphanumeric() || !c.is_ascii() || matches!(c, '_' | '-' | '.' | '*') {
            iri.push(c);
        } else {
            _ = write!(iri, "%{:02X}", u32::from(c));
        }
    }
}

impl Ids<'_> {
    pub fn new(pool: &Pool) -> Self {
        Self {
            namespaces: Namespaces::new(pool),
            ontology: "TEMP",
            relations: FxHashMap::default(),
            scratch: String::new(),
        }
    }

    /// The name of an id whose escapes are undone.
    pub fn name(&mut self, pool: &mut Pool, id: &str) -> Result<Term, String> {
        let id = self.relations.get(id).and_then(|relation| relation.xref).unwrap_or(id);
        let (prefix, local) = id.split_once(':').map_or((None, id), |(prefix, local)| (Some(prefix), local));
        self.scratch.clear();
        match prefix {
            _ if is_url(id) => return self.namespaces.iri(pool, id),
            Some(prefix) if prefix == "_" || STANDARD.iter().any(|known| known.0 == prefix) => {
                return self.namespaces.prefixed(pool, id);
            }
            Some(prefix) if self.namespaces.declares(prefix) => {
                self.scratch.push_str(self.namespaces.expand(&id[..=prefix.len()])?)
            }
            Some(prefix) => self.scratch.extend([OBO, prefix, if local.contains('_') { "#_" } else { "_" }]),
            None => self.scratch.extend([if is_url(self.ontology) { "" } else { OBO }, self.ontology, "#"]),
        }
        let (namespace, known) = (self.scratch.len(), pool.syntax.kinds.len());
        push_encoded(&mut self.scratch, local);
        let row = pool.syntax.intern(&self.scratch)?;
        let is_plain = local.bytes().all(|byte| byte.is_ascii_alphanumeric()) && self.scratch.starts_with(OBO);
        if row as usize == known && !is_plain && !pool.syntax.is_claims {
            for variant in self.variants(prefix, local, namespace) {
                pool.syntax.variant(variant, row)?;
            }
        }
        Ok(Term::Name(row))
    }

    /// The IRIs that other versions of the OWL API give to the id whose own IRI is in `scratch`. Some ignore `idspace`,
    /// some put the `#` after the `_`, and all write a character outside ASCII as a question mark.
    fn variants(&self, prefix: Option<&str>, local: &str, namespace: usize) -> Vec<String> {
        let (own, encoded) = self.scratch.split_at(namespace);
        let ascii = if encoded.is_ascii() {
            Cow::Borrowed(encoded)
        } else {
            encoded.replace(|c: char| !c.is_ascii(), "%3F").into()
        };
        let namespaces = match prefix {
            Some(prefix) if local.contains('_') => {
                vec![[OBO, prefix, "#_"].concat(), [OBO, prefix, "_#"].concat(), [own, "#"].concat()]
            }
            Some(prefix) => vec![[OBO, prefix, "_"].concat()],
            None => vec![[OBO, self.ontology, "#"].concat()],
        };
        let all = namespaces.iter().map(String::as_str).chain([own]).map(|namespace| [namespace, &ascii].concat());
        all.filter(|iri| *iri != self.scratch).collect()
    }
}
