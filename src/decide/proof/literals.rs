//! The propositional lemmas: clauses that take conjunctions and disjunctions apart, and put them together.

use alcert_checker::data::Formula::Is;
use alcert_checker::data::{AxiomId, Concept, ConceptId, Side, StepId};

use super::{Proved, Prover};
use crate::budget::deep;
use crate::certificate::build::opposite;
use crate::decide::normalise::{Given, Shape, complement};
use crate::decide::solver::Lit;

impl Prover<'_> {
    pub(super) fn axiom(&mut self, id: AxiomId, c: ConceptId, d: ConceptId) -> StepId {
        let leaf = self.lemmas.builder.axiom(id, c, d);
        let step = self.lemmas.open(leaf, Side::Left, Is(c));
        self.lemmas.open(step, Side::Right, Is(d))
    }

    /// The rule for `on` over the axioms `C ⊢ C` of these parts, opened in them.
    pub(super) fn split(&mut self, side: Side, on: ConceptId, parts: &[ConceptId]) -> StepId {
        let premises = Vec::from_iter(parts.iter().map(|&part| self.lemmas.builder.same(Is(part))));
        let step = self.lemmas.builder.reduce(side, Is(on), &premises);
        parts.iter().fold(step, |step, &part| self.lemmas.open(step, opposite(side), Is(part)))
    }

    /// The clause of a disjunction's negation and its two parts.
    pub(super) fn cases(&mut self, either: Lit) -> StepId {
        if let Some(&known) = self.cases.get(&either) {
            return known;
        }
        let parts = Vec::from_iter(self.lemmas.builder.terms[either.concept()].parts());
        let step = self.split((!either).side(), either.concept(), &parts);
        self.cases.insert(either, step);
        step
    }

    /// The clause of a conjunction's negation and one of its parts.
    pub(super) fn part(&mut self, both: Lit, part: Lit) -> StepId {
        let mut parts = self.lemmas.builder.terms[both.concept()].parts();
        let written = parts.find(|&c| self.lit(c).signed(both.is_positive()) == part);
        self.split((!both).side(), both.concept(), written.as_slice())
    }

    /// Takes apart each disjunction of a clause, wholes before parts.
    pub(super) fn flatten(&mut self, mut step: StepId) -> Proved {
        let shapes = &self.theory.shapes;
        let is_either = |lit: &Lit| matches!(shapes.shape(*lit), Shape::Either(..));
        while let Some(either) = self.lits::<Given>(step).into_iter().filter(is_either).max() {
            step = self.resolve::<Given>(step, !either, |prover| Ok(prover.cases(either)))?;
        }
        Ok(step)
    }

    /// The literal of a concept, which may be one that the search never saw.
    pub(super) fn lit(&mut self, mut concept: ConceptId) -> Lit {
        let (terms, mut positive) = (&mut self.lemmas.builder.terms, true);
        while let Concept::Not(inner) = terms[concept] {
            (concept, positive) = (inner, !positive);
        }
        let Concept::All(role, filler) = terms[concept] else { return Lit::of(concept).signed(positive) };
        let filler = complement(terms, filler);
        Lit::of(terms.some(role, filler)).signed(!positive)
    }

    /// The two parts of a literal that is a conjunction.
    pub(super) fn both(&mut self, lit: Lit) -> Option<[Lit; 2]> {
        match (self.lemmas.builder.terms[lit.concept()], lit.is_positive()) {
            (Concept::And(a, b), true) | (Concept::Or(a, b), false) => {
                Some([a, b].map(|part| self.lit(part).signed(lit.is_positive())))
            }
            _ => None,
        }
    }

    /// Whether the literal is `⊤` or the denial of `⊥`.
    pub(super) fn is_truth(&self, lit: Lit) -> bool {
        self.lemmas.builder.terms[lit.concept()] == if lit.is_positive() { Concept::Top } else { Concept::Bottom }
    }

    /// The literals that are left when all conjunctions are taken apart, without `⊤`.
    pub(super) fn conjuncts(&mut self, lit: Lit) -> Vec<Lit> {
        if lit.variable() < self.theory.shapes.len() {
            return self.theory.shapes.conjuncts(lit);
        }
        match self.both(lit) {
            Some(parts) => parts.into_iter().flat_map(|part| deep(|| self.conjuncts(part))).collect(),
            None => vec![lit],
        }
    }

    /// Removes the negation of an anonymous literal from a step that has it, with a lemma that has the literal.
    pub(super) fn replace(&mut self, step: StepId, lit: Lit, lemma: impl FnOnce(&mut Self) -> StepId) -> StepId {
        let (side, on) = ((!lit).side(), Is(lit.concept()));
        if !self.lemmas.builder.has(step, side, on) {
            return step;
        }
        let lemma = lemma(self);
        self.lemmas.cut(step, side, on, lemma)
    }

    /// The clause that takes the conjuncts of a literal to the literal.
    pub(super) fn assemble(&mut self, lit: Lit) -> StepId {
        let Some(parts) = self.both(lit) else {
            return match self.is_truth(lit) {
                true => self.lemmas.builder.constant(lit.side(), None),
                false => self.lemmas.builder.same(Is(lit.concept())),
            };
        };
        let step = self.cases(!lit);
        parts.into_iter().fold(step, |step, part| self.scatter(step, part))
    }

    /// Makes a step that assumes a literal assume its conjuncts instead.
    pub(super) fn scatter(&mut self, step: StepId, lit: Lit) -> StepId {
        match self.both(lit).is_some() || self.is_truth(lit) {
            true => self.replace(step, lit, |prover| deep(|| prover.assemble(lit))),
            false => step,
        }
    }

    /// Makes a step that assumes conjuncts of a literal assume the literal instead.
    pub(super) fn gather(&mut self, mut step: StepId, lit: Lit) -> StepId {
        for part in self.both(lit).into_iter().flatten() {
            step = deep(|| self.gather(step, part));
            step = self.replace(step, part, |prover| prover.part(lit, part));
        }
        step
    }

    /// Makes a step that assumes conjuncts of these concepts have the concepts themselves on its left.
    pub(super) fn assuming(&mut self, step: StepId, concepts: &[ConceptId]) -> StepId {
        let step = concepts.iter().fold(step, |step, &concept| {
            let lit = self.lit(concept);
            self.gather(step, lit)
        });
        concepts.iter().fold(step, |step, &concept| self.lemmas.close(step, Side::Left, Is(concept)))
    }

    /// `left ⊢ right`, where each conjunct of `right` is a conjunct of one of `left`.
    pub(super) fn contained(&mut self, left: &[ConceptId], right: ConceptId) -> StepId {
        let goal = self.lit(right);
        let step = self.assemble(goal);
        let step = self.assuming(step, left);
        self.lemmas.close(step, Side::Right, Is(right))
    }
}
