//! `alcert diff`: what an edit changed in the inferences, and why.

use std::path::PathBuf;

use alcert_checker::Fault;

use super::ci::{Ci, CiArgs};
use super::files::{self, Output, Plan};
use super::flags::{ExtentArgs, PrintArgs};
use super::input::ReadArgs;
use super::limits::{LimitArgs, Limits};
use super::{keep, terminal};
use crate::answer::status::Status;
use crate::budget::Stop;
use crate::diff::{Comparison, failure};
use crate::report::ci::Case;
use crate::report::{Length, Question, Report};

/// The share of the time limit that is the engine's. The rest is for checking and comparing.
const REASONING: f64 = 0.9;

const EXAMPLES: &str = "\
Examples:
  alcert diff old/pizza.owl pizza.owl
  git show main:pizza.owl | alcert diff - pizza.owl --markdown comment.md";

/// Tell which inferences an edit has lost and gained, under the axioms that cause them
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The ontology before the edit, in any syntax that `prove` reads
    old: PathBuf,
    /// The ontology after it, in the same syntax or another
    new: PathBuf,
    #[command(flatten)]
    extent: ExtentArgs,
    /// Write the report as Markdown too, short enough for a comment on GitHub
    #[arg(long, value_name = "OUT")]
    markdown: Option<PathBuf>,
    /// Write the certificate of the old hierarchy
    #[arg(long, value_name = "CERT")]
    old_certificate: Option<PathBuf>,
    /// Write the certificate of the new hierarchy
    #[arg(long, value_name = "CERT")]
    new_certificate: Option<PathBuf>,
    #[command(flatten)]
    ci: CiArgs,
    #[command(flatten)]
    print: PrintArgs,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

struct Call<'a> {
    args: &'a Args,
    limits: Limits,
    plan: Plan,
    markdown: Option<Output>,
    certificates: [Option<Output>; 2],
    ci: Ci,
}

/// The report in each form that was asked for.
struct Rendered {
    text: Option<String>,
    markdown: Option<String>,
    cases: Vec<Case>,
}

pub(super) fn run(args: &Args) -> Result<Status, Fault> {
    let mut plan = Plan::new([&args.old, &args.new].into_iter().chain(&args.reading.catalog), args.print.json)?;
    let call = Call {
        args,
        markdown: plan.optional("--markdown", args.markdown.as_ref())?,
        certificates: [
            plan.optional("--old-certificate", args.old_certificate.as_ref())?,
            plan.optional("--new-certificate", args.new_certificate.as_ref())?,
        ],
        ci: args.ci.destination("diff", &mut plan)?,
        plan,
        limits: args.limits.start()?.interruptible(),
    };
    let length = Length::new(args.print.all);
    let in_haste = |comparison: &Comparison| call.finish(comparison, call.render(comparison, length.unexplained()));
    let give_up = |stop: Stop| {
        in_haste(&Comparison::stopped(
            call.questions().map(|question| Report::stopped(question, None, 0, stop.clone())),
        ))
    };
    let comparison = &*keep(call.limits.guard(|| call.compare(), give_up).map_err(|fault| call.unreadable(fault))?);
    call.limits.phase("explaining");
    let rendered = call.limits.guard(|| call.render(comparison, length), |_| in_haste(comparison));
    call.finish(comparison, rendered)
}

impl Call<'_> {
    fn questions(&self) -> [Question; 2] {
        [&self.args.old, &self.args.new].map(|path| Question {
            ontology: files::name_of(path),
            complete: true,
            types: self.args.extent.types,
            properties: self.args.extent.properties,
            ignore_unsupported: self.args.reading.ignore_unsupported,
            ..Question::default()
        })
    }

    fn compare(&self) -> Result<Comparison, Fault> {
        let (Args { old, new, reading, .. }, plan) = (self.args, &self.plan);
        let (before, after) = rayon::join(|| reading.read_quietly(old, plan), || reading.read_quietly(new, plan));
        // The new version's fault comes first, since that is the one that can be mended.
        let (after, before) = (&*after?, &*before?);
        reading.tell_of(&files::name_of(old), before);
        reading.tell_of(&files::name_of(new), after);
        Ok(Comparison::new(self.questions(), [before, after], &self.limits.budget(REASONING), &self.limits))
    }

    /// Lets each report say that an input could not be read, so that none from an earlier run is left standing.
    fn unreadable(&self, fault: Fault) -> Fault {
        let written = self.markdown.iter().try_for_each(|output| output.write(failure(&fault)));
        written.unwrap_or_else(|other| terminal::report(&other));
        self.ci.unreadable(fault, &files::name_of(&self.args.new))
    }

    fn render(&self, comparison: &Comparison, length: Length) -> Rendered {
        Rendered {
            text: (!self.args.print.json).then(|| comparison.text(length)),
            markdown: self.markdown.as_ref().map(|_| comparison.markdown(length)),
            cases: if self.ci.is_wanted() { comparison.cases(length) } else { Vec::new() },
        }
    }

    fn finish(&self, comparison: &Comparison, rendered: Rendered) -> Result<Status, Fault> {
        for pair in self.certificates.iter().zip(comparison.certificates()) {
            match pair {
                (Some(output), Some(checked)) => output.write_certificate(checked, None)?,
                (Some(_), None) => {
                    terminal::warn("a certificate was not written, since its classification did not end")
                }
                (None, _) => {}
            }
        }
        self.markdown.iter().zip(rendered.markdown).try_for_each(|(output, text)| output.write(text))?;
        self.ci.publish(&rendered.cases)?;
        match rendered.text {
            Some(text) => terminal::tell(&text, comparison.status(), self.plan.stdout_taken())?,
            None => terminal::print_json(&comparison.record(self.args.print.all))?,
        }
        Ok(comparison.status())
    }
}
