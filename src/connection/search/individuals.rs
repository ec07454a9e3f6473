//! The individuals that θ may assign, and the roles that hold between them.
//!
//! This is where the Skolem condition lives: a δ restriction at a given individual names one witness, two witnesses
//! are never equal, and a witness is made after its parent, so it is never its own ancestor.
//!
//! The clauses of role axioms are Horn and hold only role literals. So which role literals they can close depends on
//! the ends alone, and is worked out once for each individual and not again on each path.

use alcert_checker::data::{IndividualId, RoleId};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::budget::{Budget, Stop};
use crate::connection::matrix::PartId;
use crate::connection::tree::{Argument, Position, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Individual(u32);

impl Individual {
    pub const SUBJECT: Self = Self(0);

    pub fn named(individual: IndividualId) -> Self {
        Self(individual.0 + 1)
    }

    /// The individual that an argument names outright.
    pub fn fixed(argument: Argument) -> Option<Self> {
        match argument {
            Argument::Subject => Some(Self::SUBJECT),
            Argument::Named(individual) => Some(Self::named(individual)),
            Argument::Of(_) => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Origin {
    Subject,
    Named(IndividualId),
    Witness { of: PartId, parent: Individual },
}

/// The literal `r¹` that closes `r⁰(x, y)`.
#[derive(Clone, Debug)]
pub(super) enum Reason {
    /// The role of a δ restriction, or an assertion.
    Leaf(Position),
    /// The head of this inclusion, whose chain runs through these individuals, from `x` to `y`.
    Inclusion(usize, SmallVec<[Individual; 3]>),
}

#[derive(Clone, Debug)]
pub(super) struct Record {
    pub origin: Origin,
    /// How many witnesses lead down to it, itself included.
    pub height: u32,
    /// How many of those are witnesses of a clause that may be copied. Only such can go on for ever.
    pub generations: u32,
    /// Each `r` and `x` with `r(x, this)`.
    pub incoming: Vec<(RoleId, Individual)>,
    /// Each asserted `r(this, y)`.
    pub asserted: Vec<(RoleId, Individual)>,
    /// The parts on the path that speak of it: the paper's set of concepts τ.
    pub concepts: Vec<PartId>,
}

pub(super) struct Individuals<'a> {
    tree: &'a Tree,
    records: Vec<Record>,
    witnesses: FxHashMap<(PartId, Individual), Individual>,
    reasons: FxHashMap<(RoleId, Individual, Individual), Reason>,
    /// The inclusions whose chain ends in each role.
    ending: FxHashMap<RoleId, Vec<usize>>,
}

impl std::ops::Index<Individual> for Individuals<'_> {
    type Output = Record;

    fn index(&self, x: Individual) -> &Record {
        &self.records[x.0 as usize]
    }
}

impl std::ops::IndexMut<Individual> for Individuals<'_> {
    fn index_mut(&mut self, x: Individual) -> &mut Record {
        &mut self.records[x.0 as usize]
    }
}

impl<'a> Individuals<'a> {
    pub fn new(tree: &'a Tree, named: usize, budget: &Budget) -> Result<Self, Stop> {
        let (witnesses, reasons, ending) = Default::default();
        let mut all = Self { tree, records: Vec::new(), witnesses, reasons, ending };
        all.add(Origin::Subject, 0);
        let named: Vec<_> = (0..named).map(|row| all.add(Origin::Named(IndividualId::new(row)), 0)).collect();
        for (row, inclusion) in tree.inclusions.iter().enumerate() {
            all.ending.entry(tree.role(inclusion.chain[inclusion.chain.len() - 1])).or_default().push(row);
        }
        for position in tree.positions() {
            if let (Argument::Named(a), Some(Argument::Named(b))) = (tree[position].subject, tree[position].object) {
                let (role, x, y) = (tree.role(position), Individual::named(a), Individual::named(b));
                all[x].asserted.push((role, y));
                all.relate(role, x, y, Reason::Leaf(position));
            }
        }
        let mut known = 0;
        while known < all.reasons.len() {
            known = all.reasons.len();
            named.iter().try_for_each(|&y| all.saturate(y, budget))?;
        }
        Ok(all)
    }

    fn add(&mut self, origin: Origin, height: u32) -> Individual {
        self.records.push(Record {
            origin,
            height,
            generations: 0,
            incoming: Vec::new(),
            asserted: Vec::new(),
            concepts: Vec::new(),
        });
        Individual(self.records.len() as u32 - 1)
    }

    /// The witness of the δ restriction `of`, which is at `position`, under `parent`.
    pub fn witness(
        &mut self,
        of: PartId,
        position: Position,
        parent: Individual,
        budget: &Budget,
    ) -> Result<Individual, Stop> {
        if let Some(&known) = self.witnesses.get(&(of, parent)) {
            return Ok(known);
        }
        let witness = self.add(Origin::Witness { of, parent }, self[parent].height + 1);
        self[witness].generations = self[parent].generations + u32::from(self.tree[position].scope.is_some());
        self.witnesses.insert((of, parent), witness);
        self.relate(self.tree.role(position), parent, witness, Reason::Leaf(self.tree[position].children[0]));
        self.saturate(witness, budget)?;
        Ok(witness)
    }

    /// The δ restriction and the parent of a witness.
    pub fn parent(&self, x: Individual) -> Option<(PartId, Individual)> {
        match self[x].origin {
            Origin::Witness { of, parent } => Some((of, parent)),
            Origin::Subject | Origin::Named(_) => None,
        }
    }

    pub fn reason(&self, role: RoleId, x: Individual, y: Individual) -> Option<&Reason> {
        self.reasons.get(&(role, x, y))
    }

    fn relate(&mut self, role: RoleId, x: Individual, y: Individual, reason: Reason) {
        if let std::collections::hash_map::Entry::Vacant(entry) = self.reasons.entry((role, x, y)) {
            entry.insert(reason);
            self[y].incoming.push((role, x));
        }
    }

    /// Applies each inclusion to the chains that end at `y`.
    fn saturate(&mut self, y: Individual, budget: &Budget) -> Result<(), Stop> {
        let (tree, mut next) = (self.tree, 0);
        while let Some(&(last, z)) = self[y].incoming.get(next) {
            next += 1;
            for row in self.ending.get(&last).cloned().unwrap_or_default() {
                let inclusion = &tree.inclusions[row];
                let mut routes: Vec<SmallVec<[Individual; 3]>> = vec![smallvec![z, y]];
                for &leaf in inclusion.chain.iter().rev().skip(1) {
                    let mut starts = rustc_hash::FxHashSet::default();
                    for route in std::mem::take(&mut routes) {
                        let incoming = &self[route[0]].incoming;
                        budget.spend(1 + incoming.len() as u64)?;
                        let earlier = incoming.iter().filter(|&&(r, x)| r == tree.role(leaf) && starts.insert(x));
                        routes.extend(earlier.map(|&(_, x)| [x].into_iter().chain(route.iter().copied()).collect()));
                    }
                }
                budget.spend(1)?;
                for route in routes {
                    self.relate(tree.role(inclusion.head), route[0], y, Reason::Inclusion(row, route));
                }
            }
        }
        Ok(())
    }
}

/// How the role axioms tie the roles together.
pub(super) struct Hierarchy {
    /// For each role, those that one inclusion puts under it, and whether as part of a longer chain.
    below: FxHashMap<RoleId, Vec<(RoleId, bool)>>,
    above: FxHashMap<RoleId, Vec<(RoleId, bool)>>,
}

/// Some roles, and whether a longer chain joins any two of them.
pub(super) struct Family {
    pub roles: Vec<RoleId>,
    pub chained: bool,
}

impl Hierarchy {
    pub fn new(tree: &Tree) -> Self {
        let mut hierarchy = Self { below: FxHashMap::default(), above: FxHashMap::default() };
        for inclusion in &tree.inclusions {
            let (head, chained) = (tree.role(inclusion.head), inclusion.chain.len() > 1);
            for &leaf in &inclusion.chain {
                hierarchy.below.entry(head).or_default().push((tree.role(leaf), chained));
                hierarchy.above.entry(tree.role(leaf)).or_default().push((head, chained));
            }
        }
        hierarchy
    }

    /// The roles whose edges can make up an edge of `role`.
    pub fn below(&self, role: RoleId) -> Family {
        family(&self.below, role)
    }

    /// The roles whose edges an edge of `role` can be part of.
    pub fn above(&self, role: RoleId) -> Family {
        family(&self.above, role)
    }
}

fn family(links: &FxHashMap<RoleId, Vec<(RoleId, bool)>>, role: RoleId) -> Family {
    let (mut family, mut next) = (Family { roles: vec![role], chained: false }, 0);
    let mut seen = rustc_hash::FxHashSet::from_iter([role]);
    while let Some(role) = family.roles.get(next) {
        next += 1;
        for &(other, chained) in links.get(role).into_iter().flatten() {
            family.chained |= chained;
            family.roles.extend(seen.insert(other).then_some(other));
        }
    }
    family
}
