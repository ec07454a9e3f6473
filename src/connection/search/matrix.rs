//! The non-clausal matrix as the search holds it, by the paper's Table 1 and its two simplifications.
//!
//! Parts that say the same of the same individual are one part, wherever they stand in the formula. So a lemma, or a
//! failure, belongs to a set of concepts and not to their positions. All anonymous individuals share one copy of the
//! matrix, since the search is at one of them at a time. Each named individual has a copy of its own.

use alcert_checker::data::{Concept, ConceptId, IndividualId, RoleId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::lemmata::{LemmaId, Lemmata, Move, MoveId, PartId};
use crate::budget::deep;
use crate::connection::tree::{Key, Label, Polarity, Position, Type};
use crate::syntax::terms::Terms;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Literal,
    /// `⊤⁰` or `⊥¹`, which closes a path, or `⊤¹` or `⊥⁰`, which never does.
    Constant {
        closes: bool,
    },
    /// A path takes all of its parts.
    Matrix,
    /// A path takes one of its parts.
    Clause,
    /// The clause of a β′ node. That of a definition is entered through the name alone.
    Axiom {
        at: Position,
        defines: bool,
    },
    /// A γ restriction. Its one part is the filler.
    Every(RoleId),
    /// A δ restriction. Its one part is the filler.
    Witness(RoleId),
    /// The literal `r¹` that leads away from the individual.
    Role(RoleId),
    /// The clause of this γ restriction at a witness, with the parent as its value: the filler, or a `Guard`.
    Parent(PartId),
    /// The role of that clause. It passes `Up` to each witness of this role, as a γ restriction would.
    Guard(RoleId, PartId),
    /// It closes a path that has this γ restriction.
    Up(PartId),
}

/// What closes a part: a lemma, and the one part in that which the path need not have.
#[derive(Clone, Copy, Debug)]
pub(super) struct Closure {
    pub lemma: LemmaId,
    pub by: PartId,
}

pub(super) struct Part {
    pub shape: Shape,
    pub of: Option<IndividualId>,
    /// What it says, if it is a concept.
    pub key: Option<Key>,
    pub parts: SmallVec<[PartId; 2]>,
    /// The matrices and clauses that have it.
    pub within: Vec<PartId>,
    /// Each part that it closes when it is on the path, by a connection or by a lemma of two.
    pub closes: Vec<Closure>,
    /// What closes it on every path.
    pub closed: Option<Closure>,
    /// How many links of role axioms stand before the filler of the formula's own γ node.
    pub links: u32,
}

pub(super) struct Matrix {
    pub terms: Terms,
    pub lemmata: Lemmata,
    parts: Vec<Part>,
    concepts: FxHashMap<Key, PartId>,
    others: FxHashMap<(Shape, Option<IndividualId>), PartId>,
}

impl std::ops::Index<PartId> for Matrix {
    type Output = Part;

    fn index(&self, id: PartId) -> &Part {
        &self.parts[id.index()]
    }
}

impl std::ops::IndexMut<PartId> for Matrix {
    fn index_mut(&mut self, id: PartId) -> &mut Part {
        &mut self.parts[id.index()]
    }
}

impl Matrix {
    pub fn new(terms: Terms) -> Self {
        let (lemmata, parts, concepts, others) = Default::default();
        Self { terms, lemmata, parts, concepts, others }
    }

    pub fn len(&self) -> usize {
        self.parts.len()
    }

    /// A key without its leading negations, and its type.
    fn bare(&self, mut key: Key) -> (Key, Option<Type>) {
        while let Concept::Not(concept) = self.terms[key.concept] {
            key = Key { concept, polarity: key.polarity.flip(), ..key };
        }
        (key, Label::of(&self.terms.vocabulary, key.concept).kind(key.polarity))
    }

    /// The part for a concept, if there is one yet.
    pub fn find(&self, key: Key) -> Option<PartId> {
        self.concepts.get(&self.bare(key).0).copied()
    }

    pub fn find_other(&self, shape: Shape, of: Option<IndividualId>) -> Option<PartId> {
        self.others.get(&(shape, of)).copied()
    }

    /// The Copy rule: the part for a concept at an individual, which is made when it is first asked for.
    pub fn copy(&mut self, key: Key) -> PartId {
        let (key, kind) = self.bare(key);
        if let Some(&known) = self.concepts.get(&key) {
            return known;
        }
        let concept = self.terms[key.concept];
        let (shape, parts) = match (kind, Label::of(&self.terms.vocabulary, key.concept)) {
            (Some(Type::Alpha), _) => (Shape::Matrix, self.flatten(&[key], Type::Alpha)),
            (Some(Type::Beta), _) => (Shape::Clause, self.flatten(&[key], Type::Beta)),
            (_, Label::Some(role) | Label::All(role)) => {
                let filler = |concept| deep(|| self.copy(Key { of: None, concept, ..key }));
                let shape = if kind == Some(Type::Gamma) { Shape::Every(role) } else { Shape::Witness(role) };
                (shape, concept.parts().map(filler).collect())
            }
            (_, label @ (Label::Top | Label::Bottom)) => {
                (Shape::Constant { closes: label.closes(key.polarity) }, SmallVec::new())
            }
            _ => (Shape::Literal, SmallVec::new()),
        };
        let id = self.add(shape, key.of, parts);
        self[id].key = Some(key);
        self.concepts.insert(key, id);
        let complement = self.concepts.get(&Key { polarity: key.polarity.flip(), ..key });
        match (shape, complement) {
            (Shape::Constant { closes: true }, _) => _ = self.close(&[id], Move::Constant(id)),
            (Shape::Literal, Some(&other)) => _ = self.close(&[id, other], Move::Connection(id, other)),
            _ => {}
        }
        id
    }

