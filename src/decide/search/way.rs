//! The way from an element to the successors of one `∃` or `≥`: what goes down it, and how a clause comes back up.
//!
//! A successor's label has the filler, and the fillers of the `∀` literals that reach it. Along an inverse role it is
//! also *told* each `∃r⁻.D` that its parent makes true, but only if it would do something with that, so that unlike
//! parents can share a child. A child that has to count its parent is told one `∃r⁻.P`, where `P` is as much of the
//! parent as the child has got wrong so far.

use std::sync::Arc;

use alcert_checker::data::{Concept, RoleId};
use smallvec::{SmallVec, smallvec};

use super::graph::{Graph, Kind, Label, NodeId, Pause, State};
use crate::budget::Budget;
use crate::decide::normalise::{Given, Premise, Shape, Theory};
use crate::decide::solver::{Fact, Lit, Trail};

/// A `∃` or `≥` literal, taken apart.
#[derive(Clone, Debug)]
pub(super) struct Way {
    pub some: Lit,
    pub n: u32,
    pub role: RoleId,
    /// What a successor and the edge to it must satisfy, as a set.
    pub parts: Label,
    /// The roles of that edge. Those of a loop come in both directions.
    pub roles: SmallVec<[RoleId; 2]>,
    pub looped: bool,
}

impl Way {
    /// The way of a `∃` whose filler stays whole.
    pub fn simple(theory: &Theory, some: Lit) -> Self {
        let (role, filler) = theory.shapes.modal(some);
        Self { some, n: 1, role, parts: smallvec![filler], roles: smallvec![role], looped: false }
    }

    pub fn new(theory: &Theory, some: Lit) -> Self {
        let (role, filler) = theory.shapes.modal(some);
        let n = theory.terms[some.concept()].counted().map_or(1, |(n, ..)| n);
        let mut way = Self { parts: theory.shapes.conjuncts(filler).into(), n, ..Self::simple(theory, some) };
        for &part in way.parts.iter().filter(|part| part.is_positive()) {
            match theory.shapes.shape(part) {
                Shape::Via(role) => way.roles.push(role),
                Shape::Itself => way.looped = true,
                _ => {}
            }
        }
        if way.roles.len() > 1 && role == RoleId::UNIVERSAL {
            way.roles.remove(0);
        }
        if way.looped {
            way.roles = way.roles.iter().flat_map(|&role| [role, role.inverse()]).collect();
        }
        way
    }

    pub fn is_data(&self) -> bool {
        self.roles[0].is_data()
    }

    /// Whether its edges are edges of this role.
    pub fn reaches(&self, theory: &Theory, role: RoleId) -> bool {
        role == RoleId::UNIVERSAL || self.roles.iter().any(|&own| theory.roles.below(own, role))
    }

    pub fn has(&self, part: Lit) -> bool {
        self.parts.binary_search(&part).is_ok()
    }

    /// Whether it has all the conjuncts of a literal.
    pub fn says(&self, theory: &Theory, lit: Lit) -> bool {
        self.has(lit) || theory.shapes.conjuncts(lit).into_iter().all(|part| self.has(part))
    }

    /// Whether its successors are successors for the other way too. `has` tells what else is known of them.
    pub fn serves(&self, theory: &Theory, other: &Self, has: impl Fn(Lit) -> bool) -> bool {
        let met = |&part: &Lit| match theory.shapes.shape(part) {
            Shape::Via(role) if part.is_positive() => self.reaches(theory, role),
            Shape::Via(_) | Shape::Itself => self.has(part),
            _ => self.has(part) || has(part),
        };
        self.is_data() == other.is_data() && self.reaches(theory, other.role) && other.parts.iter().all(met)
    }
}

/// A successor's node, with what it was told of its parent.
#[derive(Clone, Debug)]
pub(super) struct Child {
    pub node: NodeId,
    /// The label without the description of the parent.
    label: Label,
    parent: Option<Vec<Lit>>,
}

