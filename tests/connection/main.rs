//! The connection engine, `convert` and `show`, through the program.

#[path = "../common/mod.rs"]
pub mod common;
mod show;

use std::path::PathBuf;

use common::{Sandbox, corpus, files_in, repository, text};

const PIZZA: [&str; 3] = ["Margherita ⊑ CheeseyPizza", "Margherita ⊑ VegetarianPizza", "CheeseyVegetableTopping ⊑ ⊥"];

/// Small problems whose queries follow.
fn problems() -> Vec<PathBuf> {
    files_in(&repository("tests/nanocop"), "alc")
}

fn problem(name: &str) -> String {
    text(&repository(&format!("tests/nanocop/{name}.alc"))).to_owned()
}

/// The paper's example as the manual has it: with a derivation, and as a set of connections.
fn example(number: usize) -> String {
    let manual = std::fs::read_to_string(repository("docs/connection-proofs.md")).unwrap();
    let block = |number: usize| manual.split("```ron\n").nth(number + 1).unwrap().split("```").next().unwrap();
    let (first, problem) = block(0).split_at(block(0).find("    problem:").unwrap());
    [
        if number == 0 { first } else { &first[..first.find("    derivations:").unwrap()] },
        ["", block(1)][number],
        problem,
    ]
    .concat()
}

#[test]
fn a_written_connection_proof_converts_to_the_certificate_that_prove_wrote() {
    let sandbox = Sandbox::new();
    for file in problems() {
        let prove = ["prove", text(&file), "--engine", "connection", "--connections", "m.ron", "-o", "a.ron", "--json"];
        assert_eq!(sandbox.alcert(&prove).exits(0).json()["engine"], "connection");
        sandbox.alcert(&["convert", "m.ron", "--problem", text(&file), "-o", "b.ron"]).exits(0);
        assert_eq!(sandbox.read("a.ron"), sandbox.read("b.ron"));
    }
}

#[test]
fn a_missing_connection_is_a_no_and_writes_nothing() {
    let sandbox = Sandbox::new();
    let file = example(1);
    sandbox.write("m.ron", String::from_iter(file.split_inclusive('\n').filter(|line| !line.contains("(at: 4,"))));
    sandbox.alcert(&["convert", "m.ron", "-o", "proof.ron"]).exits(1).warns("a4 hasPet(a, a10)⁰");
    sandbox.write("m.ron", example(0).replace("(at: 3), ", ""));
    sandbox.alcert(&["convert", "m.ron", "-o", "proof.ron"]).exits(1).warns("a5 Cat(a3)⁰");
    assert_eq!(sandbox.files(), ["m.ron"]);
}

#[test]
fn the_connection_engine_never_refutes() {
    let sandbox = Sandbox::with(&[("no.alc", "A ⊑ ∃r.A\n? A ⊑ ∃r.B")]);
    assert_eq!(
        sandbox.alcert(&["prove", "no.alc", "--engine", "connection", "--json"]).exits(3).json()["verdict"],
        "unknown"
    );
}

#[test]
fn a_connection_proof_of_version_1_still_converts() {
    let (sandbox, frozen) = (Sandbox::new(), repository("tests/frozen/connection-proof-v1.ron"));
    sandbox.alcert(&["convert", text(&frozen), "-o", "proof.ron"]).exits(0);
    let checked = sandbox.alcert(&["check", "proof.ron", "--json"]).exits(0).json();
    assert_eq!(checked["calculus"], serde_json::json!(["borgida", "assertions", "roles"]));
}

#[test]
fn a_connection_proof_of_version_2_still_converts() {
    let (sandbox, frozen) = (Sandbox::new(), repository("tests/frozen/connection-proof-v2.ron"));
    let sample = std::fs::read_to_string(&frozen).unwrap();
    for line in ["Connection(", "Constant(", "Clause(", "Witness(", "Edge(", "Chain(", "Parent(", "Up(", "leaves:"] {
        assert!(sample.contains(line), "the sample has no {line}");
    }
    assert_eq!(
        sandbox.alcert(&["convert", text(&frozen), "-o", "proof.ron", "--json"]).exits(0).json()["connections"],
        15
    );
    let checked = sandbox.alcert(&["check", "proof.ron", "--json"]).exits(0).json();
    let calculus = ["borgida", "assertions", "roles", "inverses", "counting", "nominals"];
    assert_eq!(checked["calculus"], serde_json::json!(calculus));
}

