//! Proofs that only list their connections: those that must convert, and those that must be refused, with the reason.

use super::{F1, checked, converted, listed, refusal};
use crate::connection::{ConnectionProof, Failure};

fn proof(text: &str) -> ConnectionProof {
    listed(&super::proof(text))
}

/// A file of version 1.
fn file(proof: &ConnectionProof) -> String {
    fn text(value: &impl serde::Serialize) -> String {
        let mut out = crate::certificate::encode::Writer::new(false);
        out.value(value);
        out.text
    }
    format!(
        "#![enable(implicit_some)]\n(version: 1, proofs: {}, problem: {})",
        text(&proof.proofs),
        text(&proof.problem)
    )
}

fn without(proof: &ConnectionProof, row: usize) -> String {
    let mut proof = proof.clone();
    proof.proofs.last_mut().unwrap().connections.remove(row);
    file(&proof)
}

/// A proof of the text's query, with these rows for its own.
fn written(text: &str, substitution: &str, connections: &str) -> String {
    let problem = ron::to_string(&super::problems(text)[0]).unwrap();
    format!(
        "(version: 1, proofs: [(substitution: [{substitution}], connections: [{connections}])], problem: {problem})"
    )
}

#[test]
fn repeated_and_unused_rows_are_not_counted() {
    let mut proof = proof(F1);
    proof.proofs[0].connections.extend_from_within(..);
    assert_eq!(converted(&proof).unwrap().1, 5);
    let spare = written("? A ⊓ B ⊑ A ⊔ B", "", "(from: (at: 6), to: (at: 3)), (from: (at: 7), to: (at: 4))");
    assert_eq!(converted(&ConnectionProof::from_ron("proof.ron", spare.as_bytes()).unwrap()).unwrap().1, 1);
}

#[test]
fn each_missing_connection_of_the_paper_is_named() {
    let proof = proof(F1);
    let refusals = (0..5).map(|row| refusal(&without(&proof, row)).replace("a connection is missing: ", ""));
    assert_eq!(
        Vec::from_iter(refusals),
        [
            "a6 CatOwner(a)¹ is connected to nothing; it is complementary to a18 CatOwner(a)⁰",
            "a15 Cat(a10)¹ is connected to nothing; it is complementary to a5 Cat(a10)⁰",
            "a14 hasPet(a, a10)⁰ is connected to nothing; it is complementary to a11 hasPet(a, a10)¹",
            "a8 OldLady(a)⁰ is connected to nothing; it is complementary to a17 OldLady(a)¹",
            "a4 hasPet(a, a10)⁰ is connected to nothing; it is complementary to a11 hasPet(a, a10)¹",
        ]
    );
}

#[test]
fn a_missing_connection_between_leaves_that_have_others_is_named() {
    let proof = proof("? A ⊔ A ⊑ A ⊓ A");
    assert_eq!(proof.proofs[0].connections.len(), 4);
    for row in 0..4 {
        let mut ends =
            Vec::from_iter(proof.proofs[0].connections[row].leaves().map(|leaf| format!("{} A(a)", leaf.at)));
        ends.push("a connection is missing: the one between".to_owned());
        let refusal = refusal(&without(&proof, row));
        assert!(ends.iter().all(|end| refusal.contains(end)), "{refusal}");
    }
}

#[test]
fn the_converter_finds_no_connection_of_its_own() {
    assert!(refusal(&written("? A ⊑ A", "", "")).contains("a connection is missing"));
    assert!(refusal(&written("? A ⊑ ⊤", "", "")).contains("a connection is missing"));
    assert!(
        refusal(&without(&proof("? A ⊓ ⊤ ≡ A"), 0)).starts_with("in the proof from right to left: a connection is")
    );
    for text in ["r ∘ r ⊑ r\n? ∃r.∃r.A ⊑ ∃r.A", "r(a, b)\nrole r ⊑ s\n? s(a, b)"] {
        let proof = proof(text);
        for row in 0..proof.proofs[0].connections.len() {
            assert!(refusal(&without(&proof, row)).contains("a connection is missing"), "{text}, {row}");
        }
    }
}

