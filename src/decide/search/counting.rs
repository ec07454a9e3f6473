//! The successors that have to be counted: kinds of successor, each with a number.
//!
//! Each `≥` literal gets a *slot* for as many successors as the more specific slots do not already give it. If that is
//! too many for a `≤`, `bounds` teaches the solver a clause whose options are more specific `≥` literals. So the
//! solver makes all choices, and the work does not grow with the numbers.
//!
//! A slot may also end at the element itself, at its parent, or at data values.

use std::cmp::Reverse;

use alcert_checker::data::{Concept, RoleId, Values};

use super::graph::{Children, Counted, Frame, Graph, Kind, NodeId, Pause};
use super::way::{Child, Way, add};
use crate::budget::Budget;
use crate::decide::normalise::{Given, Premise, Shape};
use crate::decide::solver::{Fact, Lit, Trail, Why};

/// Where the edges of a slot lead.
#[derive(Clone, Debug)]
pub(super) enum End {
    /// One of them may lead to the parent, so nothing is known of their ends but what the way says.
    Unseen,
    Child(Child),
    Loop,
    Values(Values),
}

#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub way: Way,
    pub end: End,
    /// How many successors it adds to those of the slots before it.
    pub count: u32,
}

/// The slots of one node, the most specific first.
pub(super) struct Group<'a> {
    pub node: NodeId,
    pub trail: &'a Trail,
    pub slots: Vec<Slot>,
    /// All its `≥` literals, those without a slot too.
    pub ways: Vec<Way>,
}

impl Graph {
    /// Finds the counted successors of a node.
    pub(super) fn count(&mut self, frame: &Frame, trail: &Trail, budget: &Budget) -> Result<Counted, Pause> {
        let id = frame.node;
        let parent = if let Kind::Child(some) = self.nodes[id as usize].kind {
            Some(Way::new(&self.theory, some))
        } else {
            None
        };
        let mut ways = Vec::from_iter(frame.counted.iter().map(|&some| Way::new(&self.theory, some)));
        ways.iter().chain(&parent).try_for_each(|way| self.check_edge(trail, way))?;
        ways.sort_by_cached_key(|way| Reverse(self.specificity(way)));
        budget.spend((ways.len() * (8 + ways.len())) as u64)?;
        let mut group = Group { node: id, trail, slots: Vec::new(), ways };
        for way in &group.ways {
            if !group.slots.iter().any(|slot| slot.way.n >= way.n && slot.way.serves(&self.theory, way, |_| false)) {
                let unseen = parent.as_ref().is_some_and(|parent| way.serves(&self.theory, parent, |_| false));
                let end = if unseen { End::Unseen } else { self.end(id, trail, way, budget)? };
                group.slots.retain(|slot| !(way.n >= slot.way.n && way.serves(&self.theory, &slot.way, |_| false)));
                group.slots.push(Slot { way: way.clone(), end, count: 0 });
            }
        }
        let size =
            |slot: &Slot| if let End::Child(child) = &slot.end { self.trail(child.node).entries.len() } else { 0 };
        group.slots.sort_by_cached_key(|slot| Reverse((self.specificity(&slot.way).0, size(slot), slot.way.n)));

        let host = self.allot(&mut group, parent.as_ref(), frame)?;
        for row in (0..group.slots.len()).filter(|&row| Some(row) != host) {
            if matches!(group.slots[row].end, End::Unseen) {
                group.slots[row].end = self.end(id, trail, &group.slots[row].way, budget)?;
            }
        }
        let mut counted =
            Counted { strict: group.ways.iter().chain(&parent).any(|way| self.is_strict(way)), ..Counted::default() };
        if let Some((row, parent)) = host.zip(parent.as_ref()) {
            counted.demands = self.demands(&group.slots[row].way, parent);
            if group.slots[row].count > 1 {
                group.slots[row].end = self.end(id, trail, &group.slots[row].way, budget)?;
            }
        }
        if counted.strict {
            self.keep_apart(&group)?;
        }
        host.into_iter().for_each(|row| group.slots[row].count -= 1);
        group.slots.retain(|slot| slot.count > 0);

        let mut agreed = self.sample(&group, &mut counted, budget)?;
        for Slot { way, end, count } in &group.slots {
            match end {
                End::Child(child) => {
                    agreed &= self.fits(&group, way, child)?;
                    counted.children.push(Children { roles: way.roles.clone(), count: *count, node: child.node });
                }
                End::Loop => {
                    agreed &= self.closes(id, trail, way);
                    counted.loops.push(way.roles.clone());
                }
                End::Unseen | End::Values(_) => {}
            }
        }
        if agreed { Ok(counted) } else { Err(Pause::Learnt) }
    }

