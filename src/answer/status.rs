//! The four ways in which a command can end.

/// How a command ends. Of several answers, the greatest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    /// Proved, valid, certified, or the snapshots hold.
    Yes,
    /// A limit was reached, or the answer may depend on what was skipped.
    Unknown,
    /// Refuted, invalid, a wrong or missing claim, or a snapshot differs.
    No,
    /// The call or an input could not be read, or an output could not be written.
    Failed,
}

impl Status {
    /// The exit status of the process.
    pub fn code(self) -> i32 {
        match self {
            Self::Yes => 0,
            Self::No => 1,
            Self::Failed => 2,
            Self::Unknown => 3,
        }
    }
}
