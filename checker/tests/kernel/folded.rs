//! Models beyond ALC: patterns, values, automata, keys and rules.

use alcert_checker::check;
use alcert_checker::data::{ConceptId, ElementId, Neighbour, RoleId, with_truth};

use crate::{accepted, assert_flaw, rejected, script};

/// Asserts that each of `truths` passes as an axiom, each of `falsehoods` as a refuted claim, none as both, and each of
/// `unknowns` as neither. The statements of a list are separated by `;`.
#[track_caller]
fn assert_verdicts(model: &str, truths: &str, falsehoods: &str, unknowns: &str) {
    for (list, expected) in [(truths, (true, false)), (falsehoods, (false, true)), (unknowns, (false, false))] {
        for statement in list.split(';').map(str::trim).filter(|it| !it.is_empty()) {
            let passes = |text: String, reason: &str| match check(script(&text)) {
                Ok(_) => true,
                Err(rejection) if rejection.to_string().contains(reason) => false,
                Err(rejection) => panic!("{rejection}, in: {text}"),
            };
            let holds = passes(format!("{model}; given {statement}; refuted ⊤ ⊑ ⊥ by 0"), "does not satisfy");
            let fails = passes(format!("{model}; refuted {statement} by 0"), "is not refuted");
            assert_eq!((holds, fails), expected, "{statement}");
        }
    }
}

#[test]
fn an_infinite_path_has_one_pattern() {
    assert_verdicts(
        "model a= r>1 | *1 A r>1; paths",
        "⊤ ⊑ ∃r.A; ⊤ ⊑ ¬≥2 r⁻.⊤; A ⊑ ∃r⁻.⊤; a:¬∃r⁻.⊤; ∃r.Self ⊑ ⊥; role r # r⁻; ⊤ ⊑ ∃U.A",
        "⊤ ⊑ ∃r⁻.⊤; A ⊑ ≥2 r.⊤; A ⊑ ∃r.Self; role r # r; role r # U; a:≥2 U.¬A",
        "A ⊑ ∃r⁻.A; A ⊑ ∃r⁻.{a}; ⊤ ⊑ ≥3 U.A; ⊤ ⊑ ¬≥900 U.A",
    );
}

#[test]
fn children_parents_links_and_loops_are_counted() {
    assert_verdicts(
        "given role s ⊑ r; model a= A r>2 s>2 s⁻>2 r>1 | b= B | *1000000 C t>1 r>1 r^; paths",
        "a:≥1000001 r.⊤ ⊓ ¬≥1000002 r.⊤; C ⊑ ≥3 r.⊤ ⊓ ¬≥4 r.⊤; C ⊑ ∃r⁻.Self ⊓ ∃s⁻.{a}; b:∀t⁻.C; role t # s; r(a,b); r⁻(b,a)",
        "a:¬≥1000000 s.C; C ⊑ ¬≥2 r⁻.⊤; a:∃r.Self; role t # r; role s # s⁻; s(a,b); C ⊑ ∃t.Self",
        "b:∃t⁻.C; b:¬≥2000000 t⁻.C",
    );
    assert_verdicts("model a= r>1 | *4294967295 r>1; paths", "a:≥4294967295 r.⊤", "a:¬≥4294967295 r.⊤", "");
}

#[test]
fn values_are_no_objects() {
    assert_verdicts(
        "given role $p ⊑ $q; model a= A $p>1 $p>2 $q>3 | =1 | =2 | =7",
        "⊤ ⊑ A; ⊤ ⊑ {a}; a:≥3 $q.[integer] ⊓ ∀$p.[1~2] ⊓ ∃$q.{+07}; a:¬∃p.⊤; a:¬≥2 U.⊤ ⊓ ≥2 U.¬{1}; a:¬≥3 U.[boolean]; role $p # $r",
        "a:≥3 $p.[Literal]; a:∃$p.¬[integer]; a:∀U.{1}; role $p # $q; role $p # U",
        "a:∃U.[boolean]; a:∀U.[integer]",
    );
    accepted("model $p>1 | =1; refuted role $p ⊑ $q by 0");
    rejected("model $p>1 $q>1 | =1; refuted role $p ⊑ $q by 0", "is not refuted");
    rejected("model $p>1 | =1; refuted role $p ⊑ U by 0", "is not refuted");
}

#[test]
fn a_role_above_the_universal_one_leads_everywhere() {
    assert_verdicts(
        "given role U ⊑ r; model a= | b= B",
        "r(a,b); ⊤ ⊑ ∃r⁻.B ⊓ ≥2 r.⊤ ⊓ ∃r.Self; role r # s",
        "a:∀r.B; role r # r",
        "",
    );
    accepted("model r>0 | r>0 r>1; refuted role U ⊑ r by 0");
    rejected("given role U U ⊑ r; model r>0 |; refuted ⊤ ⊑ ⊥ by 0", "does not satisfy");
}

const PATH: &str = "given role t t ⊑ t; given role r ⊑ t; model a= r>1 | b= r>2 | c= C";

