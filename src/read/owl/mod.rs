//! OWL, in all its syntaxes.
//!
//! Each parser fills one [`Pool`] with expressions of the structural specification. What they mean is decided in one
//! place, `concepts`, `ranges`, `axioms` and `rules`, so an ontology gives the same axioms in every syntax.

mod axioms;
pub(super) mod breaches;
mod claims;
mod concepts;
pub(super) mod functional;
pub(super) mod manchester;
mod naming;
pub(super) mod obo;
mod open;
pub(super) mod owx;
pub(super) mod pool;
mod ranges;
pub(super) mod rdf;
mod rules;
mod scan;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, Name, visible};

use self::claims::Outcome;
use self::concepts::Translator;
use self::pool::{Label, Pool, Statement};
use self::ranges::ILL_TYPED;
use self::syntax::kind;
use super::directory::Table;
use super::limits::{MAX_STATEMENTS, past};
use super::meaning::{Gap, values};
use super::origins::{Document, Origins};
pub(super) use super::parsed::{ops, syntax};
use crate::read::ontology::{Claims, Ontology, ReadOptions};

/// The most warnings about datatypes.
const MAX_WARNINGS: usize = 10;

fn too_many(origins: &Origins) -> Fault {
    Fault::new(format!("{}: {}", origins.documents[0].name, past(MAX_STATEMENTS, "axioms")))
}

/// Refuses a statement that has an ill-typed literal, unless the options allow to skip it.
fn refuse_ill_typed(
    translator: &Translator,
    origins: &Origins,
    statement: &Statement,
    gap: Gap,
    options: &ReadOptions,
) -> Result<(), Fault> {
    let found = (gap == ILL_TYPED && !options.skip_ill_typed).then(|| translator.ill_typed(statement.term));
    let Some((literal, cause)) = found.flatten() else { return Ok(()) };
    let help = "mend the literal, or skip its statement with --ignore-unsupported";
    Err(origins.place_literal(&statement.origin, literal, &cause).with_help(help))
}

/// Translates an ontology. Every class, property and individual that it declares or uses joins the vocabulary.
pub(super) fn ontology(pool: Pool, documents: Vec<Document>, options: &ReadOptions) -> Result<Ontology, Fault> {
    let Pool { syntax, statements, labels, warnings, .. } = pool;
    let origins = Origins { documents, syntax, rows: Vec::new() };
    let mut ontology = Ontology { warnings, ..Ontology::default() };
    ontology.directory.owl = true;
    let mut translator = Translator::new(&origins.syntax, &mut ontology.terms, &mut ontology.directory);
    for name in origins.syntax.own_names() {
        let kinds = origins.syntax.kinds[name as usize];
        let kinds = kinds.declared | kinds.used;
        for (table, kind) in Table::ALL.into_iter().zip([kind::CLASS, kind::OBJECT | kind::DATA, kind::INDIVIDUAL]) {
            if kinds & kind != 0 && translator.admits(table, name) {
                translator.row(table, name);
            }
        }
        for (kind, data) in [(kind::OBJECT, false), (kind::DATA, true)] {
            if let Some(row) = translator.rows[name as usize][Table::Roles as usize].filter(|_| kinds & kind != 0) {
                translator.directory.note_sort(row as usize, data);
            }
        }
        if kinds & kind::DATATYPE != 0 && !values::is_standard(origins.syntax.name(name)) {
            translator.directory.note_datatype(origins.syntax.name(name));
        }
    }
    translator.define(&statements);
    translator.expressions();
    let mut rows = Vec::with_capacity(statements.len());
    for statement in &statements {
        if let Some(gap) = translator.statement(statement.term, &mut ontology.axioms) {
            refuse_ill_typed(&translator, &origins, statement, gap, options)?;
            ontology.skipped.push(origins.skipped(&statement.origin, gap, ontology.axioms.len() > rows.len()));
        }
        if ontology.axioms.len() > MAX_STATEMENTS {
            return Err(too_many(&origins));
        }
        rows.resize(ontology.axioms.len(), statement.origin);
    }
    ontology
        .warnings
        .extend(translator.warnings.iter().take(MAX_WARNINGS).map(|warning| visible(warning).into_owned()));
    name(translator, labels, options, &[]);
    ontology.origins = Origins { rows, ..origins };
    Ok(ontology)
}

/// Translates claims. Only the names that their statements use join the vocabulary.
pub(super) fn claims(
    ontology: &mut Ontology,
    pool: Pool,
    documents: Vec<Document>,
    options: &ReadOptions,
) -> Result<Claims, Fault> {
    let Pool { syntax, statements, labels, warnings, .. } = pool;
    let origins = Origins { documents, syntax, rows: Vec::new() };
    let known = Table::ALL.map(|table| table.of(&ontology.terms.vocabulary).len());
    let mut translator = Translator::new(&origins.syntax, &mut ontology.terms, &mut ontology.directory);
    translator.link();
    translator.expressions();
    let (mut claims, mut rows) = (Claims { warnings, ..Claims::default() }, Vec::new());
    for (statement, outcome) in statements.iter().zip(translator.claims(&statements).ok_or_else(|| too_many(&origins))?)
    {
        match outcome {
            Outcome::Usable(mut axioms) => {
                if axioms.is_empty() {
                    axioms.push(Axiom::Sub(translator.terms.top(), translator.terms.top()));
                }
                claims.axioms.append(&mut axioms);
                claims.statements.push(rows.len()..claims.axioms.len());
                rows.resize(claims.axioms.len(), statement.origin);
            }
            Outcome::Unusable(gap) => {
                refuse_ill_typed(&translator, &origins, statement, gap, options)?;
                claims.unusable.push(origins.skipped(&statement.origin, gap, false));
            }
            Outcome::Merged => {}
        }
    }
    claims.warnings.extend(translator.warnings.iter().take(MAX_WARNINGS).map(|warning| visible(warning).into_owned()));
    name(translator, labels, options, &known);
    Ok(Claims { origins: Origins { rows, ..origins }, ..claims })
}

/// Gives the new names their labels, and tells the directory how else they can be written. `known` has the number of
/// rows that each table had before.
fn name(translator: Translator, labels: Vec<Label>, options: &ReadOptions, known: &[usize]) {
    let Translator { syntax, terms, directory, rows, added, .. } = translator;
    if added.is_empty() && !known.is_empty() {
        return;
    }
    let old = Table::ALL.iter().zip(known).flat_map(|(table, &rows)| &table.of(&terms.vocabulary)[..rows]);
    let old: Vec<&str> = old.map(Name::shown).collect();
    let shown = naming::shown(syntax, &labels, options.language.as_deref().unwrap_or("en"), &added, &old);
    for (&name, shown) in added.iter().zip(&shown) {
        naming::label(&mut terms.vocabulary, rows[name as usize], shown);
    }
    for label in &labels {
        for (table, row) in Table::ALL.into_iter().zip(rows[label.of as usize]) {
            if let Some(row) = row.filter(|&row| table.of(&terms.vocabulary)[row as usize].shown() != label.text) {
                directory.labels[table as usize].push((row, naming::tidy(&label.text).into_owned()));
            }
        }
    }
    if known.is_empty() {
        directory.prefixes = syntax.prefixes.iter().cloned().collect();
    }
}
