//! Names, concepts and axioms.
//!
//! Terms are shared: a concept is a row of a table, and refers to its parts by their row numbers. A part always has a
//! lower number than the whole, so one pass in table order replaces every recursion.

use serde::{Deserialize, Serialize};

use crate::outline::table;
use crate::role::RoleId;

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
    /// A row of [`Vocabulary::ranges`].
    RangeId;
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

    /// Whether it is the name of an anonymous individual, which no key or rule is about.
    pub fn is_blank(&self) -> bool {
        self.id.starts_with("_:")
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
    /// `≥n r.C`, with n ≥ 2. `≥1 r.C` is written `∃r.C`, and `≤n r.C` is written `¬≥n+1 r.C`.
    AtLeast(u32, RoleId, ConceptId),
    /// `{a}`
    One(IndividualId),
    /// `Self`: under a quantifier, the very thing from which the quantifier starts. A statement has it only in `∃r.Self`.
    Itself,
    /// `via r`: under a quantifier, whatever `r` leads to from where the quantifier starts. No statement has it.
    Via(RoleId),
    /// A set of data values. `¬`, `⊓` and `⊔` combine these too.
    Data(RangeId),
}

impl Concept {
    /// The direct subconcepts, left to right.
    pub fn parts(self) -> impl DoubleEndedIterator<Item = ConceptId> {
        let parts = match self {
            Self::Top | Self::Bottom | Self::Class(_) | Self::Marker => [None, None],
            Self::One(_) | Self::Itself | Self::Via(_) | Self::Data(_) => [None, None],
            Self::Not(c) | Self::Some(_, c) | Self::All(_, c) | Self::AtLeast(_, _, c) => [Some(c), None],
            Self::And(c, d) | Self::Or(c, d) => [Some(c), Some(d)],
        };
        parts.into_iter().flatten()
    }

    /// The role that stands at the top of the concept.
    pub fn role(self) -> Option<RoleId> {
        match self {
            Self::Some(r, _) | Self::All(r, _) | Self::AtLeast(_, r, _) | Self::Via(r) => Some(r),
            Self::Top | Self::Bottom | Self::Class(_) | Self::Marker | Self::One(_) | Self::Itself => None,
            Self::Not(_) | Self::And(..) | Self::Or(..) | Self::Data(_) => None,
        }
    }

    /// `≥n r.C`, for n ≥ 1.
    pub fn at_least(n: u32, role: RoleId, filler: ConceptId) -> Self {
        if n == 1 { Self::Some(role, filler) } else { Self::AtLeast(n, role, filler) }
    }

    /// The parts of `≥n r.C`, or of `∃r.C` with 1 for n.
    pub fn counted(self) -> Option<(u32, RoleId, ConceptId)> {
        match self {
            Self::Some(role, filler) => Some((1, role, filler)),
            Self::AtLeast(n, role, filler) => Some((n, role, filler)),
            _ => None,
        }
    }
}

/// A data value as it is written.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Literal {
    /// The lexical form.
    pub text: String,
    /// The datatype's IRI. With a language it is `rdf:langString`.
    pub datatype: String,
    /// The language tag.
    #[serde(default)]
    pub language: Option<String>,
}

/// One row of the table of data ranges.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Range {
    /// The values of the datatype with this IRI that meet these facets, each an IRI with its bound.
    Datatype(String, #[serde(deserialize_with = "table")] Vec<(String, Literal)>),
    /// `{v}`
    Value(Literal),
    /// `{v}` for a value of which nothing is known. It stands for a variable in the proof of a key or rule.
    Any(u32),
}

/// What an atom of a rule is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Argument {
    /// A variable, numbered from 0. It stands for a named individual or, in the place of a value, for any value.
    Variable(u32),
    /// An individual.
    Individual(IndividualId),
    /// A row that is a [`Range::Value`].
    Value(RangeId),
}

/// How a built-in compares two values. `>` and `≥` are written with the arguments exchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Comparison {
    /// `=`
    Equal,
    /// `≠`
    Unequal,
    /// `<`
    Less,
    /// `≤`
    LessOrEqual,
}

/// A part of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Atom {
    /// `C(x)`, or in a body `R(v)` for a data range.
    Member(Argument, ConceptId),
    /// `r(x, y)`, or `p(x, v)` for a data role.
    Related(RoleId, Argument, Argument),
    /// `x = y`, of individuals.
    Same(Argument, Argument),
    /// `x ≠ y`, of individuals.
    Different(Argument, Argument),
    /// A comparison of values, in a body.
    Compare(Comparison, Argument, Argument),
}

/// A DL-safe rule. Each variable for a value is at the end of a data role in the body, before any other use.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SafeRule {
    /// What is assumed: all of these.
    #[serde(deserialize_with = "table")]
    pub body: Vec<Atom>,
    /// What follows. With `None` the body never holds.
    pub head: Option<Atom>,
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
    /// No pair is in both roles. Asymmetry is the disjointness of `r` and `r⁻`.
    DisjointRoles(RoleId, RoleId),
    /// These individuals, a set of two or more, are all different.
    Different(Vec<IndividualId>),
    /// Named members of the concept are the same if for each of these roles they share a named individual or a value.
    Key(ConceptId, Vec<RoleId>),
    /// A DL-safe rule.
    Rule(Box<SafeRule>),
}

