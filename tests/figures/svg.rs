//! SVG, as Chromium draws it: nothing clipped, and nothing overlapping.

use alcert::{Answer, Checked, Engine, Format};
use alcert_checker::data::{Element, ElementId, RoleId};
use quickcheck::{Arbitrary, Gen};
use serde_json::json;

use crate::browser::Browser;
use crate::common::{Sandbox, corpus, repository, text};
use crate::drawn::{condensed, expressive};
use crate::latex::options;
use crate::{AWKWARD, answer, awkward, export, load, problems, settle, stored};

fn faults(browser: &mut Browser, picture: &str) -> Vec<String> {
    let judge = include_str!("overlaps.js").trim_end().trim_end_matches(';');
    serde_json::from_value(browser.value(&format!("({judge})({})", json!(picture)))).unwrap()
}

fn assert_clear(figures: impl IntoIterator<Item = Checked>) {
    // A browser has a time limit, so each takes only some of the figures.
    for some in Vec::from_iter(figures.into_iter().enumerate()).chunks(20) {
        let sandbox = Sandbox::new();
        let mut browser = Browser::start(&sandbox);
        for (at, checked) in some {
            for (width, is_condensed) in [("345pt", false), (["345pt", "8cm"][at % 2], true)] {
                let mut options = options(width, at % 3 == 0);
                options.condensed = is_condensed;
                let picture = alcert::export(checked, Format::Svg, &options).unwrap();
                let found = faults(&mut browser, &picture);
                assert!(found.is_empty(), "figure {at} with {options:?}: {found:#?}");
            }
        }
    }
}

/// A countermodel with edges at random, which no axiom forbids.
fn tangle(random: &mut Gen, size: usize) -> Checked {
    let mut c = settle("∃likes.⊤ ⊓ ∃isLookedAfterBy.⊤ ⊑ ⊤", "⊤ ⊑ ⊥", Engine::Decide).into_certificate();
    let roles = c.vocabulary.roles.len();
    c.models[0].elements = Vec::from_iter((0..size).map(|_| {
        let mut below = |limit: usize| u32::arbitrary(random) as usize % limit;
        let mut edges = Vec::from_iter((0..below(5)).map(|_| (RoleId::new(below(roles)), ElementId::new(below(size)))));
        edges.sort();
        edges.dedup();
        Element { edges, ..Element::default() }
    }));
    alcert::check(c).unwrap()
}

#[test]
fn the_picture_has_every_step_and_every_element() {
    let (proof, model) = (stored("old-lady"), stored("drawn/ancestors"));
    let cited = proof.certificate().steps.iter().filter(|step| step.rule.axiom().is_some()).count();
    assert_eq!(export(&proof, Format::Svg).matches("class=\"inference\"").count(), proof.steps() - cited);
    let elements = model.certificate().models[0].elements.len();
    assert_eq!(export(&model, Format::Svg).matches(" rx=").count(), elements);
}

#[test]
fn a_name_that_runs_from_right_to_left_cannot_turn_a_sequent_round() {
    let picture = export(&settle("חתול ⊑ חיה", "חתול ⊑ חיה", Engine::Auto), Format::Svg);
    assert!(picture.contains("&#x200e;חתול&#x200e; ⊢ &#x200e;חיה&#x200e;"), "{picture}");
}

#[test]
#[ignore = "needs Chromium"]
fn each_kind_of_fault_is_found() {
    let sandbox = Sandbox::new();
    let (mut browser, picture) = (Browser::start(&sandbox), export(&stored("drawn/family"), Format::Svg));
    assert_eq!(faults(&mut browser, &picture), [""; 0]);
    for (old, new, fault) in [
        ("viewBox=\"-10 -10", "viewBox=\"20 -10", "is clipped"),
        ("font-size=\"10\"", "font-size=\"16\"", "overlaps"),
        ("font-size=\"10\"", "font-size=\"16\"", "is stretched"),
        ("</svg>", "<rect width=\"20\" height=\"20\" stroke=\"red\"/></svg>", "leaves its box"),
        ("</svg>", "<path d=\"M0 5H100\"/></svg>", "a line crosses"),
        ("</svg>", "<script/></svg>", "it has a script"),
        ("&amp;", "&", "it is not XML"),
    ] {
        let found = faults(&mut browser, &picture.replace(old, new));
        assert!(found.iter().any(|it| it.contains(fault)), "{new}: {found:?}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn proofs_and_models_of_every_kind_are_clear() {
    let random =
        problems(20).into_iter().filter_map(|(axioms, query)| match answer(&axioms.join("\n"), &query, Engine::Auto) {
            Answer::Proved(checked) | Answer::Refuted(checked) => Some(checked),
            Answer::Unknown(_) => None,
        });
    let plain = ["old-lady", "vegetarian", "finger", "abox-by-cases", "many"].map(stored);
    let names = (0..AWKWARD.len()).flat_map(|start| [awkward("vegetarian", start), awkward("drawn/family", start)]);
    assert_clear(expressive().into_iter().chain(plain).chain(names).chain(random));
}

#[test]
#[ignore = "needs Chromium"]
fn tangled_models_are_clear() {
    let mut random = Gen::from_size_and_seed(1000, 2019);
    assert_clear([1, 2, 3, 4, 5, 6, 8, 12, 24].map(|size| tangle(&mut random, size)));
}

#[test]
#[ignore = "needs Chromium and the corpus"]
fn figures_from_the_corpus_are_clear() {
    let sandbox = Sandbox::new();
    let queries = [
        ("onto/pizza/original.rdf", "Margherita ⊑ VegetarianPizza", 0),
        ("onto/pizza/original.rdf", "American ⊑ InterestingPizza", 0),
        ("onto/pizza/original.rdf", "American ⊑ SpicyPizza", 1),
        ("onto/galen/roles.ofn", "AcuteGastricUlcer ⊑ GastricPathology", 0),
    ];
    assert_clear(queries.map(|(file, query, status)| {
        sandbox.alcert(&["prove", text(&corpus(file)), "--query", query, "-o", "proof.ron"]).exits(status);
        load(&sandbox.bytes("proof.ron"))
    }));
}

#[test]
fn the_pictures_in_the_manual_are_current() {
    for (picture, name) in [("old-lady", "old-lady"), ("ancestors", "drawn/ancestors")] {
        let shown = std::fs::read_to_string(repository(&format!("docs/{picture}.svg"))).unwrap();
        assert_eq!(shown, condensed(&stored(name), Format::Svg), "export {name} again, with --condensed");
    }
}
