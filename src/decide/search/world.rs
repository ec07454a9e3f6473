//! Arranges the individuals, and the elements that are asked for, into one model.
//!
//! Each round takes an assignment from the solver for individuals, and puts it through a list of checks, the cheap ones
//! first. A check that fails adds clauses or wishes, and the next round begins. A round with choices has to make them
//! all again, so whatever follows without a choice is settled first.

use alcert_checker::data::{Axiom, AxiomId, IndividualId};
use smallvec::smallvec;

use super::edges::Edges;
use super::graph::{Graph, Kind, NodeId, State};
use super::individuals::{Ground, Individuals, row, subject};
use super::links::Links;
use super::neighbours::Neighbours;
use super::rules;
use crate::budget::{Budget, Stop};
use crate::decide::normalise::Theory;
use crate::decide::solver::{Fact, Lit, Trail};

#[derive(Clone)]
pub(in crate::decide) struct World {
    pub graph: Graph,
    pub individuals: Individuals,
    /// Elements that exist because some `∃U.C` is true.
    pub somewhere: Vec<NodeId>,
    edges: Edges,
    links: Links,
    neighbours: Neighbours,
}

impl World {
    pub fn new<'a>(theory: Theory, axioms: impl Iterator<Item = (AxiomId, &'a Axiom)>) -> Self {
        let mut graph = Graph::new(theory);
        let individuals = Individuals::new(axioms, &mut graph);
        let (somewhere, edges, links, neighbours) = Default::default();
        Self { graph, individuals, somewhere, edges, links, neighbours }
    }

    /// Whether a clause of the graph rests on nothing that is true only of the present arrangement.
    pub fn is_absolute(&self, core: Fact) -> bool {
        self.graph.theory.solver.log.lits(core).iter().all(|&lit| self.is_firm(!lit))
    }

    /// Whether the literal at a position of a trail follows from the label of its node in every model.
    pub fn is_certain(&mut self, trail: &Trail, position: u32) -> bool {
        position < trail.certain
            && (!trail.worldly
                || self.graph.assumptions_behind(trail, position).into_iter().all(|lit| self.is_firm(lit)))
    }

    fn is_firm(&self, assumption: Lit) -> bool {
        let said = self.graph.theory.duties(assumption).global.then(|| self.graph.theory.said_of(assumption)).flatten();
        said.is_none_or(|(a, lit)| self.individuals.is_fixed(a, lit))
    }

    /// Finds a model, or a clause that denies some of the assumptions. The model has as many of `preferred` as it can.
    /// `gather` settles the further elements that it should have, and is called again if they change the individuals.
    pub fn arrange(
        &mut self,
        assumptions: &[Lit],
        preferred: &[Lit],
        budget: &Budget,
        mut gather: impl FnMut(&mut Self) -> Result<Vec<NodeId>, Stop>,
    ) -> Result<Option<Fact>, Stop> {
        let shared = self.graph.theory.somewhere.iter().filter_map(|&(_, shared)| self.graph.theory.said_of(!shared));
        let nowhere = Vec::from_iter(shared.map(|(spy, lit)| self.individuals.at(Some(spy), lit)));
        let mut choose = false;
        loop {
            let wishes =
                if choose { [preferred, &nowhere, &self.individuals.wishes].concat() } else { nowhere.clone() };
            if let Some(core) = self.individuals.solver.solve(assumptions, &wishes, budget)? {
                return Ok(Some(core));
            }
            self.individuals.relabel();
            self.activate(&nowhere);
            let Self { graph, individuals, edges, .. } = self;
            if !individuals.find_nodes(graph, budget)? || !edges.check(individuals, graph, choose, budget)? {
                continue;
            }
            let postponed = edges.postponed.rows.clone();
            let has_wishes = !preferred.is_empty() || !individuals.wishes.is_empty();
            if !postponed.is_empty() || has_wishes && !choose {
                postponed.iter().for_each(|&row| individuals.unchecked.add(row));
                edges.postponed.remove(&postponed);
                choose = true;
            } else if graph.theory.plain {
                return gather(self).map(|_| None);
            } else if self.holds_together(&nowhere, budget)? {
                let roots = gather(self)?;
                if self.links.check(&mut self.individuals, &mut self.graph, roots, budget)? {
                    return Ok(None);
                }
            }
        }
    }

    /// Makes the graph assume what the present assignment says of the individuals that it has been taught of.
    fn activate(&mut self, nowhere: &[Lit]) {
        let Self { graph, individuals, .. } = self;
        let is_true = |lit: Lit| individuals.solver.is_true(lit);
        let everywhere =
            graph.theory.somewhere.iter().zip(nowhere).map(|(&(_, shared), &not)| shared.signed(!is_true(not)));
        let mut reset = graph.activate_everywhere(everywhere.collect());
        for &row in &individuals.stale.rows {
            if let (Some(a), taught @ [_, ..]) = (subject(row), &individuals.all[row].taught[..]) {
                reset |= graph.activate(a, taught.iter().filter(|pair| is_true(pair.0)).map(|pair| pair.1).collect());
            }
        }
        if std::mem::take(&mut self.neighbours.reset) | reset {
            for (row, individual) in individuals.all.iter().enumerate() {
                if individual.node.is_some_and(|(node, _)| matches!(graph.state(node), State::Unsolved)) {
                    individuals.stale.add(row);
                }
            }
        }
    }

    /// The checks beyond the asserted edges. Tells whether all of them pass.
    fn holds_together(&mut self, nowhere: &[Lit], budget: &Budget) -> Result<bool, Stop> {
        let before = self.individuals.lessons;
        budget.spend(self.individuals.all.len() as u64)?;
        self.find_witnesses(nowhere, budget)?;
        self.merge_equals();
        if self.individuals.lessons != before {
            return Ok(false);
        }
        let Self { graph, individuals, edges, links, neighbours, somewhere } = self;
        let roots =
            (0..individuals.all.len()).map(|row| individuals.node(subject(row))).chain(somewhere.iter().copied());
        Ok(links.check(individuals, graph, roots.collect(), budget)?
            && neighbours.check(individuals, graph, edges, budget)?
            && rules::check(individuals, graph, budget)?)
    }

    /// Finds an element for each `∃U.C` that is true.
    fn find_witnesses(&mut self, nowhere: &[Lit], budget: &Budget) -> Result<(), Stop> {
        self.somewhere.clear();
        let mut wanted = Vec::from_iter(self.graph.theory.somewhere.iter().copied().zip(nowhere));
        wanted.retain(|&(_, &not)| !self.individuals.solver.is_true(not));
        for ((some, shared), _) in wanted {
            let filler = self.graph.theory.shapes.modal(some).1;
            let node = self.graph.settle(smallvec![filler], Kind::Free, budget)?;
            match (self.graph.state(node), self.graph.theory.said_of(shared)) {
                (&State::Closed(core), Some((spy, _))) => {
                    let globals = self.graph.theory.solver.log.lits(core).iter().copied().filter(|&lit| lit != !filler);
                    let lits = globals.chain([!some]).map(|lit| (Some(spy), lit));
                    self.individuals.add(&self.graph, lits, Ground::Nowhere(spy, some, core));
                }
                _ => self.somewhere.push(node),
            }
        }
        Ok(())
    }

    /// Gives individuals that are the same the same label, and so the same node.
    fn merge_equals(&mut self) {
        let Self { graph, individuals, .. } = self;
        for a in (0..individuals.all.len() - 1).map(IndividualId::new) {
            let node = individuals.node(Some(a));
            let others = Vec::from_iter(graph.trail(node).nominals.iter().copied().filter(|&b| b != a));
            for b in others.into_iter().filter(|&b| individuals.node(Some(b)) != node).collect::<Vec<_>>() {
                let nominal = graph.theory.nominal(b);
                individuals.lift(graph, a, nominal);
                let [own, theirs] = [a, b].map(|c| {
                    let individual = &individuals.all[row(Some(c))];
                    let mut label = [&individual.fixed[..], &individual.chosen[..]].concat();
                    label.sort_unstable();
                    label
                });
                for (from, to, label, lacks) in [(a, b, &own, &theirs), (b, a, &theirs, &own)] {
                    for &lit in label.iter().filter(|lit| lacks.binary_search(lit).is_err()) {
                        let lits = [(Some(a), !nominal), (Some(from), !lit), (Some(to), lit)];
                        individuals.add(graph, lits, Ground::Equal(a, b, lit, from == a));
                    }
                }
            }
        }
    }
}
