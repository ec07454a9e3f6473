//! From the connections of a replayed proof to a matrix proof on our positions.
//!
//! A variable of a clause copy becomes a row of the substitution, and a Skolem term becomes the witness of its δ node.
//! nanoCoP proves both halves of an equivalence at once. Each half takes the connections that stay clear of the other,
//! and reads the other's Skolem terms as its own subject, as it does a variable that was left free.

use rustc_hash::FxHashMap;

use super::formula::{Half, Translation};
use super::replay::{Leaf, Replayed, Value, ValueId};
use crate::budget::deep;
use crate::connection::proof::{CopyId, Draft, MatrixProof, Occurrence, Term};
use crate::connection::tree::{Label, Position, Tree};

struct Placer<'a> {
    replayed: &'a Replayed,
    tree: &'a Tree,
    half: usize,
    draft: Draft,
    terms: FxHashMap<ValueId, Term>,
}

pub(super) fn place(replayed: &Replayed, translation: &Translation, half: usize) -> MatrixProof {
    let tree = &translation.trees[half];
    let mut placer = Placer { replayed, tree, half, draft: Draft::default(), terms: FxHashMap::default() };
    for &(from, to) in &replayed.connections {
        let mut ends = vec![&replayed.leaves[from], &replayed.leaves[to]];
        ends.retain(|leaf| placer.has(leaf.half));
        // The two literals that spell `⊤` or `⊥` are one leaf here, which closes alone or not at all.
        for leaf in ends.iter().filter(|leaf| tree[leaf.at].closes()) {
            let constant = placer.leaf(leaf);
            placer.draft.connect(constant, None);
        }
        if let [from, to] = ends[..]
            && !matches!(tree[from.at].label, Label::Top | Label::Bottom)
        {
            let (from, to) = (placer.leaf(from), placer.leaf(to));
            placer.draft.connect(from, Some(to));
        }
    }
    placer.draft.finish()
}

impl Placer<'_> {
    fn has(&self, half: Half) -> bool {
        half.is_none_or(|half| half == self.half)
    }

    fn leaf(&mut self, leaf: &Leaf) -> Occurrence {
        // One clause binds all the variables of a role axiom, and each link lies under only those before it.
        let copy = self.copies(leaf.scope.iter().copied().take_while(|bound| bound.0 < leaf.at));
        let Some(gamma) = self.tree[leaf.at].scope.filter(|_| copy.is_none()) else {
            return Occurrence { at: leaf.at, copy };
        };
        // The role that a query asks for: its γ node has no variable in the formula, and `★` closes its filler.
        let copy = self.copies([(gamma, leaf.arguments[usize::from(!self.tree.is_reversed(leaf.at))])]);
        let (assumed, asked) = (Position(gamma.0 - 1), self.tree[gamma].children[1]);
        self.draft.connect(Occurrence { at: asked, copy }, Some(Occurrence { at: assumed, copy: None }));
        Occurrence { at: leaf.at, copy }
    }

    /// The innermost of the copies that give these variables these values.
    fn copies(&mut self, scope: impl IntoIterator<Item = (Position, ValueId)>) -> Option<CopyId> {
        scope.into_iter().fold(None, |copy, (at, value)| {
            let value = deep(|| self.term(value));
            Some(self.draft.copy(Occurrence { at, copy }, value))
        })
    }

    fn term(&mut self, value: ValueId) -> Term {
        if let Some(&known) = self.terms.get(&value) {
            return known;
        }
        let term = match self.replayed.values[value] {
            Value::Named(individual) => Term::Named(individual),
            Value::Skolem(half, Some(at), ref arguments) if self.has(half) => {
                let above: Vec<Position> =
                    std::iter::successors(self.tree[at].scope, |&at| self.tree[at].scope).collect();
                Term::Witness(Occurrence {
                    at,
                    copy: self.copies(above.into_iter().rev().zip(arguments.iter().copied())),
                })
            }
            Value::Free | Value::Skolem(..) => Term::Subject,
        };
        self.terms.insert(value, term);
        term
    }
}
