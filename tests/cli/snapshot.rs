//! `snapshot`: what leaves snapshots alone, and how each change is told apart.

use std::fs;

use crate::certify::elements;
use crate::common::{Sandbox, repository, text};
use crate::{PETS, examples, owl, partly_supported, pigeons};

const QUERIES: &str = "? OldLady ⊑ CatOwner\n? CatOwner ⊑ OldLady\n";

pub fn updated(files: &[(&str, &str)]) -> Sandbox {
    let dir = Sandbox::with(files);
    dir.alcert(&["snapshot", "--update"]).exits(0);
    dir
}

fn pets() -> Sandbox {
    updated(&[("pets.alc", &format!("{PETS}{QUERIES}"))])
}

pub fn manifest(entry: &str) -> String {
    format!("(version: 1, ontologies: [\n({entry}),\n])\n")
}

pub fn contents(dir: &Sandbox) -> Vec<(String, Vec<u8>)> {
    dir.files().into_iter().map(|file| (file.clone(), dir.bytes(&file))).collect()
}

/// Requires these states, that verifying writes nothing, and that `--update` then mends it all.
#[track_caller]
pub fn differs(dir: &Sandbox, states: &[&str]) -> String {
    let before = contents(dir);
    let lines = dir.alcert(&["snapshot", "--json"]).exits(1).json_lines();
    let found = lines.iter().filter_map(|line| line["state"].as_str()).filter(|state| *state != "holds");
    assert_eq!(Vec::from_iter(found), states, "{lines:?}");
    assert_eq!(lines.last().unwrap()["result"], "differ");
    let report = dir.alcert(&["snapshot"]).exits(1).stdout;
    assert_eq!(contents(dir), before);
    dir.alcert(&["snapshot", "--update"]).exits(0);
    holds(dir);
    report
}

/// Requires that all holds, and that even `--update` changes nothing.
#[track_caller]
pub fn holds(dir: &Sandbox) {
    let before = contents(dir);
    dir.alcert(&["snapshot"]).exits(0).prints("snapshots hold");
    dir.alcert(&["snapshot", "--update"]).exits(0);
    assert_eq!(contents(dir), before);
}

fn snapshot_of(dir: &Sandbox, words: &str) -> String {
    dir.files().into_iter().find(|file| file.contains(words)).expect("a snapshot")
}

#[test]
fn edits_that_do_not_matter_change_nothing() {
    let dir = pets();
    for text in [
        format!("Dog ⊑ Pet\n{PETS}{QUERIES}"),
        format!("{PETS}Dog(rex)\nhasPet(bob, tom)\nCat(tom)\n{QUERIES}{QUERIES}"),
        "? CatOwner SubClassOf OldLady\r\nOldLady SubClassOf hasPet only Cat and hasPet some Animal\r\n\
         \\exists hasPet.Cat \\sqsubseteq CatOwner\r\n? (OldLady) SubClassOf CatOwner\r\n"
            .to_owned(),
    ] {
        dir.write("pets.alc", text);
        holds(&dir);
    }
}

#[test]
fn a_query_keeps_its_snapshot_in_any_order_of_operands() {
    let dir = updated(&[("o.alc", "A ≡ B ⊓ C ⊓ D\n? A ≡ B ⊓ (C ⊓ D)\n")]);
    dir.write("o.alc", "A ≡ B ⊓ C ⊓ D\n? D ⊓ B ⊓ C ≡ A\n");
    holds(&dir);
}

#[test]
fn another_provers_certificate_stays() {
    let dir = pets();
    let snapshot = snapshot_of(&dir, "OldLady-sub-CatOwner");
    dir.alcert(&[
        "prove",
        "pets.alc",
        "-q",
        "OldLady ⊑ CatOwner",
        "--engine",
        "decide",
        "--encoding",
        "compact",
        "-o",
        &snapshot,
    ])
    .exits(0);
    holds(&dir);
}

