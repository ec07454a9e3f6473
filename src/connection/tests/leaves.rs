//! Beyond ALC: inverse roles in the calculus, and the rest of OWL 2 DL through given leaves.

use std::cell::Cell;

use alcert_checker::data::{Evidence, Printer};
use alcert_checker::{Checked, Fault, check};
use quickcheck::{Arbitrary, Gen};

use super::{checked, converted, listed, problems, proof, search};
use crate::answer::engine::{Engine, answer, connect};
use crate::budget::{Budget, Stop};
use crate::certificate::tidy::tidy;
use crate::certificate::trim::trim;
use crate::connection::ConnectionProof;
use crate::connection::leaves::{pose, widen, without_unused};
use crate::connection::show::{Form, Stage, show};
use crate::decide::decide;
use crate::decide::tests::random::for_all;
use crate::decide::tests::read;
use crate::syntax::problem::Problem;
use crate::syntax::terms::Terms;

const TWO: &str = "P ⊑ ∃r.A ⊓ ∃r.B\nA ⊑ C\nC ⊓ B ⊑ ⊥\nQ ≡ ≥2 r.⊤\n? P ⊑ Q";

/// The connection proof that `auto` finds, as it reads back from its file.
fn auto(text: &str) -> Option<ConnectionProof> {
    let ontology = read(text);
    let found = answer(&ontology, &ontology.queries[0], Engine::Auto, &Budget::default()).unwrap();
    found.connection.map(|converted| reread(&converted.proof))
}

fn reread(proof: &ConnectionProof) -> ConnectionProof {
    ConnectionProof::from_ron("proof.ron", proof.to_ron().as_bytes()).unwrap()
}

#[track_caller]
fn assert_proves(checked: &Checked, problem: &Problem) {
    assert_eq!(checked.find(&problem.vocabulary, &problem.query).unwrap(), Some(0));
    checked.about(&problem.vocabulary, &problem.axioms).unwrap();
}

#[test]
fn inverse_roles_need_no_leaf() {
    for text in [
        "A ⊑ ∃r.B\nB ⊑ ∀r⁻.C\n? A ⊑ C",
        "? A ⊑ ∀r.∃r⁻.A",
        "? ¬∀r.¬∀r⁻.¬A ⊑ ¬A",
        "A ⊑ ∃r.∃s.B ⊓ ∃t.D\nB ⊑ ∀s⁻.∀r⁻.∀t.C\n? A ⊑ ∃t.(C ⊓ D)",
        "Transitive t\nA ⊑ ∃t.∃t.∃t.B\nB ⊑ ∀t⁻.C\n? A ⊑ C",
        "Symmetric t\nTransitive t\nA ⊑ ∃t.⊤\n? A ⊑ ∃t.A",
        "r ∘ s ⊑ t\n? ∃s⁻.∃r⁻.B ⊑ ∃t⁻.B",
        "r(a, b)\nb : ∀r⁻.A\n? a : A",
        "a : ∃r.∀r⁻.∀s.A\ns(a, b)\n? b : A",
    ] {
        assert!(checked(&proof(text)).calculus().contains(&"inverses"), "{text}");
        assert_eq!(auto(text).unwrap().leaves, [], "{text}");
    }
    for text in ["? ∃r.∀r.A ⊑ A", "r ∘ s ⊑ t\n? ∃r⁻.∃s⁻.B ⊑ ∃t⁻.B", "A ⊑ ∃r.D\nB ⊑ ∃r.D ⊓ ∀r.∀r⁻.C\n? A ⊑ C"]
    {
        assert!(matches!(search(&problems(text)[0], 100_000), Err(Stop::GaveUp(_))), "{text}");
    }
}