#[test]
fn a_connection_that_is_listed_again_counts_once() {
    let row = "(from: (at: 18), to: (at: 6, copy: 0)),";
    let file = example(1).replace(row, &format!("{row}{row}(from: (at: 6, copy: 0), to: (at: 18)),"));
    assert_ne!(file, example(1));
    let run = Sandbox::with(&[("m.ron", &file)]).alcert(&["convert", "m.ron", "--json"]).exits(0);
    assert_eq!(run.json()["connections"], 5);
}

#[test]
fn a_limit_while_converting_is_unknown_and_not_invalid() {
    // Each concept is twice the one before, so the formula tree would have 2³¹ positions.
    let concepts = String::from_iter((0..30).map(|row| format!("And({row}, {row}),")));
    let vocabulary = format!(r#"(classes: [(id: "A")], roles: [], individuals: [], concepts: [Class(0), {concepts}])"#);
    let problem = format!("(query: Sub(30, 0), axioms: [], vocabulary: {vocabulary})");
    let file = format!("(version: 2, derivations: [(lines: [])], problem: {problem})");
    let answer = Sandbox::with(&[("m.ron", &file)]).alcert(&["convert", "m.ron", "--json"]).exits(3).json();
    assert_eq!((&answer["verdict"], answer.get("valid")), (&"unknown".into(), None));
    assert!(answer["reason"].as_str().unwrap().contains("positions"));
}

#[test]
#[ignore = "needs the corpus"]
fn what_published_ontologies_infer_is_proved_by_connections() {
    let sandbox = Sandbox::new();
    for (name, query, rules) in
        [("pizza", "American ⊑ InterestingPizza", "counting"), ("wine", "Sancerre ⊑ SauvignonBlanc", "counting")]
    {
        let file = corpus(&format!("onto/{name}/original.rdf"));
        let run = sandbox.alcert(&["prove", text(&file), "-q", query, "--connections", "m.ron", "--json"]).exits(0);
        assert_eq!(run.json()["engine"], "connection", "{query}");
        sandbox.alcert(&["convert", "m.ron", "--problem", text(&file), "-q", query, "-o", "proof.ron"]).exits(0);
        sandbox
            .alcert(&["check", "proof.ron", "--ontology", text(&file), "-q", query, "--json"])
            .exits(0)
            .prints(rules);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_connection_engine_proves_each_family_of_lwb_problems() {
    let sandbox = Sandbox::new();
    for family in ["branch", "d4", "dum", "grz", "lin", "path", "ph", "poly", "t4p"] {
        let file = corpus(&format!("lwb/k_{family}_p.{}.ofn", if family == "ph" { "05" } else { "14" }));
        sandbox.alcert(&["prove", text(&file), "-q", "⊤ ⊑ Goal", "--engine", "connection", "--json"]).exits(0);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_connection_engine_proves_queries_on_the_published_pizza_ontology() {
    let (sandbox, pizza) = (Sandbox::new(), corpus("onto/pizza/original.rdf"));
    for query in PIZZA {
        sandbox.alcert(&["prove", text(&pizza), "-q", query, "--engine", "connection", "-o", "proof.ron"]).exits(0);
        let checked = sandbox.alcert(&["check", "proof.ron", "--ontology", text(&pizza), "-q", query, "--json"]);
        assert_eq!(checked.exits(0).json()["calculus"], serde_json::json!(["borgida"]));
    }
}

#[test]
fn the_examples_in_the_manual_convert() {
    for example in [example(0), example(1), example(1).replace("version: 2", "version: 1")] {
        let answer = Sandbox::with(&[("m.ron", &example)]).alcert(&["convert", "m.ron", "--json"]).exits(0).json();
        assert_eq!((&answer["connections"], &answer["steps"]), (&5.into(), &7.into()));
    }
}
