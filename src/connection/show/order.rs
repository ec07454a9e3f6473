//! The paper's walk through the connections: what each substitutes, and which nodes it lets be reduced.
//!
//! A connection reduces the nodes from the root to its two leaves. A δ node waits for the connection of its role, and
//! a γ node, with all below it, waits for the δ node of its value. The result is one linear order that extends `◁`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Subject;
use crate::connection::convert::substitution::Value;
use crate::connection::phrase::{Phrase, Piece};
use crate::connection::proof::{Connection, CopyId, Occurrence, Term};
use crate::connection::tree::{Argument, Position, Type};

/// A node in one copy. For a β′ or γ node that is its own copy.
pub(super) type Node = Occurrence;

/// One row of the paper's table.
#[derive(Default)]
pub(super) struct Row {
    pub leaves: Vec<Occurrence>,
    /// The copies whose values make the leaves complementary.
    pub substituted: Vec<CopyId>,
    /// Those that bring a new pair of `⊏`.
    pub ordered: Vec<CopyId>,
    pub reduced: Vec<Node>,
}

pub(super) struct Order<'a> {
    pub subject: Subject<'a>,
    pub rows: Vec<Row>,
    /// The copies in the order in which the rows bring them.
    pub copies: Vec<CopyId>,
    /// For each copy, which it is of its position's, if that has several.
    numbers: Vec<Option<u32>>,
    reduced: FxHashSet<Node>,
    /// The leaves that still wait for a δ node.
    waiting: Vec<Occurrence>,
}

