//! The copies, the substitution and the connections of a proof's structure.
//!
//! The structure speaks of the individual at hand. This follows its branches from the root, gives each witness its name,
//! and notes each reduction with the copy of its node. What a lemma closes at other positions than its own is left out.

use std::rc::Rc;

use alcert_checker::Fault;
use alcert_checker::data::{IndividualId, Side};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{MAX_CONNECTIONS, too_large};
use crate::budget::deep;
use crate::connection::convert::{Kind, Row, Stand, Structure};
use crate::connection::derivation::Place;
use crate::connection::proof::{CopyId, Draft, MatrixProof, Occurrence, Term};
use crate::connection::tree::{Argument, Label, Polarity, Position, Tree, Type};

/// The most reductions that a figure follows.
const MAX_REDUCTIONS: usize = 20 * MAX_CONNECTIONS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Individual {
    Subject,
    Named(IndividualId),
    /// A row of [`Walk::witnesses`].
    Witness(usize),
}

/// A reduction of the sequent proof.
#[derive(Clone, Debug)]
pub(crate) struct Reduced {
    /// For a β′ or γ node, in its own copy.
    pub node: Occurrence,
    pub rule: Vec<&'static str>,
}

/// A copy of a role axiom whose links have taken some edges.
struct Partial {
    /// The γ node that it serves, and the individual of that.
    served: (Place, Individual),
    /// If that is a link, how far its own copy had come.
    outer: Option<Rc<Partial>>,
    /// Where each edge ends, the leaf `r¹` that gives it, and the reduction that takes it, if that is the link's own.
    edges: Vec<(Individual, Occurrence, Option<usize>)>,
    reduction: usize,
}

struct Walk<'a> {
    tree: &'a Tree,
    structure: &'a Structure<'a>,
    draft: Draft,
    /// A node's copy may be known only further up its branch.
    reduced: Vec<(Option<Occurrence>, Vec<&'static str>)>,
    seen: FxHashSet<(Row, Individual)>,
    /// The δ node and the parent of each witness.
    witnesses: indexmap::IndexSet<(Position, Individual)>,
    /// For a γ node and its value, an individual of which the node is said.
    sources: FxHashMap<(Position, Individual), Individual>,
    partial: FxHashMap<(Position, Option<u32>, Individual), Rc<Partial>>,
    /// For a γ node whose value is a parent, its reduction there.
    returns: FxHashMap<(Place, Individual), usize>,
}

/// The matrix proof of a structure, and its reductions from the root up, a branch at a time.
pub(super) fn unfold(tree: &Tree, structure: &Structure<'_>) -> Result<(MatrixProof, Vec<Reduced>), Fault> {
    let (draft, reduced, seen, witnesses, sources, partial, returns) = Default::default();
    let mut walk = Walk { tree, structure, draft, reduced, seen, witnesses, sources, partial, returns };
    walk.visit(structure.root, Individual::Subject);
    if walk.seen.len() > MAX_REDUCTIONS {
        return Err(too_large(format!("the proof has more than {MAX_REDUCTIONS} reductions")));
    }
    let reduced = walk.reduced.into_iter().filter_map(|(node, rule)| Some(Reduced { node: node?, rule }));
    Ok((walk.draft.finish(), reduced.collect()))
}

