//! The decision engine: a proof or a model for every claim in OWL 2 DL.
//!
//! | module | makes |
//! | --- | --- |
//! | `solver` | an assignment for one set of literals, or a clause that refutes it, with a log of every clause |
//! | `normalise` | clauses from axioms |
//! | `search`, `sample` | elements, individuals and data values that fit their neighbours |
//! | `proof` | proof steps from the clauses that were needed |
//! | `model` | a model from the elements |
//! | `run` | answers to a list of claims, and the hierarchy |

mod model;
mod normalise;
mod proof;
mod run;
mod sample;
mod search;
mod solver;
#[cfg(test)]
pub(crate) mod tests;

use alcert_checker::data::{Axiom, Certificate};

use self::normalise::{Reach, Settings};
use self::run::{Division, Run};
pub(crate) use self::run::{Settled, Task};
use crate::budget::{Budget, Stop};
use crate::syntax::terms::Terms;

/// The most irregular chains that are applied one inside another.
const IRREGULAR: u32 = 5;

/// On two cores, smaller parts, or four of them, spend more on what they have in common than they save.
const DIVISION: Division = Division { least: 20_000, most: 2, block: 512 };

/// Settles as much of a task as the budget allows.
pub(crate) fn settle(terms: &Terms, task: &Task<'_>, budget: &Budget) -> Result<Settled, Stop> {
    settle_divided(terms, task, DIVISION, budget)
}

fn settle_divided(terms: &Terms, task: &Task<'_>, division: Division, budget: &Budget) -> Result<Settled, Stop> {
    let mut irregular = 1;
    loop {
        let settings = Settings { abbreviate: !task.complete, reach: Reach { unroll: None, irregular } };
        match Run::new(terms.clone(), task, settings, budget)?.finish(division) {
            (_, true) if irregular < IRREGULAR => irregular += 1,
            (settled, _) => return Ok(settled),
        }
    }
}

/// A certificate that settles one query. It has all the axioms, in their order, and is neither trimmed nor checked.
pub(crate) fn decide(terms: &Terms, axioms: &[Axiom], query: &Axiom, budget: &Budget) -> Result<Certificate, Stop> {
    let task = Task {
        axioms,
        claims: Some(std::slice::from_ref(query)),
        complete: false,
        types: false,
        properties: false,
        progress: &|_, _| {},
    };
    let Settled { certificate, mut claims, .. } = settle(terms, &task, budget)?;
    claims.remove(0).map(|_| certificate)
}
