//! The reading that commands share: ontologies with their flags, queries and certificates.

use std::path::{Path, PathBuf};

use alcert_checker::data::Axiom;
use alcert_checker::{Checked, Fault, check, decode};

use super::files::{self, Plan};
use super::{keep, terminal};
use crate::answer::status::Status;
use crate::read::ontology::{Ontology, ReadOptions, Skipped, by_kind};
use crate::syntax::wording::counted;

/// The most kinds of skipped statement that the summary names.
const KINDS: usize = 5;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading the ontology")]
pub(super) struct ReadArgs {
    /// Resolve relative IRIs against this one, where the file gives none
    #[arg(long, value_name = "IRI")]
    base: Option<String>,
    /// Find imports through this XML catalog, before the catalog-v001.xml beside the ontology
    #[arg(long, value_name = "FILE")]
    pub catalog: Option<PathBuf>,
    /// Show labels in this language, such as de [default: en]
    #[arg(long, value_name = "TAG", alias = "lang")]
    language: Option<String>,
    /// Ask about the supported axioms alone, so that a countermodel counts although something was skipped
    #[arg(long)]
    pub ignore_unsupported: bool,
    /// List everything that was skipped, and not just a summary
    #[arg(long)]
    list_skipped: bool,
}

impl ReadArgs {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            base: self.base.clone(),
            catalog: self.catalog.clone(),
            language: self.language.clone(),
            skip_ill_typed: self.ignore_unsupported,
        }
    }

    /// Reads an ontology, and tells what was skipped.
    pub fn read(&self, path: &Path, plan: &Plan) -> Result<&'static mut Ontology, Fault> {
        self.read_quietly(path, plan).inspect(|ontology| self.tell_of(&files::name_of(path), ontology))
    }

    pub fn read_quietly(&self, path: &Path, plan: &Plan) -> Result<&'static mut Ontology, Fault> {
        let ontology = match path == Path::new("-") {
            true => Ontology::parse(&files::name_of(path), files::read(path)?, &self.options())?,
            false => Ontology::read(path, &self.options())?,
        };
        ontology.files().try_for_each(|file| plan.spares(file))?;
        Ok(keep(ontology))
    }

    /// Writes an ontology's warnings, and what was skipped, to standard error.
    pub fn tell_of(&self, name: &str, ontology: &Ontology) {
        ontology.warnings().iter().for_each(|warning| terminal::warn(warning));
        let skipped = ontology.skipped();
        if skipped.is_empty() {
            return;
        }
        let advice = if self.list_skipped { "" } else { "; --list-skipped lists them" };
        terminal::warn(&format!(
            "skipped {} of {name} ({}){advice}",
            counted(skipped.len(), "statement"),
            kinds(skipped)
        ));
        if self.list_skipped {
            terminal::eprint(&skipped.iter().map(|one| format!("  {one}\n")).collect::<String>());
        }
    }
}

fn kinds(skipped: &[Skipped]) -> String {
    let kinds = by_kind(skipped);
    let mut words = Vec::from_iter(kinds.iter().take(KINDS).map(|(kind, count)| format!("{count} {kind}")));
    let rest: usize = kinds.iter().skip(KINDS).map(|(_, count)| count).sum();
    words.extend((rest > 0).then(|| counted(rest, "other")));
    words.join(", ")
}

/// `--query`, or else the `?` lines of the file. There may be none.
pub(super) fn given_queries(ontology: &mut Ontology, query: Option<&str>) -> Result<Vec<Axiom>, Fault> {
    match query {
        Some(text) => Ok(vec![ontology.parse_query(text)?]),
        None => Ok(ontology.queries.clone()),
    }
}

/// `--query`, or else the `?` lines of the file: at least one.
pub(super) fn queries(ontology: &mut Ontology, query: Option<&str>, file: &Path) -> Result<Vec<Axiom>, Fault> {
    let queries = given_queries(ontology, query)?;
    if queries.is_empty() {
        return Err(Fault::new(format!("there is no query, and {} has no `?` line", files::name_of(file)))
            .with_help("give one, as in --query 'Cat SubClassOf Animal'; the query ⊤ ⊑ ⊥ asks for an inconsistency"));
    }
    Ok(queries)
}

/// `--query`, or else the only `?` line of the file. `what` is the part of the call that can take no more.
pub(super) fn one_query(ontology: &mut Ontology, query: Option<&str>, file: &Path, what: &str) -> Result<Axiom, Fault> {
    <[Axiom; 1]>::try_from(queries(ontology, query, file)?).map(|[query]| query).map_err(|all| {
        Fault::new(format!("{what} takes one query, and {} has {}", files::name_of(file), all.len()))
            .with_help("choose one with --query")
    })
}

/// Why a certificate or a proof does not give what was asked of it.
#[derive(Debug)]
pub(super) struct Refusal {
    pub status: Status,
    pub fault: Fault,
}

impl Refusal {
    pub fn no(fault: Fault) -> Self {
        Self { status: Status::No, fault }
    }

    /// Writes the diagnostic, and gives the status.
    pub fn report(self) -> Status {
        terminal::report(&self.fault);
        self.status
    }
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        Self { status: Status::Failed, fault }
    }
}

impl From<alcert_checker::Rejection> for Refusal {
    fn from(rejection: alcert_checker::Rejection) -> Self {
        Self { status: if rejection.is_limit() { Status::Unknown } else { Status::No }, fault: rejection.into() }
    }
}

/// Decodes a certificate and has the kernel check it. A rejection points at its place in the file.
pub(super) fn checked(name: &str, bytes: &[u8]) -> Result<Checked, Refusal> {
    check(decode(name, bytes)?)
        .map_err(|rejection| Refusal { fault: rejection.in_file(name, bytes), ..rejection.into() })
}
