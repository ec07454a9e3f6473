//! The whole pipeline on a published ontology.

use crate::common::{Sandbox, corpus, text};
use crate::{coq, lean};

#[test]
#[ignore = "needs coqc, Lean 4, pdflatex and the corpus"]
fn margherita_is_proved_by_connections_converted_checked_and_exported() {
    let (dir, pizza, query) = (Sandbox::new(), corpus("onto/pizza/original.rdf"), "Margherita ⊑ VegetarianPizza");
    let prove = ["prove", text(&pizza), "-q", query, "--engine", "connection", "--connections", "matrix.ron", "--json"];
    assert_eq!(dir.alcert(&prove).exits(0).json()["engine"], "connection");
    dir.alcert(&["convert", "matrix.ron", "--problem", text(&pizza), "-q", query, "-o", "proof.ron"]).exits(0);
    dir.alcert(&["check", "proof.ron", "--ontology", text(&pizza), "-q", query]).exits(0).prints(query);
    let export = |to: &str| dir.alcert(&["export", "proof.ron", "--to", to, "--standalone"]).exits(0).stdout;
    coq::assert_accepted("Margherita", &export("coq"));
    lean::assert_accepted(&export("lean"));
    for package in ["bussproofs", "ebproof"] {
        dir.write("proof.tex", export(package));
        dir.run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "proof.tex"])
            .exits(0)
            .prints("Output written on proof.pdf")
            .omits("Overfull");
    }
}

#[test]
#[ignore = "needs coqc, Lean 4 and the corpus"]
fn the_whole_classification_is_accepted_with_its_completeness() {
    let dir = Sandbox::new();
    dir.alcert(&["certify", text(&corpus("onto/pizza/original.rdf")), "-o", "pizza.cert"]).exits(0);
    let export =
        |to| dir.alcert(&["export", "pizza.cert", "--to", to]).exits(0).prints("hierarchy_is_complete :").stdout;
    coq::assert_accepted("Pizza", &export("coq"));
    lean::assert_accepted(&export("lean"));
}
