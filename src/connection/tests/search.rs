//! What the search must find within a budget of steps, and what it must not.

use super::{checked, problems, proof, search, steps};
use crate::budget::Stop;
use crate::connection::select;

fn lines(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|i| line(i, i + 1) + "\n").collect()
}

#[test]
fn each_kind_of_query_uses_only_the_rule_sets_that_it_needs() {
    for (text, calculus) in [
        ("A ⊑ B\n? A ⊑ B ⊔ C", "borgida"),
        ("A ≡ B ⊓ C\n? A ≡ C ⊓ B", "borgida"),
        ("A(a)\nA ⊑ B\n? A ⊑ B", "borgida"),
        ("a : ∀r.A\nr(a, b)\n? A(b)", "borgida assertions"),
        ("r(a, b)\n? r(a, b)", "borgida assertions"),
        ("r(a, b)\nr(b, c)\nr(c, a)\nr ∘ r ⊑ r\n? r(a, a)", "borgida assertions roles"),
        ("role r ⊑ s\nrole s ⊑ t\n? role r ⊑ t", "borgida roles"),
        ("role r ⊑ s\nrole s ⊑ t\nrole t ⊑ r\n? role r ≡ t", "borgida roles"),
        ("role r ≡ s\ns ∘ s ⊑ s\n? r ∘ r ∘ r ⊑ r", "borgida roles"),
        ("⊤ ⊑ ∀r.⊥\n? role r ⊑ s", "borgida"),
        ("r(a, b)\nb : ∃s.A\nr ∘ s ⊑ t\n? a : ∃t.A", "borgida assertions roles"),
    ] {
        assert_eq!(checked(&proof(text)).calculus().join(" "), calculus, "{text}");
    }
}

#[test]
fn role_axioms_work_for_each_form_of_a_gamma_node() {
    for query in ["∃r.∃s.A ⊑ ∃t.A", "∀t.A ⊑ ∀r.∀s.A", "¬∃t.A ⊑ ¬∃r.∃s.A", "¬∀r.∀s.A ⊑ ¬∀t.A", "∀t.¬A ⊓ ∃r.∃s.A ⊑ ⊥"]
    {
        checked(&proof(&format!("r ∘ s ⊑ t\n? {query}")));
    }
    // Only the edges of the two δ nodes are connected, and the chain runs on below them.
    checked(&proof("r ∘ s ⊑ t\nA ⊑ ∃r.B ⊔ ∃r.∃s.⊤\nB ⊑ ∃s.C\n∃t.⊤ ⊑ D\n? A ⊑ D"));
    // An irregular set of chains.
    checked(&proof("r ∘ s ⊑ t\nr ∘ t ∘ s ⊑ t\n? ∃r.∃r.∃s.∃s.A ⊑ ∃t.A"));
}

#[test]
fn what_does_not_follow_ends_without_a_proof() {
    for text in [
        "? ∃r.A ⊓ ∃r.B ⊑ ∃r.(A ⊓ B)",
        "⊤ ⊑ ∃r.⊤\n? A ⊑ ∃r.A",
        "A ⊑ ∃r.A\n∃r.B ⊑ B\n? A ⊑ B",
        "A ⊑ ∃r.A\nr ∘ r ⊑ r\n? A ⊑ ∃r.B",
        "P ⊑ ∃r.A\nP(a)\nP(b)\na : ∀r.B\nb : ∀r.C\n? a : ∃r.(B ⊓ C)",
        "role r ⊑ s\n? role r ≡ s",
        "r ∘ s ⊑ t\n? s ∘ r ⊑ t",
    ] {
        let stop = search(&problems(text)[0], 100_000).unwrap_err();
        assert!(matches!(stop, Stop::GaveUp(_)), "{stop}: {text}");
    }
}

#[test]
fn blocking_loses_no_proof_that_repeats_a_witness() {
    checked(&proof("A ⊑ ∃r.A\n∃r.B ⊑ B\n? A ⊓ ∀r.∀r.∀r.∀r.∀r.B ⊑ B"));
}

#[test]
fn a_long_chain_has_two_steps_an_axiom() {
    let text = lines(5000, |i, j| format!("A{i} ⊑ A{j}")) + "? A0 ⊑ A5000";
    assert_eq!(checked(&proof(&text)).steps(), 2 * 5000 - 1);
}

