//! Figures, compiled by pdflatex. A figure fails if it overflows, and also if it had to be scaled down to fit.

use alcert::{Answer, Checked, Engine, ExportOptions, Format, Width};

use crate::common::{Sandbox, corpus, text};
use crate::{AWKWARD, answer, awkward, certified, export, load, problems, settle, stored};

pub const PACKAGES: [Format; 2] = [Format::Bussproofs, Format::Ebproof];

pub fn options(width: &str, align: bool) -> ExportOptions {
    let mut options = ExportOptions::default();
    (options.width, options.align) = (width.parse().unwrap(), align);
    options
}

/// What pdflatex complains of in a document.
pub fn complaints(sandbox: &Sandbox, document: &str) -> Vec<String> {
    complaints_of("pdflatex", sandbox, document)
}

pub fn complaints_of(engine: &str, sandbox: &Sandbox, document: &str) -> Vec<String> {
    sandbox.write("figure.tex", document);
    let run = sandbox.run(engine, &["-interaction=nonstopmode", "-halt-on-error", "figure.tex"]).exits(0);
    let log = String::from_utf8_lossy(&sandbox.bytes("figure.log")).into_owned() + &run.stdout;
    let complaint = |line: &&str| ["Overfull", "Warning", "Missing character"].iter().any(|word| line.contains(word));
    log.lines().filter(complaint).map(str::to_owned).collect()
}

/// The fragments in one `article`, with no package but the one that they name.
pub fn article(format: Format, options: &ExportOptions, figures: &[Checked]) -> String {
    let body = String::from_iter(figures.iter().map(|figure| alcert::export(figure, format, options).unwrap()));
    let preamble = format!("\\documentclass{{article}}\\usepackage{{{format}}}\\textwidth={}", options.width);
    format!("{preamble}\n\\begin{{document}}\n{body}\\end{{document}}\n")
}

pub fn assert_fit(figures: &[Checked], layouts: &[(&str, bool)]) {
    let sandbox = Sandbox::new();
    for (format, &(width, align)) in PACKAGES.into_iter().flat_map(|format| layouts.iter().map(move |it| (format, it)))
    {
        let (full, mut condensed) = (options(width, align), options(width, align));
        condensed.condensed = true;
        for options in [full, condensed] {
            let found = complaints(&sandbox, &article(format, &options, figures));
            assert!(found.is_empty(), "{format} with {options:?}: {found:?}");
        }
    }
}

#[test]
fn a_width_is_a_tex_length_within_limits() {
    let points = |length: &str| length.parse::<Width>().map(Width::points).ok();
    assert_eq!(["240pt", "8.5cm", "85 mm", "3.3in", "300"].map(points), [240.0, 241.0, 241.0, 238.0, 300.0].map(Some));
    assert_eq!(["", "wide", "3em", "NaN", "-300pt", "2cm", "1e9pt"].map(points), [None; 7]);
}

#[test]
fn the_example_of_the_paper_is_one_tree_with_its_abbreviations() {
    for format in PACKAGES {
        let figure = export(&stored("old-lady"), format).replace("\\/", "");
        assert_eq!(figure.matches("\\alcerttree{").count(), 1, "{figure}");
        assert!(
            figure.contains("\\textit{OL} \\vdash \\textit{CO}") && figure.contains("$\\textit{h}$~=~\\textit{hasPet}")
        );
    }
}

#[test]
fn the_legend_gives_back_what_was_abbreviated() {
    let kinds = |operator: &str| Vec::from_iter((0..30).map(|at| format!("∃r.K{at}"))).join(operator);
    let checked = settle("", &format!("{} ⊑ {}", kinds(" ⊓ "), kinds(" ⊔ ")), Engine::Auto);
    let figure = export(&checked, Format::Ebproof).replace("\\/", "");
    let last = figure.split("\\end{prooftree}").next().unwrap().trim_end().lines().last().unwrap();
    let mut whole = last.to_owned();
    assert!(whole.contains("\\mathcal{D}"), "{figure}");
    while let Some(start) = whole.find("\\mathcal{D}_{") {
        let name = whole[start..].split_inclusive('}').take(2).collect::<String>();
        let definition = figure.split(&format!("${name} = ")).nth(1).unwrap().split('$').next().unwrap();
        whole = whole.replace(&name, definition);
    }
    let names = Vec::from_iter(whole.split("\\textit{K").skip(1).map(|rest| rest.split('}').next().unwrap().parse()));
    assert_eq!(names, Vec::from_iter((0..30).chain(0..30).map(Ok::<usize, _>)));
    assert_eq!(whole.split("\\vdash").map(|side| side.matches("\\sqcap").count()).collect::<Vec<_>>(), [29, 0]);
}