    /// Orders ways so that one comes before all that it serves in so many words.
    fn specificity(&self, way: &Way) -> (usize, u32) {
        let is_role = |part: &&Lit| part.is_positive() && matches!(self.theory.shapes.shape(**part), Shape::Via(_));
        let above = way.roles.iter().flat_map(|&role| self.theory.roles.above(role));
        let mut roles = Vec::from_iter(above.filter(|&&role| role != RoleId::UNIVERSAL));
        roles.sort_unstable();
        roles.dedup();
        (way.parts.len() - way.parts.iter().filter(is_role).count() + roles.len(), way.n)
    }

    /// Whether two slots must not end at the same thing unless they are one slot.
    fn is_strict(&self, way: &Way) -> bool {
        way.n > 1
            || way.roles.iter().any(|&role| self.theory.uses(role).exact)
            || way.parts.iter().any(|&part| !part.is_positive() && self.theory.shapes.is_about_edge(part))
    }

    fn end(&mut self, id: NodeId, trail: &Trail, way: &Way, budget: &Budget) -> Result<End, Pause> {
        Ok(match (way.looped, way.is_data()) {
            (true, _) => End::Loop,
            (_, true) => End::Values(self.values_along(id, trail, way)?),
            _ => End::Child(self.child(id, trail, way, budget)?),
        })
    }

    /// Gives each slot its number, within the `≤` literals, and drops those that get none. Tells which has the parent.
    /// The parent is one more neighbour if there is room for it, and else one of those that the node wants anyway.
    fn allot(&mut self, group: &mut Group<'_>, parent: Option<&Way>, frame: &Frame) -> Result<Option<usize>, Pause> {
        let Some(parent) = parent else {
            group.slots = self.cover(&group.slots, None);
            return self.excess(group, frame).map_or(Ok(None), |excess| Err(self.reduce(group, excess)));
        };
        let without = std::mem::take(&mut group.slots);
        let shared = self.cover(&without, None);
        let host = shared.iter().position(|slot| slot.way.serves(&self.theory, parent, |_| false));
        // A slot that serves a parent with a nominal can end nowhere else.
        let is_nominal = |&part: &Lit| part.is_positive() && matches!(self.theory.shapes.shape(part), Shape::One(_));
        if host.is_none() || !parent.parts.iter().any(is_nominal) {
            let own = without.partition_point(|slot| self.specificity(&slot.way).0 > self.specificity(parent).0);
            let mut with = without;
            with.insert(own, Slot { way: parent.clone(), end: End::Unseen, count: 1 });
            group.slots = self.cover(&with, Some(own));
            match self.excess(group, frame) {
                None => return Ok(group.slots.iter().position(|slot| slot.way.some == parent.some)),
                Some(excess) if host.is_none() => return Err(self.reduce(group, excess)),
                Some(_) => {}
            }
        }
        group.slots = shared;
        self.excess(group, frame).map_or(Ok(host), |excess| Err(self.reduce(group, excess)))
    }

