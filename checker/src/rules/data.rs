//! The leaves for data ranges. Where `values` cannot tell, they reject.

use super::{Rules, Verdict};
use crate::certificate::Step;
use crate::flaw::{Flaw, demand};
use crate::form::count;
use crate::sorts::Meaning;
use crate::terms::Concept::Data;
use crate::values::Values;

impl Rules<'_> {
    /// `X ⊢ Y`, for data ranges such that no value is in all of X and none of Y.
    pub(super) fn values(&mut self, step: &Step) -> Verdict {
        count("premises", 0, step.from.len())?;
        let mut sets = Vec::new();
        for (position, formula) in step.left.iter().chain(&step.right).enumerate() {
            let set = self.ranges.of(self.terms, formula.concept(), &mut self.allowance)?;
            sets.push(if position < step.left.len() { set.clone() } else { set.not() });
        }
        demand(
            Values::all_of(sets).size(&mut self.allowance)? == Some(0),
            "data ranges such that no value is in all on the left and none on the right",
        )
    }

    /// `≥n r.R ⊢`, for a data range of fewer than n values.
    pub(super) fn size(&mut self, step: &Step) -> Verdict {
        count("premises", 0, step.from.len())?;
        let counted = self.one(&step.left).and_then(|c| self.at_least(c)).filter(|_| step.right.is_empty());
        let (n, _, range) = counted.ok_or(Flaw::Leaf { needed: "≥n r.R ⊢" })?;
        let size = match self.terms[range] {
            Data(row) if matches!(self.terms.meanings[row.index()], Meaning::Any) => Some(1),
            _ => self.ranges.of(self.terms, range, &mut self.allowance)?.size(&mut self.allowance)?,
        };
        demand(size.is_some_and(|size| size < n), "a data range of fewer values than the number")
    }
}
