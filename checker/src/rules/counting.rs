//! The rules for counting. `≥1 r.C` is `∃r.C`, and the fillers may be of any sort.

use super::{Rules, Verdict, has};
use crate::certificate::{Formula, Step};
use crate::flaw::Side::{Left, Right};
use crate::flaw::demand;
use crate::role::RoleId;
use crate::terms::Concept::{And, Via};
use crate::terms::ConceptId;

impl Rules<'_> {
    /// ```text
    ///     X′, C ⊢ D, Y′
    /// ───────────────────── if m ≤ n, and C and D are both data ranges or neither
    /// X, ≥n r.C ⊢ ≥m r.D, Y
    /// ```
    pub(super) fn fewer(&mut self, step: &Step, on: Formula, target: ConceptId) -> Verdict {
        let (Some((n, r, c)), Some((m, s, d))) = (self.at_least(on.concept()), self.at_least(target)) else {
            return demand(false, "a principal formula ≥n r.C and a target ≥m r.D");
        };
        let alike = r == s && self.terms.is_value(c) == self.terms.is_value(d);
        demand(alike && m <= n, "a target ≥m r.D with the same role, a filler of the same sort, and m ≤ n")?;
        has(step, Right, on.with(target), None)?;
        self.descend(step, on, r, &[(Left, c), (Right, d)])
    }

    /// `≥n r.C, ≥m r.D ⊢ ≥(n+m) r.(C ⊔ D), ∃r.(C ⊓ D)`
    pub(super) fn add(&self, step: &Step, on: Formula) -> Option<bool> {
        let (sum, r, either) = self.at_least(on.concept())?;
        let (c, d) = self.or(either)?;
        let (_, shared) = self.two(&step.right).find(|&(first, _)| Formula::Is(first) == on)?;
        let (s, both) = self.some(shared)?;
        Some((s, self.terms[both]) == (r, And(c, d)) && self.total(&step.left, r, c, d)? == sum)
    }

    /// `≥(n+m−1) r.(C ⊔ D) ⊢ ≥n r.C, ≥m r.D`
    pub(super) fn split(&self, step: &Step) -> Option<bool> {
        let (sum, r, either) = self.at_least(self.one(&step.left)?)?;
        let (c, d) = self.or(either)?;
        Some(self.total(&step.right, r, c, d)? == sum + 1)
    }

    /// n + m, if the side is `≥n r.C, ≥m r.D`.
    fn total(&self, side: &[Formula], r: RoleId, c: ConceptId, d: ConceptId) -> Option<u64> {
        let number = |of, filler| self.at_least(of).filter(|&(_, s, e)| (s, e) == (r, filler)).map(|(n, ..)| n);
        self.two(side).find_map(|(first, second)| Some(number(first, c)? + number(second, d)?))
    }

    /// `≥n r.(via s ⊓ C) ⊢ ≥n s.C`, and `≥n r.C ⊢ ≥n U.C`.
    pub(super) fn switch(&self, step: &Step) -> Option<bool> {
        let ((n, _, filler), (m, s, c)) =
            (self.at_least(self.one(&step.left)?)?, self.at_least(self.one(&step.right)?)?);
        let by_s = self.and(filler).is_some_and(|(via, rest)| self.terms[via] == Via(s) && rest == c);
        Some(n == m && (by_s || (s, filler) == (RoleId::UNIVERSAL, c)))
    }
}
