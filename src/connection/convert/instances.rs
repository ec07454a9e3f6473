//! Step 3, second part: the nodes to reduce, an individual at a time.
//!
//! An instance is a node of the tree at one individual. Only the nodes on the way from a connected leaf to the root
//! have instances, so nothing is reduced that the connection proof does not use. A β or γ node that has
//! no connection on one of its branches is of no use. If the proof then fails, that branch is named as the cause.

use alcert_checker::Fault;
use alcert_checker::data::{AxiomId, Formula, IndividualId, RoleId, Side};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::edges::{Edge, Edges, Literal, literal};
use super::substitution::{Substitution, Value};
use crate::budget::{Budget, deep};
use crate::connection::proof::Occurrence;
use crate::connection::tree::{Position, Type};
use crate::syntax::terms::Terms;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct InstanceId(u32);

impl InstanceId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// How an instance is reduced, and what its children are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A concept name. It has no children, but partners.
    Leaf,
    /// `⊤⁰` or `⊥¹`.
    Constant,
    /// An α node, with those of its children that are used.
    Alpha,
    /// No rule: a single negation, or a γ node with a child for each of its values. The formula stays the same.
    Same,
    /// The leaf of an assertion, whose concept is the child.
    Assertion(AxiomId),
    Beta,
    /// A β′ node: a cut on each side of this axiom.
    Axiom(AxiomId),
    /// A δ node with this witness. Its filler, if used, is the child.
    Delta(u32),
    /// A γ node whose filler, the child, goes to this witness.
    Gamma(u32),
    /// A γ node whose filler goes along this assertion, to this individual.
    Edge(AxiomId, IndividualId),
    /// A γ node that a role axiom turns into the child, a γ node on the chain, with the same last filler.
    Chain {
        axiom: AxiomId,
        chain: Vec<RoleId>,
        head: RoleId,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Instance {
    /// The node, in one of its copies.
    pub occurrence: Occurrence,
    pub subject: Value,
    pub kind: Kind,
    pub children: SmallVec<[InstanceId; 2]>,
    /// One instance that has it as a child.
    pub parent: Option<InstanceId>,
    /// The leaves that it is connected to, each with whether the connection starts here.
    pub partners: SmallVec<[(InstanceId, bool); 2]>,
    /// The first connection that starts at or below it, and the first that ends there.
    pub first: [Option<u32>; 2],
    /// What stands for it in a sequent. An axiom has nothing.
    pub formula: Option<(Side, Formula)>,
}

pub(super) struct Instances {
    pub rows: Vec<Instance>,
    /// The axioms, the assertions and the formulas of the query.
    pub roots: Vec<InstanceId>,
    /// The first branch in which nothing is connected.
    pub gap: Option<Occurrence>,
}

impl std::ops::Index<InstanceId> for Instances {
    type Output = Instance;

    fn index(&self, id: InstanceId) -> &Instance {
        &self.rows[id.index()]
    }
}

impl Instances {
    pub fn new(sigma: &Substitution<'_>, terms: &mut Terms, budget: &Budget) -> Result<Self, Fault> {
        let all = Self { rows: Vec::new(), roots: Vec::new(), gap: None };
        let (known, climbed, links, crossings) = Default::default();
        let mut reader = Reader { sigma, terms, budget, all, known, climbed, links, crossings };
        reader.connections()?;
        let edges = Edges::new(sigma)?;
        reader.branches();
        reader.crossings(&edges)?;
        reader.all.gap = reader.all.gap.or(edges.gap);
        Ok(reader.all)
    }

    pub fn ids(&self) -> impl Iterator<Item = InstanceId> + use<> {
        (0..self.rows.len() as u32).map(InstanceId)
    }

    /// The side and the formula of an instance that is known to be no axiom.
    pub fn formula(&self, id: InstanceId) -> (Side, Formula) {
        self[id].formula.expect("only axioms have no formula")
    }

    fn push(
        &mut self,
        occurrence: Occurrence,
        subject: Value,
        kind: Kind,
        formula: Option<(Side, Formula)>,
    ) -> InstanceId {
        let (children, partners) = (SmallVec::new(), SmallVec::new());
        self.rows.push(Instance {
            occurrence,
            subject,
            kind,
            children,
            parent: None,
            partners,
            first: [None; 2],
            formula,
        });
        InstanceId(self.rows.len() as u32 - 1)
    }

    fn adopt(&mut self, parent: InstanceId, child: InstanceId) {
        self.rows[parent.index()].children.push(child);
        self.rows[child.index()].parent.get_or_insert(parent);
        self.inherit(parent, child);
    }

    fn inherit(&mut self, parent: InstanceId, child: InstanceId) {
        let below = self[child].first;
        for (own, below) in self.rows[parent.index()].first.iter_mut().zip(below) {
            *own = own.iter().copied().chain(below).min();
        }
    }
}

/// Reads the instances off the connections.
struct Reader<'a> {
    sigma: &'a Substitution<'a>,
    terms: &'a mut Terms,
    budget: &'a Budget,
    all: Instances,
    known: FxHashMap<(Position, Value), InstanceId>,
    climbed: FxHashSet<Occurrence>,
    /// Each instance with each of its parents.
    links: Vec<(InstanceId, InstanceId)>,
    /// Each γ node with the role's leaf in each of its copies.
    crossings: Vec<(InstanceId, Occurrence)>,
}