    /// The slots that add successors to those before them, with their numbers. The one in row `fixed` has one.
    fn cover(&mut self, slots: &[Slot], fixed: Option<usize>) -> Vec<Slot> {
        let mut kept: Vec<Slot> = Vec::with_capacity(slots.len());
        for (row, slot) in slots.iter().enumerate() {
            let mut count = slot.way.n;
            for earlier in kept.iter().filter(|_| Some(row) != fixed) {
                if count > 0 && self.serves(earlier, slot) {
                    count = count.saturating_sub(earlier.count);
                }
            }
            kept.extend((count > 0).then(|| Slot { count, ..slot.clone() }));
        }
        kept
    }

    /// Whether the successors of one slot will do for another.
    fn serves(&mut self, slot: &Slot, other: &Slot) -> bool {
        match (&slot.end, &other.end) {
            (End::Child(child), End::Child(_)) if self.link(child.node).is_none() => {
                let below = self.trail(child.node);
                // A part that is there only to be counted need not be true of the child.
                slot.way.serves(&self.theory, &other.way, |part| self.theory.holds(below, part))
                    && !contradict(self, &slot.way, &other.way)
            }
            (End::Values(set), End::Values(wanted)) => {
                slot.way.serves(&self.theory, &other.way, |part| self.any_value(part).is_none())
                    && set.and(&wanted.not()).at_most() == Some(0)
            }
            _ => slot.way.serves(&self.theory, &other.way, |_| false),
        }
    }

    /// What the parent must satisfy, beyond its description, in order to be a successor along this way.
    fn demands(&mut self, way: &Way, parent: &Way) -> Vec<Lit> {
        let mut demands = Vec::from_iter(way.parts.iter().copied().filter(|&part| !parent.has(part)));
        if !parent.reaches(&self.theory, way.role) {
            demands.push(self.theory.intern(Concept::Via(way.role)));
        }
        demands
    }

    /// Whether a node agrees with a counted child. If it does not, sees to it that it will.
    fn fits(&mut self, group: &Group<'_>, way: &Way, child: &Child) -> Result<bool, Pause> {
        let (id, trail, below) = (group.node, group.trail, self.trail(child.node).clone());
        let exports = way.roles.iter().flat_map(|&role| self.theory.exports(role, &below));
        let lacking = Vec::from_iter(exports.filter(|&(export, _)| !self.theory.holds(trail, export)));
        lacking.iter().for_each(|&(export, position)| self.import(id, trail, way, child, export, position));
        if !self.obeys(id, trail, way, child) || !lacking.is_empty() {
            return Ok(false);
        }
        let demands = self.nodes[child.node as usize].counted.as_ref().filter(|_| below.nominals.is_empty());
        for demand in demands.map(|counted| counted.demands.clone()).unwrap_or_default() {
            let here = self.mirrored(demand);
            let met = match self.theory.shapes.shape(here) {
                Shape::Via(role) => way.reaches(&self.theory, role) == here.is_positive(),
                Shape::Itself => !here.is_positive(),
                _ if self.theory.holds(trail, demand) => true,
                _ => {
                    self.probe(id, trail, way, child, demand)?;
                    return Err(Pause::Learnt);
                }
            };
            if !met {
                return Err(self.split(group, way, here, 1, false));
            }
        }
        Ok(true)
    }

