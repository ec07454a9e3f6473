//! What Lean says of the exports. Lean is slow to start, so one file holds them all, each in a namespace.

use alcert_exporters::Format::Lean;
use serde_json::Value;

use crate::common::{Run, Sandbox};
use crate::samples::OLD_LADY;
use crate::script::script;
use crate::{altered, cases, export};

/// The axioms of classical logic in Lean. `sorry` and `native_decide` would each add another.
const CLASSICAL: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

/// Checks a file. Lean prints a JSON object for each message.
fn lean(file: &str) -> Run {
    Sandbox::with(&[("All.lean", file)]).run("lean", &["--json", "-DwarningAsError=true", "All.lean"])
}

/// An export, followed by `#print axioms` for each theorem about its claims.
fn with_audit(export: &str) -> String {
    let theorems = export.lines().filter_map(|line| line.strip_prefix("theorem ")?.split(' ').next());
    let stated = theorems.filter(|name| ["claim_", "axioms_", "hierarchy_is"].iter().any(|it| name.starts_with(it)));
    let audit = String::from_iter(stated.map(|name| format!("#print axioms Alcert.{name}\n")));
    assert!(!audit.is_empty(), "{export}");
    format!("{export}{audit}")
}

/// What is wrong by a message: the message itself, unless it reports only the axioms of classical logic.
fn complaint(message: &Value) -> Option<String> {
    let text = message["data"].as_str().unwrap().trim();
    let classical = match text.split_once("depends on axioms: ") {
        Some((_, list)) => list.trim_matches(['[', ']']).split(',').all(|axiom| CLASSICAL.contains(&axiom.trim())),
        None => text.ends_with("does not depend on any axioms"),
    };
    (message["severity"] != "information" || !classical).then(|| format!("line {}: {text}", message["pos"]["line"]))
}

/// Requires that Lean accepts an export, and that its theorems assume nothing but classical logic.
#[track_caller]
pub fn assert_accepted(export: &str) {
    let messages = lean(&with_audit(export)).exits(0).json_lines();
    assert!(!messages.is_empty() && messages.iter().all(|message| complaint(message).is_none()), "{messages:#?}");
}

const OWN: &str = "
example (D : Type) (d : D) (lady owner animal cat : D → Prop) (pet : D → D → Prop)
    (one : ∀ x, (∃ y, pet x y ∧ cat y) → owner x)
    (two : ∀ x, lady x → (∃ y, pet x y ∧ animal y) ∧ ∀ y, pet x y → cat y) : lady d → owner d := by
  apply Alcert.claim_1 D cat owner lady animal pet ⟨d⟩ <;> assumption
";

#[test]
#[ignore = "needs Lean 4"]
fn every_case_is_accepted_and_every_altered_export_is_rejected() {
    // Each file with its name, and with the error that it must cause, if any.
    let mut files = vec![("Apply".to_owned(), export(&script(OLD_LADY), Lean) + OWN, None)];
    files.extend(
        cases::all().into_iter().map(|(name, certificate)| (name, with_audit(&export(&certificate, Lean)), None)),
    );
    let assumed =
        "axiom Alcert.cheat : False\ntheorem Alcert.claim_2 : False := Alcert.cheat\n#print axioms Alcert.claim_2\n";
    files.push(("Assumed".to_owned(), assumed.to_owned(), Some("cheat")));
    files.extend(altered::all(Lean).into_iter().map(|it| (it.name.to_owned(), it.text, Some(it.in_lean))));

    let (mut batch, mut ends) = (String::new(), Vec::new());
    for (name, file, _) in &files {
        batch += &format!("namespace {name}\n{file}end {name}\n");
        ends.push(batch.lines().count() as u64);
    }
    let run = lean(&batch).exits(1);
    let mut messages = vec![Vec::new(); files.len()];
    for message in run.json_lines() {
        let line = message["pos"]["line"].as_u64().unwrap();
        messages[ends.partition_point(|&end| end < line)].extend(complaint(&message));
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