impl Axiom {
    /// The concepts that stand at the top of the axiom.
    pub fn concepts(&self) -> impl Iterator<Item = ConceptId> + use<> {
        let (concepts, atoms) = match *self {
            Self::Sub(c, d) | Self::Equiv(c, d) => ([Some(c), Some(d)], Vec::new()),
            Self::Member(_, c) | Self::Key(c, _) => ([Some(c), None], Vec::new()),
            Self::Related(..) | Self::SubRole(..) | Self::EquivRoles(..) => ([None, None], Vec::new()),
            Self::DisjointRoles(..) | Self::Different(_) => ([None, None], Vec::new()),
            Self::Rule(ref rule) => ([None, None], rule.atoms().collect()),
        };
        let of_atom = |atom| if let Atom::Member(_, c) = atom { Some(c) } else { None };
        concepts.into_iter().flatten().chain(atoms.into_iter().filter_map(of_atom))
    }

    /// The roles that stand at the top of the axiom.
    pub fn roles(&self) -> Vec<RoleId> {
        match self {
            Self::Sub(..) | Self::Equiv(..) | Self::Member(..) | Self::Different(_) => Vec::new(),
            Self::Related(r, ..) => vec![*r],
            Self::SubRole(chain, s) => chain.iter().chain([s]).copied().collect(),
            Self::EquivRoles(r, s) | Self::DisjointRoles(r, s) => vec![*r, *s],
            Self::Key(_, roles) => roles.clone(),
            Self::Rule(rule) => {
                rule.atoms().filter_map(|atom| if let Atom::Related(r, ..) = atom { Some(r) } else { None }).collect()
            }
        }
    }

    /// The individuals that stand at the top of the axiom.
    pub fn individuals(&self) -> impl Iterator<Item = IndividualId> + use<> {
        let named = |argument| if let Argument::Individual(a) = argument { Some(a) } else { None };
        let (individuals, more) = match *self {
            Self::Member(a, _) => ([Some(a), None], Vec::new()),
            Self::Related(_, a, b) => ([Some(a), Some(b)], Vec::new()),
            Self::Sub(..) | Self::Equiv(..) | Self::SubRole(..) | Self::EquivRoles(..) => ([None, None], Vec::new()),
            Self::DisjointRoles(..) | Self::Key(..) => ([None, None], Vec::new()),
            Self::Different(ref all) => ([None, None], all.clone()),
            Self::Rule(ref rule) => ([None, None], rule.atoms().flat_map(Atom::arguments).filter_map(named).collect()),
        };
        individuals.into_iter().flatten().chain(more)
    }

    /// A rule, or a key as the rule `C(0), r₀(0, 2), r₀(1, 2), C(1), r₁(0, 3), r₁(1, 3), … → 0 = 1`.
    pub fn as_rule(&self) -> Option<SafeRule> {
        let (x, y) = (Argument::Variable(0), Argument::Variable(1));
        match self {
            Self::Rule(rule) => Some(SafeRule::clone(rule)),
            Self::Key(c, roles) => {
                let shared = roles.iter().zip((2..).map(Argument::Variable));
                let mut body = vec![Atom::Member(x, *c)];
                body.extend(shared.flat_map(|(&r, z)| [Atom::Related(r, x, z), Atom::Related(r, y, z)]));
                body.insert(body.len().min(3), Atom::Member(y, *c));
                Some(SafeRule { body, head: Some(Atom::Same(x, y)) })
            }
            _ => None,
        }
    }
}

impl SafeRule {
    /// The atoms of the body, and then the head.
    pub fn atoms(&self) -> impl Iterator<Item = Atom> {
        self.body.iter().chain(&self.head).copied()
    }
}

impl Atom {
    /// What it is about, left to right.
    pub fn arguments(self) -> impl Iterator<Item = Argument> {
        let (x, y) = match self {
            Self::Member(x, _) => (x, None),
            Self::Related(_, x, y) | Self::Same(x, y) | Self::Different(x, y) | Self::Compare(_, x, y) => (x, Some(y)),
        };
        [x].into_iter().chain(y)
    }
}

/// The tables that every handle points into.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Vocabulary {
    /// The named classes.
    #[serde(deserialize_with = "table")]
    pub classes: Vec<Name>,
    /// The roles.
    #[serde(deserialize_with = "table")]
    pub roles: Vec<Name>,
    /// The individuals.
    #[serde(deserialize_with = "table")]
    pub individuals: Vec<Name>,
    /// The concepts, each after its parts.
    #[serde(deserialize_with = "table")]
    pub concepts: Vec<Concept>,
    /// The data ranges.
    #[serde(default, deserialize_with = "table")]
    pub ranges: Vec<Range>,
}

impl std::ops::Index<ConceptId> for Vocabulary {
    type Output = Concept;

    fn index(&self, id: ConceptId) -> &Concept {
        &self.concepts[id.index()]
    }
}
