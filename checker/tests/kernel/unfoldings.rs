//! What the kernel says of a random folded model is true of its unfolding, which is built here. The seeds are fixed.

use alcert_checker::check;
use alcert_checker::data::{Axiom, Certificate, ElementId, with_truth};
use quickcheck::Gen;

use crate::expressive::{concept, folded_model, role_box, statement};
use crate::generate::Choose;
use crate::properties::chooser;
use crate::script;
use crate::semantics::Interpretation;

fn times(number: usize, mut test: impl FnMut(Choose<'_>) -> bool) -> usize {
    let mut generator = Gen::from_size_and_seed(100, 1);
    let mut choose = chooser(&mut generator);
    (0..number).filter(|_| test(&mut choose)).count()
}

/// Asserts that the bounds of each concept that an axiom has on its left hold of the copies within `depth` of a single.
fn assert_bounds(c: &Certificate, it: &Interpretation, depth: usize, text: &str) -> bool {
    let result = with_truth(&c.vocabulary, &c.axioms, &c.models[0], |truth| {
        for concept in c.axioms.iter().flat_map(Axiom::concepts) {
            for (x, &(of, _)) in it.origins.iter().enumerate().filter(|(_, origin)| origin.1 <= depth) {
                let (of, is_in) = (ElementId::new(of), it.extension(concept) >> x & 1 == 1);
                assert!(
                    if is_in { truth.may(concept, of)? } else { !truth.sure(concept, of)? },
                    "{concept:?} at {of:?}: {text}"
                );
            }
        }
        Ok(())
    });
    result.is_ok()
}

#[test]
fn the_bounds_hold_in_a_finite_unfolding() {
    let tried = times(1500, |choose| {
        let (roles, paths) = role_box(choose);
        let concepts = Vec::from_iter((0..4).map(|_| format!("given {} ⊑ ⊤", concept(choose, 3, true))));
        let text = format!("{roles}; {}; model {}; paths {paths}", concepts.join(";"), folded_model(choose, false));
        let c = script(&text);
        Interpretation::of(&c.vocabulary, &c.axioms, &c.models[0])
            .is_some_and(|it| assert_bounds(&c, &it, usize::MAX, &text))
    });
    assert!(tried > 800, "{tried}");
}

#[test]
fn the_bounds_hold_near_the_singles_of_an_infinite_unfolding() {
    let tried = times(1500, |choose| {
        let concepts = Vec::from_iter((0..4).map(|_| format!("given {} ⊑ ⊤", concept(choose, 2, false))));
        let text = format!("given role r ⊑ s⁻; {}; model {}; paths", concepts.join(";"), folded_model(choose, true));
        let c = script(&text);
        let unfolded = Interpretation::unfolded(&c.vocabulary, &c.axioms, &c.models[0], 4);
        unfolded.is_some_and(|it| it.origins.iter().any(|origin| origin.1 == 4) && assert_bounds(&c, &it, 2, &text))
    });
    assert!(tried > 200, "{tried}");
}

#[test]
fn an_axiom_that_passes_is_true_and_a_refuted_claim_is_false() {
    let mut passed = [0, 0];
    times(3000, |choose| {
        let ((roles, paths), statement) = (role_box(choose), statement(choose));
        let model = folded_model(choose, false);
        let paths = if model.contains('*') || choose(2) == 0 { format!("paths {paths}") } else { String::new() };
        let uses = [format!("given {statement}; refuted ⊤ ⊑ ⊥ by 0"), format!("refuted {statement} by 0")];
        for (text, passed) in uses.iter().map(|it| format!("{roles}; model {model}; {paths}; {it}")).zip(&mut passed) {
            let Ok(checked) = check(script(&text)) else { continue };
            let c = checked.certificate();
            let Some(it) = Interpretation::of(&c.vocabulary, &c.axioms, &c.models[0]) else { continue };
            assert!(c.axioms.iter().all(|axiom| it.satisfies(axiom)) && !it.satisfies(&c.claims[0].axiom), "{text}");
            *passed += 1;
        }
        true
    });
    assert!(passed.iter().all(|&passed| passed > 500), "{passed:?}");
}

#[test]
fn a_finite_model_without_chains_refutes_exactly_what_is_false_in_it() {
    let tried = times(3000, |choose| {
        let (model, statement) = (folded_model(choose, false), statement(choose));
        let text = format!("given role r ⊑ s⁻; model {model}; refuted {statement} by 0");
        let c = script(&text);
        let it = Interpretation::of(&c.vocabulary, &c.axioms, &c.models[0]).filter(|_| !model.contains('*'));
        it.map(|it| assert_eq!(it.satisfies(&c.claims[0].axiom), check(c).is_err(), "{text}")).is_some()
    });
    assert!(tried > 500, "{tried}");
}
