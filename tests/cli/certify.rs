//! `certify`, and each form of its report.

use serde_json::Value;

use crate::common::{Sandbox, corpus, text};
use crate::{chain, examples, owl, partly_supported};

const FAULTY: [&str; 5] = ["certify", "examples/zoo.ofn", "--claims", "examples/zoo-inferred.ofn", "--complete"];

/// The verdict, and the numbers of claims, proved, refuted, unknown, missing and skipped.
fn counts(answer: &Value) -> (&str, [u64; 6]) {
    let keys = ["claims", "proved", "refuted", "unknown", "missing", "skipped"];
    (answer["verdict"].as_str().unwrap(), keys.map(|key| answer[key].as_u64().unwrap()))
}

#[test]
fn the_report_leads_with_what_is_wrong_by_label() {
    let dir = examples();
    let report = dir.alcert(&[&FAULTY[..], &["-o", "c.ron"]].concat()).exits(1).stdout;
    let at = |part: &str| report.find(part).unwrap_or_else(|| panic!("no {part:?} in {report}"));
    assert_eq!(at("refuted: examples/zoo-inferred.ofn has 1 false claim and 1 missing subsumption"), 0);
    assert!(at("false: bird ⊑ carnivore  (examples/zoo-inferred.ofn:10)") < at("missing: giraffe ⊑ herbivore"));
    assert!(at("missing: giraffe ⊑ herbivore") < at("Of 10 claims: 9 proved, 1 refuted, 0 unknown."));
    dir.alcert(&["check", "c.ron", "--ontology", "examples/zoo.ofn", "--query", "giraffe ⊑ herbivore"]).exits(0);

    let answer = dir.alcert(&[&FAULTY[..], &["--json"]].concat()).exits(1).json();
    assert_eq!(counts(&answer), ("refuted", [10, 9, 1, 0, 1, 0]));
    assert_eq!(answer["findings"][1]["claim"], "giraffe ⊑ herbivore");
    assert!(answer.get("subsumptions").is_none());
    assert_eq!(counts(&dir.alcert(&[&FAULTY[..4], &["--json"]].concat()).json()), ("refuted", [10, 9, 1, 0, 0, 0]));
}

#[test]
fn its_own_hierarchy_is_certified_as_claims() {
    let dir = examples();
    let own = dir.alcert(&["certify", "examples/zoo.ofn", "--hierarchy", "h.ofn", "--json"]).exits(0).json();
    assert_eq!([&own["subsumptions"], &own["unsatisfiable"]], [9, 2]);
    dir.alcert(&["certify", "examples/zoo.ofn", "--claims", "h.ofn", "--complete"])
        .exits(0)
        .prints("certified: h.ofn is sound");
    dir.alcert(&["certify", "examples/zoo.ofn", "--claims", "h.ofn", "--hierarchy", "x"]).exits(2).warns("--complete");
}

#[test]
fn root_causes_come_first() {
    let users: String = (0..100).map(|row| format!("User{row} ⊑ ∃uses.Root\n")).collect();
    let text = format!("Alone ⊑ X ⊓ ¬X\n{users}Root ⊑ P\nRoot ⊑ Q\nP ⊓ Q ⊑ ⊥\n");
    let dir = Sandbox::with(&[("o.alc", &text), ("claims.alc", "Root ⊑ P\n")]);
    let titles = |call: &[&str], word: &str| {
        let report = dir.alcert(call).prints("behind 100 more unsatisfiable classes").prints("and 70 more").stdout;
        Vec::from_iter(report.lines().filter_map(|line| line.strip_prefix(word)).map(str::to_owned))
    };
    assert_eq!(titles(&["certify", "o.alc"], "unsatisfiable: "), ["Root", "Alone"]);
    assert_eq!(
        titles(&["certify", "o.alc", "--claims", "claims.alc", "--complete"], "missing: "),
        ["Root ⊑ ⊥", "Alone ⊑ ⊥"]
    );
}

