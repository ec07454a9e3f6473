//! The non-clausal matrix of a formula tree, by the paper's Table 1 and its two simplifications.
//!
//! No clause is multiplied out. Nested β nodes make one clause, nested α nodes make one matrix, and a negation only
//! changes polarities. A restriction, which the paper draws as a line, is a part of its own.

use crate::budget::deep;
use crate::connection::tree::{Label, Position, Tree, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct PartId(u32);

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Literal,
    /// `{M₁, …, Mₙ}` for β and β′: a path takes one of them.
    Clause(Vec<PartId>),
    /// `{C₁, …, Cₙ}` for α and α′: a path takes them all.
    Matrix(Vec<PartId>),
    /// `{{r⁰, M}}` for γ: a vertical line. The part is the filler.
    Every(PartId),
    /// `{{r¹}, {M}}` for δ: a horizontal line.
    Witness(PartId),
}

#[derive(Clone, Debug)]
pub(super) struct Part {
    pub position: Position,
    pub shape: Shape,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Matrix {
    parts: Vec<Part>,
    /// The clauses of the whole matrix, in the order of the formula.
    pub clauses: Vec<PartId>,
}

impl std::ops::Index<PartId> for Matrix {
    type Output = Part;

    fn index(&self, id: PartId) -> &Part {
        &self.parts[id.0 as usize]
    }
}

impl Matrix {
    pub fn new(tree: &Tree) -> Self {
        let mut matrix = Self::default();
        let clauses = flatten(tree, Position(0), is_alpha);
        matrix.clauses = clauses.into_iter().map(|clause| matrix.add(tree, clause)).collect();
        matrix
    }

    fn add(&mut self, tree: &Tree, mut position: Position) -> PartId {
        while tree[position].label == Label::Not {
            position = tree[position].children[0];
        }
        let node = &tree[position];
        let mut add = |child: Position| deep(|| self.add(tree, child));
        let mut joined = |joins| flatten(tree, position, joins).into_iter().map(&mut add).collect();
        let shape = match node.kind() {
            None => Shape::Literal,
            Some(Type::Alpha | Type::AlphaPrime) => Shape::Matrix(joined(is_alpha)),
            Some(Type::Beta | Type::BetaPrime) => Shape::Clause(joined(|kind| !is_alpha(kind))),
            Some(Type::Gamma) => Shape::Every(add(node.children[1])),
            Some(Type::Delta) => Shape::Witness(add(node.children[1])),
        };
        self.parts.push(Part { position, shape });
        PartId(self.parts.len() as u32 - 1)
    }
}

fn is_alpha(kind: Type) -> bool {
    matches!(kind, Type::Alpha | Type::AlphaPrime)
}

/// The nearest nodes below `top` that are neither negations nor connectives of a type that `joins`, left to right.
fn flatten(tree: &Tree, top: Position, joins: fn(Type) -> bool) -> Vec<Position> {
    let (mut found, mut pending) = (Vec::new(), vec![top]);
    while let Some(position) = pending.pop() {
        let node = &tree[position];
        if node.label == Label::Not || node.role().is_none() && node.kind().is_some_and(joins) {
            pending.extend(node.children.iter().rev());
        } else {
            found.push(position);
        }
    }
    found
}
