use alcert_checker::check;
use alcert_checker::data::Model;

use super::shrink;
use crate::certificate::tests::script;

/// The model that is left of the script's, which the kernel must accept before and after.
fn shrunk(text: &str) -> Model {
    let before = check(script(text)).unwrap();
    check(shrink(before.certificate(), 0)).unwrap().into_certificate().models.remove(0)
}

fn shape(model: &Model) -> (usize, usize) {
    (model.elements.len(), model.elements.iter().filter(|element| element.copies > 0).count())
}

#[test]
fn a_folded_model_becomes_finite_where_a_finite_one_is_near() {
    let two = shrunk("given A ⊑ ≥2 r.B; given ⊤ ⊑ ¬≥2 r⁻.⊤; model A r>1 | *2 B; paths; refuted A ⊑ B by 0");
    assert_eq!((shape(&two), two.paths), ((3, 0), None));
    let cycle = "given A ⊑ ∃r.A; given ⊤ ⊑ ¬≥2 r⁻.⊤; model A r>1 | *1 A r>1; paths; refuted A ⊑ B by 0";
    assert_eq!(shape(&shrunk(cycle)), (1, 0));
}

#[test]
fn a_model_that_must_be_infinite_or_huge_stays_folded() {
    let axioms = "given A ⊑ ∃r.A; given ⊤ ⊑ ¬≥2 r⁻.⊤; given a:A ⊓ ¬∃r⁻.⊤";
    let model = "model a= A C r>1 | *1 A r>2 | *1 A C r>2 s>3 | *5 C; paths";
    assert_eq!(shape(&shrunk(&format!("{axioms}; {model}; refuted a:B by 0"))), (2, 1));
    assert_eq!(shape(&shrunk("given A ⊑ ≥9999 r.⊤; model A r>1 | *9999; paths; refuted A ⊑ B by 0")), (2, 1));
}

#[test]
fn a_counterexample_that_is_a_pattern_becomes_a_single() {
    let model = shrunk("given B ⊑ ∃r⁻.A; model C | A r>2 | *1 B; paths; refuted B ⊑ A by 0");
    assert_eq!(shape(&model), (2, 0));
}

#[test]
fn what_is_needed_without_an_edge_to_it_is_kept() {
    assert_eq!(shape(&shrunk("given A ⊑ ∃r⁻.B; model C | B r>2 | A; refuted A ⊑ B by 0")), (2, 0));
    assert_eq!(shape(&shrunk("given A ⊑ ∃U.B ⊓ ∃U.{5}; model C | B | A | =5 | =6; refuted A ⊑ B by 0")), (3, 0));
}

#[test]
fn a_small_model_lists_what_chains_imply() {
    let axioms = "given role r r ⊑ r; given A ⊑ ∃r.(B ⊓ ∃r.C); given B ⊑ ¬C";
    let model = shrunk(&format!("{axioms}; model A r>1 | B r>2 | C; paths r: 0 r 1 1 r 1; refuted A ⊑ B by 0"));
    assert_eq!((model.elements[0].edges.len(), model.paths), (2, None));
}
