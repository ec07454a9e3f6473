//! Groups changes under the edited axioms that cause them, so that one edit is one finding.

use std::cmp::Reverse;
use std::collections::VecDeque;

use alcert_checker::data::{Axiom, AxiomId, Certificate, Vocabulary};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::{NEW, OLD, Side};
use crate::certificate::taxonomy::Node;
use crate::read::ontology::Ontology;
use crate::report::Cited;
use crate::syntax::fingerprint::fingerprint;

/// The changes of one side whose proofs use the same edited axioms. With no change, it has what the other side's were rewritten
/// from or to.
#[derive(Debug, Default)]
pub(super) struct Half {
    pub axioms: Vec<Cited>,
    /// Rows of the side's direct changes.
    pub changes: Vec<usize>,
    /// How many more changes follow from those.
    pub indirect: usize,
}

/// What one edit lost and what it gained. Either may be nothing.
pub(super) type Finding = [Half; 2];

/// The findings. Those that make a class unsatisfiable come first, and then the largest.
pub(super) fn group(sides: &[Side; 2], ontologies: [&Ontology; 2]) -> Vec<Finding> {
    let [lost, gained] = [OLD, NEW].map(|side| halves(&sides[side], ontologies[side]));
    let (mut findings, mut by_subject) = (Vec::<Finding>::new(), FxHashMap::<_, VecDeque<usize>>::default());
    let all = lost.iter().chain(&gained).flat_map(|it| it.0.iter().flatten());
    let rewritten = rewritten(all.copied(), ontologies);
    let counterpart = |subjects: &Option<Vec<&str>>, side: usize| {
        let axioms = subjects.iter().flatten().filter_map(|subject| rewritten.get(subject));
        Half { axioms: axioms.map(|both| Cited::of(ontologies[side], both[side])).collect(), ..Half::default() }
    };
    for (subjects, half) in lost {
        let other = counterpart(&subjects, NEW);
        by_subject.entry(subjects).or_default().push_back(findings.len());
        findings.push([half, other]);
    }
    // An axiom that went and one that came are one edit if they are about the same name.
    for (subjects, half) in gained {
        match by_subject.get_mut(&subjects).filter(|_| subjects.is_some()).and_then(VecDeque::pop_front) {
            Some(row) => findings[row][NEW] = half,
            None => findings.push([counterpart(&subjects, OLD), half]),
        }
    }
    findings.sort_by_key(|finding| {
        let empties = finding[NEW].changes.first().map(|&row| sides[NEW].changes.direct[row].link.sup);
        let size: usize = finding.iter().map(|half| half.changes.len() + half.indirect).sum();
        Reverse((empties == Some(Node::Bottom), size))
    });
    findings
}

/// The groups of one side, each with the ids of the names that its axioms are about.
fn halves<'a>(side: &'a Side, ontology: &Ontology) -> Vec<(Option<Vec<&'a str>>, Half)> {
    let direct = &side.changes.direct;
    if direct.is_empty() {
        return Vec::new();
    }
    let c = side.checked().certificate();
    let mut groups: IndexMap<&[AxiomId], Vec<usize>> = IndexMap::new();
    direct.iter().enumerate().for_each(|(row, change)| groups.entry(&change.edits).or_default().push(row));
    let cite = Cited::by(c, Some(ontology));
    let half = |(edits, changes): (&[AxiomId], Vec<usize>)| {
        let indirect = changes.iter().map(|&row| direct[row].indirect.len()).sum();
        (subjects(c, edits), Half { axioms: edits.iter().map(|&id| cite(id)).collect(), changes, indirect })
    };
    groups.into_iter().map(half).collect()
}

/// Those of some names about which just one axiom went and just one came, with these two.
fn rewritten<'a>(names: impl Iterator<Item = &'a str>, ontologies: [&Ontology; 2]) -> FxHashMap<&'a str, [AxiomId; 2]> {
    let mut about = FxHashMap::from_iter(names.map(|name| (name, <[FxHashMap<String, AxiomId>; 2]>::default())));
    for (side, ontology) in ontologies.into_iter().enumerate() {
        let terms = &ontology.terms.vocabulary;
        for (row, axiom) in ontology.axioms.iter().enumerate() {
            if let Some(both) = subject(terms, axiom).and_then(|name| about.get_mut(name)) {
                both[side].insert(fingerprint(terms, axiom), AxiomId::new(row));
            }
        }
    }
    let only = |both: &[FxHashMap<String, AxiomId>; 2], side: usize| {
        let mut own = both[side].iter().filter(|it| !both[1 - side].contains_key(it.0));
        own.next().filter(|_| own.next().is_none()).map(|it| *it.1)
    };
    about.iter().filter_map(|(&name, both)| Some((name, [only(both, OLD)?, only(both, NEW)?]))).collect()
}

/// The id of the name that an axiom starts with.
fn subject<'a>(terms: &'a Vocabulary, axiom: &Axiom) -> Option<&'a str> {
    let class = || axiom.concepts().filter_map(|concept| Node::of(concept, terms)).find(|n| n.name(terms).is_some());
    Some(axiom.individuals().next().map(Node::Individual).or_else(class)?.id(terms))
}

/// The name that each axiom starts with, if each has one.
fn subjects<'a>(c: &'a Certificate, axioms: &[AxiomId]) -> Option<Vec<&'a str>> {
    let subjects = axioms.iter().map(|id| subject(&c.vocabulary, &c.axioms[id.index()]));
    let mut subjects = subjects.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())?;
    subjects.sort_unstable();
    subjects.dedup();
    Some(subjects)
}
