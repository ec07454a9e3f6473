//! From the derivation that the search found to a matrix proof.
//!
//! Connections are listed as the paper lists them: after each extension its β-clause, from the inside out.

use alcert_checker::data::RoleId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::calculus::Search;
use super::individuals::{Individual, Origin, Reason};
use super::path::Move;
use crate::budget::deep;
use crate::connection::proof::{CopyId, Draft, MatrixProof, Occurrence, Term};
use crate::connection::tree::{Argument, Position, Type};

struct Recorder<'a> {
    search: &'a Search<'a>,
    draft: Draft,
    /// For a γ node and its value, an individual of which the node is said.
    sources: FxHashMap<(Position, Individual), Individual>,
    /// The copy that holds what is said of an individual under a β′, γ or δ node.
    copies: FxHashMap<(Position, Individual), Option<CopyId>>,
    /// The heads of the copies of role axioms whose chains are closed.
    heads: FxHashMap<(RoleId, Individual, Individual), Occurrence>,
}

/// The matrix proof of a search that has closed its matrix.
pub(super) fn record(search: &Search<'_>) -> MatrixProof {
    let (mut moves, mut pending, mut seen) = (Vec::new(), search.goals.moves.clone(), FxHashSet::default());
    let (sources, copies, heads) = Default::default();
    let mut recorder = Recorder { search, draft: Draft::default(), sources, copies, heads };
    let position = |part| search.matrix[part].position;
    while let Some(step) = pending.pop() {
        match step {
            Move::Use(lemma) if seen.insert(lemma) => pending.extend_from_slice(&search.goals[lemma].moves),
            Move::Cross { restriction, from, to } => {
                recorder.sources.entry((position(restriction), to)).or_insert(from);
            }
            _ => {}
        }
        moves.push(step);
    }
    for step in moves {
        match step {
            Move::Connect { from, to, at } => {
                let from = recorder.occurrence(position(from), at);
                let to = to.map(|to| recorder.occurrence(position(to), at));
                recorder.draft.connect(from, to);
            }
            Move::Cross { restriction, from, to } => {
                let variable = recorder.occurrence(position(restriction), from);
                let copy = Some(recorder.copy(variable, to));
                recorder.edge(Occurrence { at: search.tree[variable.at].children[0], copy }, from, to);
            }
            Move::Use(_) | Move::Assume(_) => {}
        }
    }
    recorder.draft.finish()
}

impl Recorder<'_> {
    /// The occurrence of a position that speaks of `subject`.
    fn occurrence(&mut self, at: Position, subject: Individual) -> Occurrence {
        let Argument::Of(binder) = self.search.tree[at].subject else { return Occurrence { at, copy: None } };
        if let Some(&copy) = self.copies.get(&(binder, subject)) {
            return Occurrence { at, copy };
        }
        let copy = deep(|| match self.search.tree[binder].kind() {
            Some(Type::Delta) => {
                let (_, parent) = self.search.individuals.parent(subject).expect("a δ node's filler is at its witness");
                self.occurrence(binder, parent).copy
            }
            Some(Type::Gamma) => {
                let variable = self.occurrence(binder, self.sources[&(binder, subject)]);
                Some(self.copy(variable, subject))
            }
            _ => Some(self.copy(Occurrence { at: binder, copy: None }, subject)),
        });
        self.copies.insert((binder, subject), copy);
        Occurrence { at, copy }
    }

    fn copy(&mut self, variable: Occurrence, value: Individual) -> CopyId {
        let value = match self.search.individuals[value].origin {
            Origin::Subject => Term::Subject,
            Origin::Named(individual) => Term::Named(individual),
            Origin::Witness { of, parent } => Term::Witness(self.occurrence(self.search.matrix[of].position, parent)),
        };
        self.draft.copy(variable, value)
    }

    /// Connects the leaf `r⁰(x, y)`, through as many copies of role axioms as that takes.
    fn edge(&mut self, leaf: Occurrence, x: Individual, y: Individual) {
        let Search { tree, individuals, .. } = self.search;
        let role = tree.role(leaf.at);
        if let Some(&head) = self.heads.get(&(role, x, y)) {
            return self.draft.connect(leaf, Some(head));
        }
        match individuals.reason(role, x, y).expect("the search crosses only edges that hold") {
            &Reason::Leaf(position) => {
                let to = self.occurrence(position, x);
                self.draft.connect(leaf, Some(to));
            }
            Reason::Inclusion(row, route) => {
                let inclusion = &tree.inclusions[*row];
                let mut copy = Some(self.copy(Occurrence { at: inclusion.root, copy: None }, x));
                let mut chain = Vec::new();
                for (&at, &end) in inclusion.chain.iter().zip(&route[1..]) {
                    copy = Some(self.copy(Occurrence { at: tree.parent(at), copy }, end));
                    chain.push(Occurrence { at, copy });
                }
                let head = Occurrence { at: inclusion.head, copy };
                self.heads.insert((role, x, y), head);
                self.draft.connect(leaf, Some(head));
                for (link, ends) in chain.into_iter().zip(route.windows(2)) {
                    deep(|| self.edge(link, ends[0], ends[1]));
                }
            }
        }
    }
}
