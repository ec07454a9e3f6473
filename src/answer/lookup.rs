//! Finds the answer to one query in a certificate that settles many.
//!
//! A certified hierarchy states only direct subsumptions. So where the query is not a claim, it is joined from proved
//! claims with cuts, or tried on the certificate's models. There is no search, and the kernel checks the result.

use alcert_checker::data::{
    Axiom, Certificate, Claim, ConceptId, Evidence, Formula, ModelId, Side, StepId, Vocabulary, with_truth,
};
use alcert_checker::{Checked, Rejection, check};

use crate::certificate::build::Builder;
use crate::certificate::implied::{Chain, Links, inclusions};
use crate::certificate::merge::{Merger, with_vocabulary};
use crate::certificate::shrink::shrink;
use crate::certificate::tidy::tidy;
use crate::syntax::import::Target;
use crate::syntax::terms::Terms;

/// A certificate whose one claim is `query`, a statement over `terms`, if `checked` settles it.
pub(crate) fn pick(checked: Checked, terms: &Vocabulary, query: &Axiom) -> Result<Option<Checked>, Rejection> {
    match checked.find(terms, query)? {
        Some(_) if checked.certificate().claims.len() == 1 && checked.hierarchy().is_none() => Ok(Some(checked)),
        Some(row) => isolate(checked.certificate(), row).map(Some),
        None => derive(checked.into_certificate(), terms, query).map(|c| isolate(&c, 0)).transpose(),
    }
}

/// A small certificate for one claim of a valid one: its proof tidied, or its model shrunk.
pub(crate) fn isolate(certificate: &Certificate, row: usize) -> Result<Checked, Rejection> {
    let plain = || {
        let mut merger = Merger::default();
        merger.add(certificate, &certificate.claims[row..=row]);
        merger.finish()
    };
    let readable = match certificate.claims[row].evidence {
        Evidence::Proof(_) => tidy(plain()),
        Evidence::Countermodel(_) => shrink(certificate, row),
    };
    check(readable).or_else(|_| check(plain()))
}

/// The certificate with `query` in place of its claims, if its claims or models settle it.
pub(crate) fn derive(mut c: Certificate, terms: &Vocabulary, query: &Axiom) -> Option<Certificate> {
    let mut target = Target::new(Terms::new(std::mem::take(&mut c.vocabulary)));
    let query = target.import(terms).axiom(query);
    let mut builder = Builder { terms: target.terms, steps: std::mem::take(&mut c.steps) };
    let mut links = Links::default();
    for claim in &c.claims {
        if let Evidence::Proof(last) = &claim.evidence {
            links.add(&claim.axiom, last);
        }
    }
    let proof: Option<Vec<StepId>> =
        inclusions(&query).into_iter().map(|(a, b)| prove(&links, &mut builder, a, b)).collect();
    (target.terms, c.steps, c.completeness) = (builder.terms, builder.steps, None);
    let mut c = with_vocabulary(c, target);
    let refutes = |model| {
        matches!(with_truth(&c.vocabulary, &c.axioms, model, |truth| truth.counterexample(&query)), Ok(Some(_)))
    };
    let evidence = match proof.filter(|last| !last.is_empty()) {
        Some(last) => Evidence::Proof(last),
        None => Evidence::Countermodel(ModelId::new(c.models.iter().position(refutes)?)),
    };
    c.claims = vec![Claim { axiom: query, evidence }];
    Some(c)
}

/// `sub ⊢ sup`, by cuts along a chain of proved claims.
fn prove(links: &Links<StepId>, builder: &mut Builder, sub: ConceptId, sup: ConceptId) -> Option<StepId> {
    let Chain { end, mut links } = links.chain(&mut builder.terms, sub, sup)?;
    let start = links.last().map_or(end, |&(_, below)| below);
    if end != sup {
        links.insert(0, (builder.constant(Side::Left, None), end));
    }
    if start != sub {
        links.push((builder.constant(Side::Right, None), start));
    }
    let join = |(rest, on), (step, below)| (builder.cut(step, Formula::Is(on), rest), below);
    let whole = links.into_iter().reduce(join).map(|(step, _)| step);
    let whole = whole.unwrap_or_else(|| builder.same(Formula::Is(sub)));
    Some(builder.weaken(whole, &[Formula::Is(sub)], &[Formula::Is(sup)]))
}
