//! The engine beyond ALC, and on tasks that are divided into parts.

use alcert_checker::data::{Axiom, Certificate, ClassId, IndividualId};
use alcert_checker::{Checked, check};

use super::cases::{lines, verdicts};
use super::random::for_all;
use super::sroiq::Expressive;
use super::{assert_settled, decided, is_proved, read};
use crate::budget::Budget;
use crate::certificate::trim::trim;
use crate::decide::{Division, Task, settle_divided};
use crate::read::ontology::Ontology;

const WHOLE: Division = Division { least: usize::MAX, most: 1, block: 1 };
const SCATTERED: Division = Division { least: 1, most: 3, block: 1 };

/// The certificate for the queries, with all three kinds of completeness. It must leave nothing open.
fn certified(ontology: &Ontology, division: Division) -> Checked {
    let (axioms, claims) = (&ontology.axioms, Some(&ontology.queries[..]));
    let task = Task { axioms, claims, complete: true, types: true, properties: true, progress: &|_, _| {} };
    let settled = settle_divided(&ontology.terms, &task, division, &Budget::default()).unwrap();
    assert_eq!(settled.incomplete, None);
    assert_eq!(settled.claims, Vec::from_iter((0..ontology.queries.len()).map(Ok)));
    check(trim(settled.certificate)).unwrap()
}

#[test]
fn every_query_gets_a_checked_proof_or_a_checked_model_that_can_be_shrunk() {
    fn property(Expressive(text): Expressive) {
        assert_settled(&text);
    }
    for_all(400, property as fn(Expressive));
}

#[test]
fn a_task_gets_the_same_answers_whole_in_parts_and_claim_by_claim() {
    fn property(Expressive(text): Expressive) {
        let ontology = read(&text);
        let [whole, parts] = [WHOLE, SCATTERED].map(|division| certified(&ontology, division));
        assert_eq!(whole.hierarchy().unwrap(), parts.hierarchy().unwrap());
        for (row, query) in ontology.queries.iter().enumerate() {
            assert_eq!([is_proved(&whole, row), is_proved(&parts, row)], [is_proved(&decided(&ontology, query), 0); 2]);
        }
    }
    for_all(400, property as fn(Expressive));
}

#[test]
fn the_types_are_the_memberships_that_single_queries_prove() {
    fn property(Expressive(text): Expressive) {
        let mut ontology = read(&text);
        let (types, terms) = (certified(&ontology, WHOLE).hierarchy().unwrap().types, &mut ontology.terms);
        let classes = Vec::from_iter((0..terms.vocabulary.classes.len()).map(|row| terms.class(ClassId::new(row))));
        let individuals = (0..terms.vocabulary.individuals.len()).map(IndividualId::new);
        let clash = Axiom::Sub(terms.top(), terms.bottom());
        let follows = |query: &Axiom| is_proved(&decided(&ontology, query), 0);
        let pairs = individuals.flat_map(|a| classes.iter().map(move |&class| Axiom::Member(a, class)));
        assert_eq!(types, Some(if follows(&clash) { 0 } else { pairs.filter(follows).count() as u64 }));
    }
    for_all(150, property as fn(Expressive));
}

#[test]
fn parts_give_the_same_certificate_on_any_number_of_threads() {
    let classes =
        lines(60, |i| format!("D{} ≡ D{} ⊓ ∃in.B{}\nB{} ⊑ ∃of.B{i} ⊓ ∃p.{{{i}}}", i + 1, i / 3, i * 7 % 60, i + 1));
    let ontology = read(&format!("in ∘ of ⊑ in\n{classes}? D9 ⊑ D8"));
    let with = |threads: usize| -> Certificate {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| certified(&ontology, SCATTERED)).into_certificate()
    };
    assert_eq!(with(1).models.len(), 3);
    assert_eq!(with(1), with(4));
}

#[test]
fn large_numbers_take_few_steps() {
    let ontology = read("A ⊑ ≥1000000 r.B ⊓ ≥1000000 r.¬B\n? A ⊑ ≥2000000 r.⊤\n? A ⊑ ≥2000001 r.⊤");
    let [proof, model] = [0, 1].map(|row| decided(&ontology, &ontology.queries[row]));
    assert!(is_proved(&proof, 0) && proof.steps() < 50);
    assert!(!is_proved(&model, 0) && model.certificate().models[0].elements.len() < 5);
}

