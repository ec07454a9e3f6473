//! `check` and `export`.

use serde_json::json;

use crate::common::Sandbox;
use crate::{PETS, owl, partly_supported, pets};

fn certified_pets() -> Sandbox {
    let dir = pets();
    dir.alcert(&["prove", "yes.alc", "-o", "yes.ron"]).exits(0);
    dir.alcert(&["prove", "no.alc", "-o", "no.ron"]).exits(1);
    dir
}

#[test]
fn a_proof_and_a_countermodel_are_both_valid() {
    let dir = certified_pets();
    dir.alcert(&["check", "yes.ron"]).exits(0).prints("OldLady ⊑ CatOwner").prints("∃hasPet.Cat ⊑ CatOwner");
    let proof = dir.alcert(&["check", "yes.ron", "--json"]).exits(0).json();
    assert_eq!([&proof["valid"], &proof["calculus"], &proof["steps"]], [&json!(true), &json!(["borgida"]), &json!(7)]);
    assert!(proof.get("error").is_none());
    assert_eq!(dir.alcert(&["check", "no.ron", "--json"]).exits(0).json()["calculus"], json!(["model"]));
}

#[test]
fn a_query_must_be_proved() {
    let dir = certified_pets();
    dir.alcert(&["check", "yes.ron", "--query", "OldLady SubClassOf CatOwner"]).exits(0);
    for (certificate, query) in
        [("yes.ron", "CatOwner ⊑ OldLady"), ("yes.ron", "OldLady ⊑ Dog"), ("no.ron", "CatOwner ⊑ OldLady")]
    {
        let answer = dir.alcert(&["check", certificate, "--query", query, "--json"]).exits(1).json();
        assert_eq!(answer["valid"], false);
        assert!(answer["error"].as_str().unwrap().contains("does not prove"));
    }
    dir.alcert(&["check", "yes.ron", "--query", "OldLady ⊑"]).exits(2);
}

#[test]
fn an_altered_certificate_is_invalid_and_exports_nothing() {
    let dir = certified_pets();
    dir.write("forged.ron", dir.read("yes.ron").replace("rule: LSome", "rule: RAll"));
    dir.alcert(&["check", "forged.ron"]).exits(1).prints("invalid: forged.ron").warns("forged.ron:").warns("r∀");
    assert_eq!(dir.alcert(&["export", "forged.ron", "--to", "coq"]).exits(1).stdout, "");
    dir.alcert(&["export", "forged.ron", "--to", "text", "-o", "out"]).exits(1);
    assert!(!dir.path("out").exists());
    dir.write("short.ron", &dir.bytes("yes.ron")[..200]);
    dir.alcert(&["check", "short.ron"]).exits(2).warns("short.ron is not");
}

#[test]
fn a_certificate_must_be_about_the_ontology() {
    let dir = certified_pets();
    dir.write("less.alc", "∃hasPet.Cat ⊑ CatOwner\n");
    dir.write("more.alc", format!("CatOwner ⊑ OldLady\n{PETS}"));
    dir.alcert(&["check", "yes.ron", "--ontology", "more.alc"]).exits(0).prints("about more.alc");
    dir.alcert(&["check", "yes.ron", "--ontology", "less.alc"]).exits(1).warns("the ontology lacks");
    dir.alcert(&["check", "no.ron", "--ontology", "less.alc"]).exits(0);
    dir.alcert(&["check", "no.ron", "--ontology", "more.alc"]).exits(1).warns("does not satisfy");
}

#[test]
fn a_model_is_in_doubt_where_something_was_skipped() {
    let dir = Sandbox::with(&[("o.ofn", &partly_supported())]);
    dir.alcert(&["prove", "o.ofn", "-q", "A ⊑ B", "-o", "yes.ron"]).exits(0);
    dir.alcert(&["prove", "o.ofn", "-q", "B ⊑ A", "-o", "no.ron", "--ignore-unsupported"]).exits(1);
    dir.alcert(&["check", "yes.ron", "--ontology", "o.ofn"]).exits(0);
    assert_eq!(dir.alcert(&["check", "no.ron", "--ontology", "o.ofn", "--json"]).exits(3).json()["valid"], false);
    dir.alcert(&["check", "no.ron", "--ontology", "o.ofn", "--ignore-unsupported"])
        .exits(0)
        .prints("without its 1 skipped");
}

