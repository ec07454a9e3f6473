//! The comparison as values, as JSON, and as tests for CI.

use std::path::Path;

use alcert_checker::Checked;
use serde::Serialize;

use super::findings::Finding;
use super::{Changes, Comparison, NEW, OLD};
use crate::answer::status::Status;
use crate::certificate::taxonomy::Node;
use crate::report::ci::Case;
use crate::report::{Cited, Length};

/// Edited axioms, and what they changed in the inferences.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Edit {
    /// The axioms of the old version that the proofs of `lost` use, and that the new version lacks. If nothing
    /// was lost, those that `added` replaced.
    pub removed: Vec<Cited>,
    /// The axioms of the new version that the proofs of `gained` use, and that the old version lacks. If nothing
    /// was gained, those that replaced `removed`.
    pub added: Vec<Cited>,
    /// What only the old version entails, the direct changes first.
    pub lost: Vec<Change>,
    /// What only the new version entails, the direct changes first.
    pub gained: Vec<Change>,
    /// How many changes follow from the direct ones, whether or not they are listed.
    pub indirect: usize,
}

/// A statement that one version entails, and the other does not.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The statement in `.alc` syntax, by labels. An unsatisfiable class is below `⊥`.
    pub claim: String,
    /// The IRI of the lower class or property, or of the individual. A name from an `.alc` file stands for itself.
    pub sub: String,
    /// The IRI of the upper class or property.
    pub sup: String,
    /// Whether it is a link of the hierarchy, and does not just follow from such changes.
    pub direct: bool,
    /// False if a skipped axiom of the other version may entail it after all.
    pub certain: bool,
    /// Its side, and its row among the direct changes.
    #[serde(skip)]
    place: Option<(usize, usize)>,
}

/// The JSON object. The counts are null if a classification did not end.
#[derive(Debug, Serialize)]
pub(crate) struct Record {
    verdict: &'static str,
    pub lost: Option<u64>,
    pub gained: Option<u64>,
    pub newly_unsatisfiable: Option<u64>,
    no_longer_unsatisfiable: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    types: Option<Counts>,
    #[serde(skip_serializing_if = "Option::is_none")]
    properties: Option<Counts>,
    added: Vec<String>,
    removed: Vec<String>,
    skipped: [usize; 2],
    summary: String,
    pub edits: Vec<Edit>,
}

#[derive(Debug, Serialize)]
struct Counts {
    lost: Option<u64>,
    gained: Option<u64>,
}

impl Comparison {
    /// With `indirect`, the changes that follow from the direct ones are listed too.
    pub fn record(&self, indirect: bool) -> Record {
        let count = |side: usize, of: fn(&Changes) -> u64| self.is_settled().then(|| of(&self.sides[side].changes));
        let counts = |of| Counts { lost: count(OLD, of), gained: count(NEW, of) };
        let classes = |side: usize| {
            let classes = self.own_names(side, |node| matches!(node, Node::Class(_)));
            classes.map(|class| class.id(self.sides[side].terms()).to_owned()).collect()
        };
        let (question, Counts { lost, gained }) = (&self.sides[NEW].report.question, counts(|it| it.subsumptions));
        Record {
            verdict: self.verdict(),
            lost,
            gained,
            newly_unsatisfiable: count(NEW, |it| it.unsatisfiable),
            no_longer_unsatisfiable: count(OLD, |it| it.unsatisfiable),
            types: question.types.then(|| counts(|it| it.types)),
            properties: question.properties.then(|| counts(|it| it.subproperties)),
            added: classes(NEW),
            removed: classes(OLD),
            skipped: self.sides.each_ref().map(|side| side.report.skipped),
            summary: self.headline(),
            edits: self.edits(indirect),
        }
    }

    pub fn edits(&self, indirect: bool) -> Vec<Edit> {
        self.findings.iter().map(|finding| self.edit(finding, indirect)).collect()
    }

    fn edit(&self, finding: &Finding, indirect: bool) -> Edit {
        let changes = |side: usize| {
            let (terms, all) = (self.sides[side].terms(), &self.sides[side].changes.direct);
            let change = |(sub, sup): (Node, Node), row: Option<usize>| Change {
                claim: sub.below(sup, terms),
                sub: sub.id(terms).to_owned(),
                sup: sup.id(terms).to_owned(),
                direct: row.is_some(),
                certain: !self.is_doubtful(side),
                place: row.map(|row| (side, row)),
            };
            let rows = || finding[side].changes.iter().copied();
            let more = rows().filter(|_| indirect).flat_map(|row| &all[row].indirect).map(|&pair| change(pair, None));
            rows().map(|row| change((all[row].link.sub, all[row].link.sup), Some(row))).chain(more).collect()
        };
        let [removed, added] = finding.each_ref().map(|half| half.axioms.clone());
        let indirect = finding.iter().map(|half| half.indirect).sum();
        Edit { removed, added, lost: changes(OLD), gained: changes(NEW), indirect }
    }

    /// A small certificate that proves a direct change on its own side, or that refutes it on the other.
    pub fn certificate(&self, change: &Change, refuting: bool) -> Option<Checked> {
        let (side, row) = change.place?;
        let direct = self.sides[side].changes.direct.get(row)?;
        let (own, other) = (self.sides[side].checked(), self.sides[1 - side].checked());
        if refuting { direct.countermodel(own, other).filter(|_| !self.is_doubtful(side)) } else { direct.proof(own) }
    }

    /// A test for each finding, at the first axiom that it added, or one for the whole comparison.
    pub fn cases(&self, length: Length) -> Vec<Case> {
        let new = &self.sides[NEW];
        let case = |(index, finding): (usize, &Finding)| {
            let added = finding[NEW].axioms.first();
            let is_its_file = |path: &&String| {
                added.and_then(|it| it.file.as_ref()).is_some_and(|file| Path::new(path).ends_with(file))
            };
            let certain =
                [OLD, NEW].into_iter().any(|side| !finding[side].changes.is_empty() && !self.is_doubtful(side));
            Case {
                file: new.files.iter().find(is_its_file).unwrap_or(&new.report.question.ontology).clone(),
                line: added.and_then(|it| it.line).map(|line| line as usize),
                name: self.axioms(finding).join("; "),
                status: if certain { Status::No } else { Status::Unknown },
                message: "changed inferences".to_owned(),
                detail: self.detail(finding, if index < length.explained { length } else { length.unexplained() }),
            }
        };
        let mut cases = Vec::from_iter(self.findings.iter().enumerate().map(case));
        cases.extend(cases.is_empty().then(|| Case {
            file: new.report.question.ontology.clone(),
            line: None,
            name: "the inferences".to_owned(),
            status: self.status(),
            message: self.headline(),
            detail: self.established().join("\n"),
        }));
        cases
    }
}
