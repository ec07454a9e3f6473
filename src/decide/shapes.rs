//! Each concept as a literal, and what each literal says once its negations are pushed in.
//!
//! `¬C` is the negation of the literal of `C`, and `∀r.C` that of `∃r.¬C`. Every other concept is its own variable.

use alcert_checker::data::{AxiomId, ClassId, Concept, ConceptId, RoleId};
use rustc_hash::FxHashMap;

use super::literal::Lit;
use crate::syntax::terms::Terms;

/// What a literal says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// A class, affirmed or denied.
    Class(ClassId),
    /// The marker, affirmed or denied.
    Marker,
    True,
    False,
    Both(Lit, Lit),
    Either(Lit, Lit),
    /// Some successor satisfies the literal.
    Some(RoleId, Lit),
    /// Every successor satisfies the literal.
    All(RoleId, Lit),
    /// A class that only abbreviates this concept, by this axiom; or its denial.
    Defined(ConceptId, AxiomId),
    /// A least fixpoint that stands for the paths of a left-recursive role chain; or its denial. See `chains`.
    Star,
}

/// How well the truth of a literal can be noticed from below, by rules that wait for a class or an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Notice {
    /// By Horn clauses.
    Horn,
    /// By clauses that have choices, but also guards.
    Guarded,
    /// Only by a choice at every element.
    Never,
}

#[derive(Debug, Default)]
pub(super) struct Shapes {
    lits: Vec<Lit>,
    /// For each variable, the shape of its positive literal.
    shapes: Vec<Shape>,
    /// For each concept, how it and its negation can be noticed.
    notices: Vec<[Notice; 2]>,
    definitions: FxHashMap<ClassId, (ConceptId, AxiomId)>,
}

/// `¬c`, without a double negation.
pub(super) fn complement(terms: &mut Terms, c: ConceptId) -> ConceptId {
    if let Concept::Not(inner) = terms[c] { inner } else { terms.not(c) }
}

impl Shapes {
    /// A table in which these classes abbreviate their definitions.
    pub fn new(definitions: FxHashMap<ClassId, (ConceptId, AxiomId)>) -> Self {
        Self { definitions, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.lits.len()
    }

    /// Takes in the concepts that have been added since the last call.
    pub fn extend(&mut self, terms: &mut Terms) {
        use Notice::{Guarded, Horn, Never};
        let both = |a: Notice, b: Notice| if a.min(b) == Never { Never } else { a.max(b).min(Guarded) };
        while self.len() < terms.vocabulary.concepts.len() {
            let id = ConceptId::new(self.len());
            let (own, lit, notice) = (Lit::of(id), |c| self.lit(c), |c: ConceptId| self.notices[c.index()]);
            let (lit, shape, notices) = match terms[id] {
                Concept::Top => (own, Shape::True, [Horn; 2]),
                Concept::Bottom => (own, Shape::False, [Horn; 2]),
                Concept::Marker => (own, Shape::Marker, [Horn, Never]),
                Concept::Class(class) => match self.definitions.get(&class) {
                    Some(&(body, axiom)) => (own, Shape::Defined(body, axiom), [Never; 2]),
                    None => (own, Shape::Class(class), [Horn, Never]),
                },
                Concept::And(a, b) if terms[a] == Concept::Marker => (own, Shape::Star, [notice(b)[0], Never]),
                Concept::And(a, b) => {
                    let (p, q) = (notice(a), notice(b));
                    (own, Shape::Both(lit(a), lit(b)), [both(p[0], q[0]), p[1].max(q[1])])
                }
                Concept::Or(a, b) => {
                    let (p, q) = (notice(a), notice(b));
                    (own, Shape::Either(lit(a), lit(b)), [p[0].max(q[0]), both(p[1], q[1])])
                }
                Concept::Some(r, c) => (own, Shape::Some(r, lit(c)), [notice(c)[0], Never]),
                // These two are no variables, so their shape is never asked for.
                Concept::Not(c) => (!lit(c), Shape::Marker, [notice(c)[1], notice(c)[0]]),
                Concept::All(r, c) => {
                    let filler = complement(terms, c);
                    (!Lit::of(terms.some(r, filler)), Shape::Marker, [Never, notice(c)[1]])
                }
                _ => unreachable!("only ALC comes here"),
            };
            self.lits.push(lit);
            self.shapes.push(shape);
            self.notices.push(notices);
        }
    }

    pub fn lit(&self, concept: ConceptId) -> Lit {
        self.lits[concept.index()]
    }

    #[inline]
    pub fn shape(&self, lit: Lit) -> Shape {
        match (self.shapes[lit.variable()], lit.is_positive()) {
            (Shape::True, false) => Shape::False,
            (Shape::False, false) => Shape::True,
            (Shape::Both(a, b), false) => Shape::Either(!a, !b),
            (Shape::Either(a, b), false) => Shape::Both(!a, !b),
            (Shape::Some(r, filler), false) => Shape::All(r, !filler),
            (shape, _) => shape,
        }
    }

    /// The role of a quantified literal, and what it says of a successor.
    #[inline]
    pub fn modal(&self, lit: Lit) -> (RoleId, Lit) {
        match self.shape(lit) {
            Shape::Some(r, filler) | Shape::All(r, filler) => (r, filler),
            _ => unreachable!("the literal is quantified"),
        }
    }

    /// The class that the literal affirms.
    #[inline]
    pub fn class(&self, lit: Lit) -> Option<ClassId> {
        match self.shapes[lit.variable()] {
            Shape::Class(class) if lit.is_positive() => Some(class),
            _ => None,
        }
    }

    pub fn notice(&self, lit: Lit) -> Notice {
        self.notices[lit.variable()][usize::from(!lit.is_positive())]
    }
}
