//! The proofs of the clauses about individuals.

use alcert_checker::data::Formula::{self, At, Is};
use alcert_checker::data::Side::{Left, Right};
use alcert_checker::data::{Argument, AxiomId, Concept, Rule, StepId};

use super::{Proved, Prover};
use crate::decide::normalise::{Given, written};
use crate::decide::search::{Ground, binding_concept, grounded};

impl Prover<'_> {
    pub(super) fn ground(&mut self, ground: &Ground) -> Proved {
        let (subject, anonymous) = match *ground {
            Ground::Instance(subject, fact) => (subject, self.fact::<Given>(fact)?),
            Ground::Implied(subject, ref trail, position) => (subject, self.implied(trail, position)?),
            Ground::Assertion(id, a, c) => {
                let leaf = self.lemmas.builder.assertion(id, a, c);
                return Ok(self.lemmas.open(leaf, Right, At(a, c)));
            }
            Ground::Edge(edge, some) => {
                let (_, s, c) = self.counted(some.concept());
                let builder = &mut *self.lemmas.builder;
                let (on, same) = (At(edge.from, builder.terms.some(edge.role, c)), builder.same(At(edge.to, c)));
                let step = builder.edge(Right, on, edge.axiom, edge.to, same);
                let step = self.lemmas.raise(step, Some(edge.from), [edge.role, s], c);
                return Ok(self.lemmas.open(step, Left, At(edge.to, c)));
            }
            Ground::Name(a) => {
                let nominal = self.intern(Concept::One(a));
                return Ok(self.leaf(Rule::Name, &[], &[At(a, nominal)]));
            }
            Ground::Equal(a, b, lit, forwards) => {
                let (nominal, c) = (self.intern(Concept::One(b)), written(&mut self.lemmas.builder.terms, lit));
                let (from, to) = if forwards { (a, b) } else { (b, a) };
                return Ok(self.equal(At(a, nominal), At(from, c), At(to, c)));
            }
            Ground::Nowhere(spy, some, core) => {
                let premise = self.fact::<Given>(core)?;
                let premise = self.lemmas.close(premise, Left, Is(self.counted(some.concept()).2));
                return Ok(self.lemmas.builder.descend(Left, At(spy, some.concept()), &[], premise));
            }
            Ground::Enumeration(a, either) => {
                let parts = Vec::from_iter(self.lemmas.builder.terms[either].parts().map(|part| At(a, part)));
                let premises = Vec::from_iter(parts.iter().map(|&part| self.lemmas.builder.same(part)));
                let step = self.lemmas.builder.reduce(Left, At(a, either), &premises);
                self.hypotheses.push(At(a, either));
                return Ok(self.lemmas.open(step, Right, parts[1]));
            }
            Ground::Rule(id, ref binding) => return Ok(self.instance(id, binding)),
        };
        Ok(subject.map_or(anonymous, |a| self.lemmas.builder.instantiate(anonymous, a)))
    }

    /// `on, from ⊢ to`, where `on` says that the two subjects are the same. It is open in the other two.
    pub(super) fn equal(&mut self, on: Formula, from: Formula, to: Formula) -> StepId {
        let leaf = self.lemmas.builder.push(Rule::Equal, Some(on), &[], [vec![on, from], vec![to]]);
        let step = self.lemmas.open(leaf, Left, from);
        self.lemmas.open(step, Right, to)
    }

    fn instance(&mut self, id: AxiomId, binding: &[Argument]) -> StepId {
        let (rules, terms) = (&self.theory.rules, &mut self.lemmas.builder.terms);
        let rule = &rules[rules.partition_point(|rule| rule.0 < id)].1;
        let [left, right] = [&rule.body[..], rule.head.as_slice()].map(|atoms| {
            Vec::from_iter(atoms.iter().filter_map(|&atom| grounded(terms, atom, binding)).map(|(a, c)| At(a, c)))
        });
        let on = Is(binding_concept(terms, binding));
        let leaf = self.lemmas.builder.push(Rule::Instance(id), Some(on), &[], [left.clone(), right.clone()]);
        let step = left.into_iter().fold(leaf, |step, formula| self.lemmas.open(step, Left, formula));
        right.into_iter().fold(step, |step, formula| self.lemmas.open(step, Right, formula))
    }

    /// Discharges what a step assumes of fresh names, the latest first, since it may speak of earlier ones.
    pub(super) fn without_hypotheses(&mut self, step: StepId) -> StepId {
        self.hypotheses.sort_unstable_by_key(|formula| std::cmp::Reverse(formula.concept()));
        let builder = &mut *self.lemmas.builder;
        self.hypotheses.iter().fold(step, |step, &on| {
            if !builder.has(step, Left, on) {
                return step;
            }
            let left = builder[step].left.iter().copied().filter(|&formula| formula != on).collect();
            builder.push(Rule::Enumerate, Some(on), &[step], [left, builder[step].right.clone()])
        })
    }
}