#[test]
fn an_inconsistent_ontology_is_named_as_such() {
    let dir = Sandbox::with(&[("o.alc", "A ⊑ B\nC ⊑ D\nA(x)\nx : ¬B\n")]);
    dir.alcert(&["certify", "o.alc"]).exits(0).prints("certified: o.alc is inconsistent");
    dir.write("claims.alc", "D ⊑ A\n");
    dir.alcert(&["certify", "o.alc", "--claims", "claims.alc"]).exits(0).prints("The ontology is inconsistent");
    dir.alcert(&["certify", "claims.alc"]).exits(0).omits("inconsistent");
}

#[test]
fn a_long_report_is_cut_unless_all_is_asked_for() {
    let reversed: String = (0..50).map(|link| format!("C{} ⊑ C{link}\n", link + 1)).collect();
    let dir = Sandbox::with(&[("o.alc", &chain(50)), ("claims.alc", &reversed)]);
    let listed =
        |flags: &[&str]| dir.alcert(&[&["certify", "o.alc", "--claims", "claims.alc"], flags].concat()).exits(1);
    assert_eq!(listed(&[]).prints("… and 20 more").stdout.matches("\nfalse: ").count(), 30);
    assert_eq!(listed(&["--all"]).omits("… and 20 more").stdout.matches("\nfalse: ").count(), 50);
    assert_eq!(listed(&["--json"]).json()["findings"].as_array().unwrap().len(), 50);
}

#[test]
fn with_skipped_axioms_only_proofs_count() {
    let dir = Sandbox::with(&[
        ("o.ofn", &partly_supported()),
        ("true.ofn", &owl("SubClassOf(:A :B)")),
        ("false.ofn", &owl("SubClassOf(:B :A)")),
    ]);
    for (flags, status, expected) in [
        (&["--claims", "true.ofn"][..], 0, ("certified", [1, 1, 0, 0, 0, 1])),
        (&["--claims", "true.ofn", "--complete"], 3, ("unknown", [1, 1, 0, 0, 0, 1])),
        (&["--claims", "true.ofn", "--complete", "--ignore-unsupported"], 0, ("certified", [1, 1, 0, 0, 0, 1])),
        (&["--claims", "false.ofn"], 3, ("unknown", [1, 0, 0, 1, 0, 1])),
        (&["--claims", "false.ofn", "--ignore-unsupported"], 1, ("refuted", [1, 0, 1, 0, 0, 1])),
        (&["--claims", "false.ofn", "--complete"], 1, ("refuted", [1, 0, 0, 1, 1, 1])),
        (&[], 3, ("unknown", [1, 1, 0, 0, 0, 1])),
    ] {
        assert_eq!(
            counts(&dir.alcert(&[&["certify", "o.ofn", "--json"], flags].concat()).exits(status).json()),
            expected
        );
    }
    dir.alcert(&["certify", "o.ofn"]).prints("Complete for the supported axioms only").prints("The proofs stand.");
}

#[test]
fn what_follows_from_an_unsettled_claim_is_not_missing() {
    let ontology = owl(&format!("SubClassOf(:A :C)\nSubClassOf(:B :C)\n{}", super::UNSUPPORTED));
    let dir = Sandbox::with(&[("o.ofn", &ontology), ("claims.ofn", &owl("SubClassOf(:A :B)\nSubClassOf(:B :C)"))]);
    let answer = dir.alcert(&["certify", "o.ofn", "--claims", "claims.ofn", "--complete", "--json"]).exits(3).json();
    assert_eq!(counts(&answer), ("unknown", [2, 1, 0, 1, 0, 1]));
}

#[test]
fn claims_are_counted_as_their_file_states_them() {
    let dir = Sandbox::with(&[("o.ofn", &owl("EquivalentClasses(:A :B)\nDeclaration(Class(:C))"))]);
    for (claims, status, expected) in [
        ("", 3, ("unknown", [0; 6])),
        ("SubClassOf(:A :B)\nSubClassOf(:A xsd:string)", 3, ("unknown", [2, 1, 0, 1, 0, 0])),
        ("EquivalentClasses(:A :B :C)\nSubClassOf(:A xsd:string)", 1, ("refuted", [2, 0, 1, 1, 0, 0])),
        ("SubClassOf(:New :A)\nSubClassOf(:New owl:Thing)", 1, ("refuted", [2, 1, 1, 0, 0, 0])),
    ] {
        dir.write("claims.ofn", owl(claims));
        assert_eq!(
            counts(&dir.alcert(&["certify", "o.ofn", "--claims", "claims.ofn", "--json"]).exits(status).json()),
            expected
        );
        dir.alcert(&["certify", "o.ofn", "--claims", "claims.ofn"]).exits(status).prints(expected.0);
    }
}

