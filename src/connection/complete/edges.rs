//! The edge that the connections give to each role literal `r⁰`.
//!
//! Sequents have no role formulas. A connection between role leaves says instead where the filler of a γ node may go:
//! to the witness of a δ node, along an assertion, or along a chain of such edges that a role axiom joins.

use rustc_hash::FxHashMap;

use super::substitution::{Substitution, Value};
use crate::connection::proof::Occurrence;
use crate::connection::tree::{Polarity, Position};

/// A role's leaf, with its two arguments.
pub(super) type Literal = (Position, Value, Value);

#[derive(Clone, Debug)]
pub(super) enum Edge {
    /// The role of a δ node, or an assertion.
    Direct(Position),
    /// The β′ node of a role axiom, and the literals of its chain.
    Chain(Position, Vec<Literal>),
}

#[derive(Default)]
pub(super) struct Edges {
    /// The literals `r⁰` that are connected, and the edge of each if the connections give it one without a circle.
    literals: FxHashMap<Literal, Option<Edge>>,
    /// The first link of a chain that is not connected.
    pub gap: Option<Occurrence>,
}

impl Edges {
    pub fn new(sigma: &Substitution<'_>) -> Self {
        let tree = sigma.placed.tree;
        let heads: FxHashMap<Position, _> =
            tree.inclusions.iter().map(|inclusion| (inclusion.head, inclusion)).collect();
        let mut edges = Self::default();
        let mut offers: Vec<(Literal, Edge)> = Vec::new();
        let mut links: Vec<Occurrence> = Vec::new();
        for connection in &sigma.placed.proof.connections {
            let Some(to) = connection.to.filter(|to| tree[to.at].object.is_some()) else { continue };
            let (needs, gives) =
                if tree[to.at].polarity == Polarity::One { (connection.from, to) } else { (to, connection.from) };
            let edge = heads.get(&gives.at).map_or(Edge::Direct(gives.at), |inclusion| {
                let (first, mut inner) = (links.len(), gives);
                for &at in inclusion.chain.iter().rev() {
                    links.push(Occurrence { at, copy: inner.copy });
                    inner = sigma.placed.enclosing(inner).expect("a link of a chain lies under its γ node");
                }
                Edge::Chain(inclusion.root, links[first..].iter().rev().map(|&link| literal(sigma, link)).collect())
            });
            edges.literals.insert(literal(sigma, needs), None);
            offers.push((literal(sigma, needs), edge));
        }
        edges.gap = links.into_iter().find(|&link| !edges.is_connected(literal(sigma, link)));
        edges.settle(&offers);
        edges
    }

    /// Accepts each offer once all of its chain has edges.
    fn settle(&mut self, offers: &[(Literal, Edge)]) {
        let (mut waiting, mut lacking) = (FxHashMap::<Literal, Vec<usize>>::default(), vec![0; offers.len()]);
        for (row, (_, edge)) in offers.iter().enumerate() {
            if let Edge::Chain(_, chain) = edge {
                lacking[row] = chain.len();
                chain.iter().for_each(|&link| waiting.entry(link).or_default().push(row));
            }
        }
        let mut ready: std::collections::VecDeque<usize> = (0..offers.len()).filter(|&row| lacking[row] == 0).collect();
        while let Some(row) = ready.pop_front() {
            let (literal, edge) = &offers[row];
            self.literals.entry(*literal).or_default().get_or_insert_with(|| edge.clone());
            for next in waiting.remove(literal).unwrap_or_default() {
                lacking[next] -= 1;
                ready.extend((lacking[next] == 0).then_some(next));
            }
        }
    }

    pub fn is_connected(&self, literal: Literal) -> bool {
        self.literals.contains_key(&literal)
    }

    pub fn get(&self, literal: Literal) -> Option<&Edge> {
        self.literals.get(&literal)?.as_ref()
    }
}

pub(super) fn literal(sigma: &Substitution<'_>, leaf: Occurrence) -> Literal {
    let (subject, object) = sigma.ends(leaf);
    (leaf.at, subject, object.expect("a role has an object"))
}
