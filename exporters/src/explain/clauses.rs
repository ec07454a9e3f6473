//! The steps of a proof that say something, as clauses.
//!
//! Cuts, weakenings and the propositional rules only move formulas about, and in an order that suited the prover. What
//! is left without them is a set of clauses: axioms, asserted edges, the other leaves, and quantifier steps, each of which stands for a
//! smaller proof about a successor. The step that they were gathered from follows from them by propositional logic.

use std::collections::BinaryHeap;

use alcert_checker::Certificate;
use alcert_checker::data::{Axiom, AxiomId, ConceptId, Formula, IndividualId, RoleId, Rule, Step, StepId};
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
    /// The axiom says that a role is functional.
    Functional(AxiomId),
    /// The step's premise, said of a successor.
    Successor(Descent),
    /// Successors add up, unless they overlap.
    Sum {
        sum: Fact,
        overlap: Fact,
    },
    /// Successors that are many are many of one kind or of another.
    Split,
    /// A bound on some successors is one on those among them.
    Fewer,
    /// What a data range holds.
    Values,
    /// A data range is too small.
    Size,
    /// Fresh names stand for some successors.
    Names,
    /// A successor has what it came from as a predecessor.
    Back,
    /// The same is said in other words, or goes without saying.
    Wording,
    /// It takes no more than the facts to see.
    Evident,
    /// The step itself, which is explained apart.
    Lemma,
}

/// A quantifier step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Descent {
    pub role: RoleId,
    /// The `∃` or `≥` that promises the successor.
    pub on: Fact,
    /// The `≥` that each such successor counts towards.
    pub target: Option<Fact>,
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
    weights: &'a [Weight],
}

/// What a step's subproof amounts to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weight {
    /// Its size as a tree, up to 255.
    size: u8,
    /// Whether it has only propositional rules.
    plain: bool,
}

pub(super) fn weights(c: &Certificate) -> Vec<Weight> {
    let mut weights: Vec<Weight> = Vec::with_capacity(c.steps.len());
    for step in &c.steps {
        let own = Weight { size: 1, plain: only_moves(step.rule) };
        weights.push(step.from.iter().map(|premise| weights[premise.index()]).fold(own, |sum, premise| Weight {
            size: sum.size.saturating_add(premise.size),
            plain: sum.plain && premise.plain,
        }));
    }
    weights
}

/// Whether a rule only moves formulas about.
fn only_moves(rule: Rule) -> bool {
    use Rule::{
        Cut, Generic, LAnd, LBottom, LClash, LNotAnd, LNotNot, LNotOr, LOr, RAnd, RClash, RNotAnd, RNotNot, RNotOr,
        ROr, RTop, Same, SameNot, Weaken,
    };
    matches!(rule, LAnd | RAnd | LNotAnd | RNotAnd | LOr | ROr | LNotOr | RNotOr | LNotNot | RNotNot)
        || matches!(rule, Same | SameNot | LClash | RClash | LBottom | RTop | Cut | Weaken | Generic)
}

