//! Problems in first-order form for other provers, and the proofs that nanoCoP finds for them.
//!
//! Out: problem → `formula` → `write`. In: text → `prolog` → `derivation` → `replay`, against the `clauses` that
//! nanoCoP makes of the same formula, → `positions`. No prover of ours takes part. A problem beyond the formula tree goes
//! out through `equality`.

mod clauses;
mod derivation;
mod equality;
mod formula;
mod leantptp;
mod positions;
mod prolog;
mod replay;
mod write;

pub(crate) use write::{for_nanocop, nanocop, tptp};

use self::clauses::Clauses;
use self::formula::Translation;
use self::prolog::Source;
use crate::connection::failure::Failure;
use crate::connection::proof::ConnectionProof;
use crate::read;
use crate::syntax::problem::Problem;

/// The connection proof in what nanoCoP printed for the translation of the problem.
pub(crate) fn import(name: &str, bytes: &[u8], problem: &Problem) -> Result<ConnectionProof, Failure> {
    let text = read::text(name, bytes)?;
    let mut source = Source::new(name, &text);
    let translation = Translation::new(problem).map_err(Failure::limit)?;
    let clauses = Clauses::new(&translation);
    let derivation = match leantptp::start(&text) {
        Some(start) => leantptp::read(&mut source, start, &clauses),
        None => derivation::read_compact(&mut source),
    };
    let derivation = derivation.map_err(|fault| if source.too_large { Failure::limit(fault) } else { fault.into() })?;
    let replayed = replay::replay(&source, &derivation, &clauses, &translation)?;
    let halves = (0..translation.trees.len()).map(|half| positions::place(&replayed, &translation, half));
    Ok(ConnectionProof { proofs: halves.collect(), ..ConnectionProof::of(problem.clone()) })
}
