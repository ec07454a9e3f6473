//! Each rule beyond ALC alone: inferences that it must accept, forgeries that it must reject, and random variants of
//! both, of which those that it accepts must be sound in every small interpretation.
//!
//! An inference is written `premise / step`. Its premise comes by weakening from inconsistent axioms.

use std::collections::BTreeSet;

use alcert_checker::check;
use alcert_checker::data::{Certificate, Formula, Rule, StepId};
use quickcheck::Gen;

use crate::properties::chooser;
use crate::script;
use crate::semantics::{Interpretation, small_interpretations};

/// The axioms that a step may cite. Each inference has only the one that it does cite, which keeps its vocabulary small.
const GIVEN: [&str; 10] = [
    "role r ⊑ s",
    "role r ≡ s⁻",
    "role r s ⊑ r",
    "role r # s",
    "role $p ⊑ $q",
    "different a b c",
    "r(a,b)",
    "key A for r $p",
    "rule ?0:A & $p(?0,?1) & ?1:[2~8] & ?1 < 4 → r(?0,b)",
    "rule r(?0,?1) & ?0 ≠ ?1 →",
];

pub fn inference(text: &str) -> Certificate {
    let (premise, step) = text.split_once('/').map_or((None, text), |(premise, step)| (Some(premise), step));
    let number = step.split_whitespace().next().and_then(|rule| rule.split(['(', ')']).nth(1)?.parse().ok());
    let cited = number.filter(|_| !step.contains("Instantiate")).map_or("_g:⊤", |number: usize| GIVEN[number]);
    let step = number.map_or(step.to_owned(), |number| step.replacen(&format!("({number})"), "(0)", 1));
    let from_nothing =
        "RTop on ⊤ | ⊢ ⊤; Axiom(1) | ⊤ ⊢ ⊥; LBottom on ⊥ | ⊥ ⊢; Cut on ⊤ from 0 1 | ⊢ ⊥; Cut on ⊥ from 3 2 | ⊢";
    let terms = if step.contains("Instantiate") { "terms a:⊤" } else { "terms ¬A" };
    let weakened = format!("Weaken from 4 | {}", premise.unwrap_or("⊢"));
    let mut c =
        script(&format!("{terms}; given {cited}; given ⊤ ⊑ ⊥; {from_nothing}; proved ⊤ ⊑ ⊥ by 1; {weakened}; {step}"));
    c.steps[6].from.extend(premise.map(|_| StepId(5)));
    c
}

