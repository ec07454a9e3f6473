//! The role axioms: the hierarchy, and the chains.

use std::collections::VecDeque;

use alcert_checker::data::{Axiom, AxiomId, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Stop};

/// `roles ⊑ head`, with two roles or more.
#[derive(Clone, Debug)]
pub(super) struct Chain {
    pub axiom: AxiomId,
    pub roles: Vec<RoleId>,
    pub head: RoleId,
}

#[derive(Debug)]
pub(super) struct Roles {
    /// For each role, those that an axiom puts directly above it.
    stated: Vec<Vec<(RoleId, AxiomId)>>,
    /// For each role, itself and all above it, sorted.
    above: Vec<Vec<RoleId>>,
    pub chains: Vec<Chain>,
}

impl Roles {
    pub fn new(count: usize, axioms: &[Axiom], budget: &Budget) -> Result<Self, Stop> {
        let (mut stated, mut chains) = (vec![Vec::new(); count], Vec::new());
        for (id, axiom) in (0..).map(AxiomId).zip(axioms) {
            match *axiom {
                Axiom::SubRole(ref roles, head) => match roles[..] {
                    [r] => stated[r.name().expect("a role of ALC has a name")].push((head, id)),
                    _ => chains.push(Chain { axiom: id, roles: roles.clone(), head }),
                },
                Axiom::EquivRoles(r, s) => {
                    stated[r.name().expect("a role of ALC has a name")].push((s, id));
                    stated[s.name().expect("a role of ALC has a name")].push((r, id));
                }
                _ => {}
            }
        }
        let mut above = Vec::with_capacity(count);
        for role in (0..count).map(RoleId::new) {
            let mut all = Vec::from_iter(reachable(role, |r| {
                stated[r.name().expect("a role of ALC has a name")].iter().map(|&(s, _)| s)
            }));
            budget.spend(all.len() as u64)?;
            all.sort_unstable();
            above.push(all);
        }
        Ok(Self { stated, above, chains })
    }

    pub fn len(&self) -> usize {
        self.above.len()
    }

    /// The role itself and all above it.
    pub fn above(&self, role: RoleId) -> &[RoleId] {
        &self.above[role.name().expect("a role of ALC has a name")]
    }

    /// Whether the hierarchy has `r ⊑ s`.
    #[inline]
    pub fn below(&self, r: RoleId, s: RoleId) -> bool {
        r == s || self.above(r).binary_search(&s).is_ok()
    }

    pub fn equivalent(&self, r: RoleId, s: RoleId) -> bool {
        self.below(r, s) && self.below(s, r)
    }

    /// A shortest way up from `r` to `s`, which is above it: each axiom with the role that it leads to.
    pub fn path(&self, r: RoleId, s: RoleId) -> Vec<(RoleId, AxiomId)> {
        let (mut from, mut pending) = (FxHashMap::default(), VecDeque::from([r]));
        while let Some(role) = pending.pop_front().filter(|&role| role != s) {
            for &(next, axiom) in &self.stated[role.name().expect("a role of ALC has a name")] {
                from.entry(next).or_insert_with(|| {
                    pending.push_back(next);
                    (role, axiom)
                });
            }
        }
        let (mut path, mut role) = (Vec::new(), s);
        while role != r {
            path.push((role, from[&role].1));
            role = from[&role].0;
        }
        path.reverse();
        path
    }
}

/// `start`, and whatever `next` leads to from it.
pub(super) fn reachable<I: Iterator<Item = RoleId>>(start: RoleId, next: impl Fn(RoleId) -> I) -> FxHashSet<RoleId> {
    let (mut found, mut pending) = (FxHashSet::from_iter([start]), vec![start]);
    while let Some(role) = pending.pop() {
        pending.extend(next(role).filter(|&other| found.insert(other)));
    }
    found
}
