//! OWL statements as claims.
//!
//! A claim must be translated whole. An anonymous individual in a claim means "something", so it is never treated as a
//! name: a tree of them is rolled up into one concept, which is claimed of the named individual that the tree hangs
//! from, or else to have a member. Each assertion that does not fit a tree is unusable. What is left follows from the
//! claims, so neither a proof nor a refutation of it can mislead.

use alcert_checker::data::{Axiom, ConceptId, RoleId, Vocabulary};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::concepts::Translator;
use super::ops::Op;
use super::pool::Statement;
use super::syntax::Term;
use crate::budget::deep;
use crate::read::directory::{Table, local_name};
use crate::read::limits::MAX_STATEMENTS;
use crate::read::meaning::Gap;
use crate::read::meaning::classes::{Property, claim};
use crate::syntax::iri::iri;

const ANONYMOUS: Gap = "anonymous individual";

/// What a statement comes to.
pub(super) enum Outcome {
    Usable(Vec<Axiom>),
    Unusable(Gap),
    /// It is part of another statement's tree.
    Merged,
}

/// What a statement says of an anonymous individual.
#[derive(Clone, Copy)]
enum Fact {
    Is(ConceptId),
    /// The property leads from it to an individual, which may be named. `None` is sameness.
    Edge(Option<Property>, Term),
}

/// The facts about each anonymous individual, with the rows of their statements.
type Somethings = IndexMap<Term, Vec<(usize, Fact)>, FxBuildHasher>;

