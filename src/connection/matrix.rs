//! The non-clausal matrix of a formula tree, by the paper's Table 1 and its two simplifications.
//!
//! No clause is multiplied out. Nested β nodes make one clause, nested α nodes make one matrix, and a negation only
//! changes polarities. A restriction, which the paper draws as a line, is a part of its own.

use alcert_checker::data::RoleId;
use rustc_hash::FxHashMap;

use crate::budget::deep;
use crate::connection::tree::{Label, Polarity, Position, Tree, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PartId(u32);

#[derive(Clone, Debug)]
pub(crate) enum Shape {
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
pub(crate) struct Part {
    pub position: Position,
    pub shape: Shape,
    /// The clauses of the whole matrix have none.
    pub parent: Option<PartId>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Matrix {
    parts: Vec<Part>,
    /// The clauses of the whole matrix, in the order of the formula.
    pub clauses: Vec<PartId>,
    /// The literals of each concept name and polarity, the query's first.
    literals: FxHashMap<(Label, Polarity), Vec<PartId>>,
    /// The γ restrictions on each role, without those of role axioms.
    universals: FxHashMap<RoleId, Vec<PartId>>,
    witnesses: FxHashMap<RoleId, Vec<PartId>>,
    /// How deeply restrictions are nested.
    pub modal_depth: u32,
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
        matrix.clauses = clauses.into_iter().map(|clause| matrix.add(tree, clause, None, 0)).collect();
        let (query, axioms): (Vec<_>, Vec<_>) =
            (0..matrix.parts.len() as u32).map(PartId).partition(|&id| matrix[id].position >= tree.query);
        for id in query.into_iter().chain(axioms) {
            let position = matrix[id].position;
            let node = &tree[position];
            let index = match matrix[id].shape {
                _ if node.concept.is_none() => continue,
                Shape::Literal => matrix.literals.entry((node.label, node.polarity)).or_default(),
                Shape::Every(_) => matrix.universals.entry(tree.role(position)).or_default(),
                Shape::Witness(_) => matrix.witnesses.entry(tree.role(position)).or_default(),
                Shape::Clause(_) | Shape::Matrix(_) => continue,
            };
            index.push(id);
        }
        matrix
    }

    fn add(&mut self, tree: &Tree, mut position: Position, parent: Option<PartId>, depth: u32) -> PartId {
        while tree[position].label == Label::Not {
            position = tree[position].children[0];
        }
        let (id, node) = (PartId(self.parts.len() as u32), &tree[position]);
        self.parts.push(Part { position, shape: Shape::Literal, parent });
        self.modal_depth = self.modal_depth.max(depth);
        let mut add = |child: Position, depth: u32| deep(|| self.add(tree, child, Some(id), depth));
        let mut joined = |joins| flatten(tree, position, joins).into_iter().map(|child| add(child, depth)).collect();
        let shape = match node.kind() {
            None => Shape::Literal,
            Some(Type::Alpha | Type::AlphaPrime) => Shape::Matrix(joined(is_alpha)),
            Some(Type::Beta | Type::BetaPrime) => Shape::Clause(joined(|kind| !is_alpha(kind))),
            Some(Type::Gamma) => Shape::Every(add(node.children[1], depth + 1)),
            Some(Type::Delta) => Shape::Witness(add(node.children[1], depth + 1)),
        };
        self.parts[id.0 as usize].shape = shape;
        id
    }

    pub fn literals(&self, label: Label, polarity: Polarity) -> &[PartId] {
        self.literals.get(&(label, polarity)).map_or(&[], Vec::as_slice)
    }

    pub fn universals(&self, role: RoleId) -> &[PartId] {
        self.universals.get(&role).map_or(&[], Vec::as_slice)
    }

    pub fn witnesses(&self, role: RoleId) -> &[PartId] {
        self.witnesses.get(&role).map_or(&[], Vec::as_slice)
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
