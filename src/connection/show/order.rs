//! The paper's walk through the connections: what each substitutes, and which nodes it lets be reduced.
//!
//! The order is the converter's: its reductions from the root up, a branch at a time. A connection's row has the stretch
//! of that order which brings the nodes on the way to its leaves. A δ node waits for the connection of its role.

use rustc_hash::FxHashMap;

use super::Subject;
use super::copies::Reduced;
use crate::connection::complete::substitution::Value;
use crate::connection::phrase::{Phrase, Piece};
use crate::connection::proof::{Connection, CopyId, Occurrence, Term};
use crate::connection::tree::{Argument, Label, Position, Type};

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
    /// The converter's reductions, and before each the nodes on the way to it that have no rule.
    pub steps: Vec<Reduced>,
    /// Each node of those once, and how many of them the rows so far have.
    nodes: indexmap::IndexSet<Node>,
    taken: usize,
}

impl<'a> Order<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        let proof = subject.sigma.placed.proof;
        let mut counts: FxHashMap<Position, u32> = FxHashMap::default();
        let mut count = |at: Position| *counts.entry(at).and_modify(|count| *count += 1).or_insert(1);
        let numbers: Vec<u32> = proof.substitution.iter().map(|binding| count(binding.variable.at)).collect();
        let several = proof.substitution.iter().map(|binding| counts[&binding.variable.at] > 1);
        let numbers = several.zip(numbers).map(|(several, number)| several.then_some(number)).collect();
        let (rows, copies, steps, nodes, taken) = Default::default();
        let mut order = Self { subject, rows, copies, numbers, steps, nodes, taken };
        order.pass(
            Occurrence { at: subject.tree.query, copy: None },
            subject.tree[subject.tree.query].concept.is_none(),
        );
        for step in subject.reduced {
            order.pass(step.node, false);
            order.nodes.insert(step.node);
            order.steps.push(step.clone());
        }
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

        let is_role = tree[connection.from.at].object.is_some();
        let ready = |node: &Node| is_role || tree[node.at].kind() != Some(Type::Delta);
        let needed = connection.leaves().flat_map(|leaf| self.path(leaf).into_iter().take_while(ready));
        let end = needed.filter_map(|node| self.nodes.get_index_of(&node)).max().map_or(0, |row| row + 1);
        let end = if last { self.nodes.len() } else { end.max(self.taken) };
        row.reduced.extend(&self.nodes[std::mem::replace(&mut self.taken, end)..end]);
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

    /// Lists the statements and single negations on the way to a node, which have no rule. `with` includes the node.
    fn pass(&mut self, to: Node, with: bool) {
        let tree = self.subject.tree;
        for node in self.path(to).into_iter().filter(|&node| with || node != to) {
            let joins = tree[node.at].concept.is_none() && !tree[node.at].is_variable();
            if (joins || tree[node.at].label == Label::Not && !tree[node.at].negated) && self.nodes.insert(node) {
                self.steps.push(Reduced { node, rule: Vec::new() });
            }
        }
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
            (Some(Type::Gamma), _) => {
                tree[node.at].concept.and(sigma.placed.enclosing(node)).map(|at| sigma.subject(at))
            }
            _ => tree[node.at].concept.map(|_| sigma.subject(node)),
        }
    }

    /// A leaf before the substitution, with the copies of its variables.
    pub fn leaf(&self, leaf: Occurrence) -> Phrase {
        let Subject { terms, tree, sigma, .. } = self.subject;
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