#[test]
fn a_lost_entailment_names_the_axiom_that_went() {
    let dir = pets();
    dir.write("pets.alc", format!("∃hasPet.Cat ⊑ CatOwner\nOldLady ⊑ ∀hasPet.Cat\n{QUERIES}"));
    let report = differs(&dir, &["no-longer-entailed"]);
    for part in ["OldLady ⊑ CatOwner  (pets.alc:3)", "- OldLady ⊑ ∃hasPet.Animal ⊓ ∀hasPet.Cat", "Countermodel:"]
    {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn a_new_entailment_comes_with_its_proof() {
    let dir = pets();
    dir.write("pets.alc", format!("{PETS}CatOwner ⊑ OldLady ⊓ Happy\n{QUERIES}"));
    let report = differs(&dir, &["newly-entailed"]);
    assert!(report.contains("+ CatOwner ⊑ OldLady ⊓ Happy  (pets.alc:3)") && report.contains("Proof:"), "{report}");
}

#[test]
fn the_same_verdict_can_have_a_stale_certificate() {
    let dir = pets();
    dir.write("pets.alc", format!("∃hasPet.Cat ⊑ CatOwner\nOldLady ⊑ ∃hasPet.Cat\n{QUERIES}"));
    assert!(differs(&dir, &["stale-certificate"]).contains("+ OldLady ⊑ ∃hasPet.Cat"));
    dir.write("pets.alc", dir.read("pets.alc") + "CatOwner ⊑ Happy\n");
    assert!(differs(&dir, &["stale-certificate"]).contains("CatOwner ⊑ Happy"));
}

#[test]
fn missing_orphaned_and_damaged_snapshots_are_told_apart() {
    let dir = pets();
    let (proof, model) = (snapshot_of(&dir, "OldLady-sub-CatOwner"), snapshot_of(&dir, "CatOwner-sub-OldLady"));
    for damage in [String::new(), dir.read(&proof).replace("rule: LSome", "rule: RAll"), dir.read(&model)] {
        dir.write(&proof, damage);
        differs(&dir, &["damaged"]);
    }
    fs::remove_file(dir.path(&proof)).unwrap();
    differs(&dir, &["missing"]);
    dir.write("alcert-snapshots/pets-alc/notes.txt", "not ours");
    fs::rename(dir.path("pets.alc"), dir.path("cats.alc")).unwrap();
    differs(&dir, &["missing", "missing", "orphaned", "orphaned"]);
    assert!(dir.path("alcert-snapshots/pets-alc/notes.txt").exists() && !dir.path(&proof).exists());
}

#[test]
fn snapshots_are_the_same_from_any_folder_above() {
    let dir = updated(&[
        ("a/b/o.alc", "A ⊑ B\n? A ⊑ B\n"),
        (".git/o.alc", "broken"),
        ("t/CACHEDIR.TAG", ""),
        ("t/o.alc", "broken"),
    ]);
    dir.shell("alcert snapshot a && alcert snapshot \"$PWD/a/b/\" && cd a/b && alcert snapshot && alcert snapshot ..")
        .exits(0);
}

#[test]
fn nothing_to_verify_is_an_error_and_removes_nothing() {
    let dir = pets();
    for (text, cause) in [(PETS, "nothing to verify"), ("A ⊑\n", "pets.alc:1:")] {
        dir.write("pets.alc", text);
        let before = contents(&dir);
        dir.alcert(&["snapshot", "--update"]).exits(2).warns(cause);
        assert_eq!(contents(&dir), before);
    }
    Sandbox::new().alcert(&["snapshot"]).exits(2).warns("nothing to verify");
    dir.alcert(&["snapshot", "absent"]).exits(2).warns("cannot read the folder absent");
}

#[test]
fn exports_are_kept_current() {
    let entry = r#"file: "o.ofn", queries: [(query: "A ⊑ C", exports: [(to: "text", file: "paper/figure.txt")])]"#;
    let axioms = "SubClassOf(:A :B)\nSubClassOf(:B :C)";
    let dir = updated(&[("alcert.ron", &manifest(entry)), ("o.ofn", &owl(axioms))]);
    let figure = dir.read("paper/figure.txt");
    dir.write("paper/figure.txt", figure.replace('\n', "\r\n"));
    dir.write("o.ofn", owl(&format!("SubClassOf(:X :Y)\n{axioms}")));
    holds(&dir);
    dir.write("paper/figure.txt", figure + "an edit\n");
    assert!(differs(&dir, &["stale-export"]).contains("-an edit"));
    fs::remove_file(dir.path("paper/figure.txt")).unwrap();
    differs(&dir, &["stale-export"]);
    dir.write("o.ofn", owl(&format!("{axioms}\nAnnotationAssertion(rdfs:label :B \"middle\")")));
    differs(&dir, &["stale-export"]);
    assert!(dir.read("paper/figure.txt").contains("middle"));
}

#[test]
fn another_syntax_changes_nothing() {
    let entry =
        |file| manifest(&format!(r#"file: "{file}", hierarchy: true, queries: [(query: "A ⊑ B"), (query: "B ⊑ A")]"#));
    let dir = updated(&[("alcert.ron", &entry("o.ofn")), ("o.ofn", &owl("SubClassOf(:A :B)"))]);
    fs::remove_file(dir.path("o.ofn")).unwrap();
    dir.write("o.omn", "Prefix: : <http://example.org/#>\nOntology:\nClass: B\nClass: A SubClassOf: B\n");
    dir.write("alcert.ron", entry("o.omn"));
    holds(&dir);
}

#[test]
fn a_query_outlives_the_names_in_it() {
    let entry = manifest(r#"file: "o.ofn", queries: [(query: "cat ⊑ B")]"#);
    let labelled = |label| owl(&format!("SubClassOf(:A :B)\nAnnotationAssertion(rdfs:label :A \"{label}\")"));
    let dir = updated(&[("alcert.ron", &entry), ("o.ofn", &labelled("cat"))]);
    dir.write("o.ofn", labelled("feline"));
    dir.alcert(&["snapshot"]).exits(0).warns("`cat ⊑ B` is read as in its snapshot");
    dir.write("o.ofn", owl("SubClassOf(:X :Y)"));
    assert!(differs(&dir, &["no-longer-entailed"]).contains("- cat ⊑ B  (o.ofn:5)"));
}

#[test]
fn an_update_never_overrides_an_expected_verdict() {
    let entry = |verdict| manifest(&format!(r#"file: "o.ofn", queries: [(query: "A ⊑ B", expect: "{verdict}")]"#));
    let dir = updated(&[("alcert.ron", &entry("proved")), ("o.ofn", &owl("SubClassOf(:A :B)"))]);
    dir.write("o.ofn", owl("SubClassOf(:B :A)"));
    let before = contents(&dir);
    dir.alcert(&["snapshot"]).exits(1).prints("no longer entailed: A ⊑ B  (alcert.ron:2)");
    dir.alcert(&["snapshot", "--update"]).exits(1).prints("unexpected verdict");
    assert_eq!(contents(&dir), before);
    dir.write("o.ofn", owl("SubClassOf(:A :B)"));
    dir.write("alcert.ron", entry("refuted"));
    dir.alcert(&["snapshot"]).exits(1).prints("unexpected verdict");
}

#[test]
fn a_hierarchy_tells_what_it_lost_and_gained() {
    let entry = r#"file: "o.ofn", hierarchy: true, exports: [(to: "owl", file: "inferred.ofn")]"#;
    let axioms = "SubClassOf(:A :B)\nSubClassOf(:B :C)";
    let dir = updated(&[("alcert.ron", &manifest(entry)), ("o.ofn", &owl(axioms))]);
    dir.alcert(&["certify", "o.ofn", "--claims", "inferred.ofn", "--complete"]).exits(0);
    dir.write("o.ofn", owl(&format!("{axioms}\nClassAssertion(:New :x)")));
    holds(&dir);
    dir.write("o.ofn", owl("SubClassOf(:A :B)\nSubClassOf(:B ObjectIntersectionOf(:C ObjectSomeValuesFrom(:r :C)))"));
    assert!(differs(&dir, &["stale-certificate"]).contains("The hierarchy is the same."));
    dir.write("o.ofn", owl("SubClassOf(:D :C)\nSubClassOf(:B ObjectIntersectionOf(:C ObjectSomeValuesFrom(:r :C)))"));
    let report = differs(&dir, &["no-longer-entailed", "newly-entailed"]);
    assert!(report.contains("- A ⊑ B  (o.ofn:5)") && report.contains("+ D ⊑ C"), "{report}");
}

#[test]
fn what_cannot_be_settled_is_unknown() {
    let entry = |flag| manifest(&format!(r#"file: "o.ofn", {flag} hierarchy: true, queries: [(query: "B ⊑ A")]"#));
    let dir = Sandbox::with(&[("alcert.ron", &entry("")), ("o.ofn", &partly_supported())]);
    dir.alcert(&["snapshot", "--update"]).exits(3).prints("2 unknown");
    dir.alcert(&["snapshot", "--update", "--ignore-unsupported"]).exits(0);
    dir.alcert(&["snapshot"]).exits(3).prints("2 unknown");
    dir.write("alcert.ron", entry("ignore_unsupported: true,"));
    holds(&dir);

    let dir = updated(&[("o.alc", "Hard ⊑ ⊥\n? Hard ⊑ ⊥\n")]);
    dir.write("o.alc", pigeons(14) + "? Hard ⊑ ⊥\n");
    let before = contents(&dir);
    dir.alcert(&["snapshot", "--update", "--timeout", "0.5"]).exits(3).prints("time limit");
    assert_eq!(contents(&dir), before);
}

#[test]
fn a_mistake_in_the_manifest_is_named() {
    let dir = Sandbox::with(&[("o.ofn", &owl("SubClassOf(:A :B)"))]);
    let exporting =
        |export: &str| manifest(&format!(r#"file: "o.ofn", queries: [(query: "A ⊑ B", exports: [{export}])]"#));
    for (text, cause) in [
        ("(version: 2, ontologies: [])".to_owned(), "version 2"),
        (manifest(r#"file: "o.ofn", hierachy: true"#), "alcert.ron:2:"),
        (manifest(r#"file: "o.ofn""#), "nothing to verify"),
        (manifest(r#"file: "absent.ofn", hierarchy: true"#), "cannot read absent.ofn"),
        (manifest(r#"file: "o.ofn", name: "../up", hierarchy: true"#), "cannot name a folder"),
        (manifest(r#"file: "o.ofn", hierarchy: true), (file: "o.ttl", hierarchy: true"#), "would both keep"),
        (manifest(r#"file: "o.ofn", queries: [(query: "A ⊑ Bee")]"#), "alcert.ron:2:"),
        (manifest(r#"file: "o.ofn", queries: [(query: "A ⊑ B", expect: "yes")]"#), "\"proved\" or \"refuted\""),
        (exporting(r#"(to: "pdf", file: "f")"#), "not a format"),
        (exporting(r#"(to: "owl", file: "f")"#), "only a hierarchy"),
        (exporting(r#"(to: "text", file: "o.ofn")"#), "is an input"),
        (exporting(r#"(to: "text", file: "new/f"), (to: "coq", file: "new/f")"#), "two outputs"),
    ] {
        dir.write("alcert.ron", text);
        dir.alcert(&["snapshot", "--update"]).exits(2).warns(cause);
        assert_eq!(dir.files(), ["alcert.ron", "o.ofn"]);
    }
}

#[test]
fn failures_reach_junit_and_github() {
    let dir = updated(&[("a,b.alc", "'50%' ⊑ B\n? '50%' ⊑ B\n? B ⊑ B\n")]);
    dir.write("a,b.alc", "\n\n? '50%' ⊑ B\n? B ⊑ B\n");
    let run = dir.alcert(&["snapshot", "--github", "--junit", "r.xml"]).exits(1);
    let annotations = Vec::from_iter(run.stdout.lines().filter(|line| line.starts_with("::")));
    let [annotation] = annotations[..] else { panic!("{run:?}") };
    assert!(
        annotation.starts_with("::error file=a%2Cb.alc,line=3,title=no longer entailed::'50%25' ⊑ B%0A"),
        "{annotation}"
    );
    assert_eq!(elements(&dir.read("r.xml")), ["testsuites", "testsuite", "testcase", "failure", "testcase"]);
}

#[test]
fn the_frozen_sample_of_version_1_holds() {
    let run = Sandbox::new().alcert(&["snapshot", text(&repository("tests/frozen/snapshots-v1")), "--json"]);
    // The wording of an export may improve, and is no part of the format.
    let lines = run.json_lines();
    let snapshots = lines.iter().filter(|line| line["path"].as_str().is_some_and(|path| path.ends_with(".cert")));
    assert_eq!(Vec::from_iter(snapshots.map(|line| &line["state"])), ["holds"; 10]);
}

#[test]
fn the_examples_hold() {
    holds(&examples());
}
