//! Step 1: the formula tree, with positions, labels, polarities and types.
//!
//! The formula is `(α₁ ⊓ (α₂ ⊓ …)) ⊨ query`, and positions number its nodes in preorder. The paper's table of types
//! has no rows for these, which follow from the semantics:
//!
//! | statement | subtree |
//! | --- | --- |
//! | `C ≡ D` | an α node over `C ⊑ D` and `D ⊑ C` |
//! | `a : C` | the tree of `C`, said of `a` |
//! | `r(a, b)` | a leaf |
//! | `r ∘ s ⊑ t` | a β′ node over `∀r.∀s.t`, where the leaf `t` leads from the β′ node to the last γ node |
//!
//! A query is one of the sequents of [`goals`], so an equivalence has two trees.

use std::fmt;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, AxiomId, ClassId, Concept, ConceptId, Formula, IndividualId, RoleId, Side};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::budget::deep;
use crate::syntax::problem::{Goal, Problem, goals};
use crate::syntax::terms::Terms;

/// The most nodes in a tree. Shared concepts can stand for a tree that is exponentially larger than their table.
const MAX_POSITIONS: usize = 2_000_000;

/// The paper's `a₀`, `a₁`, …
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Position(pub u32);

impl Position {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a{}", self.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    Entails,
    Sub,
    Equiv,
    And,
    Or,
    Not,
    Some(RoleId),
    All(RoleId),
    Top,
    Bottom,
    Marker,
    Class(ClassId),
    Role(RoleId),
}

/// What is to be shown has polarity 0, and what is assumed has polarity 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Polarity {
    Zero,
    One,
}

impl Polarity {
    pub fn flip(self) -> Self {
        if self == Self::Zero { Self::One } else { Self::Zero }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Alpha,
    AlphaPrime,
    Beta,
    BetaPrime,
    Gamma,
    Delta,
}

/// What a node speaks of, before any substitution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    /// The arbitrary individual of the query, the paper's `a`.
    Subject,
    Named(IndividualId),
    /// The variable of a β′ or γ node, or the witness of a δ node.
    Of(Position),
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub label: Label,
    pub polarity: Polarity,
    pub parent: Option<Position>,
    /// For a quantifier, its role and then its filler.
    pub children: SmallVec<[Position; 2]>,
    pub subject: Argument,
    /// The second argument of a role.
    pub object: Option<Argument>,
    /// The nearest β′ or γ node on the way to the root.
    pub scope: Option<Position>,
    /// The axiom that the node is part of.
    pub axiom: Option<AxiomId>,
    /// The concept that the node stands for. Roles, role axioms and statements have none.
    pub concept: Option<ConceptId>,
    /// Whether an odd number of negations precede it. Formulas never change sides, so it then stands negated.
    pub negated: bool,
}

impl Node {
    /// The paper's table of types. Leaves have none.
    pub fn kind(&self) -> Option<Type> {
        use Polarity::{One, Zero};
        Some(match (self.label, self.polarity) {
            (Label::And, One) | (Label::Or, Zero) | (Label::Not | Label::Equiv, _) => Type::Alpha,
            (Label::And, Zero) | (Label::Or, One) => Type::Beta,
            (Label::Sub, Zero) | (Label::Entails, _) => Type::AlphaPrime,
            (Label::Sub, One) => Type::BetaPrime,
            (Label::All(_), One) | (Label::Some(_), Zero) => Type::Gamma,
            (Label::All(_), Zero) | (Label::Some(_), One) => Type::Delta,
            (Label::Top | Label::Bottom | Label::Marker | Label::Class(_) | Label::Role(_), _) => return None,
        })
    }

    /// Whether it is of type β′ or γ, and so may be copied.
    pub fn is_variable(&self) -> bool {
        matches!(self.kind(), Some(Type::BetaPrime | Type::Gamma))
    }

    /// Whether it is `⊤⁰` or `⊥¹`, which closes a path with no partner.
    pub fn closes(&self) -> bool {
        matches!((self.label, self.polarity), (Label::Top, Polarity::Zero) | (Label::Bottom, Polarity::One))
    }

