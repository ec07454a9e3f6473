//! The first-order translations, and proofs that nanoCoP 2.0 found for them.
//!
//! Each `NAME.out` is what nanoCoP printed for `alcert translate NAME.alc --to nanocop`, in the compact or the leantptp
//! form and under various strategies.

#[path = "../common/mod.rs"]
pub mod common;
mod tptp;

use std::fs;
use std::path::PathBuf;

use common::{Run, Sandbox, files_in, repository, text};

fn problems() -> Vec<PathBuf> {
    files_in(&repository("tests/nanocop"), "alc")
}

fn recorded(name: &str) -> String {
    fs::read_to_string(repository(&format!("tests/nanocop/{name}"))).unwrap()
}

fn convert(output: &str, problem: &str) -> Run {
    let sandbox = Sandbox::with(&[("proof.out", output), ("problem.alc", problem)]);
    sandbox.alcert(&["convert", "proof.out", "--from", "nanocop", "--problem", "problem.alc", "--json"])
}

#[track_caller]
fn assert_rejected(output: &str, problem: &str, reason: &str) {
    let run = convert(output, problem).exits(1);
    assert!(run.json()["error"].as_str().unwrap().contains(reason), "expected {reason:?} for\n{output}\n{run:?}");
}

#[test]
fn each_recorded_proof_converts_and_checks() {
    let (sandbox, mut outputs) = (Sandbox::new(), Vec::new());
    for problem in problems() {
        let (output, problem) = (problem.with_extension("out"), text(&problem));
        let arguments = ["convert", text(&output), "--from", "nanocop", "--problem", problem, "-o", "proof.ron"];
        sandbox.alcert(&arguments).exits(0);
        sandbox.alcert(&["check", "proof.ron", "--ontology", problem]).exits(0);
        outputs.push(fs::read_to_string(output).unwrap());
    }
    assert!(outputs.len() >= 30);
    for feature in ["l^[]", "r^[]", "lemmata(", "reduction(", "i_a", "true___", "false___"] {
        assert!(outputs.iter().any(|output| output.contains(feature)), "no recorded proof has {feature}");
    }
}

#[test]
fn the_example_of_the_paper_comes_out_in_seven_steps() {
    let answer = convert(&recorded("old-lady.out"), &recorded("old-lady.alc")).exits(0).json();
    assert_eq!((&answer["connections"], &answer["steps"]), (&5.into(), &7.into()));
}

#[test]
fn a_lemma_ends_with_the_clause_that_it_was_closed_in() {
    let closed = "c_A(1^[]),(3^3)^[]:[-c_A(1^[])]";
    let output = |second: &str| format!("[(5^0)^[]:[6^0:(7^0)^[]:[{closed}],10^0:(11^0)^[]:[{second}]]]");
    let problem = "? A ⊑ (A ⊔ B) ⊓ (A ⊔ C)";
    convert(&output(closed), problem).exits(0);
    assert_rejected(&output("c_A(1^[]),l^[]:[-c_A(1^[])]"), problem, "this literal is no lemma");
}

#[test]
fn a_proof_is_found_in_whatever_prolog_prints_round_it() {
    let (output, problem) = (recorded("old-lady.out"), recorded("old-lady.alc"));
    let term = output.lines().last().unwrap();
    for noisy in [
        format!("Warning: [Thread main] x.pl:4:\nWarning:    Singleton variables: [X2]\n{output}true.\n\n?- halt.\n"),
        format!("?- f(F), prove(F, P).\nF = (a=>b),\nP = {}.\n", term.replace(',', ",\n    ")),
        format!("\u{feff}Compact Proof:\r\n--------------\r\n{term}\r\n------\r\n"),
    ] {
        convert(&noisy, &problem).exits(0);
    }
    convert("[:(^(^(5,0),[]),[c_A(^(1,[])),:(^(^(3,1),[]),[-(c_A(^(1,[])))])])]", "? A ⊑ A").exits(0);
}

#[test]
fn a_proof_that_is_cut_short_is_rejected() {
    let (output, problem) = (recorded("old-lady.out"), recorded("old-lady.alc"));
    let start = output.find("[(").unwrap();
    for end in (start + 8..output.trim_end().len()).step_by(11) {
        assert_rejected(&output[..end], &problem, "cut short");
    }
    let last = ",c_OldLady(26^[]),(28^5)^[]:[-c_OldLady(26^[])]";
    assert_rejected(&output.replacen(last, "", 1), &problem, "part of clause 12 is left open");
    assert_rejected(&output.replacen(last, ",c_OldLady(26^[])", 1), &problem, "this literal has no proof");
    assert_rejected(&output.replacen(last, "|...", 1), &problem, "Prolog has abbreviated it");

    let (output, problem) = (recorded("child-decides-parent.out"), recorded("child-decides-parent.alc"));
    for step in output.lines().filter(|line| line.starts_with("ncf('")) {
        assert_rejected(&output.replacen(step, "", 1), &problem, "cut short");
    }
}

