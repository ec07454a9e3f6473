//! The non-clausal θ-connection prover.
//!
//! `rounds` starts a path through the `matrix`. `calculus` extends and closes it at one individual, led by the `index` of
//! connections, and `witnesses` goes from one individual to the next. What is closed goes to the `lemmata`, and what stays
//! open to the `failures`. `sink` rearranges the derivation for readers, and `record` writes it.
//!
//! A search that fails proves nothing: only a checked countermodel refutes.

mod calculus;
mod failures;
mod index;
mod lemmata;
mod matrix;
mod path;
mod record;
mod roles;
mod rounds;
mod sink;
mod witnesses;

use super::proof::ConnectionProof;
use super::tree::{Label, Tree};
use crate::budget::{Budget, Stop};

/// The steps after which a search with no limit of its own gives up. On a query that does not follow it may never end.
const PATIENCE: u64 = 500_000_000;

/// Searches for the derivations of a proof that has none yet.
pub(crate) fn prove(mut proof: ConnectionProof, budget: &Budget) -> Result<ConnectionProof, Stop> {
    if budget.is_open_ended() {
        let tired = format!("the connection search found no proof in {PATIENCE} steps; with a time limit it goes on");
        let result = budget.within(PATIENCE, || prove(proof, budget));
        return result.map_err(|stop| if stop == Stop::Steps { Stop::GaveUp(tired) } else { stop });
    }
    let (terms, trees) = proof.trees()?;
    let prove = |tree: &Tree| {
        budget.spend(tree.nodes.len() as u64)?;
        let (roles, index) = (roles::Roles::new(tree), index::Index::new(tree, &terms.vocabulary));
        let mut search = calculus::Search::new(matrix::Matrix::new(terms.clone()), index, &roles);
        match rounds::search(&mut search, tree, terms.vocabulary.individuals.len(), budget)? {
            Some((step, named)) => {
                let step = sink::sink(&mut search.matrix, step);
                record::record(&search.matrix, tree, rounds::given(tree, named), step, budget)
            }
            None => Err(Stop::GaveUp(exhausted(tree))),
        }
    };
    proof.derivations = trees.iter().map(prove).collect::<Result<_, _>>()?;
    Ok(proof)
}

/// Why a search that has tried everything has no answer.
fn exhausted(tree: &Tree) -> String {
    let beyond = tree.nodes.iter().any(|node| matches!(node.label, Label::Atom(_) | Label::Statement));
    let cause = "; beyond ALC it has rules only for assertions, role inclusions and inverses";
    format!("the connection search found no proof, and it cannot refute{}", if beyond { cause } else { "" })
}
