//! Derivations: their file, and those that must be refused, each with the line at fault.

use super::{F1, checked, converted, problems, proof, refusal};
use crate::budget::{Budget, Stop};
use crate::connection::convert::convert;
use crate::connection::{ConnectionProof, Failure, fol};

/// A proof of the text's query, with these lines for its own.
fn written(text: &str, chains: &str, lines: &str) -> String {
    let problem = ron::to_string(&problems(text)[0]).unwrap();
    format!(
        "#![enable(implicit_some)]\n(version: 2, derivations: [(chains: [{chains}], lines: [{lines}])], problem: {problem})"
    )
}

fn read(file: &str) -> ConnectionProof {
    ConnectionProof::from_ron("proof.ron", file.as_bytes()).unwrap()
}

const OLD_LADY: &str = "
    Connection(from: (at: 8), to: (at: 17)),
    Connection(from: (at: 5), to: (at: 15)),
    Witness(node: (at: 10), down: [(at: 3), (at: 13)], then: 1),
    Clause(node: (at: 7), left: 0, right: 2),
    Connection(from: (at: 18), to: (at: 6)),
    Clause(node: (at: 2), left: 3, right: 4),";

#[test]
fn a_proof_reads_back_as_it_was_written() {
    let proof = proof("'a\"b' ≡ '*/ c'\nr(x, y)\ny : 'a\"b' ⊔ ⊥\n? x : ∃r.'*/ c'");
    assert_eq!(read(&proof.to_ron()), proof);
    let utf16 =
        "\u{feff}".encode_utf16().chain(proof.to_ron().replace('\n', "\r\n").encode_utf16()).collect::<Vec<_>>();
    let bytes = Vec::from_iter(utf16.into_iter().flat_map(u16::to_le_bytes));
    assert_eq!(ConnectionProof::from_ron("proof.ron", &bytes).unwrap(), proof);
}

#[test]
fn each_flaw_names_its_line() {
    let file = written(F1, "", OLD_LADY);
    assert_eq!(checked(&read(&file)).steps(), 7);
    for (old, new, reason) in [
        ("(at: 18)", "(at: 19)", "line 4 of the derivation: there is no position a19"),
        ("(at: 18)", "(at: 16)", "line 4 of the derivation: a16 ⊑⁰ is no concept"),
        ("(at: 18)", "(at: 17)", "their names differ"),
        ("(at: 18)", "(at: 6)", "the same polarity"),
        ("(at: 18)", "(at: 9)", "only leaves are"),
        ("(at: 18)", "(at: 18, of: 0)", "there is no individual 0"),
        ("(at: 18)", "(at: 18, chain: 0)", "is no link"),
        ("Connection(from: (at: 18), to: (at: 6))", "Constant(node: (at: 18))", "has no partner"),
        ("right: 2", "right: 3", "line 3 of the derivation: it cites line 3, which does not come before it"),
        ("node: (at: 7)", "node: (at: 9)", "is no clause"),
        ("node: (at: 10)", "node: (at: 13)", "is not of type δ"),
        ("(at: 13)]", "(at: 10)]", "is not of type γ"),
        (", (at: 13)]", "]", "at the witness of a10 ∃¹: it lacks a15 Cat(a13)¹, which line 1 needs"),
        ("down:", "up:", "the roles of a3 ∃⁰ and a10 ∃¹ are not complementary"),
        ("left: 3", "left: 2", "a path stays open: it lacks a10 ∃¹, which line 2 of the derivation needs"),
        ("left: 3, right: 4", "left: 4, right: 3", "a path stays open: it lacks a6 CatOwner(a2)¹, which line 4"),
        (OLD_LADY, "", "the derivation has no line"),
        ("chains: []", "chains: [(axiom: 2, serves: (at: 3))]", "row 0 of the chains: a2 is no role axiom"),
        ("version: 2", "version: 1", "need version 2"),
        ("version: 2", "version: 2, proofs: [(connections: [])]", "has both derivations and proofs"),
    ] {
        assert!(file.contains(old), "{old}");
        let refusal = refusal(&file.replacen(old, new, 1));
        assert!(refusal.contains(reason), "{new}: {refusal}");
    }
}

#[test]
fn nothing_passes_between_individuals_but_along_an_edge() {
    let lines = "Connection(from: (at: 7), to: (at: 3)), Witness(node: (at: 5), then: 0)";
    assert!(refusal(&written("? A ⊓ B ⊑ ∀r.A", "", lines)).contains("it lacks a3 A(a)¹"));
    let text = "r(a, b)\nb : ∀r.A\n? a : A";
    let lines = "Connection(from: (at: 6, of: 0), to: (at: 5, of: 0)), Edge(node: (at: 3, of: 1), along: 2, then: 0)";
    assert!(refusal(&written(text, "", lines)).contains("are not complementary"));
    assert!(refusal(&written(text, "", &lines.replace("3, of: 1", "3, of: 0"))).contains("it lacks"));
}

#[test]
fn a_lemma_holds_at_other_positions_and_under_negations() {
    let lines = "Connection(from: (at: 9), to: (at: 3)), Clause(node: (at: 2), left: 0, right: 0)";
    let proof = read(&written("? A ⊔ ¬¬A ⊑ ¬¬A", "", lines));
    assert_eq!((converted(&proof).unwrap().1, checked(&proof).calculus()), (1, vec!["borgida"]));
    // The line has `A` on the right, and both branches have `¬A` on the left in its place.
    let lines = "Connection(from: (at: 2), to: (at: 6)), Clause(node: (at: 7), left: 0, right: 0)";
    checked(&read(&written("A ⊑ B\n? A ⊓ (¬A ⊔ ¬A) ⊑ C", "", lines)));
}

#[test]
fn a_limit_is_no_flaw() {
    let spent = convert(proof(F1), &Budget::default().with_steps(10)).map(|_| ());
    assert!(matches!(spent, Err(Failure::Limit(Stop::Steps))));
}

#[test]
fn a_proof_by_nanocop_brings_its_derivation() {
    let output = "[(5^0)^[]:[c_A(1^[]),(3^1)^[]:[-c_A(1^[])]]]";
    let proof = fol::import("proof.out", output.as_bytes(), &problems("? A ⊑ A")[0], &Budget::default()).unwrap();
    assert_eq!((proof.derivations[0].lines.len(), proof.proofs.len()), (1, 0));
    checked(&proof);
}
