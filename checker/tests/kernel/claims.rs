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

#[test]
fn a_mirrored_axiom_counts_as_inverses_and_a_kept_assertion_as_nominals() {
    for (steps, sets) in [
        ("given role r ⊑ s; RoleAxiom(0) | ∃r⁻.A ⊢ ∃s⁻.A", "borgida roles inverses"),
        (
            "given r(a,b); Same on a:A | a:A ⊢ a:A; RSomeEdge(0) on b:∃r⁻.A from 1 | a:A ⊢ b:∃r⁻.A",
            "borgida assertions inverses",
        ),
        ("Instantiate(0) from 0 | a:A ⊢ a:A", "borgida assertions"),
        ("Same on a:A | a:A ⊢ a:A; Instantiate(0) from 1 | a:A ⊢ a:A", "borgida assertions nominals"),
        ("Same on a:A | A, a:A ⊢ a:A; LSome on ∃r.A from 1 | ∃r.A, a:A ⊢ a:A", "borgida assertions nominals"),
    ] {
        assert_eq!(accepted(&format!("Same on A | A ⊢ A; proved A ⊑ A by 0; {steps}")).calculus().join(" "), sets);
    }
}

#[test]
fn each_new_kind_of_claim_has_its_sequent_and_no_other() {
    let cases: [(&str, &str, &[&str]); 8] = [
        (
            "role $p ⊑ $q",
            "⊢ ∀$p.@$q",
            &["⊢ ∀$q.@$p", "⊢ ∀$p.@$p", "⊢ ∀$p.[Literal]", "A ⊢ ∀$p.@$q", "⊢ ∀p.@q", "⊢ a:∀$p.@$q"],
        ),
        ("role $p ⊑ U", "⊢ ∀$p.[Literal]", &["⊢ ∀$p.[integer]", "⊢ ∀$q.[Literal]"]),
        ("role r # s", "⊢ ∀r.¬@s", &["⊢ ∀r.@s", "⊢ ∀r.¬@s⁻", "⊢ ∀t.¬@s", "⊢ ∃r.¬@s", "⊥ ⊢ ∀r.¬@s"]),
        ("role r # U", "⊢ ∀U.¬@r", &["⊢ ∀r.¬@r"]),
        ("different a b", "⊢ a:¬{b}", &["⊢ a:{b}", "⊢ c:¬{b}", "⊢ a:¬{c}", "⊢ ¬{b}", "A ⊢ a:¬{b}"]),
        ("role r⁻ U ⊑ s", "∃r⁻.∃U.★ ⊢ ∃s.★", &["∃r.∃U.★ ⊢ ∃s.★"]),
        ("role r s ⊑ t", "∃r.∃s.★ ⊢ ∃t.★", &["⊢ ∀r.@t"]),
        ("role U ⊑ U", "∃U.★ ⊢ ∃U.★", &["⊢ ∀U.[Literal]"]),
    ];
    for (statement, right, wrong) in cases {
        accepted(&claim(statement, &[right]));
        wrong.iter().for_each(|sequent| rejected(&claim(statement, &[sequent]), "but step 3 proves"));
    }
    rejected(&claim("different a b c", &["⊢ a:¬{b}"]), "but step 3 proves");
}

#[test]
fn a_rule_is_proved_by_its_instance_for_names_that_could_be_anything() {
    let rule = "rule ?0:A ⊔ {k} & $p(?0,?1) & $p(?2,?3) & ?1 < ?3 → r(?0,?2)";
    let text = claim(rule, &["⊢"]).replace("Weaken from 2 | ⊢;", "STEP;");
    let step =
        "Generic on {x} ⊓ (∃U.{?0} ⊓ ({y} ⊓ (∃U.{?1} ⊓ ⊤))) from 2 | x:A ⊔ {k}, x:∃$p.{?0}, y:∃$p.{?1} ⊢ x:∃r.{y}";
    accepted(&text.replace("STEP", step));
    for (old, new) in
        [("y", "x"), ("y", "a"), ("y", "k"), ("?1", "?0"), ("?1", "5"), (" ⊢ ", ", x:B ⊢ "), ("x:∃r.{y}", "y:∃r.{x}")]
    {
        rejected(&text.replace("STEP", &step.replace(old, new)), "but step 3 proves");
    }
    rejected(&text.replace("STEP", &step.replace('y', "_n")), "needs a binding of each variable");
    rejected(&text.replace("STEP", &format!("Weaken{}", &step[step.find(" from").unwrap()..])), "but step 3 proves");
    rejected(
        "Same on x:A | x:A ⊢ x:A; Generic on {x} ⊓ ⊤ from 0 | x:B ⊢ x:A; proved rule ?0:B → ?0:A by 1",
        "needs x:A on the left",
    );
}

#[test]
fn a_checked_certificate_is_given_back_as_it_was() {
    assert_eq!(accepted(EVERYTHING).into_certificate(), crate::script(EVERYTHING));
}
