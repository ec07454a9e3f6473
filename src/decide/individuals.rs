//! The search for the named individuals.
//!
//! A second solver holds literals `a:C`. Those of one individual are the label of a node of the graph, so individuals
//! that are alike are solved once. Its variables and clauses come into being only when a node is closed, or when the
//! nodes at the two ends of an asserted edge disagree. Each round looks only at the individuals whose label has changed.
//! A round with choices has to make them all again, so whatever follows without a choice is settled first.

use std::sync::Arc;

use alcert_checker::data::{Axiom, AxiomId, ConceptId, Formula, IndividualId, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Label, NodeId, State};
use super::literal::Lit;
use super::log::Fact;
use super::solver::Solver;
use super::trail::Trail;
use crate::budget::{Budget, Stop};

/// Why a clause about individuals holds, other than by resolution.
#[derive(Clone, Debug)]
pub(super) enum Ground {
    Assertion(AxiomId, IndividualId, ConceptId),
    /// A clause about any element.
    Instance(IndividualId, Fact),
    /// A literal that is true of any element.
    Constant(IndividualId, Lit),
    /// What makes the literal at this position of a trail certain.
    Implied(IndividualId, Arc<Trail>, u32),
    /// `b:C ⊢ a:∃s.C` for this edge and this `∃s.C`.
    Edge(Edge, Lit),
}

/// An asserted `role(from, to)`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub axiom: AxiomId,
    pub role: RoleId,
    pub from: IndividualId,
    pub to: IndividualId,
}

#[derive(Clone, Debug, Default)]
struct Individual {
    /// Its literals at level 0, and those above.
    fixed: Label,
    chosen: Label,
    /// The last open node that it had.
    node: Option<NodeId>,
    /// The rows of the edges at either end of which it stands.
    edges: Vec<usize>,
}

/// A set of rows, in the order in which they came.
#[derive(Debug)]
struct Worklist {
    rows: Vec<usize>,
    listed: Vec<bool>,
}

impl Worklist {
    fn new(count: usize, full: bool) -> Self {
        Self { rows: (0..count).filter(|_| full).collect(), listed: vec![full; count] }
    }

    fn add(&mut self, row: usize) {
        self.rows.extend((!std::mem::replace(&mut self.listed[row], true)).then_some(row));
    }

    fn remove(&mut self, done: &[usize]) {
        done.iter().for_each(|&row| self.listed[row] = false);
        self.rows.retain(|&row| self.listed[row]);
    }
}

pub(super) struct Individuals {
    pub solver: Solver<Ground>,
    pub edges: Vec<Edge>,
    variables: Vec<(IndividualId, ConceptId)>,
    numbers: FxHashMap<(IndividualId, ConceptId), usize>,
    individuals: Vec<Individual>,
    /// The individuals whose node may be out of date, and the edges that may join nodes that disagree.
    stale: Worklist,
    unchecked: Worklist,
    /// The edges whose ends disagree only by choice.
    postponed: Worklist,
    /// How much of level 0 the individuals know of, and those that have literals above it.
    read: usize,
    choosing: Vec<usize>,
    /// The literals that a node has by choice and a neighbour cares about.
    wishes: Vec<Lit>,
    agreeing: FxHashSet<(NodeId, RoleId, NodeId)>,
    /// The edge clauses that the solver has.
    linked: FxHashSet<(AxiomId, Lit)>,
}

