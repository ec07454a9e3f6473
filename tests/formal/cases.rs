//! The certificates that both assistants must accept.

use alcert_checker::data::*;

use crate::beyond;
use crate::generate::grow;
use crate::samples::{EVERYTHING, OLD_LADY, chain};
use crate::script::{nest, script};

pub const COUNTERMODEL: &str = "
    given ∃hasPet.Cat ⊑ CatOwner; given OldLady ⊑ ∀hasPet.Cat; given minnie:OldLady
    model OldLady minnie= | CatOwner hasPet>2 | Cat
    refuted OldLady ⊑ CatOwner by 0";

/// A proof that passes through a class, a role, an individual and the marker that neither axioms nor claim mention.
const DETOUR: &str = "
    Same on A | A, a:∃r.(B ⊔ ★) ⊢ A; Same on A | A ⊢ A, a:∃r.(B ⊔ ★); Cut on a:∃r.(B ⊔ ★) from 1 0 | A ⊢ A
    proved A ⊑ A by 2";

/// An edge from an individual to itself, one step as both premises, and a chain of three roles.
const LOOPS: &str = "
    given r(a,a); given role r r r ⊑ s; given A ≡ A
    Same on a:★ | a:★ ⊢ a:★; RSomeEdge(0) on a:∃r.★ from 0 | a:★ ⊢ a:∃r.★; proved r(a,a) by 1
    Axiom(2) | A ⊢ A; RAnd on A ⊓ A from 2 2 | A ⊢ A ⊓ A; LAnd on A ⊓ A from 2 | A ⊓ A ⊢ A; proved A ≡ A ⊓ A by 3 4
    RoleAxiom(1) | ∃r.∃r.∃r.★ ⊢ ∃s.★; proved role r r r ⊑ s by 5
    model a= r>0 r>1 s>0 s>1 s>2 | r>2 | t>0
    refuted role r r t ⊑ t by 0; refuted role t ≡ u by 0; refuted role u ≡ t by 0; refuted ⊥ ≡ ∃t.⊤ by 0";

pub const NAMES: &[&str] = &[
    "forall",
    "Type",
    "fun",
    "Prop",
    "Set",
    "Sort",
    "at",
    "end",
    "theorem",
    "exists",
    "mod",
    "let",
    "ltac",
    "by",
    "haveI",
    "3D",
    "42",
    "_",
    "",
    "it's",
    "two words",
    "two_words",
    "two-words",
    "two_words_v2",
    "Größe",
    "Gro\u{308}ße",
    "λ",
    "Π",
    "Σ",
    "кошка",
    "猫",
    "قط",
    "🐈",
    "a₁",
    "x*)y",
    "(*",
    "\"",
    "-/",
    "/-",
    "--",
    "«",
    "a»b",
    "line\nbreak",
    "a.b",
    "\\",
    "http://a.org/o#Cat",
    "http://b.org/o#Cat",
    "Cat",
    "sorry",
    "not sorry",
    "Admitted",
    "Axiom",
    "axiom",
    "True",
    "False",
    "true",
    "I",
    "N",
    "S",
    "O",
    "In",
    "not",
    "and",
    "eq",
    "And",
    "Nat",
    "List",
    "id",
    "rfl",
    "none",
    "nil",
    "cons",
    "x",
    "y",
    "z",
    "x0",
    "y3",
    "hl1",
    "hp1",
    "Domain",
    "marker",
    "given",
    "l_some",
    "classically",
    "some_intro",
    "step_1_axiom",
    "axiom_1",
    "claim_1",
    "model_1",
    "cited_1",
    "lookup",
    "Tip",
    "element",
    "decide",
    "kernel",
    "vm_compute",
    "Alcert",
    "Z",
    "Row",
    "at_least",
    "table",
];

/// Each name as a class, and some as a role and an individual too, in a proof and in a model, after `more` axioms.
pub fn named(names: &[&str], more: usize) -> Certificate {
    let (n, shared) = (more + names.len() - 1, names.len().min(24));
    let others: String = (0..shared).map(|i| format!("given a{i}:∀r{i}.C{i};")).collect();
    let last = 2 * n - 2;
    let mut c = script(&format!(
        "{}; {others} LSome on ∃r0.C0 from {last} | ∃r0.C0 ⊢ ∃r0.C{n}; proved ∃r0.C0 ⊑ ∃r0.C{n} by {}
         model C{n}; refuted C{n} ⊑ ∃r0.∃r1.∃r2.C0 by 0",
        chain(n, (0, 0)),
        last + 1
    ));
    let v = &mut c.vocabulary;
    for table in [&mut v.classes, &mut v.roles, &mut v.individuals] {
        table.iter_mut().zip(names).for_each(|(name, new)| name.id = (*new).to_owned());
    }
    c
}

