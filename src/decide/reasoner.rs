//! The questions that can be put to a compiled ontology.

use std::sync::Arc;

use alcert_checker::data::{Axiom, AxiomId, ClassId, ConceptId, Formula};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::smallvec;

use super::clauses::{Settings, compile};
use super::graph::{Graph, Label, NodeId, State};
use super::individuals::Individuals;
use super::literal::Lit;
use super::log::Fact;
use super::roles::Roles;
use super::shapes::Shape;
use super::trail::Trail;
use crate::budget::{Budget, Stop};
use crate::syntax::problem::Goal;
use crate::syntax::terms::Terms;

/// Where the proof of a goal can be found.
#[derive(Clone, Debug)]
pub(super) enum Reason {
    /// This axiom says `C ⊑ D` in so many words.
    Stated(AxiomId, ConceptId, ConceptId),
    Clause(Fact),
    Implied(Arc<Trail>, u32),
    Ground(Fact),
}

#[derive(Clone, Debug)]
pub(super) enum Reply {
    Follows(Reason),
    /// This node is a counterexample, provided that the assertions are consistent.
    Element(NodeId),
    /// The individuals can be arranged into a counterexample.
    Individuals,
}

/// The classes above a satisfiable class, and elements of it that have no other class in common.
pub(super) struct Subsumers {
    pub above: Vec<ClassId>,
    pub witnesses: Vec<NodeId>,
}

pub(super) struct Reasoner {
    pub graph: Graph,
    pub individuals: Individuals,
    stated: FxHashMap<(ConceptId, ConceptId), AxiomId>,
    /// A node for each individual, such that they all fit together. Empty until it is needed.
    arrangement: Vec<NodeId>,
}

impl Reasoner {
    /// Compiles the role axioms, and those others that `keep` accepts. Only `goals`, and subsumptions between classes,
    /// `⊤` and `⊥`, may then be asked.
    pub fn new(
        terms: &mut Terms,
        axioms: &[Axiom],
        keep: impl Fn(AxiomId) -> bool,
        goals: impl Iterator<Item = Goal>,
        settings: Settings,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let roles = Roles::new(terms.vocabulary.roles.len(), axioms, budget)?;
        let kept = Vec::from_iter((0..).map(AxiomId).zip(axioms).filter(|&(id, _)| keep(id)));
        let mut stated = FxHashMap::with_capacity_and_hasher(kept.len(), Default::default());
        for &(id, axiom) in kept.iter().rev() {
            match *axiom {
                Axiom::Sub(c, d) => stated.extend([((c, d), id)]),
                Axiom::Equiv(c, d) => stated.extend([((c, d), id), ((d, c), id)]),
                _ => {}
            }
        }
        let goals = Vec::from_iter(goals.filter(|&goal| statement(&stated, goal).is_none()));
        let (theory, solver) = compile(terms, &kept, roles, &goals, settings, budget)?;
        let graph = Graph::new(theory, solver);
        let individuals = Individuals::new(terms.vocabulary.individuals.len(), &kept, &graph);
        Ok(Self { graph, individuals, stated, arrangement: Vec::new() })
    }

    /// Settles a goal. If `shared`, the class on its left or the individuals are first solved for their own sake, which
    /// serves other goals too.
    pub fn ask(&mut self, goal: Goal, shared: bool, budget: &Budget) -> Result<Reply, Stop> {
        if let Some(reason) = statement(&self.stated, goal) {
            return Ok(Reply::Follows(reason));
        }
        let shapes = &self.graph.theory.shapes;
        let (left, right) = (goal.left.map(|left| shapes.lit(left.concept())), shapes.lit(goal.right.concept()));
        let class = left.filter(|&left| shared && shapes.class(left).is_some());
        let listed = shapes.class(right).is_some() || shapes.shape(right) == Shape::False;
        if let Some(a) = goal.right.subject() {
            if shared && listed && self.arrangement.is_empty() {
                if let Some(reason) = self.inconsistency(budget)? {
                    return Ok(Reply::Follows(reason));
                }
                self.arrangement = self.individuals.nodes().collect();
            }
            if shared && listed && self.graph.trail(self.arrangement[a.index()]).position(right).is_none() {
                return Ok(Reply::Individuals);
            }
            let mut assumptions = vec![self.individuals.at(a, !right)];
            assumptions.extend(goal.left.and_then(Formula::subject).zip(left).map(|(b, l)| self.individuals.at(b, l)));
            let core = self.individuals.solve(&assumptions, &mut self.graph, budget)?;
            return Ok(core.map_or(Reply::Individuals, |core| Reply::Follows(Reason::Ground(core))));
        }
        if let Some(class) = class {
            let node = self.graph.settle(smallvec![class], budget)?;
            match self.graph.state(node) {
                State::Open(trail) => match trail.position(right) {
                    Some(at) if at < trail.certain => return Ok(Reply::Follows(Reason::Implied(trail.clone(), at))),
                    None if listed => return Ok(Reply::Element(node)),
                    _ => {}
                },
                _ => return Ok(self.reply(node)),
            }
        }
        let node = self.graph.settle(left.into_iter().chain([!right]).collect(), budget)?;
        Ok(self.reply(node))
    }

    fn reply(&self, node: NodeId) -> Reply {
        match *self.graph.state(node) {
            State::Closed(core) => Reply::Follows(Reason::Clause(core)),
            _ => Reply::Element(node),
        }
    }

    /// Arranges the individuals with nothing assumed. If that cannot be done, gives the reason for every goal.
    pub fn inconsistency(&mut self, budget: &Budget) -> Result<Option<Reason>, Stop> {
        Ok(self.individuals.solve(&[], &mut self.graph, budget)?.map(Reason::Ground))
    }

    /// What is above a class or `⊤`, unless it is unsatisfiable. No class may be an abbreviation.
    pub fn subsumers(&mut self, class: ConceptId, budget: &Budget) -> Result<Option<Subsumers>, Stop> {
        let lit = Lit::of(class);
        let node = self.graph.settle(smallvec![lit], budget)?;
        let State::Open(trail) = self.graph.state(node) else { return Ok(None) };
        let class_of = |&(lit, _): &(Lit, Fact)| Some((lit, self.graph.theory.shapes.class(lit)?));
        let (certain, chosen) = trail.entries.split_at(trail.certain as usize);
        let above = certain.iter().filter_map(class_of).map(|(_, class)| class).collect();
        let mut candidates = Vec::from_iter(chosen.iter().rev().filter_map(class_of));
        let mut found = Subsumers { above, witnesses: vec![node] };
        while let Some((candidate, class)) = candidates.pop() {
            let test = self.graph.settle(Label::from_slice(&[lit, !candidate]), budget)?;
            if let State::Open(trail) = self.graph.state(test) {
                let present = FxHashSet::from_iter(trail.lits());
                candidates.retain(|(other, _)| present.contains(other));
                found.witnesses.push(test);
            } else {
                found.above.push(class);
            }
        }
        Ok(Some(found))
    }
}

fn statement(stated: &FxHashMap<(ConceptId, ConceptId), AxiomId>, goal: Goal) -> Option<Reason> {
    let (Some(Formula::Is(c)), Formula::Is(d)) = (goal.left, goal.right) else { return None };
    stated.get(&(c, d)).map(|&id| Reason::Stated(id, c, d))
}