#[test]
fn each_rule_set_reaches_the_prover_as_leaves() {
    for (text, rules) in [
        (TWO, "counting"),
        ("Functional r\nA ⊑ ∃r.B ⊓ ∃r.C\n∃r.(B ⊓ C) ⊑ D\n? A ⊑ D", "counting"),
        ("A ⊑ ∃r.{a}\na : B\n∃r.B ⊑ C\n? A ⊑ C", "nominals"),
        ("A ⊑ ∃r.Self ⊓ ∀r.B\nB ⊑ C\n? A ⊑ C", "nominals"),
        ("r(a, b)\nr(a, c)\nb : A\nc : ¬A\n≥2 r.⊤ ⊑ B\n? a : B", "nominals"),
        ("A ⊑ age some xsd:integer[>= 21]\nB ≡ age some xsd:integer[>= 18]\n? A ⊑ B", "data"),
    ] {
        let proof = auto(text).unwrap_or_else(|| panic!("no connection proof:\n{text}"));
        let checked = checked(&proof);
        assert!(!proof.leaves.is_empty() && without_unused(&proof).is_none(), "{text}");
        assert!(checked.calculus().contains(&rules), "{:?}: {text}", checked.calculus());
        assert_proves(&checked, &problems(text)[0]);
        let alone = search(&problems(text)[0], 100_000).unwrap_err().to_string();
        assert!(alone.contains("beyond ALC it has rules only for"), "{alone}");
    }
}

#[test]
fn the_leaves_say_only_what_counting_does() {
    let proof = auto(TWO).unwrap();
    let print = Printer::new(&proof.problem.vocabulary);
    let leaves = Vec::from_iter(proof.leaves.iter().map(|leaf| print.axiom(&leaf.axiom)));
    assert_eq!(leaves, ["∃r.A ⊓ ∃r.B ⊑ ∃r.(A ⊓ B) ⊔ ≥2 r.(A ⊔ B)", "≥2 r.(A ⊔ B) ⊑ ≥2 r.⊤"]);
}

#[test]
fn an_atom_that_only_meets_itself_needs_no_leaf() {
    assert_eq!(auto("A ⊑ ≥2 r.B\n≥2 r.B ⊑ C\n? A ⊑ C").unwrap().leaves, []);
}

#[test]
fn a_query_that_would_be_its_own_leaf_is_left_to_the_decision_engine() {
    assert_eq!(auto("? ≥3 r.A ⊑ ≥2 r.A"), None);
}

#[test]
fn a_leaf_is_not_believed() {
    let proof = auto(TWO).unwrap();
    let forged = |change: fn(&mut ConnectionProof)| {
        let mut forged = proof.clone();
        change(&mut forged);
        Fault::from(converted(&forged).unwrap_err()).to_string()
    };
    for change in [
        |proof: &mut ConnectionProof| proof.leaves[0].axiom = proof.problem.query.clone(),
        |proof: &mut ConnectionProof| proof.leaves[0].step = proof.leaves[1].step,
        |proof: &mut ConnectionProof| proof.leaves[0].step.0 = 999,
        |proof: &mut ConnectionProof| proof.steps[0].left.clear(),
        |proof: &mut ConnectionProof| proof.steps.clear(),
    ] {
        assert!(forged(change).contains("the steps do not prove the leaves"), "{}", forged(change));
    }
    let equivalence = |proof: &mut ConnectionProof| proof.leaves[1].axiom = proof.problem.axioms[3].clone();
    assert!(forged(equivalence).contains("leaf 1 is neither an inclusion"));
}

/// Axioms and queries. With `ALL` they use all of SROIQ, and without it inverses alone.
#[derive(Clone, Debug)]
struct Text<const ALL: bool>(String);

fn pick<T: Copy>(g: &mut Gen, options: &[T]) -> T {
    *g.choose(options).unwrap()
}

fn role(g: &mut Gen) -> &'static str {
    pick(g, &["r", "r", "r", "r⁻", "r⁻", "s", "s⁻"])
}

fn concept(g: &mut Gen, depth: u32, all: bool) -> String {
    let part = |g: &mut Gen| concept(g, depth.saturating_sub(1), all);
    match if depth == 0 { 0 } else { pick(g, &[0, 1, 2, 2, 3, 4, 4, 5, 6, 7, 8][..if all { 11 } else { 8 }]) } {
        0 => pick(g, &["A", "A", "B", "B", "C", "¬A", "⊤"]).to_owned(),
        1 => format!("({} ⊓ {})", part(g), part(g)),
        2 => format!("∃{}.{}", role(g), part(g)),
        3 => format!("({} ⊔ {})", part(g), part(g)),
        4 => format!("∀{}.{}", role(g), part(g)),
        5 => format!("¬{}", part(g)),
        6 => format!("≥{} {}.{}", pick(g, &[2, 3]), role(g), part(g)),
        7 => format!("≤{} {}.{}", pick(g, &[1, 2]), role(g), part(g)),
        _ => pick(g, &["{a}", "∃r.{b}", "∃r.Self", "(p some xsd:byte)", "(p only xsd:boolean)"]).to_owned(),
    }
}

