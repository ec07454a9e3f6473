//! Builds sequent proofs from the leaves down.
//!
//! Each method works out the smallest conclusion that its rule allows, and weakens a premise where the kernel's exact
//! form of the rule needs it. A rule that would add nothing, because its premise never used what it offers, is left out.
//! This shares no logic with the kernel, and is not trusted.

use alcert_checker::data::{AxiomId, Concept, ConceptId, Formula, IndividualId, RoleId, Rule, Side, Step, StepId};
use smallvec::{SmallVec, smallvec};

use crate::syntax::terms::Terms;

/// The formulas that one premise of a rule has in place of the principal formula.
type Parts = SmallVec<[Formula; 2]>;

/// A list of steps, each after its premises, and the terms that they speak of.
#[derive(Clone, Debug, Default)]
pub(crate) struct Builder {
    pub terms: Terms,
    pub steps: Vec<Step>,
}

/// One side of a step's sequent.
pub(crate) fn side_of(step: &Step, side: Side) -> &[Formula] {
    match side {
        Side::Left => &step.left,
        Side::Right => &step.right,
    }
}

/// The other side.
pub(crate) fn opposite(side: Side) -> Side {
    match side {
        Side::Left => Side::Right,
        Side::Right => Side::Left,
    }
}

fn set(formulas: impl IntoIterator<Item = Formula>) -> Vec<Formula> {
    let mut formulas: Vec<Formula> = formulas.into_iter().collect();
    formulas.sort();
    formulas.dedup();
    formulas
}

impl std::ops::Index<StepId> for Builder {
    type Output = Step;

    fn index(&self, id: StepId) -> &Step {
        &self.steps[id.index()]
    }
}

impl Builder {
    pub fn new(terms: Terms) -> Self {
        Self { terms, steps: Vec::new() }
    }

    /// Whether the step has the formula on that side.
    pub fn has(&self, step: StepId, side: Side, formula: Formula) -> bool {
        side_of(&self[step], side).binary_search(&formula).is_ok()
    }

    /// Adds a step as it is, but for the order of its sides.
    pub fn push(&mut self, rule: Rule, on: Option<Formula>, from: &[StepId], sides: [Vec<Formula>; 2]) -> StepId {
        let [left, right] = sides.map(set);
        self.steps.push(Step { rule, on, from: from.to_vec(), left, right });
        StepId::new(self.steps.len() - 1)
    }

    /// `sub ⊢ sup`, by an axiom that says so.
    pub fn axiom(&mut self, id: AxiomId, sub: ConceptId, sup: ConceptId) -> StepId {
        self.push(Rule::Axiom(id), None, &[], [vec![Formula::Is(sub)], vec![Formula::Is(sup)]])
    }

    /// `⊢ a:c`, by an assertion that says so.
    pub fn assertion(&mut self, id: AxiomId, a: IndividualId, c: ConceptId) -> StepId {
        self.push(Rule::Assertion(id), None, &[], [vec![], vec![Formula::At(a, c)]])
    }

    /// `∃r₁.…∃rₙ.c ⊢ ∃s.c`, by a role axiom that puts the chain under `s`, as it stands or mirrored.
    pub fn role_axiom(&mut self, id: AxiomId, chain: &[RoleId], s: RoleId, c: ConceptId) -> StepId {
        let (long, short) = (self.terms.some_chain(chain, c), self.terms.some(s, c));
        self.push(Rule::RoleAxiom(id), None, &[], [vec![Formula::Is(long)], vec![Formula::Is(short)]])
    }

    /// `on ⊢ on`
    pub fn same(&mut self, on: Formula) -> StepId {
        let rule = if matches!(self.terms[on.concept()], Concept::Not(_)) { Rule::SameNot } else { Rule::Same };
        self.push(rule, Some(on), &[], [vec![on], vec![on]])
    }

    /// `on, ¬on ⊢` or `⊢ on, ¬on`
    pub fn clash(&mut self, side: Side, on: Formula) -> StepId {
        let both = vec![on, self.not(on)];
        match side {
            Side::Left => self.push(Rule::LClash, Some(on), &[], [both, vec![]]),
            Side::Right => self.push(Rule::RClash, Some(on), &[], [vec![], both]),
        }
    }

    /// `⊥ ⊢` or `⊢ ⊤`
    pub fn constant(&mut self, side: Side, subject: Option<IndividualId>) -> StepId {
        let on = Formula::new(subject, if side == Side::Left { self.terms.bottom() } else { self.terms.top() });
        match side {
            Side::Left => self.push(Rule::LBottom, Some(on), &[], [vec![on], vec![]]),
            Side::Right => self.push(Rule::RTop, Some(on), &[], [vec![], vec![on]]),
        }
    }

