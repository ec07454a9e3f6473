//! The steps of a proof that say something, as clauses.
//!
//! Cuts, weakenings and the propositional rules only move formulas about, and in an order that suited the prover. What
//! is left without them is a set of clauses: axioms, asserted edges, and quantifier steps, each of which stands for a
//! smaller proof about a successor. The step that they were gathered from follows from them by propositional logic.

use std::collections::BinaryHeap;

use alcert_checker::Certificate;
use alcert_checker::data::{Axiom, AxiomId, Formula, IndividualId, RoleId, Rule, Step, StepId};
use rustc_hash::FxHashSet;

use super::logic::{Fact, Literal, Logic, Node};

/// A subproof of at most this many steps is never made a lemma.
const SLIGHT: u8 = 8;

/// Why a clause holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Basis {
    Axiom(AxiomId),
    /// What holds of all successors holds of the one that this assertion names.
    Edge(AxiomId),
    /// The step's premise, said of a successor along this role.
    Successor(RoleId),
    /// The step itself, which is explained apart.
    Lemma,
}

/// One of `facts` is true.
#[derive(Clone, Debug)]
pub(super) struct Clause {
    pub facts: Vec<Fact>,
    /// How many of `facts`, from the first, are negated conditions. The rest are conclusions.
    pub conditions: usize,
    pub basis: Basis,
    pub step: StepId,
}

/// Gathers clauses from the proofs of one certificate.
pub(super) struct Gatherer<'a> {
    c: &'a Certificate,
    logic: &'a Logic,
    /// The size of each step's subproof as a tree, up to 255.
    weights: &'a [u8],
}

pub(super) fn weights(c: &Certificate) -> Vec<u8> {
    let mut weights: Vec<u8> = Vec::with_capacity(c.steps.len());
    for step in &c.steps {
        weights.push(step.from.iter().fold(1, |sum: u8, premise| sum.saturating_add(weights[premise.index()])));
    }
    weights
}

impl<'a> Gatherer<'a> {
    pub fn new(c: &'a Certificate, logic: &'a Logic, weights: &'a [u8]) -> Self {
        Self { c, logic, weights }
    }

    /// The clauses under `root`, and the number of steps visited. Once `opened` steps with two premises have been
    /// opened, the subproofs that remain become lemmas.
    pub fn gather(&self, root: StepId, mut opened: usize) -> (Vec<Clause>, usize) {
        let (mut clauses, mut stated) = (Vec::new(), FxHashSet::default());
        let mut seen: FxHashSet<(StepId, Option<IndividualId>)> = FxHashSet::default();
        let mut pending = BinaryHeap::from([(root, None)]);
        while let Some((id, subject)) = pending.pop() {
            let step = &self.c.steps[id.index()];
            let fact = |formula: &Formula| Fact { subject: formula.subject().or(subject), ..self.logic.fact(*formula) };
            let mut add = |basis: Basis, left: Vec<Fact>, right: Vec<Fact>| {
                let clause = clause(id, basis, left, right);
                clauses.extend(clause.filter(|clause| stated.insert(clause.facts.clone())));
            };
            let sides = || (Vec::from_iter(step.left.iter().map(fact)), Vec::from_iter(step.right.iter().map(fact)));
            let mut below = subject;
            match (step.rule, step.on.as_ref().map(fact)) {
                (Rule::Axiom(axiom) | Rule::Assertion(axiom) | Rule::RoleAxiom(axiom), _) => {
                    let (left, right) = sides();
                    let parts =
                        |&whole: &Fact| self.logic.conjuncts(whole.literal).into_iter().map(move |it| whole.with(it));
                    add(Basis::Axiom(axiom), left.iter().flat_map(parts).collect(), right);
                }
                (Rule::LSome | Rule::RAll | Rule::LNotAll | Rule::RNotSome, Some(on)) => {
                    if let Node::Some(role, _) = self.logic.node(on.literal) {
                        let (mut left, mut right) = sides();
                        let on_left = matches!(step.rule, Rule::LSome | Rule::LNotAll);
                        let passes = |fact: Fact| {
                            let universal = matches!(self.logic.node(fact.literal), Node::Some(r, _) if r == role);
                            universal && fact.subject == on.subject && !fact.literal.positive()
                        };
                        left.retain(|&fact| passes(fact) || (on_left && fact == on));
                        right.retain(|&fact| passes(!fact) || (!on_left && fact == on));
                        add(Basis::Successor(role), left, right);
                    }
                    continue;
                }
                (Rule::Instantiate(a), _) => below = Some(a),
                (rule, Some(on)) if rule.axiom().is_some() => {
                    let (left, right) = self.edge(step, on);
                    rule.axiom().into_iter().for_each(|axiom| add(Basis::Edge(axiom), left.clone(), right.clone()));
                }
                _ if step.from.len() < 2 || self.weights[id.index()] <= SLIGHT => {}
                _ if opened > 0 => opened -= 1,
                _ => {
                    let (left, right) = sides();
                    add(Basis::Lemma, left, right);
                    continue;
                }
            }
            pending.extend(step.from.iter().map(|&premise| (premise, below)).filter(|&next| seen.insert(next)));
        }
        clauses.reverse();
        (clauses, seen.len() + 1)
    }

    /// The sides of the clause behind an edge rule: `a:∀r.C ⊢ b:C` or `b:C ⊢ a:∃r.C`.
    fn edge(&self, step: &Step, on: Fact) -> (Vec<Fact>, Vec<Fact>) {
        let cited = step.rule.axiom().map(|id| &self.c.axioms[id.index()]);
        let (Some(&Axiom::Related(_, _, b)), Node::Some(_, filler)) = (cited, self.logic.node(on.literal)) else {
            return (vec![on], vec![on]);
        };
        let there = Fact { subject: Some(b), literal: filler };
        if on.literal.positive() { (vec![there], vec![on]) } else { (vec![on], vec![!there]) }
    }
}

/// The clause of `left ⊢ right`, unless it is a tautology.
fn clause(step: StepId, basis: Basis, left: Vec<Fact>, right: Vec<Fact>) -> Option<Clause> {
    let mut seen = FxHashSet::default();
    let mut new = |fact: &Fact| fact.literal != Literal::BOTTOM && seen.insert(*fact);
    let mut facts = Vec::from_iter(left.into_iter().map(|fact| !fact).filter(&mut new));
    let conditions = facts.len();
    facts.extend(right.into_iter().filter(new));
    let tautology = facts.iter().any(|&fact| fact.literal == Literal::TOP || seen.contains(&!fact));
    (!tautology).then_some(Clause { facts, conditions, basis, step })
}
