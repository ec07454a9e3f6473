//! The role literals `r¹` that are no δ restriction's: the heads of role axioms, and the role assertions.
//!
//! Each may be read in both directions, since `r(x, y)` is `r⁻(y, x)`.

use alcert_checker::data::{IndividualId, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::connection::tree::{Argument, Position, Tree};

#[derive(Default)]
pub(super) struct Roles {
    /// For each role, the axioms that have it as their head, each with its chain.
    chains: FxHashMap<RoleId, Vec<(Position, Vec<RoleId>)>>,
    edges: FxHashMap<(IndividualId, RoleId), Vec<(Position, IndividualId)>>,
    /// Each individual with each role that leads away from it, in the order of the assertions.
    pub starts: Vec<(IndividualId, RoleId)>,
    /// The pairs of a role and a transitive one that includes it.
    absorbed: FxHashSet<(RoleId, RoleId)>,
    /// The most roles in a chain.
    pub longest: u32,
}

impl Roles {
    pub fn new(tree: &Tree) -> Self {
        let (mut roles, mut transitive) = (Self::default(), Vec::new());
        for inclusion in &tree.inclusions {
            let chain = Vec::from_iter(inclusion.chain.iter().map(|&leaf| tree.role(tree.parent(leaf))));
            let mirrored = Vec::from_iter(chain.iter().rev().map(|role| role.inverse()));
            roles.longest = roles.longest.max(chain.len() as u32);
            for (head, chain) in [(inclusion.role, chain), (inclusion.role.inverse(), mirrored)] {
                transitive.extend((chain == [head, head]).then_some(head));
                roles.chains.entry(head).or_default().push((inclusion.root, chain));
            }
        }
        for top in transitive {
            let mut pending = vec![top];
            while let Some(role) = pending.pop() {
                if roles.absorbed.insert((role, top)) {
                    pending.extend(roles.chains(role).iter().filter(|pair| pair.1.len() == 1).map(|pair| pair.1[0]));
                }
            }
        }
        for at in tree.positions() {
            if let (Argument::Named(a), Some(Argument::Named(b))) = (tree[at].subject, tree[at].object) {
                for (start, to) in [((a, tree.role(at)), b), ((b, tree.role(at).inverse()), a)] {
                    roles.edges.entry(start).or_insert_with(|| (roles.starts.push(start), Vec::new()).1).push((at, to));
                }
            }
        }
        roles
    }

    pub fn chains(&self, head: RoleId) -> &[(Position, Vec<RoleId>)] {
        self.chains.get(&head).map_or(&[], Vec::as_slice)
    }

    pub fn edges(&self, from: IndividualId, role: RoleId) -> &[(Position, IndividualId)] {
        self.edges.get(&(from, role)).map_or(&[], Vec::as_slice)
    }

    /// Whether a γ restriction on `inner` passes itself along every edge of `role`.
    pub fn absorbs(&self, inner: RoleId, role: RoleId) -> bool {
        self.absorbed.contains(&(role, inner))
    }
}
