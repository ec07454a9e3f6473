//! The Start rule, and iterative deepening.
//!
//! The paper starts only from the query, which misses the proofs of an inconsistent ontology. So the path starts at the
//! query's subject, and then at the named individuals. Each round tries the starts that a limit has held back, with that
//! limit widened. The lemmata last through all rounds, and so do the failures that no limit had a part in.

use alcert_checker::data::IndividualId;

use super::calculus::Search;
use super::failures::Failures;
use super::lemmata::{MoveId, PartId};
use super::matrix::Shape;
use super::witnesses::{Outcome, Round};
use crate::budget::{Budget, Stop};
use crate::connection::tree::{Position, Tree};

/// How many generations of witnesses the axioms may bring in the first round. It is the least that reaches a
/// witness, since each further one can multiply those that are tried in vain.
const FIRST_GENERATIONS: u32 = 1;

/// By what factor that limit grows. Doubling makes all earlier rounds on a long chain cost no more than the last.
const GROWTH: u32 = 2;

/// The given parts of a start, and the clauses that every path from it leads into.
struct Start {
    given: Vec<PartId>,
    general: Vec<PartId>,
}

/// The formulas of the query and the assertions that speak of named individuals, or those that do not. The query's
/// conclusion comes last, and so is the first subgoal.
pub(super) fn given(tree: &Tree, named: bool) -> impl Iterator<Item = Position> + '_ {
    tree.positions().filter(move |&at| tree.is_given(at) && tree[at].named().is_some() == named)
}

/// Searches until the matrix is closed, or no wider limit could help. Tells whether the named individuals closed it.
pub(super) fn search(
    search: &mut Search<'_>,
    tree: &Tree,
    individuals: usize,
    budget: &Budget,
) -> Result<Option<(MoveId, bool)>, Stop> {
    let general = search.index.copy(&mut search.matrix, search.roles, None, budget)?;
    let inverses = tree.has_inverses();
    let asserted = given(tree, true).next().is_some() || !search.roles.starts.is_empty();
    let wanted = [(false, tree.goal.right.subject().is_none()), (true, asserted)];
    let mut starts = Vec::from_iter(wanted.into_iter().filter(|start| start.1).map(|start| (start.0, None)));
    let (mut generations, mut closed, mut failures) = (FIRST_GENERATIONS, Default::default(), Failures::default());
    search.links = search.roles.longest;
    while !starts.is_empty() {
        let (mut too_deep, mut cut_short) = (false, false);
        for (named, made) in std::mem::take(&mut starts) {
            let start = match made {
                Some(start) => start,
                None => Start::new(search, tree, named.then_some(individuals), &general, budget)?,
            };
            search.cut_short = false;
            budget.spend(failures.paths.len() as u64)?;
            failures.widen();
            let failures = &mut failures;
            let mut round = Round { search, budget, general: &general, inverses, failures, too_deep: false, closed };
            if let Outcome::Closed(lemma) = round.close(&start.given, &start.general, generations)? {
                return Ok(Some((search.matrix.lemmata[lemma].step, named)));
            }
            if round.too_deep || round.search.cut_short {
                starts.push((named, Some(start)));
            }
            (too_deep, cut_short, closed) =
                (too_deep | round.too_deep, cut_short | round.search.cut_short, round.closed);
        }
        generations = generations.saturating_mul(if too_deep { GROWTH } else { 1 });
        search.links += u32::from(cut_short);
    }
    Ok(None)
}

impl Start {
    /// The start at the query's subject, or at this many named individuals.
    fn new(
        search: &mut Search<'_>,
        tree: &Tree,
        individuals: Option<usize>,
        anonymous: &[PartId],
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let Search { matrix, index, roles, .. } = search;
        let mut general = if individuals.is_some() { Vec::new() } else { anonymous.to_vec() };
        for row in 0..individuals.unwrap_or(0) {
            general.extend(index.copy(matrix, roles, Some(IndividualId::new(row)), budget)?);
        }
        let edges = roles.starts.iter().filter(|_| individuals.is_some());
        general.extend(edges.filter_map(|&(from, role)| matrix.find_other(Shape::Role(role), Some(from))));
        let given = given(tree, individuals.is_some()).map(|at| matrix.copy(tree.key(at, tree[at].named())));
        Ok(Self { given: given.collect(), general })
    }
}
