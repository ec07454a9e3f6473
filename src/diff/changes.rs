//! What one certified hierarchy entails and another does not. `diff` and snapshots both compare by this.
//!
//! Each entailment is a path of proved links. If the other hierarchy lacks the entailment, it lacks one of those links:
//! the links that it lacks are the direct changes, and the rest follow from them. The first certificate has their
//! proofs. The second is complete, so the kernel has seen a witness in one of its models refute each.

use std::cmp::Reverse;
use std::sync::Arc;

use alcert_checker::Checked;
use alcert_checker::data::{Axiom, AxiomId, Certificate, Vocabulary};
use rustc_hash::FxHashMap;

use super::edits::edits;
use crate::answer::lookup::{derive, isolate};
use crate::certificate::merge::Merger;
use crate::certificate::taxonomy::{Link, Marks, Node, Taxonomy};
use crate::report::causes;

/// One version of an ontology, with its certified hierarchy. The certificate may have names that the version lacks.
pub(crate) struct Version<'a> {
    checked: &'a Checked,
    terms: &'a Vocabulary,
    axioms: &'a [Axiom],
    pub(super) taxonomy: Taxonomy<'a>,
}

impl<'a> Version<'a> {
    pub fn new(checked: &'a Checked, terms: &'a Vocabulary, axioms: &'a [Axiom]) -> Self {
        Self { checked, terms, axioms, taxonomy: Taxonomy::new(checked.certificate()) }
    }
}

/// A link of one hierarchy that the other does not imply.
#[derive(Clone, Debug)]
pub(crate) struct Direct {
    pub link: Link,
    /// The axioms that its proof uses and the other version lacks.
    pub edits: Arc<[AxiomId]>,
    /// The pairs that the other hierarchy lacks too, and that lie on a path through this link.
    pub indirect: Vec<(Node, Node)>,
}

/// What one version entails and the other does not.
#[derive(Clone, Debug, Default)]
pub(crate) struct Changes {
    /// The most telling first.
    pub direct: Vec<Direct>,
    /// The pairs, direct or not, among the names that both versions have and that are satisfiable in both.
    pub subsumptions: u64,
    pub types: u64,
    pub subproperties: u64,
    /// How many of its classes are unsatisfiable, and are not so in the other version.
    pub unsatisfiable: u64,
    /// The names that the other version lacks.
    pub own_names: Vec<Node>,
}

/// For each node of `from`, the node of `to` with the same id.
pub(super) fn counterparts(from: &Vocabulary, to: &Vocabulary) -> Vec<Option<Node>> {
    let known = FxHashMap::from_iter(Node::all(to).map(|node| (node.key(to), node)));
    Node::all(from).map(|node| known.get(&node.key(from)).copied()).collect()
}

