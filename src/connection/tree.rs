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
//! | `r⁻(x, y)` | the leaf `r(y, x)` |
//! | counting, a nominal, `Self`, a restriction on a data role or the universal one | a leaf, as for a class |
//! | any other axiom | a leaf that connects to nothing |
//!
//! A query is one of the sequents of [`goals`], so an equivalence has two trees.

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, AxiomId, ConceptId, Formula, IndividualId, Role, RoleId};
use smallvec::SmallVec;

pub(crate) use super::node::{Argument, Key, Label, Node, Polarity, Position, Type};
use crate::budget::deep;
use crate::syntax::problem::{Goal, Problem, goals};
use crate::syntax::terms::Terms;

/// The most nodes in a tree. Shared concepts can stand for a tree that is exponentially larger than their table.
const MAX_POSITIONS: usize = 2_000_000;

/// One inclusion `r₁ ∘ … ∘ rₙ ⊑ s` in the tree.
#[derive(Clone, Debug)]
pub(crate) struct Inclusion {
    /// Its β′ node.
    pub root: Position,
    /// The leaves `r₁` to `rₙ`, each under a γ node.
    pub chain: Vec<Position>,
    /// The leaf `s`.
    pub head: Position,
    /// `s` itself, which may be an inverse.
    pub role: RoleId,
}

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub nodes: Vec<Node>,
    pub inclusions: Vec<Inclusion>,
    pub goal: Goal,
    /// The root of the query, which takes the last positions.
    pub query: Position,
}

pub(crate) fn is_inverse(role: RoleId) -> bool {
    matches!(role.kind(), Role::Inverse(_))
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
        Self::with(problem, &problem.axioms)
    }

    /// The same, with these axioms in place of the problem's.
    pub fn with(problem: &Problem, axioms: &[Axiom]) -> Result<(Terms, Vec<Self>), Fault> {
        let mut terms = Terms::new(problem.vocabulary.clone());
        let goals = goals(&mut terms, &problem.query);
        if goals.is_empty() {
            return Err(Fault::new("a key or a rule has no formula tree as a query"));
        }
        let trees: Option<_> = goals.into_iter().map(|goal| Self::new(&terms, axioms, goal)).collect();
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

    /// The axiom of a node that is known to be part of one.
    pub fn axiom_of(&self, position: Position) -> AxiomId {
        self[position].axiom.expect("the node is part of an axiom")
    }

    /// What a node that is known to be a concept says of an individual.
    pub fn key(&self, position: Position, of: Option<IndividualId>) -> Key {
        Key { of, concept: self[position].concept.expect("the node is a concept"), polarity: self[position].polarity }
    }

    /// Whether a node is a formula of the query, or the concept of an assertion.
    pub fn is_given(&self, position: Position) -> bool {
        let parent = || &self[self.parent(position)];
        self[position].concept.is_some() && parent().concept.is_none() && !parent().is_variable()
    }

    /// The role axiom that has this β′ node.
    pub fn inclusion(&self, root: Position) -> Option<&Inclusion> {
        Some(&self.inclusions[self.inclusions.binary_search_by_key(&root, |inclusion| inclusion.root).ok()?])
    }

    /// Whether a node is the leaf of an inverse role in a restriction or a role axiom.
    pub fn is_reversed(&self, position: Position) -> bool {
        let node = &self[position];
        node.object.is_some() && node.parent.is_some_and(|parent| node.subject == Argument::Of(parent))
    }

    /// Whether a restriction or a role axiom has an inverse role.
    pub fn has_inverses(&self) -> bool {
        self.nodes.iter().filter_map(Node::role).chain(self.inclusions.iter().map(|axiom| axiom.role)).any(is_inverse)
    }

    /// Why two nodes are not complementary leaves, whatever their arguments.
    pub fn discord(&self, first: Position, second: Position) -> Option<&'static str> {
        let (first, second) = (&self[first], &self[second]);
        match first.label {
            _ if first.kind().or(second.kind()).is_some() => Some("only leaves are"),
            Label::Top | Label::Bottom => Some("⊤ and ⊥ take no partner"),
            label if label != second.label => Some("their names differ"),
            _ => (first.polarity == second.polarity).then_some("they have the same polarity"),
        }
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
                self.inclusions.push(Inclusion { root, chain, head, role: s });
                Some(())
            }
            Axiom::EquivRoles(r, s) => {
                self.both(terms, parent, [Axiom::SubRole(vec![r], s), Axiom::SubRole(vec![s], r)])
            }
            Axiom::DisjointRoles(..) | Axiom::Different(_) | Axiom::Key(..) | Axiom::Rule(_) => {
                self.add(parent, Label::Statement, Polarity::One).map(|_| ())
            }
        }
    }

    fn both(&mut self, terms: &Terms, parent: Position, halves: [Axiom; 2]) -> Option<()> {
        let equivalence = self.add(parent, Label::Equiv, Polarity::One)?;
        halves.iter().try_for_each(|half| self.axiom(terms, equivalence, half))
    }

    fn edge(&mut self, parent: Position, r: RoleId, polarity: Polarity, ends: [Argument; 2]) -> Option<Position> {
        let (r, ends) = if is_inverse(r) { (r.inverse(), [ends[1], ends[0]]) } else { (r, ends) };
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
        let label = Label::of(&terms.vocabulary, concept);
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
        let mut parts = terms[concept].parts().filter(|_| label != Label::Atom(concept));
        parts.try_for_each(|part| deep(|| self.concept(terms, position, part, polarity, None)))
    }
}