    /// The same concept, said of another individual.
    pub fn copy_at(&mut self, part: PartId, of: Option<IndividualId>) -> PartId {
        self[part].key.filter(|key| key.of != of).map_or(part, |key| self.copy(Key { of, ..key }))
    }

    /// The nearest concepts below these that are neither negations nor of this type, left to right.
    fn flatten(&mut self, keys: &[Key], joins: Type) -> SmallVec<[PartId; 2]> {
        let (mut found, mut pending) = (SmallVec::new(), Vec::from_iter(keys.iter().rev().copied()));
        while let Some((key, kind)) = pending.pop().map(|key| self.bare(key)) {
            match kind == Some(joins) {
                true => pending.extend(self.terms[key.concept].parts().rev().map(|concept| Key { concept, ..key })),
                false => found.push(deep(|| self.copy(key))),
            }
        }
        found
    }

    fn add(&mut self, shape: Shape, of: Option<IndividualId>, parts: SmallVec<[PartId; 2]>) -> PartId {
        let (id, mut closed) = (PartId(self.parts.len() as u32), None);
        if matches!(shape, Shape::Matrix | Shape::Clause | Shape::Axiom { .. } | Shape::Parent(_)) {
            for &part in &parts {
                if self[part].within.last() != Some(&id) {
                    self[part].within.push(id);
                }
                closed = closed.or(self[part].closed.filter(|_| shape == Shape::Matrix));
            }
        }
        let (within, closes) = Default::default();
        self.parts.push(Part { shape, of, key: None, parts, within, closes, closed, links: 0 });
        id
    }

    /// A part that is no concept, which `parts` makes the parts of if it is new.
    pub fn other(
        &mut self,
        shape: Shape,
        of: Option<IndividualId>,
        parts: impl FnOnce(&mut Self) -> SmallVec<[PartId; 2]>,
    ) -> PartId {
        self.find_other(shape, of).unwrap_or_else(|| {
            let parts = parts(self);
            let id = self.add(shape, of, parts);
            self.others.insert((shape, of), id);
            id
        })
    }

    /// The clause of the axiom `sub ⊑ sup` at an individual.
    pub fn axiom(&mut self, shape: Shape, [sub, sup]: [ConceptId; 2], of: Option<IndividualId>) -> PartId {
        let sides =
            [Key { of, concept: sub, polarity: Polarity::Zero }, Key { of, concept: sup, polarity: Polarity::One }];
        let parts = self.flatten(&sides, Type::Beta);
        self.add(shape, of, parts)
    }

    /// The clause in which the individual `of` is the value of a γ restriction at its witness of `role`.
    pub fn parent(&mut self, gamma: PartId, role: RoleId, of: Option<IndividualId>) -> PartId {
        let fresh = self.len();
        let up = self.other(Shape::Up(gamma), None, |_| SmallVec::new());
        if up.index() >= fresh {
            self.close(&[up, gamma], Move::Up(gamma));
        }
        self.other(Shape::Parent(gamma), of, |matrix| {
            let guard = matrix.other(Shape::Guard(role, gamma), of, |_| SmallVec::from_slice(&[up]));
            SmallVec::from_buf([matrix.copy_at(matrix[gamma].parts[0], of), guard])
        })
    }

    /// The first link of a role axiom with this chain, for a γ restriction.
    pub fn link(&mut self, gamma: PartId, chain: &[RoleId]) -> PartId {
        let Some(key) = self[gamma].key else { return gamma };
        let mut part = self[gamma].parts[0];
        let mut concept = self.terms[key.concept].parts().next().expect("a restriction has a filler");
        for (number, &role) in chain.iter().enumerate().rev() {
            let every = key.polarity == Polarity::One;
            concept = if every { self.terms.all(role, concept) } else { self.terms.some(role, concept) };
            let (fresh, links) = (self.len(), self[part].links + 1);
            part = self.copy(Key { of: key.of.filter(|_| number == 0), concept, ..key });
            if part.index() >= fresh {
                self[part].links = links;
            }
        }
        part
    }

    fn close(&mut self, parts: &[PartId], step: Move) -> LemmaId {
        let step = self.lemmata.make(step);
        self.learn(parts, step)
    }

    /// Keeps a lemma: every path that has these parts is closed. The last two are watched.
    pub fn learn(&mut self, parts: &[PartId], step: MoveId) -> LemmaId {
        let lemma = self.lemmata.add(parts, step);
        match *parts {
            [by] => {
                let matrices = self[by].within.iter().filter(|&&outer| self[outer].shape == Shape::Matrix);
                for part in Vec::from_iter(matrices.copied().chain([by])) {
                    self[part].closed.get_or_insert(Closure { lemma, by });
                }
            }
            [first, second] => {
                self[first].closes.push(Closure { lemma, by: second });
                self[second].closes.push(Closure { lemma, by: first });
            }
            _ => {}
        }
        lemma
    }
}
