//! Each rule alone: inferences that it must accept, and near misses that it must reject.
//!
//! An inference is written `premise / premise / step`. Its premises come by weakening from inconsistent axioms, so they
//! can be any sequents, and only the last step is on trial.

use alcert_checker::check;
use alcert_checker::data::{AxiomId, Certificate, Formula, IndividualId, Rule, StepId};

use crate::generate::rules;
use crate::{assert_flaw, script};

const GIVEN: &str = "
    given A ⊑ B; given C ≡ D; given a:A; given r(a,b); given role r s ⊑ t; given role r ≡ s; given role r ⊑ t
    given ⊤ ⊑ ⊥; terms ¬A, ¬B, ¬C, ¬D, c:X, Y, Z
    RTop on ⊤ | ⊢ ⊤; Axiom(7) | ⊤ ⊢ ⊥; LBottom on ⊥ | ⊥ ⊢; Cut on ⊤ from 0 1 | ⊢ ⊥; Cut on ⊥ from 3 2 | ⊢
    proved ⊤ ⊑ ⊥ by 1";

fn inference(text: &str) -> Certificate {
    let mut lines: Vec<&str> = text.split('/').collect();
    let step = lines.pop().unwrap();
    let premises: String = lines.iter().map(|premise| format!("Weaken from 4 | {premise};")).collect();
    let mut c = script(&format!("{GIVEN}; {premises} {step}"));
    c.steps.last_mut().unwrap().from = (5..5 + lines.len()).map(StepId::new).collect();
    c
}

const VALID: &[&str] = &[
    "X, A, B ⊢ Y / LAnd on A ⊓ B | X, A ⊓ B ⊢ Y",
    "X ⊢ A, Y / X ⊢ B, Y / RAnd on A ⊓ B | X ⊢ A ⊓ B, Y",
    "X, ¬A ⊢ Y / X, ¬B ⊢ Y / LNotAnd on ¬(A ⊓ B) | X, ¬(A ⊓ B) ⊢ Y",
    "X ⊢ ¬A, ¬B, Y / RNotAnd on ¬(A ⊓ B) | X ⊢ ¬(A ⊓ B), Y",
    "X, A ⊢ Y / X, B ⊢ Y / LOr on A ⊔ B | X, A ⊔ B ⊢ Y",
    "X ⊢ A, B, Y / ROr on A ⊔ B | X ⊢ A ⊔ B, Y",
    "X, ¬A, ¬B ⊢ Y / LNotOr on ¬(A ⊔ B) | X, ¬(A ⊔ B) ⊢ Y",
    "X ⊢ ¬A, Y / X ⊢ ¬B, Y / RNotOr on ¬(A ⊔ B) | X ⊢ ¬(A ⊔ B), Y",
    "X, A ⊢ Y / LNotNot on ¬¬A | X, ¬¬A ⊢ Y",
    "X ⊢ A, Y / RNotNot on ¬¬A | X ⊢ ¬¬A, Y",
    "A, ¬B ⊢ X, C, ¬D / RAll on ∀r.X | ∀r.A, ¬∃r.B ⊢ ∀r.X, ∃r.C, ¬∀r.D",
    "X, A, ¬B ⊢ C, ¬D / LSome on ∃r.X | ∃r.X, ∀r.A, ¬∃r.B ⊢ ∃r.C, ¬∀r.D",
    "¬A, B ⊢ C / LNotAll on ¬∀r.A | ¬∀r.A, ∀r.B ⊢ ∃r.C",
    "B ⊢ ¬A, C / RNotSome on ¬∃r.A | ∀r.B ⊢ ¬∃r.A, ∃r.C",
    "Same on A | A ⊢ A",
    "SameNot on ¬A | ¬A ⊢ ¬A",
    "LClash on A | A, ¬A ⊢",
    "RClash on A | ⊢ A, ¬A",
    "LBottom on ⊥ | ⊥ ⊢",
    "RTop on ⊤ | ⊢ ⊤",
    "A ⊢ B, X / X, C ⊢ D / Cut on X | A, C ⊢ B, D",
    "A ⊢ B / Weaken | A ⊢ B",
    "Axiom(0) | A ⊢ B",
    "Axiom(1) | C ⊢ D",
    "Axiom(1) | D ⊢ C",
    "Assertion(2) | ⊢ a:A",
    "A, B ⊢ C / Instantiate(1) | b:A, b:B ⊢ b:C",
    "X, b:A ⊢ Y / LAllEdge(3) on a:∀r.A | X, a:∀r.A ⊢ Y",
    "X, b:¬A ⊢ Y / LNotSomeEdge(3) on a:¬∃r.A | X, a:¬∃r.A ⊢ Y",
    "X ⊢ b:A, Y / RSomeEdge(3) on a:∃r.A | X ⊢ a:∃r.A, Y",
    "X ⊢ b:¬A, Y / RNotAllEdge(3) on a:¬∀r.A | X ⊢ a:¬∀r.A, Y",
    "RoleAxiom(4) | ∃r.∃s.A ⊢ ∃t.A",
    "RoleAxiom(5) | ∃r.A ⊢ ∃s.A",
    "RoleAxiom(5) | ∃s.A ⊢ ∃r.A",
    "RoleAxiom(6) | ∃r.(A ⊓ B) ⊢ ∃t.(A ⊓ B)",
];