    /// Whether a node is what its loop needs at the other end, and has noticed what that makes true. If not, sees to it.
    fn closes(&mut self, id: NodeId, trail: &Trail, way: &Way) -> bool {
        let theory = &self.theory;
        let binding = self.boxes_along(way, trail).filter(|&all| theory.duties(all).binds);
        let needed = binding.map(|all| theory.shapes.modal(all).1).chain(way.parts.iter().copied());
        let unmet =
            Vec::from_iter(needed.filter(|&lit| !theory.shapes.is_about_edge(lit) && !theory.holds(trail, lit)));
        let itself = way.parts.iter().copied().filter(|&part| theory.shapes.shape(part) == Shape::Itself);
        let fillers =
            trail.exports.iter().map(|&at| trail.lit(at)).chain(itself.filter(|&lit| theory.duties(lit).exports));
        let noticed =
            fillers.flat_map(|lit| way.roles.iter().flat_map(move |&r| theory.noticing(r, lit).map(move |s| (lit, s))));
        let lacking = Vec::from_iter(noticed.filter(|&(_, some)| !theory.holds(trail, some)));
        for &lit in &unmet {
            let (lits, middle) = (self.lift(id, trail, way, None, &[lit]), self.middle(lit));
            self.conclude(lits, lit, Given::Successor(Premise::Clause(middle)));
        }
        for &(filler, some) in &lacking {
            let (mut lits, middle) = (vec![!way.some], self.middle(filler));
            lits.extend((!way.has(filler)).then_some(!filler));
            self.conclude(lits, some, Given::Successor(Premise::Clause(middle)));
        }
        unmet.is_empty() && lacking.is_empty()
    }

    pub(super) fn middle(&mut self, lit: Lit) -> Fact {
        self.theory.solver.log.record(&[lit, !lit], Why::Middle)
    }

    /// Refutes a way whose parts contradict each other, or what is known of its edges.
    fn check_edge(&mut self, trail: &Trail, way: &Way) -> Result<(), Pause> {
        let (theory, mut lits) = (&self.theory, vec![!way.some]);
        let denies_own_role =
            |part: &Lit| matches!(theory.shapes.shape(*part), Shape::Via(s) if way.reaches(theory, s));
        let no_loop = |all: &Lit| way.looped && theory.shapes.shape(theory.shapes.modal(*all).1) == Shape::Itself;
        let above = way.roles.iter().flat_map(|&role| theory.roles.above(role));
        let apart = above.flat_map(|&r| theory.roles.apart(r).iter().map(move |&(s, id)| (r, s, id)));
        let premise = if let Some(part) = clash(self, way, way) {
            match theory.shapes.shape(part) {
                Shape::False => self.theory.solver.unit(!part),
                Shape::Either(..) => {
                    let cases =
                        Vec::from_iter(theory.shapes.conjuncts(!part).into_iter().chain([part]).map(|lit| !lit));
                    self.theory.solver.log.given(&cases, Given::Cases(part))
                }
                _ => self.middle(part),
            }
        } else if let Some(part) = way.parts.iter().copied().filter(|part| !part.is_positive()).find(denies_own_role) {
            self.middle(part)
        } else if let Some(all) = { self.boxes_along(way, trail).find(no_loop) } {
            add(&mut lits, !all);
            self.middle(theory.shapes.modal(all).1)
        } else if let Some((r, s, id)) = { apart }.find(|&(_, s, _)| s != RoleId::UNIVERSAL && way.reaches(theory, s)) {
            let mut both = vec![!self.theory.intern(Concept::Via(r))];
            add(&mut both, !self.theory.intern(Concept::Via(s)));
            self.theory.solver.log.given(&both, Given::Apart(id))
        } else {
            return Ok(());
        };
        let fact = self.theory.solver.log.given(&lits, Given::Successor(Premise::Clause(premise)));
        self.theory.solver.remember(fact);
        Err(Pause::Learnt)
    }
}

/// A part of one way that the other denies in so many words.
fn clash(graph: &Graph, way: &Way, other: &Way) -> Option<Lit> {
    let shapes = &graph.theory.shapes;
    way.parts.iter().copied().find(|&part| match shapes.shape(part) {
        Shape::Either(..) | Shape::False => other.says(&graph.theory, !part),
        _ => other.has(!part),
    })
}

/// Whether no successor can be one of both ways, in so many words.
pub(super) fn contradict(graph: &Graph, way: &Way, other: &Way) -> bool {
    clash(graph, way, other).or_else(|| clash(graph, other, way)).is_some()
}
