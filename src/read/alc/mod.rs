//! The `.alc` syntax, for ontologies, queries and claims.
//!
//! The lines are parsed twice: first for a survey of the names, because `r ⊑ s` speaks of roles if other lines show
//! that `r` or `s` is one, and then to build the axioms.

mod lex;
mod parse;
mod survey;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, ClassId, IndividualId, RoleId, quote};

use self::parse::{Mention, Op, Shape, Statement};
use self::survey::Survey;
use super::directory::{Directory, Policy, Table, Typed, ambiguous};
use super::limits::{MAX_STATEMENTS, past};
use super::origins::{Document, Origin, Origins};
use crate::read::ontology::{Claims, Ontology};
use crate::syntax::terms::Terms;

pub(super) fn ontology(document: Document) -> Result<Ontology, Fault> {
    let mut ontology = Ontology::default();
    let mut rows = Vec::new();
    let (terms, directory) = (&mut ontology.terms, &mut ontology.directory);
    for (query, axiom, origin) in (Scope { document: &document, terms, directory, policy: Policy::Exact }).read()? {
        if query {
            ontology.queries.push(axiom);
        } else {
            ontology.axioms.push(axiom);
            rows.push(origin);
        }
    }
    ontology.origins = Origins::of(document, rows);
    Ok(ontology)
}

/// Every line is a claim, with or without `?`.
pub(super) fn claims(ontology: &mut Ontology, document: Document) -> Result<Claims, Fault> {
    let (terms, directory) = (&mut ontology.terms, &mut ontology.directory);
    let policy = if directory.owl { Policy::Open } else { Policy::Exact };
    let lines = Scope { document: &document, terms, directory, policy }.read()?;
    let (axioms, rows): (Vec<_>, _) = lines.into_iter().map(|(_, axiom, origin)| (axiom, origin)).unzip();
    let statements = (0..axioms.len()).map(|row| row..row + 1).collect();
    Ok(Claims { axioms, statements, origins: Origins::of(document, rows), ..Claims::default() })
}

pub(super) fn query(terms: &mut Terms, directory: &mut Directory, policy: Policy, text: &str) -> Result<Axiom, Fault> {
    let document = Document { name: "query".to_owned(), text: text.replace('\r', "\n"), guessed: Vec::new() };
    let mut lines = Scope { document: &document, terms, directory, policy }.read()?.into_iter();
    match (lines.next(), lines.next()) {
        (Some((_, axiom, _)), None) => Ok(axiom),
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
            visit(line, parse::statement(document, &tokens)?)?;
        }
    }
    Ok(())
}

struct Scope<'a> {
    document: &'a Document,
    terms: &'a mut Terms,
    directory: &'a mut Directory,
    policy: Policy,
}