#[track_caller]
fn assert_valid(text: &str) {
    assert_eq!(check(inference(text)).err(), None, "{text}");
}

/// Asserts that each change to the last step of each inference in [`VALID`] is rejected at that step.
fn assert_all_rejected(changes: impl Fn(&Certificate) -> Vec<Certificate>) {
    for text in VALID {
        for changed in changes(&inference(text)) {
            let step = format!("step {} ", changed.steps.len() - 1);
            let shown = format!("{text} became {:?}", &changed.steps[5..]);
            assert!(check(changed).expect_err(&shown).to_string().starts_with(&step), "{shown}");
        }
    }
}

fn changed(c: &Certificate, row: usize, change: impl FnOnce(&mut alcert_checker::data::Step)) -> Certificate {
    let mut c = c.clone();
    change(&mut c.steps[row]);
    c
}

#[test]
fn each_rule_accepts_its_figure() {
    VALID.iter().for_each(|text| assert_valid(text));
    let used: Vec<_> =
        VALID.iter().map(|text| std::mem::discriminant(&inference(text).steps.pop().unwrap().rule)).collect();
    assert!(rules(AxiomId(0), IndividualId(0)).iter().all(|rule| used.contains(&std::mem::discriminant(rule))));
}

#[test]
fn sides_are_sets_with_any_context_and_subject() {
    [
        "A ⊓ B, A, B ⊢ / LAnd on A ⊓ B | A ⊓ B ⊢",
        "A, B ⊢ / LAnd on A ⊓ B | A, A ⊓ B ⊢",
        "A ⊢ / LAnd on A ⊓ A | A ⊓ A ⊢",
        "⊢ A, A ⊓ B / ⊢ B / RAnd on A ⊓ B | ⊢ A ⊓ B",
        "a:A, a:B, A ⊓ B ⊢ b:C / LAnd on a:A ⊓ B | a:A ⊓ B, A ⊓ B ⊢ b:C",
        "A, B ⊢ / LSome on a:∃r.A | a:∃r.A, a:∀r.B, b:∀r.C, ∀r.D ⊢ ∃r.X",
        "A ⊢ / LSome on ∃r.A | ∃r.A, ∃r.B, ¬∀r.B, ∀s.C, ¬∃s.C, X, ¬X ⊢ ∀r.D, ¬∃r.D, ∃s.D, ¬∀s.D, Y",
        "Same on a:A ⊓ B | X, a:A ⊓ B ⊢ a:A ⊓ B, Y",
        "LClash on a:¬A | X, a:¬A, a:¬¬A ⊢ Y",
        "X ⊢ X / X ⊢ X / Cut on X | X ⊢ X",
        "⊢ / Weaken | A, a:B ⊢ C",
        "⊢ / Instantiate(0) | ⊢",
    ]
    .into_iter()
    .for_each(assert_valid);
}

#[test]
fn no_rule_stands_in_for_another() {
    assert_all_rejected(|c| {
        let (row, own) = (c.steps.len() - 1, c.steps.last().unwrap().rule);
        let others = (0..7).flat_map(|id| rules(AxiomId(id), IndividualId(id % 3)));
        let differs = |&rule: &Rule| rule != own && (own, rule) != (Rule::SameNot, Rule::Same);
        others.filter(differs).map(|rule| changed(c, row, |step| step.rule = rule)).collect()
    });
}

