//! What is printed, typed and exported is what was checked, whatever the labels say.

use crate::common::Sandbox;

const FORMATS: [&str; 8] = ["text", "english", "markdown", "html", "bussproofs", "ebproof", "coq", "lean"];

/// A proof that the first class is under the second. Each is given as the fields of its row.
fn proof(first: &str, second: &str) -> Sandbox {
    let text = format!(
        "(version: 1, vocabulary: (classes: [({first}), ({second})], roles: [], individuals: [],
        concepts: [Class(0), Class(1)]), axioms: [Sub(0, 1)], steps: [(rule: Axiom(0), left: [Is(0)], right: [Is(1)])],
        claims: [(axiom: Sub(0, 1), evidence: Proof([0]))])"
    );
    Sandbox::with(&[("c.ron", &text)])
}

fn export(dir: &Sandbox, format: &str) -> String {
    dir.alcert(&["export", "c.ron", "--to", format]).exits(0).stdout
}

#[test]
fn swapped_labels_do_not_reverse_the_claim() {
    let (claim, reverse) = ("<http://x/Cat> ⊑ <http://x/Animal>", "<http://x/Animal> ⊑ <http://x/Cat>");
    let honest = proof(r#"id: "http://x/Cat""#, r#"id: "http://x/Animal""#);
    for (cat, animal) in [("http://x/Cat", "http://x/Animal"), ("Cat", "Animal")] {
        let dir = proof(
            &format!(r#"id: "http://x/Cat", label: "{animal}""#),
            &format!(r#"id: "http://x/Animal", label: "{cat}""#),
        );
        dir.alcert(&["check", "c.ron"]).exits(0).prints(claim).omits(reverse);
        dir.alcert(&["check", "c.ron", "-q", claim]).exits(0);
        dir.alcert(&["check", "c.ron", "-q", "Cat ⊑ Animal"]).exits(0);
        for query in [reverse, "'http://x/Animal' ⊑ 'http://x/Cat'", "Animal ⊑ Cat"] {
            dir.alcert(&["check", "c.ron", "-q", query]).exits(1).warns("does not prove");
        }
        FORMATS.iter().for_each(|format| assert_eq!(export(&dir, format), export(&honest, format)));
    }
}

#[test]
fn a_typed_iri_is_never_a_label() {
    let dir = proof(r#"id: "urn:x:a", label: "urn:x:c""#, r#"id: "urn:x:b", label: "http://x/d""#);
    dir.alcert(&["check", "c.ron", "-q", "<urn:x:a> ⊑ <urn:x:b>", "--ids"]).exits(0).prints("'urn:x:a' ⊑ 'urn:x:b'");
    for query in ["<urn:x:c> ⊑ <urn:x:b>", "<urn:x:a> ⊑ <http://x/d>"] {
        dir.alcert(&["check", "c.ron", "-q", query]).exits(1).warns("does not prove");
        dir.alcert(&["export", "c.ron", "-q", query, "--to", "text"]).exits(1);
    }
    dir.write("o.ofn", crate::owl("SubClassOf(:A :B) AnnotationAssertion(rdfs:label :A \"http://x/d\")"));
    dir.alcert(&["prove", "o.ofn", "-q", "A ⊑ B"]).exits(0).prints("proved: A ⊑ B");
    dir.alcert(&["prove", "o.ofn", "-q", "<http://x/d> ⊑ B"]).exits(2).warns("no class named");
}

#[test]
fn no_export_shows_two_names_alike() {
    for hidden in ['\u{fe0f}', '\u{3164}'] {
        let dir = proof(r#"id: "Cat""#, &format!(r#"id: "Cat{hidden}""#));
        for format in FORMATS {
            let text = export(&dir, format);
            assert!(!text.contains(hidden) && text.contains(&format!("{:x}", u32::from(hidden))), "{format}: {text}");
        }
    }
    let dir = proof(r#"id: "Café""#, "id: \"Cafe\u{301}\"");
    for format in &FORMATS[..6] {
        assert!(export(&dir, format).contains("(2)"), "{format}");
    }
    assert!(export(&proof(r#"id: "Cat""#, r#"id: "⊥""#), "ebproof").contains(r"`\kern0pt \ensuremath{{\bot}}{'}"));
}

#[test]
fn a_numbered_name_reads_back() {
    let dir = Sandbox::with(&[("o.alc", "C\u{430}t ⊑ Cat\n")]);
    for query in ["C\u{430}t ⊑ Cat", "'C\u{430}t (2)' ⊑ Cat"] {
        dir.alcert(&["prove", "o.alc", "-q", query, "-o", "c.ron"]).exits(0).prints("proved: 'C\u{430}t (2)' ⊑ Cat");
        dir.alcert(&["check", "c.ron", "-q", query, "--ids"]).exits(0).prints(r"'C\u{430}t' ⊑ Cat");
        dir.alcert(&["check", "c.ron", "-q", query, "--ontology", "o.alc"]).exits(0);
    }
}

#[test]
fn a_drawing_cuts_no_two_names_alike() {
    let long = "AVeryLongNameThatGoesOnAndOnAndOn";
    let dir = Sandbox::with(&[("o.alc", &format!("? {long}Left ⊓ {long}Right ⊑ B\n"))]);
    dir.alcert(&["prove", "o.alc", "-o", "c.ron"]).exits(1);
    let page = export(&dir, "html");
    let drawing = page.split_once("<svg").unwrap().1.split_once("</svg>").unwrap().0;
    assert!(drawing.contains("OnLef") && drawing.contains("OnRig"), "{drawing}");
}
