//! A graph with one node for each set of literals that some element must satisfy.
//!
//! A node is *solved* by the CDCL solver, and then *reviewed* against its successors, which either passes it or teaches
//! the solver something: see `review`. A node on a cycle is reviewed against an assignment that may yet change, and is
//! reviewed again if it does. Only clauses are ever learnt, so nothing that rests on such a guess can outlive it.
//!
//! When nothing is left to review, the open nodes are a model, but for the *links*: nodes that have a nominal, and so
//! stand for an individual. What a link knows of its individual it assumes as global literals. Nodes stay as they are
//! until those change.

mod globals;
mod solve;

use std::collections::VecDeque;
use std::sync::Arc;

use alcert_checker::data::{IndividualId, RangeId, RoleId, Value, Values};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use self::globals::Assumed;
use super::tidings::Tidings;
use crate::budget::{Budget, Stop};
use crate::decide::normalise::{Shape, Theory};
use crate::decide::solver::{Fact, Lit, Trail};

/// The row of a node.
pub(in crate::decide) type NodeId = u32;

/// The literals that a node assumes, sorted.
pub(in crate::decide) type Label = SmallVec<[Lit; 4]>;

/// What a node stands for, beside its label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::decide) enum Kind {
    /// Any element with the label.
    Free,
    /// An individual.
    Home,
    /// An element that has to count its parent, which this `∃` of its label describes.
    Child(Lit),
}

#[derive(Clone, Debug)]
pub(in crate::decide) enum State {
    Unsolved,
    Open(Arc<Trail>),
    /// It has no element, by this clause that denies a part of what it assumes.
    Closed(Fact),
}

/// Successors that were counted.
#[derive(Clone, Debug)]
pub(in crate::decide) struct Children {
    pub roles: SmallVec<[RoleId; 2]>,
    pub count: u32,
    pub node: NodeId,
}

/// What the review of a node found beyond plain successors.
#[derive(Clone, Debug, Default)]
pub(in crate::decide) struct Counted {
    pub children: Vec<Children>,
    pub loops: Vec<SmallVec<[RoleId; 2]>>,
    pub values: Vec<(RoleId, RangeId)>,
    /// Whether its children have to be different things.
    pub strict: bool,
    /// What its parent, and the edge to it, must satisfy beyond what the label says.
    pub(super) demands: Vec<Lit>,
}

#[derive(Clone, Debug)]
pub(in crate::decide) struct Node {
    pub label: Label,
    pub kind: Kind,
    pub state: State,
    pub edges: Vec<(RoleId, NodeId)>,
    pub counted: Option<Box<Counted>>,
    pub(super) wishes: Vec<Lit>,
    /// The number of the last tidings that its assignment had no need of, or 0.
    pub(super) unmoved: u32,
    assumed: Option<Box<Assumed>>,
    /// The nodes that were reviewed against its present assignment, for as long as that may change.
    dependents: Vec<NodeId>,
    settled: bool,
    queued: bool,
}

/// A node whose successors are being visited.
#[derive(Default)]
pub(super) struct Frame {
    pub node: NodeId,
    /// The next of the literals that want successors.
    pub next: usize,
    /// Its `≤` literals.
    pub limits: Vec<Lit>,
    /// Its `∃` literals so far that need no counting, with their nodes, and the others.
    pub successors: Vec<(Lit, NodeId)>,
    pub counted: Vec<Lit>,
}

/// Why a review has not passed.
pub(super) enum Pause {
    /// This node has to be explored first.
    Needs(NodeId),
    /// The solver has a new clause or wish.
    Learnt,
    Stop(Stop),
}

