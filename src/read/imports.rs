//! From the IRI of an import to a local file, through OASIS XML catalogs such as Protégé writes. Nothing is fetched.

use std::path::{Path, PathBuf};

use alcert_checker::Fault;
use oxiri::Iri;
use quick_xml::events::Event;

use super::decode::decode;
use super::directory::percent_decoded;
use super::xml::{self, attribute};
use crate::syntax::iri::is_absolute;

/// Whether two IRIs name the same ontology.
pub(super) fn same(one: &str, other: &str) -> bool {
    one.trim_end_matches(['#', '/']) == other.trim_end_matches(['#', '/'])
}

/// The local path that a `file:` IRI or a relative one stands for.
fn path(folder: &Path, iri: &str) -> Option<PathBuf> {
    let path = match iri.strip_prefix("file:") {
        Some(rest) => match rest.strip_prefix("//") {
            Some(rest) => Some(rest.strip_prefix("localhost").unwrap_or(rest)).filter(|rest| rest.starts_with('/'))?,
            None => rest,
        },
        None if is_absolute(iri) => return None,
        None => iri,
    };
    let path = percent_decoded(path).replace('\\', "/");
    // Two slashes would name another machine on Windows, where one before a drive letter must go.
    let on_drive = cfg!(windows) && path.starts_with('/') && path.get(2..3) == Some(":");
    (!path.starts_with("//")).then(|| folder.join(&path[usize::from(on_drive)..]))
}

/// Whether an IRI is that of the vocabulary of OWL, RDF or RDFS, which says nothing of other names.
pub(super) fn is_vocabulary(iri: &str) -> bool {
    let path = iri.strip_prefix("http://www.w3.org/").or_else(|| iri.strip_prefix("https://www.w3.org/"));
    let known = ["2002/07/owl", "1999/02/22-rdf-syntax-ns", "2000/01/rdf-schema"];
    path.is_some_and(|path| {
        known.iter().any(|known| same(known, path.trim_end_matches(".rdf").trim_end_matches(".ttl")))
    })
}

#[derive(Clone)]
struct Entry {
    name: String,
    /// Whether `name` is the start of IRIs, and `target` their folder.
    rewrites: bool,
    target: PathBuf,
}

/// The entries of all catalogs met so far, the first met first.
#[derive(Clone, Default)]
pub(super) struct Catalogs {
    entries: Vec<Entry>,
    read: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

impl Catalogs {
    pub fn new(given: Option<&Path>) -> Result<Self, Fault> {
        let mut catalogs = Self::default();
        given.map_or(Ok(()), |path| catalogs.add(path)).map(|()| catalogs)
    }

    fn add(&mut self, first: &Path) -> Result<(), Fault> {
        let mut pending = vec![first.to_owned()];
        while let Some(file) = pending.pop() {
            let real = file.canonicalize().unwrap_or_else(|_| file.clone());
            if !self.read.contains(&real) {
                self.read.push(real);
                pending.extend(self.parse(&file)?.into_iter().rev().filter(|next| next.is_file()));
            }
        }
        Ok(())
    }

    /// Adds the entries of one catalog, and gives the catalogs that it refers to.
    fn parse(&mut self, file: &Path) -> Result<Vec<PathBuf>, Fault> {
        let mut document = decode(&file.to_string_lossy(), super::file(file)?)?;
        xml::simplify(&mut document)?;
        let (before, empty) = (self.entries.len(), format!("{}: the catalog is empty", document.file()));
        if document.text.trim().is_empty() {
            self.warnings.push(empty);
            return Ok(Vec::new());
        }
        let (mut next, mut is_catalog) = (Vec::new(), false);
        let mut folders = vec![Some(file.parent().unwrap_or(Path::new("")).to_owned())];
        xml::events(&document, |event, span| {
            let (Event::Start(tag) | Event::Empty(tag)) = &event else {
                folders.truncate(folders.len() - usize::from(matches!(event, Event::End(_))));
                return Ok(());
            };
            let get = |key: &str| attribute(tag, key).map_err(|cause| document.fault(span.clone(), cause));
            let base = get("xml:base")?.unwrap_or_default();
            let base = &base[..base.rfind('/').map_or(0, |at| at + 1)];
            let folder = folders.last().and_then(|outer| path(outer.as_ref()?, base));
            let folder = folder.filter(|folder| folder.as_os_str().len() < 4096);
            let target = |key: &str| Ok::<_, Fault>(get(key)?.and_then(|iri| path(folder.as_ref()?, &iri)));
            let (name, target, rewrites) = match tag.local_name().as_ref() {
                b"uri" => (get("name")?, target("uri")?, false),
                b"system" => (get("systemId")?, target("uri")?, false),
                b"rewriteURI" => (get("uriStartString")?, target("rewritePrefix")?, true),
                other => {
                    is_catalog |= other == b"catalog";
                    next.extend(target("catalog")?);
                    (None, None, false)
                }
            };
            let entry =
                |(name, target): (std::borrow::Cow<str>, _)| Entry { name: name.into_owned(), rewrites, target };
            self.entries.extend(name.zip(target).map(entry));
            if matches!(event, Event::Start(_)) {
                folders.push(folder);
            }
            Ok(())
        })?;
        self.warnings.extend((self.entries.len() == before && next.is_empty()).then_some(empty));
        if is_catalog { Ok(next) } else { Err(Fault::new(format!("{} is not an XML catalog", document.name))) }
    }

    /// Adds the catalog that Protégé keeps in a folder, if there is one.
    pub fn enter(&mut self, folder: Option<&Path>) -> Result<(), Fault> {
        let beside = folder.map(|folder| folder.join("catalog-v001.xml")).filter(|path| path.is_file());
        beside.map_or(Ok(()), |path| self.add(&path))
    }

    /// The file of an IRI that stands in a file of `folder`, whose relative IRIs were resolved against `base`.
    pub fn find(&self, iri: &str, folder: Option<&Path>, base: &Iri<String>) -> Option<PathBuf> {
        let listed = self.entries.iter().filter_map(|entry| match entry.rewrites {
            false => same(&entry.name.replace(' ', "%20"), iri).then(|| entry.target.clone()),
            true => {
                let mut target = entry.target.clone().into_os_string();
                target.push(iri.strip_prefix(&entry.name)?);
                Some(target.into())
            }
        });
        let own_folder = base.resolve_unchecked(".");
        let direct = folder.and_then(|folder| path(folder, iri.strip_prefix(own_folder.as_str()).unwrap_or(iri)));
        listed.chain(direct).find(|path| path.is_file())
    }
}