impl Reader<'_> {
    fn connections(&mut self) -> Result<(), Fault> {
        for (connection, row) in self.sigma.placed.proof.connections.iter().zip(0..) {
            let mut leaves = SmallVec::<[InstanceId; 2]>::new();
            for leaf in connection.leaves() {
                leaves.extend(self.climb(leaf)?);
            }
            for (end, &leaf) in leaves.iter().enumerate() {
                let instance = &mut self.all.rows[leaf.index()];
                instance.first[end].get_or_insert(row);
                instance.partners.extend(leaves.get(1 - end).map(|&partner| (partner, end == 0)));
            }
        }
        Ok(())
    }

    /// Makes the instances from a leaf up to its axiom or to the query. A role's leaf has none of its own.
    fn climb(&mut self, leaf: Occurrence) -> Result<Option<InstanceId>, Fault> {
        let tree = self.sigma.placed.tree;
        let own = tree[leaf.at].concept.map(|_| self.instance(leaf, self.sigma.subject(leaf)));
        let (mut at, mut below) = (leaf, own);
        while self.climbed.insert(at) {
            self.budget.spend(super::INSTANCE).map_err(|_| super::too_large())?;
            let position = tree.parent(at.at);
            let node = &tree[position];
            let axiom = node.kind() == Some(Type::BetaPrime) && below.is_some();
            if node.concept.is_none() && !axiom {
                break;
            }
            let above = self.sigma.placed.enclosing(at).filter(|_| node.is_variable());
            let above = above.unwrap_or(Occurrence { at: position, ..at });
            let parent = self.instance(above, self.sigma.subject(if axiom { at } else { above }));
            self.links.extend(below.map(|child| (child, parent)));
            if node.kind() == Some(Type::Gamma) {
                self.crossings.push((parent, Occurrence { at: node.children[0], ..at }));
            }
            if axiom {
                break;
            }
            (at, below) = (above, Some(parent));
        }
        Ok(own)
    }

    fn instance(&mut self, occurrence: Occurrence, subject: Value) -> InstanceId {
        if let Some(&known) = self.known.get(&(occurrence.at, subject)) {
            return known;
        }
        let tree = self.sigma.placed.tree;
        let node = &tree[occurrence.at];
        let kind = match node.kind() {
            None if node.closes() => Kind::Constant,
            None => Kind::Leaf,
            Some(Type::Gamma) => Kind::Same,
            Some(Type::Alpha | Type::AlphaPrime) if node.children.len() == 1 && !node.negated => Kind::Same,
            Some(Type::Alpha | Type::AlphaPrime) => Kind::Alpha,
            Some(Type::Beta) => Kind::Beta,
            Some(Type::BetaPrime) => Kind::Axiom(node.axiom.expect("a β′ node is part of an axiom")),
            Some(Type::Delta) => Kind::Delta(witness_row(self.sigma.witness(occurrence))),
        };
        let concept = node.concept.map(|concept| if node.negated { self.terms.not(concept) } else { concept });
        let formula = concept.map(|concept| (node.side(), Formula::new(named(subject), concept)));
        let id = self.all.push(occurrence, subject, kind, formula);
        self.known.insert((occurrence.at, subject), id);
        let above = &tree[tree.parent(occurrence.at)];
        if node.concept.is_none() || above.concept.is_none() && !above.is_variable() {
            let assertion = node.axiom.filter(|_| node.concept.is_some());
            let root =
                assertion.map_or(id, |axiom| self.all.push(occurrence, subject, Kind::Assertion(axiom), formula));
            self.links.extend(assertion.map(|_| (id, root)));
            self.all.roots.push(root);
        }
        id
    }

    /// Gives each instance its children, from the leaves down, and looks for a β node with only one.
    fn branches(&mut self) {
        let (tree, all) = (self.sigma.placed.tree, &mut self.all);
        self.links.sort_by_key(|&(child, parent)| (std::cmp::Reverse(all[child].occurrence.at), child, parent));
        self.links.dedup();
        for &(child, parent) in &self.links {
            let gamma = all[parent].kind == Kind::Same && tree[all[parent].occurrence.at].is_variable();
            if gamma { all.inherit(parent, child) } else { all.adopt(parent, child) }
        }
        all.rows.iter_mut().for_each(|instance| instance.children.reverse());
        all.gap = all.rows.iter().find_map(|instance| {
            let (Kind::Beta | Kind::Axiom(_), &[used]) = (&instance.kind, &instance.children[..]) else { return None };
            let used = all[used].occurrence;
            let other = tree[instance.occurrence.at].children.iter().find(|&&child| child != used.at)?;
            Some(Occurrence { at: *other, ..used })
        });
    }

    /// Gives each γ node a child for each of its values.
    fn crossings(&mut self, edges: &Edges) -> Result<(), Fault> {
        let (tree, mut done) = (self.sigma.placed.tree, FxHashSet::default());
        for (gamma, leaf) in std::mem::take(&mut self.crossings) {
            let literal = literal(self.sigma, leaf);
            let filler = Occurrence { at: tree[tree.parent(leaf.at)].children[1], ..leaf };
            let known = self.known.get(&(filler.at, literal.2)).copied();
            let gap = if edges.is_connected(literal) { known.is_none().then_some(filler) } else { Some(leaf) };
            self.all.gap = self.all.gap.or(gap);
            if let Some(filler) = known.filter(|_| done.insert(literal) && edges.get(literal).is_some()) {
                let crossing = self.cross(edges, literal, self.all.formula(gamma), filler)?;
                self.all.adopt(gamma, crossing);
            }
        }
        Ok(())
    }

    /// The instance that takes `filler` along the edge of a literal. `formula` is what it stands for.
    fn cross(
        &mut self,
        edges: &Edges,
        literal: Literal,
        formula: (Side, Formula),
        filler: InstanceId,
    ) -> Result<InstanceId, Fault> {
        self.budget.spend(super::INSTANCE).map_err(|_| super::too_large())?;
        let tree = self.sigma.placed.tree;
        let mut child = filler;
        let kind = match edges.get(literal).expect("the links of a chain that has an edge have edges") {
            &Edge::Direct(leaf) => match (tree[leaf].axiom, named(literal.2)) {
                (Some(axiom), Some(individual)) => Kind::Edge(axiom, individual),
                _ => Kind::Gamma(witness_row(literal.2)),
            },
            Edge::Chain(head, links) => {
                for &link in links.iter().rev() {
                    let (role, (side, inner)) = (tree.role(link.0), self.all.formula(child));
                    let concept = match side {
                        Side::Left => self.terms.all(role, inner.concept()),
                        Side::Right => self.terms.some(role, inner.concept()),
                    };
                    child = deep(|| self.cross(edges, link, (side, Formula::new(named(link.1), concept)), child))?;
                }
                let axiom = tree[*head].axiom.expect("the head of a chain is part of an axiom");
                Kind::Chain {
                    axiom,
                    chain: links.iter().map(|link| tree.role(link.0)).collect(),
                    head: tree.role(*head),
                }
            }
        };
        let id = self.all.push(self.all[filler].occurrence, literal.1, kind, Some(formula));
        self.all.adopt(id, child);
        Ok(id)
    }
}

/// The fault of a branch in which nothing is connected. It names the first leaf that lies in the same copy.
pub(super) fn open_branch(sigma: &Substitution<'_>, branch: Occurrence) -> Fault {
    let tree = sigma.placed.tree;
    let mut pending: SmallVec<[Position; 8]> = smallvec![branch.at];
    while let Some(at) = pending.pop() {
        match tree[at].kind() {
            None => return sigma.unconnected(Occurrence { at, ..branch }),
            Some(Type::Gamma) => {}
            Some(_) => pending.extend(tree[at].children.iter().rev().copied()),
        }
    }
    Fault::new(format!("a connection is missing: no leaf under {} is connected", sigma.describe(branch)))
}

pub(super) fn named(value: Value) -> Option<IndividualId> {
    if let Value::Named(individual) = value { Some(individual) } else { None }
}

fn witness_row(value: Value) -> u32 {
    let Value::Witness(row) = value else { unreachable!("the role of a δ node leads to its witness") };
    row
}
