//! What parents have to tell their children. Many tell the same, so each set gets a number that a child can remember.

use alcert_checker::data::RoleId;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::decide::normalise::Theory;
use crate::decide::solver::{Lit, Trail};

/// The sets of `∃` literals that parents have made true at their children. The first is empty.
#[derive(Clone)]
pub(super) struct Tidings {
    all: IndexSet<Vec<Lit>, FxBuildHasher>,
    /// For each role, the serial number of the last parent's trail, and the number of its set.
    last: Vec<(u32, u32)>,
    /// For a node, what its parents have not told it, in order. What two of them make true may matter together.
    untold: FxHashMap<u32, Vec<Lit>>,
}

impl Tidings {
    pub fn new(roles: usize) -> Self {
        Self { all: IndexSet::from_iter([Vec::new()]), last: vec![(0, 0); roles], untold: FxHashMap::default() }
    }

    pub fn untold(&self, node: u32) -> &[Lit] {
        self.untold.get(&node).map_or(&[], Vec::as_slice)
    }

    pub fn withhold(&mut self, node: u32, mut lits: Vec<Lit>) {
        lits.retain(|lit| self.untold(node).binary_search(lit).is_err());
        if !lits.is_empty() {
            let all = self.untold.entry(node).or_default();
            all.append(&mut lits);
            all.sort();
        }
    }

    pub fn lits(&self, number: u32) -> &[Lit] {
        &self.all[number as usize]
    }

    /// The number of the set for a parent whose edge has these roles.
    pub fn number(&mut self, theory: &Theory, trail: &Trail, roles: &[RoleId]) -> u32 {
        let last = &mut self.last[roles[0].slot()];
        if roles.len() > 1 || last.0 != trail.serial {
            let exports = roles.iter().flat_map(|role| theory.exports(role.inverse(), trail));
            let mut lits = Vec::from_iter(exports.map(|(some, _)| some));
            lits.sort_unstable();
            lits.dedup();
            *last = (if roles.len() > 1 { 0 } else { trail.serial }, self.all.insert_full(lits).0 as u32);
        }
        last.1
    }
}
