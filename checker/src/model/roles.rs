//! What the role inclusions make of a model's edges.
//!
//! A role is the least relation that holds its listed edges and satisfies the inclusions. It is *universal* if it is
//! above `U`, *live* if it may have a pair, and *simple* unless a chain of live roles leads into it. A simple role that
//! is not universal has just the edges of the roles below it, and those of the roles below its inverse read backwards.

use std::collections::HashSet;
use std::rc::Rc;

use super::set::Sparse;
use crate::allowance::Allowance;
use crate::certificate::Model;
use crate::flaw::Flaw;
use crate::role::RoleId;
use crate::terms::{Axiom, ElementId};

/// How the copies of one element are joined to those of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kin {
    /// The target is a single or a value.
    Single,
    /// The target is a pattern, whose copies are children of the source.
    Child,
    /// The target is one of the elements that may be the source's parent.
    Parent,
    /// The target is a pattern, whose copies have an edge to the source, a single.
    Linker,
    /// The two are the same copy of a pattern.
    Loop,
}

/// That a role leads from `source` to `target`. The unfolding has such a pair, and no two of these stand for one pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge {
    pub(crate) target: ElementId,
    pub(crate) source: ElementId,
    pub(crate) kin: Kin,
}

pub(super) struct Roles {
    /// For each role, those that an axiom or its mirror puts directly above it. `U` is left out above a data role.
    direct: Vec<Vec<RoleId>>,
    /// For each role that was asked about, all that are above it, in order.
    above: Vec<Option<Rc<[RoleId]>>>,
    universal: Rc<[RoleId]>,
    /// The inclusions of chains of two or more, and their mirrors.
    chains: Vec<Rc<(Vec<RoleId>, RoleId)>>,
    /// Those whose roles are all live in this model.
    pub(super) live_chains: Vec<Rc<(Vec<RoleId>, RoleId)>>,
    /// For each role, the edges that the model lists for it, or for its inverse the other way.
    listed: Sparse<Vec<Edge>>,
    /// For each live role, the listed roles below it, and whether it is simple.
    live: Sparse<(Vec<RoleId>, bool)>,
    edges: Sparse<Rc<[Edge]>>,
}

impl Roles {
    pub(super) fn new(names: usize, axioms: &[Axiom], allowance: &mut Allowance) -> Result<Self, Flaw> {
        let slots = RoleId::all(names).len();
        let (mut direct, mut chains) = (vec![Vec::new(); slots], Vec::new());
        let mut include = |chain: &[RoleId], s: RoleId| match *chain {
            [r] if r.is_data() != s.is_data() => {}
            [r] => [(r, s), (r.inverse(), s.inverse())].iter().for_each(|(r, s)| direct[r.slot()].push(*s)),
            _ => chains.extend([(chain.to_vec(), s), (chain.iter().rev().map(|r| r.inverse()).collect(), s.inverse())]),
        };
        for axiom in axioms {
            match *axiom {
                Axiom::SubRole(ref chain, s) => include(chain, s),
                Axiom::EquivRoles(r, s) => [(r, s), (s, r)].iter().for_each(|&(r, s)| include(&[r], s)),
                _ => {}
            }
        }
        let mut roles = Self {
            direct,
            above: vec![None; slots],
            universal: Rc::default(),
            chains: chains.into_iter().map(Rc::new).collect(),
            live_chains: Vec::new(),
            listed: Sparse::new(slots),
            live: Sparse::new(slots),
            edges: Sparse::new(slots),
        };
        roles.universal = roles.above(RoleId::UNIVERSAL, allowance)?;
        Ok(roles)
    }

