//! The certificate: axioms, claims, and the proof steps and models that settle the claims.
//!
//! These types are the file format, in RON and in the compact encoding alike. The compact encoding writes fields and
//! variants by position, so a new variant goes at the end of its enum, and any other change is a new [`Version`].
//! Every list that stands for a set is in ascending order, without repeats.

use serde::{Deserialize, Serialize};

use crate::handles::{Handles, Table};
use crate::outline::{optional, table};
use crate::role::RoleId;
use crate::terms::{Axiom, AxiomId, ClassId, ConceptId, ElementId, IndividualId, ModelId, RangeId, StepId, Vocabulary};

/// A format version, written as its number. Any other number fails to decode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub struct Version<const NUMBER: u32>;

impl<const NUMBER: u32> From<Version<NUMBER>> for u32 {
    fn from(_: Version<NUMBER>) -> u32 {
        NUMBER
    }
}

impl<const NUMBER: u32> TryFrom<u32> for Version<NUMBER> {
    type Error = String;

    fn try_from(number: u32) -> Result<Self, String> {
        let known = if NUMBER == 1 { "version 1".to_owned() } else { format!("versions 1 to {NUMBER}") };
        (number == NUMBER)
            .then_some(Self)
            .ok_or(format!("the file has format version {number}, and this release reads {known}"))
    }
}

/// Claims about a list of axioms, with their evidence. Nothing in it is believed until [`crate::check`] accepts it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    #[doc(hidden)]
    pub version: Version<2>,
    #[doc(hidden)]
    pub vocabulary: Vocabulary,
    #[doc(hidden)]
    #[serde(deserialize_with = "table")]
    pub axioms: Vec<Axiom>,
    #[doc(hidden)]
    #[serde(default, deserialize_with = "table")]
    pub sources: Vec<Source>,
    #[doc(hidden)]
    #[serde(default, deserialize_with = "table")]
    pub steps: Vec<Step>,
    #[doc(hidden)]
    #[serde(default, deserialize_with = "table")]
    pub models: Vec<Model>,
    #[doc(hidden)]
    #[serde(deserialize_with = "table")]
    pub claims: Vec<Claim>,
    #[doc(hidden)]
    #[serde(default)]
    pub completeness: Option<Completeness>,
}

/// Where an axiom came from. It is a note for readers: the kernel checks only that the axiom exists.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Source {
    /// The axiom.
    pub axiom: AxiomId,
    /// The name of its file, without the folder.
    pub file: String,
    /// Its line, from 1, where the syntax gives an axiom one.
    pub line: Option<u32>,
    /// The statement as its author made it, before any translation.
    pub text: String,
}

/// A concept with its subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Formula {
    /// `C`, said of the anonymous subject.
    Is(ConceptId),
    /// `a : C`
    At(IndividualId, ConceptId),
}

impl Formula {
    /// `concept`, said of an individual or, for `None`, of the anonymous subject.
    pub fn new(subject: Option<IndividualId>, concept: ConceptId) -> Self {
        subject.map_or(Self::Is(concept), |a| Self::At(a, concept))
    }

    /// The individual, unless the subject is anonymous.
    pub fn subject(self) -> Option<IndividualId> {
        match self {
            Self::Is(_) => None,
            Self::At(a, _) => Some(a),
        }
    }

    /// What is said of the subject.
    pub fn concept(self) -> ConceptId {
        let (Self::Is(concept) | Self::At(_, concept)) = self;
        concept
    }

    /// Another concept, said of the same subject.
    pub fn with(self, concept: ConceptId) -> Self {
        Self::new(self.subject(), concept)
    }
}

