//! Which sequent proves which claim.
//!
//! | claim | sequent |
//! | --- | --- |
//! | `C ⊑ D` | `C ⊢ D` |
//! | `a : C` | `⊢ a:C` |
//! | `r(a, b)` | `b:★ ⊢ a:∃r.★` |
//! | `r₁ ∘ … ∘ rₙ ⊑ s` | `∃r₁.…∃rₙ.★ ⊢ ∃s.★` |
//! | `p ⊑ q`, of data roles | `⊢ ∀p.via q`, and for `U` as q `⊢ ∀p.rdfs:Literal` |
//! | r and s are disjoint | `⊢ ∀r.¬via s`, with the two exchanged if s is `U` |
//! | `a ≠ b` | `⊢ a:¬{b}` |
//! | a key or a rule | its instance for fresh names, in a `Generic` step |
//!
//! An equivalence takes both of its inclusions. No axiom mentions the marker `★`, so a model stays a model when `★` is
//! read as the set that holds just `b`, or just the end of the chain. The sequent then says what the claim says.

use crate::certificate::Formula::{At, Is};
use crate::certificate::Step;
use crate::flaw::{Flaw, require};
use crate::form::count;
use crate::role::RoleId;
use crate::rules::Rules;
use crate::terms::{Axiom, Concept, StepId};

/// Checks that these steps are the sequents of the claim.
pub(crate) fn proved(rules: &mut Rules<'_>, claim: &Axiom, steps: &[StepId]) -> Result<(), Flaw> {
    let parts: &[Axiom] = match *claim {
        Axiom::Equiv(c, d) => &[Axiom::Sub(c, d), Axiom::Sub(d, c)],
        Axiom::EquivRoles(r, s) => &[Axiom::SubRole(vec![r], s), Axiom::SubRole(vec![s], r)],
        _ => std::slice::from_ref(claim),
    };
    count("proofs", parts.len(), steps.len())?;
    parts.iter().zip(steps).try_for_each(|(part, id)| {
        let step = &rules.certificate.steps[id.index()];
        let fits = states(rules, step, part) == Some(true) || rules.is_generic(step, part)?;
        require(fits, || Flaw::NotTheClaim { step: id.index() })
    })
}

fn states(rules: &Rules<'_>, step: &Step, claim: &Axiom) -> Option<bool> {
    let terms = rules.terms;
    // The filler of `⊢ ∀r.C`.
    let always = |r: RoleId| rules.all(rules.one(&step.right)?).filter(|all| all.0 == r).map(|all| all.1);
    Some(match (claim, &step.left[..], &step.right[..]) {
        (&Axiom::Sub(c, d), left, right) => left == [Is(c)] && right == [Is(d)],
        (&Axiom::Member(a, c), [], right) => right == [At(a, c)],
        (&Axiom::Related(r, a, b), &[At(to, marker)], &[At(from, edge)]) => {
            (from, to) == (a, b) && terms[marker] == Concept::Marker && terms[edge] == Concept::Some(r, marker)
        }
        (Axiom::SubRole(chain, RoleId::UNIVERSAL), [], _) if chain[0].is_data() => {
            terms.is_any_value(always(chain[0])?)
        }
        (Axiom::SubRole(chain, q), [], _) if chain[0].is_data() => terms[always(chain[0])?] == Concept::Via(*q),
        (Axiom::SubRole(chain, s), ..) => terms[rules.chain_filler(step, chain, *s)?] == Concept::Marker,
        (&Axiom::DisjointRoles(s, r @ RoleId::UNIVERSAL) | &Axiom::DisjointRoles(r, s), [], _) => {
            terms[rules.negated(always(r)?)?] == Concept::Via(s)
        }
        (Axiom::Different(all), [], &[At(a, c)]) => all[..] == [a, rules.nominal(rules.negated(c)?)?],
        _ => false,
    })
}