impl Translator<'_> {
    /// Finds the names of the claims in the ontology's vocabulary. Those of an `.alc` file are no IRIs: they match the
    /// IRIs that alcert writes for them, and an IRI that alone has them as its local name.
    pub fn link(&mut self) {
        let (vocabulary, owl): (&Vocabulary, _) = (&self.terms.vocabulary, self.directory.owl);
        let mut by_local: FxHashMap<&str, Option<u32>> = FxHashMap::default();
        for name in self.syntax.own_names().filter(|&name| !owl && self.syntax.kinds[name as usize].used != 0) {
            by_local.entry(local_name(self.syntax.name(name))).and_modify(|one| *one = None).or_insert(Some(name));
        }
        for table in Table::ALL {
            for (row, name) in (0..).zip(table.of(vocabulary)) {
                let written = || self.syntax.find(&iri(name)).or_else(|| *by_local.get(&*name.id)?);
                if let Some(found) = self.syntax.find(&name.id).or_else(|| (!owl).then(written)?) {
                    self.rows[found as usize][table as usize].get_or_insert(row);
                }
            }
        }
    }

    /// What each statement comes to, unless that is too many axioms.
    pub fn claims(&mut self, statements: &[Statement]) -> Option<Vec<Outcome>> {
        let mut room = MAX_STATEMENTS;
        let (mut somethings, mut outcomes) = (Somethings::default(), Vec::with_capacity(statements.len()));
        let any_anonymous = self.syntax.own_names().any(|name| self.syntax.is_anonymous(Term::Name(name)));
        let (mut seen, mut roots) = (FxHashMap::default(), Vec::new());
        for (row, statement) in statements.iter().enumerate() {
            if any_anonymous && self.mentions_anonymous(statement.term, &mut seen) {
                let fact = self.fact(statement.term, &mut seen);
                outcomes.push(fact.map_or_else(Outcome::Unusable, |_| Outcome::Unusable(ANONYMOUS)));
                let Ok((subject, fact)) = fact else { continue };
                let mirrored = match fact {
                    Fact::Edge(r, other) if other != subject => {
                        Some((other, Fact::Edge(r.map(Property::inverse), subject)))
                    }
                    _ => None,
                };
                for (subject, fact) in [(subject, fact)].into_iter().chain(mirrored) {
                    if self.syntax.is_anonymous(subject) {
                        somethings.entry(subject).or_default().push((row, fact));
                    } else {
                        roots.push((row, subject, fact));
                    }
                }
                continue;
            }
            let (mut stated, mut axioms) = (Vec::new(), Vec::new());
            let gap = self.statement(statement.term, &mut stated);
            stated.into_iter().for_each(|axiom| claim(self.terms, axiom, &mut axioms));
            room = room.checked_sub(axioms.len())?;
            outcomes.push(gap.map_or(Outcome::Usable(axioms), Outcome::Unusable));
        }
        self.roll_up_all(somethings, roots, &mut outcomes);
        Some(outcomes)
    }

    /// What an assertion says, and of whom.
    fn fact(&mut self, statement: Term, seen: &mut FxHashMap<Term, bool>) -> Result<(Term, Fact), Gap> {
        let syntax = self.syntax;
        let (subject, concept) = match syntax.view(statement).expect("a statement is a node") {
            (Op::ObjectPropertyAssertion, &[r, a, b]) => return Ok((a, Fact::Edge(Some(self.property(r, false)?), b))),
            (Op::SameIndividual, &[a, b]) => return Ok((a, Fact::Edge(None, b))),
            (Op::ClassAssertion, &[c, a]) if !self.mentions_anonymous(c, seen) => (a, self.class(c).whole()?),
            (Op::ClassAssertion, &[c, a]) => {
                let Some((Op::ObjectHasValue, &[r, b])) = syntax.view(c) else { return Err(ANONYMOUS) };
                return Ok((a, Fact::Edge(Some(self.property(r, false)?), b)));
            }
            (Op::DataPropertyAssertion, &[p, a, v]) => (a, self.has_value(p, v)?),
            (Op::NegativeObjectPropertyAssertion | Op::NegativeDataPropertyAssertion, &[r, a, b])
                if !syntax.is_anonymous(b) =>
            {
                (a, self.has_value(r, b).map(|has| self.terms.not(has))?)
            }
            (Op::NegativeObjectPropertyAssertion, &[r, a, b]) if !syntax.is_anonymous(a) => {
                let (r, one) = (self.property(r, false)?.inverse(), self.one(a));
                let has = r.some(self.terms, one);
                (b, self.terms.not(has))
            }
            (Op::DifferentIndividuals, &[a, b] | &[b, a]) if !syntax.is_anonymous(b) => {
                let one = self.one(b);
                (a, self.terms.not(one))
            }
            _ => return Err(ANONYMOUS),
        };
        Ok((subject, Fact::Is(concept)))
    }

    /// Makes one claim of each tree. It hangs from a named individual if it can, and along an edge as it was written.
    fn roll_up_all(
        &mut self,
        mut somethings: Somethings,
        mut roots: Vec<(usize, Term, Fact)>,
        outcomes: &mut [Outcome],
    ) {
        let backwards = |fact: &Fact| matches!(fact, Fact::Edge(Some(r), _) if r.is_inverse());
        roots.sort_by_key(|root| backwards(&root.2));
        for (row, a, fact) in roots {
            if let Fact::Edge(r, b) = fact
                && let Some(filler) = self.roll_up(b, row, &mut somethings, outcomes)
            {
                let concept = r.map_or(filler, |r| r.some(self.terms, filler));
                outcomes[row] = Outcome::Usable(vec![Axiom::Member(self.individual(a), concept)]);
            }
        }
        let free = somethings
            .iter()
            .filter_map(|(&at, facts)| Some((facts.iter().any(|one| backwards(&one.1)), at, facts.first()?.0)));
        let mut free = Vec::from_iter(free);
        free.sort_by_key(|root| root.0);
        for (_, at, row) in free {
            if let Some(concept) = self.roll_up(at, usize::MAX, &mut somethings, outcomes) {
                let top = self.terms.top();
                let exists = (concept != top).then(|| Axiom::Sub(top, self.terms.some(RoleId::UNIVERSAL, concept)));
                outcomes[row] = Outcome::Usable(exists.into_iter().collect());
            }
        }
    }

    fn mentions_anonymous(&self, term: Term, seen: &mut FxHashMap<Term, bool>) -> bool {
        let Some((op, operands)) = self.syntax.view(term) else { return self.syntax.is_anonymous(term) };
        if let Some(&known) = seen.get(&term) {
            return known;
        }
        let found = op != Op::Triple && operands.iter().any(|&part| deep(|| self.mentions_anonymous(part, seen)));
        seen.insert(term, found);
        found
    }

    /// All that is said of the tree under an anonymous individual, which is reached by the statement in row `arrival`.
    /// Its facts are taken, so it is `None` if the individual was reached before.
    fn roll_up(
        &mut self,
        at: Term,
        arrival: usize,
        somethings: &mut Somethings,
        outcomes: &mut [Outcome],
    ) -> Option<ConceptId> {
        let facts = Some(std::mem::take(&mut somethings[&at])).filter(|facts| !facts.is_empty())?;
        let (classes, edges): (Vec<_>, Vec<_>) = facts.into_iter().partition(|one| matches!(one.1, Fact::Is(_)));
        let (mut parts, mut seen) = (Vec::new(), FxHashSet::from_iter([self.terms.top()]));
        for (row, fact) in classes.into_iter().chain(edges).filter(|one| one.0 != arrival) {
            let part = match fact {
                Fact::Is(concept) => concept,
                Fact::Edge(Some(r), other) if other == at => r.itself(self.terms),
                Fact::Edge(None, other) if other == at => self.terms.top(),
                Fact::Edge(r, other) => {
                    let named = (!self.syntax.is_anonymous(other)).then(|| self.one(other));
                    let Some(filler) = named.or_else(|| deep(|| self.roll_up(other, row, somethings, outcomes))) else {
                        continue;
                    };
                    r.map_or(filler, |r| r.some(self.terms, filler))
                }
            };
            outcomes[row] = Outcome::Merged;
            parts.extend(seen.insert(part).then_some(part));
        }
        Some(parts.into_iter().reduce(|c, d| self.terms.and(c, d)).unwrap_or_else(|| self.terms.top()))
    }
}