impl<'a> Order<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        let proof = subject.sigma.placed.proof;
        let mut counts: FxHashMap<Position, u32> = FxHashMap::default();
        let mut count = |at: Position| *counts.entry(at).and_modify(|count| *count += 1).or_insert(1);
        let numbers: Vec<u32> = proof.substitution.iter().map(|binding| count(binding.variable.at)).collect();
        let several = proof.substitution.iter().map(|binding| counts[&binding.variable.at] > 1);
        let numbers = several.zip(numbers).map(|(several, number)| several.then_some(number)).collect();
        let (rows, copies, reduced, waiting) = Default::default();
        let mut order = Self { subject, rows, copies, numbers, reduced, waiting };
        for (number, &connection) in proof.connections.iter().enumerate() {
            let row = order.row(connection, number + 1 == proof.connections.len());
            order.rows.push(row);
        }
        let rest = Vec::from_iter(
            (0..proof.substitution.len() as u32).map(CopyId).filter(|copy| !order.copies.contains(copy)),
        );
        order.copies.extend(rest);
        order
    }

    fn row(&mut self, connection: Connection, last: bool) -> Row {
        let Subject { tree, sigma, .. } = self.subject;
        let mut row = Row { leaves: connection.leaves().collect(), ..Row::default() };
        let variables = |leaf: Occurrence| {
            let copy = move |argument| match argument {
                Argument::Of(at) if tree[at].is_variable() => Some(sigma.copy_of(at, leaf)),
                _ => None,
            };
            Vec::from_iter(tree[leaf.at].arguments().map(copy))
        };
        let (from, to) = (variables(connection.from), connection.to.map_or(Vec::new(), variables));
        for (number, &own) in from.iter().enumerate() {
            let other = to.get(number).copied().flatten();
            if own != other {
                row.substituted.extend(other.filter(|copy| !self.copies.contains(copy)).into_iter().chain(own));
            }
        }
        for &copy in &row.substituted {
            if !self.copies.contains(&copy) {
                self.copies.push(copy);
                row.ordered.extend(self.witness(copy).map(|_| copy));
            }
        }
        row.ordered.reverse();

        for leaf in connection.leaves() {
            self.waiting.push(leaf);
            self.reduce(leaf, tree[leaf.at].object.is_some(), &mut row.reduced);
        }
        let freed = last || row.reduced.iter().any(|node| tree[node.at].kind() == Some(Type::Delta));
        for leaf in if freed { std::mem::take(&mut self.waiting) } else { Vec::new() } {
            if !self.reduce(leaf, last, &mut row.reduced) {
                self.waiting.push(leaf);
            }
        }
        row.leaves.sort_by_key(|leaf| leaf.at >= tree.query);
        row
    }

    /// The δ node whose witness is the value of a copy.
    pub fn witness(&self, copy: CopyId) -> Option<Node> {
        let value = self.subject.sigma.placed.proof.substitution[copy.index()].value;
        if let Term::Witness(delta) = value { Some(delta) } else { None }
    }

    /// The nodes from the root to an occurrence.
    pub fn path(&self, to: Occurrence) -> Vec<Node> {
        let Subject { tree, sigma, .. } = self.subject;
        let up = |node: &Node| {
            let outer = if tree[node.at].is_variable() { sigma.placed.enclosing(*node)? } else { *node };
            Some(Occurrence { at: tree[node.at].parent?, copy: outer.copy })
        };
        let mut path = Vec::from_iter(std::iter::successors(Some(to), up));
        path.reverse();
        path
    }

    /// Reduces what lies on the way to a node, and tells whether that was all. Only `force` reduces a δ node.
    fn reduce(&mut self, to: Occurrence, force: bool, reduced: &mut Vec<Node>) -> bool {
        let tree = self.subject.tree;
        for node in self.path(to) {
            let Some(kind) = tree[node.at].kind().filter(|_| !self.reduced.contains(&node)) else { continue };
            let earlier = node.copy.filter(|_| tree[node.at].is_variable()).and_then(|copy| self.witness(copy));
            let ready = earlier.is_none_or(|delta| {
                self.reduced.contains(&delta) || force && crate::budget::deep(|| self.reduce(delta, force, reduced))
            });
            if !ready || kind == Type::Delta && !force {
                return false;
            }
            if self.reduced.insert(node) && kind != Type::Gamma {
                reduced.push(node);
            }
        }
        true
    }

    /// The name of a node: its position, and its copy if there are several. A δ node is named as its witness.
    pub fn name(&self, node: Node) -> Piece {
        let Subject { tree, sigma, .. } = self.subject;
        match tree[node.at].kind() {
            Some(Type::Delta) => sigma.piece(sigma.witness(node)),
            _ => Piece::Position(node.at, node.copy.and_then(|copy| self.numbers[copy.index()])),
        }
    }

    /// The node of a copy.
    pub fn variable(&self, copy: CopyId) -> Node {
        Occurrence { at: self.subject.sigma.placed.proof.substitution[copy.index()].variable.at, copy: Some(copy) }
    }

    /// The individual at which a node is reduced. The nodes that join statements have none.
    pub fn individual(&self, node: Node) -> Option<Value> {
        let Subject { tree, sigma, .. } = self.subject;
        match (tree[node.at].kind(), node.copy) {
            (Some(Type::BetaPrime), Some(copy)) => Some(sigma.of(copy)),
            _ => tree[node.at].concept.map(|_| sigma.subject(node)),
        }
    }

    /// A leaf before the substitution, with the copies of its variables.
    pub fn leaf(&self, leaf: Occurrence) -> Phrase {
        let Subject { terms, tree, sigma } = self.subject;
        let argument = |argument| match argument {
            Argument::Of(at) if tree[at].is_variable() => self.name(self.variable(sigma.copy_of(at, leaf))),
            Argument::Of(at) => self.name(Occurrence { at, ..leaf }),
            fixed => Piece::argument(terms, fixed),
        };
        let mut phrase = Phrase::label(terms, tree, leaf.at, &Vec::from_iter(tree[leaf.at].arguments().map(argument)));
        phrase.0.extend([Piece::Symbols(" "), Piece::Position(leaf.at, None)]);
        phrase
    }
}
