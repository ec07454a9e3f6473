//! The asserted edges: the nodes at the two ends of each must agree.

use alcert_checker::data::{AxiomId, RoleId};
use rustc_hash::FxHashSet;

use super::graph::Graph;
use super::individuals::{Edge, Ground, Individuals, Worklist};
use crate::budget::{Budget, Stop};
use crate::decide::solver::Lit;

#[derive(Clone, Default)]
pub(super) struct Edges {
    /// The edges whose ends disagree only by choice.
    pub postponed: Worklist,
    /// The serial numbers of trails that agree along a role.
    agreeing: FxHashSet<(u32, RoleId, u32)>,
    /// The edge clauses that the solver has.
    linked: FxHashSet<(AxiomId, RoleId, Lit)>,
}

impl Edges {
    /// Tells whether the two ends of every edge agree. Where they do not, the solver learns of it, or, if that is by
    /// choice and it is not yet time to `choose`, the edge is postponed.
    pub fn check(
        &mut self,
        individuals: &mut Individuals,
        graph: &mut Graph,
        choose: bool,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let (mut done, mut lifted) = (Vec::new(), FxHashSet::default());
        for row in individuals.unchecked.rows.clone() {
            let edge = individuals.edges[row];
            let [above, below] = [edge.from, edge.to].map(|end| graph.trail(individuals.node(Some(end))));
            let (theory, pair) = (&graph.theory, (above.serial, edge.role, below.serial));
            budget.spend(4)?;
            if !theory.uses(edge.role).boxed || self.agreeing.contains(&pair) {
                done.push(row);
                continue;
            }
            budget.spend((above.boxes.len() + below.exports.len()) as u64)?;
            let untold = graph.boxes(edge.role, above).filter(|&all| {
                let filler = theory.shapes.modal(all).1;
                theory.duties(all).binds && !theory.shapes.is_about_edge(filler) && !theory.holds(below, filler)
            });
            let unnoticed = theory.exports(edge.role, below).filter(|&(some, _)| !theory.holds(above, some));
            let mut breaches = Vec::from_iter(untold.map(|all| (!all, edge.from, above, all)));
            breaches.extend(unnoticed.map(|(some, position)| (some, edge.to, below, below.lit(position))));
            if breaches.is_empty() {
                self.agreeing.insert(pair);
            } else if !choose {
                breaches.retain(|&(_, _, trail, lit)| trail.find(lit).is_none_or(|at| at < trail.certain));
                if breaches.is_empty() {
                    self.postponed.add(row);
                }
            }
            done.extend(breaches.is_empty().then_some(row));
            for (some, source, lit) in
                Vec::from_iter(breaches.into_iter().map(|(some, source, _, lit)| (some, source, lit)))
            {
                self.link(individuals, graph, edge, some);
                if lifted.insert((source, lit)) {
                    individuals.lift(graph, source, lit);
                }
            }
        }
        individuals.unchecked.remove(&done);
        Ok(individuals.unchecked.rows.is_empty())
    }

    /// Adds the clause by which an edge makes a `∃` true, unless the solver has it.
    pub fn link(&mut self, individuals: &mut Individuals, graph: &Graph, edge: Edge, some: Lit) {
        if self.linked.insert((edge.axiom, edge.role, some)) {
            let filler = graph.theory.shapes.modal(some).1;
            individuals.add(graph, [(Some(edge.to), !filler), (Some(edge.from), some)], Ground::Edge(edge, some));
        }
    }
}