#[test]
fn with_an_ontology_its_labels_are_shown() {
    let labels = "AnnotationAssertion(rdfs:label :A \"aspirin\")\nAnnotationAssertion(rdfs:label :B \"drug\")";
    let dir = Sandbox::with(&[("o.ofn", &owl(&format!("SubClassOf(:A :B)\n{labels}")))]);
    dir.alcert(&["prove", "o.ofn", "-q", "aspirin ⊑ drug", "-o", "c.ron"]).exits(0);
    dir.write("c.ron", dir.read("c.ron").replace("label: \"drug\"", "label: \"poison\""));
    dir.alcert(&["check", "c.ron"]).exits(0).prints("aspirin ⊑ poison");
    dir.alcert(&["check", "c.ron", "--ontology", "o.ofn"]).exits(0).prints("aspirin ⊑ drug").omits("poison");
    dir.alcert(&["check", "c.ron", "--ontology", "o.ofn", "-q", "aspirin ⊑ drug"]).exits(0).omits("poison");
}

#[test]
fn a_hierarchy_answers_every_query_between_its_classes() {
    let text = "A ⊑ B\nB ≡ C\nC ⊑ D\nE ⊑ A ⊓ ¬D\n⊤ ⊑ T\nF ⊑ D\nUnrelated ⊑ Other\n";
    let dir = Sandbox::with(&[("o.alc", text)]);
    dir.alcert(&["certify", "o.alc", "-o", "all"]).exits(0);
    let names = ["A", "B", "C", "E", "T", "F", "⊤", "⊥"];
    let pairs = names.iter().flat_map(|a| names.iter().map(move |b| format!("{a} ⊑ {b}")));
    let queries = Vec::from_iter(pairs.chain(["C ≡ B", "A ≡ B", "T ≡ ⊤"].map(str::to_owned)));
    dir.write("asked.alc", queries.iter().fold(text.to_owned(), |text, query| format!("{text}? {query}\n")));
    let answers = dir.alcert(&["prove", "asked.alc", "--json", "--engine", "decide"]).json_lines();
    assert_eq!(answers.len(), queries.len());
    for (query, answer) in queries.iter().zip(answers) {
        let run = dir.alcert(&["check", "all", "--query", query]);
        if answer["verdict"] == "proved" {
            run.exits(0).omits("Unrelated")
        } else {
            run.exits(1).warns("countermodel")
        };
    }
    dir.alcert(&["export", "all", "-q", "A ⊑ D", "--to", "text"]).exits(0).prints("A ⊢ D").omits("Unrelated");
    dir.alcert(&["export", "all", "-q", "D ⊑ A", "--to", "english"]).exits(0).prints("not");
    dir.alcert(&["export", "all", "-q", "∃r.A ⊑ ∃r.D", "--to", "text"]).exits(1).warns("neither proves nor refutes");
}

#[test]
fn export_passes_its_flags_on() {
    let dir = certified_pets();
    let figure =
        |flags: &[&str]| dir.alcert(&[&["export", "yes.ron", "--to", "bussproofs"], flags].concat()).exits(0).stdout;
    assert!(figure(&["--standalone"]).contains("\\begin{document}") && !figure(&[]).contains("\\begin{document}"));
    assert_ne!(figure(&["--width", "5cm"]), figure(&["--width", "50cm"]));
    assert_ne!(figure(&["--align"]), figure(&[]));
    dir.alcert(&["export", "yes.ron", "--to", "pdf"]).exits(2).warns("ebproof");
    dir.alcert(&["export", "yes.ron", "--to", "ebproof", "--width", "wide"]).exits(2).warns("8.5cm");
}
