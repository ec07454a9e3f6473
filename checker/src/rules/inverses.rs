//! The leaves for inverse roles.

use super::Rules;
use crate::certificate::Step;
use crate::flaw::Flaw;
use crate::terms::Concept::{And, Itself, Not, Via};
use crate::terms::ConceptId;

impl Rules<'_> {
    /// `C ⊢ ∀r.∃r⁻.C`, for a plain C.
    pub(super) fn go_back(&self, step: &Step) -> Option<bool> {
        let (c, (r, back)) = (self.one(&step.left)?, self.all(self.one(&step.right)?)?);
        Some(self.terms.is_plain(c) && self.some(back)? == (r.inverse(), c))
    }

    /// `C ⊢ ∀r.(¬E ⊔ ∃r⁻.(C ⊓ E⁻))`, for a plain C. E is `e₁ ⊓ (e₂ ⊓ …)`, of `via s`, `Self` and their negations, and E⁻ is
    /// the same with each s inverted.
    pub(super) fn turn(&mut self, step: &Step) -> Result<Option<bool>, Flaw> {
        let Some((mut edge, mut mirror)) = self.turned(step) else { return Ok(None) };
        while let (And(e, rest), And(f, others)) = (self.terms[edge], self.terms[mirror]) {
            self.allowance.spend(8)?;
            if !self.mirrors(e, f) {
                return Ok(None);
            }
            (edge, mirror) = (rest, others);
        }
        Ok(Some(self.mirrors(edge, mirror)))
    }

    /// What stands in the places of E and E⁻, if the rest is as drawn.
    fn turned(&self, step: &Step) -> Option<(ConceptId, ConceptId)> {
        let (c, (r, filler)) = (self.one(&step.left)?, self.all(self.one(&step.right)?)?);
        let (unless, back) = self.or(filler)?;
        let (inverse, both) = self.some(back)?;
        let (edge, (same, mirror)) = (self.negated(unless)?, self.and(both)?);
        (self.terms.is_plain(c) && (inverse, same) == (r.inverse(), c)).then_some((edge, mirror))
    }

    fn mirrors(&self, e: ConceptId, f: ConceptId) -> bool {
        let (e, f) = if let (Not(e), Not(f)) = (self.terms[e], self.terms[f]) { (e, f) } else { (e, f) };
        match (self.terms[e], self.terms[f]) {
            (Via(s), Via(inverse)) => inverse == s.inverse(),
            pair => pair == (Itself, Itself),
        }
    }

    /// `Self, via r ⊢ via r⁻`, for an object role.
    pub(super) fn loop_back(&self, step: &Step) -> Option<bool> {
        let Via(inverse) = self.terms[self.one(&step.right)?] else { return None };
        let fits = |(c, d)| (self.terms[c], self.terms[d]) == (Itself, Via(inverse.inverse()));
        Some(!inverse.is_data() && self.two(&step.left).any(fits))
    }
}
