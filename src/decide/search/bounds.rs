//! What to do about too many successors.
//!
//! First each slot that may count towards the bound is made to say whether it does. Then two of those that count must
//! share a successor, unless they clash. If some already do, one of them is split by a literal of the other. Each of
//! these clauses asks for more specific `≥` literals, of which there are finitely many.

use std::cmp::Reverse;

use alcert_checker::data::{Concept, RoleId};
use rustc_hash::FxHashMap;

use super::counting::{End, Group, Slot, contradict};
use super::graph::{Frame, Graph, Pause};
use super::way::{Way, add};
use crate::budget::Stop;
use crate::decide::normalise::{Bound, Given, Merge, Shape, conjunction};
use crate::decide::solver::{Lit, Part};

/// A bound, and the rows of the slots that together may pass it.
pub(super) struct Excess {
    bound: Bound,
    members: Vec<usize>,
}

impl Graph {
    /// A `≤` literal of the node that its slots may break.
    pub(super) fn excess(&mut self, group: &Group<'_>, frame: &Frame) -> Option<Excess> {
        let roles = group.slots.iter().flat_map(|slot| slot.way.roles.iter().copied());
        let mut limits = Vec::from_iter(roles.flat_map(|role| self.limits(role, frame.limits.iter().copied())));
        limits.sort_unstable_by_key(|&(lit, most, ..)| (most, lit));
        limits.dedup();
        limits.into_iter().find_map(|(lit, most, role, filler)| {
            let bound = Bound { most, role, filler, stated: Some(lit) };
            self.passed(group, bound, |graph, slot| graph.may_count(group, slot, filler))
        })
    }

    fn passed(&mut self, group: &Group<'_>, bound: Bound, counts: impl Fn(&mut Self, &Slot) -> bool) -> Option<Excess> {
        let mut members = Vec::from_iter(0..group.slots.len());
        members.retain(|&row| group.slots[row].way.reaches(&self.theory, bound.role));
        if total(group, &members) <= u64::from(bound.most) {
            return None;
        }
        members.retain(|&row| counts(self, &group.slots[row]));
        (total(group, &members) > u64::from(bound.most)).then_some(Excess { bound, members })
    }

    fn may_count(&mut self, group: &Group<'_>, slot: &Slot, filler: Lit) -> bool {
        if slot.way.says(&self.theory, filler) || slot.way.says(&self.theory, !filler) {
            return slot.way.says(&self.theory, filler);
        }
        match &slot.end {
            End::Unseen => true,
            End::Child(child) if self.link(child.node).is_some() && !self.theory.duties(filler).observed => true,
            End::Child(child) => self.theory.may_hold(self.trail(child.node), filler),
            End::Loop => self.theory.may_hold(group.trail, filler),
            End::Values(set) => set.and(&self.set(filler)).at_most() != Some(0),
        }
    }

    /// Sees to it that slots can end at different things: one individual, the element itself and a finite range of
    /// values have room for only so many.
    pub(super) fn keep_apart(&mut self, group: &Group<'_>) -> Result<(), Pause> {
        for slot in &group.slots {
            let mut bound = Bound { most: 1, role: RoleId::UNIVERSAL, filler: slot.way.some, stated: None };
            let excess = match &slot.end {
                End::Unseen => None,
                End::Loop => {
                    bound.filler = self.theory.intern(Concept::Itself);
                    self.passed(group, bound, |_, other| other.way.looped)
                }
                End::Child(child) => {
                    let nominals = self.trail(child.node).nominals.clone();
                    if let Some(&a) = nominals.iter().find(|a| group.trail.nominals.contains(a)) {
                        let nominal = self.theory.nominal(a);
                        return Err(self.come_home(group, slot, nominal));
                    }
                    let Some(&a) = nominals.first() else { continue };
                    bound.filler = self.theory.nominal(a);
                    self.passed(group, bound, |graph, other| match &other.end {
                        End::Child(child) => graph.trail(child.node).nominals.contains(&a),
                        _ => !other.way.looped && other.way.has(bound.filler),
                    })
                }
                End::Values(set) => {
                    let Some(most) = set.at_most().and_then(|most| u32::try_from(most).ok()) else { continue };
                    bound.most = most;
                    let overlaps = |_: &mut Self, other: &Slot| matches!(&other.end, End::Values(theirs) if theirs.and(set).at_most() != Some(0));
                    self.passed(group, bound, overlaps).map(|mut excess| {
                        let label = self.label(&slot.way, group.trail);
                        let range = conjunction(&mut self.theory.terms, &label);
                        excess.bound.filler = self.theory.intern(self.theory.terms[range]);
                        excess
                    })
                }
            };
            if let Some(mut excess) = excess {
                // One role is enough to count along, if they all have it.
                let mut roles = excess.members.iter().map(|&row| group.slots[row].way.role);
                if roles.all(|role| role == slot.way.role) {
                    excess.bound.role = slot.way.role;
                }
                return Err(self.reduce(group, excess));
            }
        }
        Ok(())
    }