/// The rules of the calculus. `rules.rs` draws each one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Rule {
    /// `l⊓`
    LAnd,
    /// `r⊓`
    RAnd,
    /// `l¬⊓`
    LNotAnd,
    /// `r¬⊓`
    RNotAnd,
    /// `l⊔`
    LOr,
    /// `r⊔`
    ROr,
    /// `l¬⊔`
    LNotOr,
    /// `r¬⊔`
    RNotOr,
    /// `l¬¬`
    LNotNot,
    /// `r¬¬`
    RNotNot,
    /// `r∀`
    RAll,
    /// `l∃`
    LSome,
    /// `l¬∀`
    LNotAll,
    /// `r¬∃`
    RNotSome,
    /// `=`, on `a`.
    Same,
    /// `=`, on `¬a`.
    SameNot,
    /// `l↑`, on `a`, beside `¬a`.
    LClash,
    /// `r↑`, on `a`, beside `¬a`.
    RClash,
    /// `l⊥`
    LBottom,
    /// `r⊤`
    RTop,
    /// Cut, on the formula that is cut.
    Cut,
    /// Weakening.
    Weaken,
    /// The leaf `C ⊢ D` of an axiom `C ⊑ D`, `C ≡ D` or `D ≡ C`.
    Axiom(AxiomId),
    /// The leaf `⊢ a:C` of an assertion.
    Assertion(AxiomId),
    /// A wholly anonymous sequent, said of one individual.
    Instantiate(IndividualId),
    /// On `a:∀r.C` on the left, along an asserted `r(a, b)`.
    LAllEdge(AxiomId),
    /// On `a:¬∃r.C` on the left, along an asserted `r(a, b)`.
    LNotSomeEdge(AxiomId),
    /// On `a:∃r.C` on the right, along an asserted `r(a, b)`.
    RSomeEdge(AxiomId),
    /// On `a:¬∀r.C` on the right, along an asserted `r(a, b)`.
    RNotAllEdge(AxiomId),
    /// The leaf `∃r₁.…∃rₙ.C ⊢ ∃s.C` of a role axiom.
    RoleAxiom(AxiomId),
    /// `C ⊢ ∀r.∃r⁻.C`
    Return,
    /// `C ⊢ ∀r.(¬E ⊔ ∃r⁻.(C ⊓ E⁻))`, where `E` says how an edge runs and `E⁻` says the same from its other end.
    Turn,
    /// On `≥n r.C` on the left: from `X′, C ⊢ D, Y′` infer `X, ≥n r.C ⊢ ≥m r.D, Y`. It holds `≥m r.D`, with m ≤ n.
    Fewer(ConceptId),
    /// `≥n r.C, ≥m r.D ⊢ ≥(n+m) r.(C ⊔ D), ∃r.(C ⊓ D)`, on `≥(n+m) r.(C ⊔ D)`.
    Add,
    /// `≥(n+m−1) r.(C ⊔ D) ⊢ ≥n r.C, ≥m r.D`
    Split,
    /// `⊢ ∀r.via r`
    Along,
    /// `≥n r.(via s ⊓ C) ⊢ ≥n s.C`, and `≥n r.C ⊢ ≥n U.C`.
    Switch,
    /// `via r ⊢ via s`, given `r ⊑ s` or `r ≡ s`.
    SubVia(AxiomId),
    /// `via r, via s ⊢`, given that the roles are disjoint.
    Apart(AxiomId),
    /// `⊢ a:{a}`
    Name,
    /// `≥2 r.{a} ⊢` and `≥2 r.Self ⊢`
    Single,
    /// On `x:{b}`: `x:{b}, b:C ⊢ x:C` and `x:{b}, x:C ⊢ b:C`.
    Equal,
    /// `{a}, {b} ⊢`, given that the two are different.
    Distinct(AxiomId),
    /// `∃r.(Self ⊓ C) ⊢ C`
    Loop,
    /// `Self, via r ⊢ via r⁻`
    LoopBack,
    /// `{a} ⊢ ∀r.(¬{a} ⊔ Self)`
    Home,
    /// `x:C ⊢ y:∃U.C` and `x:∃U.C ⊢ y:∃U.C`
    Anywhere,
    /// On `a:(≥m+1 r.D ⊔ ∀r.(¬D ⊔ ({n₁} ⊔ (… ⊔ {nₘ}))))`, which leaves the left side if the names `nᵢ` are fresh.
    Enumerate,
    /// `X ⊢ Y`, for data ranges such that no value is in all of X and none of Y.
    Values,
    /// `≥n r.R ⊢`, for a data range of fewer than n values.
    Size,
    /// On a binding: the instance `body ⊢ head` of a key or rule.
    Instance(AxiomId),
    /// On a binding: weakening, as the last step in the proof of a key or rule.
    Generic,
}