#[test]
fn lemmata_keep_a_chain_of_diamonds_linear() {
    for count in [10, 20, 40, 200] {
        let text = lines(count, |i, j| format!("A{i} ⊑ B{i}\nA{i} ⊑ C{i}\nA{j} ≡ B{i} ⊓ C{i}"));
        let steps = checked(&proof(&format!("{text}? A0 ⊑ A{count}"))).steps();
        assert!(steps <= 9 * count, "{steps} steps for {count}");
    }
}

#[test]
fn a_long_chain_of_definitions_is_entered_by_its_names() {
    checked(&proof(&(lines(4000, |i, j| format!("A{i} ≡ A{j} ⊓ ∃r.B{i}")) + "? A0 ⊑ A4000")));
}

#[test]
fn a_definition_is_entered_through_its_name_alone() {
    let text = format!("G ≡ {}A ⊔ {}¬A\n? ⊤ ⊑ G", "∃r.".repeat(40), "∀r.".repeat(40));
    checked(&search(&problems(&text)[0], 10_000).unwrap());
    // The name may still be needed where only its body is known, and a cyclic definition is no definition.
    checked(&proof("A ≡ ∃r.B\nA ⊑ C\n? ∃r.B ⊑ C"));
    checked(&proof("A ≡ ∀r.B\nA ⊓ D ⊑ ⊥\n? D ⊑ ∃r.¬B"));
    checked(&proof("A ≡ ¬B\nB ≡ A\n? C ⊑ D"));
}

#[test]
fn a_lemma_serves_every_witness_that_has_its_concepts() {
    let text = lines(60, |i, j| format!("A{i} ⊑ ∃r.A{j} ⊔ ∃s.A{j}")) + "A60 ⊑ ⊥\n? A0 ⊑ ⊥";
    assert!(checked(&proof(&text)).steps() <= 10 * 60);
}

#[test]
fn a_failure_serves_every_witness_that_has_its_concepts() {
    let text = lines(60, |i, j| format!("A{i} ⊑ ∃r.A{j} ⊓ ∃s.A{j}")) + "? A0 ⊑ B";
    assert!(matches!(search(&problems(&text)[0], 1_000_000), Err(Stop::GaveUp(_))));
}

#[test]
fn six_pigeons_do_not_fit_in_five_holes() {
    let somewhere = lines(6, |p, _| format!("F ⊑ {}", Vec::from_iter((0..5).map(|h| format!("P{p}H{h}"))).join(" ⊔ ")));
    let apart = lines(5, |h, _| lines(6, |p, _| lines(p, |q, _| format!("P{p}H{h} ⊓ P{q}H{h} ⊑ ⊥"))));
    checked(&proof(&(somewhere + &apart + "? F ⊑ ⊥")));
}

#[test]
fn witnesses_go_deep() {
    let transitive = lines(100, |i, j| format!("A{i} ⊑ ∃r.A{j}")) + "r ∘ r ⊑ r\n? A0 ⊑ ∃r.A100";
    let and_back = lines(100, |i, j| format!("A{i} ⊑ ∃r.A{j}\n∃r.B{j} ⊑ B{i}")) + "A100 ⊑ B100\n? A0 ⊑ B0";
    for text in [transitive, and_back] {
        assert!(checked(&proof(&text)).steps() <= 6 * 100);
    }
}

#[test]
fn deep_nesting_overflows_no_stack() {
    checked(&proof(&format!("? {0}A ⊑ {0}(A ⊔ B)", "¬¬".repeat(2000))));
    checked(&proof(&format!("? {0}A ⊑ {0}(A ⊔ B)", "∀r.".repeat(400))));
}

#[test]
fn cuts_run_from_what_is_given() {
    let steps = steps(&checked(&proof("A ⊑ B\nB ⊑ C\nC ⊑ ⊥\n? A ⊑ ⊥")));
    let cuts = Vec::from_iter(steps.iter().filter(|step| step.ends_with("(cut)")));
    assert_eq!(cuts, ["A ⊢ C (cut)", "A ⊢ ⊥ (cut)"], "{steps:?}");
}

#[test]
fn selection_keeps_only_what_can_matter() {
    let text = "A ⊑ ∃r.B\nB ⊑ C\n∃s.C ⊑ D\nrole r ⊑ s\nE ⊑ A\nD ⊑ F\nC ⊓ G ⊑ ⊥\nrole t ⊑ r\na : ¬G\n? A ⊑ D";
    let problem = &problems(text)[0];
    let selected = select(&problem.vocabulary, &problem.axioms, &problem.query);
    assert_eq!(Vec::from_iter(selected.iter().map(|id| id.0)), [0, 1, 2, 3]);
}
