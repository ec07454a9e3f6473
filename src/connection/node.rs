//! The nodes of a formula tree: positions, labels, polarities and types.

use std::fmt;

use alcert_checker::data::{AxiomId, ClassId, Concept, ConceptId, IndividualId, RoleId, Vocabulary};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

/// The paper's `a₀`, `a₁`, …
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Position(pub u32);

impl Position {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a{}", self.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    Entails,
    Sub,
    Equiv,
    And,
    Or,
    Not,
    Some(RoleId),
    All(RoleId),
    Top,
    Bottom,
    Marker,
    Class(ClassId),
    /// Never an inverse: the leaf of `r⁻(x, y)` is `r(y, x)`.
    Role(RoleId),
    /// A concept that the method does not look into, and so treats as a name.
    Atom(ConceptId),
    /// An axiom that the method does not look into. Nothing connects to it.
    Statement,
}

impl Label {
    /// The label of a concept in a statement, or in the sequent of a query.
    pub fn of(terms: &Vocabulary, concept: ConceptId) -> Self {
        // `Self` and `via r` speak of the edge, so a filler that has them says nothing of its witness alone.
        let on_edge = |c: ConceptId| matches!(terms[c], Concept::Itself | Concept::Via(_));
        let opens = |role: RoleId, c: ConceptId| {
            let c = if let Concept::Not(inner) = terms[c] { inner } else { c };
            role != RoleId::UNIVERSAL && !role.is_data() && !on_edge(c)
        };
        match terms[concept] {
            Concept::Top => Self::Top,
            Concept::Bottom => Self::Bottom,
            Concept::Marker => Self::Marker,
            Concept::Class(class) => Self::Class(class),
            Concept::Not(_) => Self::Not,
            Concept::And(..) => Self::And,
            Concept::Or(..) => Self::Or,
            Concept::Some(role, c) if opens(role, c) => Self::Some(role),
            Concept::All(role, c) if opens(role, c) => Self::All(role),
            Concept::Some(..) | Concept::All(..) | Concept::AtLeast(..) | Concept::One(_) => Self::Atom(concept),
            Concept::Itself | Concept::Via(_) | Concept::Data(_) => Self::Atom(concept),
        }
    }

    /// The paper's table of types. Leaves have none.
    pub fn kind(self, polarity: Polarity) -> Option<Type> {
        use Polarity::{One, Zero};
        Some(match (self, polarity) {
            (Self::And, One) | (Self::Or, Zero) | (Self::Not | Self::Equiv, _) => Type::Alpha,
            (Self::And, Zero) | (Self::Or, One) => Type::Beta,
            (Self::Sub, Zero) | (Self::Entails, _) => Type::AlphaPrime,
            (Self::Sub, One) => Type::BetaPrime,
            (Self::All(_), One) | (Self::Some(_), Zero) => Type::Gamma,
            (Self::All(_), Zero) | (Self::Some(_), One) => Type::Delta,
            (Self::Top | Self::Bottom | Self::Marker | Self::Class(_), _) => return None,
            (Self::Role(_) | Self::Atom(_) | Self::Statement, _) => return None,
        })
    }

    /// Whether it is `⊤⁰` or `⊥¹`, which closes a path with no partner.
    pub fn closes(self, polarity: Polarity) -> bool {
        matches!((self, polarity), (Self::Top, Polarity::Zero) | (Self::Bottom, Polarity::One))
    }
}

/// What a node says, wherever it stands: a concept with a polarity, of a named individual or the anonymous one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Key {
    pub of: Option<IndividualId>,
    pub concept: ConceptId,
    pub polarity: Polarity,
}

/// What is to be shown has polarity 0, and what is assumed has polarity 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Polarity {
    Zero,
    One,
}

impl Polarity {
    pub fn flip(self) -> Self {
        if self == Self::Zero { Self::One } else { Self::Zero }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Alpha,
    AlphaPrime,
    Beta,
    BetaPrime,
    Gamma,
    Delta,
}

/// What a node speaks of, before any substitution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    /// The arbitrary individual of the query, the paper's `a`.
    Subject,
    Named(IndividualId),
    /// The variable of a β′ or γ node, or the witness of a δ node.
    Of(Position),
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub label: Label,
    pub polarity: Polarity,
    pub parent: Option<Position>,
    /// For a quantifier, its role and then its filler.
    pub children: SmallVec<[Position; 2]>,
    pub subject: Argument,
    /// The second argument of a role.
    pub object: Option<Argument>,
    /// The nearest β′ or γ node on the way to the root.
    pub scope: Option<Position>,
    /// The axiom that the node is part of.
    pub axiom: Option<AxiomId>,
    /// The concept that the node stands for. Roles, role axioms and statements have none.
    pub concept: Option<ConceptId>,
    /// Whether an odd number of negations precede it. Formulas never change sides, so it then stands negated.
    pub negated: bool,
}

impl Node {
    pub fn kind(&self) -> Option<Type> {
        self.label.kind(self.polarity)
    }

    /// Whether it is a concept of type α, whose children are on every path that it is on.
    pub fn is_transparent(&self) -> bool {
        self.concept.is_some() && self.kind() == Some(Type::Alpha)
    }

    /// The individual that it names as its subject.
    pub fn named(&self) -> Option<IndividualId> {
        if let Argument::Named(individual) = self.subject { Some(individual) } else { None }
    }

    /// Whether it is of type β′ or γ, and so may be copied.
    pub fn is_variable(&self) -> bool {
        matches!(self.kind(), Some(Type::BetaPrime | Type::Gamma))
    }

    pub fn closes(&self) -> bool {
        self.label.closes(self.polarity)
    }

    /// The role of a quantifier or of a role's leaf.
    pub fn role(&self) -> Option<RoleId> {
        match self.label {
            Label::Some(role) | Label::All(role) | Label::Role(role) => Some(role),
            _ => None,
        }
    }

    /// Its subject and, for a role, its object.
    pub fn arguments(&self) -> impl Iterator<Item = Argument> + use<> {
        [self.subject].into_iter().chain(self.object)
    }
}
