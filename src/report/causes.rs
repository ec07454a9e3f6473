//! Root causes first.
//!
//! One modelling mistake can make hundreds of classes unsatisfiable. A class is put under another if its proof uses
//! every axiom that the other's proof uses, so that mending the other breaks its proof too.

use alcert_checker::data::{Axiom, AxiomId, Certificate, Concept};
use rustc_hash::FxHashMap;

use crate::certificate::merge::{cited, evidence};
use crate::certificate::taxonomy::Node;

/// The most steps and axioms to visit. Classes beyond it stand each on its own, at the end.
const VISITS: usize = 20_000_000;

/// A row of a certificate's claims, and the rows whose proofs use all of its axioms.
#[derive(Debug)]
pub(crate) struct Cause {
    pub row: usize,
    pub effects: Vec<usize>,
}

impl Cause {
    pub fn alone(row: usize) -> Self {
        Self { row, effects: Vec::new() }
    }
}

/// Whether a row claims that a class, or `⊤`, is below `⊥`.
pub(super) fn is_emptiness(c: &Certificate, row: usize) -> bool {
    let Axiom::Sub(sub, sup) = c.claims[row].axiom else { return false };
    c.vocabulary[sup] == Concept::Bottom && Node::of(sub, &c.vocabulary).is_some()
}

/// Which axioms some proofs use.
#[derive(Debug)]
pub(crate) struct Uses {
    /// Each axiom with the number of proofs that use it, the most used first.
    pub axioms: Vec<(AxiomId, usize)>,
    /// How many proofs were looked at.
    pub proofs: usize,
}

/// Groups proved rows under their causes, the one with the most effects first.
pub(crate) fn causes(c: &Certificate, rows: &[usize]) -> (Vec<Cause>, Uses) {
    let (mut proofs, mut visits) = (Vec::new(), 0);
    for &row in rows {
        if visits > VISITS {
            break;
        }
        let (steps, _) = evidence(c, &c.claims[row..=row]);
        visits += steps.len();
        proofs.push((cited(c, &steps), row));
    }
    proofs.sort_by_key(|(axioms, row)| (axioms.len(), *row));

    let mut causes: Vec<Cause> = Vec::new();
    let mut by_last_axiom: FxHashMap<AxiomId, Vec<(usize, &[AxiomId])>> = FxHashMap::default();
    for (axioms, row) in &proofs {
        let candidates = axioms.iter().filter_map(|axiom| by_last_axiom.get(axiom)).flatten();
        let mut affordable = candidates.take_while(|(_, needed)| {
            visits += needed.len();
            visits <= 2 * VISITS
        });
        match affordable.find(|(_, needed)| needed.iter().all(|axiom| axioms.binary_search(axiom).is_ok())) {
            Some(&(cause, _)) => causes[cause].effects.push(*row),
            None => {
                if let Some(&last) = axioms.last() {
                    by_last_axiom.entry(last).or_default().push((causes.len(), axioms));
                }
                causes.push(Cause::alone(*row));
            }
        }
    }
    causes.sort_by_key(|cause| std::cmp::Reverse(cause.effects.len()));
    causes.extend(rows[proofs.len()..].iter().copied().map(Cause::alone));

    let mut counts: FxHashMap<AxiomId, usize> = FxHashMap::default();
    proofs.iter().flat_map(|(axioms, _)| axioms).for_each(|&axiom| *counts.entry(axiom).or_default() += 1);
    let mut axioms = Vec::from_iter(counts);
    axioms.sort_unstable_by_key(|&(axiom, count)| (std::cmp::Reverse(count), axiom));
    (causes, Uses { axioms, proofs: proofs.len() })
}
