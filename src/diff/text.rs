//! The comparison for a terminal: the verdict, each edit with what it changed, and then what was established.

use alcert_checker::data::visible;
use rayon::prelude::*;

use super::findings::Finding;
use super::{Comparison, Direct, NEW, OLD};
use crate::answer::status::Status;
use crate::certificate::taxonomy::Node;
use crate::report::{Length, list, section};
use crate::syntax::wording::{counted, explanation, indented};

/// The countermodels of a larger ontology are shown only on request: each takes as long to make as the comparison.
const SMALL: usize = 60;

/// How many changes are named for each half of a finding, unless all are asked for.
const NAMED: usize = 10;

/// The signs of an axiom that went and of one that came.
pub(super) const SIGNS: [char; 2] = ['-', '+'];

/// One change, as a line of the report.
pub(super) struct Line {
    pub words: String,
    /// A statement or a name.
    pub subject: String,
}

impl Comparison {
    /// The whole report.
    pub fn text(&self, length: Length) -> String {
        let listed = &self.findings[..self.findings.len().min(length.listed)];
        let paragraph = |(index, finding): (usize, &Finding)| {
            let length = if index < length.explained { length } else { length.unexplained() };
            let axioms = self.axioms(finding).join("\n");
            format!("{axioms}\n{}", indented(&self.detail(finding, length), 2))
        };
        let mut sections = vec![self.headline() + "\n"];
        sections.par_extend(listed.par_iter().enumerate().map(paragraph));
        let rest = self.findings.len() - listed.len();
        sections.extend((rest > 0).then(|| format!("… and {}; --all shows them\n", counted(rest, "more edit"))));
        let names =
            self.names().into_iter().map(|(title, all)| format!("{title}: {}\n", list(all.into_iter(), length.listed)));
        sections.push(names.collect());
        for (side, word) in self.sides.iter().zip(["old", "new"]) {
            let classes = side.report.unsettled_classes(length);
            sections.extend((!classes.is_empty()).then(|| format!("in the {word} version, {classes}")));
        }
        let skipped = |one: &_| format!("newly skipped: {one}");
        sections.push(section(&self.newly_skipped, length.unexplained(), skipped, |_| String::new()));
        sections.push(self.established().iter().map(|sentence| format!("{sentence}\n")).collect());
        sections.retain(|section| !section.is_empty());
        sections.join("\n")
    }

    /// The edited axioms of a finding, each with its sign.
    pub(super) fn axioms(&self, finding: &Finding) -> Vec<String> {
        let signed =
            finding.iter().zip(SIGNS).flat_map(|(half, sign)| half.axioms.iter().map(move |it| format!("{sign} {it}")));
        let lines = Vec::from_iter(signed);
        if lines.is_empty() { vec!["no edited axiom".to_owned()] } else { lines }
    }

    /// What a finding changed, and why.
    pub(super) fn detail(&self, finding: &Finding, length: Length) -> String {
        let mut text = String::new();
        for side in [OLD, NEW] {
            let (lines, rest) = self.lines(finding, side, if length.listed == usize::MAX { usize::MAX } else { NAMED });
            text.extend(lines.iter().map(|line| format!("{}: {}\n", line.words, line.subject)));
            text.extend((rest > 0).then(|| format!("… and {rest} more; --all shows them\n")));
        }
        if length.explained > 0 {
            text.extend(
                self.evidence(finding, length).iter().map(|(title, why)| format!("\n{title}:\n{}", indented(why, 2))),
            );
        }
        text
    }

    /// The first changes of one half of a finding, the direct ones first, and how many more there are.
    pub(super) fn lines(&self, finding: &Finding, side: usize, most: usize) -> (Vec<Line>, usize) {
        let half = &finding[side];
        let changes = || half.changes.iter().map(|&row| &self.sides[side].changes.direct[row]);
        let direct = changes().map(|change| self.line(side, change.link.sub, change.link.sup, ""));
        let indirect = changes().flat_map(|change| &change.indirect).map(|&(a, b)| self.line(side, a, b, "so also "));
        let lines = Vec::from_iter(direct.chain(indirect).take(most));
        let rest = half.changes.len() + half.indirect - lines.len();
        (lines, rest)
    }

    fn line(&self, side: usize, sub: Node, sup: Node, so: &str) -> Line {
        let terms = self.sides[side].terms();
        let went = side == OLD && self.sides[side].changes.own_names.binary_search(&sub).is_ok();
        let (words, subject) = match (sub, sup) {
            (Node::Top, Node::Bottom) => (["no longer inconsistent", "newly inconsistent"], sub.below(sup, terms)),
            (Node::Class(_), Node::Bottom) if !went => {
                (["no longer unsatisfiable", "newly unsatisfiable"], sub.shown(terms))
            }
            _ => (["lost", "gained"], sub.below(sup, terms)),
        };
        Line { words: format!("{so}{}{}", if self.is_doubtful(side) { "perhaps " } else { "" }, words[side]), subject }
    }