#[test]
#[ignore = "needs pdflatex"]
fn random_proofs_and_models_fit() {
    let figures = problems(120).into_iter().enumerate().filter_map(|(at, (axioms, query))| {
        match answer(&axioms.join("\n"), &query, if at % 2 == 0 { Engine::Auto } else { Engine::Decide }) {
            Answer::Proved(checked) | Answer::Refuted(checked) => Some(checked),
            Answer::Unknown(_) => None,
        }
    });
    assert_fit(&Vec::from_iter(figures), &[("345pt", false), ("345pt", true), ("8cm", false), ("8cm", true)]);
}

#[test]
#[ignore = "needs pdflatex"]
fn tall_wide_and_crowded_proofs_fit() {
    let kinds = |operator: &str| Vec::from_iter((0..40).map(|at| format!("Kind{at}"))).join(operator);
    let figures = [
        settle(
            &String::from_iter((0..300).map(|at| format!("Kind{at} ⊑ Kind{}\n", at + 1))),
            "Kind0 ⊑ Kind300",
            Engine::Auto,
        ),
        settle(
            &String::from_iter((0..40).map(|at| format!("Kind{at} ⊑ Pet\n"))),
            &format!("{} ⊑ Pet", kinds(" ⊔ ")),
            Engine::Auto,
        ),
        settle("", &format!("{} ⊑ Pet ⊔ {}", kinds(" ⊓ "), kinds(" ⊓ ")), Engine::Auto),
        settle("", &format!("{0}(Cat ⊓ Pet) ⊑ {0}Cat", "∃eats.".repeat(70)), Engine::Auto),
        settle("", &format!("{} ⊑ Cat", "∃eats.".repeat(70) + "Cat"), Engine::Auto),
        stored("many"),
    ];
    assert_fit(&figures, &[("345pt", false), ("8cm", true)]);
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn any_name_compiles_and_stays_text() {
    let names = ["vegetarian", "abox-by-cases", "old-lady-no-pet"];
    let figures = Vec::from_iter(names.iter().flat_map(|name| (0..AWKWARD.len()).map(|start| awkward(name, start))));
    assert_fit(&figures, &[("345pt", false), ("8cm", true)]);

    let (sandbox, mut whole) = (Sandbox::new(), options("60cm", false));
    (whole.standalone, whole.full_names) = (true, true);
    for (format, start) in PACKAGES.into_iter().zip([0, 5]) {
        let document = alcert::export(&awkward("vegetarian", start), format, &whole).unwrap();
        assert!(document.split_once("\\else % pdflatex").unwrap().1.is_ascii());
        assert_eq!(complaints(&sandbox, &document), [""; 0]);
        let shown = sandbox.run("pdftotext", &["figure.pdf", "-"]).exits(0).stdout.replace(' ', "");
        let expected: &[&str] = if start == 0 { &["b%c&d#e$f", "\\end{document}"] } else { &["αβγ", "[U+732B]"] };
        assert!(expected.iter().all(|piece| shown.contains(piece)), "{shown}");
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn a_tree_too_wide_for_the_real_line_is_scaled_down_with_a_warning() {
    let (sandbox, figure) = (Sandbox::new(), [stored("old-lady")]);
    for format in PACKAGES {
        let narrow = article(format, &ExportOptions::default(), &figure).replace("textwidth=345pt", "textwidth=200pt");
        assert!(complaints(&sandbox, &narrow).iter().any(|line| line.contains("Overfull")));
        let found = complaints(&sandbox, &narrow.replace("\\textwidth=", "\\usepackage{graphicx}\\textwidth="));
        assert!(!found.is_empty() && found.iter().all(|line| line.contains("wider than the line")), "{found:?}");
    }
}

#[test]
#[ignore = "needs pdflatex and the corpus"]
fn proofs_from_the_corpus_fit() {
    let sandbox = Sandbox::new();
    let queries = [
        ("onto/pizza/original.rdf", "Margherita ⊑ VegetarianPizza"),
        ("onto/galen/roles.ofn", "AcuteGastricUlcer ⊑ GastricPathology"),
        ("lwb/k_d4_p.03.ofn", "⊤ ⊑ Goal"),
        ("lwb/k_t4p_p.21.ofn", "⊤ ⊑ Goal"),
    ];
    let mut figures = Vec::from_iter(queries.map(|(file, query)| {
        sandbox.alcert(&["prove", text(&corpus(file)), "--query", query, "-o", "proof.ron"]).exits(0);
        load(&sandbox.bytes("proof.ron"))
    }));
    figures.push(certified(&sandbox, &[text(&corpus("onto/people-pets/roles.ofn"))], 0));
    assert_fit(&figures, &[("345pt", false), ("8.5cm", true)]);
}
