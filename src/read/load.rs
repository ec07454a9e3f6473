//! Parses an OWL file and whatever it imports.
//!
//! In RDF and Manchester syntax, what a statement means depends on declarations, which may stand in an import. So those
//! files are first only scanned, and finished when all files are known.

use std::path::{Path, PathBuf};

use alcert_checker::Fault;
use alcert_checker::data::MAX_BYTES;
use oxiri::Iri;

use super::decode::{decode, too_large};
use super::imports::{self, Catalogs};
use super::json::Json;
use super::limits::max_expansion;
use super::nearby::{Identity, Nearby};
use super::origins::{Document, Lines, Origin};
use super::owl::pool::Pool;
use super::owl::{breaches, functional, manchester, obo, owx, rdf};
use super::parsed::ops::Op;
use super::parsed::syntax::Term;
use super::sniff::{self, Format};
use super::xml;
use crate::read::ontology::ReadOptions;

/// What is left to do for a document.
enum Pending {
    Nothing,
    /// With what its scan told.
    Manchester(bool),
    Rdf(Box<rdf::Graph>),
}

pub(super) struct Loader<'a> {
    pub pool: Pool,
    /// For claims, the OBO files of their ontology.
    pub obo: Vec<&'a Document>,
    options: &'a ReadOptions,
    catalogs: Catalogs,
    /// The folder of each document, if it has one.
    folders: Vec<Option<PathBuf>>,
    documents: Vec<Document>,
    pending: Vec<Pending>,
    bytes: usize,
}

impl<'a> Loader<'a> {
    pub fn new(options: &'a ReadOptions) -> Result<Self, Fault> {
        let base = options.base.as_ref().map(|base| {
            Iri::parse(base.clone()).map_err(|error| Fault::new(format!("the base {base} is no absolute IRI: {error}")))
        });
        let pool = Pool { base: base.transpose()?, ..Pool::default() };
        let (catalogs, (obo, folders, documents, pending)) =
            (Catalogs::new(options.catalog.as_deref())?, Default::default());
        Ok(Self { pool, obo, options, catalogs, folders, documents, pending, bytes: 0 })
    }

    pub fn add(&mut self, mut document: Document, format: Format, path: Option<&Path>) -> Result<(), Fault> {
        self.folders.push(path.and_then(Path::parent).map(Path::to_owned));
        let pool = &mut self.pool;
        pool.document = self.documents.len() as u32;
        pool.files.push(document.file());
        if let Some(&at) = document.guessed.first() {
            pool.warn(Lines::default().of(&document.text, at), "bytes that are not UTF-8 were read as Windows-1252");
        }
        if format == Format::Xml {
            xml::simplify(&mut document)?;
        }
        self.bytes += document.text.len();
        if self.bytes > MAX_BYTES {
            return Err(too_large(&format!("the ontology, with {},", document.name)));
        }
        pool.syntax.allowance += max_expansion(document.text.len());
        let mut graph = rdf::Graph::default();
        let pending = self.parse(&mut document, format, &mut graph);
        graph.identify(&mut self.pool);
        self.pending.push(pending?.unwrap_or_else(|| Pending::Rdf(Box::new(graph))));
        // In these, statements are shown in functional syntax.
        if matches!(format, Format::Xml | Format::Turtle) || matches!(self.pending.last(), Some(Pending::Rdf(_))) {
            document.text = String::new();
        }
        self.documents.push(document);
        Ok(())
    }

    /// What is left to do for a document, or nothing if it has filled the graph.
    fn parse(
        &mut self,
        document: &mut Document,
        format: Format,
        graph: &mut rdf::Graph,
    ) -> Result<Option<Pending>, Fault> {
        let (pool, done) = (&mut self.pool, |()| Some(Pending::Nothing));
        match format {
            Format::Functional => functional::parse(document, pool, None).map(done),
            Format::Xml if sniff::is_owl_xml(document)? => owx::parse(document, pool).map(done),
            Format::Xml => rdf::xml::parse(document, pool, graph).map(|()| None),
            Format::Turtle => rdf::turtle::parse(document, pool, graph).map(|()| None),
            Format::Manchester => manchester::scan(document, pool).map(|told| Some(Pending::Manchester(told))),
            Format::Obo => obo::parse(document, pool, &self.obo).map(done),
            Format::Json => match Json::of(document)? {
                json if obo::graphs::recognises(json) => obo::graphs::parse(document, json, pool).map(done),
                json if json.text.contains("\"@") => {
                    let (folder, base) = (self.folders.last().cloned().flatten(), pool.base());
                    self.catalogs.enter(folder.as_deref())?;
                    let catalogs = self.catalogs.clone();
                    let contexts = move |iri: &str| {
                        let path = catalogs.find(iri, folder.as_deref(), &base)?;
                        let document = super::file(&path).and_then(|bytes| decode(&path.to_string_lossy(), bytes));
                        Some(document.map(|document| document.text.into_bytes()).map_err(|fault| fault.to_string()))
                    };
                    rdf::json_ld::parse(document, json, pool, graph, contexts).map(|()| None)
                }
                json => Err(json.fault("this JSON is neither JSON-LD nor OBO Graphs")),
            },
            Format::Alc => Err(Fault::new(format!("{} is imported, but is in no syntax of OWL", document.name))),
        }
    }

