//! The solver for individuals.
//!
//! It holds literals `a:C`. Those of one individual are the label of a node of the graph, so individuals that are alike
//! are solved once. Its variables and clauses come into being only when a node is closed, or when two nodes disagree.
//! Each round looks only at the individuals whose label has changed.
//!
//! The anonymous subject counts as one more individual, at which nothing can point. It holds the element that a
//! question is about, when that element needs the individuals to be otherwise than they are.

use std::sync::Arc;

use alcert_checker::data::{Argument, Axiom, AxiomId, Concept, ConceptId, Formula, IndividualId, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Kind, Label, NodeId, State};
use crate::budget::{Budget, Stop};
use crate::decide::solver::{Fact, Lit, Solver, Trail};

/// An individual, or the anonymous subject.
pub(in crate::decide) type Subject = Option<IndividualId>;

/// Why a clause about individuals holds, other than by resolution.
#[derive(Clone, Debug)]
pub(in crate::decide) enum Ground {
    Assertion(AxiomId, IndividualId, ConceptId),
    /// A clause about any element.
    Instance(Subject, Fact),
    /// What makes the literal at this position of a trail certain.
    Implied(Subject, Arc<Trail>, u32),
    /// `b:C ⊢ a:∃s.C` for this edge and this `∃s.C`.
    Edge(Edge, Lit),
    /// `⊢ a:{a}`
    Name(IndividualId),
    /// `a:{b}, a:C ⊢ b:C`, or with `false` the other way.
    Equal(IndividualId, IndividualId, Lit, bool),
    /// This `∃U.C` is false of the spy, since this clause refutes `C`.
    Nowhere(IndividualId, Lit, Fact),
    /// The individual has more successors than a `≤` allows, or else each is one of some fresh individuals.
    Enumeration(IndividualId, ConceptId),
    /// A key or rule, with what fills its variables.
    Rule(AxiomId, Vec<Argument>),
}

/// An asserted `role(from, to)`, read in either direction.
#[derive(Clone, Copy, Debug)]
pub(in crate::decide) struct Edge {
    pub axiom: AxiomId,
    pub role: RoleId,
    pub from: IndividualId,
    pub to: IndividualId,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Individual {
    /// Its literals at level 0, and those above.
    pub fixed: Label,
    pub chosen: Label,
    /// The last open node that it had, and the serial number of that node's trail.
    pub node: Option<(NodeId, u32)>,
    /// The rows of the edges at either end of which it stands.
    pub edges: Vec<u32>,
    /// What links have been taught of it: each literal of this solver, with its global literal.
    pub taught: Vec<(Lit, Lit)>,
    /// Whether it has its own nominal.
    introduced: bool,
}

/// A set of rows, in the order in which they came.
#[derive(Clone, Debug, Default)]
pub(super) struct Worklist {
    pub rows: Vec<usize>,
    listed: Vec<bool>,
}

impl Worklist {
    pub fn add(&mut self, row: usize) {
        self.listed.resize(self.listed.len().max(row + 1), false);
        self.rows.extend((!std::mem::replace(&mut self.listed[row], true)).then_some(row));
    }

