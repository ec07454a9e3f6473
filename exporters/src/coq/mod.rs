//! Coq, from 8.16 on, and Rocq. `formal` decides what a file says; this module only spells it.

use alcert_checker::{Checked, Fault};

use crate::formal::{self, Assistant, Fact, Syntax};

/// One self-contained Coq file with a theorem for each claim.
pub(crate) fn export(checked: &Checked) -> Result<String, Fault> {
    formal::export(checked, &Coq)
}

struct Coq;

impl Assistant for Coq {
    fn syntax(&self) -> &'static Syntax {
        &Syntax {
            forall: "forall",
            exists: "exists",
            and: "/\\",
            or: "\\/",
            not: "~",
            implies: "->",
            iff: "<->",
            nonempty: "inhabited",
            number: "N",
            list: "list",
            pair: "*",
            equals: "=?",
            less: "<?",
            at_most: "<=?",
            evaluate: "ltac:(vm_compute; reflexivity)",
            preludes: &[
                include_str!("rules.v"),
                include_str!("counting.v"),
                include_str!("values.v"),
                include_str!("tables.v"),
                include_str!("spans.v"),
                include_str!("unfolding.v"),
                include_str!("models.v"),
            ],
            hierarchy: include_str!("hierarchy.v"),
            seals: "",
            closing: "",
        }
    }

    fn identifier(&self, word: String) -> String {
        word
    }

    /// Coq's comments nest, and a string inside one must be closed.
    fn comment(&self, lines: &[String]) -> String {
        let closed = |line: &String| match line.matches('"').count() % 2 {
            0 => line.clone(),
            _ => line.replace('"', "\\u{22}"),
        };
        let text = Vec::from_iter(lines.iter().map(closed)).join("\n   ").replace("\n   \n", "\n\n");
        let text = text.replace("(*", "(\\u{2a}").replace("*)", "\\u{2a})");
        format!("(* {text} *)\n")
    }

    fn opening(&self, numbers: bool) -> &'static str {
        match numbers {
            true => "From Coq Require Import Classical_Prop Bool List BinNat.\nLocal Open Scope N_scope.\n\n",
            false => "From Coq Require Import Classical_Prop.\n\n",
        }
    }

    fn definition(&self, head: &str, sort: &str, body: &str) -> String {
        format!("Definition {head} : {sort} := {body}.\n")
    }

    fn test(&self, name: &str, arms: &[(&str, String)]) -> String {
        let arms: String = arms.iter().map(|(pattern, test)| format!("\n  | {pattern} => {test}")).collect();
        format!("Definition {name} (x : data_value) : bool :=\n  match x with{arms}\n  end%Z.\n")
    }

    fn arithmetic(&self, unfolded: &[&str]) -> String {
        let texts = if unfolded.contains(&"text_fits") { " in_bounds hd tl" } else { "" };
        let cases = "intros [| | | | | [] | | | | |]";
        format!("ltac:({cases}; cbv [{}{texts} Z.b2z]; test_by_test)", unfolded.join(" "))
    }

    fn record(&self, name: &str, binders: &str, sort: &str, fields: &[(String, String)]) -> String {
        let fields: Vec<String> = fields.iter().map(|(field, sort)| format!("\n  {field} : {sort}")).collect();
        format!("Record {name}{binders} : {sort} := make_{name} {{{}\n}}.\n\n", fields.join(";"))
    }

    fn field(&self, name: &str, record: &str) -> String {
        format!("({name} I {record})")
    }

    fn make(&self, name: &str, of: &str, values: &[String]) -> String {
        formal::lines(format!("make_{name} {of}").trim_end(), values)
    }

    fn list(&self, items: &[String]) -> String {
        match items {
            [] => "nil".to_owned(),
            _ => format!("({} :: nil)", items.join(" :: ")),
        }
    }

    fn bind(&self, name: &str, sort: &str, value: &str) -> String {
        format!("let {name} : {sort} := {value} in ")
    }

    fn lemma(&self, binders: &str, steps: &[Fact], last: &Fact) -> String {
        let mut text = format!("Lemma {}{binders} :\n  {}.\nProof.\n", last.name, last.statement);
        for Fact { name, statement, proof } in steps {
            text += &format!("  assert ({name} : {statement}).\n  {{ exact ({proof}). }}\n");
        }
        text + &format!("  exact ({}).\nQed.\n\n", last.proof)
    }

    fn theorem(&self, Fact { name, statement, proof }: &Fact) -> String {
        format!("Theorem {name} :\n  {statement}.\nProof.\n  exact ({proof}).\nQed.\n\n")
    }
}
