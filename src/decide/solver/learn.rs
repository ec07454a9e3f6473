//! Conflict analysis. Each learnt clause goes into the log with the resolutions that made it.

use super::literal::Lit;
use super::log::Fact;
use super::{Part, Solver};

/// How much more the next conflict counts than this one.
const GROWTH: f32 = 1.0 / 0.95;

/// The buffers of an analysis, and what lasts from one to the next.
#[derive(Clone, Debug)]
pub(super) struct Analysis {
    pub seen: Vec<bool>,
    clause: Vec<Lit>,
    links: Vec<(Lit, Fact)>,
    bump: f32,
    /// How many long learnt clauses may be kept.
    room: usize,
}

impl Analysis {
    pub fn new() -> Self {
        Self { seen: Vec::new(), clause: Vec::new(), links: Vec::new(), bump: 1.0, room: 4000 }
    }
}

impl<G> Solver<G> {
    /// From a conflict that rests on no choice, derives a clause that denies some of the assumptions.
    pub(super) fn refute(&mut self, conflict: Fact) -> Fact {
        self.resolve(conflict, false);
        self.analysis.clause.iter().for_each(|lit| self.analysis.seen[lit.variable()] = false);
        let core = self.log.resolved(&self.analysis.clause, conflict, &self.analysis.links);
        if !self.analysis.links.is_empty() || self.analysis.clause.len() < 2 {
            self.forgettable(self.analysis.clause.len(), |solver| solver.remember(core));
        }
        core
    }

    /// From a conflict that rests on a choice, learns a clause, goes back to where it is unit, and asserts it.
    pub(super) fn learn(&mut self, conflict: Fact) {
        self.resolve(conflict, true);
        self.minimise();
        let (variables, Analysis { clause, links, .. }) = (&self.variables, &mut self.analysis);
        let level = |lit: Lit| variables[lit.variable()].level as usize;
        clause.sort_by_key(|&lit| std::cmp::Reverse(level(lit)));
        let back = clause.get(1).map_or(usize::from(self.frozen), |&lit| level(lit));
        let spanned = clause.chunk_by(|&a, &b| level(a) == level(b)).count();
        let fact = self.log.resolved(clause, conflict, links);
        let lits: Vec<(Lit, Part)> = clause.iter().map(|&lit| (lit, Part::EagerGuard)).collect();
        self.backtrack(back);
        if back > 0 {
            self.forgettable(spanned, |solver| solver.watch(fact, &lits));
        }
        self.assign(lits[0].0, fact);
        self.analysis.bump *= GROWTH;
        if self.analysis.bump > 1e30 {
            self.variables.iter_mut().for_each(|variable| variable.activity *= 1e-30);
            self.analysis.bump *= 1e-30;
        }
    }

    /// Resolves away the literals of the current level that have a reason, or all but one if `to_one`.
    /// The variables of the clause that is left stay marked as seen.
    fn resolve(&mut self, conflict: Fact, to_one: bool) {
        let Analysis { seen, clause, links, bump, .. } = &mut self.analysis;
        clause.clear();
        links.clear();
        let (level, mut pending) = (self.marks.len() as u32, 0);
        let mut trail = self.trail.iter().rev();
        let (mut fact, mut pivot) = (conflict, None);
        loop {
            for &lit in self.log.lits(fact).iter().filter(|&&lit| Some(lit) != pivot) {
                let variable = &mut self.variables[lit.variable()];
                self.ticks += 1;
                if variable.level > 0 && !std::mem::replace(&mut seen[lit.variable()], true) {
                    variable.activity += *bump;
                    if variable.level == level { pending += 1 } else { clause.push(lit) }
                }
            }
            loop {
                if pending == 0 {
                    return;
                }
                let lit = *trail.find(|lit| seen[lit.variable()]).expect("a pending literal is on the trail");
                pending -= 1;
                fact = self.variables[lit.variable()].reason;
                if fact == Fact::NONE || (to_one && pending == 0) {
                    clause.push(!lit);
                } else {
                    (seen[lit.variable()], pivot) = (false, Some(lit));
                    links.push((lit, fact));
                    break;
                }
            }
        }
    }

    /// Drops each literal, but the last, whose reason adds nothing to the clause.
    fn minimise(&mut self) {
        let Analysis { seen, clause, links, .. } = &mut self.analysis;
        let (first, last) = (links.len(), clause[clause.len() - 1]);
        clause.retain(|&lit| {
            let reason = self.variables[lit.variable()].reason;
            let known = |other: &Lit| seen[other.variable()] || self.variables[other.variable()].level == 0;
            let redundant = lit != last && reason != Fact::NONE && self.log.lits(reason).iter().all(known);
            links.extend(redundant.then_some((!lit, reason)));
            !redundant
        });
        links[first..].sort_by_key(|(lit, _)| std::cmp::Reverse(self.variables[lit.variable()].position));
        clause.iter().chain(links[first..].iter().map(|(lit, _)| lit)).for_each(|lit| seen[lit.variable()] = false);
    }

    /// Runs `add`, and notes the long clause that it adds, if any, as one to forget when room is short.
    fn forgettable(&mut self, spanned: usize, add: impl FnOnce(&mut Self)) {
        if self.learnt.len() > self.analysis.room {
            self.learnt.sort_unstable_by_key(|&(spanned, start)| (spanned, std::cmp::Reverse(start)));
            self.learnt.drain(self.analysis.room / 2..).for_each(|(_, start)| self.pool[start as usize] = 0);
            self.analysis.room += 300;
        }
        let start = self.pool.len();
        add(self);
        self.learnt.extend((self.pool.len() > start).then_some((spanned as u32, start as u32)));
    }
}
