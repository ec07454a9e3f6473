//! Proofs, models and terms that are too large to show whole.

use alcert::{Checked, Engine, ExportOptions, Format};
use alcert_checker::data::{Axiom, Concept, ConceptId, Element, Formula};
use alcert_exporters::internal::terminal;

use crate::{export, settle, stored};

const READABLE: [Format; 4] = [Format::Text, Format::English, Format::Markdown, Format::Html];

fn refusal(checked: &Checked) -> String {
    alcert::export(checked, Format::Bussproofs, &ExportOptions::default()).unwrap_err().to_string()
}

fn chain(length: usize, link: &str) -> String {
    (0..length).map(|at| format!("Kind{at} ⊑ {link}Kind{}\n", at + 1)).collect()
}

#[test]
fn a_long_proof_is_told_whole_in_a_file_and_cut_short_on_a_terminal() {
    let checked = settle(&chain(5000, ""), "Kind0 ⊑ Kind5000", Engine::Decide);
    assert!(export(&checked, Format::English).contains("836. By axiom 5000, x is a Kind5000."));
    let shown = terminal(&checked, 0, 100, 20);
    assert!(shown.contains("5. By axiom 19,") && !shown.contains("axiom 20"), "{shown}");
    assert!(shown.contains("The explanation stops here. The whole proof has 9,999 steps"), "{shown}");
    assert!(!shown.contains("Therefore") && shown.lines().count() < 50, "{shown}");
    assert!(export(&checked, Format::Html).contains("This is the end of the proof, 3,000 steps"));
}

#[test]
fn a_proof_through_many_successors_becomes_lemmas() {
    let checked = settle(&(chain(3000, "∃eats.") + "Kind3000 ⊑ ⊥"), "Kind0 ⊑ ⊥", Engine::Decide);
    let text = export(&checked, Format::English);
    assert!(text.contains("Lemma 500. ") && text.contains("axiom 3001") && !text.contains("stops here"));
}

#[test]
fn a_tangled_proof_is_broken_into_lemmas() {
    let holes = |pigeon: usize| Vec::from_iter((0..5).map(|hole| format!("In{pigeon}{hole}"))).join(" ⊔ ");
    let mut axioms = String::from_iter((0..6).map(|pigeon| format!("⊤ ⊑ {}\n", holes(pigeon))));
    for (hole, pigeon) in (0..5).flat_map(|hole| (0..6).map(move |pigeon| (hole, pigeon))) {
        axioms.extend((0..pigeon).map(|other| format!("In{pigeon}{hole} ⊓ In{other}{hole} ⊑ ⊥\n")));
    }
    let text = export(&settle(&axioms, "⊤ ⊑ ⊥", Engine::Decide), Format::English);
    assert!(text.contains("Lemma 1. ") && !text.contains("stops here") && !text.contains("by the rule"), "{text}");
}

#[test]
fn a_term_that_would_print_exponentially_long_is_given_names() {
    let mut c = settle("", "Cat ⊑ ⊤", Engine::Decide).into_certificate();
    let Axiom::Sub(mut concept, top) = c.claims[0].axiom else { panic!("the claim is an inclusion") };
    for _ in 0..100 {
        let next = ConceptId::new(c.vocabulary.concepts.len());
        c.vocabulary.concepts.extend([Concept::Not(concept), Concept::Or(concept, next)]);
        concept = ConceptId(next.0 + 1);
    }
    c.claims[0].axiom = Axiom::Sub(concept, top);
    c.steps.last_mut().unwrap().left = vec![Formula::Is(concept)];
    let checked = alcert::check(c).unwrap();
    for format in READABLE.into_iter().chain([Format::Bussproofs, Format::Ebproof]) {
        let text = export(&checked, format);
        assert!(text.len() < 50_000 && (text.contains("#9 = ") || text.contains("\\mathcal{D}_{9} = ")), "{text}");
    }
}

#[test]
fn a_large_model_is_shown_in_part() {
    let mut c = stored("old-lady-no-pet").into_certificate();
    c.models[0].elements.extend(vec![Element::default(); 99_999]);
    let checked = alcert::check(c).unwrap();
    let shown = terminal(&checked, 0, 200, 40);
    assert!(shown.contains("It has 100,000 things, among them:") && shown.contains("This is part of"), "{shown}");
    assert!(!shown.contains("no other memberships") && shown.lines().count() < 20, "{shown}");
    assert!(export(&checked, Format::Html).len() < 20_000);
    assert!(refusal(&checked).contains("the model has more than 3,000"));
}

#[test]
fn no_claim_is_dropped_when_there_is_no_room_to_explain_it() {
    let mut c = stored("old-lady").into_certificate();
    c.claims = vec![c.claims[0].clone(); 40_000];
    let text = export(&alcert::check(c).unwrap(), Format::English);
    assert_eq!(text.matches("Proved: OldLady ⊑ CatOwner").count(), 40_000);
    assert!(text.contains("The certificate also settles "));
}
