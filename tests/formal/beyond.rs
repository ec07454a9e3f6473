//! The certificates beyond ALC that both assistants must accept.

use alcert_checker::check;
use alcert_checker::data::*;
use quickcheck::Gen;

use crate::expressive::{folded_model, role_box, statement};
use crate::samples::{EXPRESSIVE, chain};
use crate::script::script;
use crate::values;

/// Inferences that the sample with every rule lacks, each as `premise / step`.
const INFERENCES: &[&str] = &[
    "A, b:B ⊢ C, a:C / LSome on ∃r.A | ∃r.A, b:B ⊢ ∃r.C, a:C",
    "A, a:∀r.A ⊢ B / RAll on a:∀r.B | a:∀r.A, b:B ⊢ a:∀r.B",
    "A, B ⊢ C / LSome on ∃U.A | ∃U.A, ∀U.B ⊢ ∃U.C",
    "A, {1} ⊢ / LSome on ∃U.A | ∃U.A, ∀U.{1} ⊢",
    "{1}, A ⊢ B / LSome on ∃U.{1} | ∃U.{1}, ∀U.A ⊢ ∃U.B",
    "Self, @s ⊢ / LSome on a:∃r⁻.Self | a:∃r⁻.Self, a:∀r⁻.@s ⊢",
    "@$q ⊢ ¬{1} / RNotSome on ¬∃$p.{1} | ∀$p.@$q ⊢ ¬∃$p.{1}",
    "A, b:B ⊢ C / Instantiate(0) | a:A, b:B ⊢ a:C",
    "a:A ⊢ B / LAllEdge(8) on b:∀r⁻.A | b:∀r⁻.A ⊢ B",
    "RoleAxiom(2) | ∃r⁻.A ⊢ ∃s⁻.A",
    "RoleAxiom(3) | ∃s.Self ⊢ ∃r⁻.Self",
    "RoleAxiom(4) | ∃s⁻.∃r⁻.A ⊢ ∃r⁻.A",
    "RoleAxiom(6) | ∃$p.{2} ⊢ ∃$q.{2}",
    "RoleAxiom(12) | ∃U.A ⊢ ∃t.A",
    "RoleAxiom(13) | ∃$p.{2} ⊢ ∃U.{2}",
    "SubVia(2) | @r ⊢ @s",
    "SubVia(3) | @s ⊢ @r⁻",
    "Apart(5) | @r⁻, @s⁻ ⊢",
    "Apart(14) | @$p, @$q ⊢",
    "Return | A ⊢ ∀U.∃U.A",
    "Turn | A ⊢ ∀r⁻.(¬@s ⊔ ∃r.(A ⊓ @s⁻))",
    "Turn | A ⊢ ∀r.(¬(¬@s ⊓ (@r⁻ ⊓ Self)) ⊔ ∃r⁻.(A ⊓ (¬@s⁻ ⊓ (@r ⊓ Self))))",
    "LoopBack | Self, @r⁻ ⊢ @r",
    "A, B ⊢ C, ¬A / Fewer on ≥3 r.A to ≥2 r.C | ≥3 r.A, ∀r.B ⊢ ≥2 r.C, ¬∀r.A",
    "A ⊢ B / Fewer on a:≥2 r⁻.A to ≥2 r⁻.B | a:≥2 r⁻.A ⊢ a:≥2 r⁻.B",
    "A, b:C ⊢ B / Fewer on ≥2 U.A to ∃U.B | ≥2 U.A, b:C ⊢ ∃U.B",
    "{1} ⊢ @$q / Fewer on ∃$p.{1} to ∃$p.@$q | ∃$p.{1} ⊢ ∃$p.@$q",
    "Add on ≥3 r.(A ⊔ B) | ≥2 r.A, ≥1 r.B ⊢ ≥3 r.(A ⊔ B), ∃r.(A ⊓ B)",
    "Add on ≥2 r.(A ⊔ A) | ≥1 r.A ⊢ ≥2 r.(A ⊔ A), ∃r.(A ⊓ A)",
    "Split | ≥2 r.(A ⊔ B) ⊢ ≥2 r.A, ≥1 r.B",
    "Split | ∃$p.({1} ⊔ {2}) ⊢ ∃$p.{1}, ∃$p.{2}",
    "Split | ≥4294967295 r.(A ⊔ A) ⊢ ≥2147483648 r.A",
    "Switch | ≥2 r.(@s ⊓ A) ⊢ ≥2 s.A",
    "Switch | ∃r⁻.(@s⁻ ⊓ Self) ⊢ ∃s⁻.Self",
    "Switch | ≥2 U.(@$p ⊓ [1~3]) ⊢ ≥2 $p.[1~3]",
    "Single | ≥2 r⁻.Self ⊢",
    "Equal on a:{b} | a:{b}, a:A ⊢ b:A",
    "Equal on a:{a} | a:{a} ⊢ a:{a}",
    "Distinct(7) | {a}, {c} ⊢",
    "Anywhere | ∃U.A ⊢ b:∃U.A",
    "a:≥3 r⁻.A ⊔ ∀r⁻.(¬A ⊔ ({_n} ⊔ {_m})) ⊢ B / Enumerate on a:≥3 r⁻.A ⊔ ∀r⁻.(¬A ⊔ ({_n} ⊔ {_m})) | ⊢ B",
    "Values | [1~3], ¬{2} ⊢ {1} ⊔ {3}",
    "Values | {2} ⊓ [boolean] ⊢",
    "Values | ⊢ [Literal]",
    "Size | ≥2 U.{?0} ⊢",
    "Size | ≥3 $p.{1} ⊢",
    "Size | ≥1 $p.({1} ⊓ {2}) ⊢",
    "Instance(9) on {a} ⊓ ({b} ⊓ ({c} ⊓ (∃U.{?0} ⊓ ⊤))) | a:A, b:A, a:∃r.{c}, b:∃r.{c}, a:∃$p.{?0}, b:∃$p.{?0} ⊢ a:{b}",
    "Instance(10) on {a} ⊓ (∃U.{3} ⊓ ⊤) | a:A, a:∃$p.{3} ⊢ a:∃r.{b}",
    "Instance(11) on {a} ⊓ ({b} ⊓ ⊤) | a:∃r.{b}, a:¬{b} ⊢",
];