pub const VALID: &[&str] = &[
    "A, b:B ⊢ C, a:C / LSome on ∃r.A | ∃r.A, b:B ⊢ ∃r.C, a:C",
    "A, a:∀r.A ⊢ B / RAll on a:∀r.B | a:∀r.A, b:B ⊢ a:∀r.B",
    "A, B ⊢ C / LSome on ∃U.A | ∃U.A, ∀U.B ⊢ ∃U.C",
    "A, b:B ⊢ C / Instantiate(0) | a:A, b:B ⊢ a:C",
    "a:A ⊢ B / LAllEdge(6) on b:∀r⁻.A | b:∀r⁻.A ⊢ B",
    "B ⊢ a:A / RSomeEdge(6) on b:∃r⁻.A | B ⊢ b:∃r⁻.A",
    "RoleAxiom(0) | ∃r⁻.A ⊢ ∃s⁻.A",
    "RoleAxiom(1) | ∃s.Self ⊢ ∃r⁻.Self",
    "RoleAxiom(2) | ∃s⁻.∃r⁻.A ⊢ ∃r⁻.A",
    "RoleAxiom(4) | ∃$p.{2} ⊢ ∃$q.{2}",
    "SubVia(0) | @r ⊢ @s",
    "SubVia(1) | @s ⊢ @r⁻",
    "SubVia(4) | @$p ⊢ @$q",
    "Apart(3) | @r, @s ⊢",
    "Apart(3) | @r⁻, @s⁻ ⊢",
    "Along | ⊢ ∀r.@r",
    "Return | A ⊢ ∀r.∃r⁻.A",
    "Turn | A ⊢ ∀r.(¬@s ⊔ ∃r⁻.(A ⊓ @s⁻))",
    "Turn | A ⊢ ∀r.(¬(¬@s ⊓ (@r⁻ ⊓ ¬Self)) ⊔ ∃r⁻.(A ⊓ (¬@s⁻ ⊓ (@r ⊓ ¬Self))))",
    "LoopBack | Self, @r ⊢ @r⁻",
    "A, B ⊢ C, ¬A / Fewer on ≥3 r.A to ≥2 r.C | ≥3 r.A, ∀r.B ⊢ ≥2 r.C, ¬∀r.A",
    "A ⊢ B / Fewer on a:≥2 r.A to ≥2 r.B | a:≥2 r.A ⊢ a:≥2 r.B",
    "A, b:C ⊢ B / Fewer on ≥2 U.A to ∃U.B | ≥2 U.A, b:C ⊢ ∃U.B",
    "Add on ≥3 r.(A ⊔ B) | ≥2 r.A, ≥1 r.B ⊢ ≥3 r.(A ⊔ B), ∃r.(A ⊓ B)",
    "Add on ≥2 r.(A ⊔ A) | ≥1 r.A ⊢ ≥2 r.(A ⊔ A), ∃r.(A ⊓ A)",
    "Split | ≥2 r.(A ⊔ B) ⊢ ≥2 r.A, ≥1 r.B",
    "Split | ≥4294967295 r.(A ⊔ A) ⊢ ≥2147483648 r.A",
    "Switch | ≥2 r.(@s ⊓ A) ⊢ ≥2 s.A",
    "Switch | ≥2 U.(@$p ⊓ [1~3]) ⊢ ≥2 $p.[1~3]",
    "Switch | ≥2 r.A ⊢ ≥2 U.A",
    "Name | ⊢ a:{a}",
    "Single | ≥2 r.{a} ⊢",
    "Single | ≥2 r.Self ⊢",
    "Equal on {b} | {b}, b:A ⊢ A",
    "Equal on a:{b} | a:{b}, a:A ⊢ b:A",
    "Distinct(5) | {a}, {c} ⊢",
    "Loop | ∃r.(Self ⊓ A) ⊢ A",
    "Home | {a} ⊢ ∀r.(¬{a} ⊔ Self)",
    "Anywhere | a:A ⊢ ∃U.A",
    "Anywhere | ∃U.A ⊢ b:∃U.A",
    "a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}), B ⊢ b:C / Enumerate on a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) | B ⊢ b:C",
    "a:≥3 r.A ⊔ ∀r.(¬A ⊔ ({_n} ⊔ {_m})) ⊢ B / Enumerate on a:≥3 r.A ⊔ ∀r.(¬A ⊔ ({_n} ⊔ {_m})) | ⊢ B",
    "Values | [1~3], ¬{2} ⊢ {1} ⊔ {3}",
    "Values | {2} ⊓ [boolean] ⊢",
    "Size | ≥3 $p.[1~2] ⊢",
    "Size | ≥2 U.{?0} ⊢",
    "Size | ≥1 $p.({1} ⊓ {2}) ⊢",
    "Instance(7) on {a} ⊓ ({b} ⊓ ({c} ⊓ (∃U.{?0} ⊓ ⊤))) | a:A, b:A, a:∃r.{c}, b:∃r.{c}, a:∃$p.{?0}, b:∃$p.{?0} ⊢ a:{b}",
    "Instance(8) on {a} ⊓ (∃U.{3} ⊓ ⊤) | a:A, a:∃$p.{3} ⊢ a:∃r.{b}",
    "Instance(9) on {a} ⊓ ({b} ⊓ ⊤) | a:∃r.{b}, a:¬{b} ⊢",
    "A ⊢ B / Generic on {a} ⊓ ⊤ | A, C ⊢ B",
];

