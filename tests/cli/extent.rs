//! `--types`, `--properties` and every kind of claim: in reports, written OWL, comparisons and snapshots.

use serde_json::json;

use crate::common::{Sandbox, expressive, repository, text};
use crate::owl;
use crate::snapshot::{differs, holds, manifest, updated};

const FAMILY: &str = "\
    EquivalentClasses(:Parent ObjectSomeValuesFrom(:hasChild owl:Thing))
    SubClassOf(:Parent :Person)
    SubObjectPropertyOf(:hasSon :hasChild)
    InverseObjectProperties(:hasChild :hasParent)
    InverseObjectProperties(:hasParent :parentOf)
    SubDataPropertyOf(:nickname :name)
    ObjectPropertyAssertion(:hasParent :bob :ada)";

#[test]
fn its_own_types_and_properties_are_certified_as_claims() {
    let dir = Sandbox::with(&[("o.ofn", &owl(FAMILY))]);
    let call = ["certify", "o.ofn", "--types", "--properties"];
    let answer = dir.alcert(&[&call[..], &["--hierarchy", "h.ofn", "--json"]].concat()).exits(0).json();
    assert_eq!([&answer["subsumptions"], &answer["types"], &answer["subproperties"]], [1, 2, 5]);
    for axiom in ["ClassAssertion(", "SubObjectPropertyOf(", "EquivalentObjectProperties(", "SubDataPropertyOf("] {
        assert!(dir.read("h.ofn").contains(axiom), "{axiom}");
    }
    dir.alcert(&[&call[..], &["--claims", "h.ofn", "--complete"]].concat())
        .exits(0)
        .prints("2 types, 5 property inclusions");
    assert!(dir.alcert(&["certify", "o.ofn", "--json"]).json().get("types").is_none());
}

#[test]
fn what_is_missing_is_what_was_asked_for() {
    let dir = Sandbox::with(&[("o.ofn", &owl(FAMILY)), ("claims.ofn", &owl("ClassAssertion(:Person :ada)"))]);
    let certify = |flags: &[&str]| dir.alcert(&[&["certify", "o.ofn", "--claims", "claims.ofn"], flags].concat());
    certify(&[]).exits(0);
    certify(&["--types"]).exits(1).prints("has 1 missing type\n\nmissing: ada : Parent\n");
    certify(&["--complete"]).exits(1).prints("has 1 missing subsumption\n");
    certify(&["--complete", "--types"]).exits(1).prints("has 1 missing subsumption and 1 missing type\n");
    certify(&["--properties"]).exits(1).prints("has 4 missing property inclusions\n");
    dir.write("claims.ofn", owl("ClassAssertion(:Parent :ada)"));
    certify(&["--types"]).exits(0).prints("sound and complete for the types of o.ofn");
}

#[test]
fn every_kind_of_claim_is_settled_and_explained() {
    let claims = [
        "FunctionalObjectProperty(:r)",
        "InverseFunctionalObjectProperty(:s)",
        "SymmetricObjectProperty(:t)",
        "AsymmetricObjectProperty(:u)",
        "ReflexiveObjectProperty(:v)",
        "IrreflexiveObjectProperty(:w)",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :x)",
        "DisjointObjectProperties(:r :s)",
        "SameIndividual(:a :b)",
        "DifferentIndividuals(:a :c :d)",
        "NegativeObjectPropertyAssertion(:r :a :c)",
        "DataPropertyAssertion(:p :a \"1\")",
        "FunctionalDataProperty(:p)",
        "SubDataPropertyOf(:p :q)",
        "HasKey(:A () (:p))",
    ];
    let dir = Sandbox::with(&[("claims.ofn", &owl(&claims.join("\n"))), ("empty.ofn", &owl("Declaration(Class(:A))"))]);
    dir.alcert(&["certify", "claims.ofn", "--claims", "claims.ofn"]).exits(0).prints("15 proved");
    let run = dir.alcert(&["certify", "empty.ofn", "--claims", "claims.ofn", "--all", "--html", "r.html"]);
    let report = run.exits(1).prints("15 refuted").omits("cannot be explained").omits("no explanation").stdout;
    assert_eq!(report.matches("\nfalse: ").count(), claims.len());
}

