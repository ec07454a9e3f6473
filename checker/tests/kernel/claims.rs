//! Which sequent proves which claim, and what the kernel says of a valid certificate.

use crate::samples::{EVERYTHING, OLD_LADY};
use crate::{accepted, rejected};

/// A claim, by steps with any sequents: they come by weakening from inconsistent axioms.
fn claim(statement: &str, sequents: &[&str]) -> String {
    let steps: String = sequents.iter().map(|sequent| format!("Weaken from 2 | {sequent};")).collect();
    let rows: String = (0..sequents.len()).map(|index| format!(" {}", index + 3)).collect();
    format!(
        "given a:⊥; Assertion(0) | ⊢ a:⊥; LBottom on a:⊥ | a:⊥ ⊢; Cut on a:⊥ from 0 1 | ⊢; {steps} proved {statement} by{rows}"
    )
}

#[test]
fn each_kind_of_claim_has_its_sequent() {
    accepted(&claim("A ⊑ B", &["A ⊢ B"]));
    accepted(&claim("A ≡ B", &["A ⊢ B", "B ⊢ A"]));
    accepted(&claim("a:A", &["⊢ a:A"]));
    accepted(&claim("r(a,b)", &["b:★ ⊢ a:∃r.★"]));
    accepted(&claim("role r s ⊑ t", &["∃r.∃s.★ ⊢ ∃t.★"]));
    accepted(&claim("role r ≡ s", &["∃r.★ ⊢ ∃s.★", "∃s.★ ⊢ ∃r.★"]));
}

#[test]
fn no_other_sequent_proves_it() {
    let cases: [(&str, &[&str]); 4] = [
        ("A ⊑ B", &["B ⊢ A", "A ⊢ C", "C ⊢ B", "A, C ⊢ B", "A ⊢ B, C", "a:A ⊢ a:B", "A ⊢ a:B", "⊢"]),
        ("a:A", &["⊢ b:A", "⊢ a:B", "B ⊢ a:A", "⊢ a:A, a:B", "a:A ⊢"]),
        (
            "r(a,b)",
            &[
                "a:★ ⊢ b:∃r.★",
                "c:★ ⊢ a:∃r.★",
                "b:★ ⊢ c:∃r.★",
                "b:★ ⊢ a:∃s.★",
                "b:A ⊢ a:∃r.A",
                "b:★ ⊢ a:∃r.⊤",
                "b:⊥ ⊢ a:∃r.★",
                "b:★ ⊢ a:∀r.★",
            ],
        ),
        (
            "role r s ⊑ t",
            &[
                "∃r.∃s.A ⊢ ∃t.A",
                "∃r.∃s.⊥ ⊢ ∃t.⊥",
                "∃s.∃r.★ ⊢ ∃t.★",
                "∃r.★ ⊢ ∃t.★",
                "∃r.∃s.★ ⊢ ∃t.⊤",
                "a:∃r.∃s.★ ⊢ a:∃t.★",
            ],
        ),
    ];
    for (statement, sequents) in cases {
        sequents.iter().for_each(|sequent| rejected(&claim(statement, &[sequent]), "but step 3 proves"));
    }
}

#[test]
fn an_equivalence_takes_both_inclusions() {
    rejected(&claim("A ≡ B", &["A ⊢ B"]), "claim 0 has the wrong number of proofs: it needs 2, but has 1");
    rejected(&claim("A ≡ B", &["A ⊢ B", "A ⊢ B"]), "but step 4 proves");
    rejected(&claim("role r ≡ s", &["∃r.★ ⊢ ∃s.★"]), "it needs 2, but has 1");
    rejected(&claim("role r ≡ s", &["∃r.★ ⊢ ∃s.★", "∃r.★ ⊢ ∃s.★"]), "but step 4 proves");
    rejected(&claim("A ⊑ B", &[]), "it needs 1, but has 0");
}

#[test]
fn the_rule_sets_are_those_used() {
    assert_eq!(accepted(OLD_LADY).calculus(), ["borgida"]);
    assert_eq!(accepted(OLD_LADY).steps(), 7);
    assert_eq!(accepted(&claim("a:A", &["⊢ a:A"])).calculus(), ["borgida", "assertions"]);
    let roles = "given role r ⊑ s; RoleAxiom(0) | ∃r.A ⊢ ∃s.A; proved ∃r.A ⊑ ∃s.A by 0";
    assert_eq!(accepted(roles).calculus(), ["borgida", "roles"]);
    assert_eq!(accepted("model A; refuted A ⊑ B by 0").calculus(), ["model"]);
    assert_eq!(accepted(EVERYTHING).calculus(), ["borgida", "assertions", "roles", "model"]);
}