pub const FORGED: &[&str] = &[
    "A, b:B ⊢ / LSome on ∃r.A | ∃r.A ⊢",
    "A ⊢ b:B / LSome on ∃r.A | ∃r.A, b:B ⊢",
    "A, B ⊢ / LSome on ∃r.A | ∃r.A, ∀r⁻.B ⊢",
    "A, B ⊢ / LSome on ∃U.A | ∃U.A, ∀r.B ⊢",
    "A ⊢ B / LSome on ∃r.A | ∃r.A ⊢ ≥2 r.B",
    "A, b:B ⊢ / Instantiate(0) | a:A, a:B ⊢",
    "Self ⊢ / Instantiate(0) | a:Self ⊢",
    "a:A ⊢ / LAllEdge(6) on b:∀r.A | b:∀r.A ⊢",
    "b:A ⊢ / LAllEdge(6) on a:∀r⁻.A | a:∀r⁻.A ⊢",
    "b:Self ⊢ / LAllEdge(6) on a:∀r.Self | a:∀r.Self ⊢",
    "RoleAxiom(0) | ∃r⁻.A ⊢ ∃s.A",
    "RoleAxiom(2) | ∃r⁻.∃s⁻.A ⊢ ∃r⁻.A",
    "RoleAxiom(2) | ∃r.∃s.Self ⊢ ∃r.Self",
    "RoleAxiom(0) | ≥2 r.A ⊢ ∃s.A",
    "RoleAxiom(4) | ∃p.A ⊢ ∃q.A",
    "SubVia(0) | @s ⊢ @r",
    "SubVia(2) | @r ⊢ @r",
    "SubVia(3) | @r ⊢ @s",
    "Apart(3) | @r, @s⁻ ⊢",
    "Apart(3) | @r ⊢",
    "Apart(0) | @r, @s ⊢",
    "Along | ⊢ ∀r.@r⁻",
    "Along | ⊢ ∃r.@r",
    "Along | ⊢ ∀U.@U",
    "Return | A ⊢ ∀r.∃r.A",
    "Return | A ⊢ ∀r.∃r⁻.B",
    "Return | A ⊢ ∀r.∀r⁻.A",
    "Return | @s ⊢ ∀r.∃r⁻.@s",
    "Return | {1} ⊢ ∀$p.∃$p.{1}",
    "Turn | A ⊢ ∀r.(¬@s ⊔ ∃r⁻.(A ⊓ @s))",
    "Turn | A ⊢ ∀r.(¬@s ⊔ ∃r.(A ⊓ @s⁻))",
    "Turn | A ⊢ ∀r.(¬@s ⊔ ∃r⁻.(B ⊓ @s⁻))",
    "Turn | A ⊢ ∀r.(¬B ⊔ ∃r⁻.(A ⊓ B))",
    "Turn | A ⊢ ∀r.(¬¬@s ⊔ ∃r⁻.(A ⊓ @s⁻))",
    "Turn | A ⊢ ∀r.(¬(@s ⊓ Self) ⊔ ∃r⁻.(A ⊓ (@s ⊓ Self)))",
    "Turn | A ⊢ ∀r.(¬@s ⊔ ∃r⁻.(A ⊓ (@s⁻ ⊓ Self)))",
    "Turn | @r ⊢ ∀r.(¬@s ⊔ ∃r⁻.(@r ⊓ @s⁻))",
    "LoopBack | @r ⊢ @r⁻",
    "LoopBack | Self, @r ⊢ @s⁻",
    "LoopBack | Self, @$p ⊢ @$p",
    "A ⊢ B / Fewer on ≥2 r.A to ≥3 r.B | ≥2 r.A ⊢ ≥3 r.B",
    "A ⊢ B / Fewer on ≥2 r.A to ≥2 s.B | ≥2 r.A ⊢ ≥2 s.B",
    "A ⊢ B / Fewer on a:≥2 r.A to ≥2 r.B | a:≥2 r.A ⊢ b:≥2 r.B",
    "A ⊢ B / Fewer on ≥2 r.A to ≥2 r.B | ⊢ ≥2 r.B",
    "A ⊢ B / Fewer on ∀r.A to ∃r.B | ∀r.A ⊢ ∃r.B",
    "A ⊢ B, C / Fewer on ≥2 r.A to ≥2 r.B | ≥2 r.A ⊢ ≥2 r.B, ≥2 r.C",
    "[Literal] ⊢ ⊤ / Fewer on ≥2 U.[Literal] to ≥2 U.⊤ | ≥2 U.[Literal] ⊢ ≥2 U.⊤",
    "Add on ≥4 r.(A ⊔ B) | ≥2 r.A, ∃r.B ⊢ ≥4 r.(A ⊔ B), ∃r.(A ⊓ B)",
    "Add on ≥2 r.(A ⊔ B) | ∃r.A, ∃r.B ⊢ ≥2 r.(A ⊔ B)",
    "Add on ≥2 r.(A ⊔ B) | ∃r.A, ∃s.B ⊢ ≥2 r.(A ⊔ B), ∃r.(A ⊓ B)",
    "Add on ≥2 r.(A ⊔ B) | ∃r.A, ∃r.B ⊢ ≥2 r.(A ⊔ B), ∃s.(A ⊓ B)",
    "Add on ≥2 r.(A ⊔ B) | ∃r.A, ∃r.B ⊢ ≥2 r.(A ⊔ B), ∃r.(A ⊓ C)",
    "Add on ≥2 r.(A ⊔ B) | ∃r.A ⊢ ≥2 r.(A ⊔ B), ∃r.(A ⊓ B)",
    "Add on ≥2 r.(A ⊔ B) | ≥4294967295 r.A, ≥3 r.B ⊢ ≥2 r.(A ⊔ B), ∃r.(A ⊓ B)",
    "Split | ≥2 r.(A ⊔ B) ⊢ ≥2 r.A, ≥2 r.B",
    "Split | ≥2 r.(A ⊔ B) ⊢ ≥2 r.A, ∃s.B",
    "Split | ≥2 r.(A ⊔ B) ⊢ ≥2 r.A, ∃r.C",
    "Split | ≥2 r.(A ⊔ B) ⊢ ≥4294967295 r.A, ≥4 r.B",
    "Switch | ≥2 r.(@s ⊓ A) ⊢ ≥3 s.A",
    "Switch | ≥2 r.(@s ⊓ A) ⊢ ≥2 s⁻.A",
    "Switch | ≥2 r.(@s ⊓ A) ⊢ ≥2 s.B",
    "Switch | ≥2 U.A ⊢ ≥2 r.A",
    "Switch | ≥2 r.A ⊢ ≥2 U.B",
    "Name | ⊢ a:{b}",
    "Name | ⊢ {a}",
    "Single | ∃r.{a} ⊢",
    "Single | ≥2 r.A ⊢",
    "Equal on {b} | {b}, a:A ⊢ A",
    "Equal on {b} | {b}, b:B ⊢ A",
    "Equal on {b} | b:A ⊢ A",
    "Equal on {b} | {b} ⊢ A",
    "Equal on {b} | {b}, A ⊢ a:A",
    "Equal on a:{b} | a:{b}, b:A ⊢ A",
    "Equal on {b} | {b}, Self ⊢ b:Self",
    "Distinct(5) | {a} ⊢",
    "Distinct(5) | {a}, {d} ⊢",
    "Distinct(6) | {a}, {b} ⊢",
    "Distinct(5) | a:{a}, b:{b} ⊢",
    "Loop | ∃r.(B ⊓ A) ⊢ A",
    "Loop | ∃r.(Self ⊓ A) ⊢ B",
    "Loop | ∃r.(Self ⊓ @r) ⊢ @r",
    "Home | {a} ⊢ ∀r.(¬{b} ⊔ Self)",
    "Home | A ⊢ ∀r.(¬A ⊔ Self)",
    "Home | {a} ⊢ ∀r.(¬{a} ⊔ A)",
    "Anywhere | a:A ⊢ ∃r.A",
    "Anywhere | a:A ⊢ ∃U.B",
    "Anywhere | @r ⊢ ∃U.@r",
    "Anywhere | a:A ⊢ ∀U.A",
    "a:≥3 r.A ⊔ ∀r.(¬A ⊔ {_n}) ⊢ / Enumerate on a:≥3 r.A ⊔ ∀r.(¬A ⊔ {_n}) | ⊢",
    "a:≥2 r.A ⊔ ∀s.(¬A ⊔ {_n}) ⊢ / Enumerate on a:≥2 r.A ⊔ ∀s.(¬A ⊔ {_n}) | ⊢",
    "a:≥2 r.A ⊔ ∀r.(¬B ⊔ {_n}) ⊢ / Enumerate on a:≥2 r.A ⊔ ∀r.(¬B ⊔ {_n}) | ⊢",
    "≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) ⊢ / Enumerate on ≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) | ⊢",
    "a:≥2 r.A ⊔ ∀r.(¬A ⊔ {n}) ⊢ / Enumerate on a:≥2 r.A ⊔ ∀r.(¬A ⊔ {n}) | ⊢",
    "a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_g}) ⊢ / Enumerate on a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_g}) | ⊢",
    "_n:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) ⊢ / Enumerate on _n:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) | ⊢",
    "a:≥2 r.¬{_n} ⊔ ∀r.(¬¬{_n} ⊔ {_n}) ⊢ / Enumerate on a:≥2 r.¬{_n} ⊔ ∀r.(¬¬{_n} ⊔ {_n}) | ⊢",
    "a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) ⊢ _n:A / Enumerate on a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) | ⊢ _n:A",
    "a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}), ∃s.¬{_n} ⊢ / Enumerate on a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) | ∃s.¬{_n} ⊢",
    "a:≥3 r.A ⊔ ∀r.(¬A ⊔ ({_n} ⊔ {_n})) ⊢ / Enumerate on a:≥3 r.A ⊔ ∀r.(¬A ⊔ ({_n} ⊔ {_n})) | ⊢",
    "a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}), B ⊢ / Enumerate on a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) | ⊢",
    "Values | [1~3] ⊢ {1} ⊔ {3}",
    "Values | ⊢",
    "Values | ⊢ [integer], [boolean]",
    "Values | {?0}, {?1} ⊢",
    "Values | @$p ⊢",
    "Values | A, {1}, {2} ⊢",
    "Size | ≥2 $p.[1~2] ⊢",
    "Size | ≥4000000000 $p.[integer] ⊢",
    "Size | ∃$p.{?0} ⊢",
    "Size | ≥2 $p.¬{?0} ⊢",
    "Size | ≥2 r.A ⊢",
    "Instance(7) on {a} ⊓ ({b} ⊓ ({_n} ⊓ (∃U.{1} ⊓ ⊤))) | a:A, b:A, a:∃r.{_n}, b:∃r.{_n}, a:∃$p.{1}, b:∃$p.{1} ⊢ a:{b}",
    "Instance(7) on {a} ⊓ ({b} ⊓ ({c} ⊓ (∃U.[1~2] ⊓ ⊤))) | a:A, b:A, a:∃r.{c}, b:∃r.{c}, a:∃$p.[1~2], b:∃$p.[1~2] ⊢ a:{b}",
    "Instance(7) on {a} ⊓ ({b} ⊓ ({c} ⊓ (∃U.{1} ⊓ ⊤))) | a:A, a:∃r.{c}, b:∃r.{c}, a:∃$p.{1}, b:∃$p.{1} ⊢ a:{b}",
    "Instance(8) on {a} ⊓ (∃U.{4} ⊓ ⊤) | a:A, a:∃$p.{4} ⊢ a:∃r.{b}",
    "Instance(8) on {a} ⊓ (∃U.{1} ⊓ ⊤) | a:A, a:∃$p.{1} ⊢ a:∃r.{b}",
    "Instance(8) on {a} ⊓ (∃U.{?0} ⊓ ⊤) | a:A, a:∃$p.{?0} ⊢ a:∃r.{b}",
    "Instance(8) on {a} ⊓ (∃U.{3} ⊓ ⊤) | a:A, a:∃$p.{5} ⊢ a:∃r.{b}",
    "Instance(8) on {a} ⊓ (∃U.{3} ⊓ ⊤) | a:A, a:∃$p.{3} ⊢",
    "Instance(8) on {a} ⊓ (∃U.{3} ⊓ ⊤) | a:A, a:∃$p.{3} ⊢ a:∃r.{a}",
    "Instance(8) on {a} ⊓ ({b} ⊓ ⊤) | a:A, a:∃$p.{3} ⊢ a:∃r.{b}",
    "Instance(9) on {a} ⊓ ({b} ⊓ ⊤) | a:∃r.{b}, a:{b} ⊢",
    "Instance(9) on {a} ⊓ ⊤ | a:∃r.{b}, a:¬{b} ⊢",
    "Instance(0) on ⊤ | ⊢",
    "A, C ⊢ B / Generic on {a} ⊓ ⊤ | A ⊢ B",
];

