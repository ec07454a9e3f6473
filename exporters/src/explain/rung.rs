//! One step up the hierarchy, of which `ladder` tells several in a sentence.

use alcert_checker::data::{AxiomId, ClassId};

use super::logic::{Literal, Logic, Node};

/// An inference by one axiom from one named class to another.
#[derive(Clone, Copy)]
pub(super) struct Rung {
    /// The entry that it rests on.
    pub below: usize,
    pub axiom: AxiomId,
    pub class: ClassId,
}

impl Rung {
    pub fn new(logic: &Logic, below: usize, axiom: AxiomId, from: Literal, to: Literal) -> Option<Self> {
        match (logic.node(from), logic.node(to)) {
            (Node::Class(_), Node::Class(class)) if from.positive() && to.positive() => {
                Some(Self { below, axiom, class })
            }
            _ => None,
        }
    }
}