#[test]
fn an_automaton_bounds_a_transitive_role() {
    assert_verdicts(
        &format!("{PATH}; paths t: 0 t 1 1 t 1"),
        "t(a,b); c:∀t.⊥; a:∀t⁻.⊥; b:∀t⁻.{a} ⊓ ∀t.C; role t # s; role r # r⁻",
        "t(c,a); t⁻(a,c); a:∀t.C; r(a,c); role t # r",
        "t(a,c); a:∀t.¬C; c:∀t⁻.¬{a}; b:¬≥2 t.⊤; a:¬∃t.Self; role t # t⁻",
    );
    assert_verdicts(&format!("{PATH}; paths"), "a:∀t.¬D", "", "c:∀t.⊥");
    rejected(&format!("{PATH}; paths t: 0 t 1 1 t 1; refuted role r r ⊑ t by 0"), "is not refuted");
    accepted(&format!("{PATH}; paths t: 0 t 1 1 t 1; refuted role t ⊑ t⁻ by 0; refuted role t t ⊑ r by 0"));
}

#[test]
fn a_search_goes_once_round_a_long_cycle_and_leaves_no_trace() {
    let cycle = String::from_iter((1..=150).map(|x| format!("| A{x} r>{} ", x % 150 + 1)));
    let model = format!("given role t t ⊑ t; given role r ⊑ t; model a= {cycle}; paths t: 0 t 1 1 t 1");
    let in_turn = format!("{model}; given ∃t.A150 ⊑ ¬{{a}}; given ∃t.A70 ⊑ ¬{{a}}");
    assert_verdicts(&in_turn, "a:∀t.⊥", "A1 ⊑ ∀t.¬A2", "A1 ⊑ ∀t.¬A100; A149 ⊑ ∀t.¬A148; A30 ⊑ ∀t⁻.¬A31");
    assert_verdicts(&format!("{PATH}; paths t: 0 U 1"), "a:∀t.¬D", "", "c:∀t.¬C");
}

#[test]
fn the_two_bounds_of_a_concept_are_shared_only_where_they_agree() {
    let model = "given ∃r⁻.A ⊓ A ⊑ ⊤; given ⊤ ⊑ ¬¬(∃r⁻.A) ⊔ ⊤; model r>1 | *1 A r>1; paths";
    assert_verdicts(model, "", "", "A ⊑ ∃r⁻.A ⊓ A; A ⊑ ¬(∃r⁻.A ⊓ A); ∃r⁻.A ⊓ A ≡ A; ¬∃r⁻.A ≡ ¬A");
}

#[test]
fn a_comparison_that_cannot_be_told_settles_nothing() {
    let both = "rule $p(?0,?1) & $q(?0,?2)";
    assert_verdicts(
        "model a= $p>1 $q>2 | =x | =y",
        &format!("{both} & ?1 == ?2 →; rule 9 < 8 →; rule 7:[8~9] →"),
        &format!("{both} & ?1 != ?2 →; rule 8 < 9 →; rule 9:[8~9] →"),
        &format!("{both} & ?1 < ?2 →"),
    );
}

#[test]
fn an_automaton_is_closed_under_the_live_chains() {
    let with = |paths: &str| format!("{PATH}; paths {paths}; refuted ⊤ ⊑ ⊥ by 0");
    rejected(&with("t: 0 t 1"), "model 0 needs t ∘ t to lead from state 0 to state 1 in the paths of t");
    rejected(&with("t: 0 r 1 1 r 1"), "needs t to lead from state 0 to state 1");
    rejected(&with("t: 0 t 1 1 r 1"), "needs t ∘ t to lead");
    rejected(&with("t: 0 t 1 1 t 1 1 t⁻ 2"), "needs t⁻ ∘ t⁻ to lead from state 1 to state 2");
    rejected(&format!("given role t ⊑ u; {}", with("u: 0 u 1")), "needs t ∘ t to lead");
    rejected(&format!("given role U r ⊑ u; given role u u ⊑ v; {}", with("v: 0 v 1")), "needs u ∘ u to lead");
    accepted(&format!("given role r never ⊑ t; {}", with("t: 0 t 1 1 t 1")));
    accepted(&with("t: 0 U 1"));
    rejected(&format!("{PATH}; refuted ⊤ ⊑ ⊥ by 0"), "does not satisfy t ∘ t ⊑ t: it fails at element 0");
}

#[test]
fn keys_and_rules_are_about_named_individuals() {
    assert_verdicts(
        "model a= A r>2 s>3 $p>4 | b= d= A r>2 s>3 $p>5 | c= | _n= A $p>4 | =1 | =2",
        "key A for s; key A for $p; key A for r $p; different a b c _n; rule s(?0,?1) →; rule $p(?0,?1) & ?1 < 2 → ?0 = a
            ; rule ?0:A & ?1:A & ?0 ≠ ?1 → r(?1,c); rule $p(?0,3) →; rule r(?0,?1) → r⁻(?1,?0); rule $p(?0,?1) & ?1:[2~3] → $p(b,?1)",
        "key A for r; key A for; key A for U; different a b d; rule ?0:A → r(?0,?1); rule $p(?0,?1) & $p(?2,?3) & ?1 != ?3 →
            ; rule → $p(a,3); rule s(a,_n) →; rule 1:[1~2] & 1 ≤ 1 & 1 == 01 →",
        "",
    );
    let path = format!("{PATH}; paths t: 0 t 1 1 t 1");
    assert_verdicts(
        &path,
        "rule t(?0,?1) → ?0 ≠ ?1",
        "rule t(?0,?1) → t(?1,?0)",
        "rule t(?0,?1) → r(?0,?1); rule → t(a,c)",
    );
}