/// The labels of the rules that the valid inferences use.
pub fn new_rules() -> BTreeSet<&'static str> {
    VALID[10..].iter().map(|text| inference(text).steps[6].rule.label()).collect()
}

#[track_caller]
fn assert_last_step_fails(c: Certificate, text: &str) {
    let Err(rejection) = check(c) else { panic!("accepted: {text}") };
    let ill_formed =
        ["concept", "step 5 (weakening) needs a plain"].iter().any(|it| rejection.to_string().starts_with(it));
    assert!(ill_formed || rejection.to_string().starts_with("step 6"), "{rejection}, in: {text}");
}

#[test]
fn each_rule_accepts_its_inferences() {
    VALID.iter().for_each(|text| assert_eq!(check(inference(text)).err(), None, "in: {text}"));
    assert_eq!(new_rules().len(), 22);
}

#[test]
fn each_rule_rejects_its_forgeries() {
    FORGED.iter().for_each(|text| assert_last_step_fails(inference(text), text));
}

#[test]
fn a_leaf_is_exact_and_a_rule_has_its_premise_and_principal_formula() {
    for text in VALID {
        let c = inference(text);
        let changed = |change: &dyn Fn(&mut Certificate)| {
            let mut c = c.clone();
            change(&mut c);
            assert_last_step_fails(c, text);
        };
        changed(&|c| c.steps[6].from.push(StepId(4)));
        changed(&|c| c.steps[6].on = c.steps[6].on.xor(c.steps[0].on));
        if c.steps[6].from.is_empty() {
            let with_top =
                |side: &[Formula]| Vec::from_iter(BTreeSet::from_iter(side.iter().chain(&c.steps[0].right).copied()));
            let (left, right) = (with_top(&c.steps[6].left), with_top(&c.steps[6].right));
            changed(&|c| c.steps[6].left.clone_from(&left));
            changed(&|c| c.steps[6].right.clone_from(&right));
        }
    }
}