    /// Which ontology a text is. It may be cut short.
    fn identify(document: Document, options: &ReadOptions) -> Identity {
        let (Ok(format), Ok(mut trial)) = (sniff::format(&document), Loader::new(options)) else {
            return Identity::default();
        };
        let is_owl_xml = document.text.contains("ontologyIRI");
        _ = trial.add(document, format, None);
        (trial.pool.identities, matches!(format, Format::Turtle | Format::Json) || format == Format::Xml && !is_owl_xml)
    }

    fn warn(&mut self, document: u32, line: u32, what: &str) {
        self.pool.warnings.push(format!("{}:{line}: {what}", self.pool.files[document as usize]));
    }

    /// Reads the imports, each file once. One that is not found is stated as a leftover.
    pub fn follow_imports(&mut self, root: Option<&Path>) -> Result<(), Fault> {
        let options = self.options;
        let mut nearby = Nearby::new(|document| Self::identify(document, options));
        let mut read: Vec<PathBuf> = root.and_then(|root| root.canonicalize().ok()).into_iter().collect();
        let (mut missing, mut next) = (Vec::<(String, u32, u32)>::new(), 0);
        let known = |pool: &Pool, iri: &str| pool.identities.iter().any(|own| imports::same(own, iri));
        while let Some((iri, document, line)) = self.pool.imports.get(next).cloned() {
            next += 1;
            if imports::is_vocabulary(&iri) || known(&self.pool, &iri) || missing.iter().any(|one| one.0 == iri) {
                continue;
            }
            let folder = self.folders[document as usize].as_deref();
            self.catalogs.enter(folder)?;
            let mut found = Vec::from_iter(self.catalogs.find(&iri, folder, &self.pool.base()));
            for folder in [folder, self.folders[0].as_deref()].into_iter().flatten() {
                found = if found.is_empty() { nearby.find(&iri, folder) } else { found };
            }
            if let [first, second, ..] = &found[..] {
                // Folders side by side hold rival versions, and a guess could certify the wrong one.
                let is_rival =
                    |other: &&PathBuf| other.iter().count() == first.iter().count() && other.parent() != first.parent();
                let rival = found.iter().find(is_rival);
                let (other, outcome) = rival.map_or((second, "the first is read"), |rival| (rival, "neither is read"));
                let both =
                    format!("both {} and {} are the import <{iri}>; {outcome}", first.display(), other.display());
                self.warn(document, line, &both);
                found.truncate(usize::from(rival.is_none()));
            }
            let Some(path) = found.first() else {
                missing.push((iri, document, line));
                continue;
            };
            let real = path.canonicalize().unwrap_or_else(|_| path.clone());
            if !read.contains(&real) {
                let document = decode(&path.to_string_lossy(), super::file(path)?)?;
                let format = sniff::format(&document)?;
                self.add(document, format, Some(path))?;
                read.push(real);
            }
        }
        missing.retain(|one| !known(&self.pool, &one.0));
        for (iri, document, line) in missing {
            let advice = "map it to a local file in catalog-v001.xml or with --catalog";
            self.warn(document, line, &format!("the import <{iri}> was not found and is skipped; {advice}"));
            let pool = &mut self.pool;
            let term = pool.syntax.intern(&iri).and_then(|iri| pool.syntax.node(Op::Import, &[Term::Name(iri)]));
            term.and_then(|term| pool.state(term, Origin::term(document, line, term))).map_err(Fault::new)?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<(Pool, Vec<Document>), Fault> {
        let graphs = self
            .pending
            .iter()
            .filter_map(|pending| if let Pending::Rdf(graph) = pending { Some(&**graph) } else { None });
        let graphs = Vec::from_iter(graphs);
        if !graphs.is_empty() {
            rdf::infer(&graphs, &mut self.pool.syntax);
        }
        for (number, (document, pending)) in (0..).zip(self.documents.iter().zip(self.pending)) {
            self.pool.document = number;
            match pending {
                Pending::Nothing => {}
                Pending::Manchester(has_quoted) => manchester::parse(document, &mut self.pool, has_quoted)?,
                Pending::Rdf(graph) => rdf::map(&graph, &mut self.pool, &document.name)?,
            }
        }
        breaches::settle_annotations(&mut self.pool)
            .map_err(|cause| Fault::new(format!("{}: {cause}", self.documents[0].name)))?;
        breaches::warn_of_names(&mut self.pool);
        self.pool.statements.sort_by_key(|statement| (statement.origin.document, statement.origin.line));
        self.pool.warnings.splice(..0, self.catalogs.warnings);
        for warning in &mut self.pool.warnings {
            *warning = alcert_checker::data::visible(warning).into_owned();
        }
        Ok((self.pool, self.documents))
    }
}
