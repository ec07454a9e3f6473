//! The library's way to certify a reasoner's claims, or to classify.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::time::Duration;

use alcert_checker::{Checked, Fault};
use rustc_hash::FxHashSet;

use crate::answer::status::Status;
use crate::budget::{Budget, Interrupt};
use crate::certificate::taxonomy::{Node, Taxonomy};
use crate::read;
use crate::read::ontology::{self, Ontology, ReadOptions};
use crate::report::{Finding, Length, Question, Report};

/// What [`certify`] shows, and within which limits. Start from `CertifyOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CertifyOptions {
    /// Also show that the claims miss no subsumption between named classes. A classification always does.
    pub complete: bool,
    /// Also show that no class of a named individual is missed.
    pub types: bool,
    /// Also show that no inclusion between properties is missed.
    pub properties: bool,
    /// Refute an ontology that is inconsistent or has an unsatisfiable class.
    pub coherent: bool,
    /// Ask about the supported axioms alone, so that a countermodel counts although something was skipped.
    pub ignore_unsupported: bool,
    /// How long the search may take. Checking what it finds comes on top.
    pub timeout: Option<Duration>,
    /// How many bytes the whole process may hold while it searches.
    pub memory: Option<usize>,
    /// A signal by which another thread can end the search.
    pub interrupt: Option<Interrupt>,
}

/// A file of claims: any ontology file, or HermiT's listing. [`certify`] reads it against the ontology.
#[derive(Clone, Debug)]
pub struct Claims {
    name: String,
    bytes: Vec<u8>,
    options: ReadOptions,
}

impl Claims {
    /// The claims in a file.
    ///
    /// # Errors
    ///
    /// The file cannot be read, or is past the limit on size.
    pub fn read(path: &Path, options: &ReadOptions) -> Result<Self, Fault> {
        Ok(Self::new(&path.to_string_lossy(), read::file(path)?, options))
    }

    /// The claims in the content of a file. `name` is for diagnostics.
    pub fn new(name: &str, bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Self {
        Self { name: name.to_owned(), bytes: bytes.into(), options: options.clone() }
    }
}

/// The verdict of [`certify`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// All that was asked for is shown.
    Certified,
    /// A claim is false or missing, or the ontology is not coherent and was asked to be.
    Refuted,
    /// A limit was reached, a claim could not be used, or the answer may depend on what was skipped.
    Unknown,
}

/// What a complete certificate proves between names. Keys and values are IRIs, or the names of an `.alc` file.
///
/// Each name has those that are proved to be right above it or equivalent to it. All else follows by transitivity, and
/// from what is above `owl:Thing`. An unsatisfiable class lies below `owl:Nothing`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inferences {
    /// Each class, and `owl:Thing` if something is above it.
    pub classes: BTreeMap<String, Vec<String>>,
    /// The classes of each individual, if `types` was asked for.
    pub types: BTreeMap<String, Vec<String>>,
    /// Each property, if `properties` was asked for.
    pub properties: BTreeMap<String, Vec<String>>,
}

/// What [`certify`] established. It displays as the report of `alcert certify`.
#[derive(Debug)]
pub struct Certification {
    pub(super) report: Report,
    warnings: Vec<String>,
}

