//! The figures of `show`: their content on the paper's example, their snapshots, and whether they fit the page.

use crate::common::{Run, Sandbox, corpus, repository, text};
use crate::{PIZZA, problem, problems};

const STAGES: [&str; 4] = ["matrix", "tree", "connections", "order"];

/// Counting, a nominal, an inverse and a data range, with an axiom that the query does not need.
const LEAVES: &str = "\
P ⊑ ∃r.{o} ⊓ ∃r.¬{o}
{o} ⊑ ∀r⁻.(age some xsd:integer[>= 21])
Unused ⊑ ∃r.Self
? P ⊑ ≥2 r.⊤ ⊓ age some xsd:integer[>= 18]";

/// Names that mean something to LaTeX or to a terminal, and one that is longer than a line.
fn awkward() -> String {
    let (class, role, long) = (r"'\\end{document}%_^~$&#'", r"'Ωμέγα 猫\u{1b}[31m'", "W".repeat(120));
    format!("a : ∀{role}.{class}\n{role}(a, {long})\n{class} ⊑ a7 ⊔ ⊥\n? {long} : a7")
}

fn show(file: &str, stage: &str, flags: &[&str]) -> Run {
    Sandbox::with(&[("awkward.alc", &awkward()), ("leaves.alc", LEAVES)])
        .alcert(&[&["show", file, "--stage", stage], flags].concat())
}

#[test]
fn the_example_has_the_papers_table() {
    let run = show(&problem("old-lady"), "connections", &[]).exits(0);
    let words = run.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for row in [
        "1 CatOwner(a2)¹ a6, a2/a a0 ◁ a16 ◁ a1 ◁ a2 CatOwner(a)⁰ a18",
        "2 Cat(a3)⁰ a5, Cat(a13)¹ a15 a13/a10, a3/a10 a10 ⊏ a3, a10 ⊏ a13 a7 ◁ a9",
        "3 hasPet(a7, a13)⁰ a14, a13/a10 a10 hasPet(a7, a10)¹ a11",
        "4 OldLady(a7)⁰ a8, a7/a OldLady(a)¹ a17",
        "5 hasPet(a2, a3)⁰ a4, a3/a10 a2/a hasPet(a7, a10)¹ a11",
        "σ_Final = a2/a, a13/a10, a3/a10, a7/a",
        "a0 ◁ a16 ◁ a1 ◁ a2 ◁ a7 ◁ a9 ◁ a10",
    ] {
        assert!(words.contains(row), "{row} is not in\n{}", run.stdout);
    }
}

#[test]
fn each_stage_is_stable() {
    let files =
        ["old-lady", "axiom-twice", "roles-chain-abox", "equivalence-with-witnesses"].map(|name| (name, problem(name)));
    for (name, file) in
        files.into_iter().chain([("awkward-names", "awkward.alc".into()), ("leaves", "leaves.alc".into())])
    {
        for form in ["text", "latex"]
            .into_iter()
            .filter(|&form| form == "text" || ["old-lady", "awkward-names", "leaves"].contains(&name))
        {
            let figures = STAGES.map(|stage| show(&file, stage, &["--to", form]).exits(0).omits("\u{1b}").stdout);
            let folder = repository(&format!("snapshots/show-{form}"));
            insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(name, figures.join("\n"));
            });
        }
    }
}

#[test]
fn every_problem_has_every_stage() {
    for (file, stage) in problems().iter().flat_map(|file| STAGES.map(|stage| (file, stage))) {
        show(text(file), stage, &[]).exits(0).prints(if stage == "matrix" { "‹1" } else { "a0" });
    }
}

#[test]
fn a_query_that_does_not_follow_has_a_matrix_and_a_tree_but_no_connections() {
    let (file, query) = (problem("old-lady"), ["-q", "Cat ⊑ OldLady"]);
    show(&file, "matrix", &query).exits(0).prints("[OldLady(a)⁰ a18]").omits("‹").warns("does not follow");
    show(&file, "tree", &query).exits(0).prints("a17 Cat(a)¹");
    show(&file, "connections", &query).exits(1).warns("does not follow");
    show(&file, "order", &query).exits(1).warns("does not follow");
}