#[test]
fn a_witness_is_never_its_own_ancestor() {
    // a1 is the axiom, a2 its ⊤, and a3 its δ node.
    let file = written("⊤ ⊑ ∃r.⊤\n? A ⊑ ∃r.A", "(variable: (at: 1), value: Witness((at: 3, copy: 0)))", "");
    assert!(
        refusal(&file)
            .starts_with("the substitution is not admissible: the reduction order has the cycle a1 ◁ a3 ◁ a1")
    );
}

#[test]
fn two_witnesses_never_unify() {
    let file = written(
        "? ∃r.A ⊓ ∃r.B ⊑ ∃r.(A ⊓ B)",
        "(variable: (at: 9), value: Witness((at: 3)))",
        "(from: (at: 10, copy: 0), to: (at: 4)), (from: (at: 12, copy: 0), to: (at: 5)),
         (from: (at: 13, copy: 0), to: (at: 8))",
    );
    assert!(
        refusal(&file).starts_with("row 2 of the connections: a13 B(a3)⁰ and a8 B(a6)¹ differ under the substitution")
    );
}

#[test]
fn a_role_axiom_cannot_supply_its_own_chain() {
    let file = written(
        "role r ⊑ r\n? A ⊑ ∃r.A",
        "(variable: (at: 1), value: Subject), (variable: (at: 2, copy: 0), value: Subject),
         (variable: (at: 7), value: Subject)",
        "(from: (at: 8, copy: 2), to: (at: 4, copy: 1)), (from: (at: 3, copy: 1), to: (at: 4, copy: 1)),
         (from: (at: 9, copy: 2), to: (at: 6))",
    );
    assert_eq!(refusal(&file), "a connection is missing: none closes the path through a6 A(a)¹");
}

#[test]
fn a_contradiction_at_a_witness_that_is_on_no_branch_proves_the_query() {
    let file = written(
        "⊤ ⊑ ⊥\n? A ⊑ ∀r.B",
        "(variable: (at: 1), value: Witness((at: 6)))",
        "(from: (at: 2, copy: 0)), (from: (at: 3, copy: 0))",
    );
    checked(&ConnectionProof::from_ron("proof.ron", file.as_bytes()).unwrap());
}

#[test]
fn the_order_and_direction_of_connections_do_not_matter() {
    let mut proof = proof("∃r.A ⊑ ∀r.B\n∃r.(A ⊓ B) ⊑ ∀r.C ⊔ D\nD ⊑ ∃r.C\n? ∃r.A ⊑ ∃r.C");
    proof.proofs[0].connections.reverse();
    checked(&proof);
    for connection in &mut proof.proofs[0].connections {
        (connection.from, connection.to) = (connection.to.unwrap(), Some(connection.from));
    }
    checked(&proof);
}