#[test]
fn a_comparison_takes_in_types_and_properties_on_request() {
    let edited = FAMILY
        .replace(":bob :ada", ":ada :bob")
        .replace("SubDataPropertyOf(:nickname :name)", "SubDataPropertyOf(:name :nickname)");
    let dir = Sandbox::with(&[("old", &owl(FAMILY)), ("new", &owl(&edited))]);
    dir.alcert(&["diff", "old", "new"]).exits(0);
    dir.alcert(&["diff", "old", "new", "--types"])
        .exits(1)
        .prints("  lost: ada : Parent\n  so also lost: ada : Person\n")
        .omits("  lost: nick");
    let answer = dir.alcert(&["diff", "old", "new", "--types", "--properties", "--json"]).exits(1).json();
    assert_eq!(
        json!([answer["lost"], answer["types"], answer["properties"]]),
        json!([0, {"lost": 2, "gained": 2}, {"lost": 1, "gained": 1}])
    );
}

#[test]
fn a_snapshot_takes_in_types_and_properties_on_request() {
    let entry = |fields: &str| manifest(&format!(r#"file: "o.ofn", {fields}"#));
    let dir = updated(&[("alcert.ron", &entry("hierarchy: true")), ("o.ofn", &owl(FAMILY))]);
    dir.write("alcert.ron", entry("types: true, properties: true"));
    assert!(differs(&dir, &["stale-certificate"]).contains("It was stored with `types: false`."));
    dir.write("o.ofn", owl(&format!("{FAMILY}\nDeclaration(Class(:New))\nObjectPropertyAssertion(:likes :x :y)")));
    holds(&dir);
    dir.write("o.ofn", owl(&format!("{FAMILY}\nObjectPropertyAssertion(:hasSon :bob :cy)")));
    assert!(differs(&dir, &["newly-entailed"]).contains("+ bob : Parent"));
    dir.write("o.ofn", dir.read("o.ofn").replace("SubDataPropertyOf(:nickname :name)", ""));
    assert!(differs(&dir, &["no-longer-entailed"]).contains("nickname ⊑ name"));
}

#[test]
fn queries_that_differ_in_one_part_have_snapshots_of_their_own() {
    let queries = ["∃r.B", "∃r⁻.B", "≥2 r.B", "≥3 r.B", "≤2 r.B", "∃r.{a}", "∃r.{b}", "∃r.Self", "∃p.{1}", "∃p.{2}"];
    let lines = String::from_iter(queries.iter().map(|query| format!("? A ⊑ {query}\n")));
    let dir = updated(&[("o.alc", &format!("A ⊑ ≥2 r.B\n{lines}? a ≠ b\n? Functional r\n"))]);
    assert_eq!(dir.files().len(), 1 + queries.len() + 2);
    holds(&dir);
}

#[test]
fn a_model_of_version_1_that_ignores_an_axiom_is_stale() {
    let dir = Sandbox::new();
    dir.run("cp", &["-R", text(&repository("tests/frozen/snapshots-v1-skipping")), "old"]).exits(0);
    let stale = "stale-certificate";
    let report = differs(&dir, &[stale, stale, "newly-entailed", stale, "newly-entailed"]);
    assert_eq!(report.matches("its model ignores axioms that are now understood").count(), 3, "{report}");
}

#[test]
fn the_frozen_record_of_what_is_skipped_is_read() {
    let entry = manifest(r#"file: "o.ofn", ignore_unsupported: true, hierarchy: true"#);
    let dir = updated(&[("alcert.ron", &entry), ("o.ofn", &owl("SubClassOf(:A :B)"))]);
    dir.write("o.ofn", owl("Import(<http://example.org/absent>)\nSubClassOf(:A :B)"));
    dir.alcert(&["snapshot"]).exits(1);
    dir.write("alcert-snapshots/o/skipped.ron", include_str!("../frozen/skipped-v1.ron"));
    holds(&dir);
}

#[test]
#[ignore = "needs the corpus"]
fn a_published_file_and_the_owl_api_s_copy_are_certified_as_each_other_s_claims() {
    let (dir, index) = (Sandbox::new(), std::fs::read_to_string(expressive("index.tsv")).unwrap());
    let rows = index.lines().skip(1).filter_map(|row| row.split('\t').next().zip(row.split('\t').nth(1)));
    let pairs = Vec::from_iter(rows.filter(|row| row.1 != "-"));
    assert!(pairs.len() >= 16);
    for (name, original) in pairs {
        let [original, whole] = [original, "whole.ofn"].map(|file| expressive(name).join(file));
        for (ontology, claims) in [(&original, &whole), (&whole, &original)] {
            let call = ["certify", text(ontology), "--claims", text(claims), "--base", "http://example.org/base"];
            let answer = dir.alcert(&[&call[..], &["--json"]].concat()).exits(0).json();
            assert!(answer["proved"].as_u64() >= Some(50) && answer["proved"] == answer["claims"], "{name}: {answer}");
            assert_eq!(answer["skipped"], 0, "{name}");
        }
    }
}
