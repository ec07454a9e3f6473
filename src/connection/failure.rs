//! Why a connection proof gives no sequent proof.

use alcert_checker::Fault;

use crate::budget::Stop;

#[derive(Clone, Debug)]
pub(crate) enum Failure {
    /// It is no proof.
    Flaw(Fault),
    /// A limit was reached, so it may be one.
    Limit(Stop),
}

impl Failure {
    pub fn limit(cause: impl ToString) -> Self {
        Self::Limit(Stop::GaveUp(cause.to_string()))
    }

    /// Says which half of an equivalence a flaw is in.
    pub fn in_half(self, half: usize, halves: usize) -> Self {
        let (Self::Flaw(fault), 2) = (&self, halves) else { return self };
        let placed = Fault::new(format!("in the proof from {}: {fault}", ["left to right", "right to left"][half]));
        Self::Flaw(miette::Diagnostic::help(fault).map_or(placed.clone(), |help| placed.with_help(help.to_string())))
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self::Flaw(fault)
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Limit(stop)
    }
}

impl From<Failure> for Fault {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Flaw(fault) => fault,
            Failure::Limit(stop) => Self::new(stop.to_string()),
        }
    }
}
