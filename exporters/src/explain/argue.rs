//! Puts the clauses of a proof in the order in which a person would argue.
//!
//! The argument goes forwards from what is given. Where that is not enough it prefers, in this order: cases that each
//! end at once, reading axioms backwards, proving a conjunction part by part, a denial that is absurd at once, a few
//! nested cases, and a longer proof by contradiction. An assumption that goes unused is dropped with its whole split.
//!
//! The clauses imply the goal, so this always ends in an argument unless it passes a limit on its work or its size.

use rustc_hash::FxHashSet;

use super::clauses::Clause;
use super::derive::{Branch, Derivation, Entry, EntryId, Why};
use super::logic::{Fact, Logic};

/// How deep assumptions may nest.
const MAX_DEPTH: usize = 7;
/// How deep cases may nest before a proof by contradiction is preferred.
const MAX_DIRECT: usize = 3;
/// How many splits are compared.
const MAX_CANDIDATES: usize = 24;

/// Inferences, of which those that `result` rests on make up an argument.
pub(super) struct Argument {
    pub clauses: Vec<Clause>,
    pub entries: Vec<Entry>,
    pub result: EntryId,
}

/// Argues from all of `given` to one of `goal`, or to a contradiction. Adds the work that it did to `work`.
pub(super) fn argue(
    logic: &Logic,
    clauses: Vec<Clause>,
    given: &[Fact],
    goal: &[Fact],
    work: &mut usize,
) -> Option<Argument> {
    let state = Derivation::new(logic, &clauses, given, goal);
    let mut search = Search { limit: 100_000 + 60 * state.work, splits: 60 + clauses.len(), state };
    let result = search.solve(goal, 0, None);
    *work += search.state.work;
    let entries = search.state.entries;
    Some(Argument { result: result?, clauses, entries })
}

/// Alternatives of which one holds, and the reason for that.
struct Split {
    cases: Vec<Fact>,
    reason: Option<(Why, Vec<EntryId>)>,
}

struct Search<'a> {
    state: Derivation<'a>,
    limit: usize,
    /// How many more splits may be made.
    splits: usize,
}

