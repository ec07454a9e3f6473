//! `diff`, and each form of its report.

use serde_json::{Value, json};

use crate::certify::elements;
use crate::common::{Run, Sandbox};
use crate::{chain, owl, pigeons};

fn diff(old: &str, new: &str, flags: &[&str]) -> Run {
    Sandbox::with(&[("old", old), ("new", new)]).alcert(&[&["diff", "old", "new"], flags].concat())
}

/// The verdict, and the numbers lost, gained and newly unsatisfiable.
fn counts(answer: &Value) -> Value {
    json!([answer["verdict"], answer["lost"], answer["gained"], answer["newly_unsatisfiable"]])
}

#[test]
fn only_what_one_version_alone_entails_is_a_change() {
    for (old, new, status, expected) in [
        ("A ⊑ B\nB ⊑ C", "B ⊑ C\nA ⊑ B ⊓ C", 0, json!(["same", 0, 0, 0])),
        ("A ⊑ B\nB ⊑ C", "A ⊑ C\nB ⊑ C", 1, json!(["different", 1, 0, 0])),
        ("A ⊑ B\nB ⊑ C", "A ≡ B\nB ≡ C", 1, json!(["different", 0, 3, 0])),
        ("A ⊑ X\nX ⊑ B", "A ⊑ ⊤\nB ⊑ ⊤", 1, json!(["different", 1, 0, 0])),
        ("A ⊑ B", "A ⊑ B\nNew ⊑ A", 1, json!(["different", 0, 0, 0])),
        ("A ⊑ B", "A ⊑ B\nNew ⊑ ⊤", 0, json!(["same", 0, 0, 0])),
        ("A ⊑ B\nC ⊑ ⊤", "A ⊑ B\nB ⊑ ⊥\nC ⊑ ⊤", 1, json!(["different", 0, 0, 2])),
        ("A ⊑ ⊥\nB ⊑ ⊤", "A ⊑ B", 1, json!(["different", 0, 0, 0])),
        ("A ⊑ ⊤\nB ⊑ C", "⊤ ⊑ A\nB ⊑ C", 1, json!(["different", 0, 2, 0])),
        ("A ⊑ B", "A ⊑ B\nA(x)\nx : ¬B", 1, json!(["different", 0, 0, 2])),
        ("⊤ ⊑ ⊥", "A ⊑ B\nA(x)\nx : ¬B", 0, json!(["same", 0, 0, 0])),
        ("", "A ⊑ B", 1, json!(["different", 0, 0, 0])),
    ] {
        assert_eq!(counts(&diff(old, new, &["--json"]).exits(status).json()), expected, "{old:?} to {new:?}");
        diff(old, new, &["--all"]).exits(status).prints(expected[0].as_str().unwrap());
    }
}

#[test]
fn one_edit_that_moves_many_classes_is_one_finding() {
    let below: String = (0..200).map(|row| format!("L{row} ⊑ A\n")).collect();
    let (old, new) = (format!("{below}A ⊑ B\nC ⊑ D\nP ⊑ Q\n"), format!("{below}A ⊑ C\nC ⊑ D\nP ⊔ Q ⊔ B ⊑ ⊤\n"));
    let answer = diff(&old, &new, &["--json"]).json();
    assert_eq!(counts(&answer), json!(["different", 202, 402, 0]));
    let [moved, other] = &answer["edits"].as_array().unwrap()[..] else { panic!("{answer}") };
    assert_eq!(moved["removed"], json!([{"axiom": "A ⊑ B", "file": "old", "line": 201}]));
    assert_eq!(
        [&moved["added"][0]["axiom"], &moved["gained"][0]["claim"], &other["lost"][0]["claim"]],
        ["A ⊑ C", "A ⊑ C", "P ⊑ Q"]
    );
    assert_eq!((moved["lost"].as_array().unwrap().len(), &moved["indirect"]), (1, &json!(601)));
    assert_eq!(diff(&old, &new, &["--json", "--all"]).json()["edits"][0]["gained"].as_array().unwrap().len(), 402);
    diff(&old, &new, &[])
        .prints("- A ⊑ B  (old:201)\n+ A ⊑ C  (new:201)\n  lost: A ⊑ B\n  so also lost: L")
        .omits("L150");
    diff(&old, &new, &["--all"]).prints("so also gained: L150 ⊑ D").prints("Why A ⊑ B no longer holds:");
}