/// Statements that the random ones lack, in a model.
const STATEMENTS: &str = "
    given role $p ⊑ U; given role $o # U; given role U # $o; given role $p ≡ $q; given ⊤ ⊑ ≥2 U.[1~2] ⊓ ¬≥3 U.[1~2]
    given ⊤ ⊑ ∀U.[Literal] ⊓ ∃U.{1} ⊓ (⊤ ⊔ ∃U.{7}); given different a b c; given rule → a:⊤
    model a= $p>3 $q>4 | b= d= | c= | =1 | =2
    refuted role $p # U by 0; refuted role U # $p by 0; refuted a:∀U.{1} by 0; refuted different a b d by 0
    refuted role $o ≡ $p by 0; refuted rule → by 0";

/// The axioms that those cite, and five steps that prove the empty sequent.
const INCONSISTENT: &str = "
    terms a:⊤, ¬A, ¬{1}; given ⊤ ⊑ ⊥; given A ⊑ A
    given role r ⊑ s; given role r ≡ s⁻; given role r s ⊑ r; given role r # s; given role $p ⊑ $q; given different a b c
    given r(a,b); given key A for r $p; given rule ?0:A & $p(?0,?1) & ?1:[2~8] & ?1 < 4 → r(?0,b)
    given rule r(?0,?1) & ?0 ≠ ?1 →; given role U ⊑ t; given role $p ⊑ U; given role $p # $q
    RTop on ⊤ | ⊢ ⊤; Axiom(0) | ⊤ ⊢ ⊥; LBottom on ⊥ | ⊥ ⊢; Cut on ⊤ from 0 1 | ⊢ ⊥; Cut on ⊥ from 3 2 | ⊢";