#[test]
fn each_flaw_of_form_is_named() {
    let file = file(&proof(F1));
    for (old, new, reason) in [
        ("version: 1", "version: 3, novelty: 0", "format version 3"),
        ("version: 1", "version: 1, novelty: 0", "novelty"),
        ("(at: 18)", "(at: 19)", "there is no position a19"),
        ("(at: 18)", "(at: 16)", "a16 ⊑⁰ is no leaf"),
        ("(at: 18)", "(at: 17)", "their names differ"),
        ("(at: 18)", "(at: 6, copy: 0)", "the same polarity"),
        ("(at: 18)", "(at: 18, copy: 0)", "takes no copy"),
        ("(at: 6, copy: 0)", "(at: 6)", "needs a copy"),
        ("(at: 6, copy: 0)", "(at: 6, copy: 1)", "a6 lies under a2, but its copy is one of"),
        ("(at: 6, copy: 0)", "(at: 6, copy: 4)", "the substitution has no row 4"),
        (", to: (at: 6, copy: 0)", "", "has no partner"),
        ("variable: (at: 2)", "variable: (at: 1)", "has no variable"),
        ("value: Subject", "value: Named(0)", "there is no individual 0"),
        ("Witness((at: 10", "Witness((at: 9", "is not of type δ"),
        ("proofs: [", "proofs: [(connections: []),", "needs 1 in the list of proofs, and the file has 2"),
        ("query: Sub(", "query: Sub(9", "there is no concept 9"),
        ("Class(1)", "Class(0)", "repeats an earlier one"),
        ("Class(1)", "Class(7)", "not well formed"),
        ("Class(0)", "Not(0)", "not well formed"),
        ("Class(0)", "Marker", "not well formed"),
        ("\"Animal\"", "\"Cat\"", "not well formed"),
        ("sources: []", "sources: [(axiom: 2, file: \"\", line: None, text: \"\")]", "a source names axiom 2"),
    ] {
        assert!(file.contains(old), "{old}");
        let refusal = refusal(&file.replacen(old, new, 1));
        assert!(refusal.contains(reason), "{new}: {refusal}");
    }
}

#[test]
fn a_certificate_is_told_from_a_connection_proof() {
    let certificate = crate::encode(&checked(&super::proof(F1)), crate::Encoding::Ron);
    assert!(refusal(&String::from_utf8(certificate).unwrap()).contains("is a certificate, not a connection proof"));
}

#[test]
fn a_small_table_of_a_huge_tree_is_refused() {
    let doublings = (1..64).map(|row| format!("And({0}, {0}),", row - 1)).collect::<String>();
    let file = format!(
        "(version: 1, proofs: [(connections: [])], problem: (query: Sub(63, 0), axioms: [],
         vocabulary: (classes: [], roles: [], individuals: [], concepts: [Top, {doublings}])))"
    );
    assert!(refusal(&file).contains("the formula tree has more than"));
}

#[test]
fn many_connections_to_a_long_chain_are_refused() {
    let text = format!("{} ⊑ r\n? A ⊑ A", ["r"; 1500].join(" ∘ "));
    let copies = (0..1500).map(|link| format!("(variable: (at: {}, copy: {link}), value: Subject),", 2 + 2 * link));
    let substitution = format!("(variable: (at: 1), value: Subject), {}", String::from_iter(copies));
    let connections = "(from: (at: 3, copy: 1), to: (at: 3002, copy: 1500)),".repeat(1500);
    let proof = ConnectionProof::from_ron("proof.ron", written(&text, &substitution, &connections).as_bytes());
    assert!(
        matches!(converted(&proof.unwrap()), Err(Failure::Limit(stop)) if stop.to_string().contains("links in all"))
    );
}

#[test]
fn no_change_of_one_digit_makes_the_converter_panic_or_the_kernel_object() {
    let proof = super::proof("r ∘ s ⊑ s\nr(a, b)\nb : ¬∀s.(A ⊓ ¬⊥)\n¬A ⊑ B ⊔ ⊥\n? a : ∃s.B");
    survives_changed_digits(&file(&listed(&proof)));
    survives_changed_digits(&proof.to_ron());
}

pub(super) fn survives_changed_digits(file: &str) {
    let bare: String = file.lines().flat_map(|line| [line.split("//").next().unwrap(), "\n"]).collect();
    let (mut accepted, mut refused) = (0, 0);
    for (at, _) in bare.match_indices(|c: char| c.is_ascii_digit()) {
        for digit in 0..10 {
            let changed = format!("{}{digit}{}", &bare[..at], &bare[at + 1..]);
            match ConnectionProof::from_ron("proof.ron", changed.as_bytes()).and_then(|proof| Ok(converted(&proof)?)) {
                Ok((certificate, _)) => {
                    accepted += usize::from(alcert_checker::check(certificate).unwrap().steps() > 0)
                }
                Err(_) => refused += 1,
            }
        }
    }
    assert!(accepted > 0 && refused > 3 * accepted, "{accepted} converted, {refused} refused");
}