/// The inference with one name or number replaced, in one place or in all.
pub fn variant(choose: &mut impl FnMut(usize) -> usize, text: &str) -> String {
    const KINDS: [(&str, &[&str]); 4] = [
        (
            "ABC",
            &["A", "B", "¬A", "⊤", "Self", "¬Self", "(@r)", "(@s⁻)", "{a}", "{_n}", "(∃r.B)", "{2}", "[1~3]", "(@$p)"],
        ),
        ("rsU", &["r", "s", "r⁻", "s⁻", "U", "$p"]),
        ("abc", &["a", "b", "c", "_n"]),
        ("1234", &["1", "2", "3", "4"]),
    ];
    let letters = Vec::from_iter(format!(" {text} ").chars());
    let is_alone = |at: usize| !letters[at - 1].is_ascii_alphanumeric() && !letters[at + 1].is_ascii_alphanumeric();
    let kind = |at: usize| KINDS.iter().find(|kind| kind.0.contains(letters[at]) && is_alone(at));
    let places = Vec::from_iter((1..letters.len() - 1).filter(|&at| kind(at).is_some()));
    let Some(&place) = places.get(choose(places.len().max(1))) else { return text.to_owned() };
    let (options, everywhere) = (kind(place).unwrap().1, choose(3) > 0);
    let new = options[choose(options.len())];
    let is_replaced = |at| at == place || everywhere && letters[at] == letters[place] && places.contains(&at);
    (1..letters.len() - 1).map(|at| if is_replaced(at) { new.to_owned() } else { letters[at].to_string() }).collect()
}

