//! The search: assume, propagate, choose, learn.

use super::literal::Lit;
use super::log::{Fact, Why};
use super::{Mark, Solver};
use crate::budget::{Budget, Stop};

/// After this many conflicts in one search, choices follow activity and no longer the order of the agenda.
const EASY: u64 = 50;

/// The conflicts between two restarts are this many times a term of Luby's sequence.
const RESTART: u64 = 100;

impl<G> Solver<G> {
    /// Finds an assignment in which the assumptions are true, and each wish is true or else false for a reason.
    /// If there is none, gives a clause that denies some of the assumptions.
    pub fn solve(&mut self, assumptions: &[Lit], wishes: &[Lit], budget: &Budget) -> Result<Option<Fact>, Stop> {
        self.backtrack(0);
        if self.contradiction.is_some() {
            return Ok(self.contradiction);
        }
        let (mut conflicts, mut restart, mut luby) = (0, RESTART, (1_u64, 1_u64));
        loop {
            budget.spend(std::mem::take(&mut self.ticks))?;
            match self.propagate() {
                Some(conflict) if self.marks.len() <= 1 => return Ok(Some(self.refute(conflict))),
                Some(conflict) => {
                    self.learn(conflict);
                    conflicts += 1;
                }
                None if self.marks.is_empty() => {
                    if let Some(core) = self.assume(assumptions) {
                        return Ok(Some(core));
                    }
                }
                None if conflicts >= restart => {
                    luby =
                        if luby.0 & luby.0.wrapping_neg() == luby.1 { (luby.0 + 1, 1) } else { (luby.0, 2 * luby.1) };
                    restart = conflicts + RESTART * luby.1;
                    self.backtrack(1);
                }
                None => {
                    let Some(lit) = self.choose(conflicts > EASY).or_else(|| self.wish(wishes)) else {
                        return Ok(None);
                    };
                    self.open_level();
                    self.assign(lit, Fact::NONE);
                }
            }
        }
    }

    fn open_level(&mut self) {
        self.marks.push(Mark { trail: self.trail.len(), agenda: self.agenda.len(), next: self.next });
    }

    /// Starts level 1. Gives a clause that denies some of the assumptions, if they clash at once.
    fn assume(&mut self, assumptions: &[Lit]) -> Option<Fact> {
        self.open_level();
        for &lit in assumptions {
            if self.is_constant(!lit) {
                return Some(self.unit(!lit));
            } else if self.is_true(!lit) {
                return Some(self.log.record(&[lit, !lit], Why::Middle));
            } else if !self.is_true(lit) {
                self.assign(lit, Fact::NONE);
            }
        }
        for row in 0..self.forced.len() {
            let (lit, fact) = self.forced[row];
            if self.is_true(!lit) {
                return Some(self.refute(fact));
            } else if !self.is_true(lit) {
                self.assign(lit, fact);
            }
        }
        None
    }

    /// An option of a choice that is still to be made.
    fn choose(&mut self, by_activity: bool) -> Option<Lit> {
        let from = self.next;
        while self.options(*self.agenda.get(self.next)?).is_empty() {
            self.next += 1;
        }
        let end = if by_activity { self.agenda.len() } else { self.next + 1 };
        self.ticks += (end - from) as u64;
        let options = self.agenda[self.next..end].iter().flat_map(|&choice| self.options(choice));
        let merit = |lit: Lit| match (self.banned[lit.index()], by_activity) {
            (true, _) => -1.0,
            (false, true) => self.variables[lit.variable()].activity,
            (false, false) => 0.0,
        };
        let open = options.copied().filter(|&lit| !self.is_true(!lit));
        open.reduce(|best, lit| if merit(lit) > merit(best) { lit } else { best })
    }

    /// The options of a choice, or none if it asks for nothing.
    fn options(&self, choice: u32) -> &[Lit] {
        let choice = &self.choices[choice as usize];
        let made = choice.options.iter().any(|&lit| self.is_true(lit));
        if !made && choice.guards.iter().all(|&guard| self.is_true(!guard)) { &choice.options } else { &[] }
    }

    fn wish(&mut self, wishes: &[Lit]) -> Option<Lit> {
        self.granted += wishes[self.granted..].iter().position(|&lit| !self.is_true(lit) && !self.is_true(!lit))?;
        Some(wishes[self.granted])
    }
}
