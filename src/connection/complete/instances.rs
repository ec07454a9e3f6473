//! The nodes that a matrix proof may reduce, an individual at a time.
//!
//! An instance is a node of the tree at one individual. Only the nodes on the way from a connected leaf to the root
//! have instances, so nothing is reduced that the connection proof does not use. A β or γ node that has
//! no connection on one of its branches is of no use. If the proof then fails, that branch is named as the cause.

use alcert_checker::Fault;
use alcert_checker::data::IndividualId;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::edges::{Edge, Edges, Literal, literal};
use super::substitution::{Substitution, Value};
use crate::budget::{Budget, Stop, deep};
use crate::connection::derivation::{Chain, Links, Place};
use crate::connection::proof::Occurrence;
use crate::connection::tree::{Position, Type, is_inverse};

/// What it costs, in steps, to keep one instance or one reduction.
pub(super) const INSTANCE: u64 = 16;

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
    /// A γ node, with a child for each of its values.
    Values,
    Beta,
    /// A β′ node.
    Axiom,
    /// A δ node with this witness. Its filler, if used, is the child.
    Delta(u32),
    /// A γ node whose filler, the child, goes to this witness. Or the role of a `Parent`, whose child is an `Up`.
    Gamma(u32),
    /// A γ node whose filler goes along this assertion.
    Edge(Position),
    /// A γ node that this chain turns into the child, its first link.
    Chain(u32),
    /// A γ node at a witness, as a clause at the parent: its role, and its filler.
    Parent,
    /// At the witness, the partner of such a γ node.
    Up,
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
    /// What a derivation calls it.
    pub place: Place,
}

pub(super) struct Instances {
    pub rows: Vec<Instance>,
    /// The axioms, the assertions and the formulas of the query.
    pub roots: Vec<InstanceId>,
    /// The first branch in which nothing is connected.
    pub gap: Option<Occurrence>,
    pub chains: Vec<Chain>,
}

impl std::ops::Index<InstanceId> for Instances {
    type Output = Instance;

    fn index(&self, id: InstanceId) -> &Instance {
        &self.rows[id.index()]
    }
}

impl Instances {
    pub fn new(sigma: &Substitution<'_>, budget: &Budget) -> Result<Self, Stop> {
        let all = Self { rows: Vec::new(), roots: Vec::new(), gap: None, chains: Vec::new() };
        let chains = Links::new(sigma.placed.tree);
        let (known, climbed, links, crossings) = Default::default();
        let mut reader = Reader { sigma, chains, budget, all, known, climbed, links, crossings };
        reader.connections()?;
        let edges = Edges::new(sigma);
        reader.branches();
        reader.crossings(&edges)?;
        reader.all.gap = reader.all.gap.or(edges.gap);
        Ok(Self { chains: reader.chains.chains, ..reader.all })
    }

    pub fn ids(&self) -> impl Iterator<Item = InstanceId> + use<> {
        (0..self.rows.len() as u32).map(InstanceId)
    }

