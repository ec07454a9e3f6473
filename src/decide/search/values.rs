//! Successors that are data values. They have no node: a set of values stands in for one.

use alcert_checker::data::{Concept, Literal, Range, RangeId, RoleId, Value, Values};
use rustc_hash::FxHashSet;

use super::counting::{End, Group, Slot};
use super::graph::{Counted, Graph, Kind, NodeId, Pause};
use super::way::Way;
use crate::budget::{Budget, Stop, deep};
use crate::decide::normalise::{Given, Premise, Shape};
use crate::decide::sample::members;
use crate::decide::solver::{Lit, Trail};

/// The most values that a model lists for one `≥`.
const MAX_VALUES: u32 = 100_000;

/// How many values are tried for one that no other individual has, where keys or rules could take two for the same.
const MAX_TRIES: usize = 100_000;

impl Graph {
    /// The values of a data range. Of one that cannot be read, nothing is known.
    pub(super) fn set(&mut self, lit: Lit) -> Values {
        if let Some(known) = self.data.sets.get(&lit) {
            return known.clone();
        }
        let set = match (self.theory.shapes.shape(lit), self.theory.terms[lit.concept()]) {
            (Shape::Both(a, b), _) => deep(|| self.set(a).and(&self.set(b))),
            (Shape::Either(a, b), _) => deep(|| self.set(a).or(&self.set(b))),
            (_, Concept::Data(range)) => match &self.theory.terms.vocabulary.ranges[range.index()] {
                Range::Any(_) => Values::all(),
                range => Values::of(range).map_or(Values::all(), |set| if lit.is_positive() { set } else { set.not() }),
            },
            _ => Values::all(),
        };
        self.data.sets.insert(lit, set.clone());
        set
    }

    /// The row of the unknown value that a literal affirms.
    pub(super) fn any_value(&self, lit: Lit) -> Option<RangeId> {
        let Concept::Data(row) = self.theory.terms[lit.concept()] else { return None };
        (lit.is_positive() && matches!(self.theory.terms.vocabulary.ranges[row.index()], Range::Any(_))).then_some(row)
    }

    fn meet(&mut self, lits: &[Lit]) -> Values {
        let sets = Vec::from_iter(lits.iter().map(|&lit| self.set(lit)));
        sets.into_iter().reduce(|all, set| all.and(&set)).unwrap_or_else(Values::all)
    }

    /// If no value along a way has `also`, the clause that denies the way with what says so, and its premise.
    fn lift_empty(&mut self, id: NodeId, trail: &Trail, way: &Way, also: Option<Lit>) -> Option<(Vec<Lit>, Premise)> {
        let mut core = Vec::from_iter(self.label(way, trail));
        let is_empty =
            |graph: &mut Self, lits: &[Lit]| graph.meet(&[lits, also.as_slice()].concat()).at_most() == Some(0);
        if !is_empty(self, &core) {
            return None;
        }
        for row in (0..core.len()).rev() {
            let lit = core.remove(row);
            if !is_empty(self, &core) {
                core.insert(row, lit);
            }
        }
        let denied = Vec::from_iter(core.iter().chain(&also).map(|&lit| !lit));
        let premise = Premise::Clause(self.theory.solver.log.given(&denied, Given::Values));
        Some((self.lift(id, trail, way, None, &core), premise))
    }

    /// If all values along a way are in a range, the clause that denies the way with what says so, and its premise.
    pub(super) fn lift_inclusion(
        &mut self,
        id: NodeId,
        trail: &Trail,
        way: &Way,
        range: Lit,
    ) -> Option<(Vec<Lit>, Premise)> {
        self.lift_empty(id, trail, way, Some(!range))
    }

    /// The values that a way may end at, of which there must be some.
    pub(super) fn values_along(&mut self, id: NodeId, trail: &Trail, way: &Way) -> Result<Values, Pause> {
        let label = self.label(way, trail);
        if let Some(&lit) = label.iter().find(|&&lit| label.contains(&!lit)) {
            let (lits, middle) = (self.lift(id, trail, way, None, &[lit, !lit]), self.middle(lit));
            let fact = self.theory.solver.log.given(&lits, Given::Successor(Premise::Clause(middle)));
            self.theory.solver.remember(fact);
            return Err(Pause::Learnt);
        }
        let set = self.meet(&label);
        if set.at_most() == Some(0)
            && let Some((lits, premise)) = self.lift_empty(id, trail, way, None)
        {
            let fact = self.theory.solver.log.given(&lits, Given::Successor(premise));
            self.theory.solver.remember(fact);
            return Err(Pause::Learnt);
        }
        Ok(set)
    }