impl<'a> Gatherer<'a> {
    pub fn new(c: &'a Certificate, logic: &'a Logic, weights: &'a [Weight]) -> Self {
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
            let mut leaf = |basis: Basis| {
                let (left, right) = sides();
                let parts =
                    |&whole: &Fact| self.logic.conjuncts(whole.literal).into_iter().map(move |it| whole.with(it));
                add(basis, left.iter().flat_map(parts).collect(), right);
            };
            match (step.rule, step.on.as_ref().map(fact)) {
                (Rule::Axiom(axiom), _) if self.is_functional(step) => leaf(Basis::Functional(axiom)),
                (Rule::Axiom(axiom) | Rule::Assertion(axiom) | Rule::RoleAxiom(axiom), _)
                | (Rule::SubVia(axiom) | Rule::Apart(axiom) | Rule::Distinct(axiom) | Rule::Instance(axiom), _) => {
                    leaf(Basis::Axiom(axiom));
                }
                (Rule::Return | Rule::Turn | Rule::Home, _) => leaf(Basis::Back),
                (Rule::Along | Rule::Switch | Rule::Name | Rule::Single, _) => leaf(Basis::Wording),
                (Rule::Anywhere, _) if step.left[0].concept() == step.right[0].concept() => leaf(Basis::Wording),
                (Rule::Equal | Rule::Loop | Rule::LoopBack | Rule::Anywhere, _) => leaf(Basis::Evident),
                (Rule::Split, _) => leaf(Basis::Split),
                (Rule::Values, _) => leaf(Basis::Values),
                (Rule::Size, _) => leaf(Basis::Size),
                (Rule::Add, Some(sum)) => {
                    let overlap = step.right.iter().map(fact).find(|&fact| fact != sum).unwrap_or(sum);
                    leaf(Basis::Sum { sum, overlap });
                }
                (Rule::Enumerate, Some(on)) => add(Basis::Names, Vec::new(), vec![on]),
                (Rule::LSome | Rule::RAll | Rule::LNotAll | Rule::RNotSome | Rule::Fewer(_), Some(on)) => {
                    let target = if let Rule::Fewer(target) = step.rule { Some(target) } else { None };
                    if let Some((basis, left, right)) = self.descent(step, on, target, sides()) {
                        add(basis, left, right);
                    }
                    continue;
                }
                (Rule::Instantiate(a), _) => below = Some(a),
                (
                    Rule::LAllEdge(axiom)
                    | Rule::LNotSomeEdge(axiom)
                    | Rule::RSomeEdge(axiom)
                    | Rule::RNotAllEdge(axiom),
                    Some(on),
                ) => {
                    let (left, right) = self.edge(axiom, on);
                    add(Basis::Edge(axiom), left, right);
                }
                _ if step.from.len() < 2 || self.weights[id.index()].size <= SLIGHT => {}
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

    pub fn is_plain(&self, step: StepId) -> bool {
        self.weights[step.index()].plain
    }

    fn is_functional(&self, step: &Step) -> bool {
        let ([left], [right]) = (&step.left[..], &step.right[..]) else { return false };
        let (left, right) = (self.logic.of(left.concept()), self.logic.of(right.concept()));
        left == Literal::TOP && !right.positive() && matches!(self.logic.node(right), Node::AtLeast(2, _, Literal::TOP))
    }

    /// The clause of a quantifier step, without the formulas that take no part in it.
    fn descent(
        &self,
        step: &Step,
        on: Fact,
        target: Option<ConceptId>,
        (mut left, mut right): (Vec<Fact>, Vec<Fact>),
    ) -> Option<(Basis, Vec<Fact>, Vec<Fact>)> {
        let ((_, role, filler), on) = (self.logic.counted(on.literal)?, on.unsigned());
        let (premise, target) = (step.from[0].index(), target.map(|target| on.with(self.logic.of(target))));
        let named = passing(self.logic, &self.c.steps[premise]);
        let takes_part = |fact: Fact| {
            let universal =
                matches!(self.logic.node(fact.literal), Node::Some(r, _) if r == role) && !fact.literal.positive();
            fact == on || Some(!fact) == target || universal && fact.subject == on.subject || named.contains(&fact)
        };
        left.retain(|&fact| takes_part(fact));
        right.retain(|&fact| takes_part(!fact));
        let alike = |other: Fact| {
            let parts = |literal: Literal| FxHashSet::from_iter(self.logic.conjuncts(literal));
            let small = self.logic.size(filler) < 50 && other.subject == on.subject;
            self.logic.counted(other.literal).is_some_and(|(_, _, other)| small && parts(other) == parts(filler))
        };
        let basis = match (&left[..], &right[..]) {
            ([_], &[_]) if target.is_some() && self.weights[premise].plain && Some(right[0]) == target => Basis::Fewer,
            (&[one], &[other]) if one == on && alike(other) => Basis::Wording,
            _ => Basis::Successor(Descent { role, on, target }),
        };
        Some((basis, left, right))
    }

    /// The sides of the clause behind an edge rule: `a:∀r.C ⊢ b:C` or `b:C ⊢ a:∃r.C`.
    fn edge(&self, axiom: AxiomId, on: Fact) -> (Vec<Fact>, Vec<Fact>) {
        let (&Axiom::Related(_, a, b), Node::Some(_, filler)) =
            (&self.c.axioms[axiom.index()], self.logic.node(on.literal))
        else {
            return (vec![on], vec![on]);
        };
        let there = Fact { subject: Some(if on.subject == Some(a) { b } else { a }), literal: filler };
        if on.literal.positive() { (vec![there], vec![on]) } else { (vec![on], vec![!there]) }
    }
}

/// What the premise of a quantifier step assumes or denies of named individuals. That holds wherever the step leads.
pub(super) fn passing(logic: &Logic, premise: &Step) -> FxHashSet<Fact> {
    let (left, right) =
        (premise.left.iter().map(|&it| logic.fact(it)), premise.right.iter().map(|&it| !logic.fact(it)));
    left.chain(right).filter(|fact| fact.subject.is_some()).collect()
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
