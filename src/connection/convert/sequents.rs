//! Step 4: the sequent proof, from its structure and the paper's table of nodes and rules.
//!
//! | node | rule |
//! | --- | --- |
//! | α, β | its propositional rule, the negated one if an odd number of negations precede it |
//! | β′ | the axiom's leaf, and a cut on each side of it |
//! | δ | its quantifier rule, which takes the γ nodes along |
//! | γ at a named individual | an edge rule |
//! | γ at a witness, whose value is the parent | the leaf `C ⊢ ∀r.∃r⁻.C`, and a cut on each side of it |
//! | connection | a termination axiom |

use alcert_checker::data::{AxiomId, Concept, ConceptId, Formula, IndividualId, RoleId, Rule, Side, StepId};

use super::positions::Stand;
use super::structure::{Kind, Row, Structure};
use crate::budget::{Budget, Stop, deep};
use crate::certificate::build::{Builder, opposite};
use crate::certificate::tidy::cut;
use crate::connection::derivation::Place;
use crate::connection::proof::ConnectionProof;
use crate::connection::tree::{Polarity, Position, Tree};

struct Sequents<'a> {
    builder: &'a mut Builder,
    proof: &'a ConnectionProof,
    tree: &'a Tree,
    structure: &'a Structure<'a>,
    /// The step of each reduction so far.
    steps: Vec<StepId>,
}

/// Adds the proof of the tree's goal to the builder.
pub(super) fn build(
    builder: &mut Builder,
    proof: &ConnectionProof,
    tree: &Tree,
    structure: &Structure<'_>,
    budget: &Budget,
) -> Result<StepId, Stop> {
    let mut needed = vec![false; structure.root + 1];
    needed[structure.root] = true;
    for row in (0..=structure.root).rev() {
        if needed[row] {
            structure.reductions[row].premises.iter().for_each(|&premise| needed[premise] = true);
        }
    }
    let mut sequents = Sequents { builder, proof, tree, structure, steps: vec![StepId::default(); needed.len()] };
    for row in (0..needed.len()).filter(|&row| needed[row]) {
        sequents.steps[row] = sequents.step(row);
        budget.spend(8)?;
    }
    Ok(sequents.builder.weaken(sequents.steps[structure.root], tree.goal.left.as_slice(), &[tree.goal.right]))
}

