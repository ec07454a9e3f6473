//! The search for the order in which a set of connections closes every path.
//!
//! It is a tableau over the given instances, an individual at a time: α nodes at once, β nodes as the connections lead to
//! them, and a δ node as soon as the γ nodes beside it close its witness. Only a given connection closes a branch.
//!
//! Each closed branch keeps the instances that it used. So the search jumps back over a reduction that was of no use, and
//! shares a branch that comes up again. It can still take exponential time.

use alcert_checker::Fault;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::instances::{INSTANCE, InstanceId, Instances, Kind, named, open_branch};
use super::substitution::{Substitution, Value};
use crate::budget::{Budget, Stop, deep};
use crate::connection::failure::Failure;
use crate::connection::tree::{Node, Tree};

/// The most leaves of an open path that a message names.
const PATH: usize = 12;

/// A row of [`Closure::reductions`].
pub(super) type Row = usize;

/// A closed branch.
pub(super) struct Reduction {
    /// The instance that is reduced, or a leaf.
    pub of: InstanceId,
    /// For a leaf, the one that it is connected to.
    pub partner: Option<InstanceId>,
    pub premises: SmallVec<[Row; 2]>,
    /// The instances that it takes from the branch, in order.
    pub uses: Vec<InstanceId>,
}

pub(super) struct Closure {
    /// Each comes after its premises. Those that `root` does not lead to are of no use.
    pub reductions: Vec<Reduction>,
    pub root: Row,
}

/// What shares a sequent: one anonymous individual, or with `None` all named individuals.
type World = Option<Value>;

fn world(subject: Value) -> World {
    named(subject).is_none().then_some(subject)
}

/// What the connection proof has at one world.
#[derive(Default)]
struct Place {
    axioms: Vec<InstanceId>,
    /// The assertions and the formulas of the query.
    given: Vec<InstanceId>,
    /// The δ node that leads here, and the γ nodes that do, in the order in which connections end in them.
    delta: Option<InstanceId>,
    gammas: Vec<InstanceId>,
    /// The sets of γ nodes with which it stayed open.
    open: Vec<Vec<InstanceId>>,
}

/// Where a branch stands.
#[derive(Clone, Copy)]
struct Cursor {
    world: World,
    /// Where the world's instances start in the trail.
    base: usize,
    /// The innermost of the subgoals, a row of [`Orderer::subgoals`].
    subgoal: Option<usize>,
    /// How many of the world's axioms, and how much of the trail, are known to hold no β node that is left to reduce.
    axioms: usize,
    trail: usize,
}

struct Orderer<'a> {
    tree: &'a Tree,
    all: &'a Instances,
    budget: &'a Budget,
    places: FxHashMap<World, Place>,
    on_branch: Vec<bool>,
    /// The instances on the branch, each α node before its children.
    trail: Vec<InstanceId>,
    /// Instances whose connections are to be followed, each with the one to turn to next.
    subgoals: Vec<(InstanceId, Option<usize>)>,
    reductions: Vec<Reduction>,
    /// The closed branches that use each instance.
    closed: Vec<Vec<Row>>,
    /// The leaves of the last branch that stayed open, and two complementary leaves from any such branch.
    open: Vec<InstanceId>,
    unconnected: Option<[InstanceId; 2]>,
}

type Closed = Result<Option<Row>, Stop>;

