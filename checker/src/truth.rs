//! Questions about a model, for those who show or export it. Nothing here decides validity.

use crate::allowance::Allowance;
use crate::certificate::Model;
use crate::fault::Fault;
use crate::flaw::Flaw;
use crate::model::Evaluation;
use crate::terms::{Axiom, ConceptId, ElementId, Vocabulary};

/// What is true in one model.
pub struct Truth<'a>(Evaluation<'a>);

/// Lets `ask` put questions about a well-formed model.
pub fn with_truth<T>(
    terms: &Vocabulary,
    model: &Model,
    ask: impl FnOnce(&mut Truth<'_>) -> Result<T, Fault>,
) -> Result<T, Fault> {
    ask(&mut Truth(Evaluation::new(terms, model, &mut Allowance::new()).map_err(too_large)?))
}

impl Truth<'_> {
    /// Whether the element is in the concept.
    pub fn contains(&mut self, concept: ConceptId, element: ElementId) -> Result<bool, Fault> {
        self.0.contains(concept, element).map_err(too_large)
    }

    /// An element at which the axiom is false, if there is one.
    pub fn counterexample(&mut self, axiom: &Axiom) -> Result<Option<ElementId>, Fault> {
        self.0.counterexample(axiom).map_err(too_large)
    }
}

fn too_large(_: Flaw) -> Fault {
    Fault::new("the model is too large to evaluate")
}
