//! Numbers the connections as the paper does: from the query's conclusion, and after each extension its β-clause, from
//! the inside out.

use rustc_hash::FxHashMap;

use crate::budget::deep;
use crate::connection::proof::{Connection, MatrixProof, Occurrence};
use crate::connection::tree::{Position, Tree, Type};

struct Numberer<'a> {
    tree: &'a Tree,
    proof: &'a MatrixProof,
    /// For each node, the leaves under it, each with the row of a connection that it has.
    below: FxHashMap<Occurrence, Vec<(Occurrence, usize)>>,
    listed: Vec<bool>,
    order: Vec<Connection>,
}

/// The same connections in the paper's order, each from its subgoal.
pub(super) fn number(tree: &Tree, mut proof: MatrixProof) -> MatrixProof {
    let listed = vec![false; proof.connections.len()];
    let mut numberer = Numberer { tree, proof: &proof, below: FxHashMap::default(), listed, order: Vec::new() };
    for (row, connection) in proof.connections.iter().enumerate() {
        for leaf in connection.leaves() {
            for node in numberer.ancestors(leaf) {
                numberer.below.entry(node).or_default().push((leaf, row));
            }
        }
    }
    let conclusion = tree[tree.query].children.last().copied().filter(|_| tree.goal.left.is_some());
    for at in conclusion.into_iter().chain([tree.query, Position(0)]) {
        numberer.subgoal(Occurrence { at, copy: None });
    }
    proof.connections = numberer.order;
    proof
}

impl Numberer<'_> {
    /// A node, and those from there to the root.
    fn ancestors(&self, node: Occurrence) -> Vec<Occurrence> {
        let up = |node: &Occurrence| {
            let at = self.tree[node.at].parent?;
            let own = node.copy.filter(|_| self.tree[at].is_variable());
            Some(own.map_or(Occurrence { at, ..*node }, |copy| self.proof.substitution[copy.index()].variable))
        };
        std::iter::successors(Some(node), up).collect()
    }

    fn subgoal(&mut self, node: Occurrence) {
        let mut leaves = self.below.remove(&node).unwrap_or_default();
        leaves.sort_by_key(|&(leaf, row)| (self.tree[leaf.at].object.is_some(), leaf.at, row));
        for (from, row) in leaves {
            if std::mem::replace(&mut self.listed[row], true) {
                continue;
            }
            let to = self.proof.connections[row].leaves().find(|&leaf| leaf != from);
            self.order.push(Connection { from, to });
            for pair in to.map_or(Vec::new(), |to| self.ancestors(to)).windows(2) {
                let parent = &self.tree[pair[1].at];
                if matches!(parent.kind(), Some(Type::Beta | Type::BetaPrime | Type::Gamma)) {
                    let others = parent.children.iter().filter(|&&at| at != pair[0].at);
                    others.for_each(|&at| deep(|| self.subgoal(Occurrence { at, ..pair[0] })));
                }
            }
        }
    }
}
