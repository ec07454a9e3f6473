//! Terms that have no meaning are refused, whether or not anything uses them.

use alcert_checker::data::{Axiom, Concept, ConceptId, IndividualId, Range, RangeId, Role, RoleId};

use crate::{accepted, assert_flaw, rejected, script};

const PROOF: &str = "Same on A | A ⊢ A; proved A ⊑ A by 0";

#[test]
fn a_concept_is_well_sorted() {
    accepted(&format!("terms ∃U.{{1}}, ∃U.Self, ∃$p.(@$q ⊓ ¬{{?0}}), ∃r.(@s ⊓ A ⊔ ¬Self), ∃p.∃$p.[Literal]; {PROOF}"));
    for (concept, reason) in [
        ("A ⊓ {1}", "operands that are both data ranges, or neither"),
        ("@$p ⊔ Self", "operands that are both data ranges, or neither"),
        ("∃$p.⊤", "a data range after a data role"),
        ("∀r.¬{1}", "a data range after a data role"),
        ("≥2 r.@$p", "a data range after a data role"),
        ("@U", "a role other than U after via"),
        ("≥0 r.A", "a number of 2 or more"),
    ] {
        rejected(&format!("terms {concept}; {PROOF}"), reason);
    }
    rejected(&format!("{PROOF}; Weaken from 0 | A, a:{{1}} ⊢ A"), "needs a plain concept after each named subject");
    rejected(&format!("{PROOF}; Cut on a:Self from 0 0 | A ⊢ A"), "needs a plain concept after each named subject");
}

#[test]
fn a_statement_is_well_sorted_and_has_nothing_that_is_for_proofs() {
    for statement in
        ["role $p ⊑ U", "role U ⊑ r", "role U # $p", "U(a,b)", "key A for", "rule → ?0:∃r.Self", "rule 1 < 2 →"]
    {
        accepted(&format!("given {statement}; {PROOF}"));
    }
    let (proofs, sort, argument) = ("without the marker", "all data roles, or none", "arguments of the right sort");
    for (statement, reason) in [
        ("A ⊑ Self", proofs),
        ("A ⊑ ∀r.Self", proofs),
        ("A ⊑ ∃r.¬Self", proofs),
        ("A ⊑ ∃r.@r", proofs),
        ("a:∃$p.{?0}", proofs),
        ("rule ?0:★ →", proofs),
        ("{1} ⊑ {1}", "a concept, and not a data range"),
        ("key {1} for r", "a concept, and not a data range"),
        ("$p(a,b)", "an object role between two individuals"),
        ("role $p ⊑ r", sort),
        ("role r ⊑ $p", sort),
        ("role U ⊑ $p", sort),
        ("role $p ≡ U", sort),
        ("role $p # r", sort),
        ("role r $p ⊑ s", "a chain of object roles"),
        ("role r s ⊑ $p", "a chain of object roles"),
        ("different a", "two or more individuals"),
        ("different a a", "the individuals in ascending order"),
        ("rule ?0 < 1 & $p(a,?0) →", argument),
        ("rule ?0:[1~2] →", argument),
        ("rule ?0:A → $p(?0,?1)", argument),
        ("rule $p(?0,?0) →", argument),
        ("rule $p(?0,?1) → ?1:A", argument),
        ("rule $p(?0,a) →", argument),
        ("rule r(?0,1) →", argument),
        ("rule ?4000000000:A →", argument),
        ("rule $p(?0,?1) → ?1 < 2", "a head that is about an individual"),
        ("rule ?1:A →", "numbered from 0, without gaps"),
    ] {
        rejected(&format!("given {statement}; {PROOF}"), reason);
        rejected(&format!("model; refuted {statement} by 0"), reason);
    }
}

#[test]
fn a_literal_is_well_typed() {
    let mut c = script(&format!("terms {{1}}; {PROOF}"));
    let Range::Value(literal) = &mut c.vocabulary.ranges[0] else { unreachable!() };
    literal.text = "one".to_owned();
    assert_flaw(c, "data range 0 has no meaning");
    rejected(&format!("terms [1~x]; {PROOF}"), "data range 0 has no meaning");
}

#[test]
fn the_new_handles_are_in_range() {
    let (c0, data) = (ConceptId(0), RoleId::from(Role::Data(0)));
    for (concept, table) in [
        (Concept::AtLeast(2, RoleId::new(0).inverse(), c0), "role"),
        (Concept::Via(data), "role"),
        (Concept::One(IndividualId(0)), "individual"),
        (Concept::Data(RangeId(0)), "data range"),
    ] {
        let mut c = script(PROOF);
        c.vocabulary.concepts.push(concept);
        assert_flaw(c, &format!("concept 1 cites {table} 0, but that table has 0 rows"));
    }
    let rule = script("given rule ?0:A & $p(?0,7) → a:A").axioms.remove(0);
    for axiom in [Axiom::Key(c0, vec![data]), Axiom::Different(vec![IndividualId(0), IndividualId(1)]), rule] {
        let mut c = script(PROOF);
        c.axioms.push(axiom);
        assert_flaw(c, "but that table has 0 rows");
    }
}
