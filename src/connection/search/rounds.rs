//! Iterative deepening: which start clauses to try next, and within what limits.
//!
//! The paper starts only from the query, which misses the proofs of an inconsistent ontology. So there are three sets
//! of start clauses: the query's conclusion, its premise, and the axioms. They take turns by the steps that they have
//! spent, and share their lemmata. Each widens just those limits that held its last round back. A round that runs
//! far past its turn is broken off, and begun again with more steps when its turn comes back.

use super::calculus::{Hits, Limits, Search};
use super::individuals::Individual;
use crate::budget::Stop;
use crate::connection::matrix::PartId;
use crate::connection::tree::Type;
use alcert_checker::data::IndividualId;

/// For each set of start clauses, the steps that it waits for the first set, and what its own steps weigh.
const TURNS: [(u64, u64); 3] = [(0, 1), (2_000, 2), (20_000, 8)];

/// How many ancestors may come to be needed to block a witness, beyond the nesting of restrictions in the problem.
const SPARE_REPEATS: u32 = 3;

struct Strategy {
    clauses: Vec<(PartId, Individual)>,
    limits: Limits,
    rounds: u32,
    /// By how much a limit grows. It doubles while rounds stay cheap, so a long chain takes linear time.
    stride: u32,
    last_cost: u64,
    debt: u64,
    weight: u64,
}

/// Searches until the matrix is closed, or no wider limit could help.
pub(super) fn search(search: &mut Search<'_>, named: usize) -> Result<bool, Stop> {
    let limits = Limits { length: 2, height: 1, retries: 1, repeats: 1, until: 0 };
    let strategy =
        |(clauses, (debt, weight))| Strategy { clauses, limits, rounds: 0, stride: 1, last_cost: 0, debt, weight };
    let mut strategies: Vec<Strategy> = start_clauses(search, named).into_iter().zip(TURNS).map(strategy).collect();
    while let Some(turn) = (0..strategies.len()).min_by_key(|&turn| strategies[turn].debt) {
        let (most, alone) = (strategies.iter().map(|strategy| strategy.debt).max().unwrap_or(0), strategies.len() == 1);
        let strategy = &mut strategies[turn];
        let (spent, lemmata) = (search.budget.spent(), search.goals.lemma_count());
        strategy.limits.until = if alone { u64::MAX } else { spent + 2 * most / strategy.weight };
        if search.start(&strategy.clauses, strategy.limits)? {
            return Ok(true);
        }
        let cost = search.budget.spent() - spent;
        strategy.debt += (cost + 1) * strategy.weight;
        if spent + cost > strategy.limits.until {
            continue;
        }
        let again = search.hits.regularity && search.goals.lemma_count() > lemmata;
        let most_repeats = search.matrix.modal_depth + SPARE_REPEATS;
        if !strategy.widen(search.hits, cost, most_repeats) && !again {
            strategies.remove(turn);
        }
    }
    Ok(false)
}

fn start_clauses(search: &Search<'_>, named: usize) -> [Vec<(PartId, Individual)>; 3] {
    let Search { tree, matrix, .. } = *search;
    let conclusion = if tree.goal.left.is_some() { tree[tree.query].children[1] } else { tree.query };
    let [mut conclusions, mut premises, mut assertions] = [Vec::new(), Vec::new(), Vec::new()];
    let mut general = Vec::new();
    for &clause in &matrix.clauses {
        let position = matrix[clause].position;
        let node = &tree[position];
        let fixed = Individual::fixed(node.subject).map(|at| (clause, at));
        match node.concept {
            Some(_) if position >= conclusion => conclusions.extend(fixed),
            Some(_) if position >= tree.query => premises.extend(fixed),
            Some(_) => assertions.extend(fixed),
            None if node.kind() == Some(Type::BetaPrime) && node.children.len() == 2 => general.push(clause),
            None => {}
        }
    }
    // A contradiction among named individuals needs a role assertion or starts at a concept assertion, and any other
    // lies in the axioms alone and shows at the query's subject.
    let mut subjects = vec![Individual::SUBJECT];
    let individuals = (0..named).map(|row| Individual::named(IndividualId::new(row)));
    subjects.extend(individuals.filter(|&x| !search.individuals[x].asserted.is_empty()));
    assertions.extend(subjects.iter().flat_map(|&at| general.iter().map(move |&clause| (clause, at))));
    [conclusions, premises, assertions]
}

impl Strategy {
    /// Widens the limits that held the last round back, if there were any.
    fn widen(&mut self, hits: Hits, cost: u64, most_repeats: u32) -> bool {
        self.rounds += 1;
        self.stride = if cost <= 3 * self.last_cost { self.stride.saturating_mul(2) } else { self.stride.div_ceil(2) };
        self.stride = self.stride.min(self.limits.length.max(self.limits.height));
        self.last_cost = cost;
        let Self { limits, stride, rounds, .. } = self;
        let repeats = hits.repeats && limits.repeats < most_repeats;
        if hits.length {
            limits.length = limits.length.saturating_add((*stride).min(limits.length / 2 + 1));
        }
        if hits.height && (!hits.length || limits.length / 3 > limits.height) {
            limits.height = limits.height.saturating_add((*stride).min(limits.height / 4 + 1));
        }
        if hits.retries && (!hits.length || *rounds % 2 == 0) {
            limits.retries = limits.retries.saturating_mul(2);
        }
        if repeats && (!(hits.length || hits.height || hits.retries) || *rounds % 8 == 0) {
            limits.repeats += limits.repeats.div_ceil(2);
        }
        hits.length || hits.height || hits.retries || repeats
    }
}