impl Individuals {
    pub fn new(count: usize, axioms: &[(AxiomId, &Axiom)], graph: &Graph) -> Self {
        let edges = Vec::from_iter(axioms.iter().filter_map(|&(axiom, statement)| match *statement {
            Axiom::Related(role, from, to) => Some(Edge { axiom, role, from, to }),
            _ => None,
        }));
        let mut individuals = vec![Individual::default(); count];
        for (row, edge) in edges.iter().enumerate() {
            [edge.from, edge.to].iter().for_each(|end| individuals[end.index()].edges.push(row));
        }
        let mut all = Self {
            solver: Solver::new(),
            stale: Worklist::new(count, true),
            unchecked: Worklist::new(edges.len(), true),
            postponed: Worklist::new(edges.len(), false),
            edges,
            variables: Vec::new(),
            numbers: FxHashMap::default(),
            individuals,
            read: 0,
            choosing: Vec::new(),
            wishes: Vec::new(),
            agreeing: FxHashSet::default(),
            linked: FxHashSet::default(),
        };
        for &(id, axiom) in axioms {
            if let Axiom::Member(a, c) = *axiom {
                all.add([(a, graph.theory.shapes.lit(c))], Ground::Assertion(id, a, c));
            }
        }
        all
    }

    /// The literal that says `lit` of `a`.
    pub fn at(&mut self, a: IndividualId, lit: Lit) -> Lit {
        let variable = *self.numbers.entry((a, lit.concept())).or_insert_with(|| {
            self.variables.push((a, lit.concept()));
            self.solver.grow(self.variables.len());
            self.variables.len() - 1
        });
        Lit::new(variable, lit.is_positive())
    }

    /// The formula that a literal affirms or denies.
    pub fn formula(&self, lit: Lit) -> Formula {
        let (a, concept) = self.variables[lit.variable()];
        Formula::At(a, concept)
    }

    /// The literal that affirms a formula of one of the solver's clauses.
    pub fn affirming(&self, formula: Formula) -> Option<Lit> {
        Some(Lit::new(*self.numbers.get(&(formula.subject()?, formula.concept()))?, true))
    }

