//! The search for elements: a graph with one node for each set of literals that some element must satisfy.
//!
//! A node is *solved* by the CDCL solver. Each `∃` in its assignment then leads to the node of that filler and of the `∀`
//! fillers that go with it, and the node is *reviewed* against these successors:
//!
//! - A successor that has no solution gives a clause, by `l∃`, and the node is solved again.
//! - So does one that certainly has the filler of a `∃` that the node has failed to notice. This is ELK's rule.
//! - If the successor has that filler only by choice, the node wishes for the `∃`, and is solved again.
//!
//! A node on a cycle is reviewed against an assignment that may yet change, and is reviewed again if it does. Only
//! clauses are ever learnt, so nothing that rests on such a guess can outlive it. When nothing is left to review, the
//! open nodes are a model, and stay as they are.

use std::collections::VecDeque;
use std::sync::Arc;

use alcert_checker::data::RoleId;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::literal::Lit;
use super::log::Fact;
use super::solver::{Part, Solver};
use super::theory::{Given, Theory};
use super::trail::Trail;
use crate::budget::{Budget, Stop};

/// The row of a node.
pub(super) type NodeId = u32;

/// The literals that a node assumes, sorted.
pub(super) type Label = SmallVec<[Lit; 4]>;

#[derive(Clone, Debug)]
pub(super) enum State {
    Unsolved,
    Open(Arc<Trail>),
    /// It has no element, by this clause that denies a part of the label.
    Closed(Fact),
}

#[derive(Debug)]
pub(super) struct Node {
    label: Label,
    pub state: State,
    pub edges: Vec<(RoleId, NodeId)>,
    wishes: Vec<Lit>,
    /// The nodes that were reviewed against its present assignment, for as long as that may change.
    dependents: Vec<NodeId>,
    settled: bool,
    queued: bool,
}

/// A node whose successors are being visited.
#[derive(Default)]
struct Frame {
    node: NodeId,
    /// The next position of its trail to look at.
    next: usize,
    /// Its `∀` literals.
    boxes: Vec<Lit>,
    /// Its `∃` literals so far, with their nodes.
    successors: Vec<(Lit, NodeId)>,
}

/// The serial number of a trail, and the `∃` literals that it makes true along one role, each with its filler's position.
type Offer = (u32, Box<[(Lit, u32)]>);

pub(super) struct Graph {
    pub theory: Theory,
    pub solver: Solver<Given>,
    pub nodes: Vec<Node>,
    by_label: FxHashMap<Label, NodeId>,
    /// For each literal, the node that has it as its whole label.
    by_literal: Vec<Option<NodeId>>,
    /// The literals of level 0 that every trail must list.
    constants: Vec<Lit>,
    /// For each role, the `∀` literals of level 0 that are about it.
    ranges: Vec<Vec<Lit>>,
    /// The nodes to review again.
    queue: VecDeque<NodeId>,
    unsettled: Vec<NodeId>,
    /// The exports that are clauses of two literals already.
    exported: FxHashSet<(Lit, Lit)>,
    /// For each `∃`, what its last successor exports along it. A class and all below it have the same successor.
    offers: Vec<Offer>,
    trails: u32,
    /// For each literal, the last review that found it in its node, and the last that found a successor for it.
    stamps: Vec<[u32; 2]>,
    reviews: u32,
    marks: Vec<bool>,
}

impl Graph {
    pub fn new(theory: Theory, solver: Solver<Given>) -> Self {
        let [everywhere, ..] = solver.assignment();
        let mut ranges = vec![Vec::new(); theory.roles.len()];
        for &all in everywhere.iter().filter(|&&lit| theory.duties(lit).passes) {
            let (role, filler) = theory.shapes.modal(all);
            ranges[role.name().expect("a role of ALC has a name")].extend((!solver.is_constant(filler)).then_some(all));
        }
        let literals = theory.duties.len();
        Self {
            constants: everywhere.iter().copied().filter(|&l| l.is_positive() || theory.duties(l).exports).collect(),
            ranges,
            theory,
            solver,
            nodes: Vec::new(),
            by_label: FxHashMap::default(),
            by_literal: vec![None; literals],
            queue: VecDeque::new(),
            unsettled: Vec::new(),
            exported: FxHashSet::default(),
            offers: vec![Offer::default(); literals / 2],
            trails: 0,
            stamps: vec![[0; 2]; literals],
            reviews: 0,
            marks: vec![false; literals],
        }
    }