#[test]
fn an_axiom_that_is_only_reordered_or_repeated_is_no_edit() {
    let answer = diff("A ⊑ B ⊓ X\nA ⊑ B ⊓ X\nB ⊑ C", "A ⊑ X ⊓ B\nB ⊓ X ⊑ D\nB ⊑ C", &["--json"]).json();
    assert_eq!(answer["edits"][0]["added"], json!([{"axiom": "B ⊓ X ⊑ D", "file": "new", "line": 2}]));
}

#[test]
fn a_rewritten_axiom_is_shown_before_and_after_although_it_only_loses_or_only_gains() {
    let version = |n: u32| format!("Rich ≡ ≥{n} hasTopping.⊤\nRich ⊑ Dish ⊓ Food\nTrio ⊑ ≥3 hasTopping.Ham");
    let (three, four) = (version(3), version(4).replace("Dish ⊓ Food", "Food ⊓ Dish"));
    let line = |sign: char, n: u32, file: &str| format!("{sign} Rich ≡ ≥{n} hasTopping.⊤  ({file}:1)\n");
    diff(&three, &four, &[]).exits(1).prints(&(line('-', 3, "old") + &line('+', 4, "new") + "  lost: Trio ⊑ Rich"));
    diff(&four, &three, &[]).exits(1).prints(&(line('-', 4, "old") + &line('+', 3, "new") + "  gained: Trio ⊑ Rich"));
    diff(&three, &(four + "\nRich ⊑ ∃costs.⊤"), &[]).exits(1).omits("\n+ ");
}

#[test]
fn the_root_of_new_unsatisfiability_comes_first() {
    let old = "User ⊑ ∃uses.Root\nRoot ⊑ P\nRoot ⊑ Q\nX ⊑ Y\nY ⊑ Z";
    let new = "User ⊑ ∃uses.Root\nRoot ⊑ P\nRoot ⊑ Q\nX ⊔ Y ⊔ Z ⊑ ⊤\nP ⊓ Q ⊑ ⊥";
    diff(old, new, &[])
        .prints("edits\n\n+ P ⊓ Q ⊑ ⊥  (new:5)\n  newly unsatisfiable: Root\n  newly unsatisfiable: User\n");
}

#[test]
fn the_versions_may_be_in_any_two_syntaxes() {
    let functional = owl("SubClassOf(:A ObjectIntersectionOf(:B :C))\nAnnotationAssertion(rdfs:label :C \"cat\")");
    let manchester = "Prefix: : <http://example.org/#>\nOntology:\nClass: C\nClass: B\nClass: A SubClassOf: C and B\n";
    for other in [manchester, "A ⊑ cat ⊓ B", "A ⊑ C ⊓ B"] {
        diff(&functional, other, &[]).exits(0).omits("added");
        diff(other, &functional, &[]).exits(0).omits("added");
    }
    assert_eq!(counts(&diff(&functional, "A ⊑ B\ncat ⊑ B", &["--json"]).json()), json!(["different", 1, 1, 0]));
}

#[test]
fn a_change_that_a_skipped_axiom_could_undo_is_unknown() {
    let (both, import) = ("Declaration(Class(:A))\nDeclaration(Class(:B))", "Import(<http://example.org/absent>)");
    let (whole, partial) = (owl("SubClassOf(:A :B)"), owl(&format!("{import}\n{both}")));
    diff(&whole, &partial, &[]).exits(3).prints("perhaps lost: A ⊑ B").prints("newly skipped: new:5: Import(");
    diff(&whole, &partial, &["--ignore-unsupported"]).exits(1).prints("  lost: A ⊑ B");
    diff(&partial, &partial, &[]).exits(3).omits("newly skipped");
    diff(&owl(both), &owl(&format!("{import}\nSubClassOf(:A :B)")), &[]).exits(1).prints("  gained: A ⊑ B");
}

