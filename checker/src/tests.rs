//! What each kind of work is charged.
//!
//! A certificate that one release checks within the limits must be within them in the next, and no work may go uncounted.
//! So the figures here are the kernel's own, and a change to one has to be meant.

#[path = "../tests/support/samples.rs"]
#[expect(dead_code)]
mod samples;
#[path = "../tests/support/script.rs"]
#[expect(dead_code)]
mod script;

use self::script::script;
use crate::allowance::Allowance;
use crate::certificate::Evidence;
use crate::complete::Complete;
use crate::model::Evaluation;
use crate::rules::Rules;
use crate::{claims, form};

/// The most memberships that can still be kept, out of 160 million.
fn room(allowance: &mut Allowance) -> usize {
    (0..28).rev().map(|bit| 1 << bit).filter(|&size| allowance.keep(size).is_ok()).sum()
}

/// The operations for the proofs and for the models of a valid certificate, and the memberships of its last model.
fn cost(text: &str) -> [usize; 3] {
    let c = script(text);
    let terms = form::certificate(&c).unwrap();
    let (mut rules, mut evaluation) = (Rules::new(&c, &terms), Evaluation::new(&terms, &c.axioms).unwrap());
    let mut complete = c.completeness.as_ref().map(|all| Complete::new(&c, all));
    c.steps.iter().for_each(|step| rules.check(step).unwrap());
    for claim in &c.claims {
        if let Evidence::Proof(steps) = &claim.evidence {
            claims::proved(&mut rules, &claim.axiom, steps).unwrap();
        }
    }
    for (index, model) in c.models.iter().enumerate() {
        evaluation.load(model).and_then(|()| evaluation.satisfies()).unwrap();
        for claim in c.claims.iter().filter(|it| matches!(it.evidence, Evidence::Countermodel(m) if m.index() == index))
        {
            assert!(evaluation.counterexample(&claim.axiom).unwrap().is_some());
        }
        complete.iter_mut().for_each(|all| all.visit(index, &mut evaluation).unwrap());
    }
    complete.iter().for_each(|all| _ = all.check(&terms, &c.axioms, &mut evaluation.allowance).unwrap());
    [rules.allowance.spent(), evaluation.allowance.spent(), 160_000_000 - room(&mut evaluation.allowance)]
}

#[test]
fn a_search_costs_one_operation_more_for_each_factor_of_eight() {
    let spent = [0, 7, 8, 63, 64, 1 << 30].map(|length| {
        let mut allowance = Allowance::new();
        allowance.search(10, length).map(|()| allowance.spent()).unwrap()
    });
    assert_eq!(spent, [10, 10, 20, 20, 30, 110]);
}

#[test]
fn the_samples_cost_what_they_did() {
    assert_eq!([samples::EVERYTHING, samples::EXPRESSIVE].map(cost), [[115, 663, 34], [886, 1758, 15]]);
}

#[test]
fn an_axiom_costs_nothing_in_a_model_that_lacks_its_class() {
    let with = |axioms: &str| cost(&format!("terms A; {axioms}; model A; refuted ⊤ ⊑ ⊥ by 0"));
    assert_eq!(with("given B ⊑ C; given A ⊓ B ⊑ C; given ∃r.B ⊑ C; given ≥2 r.B ≡ C"), with(""));
}

#[test]
fn each_kind_of_evaluation_costs_what_it_did() {
    let path = String::from_iter((1..100).map(|x| format!("| A r>{x} r>{} ", x + 1)));
    let costs = [
        format!("given ∃r.A ≡ ¬¬∃r.(A ⊓ ⊤); given ¬B ⊓ ¬C ⊑ ∃U.B ⊓ ∀r⁻.¬C; given ∃r.B ⊑ A; model C {path} | A B"),
        format!("given role r r ⊑ r; given role r ≡ s; given C ⊑ ∀r.¬B; model C {path} | B; paths r: 0 r 1 1 r 1"),
        "given ¬∃r⁻.A ⊑ ⊤; given role r r ⊑ s; given role r ⊑ t; model r>1 | *1 A r>1; paths".to_owned(),
        "given role r r ⊑ U; given role never r ⊑ s; model r>0".to_owned(),
        "given ⊤ ⊑ ∀$p.[1~5]; given ⊤ ⊑ ¬≥9 U.([1~5] ⊓ ¬{2} ⊓ ¬{3}); model $p>1 $p>2 $p>3 | =1 | =2 | =3".to_owned(),
        "given rule ?0:A & ?1:A & r(?2,?3) & r(?0,?2) & r(?3,?1) → r(?0,?1); model a= A r>0 r>1 | b= r>2 | c="
            .to_owned(),
    ]
    .map(|text| cost(&format!("{text}; refuted ⊤ ⊑ ⊥ by 0"))[1..].to_vec());
    assert_eq!(costs, [[4203, 1591], [3450, 703], [213, 7], [126, 0], [1036, 20], [478, 19]]);
}
