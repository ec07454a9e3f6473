//! The proofs of the clauses that split and merge successors.

use alcert_checker::data::Formula::{self, Is};
use alcert_checker::data::Side::{self, Left, Right};
use alcert_checker::data::{Concept, ConceptId, RoleId, Rule, StepId};

use super::{Proved, Prover};
use crate::budget::Stop;
use crate::certificate::build::side_of;
use crate::decide::normalise::{Bound, Merge, written};
use crate::decide::solver::Lit;

impl Prover<'_> {
    /// `≥n r.C ⊢ ≥m r.D`, from `C ⊢ D` and what the context passes down. For `∃` that is just `l∃`.
    pub(super) fn fewer(
        &mut self,
        on: ConceptId,
        target: ConceptId,
        context: &[(Side, Formula)],
        premise: StepId,
    ) -> StepId {
        let ((n, _, c), (_, _, d)) = (self.counted(on), self.counted(target));
        let builder = &mut *self.lemmas.builder;
        if n == 1 {
            return builder.descend(Left, Is(on), &[context, &[(Right, Is(target))]].concat(), premise);
        }
        let premise = builder.weaken(premise, &[Is(c)], &[Is(d)]);
        let mut sides = [vec![Is(on)], vec![Is(target)]];
        for &(side, formula) in context {
            let filler = Is(builder.filler(formula.concept()));
            sides[side as usize].extend(builder.has(premise, side, filler).then_some(formula));
        }
        for side in [Left, Right] {
            sides[side as usize].extend(side_of(&builder[premise], side).iter().filter(|f| f.subject().is_some()));
        }
        builder.push(Rule::Fewer(target), Some(Is(on)), &[premise], sides)
    }

    /// `≥n r.C ⊢ ≥a r.(C ⊓ F), ≥b r.(C ⊓ ¬F)`, where `F` is the literal and a + b = n + 1.
    pub(super) fn split_count(&mut self, lits: &[Lit], lit: Lit) -> StepId {
        let [(n, role, c), (_, _, with), (_, _, without)] = [0, 1, 2].map(|row| self.counted(lits[row].concept()));
        let [yes, no] = [(with, lit), (without, !lit)].map(|(filler, lit)| {
            let goal = self.lit(filler);
            let step = self.assemble(goal);
            self.gather(step, lit)
        });
        let step = self.replace(yes, lit, |_| no);
        let step = self.assuming(step, &[c]);
        let step = [with, without].into_iter().fold(step, |step, filler| self.lemmas.close(step, Right, Is(filler)));
        let union = self.intern(Concept::Or(with, without));
        let (premise, whole) =
            (self.lemmas.builder.reduce(Right, Is(union), &[step]), self.intern(Concept::at_least(n, role, union)));
        let step = self.fewer(lits[0].concept(), whole, &[], premise);
        let leaf = self.leaf(Rule::Split, &[Is(whole)], &[Is(lits[1].concept()), Is(lits[2].concept())]);
        self.lemmas.builder.cut(step, Is(whole), leaf)
    }

    /// Adds the successors up, one `≥` at a time, until they pass the bound. Each overlap is a successor that serves two.
    pub(super) fn merge(&mut self, Merge { bound, counted, merged }: &Merge) -> Proved {
        let role = bound.role;
        let moved = Vec::from_iter(counted.iter().map(|&some| self.along(some, role)));
        let fillers = Vec::from_iter(moved.iter().map(|&(some, _)| self.counted(some).2));
        let (mut sum, mut unions, mut so_far) = (moved[0].0, vec![fillers[0]], None);
        for j in 1..moved.len() {
            self.budget.spend(64 * j as u64)?;
            let too_large = || Stop::GaveUp("a proof would have to count past 2³²".to_owned());
            let n = self.counted(sum).0.checked_add(self.counted(moved[j].0).0).ok_or_else(too_large)?;
            let (union, both) = (
                self.intern(Concept::Or(unions[j - 1], fillers[j])),
                self.intern(Concept::And(unions[j - 1], fillers[j])),
            );
            let (next, overlap) =
                (self.intern(Concept::AtLeast(n, role, union)), self.intern(Concept::Some(role, both)));
            let sides = [vec![Is(sum), Is(moved[j].0)], vec![Is(next), Is(overlap)]];
            let leaf = self.lemmas.builder.push(Rule::Add, Some(Is(next)), &[], sides);

            let options = Vec::from_iter((0..j).map(|i| merged.get(&(i, j)).map(|lit| lit.concept())));
            let pairs = Vec::from_iter((0..j).map(|i| self.overlap([fillers[i], fillers[j]], options[i])));
            let premise = self.by_cases(&unions, &pairs);
            let premise = self.lemmas.builder.reduce(Left, Is(both), &[premise]);
            let context = Vec::from_iter(options.into_iter().flatten().map(|some| (Right, Is(some))));
            let shared = self.lemmas.builder.descend(Left, Is(overlap), &context, premise);
            let step = self.lemmas.builder.cut(leaf, Is(overlap), shared);
            so_far = Some(so_far.map_or(step, |so_far| self.lemmas.builder.cut(so_far, Is(sum), step)));
            sum = next;
            unions.push(union);
        }
        let mut step = self.exceeds(sum, bound, &unions, &fillers);
        step = so_far.map_or(step, |so_far| self.lemmas.builder.cut(so_far, Is(sum), step));
        for (some, lemma) in moved {
            step = lemma.map_or(step, |lemma| self.lemmas.builder.cut(lemma, Is(some), step));
        }
        Ok(step)
    }

    /// A `≥` of another role, whose filler remembers the first role, and the step that leads to it.
    fn along(&mut self, some: Lit, role: RoleId) -> (ConceptId, Option<StepId>) {
        let (n, own, c) = self.counted(some.concept());
        if own == role {
            return (some.concept(), None);
        }
        let mut via = |role: RoleId, c: ConceptId| match role {
            RoleId::UNIVERSAL => c,
            _ => {
                let via = self.intern(Concept::Via(role));
                self.intern(Concept::And(via, c))
            }
        };
        let kept = via(own, c);
        let both = via(role, kept);
        let (from, to) = (self.intern(Concept::at_least(n, own, both)), self.intern(Concept::at_least(n, role, kept)));
        let goal = self.lit(both);
        let premise = self.assemble(goal);
        let (step, leaf) =
            (self.descend(&[!some], premise, Some(from)), self.leaf(Rule::Switch, &[Is(from)], &[Is(to)]));
        (to, Some(self.lemmas.builder.cut(step, Is(from), leaf)))
    }

    /// `C, D ⊢ E` for the filler `E` of a successor that serves both, and without one `C, D ⊢`.
    fn overlap(&mut self, fillers: [ConceptId; 2], merged: Option<ConceptId>) -> StepId {
        if let Some(some) = merged {
            return self.contained(&fillers, self.counted(some).2);
        }
        let lits = fillers.map(|filler| self.lit(filler));
        let parts = lits.map(|lit| self.conjuncts(lit)).concat();
        let denied = parts.iter().find(|&&part| self.conjuncts(!part).iter().all(|lit| parts.contains(lit)));
        let step = self.assemble(!*denied.expect("the two clash"));
        self.assuming(step, &fillers)
    }

    /// Joins a step for each filler into one for their union. `unions` has that of each first few.
    fn by_cases(&mut self, unions: &[ConceptId], steps: &[StepId]) -> StepId {
        let more = unions[1..].iter().zip(&steps[1..]);
        more.fold(steps[0], |so_far, (&union, &step)| self.lemmas.builder.reduce(Left, Is(union), &[so_far, step]))
    }

    /// From the sum to the `≥` that the bound denies, or to nothing at all if no axiom is needed for that.
    fn exceeds(&mut self, sum: ConceptId, bound: &Bound, unions: &[ConceptId], fillers: &[ConceptId]) -> StepId {
        let target = bound.stated.map(Lit::concept).unwrap_or_else(|| {
            let filler = written(&mut self.lemmas.builder.terms, bound.filler);
            self.intern(Concept::at_least(bound.most + 1, bound.role, filler))
        });
        let filler = self.counted(target).2;
        let steps = Vec::from_iter(fillers.iter().map(|&c| self.contained(&[c], filler)));
        let premise = self.by_cases(unions, &steps);
        let step =
            if sum == target { self.lemmas.builder.same(Is(sum)) } else { self.fewer(sum, target, &[], premise) };
        if bound.stated.is_some() {
            return step;
        }
        let is_one = matches!(self.lemmas.builder.terms[filler], Concept::One(_) | Concept::Itself);
        let leaf = self.leaf(if is_one { Rule::Single } else { Rule::Size }, &[Is(target)], &[]);
        self.lemmas.builder.cut(step, Is(target), leaf)
    }
}
