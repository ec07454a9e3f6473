//! The check itself, and the type that only it can construct.

use std::thread::{self, Scope};

use crate::certificate::{Certificate, Evidence, Rule};
use crate::complete::{Complete, Hierarchy};
use crate::flaw::{Flaw, Located, Place, each, require};
use crate::keys::Keys;
use crate::model::Evaluation;
use crate::rejection::Rejection;
use crate::rules::{Rules, Used};
use crate::sorts::Terms;
use crate::terms::{Axiom, AxiomId, Vocabulary};
use crate::{about, claims, form, labels};

/// Models with this many elements in all are checked in lanes, side by side, of which there are at most so many.
const ELEMENTS_FOR_LANES: usize = 20_000;
const LANES: usize = 4;

/// A certificate that the kernel has accepted. [`check`] is the only way to get one.
#[derive(Clone, Debug)]
pub struct Checked {
    certificate: Certificate,
    hierarchy: Option<Hierarchy>,
    used: Used,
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
        Ok((used, hierarchy)) => Ok(Checked { certificate, hierarchy, used }),
        Err(located) => Err(Rejection::new(&certificate, &certificate.vocabulary, located)),
    }
}

/// Proofs and models do not depend on each other, so they are checked side by side where a thread can be had.
fn validate(c: &Certificate) -> Result<(Used, Option<Hierarchy>), Located> {
    let terms = &form::certificate(c)?;
    thread::scope(|scope| {
        let started = (!c.models.is_empty()).then(|| beside(scope, || proofs(c, terms)));
        let hierarchy = models(c, terms, &c.axioms);
        let used = started.map_or_else(|| proofs(c, terms), |result| result())?;
        Ok((used, hierarchy?))
    })
}

fn proofs(c: &Certificate, terms: &Terms<'_>) -> Result<Used, Located> {
    let mut rules = Rules::new(c, terms);
    each(&c.steps, Place::Step, |_, step| rules.check(step))?;
    each(&c.claims, Place::Claim, |_, claim| match &claim.evidence {
        Evidence::Proof(steps) => claims::proved(&mut rules, &claim.axiom, steps),
        Evidence::Countermodel(_) => Ok(()),
    })?;
    Ok(rules.used)
}

/// Checks the models against axioms over `terms`, which is the certificate's vocabulary or continues it.
fn models(c: &Certificate, terms: &Terms<'_>, axioms: &[Axiom]) -> Result<Option<Hierarchy>, Located> {
    if c.models.is_empty() && c.completeness.is_none() {
        return Ok(None);
    }
    let mut refuted_by = vec![Vec::new(); c.models.len()];
    for (index, claim) in c.claims.iter().enumerate() {
        if let Evidence::Countermodel(model) = claim.evidence {
            refuted_by[model.index()].push(index);
        }
    }
    let is_large = c.models.iter().map(|model| model.elements.len()).sum::<usize>() >= ELEMENTS_FOR_LANES;
    let has_edges = c.completeness.as_ref().is_some_and(|all| all.properties.is_some());
    let lanes = if is_large && !has_edges { c.models.len().min(LANES) } else { 1 };
    let (mut complete, incomplete) =
        (c.completeness.as_ref().map(|all| Complete::new(c, all)), |it| (Place::Completeness, it));
    // A lane takes every so many models, and counts its own work. The limit is on the sum.
    let lane = |first: usize, mut complete: Option<&mut Complete<'_>>| {
        let mut evaluation = Evaluation::new(terms, axioms).map_err(|flaw| (Place::Whole, flaw))?;
        for (index, model) in c.models.iter().enumerate().skip(first).step_by(lanes) {
            let here = |flaw: Flaw| (Place::Model(index), flaw);
            evaluation.load(model).and_then(|()| evaluation.satisfies()).map_err(here)?;
            for &claim in &refuted_by[index] {
                let found = evaluation.counterexample(&c.claims[claim].axiom).map_err(here)?;
                require(found.is_some(), || Flaw::NotFalsified).map_err(|flaw| (Place::Claim(claim), flaw))?;
            }
            complete.iter_mut().try_for_each(|all| all.visit(index, &mut evaluation)).map_err(incomplete)?;
        }
        Ok(evaluation.allowance)
    };
    let mut allowance = thread::scope(|scope| {
        let others = Vec::from_iter((1..lanes).map(|first| beside(scope, move || lane(first, None))));
        let mut allowance = lane(0, complete.as_mut())?;
        for result in others {
            allowance.spend(result()?.spent()).map_err(|flaw| (Place::Whole, flaw))?;
        }
        Ok(allowance)
    })?;
    complete.map(|all| all.check(terms, axioms, &mut allowance)).transpose().map_err(incomplete)
}

/// Starts `work` on a thread, and gives a way to its result. If no thread can be had, the work is done then.
fn beside<'s, T: Send + 's>(scope: &'s Scope<'s, '_>, work: impl Fn() -> T + Copy + Send + 's) -> impl FnOnce() -> T {
    let thread = thread::Builder::new().spawn_scoped(scope, work);
    move || thread.map_or_else(|_| work(), |it| it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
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

    /// The rule sets used, out of `borgida`, `assertions`, `roles`, `inverses`, `counting`, `nominals`, `data`, `rules` and
    /// `model`.
    pub fn calculus(&self) -> Vec<&'static str> {
        let c = &self.certificate;
        let named = c.steps.iter().any(|step| {
            let mut formulas = step.left.iter().chain(&step.right);
            matches!(step.rule, Rule::Instantiate(_)) || formulas.any(|formula| formula.subject().is_some())
        });
        let Used { inverses, nominals } = self.used;
        let mut sets = [
            ("borgida", !c.steps.is_empty()),
            ("assertions", named),
            ("roles", false),
            ("inverses", inverses),
            ("counting", false),
            ("nominals", nominals),
            ("data", false),
            ("rules", false),
            ("model", !c.models.is_empty()),
        ];
        for family in c.steps.iter().map(|step| step.rule.family()).filter(|&family| family != "borgida") {
            sets.iter_mut().for_each(|(name, used)| *used |= *name == family);
        }
        sets.into_iter().filter_map(|(name, used)| used.then_some(name)).collect()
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
        about::instances(c, terms).map_err(|located| Rejection::new(c, &c.vocabulary, located))?;
        if c.models.is_empty() && c.completeness.is_none() {
            return Ok(());
        }
        let (all, axioms) = about::joined(c, terms, axioms);
        let verdict = about::covers(c, &all).and_then(|()| models(c, &form::sorted(&all)?, &axioms));
        verdict.map(drop).map_err(|located| Rejection::new(c, &all, located))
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