    /// The negation, with the same subject.
    pub fn not(&mut self, formula: Formula) -> Formula {
        formula.with(self.terms.not(formula.concept()))
    }

    /// Cuts `on` from the right of `first` and the left of `second`. A premise that lacks it is the result itself.
    pub fn cut(&mut self, first: StepId, on: Formula, second: StepId) -> StepId {
        if !self.has(second, Side::Left, on) {
            return second;
        }
        if !self.has(first, Side::Right, on) {
            return first;
        }
        let (p, q) = (&self[first], &self[second]);
        let join = |whole: &[Formula], cut: &[Formula]| {
            let mut side = Vec::with_capacity(whole.len() + cut.len() - 1);
            side.extend_from_slice(whole);
            side.extend(cut.iter().filter(|&&formula| formula != on));
            side
        };
        let sides = [join(&p.left, &q.left), join(&q.right, &p.right)];
        self.push(Rule::Cut, Some(on), &[first, second], sides)
    }

    /// The step with these formulas added. A termination axiom or a weakening takes them in, with no further step.
    pub fn weaken(&mut self, step: StepId, left: &[Formula], right: &[Formula]) -> StepId {
        let old = &self[step];
        let sides = [set(old.left.iter().chain(left).copied()), set(old.right.iter().chain(right).copied())];
        if sides[0].len() == old.left.len() && sides[1].len() == old.right.len() {
            return step;
        }
        let (rule, on, from) = match old.rule {
            Rule::Weaken => (Rule::Weaken, None, vec![old.from[0]]),
            rule @ (Rule::Same | Rule::SameNot | Rule::LClash | Rule::RClash | Rule::LBottom | Rule::RTop) => {
                (rule, old.on, vec![])
            }
            _ => (Rule::Weaken, None, vec![step]),
        };
        self.push(rule, on, &from, sides)
    }

    /// The step with its anonymous formulas, which must be plain, said of `a`.
    pub fn instantiate(&mut self, step: StepId, a: IndividualId) -> StepId {
        let at = |formula: &Formula| Formula::At(formula.subject().unwrap_or(a), formula.concept());
        let sides = [&self[step].left, &self[step].right].map(|side| side.iter().map(at).collect());
        if self.is_named(step) { step } else { self.push(Rule::Instantiate(a), None, &[step], sides) }
    }

    /// Whether every formula of the step has a named subject.
    pub fn is_named(&self, step: StepId) -> bool {
        self[step].left.iter().chain(&self[step].right).all(|formula| formula.subject().is_some())
    }

    /// The propositional rule for `on` on that side, and what each of its premises has in place of `on`.
    pub fn reduction(&mut self, side: Side, on: Formula) -> Option<(Rule, SmallVec<[Parts; 2]>)> {
        let (left, right, a, b, conjunction) = match self.terms[on.concept()] {
            Concept::And(a, b) => (Rule::LAnd, Rule::RAnd, a, b, true),
            Concept::Or(a, b) => (Rule::LOr, Rule::ROr, a, b, false),
            Concept::Not(inner) => match self.terms[inner] {
                Concept::And(a, b) => (Rule::LNotAnd, Rule::RNotAnd, self.terms.not(a), self.terms.not(b), false),
                Concept::Or(a, b) => (Rule::LNotOr, Rule::RNotOr, self.terms.not(a), self.terms.not(b), true),
                Concept::Not(a) => {
                    let rule = if side == Side::Left { Rule::LNotNot } else { Rule::RNotNot };
                    return Some((rule, smallvec![smallvec![on.with(a)]]));
                }
                _ => return None,
            },
            _ => return None,
        };
        let (a, b) = (on.with(a), on.with(b));
        let premises = match conjunction == (side == Side::Left) {
            true => smallvec![smallvec![a, b]],
            false => smallvec![smallvec![a], smallvec![b]],
        };
        Some((if side == Side::Left { left } else { right }, premises))
    }

    /// Applies the propositional rule for `on`, to as many premises as [`Builder::reduction`] gives.
    pub fn reduce(&mut self, side: Side, on: Formula, premises: &[StepId]) -> StepId {
        let (rule, parts) = self.reduction(side, on).expect("the formula has a propositional rule");
        self.replace(rule, side, on, &parts, premises)
    }

    /// Applies the edge rule for `on`, along the assertion `id` that joins its subject to `b`, in either direction.
    pub fn edge(&mut self, side: Side, on: Formula, id: AxiomId, b: IndividualId, premise: StepId) -> StepId {
        let negated = matches!(self.terms[on.concept()], Concept::Not(_));
        let rule = match (side, negated) {
            (Side::Left, false) => Rule::LAllEdge(id),
            (Side::Left, true) => Rule::LNotSomeEdge(id),
            (Side::Right, false) => Rule::RSomeEdge(id),
            (Side::Right, true) => Rule::RNotAllEdge(id),
        };
        let part = Formula::At(b, self.filler(on.concept()));
        self.replace(rule, side, on, &[smallvec![part]], &[premise])
    }