impl Sequents<'_> {
    fn formula(&mut self, stand: Stand) -> (Side, Formula) {
        (stand.side(), stand.formula(&mut self.builder.terms))
    }

    fn step(&mut self, row: Row) -> StepId {
        let reduction = &self.structure.reductions[row];
        let premises = smallvec::SmallVec::<[StepId; 2]>::from_iter(reduction.premises.iter().map(|&p| self.steps[p]));
        match reduction.kind {
            Kind::Connection(from, to) => self.termination(from, to),
            Kind::Up(node) => self.termination(node.plain(), node.complement()),
            Kind::Constant(node) => {
                let plain = self.builder.constant(node.plain().side(), node.key.of);
                self.restate(plain, node.plain(), node)
            }
            Kind::Negation(node) => self.restate(premises[0], Stand { negated: !node.negated, ..node }, node),
            Kind::Alpha(node) | Kind::Beta(node) => {
                let (side, on) = self.formula(node);
                self.builder.reduce(side, on, &premises)
            }
            Kind::Axiom(at, children) => self.axiom(at, children, &reduction.premises),
            Kind::Assertion(id, node) => {
                let (on, a) = (self.formula(node).1, node.key.of.expect("an assertion names its subject"));
                let leaf = self.proof.leaf(id).unwrap_or_else(|| self.builder.assertion(id, a, on.concept()));
                self.builder.cut(leaf, on, premises[0])
            }
            Kind::Delta { node, ref gammas, .. } => {
                let ((side, on), context) = (self.formula(node), gammas.iter().map(|&gamma| self.formula(gamma)));
                let context = Vec::from_iter(context);
                self.builder.descend(side, on, &context, premises[0])
            }
            Kind::Edge { node, along, to } => {
                let (side, on) = self.formula(node);
                self.builder.edge(side, on, self.tree.axiom_of(along), to, premises[0])
            }
            Kind::Chain { node, link, axiom, ref roles, head } => {
                let bridge = self.role_axiom(node, axiom, roles, head);
                let bridge = self.said_of(bridge, node.key.of);
                let bridge = self.restate(bridge, node.plain(), node);
                self.discharge(bridge, link, premises[0])
            }
            Kind::Parent { node, guard, filler } => {
                let bridge = self.inverse(node, guard);
                let bridge = self.said_of(bridge, guard.key.of);
                let bridge = self.discharge(bridge, guard, premises[0]);
                self.discharge(bridge, filler, premises[1])
            }
        }
    }

    /// Cuts a node out of the premise that has it, against a step that has its plain complement.
    fn discharge(&mut self, bridge: StepId, node: Stand, premise: StepId) -> StepId {
        let bridge = self.restate(bridge, node.complement(), Stand { negated: node.negated, ..node.complement() });
        match self.formula(node) {
            (Side::Left, on) => self.builder.cut(bridge, on, premise),
            (Side::Right, on) => self.builder.cut(premise, on, bridge),
        }
    }

    /// Takes a concept to the other side of the sequent, if `from` and `to` differ by a negation.
    fn restate(&mut self, step: StepId, from: Stand, to: Stand) -> StepId {
        if from.negated == to.negated {
            return step;
        }
        let ((side, on), plain) = (self.formula(from), self.formula(from.plain()).1);
        let clash = self.builder.clash(opposite(side), plain);
        match side {
            Side::Left => self.builder.cut(clash, on, step),
            Side::Right => self.builder.cut(step, on, clash),
        }
    }

    /// An anonymous step, said of an individual.
    fn said_of(&mut self, step: StepId, of: Option<IndividualId>) -> StepId {
        of.map_or(step, |individual| self.builder.instantiate(step, individual))
    }

    /// The termination axiom for two complementary nodes.
    fn termination(&mut self, first: Stand, second: Stand) -> StepId {
        let ((side, on), plain) = (self.formula(first), self.formula(first.plain()).1);
        if side == second.side() { self.builder.clash(side, plain) } else { self.builder.same(on) }
    }

    fn axiom(&mut self, at: Position, children: [Stand; 2], premises: &[Row]) -> StepId {
        let (id, [sub, sup]) = (self.tree.axiom_of(at), children.map(|child| self.formula(child).1));
        if let Some(mut leaf) = self.proof.leaf(id) {
            let mut parts = Vec::new();
            leaf = self.unfold(leaf, children[1], premises[1], &mut parts);
            leaf = self.unfold(leaf, children[0], premises[0], &mut parts);
            leaf = self.said_of(leaf, sub.subject());
            return parts.into_iter().rev().fold(leaf, |step, (part, row)| self.discharge(step, part, self.steps[row]));
        }
        let leaf = self.builder.axiom(id, sub.concept(), sup.concept());
        let leaf = self.said_of(leaf, sub.subject());
        let first = cut(self.builder, self.steps[premises[0]], sub, leaf);
        cut(self.builder, first, sup, self.steps[premises[1]])
    }

    /// A given leaf ends in steps that join its formulas into one on each side. Where the derivation only takes that
    /// apart again, both are left out. `parts` gets what is to be cut, from right to left.
    fn unfold(&mut self, leaf: StepId, node: Stand, row: Row, parts: &mut Vec<(Stand, Row)>) -> StepId {
        let (step, reduction) = (&self.builder[leaf], &self.structure.reductions[row]);
        let whole = Formula::Is(node.key.concept);
        match (step.rule, &reduction.kind) {
            (Rule::LAnd | Rule::ROr, Kind::Beta(beta)) if *beta == node && step.on == Some(whole) => {
                let (mut leaf, children) = (step.from[0], &self.tree[node.place.at].children);
                for number in [1, 0] {
                    let (at, row) = (children[number], reduction.premises[number]);
                    let place = Place { at, ..node.place };
                    let child = Stand { key: self.tree.key(at, node.key.of), place, ..node };
                    leaf = deep(|| self.unfold(leaf, child, row, parts));
                }
                leaf
            }
            _ => {
                parts.push((node, row));
                leaf
            }
        }
    }

    /// The filler of a γ node's own concept.
    fn filler(&mut self, node: Stand) -> ConceptId {
        self.builder.filler(node.key.concept)
    }

    /// `⊢ ∀r₁.…∀rₙ.c, ∃r₁.…∃rₙ.d` and the second of these, where `d` is the negation of `c` or `c` that of `d`.
    fn either(&mut self, roles: &[RoleId], c: ConceptId) -> (StepId, Formula, [ConceptId; 2]) {
        let [plain, d] = match self.builder.terms[c] {
            Concept::Not(inner) => [inner, inner],
            _ => [c, self.builder.terms.not(c)],
        };
        let (mut some, mut every, mut step) = (d, c, self.builder.clash(Side::Right, Formula::Is(plain)));
        for &role in roles.iter().rev() {
            (some, every) = (self.builder.terms.some(role, some), self.builder.terms.all(role, every));
            step = self.builder.descend(Side::Right, Formula::Is(every), &[(Side::Right, Formula::Is(some))], step);
        }
        (step, Formula::Is(some), [plain, d])
    }

    /// For a γ node with filler `F`: `∃r₁.…∃rₙ.F ⊢ ∃head.F`, or `∀head.F ⊢ ∀r₁.…∀rₙ.F`.
    fn role_axiom(&mut self, node: Stand, id: AxiomId, roles: &[RoleId], head: RoleId) -> StepId {
        let filler = self.filler(node);
        if node.key.polarity == Polarity::Zero {
            return self.builder.role_axiom(id, roles, head, filler);
        }
        let (either, long, [plain, negation]) = self.either(roles, filler);
        let leaf = self.builder.role_axiom(id, roles, head, negation);
        let short = Formula::Is(self.builder.terms.some(head, negation));
        let clash = self.builder.clash(Side::Left, Formula::Is(plain));
        let not_both = self.builder.descend(Side::Left, short, &[(Side::Left, Formula::Is(node.key.concept))], clash);
        let first = self.builder.cut(either, long, leaf);
        self.builder.cut(first, short, not_both)
    }

    /// For a γ node on `r⁻` with filler `F`: `F ⊢ ∀r.∃r⁻.F`, or `∃r.∀r⁻.F ⊢ F`.
    fn inverse(&mut self, node: Stand, guard: Stand) -> StepId {
        let (filler, back) = (self.filler(node), self.structure.links.role(node.place));
        let leaf = |builder: &mut Builder, c: ConceptId| {
            let some = builder.terms.some(back, c);
            let sides = [c, builder.terms.all(back.inverse(), some)].map(Formula::Is);
            (builder.push(Rule::Return, None, &[], sides.map(|formula| vec![formula])), sides, Formula::Is(some))
        };
        if node.key.polarity == Polarity::Zero {
            return leaf(self.builder, filler).0;
        }
        let (either, _, [plain, negation]) = self.either(&[], filler);
        let (leaf, [short, long], some) = leaf(self.builder, negation);
        let [every, guard] = [node, guard].map(|stand| Formula::Is(stand.key.concept));
        let clash = self.builder.clash(Side::Left, Formula::Is(plain));
        let inner = self.builder.descend(Side::Left, some, &[(Side::Left, every)], clash);
        let not_both = self.builder.descend(Side::Left, guard, &[(Side::Left, long)], inner);
        let first = self.builder.cut(either, short, leaf);
        self.builder.cut(first, long, not_both)
    }
}