impl Rule {
    /// The axiom that the rule cites.
    pub fn axiom(self) -> Option<AxiomId> {
        let mut cited = None;
        self.visit(&mut |table, row| cited = (table == Table::Axiom).then(|| AxiomId::new(row)));
        cited
    }
}

/// The sequent `left ⊢ right`, and why it holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    /// The rule.
    pub rule: Rule,
    /// The principal formula. Weakening, instantiation and the three leaves that cite an axiom have none.
    #[serde(default)]
    pub on: Option<Formula>,
    /// The premises, all earlier steps, in the order in which the rule is drawn.
    #[serde(default)]
    pub from: Vec<StepId>,
    /// What is assumed: all of these.
    pub left: Vec<Formula>,
    /// What follows: one of these.
    pub right: Vec<Formula>,
}

/// An interpretation, which may be folded. Its roles are the least that hold the edges and satisfy the role inclusions.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Model {
    /// The elements. The first is a single, and no value.
    #[serde(deserialize_with = "table")]
    pub elements: Vec<Element>,
    /// The element of each individual of the vocabulary: a single.
    #[serde(default)]
    pub individuals: Vec<ElementId>,
    /// The paths that imply each role into which chains lead. With `None` the edges that chains demand are all listed.
    #[serde(default, deserialize_with = "optional")]
    pub paths: Option<Vec<Paths>>,
}

/// An element of a model. What is not listed is false.
///
/// A *single* stands for one thing. A *pattern* stands for all its copies: whatever has edges to it gets that many fresh
/// copies of it as children, each joined by all those edges.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Element {
    /// The classes that it is in.
    #[serde(default)]
    pub classes: Vec<ClassId>,
    /// The edges that leave it. A role may be an inverse, but not `U`.
    #[serde(default)]
    pub edges: Vec<(RoleId, ElementId)>,
    /// For a pattern, how many copies each parent gets. A single has 0.
    #[serde(default)]
    pub copies: u32,
    /// The roles that lead from each copy of a pattern to itself. A single has an edge to itself instead.
    #[serde(default)]
    pub loops: Vec<RoleId>,
    /// The data value that it is. Such an element has nothing else, and only data roles lead to it.
    #[serde(default)]
    pub value: Option<RangeId>,
}

/// An automaton that accepts every path which implies a role. It starts in state 0 and accepts in state 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Paths {
    /// The role, an object property. Read backwards, the automaton serves its inverse.
    pub role: RoleId,
    /// The moves, as (from, role, to). A move reads its role and all below it.
    pub moves: Vec<(u32, RoleId, u32)>,
}

/// A statement, and whether it follows from the axioms.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Claim {
    /// The statement.
    pub axiom: Axiom,
    /// The answer, with its reason.
    pub evidence: Evidence,
}

/// What settles a claim.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Evidence {
    /// It follows: the last step of its proof, or for `≡` of its two proofs, left to right first.
    Proof(Vec<StepId>),
    /// It does not follow: a model of the axioms in which it is false.
    Countermodel(ModelId),
}

/// Evidence that the proved claims miss no subsumption between named classes.
///
/// The witnesses of a class are elements in it. Whatever class they are all in, the proved claims must put above it.
/// A class that the claims put below `⊥` has none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Completeness {
    /// The witnesses of `⊤`.
    pub top: Vec<Witness>,
    /// The witnesses of each class of the vocabulary.
    #[serde(deserialize_with = "table")]
    pub classes: Vec<Vec<Witness>>,
    /// Whether the claims also put each named individual in every class that it is in in all the models.
    #[serde(default)]
    pub types: bool,
    /// If the hierarchy of properties is complete too: each property, with witnesses of its edges and their far ends.
    #[serde(default, deserialize_with = "optional")]
    pub properties: Option<Vec<(RoleId, Vec<Pair>)>>,
}

/// An element of one of the models.
pub type Witness = (ModelId, ElementId);

/// An element of one of the models, and another of the same model.
pub type Pair = (Witness, ElementId);