impl Closure {
    pub fn new(sigma: &Substitution<'_>, all: &Instances, budget: &Budget) -> Result<Self, Failure> {
        let mut orderer = Orderer::new(sigma.placed.tree, all, budget);
        // The proof may rest on a contradiction that the query has no part in, even at a witness that is on no branch.
        let mut worlds = vec![sigma.placed.tree.goal.right.subject().map_or(Some(Value::Subject), |_| None)];
        worlds.extend(all.roots.iter().map(|&root| world(all[root].subject)));
        let (mut seen, mut path) = (rustc_hash::FxHashSet::default(), Vec::new());
        for world in worlds.into_iter().filter(|&world| seen.insert(world)) {
            let given = orderer.places.entry(world).or_default().given.clone();
            if let Some(root) = orderer.enter(world, &given)? {
                return Ok(Self { reductions: orderer.reductions, root });
            }
            if path.is_empty() {
                path = std::mem::take(&mut orderer.open);
            }
        }
        if let Some(gap) = all.gap {
            return Err(open_branch(sigma, gap).into());
        }
        let describe = |&leaf: &InstanceId| sigma.describe(all[leaf].occurrence);
        let mut leaves: Vec<String> = path.iter().take(PATH).map(describe).collect();
        leaves.extend((path.len() > PATH).then(|| "…".to_owned()));
        Err(Fault::new(match orderer.unconnected.map(|pair| pair.each_ref().map(describe)) {
            Some([first, second]) => format!("a connection is missing: the one between {first} and {second}"),
            None if leaves.is_empty() => "a connection is missing: none closes a path through the matrix".to_owned(),
            None => format!("a connection is missing: none closes the path through {}", leaves.join(", ")),
        })
        .into())
    }
}

impl<'a> Orderer<'a> {
    fn new(tree: &'a Tree, all: &'a Instances, budget: &'a Budget) -> Self {
        let (mut places, mut on_branch) = (FxHashMap::<World, Place>::default(), vec![false; all.rows.len()]);
        for &root in &all.roots {
            let place = places.entry(world(all[root].subject)).or_default();
            on_branch[root.index()] = matches!(all[root].kind, Kind::Axiom | Kind::Parent);
            if on_branch[root.index()] { place.axioms.push(root) } else { place.given.push(root) }
        }
        for id in all.ids() {
            match all[id].kind {
                Kind::Delta(witness) => places.entry(Some(Value::Witness(witness))).or_default().delta = Some(id),
                Kind::Gamma(witness) => places.entry(Some(Value::Witness(witness))).or_default().gammas.push(id),
                _ => {}
            }
        }
        for place in places.values_mut() {
            place.gammas.sort_by_key(|&gamma| all[gamma].first[1].unwrap_or(u32::MAX));
        }
        let (trail, subgoals, reductions, open, unconnected) = Default::default();
        let closed = vec![Vec::new(); all.rows.len()];
        Self { tree, all, budget, places, on_branch, trail, subgoals, reductions, closed, open, unconnected }
    }

    /// Closes a world that starts with these instances.
    fn enter(&mut self, world: World, given: &[InstanceId]) -> Closed {
        let base = self.trail.len();
        self.branch(Cursor { world, base, subgoal: None, axioms: 0, trail: base }, given, true)
    }

    /// Closes the branch with these instances added. `subgoals` tells whether to follow their connections first.
    fn branch(&mut self, mut cursor: Cursor, added: &[InstanceId], subgoals: bool) -> Closed {
        let (all, start, older) = (self.all, self.trail.len(), self.subgoals.len());
        let at_once = |id: InstanceId| match all[id].kind {
            Kind::Beta | Kind::Delta(_) | Kind::Gamma(_) => &[],
            _ => &all[id].children[..],
        };
        let mut pending: Vec<_> = added.iter().rev().copied().collect();
        while let Some(id) = pending.pop() {
            self.budget.spend(1)?;
            if !std::mem::replace(&mut self.on_branch[id.index()], true) {
                self.trail.push(id);
                pending.extend(at_once(id).iter().rev());
            }
        }
        let mut new = self.trail[start..].to_vec();
        new.sort_by_key(|&id| all[id].first[0].unwrap_or(u32::MAX));
        for &id in new.iter().rev().filter(|_| subgoals) {
            if all[id].first[0].is_some() || matches!(all[id].kind, Kind::Delta(_)) {
                self.subgoals.push((id, cursor.subgoal));
                cursor.subgoal = Some(self.subgoals.len() - 1);
            }
        }
        let mut closed = self.close(&new)?;
        if closed.is_none() {
            closed = deep(|| self.split(cursor))?;
        }
        self.subgoals.truncate(older);
        for id in self.trail.split_off(start).into_iter().rev() {
            self.on_branch[id.index()] = false;
            if let Some(row) = closed.filter(|&row| at_once(id).iter().any(|&child| self.uses(row, child))) {
                closed = Some(self.reduce(id, &[row])?);
            }
        }
        Ok(closed)
    }