    /// The role of a quantifier or of a role's leaf.
    pub fn role(&self) -> Option<RoleId> {
        match self.label {
            Label::Some(role) | Label::All(role) | Label::Role(role) => Some(role),
            _ => None,
        }
    }

    /// Its subject and, for a role, its object.
    pub fn arguments(&self) -> impl Iterator<Item = Argument> + use<> {
        [self.subject].into_iter().chain(self.object)
    }

    /// The side of the sequent on which its formula stands.
    pub fn side(&self) -> Side {
        if (self.polarity == Polarity::One) != self.negated { Side::Left } else { Side::Right }
    }
}

/// One inclusion `r₁ ∘ … ∘ rₙ ⊑ s` in the tree.
#[derive(Clone, Debug)]
pub(crate) struct Inclusion {
    /// Its β′ node.
    pub root: Position,
    /// The leaves `r₁` to `rₙ`, each under a γ node.
    pub chain: Vec<Position>,
    /// The leaf `s`.
    pub head: Position,
}

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub nodes: Vec<Node>,
    pub inclusions: Vec<Inclusion>,
    pub goal: Goal,
    /// The root of the query, which takes the last positions.
    pub query: Position,
}

impl std::ops::Index<Position> for Tree {
    type Output = Node;

    fn index(&self, position: Position) -> &Node {
        &self.nodes[position.index()]
    }
}

impl Tree {
    /// The tree of each sequent that the query needs, and the terms that they speak of.
    pub fn all(problem: &Problem) -> Result<(Terms, Vec<Self>), Fault> {
        let mut terms = Terms::new(problem.vocabulary.clone());
        let goals = goals(&mut terms, &problem.query);
        let trees: Option<_> = goals.into_iter().map(|goal| Self::new(&terms, &problem.axioms, goal)).collect();
        let too_large = || Fault::new(format!("the formula tree has more than {MAX_POSITIONS} positions"));
        Ok((terms, trees.ok_or_else(too_large)?))
    }

    fn new(terms: &Terms, axioms: &[Axiom], goal: Goal) -> Option<Self> {
        let mut tree = Self { nodes: Vec::new(), inclusions: Vec::new(), goal, query: Position(0) };
        tree.nodes.push(Node {
            label: Label::Entails,
            polarity: Polarity::Zero,
            parent: None,
            children: SmallVec::new(),
            subject: Argument::Subject,
            object: None,
            scope: None,
            axiom: None,
            concept: None,
            negated: false,
        });
        let mut parent = Position(0);
        for (row, axiom) in axioms.iter().enumerate() {
            if row + 1 < axioms.len() {
                parent = tree.add(parent, Label::And, Polarity::One)?;
            }
            let first = tree.nodes.len();
            tree.axiom(terms, parent, axiom)?;
            tree.nodes[first..].iter_mut().for_each(|node| node.axiom = Some(AxiomId::new(row)));
        }
        tree.query = Position(tree.nodes.len() as u32);
        let mut parent = Position(0);
        if let Some(left) = goal.left {
            parent = tree.add(parent, Label::Sub, Polarity::Zero)?;
            tree.formula(terms, parent, left, Polarity::One)?;
        }
        tree.formula(terms, parent, goal.right, Polarity::Zero)?;
        Some(tree)
    }

    /// Every position, in order.
    pub fn positions(&self) -> impl Iterator<Item = Position> + use<> {
        (0..self.nodes.len() as u32).map(Position)
    }

    /// The role of a node that is known to have one.
    pub fn role(&self, position: Position) -> RoleId {
        self[position].role().expect("the node is a quantifier or a role")
    }

    /// The parent of a node that is known not to be the root.
    pub fn parent(&self, position: Position) -> Position {
        self[position].parent.expect("only the root has no parent")
    }

    fn add(&mut self, parent: Position, label: Label, polarity: Polarity) -> Option<Position> {
        let position = Position((self.nodes.len() < MAX_POSITIONS).then_some(self.nodes.len() as u32)?);
        let above = &mut self.nodes[parent.index()];
        above.children.push(position);
        let binds = above.is_variable() || above.kind() == Some(Type::Delta);
        let node = Node {
            label,
            polarity,
            parent: Some(parent),
            children: SmallVec::new(),
            subject: if binds { Argument::Of(parent) } else { above.subject },
            object: None,
            scope: if above.is_variable() { Some(parent) } else { above.scope },
            axiom: None,
            concept: None,
            negated: above.negated != (above.label == Label::Not),
        };
        self.nodes.push(node);
        Some(position)
    }

