//! Evaluation of concepts and axioms in a finite model.
//!
//! An extension is a sorted list of elements, or the complement of one, so that the cost follows the size of the
//! extensions and not that of the domain. Each concept is evaluated once, and only if an axiom or a claim needs it.

use std::rc::Rc;

use crate::allowance::{Allowance, MAX_MEMBERSHIPS};
use crate::certificate::Model;
use crate::flaw::{Flaw, require};
use crate::role::RoleId;
use crate::terms::{Axiom, Concept, ConceptId, ElementId, Vocabulary};

/// The listed elements or, if `complement`, all others.
#[derive(Clone)]
struct Set {
    list: Rc<[ElementId]>,
    complement: bool,
}

impl Set {
    fn of(list: Vec<ElementId>) -> Self {
        Self { list: list.into(), complement: false }
    }

    fn not(&self) -> Self {
        Self { list: self.list.clone(), complement: !self.complement }
    }

    fn contains(&self, element: ElementId) -> bool {
        self.list.binary_search(&element).is_ok() != self.complement
    }
}

/// A well-formed model, with the extensions found so far.
pub(crate) struct Evaluation<'a> {
    terms: &'a Vocabulary,
    model: &'a Model,
    allowance: &'a mut Allowance,
    /// For each class, its elements.
    members: Vec<Vec<ElementId>>,
    /// For each role, its edges as (target, source), sorted.
    incoming: Vec<Vec<(ElementId, ElementId)>>,
    extensions: Vec<Option<Set>>,
    memberships: usize,
}

impl<'a> Evaluation<'a> {
    pub(crate) fn new(terms: &'a Vocabulary, model: &'a Model, allowance: &'a mut Allowance) -> Result<Self, Flaw> {
        allowance.spend(8 * (terms.classes.len() + terms.roles.len() + terms.concepts.len()))?;
        let mut members = vec![Vec::new(); terms.classes.len()];
        let mut incoming = vec![Vec::new(); RoleId::all(terms.roles.len()).len()];
        for (x, element) in (0..).map(ElementId).zip(&model.elements) {
            element.classes.iter().for_each(|class| members[class.index()].push(x));
            element.edges.iter().for_each(|&(role, y)| incoming[role.slot()].push((y, x)));
        }
        incoming.iter_mut().for_each(|edges| edges.sort_unstable());
        let extensions = vec![None; terms.concepts.len()];
        Ok(Self { terms, model, allowance, members, incoming, extensions, memberships: 0 })
    }

    /// Checks that every axiom is true.
    pub(crate) fn satisfies(&mut self, axioms: &[Axiom]) -> Result<(), Flaw> {
        axioms.iter().try_for_each(|axiom| match self.counterexample(axiom)? {
            Some(at) => Err(Flaw::Unsatisfied { axiom: axiom.clone(), at }),
            None => Ok(()),
        })
    }

    /// An element at which the axiom is false, if there is one.
    pub(crate) fn counterexample(&mut self, axiom: &Axiom) -> Result<Option<ElementId>, Flaw> {
        self.allowance.spend(8)?;
        let named = &self.model.individuals;
        Ok(match *axiom {
            Axiom::Sub(c, d) => self.outside(c, d)?,
            Axiom::Equiv(c, d) => self.outside(c, d)?.or(self.outside(d, c)?),
            Axiom::Member(a, c) => (!self.contains(c, named[a.index()])?).then_some(named[a.index()]),
            Axiom::Related(r, a, b) => Some(named[a.index()]).filter(|&x| !self.has_edge(x, r, named[b.index()])),
            Axiom::SubRole(ref chain, s) => self.shortcut_missing(chain, s)?,
            Axiom::EquivRoles(r, s) => self.shortcut_missing(&[r], s)?.or(self.shortcut_missing(&[s], r)?),
            _ => return Err(Flaw::Form { needed: "an axiom of ALC" }),
        })
    }

    pub(crate) fn contains(&mut self, concept: ConceptId, element: ElementId) -> Result<bool, Flaw> {
        Ok(self.extension(concept)?.contains(element))
    }

    /// The first element of `c ⊓ ¬d`.
    fn outside(&mut self, c: ConceptId, d: ConceptId) -> Result<Option<ElementId>, Flaw> {
        let (c, d) = (self.extension(c)?, self.extension(d)?);
        let set = self.and(&c, &d.not())?;
        Ok(match set.complement {
            true => (0..self.model.elements.len()).map(ElementId::new).find(|&x| set.contains(x)),
            false => set.list.first().copied(),
        })
    }

