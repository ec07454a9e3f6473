//! The rules for assertions about individuals.

use super::{Rules, Verdict};
use crate::certificate::{Formula, Step};
use crate::flaw::{Flaw, Side};
use crate::form::count;
use crate::role::RoleId;
use crate::terms::{Axiom, AxiomId, IndividualId};

impl Rules<'_> {
    /// `⊢ a:C`, given `a : C`.
    pub(super) fn assertion(&mut self, step: &Step, id: AxiomId) -> Verdict {
        let Axiom::Member(a, c) = *self.cited(id) else { return Err(self.wrong_axiom(id, "an assertion a : C")) };
        self.leaf(step, &[], Formula::At(a, c))
    }

    /// ```text
    ///   X ⊢ Y
    /// ───────── where a formula that has a named subject keeps it
    /// a:X ⊢ a:Y
    /// ```
    pub(super) fn instantiate(&mut self, step: &Step, a: IndividualId) -> Verdict {
        count("premises", 1, step.from.len())?;
        let premise = self.premise(step, 0)?;
        self.used.nominals |= premise.left.iter().chain(&premise.right).any(|formula| formula.subject().is_some());
        let at_a = |formula: &Formula| Formula::At(formula.subject().unwrap_or(a), formula.concept());
        self.need(premise.left.iter().map(at_a), premise.right.iter().map(at_a));
        self.compare(step, |needed| Flaw::Conclusion { needed })
    }

    /// An edge rule: `part` passes from the subject of `on` to the far end of an asserted edge. `r(a, b)` is `r⁻(b, a)` too.
    pub(super) fn pass(
        &mut self,
        step: &Step,
        on: Formula,
        side: Side,
        id: AxiomId,
        role: RoleId,
        part: Formula,
    ) -> Verdict {
        let far_end = match *self.cited(id) {
            Axiom::Related(r, a, b) if r == role && on.subject() == Some(a) => b,
            Axiom::Related(r, a, b) if r.inverse() == role && on.subject() == Some(b) => {
                self.used.inverses = true;
                a
            }
            _ => {
                return Err(
                    self.wrong_axiom(id, "an assertion r(a, b) with the role and subject of the principal formula")
                );
            }
        };
        self.replace(step, on, side, &[&[Formula::At(far_end, part.concept())]])
    }
}