#[test]
fn no_formula_of_a_conclusion_can_be_dropped_or_moved() {
    assert_all_rejected(|c| {
        let (row, step) = (c.steps.len() - 1, c.steps.last().unwrap());
        let elsewhere = |formula: Formula| Formula::At(IndividualId(2), formula.concept());
        let mut all = Vec::new();
        for (side, formulas) in [&step.left, &step.right].into_iter().enumerate() {
            for (index, fate) in (0..formulas.len()).flat_map(|index| (0..3).map(move |fate| (index, fate))) {
                all.push(changed(c, row, |step| {
                    let sides = [&mut step.left, &mut step.right];
                    let formula = sides[side].remove(index);
                    match fate {
                        0 => {}
                        1 => sides[side].push(elsewhere(formula)),
                        _ => sides[1 - side].push(formula),
                    }
                    step.left.sort();
                    step.right.sort();
                    step.left.dedup();
                    step.right.dedup();
                }));
            }
        }
        all
    });
}

#[test]
fn no_premise_may_hold_a_further_formula() {
    assert_all_rejected(|c| {
        let z = script(&format!("{GIVEN}; Weaken | Z ⊢")).steps.pop().unwrap().left[0];
        let add = |side: &mut Vec<Formula>| side.insert(side.partition_point(|&formula| formula < z), z);
        let both = |row| [changed(c, row, |step| add(&mut step.left)), changed(c, row, |step| add(&mut step.right))];
        (5..c.steps.len() - 1).flat_map(both).collect()
    });
}

#[test]
fn premises_come_in_their_number_and_order() {
    assert_all_rejected(|c| {
        let (row, from) = (c.steps.len() - 1, &c.steps.last().unwrap().from);
        let mut all = vec![changed(c, row, |step| step.from.push(StepId(4)))];
        all.extend((!from.is_empty()).then(|| changed(c, row, |step| step.from.truncate(from.len() - 1))));
        all.extend((from.len() == 2).then(|| changed(c, row, |step| step.from.reverse())));
        all
    });
}

#[test]
fn the_principal_formula_is_there_exactly_where_the_rule_has_one() {
    assert_all_rejected(|c| {
        vec![changed(c, c.steps.len() - 1, |step| step.on = step.on.xor(step.right.first().copied().or(step.on)))]
    });
}

