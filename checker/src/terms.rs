//! Names, concepts and axioms.
//!
//! Terms are shared: a concept is a row of a table, and refers to its parts by their row numbers. A part always has a
//! lower number than the whole, so one pass in table order replaces every recursion.

use serde::{Deserialize, Serialize};

macro_rules! handles {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub u32);

        impl $name {
            /// The handle of row `index`. The limit on file size keeps every table far below 2³² rows.
            pub fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("a table has fewer than 2³² rows"))
            }

            /// The row that this handle names.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

handles! {
    /// A row of [`Vocabulary::classes`].
    ClassId;
    /// A row of [`Vocabulary::roles`].
    RoleId;
    /// A row of [`Vocabulary::individuals`].
    IndividualId;
    /// A row of [`Vocabulary::concepts`].
    ConceptId;
    /// A row of a list of axioms.
    AxiomId;
    /// A row of a list of proof steps.
    StepId;
    /// A row of a list of models.
    ModelId;
    /// An element of a model's domain.
    ElementId;
}

/// The name of a class, role or individual.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Name {
    /// What identifies it: an IRI, or its name in an `.alc` file.
    pub id: String,
    /// What to show in place of `id`.
    #[serde(default)]
    pub label: Option<String>,
}

impl Name {
    /// The name for people to read. It is a user's text, and may hold any character.
    pub fn shown(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.id)
    }
}

/// One row of the table of concepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Concept {
    /// `⊤`
    Top,
    /// `⊥`
    Bottom,
    /// A named class.
    Class(ClassId),
    /// `★`, a class that no axiom or claim may mention. What is proved of it holds of every set, which is how a
    /// sequent can speak of a role.
    Marker,
    /// `¬C`
    Not(ConceptId),
    /// `C ⊓ D`
    And(ConceptId, ConceptId),
    /// `C ⊔ D`
    Or(ConceptId, ConceptId),
    /// `∃r.C`
    Some(RoleId, ConceptId),
    /// `∀r.C`
    All(RoleId, ConceptId),
}

impl Concept {
    /// The direct subconcepts, left to right.
    pub fn parts(self) -> impl DoubleEndedIterator<Item = ConceptId> {
        let parts = match self {
            Self::Top | Self::Bottom | Self::Class(_) | Self::Marker => [None, None],
            Self::Not(c) | Self::Some(_, c) | Self::All(_, c) => [Some(c), None],
            Self::And(c, d) | Self::Or(c, d) => [Some(c), Some(d)],
        };
        parts.into_iter().flatten()
    }
}

/// A statement of an ontology, and equally a query or a claim.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Axiom {
    /// `C ⊑ D`
    Sub(ConceptId, ConceptId),
    /// `C ≡ D`
    Equiv(ConceptId, ConceptId),
    /// `a : C`
    Member(IndividualId, ConceptId),
    /// `r(a, b)`
    Related(RoleId, IndividualId, IndividualId),
    /// `r₁ ∘ … ∘ rₙ ⊑ s`, with n ≥ 1. Transitivity is `r ∘ r ⊑ r`.
    SubRole(Vec<RoleId>, RoleId),
    /// `r ≡ s`
    EquivRoles(RoleId, RoleId),
}

impl Axiom {
    /// The concepts that stand at the top of the axiom.
    pub fn concepts(&self) -> impl Iterator<Item = ConceptId> + use<> {
        let concepts = match *self {
            Self::Sub(c, d) | Self::Equiv(c, d) => [Some(c), Some(d)],
            Self::Member(_, c) => [Some(c), None],
            Self::Related(..) | Self::SubRole(..) | Self::EquivRoles(..) => [None, None],
        };
        concepts.into_iter().flatten()
    }

    /// The roles that stand at the top of the axiom.
    pub fn roles(&self) -> Vec<RoleId> {
        match self {
            Self::Sub(..) | Self::Equiv(..) | Self::Member(..) => Vec::new(),
            Self::Related(r, ..) => vec![*r],
            Self::SubRole(chain, s) => chain.iter().chain([s]).copied().collect(),
            Self::EquivRoles(r, s) => vec![*r, *s],
        }
    }

    /// The individuals of an assertion.
    pub fn individuals(&self) -> impl Iterator<Item = IndividualId> + use<> {
        let individuals = match *self {
            Self::Member(a, _) => [Some(a), None],
            Self::Related(_, a, b) => [Some(a), Some(b)],
            Self::Sub(..) | Self::Equiv(..) | Self::SubRole(..) | Self::EquivRoles(..) => [None, None],
        };
        individuals.into_iter().flatten()
    }
}

/// The tables that every handle points into.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Vocabulary {
    /// The named classes.
    pub classes: Vec<Name>,
    /// The roles.
    pub roles: Vec<Name>,
    /// The individuals.
    pub individuals: Vec<Name>,
    /// The concepts, each after its parts.
    pub concepts: Vec<Concept>,
}

impl std::ops::Index<ConceptId> for Vocabulary {
    type Output = Concept;

    fn index(&self, id: ConceptId) -> &Concept {
        &self.concepts[id.index()]
    }
}