    /// Makes a loop of a slot that ends at the individual which the element is itself.
    fn come_home(&mut self, group: &Group<'_>, slot: &Slot, nominal: Lit) -> Pause {
        if !slot.way.has(nominal) {
            return self.decide(group, slot, nominal, 1);
        }
        let itself = self.theory.intern(Concept::Itself);
        let stronger = self.with(&slot.way, slot.way.n, itself);
        self.conclude(vec![!slot.way.some, !nominal], stronger, Given::Stronger(itself, None));
        Pause::Learnt
    }

    /// Teaches the solver a clause that the node must meet before it can have these slots again.
    pub(super) fn reduce(&mut self, group: &Group<'_>, Excess { bound, members }: Excess) -> Pause {
        let (mut sure, unsure): (Vec<usize>, Vec<usize>) =
            members.iter().partition(|&&row| group.slots[row].way.says(&self.theory, bound.filler));
        if total(group, &sure) <= u64::from(bound.most) {
            let excess = total(group, &members) - u64::from(bound.most);
            let mut pause = Pause::Learnt;
            for slot in unsure.iter().map(|&row| &group.slots[row]) {
                let room = u64::from(slot.count).saturating_sub(excess) as u32;
                if let stop @ Pause::Stop(_) = self.decide(group, slot, bound.filler, room + 1) {
                    pause = stop;
                }
            }
            return pause;
        }
        let excess = total(group, &sure) - u64::from(bound.most);
        sure.sort_by_key(|&row| Reverse(group.slots[row].count));
        let enough = (1..=sure.len()).find(|&length| total(group, &sure[..length]) > u64::from(bound.most));
        let ways = Vec::from_iter(sure[..enough.unwrap_or(sure.len())].iter().map(|&row| &group.slots[row].way));
        let mut lits = Vec::from_iter(ways.iter().map(|way| !way.some));
        bound.stated.into_iter().for_each(|stated| add(&mut lits, !stated));
        let (guards, mut merged) = (lits.len(), FxHashMap::default());
        for (i, j) in (0..ways.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            if contradict(self, ways[i], ways[j]) {
                continue;
            }
            let mut parts = [&ways[i].parts[..], &ways[j].parts[..]].concat();
            for role in [ways[i].role, ways[j].role] {
                if !self.theory.roles.below(bound.role, role) && role != RoleId::UNIVERSAL {
                    parts.push(self.theory.intern(Concept::Via(role)));
                }
            }
            let both = self.composite(1, bound.role, parts);
            if !self.theory.holds(group.trail, both) {
                add(&mut lits, both);
                merged.insert((i, j), both);
            } else if group.ways.iter().any(|way| way.some == both) || ways.iter().any(|way| way.some == both) {
                return self.refine(group, [ways[i], ways[j]], excess.min(u32::MAX.into()) as u32);
            } else {
                // The node has the literal, but did not know that it needs a successor.
                return Pause::Learnt;
            }
        }
        let counted = ways.iter().map(|way| way.some).collect();
        let fact = self.theory.solver.log.given(&lits, Given::Merge(Box::new(Merge { bound, counted, merged })));
        match lits.len() > guards {
            true => self
                .theory
                .solver
                .require(fact, |lit| if lits[..guards].contains(&lit) { Part::Guard } else { Part::Option(0) }),
            false => self.theory.solver.remember(fact),
        }
        Pause::Learnt
    }