    /// Turns to a well-formed model.
    pub(super) fn load(&mut self, model: &Model, allowance: &mut Allowance) -> Result<(), Flaw> {
        self.listed.clear();
        self.live.clear();
        self.edges.clear();
        let mut roles = Vec::new();
        let mut list = |role: RoleId, source, target, kin| {
            let new = || (roles.push(role), Vec::new()).1;
            self.listed.fill(role.slot(), new).push(Edge { target, source, kin });
        };
        for (x, element) in (0..).map(ElementId).zip(&model.elements) {
            for &(role, y) in &element.edges {
                let (forth, back) = match (element.copies, model.elements[y.index()].copies) {
                    (0, 0) => (Kin::Single, Kin::Single),
                    (_, 0) => (Kin::Single, Kin::Linker),
                    _ => (Kin::Child, Kin::Parent),
                };
                list(role, x, y, forth);
                if !role.is_data() {
                    list(role.inverse(), y, x, back);
                }
            }
            element.loops.iter().flat_map(|&r| [r, r.inverse()]).for_each(|role| list(role, x, x, Kin::Loop));
        }
        for role in roles {
            for s in self.above(role, allowance)?.iter() {
                self.live.fill(s.slot(), || (Vec::new(), true)).0.push(role);
            }
        }
        let mut waiting = self.chains.clone();
        self.live_chains.clear();
        loop {
            allowance.spend(waiting.iter().map(|chain| chain.0.len()).sum())?;
            let ready = Vec::from_iter(waiting.extract_if(.., |chain| chain.0.iter().all(|&r| self.is_live(r))));
            if ready.is_empty() {
                return Ok(());
            }
            for chain in ready {
                for s in self.above(chain.1, allowance)?.iter() {
                    self.live.fill(s.slot(), || (Vec::new(), true)).1 &= model.paths.is_none();
                }
                self.live_chains.push(chain);
            }
        }
    }

    /// The role itself and all above it, in order.
    pub(super) fn above(&mut self, role: RoleId, allowance: &mut Allowance) -> Result<Rc<[RoleId]>, Flaw> {
        if self.above[role.slot()].is_none() {
            let (mut found, mut pending) = (HashSet::new(), vec![role]);
            while let Some(next) = pending.pop() {
                allowance.spend(16)?;
                pending.extend(found.insert(next).then_some(&self.direct[next.slot()]).into_iter().flatten());
            }
            let mut found = Vec::from_iter(found);
            found.sort_unstable();
            self.above[role.slot()] = Some(found.into());
        }
        let found = self.above[role.slot()].clone().unwrap_or_default();
        allowance.spend(8 * found.len()).map(|()| found)
    }

    pub(super) fn is_universal(&self, role: RoleId) -> bool {
        self.universal.binary_search(&role).is_ok()
    }

    pub(super) fn is_live(&self, role: RoleId) -> bool {
        self.is_universal(role) || self.live.get(role.slot()).is_some()
    }

    pub(super) fn is_simple(&self, role: RoleId) -> bool {
        self.live.get(role.slot()).is_none_or(|live| live.1)
    }

    /// The edges of the roles below this one, in order.
    pub(super) fn edges(&mut self, role: RoleId, allowance: &mut Allowance) -> Result<Rc<[Edge]>, Flaw> {
        let Some((below, _)) = self.live.get(role.slot()) else { return Ok(Rc::default()) };
        if let Some(edges) = self.edges.get(role.slot()) {
            return Ok(edges.clone());
        }
        let lists = || below.iter().filter_map(|r| self.listed.get(r.slot()));
        let total = lists().map(Vec::len).sum();
        allowance.search(total, total)?;
        allowance.keep(3 * total)?;
        let mut edges = Vec::with_capacity(total);
        lists().for_each(|list| edges.extend_from_slice(list));
        edges.sort_unstable();
        edges.dedup();
        Ok(self.edges.fill(role.slot(), || edges.into()).clone())
    }
}

/// The edges of a sorted list that lead to `target`.
pub(super) fn into(edges: &[Edge], target: ElementId) -> &[Edge] {
    let rest = &edges[edges.partition_point(|edge| edge.target < target)..];
    &rest[..rest.iter().take_while(|edge| edge.target == target).count()]
}