    fn axiom(&mut self, terms: &Terms, parent: Position, axiom: &Axiom) -> Option<()> {
        match *axiom {
            Axiom::Sub(c, d) => {
                let sub = self.add(parent, Label::Sub, Polarity::One)?;
                self.concept(terms, sub, c, Polarity::Zero, None)?;
                self.concept(terms, sub, d, Polarity::One, None)
            }
            Axiom::Equiv(c, d) => self.both(terms, parent, [Axiom::Sub(c, d), Axiom::Sub(d, c)]),
            Axiom::Member(a, c) => self.formula(terms, parent, Formula::At(a, c), Polarity::One),
            Axiom::Related(r, a, b) => {
                self.edge(parent, r, Polarity::One, [Argument::Named(a), Argument::Named(b)]).map(|_| ())
            }
            Axiom::SubRole(ref roles, s) => {
                let root = self.add(parent, Label::Sub, Polarity::One)?;
                let (mut last, mut chain) = (root, Vec::new());
                for &r in roles {
                    let next = self.add(last, Label::All(r), Polarity::One)?;
                    chain.push(self.edge(next, r, Polarity::Zero, [last, next].map(Argument::Of))?);
                    last = next;
                }
                let head = self.edge(last, s, Polarity::One, [root, last].map(Argument::Of))?;
                self.inclusions.push(Inclusion { root, chain, head });
                Some(())
            }
            Axiom::EquivRoles(r, s) => {
                self.both(terms, parent, [Axiom::SubRole(vec![r], s), Axiom::SubRole(vec![s], r)])
            }
            _ => unreachable!("only ALC comes here"),
        }
    }

    fn both(&mut self, terms: &Terms, parent: Position, halves: [Axiom; 2]) -> Option<()> {
        let equivalence = self.add(parent, Label::Equiv, Polarity::One)?;
        halves.iter().try_for_each(|half| self.axiom(terms, equivalence, half))
    }

    fn edge(&mut self, parent: Position, r: RoleId, polarity: Polarity, ends: [Argument; 2]) -> Option<Position> {
        let leaf = self.add(parent, Label::Role(r), polarity)?;
        let node = &mut self.nodes[leaf.index()];
        (node.subject, node.object) = (ends[0], Some(ends[1]));
        Some(leaf)
    }

    fn formula(&mut self, terms: &Terms, parent: Position, formula: Formula, polarity: Polarity) -> Option<()> {
        self.concept(terms, parent, formula.concept(), polarity, formula.subject())
    }

    fn concept(
        &mut self,
        terms: &Terms,
        parent: Position,
        concept: ConceptId,
        polarity: Polarity,
        named: Option<IndividualId>,
    ) -> Option<()> {
        let label = match terms[concept] {
            Concept::Top => Label::Top,
            Concept::Bottom => Label::Bottom,
            Concept::Marker => Label::Marker,
            Concept::Class(class) => Label::Class(class),
            Concept::Not(_) => Label::Not,
            Concept::And(..) => Label::And,
            Concept::Or(..) => Label::Or,
            Concept::Some(role, _) => Label::Some(role),
            Concept::All(role, _) => Label::All(role),
            _ => unreachable!("only ALC comes here"),
        };
        let position = self.add(parent, label, polarity)?;
        let node = &mut self.nodes[position.index()];
        node.concept = Some(concept);
        node.subject = named.map_or(node.subject, Argument::Named);
        if let Some(role) = node.role() {
            let of_role = if node.is_variable() { Polarity::Zero } else { Polarity::One };
            let ends = [node.subject, Argument::Of(position)];
            self.edge(position, role, of_role, ends)?;
        }
        let polarity = if label == Label::Not { polarity.flip() } else { polarity };
        terms[concept].parts().try_for_each(|part| deep(|| self.concept(terms, position, part, polarity, None)))
    }
}
