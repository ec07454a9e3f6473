//! The flags that several commands have. Those for reading are in `input`, and those for limits in `limits`.

use std::path::PathBuf;

use alcert_checker::Fault;
use alcert_exporters::Width;

use super::files::{Output, Plan};
use crate::certificate::encode::Encoding;

#[derive(Debug, clap::Args)]
pub(super) struct ProblemArgs {
    /// The ontology: .alc, or any syntax of OWL, RDF or OBO, gzipped or not
    pub file: PathBuf,
    /// The query, in .alc syntax [default: the ? lines of FILE]
    #[arg(short, long, value_name = "Q")]
    pub query: Option<String>,
}

#[derive(Debug, clap::Args)]
pub(super) struct PrintArgs {
    /// Print every list and explanation in full, however long
    #[arg(long)]
    pub all: bool,
    /// Print JSON, one object a line
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, clap::Args)]
pub(super) struct ExtentArgs {
    /// Cover the classes of named individuals, sound and complete
    #[arg(long)]
    pub types: bool,
    /// Cover the hierarchy of properties, sound and complete
    #[arg(long)]
    pub properties: bool,
}

#[derive(Debug, clap::Args)]
pub(super) struct OutputArgs {
    /// Write to this file
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
}

impl OutputArgs {
    pub fn destination(&self, plan: &mut Plan) -> Result<Output, Fault> {
        plan.output("-o", &self.output)
    }
}

#[derive(Debug, clap::Args)]
pub(super) struct LatexArgs {
    /// Write a whole LaTeX document, and not a fragment to \input
    #[arg(long, help_heading = "Figures")]
    pub standalone: bool,
    /// The width that a figure must fit, such as 240pt, 8.5cm or 3.3in
    #[arg(long, value_name = "LENGTH", default_value_t, help_heading = "Figures")]
    pub width: Width,
}

#[derive(Debug, clap::Args)]
pub(super) struct CertificateArgs {
    /// Write the certificate to this file
    #[arg(short, long, value_name = "CERT")]
    output: Option<PathBuf>,
    /// The certificate's encoding [default: ron for a .ron file, standard output or a small certificate]
    #[arg(long, value_name = "ENCODING", requires = "output")]
    encoding: Option<EncodingName>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum EncodingName {
    Ron,
    Compact,
}

impl CertificateArgs {
    pub fn destination(&self, plan: &mut Plan) -> Result<Option<Output>, Fault> {
        plan.optional("-o", self.output.as_ref())
    }

    pub fn encoding(&self) -> Option<Encoding> {
        self.encoding.map(|name| match name {
            EncodingName::Ron => Encoding::Ron,
            EncodingName::Compact => Encoding::Compact,
        })
    }
}