    /// An element from which the chain leads somewhere that `s` does not.
    fn shortcut_missing(&mut self, chain: &[RoleId], s: RoleId) -> Result<Option<ElementId>, Flaw> {
        let (mut reached, mut next) = (Vec::new(), Vec::new());
        for x in self.some(chain[0], &Set::of(Vec::new()).not())?.list.iter().copied() {
            reached.clear();
            reached.push(x);
            for &role in chain {
                for y in reached.drain(..) {
                    let edges = &self.model.elements[y.index()].edges;
                    let start = edges.partition_point(|edge| edge.0 < role);
                    let along = &edges[start..edges.partition_point(|edge| edge.0 <= role)];
                    self.allowance.spend(1 + 2 * along.len())?;
                    next.extend(along.iter().map(|edge| edge.1));
                }
                self.allowance.spend(1)?;
                reached.append(&mut next);
                reached.sort_unstable();
                reached.dedup();
            }
            if !reached.iter().all(|&y| self.has_edge(x, s, y)) {
                return Ok(Some(x));
            }
        }
        Ok(None)
    }

    fn has_edge(&self, x: ElementId, role: RoleId, y: ElementId) -> bool {
        self.model.elements[x.index()].edges.binary_search(&(role, y)).is_ok()
    }

    fn extension(&mut self, concept: ConceptId) -> Result<Set, Flaw> {
        let mut pending = Vec::new();
        while self.extensions[concept.index()].is_none() {
            let next = pending.pop().unwrap_or(concept);
            match self.terms[next].parts().find(|part| self.extensions[part.index()].is_none()) {
                Some(part) => pending.extend([next, part]),
                None => self.extensions[next.index()] = Some(self.evaluate(self.terms[next])?),
            }
        }
        Ok(self.known(concept))
    }

    fn known(&self, concept: ConceptId) -> Set {
        self.extensions[concept.index()].clone().expect("parts are evaluated before the whole")
    }

    /// The semantics of ALC, given the extensions of the parts.
    fn evaluate(&mut self, concept: Concept) -> Result<Set, Flaw> {
        let set = match concept {
            Concept::Top => Set::of(Vec::new()).not(),
            Concept::Bottom | Concept::Marker => Set::of(Vec::new()),
            Concept::Class(class) => Set::of(self.members[class.index()].clone()),
            Concept::Not(c) => return Ok(self.known(c).not()),
            Concept::And(c, d) => self.and(&self.known(c), &self.known(d))?,
            Concept::Or(c, d) => self.and(&self.known(c).not(), &self.known(d).not())?.not(),
            Concept::Some(r, c) => self.some(r, &self.known(c))?,
            Concept::All(r, c) => self.some(r, &self.known(c).not())?.not(),
            _ => return Err(Flaw::Form { needed: "a concept of ALC" }),
        };
        self.allowance.spend(set.list.len())?;
        self.memberships += set.list.len();
        require(self.memberships <= MAX_MEMBERSHIPS, || Flaw::TooLarge("more than 160,000,000 memberships"))?;
        Ok(set)
    }

    fn and(&mut self, a: &Set, b: &Set) -> Result<Set, Flaw> {
        let (narrow, wide) = if (a.complement, a.list.len()) <= (b.complement, b.list.len()) { (a, b) } else { (b, a) };
        if narrow.complement {
            self.allowance.spend(a.list.len() + b.list.len())?;
            let mut excluded = [&a.list[..], &b.list[..]].concat();
            excluded.sort();
            excluded.dedup();
            return Ok(Set::of(excluded).not());
        }
        self.allowance.search(narrow.list.len(), wide.list.len())?;
        Ok(Set::of(narrow.list.iter().copied().filter(|&x| wide.contains(x)).collect()))
    }

    fn some(&mut self, role: RoleId, filler: &Set) -> Result<Set, Flaw> {
        let edges = &self.incoming[role.slot()];
        let mut sources = Vec::new();
        if filler.complement || edges.len() < filler.list.len() {
            self.allowance.search(edges.len(), filler.list.len())?;
            sources.extend(edges.iter().filter(|edge| filler.contains(edge.0)).map(|edge| edge.1));
        } else {
            let mut rest = &edges[..];
            for &y in filler.list.iter() {
                // The targets come in order, so the edges into the next one are usually near.
                let mut near = 1;
                while rest.get(near).is_some_and(|edge| edge.0 < y) {
                    near *= 2;
                }
                rest = &rest[rest.get(..near).unwrap_or(rest).partition_point(|edge| edge.0 < y)..];
                sources.extend(rest.iter().take_while(|edge| edge.0 == y).map(|edge| edge.1));
            }
            self.allowance.search(filler.list.len(), edges.len())?;
        }
        self.allowance.search(sources.len(), sources.len())?;
        sources.sort_unstable();
        sources.dedup();
        Ok(Set::of(sources))
    }
}
