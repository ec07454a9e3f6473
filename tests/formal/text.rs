//! The text of the exports, with no assistant at hand.

use std::fs;

use alcert_checker::check;
use alcert_checker::data::{Axiom, Certificate, RoleId};
use alcert_exporters::Format::{Coq, Lean};
use alcert_exporters::Options;

use crate::common::{files_in, repository};
use crate::samples::{EVERYTHING, EXPRESSIVE, OLD_LADY, chain};
use crate::script::script;
use crate::{beyond, cases, export, values};

/// An export with each paragraph of the preludes cut down to its first words.
fn own_part(export: &str) -> String {
    let folders =
        [("coq", "v"), ("lean", "lean")].map(|(it, end)| files_in(&repository("exporters/src").join(it), end));
    let fixed = String::from_iter(folders.iter().flatten().map(|file| fs::read_to_string(file).unwrap()));
    let paragraph = |text: &str| match fixed.contains(text) {
        true => format!("{} …\n", Vec::from_iter(text.split_whitespace().take(3)).join(" ")),
        false => format!("{text}\n\n"),
    };
    export.split("\n\n").map(paragraph).collect()
}

#[test]
fn snapshots() {
    let names = cases::named(&["forall", "it's *) \"3D\"", "http://a.org/o#Cat", "Cat"], 0);
    let cases = [
        ("old_lady", script(OLD_LADY)),
        ("countermodel", script(cases::COUNTERMODEL)),
        ("everything", script(EVERYTHING)),
        ("names", names),
        ("expressive", script(EXPRESSIVE)),
    ];
    for (format, folder) in [(Coq, "coq"), (Lean, "lean")] {
        insta::with_settings!({ snapshot_path => repository("snapshots").join(folder), prepend_module_to_snapshot => false, omit_expression => true }, {
            for (name, certificate) in &cases {
                insta::assert_snapshot!(*name, own_part(&export(certificate, format)));
            }
            let members = export(&values::members(), format);
            insta::assert_snapshot!("ranges", own_part(&members[..members.find(" model_1_own").unwrap()]));
        });
    }
}

#[test]
fn no_export_assumes_anything_and_each_claim_has_a_theorem() {
    let forbidden = "Admitted admit sorry native_decide Axiom Parameter axiom import";
    for (name, certificate) in cases::all() {
        for text in [Coq, Lean].map(|format| export(&certificate, format)) {
            let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            assert_eq!(words.find(|word| forbidden.split(' ').any(|it| it == *word)), None, "{name}");
            assert_eq!(
                text.matches("heorem claim_").count() - text.matches("A theorem claim_N").count(),
                certificate.claims.len()
            );
            assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{name}");
        }
    }
}

#[test]
fn a_theorem_lists_only_the_axioms_that_its_proof_uses() {
    let text = export(&script(EVERYTHING), Coq);
    let theorem = "Theorem claim_6 :\n  forall (Domain : Type) (A B : Domain -> Prop),\n  inhabited Domain ->\n  \
        (forall x : Domain, A x -> B x) ->\n  forall x : Domain, A x -> B x.\n";
    assert!(text.contains(theorem), "{text}");
}

#[test]
fn many_axioms_take_the_indexed_form() {
    let indexed =
        |certificate: &Certificate| export(certificate, Coq).matches("\n  forall (I : interpretation),").count();
    assert_eq!(indexed(&script(&chain(100, (0, 0)))), 0);
    assert_eq!(indexed(&script(&chain(200, (0, 0)))), 1);
    let text = export(&cases::indexed(), Coq);
    assert!(text.contains("Record cited_axioms") && text.contains("Record stated_axioms"));
    assert!(export(&cases::named(cases::NAMES, 40), Lean).contains("def Type_ (I : interpretation)"));
}

