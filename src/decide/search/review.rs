//! The review of a node against its successors.
//!
//! - A successor that has no solution gives a clause, by `l∃`, and the node is solved again.
//! - So does one that certainly has the filler of a `∃` that the node has failed to notice. This is ELK's rule.
//! - So does one that certainly has a `∀` which reaches back up to the node.
//! - If the successor has such a literal only by choice, the node wishes for what follows, and is solved again.

use alcert_checker::data::RoleId;

use super::graph::{Frame, Graph, Kind, NodeId, Pause};
use super::way::{Child, Way};
use crate::budget::Budget;
use crate::decide::normalise::{Given, Premise, Shape};
use crate::decide::solver::{Lit, Trail};

impl Graph {
    /// Goes on with the review from where it last paused.
    pub(super) fn review(&mut self, frame: &mut Frame, trail: &Trail, budget: &Budget) -> Result<(), Pause> {
        let id = frame.node;
        // The successors of a link are those of its individual.
        if self.link(id).is_some() {
            self.pass(id, Vec::new(), None);
            return Ok(());
        }
        while let Some(&some) = trail.wants.get(frame.next) {
            if self.is_simple(some, frame) {
                let child = self.child(id, trail, &Way::simple(&self.theory, some), budget)?;
                frame.successors.push((some, child.node));
            } else {
                frame.counted.push(some);
            }
            frame.next += 1;
        }
        let (edges, agreed) = self.simple_successors(frame, trail, budget)?;
        if !agreed {
            return Err(Pause::Learnt);
        }
        let counts = !frame.counted.is_empty() || matches!(self.nodes[id as usize].kind, Kind::Child(_));
        let counted = if counts { Some(Box::new(self.count(frame, trail, budget)?)) } else { None };
        self.pass(id, edges, counted);
        Ok(())
    }

    /// Whether one successor of its own will do for a literal, whatever the others are.
    #[inline]
    fn is_simple(&self, some: Lit, frame: &Frame) -> bool {
        let theory = &self.theory;
        if theory.plain {
            return true;
        }
        let Shape::Some(role, filler) = theory.shapes.shape(some) else { return false };
        !(role.is_data()
            || theory.duties(some).composite
            || theory.shapes.is_about_edge(filler)
            || theory.uses(role).exact
            || theory.uses(role.inverse()).limited
            || !self.limits(role, frame.limits.iter().copied()).is_empty())
    }

    /// The edges that the simple `∃` literals need, and whether the node agrees with their ends. If it does not, sees
    /// to it that it will.
    fn simple_successors(
        &mut self,
        frame: &Frame,
        trail: &Trail,
        budget: &Budget,
    ) -> Result<(Vec<(RoleId, NodeId)>, bool), Pause> {
        self.reviews += 1;
        let (now, mut edges, mut lacking) = (self.reviews, Vec::with_capacity(frame.successors.len()), Vec::new());
        if !frame.successors.is_empty() {
            self.stamps.resize(self.theory.duties.len(), [0; 2]);
            self.offers.resize(self.theory.duties.len() / 2, Default::default());
            trail.lits().for_each(|lit| self.stamps[lit.index()][0] = now);
        }
        let mut agreed = true;
        for &(some, successor) in &frame.successors {
            if self.stamps[some.index()][1] == now {
                continue;
            }
            let (role, below) = (self.theory.shapes.modal(some).0, self.trail(successor).clone());
            let offer = &mut self.offers[some.variable()];
            if offer.0 != below.serial {
                *offer = (below.serial, self.theory.exports(role, &below).collect());
            }
            budget.spend(1 + offer.1.len() as u64)?;
            for &(export, position) in &offer.1 {
                let stamps = &mut self.stamps[export.index()];
                if stamps[0] != now && (stamps[1] != now || position < below.certain) {
                    lacking.push((some, successor, export, position));
                }
                // What a link has by its own choice, its individual may lack.
                if below.nominals.is_empty() {
                    stamps[1] = now;
                }
            }
            if !self.theory.plain && self.theory.uses(role.inverse()).boxed {
                agreed &= self.obeys(frame.node, trail, &Way::simple(&self.theory, some), &Child::simple(successor));
            }
            edges.push((role, successor));
        }
        for &(some, successor, export, position) in &lacking {
            self.import(
                frame.node,
                trail,
                &Way::simple(&self.theory, some),
                &Child::simple(successor),
                export,
                position,
            );
        }
        Ok((edges, agreed && lacking.is_empty()))
    }

    /// Makes the next solution of the node take a stand on `export`, whose filler the child has at this position.
    pub(super) fn import(&mut self, id: NodeId, trail: &Trail, way: &Way, child: &Child, export: Lit, position: u32) {
        let below = self.trail(child.node).clone();
        if position >= below.certain {
            return self.nodes[id as usize].wishes.push(export);
        }
        if self.exported.contains(&(way.some, export)) {
            return;
        }
        let lits = self.lift_position(id, trail, way, child, position);
        if lits[1..].iter().all(|&lit| self.theory.solver.is_constant(!lit)) {
            self.exported.insert((way.some, export));
        }
        self.conclude(lits, export, Given::Successor(Premise::Implied(below, position)));
    }

    /// Whether the node has what the `∀` literals of its child say of it. If not, sees to it that it takes a stand.
    pub(super) fn obeys(&mut self, id: NodeId, trail: &Trail, way: &Way, child: &Child) -> bool {
        let (theory, below) = (&self.theory, self.trail(child.node));
        let reaching = way.roles.iter().flat_map(|role| self.boxes(role.inverse(), below));
        let demands = reaching.filter(|&all| theory.duties(all).binds).map(|all| (all, theory.shapes.modal(all).1));
        let unmet =
            Vec::from_iter(demands.filter(|&(_, f)| !theory.shapes.is_about_edge(f) && !theory.holds(trail, f)));
        for &(all, filler) in &unmet {
            match self.lift_certain(id, trail, way, child, all) {
                Some((lits, premise)) => self.conclude(lits, filler, Given::Successor(premise)),
                None => self.nodes[id as usize].wishes.push(filler),
            }
        }
        unmet.is_empty()
    }
}