impl Scope<'_> {
    /// Each axiom, with whether it is a query.
    fn read(mut self) -> Result<Vec<(bool, Axiom, Origin)>, Fault> {
        let (document, mut survey, mut all) = (self.document, Survey::default(), Vec::new());
        statements(document, |_, statement| {
            let has =
                |table, name: &Typed| !self.directory.find(&self.terms.vocabulary, table, name, self.policy).is_empty();
            let span = statement.span.clone();
            survey.note(statement, has).map_err(|cause| document.fault(span, cause))
        })?;
        let (mut of_roles, presumed) = (survey.settle(document)?.into_iter(), survey.presumed());
        statements(document, |line, statement| {
            let axiom = self.axiom(&statement, statement.bare && of_roles.next() == Some(true))?;
            all.push((statement.query, axiom, Origin::pieces(0, line, &[statement.span])));
            Ok(())
        })?;
        if self.policy == Policy::Exact {
            self.directory.presumed.extend(presumed);
        }
        Ok(all)
    }

    fn resolve(&mut self, table: Table, mention: &Mention) -> Result<usize, Fault> {
        let text = &*mention.name.text;
        let special = text.strip_prefix("owl:").or(text.strip_prefix("http://www.w3.org/2002/07/owl#"));
        let found = if table != Table::Roles {
            Ok(())
        } else if matches!(special, Some("topObjectProperty" | "bottomObjectProperty")) {
            Err(Fault::new(format!("{text} is not supported as a role")))
        } else if self.directory.presumed.contains(text) {
            let message = format!("{} is a role here, but the ontology was read with it as a class", quote(text));
            Err(Fault::new(message).with_help("in the ontology, write an inclusion of roles as `role r ⊑ s`"))
        } else {
            Ok(())
        };
        let row =
            found.and_then(|()| self.directory.resolve(&mut self.terms.vocabulary, table, &mention.name, self.policy));
        row.map_err(|fault| self.place(fault, mention))
    }

    fn place(&self, fault: Fault, mention: &Mention) -> Fault {
        self.document.place(mention.span.clone(), fault)
    }

    /// Refuses a bare `Thing` or `Nothing` where an OWL file has a class of that name.
    fn constant(&mut self, sign: char, mention: &Mention) -> Result<(), Fault> {
        if self.policy != Policy::Known {
            return Ok(());
        }
        let rows = self.directory.find(&self.terms.vocabulary, Table::Classes, &mention.name, self.policy);
        if rows.is_empty() {
            return Ok(());
        }
        let owl = format!("http://www.w3.org/2002/07/owl#{}", if sign == '⊤' { "Thing" } else { "Nothing" });
        let ids = rows.iter().map(|&row| self.terms.vocabulary.classes[row].id.as_str());
        Err(self.place(ambiguous(&mention.name, ids.chain([owl.as_str()])), mention))
    }

    fn axiom(&mut self, statement: &Statement, of_roles: bool) -> Result<Axiom, Fault> {
        const PUSHED: &str = "the parser puts operands before their operator";
        let (mut concepts, mut roles, mut individuals) = (Vec::new(), Vec::new(), Vec::new());
        for op in &statement.ops {
            let sign = match op {
                Op::Push(table, mention) => {
                    let table = if of_roles { Table::Roles } else { *table };
                    let row = self.resolve(table, mention)?;
                    match table {
                        Table::Classes => concepts.push(self.terms.class(ClassId::new(row))),
                        Table::Roles => roles.push(RoleId::new(row)),
                        Table::Individuals => individuals.push(IndividualId::new(row)),
                    }
                    continue;
                }
                Op::Constant(sign, mention) => self.constant(*sign, mention).map(|()| *sign)?,
                Op::Apply(sign) => *sign,
            };
            let mut pop = || concepts.pop().expect(PUSHED);
            let concept = match sign {
                '⊤' => self.terms.top(),
                '⊥' => self.terms.bottom(),
                '¬' => self.terms.not(pop()),
                '∃' => self.terms.some(roles.pop().expect(PUSHED), pop()),
                '∀' => self.terms.all(roles.pop().expect(PUSHED), pop()),
                _ => {
                    let (right, left) = (pop(), pop());
                    if sign == '⊓' { self.terms.and(left, right) } else { self.terms.or(left, right) }
                }
            };
            concepts.push(concept);
        }
        Ok(match statement.shape {
            Shape::Super if of_roles => Axiom::SubRole(vec![roles[1]], roles[0]),
            Shape::Equiv | Shape::EquivRoles if concepts.is_empty() => Axiom::EquivRoles(roles[0], roles[1]),
            Shape::Sub if !of_roles => Axiom::Sub(concepts[0], concepts[1]),
            Shape::Sub | Shape::SubRole => {
                let last = roles.pop().expect(PUSHED);
                Axiom::SubRole(roles, last)
            }
            Shape::Super => Axiom::Sub(concepts[1], concepts[0]),
            Shape::Equiv | Shape::EquivRoles => Axiom::Equiv(concepts[0], concepts[1]),
            Shape::Disjoint => Axiom::Sub(self.terms.and(concepts[0], concepts[1]), self.terms.bottom()),
            Shape::Member => Axiom::Member(individuals[0], concepts[0]),
            Shape::Related => Axiom::Related(roles[0], individuals[0], individuals[1]),
            Shape::Transitive => Axiom::SubRole(vec![roles[0]; 2], roles[0]),
            Shape::Domain => {
                let top = self.terms.top();
                Axiom::Sub(self.terms.some(roles[0], top), concepts[0])
            }
            Shape::Range => Axiom::Sub(self.terms.top(), self.terms.all(roles[0], concepts[0])),
        })
    }
}
