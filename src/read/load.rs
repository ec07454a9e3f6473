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
use super::limits::max_expansion;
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
    Rdf(rdf::Graph),
}

pub(super) struct Loader {
    pub pool: Pool,
    documents: Vec<Document>,
    pending: Vec<Pending>,
    bytes: usize,
}

impl Loader {
    pub fn new(options: &ReadOptions) -> Result<Self, Fault> {
        let base = options.base.as_ref().map(|base| {
            Iri::parse(base.clone()).map_err(|error| Fault::new(format!("the base {base} is no absolute IRI: {error}")))
        });
        let pool = Pool { base: base.transpose()?, ..Pool::default() };
        Ok(Self { pool, documents: Vec::new(), pending: Vec::new(), bytes: 0 })
    }

    pub fn add(&mut self, mut document: Document, format: Format) -> Result<(), Fault> {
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
        let pending = match format {
            Format::Functional => functional::parse(&document, pool, None).map(|()| Pending::Nothing),
            Format::Xml if sniff::is_owl_xml(&document)? => owx::parse(&document, pool).map(|()| Pending::Nothing),
            Format::Xml => rdf::xml::parse(&document, pool).map(Pending::Rdf),
            Format::Turtle => rdf::turtle::parse(&document, pool).map(Pending::Rdf),
            Format::Manchester => manchester::scan(&document, pool).map(Pending::Manchester),
            Format::Obo => obo::parse(&document, pool).map(|()| Pending::Nothing),
            Format::Alc => Err(Fault::new(format!("{} is imported, but is in no syntax of OWL", document.name))),
        };
        self.pending.push(pending?);
        if matches!(format, Format::Xml | Format::Turtle) {
            document.text = String::new();
        }
        self.documents.push(document);
        Ok(())
    }

    fn add_file(&mut self, path: &Path) -> Result<(), Fault> {
        let document = decode(&path.to_string_lossy(), super::file(path)?)?;
        let format = sniff::format(&document)?;
        self.add(document, format)
    }

    /// Whether a file is the ontology of this IRI.
    fn is_ontology(path: &Path, iri: &str, options: &ReadOptions) -> bool {
        let read = Self::new(options).and_then(|mut trial| trial.add_file(path).map(|()| trial.pool.identities));
        read.is_ok_and(|identities| identities.iter().any(|own| imports::same(own, iri)))
    }

    /// Reads the imports, each file once. One that is not found is stated as a leftover.
    pub fn follow_imports(&mut self, root: Option<&Path>, options: &ReadOptions) -> Result<(), Fault> {
        let mut catalogs = Catalogs::new(options.catalog.as_deref())?;
        let mut paths: Vec<Option<PathBuf>> = vec![root.map(Path::to_owned)];
        let mut read: Vec<PathBuf> = root.and_then(|root| root.canonicalize().ok()).into_iter().collect();
        let (mut missing, mut next) = (Vec::<(String, u32, u32)>::new(), 0);
        let known = |pool: &Pool, iri: &str| pool.identities.iter().any(|own| imports::same(own, iri));
        while let Some((iri, document, line)) = self.pool.imports.get(next).cloned() {
            next += 1;
            if known(&self.pool, &iri) || missing.iter().any(|one| one.0 == iri) {
                continue;
            }
            let folder = paths[document as usize].as_deref().and_then(Path::parent);
            let found = catalogs.find(&iri, folder, &self.pool.base())?;
            match found
                .or_else(|| imports::namesakes(&iri, folder?).find(|path| Self::is_ontology(path, &iri, options)))
            {
                Some(path) => {
                    let real = path.canonicalize().unwrap_or_else(|_| path.clone());
                    if !read.contains(&real) {
                        self.add_file(&path)?;
                        read.push(real);
                        paths.push(Some(path));
                    }
                }
                None => missing.push((iri, document, line)),
            }
        }
        missing.retain(|one| !known(&self.pool, &one.0));
        for (iri, document, line) in missing {
            let (pool, file) = (&mut self.pool, self.documents[document as usize].file());
            pool.warnings.push(format!(
                "{file}:{line}: the import <{iri}> was not found and is skipped; map it to a local file in \
                 catalog-v001.xml or with --catalog"
            ));
            let term = pool.syntax.intern(&iri).and_then(|iri| pool.syntax.node(Op::Import, &[Term::Name(iri)]));
            term.and_then(|term| pool.state(term, Origin::term(document, line, term))).map_err(Fault::new)?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<(Pool, Vec<Document>), Fault> {
        let graphs = self
            .pending
            .iter()
            .filter_map(|pending| if let Pending::Rdf(graph) = pending { Some(graph) } else { None });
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
        for warning in &mut self.pool.warnings {
            *warning = alcert_checker::data::visible(warning).into_owned();
        }
        Ok((self.pool, self.documents))
    }
}
