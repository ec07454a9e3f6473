//! What Lean says of the exports. Lean is slow to start, so one file holds them all, each in a namespace.

use std::process::Command;

use alcert_exporters::Format::Lean;

use crate::common::{Run, Sandbox, repository, text};
use crate::samples::OLD_LADY;
use crate::script::script;
use crate::{cases, export};

/// Checks a file with the `lean` on `PATH`, or else with `.ci/lean-wasm`. Both print a JSON object for each message.
fn lean(file: &str) -> Run {
    let sandbox = Sandbox::with(&[("All.lean", file)]);
    match Command::new("lean").arg("--version").output() {
        Ok(_) => sandbox.run("lean", &["--json", "-DwarningAsError=true", "All.lean"]),
        Err(_) => sandbox.run("bash", &[text(&repository(".ci/lean-wasm")), "All.lean"]),
    }
}

const OWN: &str = "
example (D : Type) (d : D) (lady owner animal cat : D → Prop) (pet : D → D → Prop)
    (one : ∀ x, (∃ y, pet x y ∧ cat y) → owner x)
    (two : ∀ x, lady x → (∃ y, pet x y ∧ animal y) ∧ ∀ y, pet x y → cat y) : lady d → owner d := by
  apply Alcert.claim_1 D cat owner lady animal pet ⟨d⟩ <;> assumption
";

#[test]
#[ignore = "needs Lean 4, or npm for .ci/lean-wasm"]
fn every_case_is_accepted_and_every_altered_export_is_rejected() {
    let old_lady = export(&script(OLD_LADY), Lean);
    // Each file with its name, and with the error that it must cause, if any.
    let mut files = vec![("Apply".to_owned(), old_lady.clone() + OWN, None)];
    files.extend(cases::all().into_iter().map(|(name, certificate)| (name, export(&certificate, Lean), None)));
    let lost = cases::without_an_axiom(&old_lady).into_iter().map(|file| (file, "type mismatch"));
    let changed = cases::with_a_wrong_table(&export(&script(cases::COUNTERMODEL), Lean)).map(|file| (file, "decide"));
    files.extend(lost.chain(changed).enumerate().map(|(n, (file, error))| (format!("Altered{n}"), file, Some(error))));

    let (mut batch, mut ends) = (String::new(), Vec::new());
    for (name, file, _) in &files {
        batch += &format!("namespace {name}\n{file}end {name}\n");
        ends.push(batch.lines().count() as u64);
    }
    let run = lean(&batch).exits(1);
    let mut messages = vec![Vec::new(); files.len()];
    for message in run.json_lines() {
        let line = message["pos"]["line"].as_u64().unwrap();
        messages[ends.partition_point(|&end| end < line)].push(format!("line {line}: {}", message["data"]));
    }
    for ((name, _, error), messages) in files.iter().zip(messages) {
        match error {
            None => assert!(messages.is_empty(), "{name}: {messages:#?}"),
            Some(error) => {
                assert!(messages.iter().any(|it| it.contains(error)), "{name}: {messages:#?} {}", run.stderr)
            }
        }
    }
}
