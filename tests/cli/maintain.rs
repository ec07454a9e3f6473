//! What a maintainer's CI relies on: coherence, what is skipped, and reports that a runner can read.

use std::fs;

use serde_json::json;

use crate::certify::elements;
use crate::common::Sandbox;
use crate::owl;
use crate::snapshot::{contents, differs, holds, manifest, updated};

const INCOHERENT: &str = "User ⊑ ∃uses.Root\nRoot ⊑ P\nRoot ⊑ Q\nP ⊓ Q ⊑ ⊥\nOther ⊑ P ⊓ Q\n";

#[test]
fn coherence_fails_with_root_causes_and_the_axioms_ranked() {
    let dir = Sandbox::with(&[("o.alc", INCOHERENT), ("claims.alc", "Root ⊑ P\n")]);
    dir.alcert(&["certify", "o.alc"]).exits(0);
    for flags in [&[][..], &["--claims", "claims.alc"]] {
        let call = [&["certify", "o.alc", "--coherent"], flags].concat();
        dir.alcert(&[&call[..], &["--junit", "r.xml"]].concat())
            .exits(1)
            .prints("refuted: o.alc has 3 unsatisfiable classes\n\nunsatisfiable: Root\n")
            .prints("of 3 proofs use them:\n  3  P ⊓ Q ⊑ ⊥  (o.alc:4)\n  2  Root ⊑ P  (o.alc:2)\n");
        assert_eq!(elements(&dir.read("r.xml")).iter().filter(|name| *name == "failure").count(), 3);
        let answer = dir.alcert(&[&call[..], &["--json"]].concat()).exits(1).json();
        assert_eq!(json!([answer["verdict"], answer["coherent"], answer["missing"]]), json!(["refuted", false, 0]));
        assert_eq!(answer["axioms"][0], json!({"axiom": "P ⊓ Q ⊑ ⊥", "file": "o.alc", "line": 4, "proofs": 3}));
    }
    for (text, status, says) in [
        ("Root ⊑ P".to_owned(), 0, "Coherent: "),
        ("⊤ ⊑ ⊥".to_owned(), 1, "refuted: o.alc is inconsistent"),
        (owl("Import(<http://example.org/absent>)\nSubClassOf(:Root :P)"), 3, "Coherent for the supported axioms only"),
        (
            owl("Import(<http://example.org/absent>)\nSubClassOf(:Root owl:Nothing)\nSubClassOf(:Root :P)"),
            1,
            "1 unsatisfiable class",
        ),
    ] {
        dir.write("o.alc", text);
        dir.alcert(&["certify", "o.alc", "--coherent"]).exits(status).prints(says);
        dir.alcert(&["certify", "o.alc", "--coherent", "--claims", "claims.alc"]).exits(status).prints(says);
    }
}

#[test]
fn an_inconsistency_names_its_individuals() {
    let dir = Sandbox::with(&[("o.alc", "A ⊑ ∀r.B\nA(x)\nr(x, y)\ny : ¬B\nA(z)\n"), ("claims.alc", "B ⊑ A\n")]);
    for flags in [&[][..], &["--claims", "claims.alc"]] {
        let call = [&["certify", "o.alc"], flags].concat();
        dir.alcert(&call).prints("\n\ninconsistent: the contradiction involves x and y\n  Axiom 1: ");
        assert_eq!(
            dir.alcert(&[&call[..], &["--json"]].concat()).json()["inconsistent"]["individuals"],
            json!(["x", "y"])
        );
    }
}