    pub fn remove(&mut self, done: &[usize]) {
        done.iter().for_each(|&row| self.listed[row] = false);
        self.rows.retain(|&row| self.listed[row]);
    }
}

#[derive(Clone)]
pub(in crate::decide) struct Individuals {
    pub solver: Solver<Ground>,
    /// Each asserted edge, and then, unless the theory is plain, each once more from its other end.
    pub(super) edges: Vec<Edge>,
    pub(super) asserted: usize,
    variables: Vec<(Subject, ConceptId)>,
    numbers: FxHashMap<(Subject, ConceptId), u32>,
    /// The anonymous subject, and then each individual.
    pub(super) all: Vec<Individual>,
    /// The individuals whose node may be out of date, and the edges that may join nodes that disagree.
    pub(super) stale: Worklist,
    pub(super) unchecked: Worklist,
    /// How much of level 0 the individuals know of, and those that have literals above it.
    read: usize,
    choosing: Vec<usize>,
    /// The literals that a node has by choice and a neighbour cares about.
    pub(super) wishes: Vec<Lit>,
    wished: FxHashSet<Lit>,
    /// Counts the clauses and wishes, so that a check can tell whether it has added any.
    pub(super) lessons: u64,
    /// Whether any individual has its own nominal.
    pub(super) any_nominal: bool,
}

pub(super) fn row(subject: Subject) -> usize {
    subject.map_or(0, |a| a.index() + 1)
}

pub(super) fn subject(row: usize) -> Subject {
    row.checked_sub(1).map(IndividualId::new)
}

impl Individuals {
    pub(super) fn new<'a>(axioms: impl Iterator<Item = (AxiomId, &'a Axiom)>, graph: &mut Graph) -> Self {
        let (edges, variables, numbers, all, stale, unchecked, choosing, wishes, wished) = Default::default();
        let (solver, asserted, read, lessons, any_nominal) = (Solver::new(), 0, 0, 0, false);
        let mut new = Self {
            solver,
            edges,
            asserted,
            variables,
            numbers,
            all,
            stale,
            unchecked,
            read,
            choosing,
            wishes,
            wished,
            lessons,
            any_nominal,
        };
        new.grow(graph);
        for (axiom, statement) in axioms {
            if let Axiom::Related(role, from, to) = *statement {
                new.edges.extend((role != RoleId::UNIVERSAL).then_some(Edge { axiom, role, from, to }));
            } else if let Axiom::Member(a, c) = *statement {
                new.add(graph, [(Some(a), graph.theory.shapes.lit(c))], Ground::Assertion(axiom, a, c));
            }
        }
        new.asserted = new.edges.len();
        if !graph.theory.plain {
            let back = |edge: &Edge| Edge { role: edge.role.inverse(), from: edge.to, to: edge.from, ..*edge };
            new.edges.extend(Vec::from_iter(new.edges.iter().map(back)));
            let nominal = |concept: &Concept| if let Concept::One(a) = *concept { Some(a) } else { None };
            for a in Vec::from_iter(graph.theory.terms.vocabulary.concepts.iter().filter_map(nominal)) {
                new.introduce(graph, a);
            }
        }
        for (number, edge) in new.edges.iter().enumerate() {
            [edge.from, edge.to].iter().for_each(|&end| new.all[row(Some(end))].edges.push(number as u32));
        }
        new
    }

    /// Takes in the individuals that have been added since the last call.
    pub(super) fn grow(&mut self, graph: &Graph) {
        let rows = graph.theory.terms.vocabulary.individuals.len() + 1;
        (self.all.len()..rows).for_each(|row| self.stale.add(row));
        self.all.resize(rows, Individual::default());
    }

    /// Gives an individual its own nominal, so that others can point at it.
    pub(super) fn introduce(&mut self, graph: &mut Graph, a: IndividualId) {
        self.any_nominal = true;
        if !std::mem::replace(&mut self.all[row(Some(a))].introduced, true) {
            let nominal = graph.theory.nominal(a);
            self.add(graph, [(Some(a), nominal)], Ground::Name(a));
        }
    }

    /// The literal that says `lit` of a subject.
    pub fn at(&mut self, subject: Subject, lit: Lit) -> Lit {
        let variable = *self.numbers.entry((subject, lit.concept())).or_insert_with(|| {
            self.variables.push((subject, lit.concept()));
            self.solver.grow(self.variables.len());
            self.variables.len() as u32 - 1
        });
        Lit::new(variable as usize, lit.is_positive())
    }

    /// The formula that a literal affirms or denies.
    pub fn formula(&self, lit: Lit) -> Formula {
        let (subject, concept) = self.variables[lit.variable()];
        Formula::new(subject, concept)
    }

    /// The literal that affirms a formula of one of the solver's clauses.
    pub fn affirming(&self, formula: Formula) -> Option<Lit> {
        Some(Lit::new(*self.numbers.get(&(formula.subject(), formula.concept()))? as usize, true))
    }

    /// Whether `lit` is known to hold of an individual in every model.
    pub fn is_fixed(&self, a: IndividualId, lit: Lit) -> bool {
        let known = self.affirming(Formula::At(a, lit.concept()));
        known.is_some_and(|known| self.solver.is_constant(known.signed(lit.is_positive())))
    }

    /// The node of a subject, once the individuals are arranged.
    pub fn node(&self, subject: Subject) -> NodeId {
        self.all[row(subject)].node.expect("every individual has been solved").0
    }

    /// The edges as they were asserted.
    pub fn asserted(&self) -> impl Iterator<Item = (IndividualId, RoleId, IndividualId)> {
        self.edges[..self.asserted].iter().map(|edge| (edge.from, edge.role, edge.to))
    }

    /// Adds a clause. A global literal keeps its own subject.
    pub(super) fn add(&mut self, graph: &Graph, lits: impl IntoIterator<Item = (Subject, Lit)>, ground: Ground) {
        let said = |(subject, lit): (Subject, Lit)| match graph.theory.duties(lit).global {
            true => graph.theory.said_of(lit).map_or((subject, lit), |(a, lit)| (Some(a), lit)),
            false => (subject, lit),
        };
        let mut lits = Vec::from_iter(lits.into_iter().map(said).map(|(subject, lit)| self.at(subject, lit)));
        lits.sort_unstable();
        lits.dedup();
        if !lits.windows(2).any(|pair| pair[0] == !pair[1]) {
            let fact = self.solver.log.given(&lits, ground);
            self.solver.remember(fact);
            self.lessons += 1;
        }
    }

    /// Makes every later assignment take a stand on a literal, and affirm it if it can.
    pub(super) fn wish(&mut self, subject: Subject, lit: Lit) {
        let wish = self.at(subject, lit);
        if self.wished.insert(wish) {
            self.wishes.push(wish);
            self.lessons += 1;
        }
    }

    /// Makes the solver assign a literal that so far only the node of `a` has.
    pub(super) fn lift(&mut self, graph: &mut Graph, a: IndividualId, lit: Lit) {
        let (a, trail) = (Some(a), graph.trail(self.node(Some(a))).clone());
        if graph.theory.solver.is_constant(lit) {
            let (unit, known) = (graph.theory.solver.unit(lit), self.at(a, lit));
            if !self.solver.is_constant(known) {
                self.add(graph, [(a, lit)], Ground::Instance(a, unit));
            }
        } else if let Some(position) = trail.certainly(lit) {
            if trail.entries[position as usize].1 != Fact::NONE {
                let assumptions = graph.assumptions_behind(&trail, position);
                let lits = assumptions.into_iter().map(|assumption| (a, !assumption)).chain([(a, lit)]);
                self.add(graph, lits, Ground::Implied(a, trail, position));
            }
        } else {
            self.wish(a, lit);
        }
    }

    /// Gives each individual the literals that the solver has assigned.
    pub(super) fn relabel(&mut self) {
        for row in self.choosing.drain(..) {
            self.all[row].chosen.clear();
            self.stale.add(row);
        }
        let [fixed, assumed, chosen] = self.solver.assignment();
        for (lits, is_fixed) in [(&fixed[self.read..], true), (assumed, false), (chosen, false)] {
            for &lit in lits {
                let (subject, concept) = self.variables[lit.variable()];
                let individual = &mut self.all[row(subject)];
                let label = if is_fixed { &mut individual.fixed } else { &mut individual.chosen };
                label.push(Lit::of(concept).signed(lit.is_positive()));
                self.choosing.extend((!is_fixed).then_some(row(subject)));
                self.stale.add(row(subject));
            }
        }
        self.read = fixed.len();
    }

    /// Tells whether every individual has an open node. A closed one gives a clause.
    pub(super) fn find_nodes(&mut self, graph: &mut Graph, budget: &Budget) -> Result<bool, Stop> {
        let mut done = Vec::new();
        for row in self.stale.rows.clone() {
            let (a, individual) = (subject(row), &mut self.all[row]);
            let label: Label = individual.fixed.iter().chain(&individual.chosen).copied().collect();
            budget.spend(4 + label.len() as u64)?;
            let kind = if a.is_some() && !graph.theory.plain { Kind::Home } else { Kind::Free };
            let node = graph.settle(label, kind, budget)?;
            if let State::Closed(core) = *graph.state(node) {
                self.add(
                    graph,
                    graph.theory.solver.log.lits(core).iter().map(|&lit| (a, lit)),
                    Ground::Instance(a, core),
                );
                continue;
            }
            let now = Some((node, graph.trail(node).serial));
            if std::mem::replace(&mut individual.node, now) != now {
                individual.edges.iter().for_each(|&edge| self.unchecked.add(edge as usize));
            }
            done.push(row);
        }
        self.stale.remove(&done);
        Ok(self.stale.rows.is_empty())
    }
}
