//! Joins the steps that were built apart, over one vocabulary.

use alcert_checker::data::{ConceptId, Handles, RangeId, StepId, Table};
use rayon::prelude::*;

use super::build::Builder;

impl Builder {
    /// Adds the steps of another builder, which has the same names and whose first `shared` concepts are this one's.
    /// Gives the first new row.
    pub fn append(&mut self, other: Self, shared: usize) -> StepId {
        let (theirs, first) = (other.terms.vocabulary, self.steps.len());
        // Searches make the same fresh names in the same order, and each proof discharges those that it uses.
        let individuals = &mut self.terms.vocabulary.individuals;
        individuals.extend(theirs.individuals.into_iter().skip(individuals.len()));
        let ranges: Vec<RangeId> = theirs.ranges.into_iter().map(|range| self.terms.range(range)).collect();
        let mut concepts: Vec<ConceptId> = Vec::with_capacity(theirs.concepts.len() - shared);
        let row = |concepts: &[ConceptId], table, row: usize| match table {
            Table::Concept if row >= shared => concepts[row - shared].index(),
            Table::Range => ranges[row].index(),
            Table::Step => first + row,
            _ => row,
        };
        for mut concept in theirs.concepts.into_iter().skip(shared) {
            concept.rename(&mut |table, old| row(&concepts, table, old));
            concepts.push(self.terms.intern(concept));
        }
        let mut steps = other.steps;
        steps.par_iter_mut().for_each(|step| step.rename(&mut |table, old| row(&concepts, table, old)));
        self.steps.append(&mut steps);
        StepId::new(first)
    }
}
