//! Completeness: the proved claims imply every subsumption between named classes that the axioms entail.
//!
//! The proved claims between `⊤`, `⊥` and named classes form a graph. If the axioms entail `A ⊑ B`, every witness of
//! `A` is in `B`, since the witnesses live in a model. So it is enough that each class that holds all the witnesses of
//! `A` can be reached from `A`. The work follows the number of subsumptions, not the number of pairs.

use crate::allowance::Allowance;
use crate::certificate::{Certificate, Completeness, Element, Evidence};
use crate::flaw::{Flaw, require};
use crate::terms::{Axiom, ClassId, Concept, ConceptId};

/// The size of a class hierarchy that is proved sound and complete.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hierarchy {
    /// The entailed pairs `A ⊑ B` of different named classes, direct or not, with `A` satisfiable.
    pub subsumptions: u64,
    /// The named classes that can have no member.
    pub unsatisfiable: u64,
    /// If those are complete too: the entailed pairs of a named individual and a named class, direct or not.
    pub types: Option<u64>,
    /// If those are complete too: the entailed pairs `r ⊑ s` of different named properties, with `r` not empty.
    pub subproperties: Option<u64>,
}

pub(crate) fn check(c: &Certificate, all: &Completeness, allowance: &mut Allowance) -> Result<Hierarchy, Flaw> {
    let (top, bottom) = (c.vocabulary.classes.len(), c.vocabulary.classes.len() + 1);
    let (above, below) = graph(c, top, bottom);
    let mut empty = vec![None; above.len()];
    reach(&below, &[bottom], &mut empty, allowance)?;
    let mut hierarchy = Hierarchy::default();
    let mut reached_from = vec![None; above.len()];
    for (node, witnesses) in all.classes.iter().chain([&all.top]).enumerate() {
        let class = (node != top).then(|| ClassId::new(node));
        if empty[node].or(empty[top]).is_some() {
            hierarchy.unsatisfiable += u64::from(class.is_some());
            continue;
        }
        let witnesses: Vec<&Element> =
            witnesses.iter().map(|(model, x)| &c.models[model.index()].elements[x.index()]).collect();
        let in_all = |class: &ClassId| witnesses.iter().all(|x| x.classes.binary_search(class).is_ok());
        require(!witnesses.is_empty() && class.iter().all(in_all), || Flaw::NoWitness(class))?;
        let reached = reach(&above, &[node, top], &mut reached_from, allowance)?;
        allowance.spend(witnesses.len().saturating_mul(witnesses[0].classes.len()))?;
        if let Some(&missed) = witnesses[0].classes.iter().find(|b| reached_from[b.index()] != Some(node) && in_all(b))
        {
            return Err(Flaw::Missed(class, missed));
        }
        hierarchy.subsumptions += class.map_or(0, |_| reached as u64 - 2);
    }
    Ok(hierarchy)
}

/// The proved subsumptions between nodes, as lists of the nodes directly above and directly below each.
fn graph(c: &Certificate, top: usize, bottom: usize) -> (Vec<Vec<usize>>, Vec<Vec<usize>>) {
    let node = |concept: ConceptId| match c.vocabulary[concept] {
        Concept::Class(class) => Some(class.index()),
        Concept::Top => Some(top),
        Concept::Bottom => Some(bottom),
        _ => None,
    };
    let (mut above, mut below) = (vec![Vec::new(); bottom + 1], vec![Vec::new(); bottom + 1]);
    for claim in c.claims.iter().filter(|claim| matches!(claim.evidence, Evidence::Proof(_))) {
        let pairs: &[(ConceptId, ConceptId)] = match claim.axiom {
            Axiom::Sub(a, b) => &[(a, b)],
            Axiom::Equiv(a, b) => &[(a, b), (b, a)],
            _ => &[],
        };
        for (a, b) in pairs.iter().filter_map(|&(a, b)| node(a).zip(node(b))) {
            above[a].push(b);
            below[b].push(a);
        }
    }
    (above, below)
}

/// Marks with `starts[0]` whatever the edges lead to from `starts`, and counts the nodes marked.
fn reach(
    edges: &[Vec<usize>],
    starts: &[usize],
    marks: &mut [Option<usize>],
    allowance: &mut Allowance,
) -> Result<usize, Flaw> {
    let (mut pending, mut marked) = (starts.to_vec(), 0);
    while let Some(node) = pending.pop() {
        if marks[node].replace(starts[0]) != Some(starts[0]) {
            allowance.spend(1 + edges[node].len())?;
            pending.extend(&edges[node]);
            marked += 1;
        }
    }
    Ok(marked)
}