/// The names of the elements of a well-formed XML document.
pub fn elements(xml: &str) -> Vec<String> {
    use quick_xml::events::Event;
    let (mut reader, mut names) = (quick_xml::Reader::from_str(xml), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => {
                tag.attributes().for_each(|attribute| drop(attribute.unwrap().unescape_value().unwrap()));
                names.push(String::from_utf8_lossy(tag.name().as_ref()).into_owned());
            }
            Event::Eof => return names,
            _ => {}
        }
    }
}

#[test]
fn junit_and_html_keep_names_as_text() {
    let name = "'<b>&\"]]>\\u{1b}'";
    let dir =
        Sandbox::with(&[("o.alc", &format!("{name} ⊑ B\nB ⊑ C\n")), ("claims.alc", &format!("B ⊑ {name}\nB ⊑ C\n"))]);
    dir.alcert(&["certify", "o.alc", "--claims", "claims.alc", "--complete", "--junit", "r.xml", "--html", "r.html"])
        .exits(1);
    let (xml, html) = (dir.read("r.xml"), dir.read("r.html"));
    assert_eq!(elements(&xml), ["testsuites", "testsuite", "testcase", "failure", "testcase", "failure", "testcase"]);
    assert!(xml.contains(r#"tests="3" failures="2" errors="0""#) && !xml.contains('\x1b'), "{xml}");
    assert!(html.contains("1 false claim and 1 missing subsumption") && !html.contains("<b>&"));

    dir.write("o.ofn", partly_supported());
    let run = dir.alcert(&["certify", "o.ofn", "--junit", "-"]).exits(3).warns("unknown: ");
    assert_eq!(elements(&run.stdout), ["testsuites", "testsuite", "testcase", "testcase", "error"]);
}

#[test]
#[ignore = "needs the corpus"]
fn two_reasoners_are_certified_on_pizza() {
    let (dir, pizza) = (Sandbox::new(), corpus("onto/pizza/alc.ofn"));
    for claims in ["alc.konclude.owx", "alc.hermit.txt"].map(|file| pizza.with_file_name(file)) {
        dir.alcert(&["certify", text(&pizza), "--claims", text(&claims), "--complete", "-o", "cert"]).exits(0);
        dir.alcert(&["check", "cert", "--ontology", text(&pizza)]).exits(0).prints("468 subsumptions, 2 unsatisfiable");
        dir.alcert(&["export", "cert", "--query", "Margherita ⊑ Food", "--to", "english"])
            .exits(0)
            .prints("Margherita");
    }
    let [published, claims] = ["original.rdf", "original.konclude.owx"].map(|file| pizza.with_file_name(file));
    let answer =
        dir.alcert(&["certify", text(&published), "--claims", text(&claims), "--complete", "--json"]).exits(0).json();
    assert!(answer["complete"] == true && answer["proved"] == answer["claims"], "{answer}");
}

#[test]
fn the_report_accounts_for_each_statement_and_leads_with_strangers() {
    let dir = examples();
    let claims =
        "@prefix : <http://example.org/zoo/> .\n:ZOO_03 a owl:Class ; rdfs:subClassOf :ZOO_02 ; :subClassOf :ZOO_01 .";
    dir.write("c.ttl", claims);
    let call = ["certify", "examples/zoo.ofn", "--claims", "c.ttl"];
    let answer = dir.alcert(&[&call[..], &["--json"]].concat()).exits(1).json();
    assert_eq!((counts(&answer), &answer["annotations"]), (("refuted", [2, 0, 1, 1, 0, 0]), &Value::from(1)));
    let report = dir.alcert(&call).exits(1).stdout;
    let note = report.lines().nth(2).unwrap();
    assert!(note.starts_with("note: the ontology lacks 2 of the 2 names in c.ttl"), "{report}");
    assert!(note.contains("<http://example.org/zoo#> and those with <http://example.org/zoo/>"), "{report}");
    assert!(report.contains("Annotations and declarations, which claim nothing: 1."), "{report}");
}
