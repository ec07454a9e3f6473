//! What a list of claims implies by transitivity alone.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use alcert_checker::data::{Axiom, Concept, ConceptId};
use rustc_hash::FxHashMap;

use crate::syntax::terms::Terms;

/// For each concept, those that the claims put directly above it, each with a reason.
#[derive(Debug, Default)]
pub(crate) struct Links<T>(FxHashMap<ConceptId, Vec<(ConceptId, T)>>);

/// A chain of claims, from its upper end down.
pub(crate) struct Chain<T> {
    /// The wanted upper concept, or `⊥`.
    pub end: ConceptId,
    /// Each link's reason and lower concept. The last of those is the wanted lower concept, or `⊤`.
    pub links: Vec<(T, ConceptId)>,
}

/// The subsumptions between concepts that an axiom states, left to right first.
pub(crate) fn inclusions(axiom: &Axiom) -> Vec<(ConceptId, ConceptId)> {
    match *axiom {
        Axiom::Sub(a, b) => vec![(a, b)],
        Axiom::Equiv(a, b) => vec![(a, b), (b, a)],
        _ => Vec::new(),
    }
}

impl<T: Copy> Links<T> {
    /// Adds a claim, with a reason for each of its inclusions.
    pub fn add(&mut self, claim: &Axiom, reasons: &[T]) {
        for ((sub, sup), &reason) in inclusions(claim).into_iter().zip(reasons) {
            self.0.entry(sub).or_default().push((sup, reason));
        }
    }

    /// The shortest chain that leads from `sub` or `⊤` to `sup` or `⊥`.
    pub fn chain(&self, terms: &mut Terms, sub: ConceptId, sup: ConceptId) -> Option<Chain<T>> {
        let mut pending = VecDeque::from([sub, terms.top()]);
        let mut reached_by: FxHashMap<_, _> = pending.iter().map(|&start| (start, None)).collect();
        let end = loop {
            let next = pending.pop_front()?;
            if next == sup || terms[next] == Concept::Bottom {
                break next;
            }
            for &(above, reason) in self.0.get(&next).into_iter().flatten() {
                if let Entry::Vacant(entry) = reached_by.entry(above) {
                    entry.insert(Some((reason, next)));
                    pending.push_back(above);
                }
            }
        };
        Some(Chain { end, links: std::iter::successors(reached_by[&end], |(_, below)| reached_by[below]).collect() })
    }
}
