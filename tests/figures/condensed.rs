//! `--condensed`: few inferences, each of which stands for checked steps and names their axioms.

use std::collections::BTreeSet;

use alcert::{Answer, Checked, Engine, Format};
use alcert_checker::data::Evidence;

use crate::common::{Sandbox, corpus, repository, text};
use crate::drawn::{condensed, expressive};
use crate::latex::{PACKAGES, complaints, options};
use crate::{answer, export, problems, settle, stored};

/// `1, 3--5` as numbers.
fn numbers(ranges: &str) -> BTreeSet<usize> {
    let range = |text: &str| {
        let ends = Vec::from_iter(text.split('-').filter_map(|end| end.trim().parse::<usize>().ok()));
        ends[0]..=ends[ends.len() - 1]
    };
    ranges.split(',').flat_map(range).collect()
}

/// An inference as ebproof has it.
struct Inference {
    premises: usize,
    is_double: bool,
    axioms: BTreeSet<usize>,
    steps: BTreeSet<usize>,
}

fn inferences(checked: &Checked) -> Vec<Inference> {
    let mut wide = options("2000pt", false);
    wide.condensed = true;
    let figure = alcert::export(checked, Format::Ebproof, &wide).unwrap();
    let inferences = figure.lines().filter_map(|line| line.split_once(" % step")).map(|(inference, steps)| {
        let rest = inference.trim().strip_prefix("\\infer").unwrap();
        let (premises, label) = rest.trim_start_matches("[double]").split_once('[').unwrap();
        let cited = label.split_once(']').unwrap().0.split_once('(');
        Inference {
            premises: premises.parse().unwrap(),
            is_double: rest.starts_with("[double]"),
            axioms: cited.map(|(_, axioms)| numbers(axioms.trim_end_matches(')'))).unwrap_or_default(),
            steps: numbers(steps.trim_start_matches('s')),
        }
    });
    inferences.collect()
}

#[test]
fn each_inference_stands_for_checked_steps_and_names_their_axioms() {
    let random = problems(150).into_iter().enumerate().filter_map(|(at, (axioms, query))| {
        match answer(&axioms.join("\n"), &query, if at % 2 == 0 { Engine::Auto } else { Engine::Decide }) {
            Answer::Proved(checked) => Some(checked),
            Answer::Refuted(_) | Answer::Unknown(_) => None,
        }
    });
    let mut compound = 0;
    for checked in random.chain(expressive()).chain(["vegetarian", "finger", "abox-by-cases", "many"].map(stored)) {
        let (c, inferences) = (checked.certificate(), inferences(&checked));
        let from = |step: &usize| c.steps[step - 1].from.iter().map(|premise| premise.index() + 1);
        let conclusions = BTreeSet::from_iter(inferences.iter().filter_map(|it| it.steps.last().copied()));
        for claim in &c.claims {
            let Evidence::Proof(last) = &claim.evidence else { continue };
            assert!(last.iter().all(|step| conclusions.contains(&(step.index() + 1))));
        }
        for Inference { premises, is_double, axioms, steps } in &inferences {
            let outside = BTreeSet::from_iter(steps.iter().flat_map(from).filter(|step| !steps.contains(step)));
            assert!(outside.is_subset(&conclusions) && outside.len() <= *premises && *premises <= 3, "{steps:?}");
            let cited = BTreeSet::from_iter(steps.iter().filter_map(|step| c.steps[step - 1].rule.axiom()));
            assert_eq!((cited.len(), steps.len() > 1), (axioms.len(), *is_double), "{steps:?}");
            compound += usize::from(*is_double && *premises > 0);
        }
    }
    assert!(compound >= 10, "{compound}");
}

#[test]
fn a_chain_is_one_inference_however_long() {
    let chain = String::from_iter((0..11_000).map(|at| format!("Kind{at} ⊑ Kind{}\n", at + 1)));
    let checked = settle(&chain, "Kind0 ⊑ Kind11000", Engine::Decide);
    let refusal = alcert::export(&checked, Format::Svg, &options("345pt", false)).unwrap_err().to_string();
    assert_eq!(refusal, "too large for a figure: there are 21,999 steps for 1 claim, and the limit is 20,000");
    let figure = condensed(&checked, Format::Ebproof);
    assert_eq!(figure.matches("\\infer").count(), 1);
    assert!(figure.contains("\\infer[double]0[(1--11000)]") && figure.contains("(11000)~$"));
}

#[test]
fn the_example_of_the_paper_keeps_its_quantifier_rule_and_its_names() {
    let (full, figure) =
        (export(&stored("old-lady"), Format::Ebproof), condensed(&stored("old-lady"), Format::Ebproof));
    assert!(full.contains("Names:") && !figure.contains("Names:"), "{figure}");
    let labels = figure.lines().filter_map(|line| line.rsplit_once("]{")?.0.rsplit('[').next());
    assert_eq!(Vec::from_iter(labels.take(3)), ["=", "l$\\exists$", "(1, 2)"]);
}

#[test]
fn a_label_too_wide_for_its_line_is_given_in_the_legend() {
    let mut narrow = options("5cm", false);
    narrow.condensed = true;
    let figure = alcert::export(&stored("drawn/twins"), Format::Bussproofs, &narrow).unwrap();
    assert!(figure.contains("\\RightLabel{$\\dagger$1}") && figure.contains("$\\dagger$1 = count"), "{figure}");
}

#[test]
fn the_command_and_a_manifest_can_ask_for_it() {
    let manifest = r#"(version: 1, ontologies: [(file: "pets.ofn", queries: [(query: "A ⊑ C", exports: [
        (to: "svg", file: "short.svg", condensed: true), (to: "svg", file: "full.svg")])])])"#;
    let pets = "Prefix(:=<http://example.org/>) Ontology(SubClassOf(:A :B) SubClassOf(:B :C))";
    let sandbox = Sandbox::with(&[("alcert.ron", manifest), ("pets.ofn", pets)]);
    sandbox.alcert(&["snapshot", "--update"]).exits(0);
    assert!(sandbox.read("short.svg").contains(">(1, 2)<") && sandbox.read("full.svg").contains(">cut<"));

    let certificate = repository("tests/figures/certificates/vegetarian.ron");
    let run = sandbox.alcert(&["export", text(&certificate), "--to", "svg", "--condensed"]).exits(0);
    assert_eq!(run.stdout, condensed(&stored("vegetarian"), Format::Svg));
}

#[test]
#[ignore = "needs pdflatex, pdfinfo and the corpus"]
fn margherita_is_vegetarian_on_one_page_with_whole_names() {
    let (sandbox, pizza) = (Sandbox::new(), corpus("onto/pizza/original.rdf"));
    for (engine, format) in ["auto", "decide"].into_iter().zip(PACKAGES) {
        let query = "Margherita ⊑ VegetarianPizza";
        sandbox.alcert(&["prove", text(&pizza), "-q", query, "--engine", engine, "-o", "proof.ron"]).exits(0);
        let run = sandbox.alcert(&["export", "proof.ron", "--to", format.name(), "--condensed", "--standalone"]);
        let document = run.exits(0).stdout;
        assert!((3..=15).contains(&document.matches(" % step").count()) && !document.contains("Names:"), "{document}");
        assert_eq!(complaints(&sandbox, &document), [""; 0]);
        let pages = sandbox.run("pdfinfo", &["figure.pdf"]).exits(0).stdout.replace(' ', "");
        assert!(pages.contains("Pages:1\n"), "{pages}");
    }
}
