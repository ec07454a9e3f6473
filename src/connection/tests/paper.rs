//! The paper's running example, figure by figure.

use super::{F1, checked, converted, listed, problems, proof, steps};
use crate::connection::phrase::Phrase;
use crate::connection::proof::Term;
use crate::connection::tree::{Tree, Type};

#[test]
fn the_formula_tree_has_the_papers_positions_and_types() {
    use Type::{Alpha, AlphaPrime, Beta, BetaPrime, Delta, Gamma};
    let problem = &problems(F1)[0];
    let tree = &Tree::all(problem).unwrap().1[0];
    let labels = tree.positions().map(|at| Phrase::node(&problem.vocabulary, tree, at).to_string());
    assert_eq!(
        labels.collect::<Vec<_>>().join(" "),
        "⊨⁰ ⊓¹ ⊑¹ ∃⁰ hasPet(a2, a3)⁰ Cat(a3)⁰ CatOwner(a2)¹ ⊑¹ OldLady(a7)⁰ ⊓¹ ∃¹ hasPet(a7, a10)¹ Animal(a10)¹ ∀¹ \
         hasPet(a7, a13)⁰ Cat(a13)¹ ⊑⁰ OldLady(a)¹ CatOwner(a)⁰"
    );
    let of = |kind| Vec::from_iter(tree.positions().filter(|&at| tree[at].kind() == Some(kind)).map(|at| at.0));
    let expected: [&[u32]; 6] = [&[1, 9], &[0, 16], &[], &[2, 7], &[3, 13], &[10]];
    assert_eq!([Alpha, AlphaPrime, Beta, BetaPrime, Gamma, Delta].map(of), expected);
}

#[test]
fn the_proof_has_the_papers_connections_and_substitution() {
    let [matrix] = &listed(&proof(F1)).proofs[..] else { panic!("a subsumption has one proof") };
    let pairs = Vec::from_iter(matrix.connections.iter().map(|c| (c.from.at.0, c.to.unwrap().at.0)));
    assert_eq!(pairs, [(18, 6), (5, 15), (14, 11), (8, 17), (4, 11)]);
    assert_eq!(converted(&proof(F1)).unwrap().1, 5);
    let value = |term| if let Term::Witness(witness) = term { witness.at.to_string() } else { format!("{term:?}") };
    let mut sigma =
        Vec::from_iter(matrix.substitution.iter().map(|row| format!("{}/{}", row.variable.at, value(row.value))));
    sigma.sort();
    assert_eq!(sigma, ["a13/a10", "a2/Subject", "a3/a10", "a7/Subject"]);
}

#[test]
fn the_sequent_proof_has_the_papers_seven_steps() {
    let mut steps = steps(&checked(&proof(F1)));
    steps.sort();
    assert_eq!(
        steps,
        [
            "Cat, Animal ⊢ Cat (=)",
            "OldLady ⊢ CatOwner (cut)",
            "OldLady ⊢ ∃hasPet.Animal ⊓ ∀hasPet.Cat (axiom)",
            "OldLady ⊢ ∃hasPet.Cat (cut)",
            "∃hasPet.Animal ⊓ ∀hasPet.Cat ⊢ ∃hasPet.Cat (l⊓)",
            "∃hasPet.Animal, ∀hasPet.Cat ⊢ ∃hasPet.Cat (l∃)",
            "∃hasPet.Cat ⊢ CatOwner (axiom)",
        ]
    );
}
