//! What the kernel prints: no name can pass for syntax or forge a line, and a rejection points into the file.

use alcert_checker::data::quote;
use alcert_checker::{Fault, check, decode};
use miette::Diagnostic;

use crate::encoding::{FROZEN_COMPACT, FROZEN_RON};
use crate::samples::{EVERYTHING, OLD_LADY};
use crate::{accepted, script};

#[test]
fn the_summary_lists_the_claims_and_the_axioms_used() {
    let expected = "valid: 7 steps (borgida)\nproved:\n  OldLady ⊑ CatOwner\nfrom 2 axioms:\n  \
        ∃hasPet.Cat ⊑ CatOwner\n  OldLady ⊑ ∃hasPet.Animal ⊓ ∀hasPet.Cat\n";
    assert_eq!(accepted(&format!("{OLD_LADY}; given X ⊑ Y")).summary(2), expected);
    let summary = accepted(EVERYTHING).summary(1);
    assert!(summary.contains("refuted by a countermodel:\n  B ⊑ A\n  … and 5 more\nfrom 7 axioms:\n"), "{summary}");
    assert!(summary.ends_with("between the 4 named classes (4 subsumptions, 1 unsatisfiable)\n"), "{summary}");
    assert!(accepted("Same on A | A ⊢ A; proved A ⊑ A by 0").summary(1).ends_with("from no axioms\n"));
}

#[test]
fn a_name_cannot_pass_for_syntax_or_for_another_name() {
    for (name, shown) in [
        ("Cat", "Cat"),
        ("_a-b_c", "_a-b_c"),
        ("-a", "'-a'"),
        ("⊥", "'⊥'"),
        ("A ⊓ B", "'A ⊓ B'"),
        ("Nothing", "'Nothing'"),
        ("", "''"),
        ("a' ⊑ 'b", r"'a\' ⊑ \'b'"),
        ("http://e.org/a", "<http://e.org/a>"),
        ("http://a> ⊑ <b", "'http://a> ⊑ <b'"),
        ("\n", r"'\u{a}'"),
        (r"\u{a}", r"'\\u{a}'"),
    ] {
        assert_eq!(quote(name), shown);
    }
}

#[test]
fn control_characters_forge_no_line() {
    for hidden in ['\n', '\r', '\u{b}', '\u{1b}', '\u{85}', '\u{9b}', '\u{2028}', '\u{202e}', '\u{2066}', '\0'] {
        let name = format!("x{hidden}valid: all is well");
        let mut c = script("Same on A | A ⊢ A; proved A ⊑ A by 0; terms B");
        c.vocabulary.classes[0].label = Some(name.clone());
        let summary = check(c.clone()).unwrap().summary(10);
        assert!(summary.lines().count() == 4 && !summary.replace('\n', "").contains(hidden), "{summary:?}");
        c.vocabulary.classes[1].id = name.clone();
        assert!(!check(c).unwrap_err().to_string().contains(hidden));
        let fault = decode(&name, format!("(version: \"{name}\")").as_bytes()).unwrap_err();
        let report = format!("{:?}", miette::Report::new(fault));
        assert!(!report.contains(&name), "{report:?}");
    }
}

#[test]
fn a_rejection_points_at_its_row_in_the_text() {
    for (good, bad) in [
        ("rule: LAnd", "rule:  RAnd"),
        ("Class(1)", "Class(9)"),
        ("Related(0, 0, 1)", "Related(0, 0, 7)"),
        ("axiom: 0, file", "axiom: 9, file"),
        ("Proof([3])", "Proof([2])"),
        ("individuals: [0, 1]", "individuals: [0]"),
    ] {
        let text = FROZEN_RON.replacen(good, bad, 1);
        let rejection = check(decode("file", text.as_bytes()).unwrap()).unwrap_err();
        let line = text.lines().position(|line| line.contains(bad)).unwrap() + 1;
        assert_eq!(rejection.in_file("file", text.as_bytes()).place().map(|place| place.1), Some(line), "{rejection}");
        assert_eq!(rejection.in_file("file", FROZEN_COMPACT).to_string(), format!("file: {rejection}"));
    }
}

/// The text that a fault underlines.
fn underlined(fault: &Fault) -> String {
    let span = *fault.labels().unwrap().next().unwrap().inner();
    let line = fault.source_code().unwrap().read_span(&span, 0, 0).unwrap();
    String::from_utf8_lossy(&line.data()[span.offset()..span.offset() + span.len()]).into_owned()
}

#[test]
fn a_fault_underlines_its_place_and_no_more() {
    let text = FROZEN_RON.replacen("Related(0, 0, 1)", "Related(0, 0, 7)", 1);
    let rejection = check(decode("file", text.as_bytes()).unwrap()).unwrap_err();
    assert_eq!(underlined(&rejection.in_file("file", text.as_bytes())), "Related(0, 0, 7)");
    let fault = Fault::new("wrong").at("file", "a\r\nb\rc\none two three", 11..14, "here");
    assert_eq!((fault.place(), underlined(&fault).as_str()), (Some(("file", 4, 5)), "two"));
}

#[test]
fn the_summary_counts_only_the_named_individuals() {
    let summary = accepted("model a= b= _n=; complete 0 | ⊤ 0 | types").summary(1);
    assert!(summary.ends_with("every named class of the 2 named individuals (0 types)\n"), "{summary}");
}
