//! The library's way to ask a question, and to hold a certificate against an ontology.

use std::time::Duration;

use alcert_checker::data::Axiom;
use alcert_checker::{Checked, Fault};

use crate::answer::against;
use crate::answer::engine::Engine;
use crate::answer::query::settle;
use crate::budget::{Budget, Interrupt};
use crate::read::ontology::Ontology;

/// How [`prove`] searches. Start from `ProveOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ProveOptions {
    /// The method.
    pub engine: Engine,
    /// How long the search may take. Checking what it finds comes on top.
    pub timeout: Option<Duration>,
    /// How many bytes the whole process may hold while it searches.
    pub memory: Option<usize>,
    /// Ask about the supported axioms alone, so that a countermodel counts although something was skipped.
    pub ignore_unsupported: bool,
    /// A signal by which another thread can end the search.
    pub interrupt: Option<Interrupt>,
}

/// The answer to a query.
#[derive(Clone, Debug)]
pub enum Answer {
    /// It follows from the ontology, by this proof.
    Proved(Checked),
    /// It does not follow, as this countermodel shows.
    Refuted(Checked),
    /// A limit was reached, or the answer may depend on what was skipped. The text says which.
    Unknown(String),
}

/// Proves or refutes one axiom in `.alc` syntax. A query on an `.alc` file may add names to the ontology.
///
/// ```
/// use alcert::{Answer, Ontology, ProveOptions, ReadOptions, prove};
///
/// let mut pets = Ontology::parse("pets.alc", "Cat ⊑ Animal", &ReadOptions::default())?;
/// let options = ProveOptions::default();
/// assert!(matches!(prove(&mut pets, "hasPet some Cat SubClassOf hasPet some Animal", &options)?, Answer::Proved(_)));
/// assert!(matches!(prove(&mut pets, "Animal ⊑ Cat", &options)?, Answer::Refuted(_)));
/// assert!(prove(&mut pets, "Animal ⊑", &options).is_err());
/// # Ok::<(), alcert::Fault>(())
/// ```
///
/// # Errors
///
/// The query breaks the syntax, or has a name that is ambiguous or that an OWL ontology lacks.
pub fn prove(ontology: &mut Ontology, query: &str, options: &ProveOptions) -> Result<Answer, Fault> {
    let query = ontology.parse_query(query)?;
    Ok(answer(ontology, &query, options))
}

pub(super) fn answer(ontology: &Ontology, query: &Axiom, options: &ProveOptions) -> Answer {
    let budget = Budget::new(options.timeout, options.memory).interruptible(options.interrupt.clone());
    match settle(ontology, query, options.engine, options.ignore_unsupported, &budget) {
        Ok(settled) if against::is_proof(&settled.checked) => Answer::Proved(settled.checked),
        Ok(settled) => Answer::Refuted(settled.checked),
        Err(stop) => Answer::Unknown(stop.to_string()),
    }
}

/// Checks that a certificate's claims hold for this ontology, and not just for the axioms that it lists.
///
/// ```
/// use alcert::{Answer, Ontology, ProveOptions, ReadOptions, check_against, prove};
///
/// let read = |text: &str| Ontology::parse("pets.alc", text, &ReadOptions::default());
/// let Answer::Proved(proof) = prove(&mut read("Cat ⊑ Pet ⊓ Animal")?, "Cat ⊑ Animal", &ProveOptions::default())? else {
///     panic!("it follows");
/// };
/// assert!(check_against(&proof, &read("Dog ⊑ Pet\nCat ⊑ Animal ⊓ Pet")?).is_ok());
/// assert!(check_against(&proof, &read("Cat ⊑ Pet")?).is_err());
/// # Ok::<(), alcert::Fault>(())
/// ```
///
/// # Errors
///
/// A proof uses an axiom that the ontology lacks, or a model breaks one that it has or may break one that was skipped.
pub fn check_against(checked: &Checked, ontology: &Ontology) -> Result<(), Fault> {
    against::supported_part(checked, ontology)?;
    against::doubt(checked, ontology, false).map_or(Ok(()), |doubt| Err(Fault::new(doubt)))
}
