//! The small sequents that connect literals with concepts as they are written, and roles with those above them.
//!
//! A step is *open* in a concept when it has the variable of that concept's literal in its place: `C` on the other side
//! for `¬C`, and `∃r.¬C` on the other side for `∀r.C`. Clauses are open throughout, so that resolution is cut.

use alcert_checker::data::{AxiomId, Concept, ConceptId, Formula, IndividualId, RoleId, Side, StepId};
use rustc_hash::FxHashMap;

use crate::certificate::build::{Builder, opposite};
use crate::decide::normalise::{Roles, complement};

pub(super) struct Lemmas<'a> {
    pub builder: &'a mut Builder,
    roles: &'a Roles,
    bridges: FxHashMap<(Formula, bool), (ConceptId, StepId)>,
    leaves: FxHashMap<(AxiomId, RoleId, ConceptId), StepId>,
    paths: FxHashMap<(RoleId, RoleId), Vec<(RoleId, AxiomId)>>,
    climbs: FxHashMap<(RoleId, RoleId, ConceptId), StepId>,
}

impl<'a> Lemmas<'a> {
    pub fn new(builder: &'a mut Builder, roles: &'a Roles) -> Self {
        let (bridges, leaves, paths, climbs) = Default::default();
        Self { builder, roles, bridges, leaves, paths, climbs }
    }

    /// Cuts `on` out of that side of `step`, against a lemma that has it on the other.
    pub fn cut(&mut self, step: StepId, side: Side, on: Formula, lemma: StepId) -> StepId {
        match side {
            _ if !self.builder.has(step, side, on) => step,
            Side::Left => self.builder.cut(lemma, on, step),
            Side::Right => self.builder.cut(step, on, lemma),
        }
    }

    /// Replaces a formula on that side by the variable of its literal.
    pub fn open(&mut self, mut step: StepId, mut side: Side, mut formula: Formula) -> StepId {
        while self.builder.has(step, side, formula)
            && let Some((twin, bridge)) = self.bridge(formula, opposite(side))
        {
            step = self.cut(step, side, formula, bridge);
            (side, formula) = (opposite(side), formula.with(twin));
        }
        step
    }

    /// Replaces the variable of a formula's literal by the formula, on that side.
    pub fn close(&mut self, step: StepId, mut side: Side, mut formula: Formula) -> StepId {
        let mut cuts = Vec::new();
        while let Some((twin, bridge)) = self.bridge(formula, side) {
            (side, formula) = (opposite(side), formula.with(twin));
            cuts.push((side, formula, bridge));
        }
        cuts.into_iter().rev().fold(step, |step, (side, twin, bridge)| self.cut(step, side, twin, bridge))
    }

    /// For `¬C` or `∀r.C`, its complement `C` or `∃r.¬C`, and a step that has just the two on that side.
    fn bridge(&mut self, formula: Formula, side: Side) -> Option<(ConceptId, StepId)> {
        let concept = self.builder.terms[formula.concept()];
        if !matches!(concept, Concept::Not(_) | Concept::All(..)) {
            return None;
        }
        if let Some(&known) = self.bridges.get(&(formula, side == Side::Left)) {
            return Some(known);
        }
        let bridge = match concept {
            Concept::All(r, c) => {
                let other = complement(&mut self.builder.terms, c);
                let plain = if self.builder.terms[c] == Concept::Not(other) { other } else { c };
                let some = formula.with(self.builder.terms.some(r, other));
                let clash = self.builder.clash(side, Formula::Is(plain));
                let (on, context) = if side == Side::Left { (some, formula) } else { (formula, some) };
                (some.concept(), self.builder.descend(side, on, &[(side, context)], clash))
            }
            _ => {
                let inner = concept.parts().next()?;
                (inner, self.builder.clash(side, formula.with(inner)))
            }
        };
        self.bridges.insert((formula, side == Side::Left), bridge);
        Some(bridge)
    }

    /// `∃r.c ⊢ ∃s.c`, where `s` is another role above `r`.
    pub fn climb(&mut self, r: RoleId, s: RoleId, c: ConceptId) -> StepId {
        if let Some(&known) = self.climbs.get(&(r, s, c)) {
            return known;
        }
        let path = self.paths.entry((r, s)).or_insert_with(|| self.roles.path(r, s));
        let (mut so_far, mut below) = (None, r);
        for &(above, axiom) in path.iter() {
            let step = self.climbs.entry((r, above, c)).or_insert_with(|| {
                let new_leaf = || self.builder.role_axiom(axiom, &[below], above, c);
                let leaf = *self.leaves.entry((axiom, below, c)).or_insert_with(new_leaf);
                let on = Formula::Is(self.builder.terms.some(below, c));
                so_far.map_or(leaf, |step| self.builder.cut(step, on, leaf))
            });
            (so_far, below) = (Some(*step), above);
        }
        so_far.expect("the two roles differ")
    }

    /// Replaces `∃r.c` on the right by `∃s.c`, where `s` is `r` or above it.
    pub fn raise(&mut self, step: StepId, subject: Option<IndividualId>, [r, s]: [RoleId; 2], c: ConceptId) -> StepId {
        let on = Formula::new(subject, self.builder.terms.some(r, c));
        if r == s || !self.builder.has(step, Side::Right, on) {
            return step;
        }
        let lemma = self.climb(r, s, c);
        let lemma = subject.map_or(lemma, |a| self.builder.instantiate(lemma, a));
        self.builder.cut(step, on, lemma)
    }
}