impl From<Stop> for Pause {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// The serial number of a trail, and the `∃` literals that it makes true along one role, each with its filler's position.
type Offer = (u32, Box<[(Lit, u32)]>);

/// The data values that have come up.
#[derive(Clone, Default)]
pub(super) struct Data {
    pub sets: FxHashMap<Lit, Values>,
    /// One row of the table of ranges for each value, and the reverse.
    pub rows: FxHashMap<Value, RangeId>,
    pub values: FxHashMap<RangeId, Value>,
    pub made_true: FxHashMap<(RoleId, RangeId), Box<[Lit]>>,
}

#[derive(Clone)]
pub(in crate::decide) struct Graph {
    pub theory: Theory,
    pub nodes: Vec<Node>,
    by_label: FxHashMap<(Label, Kind), NodeId>,
    /// For each literal, the free node that has it as its whole label.
    by_literal: Vec<Option<NodeId>>,
    /// The literals of level 0 that every trail must list.
    constants: Vec<Lit>,
    /// For each role, the `∀` and the `≤` literals of level 0 that are about it.
    ranges: Vec<Vec<Lit>>,
    limits: Vec<Vec<Lit>>,
    /// The nodes to review again.
    queue: VecDeque<NodeId>,
    unsettled: Vec<NodeId>,
    /// Whether settled nodes may have to change, because there are individuals.
    tracking: bool,
    /// For each individual, the global literals that are true now, and the nodes that assume one.
    active: FxHashMap<IndividualId, Vec<Lit>>,
    users: FxHashMap<IndividualId, Vec<NodeId>>,
    /// The global literals that every node assumes.
    everywhere: Vec<Lit>,
    /// The exports that are clauses of two literals already.
    pub(super) exported: FxHashSet<(Lit, Lit)>,
    /// For each `∃`, what its last successor exports along it. A class and all below it have the same successor.
    pub(super) offers: Vec<Offer>,
    /// For each literal, the last review that found it in its node, and the last that found a successor for it.
    pub(super) stamps: Vec<[u32; 2]>,
    pub(super) reviews: u32,
    pub(super) tidings: Tidings,
    pub(super) data: Data,
    trails: u32,
    marks: Vec<bool>,
}

impl Graph {
    pub fn new(theory: Theory) -> Self {
        let [everywhere, ..] = theory.solver.assignment();
        let (mut ranges, mut limits) = (vec![Vec::new(); theory.roles.len()], vec![Vec::new(); theory.roles.len()]);
        for &lit in everywhere {
            match theory.shapes.shape(lit) {
                Shape::All(role, filler) if theory.duties(lit).passes && !theory.solver.is_constant(filler) => {
                    ranges[role.slot()].push(lit);
                }
                Shape::AtMost(_, role, _) if theory.duties(lit).limits => limits[role.slot()].push(lit),
                _ => {}
            }
        }
        let listed = |&lit: &Lit| lit.is_positive() || theory.duties(lit).exports || theory.duties(lit).demands;
        let (nodes, by_literal, unsettled, offers, stamps, marks) = Default::default();
        let (by_label, queue, active, users, exported, data) = Default::default();
        Self {
            constants: everywhere.iter().copied().filter(listed).collect(),
            tracking: !theory.plain && !theory.terms.vocabulary.individuals.is_empty(),
            everywhere: Vec::new(),
            reviews: 0,
            tidings: Tidings::new(theory.roles.len()),
            trails: 0,
            ranges,
            limits,
            theory,
            nodes,
            by_label,
            by_literal,
            queue,
            unsettled,
            active,
            users,
            exported,
            offers,
            stamps,
            data,
            marks,
        }
    }

    /// The node of these literals, which is closed, or open until the global literals change.
    pub fn settle(&mut self, label: Label, kind: Kind, budget: &Budget) -> Result<NodeId, Stop> {
        let root = self.node(label, kind);
        if self.nodes[root as usize].settled {
            return Ok(root);
        }
        let mut result = self.explore(root, budget);
        while result.is_ok()
            && !matches!(self.state(root), State::Closed(_))
            && let Some(next) = self.queue.pop_front()
        {
            self.nodes[next as usize].queued = false;
            result = self.explore(next, budget);
        }
        let finished = result.is_ok() && self.queue.is_empty();
        self.queue.drain(..).for_each(|id| self.nodes[id as usize].queued = false);
        for id in self.unsettled.drain(..) {
            let node = &mut self.nodes[id as usize];
            node.settled = finished || matches!(node.state, State::Closed(_));
            if !node.settled {
                node.state = State::Unsolved;
            }
            if !(node.settled && self.tracking) {
                node.dependents = Vec::new();
            }
        }
        result.map(|()| root)
    }

    pub fn state(&self, node: NodeId) -> &State {
        &self.nodes[node as usize].state
    }

    /// The trail of a node that is known to be open.
    pub fn trail(&self, node: NodeId) -> &Arc<Trail> {
        match self.state(node) {
            State::Open(trail) => trail,
            _ => unreachable!("the node is open"),
        }
    }

    /// The individual that an open node stands for, if it is a link.
    pub fn link(&self, node: NodeId) -> Option<IndividualId> {
        self.trail(node).nominals.first().copied().filter(|_| self.nodes[node as usize].kind != Kind::Home)
    }

    /// The edges that leave an open node. Counted children come once for each of their roles.
    pub fn successors(&self, node: NodeId) -> impl Iterator<Item = (RoleId, NodeId)> {
        let Node { edges, counted, .. } = &self.nodes[node as usize];
        let children = counted.iter().flat_map(|counted| &counted.children);
        edges.iter().copied().chain(children.flat_map(|c| c.roles.iter().map(|&role| (role, c.node))))
    }

    /// The `∀` literals that reach along an edge of this role: those of level 0, and those of the trail.
    pub(super) fn boxes<'a>(&'a self, role: RoleId, trail: &'a Trail) -> impl Iterator<Item = Lit> + 'a {
        let Theory { roles, shapes, .. } = &self.theory;
        let everywhere = roles.above(role).iter().flat_map(|above| &self.ranges[above.slot()]);
        everywhere.chain(trail.boxes.iter().filter(move |&&all| roles.below(role, shapes.modal(all).0))).copied()
    }

