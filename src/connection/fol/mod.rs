//! Problems in first-order form for other provers, and the proofs that nanoCoP finds for them.
//!
//! Out: problem → `formula` → `write`. In: text → `prolog` → `derivation` → `replay`, against the `clauses` that
//! nanoCoP makes of the same formula, → `positions`. No prover of ours takes part.

mod clauses;
mod derivation;
mod formula;
mod leantptp;
mod positions;
mod prolog;
mod replay;
mod write;

use alcert_checker::Fault;
pub(crate) use write::{nanocop, tptp};

use self::clauses::Clauses;
use self::formula::Translation;
use self::prolog::Source;
use crate::connection::ConnectionProof;
use crate::read;
use crate::syntax::problem::Problem;

/// The connection proof in what nanoCoP printed for the translation of the problem.
pub(crate) fn import(name: &str, bytes: &[u8], problem: &Problem) -> Result<ConnectionProof, Fault> {
    let text = read::text(name, bytes)?;
    let mut source = Source::new(name, &text);
    let translation = Translation::new(problem)?;
    let clauses = Clauses::new(&translation);
    let derivation = match leantptp::start(&text) {
        Some(start) => leantptp::read(&mut source, start, &clauses)?,
        None => derivation::read_compact(&mut source)?,
    };
    let replayed = replay::replay(&source, &derivation, &clauses, &translation)?;
    let halves = (0..translation.trees.len()).map(|half| positions::place(&replayed, &translation, half));
    Ok(ConnectionProof::new(problem.clone(), halves.collect()))
}
