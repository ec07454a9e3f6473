//! Which of the axioms behind a proof another version lacks.

use std::sync::Arc;

use alcert_checker::check;
use alcert_checker::data::{Axiom, AxiomId, Certificate, Concept, Vocabulary};
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use crate::certificate::merge::{Merger, cited, evidence};
use crate::certificate::taxonomy::Link;

/// The most edited axioms that are kept as the cause of one change.
const EDITS: usize = 20;

/// For each link of a valid certificate, the axioms that its proof uses and that are not among `axioms`.
pub(super) fn edits(c: &Certificate, links: &[&Link], terms: &Vocabulary, axioms: &[Axiom]) -> Vec<Arc<[AxiomId]>> {
    let by_step = edits_by_step(c, &lacking(c, links, terms, axioms).unwrap_or_default());
    links.iter().map(|link| by_step[link.step.index()].clone().unwrap_or_default()).collect()
}

/// The kernel compares axioms in any order of their operands, which is slow. So it gets only the proofs of these links,
/// and only the axioms that have no other classes than those.
fn lacking(c: &Certificate, links: &[&Link], terms: &Vocabulary, axioms: &[Axiom]) -> Option<Vec<AxiomId>> {
    let (claims, mut merger) = (Vec::from_iter(links.iter().map(|link| link.claim())), Merger::default());
    merger.add(c, &claims);
    let small = check(merger.finish()).ok()?;
    let classes = FxHashSet::from_iter(small.certificate().vocabulary.classes.iter().map(|name| &name.id));
    let mut is_foreign: Vec<bool> = Vec::with_capacity(terms.concepts.len());
    for &concept in &terms.concepts {
        let own = matches!(concept, Concept::Class(class) if !classes.contains(&terms.classes[class.index()].id));
        is_foreign.push(own || concept.parts().any(|part| is_foreign[part.index()]));
    }
    let near = axioms.iter().filter(|axiom| !axiom.concepts().any(|concept| is_foreign[concept.index()]));
    let lacking = small.lacking(terms, &Vec::from_iter(near.cloned())).ok()?;

    // The small certificate has the cited axioms in their order, each once.
    let (mut used, mut rows) = (cited(c, &evidence(c, &claims).0), IndexSet::new());
    used.retain(|id| lacking.binary_search(&AxiomId::new(rows.insert_full(&c.axioms[id.index()]).0)).is_ok());
    Some(used)
}

/// For each step, the edited axioms that its proof uses, if any. One pass serves all proofs, which share their lemmas.
fn edits_by_step(c: &Certificate, edited: &[AxiomId]) -> Vec<Option<Arc<[AxiomId]>>> {
    let mut sets: Vec<Option<Arc<[AxiomId]>>> = Vec::with_capacity(c.steps.len());
    for step in &c.steps {
        let own = step.rule.axiom().filter(|axiom| edited.binary_search(axiom).is_ok()).map(|axiom| Arc::from([axiom]));
        let all = step.from.iter().filter_map(|premise| sets[premise.index()].clone()).chain(own);
        let union = all.reduce(|one, other| {
            let mut both = [&one[..], &other[..]].concat();
            both.sort_unstable();
            both.dedup();
            both.truncate(EDITS);
            if *both == *one { one } else { both.into() }
        });
        sets.push(union);
    }
    sets
}
