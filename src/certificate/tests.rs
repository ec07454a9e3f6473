//! Tidying, trimming and merging keep every rule and every kind of model valid.

#[path = "../../checker/tests/support/samples.rs"]
#[expect(dead_code, reason = "the kernel's tests use the rest")]
mod samples;
#[path = "../../checker/tests/support/script.rs"]
#[expect(dead_code, reason = "the kernel's tests use the rest")]
mod script;

use alcert_checker::data::{Certificate, Evidence};
use alcert_checker::{check, decode};

pub(super) use self::script::script;
use super::encode::{Encoding, encode};
use super::merge::Merger;
use super::shrink::shrink;
use super::tidy::tidy;
use super::trim::trim;

/// A certificate with every rule, in which each step is the last of a claim or leads to one.
fn sample() -> Certificate {
    script(samples::EXPRESSIVE)
}

#[test]
fn every_rule_and_model_survives_each_pass() {
    let hierarchy = check(sample()).unwrap().hierarchy();
    assert_eq!(check(trim(sample())).unwrap().hierarchy(), hierarchy);
    assert_eq!(check(tidy(sample())).unwrap().hierarchy(), hierarchy);
    let (c, mut all) = (sample(), Merger::default());
    for row in (0..c.claims.len()).rev() {
        let mut one = Merger::default();
        one.add(&c, &c.claims[row..=row]);
        let one = check(one.finish()).unwrap().into_certificate();
        all.add(&one, &one.claims);
        let is_proof = matches!(one.claims[0].evidence, Evidence::Proof(_));
        assert!(check(if is_proof { tidy(one) } else { shrink(&one, 0) }).is_ok(), "claim {row}");
    }
    assert_eq!(check(all.finish()).unwrap().certificate().claims.len(), c.claims.len());
}

#[test]
fn both_encodings_keep_every_rule_and_model() {
    let checked = check(sample()).unwrap();
    for encoding in [Encoding::Ron, Encoding::Compact] {
        assert_eq!(decode("file", &encode(&checked, encoding)).as_ref(), Ok(checked.certificate()));
    }
}

#[test]
fn tidying_passes_named_formulas_and_drops_what_is_not_used() {
    let proof = "given a:∀r.B; Same on a:∀r.B | a:∀r.B, A ⊢ a:∀r.B, C
        Same on A | a:∀r.B, A, B ⊢ A; Cut on a:∀r.B from 0 1 | a:∀r.B, A, B ⊢ A, C
        Fewer on a:≥3 r.A to ≥2 r.A from 2 | a:∀r.B, a:≥3 r.A ⊢ a:≥2 r.A, a:∃r.C
        Assertion(0) | ⊢ a:∀r.B; Cut on a:∀r.B from 4 3 | a:≥3 r.A ⊢ a:≥2 r.A, a:∃r.C
        RClash on a:≥3 r.A | ⊢ a:≥3 r.A, a:¬≥3 r.A; Cut on a:≥3 r.A from 6 5 | ⊢ a:¬≥3 r.A, a:≥2 r.A, a:∃r.C
        ROr on a:¬≥3 r.A ⊔ ≥2 r.A from 7 | ⊢ a:¬≥3 r.A ⊔ ≥2 r.A, a:∃r.C
        ROr on a:¬≥3 r.A ⊔ ≥2 r.A ⊔ ∃r.C from 8 | ⊢ a:¬≥3 r.A ⊔ ≥2 r.A ⊔ ∃r.C
        proved a:¬≥3 r.A ⊔ ≥2 r.A ⊔ ∃r.C by 9";
    let tidied = check(tidy(check(script(proof)).unwrap().into_certificate())).unwrap();
    assert!(tidied.cited().is_empty() && tidied.calculus() == ["borgida", "assertions", "counting"]);
}
