//! Divides a large task into parts that are searched, and proved, side by side.
//!
//! Each part has its own copy of the reasoner, and gives its own models and proof steps. The division goes by the task
//! alone, so the result is the same with any number of threads. What two parts both need, each works out for itself.

use alcert_checker::data::{Axiom, Concept, Model, ModelId};
use rayon::prelude::*;

use super::reasoner::Reasoner;
use super::survey::Standing;
use super::{Entry, Run, Status, Task, hierarchy};
use crate::budget::{Budget, Stop};

/// How a task is divided.
#[derive(Clone, Copy, Debug)]
pub(in crate::decide) struct Division {
    /// The fewest classes, or claims, for which another part is made.
    pub least: usize,
    /// The most parts. Each takes the memory of the clauses again.
    pub most: usize,
    /// How many classes that are neighbours in the hierarchy go to one part together.
    pub block: usize,
}

/// Each part's model has all the individuals. So there are parts only if those are few, or few beside the classes.
const FEW_INDIVIDUALS: usize = 100;
const CLASSES_TO_AN_INDIVIDUAL: usize = 20;

/// What a part other than the first has found.
struct Found {
    reasoner: Reasoner,
    entries: std::vec::IntoIter<Entry>,
    standings: Vec<Standing>,
    models: Vec<Model>,
    outcome: Result<(), Stop>,
}

impl Run<'_> {
    /// Settles what it can of the entries and standings.
    pub(super) fn search(&mut self, division: Division) -> Result<(), Stop> {
        let terms = &self.reasoner.world.graph.theory.terms.vocabulary;
        let size = if self.task.complete { terms.classes.len() } else { self.entries.len().min(terms.classes.len()) };
        let is_divisible = terms.individuals.len() <= (size / CLASSES_TO_AN_INDIVIDUAL).max(FEW_INDIVIDUALS);
        let count = if is_divisible { (size / division.least).clamp(1, division.most) } else { 1 };
        let order = (self.task.complete || count > 1).then(|| hierarchy::stated_order(terms, self.task.axioms));
        let mut rows = vec![Vec::new(); count];
        self.owners = vec![0; terms.classes.len() + 1];
        for (position, class) in order.into_iter().flatten().enumerate() {
            self.owners[class] = position / division.block % count;
            rows[self.owners[class]].extend(self.task.complete.then_some(class));
        }
        let mut own = rows.remove(0);
        own.extend(self.standings.len() - self.survey.properties.len()..self.standings.len());
        if count == 1 { self.search_part(own) } else { self.search_parts(own, &rows) }
    }

    /// The part that settles a claim: that of the class on its left, or else the first.
    pub(super) fn owner(&self, claim: &Axiom) -> usize {
        let (Axiom::Sub(c, _) | Axiom::Equiv(c, _)) = *claim else { return 0 };
        let Concept::Class(class) = self.reasoner.world.graph.theory.terms[c] else { return 0 };
        if self.clash.is_some() { 0 } else { self.owners[class.index()] }
    }

    fn search_parts(&mut self, own: Vec<usize>, others: &[Vec<usize>]) -> Result<(), Stop> {
        let (mut shares, mut owners) = (Vec::from_iter((0..=others.len()).map(|_| Vec::new())), Vec::new());
        for entry in std::mem::take(&mut self.entries) {
            let part = self.owner(&entry.axiom);
            owners.push(part);
            shares[part].push(Entry { part, ..entry });
        }
        self.entries = shares.remove(0);
        let (task, settings) = (&Task { progress: &|_, _| {}, ..*self.task }, self.settings);
        let (reasoner, survey, standings, doubt) = (&self.reasoner, &self.survey, &self.standings, &self.doubt);
        let copy = |_| (reasoner.clone(), survey.clone(), standings.clone(), doubt.clone());
        let copies: Vec<_> = others.par_iter().map(copy).collect();
        let mut found = Vec::from_iter(others.iter().map(|_| None));
        let mut outcome = rayon::in_place_scope(|scope| {
            for (((copy, entries), rows), found) in copies.into_iter().zip(shares).zip(others).zip(&mut found) {
                let budget = self.budget.clone();
                scope.spawn(move |_| {
                    let (reasoner, survey, standings, doubt) = copy;
                    let mut run =
                        Run { entries, survey, standings, ..Run::bare(task, settings, &budget, reasoner, doubt) };
                    let outcome = run.search_part(rows.clone());
                    let Run { reasoner, entries, standings, models, .. } = run;
                    *found = Some(Found { reasoner, entries: entries.into_iter(), standings, models, outcome });
                });
            }
            self.search_part(own)
        });
        let mut entries = vec![std::mem::take(&mut self.entries).into_iter()];
        for (mut found, rows) in found.into_iter().flatten().zip(others) {
            self.adopt(&mut found, rows);
            outcome = outcome.and(found.outcome);
            entries.push(found.entries);
            self.others.push(found.reasoner);
        }
        self.entries = owners.into_iter().filter_map(|part| entries[part].next()).collect();
        // The proof that there is no model needs nothing of the other parts.
        if self.clash.is_some() { Ok(()) } else { outcome }
    }

    /// Takes over the models of another part, and its standings in these rows.
    fn adopt(&mut self, found: &mut Found, rows: &[usize]) {
        let first = self.models.len();
        let moved = |model: ModelId| ModelId::new(first + model.index());
        for &row in rows {
            std::mem::swap(&mut self.standings[row], &mut found.standings[row]);
            self.standings[row].witnesses.iter_mut().for_each(|witness| witness.0 = moved(witness.0));
        }
        for entry in found.entries.as_mut_slice() {
            if let Status::Refuted(model) = &mut entry.status {
                *model = moved(*model);
            }
        }
        let (terms, theirs) = (&mut self.reasoner.world.graph.theory.terms, &found.reasoner.world.graph.theory.terms);
        for value in found.models.iter_mut().flat_map(|model| &mut model.elements).flat_map(|x| &mut x.value) {
            *value = terms.range(theirs.vocabulary.ranges[value.index()].clone());
        }
        self.models.append(&mut found.models);
    }
}

/// Runs `work` on each item side by side, each time with a copy of the budget. The first item has the budget itself.
pub(super) fn side_by_side<T: Send, R: Send>(
    items: Vec<T>,
    budget: &Budget,
    work: impl Fn(T, &Budget) -> R + Sync,
) -> Vec<R> {
    let (mut results, work) = (Vec::from_iter(items.iter().map(|_| None)), &work);
    let mut jobs = items.into_iter().zip(&mut results);
    let first = jobs.next();
    let do_first = || first.into_iter().for_each(|(item, result)| *result = Some(work(item, budget)));
    if jobs.len() == 0 {
        do_first();
    } else {
        rayon::in_place_scope(|scope| {
            for (item, result) in jobs {
                let budget = budget.clone();
                scope.spawn(move |_| *result = Some(work(item, &budget)));
            }
            do_first();
        });
    }
    results.into_iter().flatten().collect()
}
