//! Questions about a model, for those who show, shrink or export it. Nothing here decides validity.

use crate::certificate::Model;
use crate::fault::Fault;
use crate::flaw::Flaw;
use crate::form;
use crate::model::{Evaluation, Kin, Mode};
use crate::role::RoleId;
use crate::sorts::Terms;
use crate::terms::{Axiom, ConceptId, ElementId, Vocabulary};

/// What is true in one model. The concepts asked about must be ones that a statement may have, or their parts.
pub struct Truth<'a>(Evaluation<'a>);

/// What a role leads to from an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Neighbour {
    /// A single or a value.
    Single(ElementId),
    /// The children that are copies of this pattern.
    Children(ElementId),
    /// The parent, if it is a copy of this element.
    Parent(ElementId),
    /// All the copies of this pattern.
    Copies(ElementId),
    /// The same copy of a pattern.
    Itself,
}

/// Lets `ask` put questions about a model, whose roles are closed under the role inclusions among these axioms.
///
/// The model need not satisfy the axioms. One that is ill-formed is an error.
pub fn with_truth<T>(
    terms: &Vocabulary,
    axioms: &[Axiom],
    model: &Model,
    ask: impl FnOnce(&mut Truth<'_>) -> Result<T, Fault>,
) -> Result<T, Fault> {
    Judge::new(terms)?.with_truth(axioms, model, ask)
}

/// A vocabulary that is ready for questions about many models.
pub struct Judge<'a>(Terms<'a>);

impl<'a> Judge<'a> {
    /// Fails if the vocabulary is ill-formed.
    pub fn new(terms: &'a Vocabulary) -> Result<Self, Fault> {
        form::sorted(terms).map(Self).map_err(|(_, flaw)| fault(flaw))
    }

    /// See [`with_truth`].
    pub fn with_truth<T>(
        &self,
        axioms: &[Axiom],
        model: &Model,
        ask: impl FnOnce(&mut Truth<'_>) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        form::model(&self.0, model).map_err(fault)?;
        let mut evaluation = Evaluation::new(&self.0, axioms).map_err(fault)?;
        evaluation.load(model).map_err(fault)?;
        ask(&mut Truth(evaluation))
    }
}

impl Truth<'_> {
    /// Whether every copy of the element is sure to be in the concept.
    pub fn sure(&mut self, concept: ConceptId, element: ElementId) -> Result<bool, Fault> {
        Ok(self.0.extension(concept, Mode::Sure).map_err(fault)?.contains(element))
    }

    /// Whether some copy of the element may be in the concept. If not, every copy is sure to be outside it.
    pub fn may(&mut self, concept: ConceptId, element: ElementId) -> Result<bool, Fault> {
        Ok(self.0.extension(concept, Mode::May).map_err(fault)?.contains(element))
    }

    /// Whether the role is sure to lead from each copy of `x` to a copy of `y`.
    pub fn sure_edge(&mut self, role: RoleId, x: ElementId, y: ElementId) -> Result<bool, Fault> {
        self.0.related(role, x, y, Mode::Sure).map_err(fault)
    }

    /// Whether the role may lead from a copy of `x` to a copy of `y`, by an edge or by a chain.
    pub fn may_edge(&mut self, role: RoleId, x: ElementId, y: ElementId) -> Result<bool, Fault> {
        self.0.related(role, x, y, Mode::May).map_err(fault)
    }

    /// Each element with what the role leads to from it, by the listed edges of the roles below it and its inverse.
    pub fn neighbours(&mut self, role: RoleId) -> Result<Vec<(ElementId, Neighbour)>, Fault> {
        let mut edges = self.0.edges(role).map_err(fault)?.to_vec();
        edges.sort_by_key(|edge| edge.source);
        let neighbour = |kin, y| match kin {
            Kin::Single => Neighbour::Single(y),
            Kin::Child => Neighbour::Children(y),
            Kin::Parent => Neighbour::Parent(y),
            Kin::Linker => Neighbour::Copies(y),
            Kin::Loop => Neighbour::Itself,
        };
        Ok(edges.iter().map(|edge| (edge.source, neighbour(edge.kin, edge.target))).collect())
    }

    /// An element at which the statement is sure to be false, if there is one.
    pub fn counterexample(&mut self, statement: &Axiom) -> Result<Option<ElementId>, Fault> {
        self.0.counterexample(statement).map_err(fault)
    }

    /// The operations that the questions have taken so far.
    pub fn work(&self) -> usize {
        self.0.allowance.spent()
    }

    /// The first axiom that may be false, with an element where it may. With `None` the kernel accepts the model.
    pub fn violation(&mut self) -> Result<Option<(Axiom, ElementId)>, Fault> {
        match self.0.satisfies() {
            Err(Flaw::Unsatisfied { axiom, at }) => Ok(Some((axiom, at))),
            other => other.map(|()| None).map_err(fault),
        }
    }
}

fn fault(flaw: Flaw) -> Fault {
    Fault::new(if let Flaw::TooLarge(_) = flaw {
        "the model is too large to evaluate"
    } else {
        "the model is ill-formed"
    })
}
