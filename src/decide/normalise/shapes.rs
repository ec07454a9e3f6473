//! Each concept as a literal, and what each literal says once its negations are pushed in.
//!
//! `¬C` is the negation of the literal of `C`, and `∀r.C` that of `∃r.¬C`. Every other concept is its own variable.

use alcert_checker::data::{AxiomId, ClassId, Concept, ConceptId, IndividualId, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::decide::solver::Lit;
use crate::syntax::terms::Terms;

/// What a literal says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::decide) enum Shape {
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
    /// So many successors, two or more, satisfy the literal.
    AtLeast(u32, RoleId, Lit),
    /// No more than so many successors, one or more, satisfy the literal.
    AtMost(u32, RoleId, Lit),
    /// A nominal, affirmed or denied.
    One(IndividualId),
    /// That the edge which leads here is a loop, affirmed or denied.
    Itself,
    /// That the edge which leads here has this role, affirmed or denied.
    Via(RoleId),
    /// A data range, affirmed or denied.
    Data,
    /// A class that only abbreviates this concept, by this axiom; or its denial.
    Defined(ConceptId, AxiomId),
    /// A least fixpoint that stands for the paths of a left-recursive role chain; or its denial. See `chains`.
    Star,
}

/// How well the truth of a literal can be noticed from below, by rules that wait for a class or an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::decide) enum Notice {
    /// By Horn clauses.
    Horn,
    /// By clauses that have choices, but also guards.
    Guarded,
    /// Only by a choice at every element.
    Never,
}

#[derive(Clone, Debug, Default)]
pub(in crate::decide) struct Shapes {
    lits: Vec<Lit>,
    /// For each variable, the shape of its positive literal.
    shapes: Vec<Shape>,
    /// For each concept, how it and its negation can be noticed.
    notices: Vec<[Notice; 2]>,
    definitions: FxHashMap<ClassId, (ConceptId, AxiomId)>,
}

/// `¬c`, without a double negation.
pub(in crate::decide) fn complement(terms: &mut Terms, c: ConceptId) -> ConceptId {
    if let Concept::Not(inner) = terms[c] { inner } else { terms.not(c) }
}

/// What the name of a star starts with. No statement can have it.
pub(super) fn star_tag(terms: &mut Terms) -> ConceptId {
    let marker = terms.intern(Concept::Marker);
    terms.or(marker, marker)
}

/// The concept that a literal says.
pub(in crate::decide) fn written(terms: &mut Terms, lit: Lit) -> ConceptId {
    if lit.is_positive() { lit.concept() } else { terms.not(lit.concept()) }
}

/// The conjunction of some literals, nested to the right.
pub(in crate::decide) fn conjunction(terms: &mut Terms, lits: &[Lit]) -> ConceptId {
    let parts = Vec::from_iter(lits.iter().map(|&lit| written(terms, lit)));
    parts.into_iter().rev().reduce(|rest, part| terms.and(part, rest)).unwrap_or_else(|| terms.top())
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
                Concept::One(a) => (own, Shape::One(a), [Horn, Never]),
                Concept::Itself => (own, Shape::Itself, [Horn, Never]),
                Concept::Via(r) => (own, Shape::Via(r), [Never; 2]),
                Concept::Data(_) => (own, Shape::Data, [Horn; 2]),
                Concept::AtLeast(n, r, c) => (own, Shape::AtLeast(n, r, lit(c)), [Never; 2]),
                Concept::And(a, b) if matches!(terms[a], Concept::Or(p, q) if p == q && terms[p] == Concept::Marker) => {
                    (own, Shape::Star, [notice(b)[0], Never])
                }
                Concept::Some(r, c) if r.is_data() || r == RoleId::UNIVERSAL => {
                    (own, Shape::Some(r, lit(c)), [Horn, Never])
                }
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
            (Shape::AtLeast(n, r, filler), false) => Shape::AtMost(n - 1, r, filler),
            (shape, _) => shape,
        }
    }

    /// The role of a quantified literal, and what it says of a successor.
    #[inline]
    pub fn modal(&self, lit: Lit) -> (RoleId, Lit) {
        match self.shape(lit) {
            Shape::Some(r, filler) | Shape::All(r, filler) | Shape::AtLeast(_, r, filler) => (r, filler),
            _ => unreachable!("the literal is quantified"),
        }
    }

    /// Whether the literal speaks of the edge that leads to an element, and not of the element.
    #[inline]
    pub fn is_about_edge(&self, lit: Lit) -> bool {
        matches!(self.shapes[lit.variable()], Shape::Itself | Shape::Via(_))
    }

    /// The literals that are left when all conjunctions are taken apart, as a set, without `⊤`.
    pub fn conjuncts(&self, lit: Lit) -> Vec<Lit> {
        let (mut pending, mut found, mut seen) = (vec![lit], Vec::new(), FxHashSet::default());
        while let Some(next) = pending.pop() {
            match self.shape(next) {
                Shape::Both(a, b) => pending.extend([a, b].into_iter().filter(|_| !seen.contains(&next))),
                Shape::True => {}
                _ => found.push(next),
            }
            if pending.len() > 1 {
                seen.insert(next);
            }
        }
        found.sort_unstable();
        found.dedup();
        found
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