#[test]
fn an_altered_proof_is_rejected() {
    let (output, problem) = (recorded("old-lady.out"), recorded("old-lady.alc"));
    for (old, new, reason) in [
        ("c_Cat(", "c_Animal(", "clause 4 has no such literal"),
        ("[-c_Cat(", "[-c_Animal(", "this is not the complement of its literal"),
        ("(12^4)", "(13^4)", "the problem has no clause 13"),
        ("(12^4)", "(2^4)", "no choice within clause 2"),
        ("16^4:", "15^4:", "no choice within clause 12"),
        ("15^[26^[]]", "14^[26^[]]", "no Skolem function 14"),
        ("15^[26^[]]", "15^[]", "the arity of Skolem function 15 is 1"),
        ("15^[26^[]]", "26^[]", "clause 4 has no such literal under these values"),
        ("15^[26^[]]", "i_tom", "no individual of the problem"),
        ("(2^1)^[26^[]]", "(2^1)^[]", "the number of variables of clause 2 is 1, not 0"),
        ("(28^5)^[]", "(28^4)^[]", "the counter of this copy is not above those on its path"),
        ("(17^4)", "(17^5)", "no choice within clause 12"),
        ("(28^5)^[]", "r^[]", "this literal is not on the path"),
        ("(28^5)^[]", "l^[]", "this literal is no lemma"),
        ("(28^5)^[]", "(17^5)^[]", "clause 17 has no such literal"),
    ] {
        assert!(output.contains(old), "{old}");
        assert_rejected(&output.replacen(old, new, 1), &problem, reason);
    }
    let (output, problem) = (recorded("child-decides-parent.out"), recorded("child-decides-parent.alc"));
    let stray = "ncf('1.9',plain,[c_A(_1)],reduction('1')).";
    assert_rejected(&format!("{output}{stray}"), &problem, "this step closes no literal");
    assert_rejected(&output.repeat(2), &problem, "this step stands twice");
}

#[test]
fn a_proof_for_another_problem_is_rejected_although_that_has_a_proof_too() {
    let problems = problems();
    for (one, next) in problems.iter().zip(problems.iter().cycle().skip(1)) {
        let [output, problem] = [one.with_extension("out"), next.clone()].map(|file| fs::read_to_string(file).unwrap());
        assert_rejected(&output, &problem, "for another problem");
    }
}

#[test]
fn a_text_without_a_proof_is_rejected() {
    let nested = format!("[(5^0)^[]:{}", "[".repeat(200_000));
    for (output, reason) in [("", "holds no proof"), ("INVALID (nanoCoP).", "holds no proof")] {
        assert_rejected(output, "? A ⊑ A", reason);
    }
    assert!(convert(&nested, "? A ⊑ A").exits(3).json()["reason"].as_str().unwrap().contains("levels"));
}

#[test]
fn the_translations_are_stable() {
    let sandbox = Sandbox::new();
    for name in ["old-lady", "awkward-names", "roles-chain-query", "equivalence-with-witnesses"] {
        for syntax in ["tptp", "nanocop"] {
            let file = repository(&format!("tests/nanocop/{name}.alc"));
            let run = sandbox.alcert(&["translate", text(&file), "--to", syntax]).exits(0);
            let folder = repository("snapshots").join(syntax);
            insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(name, run.stdout);
            });
        }
    }
}

#[test]
#[ignore = "needs eprover"]
fn eprover_agrees() {
    let sandbox = Sandbox::new();
    let status = |file: &str| tptp::status(&sandbox, file);
    for problem in problems() {
        let status = status(text(&problem));
        assert!(["Theorem", "ContradictoryAxioms"].contains(&&*status), "{}: {status}", problem.display());
    }
    for refuted in [
        "? ∃r.A ⊓ ∃r.B ⊑ ∃r.(A ⊓ B)",
        "A ⊑ B\n? A ≡ B",
        "r ∘ s ⊑ t\n? s ∘ r ⊑ t",
        "r(a, b)\n? r(b, a)",
        "? a_20_b ⊑ 'a b'",
    ] {
        sandbox.write("refuted.alc", refuted);
        assert_eq!(status("refuted.alc"), "CounterSatisfiable", "{refuted}");
    }
}
