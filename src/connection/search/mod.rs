//! The non-clausal ALC θ-connection prover: `calculus`, in `rounds`, and then `record`.
//!
//! A search that fails proves nothing: only a checked countermodel refutes.

mod calculus;
mod individuals;
mod path;
mod record;
mod rounds;

use super::matrix;
use super::proof::ConnectionProof;
use crate::budget::{Budget, Stop};
use crate::connection::tree::Tree;
use crate::syntax::problem::Problem;

/// The steps after which a search with no limit of its own gives up. On a query that does not follow it may never end.
const PATIENCE: u64 = 100_000_000;

/// Searches for a connection proof of the problem's query from its axioms.
pub(crate) fn prove(problem: &Problem, budget: &Budget) -> Result<ConnectionProof, Stop> {
    if budget.is_open_ended() {
        let tired = format!("the connection search found no proof in {PATIENCE} steps; with a time limit it goes on");
        let result = budget.within(PATIENCE, || prove(problem, budget));
        return result.map_err(|stop| if stop == Stop::Steps { Stop::GaveUp(tired) } else { stop });
    }
    let (_, trees) = Tree::all(problem).map_err(|fault| Stop::GaveUp(fault.to_string()))?;
    let named = problem.vocabulary.individuals.len();
    let prove = |tree: &Tree| {
        budget.spend(tree.nodes.len() as u64)?;
        let matrix = matrix::Matrix::new(tree);
        let mut search = calculus::Search::new(tree, &matrix, named, budget)?;
        match rounds::search(&mut search, named)? {
            true => Ok(record::record(&search)),
            false => Err(Stop::GaveUp("the connection search found no proof, and it cannot refute".to_owned())),
        }
    };
    Ok(ConnectionProof::new(problem.clone(), trees.iter().map(prove).collect::<Result<_, _>>()?))
}