    fn uses(&self, row: Row, id: InstanceId) -> bool {
        self.reductions[row].uses.binary_search(&id).is_ok()
    }

    fn push(
        &mut self,
        of: InstanceId,
        partner: Option<InstanceId>,
        premises: &[Row],
        mut uses: Vec<InstanceId>,
    ) -> Result<Row, Stop> {
        self.budget.spend(INSTANCE + uses.len() as u64)?;
        uses.sort();
        uses.dedup();
        self.reductions.push(Reduction { of, partner, premises: premises.into(), uses });
        Ok(self.reductions.len() - 1)
    }

    /// Reduces an α node above one closed branch, or a β node above two.
    fn reduce(&mut self, of: InstanceId, premises: &[Row]) -> Result<Row, Stop> {
        let (instance, mut uses) = (&self.all[of], Vec::new());
        for (&row, number) in premises.iter().zip(0..) {
            let given = if premises.len() == 1 { &instance.children[..] } else { &instance.children[number..=number] };
            uses.extend(self.reductions[row].uses.iter().filter(|id| !given.contains(id)));
            self.budget.spend((self.reductions[row].uses.len() * (given.len() / 8)) as u64)?;
        }
        uses.extend((!matches!(instance.kind, Kind::Axiom | Kind::Parent)).then_some(of));
        self.push(of, None, premises, uses)
    }

