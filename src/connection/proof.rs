//! The connection proof: a [`Derivation`], or the paper's matrix proof of copies, a substitution and a set of connections.
//!
//! These types are the file format. A proof names the nodes of the problem's formula tree by their positions, so any
//! connection prover can write one. Nothing in it is believed.

use alcert_checker::data::{Axiom, AxiomId, IndividualId, Step, StepId};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::derivation::Derivation;
use super::tree::{Position, Tree};
use crate::budget::Stop;
use crate::syntax::problem::Problem;
use crate::syntax::terms::Terms;

/// The format version, 1 or 2. Any other number fails to decode. Version 1 has no derivations and no leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub(crate) struct Version(pub u32);

impl Version {
    pub const LATEST: Self = Self(2);
}

impl From<Version> for u32 {
    fn from(version: Version) -> u32 {
        version.0
    }
}

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(number: u32) -> Result<Self, String> {
        let later = || format!("it has format version {number}, and this release reads versions 1 and 2");
        (1..=Self::LATEST.0).contains(&number).then_some(Self(number)).ok_or_else(later)
    }
}

/// A query, its axioms, and the connections that show the query to follow.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ConnectionProof {
    pub version: Version,
    /// One for each sequent that the query needs: two for an equivalence, left to right first.
    #[serde(default)]
    pub derivations: Vec<Derivation>,
    /// The same for a proof that only lists its connections. A file has the one or the other.
    #[serde(default)]
    pub proofs: Vec<MatrixProof>,
    /// What the matrix has as further axioms, after those of the problem.
    #[serde(default)]
    pub leaves: Vec<Leaf>,
    /// The sequent proofs of the leaves, from the axioms of the problem.
    #[serde(default)]
    pub steps: Vec<Step>,
    pub problem: Problem,
}

/// An inclusion or an assertion that follows by rules which the connection method lacks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Leaf {
    pub axiom: Axiom,
    pub step: StepId,
}

/// The proof of one matrix, as a set of connections.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct MatrixProof {
    #[serde(default)]
    pub substitution: Vec<Binding>,
    pub connections: Vec<Connection>,
}

/// A row of [`MatrixProof::substitution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct CopyId(pub u32);

impl CopyId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A position, in one copy of the nearest β′ or γ node above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Occurrence {
    pub at: Position,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub copy: Option<CopyId>,
}

/// One copy of a β′ or γ node, and what its variable stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Binding {
    pub variable: Occurrence,
    pub value: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Term {
    /// The arbitrary individual of the query. It also serves for a variable that the proof leaves free.
    Subject,
    Named(IndividualId),
    /// The individual that a δ node brings.
    Witness(Occurrence),
}

/// Two complementary leaves, or `⊤⁰` or `⊥¹` alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Connection {
    /// The leaf that was the subgoal. Which of the two comes first leads the search for a derivation.
    pub from: Occurrence,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub to: Option<Occurrence>,
}

impl Connection {
    pub fn leaves(self) -> impl Iterator<Item = Occurrence> {
        [self.from].into_iter().chain(self.to)
    }
}

impl ConnectionProof {
    /// A problem, with nothing yet to prove it.
    pub fn of(problem: Problem) -> Self {
        let (derivations, proofs, leaves, steps) = Default::default();
        Self { version: Version::LATEST, derivations, proofs, leaves, steps, problem }
    }

    /// The axioms of its matrix.
    pub fn axioms(&self) -> impl Iterator<Item = &Axiom> {
        self.problem.axioms.iter().chain(self.leaves.iter().map(|leaf| &leaf.axiom))
    }

    /// The step that proves an axiom of its matrix, if that is a leaf.
    pub fn leaf(&self, axiom: AxiomId) -> Option<StepId> {
        Some(self.leaves[axiom.index().checked_sub(self.problem.axioms.len())?].step)
    }

    /// The formula tree of each sequent that the query needs, and the terms that they speak of.
    pub fn trees(&self) -> Result<(Terms, Vec<Tree>), Stop> {
        Tree::with(&self.problem, &Vec::from_iter(self.axioms().cloned()))
            .map_err(|fault| Stop::GaveUp(fault.to_string()))
    }
}

/// Collects a matrix proof in which nothing stands twice.
#[derive(Default)]
pub(crate) struct Draft {
    proof: MatrixProof,
    copies: FxHashMap<Binding, CopyId>,
    connected: rustc_hash::FxHashSet<Connection>,
}

impl Draft {
    /// The copy of `variable` that has this value.
    pub fn copy(&mut self, variable: Occurrence, value: Term) -> CopyId {
        let binding = Binding { variable, value };
        *self.copies.entry(binding).or_insert_with(|| {
            self.proof.substitution.push(binding);
            CopyId(self.proof.substitution.len() as u32 - 1)
        })
    }

    /// Adds a connection, unless it is there, either way round.
    pub fn connect(&mut self, from: Occurrence, to: Option<Occurrence>) {
        let back = to.is_some_and(|to| self.connected.contains(&Connection { from: to, to: Some(from) }));
        if !back && self.connected.insert(Connection { from, to }) {
            self.proof.connections.push(Connection { from, to });
        }
    }

    pub fn finish(self) -> MatrixProof {
        self.proof
    }
}
