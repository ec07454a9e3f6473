//! Tidies a sequent proof for readers, whichever engine made it.
//!
//! Each step is made again from its tidied premises, with the smallest conclusion that its rule allows. That drops
//! rules whose result is not used, needless weakenings and cuts against `C ⊢ C`. A sequent is proved once. A run of
//! cuts against axioms is grouped to the left, as in the paper, so that it reads from what is given to what follows.
//! The pass is linear in the size of the proof.

use std::hash::BuildHasher;

use alcert_checker::data::{Axiom, Certificate, Evidence, Formula, Rule, Side, Step, StepId};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::certificate::build::{Builder, side_of};
use crate::certificate::trim::trim;
use crate::syntax::terms::Terms;

/// The same claims with tidier proofs, trimmed. The certificate must be one that the kernel would accept.
pub(crate) fn tidy(mut certificate: Certificate) -> Certificate {
    let old = std::mem::take(&mut certificate.steps);
    let mut uses = vec![0_u32; old.len()];
    for claim in &certificate.claims {
        if let Evidence::Proof(last) = &claim.evidence {
            last.iter().for_each(|step| uses[step.index()] += 1);
        }
    }
    for (row, step) in old.iter().enumerate().rev() {
        if uses[row] > 0 {
            step.from.iter().for_each(|premise| uses[premise.index()] += 1);
        }
    }
    let mut regrouped = vec![false; old.len()];
    for (_, step) in old.iter().enumerate().filter(|&(row, step)| uses[row] > 0 && step.rule == Rule::Cut) {
        regrouped[step.from[1].index()] |= uses[step.from[1].index()] == 1 && continues(&old, step);
    }

    let builder = Builder::new(Terms::new(std::mem::take(&mut certificate.vocabulary)));
    let mut tidier = Tidier {
        axioms: &certificate.axioms,
        builder,
        new: vec![StepId::default(); old.len()],
        proved: FxHashMap::default(),
    };
    for row in (0..old.len()).filter(|&row| uses[row] > 0 && !regrouped[row]) {
        tidier.new[row] = tidier.remake(&old, &regrouped, &old[row]);
    }
    for claim in &mut certificate.claims {
        if let Evidence::Proof(last) = &mut claim.evidence {
            for step in last {
                *step = tidier.conclude(tidier.new[step.index()], &old[step.index()]);
            }
        }
    }
    (certificate.vocabulary, certificate.steps) = (tidier.builder.terms.vocabulary, tidier.builder.steps);
    trim(certificate)
}

/// A cut, unless one premise has `on` on both sides, which makes the other premise as good.
pub(crate) fn cut(builder: &mut Builder, first: StepId, on: Formula, second: StepId) -> StepId {
    let trivial = |id: StepId| builder.has(id, Side::Left, on) && builder.has(id, Side::Right, on);
    match (trivial(first), trivial(second)) {
        (true, _) => second,
        (_, true) => first,
        _ => builder.cut(first, on, second),
    }
}

/// Whether the second premise of a cut is a cut that starts from an axiom, which alone takes the formula that is cut.
fn continues(steps: &[Step], cut: &Step) -> bool {
    let second = &steps[cut.from[1].index()];
    second.rule == Rule::Cut && {
        let [axiom, rest] = [0, 1].map(|number| &steps[second.from[number].index()]);
        let leaf = if let Rule::Instantiate(_) = axiom.rule { &steps[axiom.from[0].index()] } else { axiom };
        matches!(leaf.rule, Rule::Axiom(_) | Rule::RoleAxiom(_))
            && axiom.left == cut.on.as_slice()
            && !rest.left.contains(&axiom.left[0])
    }
}

struct Tidier<'a> {
    axioms: &'a [Axiom],
    builder: Builder,
    /// For each old step, one whose sequent is part of its own.
    new: Vec<StepId>,
    /// The first step with each hash of a sequent.
    proved: FxHashMap<u64, StepId>,
}