#[test]
fn near_misses_are_rejected_with_what_was_needed() {
    let cases = [
        ("A ⊢ / LAnd on A ⊓ B | A ⊓ B ⊢", "step 6 (l⊓) needs the premise A, B ⊢, but found A ⊢ (step 5)"),
        ("A, B ⊢ / LAnd on A ⊔ B | A ⊔ B ⊢", "needs a principal formula a ⊓ b, but has A ⊔ B"),
        ("A, B ⊢ / LAnd | A ⊓ B ⊢", "needs a principal formula a ⊓ b, but has none"),
        ("A, B ⊢ / LAnd on A ⊓ B | ⊢ A ⊓ B", "needs A ⊓ B on the left, but found ⊢ A ⊓ B"),
        ("A, B ⊢ / LAnd on a:A ⊓ B | a:A ⊓ B ⊢", "needs the premise a:A, a:B ⊢"),
        ("A, B ⊢ / LAnd on A ⊓ B | X, A ⊓ B ⊢", "needs the premise A, B, X ⊢"),
        ("⊢ A / ⊢ A / RAnd on A ⊓ B | ⊢ A ⊓ B", "needs the premise ⊢ B, but found ⊢ A (step 6)"),
        ("A ⊢ / LOr on A ⊔ B | A ⊔ B ⊢", "wrong number of premises: it needs 2, but has 1"),
        ("A, B ⊢ / LNotOr on ¬(A ⊔ B) | ¬(A ⊔ B) ⊢", "needs the premise ¬A, ¬B ⊢"),
        ("X, Y ⊢ / LNotOr on ¬(X ⊔ Y) | ¬(X ⊔ Y) ⊢", "needs the negation of X, which is not in the table"),
        ("A ⊢ / LNotNot on ¬A | ¬A ⊢", "needs a principal formula ¬¬a, but has ¬A"),
        ("A, B ⊢ / LSome on ∃r.A | ∃r.A, ∃r.B ⊢", "needs the premise A ⊢,"),
        ("A, ¬B ⊢ / LSome on ∃r.A | ∃r.A, ¬∀r.B ⊢", "needs the premise A ⊢,"),
        ("⊢ A, B / RAll on ∀r.A | ⊢ ∀r.A, ∀r.B", "needs the premise ⊢ A,"),
        ("⊢ A, ¬B / RAll on ∀r.A | ⊢ ∀r.A, ¬∃r.B", "needs the premise ⊢ A,"),
        ("A ⊢ / LSome on ∃r.A | ∃r.A, ∀r.B ⊢", "needs the premise A, B ⊢,"),
        ("A ⊢ / LSome on ∀r.A | ∀r.A ⊢", "needs a principal formula ∃r.b"),
        ("a:A ⊢ / LSome on a:∃r.A | a:∃r.A ⊢", "needs the premise A ⊢,"),
        ("A ⊢ / LNotAll on ¬∀r.A | ¬∀r.A ⊢", "needs the premise ¬A ⊢,"),
        ("SameNot on A | A ⊢ A", "needs a principal formula ¬a"),
        ("Same on a:A | a:A ⊢ b:A", "needs a:A on the right"),
        ("LClash on a:A | a:A, ¬A ⊢", "needs a:¬A on the left"),
        ("LBottom on ¬⊤ | ¬⊤ ⊢", "needs the principal formula ⊥"),
        ("RTop on ¬⊥ | ⊢ ¬⊥", "needs the principal formula ⊤"),
        ("⊢ A / B ⊢ / Cut on B | ⊢ A", "needs B on the right of premise 1, but found ⊢ A (step 5)"),
        ("⊢ A / B ⊢ / Cut on A | B ⊢", "needs A on the left of premise 2, but found B ⊢ (step 6)"),
        ("⊢ a:A / A ⊢ / Cut on A | ⊢", "needs A on the right of premise 1"),
        ("X ⊢ X / X ⊢ X / Cut on X | ⊢", "needs the conclusion X ⊢ X, but found ⊢"),
        ("A ⊢ B / Weaken | A ⊢", "(weakening) needs B on the right"),
        ("A ⊢ B / Weaken on A | A ⊢ B", "needs no principal formula, but has A"),
        ("Axiom(0) | B ⊢ A", "needs the conclusion A ⊢ B, but found B ⊢ A"),
        ("Axiom(0) | A, X ⊢ B", "needs the conclusion A ⊢ B"),
        ("Axiom(1) | D ⊢ D", "needs the conclusion D ⊢ C"),
        ("Assertion(2) | ⊢ b:A", "needs the conclusion ⊢ a:A"),
        ("A ⊢ B / Instantiate(0) | a:A ⊢ b:B", "needs the conclusion a:A ⊢ a:B"),
        ("b:A ⊢ / LAllEdge(3) on a:∀s.A | a:∀s.A ⊢", "with the role and subject of the principal formula"),
        ("a:A ⊢ / LAllEdge(3) on b:∀r.A | b:∀r.A ⊢", "with the role and subject of the principal formula"),
        ("b:A ⊢ / LAllEdge(3) on c:∀r.A | c:∀r.A ⊢", "with the role and subject of the principal formula"),
        ("b:A ⊢ / LAllEdge(3) on ∀r.A | ∀r.A ⊢", "with the role and subject of the principal formula"),
        ("c:A ⊢ / LAllEdge(3) on a:∀r.A | a:∀r.A ⊢", "needs the premise b:A ⊢"),
        ("b:A ⊢ / LAllEdge(3) on a:∃r.A | a:∃r.A ⊢", "needs a principal formula a:∀r.C"),
        ("⊢ b:A / RSomeEdge(3) on a:∀r.A | ⊢ a:∀r.A", "needs a principal formula a:∃r.C"),
        ("RoleAxiom(4) | ∃s.∃r.A ⊢ ∃t.A", "but cites r ∘ s ⊑ t for ∃s.∃r.A ⊢ ∃t.A"),
        ("RoleAxiom(4) | ∃r.A ⊢ ∃t.A", "needs a role axiom"),
        ("RoleAxiom(4) | ∃r.∃s.A ⊢ ∃t.B", "needs a role axiom"),
        ("RoleAxiom(4) | ∃r.∃s.A ⊢ ∃s.A", "needs a role axiom"),
        ("RoleAxiom(4) | ∃r.∀s.A ⊢ ∃t.A", "needs a role axiom"),
        ("RoleAxiom(6) | ∃t.A ⊢ ∃r.A", "but cites role r ⊑ t"),
        ("RoleAxiom(6) | ∀r.A ⊢ ∀t.A", "needs a role axiom"),
        ("RoleAxiom(6) | a:∃r.A ⊢ b:∃t.A", "needs a role axiom"),
        ("RoleAxiom(5) | ∃r.A ⊢ ∃t.A", "but cites role r ≡ s"),
    ];
    cases.into_iter().for_each(|(text, reason)| assert_flaw(inference(text), reason));
}
