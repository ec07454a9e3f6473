//! Limits on the work that a certificate can ask of the kernel.
//!
//! A small model and a small table of concepts can multiply into a great deal of evaluation. The limits count
//! operations, not time, so that every machine gives the same verdict.

use crate::flaw::Flaw;

/// The most memberships that the extensions of one model may hold together. Each takes four bytes.
const MAX_MEMBERSHIPS: usize = 160_000_000;

/// The most elements, edges and terms that one check may visit. A visit that costs more than a look-up counts as several.
const MAX_VISITS: usize = 1_000_000_000;

/// What is left of the work that one check may do.
#[derive(Debug)]
pub(crate) struct Allowance {
    visits: usize,
    memberships: usize,
}

impl Allowance {
    pub(crate) fn new() -> Self {
        Self { visits: MAX_VISITS, memberships: MAX_MEMBERSHIPS }
    }

    /// Once this has failed, nothing is left.
    pub(crate) fn spend(&mut self, visits: usize) -> Result<(), Flaw> {
        let left = self.visits.checked_sub(visits);
        self.visits = left.unwrap_or(0);
        left.map(drop).ok_or(Flaw::TooLarge("more than 1,000,000,000 operations"))
    }

    pub(crate) fn spent(&self) -> usize {
        MAX_VISITS - self.visits
    }

    /// Pays for memory that is kept as long as the current model is, in units of four bytes.
    pub(crate) fn keep(&mut self, memberships: usize) -> Result<(), Flaw> {
        let left = self.memberships.checked_sub(memberships);
        self.memberships = left.ok_or(Flaw::TooLarge("more than 160,000,000 memberships"))?;
        Ok(())
    }

    /// Takes back what was kept for the last model.
    pub(crate) fn release(&mut self) {
        self.memberships = MAX_MEMBERSHIPS;
    }

    /// Pays for this many searches in a sorted list of this length. Sorting a list counts as a search for each entry.
    pub(crate) fn search(&mut self, times: usize, length: usize) -> Result<(), Flaw> {
        self.spend(times.saturating_mul(1 + length.max(1).ilog2() as usize / 3))
    }
}
