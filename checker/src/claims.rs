//! Which sequent proves which claim.
//!
//! | claim | sequent |
//! | --- | --- |
//! | `C ⊑ D` | `C ⊢ D` |
//! | `a : C` | `⊢ a:C` |
//! | `r(a, b)` | `b:★ ⊢ a:∃r.★` |
//! | `r₁ ∘ … ∘ rₙ ⊑ s` | `∃r₁.…∃rₙ.★ ⊢ ∃s.★` |
//!
//! An equivalence takes both of its inclusions. No axiom mentions the marker `★`, so a model stays a model when `★` is
//! read as the set that holds just `b`, or just the end of the chain. The sequent then says what the claim says.

use crate::certificate::Formula::{At, Is};
use crate::certificate::{Certificate, Step};
use crate::flaw::{Flaw, require};
use crate::form::count;
use crate::rules::chain_filler;
use crate::terms::{Axiom, Concept, StepId, Vocabulary};

/// Checks that these steps are the sequents of the claim.
pub(crate) fn proved(certificate: &Certificate, claim: &Axiom, steps: &[StepId]) -> Result<(), Flaw> {
    let parts: &[Axiom] = match *claim {
        Axiom::Equiv(c, d) => &[Axiom::Sub(c, d), Axiom::Sub(d, c)],
        Axiom::EquivRoles(r, s) => &[Axiom::SubRole(vec![r], s), Axiom::SubRole(vec![s], r)],
        _ => std::slice::from_ref(claim),
    };
    count("proofs", parts.len(), steps.len())?;
    parts.iter().zip(steps).try_for_each(|(part, id)| {
        let fits = states(&certificate.vocabulary, &certificate.steps[id.index()], part);
        require(fits, || Flaw::NotTheClaim { step: id.index() })
    })
}

fn states(terms: &Vocabulary, step: &Step, claim: &Axiom) -> bool {
    match (claim, &step.left[..], &step.right[..]) {
        (&Axiom::Sub(c, d), left, right) => left == [Is(c)] && right == [Is(d)],
        (&Axiom::Member(a, c), [], right) => right == [At(a, c)],
        (&Axiom::Related(r, a, b), &[At(to, marker)], &[At(from, edge)]) => {
            (from, to) == (a, b) && terms[marker] == Concept::Marker && terms[edge] == Concept::Some(r, marker)
        }
        (Axiom::SubRole(chain, s), ..) => chain_filler(terms, step, chain, *s) == Some(Concept::Marker),
        _ => false,
    }
}