/// Proves or refutes each claim. Without claims it classifies the ontology, and certifies that sound and complete.
///
/// ```
/// use alcert::{CertifyOptions, Claims, FindingKind, Ontology, ReadOptions, Verdict, certify};
///
/// let reading = ReadOptions::default();
/// let pets = Ontology::parse("pets.alc", "Cat ⊑ Pet\nPet ⊑ Animal", &reading)?;
/// let mut options = CertifyOptions::default();
/// assert_eq!(certify(&pets, None, &options)?.inferences().unwrap().classes["Cat"], ["Pet"]);
///
/// options.complete = true;
/// let outcome = certify(&pets, Some(Claims::new("claims.alc", "Cat ⊑ Pet\nPet ⊑ Cat", &reading)), &options)?;
/// assert_eq!(outcome.verdict(), Verdict::Refuted);
/// let findings = Vec::from_iter(outcome.findings().into_iter().map(|finding| (finding.kind, finding.claim)));
/// assert_eq!(findings, [(FindingKind::Refuted, "Pet ⊑ Cat".into()), (FindingKind::Missing, "Pet ⊑ Animal".into())]);
/// # Ok::<(), alcert::Fault>(())
/// ```
///
/// # Errors
///
/// The claims break their syntax, or are past a limit.
pub fn certify(ontology: &Ontology, claims: Option<Claims>, options: &CertifyOptions) -> Result<Certification, Fault> {
    let question = Question {
        ontology: name_of(ontology),
        claims: claims.as_ref().map(|claims| claims.name.clone()),
        complete: options.complete || claims.is_none(),
        types: options.types,
        properties: options.properties,
        coherent: options.coherent,
        ignore_unsupported: options.ignore_unsupported,
    };
    let budget = Budget::new(options.timeout, options.memory).interruptible(options.interrupt.clone());
    let Some(Claims { name, bytes, options }) = claims else {
        return Ok(Certification {
            report: Report::certify(question, ontology, None, &budget, &()),
            warnings: Vec::new(),
        });
    };
    // The claims may bring names.
    let mut ontology = ontology.clone();
    let claims: ontology::Claims = ontology.parse_claims(&name, bytes, &options)?;
    let report = Report::certify(question, &ontology, Some(&claims), &budget, &());
    Ok(Certification { report, warnings: claims.warnings })
}

/// What reports call an ontology.
pub(super) fn name_of(ontology: &Ontology) -> String {
    ontology.files().next().map_or_else(|| "the ontology".to_owned(), |file| file.display().to_string())
}

impl Certification {
    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        match self.report.status() {
            Status::Yes => Verdict::Certified,
            Status::No => Verdict::Refuted,
            Status::Unknown | Status::Failed => Verdict::Unknown,
        }
    }

    /// The false, missing and unknown claims, and the unsatisfiable classes with each root cause first.
    pub fn findings(&self) -> Vec<Finding> {
        self.report.findings()
    }

    /// A small certificate with the proof or the countermodel of one of these findings. An unknown one has none.
    pub fn evidence(&self, finding: &Finding) -> Option<Checked> {
        self.report.evidence(finding)
    }

    /// The certificate for all that was settled, unless nothing was.
    pub fn certificate(&self) -> Option<&Checked> {
        self.report.checked.as_ref()
    }

    /// The hierarchy, if it is shown to be complete for the supported axioms.
    pub fn inferences(&self) -> Option<Inferences> {
        let c = self.report.hierarchy()?.certificate();
        let taxonomy = Taxonomy::new(c);
        let listed = FxHashSet::from_iter(
            c.completeness.iter().flat_map(|all| all.properties.iter().flatten()).map(|(role, _)| role),
        );
        let (terms, mut all) = (taxonomy.terms, Inferences::default());
        for node in Node::all(terms) {
            let mut above = Vec::from_iter(taxonomy.parents(node).map(|link| link.sup.id(terms).to_owned()));
            above.sort_unstable();
            above.dedup();
            let table = match node {
                Node::Class(_) => Some(&mut all.classes),
                Node::Top | Node::Bottom => Some(&mut all.classes).filter(|_| !above.is_empty()),
                Node::Individual(_) => Some(&mut all.types).filter(|_| taxonomy.covers(node)),
                Node::Property(role) => Some(&mut all.properties).filter(|_| listed.contains(&role)),
            };
            table.map(|table| table.insert(node.id(terms).to_owned(), above));
        }
        Some(all)
    }

    /// What a user should know about the reading of the claims, one line each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The object that `alcert certify --json` prints.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&self.report.record()).expect("every key is a string")
    }
}

impl fmt::Display for Certification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report.text(Length::BOUNDED))
    }
}
