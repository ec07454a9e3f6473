//! A model in the form that the prelude unfolds: its objects, and for each role a row of edges for each object.
//!
//! An edge is the number 4y + way. A role into which chains lead is made *coarse*: it leads from all copies of one element
//! to all copies of another wherever a chain may. That needs no automaton, and bounds each concept at least as tightly as
//! the kernel does, but for counting where it blurs two edges into one.

use std::collections::{BTreeMap, BTreeSet};

use alcert_checker::data::{Axiom, ElementId, Model, Neighbour, RangeId, RoleId, Truth};

use super::assistant::Trouble;

/// The ways of an edge: to all the things of an element, to children, to the parent, and to the thing itself.
pub(super) const TO_ALL: usize = 0;
const TO_CHILDREN: usize = 1;
pub(super) const TO_PARENT: usize = 2;
const TO_ITSELF: usize = 3;

/// The most edges that are followed in closing one model under its chains.
const MAX_STEPS: usize = 20_000_000;

/// The edges that leave each object which has some.
pub(super) type Rows = BTreeMap<usize, BTreeSet<usize>>;

pub(super) struct Unfolded {
    /// The elements that are no values. An object's number is its position here.
    pub objects: Vec<ElementId>,
    /// For each pattern, the objects that have it as a child.
    pub parents: Rows,
    /// The rows of each object role that was asked for, and of its inverse.
    pub roles: BTreeMap<RoleId, Rows>,
    /// The roles that were asked for, and the names of the inverses among them.
    pub wanted: BTreeSet<RoleId>,
    coarse: BTreeSet<RoleId>,
    /// The coarse roles that had led from an object to one pattern in two ways, as to its parent and to its children.
    pub blurred: BTreeSet<RoleId>,
    /// For each data role that was asked for, the values of each object.
    pub values: BTreeMap<RoleId, BTreeMap<usize, Vec<RangeId>>>,
}

impl Unfolded {
    pub fn new(
        model: &Model,
        axioms: &[Axiom],
        roles: &BTreeSet<RoleId>,
        truth: &mut Truth<'_>,
    ) -> Result<Self, Trouble> {
        let objects =
            (0..).map(ElementId).zip(&model.elements).filter(|(_, it)| it.value.is_none()).map(|(x, _)| x).collect();
        let (parents, coarse, blurred, values) = Default::default();
        let wanted = roles.iter().flat_map(|&role| [role, role.min(role.inverse())]).collect();
        let mut all = Self { objects, parents, roles: BTreeMap::new(), wanted, coarse, blurred, values };
        for (x, element) in (0..).map(ElementId).zip(&model.elements) {
            for &(_, y) in element.edges.iter().filter(|(_, y)| model.elements[y.index()].copies > 0) {
                let (x, y) = (all.number(x), all.number(y));
                all.parents.entry(y).or_default().insert(x);
            }
        }
        for role in BTreeSet::from_iter(roles.iter().flat_map(|&role| [role, role.inverse()])) {
            all.list(model, role, truth)?;
        }
        all.close(axioms)?;
        Ok(all)
    }

    pub fn number(&self, x: ElementId) -> usize {
        self.objects.partition_point(|&other| other < x)
    }

    fn list(&mut self, model: &Model, role: RoleId, truth: &mut Truth<'_>) -> Result<(), Trouble> {
        let (mut rows, mut values, size) = (Rows::new(), BTreeMap::<_, Vec<_>>::new(), self.objects.len());
        if role == RoleId::UNIVERSAL {
            if size.saturating_mul(size) > MAX_STEPS {
                return Err(Trouble::TooLong);
            }
            rows.extend((0..size).map(|x| (x, (0..size).map(|y| 4 * y + TO_ALL).collect())));
            self.coarse.insert(role);
        }
        for (x, neighbour) in if role == RoleId::UNIVERSAL { Vec::new() } else { truth.neighbours(role)? } {
            let (y, way) = match neighbour {
                Neighbour::Single(y) | Neighbour::Copies(y) => (y, TO_ALL),
                Neighbour::Children(y) => (y, TO_CHILDREN),
                Neighbour::Parent(y) => (y, TO_PARENT),
                Neighbour::Itself => (x, TO_ITSELF),
            };
            match model.elements[y.index()].value {
                Some(value) => values.entry(self.number(x)).or_default().push(value),
                None => _ = rows.entry(self.number(x)).or_default().insert(4 * self.number(y) + way),
            }
        }
        if role.is_data() {
            _ = self.values.insert(role, values)
        } else {
            _ = self.roles.insert(role, rows)
        }
        Ok(())
    }

