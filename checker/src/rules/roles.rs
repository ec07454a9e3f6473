//! The leaves that cite a role axiom. Each may read its axiom mirrored: `r ∘ s ⊑ t` says `s⁻ ∘ r⁻ ⊑ t⁻` too.

use super::{Rules, Verdict};
use crate::certificate::Step;
use crate::flaw::{Flaw, require};
use crate::form::count;
use crate::role::RoleId;
use crate::terms::Concept::{Some as Exists, Via};
use crate::terms::{Axiom, AxiomId, ConceptId};

impl Rules<'_> {
    /// `∃r₁.…∃rₙ.C ⊢ ∃s.C`, given `r₁ ∘ … ∘ rₙ ⊑ s`, or `r₁ ≡ s` either way round. If n ≥ 2, C is plain.
    pub(super) fn role_axiom(&mut self, step: &Step, id: AxiomId) -> Verdict {
        let fits = self.some_inclusion(step, id, |rules, chain, s| {
            rules.chain_filler(step, chain, s).is_some_and(|c| chain.len() == 1 || rules.terms.is_plain(c))
        })?;
        require(fits, || self.wrong_axiom(id, "a role axiom r₁ ∘ … ∘ rₙ ⊑ s, for the sequent ∃r₁.…∃rₙ.C ⊢ ∃s.C"))
    }

    /// `via r ⊢ via s`, given `r ⊑ s`, or `r ≡ s` either way round.
    pub(super) fn sub_via(&mut self, step: &Step, id: AxiomId) -> Verdict {
        let fits = self.some_inclusion(step, id, |rules, chain, s| {
            let stated = rules.one(&step.left).zip(rules.one(&step.right));
            chain.len() == 1 && stated.map(|(c, d)| (rules.terms[c], rules.terms[d])) == Some((Via(chain[0]), Via(s)))
        })?;
        require(fits, || self.wrong_axiom(id, "a role axiom r ⊑ s, for the sequent via r ⊢ via s"))
    }

    /// `via r, via s ⊢`, given that the roles are disjoint.
    pub(super) fn apart(&mut self, step: &Step, id: AxiomId) -> Verdict {
        let states = |r, s| self.two(&step.left).any(|(c, d)| (self.terms[c], self.terms[d]) == (Via(r), Via(s)));
        let fits =
            matches!(*self.cited(id), Axiom::DisjointRoles(r, s) if states(r, s) || states(r.inverse(), s.inverse()));
        let fits = fits && step.right.is_empty() && step.from.is_empty();
        require(fits, || self.wrong_axiom(id, "the disjointness of r and s, for the leaf via r, via s ⊢"))
    }

    /// `⊢ ∀r.via r`
    pub(super) fn along(&self, step: &Step) -> Option<bool> {
        let (r, via) = self.all(self.one(&step.right)?)?;
        Some(step.left.is_empty() && self.terms[via] == Via(r))
    }

    /// Whether the step is a leaf, and one of the inclusions that the axiom states, or its mirror, passes the test.
    fn some_inclusion(
        &mut self,
        step: &Step,
        id: AxiomId,
        test: impl Fn(&Self, &[RoleId], RoleId) -> bool,
    ) -> Result<bool, Flaw> {
        count("premises", 0, step.from.len())?;
        let stated: &[(&[RoleId], RoleId)] = match self.cited(id) {
            Axiom::SubRole(chain, s) => &[(chain, *s)],
            Axiom::EquivRoles(r, s) => &[(&[*r], *s), (&[*s], *r)],
            _ => &[],
        };
        self.allowance.spend(8 * stated.first().map_or(0, |(chain, _)| chain.len()))?;
        if stated.iter().any(|&(chain, s)| test(self, chain, s)) {
            return Ok(true);
        }
        self.used.inverses = true;
        let mirror = |chain: &[RoleId]| Vec::from_iter(chain.iter().rev().map(|r| r.inverse()));
        Ok(stated.iter().any(|&(chain, s)| test(self, &mirror(chain), s.inverse())))
    }

    /// `C`, if the step's sequent is `∃r₁.…∃rₙ.C ⊢ ∃s.C`.
    pub(crate) fn chain_filler(&self, step: &Step, chain: &[RoleId], s: RoleId) -> Option<ConceptId> {
        let under = |c: ConceptId, role: &RoleId| match self.terms[c] {
            Exists(r, filler) if r == *role => Some(filler),
            _ => None,
        };
        let filler = chain.iter().try_fold(self.one(&step.left)?, under)?;
        (under(self.one(&step.right)?, &s)? == filler).then_some(filler)
    }
}
