//! Certificates that would establish something false, or read two ways, and why each is rejected.

use alcert_checker::data::*;

use crate::samples::EVERYTHING;
use crate::{assert_flaw, rejected, script};

/// Asserts that a change to the valid sample is rejected for this reason.
#[track_caller]
fn forged(reason: &str, change: impl FnOnce(&mut Certificate)) {
    let mut c = script(EVERYTHING);
    change(&mut c);
    assert_flaw(c, reason);
}

#[test]
fn a_step_that_cites_itself_or_a_later_one() {
    rejected(
        "Weaken from 0 | A ⊢ B; proved A ⊑ B by 0",
        "step 0 (weakening) cites step 0, which does not come before it",
    );
    rejected(
        "Weaken from 1 | A ⊢ B; Weaken from 0 | A ⊢ B; proved A ⊑ B by 1",
        "step 0 (weakening) cites step 1, which",
    );
}

#[test]
fn a_term_that_contains_itself() {
    let (own, earlier) = (ConceptId(3), ConceptId(0));
    for liar in
        [Concept::Not(own), Concept::And(earlier, own), Concept::Or(own, earlier), Concept::All(RoleId::new(0), own)]
    {
        forged("concept 3 cites concept 3, which does not come before it", |c| c.vocabulary.concepts[3] = liar);
    }
    forged("concept 3 cites concept 4, which", |c| {
        c.vocabulary.concepts[3] = Concept::Some(RoleId::new(0), ConceptId(4))
    });
}

#[test]
fn an_index_one_past_its_table() {
    let sample = script(EVERYTHING);
    let (class, role, individual, element) = (ClassId(4), RoleId::new(3), IndividualId(2), ElementId(3));
    let (concept, axiom) = (ConceptId::new(sample.vocabulary.concepts.len()), AxiomId::new(sample.axioms.len()));
    let (c0, r0, a0) = (ConceptId(0), RoleId::new(0), IndividualId(0));
    forged("concept 1 cites class 4, but that table has 4 rows", |c| c.vocabulary.concepts[1] = Concept::Class(class));
    for quantified in [Concept::Some(role, c0), Concept::All(role, c0)] {
        forged("concept 1 cites role 3", |c| c.vocabulary.concepts[1] = quantified);
    }
    for (table, statement) in [
        ("concept", Axiom::Sub(concept, c0)),
        ("concept", Axiom::Equiv(c0, concept)),
        ("concept", Axiom::Member(a0, concept)),
        ("individual", Axiom::Member(individual, c0)),
        ("individual", Axiom::Related(r0, individual, a0)),
        ("individual", Axiom::Related(r0, a0, individual)),
        ("role", Axiom::Related(role, a0, a0)),
        ("role", Axiom::SubRole(vec![r0, role], r0)),
        ("role", Axiom::SubRole(vec![r0], role)),
        ("role", Axiom::EquivRoles(role, r0)),
        ("role", Axiom::EquivRoles(r0, role)),
    ] {
        forged(&format!("axiom 0 cites {table}"), |c| c.axioms[0] = statement.clone());
        forged(&format!("claim 0 cites {table}"), |c| c.claims[0].axiom = statement);
    }
    for rule in crate::generate::rules(axiom, individual).into_iter().skip(22) {
        forged("but that table has", |c| c.steps[0].rule = rule);
    }
    for formula in [Formula::Is(concept), Formula::At(a0, concept), Formula::At(individual, c0)] {
        forged("step 0 (=) cites", |c| c.steps[0].on = Some(formula));
        forged("step 0 (=) cites", |c| c.steps[0].left.push(formula));
        forged("step 0 (=) cites", |c| c.steps[0].right.push(formula));
    }
    let source = Source { axiom, file: String::new(), line: None, text: String::new() };
    forged("source 0 cites axiom 7", |c| c.sources.push(source));
    forged("claim 0 cites step 53", |c| c.claims[0].evidence = Evidence::Proof(vec![StepId(53)]));
    forged("claim 0 cites model 1", |c| c.claims[0].evidence = Evidence::Countermodel(ModelId(1)));
    forged("model 0 cites class 4", |c| c.models[0].elements[0].classes.push(class));
    forged("model 0 cites role 3", |c| c.models[0].elements[2].edges.push((role, ElementId(0))));
    forged("model 0 cites element 3", |c| c.models[0].elements[2].edges.push((r0, element)));
    forged("completeness cites model 1", |c| c.completeness.as_mut().unwrap().top.push((ModelId(1), element)));
    forged("completeness cites element 3", |c| c.completeness.as_mut().unwrap().top.push((ModelId(0), element)));
    forged("completeness cites element 3", |c| c.completeness.as_mut().unwrap().classes[0].push((ModelId(0), element)));
}

#[test]
fn a_set_that_is_out_of_order_or_has_a_repeat() {
    forged("needs the left side in ascending order, without repeats", |c| c.steps[0].left.reverse());
    forged("needs the right side in ascending order", |c| c.steps[0].right.extend_from_within(..));
    forged("needs an element's classes in ascending order", |c| c.models[0].elements[1].classes.reverse());
    forged("needs an element's edges in ascending order", |c| c.models[0].elements[0].edges.reverse());
    forged("needs a list of witnesses in ascending order", |c| c.completeness.as_mut().unwrap().classes[2].reverse());
}

