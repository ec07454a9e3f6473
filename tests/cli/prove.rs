//! `prove`, `convert`, `translate` and `show`, and the program as a whole.

use serde_json::json;

use crate::common::Sandbox;
use crate::{PETS, chain, partly_supported, pets};

#[test]
fn the_json_verdict_matches_the_status() {
    let dir = pets();
    let proved = json!({
        "query": "OldLady ⊑ CatOwner", "verdict": "proved", "engine": "connection",
        "steps": 7, "connections": 5, "skipped": 0,
    });
    assert_eq!(dir.alcert(&["prove", "yes.alc", "--json"]).exits(0).json(), proved);
    let refuted = dir.alcert(&["prove", "no.alc", "--json"]).exits(1).json();
    assert_eq!((&refuted["verdict"], &refuted["engine"]), (&json!("refuted"), &json!("decide")));
    let unknown = dir.alcert(&["prove", "no.alc", "--json", "--engine", "connection"]).exits(3).json();
    assert_eq!((&unknown["verdict"], &unknown["engine"]), (&json!("unknown"), &json!(null)));
    assert!(unknown["reason"].is_string());
}

#[test]
fn a_call_that_cannot_be_read_prints_no_result() {
    let dir = pets();
    dir.write("none.alc", PETS);
    dir.write("bad.alc", "A ⊑ B\nA ⊑\n");
    for (call, cause) in [
        (&["prove", "absent.alc"][..], "cannot read absent.alc"),
        (&["prove", "none.alc"], "there is no query"),
        (&["prove", "bad.alc"], "bad.alc:2:"),
        (&["prove", "yes.alc", "--query", "A ⊑ ("], "expected"),
        (&["prove", "yes.alc", "--timeout", "-1"], "number of seconds"),
        (&["prove", "yes.alc", "--timeout", "nan"], "number of seconds"),
        (&["prove", "yes.alc", "--memory", "500"], "with a unit"),
        (&["prove", "yes.alc", "--threads", "0"], "--threads"),
        (&["prove", "yes.alc", "--engine", "decide", "--connections", "m.ron"], "makes none"),
        (&["prove", "yes.alc", "-o", "-"], "cannot both write to standard output"),
        (&["certify", "-", "--claims", "-"], "only one input"),
        (&["convert", "yes.alc", "--from", "nanocop"], "--problem"),
    ] {
        assert_eq!(dir.alcert(&[call, &["--json"]].concat()).exits(2).warns(cause).stdout, "");
    }
}

#[test]
fn several_queries_share_one_certificate() {
    let queries = "? OldLady ⊑ CatOwner\n? Cat(tom)\n? CatOwner(ann)\n? New ⊑ Cat\n? hasPet(ann, tom)\n";
    let dir = Sandbox::with(&[("many.alc", &format!("{PETS}OldLady(ann)\n{queries}"))]);
    let answers = dir.alcert(&["prove", "many.alc", "-o", "c.ron", "--json"]).exits(1).json_lines();
    let verdicts = Vec::from_iter(answers.iter().map(|answer| answer["verdict"].as_str().unwrap()));
    assert_eq!(verdicts, ["proved", "refuted", "proved", "refuted", "refuted"]);
    assert_eq!(dir.alcert(&["check", "c.ron", "--ontology", "many.alc", "--json"]).exits(0).json()["claims"], 5);
    dir.alcert(&["check", "c.ron", "--query", "CatOwner(ann)"]).exits(0);
    dir.alcert(&["check", "c.ron", "--query", "Cat(tom)"]).exits(1).warns("countermodel");
    dir.alcert(&["prove", "many.alc", "--connections", "m.ron"]).exits(2).warns("takes one query");
}

#[test]
fn no_wins_over_unknown_and_unknown_over_yes() {
    let dir = Sandbox::with(&[("two.alc", "A ⊑ B\n? A ⊑ B\n? B ⊑ A\n")]);
    dir.alcert(&["prove", "two.alc", "--engine", "connection"])
        .exits(3)
        .prints("proved: A ⊑ B")
        .prints("unknown: B ⊑ A");
    dir.alcert(&["prove", "two.alc"]).exits(1);
}

#[test]
fn what_was_skipped_leaves_proofs_standing_and_countermodels_in_doubt() {
    let dir = Sandbox::with(&[("o.ofn", &partly_supported())]);
    let proved = dir.alcert(&["prove", "o.ofn", "-q", "A ⊑ B", "--json"]).exits(0).warns("1 BuiltInAtom");
    assert_eq!(proved.json()["skipped"], 1);
    dir.alcert(&["prove", "o.ofn", "-q", "B ⊑ A", "-o", "c.ron"]).exits(3).prints("unknown").warns("no certificate");
    assert_eq!(dir.files(), ["o.ofn"]);
    dir.alcert(&["prove", "o.ofn", "-q", "B ⊑ A", "--ignore-unsupported"]).exits(1).prints("supported axioms alone");
    dir.alcert(&["prove", "o.ofn", "-q", "A ⊑ B", "--list-skipped"]).exits(0).warns("o.ofn:6: DLSafeRule(");
}