    /// The one row that stands for a literal's value.
    pub(super) fn canonical(&mut self, literal: Literal) -> Option<RangeId> {
        let value = Value::parse(&literal).ok()?;
        if let Some(&row) = self.data.rows.get(&value) {
            return Some(row);
        }
        let row = self.theory.terms.range(Range::Value(literal));
        self.data.rows.insert(value.clone(), row);
        self.data.values.insert(row, value);
        Some(row)
    }

    /// Picks values for the slots that need some. Tells whether the node has noticed all that they make true, and if
    /// not, sees to it that it takes a stand.
    pub(super) fn sample(&mut self, group: &Group<'_>, counted: &mut Counted, budget: &Budget) -> Result<bool, Stop> {
        let sets = group
            .slots
            .iter()
            .filter_map(|slot| if let End::Values(set) = &slot.end { Some((slot, set)) } else { None });
        let mut sets = Vec::from_iter(sets);
        sets.sort_by_cached_key(|(_, set)| set.at_most().unwrap_or(u64::MAX));
        let keyed = self.nodes[group.node as usize].kind == Kind::Home && !self.theory.rules.is_empty();
        let (mut taken, mut agreed) = (FxHashSet::default(), true);
        for (Slot { way, count, .. }, set) in sets {
            if *count > MAX_VALUES {
                return Err(Stop::GaveUp(format!("a model would have to list {count} values of one property")));
            }
            let unheard =
                |literal: &Literal| Value::parse(literal).is_ok_and(|value| !self.data.rows.contains_key(&value));
            let tries =
                if keyed && set.at_most() != Some(1) && !way.parts.iter().any(|&part| self.any_value(part).is_some()) {
                    MAX_TRIES
                } else {
                    0
                };
            let new = Vec::from_iter(members(set).take(tries).filter(unheard).take(*count as usize));
            let mut rows = Vec::new();
            for literal in new.into_iter().chain(members(set)) {
                budget.spend(16)?;
                rows.extend(self.canonical(literal).filter(|&row| taken.insert(row) || !counted.strict));
                if rows.len() == *count as usize {
                    break;
                }
            }
            if rows.len() < *count as usize {
                return Err(self.undecided(way.some));
            }
            for row in rows {
                counted.values.extend(way.roles.iter().map(|&role| (role, row)));
                agreed &= self.notices(group, way, row, budget)?;
            }
        }
        Ok(agreed)
    }

    /// Whether the node has every noticed `∃` that a value makes true. If not, sees to it that it takes a stand.
    fn notices(&mut self, group: &Group<'_>, way: &Way, row: RangeId, budget: &Budget) -> Result<bool, Stop> {
        let mut lacking = Vec::new();
        for &role in &way.roles {
            lacking.extend_from_slice(self.made_true(role, row, budget)?);
        }
        lacking.retain(|&some| !self.theory.holds(group.trail, some));
        for &some in &lacking {
            match self.lift_inclusion(group.node, group.trail, way, self.theory.shapes.modal(some).1) {
                Some((lits, premise)) => self.conclude(lits, some, Given::Successor(premise)),
                None if self.theory.holds(group.trail, !some) => return Err(self.undecided(some)),
                None => self.nodes[group.node as usize].wishes.push(!some),
            }
        }
        Ok(lacking.is_empty())
    }

    /// The noticed `∃` literals that an edge to a value may make true.
    fn made_true(&mut self, role: RoleId, row: RangeId, budget: &Budget) -> Result<&[Lit], Stop> {
        if !self.data.made_true.contains_key(&(role, row)) {
            let (theory, value) = (&self.theory, self.data.values[&row].clone());
            let noticed = theory.roles.above(role).iter().flat_map(|above| &theory.noticed_values[above.slot()]);
            let mut lits = Vec::from_iter(noticed.copied());
            budget.spend(1 + lits.len() as u64)?;
            lits.retain(|&some| {
                let filler = self.theory.shapes.modal(some).1;
                let known = self.data.sets.get(&filler).map(|set| set.contains(&value));
                known.unwrap_or_else(|| self.set(filler).contains(&value)) != Some(false)
            });
            self.data.made_true.insert((role, row), lits.as_slice().into());
        }
        Ok(&self.data.made_true[&(role, row)])
    }

    fn undecided(&self, some: Lit) -> Stop {
        let print = alcert_checker::data::Printer::new(&self.theory.terms.vocabulary).limit(300);
        Stop::GaveUp(format!(
            "it cannot be told which values meet {} and what else holds there",
            print.concept(some.concept())
        ))
    }
}