#[test]
fn size_is_linear() {
    let families: [fn(usize) -> Certificate; 3] = [|n| script(&chain(n, (0, 0))), cases::deep, cases::doubling];
    for (family, format) in families.into_iter().flat_map(|family| [(family, Coq), (family, Lean)]) {
        let [small, large] = [1000, 10_000].map(|n| export(&family(n), format).len());
        assert!(large < 12 * small, "{small} and {large}");
    }
}

#[test]
fn what_would_pass_an_assistant_s_limits_is_refused() {
    let mut long = script("given role r ⊑ r; Same on A | A ⊢ A; proved A ⊑ A by 0");
    long.axioms[0] = Axiom::SubRole(vec![RoleId::new(0); 101], RoleId::new(0));
    let blurred = script("given role t t ⊑ t; model t>1 | *1 t>1 t^; paths t: 0 t 1 1 t 1; refuted ≥2 t.⊤ ⊑ ⊥ by 0");
    for (certificate, reason) in [
        (cases::wide(2000), "step 1 has more than 2000 formulas"),
        (long, "more than 100 roles"),
        (blurred, "a role that is not simple"),
    ] {
        let refusal = alcert_exporters::export(&check(certificate).unwrap(), Lean, &Options::default()).unwrap_err();
        assert!(refusal.to_string().contains(reason), "{refusal}");
    }
}

#[test]
fn the_manual_shows_real_text() {
    let block = |page: &str, language: &str| {
        let page = fs::read_to_string(repository("docs").join(page)).unwrap();
        page.split(&format!("```{language}\n")).nth(1).unwrap().split("```").next().unwrap().to_owned()
    };
    let page = fs::read_to_string(repository("docs/assistants.md")).unwrap();
    let exports = [script(OLD_LADY), script(EXPRESSIVE), values::members()].map(|it| export(&it, Coq));
    let shown = page.split("```coq\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    for text in shown.filter(|text| !text.contains('…')).flat_map(|text| text.split("\n\n")) {
        assert!(exports.iter().any(|export| export.contains(text)), "{text}");
    }
    let checked =
        check(alcert_checker::decode("example", block("certificates.md", "ron").as_bytes()).unwrap()).unwrap();
    assert!(checked.summary(2).contains("∃owns.cat ⊑ ∃owns.Pet"));
}

#[test]
fn names_become_identifiers_as_the_manual_says() {
    let names =
        ["cell part", "it's", "3D", "Größe", "猫", "قط", "forall", "x", "sorry", "step_1", "http://a.org/Cat", "Cat"];
    let text = export(&cases::named(&names, 0), Coq);
    let identifiers = "cell_part it_s n3D Größe 猫 u0642u0637 forall_ x_ sorry_ class_step_1 Cat_v2 Cat";
    assert!(text.contains(&format!("({identifiers} : Domain -> Prop)")), "{text}");
}

#[test]
fn no_name_shadows_a_declaration_of_the_export() {
    for (certificate, format) in
        [beyond::indexed(), script(EXPRESSIVE), values::sizes()].iter().flat_map(|it| [(it, Coq), (it, Lean)])
    {
        let text = export(certificate, format);
        let keywords =
            ["Lemma", "Definition", "Fixpoint", "Record", "Inductive", "theorem", "def", "structure", "abbrev"];
        let code = text.lines().filter(|line| !line.contains(" theorem"));
        let words: Vec<&str> = code.flat_map(str::split_whitespace).collect();
        let declared =
            words.windows(2).filter(|pair| keywords.contains(&pair[0])).map(|pair| pair[1].trim_matches(['«', '»']));
        let mut names: Vec<&str> = declared.filter(|name| name.len() > 4 && !name.ends_with('_')).collect();
        names.dedup_by_key(|name| name.replace(|c: char| c.is_ascii_digit(), ""));
        let header = export(&cases::named(&names, 0), format);
        for name in names {
            assert!(header.contains(&format!(" is the class {name}\n")), "{name} is not renamed");
        }
    }
}
