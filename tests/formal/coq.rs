//! What coqc says of the exports, and of the proof that the calculus is sound.

use alcert_exporters::Format::Coq;

use crate::altered::{self, Altered};
use crate::common::{Run, Sandbox};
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
fn every_altered_export_is_rejected() {
    for Altered { name, text, in_coq, .. } in altered::all(Coq) {
        coqc(name, &text).exits(1).warns(in_coq);
    }
}