#[test]
fn a_model_is_well_formed() {
    for (model, reason) in [
        ("*1; paths", "a single that is no value as its first element"),
        ("=1", "a single that is no value as its first element"),
        ("r>1 | *1 a=; paths", "and for each individual"),
        ("| =1 a=", "and for each individual"),
        ("| *1 r>1; paths", "an edge to each pattern from an earlier element"),
        ("| *1 | r>1; paths", "an edge to each pattern from an earlier element"),
        ("r>1 | *1", "a list of paths, since it has a pattern"),
        ("r>1 | *1 s>0; paths", "no edge from a pattern to a single that is its parent"),
        ("r>1 | *1 s>2 | t>1; paths", "no edge from a pattern to a single that is its parent"),
        ("r^", "loops only on patterns"),
        ("r>1 | *1 $p^; paths", "loops only on patterns, and of object roles"),
        ("r>1 | *1 r^ r^; paths", "loops in ascending order"),
        ("| =1 A", "nothing else on a value"),
        ("| =1 r>0", "nothing else on a value"),
        ("| =1 | =01", "all different"),
        ("r>1 | =1", "lead to a value if and only if"),
        ("$p>0", "lead to a value if and only if"),
        ("U>0", "none of U"),
        ("; paths r⁻: 0 r⁻ 1", "paths only for named object roles"),
        ("; paths r: 0 r 1 | r: 0 r 1", "the roles of its paths in ascending order"),
        ("; paths r: 0 r 1 0 r 1", "the moves of an automaton in ascending order"),
        ("; paths r: 0 r 1 0 r 4000000000", "no state above twice their number"),
        ("; paths r: 0 r 1 2 r 3 4 r 7", "no state above twice their number"),
        ("; paths r: 0 r 1 0 $p 1", "moves that read object roles"),
    ] {
        rejected(&format!("model {model}; refuted ⊤ ⊑ ⊥ by 0"), reason);
    }
    accepted("model; paths r: 0 r 1 2 r 3 4 r 6; refuted ⊤ ⊑ ⊥ by 0");
    let mut c = script("terms [integer]; model | =1; refuted ⊤ ⊑ ⊥ by 0");
    c.models[0].elements[1].value = Some(Default::default());
    assert_flaw(c, "values that are literals");
}

#[test]
fn many_small_models_of_a_large_ontology_are_within_the_limits() {
    let size = 20_000;
    let axioms: String = (0..size).map(|n| format!("given C{n} ⊓ ∃r.D ⊑ ∃r.C{n};")).collect();
    let models: String = (0..size).map(|n| format!("model C{n} D r>0; refuted C{n} ⊑ ⊥ by {n};")).collect();
    assert!(check(script(&format!("{axioms} {models}"))).is_ok());
}

#[test]
fn exporters_can_ask_what_is_sure_and_what_may_be() {
    let c = script("given role r ⊑ s⁻; given A ⊑ ∃s.A; model r>1 | *2 A r>1; paths");
    let (s, back, [x, y]) = (RoleId::new(1), ConceptId(1), [0, 1].map(ElementId));
    let answers = with_truth(&c.vocabulary, &c.axioms, &c.models[0], |truth| {
        let edges = [truth.sure_edge(s, y, x)?, truth.may_edge(s, y, x)?, truth.sure_edge(s.inverse(), x, y)?];
        Ok(([truth.sure(back, y)?, truth.may(back, y)?], edges, truth.neighbours(s)?, truth.violation()?))
    });
    let parents = vec![(y, Neighbour::Parent(x)), (y, Neighbour::Parent(y))];
    assert_eq!(answers, Ok(([false, true], [false, true, true], parents, Some((c.axioms[1].clone(), y)))));
}

#[test]
fn what_cannot_be_is_told_from_what_may_be() {
    let c = script("terms A; model r>1 | *2 A r>1; paths");
    let (r, [x, y]) = (RoleId::new(0), [0, 1].map(ElementId));
    let answers = with_truth(&c.vocabulary, &c.axioms, &c.models[0], |truth| {
        let before = truth.work();
        let edges = [truth.may_edge(r, y, x)?, truth.may_edge(r.inverse(), y, y)?, truth.sure_edge(r.inverse(), y, y)?];
        Ok((truth.may(ConceptId(0), x)?, edges, truth.work() > before))
    });
    assert_eq!(answers, Ok((false, [false, true, false], true)));
}
