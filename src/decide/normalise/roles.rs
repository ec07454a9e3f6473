//! The role axioms: the hierarchy, the chains and disjointness, each read in both directions.

use std::collections::VecDeque;

use alcert_checker::data::{Axiom, AxiomId, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Stop};

/// `roles ⊑ head`, with two roles or more.
#[derive(Clone, Debug)]
pub(in crate::decide) struct Chain {
    pub axiom: AxiomId,
    pub roles: Vec<RoleId>,
    pub head: RoleId,
}

#[derive(Clone, Debug)]
pub(in crate::decide) struct Roles {
    /// For each role, those that an axiom puts directly above it.
    stated: Vec<Vec<(RoleId, AxiomId)>>,
    /// For each role, itself and all above it, sorted.
    above: Vec<Vec<RoleId>>,
    pub chains: Vec<Chain>,
    /// For each role, those that an axiom makes disjoint from it.
    apart: Vec<Vec<(RoleId, AxiomId)>>,
    /// For each role, whether a chain or `U` leads into it.
    composite: Vec<bool>,
}

impl Roles {
    pub fn new(names: usize, axioms: &[Axiom], budget: &Budget) -> Result<Self, Stop> {
        let count = RoleId::all(names).len();
        let (mut stated, mut apart, mut chains) = (vec![Vec::new(); count], vec![Vec::new(); count], Vec::new());
        let note = |table: &mut [Vec<(RoleId, AxiomId)>], r: RoleId, s: RoleId, id: AxiomId| {
            table[r.slot()].push((s, id));
            table[r.inverse().slot()].extend((!r.is_data()).then_some((s.inverse(), id)));
        };
        for (id, axiom) in (0..).map(AxiomId).zip(axioms) {
            match *axiom {
                Axiom::SubRole(_, RoleId::UNIVERSAL) => {}
                Axiom::SubRole(ref roles, head) => match roles[..] {
                    [r] => note(&mut stated, r, head, id),
                    _ => {
                        let mirrored = roles.iter().rev().map(|role| role.inverse()).collect();
                        chains.push(Chain { axiom: id, roles: roles.clone(), head });
                        chains.push(Chain { axiom: id, roles: mirrored, head: head.inverse() });
                    }
                },
                Axiom::EquivRoles(r, s) => {
                    for (r, s) in [(r, s), (s, r)].into_iter().filter(|&(_, s)| s != RoleId::UNIVERSAL) {
                        note(&mut stated, r, s, id);
                    }
                }
                Axiom::DisjointRoles(r, s) => {
                    [(r, s), (s, r)].into_iter().for_each(|(r, s)| note(&mut apart, r, s, id))
                }
                Axiom::Sub(..) | Axiom::Equiv(..) | Axiom::Member(..) | Axiom::Related(..) => {}
                Axiom::Different(_) | Axiom::Key(..) | Axiom::Rule(_) => {}
            }
        }
        let mut above = Vec::with_capacity(count);
        for role in RoleId::all(names) {
            let mut all = Vec::from_iter(reachable(role, |r| stated[r.slot()].iter().map(|&(s, _)| s)));
            budget.spend(all.len() as u64)?;
            all.sort_unstable();
            above.push(all);
        }
        let mut composite = vec![false; count];
        for head in chains.iter().map(|chain| chain.head).chain([RoleId::UNIVERSAL]) {
            above[head.slot()].iter().for_each(|role| composite[role.slot()] = true);
        }
        Ok(Self { stated, above, chains, apart, composite })
    }

    pub fn len(&self) -> usize {
        self.above.len()
    }

    pub fn all(&self) -> impl Iterator<Item = RoleId> + use<> {
        RoleId::all(self.len() / 3)
    }

    /// Whether its edges are just those of the roles below it.
    pub fn is_simple(&self, role: RoleId) -> bool {
        !self.composite[role.slot()]
    }

    /// The roles that an axiom makes disjoint from this very role.
    pub fn apart(&self, role: RoleId) -> &[(RoleId, AxiomId)] {
        &self.apart[role.slot()]
    }

    /// The chains whose roles can all have edges, if these roles have some. Each comes with its row.
    pub fn live(&self, used: impl Iterator<Item = RoleId>, budget: &Budget) -> Result<Vec<(usize, &Chain)>, Stop> {
        let (mut has_edges, mut live) = (vec![false; self.len()], Vec::new());
        let mut waiting = Vec::from_iter(self.chains.iter().enumerate());
        let mut new = Vec::from_iter(used.flat_map(|role| [role, role.inverse()]).chain([RoleId::UNIVERSAL]));
        while !new.is_empty() && !waiting.is_empty() {
            budget.spend(waiting.len() as u64)?;
            new.drain(..).flat_map(|role| self.above(role)).for_each(|role| has_edges[role.slot()] = true);
            for entry in waiting.extract_if(.., |(_, chain)| chain.roles.iter().all(|role| has_edges[role.slot()])) {
                new.push(entry.1.head);
                live.push(entry);
            }
        }
        Ok(live)
    }

    /// The role itself and all above it.
    pub fn above(&self, role: RoleId) -> &[RoleId] {
        &self.above[role.slot()]
    }

    /// Whether the axioms put `r` below `s`. They put no other role below `U`.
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
            for &(next, axiom) in &self.stated[role.slot()] {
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
pub(in crate::decide) fn reachable<I: Iterator<Item = RoleId>>(
    start: RoleId,
    next: impl Fn(RoleId) -> I,
) -> FxHashSet<RoleId> {
    let (mut found, mut pending) = (FxHashSet::from_iter([start]), vec![start]);
    while let Some(role) = pending.pop() {
        pending.extend(next(role).filter(|&other| found.insert(other)));
    }
    found
}