impl Tidier<'_> {
    fn remake(&mut self, old: &[Step], regrouped: &[bool], step: &Step) -> StepId {
        let from: Vec<StepId> = step.from.iter().map(|premise| self.new[premise.index()]).collect();
        let builder = &mut self.builder;
        let made = match (step.rule, step.on) {
            (Rule::Weaken, _) => from[0],
            (Rule::Instantiate(individual), _) => builder.instantiate(from[0], individual),
            (rule, None) => builder.push(rule, None, &[], [step.left.clone(), step.right.clone()]),
            (Rule::Cut, Some(mut on)) => {
                let (mut first, mut second) = (from[0], step.from[1]);
                while let Some(next) = old[second.index()].on.filter(|_| regrouped[second.index()]) {
                    let inner = &old[second.index()].from;
                    first = self.cut(first, on, self.new[inner[0].index()]);
                    (on, second) = (next, inner[1]);
                }
                self.cut(first, on, self.new[second.index()])
            }
            (Rule::Same | Rule::SameNot, Some(on)) => builder.same(on),
            (Rule::LClash, Some(on)) => builder.clash(Side::Left, on),
            (Rule::RClash, Some(on)) => builder.clash(Side::Right, on),
            (Rule::LBottom, Some(on)) => builder.constant(Side::Left, on.subject()),
            (Rule::RTop, Some(on)) => builder.constant(Side::Right, on.subject()),
            (Rule::LAnd | Rule::LNotAnd | Rule::LOr | Rule::LNotOr | Rule::LNotNot, Some(on)) => {
                builder.reduce(Side::Left, on, &from)
            }
            (Rule::RAnd | Rule::RNotAnd | Rule::ROr | Rule::RNotOr | Rule::RNotNot, Some(on)) => {
                builder.reduce(Side::Right, on, &from)
            }
            (Rule::LSome | Rule::LNotAll, Some(on)) => self.descend(step, Side::Left, on, from[0]),
            (Rule::RAll | Rule::RNotSome, Some(on)) => self.descend(step, Side::Right, on, from[0]),
            (Rule::LAllEdge(_) | Rule::LNotSomeEdge(_), Some(on)) => self.edge(step, Side::Left, on, from[0]),
            (Rule::RSomeEdge(_) | Rule::RNotAllEdge(_), Some(on)) => self.edge(step, Side::Right, on, from[0]),
            (Rule::Fewer(_), Some(on)) => self.descend(step, Side::Left, on, from[0]),
            (Rule::Enumerate, Some(on)) if builder.has(from[0], Side::Left, on) => {
                let left = builder[from[0]].left.iter().copied().filter(|&formula| formula != on).collect();
                builder.push(step.rule, step.on, &from, [left, builder[from[0]].right.clone()])
            }
            (Rule::Enumerate, _) => from[0],
            // A claim needs this very step, and no other with its sequent.
            (Rule::Generic, _) => {
                return builder.push(step.rule, step.on, &from, [step.left.clone(), step.right.clone()]);
            }
            (Rule::Add | Rule::Equal | Rule::Instance(_), _) => {
                builder.push(step.rule, step.on, &[], [step.left.clone(), step.right.clone()])
            }
            (Rule::Axiom(_) | Rule::Assertion(_) | Rule::RoleAxiom(_) | Rule::Return | Rule::Turn, Some(_))
            | (Rule::Split | Rule::Along | Rule::Switch | Rule::SubVia(_) | Rule::Apart(_) | Rule::Name, Some(_))
            | (Rule::Single | Rule::Distinct(_) | Rule::Loop | Rule::LoopBack | Rule::Home | Rule::Anywhere, Some(_))
            | (Rule::Values | Rule::Size, Some(_)) => unreachable!("this leaf has no principal formula"),
        };
        self.share(made)
    }

    /// Weakens a step to the sequent of a claim. A last cut that takes away the claim's own `⊥` or `⊤` is undone.
    fn conclude(&mut self, mut id: StepId, claim: &Step) -> StepId {
        while let Step { rule: Rule::Cut, on: Some(on), from, .. } = &self.builder[id] {
            id = match (self.builder[from[0]].rule, self.builder[from[1]].rule) {
                (_, Rule::LBottom) if claim.right.contains(on) => from[0],
                (Rule::RTop, _) if claim.left.contains(on) => from[1],
                _ => break,
            };
        }
        self.builder.weaken(id, &claim.left, &claim.right)
    }

    /// The first step that has the same sequent.
    fn share(&mut self, id: StepId) -> StepId {
        let sequent = |id: StepId| (&self.builder[id].left, &self.builder[id].right);
        let first = *self.proved.entry(FxBuildHasher.hash_one(sequent(id))).or_insert(id);
        if sequent(first) == sequent(id) { first } else { id }
    }

    fn cut(&mut self, first: StepId, on: Formula, second: StepId) -> StepId {
        let made = cut(&mut self.builder, first, on, second);
        self.share(made)
    }

    fn descend(&mut self, step: &Step, side: Side, on: Formula, premise: StepId) -> StepId {
        if self.builder.is_named(premise) {
            return premise;
        }
        let formulas =
            [Side::Left, Side::Right].into_iter().flat_map(|side| side_of(step, side).iter().map(move |&f| (side, f)));
        let context = Vec::from_iter(formulas.filter(|&(side, formula)| self.builder.passes(on, side, formula)));
        match step.rule {
            Rule::Fewer(target) => self.builder.count_down(on, target, &context, premise),
            _ => self.builder.descend(side, on, &context, premise),
        }
    }

    fn edge(&mut self, step: &Step, side: Side, on: Formula, premise: StepId) -> StepId {
        match step.rule.axiom().map(|id| (id, &self.axioms[id.index()])) {
            Some((id, &Axiom::Related(_, a, b))) => {
                self.builder.edge(side, on, id, if on.subject() == Some(a) { b } else { a }, premise)
            }
            _ => unreachable!("an edge rule cites a role assertion"),
        }
    }
}