    /// The `≤` literals that count an edge of this role, with their parts: those of level 0, and those out of `own`.
    pub(super) fn limits(&self, role: RoleId, own: impl Iterator<Item = Lit>) -> Vec<(Lit, u32, RoleId, Lit)> {
        let Theory { roles, shapes, .. } = &self.theory;
        if !self.theory.uses(role).limited {
            return Vec::new();
        }
        let everywhere = roles.above(role).iter().flat_map(|above| &self.limits[above.slot()]).copied();
        let parts = |lit: Lit| match shapes.shape(lit) {
            Shape::AtMost(most, above, filler) if roles.below(role, above) => Some((lit, most, above, filler)),
            _ => None,
        };
        everywhere.chain(own.filter(|&lit| self.theory.duties(lit).limits)).filter_map(parts).collect()
    }

    /// The assumptions from which the certain literal at this position follows.
    pub fn assumptions_behind(&mut self, trail: &Trail, position: u32) -> Vec<Lit> {
        self.marks.resize(self.theory.duties.len(), false);
        trail.assumptions_behind(position, &self.theory.solver.log, &mut self.marks)
    }

    pub(super) fn node(&mut self, mut label: Label, kind: Kind) -> NodeId {
        label.retain(|lit| !self.theory.solver.is_constant(*lit));
        label.sort_unstable();
        label.dedup();
        let new = self.nodes.len() as NodeId;
        let key = (label, kind);
        let id = match (&key.0[..], kind) {
            (&[lit], Kind::Free) => {
                self.by_literal.resize(self.theory.duties.len(), None);
                *self.by_literal[lit.index()].get_or_insert(new)
            }
            _ => self.by_label.get(&key).copied().unwrap_or_else(|| *self.by_label.entry(key.clone()).or_insert(new)),
        };
        if id == new {
            let (edges, counted, wishes, assumed, dependents, settled, queued) = Default::default();
            let (label, state, unmoved) = (key.0, State::Unsolved, 0);
            let node =
                Node { label, kind, state, edges, counted, wishes, unmoved, assumed, dependents, settled, queued };
            self.nodes.push(node);
        }
        id
    }

    /// Records what a node's review has found.
    pub(super) fn pass(&mut self, id: NodeId, edges: Vec<(RoleId, NodeId)>, counted: Option<Box<Counted>>) {
        let children = counted.iter().flat_map(|counted| &counted.children).map(|children| children.node);
        for successor in edges.iter().map(|edge| edge.1).chain(children) {
            let successor = &mut self.nodes[successor as usize];
            successor.dependents.extend((self.tracking || !successor.settled).then_some(id));
        }
        let node = &mut self.nodes[id as usize];
        let demands = |counted: &Option<Box<Counted>>| counted.as_ref().map(|c| c.demands.clone()).unwrap_or_default();
        let changed = demands(&node.counted) != demands(&counted);
        (node.edges, node.counted) = (edges, counted);
        if changed {
            self.requeue_dependents(id);
        }
    }

    /// Reviews a node, and before it, depth first, the successors that are new.
    fn explore(&mut self, start: NodeId, budget: &Budget) -> Result<(), Stop> {
        let mut stack = vec![self.frame(start, budget)?];
        while let Some(frame) = stack.last_mut() {
            match self.advance(frame, budget)? {
                Some(successor) => stack.push(self.frame(successor, budget)?),
                None => drop(stack.pop()),
            }
        }
        Ok(())
    }

    fn frame(&mut self, node: NodeId, budget: &Budget) -> Result<Frame, Stop> {
        if matches!(self.state(node), State::Unsolved) {
            self.unsettled.push(node);
            self.solve(node, budget)?;
        }
        let mut frame = Frame { node, ..Frame::default() };
        self.rewind(&mut frame);
        Ok(frame)
    }

    fn rewind(&self, frame: &mut Frame) {
        frame.next = 0;
        frame.limits.clear();
        frame.successors.clear();
        frame.counted.clear();
        if let State::Open(trail) = self.state(frame.node)
            && !self.theory.plain
        {
            frame.limits.extend(trail.lits().filter(|&lit| !lit.is_positive() && self.theory.duties(lit).limits));
        }
    }

    /// Works on a node until it is closed or has passed its review, or until it needs a new node, which is given.
    fn advance(&mut self, frame: &mut Frame, budget: &Budget) -> Result<Option<NodeId>, Stop> {
        while let State::Open(trail) = self.state(frame.node).clone() {
            match self.review(frame, &trail, budget) {
                Ok(()) => break,
                Err(Pause::Needs(node)) => return Ok(Some(node)),
                Err(Pause::Stop(stop)) => return Err(stop),
                Err(Pause::Learnt) => self.solve(frame.node, budget)?,
            }
            self.rewind(frame);
        }
        Ok(None)
    }

    fn requeue_dependents(&mut self, id: NodeId) {
        for dependent in std::mem::take(&mut self.nodes[id as usize].dependents) {
            // A node that was reviewed against this one long ago may since have been forgotten, or settled without it.
            let node = &mut self.nodes[dependent as usize];
            if !node.settled && matches!(node.state, State::Open(_)) && !std::mem::replace(&mut node.queued, true) {
                self.queue.push_back(dependent);
            }
        }
    }
}
