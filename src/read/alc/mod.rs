//! The `.alc` syntax, for ontologies, queries and claims.
//!
//! All lines are parsed before any name is looked up, because `r ⊑ s` speaks of roles if other lines show that `r` or
//! `s` is one.

mod lex;
mod parse;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, ClassId, IndividualId, RoleId, quote};
use rustc_hash::FxHashMap;

use self::parse::{Mention, Op, Shape, Statement};
use super::directory::{Directory, Policy, Table, ambiguous};
use super::origins::{Document, Origin, Origins};
use crate::ontology::{Claims, Ontology};
use crate::terms::Terms;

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
    let document = Document { name: "query".to_owned(), text: text.to_owned(), guessed: Vec::new() };
    let mut lines = Scope { document: &document, terms, directory, policy }.read()?.into_iter();
    match (lines.next(), lines.next()) {
        (Some((_, axiom, _)), None) => Ok(axiom),
        (None, _) => Err(Fault::new("the query is empty").with_help("write an axiom, such as Cat SubClassOf Animal")),
        (_, Some(_)) => Err(Fault::new("a query is one axiom on one line, and this has several")),
    }
}

/// Whether a text is in the syntax.
pub(super) fn is_valid(document: &Document) -> bool {
    statements(document).is_ok()
}

/// The statements, each with its line.
fn statements(document: &Document) -> Result<Vec<(u32, Statement<'_>)>, Fault> {
    let (mut all, mut start, mut line) = (Vec::new(), 0, 1);
    while start < document.text.len() {
        let rest = &document.text[start..];
        let length = memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
        let mut tokens = Vec::new();
        lex::tokens(document, start..start + length, &mut tokens)?;
        if !tokens.is_empty() {
            all.push((line, parse::statement(document, tokens)?));
        }
        start += length + if rest[length..].starts_with("\r\n") { 2 } else { 1 };
        line += 1;
    }
    Ok(all)
}

/// What is known of a name that stands in a bare inclusion.
#[derive(Default)]
struct Uses {
    class: bool,
    role: bool,
    /// The bare inclusions that it stands in.
    bare: Vec<usize>,
}

struct Scope<'a> {
    document: &'a Document,
    terms: &'a mut Terms,
    directory: &'a mut Directory,
    policy: Policy,
}

fn mentions<'s, 'a>(statement: &'s Statement<'a>) -> impl Iterator<Item = (Table, &'s Mention<'a>)> {
    statement.ops.iter().filter_map(|op| if let Op::Push(table, mention) = op { Some((*table, mention)) } else { None })
}

impl Scope<'_> {
    /// Each axiom, with whether it is a query.
    fn read(mut self) -> Result<Vec<(bool, Axiom, Origin)>, Fault> {
        let all = statements(self.document)?;
        let (of_roles, presumed) = self.settle(&all)?;
        let read = all.iter().zip(of_roles).map(|((line, statement), of_roles)| {
            let origin = Origin::pieces(0, *line, std::slice::from_ref(&statement.span));
            Ok((statement.query, self.axiom(statement, of_roles)?, origin))
        });
        let read = read.collect::<Result<_, Fault>>()?;
        self.directory.presumed.extend(presumed);
        Ok(read)
    }

    fn has(&mut self, table: Table, mention: &Mention) -> bool {
        !self.directory.find(&self.terms.vocabulary, table, &mention.name, self.policy).is_empty()
    }

    /// Tells for each statement whether it is a bare inclusion of roles, and which names are only presumed classes.
    fn settle(&mut self, all: &[(u32, Statement)]) -> Result<(Vec<bool>, Vec<String>), Fault> {
        let bare = || all.iter().map(|one| &one.1).enumerate().filter(|(_, statement)| statement.bare);
        let mut uses: FxHashMap<&str, Uses> = FxHashMap::default();
        for (row, statement) in bare() {
            for (_, mention) in mentions(statement) {
                let first = || Uses {
                    class: self.has(Table::Classes, mention),
                    role: self.has(Table::Roles, mention),
                    bare: Vec::new(),
                };
                uses.entry(&mention.name.text).or_insert_with(first).bare.push(row);
            }
        }
        for (table, mention) in all.iter().filter(|one| !one.1.bare).flat_map(|one| mentions(&one.1)) {
            if let Some(known) = uses.get_mut(&*mention.name.text) {
                known.class |= table == Table::Classes;
                known.role |= table == Table::Roles;
            }
        }
        let names = |row: usize| mentions(&all[row].1).map(|(_, mention)| &*mention.name.text);
        let mut of_roles = vec![false; all.len()];
        let mut pending: Vec<&str> = bare().flat_map(|(row, _)| names(row)).collect();
        while let Some(name) = pending.pop() {
            let Some(known) = uses.get_mut(name).filter(|known| known.role && !known.class) else { continue };
            for row in std::mem::take(&mut known.bare) {
                of_roles[row] = true;
                for other in names(row) {
                    if let Some(known) = uses.get_mut(other).filter(|known| !known.class && !known.role) {
                        known.role = true;
                        pending.push(other);
                    }
                }
            }
        }
        for (row, statement) in bare() {
            let class = names(row).find(|name| uses[name].class && !uses[name].role);
            let Some(role) = names(row).find(|name| uses[name].role) else { continue };
            let message = match class {
                Some(class) if of_roles[row] => format!("{} is a role, but {} is a class", quote(role), quote(class)),
                None if !of_roles[row] => format!("this is ambiguous: {} is both a class and a role", quote(role)),
                _ => continue,
            };
            let help = "write `role r ⊑ s` for roles, or `(A) ⊑ B` for classes";
            return Err(self.document.fault(statement.span.clone(), message).with_help(help));
        }
        let presumed = uses.iter().filter(|(_, known)| !known.class && !known.role && self.policy == Policy::Exact);
        Ok((of_roles, presumed.map(|(name, _)| (*name).to_owned()).collect()))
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
        fault.at(&self.document.name, &self.document.text, mention.span.clone(), "here")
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