    /// The proofs and countermodels of the first change of each half, or of every direct change, under their titles.
    pub(super) fn evidence(&self, finding: &Finding, length: Length) -> Vec<(String, String)> {
        let (all, mut evidence) = (length.explained == usize::MAX, Vec::new());
        for side in [OLD, NEW] {
            let (own, other) = (self.sides[side].checked(), self.sides[1 - side].checked());
            for &row in finding[side].changes.iter().take(if all { usize::MAX } else { 1 }) {
                let change: &Direct = &self.sides[side].changes.direct[row];
                let statement = change.link.sub.below(change.link.sup, self.sides[side].terms());
                let is_shown = all || other.certificate().axioms.len() <= SMALL;
                let countermodel = is_shown.then(|| change.countermodel(own, other)).flatten();
                let titles = [["held", "no longer holds"], ["holds now", "did not hold"]][side];
                for (small, title) in [change.proof(own), countermodel].iter().zip(titles) {
                    let why = |small| (format!("Why {statement} {title}"), explanation(small, length.sentences));
                    evidence.extend(small.as_ref().map(why));
                }
            }
        }
        evidence
    }

    /// The names of one sort that only this side has.
    pub(super) fn own_names(&self, side: usize, is_of_sort: fn(&Node) -> bool) -> impl Iterator<Item = Node> {
        self.sides[side].changes.own_names.iter().copied().filter(is_of_sort)
    }

    /// The names that were added and removed, under their titles.
    pub(super) fn names(&self) -> Vec<(String, Vec<String>)> {
        type Test = fn(&Node) -> bool;
        let sorts: [(_, Test); 3] = [
            ("classes", |node| matches!(node, Node::Class(_))),
            ("individuals", |node| matches!(node, Node::Individual(_))),
            ("properties", |node| matches!(node, Node::Property(role) if !role.is_data())),
        ];
        let mut lists = Vec::new();
        for (sort, is_of_sort) in sorts {
            for (side, word) in [(NEW, "added"), (OLD, "removed")] {
                let names =
                    Vec::from_iter(self.own_names(side, is_of_sort).map(|it| it.shown(self.sides[side].terms())));
                lists.extend((!names.is_empty()).then(|| (format!("{sort} {word}"), names)));
            }
        }
        lists
    }

    /// The verdict, and the main reason for it. It has no text of the user's.
    pub(super) fn headline(&self) -> String {
        let (mut parts, [old, new]) = (Vec::new(), &self.sides);
        let mut add = |number: u64, noun: &str, words: &str| {
            parts.extend((number > 0).then(|| format!("{} {words}", counted(number, noun))));
        };
        add(new.changes.unsatisfiable, "class", "newly unsatisfiable");
        for (changes, word) in [(&old.changes, "lost"), (&new.changes, "gained")] {
            add(changes.subsumptions, "subsumption", word);
            add(changes.types, "type", word);
            add(changes.subproperties, "property inclusion", word);
        }
        add(old.changes.unsatisfiable, "class", "no longer unsatisfiable");
        for (side, word) in [(NEW, "added"), (OLD, "removed")] {
            add(self.own_names(side, |node| matches!(node, Node::Class(_))).count() as u64, "class", word);
        }
        let edits = counted(self.findings.len(), "edit");
        let inconsistent = self.sides.each_ref().map(|side| side.report.is_inconsistent());
        let reason = match (self.status(), self.sides.iter().find_map(|side| side.report.stop.as_ref()), inconsistent) {
            (_, Some(stop), _) => stop.to_string(),
            (Status::Unknown, ..) if self.findings.is_empty() => "the supported axioms entail the same".to_owned(),
            (Status::Unknown, ..) => {
                format!("{edits} would change the inferences, unless a skipped axiom makes up for it")
            }
            (_, _, [true, true]) => "both versions are inconsistent".to_owned(),
            (_, _, [false, true]) => "the new version is inconsistent".to_owned(),
            (_, _, [true, false]) => "the old version was inconsistent".to_owned(),
            (Status::Yes, ..) => "nothing was lost or gained".to_owned(),
            _ if parts.is_empty() => format!("{edits} changed the inferences"),
            _ => format!("{}, by {edits}", list(parts.into_iter(), usize::MAX)),
        };
        format!("{}: {reason}", self.verdict())
    }

    /// What was and was not established, a sentence each.
    pub(super) fn established(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        for (side, word) in self.sides.iter().zip(["Old", "New"]) {
            let (report, name) = (&side.report, visible(&side.report.question.ontology));
            let skipped = match (report.skipped, report.doubtful) {
                (0, _) => String::new(),
                (count, false) => format!(", without its {}", counted(count, "skipped statement")),
                (count, true) => format!(", but more may follow from its {}", counted(count, "skipped statement")),
            };
            sentences.push(match report.counts() {
                Some(counts) => format!("{word}: {name} is certified sound and complete ({counts}){skipped}."),
                None => format!("{word}: {name} was not classified to the end."),
            });
        }
        if self.is_doubtful(OLD) || self.is_doubtful(NEW) {
            sentences.push("--ignore-unsupported compares the supported axioms alone.".to_owned());
        } else if !self.findings.is_empty() {
            sentences.push(
                "The kernel checked a proof of each change on one side, and a countermodel on the other.".to_owned(),
            );
        }
        sentences
    }
}
