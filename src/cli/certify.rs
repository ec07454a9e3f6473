//! `alcert certify`: a proof or a countermodel for every claim of a reasoner, and evidence that it missed nothing.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use alcert_checker::Fault;

use super::ci::{Ci, CiArgs};
use super::files::{self, Output, Plan};
use super::flags::{CertificateArgs, ExtentArgs, PrintArgs};
use super::input::ReadArgs;
use super::limits::{LimitArgs, Limits};
use super::{keep, terminal};
use crate::answer::status::Status;
use crate::read::ontology::{Claims, Ontology};
use crate::report::ci::Case;
use crate::report::{Length, Question, Report};
use crate::write;

/// The share of the time limit that is the engine's. The rest is for checking what it has settled by then.
const REASONING: f64 = 0.9;

const EXAMPLES: &str = "\
Examples:
  alcert certify pizza.owl --claims inferred.owl --complete -o pizza.cert
  alcert certify pizza.owl --claims inferred.owl --junit report.xml --html report.html
  alcert certify pizza.owl --hierarchy inferred.ofn
  alcert certify pizza.owl --coherent";

/// Prove or refute every claim of a reasoner, or classify an ontology and certify the result
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The ontology, in any syntax that `prove` reads
    ontology: PathBuf,
    /// The claims: any ontology file, or HermiT's listing [default: classify the ontology]
    #[arg(long, value_name = "FILE")]
    claims: Option<PathBuf>,
    /// Also show that the claims miss no subsumption between named classes
    #[arg(long)]
    complete: bool,
    #[command(flatten)]
    extent: ExtentArgs,
    /// Fail if the ontology is inconsistent or has an unsatisfiable class, and rank the axioms behind that
    #[arg(long)]
    coherent: bool,
    #[command(flatten)]
    certificate: CertificateArgs,
    /// Write the certified class hierarchy, in OWL functional syntax
    #[arg(long, value_name = "OUT")]
    hierarchy: Option<PathBuf>,
    #[command(flatten)]
    ci: CiArgs,
    /// Write the report as a searchable page too
    #[arg(long, value_name = "OUT")]
    html: Option<PathBuf>,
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
    certificate: Option<Output>,
    hierarchy: Option<Output>,
    ci: Ci,
    html: Option<Output>,
    /// Once the inputs are read: the ontology, and how many claims there are.
    read: OnceLock<(&'static Ontology, usize)>,
}

/// The report in each form that was asked for.
struct Rendered {
    text: Option<String>,
    cases: Vec<Case>,
    html: Option<String>,
}

pub(super) fn run(args: &Args) -> Result<Status, Fault> {
    if args.hierarchy.is_some() && args.claims.is_some() && !args.complete {
        return Err(
            Fault::new("--hierarchy needs the whole hierarchy").with_help("add --complete, or leave out --claims")
        );
    }
    let mut plan =
        Plan::new([&args.ontology].into_iter().chain(&args.claims).chain(&args.reading.catalog), args.print.json)?;
    let call = Call {
        args,
        certificate: args.certificate.destination(&mut plan)?,
        hierarchy: plan.optional("--hierarchy", args.hierarchy.as_ref())?,
        html: plan.optional("--html", args.html.as_ref())?,
        ci: args.ci.destination("certify", &mut plan)?,
        plan,
        limits: args.limits.start()?.interruptible(),
        read: OnceLock::new(),
    };
    let length = Length::new(args.print.all);
    let in_haste = |report: &Report| call.finish(report, call.render(report, length.unexplained())?);
    let give_up = |stop| {
        let (ontology, claims) = call.read.get().copied().unzip();
        in_haste(&Report::stopped(call.question(), ontology, claims.unwrap_or(0), stop))
    };
    let report = call.limits.guard(|| call.report(), give_up);
    let report = &*keep(report.map_err(|fault| call.ci.unreadable(fault, &files::name_of(&args.ontology)))?);
    call.limits.phase("explaining");
    let rendered = call.limits.guard(|| call.render(report, length), |_| in_haste(report))?;
    call.finish(report, rendered)
}

impl Call<'_> {
    fn question(&self) -> Question {
        Question {
            ontology: files::name_of(&self.args.ontology),
            claims: self.args.claims.as_deref().map(files::name_of),
            complete: self.args.complete || self.args.claims.is_none(),
            types: self.args.extent.types,
            properties: self.args.extent.properties,
            coherent: self.args.coherent,
            ignore_unsupported: self.args.reading.ignore_unsupported,
        }
    }

    fn report(&self) -> Result<Report, Fault> {
        let (limits, question) = (&self.limits, self.question());
        let ontology = self.args.reading.read(&self.args.ontology, &self.plan)?;
        let claims = self.args.claims.as_ref().map(|path| self.claims(ontology, path)).transpose()?;
        let ontology: &'static Ontology = ontology;
        self.read.get_or_init(|| (ontology, claims.map_or(0, Claims::count)));
        Ok(Report::certify(question, ontology, claims, &limits.budget(REASONING), limits))
    }

    fn claims(&self, ontology: &mut Ontology, path: &Path) -> Result<&'static Claims, Fault> {
        let claims = ontology.parse_claims(&files::name_of(path), files::read(path)?, &self.args.reading.options())?;
        claims.warnings.iter().for_each(|warning| terminal::warn(warning));
        Ok(keep(claims))
    }

    fn render(&self, report: &Report, length: Length) -> Result<Rendered, Fault> {
        let skipped = self.read.get().map_or(&[][..], |(ontology, _)| ontology.skipped());
        Ok(Rendered {
            text: (!self.args.print.json).then(|| report.text(length)),
            cases: if self.ci.is_wanted() { report.cases(length) } else { Vec::new() },
            html: self.html.as_ref().map(|_| report.html(skipped, length)).transpose()?,
        })
    }

    fn finish(&self, report: &Report, rendered: Rendered) -> Result<Status, Fault> {
        match (&self.certificate, &report.checked) {
            (Some(output), Some(checked)) => output.write_certificate(checked, self.args.certificate.encoding())?,
            (Some(_), None) => terminal::warn("no certificate was written, since nothing was settled"),
            (None, _) => {}
        }
        match (&self.hierarchy, report.hierarchy()) {
            (Some(output), Some(checked)) => output.write(write::hierarchy(checked))?,
            (Some(_), None) => terminal::warn("no hierarchy was written, since it is not shown to be complete"),
            (None, _) => {}
        }
        self.html.iter().zip(rendered.html).try_for_each(|(output, text)| output.write(text))?;
        self.ci.publish(&rendered.cases)?;
        match rendered.text {
            Some(text) => terminal::tell(&text, report.status(), self.plan.stdout_taken())?,
            None => terminal::print_json(&report.record())?,
        }
        Ok(report.status())
    }
}