impl Search<'_> {
    /// With `direct`, cases may nest that much deeper, and no long proof by contradiction is tried.
    fn solve(&mut self, goal: &[Fact], depth: usize, direct: Option<usize>) -> Option<EntryId> {
        let stuck = depth >= MAX_DEPTH || self.state.work > self.limit || direct == Some(0);
        let mut best = None;
        for thorough in [false, true] {
            if let Some(result) = self.state.propagate(goal, thorough) {
                return Some(result);
            }
            best = if stuck { None } else { self.best(goal, thorough) };
            if let Some((0, split)) = &best {
                return self.cases(split, goal, depth, Some(0));
            }
        }
        if stuck {
            return None;
        }
        if let [whole] = *goal
            && self.state.logic.is_conjunction(whole.literal)
        {
            return self.part_by_part(whole, depth, direct);
        }
        if goal.is_empty() {
            let split = best.or_else(|| self.excluded_middle(goal, true))?.1;
            return self.cases(&split, goal, depth, direct);
        }
        let logic = self.state.logic;
        let excludes = matches!(*goal, [it] if logic.is_disjunction(it.literal) && logic.conjuncts(!it.literal).iter().all(|part| part.positive()));
        if !excludes
            && let Some((0, split)) = self.excluded_middle(goal, false)
            && let Some(result) = self.cases(&split, goal, depth, Some(0))
            && let Why::Cases(_, branches) = &self.state.entries[result].why
            && branches.iter().all(|branch| !self.state.entries[branch.result].says.is_empty())
        {
            return Some(result);
        }
        let at_once = self.absurd(goal, depth, Some(0));
        let nested = Some(direct.unwrap_or(MAX_DIRECT) - 1);
        let short = at_once.or_else(|| self.cases(&best?.1, goal, depth, nested));
        if short.is_some() || direct.is_some() { short } else { self.absurd(goal, depth, None) }
    }

    fn part_by_part(&mut self, whole: Fact, depth: usize, direct: Option<usize>) -> Option<EntryId> {
        for part in self.state.logic.conjuncts(whole.literal) {
            let result = self.solve(&[whole.with(part)], depth, direct)?;
            if self.state.entries[result].says.is_empty() {
                return Some(result);
            }
            self.state.learn(whole.with(part), result);
        }
        self.state.propagate(&[whole], false)
    }

    /// Of the disjunctions known to hold, the one with the fewest cases that do not end at once, and that number.
    fn best(&mut self, goal: &[Fact], thorough: bool) -> Option<(usize, Split)> {
        let mut splits = Vec::new();
        let (logic, clauses) = (self.state.logic, self.state.clauses);
        for at in (0..self.state.trail.len()).rev() {
            let fact = self.state.trail[at];
            self.state.work += 1;
            if logic.is_disjunction(fact.literal) && splits.len() < MAX_CANDIDATES {
                let entry = self.state.known(fact)?;
                if matches!(self.state.entries[entry].why, Why::Whole) {
                    continue;
                }
                let parts = Vec::from_iter(logic.disjuncts(fact.literal).into_iter().map(|part| fact.with(part)));
                if let Some((cases, mut needs)) = self.state.open(&parts) {
                    needs.insert(0, entry);
                    splits.push(Split { cases, reason: Some((Why::Rest, needs)) });
                }
            }
        }
        for (index, clause) in clauses.iter().enumerate() {
            if let Some((cases, needs)) = self.state.open(&clause.facts)
                && !cases.iter().any(|case| clause.facts[..clause.conditions].contains(case))
                && splits.len() < 2 * MAX_CANDIDATES
            {
                splits.push(Split { cases, reason: Some((Why::Clause(index), needs)) });
            }
        }
        self.quickest(splits, goal, thorough)
    }

    fn quickest(&mut self, splits: Vec<Split>, goal: &[Fact], thorough: bool) -> Option<(usize, Split)> {
        let mut open =
            |split: &Split| split.cases.iter().filter(|&&case| !self.ends_at_once(case, goal, thorough)).count();
        splits.into_iter().map(|split| (open(&split), split)).min_by_key(|(open, split)| (*open, split.cases.len()))
    }

    fn ends_at_once(&mut self, case: Fact, goal: &[Fact], thorough: bool) -> bool {
        if self.state.work > self.limit {
            return false;
        }
        let (mark, entries) = (self.state.mark(), self.state.entries.len());
        self.state.infer(case, Why::Case, Vec::new());
        let ends = self.state.propagate(goal, thorough).is_some();
        self.state.undo(mark);
        self.state.entries.truncate(entries);
        ends
    }

    /// Likewise, a split on a condition of some clause: it holds or it does not.
    fn excluded_middle(&mut self, goal: &[Fact], thorough: bool) -> Option<(usize, Split)> {
        let clauses = self.state.clauses;
        let mut open = Vec::from_iter(clauses.iter().filter_map(|clause| Some(self.state.open(&clause.facts)?.0)));
        open.sort_by_key(Vec::len);
        let facts = open.iter().filter_map(|facts| facts.first()).map(|fact| fact.unsigned());
        let facts = facts.filter(|&fact| !goal.contains(&fact) && !goal.contains(&!fact)).take(MAX_CANDIDATES);
        self.quickest(facts.map(|fact| Split { cases: vec![fact, !fact], reason: None }).collect(), goal, thorough)
    }

    fn cases(&mut self, split: &Split, goal: &[Fact], depth: usize, direct: Option<usize>) -> Option<EntryId> {
        self.splits = self.splits.checked_sub(1)?;
        let on = split.reason.clone().map(|(why, needs)| match (why, &needs[..]) {
            (Why::Rest, &[whole]) => whole,
            (why, _) => self.state.push(split.cases.clone(), why, needs),
        });
        let (mut branches, mut needs, mut says) = (Vec::new(), Vec::new(), Vec::new());
        for &case in &split.cases {
            let mark = self.state.mark();
            let assumption = self.state.push(vec![case], Why::Case, Vec::new());
            self.state.learn(case, assumption);
            let result = self.solve(goal, depth + 1, direct);
            self.state.undo(mark);
            let branch = Branch { assumption, result: result? };
            if !self.outer_needs(branch, &mut needs) {
                return result;
            }
            says.extend_from_slice(&self.state.entries[branch.result].says);
            branches.push(branch);
        }
        needs.extend(on);
        let says = goal.iter().copied().filter(|fact| says.contains(fact)).collect();
        Some(self.state.push(says, Why::Cases(on, branches), needs))
    }

    fn absurd(&mut self, goal: &[Fact], depth: usize, direct: Option<usize>) -> Option<EntryId> {
        let mark = self.state.mark();
        let assumption = self.state.push(goal.to_vec(), Why::Denied, Vec::new());
        goal.iter().for_each(|&fact| self.state.infer(!fact, Why::Part, vec![assumption]));
        let result = self.solve(&[], depth + 1, direct);
        self.state.undo(mark);
        let (branch, mut needs) = (Branch { assumption, result: result? }, Vec::new());
        match self.outer_needs(branch, &mut needs) {
            true => Some(self.state.push(goal.to_vec(), Why::Absurd(branch), needs)),
            false => result,
        }
    }

    /// Adds what the branch takes from outside itself, and tells whether it uses its assumption.
    fn outer_needs(&mut self, branch: Branch, needs: &mut Vec<EntryId>) -> bool {
        let (mut pending, mut seen) = (vec![branch.result], FxHashSet::from_iter([branch.result]));
        while let Some(entry) = pending.pop() {
            self.state.work += 1;
            match entry < branch.assumption {
                true => needs.push(entry),
                false => pending.extend(self.state.entries[entry].needs.iter().filter(|&&need| seen.insert(need))),
            }
        }
        seen.contains(&branch.assumption)
    }
}

#[cfg(test)]
mod tests;
