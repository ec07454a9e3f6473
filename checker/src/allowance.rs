//! Limits on the work that a certificate can ask of the kernel.
//!
//! A small model and a small table of concepts can multiply into a great deal of evaluation. The limits count
//! operations, not time, so that every machine gives the same verdict.

use crate::flaw::Flaw;

/// The most memberships that the extensions of one model may hold together. Each takes four bytes.
pub(crate) const MAX_MEMBERSHIPS: usize = 160_000_000;

/// The most elements, edges and terms that one check may visit. A visit that costs more than a look-up counts as several.
const MAX_VISITS: usize = 1_000_000_000;

/// What is left of the work that one check may do.
#[derive(Debug)]
pub(crate) struct Allowance(usize);

impl Allowance {
    pub(crate) fn new() -> Self {
        Self(MAX_VISITS)
    }

    pub(crate) fn spend(&mut self, visits: usize) -> Result<(), Flaw> {
        self.0 = self.0.checked_sub(visits).ok_or(Flaw::TooLarge("more than 1,000,000,000 operations"))?;
        Ok(())
    }

    /// Pays for this many searches in a sorted list of this length. Sorting a list counts as a search for each entry.
    pub(crate) fn search(&mut self, times: usize, length: usize) -> Result<(), Flaw> {
        self.spend(times.saturating_mul(1 + length.max(1).ilog2() as usize / 3))
    }
}