/// `C ⊑ D` from `A ⊑ B` by one quantifier rule for each level, with a model that refutes `D ⊑ C`.
pub fn deep(levels: usize) -> Certificate {
    let mut c = script("given A ⊑ B; Axiom(0) | A ⊢ B; model B r>0");
    let mut pair = [ConceptId(0), ConceptId(1)];
    for row in 0..levels {
        pair = pair.map(|inner| nest(&mut c, inner, 1, |inner| Concept::Some(RoleId::new(0), inner)));
        let [left, right] = pair.map(|concept| vec![Formula::Is(concept)]);
        c.steps.push(Step { rule: Rule::LSome, on: Some(left[0]), from: vec![StepId::new(row)], left, right });
    }
    c.claims.push(Claim { axiom: Axiom::Sub(pair[0], pair[1]), evidence: Evidence::Proof(vec![StepId::new(levels)]) });
    c.claims.push(Claim { axiom: Axiom::Sub(pair[1], pair[0]), evidence: Evidence::Countermodel(ModelId(0)) });
    c
}

/// A concept and a proof that would each have `2^levels` leaves as trees.
pub fn doubling(levels: usize) -> Certificate {
    let mut c = script("Same on A | A ⊢ A; model A |");
    let mut concept = ConceptId(0);
    for row in 0..levels {
        concept = nest(&mut c, concept, 1, |inner| Concept::And(inner, inner));
        let (on, left) = (Formula::Is(concept), c.steps[0].left.clone());
        c.steps.push(Step { rule: Rule::RAnd, on: Some(on), from: vec![StepId::new(row); 2], left, right: vec![on] });
    }
    let (bottom, last) = (nest(&mut c, concept, 1, |_| Concept::Bottom), vec![StepId::new(levels)]);
    c.claims.push(Claim { axiom: Axiom::Sub(ConceptId(0), concept), evidence: Evidence::Proof(last) });
    c.claims.push(Claim { axiom: Axiom::Sub(concept, bottom), evidence: Evidence::Countermodel(ModelId(0)) });
    c
}

/// A proof with a sequent of more than `width` formulas, all of them negations of `A`.
pub fn wide(width: usize) -> Certificate {
    let mut c = script("Same on A | A ⊢ A");
    nest(&mut c, ConceptId(0), width, Concept::Not);
    let formulas = |rows: std::ops::Range<usize>| Vec::from_iter(rows.map(|row| Formula::Is(ConceptId::new(row))));
    let step = |rule, on, from, left| Step { rule, on, from, left, right: formulas(0..1) };
    c.steps.push(step(Rule::Weaken, None, vec![StepId(0)], formulas(0..width + 1)));
    for row in (1..=width).rev() {
        let (on, leaf) = (Formula::Is(ConceptId::new(row)), c.steps.len());
        c.steps.push(Step { right: vec![formulas(0..1)[0], on], ..c.steps[0].clone() });
        c.steps.push(step(Rule::Cut, Some(on), vec![StepId::new(leaf), StepId::new(leaf - 1)], formulas(0..row)));
    }
    let evidence = Evidence::Proof(vec![StepId::new(c.steps.len() - 1)]);
    c.claims.push(Claim { axiom: Axiom::Sub(ConceptId(0), ConceptId(0)), evidence });
    c
}

/// A certificate that the kernel accepted, grown from a seed.
fn random(seed: u64) -> Certificate {
    let mut generator = quickcheck::Gen::from_size_and_seed(100, seed);
    let all: Vec<usize> = (0..1024).collect();
    grow(&mut |below| *generator.choose(&all[..below]).unwrap(), 400).into_certificate()
}

/// The sample with every rule, with so many more axioms that both halves take the indexed form.
pub fn indexed() -> Certificate {
    Certificate { completeness: None, ..script(&format!("{EVERYTHING}; {}", chain(140, (7, 53)))) }
}

/// Every case, with its name.
pub fn all() -> Vec<(String, Certificate)> {
    let cases = [
        ("OldLady", script(OLD_LADY)),
        ("Countermodel", script(COUNTERMODEL)),
        ("Everything", script(EVERYTHING)),
        ("Indexed", indexed()),
        ("Detour", script(DETOUR)),
        ("Loops", script(LOOPS)),
        ("Inconsistent", script("given ⊤ ⊑ ⊥; Axiom(0) | ⊤ ⊢ ⊥; proved ⊤ ⊑ ⊥ by 0; complete -")),
        ("Consistent", script(&format!("{} model A |; complete 0 | ⊤ 1 | A 0", "given A ⊑ A;".repeat(260)))),
        ("Names", named(&NAMES[..50], 0)),
        ("MoreNames", named(&NAMES[50..], 0)),
        ("IndexedNames", named(NAMES, 40)),
        ("Deep", deep(64)),
        ("WrittenOut", deep(59)),
        ("Doubling", doubling(80)),
        ("Wide", wide(40)),
    ];
    let cases = cases.into_iter().map(|(name, certificate)| (name.to_owned(), certificate));
    cases.chain((0..2).map(|seed| (format!("Random{seed}"), random(seed)))).chain(beyond::all()).collect()
}
