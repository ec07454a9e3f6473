//! What every format needs to know about a certificate: which steps a proof uses, where an axiom came from, and what
//! to call the elements of a model.

use std::collections::BinaryHeap;

use alcert_checker::data::{AxiomId, Evidence, Source, StepId, visible};
use alcert_checker::{Certificate, Checked};
use rustc_hash::{FxHashMap, FxHashSet};

/// The last steps of all the proofs.
pub(crate) fn roots(c: &Certificate) -> Vec<StepId> {
    let last = c.claims.iter().flat_map(|claim| match &claim.evidence {
        Evidence::Proof(steps) => &steps[..],
        Evidence::Countermodel(_) => &[],
    });
    last.copied().collect()
}

/// The steps that `roots` rest on, premises first. Past `limit` steps, those nearest to the leaves are left out.
pub(crate) fn steps_under(c: &Certificate, roots: &[StepId], limit: usize) -> Vec<StepId> {
    let mut seen: FxHashSet<StepId> = FxHashSet::default();
    let mut pending: BinaryHeap<StepId> = roots.iter().copied().filter(|&root| seen.insert(root)).collect();
    let mut steps = Vec::new();
    while let Some(step) = pending.pop().filter(|_| steps.len() < limit) {
        steps.push(step);
        pending.extend(c.steps[step.index()].from.iter().filter(|&&premise| seen.insert(premise)));
    }
    steps.reverse();
    steps
}

/// The axioms that these steps cite, in order.
pub(crate) fn cited(c: &Certificate, steps: &[StepId]) -> Vec<AxiomId> {
    let mut axioms = Vec::from_iter(steps.iter().filter_map(|step| c.steps[step.index()].rule.axiom()));
    axioms.sort_unstable();
    axioms.dedup();
    axioms
}

/// The source of each axiom that has one.
pub(crate) fn sources(c: &Certificate) -> FxHashMap<AxiomId, &Source> {
    c.sources.iter().rev().map(|source| (source.axiom, source)).collect()
}

/// `file:line`, or the file alone.
pub(crate) fn place(source: &Source) -> String {
    let file = clipped(&source.file, 200);
    source.line.map_or_else(|| file.clone(), |line| format!("{file}:{line}"))
}

/// A user's text on one line, with no hidden character, cut after `limit` characters.
pub(crate) fn clipped(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", visible(&text[..end])),
        None => visible(text).into_owned(),
    }
}

/// Whether a name is a letter or two, perhaps with digits.
pub(crate) fn symbolic(name: &str) -> bool {
    let letters = name.chars().take(6).filter(|c| c.is_alphabetic()).count();
    (1..=2).contains(&letters) && name.chars().nth(5).is_none() && name.chars().all(char::is_alphanumeric)
}

/// `1 step`, `12,000 steps`.
pub(crate) fn counted(number: usize, noun: &str) -> String {
    let plural = match number {
        1 => "",
        _ if noun.ends_with('s') => "es",
        _ => "s",
    };
    format!("{} {noun}{plural}", grouped(number))
}

/// `12,000`
pub(crate) fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// What a certificate of many claims establishes, in a sentence or two.
pub(crate) fn tally(checked: &Checked) -> String {
    let c = checked.certificate();
    let proved = c.claims.iter().filter(|claim| matches!(claim.evidence, Evidence::Proof(_))).count();
    let (claims, refuted) = (counted(c.claims.len(), "claim"), grouped(c.claims.len() - proved));
    let mut text = format!("The certificate settles {claims}: {} proved and {refuted} refuted.", grouped(proved));
    if checked.hierarchy().is_some() {
        text += " It also shows that the proved claims imply every subsumption between its named classes.";
    }
    text
}