#[test]
fn a_limit_leaves_the_counts_open() {
    let answer = diff("Hard ⊑ ⊤", &pigeons(14), &["--json", "--timeout", "0.5"]).exits(3).json();
    assert_eq!(counts(&answer), json!(["unknown", null, null, null]));
}

#[test]
fn both_certificates_settle_each_change() {
    let dir = Sandbox::with(&[("old", "A ⊑ B\nB ⊑ C"), ("new", "A ⊑ C\nNew ⊑ A")]);
    dir.alcert(&["diff", "old", "new", "--old-certificate", "old.cert", "--new-certificate", "new.cert"]).exits(1);
    for (query, holds, fails) in [("A ⊑ B", "old", "new"), ("New ⊑ A", "new", "old")] {
        let check = |side: &str| dir.alcert(&["check", &format!("{side}.cert"), "--ontology", side, "--query", query]);
        check(holds).exits(0);
        check(fails).exits(1).warns("it has a countermodel");
    }
}

#[test]
fn a_comment_fits_and_says_what_it_left_out() {
    let long = "é".repeat(300);
    let axioms = |sup: &str| String::from_iter((0..150).map(|row| format!("A{long}{row} ⊑ {sup}\n")));
    let comment = diff(&axioms("B"), &axioms("C"), &["--markdown", "-"]).exits(1).stdout;
    assert!((50_000..=65_536).contains(&comment.len()), "{}", comment.len());
    assert!(comment.contains("Left out of this comment: ") && comment.contains(" more edits with "));
    let comment = diff(&chain(2), "C0 ⊑ C1\nC2 ⊑ ⊤", &["--markdown", "-"]).stdout;
    assert!(
        comment.contains("- lost: `C1 ⊑ C2`\n- so also lost: `C0 ⊑ C2`") && comment.contains("<details>"),
        "{comment}"
    );
    assert!(!comment.contains("Left out"));
}

#[test]
fn names_stay_text_in_a_comment_and_in_a_log() {
    let name = "'` ``` @you <img> ##[error]boom'";
    let dir = Sandbox::with(&[("old", "B ⊑ ⊤"), ("new", &format!("\n{name} ⊑ B"))]);
    let run = dir.alcert(&["diff", "old", "new", "--markdown", "c.md", "--github", "--junit", "r.xml"]).exits(1);
    run.prints("::error file=new,line=2,title=changed inferences::+ '").omits("##[");
    let comment = dir.read("c.md");
    let prose: String = comment.split("```").step_by(2).flat_map(|part| part.split('`').step_by(2)).collect();
    assert!(comment.contains("@you") && !prose.contains("@you") && !prose.contains("<img>"), "{comment}");
    assert_eq!(elements(&dir.read("r.xml")), ["testsuites", "testsuite", "testcase", "failure"]);
    let run = dir.alcert(&["diff", "old", "new", "--json"]).omits("##[");
    assert_eq!(run.json()["edits"][0]["gained"][0]["claim"], format!("{name} ⊑ B"));
}

#[test]
fn an_unreadable_version_reaches_every_report() {
    let dir = Sandbox::with(&[("old", "A ⊑ B"), ("new", "A ⊑ B\nB ⊑")]);
    let run = dir.alcert(&["diff", "old", "new", "--markdown", "c.md", "--github", "--junit", "r.xml"]).exits(2);
    run.prints("::error file=new,line=2,title=unreadable input::");
    assert!(dir.read("c.md").contains("new:2:"));
    assert_eq!(elements(&dir.read("r.xml")), ["testsuites", "testsuite", "testcase", "error"]);
}