    fn push(&mut self, occurrence: Occurrence, subject: Value, kind: Kind, place: Place) -> InstanceId {
        let (children, partners) = (SmallVec::new(), SmallVec::new());
        self.rows.push(Instance {
            occurrence,
            subject,
            kind,
            children,
            parent: None,
            partners,
            first: [None; 2],
            place,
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
    chains: Links<'a>,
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
    fn connections(&mut self) -> Result<(), Stop> {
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
    fn climb(&mut self, leaf: Occurrence) -> Result<Option<InstanceId>, Stop> {
        let tree = self.sigma.placed.tree;
        let own = tree[leaf.at].concept.map(|_| self.instance(leaf, self.sigma.subject(leaf)));
        let (mut at, mut below) = (leaf, own);
        while self.climbed.insert(at) {
            self.budget.spend(INSTANCE)?;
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
            Some(Type::Gamma) => Kind::Values,
            Some(Type::Alpha | Type::AlphaPrime) => Kind::Alpha,
            Some(Type::Beta) => Kind::Beta,
            Some(Type::BetaPrime) => Kind::Axiom,
            Some(Type::Delta) => Kind::Delta(witness_row(self.sigma.witness(occurrence))),
        };
        let id = self.all.push(occurrence, subject, kind, Place::new(occurrence.at, named(subject)));
        self.known.insert((occurrence.at, subject), id);
        self.all.roots.extend((node.concept.is_none() || tree.is_given(occurrence.at)).then_some(id));
        id
    }

    /// Gives each instance its children, from the leaves down, and looks for a β node with only one.
    fn branches(&mut self) {
        let (tree, all) = (self.sigma.placed.tree, &mut self.all);
        self.links.sort_by_key(|&(child, parent)| (std::cmp::Reverse(all[child].occurrence.at), child, parent));
        self.links.dedup();
        for &(child, parent) in &self.links {
            if all[parent].kind == Kind::Values { all.inherit(parent, child) } else { all.adopt(parent, child) }
        }
        all.rows.iter_mut().for_each(|instance| instance.children.reverse());
        all.gap = all.rows.iter().find_map(|instance| {
            let (Kind::Beta | Kind::Axiom, &[used]) = (&instance.kind, &instance.children[..]) else { return None };
            let used = all[used].occurrence;
            let other = tree[instance.occurrence.at].children.iter().find(|&&child| child != used.at)?;
            Some(Occurrence { at: *other, ..used })
        });
    }

    /// Gives each γ node a child for each of its values.
    fn crossings(&mut self, edges: &Edges) -> Result<(), Stop> {
        let (tree, mut done) = (self.sigma.placed.tree, FxHashSet::default());
        for (gamma, leaf) in std::mem::take(&mut self.crossings) {
            let literal = literal(self.sigma, leaf);
            let filler = Occurrence { at: tree[tree.parent(leaf.at)].children[1], ..leaf };
            let known = self.known.get(&(filler.at, self.sigma.subject(filler))).copied();
            let gap = if edges.is_connected(literal) { known.is_none().then_some(filler) } else { Some(leaf) };
            self.all.gap = self.all.gap.or(gap);
            if let Some(filler) = known.filter(|_| done.insert(literal) && edges.get(literal).is_some()) {
                let crossing = self.cross(edges, literal, self.all[gamma].place, filler)?;
                self.all.adopt(gamma, crossing);
            }
        }
        Ok(())
    }

    /// The instance in which the γ node at `place` takes `filler` along the edge of a literal.
    fn cross(&mut self, edges: &Edges, literal: Literal, place: Place, filler: InstanceId) -> Result<InstanceId, Stop> {
        self.budget.spend(INSTANCE)?;
        let (tree, occurrence) = (self.sigma.placed.tree, self.all[filler].occurrence);
        let (from, to) =
            if is_inverse(self.chains.role(place)) { (literal.2, literal.1) } else { (literal.1, literal.2) };
        let (place, mut child) = (Place { of: named(from), ..place }, filler);
        let kind = match edges.get(literal).expect("the links of a chain that has an edge have edges") {
            &Edge::Direct(leaf) if tree[leaf].named().is_some() && tree[tree.parent(leaf)].concept.is_none() => {
                Kind::Edge(leaf)
            }
            Edge::Direct(_) if self.sigma.parent(to) == Some(from) => Kind::Gamma(witness_row(to)),
            Edge::Direct(_) => return Ok(self.back(place, from, filler)),
            &Edge::Chain(axiom, ref links) => {
                let chain = self.chains.chains.len() as u32;
                let serves = Place { of: None, ..place };
                self.chains.push(Chain { axiom, serves }).expect("connected roles have one name");
                for number in (0..links.len()).rev() {
                    let link = links[if self.chains.is_mirrored(chain) { links.len() - 1 - number } else { number }];
                    child = deep(|| self.cross(edges, link, self.chains.link(chain, number), child))?;
                }
                Kind::Chain(chain)
            }
        };
        let id = self.all.push(occurrence, from, kind, place);
        self.all.adopt(id, child);
        Ok(id)
    }

    /// The instance of a γ node at a witness, whose filler goes to the parent. There it is a clause like an axiom's.
    fn back(&mut self, place: Place, witness: Value, filler: InstanceId) -> InstanceId {
        let (occurrence, all) = (self.all[filler].occurrence, &mut self.all);
        let parent = self.sigma.parent(witness).expect("the role of a δ node has its witness at one end");
        let ends = [Kind::Leaf, Kind::Up].map(|kind| all.push(occurrence, witness, kind, place));
        for end in [0, 1] {
            all.rows[ends[end].index()].partners.push((ends[1 - end], end == 1));
        }
        let role = all.push(occurrence, parent, Kind::Gamma(witness_row(witness)), place);
        let clause = all.push(occurrence, parent, Kind::Parent, place);
        for (above, below) in [(role, ends[1]), (clause, role), (clause, filler)] {
            all.adopt(above, below);
        }
        all.roots.push(clause);
        ends[0]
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
