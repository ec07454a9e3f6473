//! Lean 4, with no import. `formal` decides what a file says; this module only spells it.

use alcert_checker::{Checked, Fault};

use crate::formal::{self, Assistant, Fact, Syntax};

/// One self-contained Lean file with a theorem for each claim, all in the namespace `Alcert`.
pub(crate) fn export(checked: &Checked) -> Result<String, Fault> {
    formal::export(checked, &Lean)
}

struct Lean;

impl Assistant for Lean {
    fn syntax(&self) -> &'static Syntax {
        &Syntax {
            forall: "∀",
            exists: "∃",
            and: "∧",
            or: "∨",
            not: "¬",
            implies: "→",
            iff: "↔",
            nonempty: "Nonempty",
            number: "Nat",
            list: "List",
            pair: "×",
            equals: "=",
            less: "<",
            at_most: "≤",
            evaluate: "(by decide +kernel)",
            preludes: &[
                include_str!("rules.lean"),
                include_str!("counting.lean"),
                include_str!("values.lean"),
                include_str!("tables.lean"),
                include_str!("spans.lean"),
                include_str!("unfolding.lean"),
                include_str!("models.lean"),
            ],
            hierarchy: include_str!("hierarchy.lean"),
            seals: include_str!("seals.lean"),
            closing: "end Alcert\n",
        }
    }

    /// Each release of Lean adds keywords in lower case, so every word that could become one is put in `«…»`.
    fn identifier(&self, word: String) -> String {
        let short = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').len() == 1;
        if word.is_ascii() && (short || word.contains(|c: char| c.is_ascii_uppercase())) {
            return word;
        }
        format!("«{word}»")
    }

    fn comment(&self, lines: &[String]) -> String {
        lines.iter().map(|line| format!("{}\n", format!("-- {line}").trim_end())).collect()
    }

    /// The proofs are many and short. With a task for each, the WebAssembly build of Lean runs out of memory.
    fn opening(&self, _: bool) -> &'static str {
        "namespace Alcert\n\
         set_option Elab.async false\n\
         set_option autoImplicit false\n\
         set_option linter.unusedVariables false\n\
         set_option linter.unusedSimpArgs false\n\
         set_option maxHeartbeats 0\n\
         set_option maxRecDepth 16384\n\n"
    }

    fn definition(&self, head: &str, sort: &str, body: &str) -> String {
        let modifier = if sort.ends_with("Prop") { "" } else { "noncomputable " };
        format!("{modifier}def {head} : {sort} := {body}\n")
    }

    fn test(&self, name: &str, arms: &[(&str, String)]) -> String {
        let arms: String = arms.iter().map(|(pattern, test)| format!("\n  | {pattern} => {test}")).collect();
        format!("noncomputable def {name} : data_value → Bool{arms}\n")
    }

    fn arithmetic(&self, unfolded: &[&str]) -> String {
        let logic = "List.headD_nil, List.tail_nil, iff_true, iff_false, Bool.and_eq_true, Bool.or_eq_true, Bool.not_eq_true', ← Bool.not_eq_true, \
            decide_eq_true_eq, Bool.false_eq_true, and_true, true_and, and_false, false_and, or_true, true_or, or_false, false_or, \
            not_true_eq_false, not_false_eq_true, implies_true, false_implies, true_implies";
        let cases = "intro v; rcases v with _ | _ | _ | _ | _ | (_ | _) | _ | _ | _ | _ | _";
        format!(
            "(by {cases} <;> first | exact Bool.noConfusion | (simp only [{}, {logic}] <;> grind (splits := 10000) only))",
            unfolded.join(", ")
        )
    }

    fn record(&self, name: &str, binders: &str, sort: &str, fields: &[(String, String)]) -> String {
        let lines: String = fields.iter().map(|(field, sort)| format!("  {field} : {sort}\n")).collect();
        if sort == "Prop" {
            return format!("structure {name}{binders} : Prop where make_{name} ::\n{lines}\n");
        }
        // The WebAssembly build of Lean opens only a namespace that was declared.
        let names = Vec::from_iter(fields.iter().map(|(field, _)| field.as_str())).join(" ");
        format!("structure {name} where make_{name} ::\n{lines}namespace {name} end {name}\nopen {name} ({names})\n\n")
    }

    fn field(&self, name: &str, record: &str) -> String {
        format!("{record}.{name}")
    }

    fn make(&self, name: &str, of: &str, values: &[String]) -> String {
        formal::lines(format!("@{name}.make_{name} {of}").trim_end(), values)
    }

    fn list(&self, items: &[String]) -> String {
        format!("[{}]", items.join(", "))
    }

    fn bind(&self, name: &str, sort: &str, value: &str) -> String {
        format!("let {name} : {sort} := ({value}); ")
    }

    fn lemma(&self, binders: &str, steps: &[Fact], last: &Fact) -> String {
        let mut text = format!("theorem {}{binders} :\n    {} :=\n", last.name, last.statement);
        for Fact { name, statement, proof } in steps {
            text += &format!("  have {name} : {statement} :=\n    {proof}\n");
        }
        text + &format!("  {}\n\n", last.proof)
    }

    fn theorem(&self, Fact { name, statement, proof }: &Fact) -> String {
        format!("theorem {name} :\n  {statement} :=\n  {proof}\n\n")
    }
}
