//! What coqc says of the exports, and of the proof that the calculus is sound.

use std::fs;

use alcert_exporters::Format::Coq;

use crate::common::{Run, Sandbox, corpus, repository, text};
use crate::samples::OLD_LADY;
use crate::script::script;
use crate::{cases, export};

fn coqc(name: &str, text: &str) -> Run {
    let file = format!("{name}.v");
    Sandbox::with(&[(&file, text)]).run("coqc", &[&file])
}

/// Compiles the text, and requires that its theorems assume nothing but the excluded middle.
#[track_caller]
pub fn assert_accepted(name: &str, text: &str) {
    let theorems: Vec<&str> =
        text.lines().filter_map(|line| line.strip_prefix("Theorem ")?.split(' ').next()).collect();
    let all: String = theorems.iter().map(|theorem| format!("let a := @{theorem} in ")).collect();
    let run =
        coqc(name, &format!("{text}Definition all_theorems := {all}tt.\nPrint Assumptions all_theorems.\n")).exits(0);
    let allowed = ["Closed under the global context\n", "Axioms:\nclassic : forall P : Prop, P \\/ ~ P\n"];
    assert!(!theorems.is_empty() && allowed.contains(&run.stdout.as_str()), "{run:?}");
}

#[test]
#[ignore = "needs coqc"]
fn every_case_is_accepted_and_assumes_only_classical_logic() {
    cases::all().iter().for_each(|(name, certificate)| assert_accepted(name, &export(certificate, Coq)));
}

#[test]
#[ignore = "needs coqc"]
fn a_user_can_apply_a_theorem() {
    let own = "
        Example own (D : Type) (d : D) (lady owner animal cat : D -> Prop) (pet : D -> D -> Prop)
          (first : forall x, (exists y, pet x y /\\ cat y) -> owner x)
          (second : forall x, lady x -> (exists y, pet x y /\\ animal y) /\\ (forall y, pet x y -> cat y)) :
          lady d -> owner d.
        Proof. apply (claim_1 D cat owner lady animal pet); [exact (inhabits d) | exact first | exact second]. Qed.";
    coqc("Apply", &(export(&script(OLD_LADY), Coq) + own)).exits(0);
}

#[test]
#[ignore = "needs coqc"]
fn a_theorem_that_lost_an_axiom_is_rejected() {
    for text in cases::without_an_axiom(&export(&script(OLD_LADY), Coq)) {
        coqc("Lost", &text).exits(1).warns("has type \"True\"");
    }
}

#[test]
#[ignore = "needs coqc"]
fn a_countermodel_that_was_changed_is_rejected() {
    for text in cases::with_a_wrong_table(&export(&script(cases::COUNTERMODEL), Coq)) {
        coqc("Changed", &text).exits(1).warns("Unable to unify");
    }
}

#[test]
#[ignore = "needs coqc"]
fn the_calculus_is_sound() {
    let sandbox = Sandbox::new();
    for file in ["Calculus.v", "Soundness.v", "Examples.v"] {
        sandbox.write(file, fs::read(repository("checker/coq").join(file)).unwrap());
        let run = sandbox.run("coqc", &["-Q", ".", "Alcert", file]).exits(0);
        let assumed: Vec<&str> = run.stdout.lines().filter(|line| line.contains(" : ")).collect();
        assert!(assumed.iter().all(|line| line.contains("classic : forall P : Prop")), "{run:?}");
        assert_eq!(assumed.is_empty(), file == "Calculus.v", "{run:?}");
    }
}

#[test]
#[ignore = "needs coqc and the corpus"]
fn the_classification_of_pizza_is_accepted() {
    let sandbox = Sandbox::new();
    sandbox.alcert(&["certify", text(&corpus("onto/pizza/roles.ofn")), "-o", "pizza.cert"]).exits(0);
    let run = sandbox.alcert(&["export", "pizza.cert", "--to", "coq"]).exits(0);
    assert_accepted("Pizza", &run.prints("Theorem axioms_are_consistent").prints("No theorem here says so").stdout);
}
