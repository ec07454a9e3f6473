//! TPTP with equality, for the rest of OWL 2 DL.

use crate::common::{Sandbox, repository};

/// For each construct a problem whose query follows, and what to leave out of it so that the query does not.
const PAIRS: [(&str, &str); 16] = [
    ("A ⊑ ≤1 r.B ⊓ ≤1 r.¬B\n? A ⊑ ≤2 r.⊤", " ⊓ ≤1 r.¬B"),
    ("Functional r\nr(a, b)\nr(a, c)\nb : A\n? c : A", "Functional r"),
    ("InverseFunctional r\nr(a, c)\nr(b, c)\n? a = b", "Inverse"),
    ("r(a, b)\nr(a, c)\nb ≠ c\n? a : ≥2 r.⊤", "b ≠ c"),
    ("A ⊑ {a, b}\n? ≥3 r.A ⊑ ⊥", "A ⊑ {a, b}"),
    ("A ⊑ ∃r.Self ⊓ ∀r.B\n? A ⊑ B", "∃r.Self ⊓ "),
    ("Reflexive r\n∃r.⊤ ⊑ A\n? B ⊑ A", "Reflexive r"),
    ("Asymmetric r\nrole s ⊑ r\n? Irreflexive s", "role s ⊑ r"),
    ("role r DisjointWith s\nr(a, b)\ns(a, c)\n? b ≠ c", "role r DisjointWith s"),
    ("a : ∀owl:topObjectProperty.A\n? B ⊑ A", "a : ∀owl:topObjectProperty.A"),
    ("A ≡ p some xsd:integer[>= 18]\n? p some xsd:integer[>= 21] ⊑ A", "[>= 21]"),
    ("A ≡ p some xsd:integer[>= 18]\na : p value 19\n? a : A", "9"),
    ("A ⊑ p only xsd:boolean\n? A ⊑ p max 2", "A ⊑ p only xsd:boolean"),
    ("a : p max 1 ⊓ p value 1 ⊓ p value 1.5\n? ⊤ ⊑ ⊥", ".5"),
    ("⊤ ⊑ {a}\nA ⊑ p min 2 ⊓ p min 2 xsd:integer ⊓ r min 2\n? A ⊑ ⊥", " ⊓ r min 2"),
    ("A ⊑ p only xsd:integer[>= 1, <= 2] ⊓ p min 2\n? A ⊑ p value 2", " ⊓ p min 2"),
];

/// A key and a rule, which hold of named individuals alone.
const NAMED: &str = "\
Prefix(:=<http://example.org/>)
Ontology(
HasKey(:Person () (:id))
DLSafeRule(Body(ObjectPropertyAtom(:knows Variable(:x) Variable(:y))) Head(ClassAtom(:Social Variable(:x))))
ClassAssertion(:Person :a)
ClassAssertion(:Person :b)
DataPropertyAssertion(:id :a \"1\")
DataPropertyAssertion(:id :b \"1\")
ObjectPropertyAssertion(:knows :a :c)
ClassAssertion(ObjectSomeValuesFrom(:knows :Person) :c)
)";

fn szs(sandbox: &Sandbox, file: &str, flags: &[&str]) -> String {
    sandbox.alcert(&[&["translate", file, "--to", "tptp", "-o", "problem.p"], flags].concat()).exits(0);
    let run = sandbox.run("eprover", &["--auto", "--silent", "--cpu-limit=20", "problem.p"]);
    let status = run.stdout.split("SZS status ").nth(1).and_then(|rest| rest.split_whitespace().next());
    status.unwrap_or_else(|| panic!("{run:?}")).to_owned()
}

/// What E says of the translation of a file.
pub fn status(sandbox: &Sandbox, file: &str) -> String {
    szs(sandbox, file, &[])
}

#[test]
#[ignore = "needs eprover"]
fn eprover_agrees_on_each_construct() {
    let sandbox = Sandbox::with(&[("named.ofn", NAMED)]);
    let agree = |file: &str, flags: &[&str], follows: bool| {
        sandbox.alcert(&[&["prove", file, "--json"], flags].concat()).exits(i32::from(!follows));
        let wanted: &[&str] = if follows { &["Theorem", "ContradictoryAxioms"] } else { &["CounterSatisfiable"] };
        let status = szs(&sandbox, file, flags);
        assert!(wanted.contains(&&*status), "{status} for {flags:?} of\n{}", sandbox.read(file));
    };
    for (problem, left_out) in PAIRS {
        for (text, follows) in [(problem.to_owned(), true), (problem.replacen(left_out, "", 1), false)] {
            sandbox.write("problem.alc", text);
            agree("problem.alc", &[], follows);
        }
    }
    for (query, follows) in [("a = b", true), ("b : Social", true), ("c : Social", false), ("a = c", false)] {
        agree("named.ofn", &["-q", query], follows);
    }
}

#[test]
fn the_translation_with_equality_is_stable() {
    let counting = [0, 5, 8, 9].map(|row| PAIRS[row].0.split("? ").next().unwrap()).concat() + "? b ≠ c";
    let sandbox = Sandbox::with(&[("counting.alc", &counting), ("data.alc", PAIRS[15].0), ("named.ofn", NAMED)]);
    for (file, flags) in [("counting.alc", &[][..]), ("data.alc", &[]), ("named.ofn", &["-q", "a = b"])] {
        let run = sandbox.alcert(&[&["translate", file, "--to", "tptp"], flags].concat()).exits(0);
        let (folder, name) = (repository("snapshots/tptp"), file.split('.').next().unwrap());
        insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, run.stdout);
        });
    }
}

#[test]
fn what_has_no_translation_is_refused_with_its_cause() {
    let sandbox = Sandbox::with(&[("many.alc", "A ⊑ ≥1001 r.B\n? A ⊑ ∃r.B")]);
    sandbox.alcert(&["translate", "many.alc", "--to", "tptp"]).exits(2).warns("counts to 1001");
    sandbox.alcert(&["translate", "many.alc", "--to", "nanocop"]).exits(2).warns("A ⊑ ≥1001 r.B");
}