#[test]
fn a_class_with_only_infinite_models_is_satisfiable() {
    assert_eq!(verdicts("Functional r⁻\nA ⊑ ∃r.A\nFirst ⊑ A ⊓ ∀r⁻.⊥\n? First ⊑ ⊥\n? First ⊑ ∀r.¬First"), [false, true]);
}

#[test]
fn a_child_that_counts_a_named_parent_counts_it_once() {
    let text = "c : =2 s.∀r.{a}\n⊤ ⊑ ≤3 s⁻.D\nC ⊑ ∃owl:topObjectProperty.≤1 s⁻.{c, a}\n⊤ ⊑ C ⊔ ≥2 s⁻.{c, a}\n? D ⊑ C";
    assert_eq!(verdicts(text), [false]);
}

#[test]
fn a_neighbour_is_not_counted_once_it_denies_a_conjunct_of_the_filler() {
    assert_eq!(verdicts("A ≡ =3 r.=1 r⁻.{b, a}\nA ≡ C\nSymmetric r\n? C ⊑ =1 r.¬{c}"), [false]);
}

#[test]
fn what_two_parents_make_true_of_a_shared_child_counts_together() {
    let text = "C ≡ ∃s⁻.B\nC ≡ ∃r.∀r.D\n∀r.∀r⁻.D ⊑ ∀r.∃r.C\nA ≡ ∃r.⊤ ⊓ ∃r⁻.A\nrole r ⊑ s\nD ≡ ∃s.D";
    assert!(certified(&read(text), WHOLE).hierarchy().is_some());
    let text = "P ⊑ ∃r.X\nQ ⊑ ∃s.X\n∃r⁻.P ⊓ ∃s⁻.Q ⊑ ⊥\nA ⊑ ∃t.P ⊓ ∃t.Q\n? A ⊑ ⊥";
    assert_eq!(verdicts(text), [false]);
}

#[test]
fn a_noticed_existential_gets_a_successor_only_where_it_is_demanded() {
    let parts = lines(30, |i| format!("B{i} ⊑ ∃of.B{}\nD{i} ≡ Sore ⊓ ∃of.B{i}", i + 1));
    let ontology = read(&format!("Transitive of\n{parts}? B0 ⊑ Sore\n? B0 ⊓ Sore ⊑ D29\n? B1 ⊓ Sore ⊑ D0"));
    let model = decided(&ontology, &ontology.queries[0]).into_certificate().models.remove(0);
    assert_eq!(model.elements.iter().map(|x| x.edges.len()).sum::<usize>(), 30);
    assert_eq!([1, 2].map(|row| is_proved(&decided(&ontology, &ontology.queries[row]), 0)), [true, false]);
}

#[test]
fn a_key_that_no_axiom_supports_is_refuted() {
    assert_eq!(verdicts("A HasKey r\nB ⊑ A\n? B HasKey r\n? A HasKey s\n? A HasKey data p"), [true, false, false]);
    assert_eq!(verdicts("A ≡ ∃p.({2, 1} ⊔ {1, 3})\nB HasKey r\n? A HasKey data p"), [false]);
    assert_eq!(verdicts("? A HasKey r\n? A HasKey data p"), [false, false]);
}

/// The W3C's Time Ontology has this case.
#[test]
fn a_string_is_no_month() {
    let text =
        "Date ⊑ ∀month.xsd:gMonth\nJanuary ⊑ Date ⊓ ∃month.{\"--01\"}\nMay ⊑ Date ⊓ ∃month.{\"--05\"^^xsd:gMonth}";
    assert_eq!(verdicts(&format!("{text}\n? January ⊑ ⊥\n? May ⊑ ⊥")), [true, false]);
}

/// The W3C's test `description-logic-909` is called inconsistent, but nothing in it gives `Finite` a member.
#[test]
fn counts_that_disagree_leave_a_class_empty_and_the_ontology_consistent() {
    let roles =
        "Functional p\nFunctional q\nFunctional r\np Domain N\np Range Finite\nq Domain M\nq Range N\nr Domain M";
    let classes = "r Range Finite\nN ≡ ∃p.Finite\nN ≡ =3 q⁻\nM ≡ ∃q.N\nM ≡ ∃r.Finite\nFinite ≡ =2 p⁻\nFinite ≡ =5 r⁻";
    assert_eq!(verdicts(&format!("{roles}\n{classes}\n{{d}} ≡ ≤1000000000 f⁻\nFinite ≡ ∃f.{{d}}\n? ⊤ ⊑ ⊥")), [false]);
}
