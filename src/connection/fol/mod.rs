//! Problems in first-order form for other provers, and the proofs that nanoCoP finds for them.
//!
//! Out: problem → `formula` → `write`. In: text → `prolog` → `derivation` → `replay`, against the `clauses` that
//! nanoCoP makes of the same formula, → `lines`, which `layers` puts in order. No search takes part. A problem beyond
//! the formula tree goes out through `equality`.

mod clauses;
mod derivation;
mod equality;
mod formula;
mod layers;
mod leantptp;
mod lines;
mod prolog;
mod ranges;
mod replay;
mod write;

pub(crate) use write::{for_nanocop, nanocop, tptp};

use self::clauses::Clauses;
use self::formula::Translation;
use self::prolog::Source;
use crate::budget::{Budget, Stop};
use crate::connection::failure::Failure;
use crate::connection::proof::ConnectionProof;
use crate::read;
use crate::syntax::problem::Problem;

/// The steps that an import may take. Putting a short proof in the order of a derivation can make it far longer.
const STEPS: u64 = 200_000_000;

/// The connection proof in what nanoCoP printed for the translation of the problem.
pub(crate) fn import(name: &str, bytes: &[u8], problem: &Problem, budget: &Budget) -> Result<ConnectionProof, Failure> {
    let text = read::text(name, bytes)?;
    let mut source = Source::new(name, &text);
    let translation = Translation::new(problem).map_err(Failure::limit)?;
    let clauses = Clauses::new(&translation);
    let derivation = match leantptp::start(&text) {
        Some(start) => leantptp::read(&mut source, start, &clauses),
        None => derivation::read_compact(&mut source),
    };
    let derivation = derivation.map_err(|fault| if source.too_large { Failure::limit(fault) } else { fault.into() })?;
    let budget = budget.with_steps(STEPS);
    let derive = || {
        let replayed = replay::replay(&source, &derivation, &clauses, &translation, &budget)?;
        translation.trees.iter().enumerate().map(|(half, tree)| lines::derive(&replayed, tree, half, &budget)).collect()
    };
    match derive() {
        Ok(derivations) => Ok(ConnectionProof { derivations, ..ConnectionProof::of(problem.clone()) }),
        Err(Failure::Limit(Stop::Steps)) => {
            Err(Failure::limit(format!("the proof in {name} takes more than {STEPS} steps to replay")))
        }
        Err(failure) => Err(failure),
    }
}