/// Whether the premise holds whatever the fresh names of an enumeration stand for.
fn premise_holds(c: &Certificate, it: &Interpretation) -> bool {
    if c.steps[6].rule != Rule::Enumerate {
        return c.steps[6].from.is_empty() || it.validates(&c.steps[5]);
    }
    let fresh = Vec::from_iter((0..it.individuals.len()).filter(|&a| c.vocabulary.individuals[a].is_blank()));
    (0..3_usize.pow(fresh.len() as u32)).all(|code| {
        let mut other = it.clone();
        fresh.iter().zip(0..).for_each(|(&a, digit)| other.individuals[a] = code / 3_usize.pow(digit) % 3 % it.size);
        other.evaluate(&c.vocabulary);
        other.validates(&c.steps[5])
    })
}

#[test]
fn every_variant_that_is_accepted_is_sound() {
    let mut generator = Gen::from_size_and_seed(100, 1);
    let (mut choose, mut accepted, mut tried) = (chooser(&mut generator), BTreeSet::new(), BTreeSet::new());
    for text in VALID.iter().chain(FORGED).cycle().take(4000) {
        let text = (0..choose(3)).fold(text.to_string(), |text, _| variant(&mut choose, &text));
        let Ok(checked) = check(inference(&text)) else { continue };
        let c = checked.certificate();
        if accepted.insert(text.clone()) {
            small_interpretations(&c.vocabulary, if c.steps[6].rule == Rule::Enumerate { 3 } else { 6 }, |it| {
                if it.satisfies(&c.axioms[0]) && premise_holds(c, it) {
                    assert!(it.validates(&c.steps[6]), "{text} fails in {it:?}");
                    tried.insert(c.steps[6].rule.label());
                }
            });
        }
    }
    assert!(accepted.len() > 250 && tried.is_superset(&new_rules()), "{} accepted, of {tried:?}", accepted.len());
}
