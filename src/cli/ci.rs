//! `--junit` and `--github`, which tell a CI service of each finding, and of an input that cannot be read.

use std::path::PathBuf;

use alcert_checker::Fault;

use super::files::{Output, Plan};
use super::terminal;
use crate::report::ci::{Case, annotations};
use crate::report::junit;

#[derive(Debug, clap::Args)]
pub(super) struct CiArgs {
    /// Write the result as JUnit XML too
    #[arg(long, value_name = "OUT")]
    junit: Option<PathBuf>,
    /// Print an annotation for GitHub Actions for each failure
    #[arg(long, conflicts_with = "json")]
    github: bool,
}

/// Where the cases of a command go.
pub(super) struct Ci {
    command: &'static str,
    junit: Option<Output>,
    github: bool,
    stdout_taken: bool,
}

impl CiArgs {
    /// It must be the last destination that the plan is given.
    pub fn destination(&self, command: &'static str, plan: &mut Plan) -> Result<Ci, Fault> {
        let junit = plan.optional("--junit", self.junit.as_ref())?;
        Ok(Ci { command, junit, github: self.github, stdout_taken: plan.stdout_taken() })
    }
}

impl Ci {
    pub fn is_wanted(&self) -> bool {
        self.junit.is_some() || self.github
    }

    pub fn publish(&self, cases: &[Case]) -> Result<(), Fault> {
        let suite = format!("alcert {}", self.command);
        self.junit.iter().try_for_each(|output| output.write(junit::document(&suite, cases)))?;
        match (self.github, self.stdout_taken) {
            (false, _) => {}
            (true, false) => terminal::print(annotations(cases))?,
            (true, true) => terminal::eprint_commands(&annotations(cases)),
        }
        Ok(())
    }

    /// Publishes the fault of reading `file` or what goes with it, and gives it back.
    pub fn unreadable(&self, fault: Fault, file: &str) -> Fault {
        self.publish(&[Case::unreadable(&fault, file)]).unwrap_or_else(|other| terminal::report(&other));
        fault
    }
}
