//! The links: nodes that have a nominal, and so must fit the individual that they stand for.
//!
//! A link is *taught* what its individual has, as far as that can matter to whatever points at it. The individual then
//! wishes for the link's label. If it cannot have a literal, the link is taught that too, and has to give way.
//!
//! An individual that counts its neighbours cannot be pointed at by elements that stand for many copies. Those
//! neighbours get fresh names.

use std::collections::BTreeMap;

use alcert_checker::data::{Concept, IndividualId, RoleId};
use rustc_hash::FxHashSet;

use super::graph::{Graph, Kind, NodeId};
use super::individuals::{Ground, Individuals, row};
use crate::budget::{Budget, Stop};
use crate::decide::normalise::{Compiler, Given, Promise, Shape};
use crate::decide::solver::Lit;

/// The most neighbours of one individual that get fresh names.
const MAX_NAMES: u32 = 1000;

#[derive(Clone, Default)]
pub(super) struct Links {
    /// The global literals that the graph has a clause for.
    taught: FxHashSet<Lit>,
    /// The `≤` literals whose neighbours have names, each with its individual.
    enumerated: FxHashSet<(IndividualId, Lit)>,
}

impl Links {
    /// Tells whether all the links that can be reached from these nodes fit their individuals.
    pub fn check(
        &mut self,
        individuals: &mut Individuals,
        graph: &mut Graph,
        roots: Vec<NodeId>,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        if !individuals.any_nominal {
            return Ok(true);
        }
        let (mut seen, mut pending) = (vec![false; graph.nodes.len()], roots);
        let (mut links, mut strangers) = (BTreeMap::<NodeId, Vec<RoleId>>::new(), Vec::new());
        while let Some(node) = pending.pop() {
            if std::mem::replace(&mut seen[node as usize], true) {
                continue;
            }
            budget.spend(2 + graph.nodes[node as usize].edges.len() as u64)?;
            graph.link(node).into_iter().for_each(|_| _ = links.entry(node).or_default());
            for (role, successor) in graph.successors(node) {
                pending.push(successor);
                let (Some(b), back) = (graph.link(successor), role.inverse()) else { continue };
                let roles = links.entry(successor).or_default();
                roles.extend((!roles.contains(&back)).then_some(back));
                if graph.theory.uses(back).limited && graph.nodes[node as usize].kind != Kind::Home {
                    strangers.push((node, back, b));
                }
            }
        }
        let (mut fits, mut lifted) = (true, FxHashSet::default());
        for (&link, back) in &links {
            fits &= self.fit(individuals, graph, link, back, &mut lifted, budget)?;
        }
        if !fits {
            return Ok(false);
        }
        for (node, back, b) in strangers {
            for (limit, most, role, filler) in graph.limits(back, graph.trail(individuals.node(Some(b))).lits()) {
                if graph.theory.may_hold(graph.trail(node), filler) {
                    fits = false;
                    individuals.lift(graph, b, limit);
                    if self.enumerated.insert((b, limit)) {
                        enumerate(individuals, graph, b, limit, (most, role), budget)?;
                    }
                }
            }
        }
        Ok(fits)
    }

    /// Tells whether one link fits its individual. `back` has the roles by which the individual sees what points at it.
    fn fit(
        &mut self,
        individuals: &mut Individuals,
        graph: &mut Graph,
        link: NodeId,
        back: &[RoleId],
        lifted: &mut FxHashSet<(IndividualId, Lit)>,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let (own, node) = (graph.trail(link).clone(), &graph.nodes[link as usize]);
        let (b, theory) = (own.nominals[0], &graph.theory);
        let home = graph.trail(individuals.node(Some(b))).clone();
        budget.spend((home.entries.len() + node.label.len()) as u64)?;
        let matters = |&lit: &Lit| match theory.shapes.shape(lit) {
            _ if theory.duties(lit).exports || theory.duties(lit).observed => true,
            Shape::Class(_) | Shape::One(_) => lit.is_positive(),
            Shape::Some(_, filler) => theory.shapes.shape(filler) == Shape::Marker,
            Shape::All(role, _) => theory.duties(lit).passes && back.iter().any(|&r| theory.roles.below(r, role)),
            _ => false,
        };
        let mut untaught = Vec::from_iter(home.lits().filter(matters).filter(|&lit| !theory.holds(&own, lit)));
        let mut wanted = Vec::from_iter(node.label.iter().copied().filter(|&lit| node.kind != Kind::Child(lit)));
        wanted.extend(own.nominals[1..].iter().map(|&c| graph.theory.nominal(c)));
        wanted.retain(|&lit| !graph.theory.holds(&home, lit));
        untaught.extend(wanted.iter().map(|&lit| !lit).filter(|&lit| graph.theory.holds(&home, lit)));
        for &lit in untaught.iter().filter(|&&lit| lifted.insert((b, lit))) {
            individuals.lift(graph, b, lit);
            self.teach(individuals, graph, b, lit);
        }
        if untaught.is_empty() {
            wanted.iter().for_each(|&lit| individuals.wish(Some(b), lit));
        }
        Ok(untaught.is_empty() && wanted.is_empty())
    }

    /// Sees to it that the links of `b` have a literal whenever the solver for individuals says so.
    fn teach(&mut self, individuals: &mut Individuals, graph: &mut Graph, b: IndividualId, lit: Lit) {
        let (global, nominal) = (graph.theory.global(b, lit), graph.theory.nominal(b));
        if self.taught.insert(global) {
            let said = individuals.at(Some(b), lit);
            individuals.all[row(Some(b))].taught.push((said, global));
            individuals.stale.add(row(Some(b)));
            graph.conclude(vec![!nominal, !global], lit, Given::Equal);
        }
    }
}

/// Gives fresh names to the neighbours that a `≤` literal of `b` counts.
fn enumerate(
    individuals: &mut Individuals,
    graph: &mut Graph,
    b: IndividualId,
    limit: Lit,
    (most, role): (u32, RoleId),
    budget: &Budget,
) -> Result<(), Stop> {
    if most > MAX_NAMES {
        return Err(Stop::GaveUp(format!("a model would have to name up to {most} neighbours of one individual")));
    }
    let names = graph.theory.fresh(most as usize);
    individuals.grow(graph);
    names.iter().for_each(|&name| individuals.introduce(graph, name));
    let terms = &mut graph.theory.terms;
    let nominals = Vec::from_iter(names.iter().map(|&name| terms.intern(Concept::One(name))));
    let uncounted = terms[limit.concept()].parts().map(|filler| terms.not(filler));
    let options = Vec::from_iter(uncounted.chain(nominals));
    let filler = options.into_iter().rev().reduce(|rest, option| terms.or(option, rest)).expect("there is an option");
    let all = terms.all(role, filler);
    let hypothesis = terms.or(limit.concept(), all);
    let mut compiler = Compiler::new(&mut graph.theory, budget);
    let all = compiler.theory.shapes.lit(all);
    compiler.promise(Promise::Realise, all);
    compiler.keep_promises()?;
    individuals.add(graph, [(Some(b), !limit), (Some(b), all)], Ground::Enumeration(b, hypothesis));
    Ok(())
}
