//! The `.alc` syntax, for ontologies, queries and claims.
//!
//! The lines are parsed twice: first for a survey of the names, because `r ⊑ s` speaks of roles if other lines show
//! that `r` or `s` is one, and then to build the axioms.

mod build;
mod expressions;
mod lex;
mod parser;
mod postfix;
mod rules;
mod scope;
mod statements;
mod survey;

use alcert_checker::Fault;
use alcert_checker::data::Axiom;
use smallvec::SmallVec;

use self::postfix::Statement;
use self::scope::Scope;
use self::survey::Survey;
use super::directory::{Directory, Policy};
use super::limits::{MAX_STATEMENTS, past};
use super::meaning::classes::{claim, one_claim};
use super::origins::{Document, Origin, Origins};
use crate::read::ontology::{Claims, Ontology};
use crate::syntax::terms::Terms;

pub(super) fn ontology(document: Document) -> Result<Ontology, Fault> {
    let mut ontology = Ontology::default();
    let mut rows = Vec::new();
    let (terms, directory) = (&mut ontology.terms, &mut ontology.directory);
    for Line { query, axioms, origin } in read(Scope { document: &document, terms, directory, policy: Policy::Exact })?
    {
        if query {
            ontology.queries.extend(axioms.into_iter().map(|axiom| one_claim(&mut ontology.terms, axiom)));
        } else {
            ontology.axioms.extend(axioms);
            rows.resize(ontology.axioms.len(), origin);
        }
    }
    ontology.origins = Origins::of(document, rows);
    Ok(ontology)
}

/// Every line is a claim, with or without `?`.
pub(super) fn claims(ontology: &mut Ontology, document: Document) -> Result<Claims, Fault> {
    let (terms, directory) = (&mut ontology.terms, &mut ontology.directory);
    let policy = if directory.owl { Policy::Open } else { Policy::Exact };
    let (mut claims, mut rows) = (Claims::default(), Vec::new());
    for line in read(Scope { document: &document, terms, directory, policy })? {
        line.axioms.into_iter().for_each(|axiom| claim(terms, axiom, &mut claims.axioms));
        if claims.axioms.len() > MAX_STATEMENTS {
            return Err(Fault::new(format!("{}: {}", document.name, past(MAX_STATEMENTS, "axioms"))));
        }
        claims.statements.push(rows.len()..claims.axioms.len());
        rows.resize(claims.axioms.len(), line.origin);
    }
    Ok(Claims { origins: Origins::of(document, rows), ..claims })
}

pub(super) fn query(terms: &mut Terms, directory: &mut Directory, policy: Policy, text: &str) -> Result<Axiom, Fault> {
    let document = Document { name: "query".to_owned(), text: text.replace('\r', "\n"), guessed: Vec::new() };
    let lines = read(Scope { document: &document, terms, directory, policy })?;
    let mut axioms = lines.into_iter().flat_map(|line| line.axioms);
    match (axioms.next(), axioms.next()) {
        (Some(axiom), None) => Ok(one_claim(terms, axiom)),
        (None, _) => Err(Fault::new("the query is empty").with_help("write an axiom, such as Cat SubClassOf Animal")),
        (_, Some(_)) => Err(Fault::new("a query is one axiom on one line, and this has several")),
    }
}

/// Whether a text is in the syntax.
pub(super) fn is_valid(document: &Document) -> bool {
    statements(document, |_, _| Ok(())).is_ok()
}

/// Calls `visit` on each statement, with its line.
fn statements<'a>(
    document: &'a Document,
    mut visit: impl FnMut(u32, Statement<'a>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let (mut start, mut count, mut tokens) = (0, 0, Vec::new());
    for (line, text) in (1..).zip(document.text.split('\n')) {
        let span = start..start + text.trim_end_matches('\r').len();
        start += text.len() + 1;
        tokens.clear();
        lex::tokens(document, span.clone(), &mut tokens)?;
        if !tokens.is_empty() {
            count += 1;
            if count > MAX_STATEMENTS {
                return Err(document.fault(span, past(MAX_STATEMENTS, "statements")));
            }
            visit(line, statements::statement(document, &tokens)?)?;
        }
    }
    Ok(())
}

/// The axioms that one line comes to.
struct Line {
    query: bool,
    axioms: SmallVec<[Axiom; 1]>,
    origin: Origin,
}

/// The lines that state something.
fn read(mut scope: Scope) -> Result<Vec<Line>, Fault> {
    let (document, mut survey, mut all) = (scope.document, Survey::default(), Vec::new());
    statements(document, |_, mut statement| {
        scope.find_datatypes(&mut statement);
        survey.note(&statement, |name| scope.known(name)).map_err(|cause| document.fault(statement.span.clone(), cause))
    })?;
    let mut of_roles = survey.settle(document)?.into_iter();
    statements(document, |line, mut statement| {
        scope.find_datatypes(&mut statement);
        if statement.bare && of_roles.next() == Some(true) {
            statement.of_roles();
        }
        let axioms = build::axioms(&mut scope, &survey, &statement)?;
        if !axioms.is_empty() {
            all.push(Line { query: statement.query, axioms, origin: Origin::pieces(0, line, &[statement.span]) });
        }
        Ok(())
    })?;
    if scope.policy == Policy::Exact {
        scope.directory.presumed.extend(survey.presumed());
    }
    Ok(all)
}
