//! Why a certificate is invalid. A flaw carries the offending terms, and `rejection.rs` puts it into words.

use crate::certificate::Formula;
use crate::role::RoleId;
use crate::terms::{Axiom, ClassId, ElementId, IndividualId, Name};

/// A side of a sequent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// Before the turnstile.
    Left,
    /// After the turnstile.
    Right,
}

/// The two sides of a sequent.
pub(crate) type Sequent = [Vec<Formula>; 2];

/// The part of a certificate that holds a flaw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Vocabulary,
    Range(usize),
    Concept(usize),
    Axiom(usize),
    Source(usize),
    Step(usize),
    Model(usize),
    Claim(usize),
    Completeness,
    Whole,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// A handle points past the end of its table.
    OutOfRange { table: &'static str, index: usize, rows: usize },
    /// A concept or step cites itself or a later one.
    NotEarlier { table: &'static str, index: usize },
    /// Two entries of one table share an id, or would be shown alike.
    SameName { table: &'static str, name: String },
    /// A list that stands for a set is out of order or has a repeat.
    NotASet(&'static str),
    /// A list has the wrong length.
    Count { of: &'static str, needed: usize, found: usize },
    /// Something lacks the one form that is allowed there.
    Form { needed: &'static str },
    /// The principal formula is absent, or has the wrong form for the rule.
    Principal { needed: &'static str },
    /// A leaf is not the sequent that its rule draws.
    Leaf { needed: &'static str },
    /// A literal or a data range stands for nothing, for this reason.
    IllTyped(String),
    /// The cited axiom has the wrong form for the rule.
    Cited { needed: &'static str, found: Axiom },
    /// A formula is absent from a side of the step or, with a number, of that premise.
    Absent { formula: Formula, side: Side, premise: Option<usize> },
    /// The rule needs `¬formula`, which is not in the table of concepts.
    NoNegation(Formula),
    /// A premise is not the one that the rule needs.
    Premise { number: usize, needed: Sequent },
    /// The step's sequent is not the one that the rule gives.
    Conclusion { needed: Sequent },
    /// The step that a claim cites proves something else.
    NotTheClaim { step: usize },
    /// An axiom is false in a model.
    Unsatisfied { axiom: Axiom, at: ElementId },
    /// In the automaton of a role, the word does not lead between the states.
    NotClosed { role: RoleId, word: Vec<RoleId>, from: u32, to: u32 },
    /// The claim may be true in its countermodel.
    NotFalsified,
    /// The class, or for `None` `⊤`, has no witness or one that is not in it.
    NoWitness(Option<ClassId>),
    /// No witness refutes the subsumption, and the proved claims do not imply it.
    Missed(Option<ClassId>, ClassId),
    /// No model refutes that the individual is in the class, and the proved claims do not imply it.
    MissedType(IndividualId, ClassId),
    /// The property has no witness, or one that is not its edge.
    NoEdge(RoleId),
    /// No witness refutes the inclusion of properties, and the proved claims do not imply it.
    MissedRole(RoleId, RoleId),
    /// The ontology lacks an axiom that a proof uses.
    NotInOntology,
    /// The evidence of completeness leaves out a name of the ontology, of this kind.
    Uncovered(&'static str, Name),
    /// Checking would pass a stated limit.
    TooLarge(&'static str),
}

/// A flaw with its place.
pub(crate) type Located = (Place, Flaw);

/// Fails with `flaw` unless the condition holds.
pub(crate) fn require(condition: bool, flaw: impl FnOnce() -> Flaw) -> Result<(), Flaw> {
    if condition { Ok(()) } else { Err(flaw()) }
}

/// Fails unless something has the form that is `needed`.
pub(crate) fn demand(condition: bool, needed: &'static str) -> Result<(), Flaw> {
    require(condition, || Flaw::Form { needed })
}

/// Checks each row of a table, and names the first that fails.
pub(crate) fn each<T>(
    rows: &[T],
    place: fn(usize) -> Place,
    mut check: impl FnMut(usize, &T) -> Result<(), Flaw>,
) -> Result<(), Located> {
    rows.iter().enumerate().try_for_each(|(index, row)| check(index, row).map_err(|flaw| (place(index), flaw)))
}
