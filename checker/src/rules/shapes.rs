//! Takes formulas apart, so that a leaf reads like its drawing. Each function gives `None` for any other shape.

use super::Rules;
use crate::certificate::Formula;
use crate::role::RoleId;
use crate::terms::{Concept, ConceptId, IndividualId};

impl Rules<'_> {
    /// `C`, if the side is just that, said of the anonymous subject.
    pub(crate) fn one(&self, side: &[Formula]) -> Option<ConceptId> {
        if let [Formula::Is(c)] = *side { Some(c) } else { None }
    }

    /// The ways to read the side as the anonymous `C, D`. The two may be the same.
    pub(super) fn two(&self, side: &[Formula]) -> impl Iterator<Item = (ConceptId, ConceptId)> + use<> {
        let pair = match *side {
            [Formula::Is(c)] => Some((c, c)),
            [Formula::Is(c), Formula::Is(d)] => Some((c, d)),
            _ => None,
        };
        pair.into_iter().flat_map(|(c, d)| [(c, d), (d, c)])
    }

    /// `¬C`
    pub(crate) fn negated(&self, concept: ConceptId) -> Option<ConceptId> {
        if let Concept::Not(c) = self.terms[concept] { Some(c) } else { None }
    }

    /// `C ⊓ D`
    pub(super) fn and(&self, concept: ConceptId) -> Option<(ConceptId, ConceptId)> {
        if let Concept::And(c, d) = self.terms[concept] { Some((c, d)) } else { None }
    }

    /// `C ⊔ D`
    pub(super) fn or(&self, concept: ConceptId) -> Option<(ConceptId, ConceptId)> {
        if let Concept::Or(c, d) = self.terms[concept] { Some((c, d)) } else { None }
    }

    /// `∃r.C`
    pub(super) fn some(&self, concept: ConceptId) -> Option<(RoleId, ConceptId)> {
        if let Concept::Some(r, c) = self.terms[concept] { Some((r, c)) } else { None }
    }

    /// `∀r.C`
    pub(crate) fn all(&self, concept: ConceptId) -> Option<(RoleId, ConceptId)> {
        if let Concept::All(r, c) = self.terms[concept] { Some((r, c)) } else { None }
    }

    /// `≥n r.C`, or `∃r.C` with 1 for n. The number is wide enough for sums.
    pub(super) fn at_least(&self, concept: ConceptId) -> Option<(u64, RoleId, ConceptId)> {
        self.terms[concept].counted().map(|(n, r, c)| (n.into(), r, c))
    }

    /// `{a}`
    pub(crate) fn nominal(&self, concept: ConceptId) -> Option<IndividualId> {
        if let Concept::One(a) = self.terms[concept] { Some(a) } else { None }
    }
}