impl Graph {
    /// The `∀` literals that reach along a way.
    pub(super) fn boxes_along<'a>(&'a self, way: &'a Way, trail: &'a Trail) -> impl Iterator<Item = Lit> + 'a {
        way.roles.iter().flat_map(move |&role| self.boxes(role, trail))
    }

    /// What the successors along a way must satisfy, edges aside.
    pub(super) fn label(&self, way: &Way, trail: &Trail) -> Label {
        let mut label = way.parts.clone();
        self.boxes_along(way, trail).for_each(|all| label.push(self.theory.shapes.modal(all).1));
        if !self.theory.plain {
            label.retain(|lit| !self.theory.shapes.is_about_edge(*lit));
        }
        label
    }

    /// The open node of the successors along a way, once it has been told all that it asks.
    pub(super) fn child(&mut self, id: NodeId, trail: &Trail, way: &Way, budget: &Budget) -> Result<Child, Pause> {
        let mut child = Child { node: 0, label: self.label(way, trail), parent: None };
        let backwards = |graph: &Self| way.roles.iter().map(|role| graph.theory.uses(role.inverse())).collect();
        let back: SmallVec<[_; 2]> = if self.theory.plain { SmallVec::new() } else { backwards(self) };
        loop {
            budget.spend(4 + trail.boxes.len() as u64)?;
            let below = match self.open(id, trail, way, &mut child)? {
                Ok(below) => below,
                Err(fact) => {
                    self.theory.solver.remember(fact);
                    return Err(Pause::Learnt);
                }
            };
            let listens = back.iter().any(|uses| uses.boxed);
            let told = if listens { self.tell(trail, way, child.node, &below) } else { Vec::new() };
            if !told.is_empty() {
                child.label.extend(told);
                continue;
            }
            if !below.nominals.is_empty() {
                return Ok(child);
            }
            if let Some(parent) = &mut child.parent {
                let demands = self.nodes[child.node as usize].counted.iter().flat_map(|counted| &counted.demands);
                let wrong = |&lit: &Lit| !self.theory.shapes.is_about_edge(lit) && self.theory.holds(trail, lit);
                let denied = Vec::from_iter(demands.map(|&lit| !lit).filter(wrong).filter(|lit| !parent.contains(lit)));
                if denied.is_empty() {
                    return Ok(child);
                }
                parent.extend(denied);
            } else if way.roles.iter().any(|role| !self.limits(role.inverse(), below.lits()).is_empty())
                || !trail.nominals.is_empty() && back.iter().any(|uses| uses.exact)
            {
                let edge = way.parts.iter().copied().filter(|&part| self.theory.shapes.is_about_edge(part));
                let mut parent = Vec::from_iter(edge);
                parent.iter_mut().for_each(|part| *part = self.mirrored(*part));
                parent.extend(trail.nominals.iter().map(|&a| self.theory.nominal(a)));
                child.parent = Some(parent);
            } else {
                return Ok(child);
            }
        }
    }

    /// Makes the next solution of a node take a stand on what its child demands: by a clause, if the child cannot do
    /// without, and else by a wish.
    pub(super) fn probe(
        &mut self,
        id: NodeId,
        trail: &Trail,
        way: &Way,
        child: &Child,
        demand: Lit,
    ) -> Result<(), Pause> {
        let mut without = child.clone();
        without.parent.get_or_insert_default().push(!demand);
        match self.open(id, trail, way, &mut without)? {
            Ok(_) => self.nodes[id as usize].wishes.push(demand),
            Err(fact) => self.theory.solver.require_horn(fact, demand),
        }
        Ok(())
    }

    /// Finds the child's node. Gives its trail or, if it is closed, the clause that this teaches the parent.
    fn open(
        &mut self,
        id: NodeId,
        trail: &Trail,
        way: &Way,
        child: &mut Child,
    ) -> Result<Result<Arc<Trail>, Fact>, Pause> {
        let (mut label, mut kind) = (child.label.clone(), Kind::Free);
        if let Some(parent) = &mut child.parent {
            parent.sort_unstable();
            let described = self.theory.at_least(1, way.role.inverse(), parent);
            label.push(described);
            kind = Kind::Child(described);
        }
        child.node = self.node(label, kind);
        match *self.state(child.node) {
            State::Unsolved => Err(Pause::Needs(child.node)),
            State::Open(ref below) => Ok(Ok(below.clone())),
            State::Closed(core) => {
                let assumptions = Vec::from_iter(self.theory.solver.log.lits(core).iter().map(|&lit| !lit));
                let lits = self.lift(id, trail, way, Some(child), &assumptions);
                Ok(Err(self.theory.solver.log.given(&lits, Given::Successor(Premise::Clause(core)))))
            }
        }
    }

    /// The `∃` literals that the parent makes true at a child, and that the child lacks and needs.
    fn tell(&mut self, trail: &Trail, way: &Way, child: NodeId, below: &Trail) -> Vec<Lit> {
        let (theory, unmoved, mut told) = (&self.theory, &mut self.nodes[child as usize].unmoved, Vec::new());
        let number = self.tidings.number(theory, trail, &way.roles);
        if number != *unmoved {
            let mut lacking = self.tidings.lits(number).to_vec();
            lacking.retain(|&some| !theory.holds(below, some));
            let untold = self.tidings.untold(child);
            let others = |lit: Lit| lacking.binary_search(&lit).is_ok() || untold.binary_search(&lit).is_ok();
            let needed = |&&some: &&Lit| !below.nominals.is_empty() || theory.matters(some, below, others);
            told.extend(lacking.iter().filter(needed));
            if told.is_empty() {
                *unmoved = number;
                self.tidings.withhold(child, lacking);
            }
        }
        if below.certain as usize == below.entries.len() {
            return told;
        }
        for all in way.roles.iter().flat_map(|role| self.boxes(role.inverse(), below)) {
            let chosen = below.find(all).is_some_and(|position| position >= below.certain);
            let filler = theory.shapes.modal(all).1;
            told.extend(
                (chosen && !theory.shapes.is_about_edge(filler) && theory.holds(trail, !filler)).then_some(!all),
            );
        }
        told
    }

    /// What a literal about an edge says from the other end.
    pub(super) fn mirrored(&mut self, lit: Lit) -> Lit {
        match self.theory.shapes.shape(lit) {
            Shape::Via(role) => self.theory.intern(Concept::Via(role.inverse())).signed(lit.is_positive()),
            _ => lit,
        }
    }

    /// The clause that denies a way, together with what gave its successor these assumptions. The way comes first.
    pub(super) fn lift(
        &mut self,
        id: NodeId,
        trail: &Trail,
        way: &Way,
        child: Option<&Child>,
        assumptions: &[Lit],
    ) -> Vec<Lit> {
        let mut lits = vec![!way.some];
        for &assumption in assumptions.iter().filter(|&&lit| !way.has(lit)) {
            let shapes = &self.theory.shapes;
            let all = self.boxes_along(way, trail).find(|&all| shapes.modal(all).1 == assumption);
            let described = child.filter(|child| self.nodes[child.node as usize].kind == Kind::Child(assumption));
            if let Some(all) = all {
                add(&mut lits, !all);
            } else if self.theory.duties(assumption).global {
                self.assume(id, assumption);
                add(&mut lits, !assumption);
            } else if let Some(child) = described {
                let about_parent = child.parent.iter().flatten().filter(|&&lit| !shapes.is_about_edge(lit));
                about_parent.for_each(|&lit| add(&mut lits, !lit));
            } else {
                add(&mut lits, !shapes.modal(assumption).1);
            }
        }
        lits
    }

    /// The same for what makes a literal of the child certain, with the premise of that clause.
    pub(super) fn lift_certain(
        &mut self,
        id: NodeId,
        trail: &Trail,
        way: &Way,
        child: &Child,
        lit: Lit,
    ) -> Option<(Vec<Lit>, Premise)> {
        if self.theory.solver.is_constant(lit) {
            return Some((vec![!way.some], Premise::Clause(self.theory.solver.unit(lit))));
        }
        let below = self.trail(child.node).clone();
        let position = below.certainly(lit)?;
        Some((self.lift_position(id, trail, way, child, position), Premise::Implied(below, position)))
    }

    /// The clause of [`Graph::lift_certain`], for the literal at a certain position.
    pub(super) fn lift_position(
        &mut self,
        id: NodeId,
        trail: &Trail,
        way: &Way,
        child: &Child,
        position: u32,
    ) -> Vec<Lit> {
        let below = self.trail(child.node).clone();
        if self.nodes[child.node as usize].label == way.parts && !below.worldly {
            return vec![!way.some];
        }
        let mut assumptions = self.assumptions_behind(&below, position);
        assumptions.retain(|&lit| !self.theory.solver.is_constant(lit));
        self.lift(id, trail, way, Some(child), &assumptions)
    }

    /// Adds the Horn clause of these literals and a head.
    pub(super) fn conclude(&mut self, mut lits: Vec<Lit>, head: Lit, given: Given) {
        add(&mut lits, head);
        let fact = self.theory.solver.log.given(&lits, given);
        self.theory.solver.require_horn(fact, head);
    }
}

impl Child {
    /// A child that was not told of its parent as a whole.
    pub fn simple(node: NodeId) -> Self {
        Self { node, label: Label::new(), parent: None }
    }
}

/// Adds a literal to a clause that may have it already.
pub(super) fn add(lits: &mut Vec<Lit>, lit: Lit) {
    if !lits.contains(&lit) {
        lits.push(lit);
    }
}
