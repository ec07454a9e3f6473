//! From a clause about a successor to the clause that it teaches the predecessor.
//!
//! Each literal of the premise is either a part of the filler, or is *carried* up: by a `∀` along one of the edge's
//! roles, back along an inverse role, or round a loop. The clause that is wanted tells which of these will do.

use alcert_checker::data::Formula::{self, Is};
use alcert_checker::data::Side::{self, Left, Right};
use alcert_checker::data::{Concept, ConceptId, RoleId, Rule, StepId};

use super::Prover;
use crate::certificate::build::side_of;
use crate::decide::normalise::{conjunction, written};
use crate::decide::solver::Lit;

/// What is done to the conclusion of the quantifier rule, in order.
enum Then {
    /// Replaces `∃r.C` on the right by `∃s.C`.
    Raise(RoleId, ConceptId),
    /// Cuts a formula out of that side.
    Cut(Side, ConceptId, StepId),
}

/// A quantifier rule in the making.
struct Descent {
    /// The premise so far.
    step: StepId,
    role: RoleId,
    /// The conjuncts of the filler.
    parts: Vec<Lit>,
    context: Vec<(Side, Formula)>,
    then: Vec<Then>,
}

impl Prover<'_> {
    /// The clause `lits`, whose first literal denies a `∃` or `≥`. With a `target`, the premise concludes that one's filler.
    pub(super) fn descend(&mut self, lits: &[Lit], premise: StepId, target: Option<ConceptId>) -> StepId {
        let some = lits[0].concept();
        let (n, role, c) = self.counted(some);
        let (filler, goal) = (self.lit(c), target.map(|target| self.counted(target).2));
        let wanted = goal.map(|goal| self.lit(goal));
        let mut others = Vec::with_capacity(lits.len() - 1);
        for lit in lits[1..].iter().filter(|lit| lit.is_positive() && Some(lit.concept()) != target) {
            if let Concept::Some(s, d) = self.lemmas.builder.terms[lit.concept()] {
                others.push((self.lit(d), s, d));
            }
        }
        let mut descent = Descent { step: premise, role, parts: Vec::new(), context: Vec::new(), then: Vec::new() };
        let mut own = self.anonymous(premise);
        own.retain(|&lit| lit != !filler && Some(lit) != wanted);
        own.retain(|&lit| {
            let direct = others.iter().find(|&&(other, s, _)| other == lit && self.theory.roles.below(role, s));
            direct.map(|&(_, s, d)| self.pass(&mut descent, s, d)).is_none()
        });
        if !own.is_empty() {
            descent.parts = self.conjuncts(filler);
            own.into_iter().for_each(|lit| self.carry(&mut descent, lits, &others, lit));
            self.explain_edge(&mut descent);
            descent.step = self.gather(descent.step, filler);
        }
        let Descent { mut step, context, then, .. } = descent;
        step = self.lemmas.close(step, Left, Is(c));
        step = match target.zip(goal) {
            Some((target, goal)) => {
                let premise = self.lemmas.close(step, Right, Is(goal));
                self.fewer(some, target, &context, premise)
            }
            None if n == 1 => self.lemmas.builder.descend(Left, Is(some), &context, step),
            None => {
                let (one, same) = (self.intern(Concept::Some(role, c)), self.lemmas.builder.same(Is(c)));
                let (lemma, step) =
                    (self.fewer(some, one, &[], same), self.lemmas.builder.descend(Left, Is(one), &context, step));
                self.lemmas.builder.cut(lemma, Is(one), step)
            }
        };
        then.into_iter().fold(step, |step, then| match then {
            Then::Raise(s, d) => self.lemmas.raise(step, None, [role, s], d),
            Then::Cut(side, on, lemma) => self.lemmas.cut(step, side, Is(on), lemma),
        })
    }

    /// The clause whose last literal asks of the first one's successors `lit` too.
    pub(super) fn stronger(&mut self, lits: &[Lit], lit: Lit, premise: Option<StepId>) -> StepId {
        let target = lits[lits.len() - 1].concept();
        let goal = self.lit(self.counted(target).2);
        let mut step = self.assemble(goal);
        if let Some(premise) = premise {
            step = self.gather(step, lit);
            step = self.replace(step, lit, |_| premise);
        }
        self.descend(lits, step, Some(target))
    }

    /// The literals of a step that are about the anonymous subject.
    fn anonymous(&self, step: StepId) -> Vec<Lit> {
        let on = |side| side_of(&self.lemmas.builder[step], side).iter().filter(|formula| formula.subject().is_none());
        on(Left).map(|f| !Lit::of(f.concept())).chain(on(Right).map(|f| Lit::of(f.concept()))).collect()
    }

    /// Finds a way up for one literal of the premise, unless the filler or the edge refutes it.
    fn carry(&mut self, descent: &mut Descent, lits: &[Lit], others: &[(Lit, RoleId, ConceptId)], lit: Lit) {
        let (concept, itself) = (self.lemmas.builder.terms[lit.concept()], Lit::of(self.intern(Concept::Itself)));
        let along = others.iter().find(|&&(other, s, _)| other == lit && self.edge_for(descent, s).is_some());
        if descent.parts.contains(&!lit) || matches!(concept, Concept::Via(_)) {
        } else if self.is_truth(!lit) {
            descent.step = self.scatter(descent.step, !lit);
        } else if let Some(&(_, s, d)) = along {
            self.pass(descent, s, d);
        } else if lit == !itself {
            self.home(descent, lits);
        } else if descent.parts.contains(&itself) && lits.contains(&lit) {
            let c = written(&mut self.lemmas.builder.terms, lit);
            let on = self.beside(descent, itself.concept(), c);
            let leaf = self.leaf(Rule::Loop, &[Is(on)], &[Is(c)]);
            descent.then.push(Then::Cut(Right, on, self.lemmas.open(leaf, Right, Is(c))));
        } else {
            self.back(descent, lits, lit.concept());
        }
    }

    /// Carries the literal of `d` up to `∃s.d`.
    fn pass(&mut self, descent: &mut Descent, s: RoleId, d: ConceptId) {
        if self.theory.roles.below(descent.role, s) {
            descent.step = self.lemmas.close(descent.step, Right, Is(d));
            descent.context.push((Right, Is(self.intern(Concept::Some(descent.role, d)))));
            return descent.then.push(Then::Raise(s, d));
        }
        let via = self.intern(Concept::Via(s));
        let (on, wanted) = (self.beside(descent, via, d), self.intern(Concept::Some(s, d)));
        descent.then.push(Then::Cut(Right, on, self.leaf(Rule::Switch, &[Is(on)], &[Is(wanted)])));
    }

    /// Carries the literal of `c` up to `∃r.(edge ⊓ c)`, which is given. The premise then assumes `edge`.
    fn beside(&mut self, descent: &mut Descent, edge: ConceptId, c: ConceptId) -> ConceptId {
        let (both, same) = (self.intern(Concept::And(edge, c)), self.lemmas.builder.same(Is(edge)));
        let step = self.lemmas.close(descent.step, Right, Is(c));
        descent.step = self.lemmas.builder.reduce(Right, Is(both), &[same, step]);
        let on = self.intern(Concept::Some(descent.role, both));
        descent.context.push((Right, Is(on)));
        on
    }

    /// Gives the premise a formula on its left, by a leaf that puts it under `∀r`. What that leaf assumes is `from`.
    fn supply(
        &mut self,
        descent: &mut Descent,
        rule: Rule,
        from: Option<ConceptId>,
        supplied: ConceptId,
        lits: &[Lit],
    ) {
        let all = self.intern(Concept::All(descent.role, supplied));
        let leaf = self.leaf(rule, from.map(Is).as_slice(), &[Is(all)]);
        descent.context.push((Left, Is(all)));
        descent.then.push(Then::Cut(Left, all, from.map_or(leaf, |from| self.opened(leaf, from, lits))));
    }

    /// Replaces a concept on the left of a step by literals of the clause that is wanted.
    fn opened(&mut self, step: StepId, concept: ConceptId, lits: &[Lit]) -> StepId {
        let (step, lit) = (self.lemmas.open(step, Left, Is(concept)), self.lit(concept));
        if lits.contains(&!lit) {
            return step;
        }
        let step = self.scatter(step, lit);
        lits.iter().fold(step, |step, &wanted| self.gather(step, !wanted))
    }

    /// Discharges `Self`, where the successor has a nominal that the predecessor has too.
    fn home(&mut self, descent: &mut Descent, lits: &[Lit]) {
        let is_nominal = |lit: &&Lit| matches!(self.lemmas.builder.terms[lit.concept()], Concept::One(_));
        let shared = descent.parts.iter().filter(is_nominal).find(|&&lit| lit.is_positive() && lits.contains(&!lit));
        let nominal = shared.expect("the clause names the individual").concept();
        let (not, itself) = (self.intern(Concept::Not(nominal)), self.intern(Concept::Itself));
        let (either, clash) = (self.intern(Concept::Or(not, itself)), self.lemmas.builder.clash(Left, Is(nominal)));
        descent.step = self.lemmas.builder.reduce(Left, Is(either), &[clash, descent.step]);
        self.supply(descent, Rule::Home, Some(nominal), either, lits);
    }

    /// Discharges a `∃s.Q` that the premise assumes, where the predecessor is that `Q`.
    fn back(&mut self, descent: &mut Descent, lits: &[Lit], some: ConceptId) {
        let (_, s, q) = self.counted(some);
        let described = self.lit(q);
        let terms = &self.lemmas.builder.terms;
        let is_edge = |lit: &Lit| matches!(terms[lit.concept()], Concept::Via(_) | Concept::Itself);
        let (edge, plain): (Vec<Lit>, Vec<Lit>) =
            self.theory.shapes.conjuncts(described).into_iter().partition(is_edge);
        if !edge.is_empty() {
            return self.turn(descent, lits, some, &edge, &plain);
        } else if s.inverse() == descent.role {
            return self.supply(descent, Rule::Return, Some(q), some, lits);
        }
        let (not, all) = (self.intern(Concept::Not(some)), self.intern(Concept::All(s.inverse(), some)));
        let (on, clash) = (self.intern(Concept::Some(s.inverse(), not)), self.lemmas.builder.clash(Left, Is(some)));
        let leaf = self.leaf(Rule::Return, &[Is(q)], &[Is(all)]);
        let absurd = self.lemmas.builder.descend(Left, Is(on), &[(Left, Is(all))], clash);
        let leaf = self.opened(leaf, q, lits);
        let lemma = self.lemmas.builder.cut(leaf, Is(all), absurd);
        self.pass(descent, s.inverse(), not);
        descent.then.push(Then::Cut(Right, on, lemma));
    }

    /// The same where `Q` also says how the edge runs.
    fn turn(&mut self, descent: &mut Descent, lits: &[Lit], some: ConceptId, edge: &[Lit], plain: &[Lit]) {
        let ((_, s, q), terms) = (self.counted(some), &mut self.lemmas.builder.terms);
        let mirrored = Vec::from_iter(edge.iter().map(|&lit| match terms[lit.concept()] {
            Concept::Via(role) => Lit::of(terms.intern(Concept::Via(role.inverse()))).signed(lit.is_positive()),
            _ => lit,
        }));
        let [c, there, here] = [plain, edge, &mirrored].map(|lits| conjunction(terms, lits));
        let (both, not) = (terms.and(c, there), terms.not(here));
        let arrived = terms.some(s, both);
        let either = terms.or(not, arrived);
        let premise = self.contained(&[both], q);
        let lemma = self.lemmas.builder.descend(Left, Is(arrived), &[(Right, Is(some))], premise);
        let step = self.lemmas.builder.cut(lemma, Is(some), descent.step);
        let here = self.lit(here);
        let runs = self.assemble(here);
        let runs = self.lemmas.close(runs, Left, Is(not));
        descent.step = self.lemmas.builder.reduce(Left, Is(either), &[runs, step]);
        self.supply(descent, Rule::Turn, Some(c), either, lits);
    }

    /// A role of the edge that is below `s`, and whether it is so only because the edge is a loop.
    fn edge_for(&self, descent: &Descent, s: RoleId) -> Option<(RoleId, bool)> {
        let said =
            || descent.parts.iter().filter(|lit| lit.is_positive()).map(|lit| self.lemmas.builder.terms[lit.concept()]);
        let vias = said().filter_map(|concept| if let Concept::Via(role) = concept { Some(role) } else { None });
        let roles = Vec::from_iter(vias.chain((descent.role != RoleId::UNIVERSAL).then_some(descent.role)));
        let reaching = |turned: bool| {
            let found = roles.iter().find(|&&e| self.theory.roles.below(if turned { e.inverse() } else { e }, s));
            found.map(|&e| (e, turned))
        };
        reaching(false).or_else(|| reaching(true).filter(|_| said().any(|concept| concept == Concept::Itself)))
    }

    /// Discharges each `via s` that the premise assumes and the filler does not state.
    fn explain_edge(&mut self, descent: &mut Descent) {
        let mut assumed = self.anonymous(descent.step);
        assumed.retain(|&lit| !lit.is_positive() && !descent.parts.contains(&!lit));
        for lit in assumed {
            let Concept::Via(s) = self.lemmas.builder.terms[lit.concept()] else { continue };
            let Some((e, turned)) = self.edge_for(descent, s).filter(|_| s != descent.role) else { continue };
            let start = if turned { e.inverse() } else { e };
            let path = self.theory.roles.path(start, s);
            for row in (0..path.len()).rev() {
                let below = row.checked_sub(1).map_or(start, |row| path[row].0);
                let [from, to] = [below, path[row].0].map(|role| Is(self.intern(Concept::Via(role))));
                let leaf = self.leaf(Rule::SubVia(path[row].1), &[from], &[to]);
                descent.step = self.lemmas.builder.cut(leaf, to, descent.step);
            }
            if turned {
                let [itself, from, to] =
                    [Concept::Itself, Concept::Via(e), Concept::Via(start)].map(|c| Is(self.intern(c)));
                let leaf = self.leaf(Rule::LoopBack, &[itself, from], &[to]);
                descent.step = self.lemmas.builder.cut(leaf, to, descent.step);
            }
        }
        if descent.role != RoleId::UNIVERSAL {
            let own = self.intern(Concept::Via(descent.role));
            if self.lemmas.builder.has(descent.step, Left, Is(own)) && !descent.parts.contains(&Lit::of(own)) {
                self.supply(descent, Rule::Along, None, own, &[]);
            }
        }
    }
}