fn statement(g: &mut Gen, all: bool) -> String {
    let (class, individual) = (pick(g, &["A", "B", "C"]), pick(g, &["a", "b"]));
    match pick(g, &[0, 0, 0, 1, 1, 2, 3, 4]) {
        0 => format!("{class} ⊑ {}", concept(g, 2, all)),
        1 => format!("{} ⊑ {}", concept(g, 2, all), concept(g, 2, all)),
        2 => format!("{class} ≡ {}", concept(g, 2, all)),
        3 => format!("{individual} : {}", concept(g, 2, all)),
        _ => format!("{}({individual}, b)", pick(g, &["r", "s"])),
    }
}

impl<const ALL: bool> Arbitrary for Text<ALL> {
    fn arbitrary(g: &mut Gen) -> Self {
        let others = if ALL { ["Functional r", "Asymmetric s"] } else { ["Transitive r", "r ∘ s⁻ ⊑ s"] };
        let mut lines = vec![pick(g, &["", "role s ⊑ r⁻", "Symmetric r", others[0], others[1]]).to_owned()];
        (0..pick(g, &[2, 3, 4, 6])).for_each(|_| lines.push(statement(g, ALL)));
        (0..4).for_each(|_| lines.push(format!("? {}", statement(g, ALL))));
        Self(lines.join("\n"))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let lines = Vec::from_iter(self.0.lines().map(str::to_owned));
        Box::new((0..lines.len()).map(move |row| Self([&lines[..row], &lines[row + 1..]].concat().join("\n"))))
    }
}

/// The problem with the leaves of the decision engine's proof, if that soon finds one.
fn decided(problem: &Problem) -> Option<Option<ConnectionProof>> {
    let (terms, budget) = (Terms::new(problem.vocabulary.clone()), Budget::default().with_steps(200_000));
    let certificate = decide(&terms, &problem.axioms, &problem.query, &budget).ok()?;
    let follows = matches!(certificate.claims[0].evidence, Evidence::Proof(_));
    follows.then(|| pose(&tidy(trim(certificate))))
}

#[test]
fn with_inverses_the_prover_alone_proves_what_follows() {
    thread_local!(static PROVED: Cell<u32> = const { Cell::new(0) });
    fn property(Text(text): Text<false>) {
        for problem in problems(&text).iter().filter(|problem| decided(problem).is_some()) {
            let proof = reread(&search(problem, 5_000_000).unwrap());
            assert_proves(&checked(&proof), problem);
            assert_proves(&checked(&listed(&proof)), problem);
            PROVED.set(PROVED.get() + 1);
        }
    }
    for_all(300, property as fn(Text<false>));
    assert!(PROVED.get() > 100, "{}", PROVED.get());
}

#[test]
fn whatever_is_posed_with_leaves_is_proved_converted_and_drawn() {
    thread_local!(static WITH_LEAVES: Cell<u32> = const { Cell::new(0) });
    fn property(Text(text): Text<true>) {
        for problem in problems(&text) {
            let Some(posed) = decided(&problem).flatten() else { continue };
            let whole = widen(&posed, problem.clone()).unwrap();
            for posed in [posed, whole] {
                let found = connect(posed, &Budget::default().with_steps(5_000_000)).unwrap();
                assert_proves(&check(found.certificate).unwrap(), &problem);
                let proof = reread(&found.connection.unwrap().proof);
                assert_proves(&checked(&proof), &problem);
                assert!(show(&proof, Stage::Order, Form::Text).unwrap().contains("Reduction order"));
                WITH_LEAVES.set(WITH_LEAVES.get() + u32::from(!proof.leaves.is_empty()));
            }
        }
    }
    for_all(300, property as fn(Text<true>));
    assert!(WITH_LEAVES.get() > 50, "{}", WITH_LEAVES.get());
}