/// Adds a claim `⊤ ⊑ ⊥` whose proof passes through a step, by cutting away each of its formulas.
fn make_use_of(c: &mut Certificate, mut last: StepId) {
    let add = |c: &mut Certificate, rule, on, from, left, right| {
        c.steps.push(Step { rule, on, from, left, right });
        StepId::new(c.steps.len() - 1)
    };
    let Step { mut left, mut right, .. } = c.steps[last.index()].clone();
    while let Some(on) = left.pop() {
        let given = add(c, Rule::Weaken, None, vec![StepId(4)], vec![], vec![on]);
        last = add(c, Rule::Cut, Some(on), vec![given, last], left.clone(), right.clone());
    }
    while let Some(on) = right.pop() {
        let denied = add(c, Rule::Weaken, None, vec![StepId(4)], vec![on], vec![]);
        last = add(c, Rule::Cut, Some(on), vec![last, denied], vec![], right.clone());
    }
    let Step { left, right, .. } = c.steps[1].clone();
    let last = add(c, Rule::Weaken, None, vec![last], left, right);
    c.claims.push(Claim { axiom: c.axioms[0].clone(), evidence: Evidence::Proof(vec![last]) });
}

fn inferences() -> Certificate {
    let (mut text, mut steps) = (INCONSISTENT.to_owned(), Vec::new());
    for (inference, row) in INFERENCES.iter().zip((5..).step_by(2)) {
        let (premise, step) = inference.split_once('/').unwrap_or(("⊢", inference));
        let from = if inference.contains('/') { format!("from {row} |") } else { "|".to_owned() };
        text += &format!("\nWeaken from 4 | {premise}\n{}", step.replace('|', &from));
        steps.push(StepId(row + 1));
    }
    let mut c = script(&text);
    steps.into_iter().for_each(|step| make_use_of(&mut c, step));
    c
}

/// A random folded model, with `count` random axioms that it satisfies and as many claims that it refutes.
pub fn random_models(seed: u64, count: usize) -> Certificate {
    let (mut generator, all) = (Gen::from_size_and_seed(100, seed), Vec::from_iter(0..64));
    let choose = &mut |below: usize| *generator.choose(&all[..below]).unwrap();
    let mut text = loop {
        let ((roles, paths), model) = (role_box(choose), folded_model(choose, seed % 2 == 1));
        let text = format!("{roles}; model {model}; paths {paths}; refuted ⊤ ⊑ ⊥ by 0");
        if check(script(&text)).is_ok() {
            break text;
        }
    };
    for (before, after) in [("given", ""), ("refuted", "by 0")].repeat(count) {
        let mut longer = std::iter::repeat_with(|| format!("{text}; {before} {} {after}", statement(choose)));
        text = longer.find(|text| check(script(text)).is_ok()).unwrap();
    }
    script(&text)
}

/// The sample with every rule in the indexed form, with names that the proofs about data use too.
pub fn indexed() -> Certificate {
    let mut c = Certificate { completeness: None, ..script(&format!("{EXPRESSIVE}; {}", chain(130, (11, 64)))) };
    let names = ["hd", "and_true", "xsd_integer", "v", "Int", "Z", "lia", "eqb", "Some"];
    c.vocabulary.classes.iter_mut().zip(names).for_each(|(class, name)| class.id = name.to_owned());
    c
}

/// Every case, with its name.
pub fn all() -> Vec<(String, Certificate)> {
    let cases = [
        ("Expressive", script(EXPRESSIVE)),
        ("IndexedExpressive", indexed()),
        ("Inferences", inferences()),
        ("Statements", script(STATEMENTS)),
        ("Sizes", values::sizes()),
        ("Members", values::members()),
        ("Orders", values::orders()),
        ("Finite", random_models(0, 8)),
        ("Infinite", random_models(1, 8)),
    ];
    cases.into_iter().map(|(name, certificate)| (name.to_owned(), certificate)).collect()
}
