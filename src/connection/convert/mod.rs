//! Converts a connection proof into a sequent proof, by the paper's four steps.
//!
//! | step | module |
//! | --- | --- |
//! | 1. the formula tree | [`tree`](super::tree) |
//! | 2. the positions of the derivation's elements | `positions` |
//! | 3. the reduction order and the proof's structure | `structure` |
//! | 4. the sequent proof | `sequents` |
//!
//! The steps follow the proof's derivation. Each passes over it once, and takes nothing back. A proof that only lists its
//! connections gets a derivation first, from the search in [`complete`](super::complete).

mod positions;
mod sequents;
mod structure;

use alcert_checker::data::{Certificate, Claim, Evidence};
pub(crate) use positions::Stand;
pub(crate) use structure::{Kind, Row, Structure};

use super::complete::complete;
use super::failure::Failure;
use super::proof::ConnectionProof;
use crate::budget::Budget;
use crate::certificate::build::Builder;
use crate::certificate::tidy::tidy;

/// A connection proof that has been converted.
pub(crate) struct Converted {
    /// It has its derivations.
    pub proof: ConnectionProof,
    /// The number of different connections that the sequent proof uses.
    pub connections: usize,
}

/// The certificate for a connection proof, tidied and trimmed. The kernel has not seen it yet.
pub(crate) fn convert(proof: ConnectionProof, budget: &Budget) -> Result<(Certificate, Converted), Failure> {
    let proof = complete(proof, budget)?;
    let (terms, trees) = proof.trees()?;
    let (mut builder, mut last, mut connections) = (Builder::new(terms), Vec::new(), 0);
    builder.steps.clone_from(&proof.steps);
    for (half, (tree, derivation)) in trees.iter().zip(&proof.derivations).enumerate() {
        let structure = Structure::new(tree, &mut builder.terms, derivation, budget);
        let structure = structure.map_err(|failure| failure.in_half(half, trees.len()))?;
        connections += structure.connections();
        last.push(sequents::build(&mut builder, &proof, tree, &structure, budget)?);
    }
    let certificate = tidy(Certificate {
        vocabulary: builder.terms.vocabulary,
        axioms: proof.problem.axioms.clone(),
        sources: proof.problem.sources.clone(),
        steps: builder.steps,
        claims: vec![Claim { axiom: proof.problem.query.clone(), evidence: Evidence::Proof(last) }],
        ..Certificate::default()
    });
    Ok((certificate, Converted { proof, connections }))
}
