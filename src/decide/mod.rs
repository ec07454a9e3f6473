//! The decision engine: a proof or a model for every claim about ALC with role axioms.
//!
//! | module | makes |
//! | --- | --- |
//! | `shapes`, `definitions`, `clauses`, `chains` | clauses from axioms |
//! | `solver` | an assignment for one element, or a clause that refutes it |
//! | `graph`, `individuals` | elements that fit their neighbours |
//! | `log`, `proof`, `lemmas`, `unstar` | proof steps from the clauses that were needed |
//! | `model`, `closure` | a model from the elements |
//! | `reasoner`, `hierarchy`, `run` | answers to a list of claims |

mod chains;
mod clauses;
mod closure;
mod definitions;
mod evaluate;
mod graph;
mod hierarchy;
mod individuals;
mod lemmas;
mod literal;
mod log;
mod model;
mod proof;
mod reasoner;
mod roles;
mod run;
mod sample;
mod shapes;
mod solver;
#[cfg(test)]
pub(crate) mod tests;
mod theory;
mod trail;
mod unstar;

use alcert_checker::data::{Axiom, Certificate, ClassId};

use self::chains::Reach;
use self::clauses::Settings;
use self::run::Run;
use crate::budget::{Budget, Stop};
use crate::syntax::terms::Terms;

/// The most irregular chains that are applied one inside another.
const IRREGULAR: u32 = 5;

/// What is wanted.
pub(crate) struct Task<'a> {
    pub axioms: &'a [Axiom],
    /// With `None` the hierarchy itself is claimed.
    pub claims: Option<&'a [Axiom]>,
    /// Whether to show that no subsumption between classes is missed.
    pub complete: bool,
    /// Whether the classes of named individuals are part of the hierarchy.
    #[allow(dead_code)]
    pub types: bool,
    /// Whether the subsumptions between properties are part of the hierarchy.
    #[allow(dead_code)]
    pub properties: bool,
    /// Is told how many claims and classes are done, and of how many.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
}

/// What was found.
pub(crate) struct Settled {
    /// It has all the axioms, in their order, and is neither trimmed nor checked.
    pub certificate: Certificate,
    /// For each claim given, its row among the certificate's claims, or why it has none.
    pub claims: Vec<Result<usize, Stop>>,
    /// The rows of the subsumptions that the claims given miss.
    pub missing: Vec<usize>,
    /// Why the certificate has no evidence of completeness, if that was wanted.
    pub incomplete: Option<Stop>,
    /// The classes that were not classified when a limit struck.
    #[allow(dead_code)]
    pub unsettled: Vec<ClassId>,
}

/// Settles as much of a task as the budget allows.
pub(crate) fn settle(terms: &Terms, task: &Task<'_>, budget: &Budget) -> Result<Settled, Stop> {
    let mut irregular = 1;
    loop {
        let settings = Settings { abbreviate: !task.complete, reach: Reach { unroll: None, irregular } };
        match Run::new(terms.clone(), task, settings, budget)?.finish() {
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
