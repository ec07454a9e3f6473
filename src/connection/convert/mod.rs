//! Converts a connection proof into a sequent proof, by the paper's four steps.
//!
//! | step | module |
//! | --- | --- |
//! | 1. the formula tree | [`tree`] |
//! | 2. the positions of the matrix's elements | [`positions`] |
//! | 3. the substitution, the reduction order and the proof's structure | [`substitution`], `instances`, `edges`, `structure` |
//! | 4. the sequent proof | `sequents` |
//!
//! The converter calls no prover. It adds no copy, no connection and no value to those that it is given.

mod edges;
mod instances;
pub(crate) mod positions;
mod sequents;
mod structure;
pub(crate) mod substitution;

use alcert_checker::Fault;
use alcert_checker::data::{Certificate, Claim, Evidence};

use self::instances::Instances;
use self::positions::Placed;
use self::structure::Structure;
use self::substitution::Substitution;
use crate::budget::Budget;
use crate::certificate::build::Builder;
use crate::certificate::tidy::tidy;
use crate::connection::ConnectionProof;
use crate::connection::tree::Tree;

/// The steps that a conversion may take. Whether connections span a matrix is a hard question in general, so a small
/// file could otherwise ask for any time and memory.
const STEPS: u64 = 60_000_000;

/// What it costs, in steps, to keep one instance or one reduction.
const INSTANCE: u64 = 16;

fn too_large() -> Fault {
    Fault::new(format!("the connection proof is too large: its conversion takes more than {STEPS} steps"))
}

/// The certificate for a connection proof, tidied and trimmed. The kernel has not seen it yet.
pub(crate) fn convert(proof: &ConnectionProof) -> Result<Certificate, Fault> {
    let problem = &proof.problem;
    let (terms, trees) = Tree::all(problem)?;
    if trees.len() != proof.proofs.len() {
        let (needed, found) = (trees.len(), proof.proofs.len());
        return Err(Fault::new(format!("the query needs {needed} in the list of proofs, and the file has {found}")));
    }
    let (mut builder, budget) = (Builder::new(terms), Budget::default().with_steps(STEPS));
    let mut last = Vec::new();
    for (tree, matrix) in trees.iter().zip(&proof.proofs) {
        let mut steps = || {
            let placed = Placed::new(&problem.vocabulary, tree, matrix)?;
            let sigma = Substitution::new(placed)?;
            let instances = Instances::new(&sigma, &mut builder.terms, &budget)?;
            let structure = Structure::new(&sigma, &instances, &budget)?;
            Ok(sequents::build(&mut builder, &instances, &structure, tree.goal))
        };
        last.push(steps().map_err(|fault| in_half(fault, last.len(), trees.len()))?);
    }
    Ok(tidy(Certificate {
        vocabulary: builder.terms.vocabulary,
        axioms: problem.axioms.clone(),
        sources: problem.sources.clone(),
        steps: builder.steps,
        claims: vec![Claim { axiom: problem.query.clone(), evidence: Evidence::Proof(last) }],
        ..Certificate::default()
    }))
}

/// Says which half of an equivalence a fault is in.
pub(crate) fn in_half(fault: Fault, half: usize, halves: usize) -> Fault {
    if halves < 2 {
        return fault;
    }
    let placed = Fault::new(format!("in the proof from {}: {fault}", ["left to right", "right to left"][half]));
    miette::Diagnostic::help(&fault).map_or(placed.clone(), |help| placed.with_help(help.to_string()))
}
