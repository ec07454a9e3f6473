//! The inferences that a figure draws.

use alcert_checker::Certificate;
use alcert_checker::data::{AxiomId, Rule, StepId};

use crate::outline::cited;

/// A line of a proof tree. Its conclusion and its premises are sequents that the kernel has checked.
#[derive(Debug)]
pub(super) struct Inference {
    pub step: StepId,
    pub from: Vec<StepId>,
    /// With `None` there is no line: the sequent is an axiom of the ontology.
    pub label: Option<String>,
    /// In a condensed figure, the steps that it stands for, in order.
    pub run: Vec<StepId>,
}

#[derive(Debug)]
pub(super) struct Diagram {
    /// Premises first.
    pub inferences: Vec<Inference>,
    /// The axioms that the proofs cite. A condensed figure numbers them in this order.
    pub axioms: Vec<AxiomId>,
}

impl Diagram {
    /// One inference for each step.
    pub fn full(c: &Certificate, steps: &[StepId]) -> Self {
        let inferences = steps.iter().map(|&step| {
            let (rule, from) = (c.steps[step.index()].rule, c.steps[step.index()].from.clone());
            let is_axiom = matches!(rule, Rule::Axiom(_) | Rule::Assertion(_) | Rule::RoleAxiom(_));
            Inference { step, from, label: (!is_axiom).then(|| label(rule).to_owned()), run: Vec::new() }
        });
        Self { inferences: inferences.collect(), axioms: cited(c, steps) }
    }
}

/// A rule's label, as the paper sets it.
pub(super) fn label(rule: Rule) -> &'static str {
    match rule {
        Rule::Weaken => "w",
        Rule::Instantiate(_) => "inst",
        _ => rule.label(),
    }
}

/// Ascending numbers as `1, 2, 5–9`.
pub(super) fn ranges(numbers: &[usize]) -> String {
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, .., last] => format!("{first}–{last}"),
        few => Vec::from_iter(few.iter().map(usize::to_string)).join(", "),
    });
    Vec::from_iter(runs).join(", ")
}
