//! Large and deep certificates are checked without recursion, and those that ask too much are refused.

use alcert_checker::data::*;
use alcert_checker::{Rejection, check};

use crate::samples::chain;
use crate::script::{nest, script};

#[track_caller]
fn assert_limit<T>(result: Result<T, Rejection>, limit: &str) {
    let Err(rejection) = result else { panic!("no limit was reached") };
    assert!(rejection.is_limit() && rejection.to_string().contains(limit), "{rejection}");
}

#[test]
fn deep_terms_and_long_proofs_need_no_stack() {
    let mut c = script("Same on A | A ⊢ A; model A r>0; proved A ⊑ A by 0; refuted A ⊑ ⊥ by 0");
    let deep = nest(&mut c, ConceptId(0), 100_000, |inner| Concept::Some(RoleId::new(0), inner));
    c.axioms.push(Axiom::Sub(ConceptId(0), deep));
    let checked = check(c.clone()).unwrap();
    assert_eq!(checked.about(&c.vocabulary, &c.axioms), Ok(()));
    assert!(checked.summary(10).len() < 5000);
    assert_eq!(crate::accepted(&chain(20_000, (0, 0))).steps(), 39_999);
}

#[test]
fn a_term_that_prints_exponentially_long_is_checked_compared_and_cut() {
    let mut c = script("given A ⊑ A; Axiom(0) | A ⊢ A; model A; proved A ⊑ A by 0");
    let huge = nest(&mut c, ConceptId(0), 200, |inner| Concept::And(inner, inner));
    c.axioms[0] = Axiom::Sub(huge, huge);
    assert!(check(c.clone()).unwrap_err().to_string().len() < 2000);
    (c.steps[0].left[0], c.steps[0].right[0]) = (Formula::Is(huge), Formula::Is(huge));
    c.claims[0].axiom = c.axioms[0].clone();
    let checked = check(c.clone()).unwrap();
    assert_eq!(checked.about(&c.vocabulary, &c.axioms), Ok(()));
    let summary = checked.summary(10);
    assert!(summary.len() < 10_000 && summary.contains('…'));
}

#[test]
fn a_sparse_model_of_many_classes_is_within_the_limits() {
    let size = 50_000;
    let axioms: String = (0..size).map(|n| format!("given C{n} ⊑ ∀r.¬C{n} ⊓ ¬∃r.⊤;")).collect();
    let elements: Vec<String> = (0..size).map(|n| format!("C{n}")).collect();
    assert!(check(script(&format!("{axioms} model {}; refuted C0 ⊑ C1 by 0", elements.join("|")))).is_ok());
}

#[test]
fn many_steps_that_cite_one_long_chain_are_refused() {
    let mut c = script("given role r ⊑ r; RoleAxiom(0) | ∃r.A ⊢ ∃r.A; proved ∃r.A ⊑ ∃r.A by 0");
    c.axioms[0] = Axiom::SubRole(vec![RoleId::new(0); 20_000], RoleId::new(0));
    c.steps[0].left[0] = Formula::Is(nest(&mut c, ConceptId(0), 20_000, |inner| Concept::Some(RoleId::new(0), inner)));
    c.steps = vec![c.steps[0].clone(); 20_000];
    assert_limit(check(c), "is too large to check: it needs more than 1,000,000,000 operations");
}

/// One large class under many rows of the table of concepts, each of which an axiom needs.
pub fn copies(elements: usize, rows: usize, models: usize) -> Certificate {
    let mut c = script("model A; refuted ⊤ ⊑ ⊥ by 0");
    c.models[0].elements = vec![c.models[0].elements[0].clone(); elements];
    c.models = vec![c.models[0].clone(); models];
    nest(&mut c, ConceptId(0), rows, |_| Concept::Class(ClassId(0)));
    c.axioms = (0..rows).map(|row| Axiom::Sub(ConceptId::new(row + 2), ConceptId(0))).collect();
    c
}

#[test]
fn work_is_counted_over_all_models() {
    assert_limit(check(copies(2000, 2000, 300)), "operations");
}

#[test]
fn a_comparison_with_quadratically_many_operands_is_refused() {
    let mut c = script("terms A");
    nest(&mut c, ConceptId(0), 10_000, |inner| Concept::And(inner, ConceptId(0)));
    c.axioms = (0..10_000).map(|row| Axiom::Sub(ConceptId(row), ConceptId(0))).collect();
    assert_limit(crate::accepted("Same on A | A ⊢ A; proved A ⊑ A by 0").about(&c.vocabulary, &c.axioms), "operations");
}

#[test]
fn a_search_in_a_long_list_counts_as_several_operations() {
    // Each of 10,000 rows of the table of concepts sorts the sources of 20,000 edges.
    let mut c = copies(20_000, 0, 1);
    c.vocabulary.roles.push(Name { id: "r".to_owned(), label: None });
    c.models[0].elements[0].edges = (0..20_000).map(|y| (RoleId::new(0), ElementId(y))).collect();
    let top = ConceptId(0);
    nest(&mut c, top, 10_000, |_| Concept::Some(RoleId::new(0), ConceptId(0)));
    c.axioms = (0..10_000).map(|row| Axiom::Sub(ConceptId(row + 2), top)).collect();
    assert_limit(check(c), "operations");
}

/// `xsd:string`, restricted by each of these patterns.
fn matching(patterns: &[&str]) -> Range {
    let xsd = |name: &str| format!("http://www.w3.org/2001/XMLSchema#{name}");
    let literal = |text: &str| Literal { text: text.to_owned(), datatype: xsd("string"), language: None };
    Range::Datatype(xsd("string"), patterns.iter().map(|text| (xsd("pattern"), literal(text))).collect())
}

#[test]
fn too_many_patterns_are_refused() {
    let mut c = script("Same on A | A ⊢ A; proved A ⊑ A by 0");
    c.vocabulary.ranges = vec![matching(&["a"]); 31_000];
    assert_limit(check(c), "operations");
}

#[test]
fn many_steps_that_count_the_same_strings_are_refused() {
    let mut c = script("Size | ≥2 $p.[string] ⊢; Same on A | A ⊢ A; proved A ⊑ A by 1");
    c.vocabulary.ranges[0] = matching(&["a{600}", r"\p{L}*"]);
    assert!(check(c.clone()).is_ok());
    c.steps.extend(vec![c.steps[0].clone(); 100]);
    assert_limit(check(c), "operations");
}