#[test]
fn commands_join_in_a_pipeline() {
    let dir = pets();
    let line =
        "cat yes.alc | alcert prove - --connections - | alcert convert - -o - | alcert check - --ontology yes.alc";
    dir.shell(line).exits(0).prints("valid: 7 steps (borgida)").warns("proved: OldLady ⊑ CatOwner");
    dir.shell("alcert translate yes.alc --to alc | alcert prove - -o - | alcert export - --to text")
        .exits(0)
        .prints("⊢");
}

#[test]
fn convert_holds_a_proof_against_a_problem() {
    let dir = pets();
    dir.alcert(&["prove", "yes.alc", "--connections", "m.ron"]).exits(0);
    assert_eq!(dir.alcert(&["convert", "m.ron", "--problem", "yes.alc", "--json"]).exits(0).json()["connections"], 5);
    dir.alcert(&["convert", "m.ron", "--problem", "no.alc", "-o", "c.ron"]).exits(1).warns("does not prove");
    dir.alcert(&["convert", "yes.alc", "-o", "c.ron"]).exits(2);
    assert!(!dir.path("c.ron").exists());
}

#[test]
fn show_draws_what_a_query_has() {
    let dir = pets();
    for stage in ["matrix", "tree", "connections", "order"] {
        dir.alcert(&["show", "yes.alc", "--stage", stage]).exits(0).prints("⊨ OldLady ⊑ CatOwner");
        dir.alcert(&["show", "yes.alc", "--stage", stage, "--to", "latex", "--standalone"])
            .exits(0)
            .prints("\\documentclass");
    }
    dir.alcert(&["show", "no.alc", "--stage", "matrix"]).exits(0).prints("CatOwner");
    dir.alcert(&["show", "no.alc", "--stage", "connections"]).exits(1).warns("does not follow");
}

#[test]
fn a_long_explanation_is_cut_unless_all_is_asked_for() {
    let cases: String =
        (0..60).map(|link| format!("C{link} ⊑ ∃r.C{}\n∃r.D{} ⊑ D{link}\n", link + 1, link + 1)).collect();
    let dir = Sandbox::with(&[("o.alc", &format!("{cases}C60 ⊑ D60\n? C0 ⊑ D0\n"))]);
    let lines = |flags: &[&str]| dir.alcert(&[&["prove", "o.alc"], flags].concat()).exits(0).stdout.lines().count();
    assert!(lines(&[]) < lines(&["--all"]));
}

#[test]
fn the_encoding_follows_the_path_and_the_size() {
    let dir = pets();
    dir.write("long.alc", chain(2000) + "? C0 ⊑ C2000\n");
    for (file, output, flags, is_ron) in [
        ("yes.alc", "small", &[][..], true),
        ("yes.alc", "small.ron", &["--encoding", "compact"], false),
        ("long.alc", "large", &[], false),
        ("long.alc", "large.ron", &[], true),
    ] {
        dir.alcert(&[&["prove", file, "--engine", "decide", "--json", "-o", output], flags].concat()).exits(0);
        assert_eq!(dir.bytes(output).starts_with(b"//"), is_ron, "{output}");
        dir.alcert(&["check", output, "--ontology", file]).exits(0);
    }
    assert_eq!(alcert::decode("large", &dir.bytes("large")), alcert::decode("large.ron", &dir.bytes("large.ron")));
}

#[test]
fn ron_has_a_step_a_line_and_names_stay_in_their_comments() {
    let name = format!("'a\\u{{a}}*/ \" \\\\ \\u{{202e}}{}'", "x".repeat(5000));
    let dir = Sandbox::with(&[("o.alc", &format!("{name} ⊑ B ⊓ C\n? {name} ⊑ B\n? B ⊑ {name}\n"))]);
    dir.alcert(&["prove", "o.alc", "-o", "c.ron"]).exits(1);
    let steps = dir.alcert(&["check", "c.ron", "--ontology", "o.alc", "--json"]).exits(0).json()["steps"].clone();
    let ron = dir.read("c.ron");
    let rows = Vec::from_iter(ron.lines().filter(|line| line.contains("(rule: ")));
    assert_eq!(rows.len(), steps);
    assert!(rows.iter().all(|row| row.contains('⊢') && row.len() < 1000), "{rows:?}");
    assert!(!ron.contains('\u{202e}'));
}

#[test]
fn help_and_completions_name_the_commands() {
    let dir = Sandbox::new();
    dir.alcert(&["--help"]).exits(0).prints("Examples:").prints("Exit status:");
    dir.alcert(&["--version"]).exits(0).prints(env!("CARGO_PKG_VERSION"));
    dir.alcert(&[]).exits(2).warns("Usage: alcert");
    for shell in ["bash", "zsh", "fish"] {
        dir.alcert(&["completions", shell]).exits(0).prints("ignore-unsupported");
    }
    let complete =
        "eval \"$(alcert completions bash)\"; COMP_WORDS=(alcert cert) COMP_CWORD=1; _alcert alcert cert alcert";
    dir.shell(&format!("{complete}; echo $COMPREPLY")).exits(0).prints("certify");
}
