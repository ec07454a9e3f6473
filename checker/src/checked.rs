//! The check itself, and the type that only it can construct.

use std::thread;

use crate::allowance::Allowance;
use crate::certificate::{Certificate, Evidence, Rule};
use crate::complete::{self, Hierarchy};
use crate::flaw::{Flaw, Located, Place, each, require};
use crate::keys::Keys;
use crate::model::Evaluation;
use crate::rejection::Rejection;
use crate::rules::Rules;
use crate::terms::{Axiom, AxiomId, Vocabulary};
use crate::{about, claims, form, labels};

/// A certificate that the kernel has accepted. [`check`] is the only way to get one.
#[derive(Clone, Debug)]
pub struct Checked {
    certificate: Certificate,
    hierarchy: Option<Hierarchy>,
}

/// Checks every step, model and claim of a certificate.
///
/// A label that would pass for an IRI or for another name is dropped, and names that look alike are numbered.
///
/// # Errors
///
/// The first flaw, with its place, what was needed there and what was found.
pub fn check(mut certificate: Certificate) -> Result<Checked, Rejection> {
    let verdict = validate(&certificate);
    labels::tell_apart(&mut certificate.vocabulary);
    match verdict {
        Ok(hierarchy) => Ok(Checked { certificate, hierarchy }),
        Err(located) => Err(Rejection::new(&certificate, &certificate.vocabulary, located)),
    }
}

/// Proofs and models do not depend on each other, so they are checked side by side where a thread can be had.
fn validate(c: &Certificate) -> Result<Option<Hierarchy>, Located> {
    form::certificate(c)?;
    thread::scope(|scope| {
        let beside = (!c.models.is_empty()).then(|| thread::Builder::new().spawn_scoped(scope, || proofs(c)));
        let hierarchy = models(c);
        match beside {
            Some(Ok(thread)) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?,
            _ => proofs(c)?,
        }
        hierarchy
    })
}

fn proofs(c: &Certificate) -> Result<(), Located> {
    let mut rules = Rules::new(c);
    each(&c.steps, Place::Step, |_, step| rules.check(step))?;
    each(&c.claims, Place::Claim, |_, claim| match &claim.evidence {
        Evidence::Proof(steps) => claims::proved(c, &claim.axiom, steps),
        Evidence::Countermodel(_) => Ok(()),
    })
}

fn models(c: &Certificate) -> Result<Option<Hierarchy>, Located> {
    let mut allowance = Allowance::new();
    let mut refuted_by = vec![Vec::new(); c.models.len()];
    for (index, claim) in c.claims.iter().enumerate() {
        if let Evidence::Countermodel(model) = claim.evidence {
            refuted_by[model.index()].push(index);
        }
    }
    for (index, model) in c.models.iter().enumerate() {
        let here = |flaw: Flaw| (Place::Model(index), flaw);
        let mut evaluation = Evaluation::new(&c.vocabulary, model, &mut allowance).map_err(here)?;
        evaluation.satisfies(&c.axioms).map_err(here)?;
        for &claim in &refuted_by[index] {
            let found = evaluation.counterexample(&c.claims[claim].axiom).map_err(here)?;
            require(found.is_some(), || Flaw::NotFalsified).map_err(|flaw| (Place::Claim(claim), flaw))?;
        }
    }
    let hierarchy = c.completeness.as_ref().map(|all| complete::check(c, all, &mut allowance));
    hierarchy.transpose().map_err(|flaw| (Place::Completeness, flaw))
}

impl Checked {
    /// The certificate.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// Gives the certificate back.
    pub fn into_certificate(self) -> Certificate {
        self.certificate
    }

    /// The number of proof steps.
    pub fn steps(&self) -> usize {
        self.certificate.steps.len()
    }

    /// The size of the class hierarchy, if the certificate shows that its claims miss none of it.
    pub fn hierarchy(&self) -> Option<Hierarchy> {
        self.hierarchy
    }

    /// The rule sets used, out of `borgida`, `assertions`, `roles` and `model`.
    pub fn calculus(&self) -> Vec<&'static str> {
        let c = &self.certificate;
        let named = c.steps.iter().any(|step| {
            let mut formulas = step.left.iter().chain(&step.right);
            matches!(step.rule, Rule::Instantiate(_)) || formulas.any(|formula| formula.subject().is_some())
        });
        let roles = c.steps.iter().any(|step| matches!(step.rule, Rule::RoleAxiom(_)));
        [("borgida", !c.steps.is_empty()), ("assertions", named), ("roles", roles), ("model", !c.models.is_empty())]
            .into_iter()
            .filter_map(|(name, used)| used.then_some(name))
            .collect()
    }

    /// The axioms that the proofs cite.
    #[doc(hidden)]
    pub fn cited(&self) -> Vec<AxiomId> {
        about::cited(&self.certificate)
    }

    /// Checks that the claims hold for this ontology, and not just for the axioms in the certificate.
    #[doc(hidden)]
    pub fn about(&self, terms: &Vocabulary, axioms: &[Axiom]) -> Result<(), Rejection> {
        let c = &self.certificate;
        if let Some(id) = self.lacking(terms, axioms)?.first() {
            return Err(Rejection::new(c, &c.vocabulary, (Place::Axiom(id.index()), Flaw::NotInOntology)));
        }
        about::models(c, terms, axioms).map_err(|located| Rejection::new(c, terms, located))
    }

    /// The axioms that the proofs cite and this ontology lacks.
    #[doc(hidden)]
    pub fn lacking(&self, terms: &Vocabulary, axioms: &[Axiom]) -> Result<Vec<AxiomId>, Rejection> {
        self.compare(terms, axioms, || about::lacking(&self.certificate, terms, axioms))
    }

    /// The position of the claim that states `query`, a statement over `terms`.
    #[doc(hidden)]
    pub fn find(&self, terms: &Vocabulary, query: &Axiom) -> Result<Option<usize>, Rejection> {
        let c = &self.certificate;
        self.compare(terms, std::slice::from_ref(query), || {
            let mut keys = Keys::default();
            let wanted = keys.of(terms, &[query])?[0];
            let claims = keys.of(&c.vocabulary, &Vec::from_iter(c.claims.iter().map(|claim| &claim.axiom)))?;
            Ok(claims.iter().position(|&key| key == wanted))
        })
    }

    /// Runs a comparison with axioms from outside, once their form is checked.
    fn compare<T>(
        &self,
        terms: &Vocabulary,
        axioms: &[Axiom],
        comparison: impl FnOnce() -> Result<T, Flaw>,
    ) -> Result<T, Rejection> {
        let result = form::ontology(terms, axioms).map_err(|(_, flaw)| flaw).and_then(|_| comparison());
        result.map_err(|flaw| Rejection::new(&self.certificate, terms, (Place::Whole, flaw)))
    }
}
