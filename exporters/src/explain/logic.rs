//! Concepts as a reader takes them.
//!
//! To a reader `¬¬C` is `C`, `¬∃r.C` is `∀r.¬C` and `⊤ ⊓ C` is `C`, and a step between the two is bookkeeping. So each
//! concept becomes a signed node built from `⊓`, `∃` and `≥` alone, and such steps vanish.

use std::ops::Not;

use alcert_checker::data::{
    ClassId, Concept, ConceptId, Formula, IndividualId, RDFS_LITERAL, Range, RangeId, RoleId, Vocabulary,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// A node, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Literal(u32);

impl Literal {
    pub const TOP: Self = Self(0);
    pub const BOTTOM: Self = Self(1);

    pub fn positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn unsigned(self) -> Self {
        Self(self.0 & !1)
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A literal, said of an individual or of the anonymous subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Fact {
    pub subject: Option<IndividualId>,
    pub literal: Literal,
}

impl Fact {
    pub fn anonymous(literal: Literal) -> Self {
        Self { subject: None, literal }
    }

    pub fn with(self, literal: Literal) -> Self {
        Self { literal, ..self }
    }

    pub fn unsigned(self) -> Self {
        self.with(self.literal.unsigned())
    }
}

impl Not for Fact {
    type Output = Self;

    fn not(self) -> Self {
        self.with(!self.literal)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Top,
    Class(ClassId),
    Marker,
    And(Literal, Literal),
    Some(RoleId, Literal),
    /// With a number of two or more.
    AtLeast(u32, RoleId, Literal),
    One(IndividualId),
    Itself,
    Via(RoleId),
    /// A range other than that of all values, which is `Top`.
    Data(RangeId),
}

struct Row {
    node: Node,
    /// The first concept that came to this node or to its negation.
    origin: ConceptId,
    /// How many names it has when written out.
    size: u16,
    /// How deep its quantifiers nest.
    depth: u16,
}

/// The literal of every concept of a vocabulary.
pub(super) struct Logic {
    rows: Vec<Row>,
    literals: Vec<Literal>,
}

fn is_range(terms: &Vocabulary, mut concept: ConceptId) -> bool {
    while let Concept::Not(part) | Concept::And(part, _) | Concept::Or(part, _) = terms[concept] {
        concept = part;
    }
    matches!(terms[concept], Concept::Data(_))
}

impl Logic {
    pub fn new(terms: &Vocabulary) -> Self {
        let top = Row { node: Node::Top, origin: ConceptId(0), size: 0, depth: 0 };
        let mut logic = Self { rows: vec![top], literals: Vec::with_capacity(terms.concepts.len()) };
        let mut index = FxHashMap::default();
        for &concept in &terms.concepts {
            let of = |c: ConceptId| logic.of(c);
            let literal = match concept {
                Concept::Top => Literal::TOP,
                Concept::Bottom => Literal::BOTTOM,
                Concept::Not(c) => !of(c),
                Concept::Class(class) => logic.intern(Node::Class(class), &mut index),
                Concept::Marker => logic.intern(Node::Marker, &mut index),
                Concept::And(c, d) => logic.intern(Node::And(of(c), of(d)), &mut index),
                Concept::Or(c, d) => !logic.intern(Node::And(!of(c), !of(d)), &mut index),
                Concept::Some(r, c) => logic.intern(Node::Some(r, of(c)), &mut index),
                Concept::All(r, c) => !logic.intern(Node::Some(r, !of(c)), &mut index),
                // There is no end of values, whereas there may be of things.
                Concept::AtLeast(_, RoleId::UNIVERSAL, c) if of(c) == Literal::TOP && is_range(terms, c) => {
                    Literal::TOP
                }
                Concept::AtLeast(n, r, c) => logic.intern(Node::AtLeast(n, r, of(c)), &mut index),
                Concept::One(a) => logic.intern(Node::One(a), &mut index),
                Concept::Itself => logic.intern(Node::Itself, &mut index),
                Concept::Via(r) => logic.intern(Node::Via(r), &mut index),
                Concept::Data(range) => match &terms.ranges[range.index()] {
                    Range::Datatype(iri, facets) if iri == RDFS_LITERAL && facets.is_empty() => Literal::TOP,
                    _ => logic.intern(Node::Data(range), &mut index),
                },
            };
            logic.literals.push(literal);
        }
        logic
    }

    fn intern(&mut self, node: Node, index: &mut FxHashMap<Node, Literal>) -> Literal {
        let (size, depth) = match node {
            Node::And(Literal::BOTTOM, _) | Node::And(_, Literal::BOTTOM) | Node::Some(_, Literal::BOTTOM) => {
                return Literal::BOTTOM;
            }
            Node::AtLeast(_, _, Literal::BOTTOM) => return Literal::BOTTOM,
            Node::And(Literal::TOP, a) | Node::And(a, Literal::TOP) => return a,
            Node::And(a, b) if a == b => return a,
            Node::And(a, b) if a == !b => return Literal::BOTTOM,
            Node::And(a, b) => {
                (self.row(a).size.saturating_add(self.row(b).size), self.row(a).depth.max(self.row(b).depth))
            }
            Node::Some(_, a) | Node::AtLeast(_, _, a) => {
                (self.row(a).size.saturating_add(1), self.row(a).depth.saturating_add(1))
            }
            Node::Top | Node::Class(_) | Node::Marker | Node::One(_) | Node::Data(_) => (1, 0),
            Node::Itself | Node::Via(_) => (1, 0),
        };
        *index.entry(node).or_insert_with(|| {
            self.rows.push(Row { node, origin: ConceptId::new(self.literals.len()), size, depth });
            Literal(2 * ConceptId::new(self.rows.len() - 1).0)
        })
    }

    fn row(&self, literal: Literal) -> &Row {
        &self.rows[literal.0 as usize / 2]
    }

    pub fn of(&self, concept: ConceptId) -> Literal {
        self.literals[concept.index()]
    }

    pub fn fact(&self, formula: Formula) -> Fact {
        Fact { subject: formula.subject(), literal: self.of(formula.concept()) }
    }

    /// The node, whatever the sign.
    pub fn node(&self, literal: Literal) -> Node {
        self.row(literal).node
    }

    /// The number, role and filler of `≥n r.C` or `∃r.C`, whatever the sign.
    pub fn counted(&self, literal: Literal) -> Option<(u32, RoleId, Literal)> {
        match self.node(literal) {
            Node::Some(role, filler) => Some((1, role, filler)),
            Node::AtLeast(n, role, filler) => Some((n, role, filler)),
            _ => None,
        }
    }

    pub fn size(&self, literal: Literal) -> usize {
        self.row(literal).size.into()
    }

    pub fn depth(&self, literal: Literal) -> usize {
        self.row(literal).depth.into()
    }

    /// A concept of the vocabulary, and whether the literal is that concept or its negation. Not for `⊤` or `⊥`.
    pub fn origin(&self, literal: Literal) -> (ConceptId, bool) {
        let origin = self.row(literal).origin;
        (origin, self.of(origin) == literal)
    }

    /// The parts of a conjunction, left to right and each once. `⊤` has none, and any other literal is its only part.
    pub fn conjuncts(&self, literal: Literal) -> Vec<Literal> {
        let (mut parts, mut pending, mut seen) = (Vec::new(), vec![literal], FxHashSet::default());
        while let Some(next) = pending.pop() {
            match self.node(next) {
                _ if next == Literal::TOP || !seen.insert(next) => {}
                Node::And(a, b) if next.positive() => pending.extend([b, a]),
                _ => parts.push(next),
            }
        }
        parts
    }

    /// Likewise for a disjunction.
    pub fn disjuncts(&self, literal: Literal) -> Vec<Literal> {
        self.conjuncts(!literal).into_iter().map(Not::not).collect()
    }

    pub fn is_conjunction(&self, literal: Literal) -> bool {
        literal.positive() && matches!(self.node(literal), Node::And(..))
    }

    pub fn is_disjunction(&self, literal: Literal) -> bool {
        self.is_conjunction(!literal)
    }
}