    /// Closes the branch without a β node, by one of the new instances.
    fn close(&mut self, new: &[InstanceId]) -> Closed {
        let all = self.all;
        for &id in new {
            self.budget.spend(all[id].partners.len() as u64)?;
            let partner = all[id].partners.iter().map(|pair| pair.0).find(|partner| self.on_branch[partner.index()]);
            if partner.is_some() || all[id].kind == Kind::Constant {
                return self.push(id, partner, &[], [id].into_iter().chain(partner).collect()).map(Some);
            }
        }
        for &id in new {
            for &row in &self.closed[id.index()] {
                let lacking = self.reductions[row].uses.iter().position(|used| !self.on_branch[used.index()]);
                self.budget.spend(1 + lacking.unwrap_or(0) as u64 / 4)?;
                if lacking.is_none() {
                    return Ok(Some(row));
                }
            }
        }
        for &id in new {
            if let Kind::Delta(witness) | Kind::Gamma(witness) = all[id].kind
                && let Some(row) = self.descend(Some(Value::Witness(witness)))?
            {
                self.remember(row);
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    fn remember(&mut self, row: Row) {
        for used in &self.reductions[row].uses {
            if self.closed[used.index()].last() != Some(&row) {
                self.closed[used.index()].push(row);
            }
        }
    }

    /// Reduces the δ node of a witness, together with the γ nodes of the branch that lead there.
    fn descend(&mut self, world: World) -> Closed {
        let (all, place) = (self.all, &self.places[&world]);
        let Some(delta) = place.delta.filter(|delta| self.on_branch[delta.index()]) else { return Ok(None) };
        let mut gammas: Vec<InstanceId> =
            place.gammas.iter().copied().filter(|id| self.on_branch[id.index()]).collect();
        gammas.sort_unstable();
        self.budget.spend((place.gammas.len() + place.open.len() * (1 + gammas.len() / 4)) as u64)?;
        if place.open.iter().any(|open| gammas.iter().all(|gamma| open.binary_search(gamma).is_ok())) {
            return Ok(None);
        }
        let fillers: Vec<_> = [delta].iter().chain(&gammas).flat_map(|&id| all[id].children.clone()).collect();
        let Some(row) = self.enter(world, &fillers)? else {
            self.places.entry(world).or_default().open.push(gammas);
            return Ok(None);
        };
        if self.reductions[row].uses.is_empty() {
            return Ok(Some(row));
        }
        gammas.retain(|&gamma| self.uses(row, all[gamma].children[0]));
        gammas.push(delta);
        self.push(delta, None, &[row], gammas).map(Some)
    }

    /// Reduces the next β node. If there is none, the branch stays open.
    fn split(&mut self, mut cursor: Cursor) -> Closed {
        let Some((beta, towards)) = self.next_beta(&mut cursor)? else {
            self.note_open(cursor.base)?;
            return Ok(None);
        };
        let children = &self.all[beta].children;
        let mut premises: SmallVec<[Row; 2]> = smallvec![0, 0];
        for number in if towards == Some(children[1]) { [1, 0] } else { [0, 1] } {
            let child = children[number];
            match self.branch(cursor, &[child], towards != Some(child))? {
                Some(row) if self.uses(row, child) => premises[number] = row,
                without_it => return Ok(without_it),
            }
            self.remember(premises[number]);
        }
        self.reduce(beta, &premises).map(Some)
    }

    fn is_unreduced(&self, id: InstanceId) -> bool {
        let beta =
            matches!(self.all[id].kind, Kind::Beta | Kind::Axiom | Kind::Parent) && self.all[id].children.len() == 2;
        beta && !self.all[id].children.iter().any(|child| self.on_branch[child.index()])
    }

    /// The β node that the innermost subgoal waits for, with the child that it waits for. Failing that, any β node.
    fn next_beta(&self, cursor: &mut Cursor) -> Result<Option<(InstanceId, Option<InstanceId>)>, Stop> {
        while let Some((id, next)) = cursor.subgoal.map(|row| self.subgoals[row]) {
            if self.is_unreduced(id) {
                return Ok(Some((id, None)));
            }
            let place = match self.all[id].kind {
                Kind::Delta(witness) | Kind::Gamma(witness) => Some(&self.places[&Some(Value::Witness(witness))]),
                _ => None,
            };
            let beside = place.into_iter().flat_map(|place| place.delta.iter().chain(&place.gammas).copied());
            let partners = self.all[id].partners.iter().filter(|pair| pair.1).map(|pair| pair.0);
            for wanted in partners.chain(beside) {
                if let Some((beta, child)) = self.above(wanted)? {
                    return Ok(Some((beta, Some(child))));
                }
            }
            cursor.subgoal = next;
        }
        let axioms = &self.places[&cursor.world].axioms;
        loop {
            self.budget.spend(1)?;
            let (id, passed) = match (self.trail.get(cursor.trail), axioms.get(cursor.axioms)) {
                (Some(&id), _) => (id, &mut cursor.trail),
                (None, Some(&id)) => (id, &mut cursor.axioms),
                (None, None) => return Ok(None),
            };
            *passed += 1;
            if self.is_unreduced(id) {
                return Ok(Some((id, None)));
            }
        }
    }

    /// The β node on the branch, and its child, whose reduction is the next on the way to an instance.
    fn above(&self, wanted: InstanceId) -> Result<Option<(InstanceId, InstanceId)>, Stop> {
        let mut child = wanted;
        while let Some(parent) = self.all[child].parent.filter(|_| !self.on_branch[child.index()]) {
            self.budget.spend(1)?;
            if matches!(self.all[parent].kind, Kind::Delta(_) | Kind::Gamma(_)) {
                break;
            }
            if self.on_branch[parent.index()] {
                return Ok(self.is_unreduced(parent).then_some((parent, child)));
            }
            child = parent;
        }
        self.budget.spend(1).map(|()| None)
    }

    fn note_open(&mut self, base: usize) -> Result<(), Stop> {
        let all = self.all;
        self.budget.spend((self.trail.len() - base) as u64)?;
        self.open = self.trail[base..]
            .iter()
            .copied()
            .filter(|&id| all[id].kind == Kind::Leaf && all[id].place.at == all[id].occurrence.at)
            .collect();
        let mut seen = FxHashMap::default();
        for &leaf in &self.open {
            let Node { label: name, polarity, .. } = self.tree[all[leaf].occurrence.at];
            if let Some(&other) = seen.get(&(name, polarity.flip(), all[leaf].subject)) {
                self.unconnected = Some([other, leaf]);
            }
            seen.insert((name, polarity, all[leaf].subject), leaf);
        }
        Ok(())
    }
}