    /// Adds the edges that chains and coarse roles demand.
    fn close(&mut self, axioms: &[Axiom]) -> Result<(), Trouble> {
        let mut inclusions = Vec::new();
        for axiom in axioms {
            match *axiom {
                Axiom::SubRole(ref chain, s) => inclusions.push((chain.clone(), s)),
                Axiom::EquivRoles(r, s) => inclusions.extend([(vec![r], s), (vec![s], r)]),
                _ => {}
            }
        }
        inclusions.retain(|(_, s)| !s.is_data() && *s != RoleId::UNIVERSAL);
        let mirror =
            |(chain, s): &(Vec<RoleId>, RoleId)| (chain.iter().rev().map(|r| r.inverse()).collect(), s.inverse());
        inclusions.extend(Vec::from_iter(inclusions.iter().map(mirror)));
        let (mut steps, mut changed) = (0, true);
        while std::mem::take(&mut changed) {
            for (chain, s) in &inclusions {
                if chain.len() == 1 && !self.coarse.contains(&chain[0]) {
                    continue;
                }
                let mut ends = Vec::new();
                for &x in self.roles[&chain[0]].keys() {
                    let mut reached = BTreeSet::from([x]);
                    for role in chain {
                        let edges = reached.iter().filter_map(|y| self.roles[role].get(y)).flatten();
                        reached = edges.inspect(|_| steps += 1).map(|edge| edge / 4).collect();
                    }
                    ends.extend(reached.into_iter().map(|y| (x, 4 * y + TO_ALL)));
                    if steps > MAX_STEPS {
                        return Err(Trouble::TooLong);
                    }
                }
                let rows = self.roles.get_mut(s).expect("the roles of the axioms are listed");
                if !ends.is_empty() && self.coarse.insert(*s) {
                    for row in rows.values_mut() {
                        let coarse = BTreeSet::from_iter(row.iter().map(|edge| edge / 4 * 4 + TO_ALL));
                        self.blurred.extend((coarse.len() < row.len()).then_some(*s));
                        *row = coarse;
                    }
                    changed = true;
                }
                ends.into_iter().for_each(|(x, edge)| changed |= rows.entry(x).or_default().insert(edge));
            }
        }
        Ok(())
    }

    /// Whether the edges lead to the parent of an object, whichever that is.
    pub fn reaches_parent(&self, x: usize, edges: &BTreeSet<usize>) -> bool {
        self.parents
            .get(&x)
            .is_some_and(|parents| parents.iter().all(|parent| edges.contains(&(4 * parent + TO_PARENT))))
    }

    /// Objects `x` and `y` such that the chain is sure to lead from `x` to a copy of `y`, and `s` cannot.
    pub fn detour(&self, chain: &[RoleId], s: RoleId) -> Option<(usize, usize)> {
        let before = |after: BTreeSet<usize>, role: &RoleId| {
            let counts = |edge: &usize| after.contains(&(edge / 4));
            let is_sure = |&(&x, edges): &(&usize, &BTreeSet<usize>)| {
                let (up, others): (Vec<usize>, Vec<usize>) = edges.iter().partition(|&edge| edge % 4 == TO_PARENT);
                others.iter().any(counts) || (self.reaches_parent(x, edges) && up.iter().all(counts))
            };
            self.roles[role].iter().filter(is_sure).map(|(&x, _)| x).collect()
        };
        let misses = |x: &usize, y: usize| {
            self.roles[&s].get(x).is_none_or(|edges| edges.range(4 * y..4 * y + 4).next().is_none())
        };
        let ends = BTreeSet::from_iter(self.roles[chain.last()?].values().flatten().map(|edge| edge / 4));
        ends.into_iter().find_map(|y| {
            Some((chain.iter().rev().fold(BTreeSet::from([y]), before).into_iter().find(|x| misses(x, y))?, y))
        })
    }

    /// An object and an edge from it, not to its parent, that both roles have.
    pub fn shared(&self, r: RoleId, s: RoleId) -> Option<(usize, usize)> {
        let has = |role, x, edge: usize| {
            self.roles[&role].get(&x).is_some_and(|row| row.contains(&edge) || row.contains(&(edge / 4 * 4)))
        };
        let mut edges = [r, s]
            .into_iter()
            .flat_map(|role| &self.roles[&role])
            .flat_map(|(&x, row)| row.iter().map(move |&edge| (x, edge)));
        edges.find(|&(x, edge)| edge % 4 != TO_PARENT && has(r, x, edge) && has(s, x, edge))
    }
}
