//! Each limit ends in unknown, with the reason.

use std::process::Stdio;

use crate::common::Sandbox;
use crate::{chain, pigeons};

#[test]
fn a_hard_query_does_not_starve_the_others() {
    let dir = Sandbox::with(&[("o.alc", &(pigeons(14) + "A ⊑ B\n? Hard ⊑ ⊥\n? A ⊑ B\n"))]);
    let run = dir.alcert(&["prove", "o.alc", "--timeout", "3", "--json", "-o", "c.ron"]).exits(3);
    let [hard, easy] = &run.json_lines()[..] else { panic!("{run:?}") };
    assert_eq!(
        [&hard["verdict"], &hard["reason"], &easy["verdict"]],
        ["unknown", "the time limit was reached", "proved"]
    );
    assert_eq!(run.stderr, "", "progress is for terminals");
    dir.alcert(&["check", "c.ron", "--query", "A ⊑ B"]).exits(0);
}

#[test]
fn the_time_limit_covers_reading() {
    let dir = Sandbox::new();
    for (call, says) in [
        (&["prove", "-", "--json"][..], "\"verdict\":\"unknown\""),
        (&["certify", "-", "--json"], "\"verdict\":\"unknown\""),
        (&["convert", "-", "--json"], "\"verdict\":\"unknown\""),
        (&["check", "-", "--json"], "\"valid\":false"),
        (&["export", "-", "--to", "text"], ""),
        (&["translate", "-", "--to", "alc"], ""),
        (&["show", "-", "--stage", "tree"], ""),
    ] {
        // The input never ends, since this end of its pipe stays open.
        let (reader, _writer) = std::io::pipe().unwrap();
        let output =
            dir.command("alcert").args(call).args(["--timeout", "0.05"]).stdin(Stdio::from(reader)).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(3), "{call:?}");
        assert!(
            stdout.contains(says) && (stdout.clone() + &stderr).contains("time limit"),
            "{call:?}: {stdout}{stderr}"
        );
    }
}

#[test]
fn the_memory_limit_ends_in_unknown() {
    let dir = Sandbox::with(&[("o.alc", &(pigeons(14) + "? Hard ⊑ ⊥\n"))]);
    dir.alcert(&["prove", "o.alc", "--memory", "1M"])
        .exits(3)
        .prints("unknown: ")
        .prints("the memory limit was reached");
    dir.alcert(&["certify", "o.alc", "--memory", "1M"]).exits(3).prints("the memory limit was reached");
}

#[test]
fn a_classification_that_is_cut_short_has_no_counts_and_no_hierarchy() {
    let dir = Sandbox::with(&[("o.alc", &pigeons(14))]);
    let answer =
        dir.alcert(&["certify", "o.alc", "--timeout", "0.5", "--json", "--hierarchy", "h.ofn"]).exits(3).json();
    assert!(answer["subsumptions"].is_null() && answer["complete"] == false, "{answer}");
    assert_eq!(dir.files(), ["o.alc"]);
}

#[test]
fn a_huge_limit_is_no_limit() {
    let dir = Sandbox::with(&[("o.alc", "A ⊑ B\n? A ⊑ B\n")]);
    for seconds in ["1e18", "1e300", "inf"] {
        dir.alcert(&["prove", "o.alc", "--timeout", seconds, "--memory", "999999999TiB"]).exits(0);
    }
}

#[test]
fn the_bytes_are_the_same_on_any_number_of_threads() {
    let definitions: String = (0..300).map(|row| format!("D{row} ≡ ∃r.C{row} ⊔ E{}\n", row % 7)).collect();
    let dir = Sandbox::with(&[("o.alc", &(chain(300) + &definitions))]);
    let run = |threads| (dir.alcert(&["certify", "o.alc", "-j", threads, "-o", "c"]).exits(0).stdout, dir.bytes("c"));
    assert!(run("1") == run("2") && run("1") == run("7"));
}

#[test]
fn a_limit_or_ctrl_c_reports_what_was_settled_and_names_the_rest() {
    let dir = Sandbox::with(&[("o.alc", &format!("A ⊑ B\n{}Y ⊑ Z\n", pigeons(14)))]);
    // On a busy machine the first tries may end before the search has begun.
    let outcomes = [
        "alcert certify o.alc --json --timeout SECONDS",
        "alcert certify o.alc --json & sleep SECONDS; kill -INT $!; wait $!",
    ]
    .map(|line| {
        let runs =
            ["1", "4", "16"].into_iter().map(|seconds| dir.shell(&line.replace("SECONDS", seconds)).exits(3).json());
        runs.into_iter().find(|answer| answer["proved"] != 0).expect("something is settled")
    });
    for (answer, reason) in outcomes.iter().zip(["the time limit was reached", "the run was interrupted"]) {
        assert_eq!(answer["summary"], format!("unknown: {reason}"));
        let unsettled = answer["unsettled"].as_array().unwrap();
        assert!(unsettled.contains(&"Hard".into()) && !unsettled.contains(&"A".into()), "{answer}");
    }
}
