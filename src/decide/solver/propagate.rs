//! Unit propagation, with two watched literals to a long clause.

use super::literal::Lit;
use super::log::Fact;
use super::{Solver, Watch};

/// What becomes of a watch on a long clause.
enum Visit {
    /// It stays, with this literal to spare the next visit.
    Stay(Lit),
    Leave,
    Conflict(Fact),
}

impl<G> Solver<G> {
    /// Draws the consequences of the trail, and gives a clause that has become false if one does.
    pub(super) fn propagate(&mut self) -> Option<Fact> {
        let mut conflict = None;
        while conflict.is_none() && self.propagated < self.trail.len() {
            let lit = self.trail[self.propagated];
            self.propagated += 1;
            self.ticks += 1;
            if self.watches[lit.index()].is_empty() {
                continue;
            }
            let mut list = std::mem::take(&mut self.watches[lit.index()]);
            let watches = &mut list[..];
            let (mut read, mut kept) = (0, 0);
            while conflict.is_none() && read < watches.len() {
                let mut watch = watches[read];
                read += 1;
                match watch {
                    Watch::Implies(other, fact) | Watch::Tolerates(other, fact) if self.is_true(!other) => {
                        conflict = Some(fact);
                    }
                    Watch::Implies(other, fact) if !self.is_true(other) => self.assign(other, fact),
                    Watch::Clause(other, start) if !self.is_true(other) => match self.visit(start, !lit) {
                        Visit::Stay(other) => watch = Watch::Clause(other, start),
                        Visit::Leave => continue,
                        Visit::Conflict(fact) => conflict = Some(fact),
                    },
                    Watch::Opens(choice) => self.agenda.push(choice),
                    _ => {}
                }
                watches[kept] = watch;
                kept += 1;
            }
            self.ticks += read as u64;
            if kept < read {
                list.drain(kept..read);
            }
            self.watches[lit.index()] = list;
        }
        conflict
    }

    /// Looks at a long clause in which a watched literal has become false.
    #[inline]
    fn visit(&mut self, start: u32, fallen: Lit) -> Visit {
        let at = start as usize;
        let (length, fact) = (self.pool[at] as usize, Fact(self.pool[at + 1]));
        if length == 0 {
            return Visit::Leave;
        }
        let slots = &mut self.pool[at + 2..at + 2 + length];
        let lit = |slot: u32| Lit(slot >> 1);
        if lit(slots[0]) == fallen {
            slots.swap(0, 1);
        }
        let (other, is_guard) = (lit(slots[0]), slots[0] & 1 == 1);
        if self.truth[other.index()] {
            return Visit::Stay(other);
        }
        if let Some(found) = slots[2..].iter().position(|&slot| !self.truth[(!lit(slot)).index()]) {
            slots.swap(1, found + 2);
            self.watches[(!lit(slots[1])).index()].push(Watch::Clause(other, start));
            return Visit::Leave;
        }
        if self.is_true(!other) {
            return Visit::Conflict(fact);
        }
        if !is_guard {
            self.assign(other, fact);
        }
        Visit::Stay(other)
    }
}
