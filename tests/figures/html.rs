//! Pages, as Chromium shows them to someone who uses only the keyboard.

use alcert::Format;
use serde_json::json;

use crate::browser::Browser;
use crate::common::{Sandbox, repository, text};
use crate::{AWKWARD, awkward, certified, export, stored};

const FOCUS: &str = "document.activeElement.id";

#[test]
fn every_link_has_its_target_and_nothing_is_fetched() {
    for name in ["old-lady", "old-lady-no-pet", "vegetarian", "finger", "abox-by-cases", "many"] {
        let page = export(&stored(name), Format::Html);
        assert!(!page.contains("://") && !page.contains("src="));
        for link in page.split("href=\"").skip(1).map(|rest| rest.split('"').next().unwrap()) {
            assert_eq!(
                page.matches(&format!("id=\"{}\"", link.strip_prefix('#').unwrap())).count(),
                1,
                "{link} in {name}"
            );
        }
    }
}

#[test]
#[ignore = "needs chromium"]
fn a_proof_folds_and_a_model_is_drawn() {
    let sandbox = Sandbox::new();
    sandbox.write("proof.html", export(&stored("old-lady"), Format::Html));
    let mut browser = Browser::start(&sandbox);
    browser.open(&sandbox, "proof.html");
    let rows = "[...document.querySelectorAll('.tree .row')].filter((row) => row.checkVisibility()).length";
    assert_eq!(browser.value(rows), 7);
    let beside = "new Set([...document.querySelectorAll('section')].map((it) => it.offsetTop)).size";
    browser.resize(1200);
    assert_eq!(browser.value(beside), 1);
    let marked = "[...document.querySelectorAll('.tree code mark')].map((mark) => mark.textContent)";
    assert_eq!(browser.value(marked), json!(["∃hasPet.Animal ⊓ ∀hasPet.Cat", "∃hasPet.Animal", "Cat", "Cat"]));

    browser.tab_to("[data-fold=close]");
    browser.press("Enter");
    assert_eq!(browser.value(rows), 1);
    browser.tab_to("#step7");
    browser.press("ArrowRight");
    assert_eq!(browser.value(rows), 3);
    browser.press("ArrowDown");
    let first = browser.value(FOCUS);
    browser.press("ArrowDown");
    assert!(browser.value(FOCUS) != first && first != "step7");
    browser.press("ArrowLeft");
    assert_eq!(browser.value(FOCUS), "step7");
    browser.press("Enter");
    assert_eq!(browser.value(rows), 1);
    browser.tab_to("#sentence3 .step");
    browser.press("Enter");
    assert_eq!(browser.value("document.activeElement.querySelector('.rule').innerText"), "l∃");

    for (name, start) in [("vegetarian", 2), ("many", 0), ("old-lady-no-pet", 2)] {
        sandbox.write(&format!("{name}.html"), export(&awkward(name, start), Format::Html));
        browser.open(&sandbox, &format!("{name}.html"));
        assert_eq!(browser.value("document.querySelectorAll('img').length"), 0);
        assert!(browser.value("document.body.innerText").as_str().unwrap().contains(AWKWARD[2]));
        browser.resize(400);
        assert_eq!(browser.value("document.documentElement.scrollWidth <= innerWidth"), true, "{name}");
    }
    assert_eq!(browser.value("document.querySelector('svg .fails').getBoundingClientRect().width > 50"), true);
}

#[test]
#[ignore = "needs chromium"]
fn a_report_leads_with_what_is_wrong_and_can_be_searched() {
    let axioms = String::from_iter((1..=50_000).map(|at| format!("Kind{at} ⊑ Kind{}\n", at / 8)));
    let claims = String::from_iter((1..=50_000).map(|at| format!("Kind{at} ⊑ Kind{0}\nKind{0} ⊑ Kind{at}\n", at / 8)));
    let sandbox = Sandbox::with(&[("kinds.alc", &axioms), ("claims.alc", &claims)]);
    let page = export(&certified(&sandbox, &["kinds.alc", "--claims", "claims.alc"], 1), Format::Html);
    assert!(page.len() < 20 << 20);
    sandbox.write("large.html", page);
    let [ontology, claims] =
        ["many", "many-claims"].map(|name| repository(&format!("tests/figures/problems/{name}.alc")));
    sandbox
        .alcert(&["certify", text(&ontology), "--claims", text(&claims), "--complete", "--html", "small.html"])
        .exits(1);

    let mut browser = Browser::start(&sandbox);
    browser.open(&sandbox, "large.html");
    assert!(browser.text("#rows").starts_with("refuted Kind0 ⊑ Kind1"));
    assert_eq!(browser.text("#count"), "Showing 100 of 100,000.");
    browser.tab_to("summary");
    browser.press("Enter");
    assert!(browser.text("#rows").contains("Here is a situation"));
    "/kind49999".chars().for_each(|key| browser.press(&key.to_string()));
    assert_eq!(browser.text("#count"), "Showing 2 of 2.");
    browser.press("Enter");
    browser.press("Enter");
    assert!(browser.text("#rows").contains("the page has no room for its explanation"));

    browser.open(&sandbox, "small.html");
    assert!(browser.text("#rows").starts_with("refuted Mouse ⊑ Pet"));
    browser.tab_to("input[value=refuted]");
    browser.press(" ");
    assert!(browser.text("#rows").starts_with("missing Cat ⊑ Predator"));
    browser.tab_to("summary");
    browser.press("Enter");
    assert!(browser.text("#rows").contains("Therefore every cat is a predator."));
    browser.tab_to(".tree summary");
    let conclusion = browser.value(FOCUS);
    browser.press("ArrowDown");
    assert_ne!(browser.value(FOCUS), conclusion);
}
