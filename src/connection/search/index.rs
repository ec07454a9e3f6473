//! The index of connections: which clauses of the axioms a path leads into.
//!
//! A path that has no `A¹` may read the class as empty, and one that has no `r¹` the role. An axiom with an element that
//! is then true cannot help to close the path. So its clause is entered only once connections reach all its elements:
//! `A⁰` from `A¹`, and a γ restriction from a role that its own may start with.
//!
//! An acyclic definition `A ≡ C` is entered through its name alone, from `A¹` or from `A⁰`. The class can then be read
//! as `C`, so whatever reaches `C⁰` also reaches `A⁰`.

use alcert_checker::data::{Concept, ConceptId, IndividualId, RoleId, Vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::lemmata::PartId;
use super::matrix::{Matrix, Shape};
use super::roles::Roles;
use crate::budget::{Budget, Stop, deep};
use crate::connection::tree::{Key, Label, Polarity, Position, Tree, Type};

#[derive(Clone, Default)]
pub(super) struct Links {
    /// Whether every path reaches it. It is `None` until an axiom asks.
    always: Option<bool>,
    /// The parts that may be reached once it is.
    pub leads: Vec<PartId>,
    /// For the literal of a defined name, the half of the definition that has its complement.
    pub definition: Option<PartId>,
}

/// A β′ node, its two concepts, and for half of a definition the literal of the name in it.
type Half = (Position, [ConceptId; 2], Option<(ConceptId, Polarity)>);

pub(super) struct Index {
    axioms: Vec<Half>,
    /// The body of each defined name.
    bodies: FxHashMap<ConceptId, ConceptId>,
    links: Vec<Links>,
    none: Links,
}

impl std::ops::Index<PartId> for Index {
    type Output = Links;

    fn index(&self, id: PartId) -> &Links {
        self.links.get(id.index()).unwrap_or(&self.none)
    }
}

impl Index {
    pub fn new(tree: &Tree, terms: &Vocabulary) -> Self {
        let sides = |at: Position| match tree[at].children[..] {
            [sub, sup] if tree[at].kind() == Some(Type::BetaPrime) => Some([tree[sub].concept?, tree[sup].concept?]),
            _ => None,
        };
        let mut axioms = Vec::from_iter(tree.positions().filter_map(|at| Some((at, sides(at)?, None))));
        let is_name = |concept: ConceptId| matches!(terms[concept], Concept::Class(_));
        let (mut bodies, mut owners) = (FxHashMap::default(), Vec::new());
        for (row, &(at, [sub, sup], _)) in axioms.iter().enumerate() {
            let parent = &tree[tree.parent(at)];
            let mut readings = [(sub, sup), (sup, sub)].into_iter();
            if parent.label == Label::Equiv
                && parent.children[0] == at
                && let Some((name, body)) = readings.find(|(name, _)| is_name(*name) && !bodies.contains_key(name))
            {
                bodies.insert(name, body);
                owners.push((row, name));
            }
        }
        let mut finished = FxHashMap::default();
        owners.iter().for_each(|&(_, name)| break_cycles(terms, name, &mut bodies, &mut finished));
        for (row, name) in owners.into_iter().filter(|(_, name)| bodies.contains_key(name)) {
            for (_, [sub, _], literal) in &mut axioms[row..row + 2] {
                *literal = Some((name, if *sub == name { Polarity::Zero } else { Polarity::One }));
            }
        }
        Self { axioms, bodies, links: Vec::new(), none: Links::default() }
    }

    fn links(&mut self, part: PartId) -> &mut Links {
        if self.links.len() <= part.index() {
            self.links.resize_with(part.index() + 1, Links::default);
        }
        &mut self.links[part.index()]
    }

    pub fn is_always(&self, part: PartId) -> bool {
        self[part].always == Some(true)
    }

    /// Copies the axioms for an individual. Gives the clauses that every path leads into.
    pub fn copy(
        &mut self,
        matrix: &mut Matrix,
        roles: &Roles,
        of: Option<IndividualId>,
        budget: &Budget,
    ) -> Result<Vec<PartId>, Stop> {
        let mut general = Vec::new();
        for row in 0..self.axioms.len() {
            let ((at, sides, name), known) = (self.axioms[row], matrix.len());
            let clause = matrix.axiom(Shape::Axiom { at, defines: name.is_some() }, sides, of);
            if let Some((concept, polarity)) = name {
                let complement = matrix.copy(Key { of, concept, polarity: polarity.flip() });
                self.links(complement).definition = Some(clause);
            } else if self.watch(matrix, roles, clause) {
                general.push(clause);
            }
            budget.spend(4 * (matrix.len() - known) as u64)?;
        }
        Ok(general)
    }

    /// Links a part of an axiom to what reaches it, and tells whether every path does.
    fn watch(&mut self, matrix: &mut Matrix, roles: &Roles, part: PartId) -> bool {
        if let Some(known) = self[part].always {
            return known;
        }
        self.links(part).always = Some(false);
        let (shape, of, key) = (matrix[part].shape, matrix[part].of, matrix[part].key);
        let role = |matrix: &mut Matrix, role: RoleId| matrix.other(Shape::Role(role), of, |_| SmallVec::new());
        let sources: SmallVec<[PartId; 2]> = match (shape, key) {
            (Shape::Literal, Some(key)) if key.polarity == Polarity::Zero => {
                let complement = matrix.copy(Key { polarity: Polarity::One, ..key });
                self.links(complement).leads.push(part);
                self.bodies.get(&key.concept).map(|&concept| matrix.copy(Key { concept, ..key })).into_iter().collect()
            }
            (Shape::Every(own), _) => SmallVec::from_slice(&[role(matrix, own)]),
            (Shape::Role(own), _) => roles.chains(own).iter().map(|(_, chain)| role(matrix, chain[0])).collect(),
            (Shape::Matrix | Shape::Clause | Shape::Axiom { .. }, _) => matrix[part].parts.clone(),
            _ => {
                let always = shape != Shape::Constant { closes: false };
                return *self.links(part).always.insert(always);
            }
        };
        let mut open = sources.clone();
        open.retain(|source| !deep(|| self.watch(matrix, roles, *source)));
        let always = if needs_all(shape) { open.is_empty() } else { open.len() < sources.len() };
        open.iter().filter(|_| !always).for_each(|&source| self.links(source).leads.push(part));
        *self.links(part).always.insert(always)
    }
}

/// Whether a part is reached only when all of its own are.
pub(super) fn needs_all(shape: Shape) -> bool {
    matches!(shape, Shape::Clause | Shape::Axiom { .. })
}

/// Drops the definition of each name that a walk through the definitions comes back to.
fn break_cycles(
    terms: &Vocabulary,
    concept: ConceptId,
    bodies: &mut FxHashMap<ConceptId, ConceptId>,
    finished: &mut FxHashMap<ConceptId, bool>,
) {
    let (mut pending, mut seen) = (vec![concept], FxHashSet::default());
    while let Some(next) = pending.pop() {
        match (bodies.get(&next).copied(), finished.get(&next)) {
            (Some(_), Some(false)) => _ = bodies.remove(&next),
            (Some(body), None) => {
                finished.insert(next, false);
                deep(|| break_cycles(terms, body, bodies, finished));
                finished.insert(next, true);
            }
            _ => pending.extend(terms[next].parts().filter(|&part| seen.insert(part))),
        }
    }
}
