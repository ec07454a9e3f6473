//! Names outside the Latin alphabet, under each TeX engine.

use alcert::{Engine, Format};

use crate::common::Sandbox;
use crate::latex::{PACKAGES, article, complaints_of, options};
use crate::{AWKWARD, awkward, settle, stored};

const UNICODE: [&str; 2] = ["lualatex", "xelatex"];

fn shown(sandbox: &Sandbox) -> String {
    sandbox.run("pdftotext", &["figure.pdf", "-"]).exits(0).stdout.replace([' ', '\n'], "")
}

#[test]
#[ignore = "needs pdflatex, LuaLaTeX, XeLaTeX, pdftotext and fonts"]
fn names_are_text_except_under_pdflatex() {
    let (sandbox, figures) = (Sandbox::new(), [stored("drawn/scripts")]);
    let mut whole = options("345pt", false);
    whole.condensed = true;
    for format in PACKAGES {
        let document = article(format, &whole, &figures);
        for engine in UNICODE {
            assert_eq!(complaints_of(engine, &sandbox, &document), [""; 0], "{engine}");
            let shown = shown(&sandbox);
            let names = ["Кошка", "имеетПитомца", "养猫的人", "חתול"];
            assert!(names.iter().all(|name| shown.contains(name)) && !shown.contains("U+"), "{engine}: {shown}");
        }
        assert_eq!(complaints_of("pdflatex", &sandbox, &document), [""; 0]);
        assert!(shown(&sandbox).contains("[U+517B][U+732B]"));
    }
}

#[test]
#[ignore = "needs LuaLaTeX, XeLaTeX, pdftotext and fonts"]
fn a_character_that_no_font_has_is_shown_by_its_code_point_with_a_warning() {
    // U+0378 is unassigned.
    let (sandbox, figures) = (Sandbox::new(), [settle("'Кот\u{378}' ⊑ B", "'Кот\u{378}' ⊑ B", Engine::Auto)]);
    for engine in UNICODE {
        let found = complaints_of(engine, &sandbox, &article(Format::Ebproof, &options("345pt", false), &figures));
        assert!(
            !found.is_empty() && found.iter().all(|line| line.contains("No font was found for U+0378")),
            "{found:?}"
        );
        assert!(shown(&sandbox).contains("Кот[U+0378]"), "{engine}");
    }
}

#[test]
#[ignore = "needs XeLaTeX, pdffonts and fonts"]
fn an_author_can_choose_the_font() {
    let (sandbox, figure) =
        (Sandbox::new(), article(Format::Ebproof, &options("20cm", false), &[stored("drawn/scripts")]));
    for chosen in [false, true] {
        let choice = if chosen { "\\def\\alcertfont{Liberation Sans}" } else { "" };
        assert_eq!(complaints_of("xelatex", &sandbox, &format!("{choice}{figure}")), [""; 0]);
        assert_eq!(sandbox.run("pdffonts", &["figure.pdf"]).exits(0).stdout.contains("LiberationSans"), chosen);
    }
}

#[test]
#[ignore = "needs LuaLaTeX, XeLaTeX and fonts"]
fn any_name_compiles() {
    let (sandbox, figures) = (Sandbox::new(), Vec::from_iter((0..AWKWARD.len()).map(|at| awkward("old-lady", at))));
    for (engine, format) in UNICODE.into_iter().zip(PACKAGES) {
        let found = complaints_of(engine, &sandbox, &article(format, &options("345pt", false), &figures));
        assert!(found.iter().all(|line| line.contains("No font was found for U+1F408")), "{engine}: {found:?}");
    }
}
