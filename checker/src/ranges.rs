//! The set of values that a data range stands for, where `¬`, `⊓` and `⊔` combine the rows of the table.

use std::collections::{HashMap, HashSet};
use std::mem::discriminant;

use crate::allowance::Allowance;
use crate::flaw::{Flaw, demand};
use crate::sorts::{Meaning, Terms};
use crate::terms::{Concept, ConceptId, Vocabulary};
use crate::values::Values;

/// The operations that are counted for each row that goes into a set.
const ROW_COST: usize = 32;

/// The sets found so far, each with a bound on the number of rows that went into it.
#[derive(Default)]
pub(crate) struct Ranges(HashMap<ConceptId, (Values, usize)>);

impl Ranges {
    /// The values of a concept, which must be a data range without `via` and without an unknown value.
    pub(crate) fn of(&mut self, terms: &Terms<'_>, range: ConceptId, work: &mut Allowance) -> Result<&Values, Flaw> {
        demand(terms.is_value(range) && !terms.is_for_proofs(range), "data ranges whose values are known")?;
        let mut pending = Vec::new();
        while !self.0.contains_key(&range) {
            let next = pending.pop().unwrap_or(range);
            let parts = operands(terms, next, work)?;
            if parts.iter().any(|part| !self.0.contains_key(part)) {
                pending.push(next);
                pending.extend(parts.iter().filter(|part| !self.0.contains_key(part)));
                continue;
            }
            let rows = parts.iter().map(|part| self.0[part].1).sum::<usize>().max(1);
            work.search(ROW_COST * rows, parts.len())?;
            let sets = parts.iter().map(|part| &self.0[part].0);
            let set = match terms[next] {
                Concept::Not(c) => self.0[&c].0.not(),
                Concept::And(..) => Values::all_of(sets.cloned().collect()),
                Concept::Or(..) => Values::all_of(sets.map(Values::not).collect()).not(),
                Concept::Data(row) => match &terms.meanings[row.index()] {
                    Meaning::Set(set) => set.clone(),
                    Meaning::One(_) | Meaning::Any => Values::within(&terms.ranges[row.index()], work)?,
                },
                _ => unreachable!("a data range has no other parts"),
            };
            self.0.insert(next, (set, rows.min(terms.ranges.len())));
        }
        let (set, rows) = &self.0[&range];
        work.spend(ROW_COST * rows).map(|()| set)
    }
}

/// The parts of a concept, each once. Nested `⊓` or `⊔` count as one operator.
fn operands(v: &Vocabulary, whole: ConceptId, work: &mut Allowance) -> Result<Vec<ConceptId>, Flaw> {
    let (mut operands, mut seen, mut pending) = (Vec::new(), HashSet::new(), Vec::from_iter(v[whole].parts()));
    while let Some(part) = pending.pop() {
        work.spend(32)?;
        let nested =
            matches!(v[whole], Concept::And(..) | Concept::Or(..)) && discriminant(&v[whole]) == discriminant(&v[part]);
        match (seen.insert(part), nested) {
            (true, true) => pending.extend(v[part].parts()),
            (true, false) => operands.push(part),
            (false, _) => {}
        }
    }
    Ok(operands)
}