    /// The node of these literals, which is closed, or open for good.
    pub fn settle(&mut self, label: Label, budget: &Budget) -> Result<NodeId, Stop> {
        let root = self.node(label);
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
        self.queue.clear();
        for id in self.unsettled.drain(..) {
            let node = &mut self.nodes[id as usize];
            (node.dependents, node.queued) = (Vec::new(), false);
            node.settled = finished || matches!(node.state, State::Closed(_));
            if !node.settled {
                node.state = State::Unsolved;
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

    /// The `∀` literals that reach along an edge of this role: those of level 0, and those out of `own`.
    pub fn boxes<'a>(&'a self, role: RoleId, own: &'a [Lit]) -> impl Iterator<Item = Lit> + 'a {
        let Theory { roles, shapes, .. } = &self.theory;
        let everywhere =
            roles.above(role).iter().flat_map(|above| &self.ranges[above.name().expect("a role of ALC has a name")]);
        everywhere.chain(own.iter().filter(move |&&all| roles.below(role, shapes.modal(all).0))).copied()
    }

    /// The assumptions from which the certain literal at this position follows.
    pub fn assumptions_behind(&mut self, trail: &Trail, position: u32) -> Vec<Lit> {
        trail.assumptions_behind(position, &self.solver.log, &mut self.marks)
    }

    fn node(&mut self, mut label: Label) -> NodeId {
        label.retain(|lit| !self.solver.is_constant(*lit));
        label.sort_unstable();
        label.dedup();
        let new = self.nodes.len() as NodeId;
        let id = match label[..] {
            [lit] => *self.by_literal[lit.index()].get_or_insert(new),
            _ => {
                self.by_label.get(&label).copied().unwrap_or_else(|| *self.by_label.entry(label.clone()).or_insert(new))
            }
        };
        if id == new {
            let (edges, wishes, dependents) = Default::default();
            self.nodes.push(Node {
                label,
                state: State::Unsolved,
                edges,
                wishes,
                dependents,
                settled: false,
                queued: false,
            });
        }
        id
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
        frame.boxes.clear();
        frame.successors.clear();
        if let State::Open(trail) = self.state(frame.node) {
            frame.boxes.extend(trail.lits().filter(|&lit| self.theory.duties(lit).passes));
        }
    }

    /// Works on a node until it is closed or has passed its review, or until it needs a new successor, which is given.
    fn advance(&mut self, frame: &mut Frame, budget: &Budget) -> Result<Option<NodeId>, Stop> {
        while let State::Open(trail) = self.state(frame.node).clone() {
            let mut refuted = false;
            while !refuted && let Some(&(some, _)) = trail.entries.get(frame.next) {
                if self.theory.duties(some).generates {
                    budget.spend(4 + frame.boxes.len() as u64)?;
                    let (role, filler) = self.theory.shapes.modal(some);
                    let mut label = smallvec![filler];
                    self.boxes(role, &frame.boxes)
                        .for_each(|all| Label::push(&mut label, self.theory.shapes.modal(all).1));
                    let successor = self.node(label);
                    match *self.state(successor) {
                        State::Unsolved => return Ok(Some(successor)),
                        State::Open(_) => frame.successors.push((some, successor)),
                        State::Closed(core) => {
                            let assumptions = Vec::from_iter(self.solver.log.lits(core).iter().map(|&lit| !lit));
                            let lits = self.lift(some, &assumptions, &frame.boxes);
                            let fact = self.solver.log.given(&lits, Given::Successor(core));
                            self.solver.remember(fact);
                            refuted = true;
                        }
                    }
                }
                frame.next += 1;
            }
            if !refuted && self.review(frame, &trail, budget)? {
                break;
            }
            self.solve(frame.node, budget)?;
            self.rewind(frame);
        }
        Ok(None)
    }

    /// The clause that denies `some` together with the `∀` literals that gave its successor these assumptions.
    fn lift(&self, some: Lit, assumptions: &[Lit], boxes: &[Lit]) -> Vec<Lit> {
        let (role, filler) = self.theory.shapes.modal(some);
        let source = |&assumption: &Lit| {
            let mut sources = self.boxes(role, boxes).filter(|&all| self.theory.shapes.modal(all).1 == assumption);
            !sources.next().expect("a label is made of fillers")
        };
        [!some].into_iter().chain(assumptions.iter().filter(|&&lit| lit != filler).map(source)).collect()
    }

    /// Tells whether the node has every `∃` that its successors make true. If not, sees to it that it will.
    fn review(&mut self, frame: &Frame, trail: &Trail, budget: &Budget) -> Result<bool, Stop> {
        self.reviews += 1;
        let (now, mut edges, mut lacking) = (self.reviews, Vec::with_capacity(frame.successors.len()), Vec::new());
        if !frame.successors.is_empty() {
            trail.lits().for_each(|lit| self.stamps[lit.index()][0] = now);
        }
        for &(some, successor) in &frame.successors {
            let State::Open(below) = &self.nodes[successor as usize].state else { unreachable!("it was just visited") };
            if self.stamps[some.index()][1] == now {
                continue;
            }
            let role = self.theory.shapes.modal(some).0;
            let offer = &mut self.offers[some.variable()];
            if offer.0 != below.serial {
                *offer = (below.serial, self.theory.exports(role, below).collect());
            }
            budget.spend(1 + offer.1.len() as u64)?;
            for &(export, position) in &offer.1 {
                let stamps = &mut self.stamps[export.index()];
                if stamps[0] != now && (stamps[1] != now || position < below.certain) {
                    lacking.push((some, successor, export, position));
                }
                stamps[1] = now;
            }
            edges.push((role, successor));
        }
        for &(some, successor, export, position) in &lacking {
            self.import(frame, some, successor, export, position);
        }
        if lacking.is_empty() {
            for &(_, successor) in &edges {
                let successor = &mut self.nodes[successor as usize];
                successor.dependents.extend((!successor.settled).then_some(frame.node));
            }
            self.nodes[frame.node as usize].edges = edges;
        }
        Ok(lacking.is_empty())
    }

    /// Makes the next solution of the node take a stand on `export`, whose filler the successor for `some` has.
    fn import(&mut self, frame: &Frame, some: Lit, successor: NodeId, export: Lit, position: u32) {
        let below = self.trail(successor).clone();
        if position >= below.certain {
            return self.nodes[frame.node as usize].wishes.push(export);
        }
        if self.exported.contains(&(some, export)) {
            return;
        }
        let label = &self.nodes[successor as usize].label;
        let mut lits = match label[..] == [self.theory.shapes.modal(some).1] {
            true => vec![!some],
            false => {
                let assumptions = self.assumptions_behind(&below, position);
                self.lift(some, &assumptions, &frame.boxes)
            }
        };
        if lits[1..].iter().all(|&lit| self.solver.is_constant(!lit)) {
            self.exported.insert((some, export));
        }
        lits.push(export);
        let fact = self.solver.log.given(&lits, Given::Export(below, position));
        self.solver.require(fact, |lit| if lit == export { Part::Option(0) } else { Part::Guard });
    }

    fn solve(&mut self, id: NodeId, budget: &Budget) -> Result<(), Stop> {
        let node = &mut self.nodes[id as usize];
        self.trails += 1;
        let state = match self.solver.solve(&node.label, &node.wishes, budget)? {
            Some(core) => State::Closed(core),
            None => State::Open(Arc::new(Trail::new(self.trails, &self.solver, &self.theory, &self.constants))),
        };
        let unchanged = match (&node.state, &state) {
            (State::Open(old), State::Open(new)) => {
                old.exports.iter().map(|&at| old.lit(at)).eq(new.exports.iter().map(|&at| new.lit(at)))
            }
            _ => false,
        };
        node.state = state;
        if !unchanged {
            for dependent in std::mem::take(&mut node.dependents) {
                if !std::mem::replace(&mut self.nodes[dependent as usize].queued, true) {
                    self.queue.push_back(dependent);
                }
            }
        }
        Ok(())
    }
}