    /// The node of each individual, after [`Individuals::solve`] has found no refutation.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.individuals.iter().map(|individual| individual.node.expect("every individual has been solved"))
    }

    /// Finds nodes for all individuals, or a clause that denies some of the assumptions.
    pub fn solve(&mut self, assumptions: &[Lit], graph: &mut Graph, budget: &Budget) -> Result<Option<Fact>, Stop> {
        let mut choose = false;
        loop {
            if let Some(core) = self.solver.solve(assumptions, if choose { &self.wishes } else { &[] }, budget)? {
                return Ok(Some(core));
            }
            self.relabel();
            if self.find_nodes(graph, budget)? && self.check_edges(choose, graph, budget)? {
                let postponed = self.postponed.rows.clone();
                if postponed.is_empty() {
                    return Ok(None);
                }
                postponed.iter().for_each(|&row| self.unchecked.add(row));
                self.postponed.remove(&postponed);
                choose = true;
            }
        }
    }

    fn add(&mut self, lits: impl IntoIterator<Item = (IndividualId, Lit)>, ground: Ground) {
        let mut lits = Vec::from_iter(lits.into_iter().map(|(a, lit)| self.at(a, lit)));
        lits.dedup();
        let fact = self.solver.log.given(&lits, ground);
        self.solver.remember(fact);
    }

    fn relabel(&mut self) {
        for row in self.choosing.drain(..) {
            self.individuals[row].chosen.clear();
            self.stale.add(row);
        }
        let [fixed, assumed, chosen] = self.solver.assignment();
        for (lits, is_fixed) in [(&fixed[self.read..], true), (assumed, false), (chosen, false)] {
            for &lit in lits {
                let (a, concept) = self.variables[lit.variable()];
                let individual = &mut self.individuals[a.index()];
                let label = if is_fixed { &mut individual.fixed } else { &mut individual.chosen };
                label.push(Lit::of(concept).signed(lit.is_positive()));
                self.choosing.extend((!is_fixed).then_some(a.index()));
                self.stale.add(a.index());
            }
        }
        self.read = fixed.len();
    }

    /// Tells whether every individual has an open node. A closed one gives a clause.
    fn find_nodes(&mut self, graph: &mut Graph, budget: &Budget) -> Result<bool, Stop> {
        let mut done = Vec::new();
        for row in self.stale.rows.clone() {
            let (a, individual) = (IndividualId::new(row), &mut self.individuals[row]);
            let label: Label = individual.fixed.iter().chain(&individual.chosen).copied().collect();
            budget.spend(4 + label.len() as u64)?;
            let node = graph.settle(label, budget)?;
            if let State::Closed(core) = *graph.state(node) {
                self.add(graph.solver.log.lits(core).iter().map(|&lit| (a, lit)), Ground::Instance(a, core));
                continue;
            }
            if individual.node.replace(node) != Some(node) {
                individual.edges.iter().for_each(|&edge| self.unchecked.add(edge));
            }
            done.push(row);
        }
        self.stale.remove(&done);
        Ok(self.stale.rows.is_empty())
    }

    /// Tells whether the two ends of every edge agree. Where they do not, the solver learns of it, or, if that is by
    /// choice and it is not yet time to `choose`, the edge is postponed.
    fn check_edges(&mut self, choose: bool, graph: &mut Graph, budget: &Budget) -> Result<bool, Stop> {
        let (mut done, mut lifted) = (Vec::new(), FxHashSet::default());
        for row in self.unchecked.rows.clone() {
            let edge = self.edges[row];
            let [from, to] = [edge.from, edge.to].map(|end| self.individuals[end.index()].node.unwrap_or_default());
            budget.spend(4)?;
            if self.agreeing.contains(&(from, edge.role, to)) {
                done.push(row);
                continue;
            }
            let (above, below) = (graph.trail(from).clone(), graph.trail(to).clone());
            budget.spend((above.entries.len() + below.entries.len()) as u64)?;
            let theory = &graph.theory;
            let own = Vec::from_iter(above.lits().filter(|&lit| theory.duties(lit).binds));
            let untold = graph.boxes(edge.role, &own).filter(|&all| {
                let filler = theory.shapes.modal(all).1;
                theory.duties(all).binds && !graph.solver.is_constant(filler) && below.position(filler).is_none()
            });
            let unnoticed = theory.exports(edge.role, &below).filter(|&(some, _)| above.position(some).is_none());
            let mut breaches = Vec::from_iter(untold.map(|all| (!all, edge.from, &above, all)));
            breaches.extend(unnoticed.map(|(some, position)| (some, edge.to, &below, below.lit(position))));
            if breaches.is_empty() {
                self.agreeing.insert((from, edge.role, to));
            } else if !choose {
                breaches.retain(|&(_, _, trail, lit)| trail.position(lit).is_none_or(|at| at < trail.certain));
                if breaches.is_empty() {
                    self.postponed.add(row);
                }
            }
            done.extend(breaches.is_empty().then_some(row));
            for (some, source, trail, lit) in breaches {
                if self.linked.insert((edge.axiom, some)) {
                    let filler = graph.theory.shapes.modal(some).1;
                    self.add([(edge.to, !filler), (edge.from, some)], Ground::Edge(edge, some));
                }
                if lifted.insert((source, lit)) {
                    self.lift(source, lit, trail, graph);
                }
            }
        }
        self.unchecked.remove(&done);
        Ok(self.unchecked.rows.is_empty())
    }

    /// Makes the solver assign a literal that so far only the node of `a` has.
    fn lift(&mut self, a: IndividualId, lit: Lit, trail: &Arc<Trail>, graph: &mut Graph) {
        match trail.position(lit) {
            None => self.add([(a, lit)], Ground::Constant(a, lit)),
            Some(position) if position >= trail.certain => {
                let wish = self.at(a, lit);
                self.wishes.push(wish);
            }
            Some(position) if trail.entries[position as usize].1 == Fact::NONE => {}
            Some(position) => {
                let assumptions = graph.assumptions_behind(trail, position);
                let lits = assumptions.into_iter().map(|assumption| (a, !assumption)).chain([(a, lit)]);
                self.add(lits, Ground::Implied(a, trail.clone(), position));
            }
        }
    }
}