    /// Splits one of two ways that share some successors, by a literal of the other.
    fn refine(&mut self, group: &Group<'_>, [one, other]: [&Way; 2], excess: u32) -> Pause {
        for (way, by) in [(other, one), (one, other)] {
            let role = (!way.reaches(&self.theory, by.role)).then(|| self.theory.intern(Concept::Via(by.role)));
            let open = |&part: &Lit| match self.theory.shapes.shape(part) {
                Shape::Via(role) if way.reaches(&self.theory, role) => false,
                _ => !way.says(&self.theory, part) && !way.says(&self.theory, !part),
            };
            if let Some(part) = by.parts.iter().copied().chain(role).find(open) {
                return self.split(group, way, part, excess, true);
            }
        }
        Pause::Stop(Stop::GaveUp("the search found no way to count the successors of an element".to_owned()))
    }

    /// Makes a slot say whether its successors have a literal: all of them, if that is certain, and else by a split.
    fn decide(&mut self, group: &Group<'_>, Slot { way, end, .. }: &Slot, lit: Lit, more: u32) -> Pause {
        let certain = match end {
            End::Child(child) => self.lift_certain(group.node, group.trail, way, child, lit),
            End::Values(_) => self.lift_inclusion(group.node, group.trail, way, lit),
            End::Unseen | End::Loop => None,
        };
        let Some((mut lits, premise)) = certain else { return self.split(group, way, lit, more, false) };
        let stronger = self.with(way, way.n, lit);
        lits.retain(|&other| other != stronger);
        self.conclude(lits, stronger, Given::Stronger(lit, Some(premise)));
        Pause::Learnt
    }

    /// Either `more` further successors of a way have a literal, or all but fewer than those lack it.
    pub(super) fn split(&mut self, group: &Group<'_>, way: &Way, lit: Lit, more: u32, prefer_it: bool) -> Pause {
        let known = |lit: Lit| {
            let mut parts = [&way.parts[..], &self.theory.shapes.conjuncts(lit)].concat();
            parts.sort_unstable();
            parts.dedup();
            let same = group.ways.iter().filter(|other| other.role == way.role && other.parts[..] == parts);
            same.map(|other| other.n).max().unwrap_or(0)
        };
        let (with, without) = (known(lit), known(!lit));
        if u64::from(with) + u64::from(without) >= u64::from(way.n) {
            return Pause::Stop(Stop::GaveUp(
                "the search found no way to split the successors of an element".to_owned(),
            ));
        }
        let n = with.saturating_add(more.max(1)).min(way.n - without);
        let lits = [!way.some, self.with(way, n, lit), self.with(way, way.n - n + 1, !lit)];
        let fact = self.theory.solver.log.given(&lits, Given::Split(lit));
        let part =
            |lit: Lit| if lit == lits[0] { Part::Guard } else { Part::Option(u8::from((lit == lits[1]) != prefer_it)) };
        self.theory.solver.require(fact, part);
        Pause::Learnt
    }

    /// `≥n` successors along a way that have one more literal.
    fn with(&mut self, way: &Way, n: u32, lit: Lit) -> Lit {
        let parts = [&way.parts[..], &self.theory.shapes.conjuncts(lit)].concat();
        self.composite(n, way.role, parts)
    }

    fn composite(&mut self, n: u32, role: RoleId, mut parts: Vec<Lit>) -> Lit {
        parts.sort_unstable();
        parts.dedup();
        let some = self.theory.at_least(n, role, &parts);
        let duties = &mut self.theory.duties[some.index()];
        (duties.generates, duties.always, duties.composite) = (true, true, true);
        some
    }
}

fn total(group: &Group<'_>, rows: &[usize]) -> u64 {
    rows.iter().map(|&row| u64::from(group.slots[row].count)).sum()
}
