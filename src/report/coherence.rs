//! Why an ontology is inconsistent, or has classes that can have no member.

use alcert_checker::data::{AxiomId, Printer};

use super::causes::{causes, is_emptiness};
use super::text::{list, section};
use super::{Cause, Cited, Length, Report};
use crate::certificate::taxonomy::Node;
use crate::read::ontology::Ontology;
use crate::syntax::problem::Problem;
use crate::syntax::wording::{counted, indented};

/// What a classification proves to be below `⊥`.
#[derive(Debug, Default)]
pub(crate) struct Diagnosis {
    /// The rows, root causes first. An inconsistent ontology has just one.
    pub causes: Vec<Cause>,
    pub inconsistent: bool,
    /// The individuals in the axioms that the proof of inconsistency uses.
    pub individuals: Vec<String>,
    /// Each axiom that the proofs use, and how many of them do, the most used first.
    pub ranking: Vec<(Cited, usize)>,
    /// How many proofs the ranking counts.
    pub ranked: usize,
}

impl Diagnosis {
    /// Reads a classification. The axioms are ranked only if coherence was asked for.
    pub(super) fn new(report: &Report, ontology: &Ontology) -> Self {
        let Some(c) = report.checked.as_ref().map(|checked| checked.certificate()) else { return Self::default() };
        let mut rows = Vec::from_iter((0..c.claims.len()).filter(|&row| is_emptiness(c, row)));
        let is_top = |row: &usize| {
            c.claims[*row].axiom.concepts().next().and_then(|sub| Node::of(sub, &c.vocabulary)) == Some(Node::Top)
        };
        let clash = rows.iter().copied().find(is_top);
        rows.retain(|&row| clash.is_none_or(|clash| row == clash));
        let (causes, uses) = causes(c, &rows);
        let mut diagnosis = Self { causes, inconsistent: clash.is_some(), ranked: uses.proofs, ..Self::default() };
        if let Some(row) = clash {
            let used: Vec<AxiomId> = uses.axioms.iter().map(|&(axiom, _)| axiom).collect();
            let terms = Problem::extract(&c.vocabulary, &c.axioms, &used, &c.claims[row].axiom, |_| None).vocabulary;
            let individuals = Node::all(&terms).filter(|node| matches!(node, Node::Individual(_)));
            diagnosis.individuals = individuals.map(|node| node.shown(&terms)).collect();
        } else if report.question.coherent {
            let cite = Cited::by(c, Some(ontology));
            diagnosis.ranking = uses.axioms.iter().map(|&(axiom, proofs)| (cite(axiom), proofs)).collect();
        }
        diagnosis
    }

    /// How many rows there are.
    pub fn count(&self) -> usize {
        self.causes.iter().map(|cause| 1 + cause.effects.len()).sum()
    }
}

impl Report {
    /// The report that has the diagnosis: this one, unless it is about claims.
    pub fn classification(&self) -> &Self {
        self.beside.as_deref().unwrap_or(self)
    }

    /// Whether the ontology is shown to be coherent, or shown not to be.
    pub fn coherence(&self) -> Option<bool> {
        let report = self.classification();
        let all = report.checked.as_ref().and_then(|checked| checked.hierarchy());
        match report.diagnosis.causes.is_empty() && all.is_none_or(|all| all.unsatisfiable == 0) {
            true => (all.is_some() && !report.doubtful).then_some(true),
            false => Some(false),
        }
    }

    /// What a classification finds wrong, in a few words.
    pub fn incoherence(&self) -> String {
        match self.classification().diagnosis {
            Diagnosis { inconsistent: true, .. } => "is inconsistent".to_owned(),
            ref diagnosis => format!("has {}", counted(diagnosis.count(), "unsatisfiable class")),
        }
    }

    /// The proof of inconsistency; or the unsatisfiable classes, and then the axioms behind them.
    pub fn diagnosis_text(&self, length: Length) -> String {
        let report = self.classification();
        let Diagnosis { causes, ranking, ranked, .. } = &report.diagnosis;
        let explain = |cause: &Cause| report.explain_cause(cause, length);
        let mut text = section(causes, length, |cause| report.cause_title(cause, length), explain);
        if *ranked > 1 && !ranking.is_empty() {
            let width = ranking[0].1.to_string().len();
            let line = |(axiom, proofs): &(Cited, usize)| format!("{proofs:>width$}  {axiom}");
            let lines = section(ranking, length.unexplained(), line, |_| String::new());
            text += &format!("\nThe axioms, by how many of {ranked} proofs use them:\n{}", indented(&lines, 2));
        }
        text
    }

    pub(super) fn cause_title(&self, cause: &Cause, length: Length) -> String {
        match &self.diagnosis.individuals[..] {
            _ if !self.diagnosis.inconsistent => format!("unsatisfiable: {}", self.class(cause.row)),
            [] => "inconsistent: the axioms contradict each other, whatever individuals there are".to_owned(),
            names => format!("inconsistent: the contradiction involves {}", list(names.iter().cloned(), length.listed)),
        }
    }

    /// What a row puts below `⊥`.
    pub(super) fn class(&self, row: usize) -> String {
        let c = self.checked.as_ref().expect("a row comes from a certificate").certificate();
        c.claims[row].axiom.concepts().take(1).map(|class| Printer::new(&c.vocabulary).concept(class)).collect()
    }
}