#[test]
fn a_stated_claim_that_is_not_the_one_proved() {
    rejected("Same on A | A ⊢ A; proved A ⊑ B by 0", "claim 0 states A ⊑ B, but step 0 proves A ⊢ A");
}

#[test]
fn a_leaf_that_is_not_among_the_axioms() {
    rejected("given A ⊑ B; Axiom(0) | A ⊢ C; proved A ⊑ C by 0", "needs the conclusion A ⊢ B, but found A ⊢ C");
}

#[test]
fn a_false_step_that_no_claim_uses() {
    rejected("Same on A | A ⊢ A; Same on A | A ⊢ B; proved A ⊑ A by 0", "step 1 (=) needs A on the right");
    rejected("Same on A | A ⊢ B; model A; refuted A ⊑ B by 0", "step 0 (=) needs A on the right");
}

#[test]
fn a_quantifier_rule_that_lets_a_formula_through() {
    let through = |premise: &str, conclusion: &str, on: &str| {
        let text = format!("{premise}; LSome on {on} from 0 | {conclusion}; proved A ⊑ A by 0");
        rejected(&text, "step 1 (l∃) needs the premise");
    };
    let (left, right) = ("LClash on A | A, ¬A ⊢", "Same on A | A ⊢ A");
    // From another role.
    through(left, "∃r.A, ∀s.¬A ⊢", "∃r.A");
    through(left, "∃r.A, ¬∃s.A ⊢", "∃r.A");
    through(right, "∃r.A ⊢ ∃s.A", "∃r.A");
    through("SameNot on ¬A | ¬A ⊢ ¬A", "∃r.¬A ⊢ ¬∀s.A", "∃r.¬A");
    // From another subject.
    through(left, "a:∃r.A, b:∀r.¬A ⊢", "a:∃r.A");
    through(right, "a:∃r.A ⊢ ∃r.A", "a:∃r.A");
    through(right, "∃r.A ⊢ a:∃r.A", "∃r.A");
    // From the parent.
    through(left, "∃r.A, ¬A ⊢", "∃r.A");
    through(right, "∃r.A ⊢ A", "∃r.A");
}

#[test]
fn an_assertion_used_as_an_axiom() {
    rejected(
        "given a:A; Axiom(0) | ⊤ ⊢ A; proved ⊤ ⊑ A by 0",
        "needs an axiom C ⊑ D or C ≡ D, but cites a : A for ⊤ ⊢ A",
    );
    rejected("given a:A; Assertion(0) | ⊢ A; proved ⊤ ⊑ A by 0", "needs the conclusion ⊢ a:A, but found ⊢ A");
    rejected("given A ⊑ B; Assertion(0) | ⊢ a:B; proved a:B by 0", "needs an assertion a : C, but cites A ⊑ B");
}

#[test]
fn instantiating_a_formula_that_has_a_named_subject() {
    let reason = "(instantiation) needs the conclusion ⊢ a:A, but found ⊢ b:A";
    rejected("given a:A; Assertion(0) | ⊢ a:A; Instantiate(1) from 0 | ⊢ b:A; proved b:A by 1", reason);
}

#[test]
fn the_marker_in_an_axiom_or_a_claim() {
    let reason = "needs a statement without the marker ★";
    rejected("given ★ ⊑ ⊥; Same on A | A ⊢ A; proved A ⊑ A by 0", reason);
    rejected("given a:A ⊔ ∀r.¬★; Same on A | A ⊢ A; proved A ⊑ A by 0", reason);
    rejected("model A; refuted A ⊑ ★ by 0", reason);
}

#[test]
fn an_empty_chain_and_an_empty_certificate() {
    rejected(
        "given role ⊑ r; RoleAxiom(0) | A ⊢ ∃r.A; proved A ⊑ ∃r.A by 0",
        "axiom 0 needs a chain of at least one role",
    );
    rejected("Same on A | A ⊢ A", "the certificate needs at least one claim");
}

#[test]
fn an_empty_domain() {
    forged("model 0 needs a domain that is not empty", |c| c.models[0] = Model::default());
}

#[test]
fn an_individual_with_no_element() {
    forged("elements for the individuals: it needs 2, but has 1", |c| c.models[0].individuals.truncate(1));
    forged("model 0 cites element 3", |c| c.models[0].individuals[1] = ElementId(3));
}

#[test]
fn two_entries_with_one_name() {
    let name = |id: &str, label: Option<&str>| Name { id: id.to_owned(), label: label.map(str::to_owned) };
    forged("the vocabulary has two classes named \"A\"", |c| c.vocabulary.classes[1] = name("A", Some("other")));
    forged("has two classes named \"A\"", |c| c.vocabulary.classes[1] = name("B", Some("A")));
    forged("has two roles named \"r\"", |c| c.vocabulary.roles[1] = name("r", None));
    forged("has two individuals named \"a\"", |c| c.vocabulary.individuals[1] = name("a", None));
}