#[test]
fn an_update_stores_nothing_incoherent() {
    for fields in ["", r#"hierarchy: true, queries: [(query: "B ⊑ A")]"#] {
        let entry = manifest(&format!(r#"file: "o.ofn", coherent: true, {fields}"#));
        let dir = updated(&[("alcert.ron", &entry), ("o.ofn", &owl("SubClassOf(:A :B)"))]);
        holds(&dir);
        for (axiom, says) in
            [("SubClassOf(:B owl:Nothing)", "unsatisfiable: B"), ("ClassAssertion(owl:Nothing :x)", "involves x")]
        {
            dir.write("o.ofn", owl(&format!("SubClassOf(:A :B)\n{axiom}")));
            let before = contents(&dir);
            dir.alcert(&["snapshot"])
                .exits(1)
                .prints("incoherent: o.ofn  (alcert.ron:2)")
                .prints(says)
                .omits("run again");
            dir.alcert(&["snapshot", "--update"]).exits(1).prints(says);
            assert_eq!(contents(&dir), before);
        }
    }
}

#[test]
fn what_held_before_is_not_new() {
    let entry = manifest(r#"file: "o.ofn", hierarchy: true"#);
    let dir = updated(&[("alcert.ron", &entry), ("o.ofn", &owl("SubClassOf(:A :B)\nSubClassOf(:B :C)"))]);
    dir.write("o.ofn", owl("SubClassOf(:A :C)\nSubClassOf(:B :C)"));
    assert!(!differs(&dir, &["no-longer-entailed"]).contains("+ A ⊑ C"));
}

#[test]
fn skipping_more_is_a_difference() {
    let entry = manifest(r#"file: "o.ofn", ignore_unsupported: true, queries: [(query: "B ⊑ A")]"#);
    let main = owl("Import(<part.ofn>)\nImport(<other.ofn>)\nSubClassOf(:A :B)");
    let dir = updated(&[("alcert.ron", &entry), ("o.ofn", &main), ("part.ofn", &owl("SubClassOf(:X :Y)"))]);
    holds(&dir);
    fs::rename(dir.path("part.ofn"), dir.path("other.ofn")).unwrap();
    let report = differs(&dir, &["more-skipped"]);
    assert!(report.contains("part.ofn>) (Import)") && !report.contains("other.ofn"), "{report}");

    // Skipping less fails nothing, and an update notes it.
    dir.write("part.ofn", owl("SubClassOf(:X :Z)"));
    dir.alcert(&["snapshot"]).exits(0);
    dir.alcert(&["snapshot", "--update"]).exits(0);
    fs::remove_file(dir.path("part.ofn")).unwrap();
    differs(&dir, &["more-skipped"]);

    let record = "alcert-snapshots/o/skipped.ron";
    dir.write(record, "(version: 2, skipped: {})");
    differs(&dir, &["damaged"]);
    fs::remove_file(dir.path(record)).unwrap();
    dir.alcert(&["snapshot"]).exits(0).warns("--update writes it");
}

#[test]
fn no_name_is_a_command_to_the_runner() {
    let names = String::from_iter((0..40).map(|width| format!(" ⊓ '{} ::error::boom'", "x".repeat(width))));
    let query = "? '##[error]boom' ⊑ B\n";
    let dir = updated(&[("##[group].alc", &format!("'##[error]boom' ⊑ ⊤{names}\n{query}"))]);
    dir.write("##[group].alc", format!("'##[error]boom' ⊑ B{names}\n{query}"));
    let run = dir.alcert(&["snapshot", "--github", "--junit", "-"]).exits(1).omits("##[").warns("##\\u{5b}error]boom");
    let commands = Vec::from_iter(run.stderr.lines().filter(|line| line.trim_start().starts_with("::")));
    assert!(commands.len() == 1 && commands[0].starts_with("::error file="), "{commands:?}");
    dir.write("##[group].alc", "'##[error]boom' ⊑ ⊑");
    dir.alcert(&["snapshot", "--github"]).exits(2).omits("##[");
}

#[test]
fn a_syntax_error_reaches_junit_and_github() {
    let dir = updated(&[("a.alc", "? A ⊑ A\n"), ("b/b.alc", "? B ⊑ B\n"), ("c.alc", "? C ⊑ C\n")]);
    dir.write("a.alc", "\nA ⊑\n? A ⊑ A\n");
    dir.write("b/b.alc", "\n\n⊑ B\n");
    let run = dir.alcert(&["snapshot", "--github", "--junit", "r.xml"]).exits(2).omits("orphan");
    run.prints("::error file=a.alc,line=2,title=unreadable input::").prints("::error file=b/b.alc,line=3,");
    assert_eq!(elements(&dir.read("r.xml"))[2..], ["testcase", "error", "testcase", "error", "testcase"]);
    dir.write("alcert.ron", "(version: 1,\nontologies: 3)");
    dir.alcert(&["snapshot", "--github"]).exits(2).prints("::error file=alcert.ron,line=2,");
    dir.alcert(&["certify", "a.alc", "--github", "--junit", "r.xml"]).exits(2).prints("::error file=a.alc,line=2,");
    assert_eq!(elements(&dir.read("r.xml"))[2..], ["testcase", "error"]);
}
