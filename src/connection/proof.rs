//! The connection proof: the paper's matrix proof, of copies, a substitution and a set of connections.
//!
//! These types are the file format. A proof names the nodes of the problem's formula tree by their positions, and
//! says nothing of how it was found, so any connection prover can write one. Nothing in it is believed.

use alcert_checker::data::IndividualId;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::connection::tree::Position;
use crate::syntax::problem::Problem;

/// The format version, written as the number 1. Any other number fails to decode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub(crate) struct Version;

impl From<Version> for u32 {
    fn from(_: Version) -> u32 {
        1
    }
}

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(number: u32) -> Result<Self, String> {
        let later = || format!("it has format version {number}, and this release reads version 1");
        (number == 1).then_some(Self).ok_or_else(later)
    }
}

/// A query, its axioms, and the connections that show the query to follow.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ConnectionProof {
    pub version: Version,
    /// One for each sequent that the query needs: two for an equivalence, left to right first.
    pub proofs: Vec<MatrixProof>,
    pub problem: Problem,
}

/// The proof of one matrix.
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
    /// The leaf that was the subgoal. Which of the two comes first shapes the sequent proof, but never its validity.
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
    pub fn new(problem: Problem, proofs: Vec<MatrixProof>) -> Self {
        Self { version: Version, proofs, problem }
    }

    /// The number of connections.
    pub fn connections(&self) -> usize {
        self.proofs.iter().map(|proof| proof.connections.len()).sum()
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
