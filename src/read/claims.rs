//! A file of claims, read in the light of its ontology: that says what kind each name is, and what OBO ids and labels
//! stand for. Names that the ontology lacks are allowed, but they are often a mistake, so they are told.

use std::path::PathBuf;

use alcert_checker::Fault;
use alcert_checker::data::{Name, quote, visible};
use rustc_hash::FxHashMap;

use super::directory::{Table, local_name};
use super::load::Loader;
use super::ontology::{Claims, Ontology, ReadOptions};
use super::origins::Document;
use super::owl::pool::{Fate, Label, NO_BASE};
use super::owl::syntax::{Term, kind};
use super::sniff::{self, Format};
use super::{alc, owl};
use crate::syntax::import::Target;

pub(super) fn read(
    ontology: &mut Ontology,
    document: Document,
    format: Format,
    options: &ReadOptions,
) -> Result<Claims, Fault> {
    let (file, sizes) = (document.file(), Table::ALL.map(|table| table.of(&ontology.terms.vocabulary).len()));
    let mut claims = match format {
        Format::Alc => alc::claims(ontology, document),
        _ => in_owl(ontology, document, format, options),
    }?;
    let tables =
        Table::ALL.into_iter().zip(sizes).map(|(table, size)| table.of(&ontology.terms.vocabulary).split_at(size));
    let (old, new): (Vec<&[Name]>, Vec<&[Name]>) = tables.unzip();
    let new = Vec::from_iter(new.into_iter().flatten().filter(|name| !name.id.starts_with("_:")));
    if let [first, rest @ ..] = &new[..] {
        let (all, example) = (names_in(&claims, ontology).max(new.len()), format!("{:.300}", quote(&first.id)));
        let more = if rest.is_empty() { String::new() } else { format!(" and {} more of its names", rest.len()) };
        if 2 * new.len() > all {
            let lack = format!("the ontology lacks {} of the {all} names in {file}, such as {example}", new.len());
            claims.strangers = Some(visible(&format!("{lack}: {}", cause(&old, &new))).into_owned());
            claims.warnings.splice(..0, claims.strangers.clone());
        } else {
            claims.warnings.push(format!("{}: the ontology lacks {example}{more}", visible(&file)));
        }
    }
    if Table::ALL.map(|table| table.of(&ontology.terms.vocabulary).len()) != sizes {
        ontology.directory.tell_apart(&mut ontology.terms.vocabulary);
    }
    Ok(claims)
}

fn in_owl(ontology: &mut Ontology, document: Document, format: Format, options: &ReadOptions) -> Result<Claims, Fault> {
    let mut loader = Loader::new(options)?;
    loader.pool.syntax = ontology.origins.syntax.for_claims();
    if matches!(format, Format::Manchester | Format::Obo) {
        loader.pool.inherited_labels =
            labels(ontology, if format == Format::Obo { &[Table::Roles] } else { &Table::ALL });
    }
    if format == Format::Obo {
        let is_obo = |document: &&Document| sniff::format(document).is_ok_and(|format| format == Format::Obo);
        loader.obo = ontology.origins.documents.iter().filter(is_obo).collect();
    }
    let path = Some(PathBuf::from(&document.name)).filter(|path| path.is_file());
    loader.add(document, format, path.as_deref())?;
    let (mut pool, documents) = loader.finish()?;
    for (iri, _, line) in &pool.imports {
        let warning = format!("{}:{line}: the axioms of the import <{iri}> are not claims", documents[0].file());
        pool.warnings.push(visible(&warning).into_owned());
    }
    let annotations = pool.tally[Fate::Note as usize];
    Ok(Claims { annotations, ..owl::claims(ontology, pool, documents, options)? })
}

/// The texts that the names of these tables are shown by, and their other labels.
fn labels(ontology: &Ontology, tables: &[Table]) -> Vec<Label> {
    let mut labels = Vec::new();
    for &table in tables {
        let names = table.of(&ontology.terms.vocabulary);
        let others =
            ontology.directory.labels[table as usize].iter().map(|(row, text)| (&names[*row as usize], &**text));
        for (name, text) in names.iter().map(|name| (name, name.shown())).chain(others) {
            let of = ontology.origins.syntax.find(&name.id);
            labels.extend(of.map(|of| Label { of, text: text.to_owned(), language: "".into() }));
        }
    }
    labels
}

/// How many classes, properties and individuals the claims name.
fn names_in(claims: &Claims, ontology: &Ontology) -> usize {
    let syntax = &claims.origins.syntax;
    let is_used = |&row: &u32| {
        syntax.kinds[row as usize].used & (kind::CLASS | kind::LOGICAL | kind::INDIVIDUAL) != 0
            && !syntax.is_anonymous(Term::Name(row))
    };
    if syntax.is_claims {
        return syntax.own_names().filter(is_used).count();
    }
    let mut target = Target::default();
    let mut import = target.import(&ontology.terms.vocabulary);
    claims.axioms.iter().for_each(|axiom| _ = import.axiom(axiom));
    Table::ALL.iter().map(|table| table.of(&target.terms.vocabulary).len()).sum()
}

/// Why the claims may have names that the ontology lacks. If those have the local names of the ontology's, the two
/// namespaces that differ most often are the clue.
fn cause(old: &[&[Name]], new: &[&Name]) -> String {
    fn split(name: &Name) -> (&str, &str) {
        let local = local_name(&name.id);
        (name.id.strip_suffix(local).unwrap_or(&name.id), local)
    }
    let own: FxHashMap<&str, &str> =
        old.iter().copied().flatten().map(split).map(|(space, local)| (local, space)).collect();
    let mut pairs = FxHashMap::<(&str, &str), usize>::default();
    for (theirs, local) in new.iter().map(|name| split(name)) {
        own.get(local)
            .into_iter()
            .filter(|&&ours| ours != theirs)
            .for_each(|ours| *pairs.entry((ours, theirs)).or_default() += 1);
    }
    let commonest = pairs.into_iter().max_by_key(|&(pair, count)| (count, pair)).filter(|pair| 2 * pair.1 >= new.len());
    let Some(((ours, theirs), _)) = commonest else { return "the claims may be about another ontology".to_owned() };
    // What the other namespace has in place of the missing base.
    let base = [(ours, theirs), (theirs, ours)].into_iter().find_map(|(bare, full)| {
        let rest = bare.strip_prefix(NO_BASE)?;
        Some(full.strip_suffix(rest).unwrap_or(full))
    });
    let advice = match base {
        Some(base) => format!("one of the files has relative IRIs and no base, so try --base {base:.300}"),
        None => "the files may have different bases or prefixes; --base sets the base of one that has none".to_owned(),
    };
    format!("its names start with <{ours:.300}> and those with <{theirs:.300}>; {advice}")
}