    fn replace(&mut self, rule: Rule, side: Side, on: Formula, parts: &[Parts], premises: &[StepId]) -> StepId {
        let mut context = [Vec::new(), Vec::new()];
        for (&premise, parts) in premises.iter().zip(parts) {
            if !parts.iter().any(|&part| self.has(premise, side, part)) {
                return premise;
            }
            context[side as usize].extend(side_of(&self[premise], side).iter().filter(|f| !parts.contains(f)));
            context[opposite(side) as usize].extend(side_of(&self[premise], opposite(side)));
        }
        let mut from = SmallVec::<[StepId; 2]>::new();
        for (&premise, parts) in premises.iter().zip(parts) {
            context[side as usize].extend(parts);
            from.push(self.weaken(premise, &context[0], &context[1]));
            context[side as usize].truncate(context[side as usize].len() - parts.len());
        }
        context[side as usize].push(on);
        self.push(rule, Some(on), &from, context)
    }

    /// `C` for `∃r.C`, `∀r.C` and `≥n r.C`, and `¬C` for their negations.
    pub fn filler(&mut self, quantified: ConceptId) -> ConceptId {
        match self.terms[quantified] {
            Concept::Some(_, c) | Concept::All(_, c) | Concept::AtLeast(_, _, c) => c,
            Concept::Not(inner) => {
                let c = self.filler(inner);
                self.terms.not(c)
            }
            _ => panic!("only a quantified concept has a filler"),
        }
    }

    /// Applies the quantifier rule for `on`. `context` offers formulas of the same subject and role that pass to the
    /// successor; those whose filler the premise has go into the conclusion. They must cover the premise's anonymous
    /// formulas. Those with a named subject pass as they are.
    pub fn descend(&mut self, side: Side, on: Formula, context: &[(Side, Formula)], premise: StepId) -> StepId {
        let negated = matches!(self.terms[on.concept()], Concept::Not(_));
        let rule = match (side, negated) {
            (Side::Left, false) => Rule::LSome,
            (Side::Left, true) => Rule::LNotAll,
            (Side::Right, false) => Rule::RAll,
            (Side::Right, true) => Rule::RNotSome,
        };
        self.quantify(rule, &[(side, on)], context, premise)
    }

    /// Applies `Fewer` to `on`, which is `≥n r.C`, for the target `≥m r.D`. `context` is as for [`Builder::descend`].
    pub fn count_down(
        &mut self,
        on: Formula,
        target: ConceptId,
        context: &[(Side, Formula)],
        premise: StepId,
    ) -> StepId {
        self.quantify(Rule::Fewer(target), &[(Side::Left, on), (Side::Right, on.with(target))], context, premise)
    }

    /// Whether a formula on that side passes its filler to each successor that a quantifier rule on `on` speaks of.
    pub fn passes(&self, on: Formula, side: Side, formula: Formula) -> bool {
        let unsigned = |formula: Formula| match self.terms[formula.concept()] {
            Concept::Not(inner) => (self.terms[inner], opposite(side)),
            plain => (plain, side),
        };
        let passing = matches!(unsigned(formula), (Concept::All(..), Side::Left) | (Concept::Some(..), Side::Right));
        passing && formula.subject() == on.subject() && unsigned(formula).0.role() == unsigned(on).0.role()
    }

    /// A rule that goes down to a successor. The first of its own formulas is the principal one.
    fn quantify(
        &mut self,
        rule: Rule,
        own: &[(Side, Formula)],
        context: &[(Side, Formula)],
        premise: StepId,
    ) -> StepId {
        let (on, mut sides, mut fillers) = (own[0].1, [Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
        for &(side, formula) in own {
            sides[side as usize].push(formula);
            fillers[side as usize].push(Formula::Is(self.filler(formula.concept())));
        }
        for &(side, formula) in context {
            let filler = Formula::Is(self.filler(formula.concept()));
            if !fillers[side as usize].contains(&filler) && self.has(premise, side, filler) {
                sides[side as usize].push(formula);
            }
        }
        for side in [Side::Left, Side::Right] {
            let named =
                Vec::from_iter(side_of(&self[premise], side).iter().copied().filter(|it| it.subject().is_some()));
            for &formula in &named {
                if self.passes(on, side, formula) {
                    fillers[side as usize].push(Formula::Is(self.filler(formula.concept())));
                }
            }
            sides[side as usize].extend(named);
        }
        let premise = self.weaken(premise, &fillers[0], &fillers[1]);
        self.push(rule, Some(on), &[premise], sides)
    }
}
