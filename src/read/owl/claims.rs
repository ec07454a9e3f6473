//! OWL statements as claims.
//!
//! A claim must be translated whole. An anonymous individual in a claim means "something", so it is never treated as a
//! name: a tree of them under a named individual is rolled up into one concept. Each assertion that does not fit a
//! tree is unusable. What is left follows from the claims, so neither a proof nor a refutation of it can mislead.

use alcert_checker::data::{Axiom, Concept, ConceptId, RoleId, Vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use super::concepts::{Gap, Role, Translator};
use super::ops::Op;
use super::pool::Statement;
use super::syntax::{THING, Term};
use crate::budget::deep;
use crate::read::directory::{Table, local_name};
use crate::read::limits::MAX_STATEMENTS;
use crate::syntax::iri::iri;

const ANONYMOUS: Gap = "anonymous individual";

/// What a statement comes to.
pub(super) enum Outcome {
    Usable(Vec<Axiom>),
    Unusable(Gap),
    /// It is part of another statement's tree.
    Merged,
}

/// What is asserted of an anonymous individual, each with the row of its statement.
#[derive(Default)]
struct Something {
    classes: Vec<(usize, ConceptId)>,
    edges: Vec<(usize, RoleId, Term)>,
    incoming: usize,
}

impl Translator<'_> {
    /// Finds the names of the claims in the ontology's vocabulary. Those of an `.alc` file are no IRIs: they match the
    /// IRIs that alcert writes for them, and an IRI that alone has them as its local name.
    pub fn link(&mut self, owl: bool) {
        let vocabulary: &Vocabulary = &self.terms.vocabulary;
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
        let (mut somethings, mut roots) = (FxHashMap::<Term, Something>::default(), Vec::new());
        let mut outcomes = Vec::with_capacity(statements.len());
        let any_anonymous = self.syntax.own_names().any(|name| self.syntax.is_anonymous(Term::Name(name)));
        let mut seen = FxHashMap::default();
        for (row, statement) in statements.iter().enumerate() {
            if !(any_anonymous && self.mentions_anonymous(statement.term, &mut seen)) {
                let mut axioms = Vec::new();
                let gap = self.statement(statement.term, &mut axioms);
                room = room.checked_sub(axioms.len())?;
                outcomes.push(gap.map_or(Outcome::Usable(axioms), Outcome::Unusable));
                continue;
            }
            outcomes.push(Outcome::Unusable(ANONYMOUS));
            match self.syntax.view(statement.term) {
                Some((Op::ClassAssertion, &[THING, _])) => outcomes[row] = Outcome::Usable(Vec::new()),
                Some((Op::ClassAssertion, &[c, a])) if self.syntax.is_anonymous(a) => match self.class(c) {
                    c if c.gap.is_none() => somethings.entry(a).or_default().classes.push((row, c.lower)),
                    _ => {}
                },
                Some((Op::ObjectPropertyAssertion, &[role, a, b])) => {
                    let (role, a, b) = match self.role(role) {
                        Role::Named(role) if self.syntax.is_anonymous(b) => (role, a, b),
                        Role::Inverse(role) if self.syntax.is_anonymous(a) => (role, b, a),
                        _ => continue,
                    };
                    somethings.entry(b).or_default().incoming += 1;
                    if self.syntax.is_anonymous(a) {
                        somethings.entry(a).or_default().edges.push((row, role, b));
                    } else {
                        roots.push((row, role, a, b));
                    }
                }
                _ => {}
            }
        }
        for (row, role, a, b) in roots.into_iter().filter(|root| somethings[&root.3].incoming == 1) {
            let filler = self.roll_up(b, &somethings, &mut outcomes);
            outcomes[row] = Outcome::Usable(vec![Axiom::Member(self.individual(a), self.terms.some(role, filler))]);
        }
        Some(outcomes)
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

    /// All that is said of the tree under an anonymous individual with one incoming edge.
    fn roll_up(&mut self, at: Term, somethings: &FxHashMap<Term, Something>, outcomes: &mut [Outcome]) -> ConceptId {
        let mut parts = somethings[&at].classes.clone();
        for &(row, role, next) in somethings[&at].edges.iter().filter(|edge| somethings[&edge.2].incoming == 1) {
            let filler = deep(|| self.roll_up(next, somethings, outcomes));
            parts.push((row, self.terms.some(role, filler)));
        }
        parts.iter().for_each(|&(row, _)| outcomes[row] = Outcome::Merged);
        let mut seen = FxHashSet::default();
        let parts = parts.into_iter().map(|(_, concept)| concept).filter(|&concept| seen.insert(concept));
        parts.reduce(|c, d| self.terms.and(c, d)).unwrap_or_else(|| self.terms.intern(Concept::Top))
    }
}