/// What `one` entails and `other` does not.
pub(crate) fn changes(one: &Version<'_>, other: &Version<'_>) -> Changes {
    let (here, there, terms) = (&one.taxonomy, &other.taxonomy, one.taxonomy.terms);
    let [twins, in_one, in_other] = [there.terms, one.terms, other.terms].map(|to| counterparts(terms, to));
    let twin = |node: Node| twins[node.index(terms)];
    let is_compared = |node: Node| here.covers(node) && there.covers_sort_of(node);
    let is_own = |node: Node| is_compared(node) && in_one[node.index(terms)].is_some();
    let is_shared = |node: Node| is_own(node) && in_other[node.index(terms)].is_some();
    let empty_there = |node: Node| twin(node).map_or(there.is_inconsistent(), |twin| there.is_empty(twin));

    // Of a name that the other certificate lacks, it says just what it says of `⊤`.
    let mut marks = Marks::default();
    let mut is_implied = |link: &Link| {
        let (sub, sup) = (twin(link.sub).unwrap_or(Node::Top), twin(link.sup));
        there.is_empty(sub)
            || sup.is_some_and(|sup| {
                there.parents(sub).any(|link| link.sup == sup) || {
                    there.walk(sub, &mut marks, |_| ());
                    there.reached(&marks, sup)
                }
            })
    };
    let mut changes = Changes::default();
    let mut change_of = vec![None; here.links.len()];
    for (row, link) in here.links.iter().enumerate().filter(|(_, link)| is_compared(link.sub) && !is_implied(link)) {
        change_of[row] = Some(changes.direct.len());
        changes.direct.push(Direct { link: link.clone(), edits: Arc::default(), indirect: Vec::new() });
    }
    changes.own_names = Node::all(terms).filter(|&node| is_own(node) && !is_shared(node)).collect();
    let newly_empty = |&node: &Node| is_own(node) && here.is_empty(node) && !empty_there(node);
    changes.unsatisfiable = Node::all(terms).filter(|n| matches!(n, Node::Class(_))).filter(newly_empty).count() as u64;
    if changes.direct.is_empty() {
        return changes;
    }

    let counts =
        |node: Node| node.name(terms).is_some() && is_shared(node) && !here.is_empty(node) && !empty_there(node);
    let moved = here.under(changes.direct.iter().map(|change| change.link.sub));
    // For each node reached, the last change on the way to it.
    let (mut through, mut own_marks) = (vec![None; moved.len()], Marks::default());
    for sub in Node::all(terms).filter(|&node| moved[node.index(terms)] && counts(node)) {
        there.walk(twin(sub).unwrap_or(Node::Top), &mut marks, |_| ());
        through[sub.index(terms)] = None;
        here.walk(sub, &mut own_marks, |row| {
            let link = &here.links[row];
            let change = change_of[row].or(through[link.sub.index(terms)]);
            through[link.sup.index(terms)] = change;
            let is_kept = twin(link.sup).is_some_and(|sup| there.reached(&marks, sup));
            let Some(change) = change.filter(|_| !is_kept && counts(link.sup)) else { return };
            match sub {
                Node::Top | Node::Bottom | Node::Class(_) => changes.subsumptions += 1,
                Node::Individual(_) => changes.types += 1,
                Node::Property(_) => changes.subproperties += 1,
            }
            changes.direct[change].indirect.extend((link.sub != sub).then_some((sub, link.sup)));
        });
    }
    sort(one.checked.certificate(), &mut changes.direct);
    let links = Vec::from_iter(changes.direct.iter().map(|change| &change.link));
    let edits = edits(one.checked.certificate(), &links, other.terms, other.axioms);
    changes.direct.iter_mut().zip(edits).for_each(|(change, edits)| change.edits = edits);
    changes
}

/// Puts unsatisfiable classes first, and among those the root causes; then the changes from which most follows.
fn sort(c: &Certificate, direct: &mut [Direct]) {
    let empty = Vec::from_iter(direct.iter().filter(|it| it.link.sup == Node::Bottom).map(|it| it.link.row));
    let (causes, _) = causes(c, &empty);
    let roots_first = causes.iter().map(|cause| &cause.row).chain(causes.iter().flat_map(|cause| &cause.effects));
    let rank: FxHashMap<&usize, usize> = roots_first.zip(0..).collect();
    direct.sort_by_key(|it| (rank.get(&it.link.row).copied().unwrap_or(usize::MAX), Reverse(it.indirect.len())));
}

impl Direct {
    /// A small certificate that proves it. `own` is the certificate that it comes from.
    pub fn proof(&self, own: &Checked) -> Option<Checked> {
        let mut merger = Merger::default();
        merger.add(own.certificate(), &[self.link.claim()]);
        isolate(&merger.finish(), 0).ok()
    }

    /// A small certificate that refutes it, from a model of the other version.
    pub fn countermodel(&self, own: &Checked, other: &Checked) -> Option<Checked> {
        let Certificate { vocabulary, axioms, sources, models, .. } = other.certificate();
        let (vocabulary, axioms, sources) = (vocabulary.clone(), axioms.clone(), sources.clone());
        let models = Certificate { vocabulary, axioms, sources, models: models.clone(), ..Certificate::default() };
        isolate(&derive(models, &own.certificate().vocabulary, &self.link.claim().axiom)?, 0).ok()
    }
}
