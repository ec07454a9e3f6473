//! Individuals as each other's neighbours, where they have to be counted.
//!
//! An edge between individuals is usually no part of a label, so that individuals which are alike share a node. Only
//! if it may be one too many for a `≤`, or its role is disjoint from another or can matter as a loop, does the
//! individual get the literal `∃r.{b}`. Its node then counts that edge like any other.

use alcert_checker::data::{IndividualId, RoleId};
use rustc_hash::FxHashSet;

use super::edges::Edges;
use super::graph::Graph;
use super::individuals::{Individuals, row};
use crate::budget::{Budget, Stop};
use crate::decide::normalise::{Compiler, Promise};

/// An edge from one individual, with the row of its assertion. Without one, the other individual has a link to this.
type Neighbour = (RoleId, IndividualId, Option<usize>);

#[derive(Clone, Default)]
pub(super) struct Neighbours {
    /// The edges that are in the label of the individual at which they start, whenever they are there.
    labelled: FxHashSet<(IndividualId, RoleId, IndividualId, bool)>,
    /// Whether nodes have become unsolved.
    pub reset: bool,
}

impl Neighbours {
    /// Tells whether every edge that has to be counted is.
    pub fn check(
        &mut self,
        individuals: &mut Individuals,
        graph: &mut Graph,
        edges: &mut Edges,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let watched = |role: RoleId| graph.theory.uses(role).limited || graph.theory.uses(role).exact;
        if !graph.theory.roles.all().any(|role| !role.is_data() && watched(role)) {
            return Ok(true);
        }
        let mut all: Vec<(IndividualId, Neighbour)> = Vec::new();
        for (number, edge) in individuals.edges.iter().enumerate().filter(|(_, edge)| watched(edge.role)) {
            all.push((edge.from, (edge.role, edge.to, Some(number))));
        }
        for a in (0..individuals.all.len() - 1).map(IndividualId::new) {
            for (role, successor) in
                graph.successors(individuals.node(Some(a))).filter(|edge| watched(edge.0.inverse()))
            {
                all.extend(graph.link(successor).map(|b| (b, (role.inverse(), a, None))));
            }
        }
        budget.spend((individuals.edges.len() + 4 * all.len()) as u64)?;
        all.sort_by_key(|&(a, (role, b, number))| (a, role, b, number.is_none()));
        all.dedup_by_key(|&mut (a, (role, b, _))| (a, role, b));
        all.retain(|&(a, (role, b, number))| !self.labelled.contains(&(a, role, b, number.is_some())));
        let mut wanted = Vec::new();
        for own in all.chunk_by(|one, other| one.0 == other.0) {
            wanted.extend(own.iter().filter(|&&(a, (role, ..))| must_count(individuals, graph, a, role, own)));
        }
        let mut outdated = Vec::new();
        for &(a, (role, b, number)) in &wanted {
            self.labelled.insert((a, role, b, number.is_some()));
            individuals.introduce(graph, b);
            let (some, node) = (graph.theory.edge_to(role, b), individuals.node(Some(a)));
            let mut compiler = Compiler::new(&mut graph.theory, budget);
            compiler.promise(Promise::Realise, some);
            number.is_none().then(|| compiler.promise(Promise::Realise, !some));
            compiler.keep_promises()?;
            // A node that has taken a stand on the literal did so when that asked nothing of it.
            outdated
                .extend([some, !some].iter().any(|&lit| graph.theory.holds(graph.trail(node), lit)).then_some(node));
            individuals.stale.add(row(Some(a)));
            match number {
                Some(number) => edges.link(individuals, graph, individuals.edges[number], some),
                None => individuals.wish(Some(a), some),
            }
        }
        self.reset |= graph.reset(outdated);
        Ok(wanted.is_empty())
    }
}

/// Whether the edges of a role from `a` have to be in its label. `own` has all those of `a` that are not.
fn must_count(
    individuals: &Individuals,
    graph: &Graph,
    a: IndividualId,
    role: RoleId,
    own: &[(IndividualId, Neighbour)],
) -> bool {
    let (node, roles) = (individuals.node(Some(a)), &graph.theory.roles);
    let (trail, counted) = (graph.trail(node), graph.nodes[node as usize].counted.as_deref());
    let too_many = |(_, most, above, _)| {
        let reaches = |edge: &[RoleId]| edge.iter().any(|&role| roles.below(role, above));
        let children = counted.iter().flat_map(|c| &c.children).filter(|c| reaches(&c.roles)).map(|c| c.count as usize);
        let loops = counted.iter().flat_map(|c| &c.loops).filter(|roles| reaches(roles)).count();
        let named = own.iter().filter(|(_, (role, ..))| roles.below(*role, above)).take(most as usize + 1).count();
        // An individual with another name has that one's edges too.
        children.sum::<usize>() + loops + named > most as usize || trail.nominals.iter().any(|&b| b != a)
    };
    graph.theory.uses(role).exact || graph.limits(role, trail.lits()).into_iter().any(too_many)
}
