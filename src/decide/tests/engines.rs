//! The decision engine beside the connection prover, and `auto` over both.

use alcert_checker::check;
use alcert_checker::data::Axiom;

use super::random::{Text, for_all};
use super::{decided, is_proved, read};
use crate::answer::engine::{Engine, answer};
use crate::budget::{Budget, Stop};
use crate::read::ontology::Ontology;

/// Whether the engine's certificate, which must be accepted and about the ontology, is a proof.
fn proves(ontology: &Ontology, query: &Axiom, engine: Engine, budget: &Budget) -> Result<bool, Stop> {
    let checked = check(answer(ontology, query, engine, budget)?.certificate).unwrap();
    checked.about(&ontology.terms.vocabulary, &ontology.axioms).unwrap();
    assert_eq!(checked.find(&ontology.terms.vocabulary, query).unwrap(), Some(0));
    Ok(is_proved(&checked, 0))
}

#[test]
fn the_engines_never_disagree() {
    fn property(Text(text): Text) {
        let (ontology, unlimited) = (read(&text), Budget::default());
        for query in &ontology.queries {
            let follows = proves(&ontology, query, Engine::Decide, &unlimited).unwrap();
            assert_eq!(proves(&ontology, query, Engine::Auto, &unlimited), Ok(follows));
            match proves(&ontology, query, Engine::Connection, &unlimited.with_steps(20_000)) {
                Ok(proved) => assert!(proved && follows),
                Err(stop) => assert!(!stop.to_string().contains("conversion"), "{stop}"),
            }
        }
    }
    for_all(200, property as fn(Text));
}

#[test]
fn auto_proves_from_a_minimal_set_of_axioms() {
    fn property(Text(text): Text) {
        let ontology = read(&text);
        for query in &ontology.queries {
            let certificate = answer(&ontology, query, Engine::Auto, &Budget::default()).unwrap().certificate;
            for row in (0..certificate.axioms.len()).filter(|_| certificate.models.is_empty()) {
                let mut fewer = Ontology { axioms: certificate.axioms.clone(), ..Ontology::default() };
                fewer.terms = crate::syntax::terms::Terms::new(certificate.vocabulary.clone());
                fewer.axioms.remove(row);
                assert!(!is_proved(&decided(&fewer, &certificate.claims[0].axiom), 0));
            }
        }
    }
    for_all(100, property as fn(Text));
}

#[test]
fn the_answer_names_the_engine_that_made_it() {
    let ontology = read("A ⊑ B\nB ⊑ C\n? A ⊑ C\n? C ⊑ A");
    let made =
        |row: usize, engine| answer(&ontology, &ontology.queries[row], engine, &Budget::default()).map(|f| f.engine);
    assert_eq!(made(0, Engine::Auto), Ok(Engine::Connection));
    assert_eq!(made(0, Engine::Decide), Ok(Engine::Decide));
    assert_eq!(made(1, Engine::Auto), Ok(Engine::Decide));
    assert!(matches!(made(1, Engine::Connection), Err(Stop::GaveUp(_))));
}