impl Walk<'_> {
    /// The occurrence of a position that speaks of an individual.
    fn occurrence(&mut self, at: Position, subject: Individual) -> Option<Occurrence> {
        let node = &self.tree[at];
        let copy = match (node.subject, subject) {
            (Argument::Subject, Individual::Subject) => None,
            (Argument::Named(a), Individual::Named(b)) if a == b => None,
            (Argument::Subject | Argument::Named(_), _) => return None,
            (Argument::Of(binder), _) => match self.tree[binder].kind() {
                Some(Type::Delta) => {
                    let (_, parent) = self.origin(subject).filter(|&(delta, _)| delta == binder)?;
                    deep(|| self.occurrence(binder, parent))?.copy
                }
                Some(Type::Gamma) => {
                    let source = *self.sources.get(&(binder, subject))?;
                    let variable = deep(|| self.occurrence(binder, source))?;
                    Some(self.copy(variable, subject)?)
                }
                _ => Some(self.copy(Occurrence { at: binder, copy: None }, subject)?),
            },
        };
        Some(Occurrence { at, copy })
    }

    fn origin(&self, individual: Individual) -> Option<(Position, Individual)> {
        if let Individual::Witness(row) = individual { Some(self.witnesses[row]) } else { None }
    }

    fn copy(&mut self, variable: Occurrence, value: Individual) -> Option<CopyId> {
        let value = match value {
            Individual::Subject => Term::Subject,
            Individual::Named(individual) => Term::Named(individual),
            Individual::Witness(row) => {
                Term::Witness(deep(|| self.occurrence(self.witnesses[row].0, self.witnesses[row].1))?)
            }
        };
        Some(self.draft.copy(variable, value))
    }

    fn note(&mut self, node: Option<Occurrence>, rule: Vec<&'static str>) -> usize {
        self.reduced.push((node, rule));
        self.reduced.len() - 1
    }

    /// The paper's table of nodes and rules.
    fn rule(&self, stand: Stand) -> Vec<&'static str> {
        let connective = match self.tree[stand.place.at].label {
            Label::All(_) if stand.place.chain.is_some() && stand.key.polarity == Polarity::Zero => "∃",
            Label::All(_) => "∀",
            Label::Some(_) => "∃",
            Label::And => "⊓",
            Label::Or => "⊔",
            _ => "¬",
        };
        vec![if stand.side() == Side::Left { "l" } else { "r" }, if stand.negated { "¬" } else { "" }, connective]
    }

    fn visit(&mut self, row: Row, here: Individual) {
        if self.seen.len() > MAX_REDUCTIONS || !self.seen.insert((row, here)) {
            return;
        }
        let reduction = &self.structure.reductions[row];
        let next = self.reduce(&reduction.kind, here);
        reduction.premises.iter().for_each(|&premise| deep(|| self.visit(premise, next)));
    }

    /// Notes a reduction, and gives the anonymous individual of its premises.
    fn reduce(&mut self, kind: &Kind, here: Individual) -> Individual {
        let of = |stand: Stand| stand.key.of.map_or(here, Individual::Named);
        let mut find = |stand: Stand| self.occurrence(stand.place.at, of(stand));
        match *kind {
            Kind::Connection(from, to) => {
                find(from).zip(find(to)).into_iter().for_each(|(from, to)| self.draft.connect(from, Some(to)));
            }
            Kind::Constant(node) => find(node).into_iter().for_each(|leaf| self.draft.connect(leaf, None)),
            Kind::Alpha(node) | Kind::Beta(node) => {
                let found = find(node);
                self.note(found, self.rule(node));
            }
            Kind::Axiom(at, [child, _]) => {
                let found = find(child);
                self.note(found.map(|child| Occurrence { at, ..child }), vec!["cut"]);
            }
            Kind::Delta { node, ref gammas, up } => {
                let found = find(node);
                self.note(found, self.rule(node));
                let witness = Individual::Witness(self.witnesses.insert_full((node.place.at, of(node))).0);
                for (gamma, delta) in gammas[..gammas.len() - up].iter().filter_map(|gamma| Some((gamma, found?))) {
                    let leaf = Occurrence { at: self.tree[delta.at].children[0], ..delta };
                    self.take(gamma.place, of(node), (witness, leaf, None));
                }
                return witness;
            }
            Kind::Edge { node, along, to } => {
                let own = self.note(None, self.rule(node));
                self.take(
                    node.place,
                    of(node),
                    (Individual::Named(to), Occurrence { at: along, copy: None }, Some(own)),
                );
            }
            Kind::Chain { node, link, .. } => {
                let outer = self.partial.get(&(node.place.at, node.place.chain, of(node))).cloned();
                let (served, reduction) = ((node.place, of(node)), self.note(None, vec!["cut"]));
                let partial = Rc::new(Partial { served, outer, edges: Vec::new(), reduction });
                self.partial.insert((link.place.at, link.place.chain, of(node)), partial);
            }
            Kind::Parent { node, filler, .. } => {
                let own = self.note(None, vec!["cut"]);
                self.returns.insert((node.place, of(filler)), own);
            }
            Kind::Up(node) => _ = self.up(node.place, here),
            Kind::Assertion(..) | Kind::Negation(_) => {}
        }
        here
    }

    fn up(&mut self, gamma: Place, witness: Individual) -> Option<()> {
        let (delta, parent) = self.origin(witness)?;
        let leaf = Occurrence { at: self.tree[delta].children[0], ..self.occurrence(delta, parent)? };
        self.take(gamma, witness, (parent, leaf, self.returns.get(&(gamma, parent)).copied()))
    }

    fn take(&mut self, gamma: Place, from: Individual, edge: (Individual, Occurrence, Option<usize>)) -> Option<()> {
        let partial = self.partial.get(&(gamma.at, gamma.chain, from)).cloned();
        self.cross(gamma, from, partial, edge)
    }

    /// A γ node takes an edge. A link is connected only once the last of its chain has taken one.
    fn cross(
        &mut self,
        gamma: Place,
        from: Individual,
        partial: Option<Rc<Partial>>,
        edge @ (to, giver, own): (Individual, Occurrence, Option<usize>),
    ) -> Option<()> {
        let (links, tree) = (&self.structure.links, self.tree);
        let Some(chain) = gamma.chain else {
            let variable = self.occurrence(gamma.at, from)?;
            let copy = Some(self.copy(variable, to)?);
            self.sources.insert((gamma.at, to), from);
            self.connect(gamma.at, copy, giver, own);
            return Some(());
        };
        let (partial, inclusion) = (partial?, links.inclusion(chain));
        let mut edges = [&partial.edges[..], &[edge]].concat();
        if edges.len() < inclusion.chain.len() {
            let longer = Partial { edges, outer: partial.outer.clone(), ..*partial };
            self.partial.insert((links.filler(gamma, None).at, gamma.chain, to), Rc::new(longer));
            return Some(());
        }
        let mut values = Vec::from_iter([partial.served.1].into_iter().chain(edges.iter().map(|edge| edge.0)));
        if links.is_mirrored(chain) {
            values.reverse();
            edges.reverse();
        }
        let mut copy = Some(self.copy(Occurrence { at: inclusion.root, copy: None }, values[0])?);
        self.reduced[partial.reduction].0.get_or_insert(Occurrence { at: inclusion.root, copy });
        for ((&leaf, &value), (_, giver, own)) in inclusion.chain.iter().zip(&values[1..]).zip(edges) {
            copy = Some(self.copy(Occurrence { at: tree.parent(leaf), copy }, value)?);
            self.connect(tree.parent(leaf), copy, giver, own);
        }
        let (served, from) = partial.served;
        deep(|| self.cross(served, from, partial.outer.clone(), (to, Occurrence { at: inclusion.head, copy }, None)))
    }

    /// Connects the role of a γ node in one of its copies.
    fn connect(&mut self, gamma: Position, copy: Option<CopyId>, giver: Occurrence, reduction: Option<usize>) {
        self.draft.connect(Occurrence { at: self.tree[gamma].children[0], copy }, Some(giver));
        reduction.into_iter().for_each(|row| _ = self.reduced[row].0.get_or_insert(Occurrence { at: gamma, copy }));
    }
}
