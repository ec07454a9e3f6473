//! The positions of a matrix proof.
//!
//! A matrix proof names its literals and copies by position. This finds each in the formula tree, and makes
//! sure that it is what the proof takes it for. After it, the rest indexes without further care.

use alcert_checker::Fault;
use alcert_checker::data::Vocabulary;
use rustc_hash::FxHashMap;

use crate::connection::failure::Failure;
use crate::connection::phrase::Phrase;
use crate::connection::proof::{Binding, Connection, MatrixProof, Occurrence, Term};
use crate::connection::tree::{Node, Tree, Type};

/// The most links in the chains of all the connected role axioms. One short connection brings in a whole chain.
const MAX_LINKS: usize = 2_000_000;

/// A matrix proof whose positions are those of the tree.
#[derive(Clone, Copy)]
pub(crate) struct Placed<'a> {
    pub terms: &'a Vocabulary,
    pub tree: &'a Tree,
    pub proof: &'a MatrixProof,
}

impl<'a> Placed<'a> {
    pub fn new(terms: &'a Vocabulary, tree: &'a Tree, proof: &'a MatrixProof) -> Result<Self, Failure> {
        let placed = Self { terms, tree, proof };
        for (row, &binding) in proof.substitution.iter().enumerate() {
            placed.binding(binding).map_err(|cause| Fault::new(format!("row {row} of the substitution: {cause}")))?;
        }
        for (row, &connection) in proof.connections.iter().enumerate() {
            placed
                .connection(connection)
                .map_err(|cause| Fault::new(format!("row {row} of the connections: {cause}")))?;
        }
        let chains: FxHashMap<_, _> = tree.inclusions.iter().map(|role| (role.head, role.chain.len())).collect();
        let leaves = proof.connections.iter().flat_map(|connection| connection.leaves());
        if leaves.filter_map(|leaf| chains.get(&leaf.at)).sum::<usize>() > MAX_LINKS {
            return Err(Failure::limit(format!("the connected role chains have more than {MAX_LINKS} links in all")));
        }
        Ok(placed)
    }

    /// The occurrence of the β′ or γ node that an occurrence lies under.
    pub fn enclosing(&self, occurrence: Occurrence) -> Option<Occurrence> {
        occurrence.copy.map(|copy| self.proof.substitution[copy.index()].variable)
    }

    fn describe(&self, occurrence: Occurrence) -> String {
        format!("{} {}", occurrence.at, Phrase::node(self.terms, self.tree, occurrence.at))
    }

    fn node(&self, Occurrence { at, copy }: Occurrence) -> Result<&'a Node, String> {
        let last = self.tree.nodes.len() - 1;
        let node = self.tree.nodes.get(at.index());
        let node = node.ok_or_else(|| format!("there is no position {at}: the formula tree ends at a{last}"))?;
        let copied = copy.map(|copy| {
            let row = self.proof.substitution.get(copy.index());
            row.map(|row| row.variable.at).ok_or_else(|| format!("the substitution has no row {}", copy.0))
        });
        match (node.scope, copied.transpose()?) {
            (needed, found) if needed == found => Ok(node),
            (Some(needed), Some(found)) => Err(format!("{at} lies under {needed}, but its copy is one of {found}")),
            (Some(needed), _) => Err(format!("{at} lies under {needed}, and needs a copy of that")),
            (None, _) => Err(format!("{at} lies under no β′ or γ node, and takes no copy")),
        }
    }

    fn binding(&self, Binding { variable, value }: Binding) -> Result<(), String> {
        if !self.node(variable)?.is_variable() {
            return Err(format!("{} is neither of type β′ nor γ, and has no variable", self.describe(variable)));
        }
        match value {
            Term::Named(a) if a.index() >= self.terms.individuals.len() => {
                Err(format!("there is no individual {}", a.0))
            }
            Term::Witness(witness) if self.node(witness)?.kind() != Some(Type::Delta) => {
                Err(format!("{} is not of type δ, and has no witness", self.describe(witness)))
            }
            _ => Ok(()),
        }
    }

    fn connection(&self, connection: Connection) -> Result<(), String> {
        for leaf in connection.leaves() {
            if self.node(leaf)?.kind().is_some() {
                return Err(format!("{} is no leaf", self.describe(leaf)));
            }
        }
        let (from, first) = (connection.from, &self.tree[connection.from.at]);
        let Some(to) = connection.to else {
            let alone = || format!("{} has no partner, and only ⊤⁰ and ⊥¹ need none", self.describe(from));
            return first.closes().then_some(()).ok_or_else(alone);
        };
        let Some(cause) = self.tree.discord(from.at, to.at) else { return Ok(()) };
        Err(format!("{} and {} are not complementary: {cause}", self.describe(from), self.describe(to)))
    }
}
