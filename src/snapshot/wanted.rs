//! From what a file asks for to the snapshots that should be there.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use alcert_checker::data::{Axiom, Vocabulary};
use alcert_checker::{Fault, check, decode};
use rustc_hash::FxHashMap;

use super::manifest::{Export, Verdict};
use super::names::{EXTENSION, file_name, fingerprint, fingerprint_of};
use super::project::Subject;
use crate::read;
use crate::read::ontology::Ontology;
use crate::syntax::import::Target;
use crate::syntax::wording::statement;

/// One snapshot that should be there.
#[derive(Debug)]
pub(crate) struct Wanted {
    /// The query, or for `None` the whole hierarchy.
    pub(super) query: Option<Axiom>,
    pub(super) expect: Option<Verdict>,
    pub(super) exports: Vec<Export>,
    pub(super) line: Option<usize>,
    pub path: PathBuf,
}

impl Wanted {
    /// The files that follow it.
    pub fn exports(&self) -> impl Iterator<Item = &Path> {
        self.exports.iter().map(|export| export.file.as_path())
    }
}

/// The stored snapshots of one ontology, by fingerprint.
type Stored<'a> = BTreeMap<&'a str, &'a PathBuf>;

impl Subject {
    /// Its snapshots, each at the path where `stored` has it, or else where it would be written. A query that is asked
    /// twice has one.
    pub fn wanted(&self, ontology: &mut Ontology, stored: &BTreeSet<PathBuf>) -> Result<Vec<Wanted>, Fault> {
        let here = stored.range(self.folder.clone()..).take_while(|path| path.starts_with(&self.folder));
        let here: Stored<'_> = here.filter_map(|path| Some((fingerprint_of(path)?, path))).collect();
        let name = self.asker.display().to_string();
        let text = self.manifest.clone().map_or_else(|| read::text(&name, &read::file(&self.asker)?), Ok)?;
        let line_of = |string: &str| Some(text[..text.find(&format!("{string}\""))?].matches('\n').count() + 1);
        let mut asked = Vec::new();
        if self.manifest.is_none() {
            let lines = text.lines().zip(1..).filter(|(line, _)| line.trim_start().starts_with('?'));
            let mut lines = lines.map(|(_, number)| number);
            asked.extend(ontology.queries.iter().map(|query| (query.clone(), None, &[][..], lines.next())));
        }
        let queries = self.queries(ontology, &here, &name, &text)?.into_iter().zip(&self.entry.queries);
        asked.extend(queries.map(|(query, one)| (query, one.expect, &one.exports[..], line_of(&one.query))));

        let terms = &ontology.terms.vocabulary;
        let (mut wanted, mut rows) = (Vec::<Wanted>::new(), FxHashMap::default());
        for (query, expect, exports, line) in asked {
            let fingerprint = fingerprint(terms, &query);
            let path = here.get(fingerprint.as_str()).map(|&path| path.clone());
            let row = *rows.entry(fingerprint).or_insert(wanted.len());
            if row == wanted.len() {
                let path = path.unwrap_or_else(|| self.folder.join(file_name(terms, &query)));
                wanted.push(Wanted { query: Some(query.clone()), expect, exports: Vec::new(), line, path });
            }
            let same = &mut wanted[row];
            if same.expect.zip(expect).is_some_and(|(one, other)| one != other) {
                let query = statement(terms, &query);
                return Err(Fault::new(format!("{name} expects {query} to be both proved and refuted")));
            }
            same.expect = same.expect.or(expect);
            same.exports.extend_from_slice(exports);
        }
        if self.entry.hierarchy {
            let line = self.line();
            let path = self.folder.join("hierarchy").with_extension(EXTENSION);
            wanted.push(Wanted { query: None, expect: None, exports: self.entry.exports.clone(), line, path });
        }
        Ok(wanted)
    }

    /// The queries of the manifest `name`. An edit may have taken a class or a label that one of them names. That is a
    /// change to report and no mistake in the manifest, so such a query keeps the meaning that it has in its snapshot.
    fn queries(
        &self,
        ontology: &mut Ontology,
        stored: &Stored<'_>,
        name: &str,
        text: &str,
    ) -> Result<Vec<Axiom>, Fault> {
        let parsed =
            Vec::from_iter(self.entry.queries.iter().map(|one| (&one.query, ontology.parse_query(&one.query))));
        let settle = |(spelt, parsed): (&String, Result<Axiom, Fault>)| {
            parsed.or_else(|fault| {
                let Some((terms, query)) = as_stored(spelt, stored) else {
                    let span = text.find(spelt).map(|at| at..at + spelt.len());
                    return Err(span.into_iter().fold(fault, |fault, span| fault.at(name, text, span, "this query")));
                };
                ontology.warnings.push(format!("{name}: `{spelt}` is read as in its snapshot, since today {fault}"));
                let mut target = Target::new(std::mem::take(&mut ontology.terms));
                let query = target.import(&terms).axiom(&query);
                ontology.terms = target.terms;
                Ok(query)
            })
        };
        parsed.into_iter().map(settle).collect()
    }
}

/// The query over the vocabulary of the snapshot that is for it.
fn as_stored(spelt: &str, stored: &Stored<'_>) -> Option<(Vocabulary, Axiom)> {
    stored.iter().find_map(|(&found, path)| {
        let checked = check(decode("", &read::file(path).ok()?).ok()?).ok()?;
        read::query_over(&checked.certificate().vocabulary, spelt)
            .ok()
            .filter(|(terms, query)| fingerprint(terms, query) == found)
    })
}