#[test]
fn the_given_leaves_are_drawn_after_all_the_axioms() {
    show("leaves.alc", "matrix", &[]).exits(0).prints("Unused").prints("≥2 r.⊤    (a given leaf)");
    show("leaves.alc", "tree", &["--to", "latex"]).exits(0).prints("Given leaves: ");
    let query = ["-q", "≥3 r.P ⊑ ≥2 r.P"];
    show("leaves.alc", "order", &query).exits(3).warns("the decision engine proves it");
    show("leaves.alc", "tree", &query).exits(0).prints("⟨≥3 r.P⟩(a)¹");
}

#[test]
fn a_large_ontology_is_cut_down_to_what_the_query_needs() {
    let sandbox = Sandbox::with(&[("chain.alc", &String::from_iter((0..9).map(|i| format!("A{i} ⊑ A{}\n", i + 1))))]);
    let arguments = ["show", "chain.alc", "-q", "A2 ⊑ A4", "--stage", "matrix", "--all-axioms"];
    sandbox.alcert(&arguments[..6]).exits(0).prints("A3").omits("A8");
    sandbox.alcert(&arguments).exits(0).prints("A8");
}

#[test]
fn what_cannot_fit_is_refused() {
    let wide = Vec::from_iter((0..300).map(|i| format!("B{i}"))).join(" ⊓ ");
    let long = String::from_iter((0..1500).map(|i| format!("A{i} ⊑ A{}\n", i + 1)));
    let sandbox =
        Sandbox::with(&[("wide.alc", &format!("A ⊑ {wide}\n? A ⊑ B7")), ("long.alc", &(long + "? A0 ⊑ A1500"))]);
    for form in ["text", "latex"] {
        sandbox
            .alcert(&["show", "wide.alc", "--stage", "matrix", "--to", form])
            .exits(2)
            .warns("too large for a figure");
        sandbox
            .alcert(&["show", "long.alc", "--stage", "order", "--to", form])
            .exits(2)
            .warns("too large for a figure");
    }
}

fn assert_compiles(document: &str) {
    let sandbox = Sandbox::with(&[("figure.tex", document)]);
    let run = sandbox.run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "figure.tex"]).exits(0);
    let log = String::from_utf8_lossy(&sandbox.bytes("figure.log")).into_owned();
    let complaints =
        log.lines().filter(|line| ["Overfull", "Warning", "Missing character"].iter().any(|word| line.contains(word)));
    assert_eq!(Vec::from_iter(complaints), [""; 0], "{}", run.stdout);
}

/// Sets every stage of each file, with its flags, as a fragment in one `article`.
fn assert_fit(calls: &[(String, Vec<&str>)], width: &str) {
    let mut body = String::new();
    for ((file, flags), stage) in calls.iter().flat_map(|call| STAGES.map(|stage| (call, stage))) {
        body += &show(file, stage, &[&["--to", "latex", "--width", width], &flags[..]].concat()).exits(0).stdout;
    }
    let preamble = format!("\\documentclass{{article}}\\usepackage{{tikz}}\\textwidth={width}\\raggedbottom");
    assert_compiles(&format!("{preamble}\n\\begin{{document}}\n{body}\\end{{document}}\n"));
}

#[test]
#[ignore = "needs pdflatex"]
fn figures_fit_a_page_and_a_column() {
    for stage in STAGES {
        assert_compiles(&show("awkward.alc", stage, &["--to", "latex", "--standalone"]).exits(0).stdout);
    }
    assert_fit(&[("leaves.alc".to_owned(), Vec::new())], "345pt");
    assert_fit(&Vec::from_iter(problems().iter().step_by(2).map(|file| (text(file).to_owned(), Vec::new()))), "345pt");
    assert_fit(
        &[problem("old-lady"), problem("roles-chain-abox"), "awkward.alc".to_owned()].map(|file| (file, Vec::new())),
        "240pt",
    );
}

#[test]
#[ignore = "needs pdflatex and the corpus"]
fn figures_of_real_ontologies_fit_a_page() {
    let call = |file: &str, query| (text(&corpus(file)).to_owned(), vec!["-q", query]);
    let mut calls = Vec::from(PIZZA.map(|query| call("onto/pizza/original.rdf", query)));
    calls.push(call("onto/pizza/original.rdf", "American ⊑ InterestingPizza"));
    calls.push(call("onto/wine/original.rdf", "Riesling ⊑ WhiteWine"));
    calls.push(call("onto/galen/roles.ofn", "ApicalWall ⊑ WallOfHollowBodyPart"));
    assert_fit(&calls, "345pt");
}
