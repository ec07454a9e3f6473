//! The global literals that nodes assume, and the nodes that are forgotten when those change.

use alcert_checker::data::IndividualId;

use super::{Graph, Kind, NodeId, State};
use crate::decide::solver::Lit;

/// The global literals that a node assumes, and the individuals of which it has all that are active.
#[derive(Clone, Debug, Default)]
pub(super) struct Assumed {
    pub lits: Vec<Lit>,
    whole: Vec<IndividualId>,
}

impl Graph {
    /// Makes these the global literals that are true of an individual. Tells whether nodes have become unsolved.
    pub(in crate::decide::search) fn activate(&mut self, a: IndividualId, lits: Vec<Lit>) -> bool {
        let active = self.active.entry(a).or_default();
        if *active == lits {
            return false;
        }
        *active = lits;
        let users = self.users.remove(&a).unwrap_or_default();
        self.reset(users)
    }

    /// Makes every node assume these global literals. Tells whether nodes have become unsolved.
    pub(in crate::decide::search) fn activate_everywhere(&mut self, lits: Vec<Lit>) -> bool {
        std::mem::replace(&mut self.everywhere, lits) != self.everywhere
            && self.reset((0..self.nodes.len() as u32).collect())
    }

    /// Forgets the assignments of these nodes, and of all that rest on them. Tells whether there were any.
    pub(in crate::decide::search) fn reset(&mut self, mut nodes: Vec<NodeId>) -> bool {
        let any = !nodes.is_empty();
        while let Some(id) = nodes.pop() {
            let node = &mut self.nodes[id as usize];
            (node.state, node.settled, node.assumed) = (State::Unsolved, false, None);
            nodes.append(&mut node.dependents);
        }
        any
    }

    /// Makes a node assume a global literal that is active.
    pub(in crate::decide::search) fn assume(&mut self, id: NodeId, global: Lit) {
        if self.everywhere.contains(&global) {
            return;
        }
        let assumed = self.nodes[id as usize].assumed.get_or_insert_default();
        if !assumed.lits.contains(&global) {
            assumed.lits.push(global);
            self.theory.said_of(global).into_iter().for_each(|(a, _)| self.users.entry(a).or_default().push(id));
        }
    }

    /// Makes a link assume all that is active of its individuals. Tells whether any of that is new.
    pub(super) fn inform(&mut self, id: NodeId, nominals: &[IndividualId]) -> bool {
        let (node, mut new) = (&mut self.nodes[id as usize], false);
        for &a in nominals.iter().filter(|_| node.kind != Kind::Home) {
            let assumed = node.assumed.get_or_insert_default();
            if !assumed.whole.contains(&a) {
                let active = self.active.get(&a).map_or(&[][..], |lits| lits);
                assumed.whole.push(a);
                assumed.lits.extend(active);
                self.users.entry(a).or_default().push(id);
                new |= !active.is_empty();
            }
        }
        new
    }
}
