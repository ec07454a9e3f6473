//! Finds the answer to one query in a certificate that settles many.
//!
//! A certified hierarchy states only direct subsumptions. So where the query is not a claim, it is joined from proved
//! claims with cuts, or tried on the certificate's models. There is no search, and the kernel checks the result.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use alcert_checker::data::{
    Axiom, Certificate, Claim, Concept, ConceptId, Evidence, Formula, ModelId, Side, StepId, Vocabulary, with_truth,
};
use alcert_checker::{Checked, Rejection, check};
use rustc_hash::FxHashMap;

use crate::import::Target;
use crate::merge::{Merger, with_vocabulary};
use crate::sequent::Builder;
use crate::terms::Terms;

/// A certificate whose one claim is `query`, a statement over `terms`, if `checked` settles it.
pub(crate) fn pick(checked: Checked, terms: &Vocabulary, query: &Axiom) -> Result<Option<Checked>, Rejection> {
    match checked.find(terms, query)? {
        Some(_) if checked.certificate().claims.len() == 1 && checked.hierarchy().is_none() => Ok(Some(checked)),
        Some(row) => isolate(checked.certificate(), row).map(Some),
        None => derive(checked.into_certificate(), terms, query).map(|c| isolate(&c, 0)).transpose(),
    }
}

/// A small certificate for one claim of a valid one.
pub(crate) fn isolate(certificate: &Certificate, row: usize) -> Result<Checked, Rejection> {
    let mut merger = Merger::default();
    merger.add(certificate, &certificate.claims[row..=row]);
    check(merger.finish())
}

/// The certificate with `query` in place of its claims, if its claims or models settle it.
fn derive(mut c: Certificate, terms: &Vocabulary, query: &Axiom) -> Option<Certificate> {
    let mut target = Target::new(Terms::new(std::mem::take(&mut c.vocabulary)));
    let query = target.import(terms).axiom(query);
    let mut builder = Builder { terms: target.terms, steps: std::mem::take(&mut c.steps) };
    let links = Links::new(&c.claims);
    let proof = match query {
        Axiom::Sub(a, b) => links.prove(&mut builder, a, b).map(|step| vec![step]),
        Axiom::Equiv(a, b) => {
            links.prove(&mut builder, a, b).zip(links.prove(&mut builder, b, a)).map(|(p, q)| vec![p, q])
        }
        _ => None,
    };
    (target.terms, c.steps, c.completeness) = (builder.terms, builder.steps, None);
    let mut c = with_vocabulary(c, target);
    let refutes = |model| matches!(with_truth(&c.vocabulary, model, |truth| truth.counterexample(&query)), Ok(Some(_)));
    let evidence = match proof {
        Some(last) => Evidence::Proof(last),
        None => Evidence::Countermodel(ModelId::new(c.models.iter().position(refutes)?)),
    };
    c.claims = vec![Claim { axiom: query, evidence }];
    Some(c)
}

/// For each concept, those that the claims put directly above it, with the step that proves it.
struct Links(FxHashMap<ConceptId, Vec<(ConceptId, StepId)>>);

impl Links {
    fn new(claims: &[Claim]) -> Self {
        let mut above: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for claim in claims {
            if let (Axiom::Sub(a, b) | Axiom::Equiv(a, b), Evidence::Proof(last)) = (&claim.axiom, &claim.evidence) {
                for ((sub, sup), &step) in [(*a, *b), (*b, *a)].into_iter().zip(last) {
                    above.entry(sub).or_default().push((sup, step));
                }
            }
        }
        Self(above)
    }

    /// `sub ⊢ sup`, along the shortest chain of claims that leads from `sub` or `⊤` to `sup` or `⊥`.
    fn prove(&self, builder: &mut Builder, sub: ConceptId, sup: ConceptId) -> Option<StepId> {
        let top = builder.terms.top();
        let mut reached_by: FxHashMap<ConceptId, Option<(ConceptId, StepId)>> =
            [(sub, None), (top, None)].into_iter().collect();
        let mut pending = VecDeque::from([sub, top]);
        let mut at = loop {
            let next = pending.pop_front()?;
            if next == sup || builder.terms[next] == Concept::Bottom {
                break next;
            }
            for &(above, step) in self.0.get(&next).into_iter().flatten() {
                if let Entry::Vacant(entry) = reached_by.entry(above) {
                    entry.insert(Some((next, step)));
                    pending.push_back(above);
                }
            }
        };
        let mut chain = Vec::from_iter((at != sup).then(|| (builder.constant(Side::Left, None), at)));
        while let Some((below, step)) = reached_by[&at] {
            chain.push((step, below));
            at = below;
        }
        chain.extend((at != sub).then(|| (builder.constant(Side::Right, None), at)));
        let join = |(rest, on), (step, below)| (builder.cut(step, Formula::Is(on), rest), below);
        let whole = chain.into_iter().reduce(join).map(|(step, _)| step);
        let whole = whole.unwrap_or_else(|| builder.same(Formula::Is(sub)));
        Some(builder.weaken(whole, &[Formula::Is(sub)], &[Formula::Is(sup)]))
    }
}
