//! Groups changes under the edited axioms that cause them, so that one edit is one finding.

use std::cmp::Reverse;
use std::collections::VecDeque;

use alcert_checker::data::{AxiomId, Certificate};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::{NEW, OLD, Side};
use crate::certificate::taxonomy::Node;
use crate::read::ontology::Ontology;
use crate::report::Cited;

/// The changes of one side whose proofs use the same edited axioms.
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
    for (subjects, half) in lost {
        by_subject.entry(subjects).or_default().push_back(findings.len());
        findings.push([half, Half::default()]);
    }
    // An axiom that went and one that came are one edit if they are about the same name.
    for (subjects, half) in gained {
        match by_subject.get_mut(&subjects).filter(|_| subjects.is_some()).and_then(VecDeque::pop_front) {
            Some(row) => findings[row][NEW] = half,
            None => findings.push([Half::default(), half]),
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

/// The name that each axiom starts with, if each has one.
fn subjects<'a>(c: &'a Certificate, axioms: &[AxiomId]) -> Option<Vec<&'a str>> {
    let subject = |id: &AxiomId| {
        let (axiom, terms) = (&c.axioms[id.index()], &c.vocabulary);
        let class =
            || axiom.concepts().filter_map(|concept| Node::of(concept, terms)).find(|n| n.name(terms).is_some());
        Some(axiom.individuals().next().map(Node::Individual).or_else(class)?.id(terms))
    };
    let mut subjects = axioms.iter().map(subject).collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())?;
    subjects.sort_unstable();
    subjects.dedup();
    Some(subjects)
}
