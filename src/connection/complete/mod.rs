//! Finds a derivation for a proof that only lists its connections.
//!
//! The proof's `positions` and `substitution` are checked, and give the `instances` and `edges` that it may use. Whether
//! a set of connections spans a matrix is a hard question in general, so a `search` has to put them in order. It adds no
//! copy, no connection and no value to those that it is given.

mod edges;
mod instances;
pub(crate) mod positions;
mod search;
pub(crate) mod substitution;

use alcert_checker::Fault;
use alcert_checker::data::Axiom;

use self::instances::{InstanceId, Instances, Kind, named};
use self::positions::Placed;
use self::search::Closure;
use self::substitution::Substitution;
use super::derivation::{Derivation, Line, LineId, Place};
use super::failure::Failure;
use super::proof::{ConnectionProof, Version};
use crate::budget::{Budget, Stop};

/// The steps that the search may take. A small file could otherwise ask for any time and memory.
const STEPS: u64 = 60_000_000;

/// The proof with a derivation for each sequent of its query.
pub(crate) fn complete(mut proof: ConnectionProof, budget: &Budget) -> Result<ConnectionProof, Failure> {
    let needed = if matches!(proof.problem.query, Axiom::Equiv(..) | Axiom::EquivRoles(..)) { 2 } else { 1 };
    let found = proof.proofs.len().max(proof.derivations.len());
    if needed != found {
        return Err(
            Fault::new(format!("the query needs {needed} in the list of proofs, and the file has {found}")).into()
        );
    }
    if proof.proofs.is_empty() {
        return Ok(proof);
    }
    let ((terms, trees), own) = (proof.trees()?, budget.with_steps(STEPS));
    for (half, (tree, matrix)) in trees.iter().zip(std::mem::take(&mut proof.proofs)).enumerate() {
        let derive = || {
            let sigma = Substitution::new(Placed::new(&terms.vocabulary, tree, &matrix)?)?;
            let instances = Instances::new(&sigma, &own)?;
            let closure = Closure::new(&sigma, &instances, &own)?;
            Ok(derivation(instances, &closure))
        };
        proof.derivations.push(derive().map_err(|failure: Failure| match failure {
            Failure::Limit(Stop::Steps) => Failure::limit(format!(
                "the proof has no derivation, and the search for one was given up after {STEPS} steps"
            )),
            failure => failure.in_half(half, needed),
        })?);
    }
    Ok(ConnectionProof { version: Version::LATEST, ..proof })
}

/// The lines for the reductions that the root leads to.
fn derivation(all: Instances, Closure { reductions, root }: &Closure) -> Derivation {
    let mut needed = vec![false; root + 1];
    needed[*root] = true;
    for row in (0..=*root).rev() {
        if needed[row] {
            reductions[row].premises.iter().for_each(|&premise| needed[premise] = true);
        }
    }
    let (mut lines, mut numbers) = (Vec::new(), vec![0; needed.len()]);
    let is_up = |id: InstanceId| all[id].kind == Kind::Up;
    for (row, reduction) in reductions.iter().enumerate().filter(|&(row, _)| needed.get(row) == Some(&true)) {
        let (instance, then) = (&all[reduction.of], |number: usize| numbers[reduction.premises[number]]);
        let (node, of) = (instance.place, named(instance.subject));
        lines.push(match (&instance.kind, reduction.partner) {
            (_, Some(partner)) if is_up(partner) || is_up(reduction.of) => Line::Up { node },
            (_, Some(partner)) => Line::Connection { from: node, to: all[partner].place },
            (Kind::Constant, _) => Line::Constant { node },
            (Kind::Beta | Kind::Axiom, _) => Line::Clause { node, left: then(0), right: then(1) },
            (Kind::Parent, _) => Line::Parent { node, of, role: then(0), filler: then(1) },
            (&Kind::Edge(along), _) => Line::Edge { node, along, then: then(0) },
            (&Kind::Chain(chain), _) => Line::Chain { chain, of, then: then(0) },
            (Kind::Delta(_), _) => {
                let gammas = reduction.uses.iter().filter(|&&id| id != reduction.of);
                let places = |up: bool| -> Vec<Place> {
                    gammas.clone().filter(|&&id| is_up(all[id].children[0]) == up).map(|&id| all[id].place).collect()
                };
                Line::Witness { node, down: places(false), up: places(true), then: then(0) }
            }
            (Kind::Leaf | Kind::Up | Kind::Alpha | Kind::Values | Kind::Gamma(_), None) => {
                numbers[row] = then(0);
                continue;
            }
        });
        numbers[row] = lines.len() as LineId - 1;
    }
    Derivation { chains: all.chains, lines }
}
