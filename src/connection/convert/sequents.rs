//! Step 4: the sequent proof, from its structure and the paper's table of nodes and rules.
//!
//! | node | rule |
//! | --- | --- |
//! | α, β | its propositional rule, the negated one if an odd number of negations precede it |
//! | β′ | the axiom's leaf, and a cut on each side of it |
//! | δ | its quantifier rule, which takes the γ nodes along |
//! | γ at a named individual | an edge rule |
//! | connection | a termination axiom |

use alcert_checker::data::{AxiomId, Concept, ConceptId, Formula, RoleId, Side, StepId};

use super::instances::{Instance, InstanceId, Instances, Kind, named};
use super::structure::{Reduction, Structure};
use crate::certificate::build::{Builder, opposite};
use crate::certificate::tidy::cut;
use crate::syntax::problem::Goal;

/// Adds the proof of the goal to the builder.
pub(super) fn build(builder: &mut Builder, all: &Instances, structure: &Structure, goal: Goal) -> StepId {
    let mut needed = vec![false; structure.root + 1];
    needed[structure.root] = true;
    for row in (0..=structure.root).rev() {
        if needed[row] {
            structure.reductions[row].premises.iter().for_each(|&premise| needed[premise] = true);
        }
    }
    let mut steps = vec![StepId::default(); needed.len()];
    for (row, reduction) in structure.reductions.iter().enumerate().filter(|&(row, _)| needed.get(row) == Some(&true)) {
        let premises: Vec<StepId> = reduction.premises.iter().map(|&premise| steps[premise]).collect();
        steps[row] = step(builder, all, reduction, &premises);
    }
    builder.weaken(steps[structure.root], goal.left.as_slice(), &[goal.right])
}

fn step(builder: &mut Builder, all: &Instances, reduction: &Reduction, premises: &[StepId]) -> StepId {
    let instance = &all[reduction.of];
    if let Kind::Axiom(id) = instance.kind {
        let [sub, sup] = [0, 1].map(|child| all.formula(instance.children[child]).1);
        let leaf = builder.axiom(id, sub.concept(), sup.concept());
        let leaf = said_of(builder, leaf, instance);
        let first = cut(builder, premises[0], sub, leaf);
        return cut(builder, first, sup, premises[1]);
    }
    let (side, on) = all.formula(reduction.of);
    match instance.kind {
        Kind::Leaf => {
            termination(builder, (side, on), all.formula(reduction.partner.expect("a leaf closes in a pair")))
        }
        Kind::Constant => constant(builder, side, on),
        Kind::Alpha | Kind::Beta => builder.reduce(side, on, premises),
        Kind::Assertion(id) => {
            let leaf = builder.assertion(id, on.subject().expect("an assertion names its subject"), on.concept());
            builder.cut(leaf, on, premises[0])
        }
        Kind::Delta(_) => {
            let gammas = reduction.uses.iter().filter(|&&id: &&InstanceId| id != reduction.of);
            builder.descend(side, on, &Vec::from_iter(gammas.map(|&id| all.formula(id))), premises[0])
        }
        Kind::Edge(id, individual) => builder.edge(side, on, id, individual, premises[0]),
        Kind::Chain { axiom, ref chain, head } => {
            let bridge = role_axiom(builder, side, Formula::Is(on.concept()), axiom, chain, head);
            let (bridge, long) = (said_of(builder, bridge, instance), all.formula(instance.children[0]).1);
            match side {
                Side::Left => builder.cut(bridge, long, premises[0]),
                Side::Right => builder.cut(premises[0], long, bridge),
            }
        }
        Kind::Same | Kind::Gamma(_) | Kind::Axiom(_) => premises[0],
    }
}

/// An anonymous step, said of the instance's subject.
fn said_of(builder: &mut Builder, step: StepId, instance: &Instance) -> StepId {
    named(instance.subject).map_or(step, |individual| builder.instantiate(step, individual))
}

/// The termination axiom for two complementary leaves.
fn termination(builder: &mut Builder, (side, first): (Side, Formula), (other, second): (Side, Formula)) -> StepId {
    match builder.terms[first.concept()] {
        _ if side != other => builder.same(first),
        Concept::Not(_) => builder.clash(side, second),
        _ => builder.clash(side, first),
    }
}

/// Closes `⊥` on the left and `⊤` on the right. `¬⊤` on the left and `¬⊥` on the right are one cut away.
fn constant(builder: &mut Builder, side: Side, on: Formula) -> StepId {
    let Concept::Not(inner) = builder.terms[on.concept()] else { return builder.constant(side, on.subject()) };
    let (plain, clash) = (builder.constant(opposite(side), on.subject()), builder.clash(side, on.with(inner)));
    match side {
        Side::Left => builder.cut(plain, on.with(inner), clash),
        Side::Right => builder.cut(clash, on.with(inner), plain),
    }
}

/// For a γ formula on `head` with filler `F`: `∃r₁.…∃rₙ.F ⊢ gamma` on the right, `gamma ⊢ ∀r₁.…∀rₙ.F` on the left.
fn role_axiom(
    builder: &mut Builder,
    side: Side,
    gamma: Formula,
    id: AxiomId,
    chain: &[RoleId],
    head: RoleId,
) -> StepId {
    let filler = builder.filler(gamma.concept());
    if side == Side::Right {
        let (leaf, short) =
            (builder.role_axiom(id, chain, head, filler), Formula::Is(builder.terms.some(head, filler)));
        if short == gamma {
            return leaf;
        }
        let same = builder.same(Formula::Is(filler));
        let dual = builder.descend(Side::Left, short, &[(side, gamma)], same);
        return builder.cut(leaf, short, dual);
    }
    let (plain, negation): (ConceptId, ConceptId) = match builder.terms[filler] {
        Concept::Not(inner) => (inner, inner),
        _ => (filler, builder.terms.not(filler)),
    };
    let (mut some, mut every) = (negation, filler);
    let mut either = builder.clash(Side::Right, Formula::Is(plain));
    for &role in chain.iter().rev() {
        (some, every) = (builder.terms.some(role, some), builder.terms.all(role, every));
        either = builder.descend(Side::Right, Formula::Is(every), &[(Side::Right, Formula::Is(some))], either);
    }
    let (leaf, short) =
        (builder.role_axiom(id, chain, head, negation), Formula::Is(builder.terms.some(head, negation)));
    let clash = builder.clash(Side::Left, Formula::Is(plain));
    let not_both = builder.descend(Side::Left, short, &[(side, gamma)], clash);
    let first = builder.cut(either, Formula::Is(some), leaf);
    builder.cut(first, short, not_both)
}
