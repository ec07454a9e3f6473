//! The elements of a model: one for each individual, and some for each node that can be reached.
//!
//! A node is one single, shared by all that point at it, wherever nothing counts those. Otherwise it is a pattern, and
//! so is all below it.

use alcert_checker::data::{Element, ElementId, IndividualId, Model, RangeId, RoleId};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::budget::{Budget, Stop};
use crate::decide::search::{Graph, NodeId, World};

/// The most singles that stand for the copies of one child.
const MAX_COPIES: u32 = 100_000;

pub(in crate::decide) struct Draft {
    pub model: Model,
    /// For each node, its shared single if it has one.
    shared: Vec<Option<ElementId>>,
}

struct Drafter<'a> {
    graph: &'a Graph,
    draft: Draft,
    /// For each element, its node. A value has none.
    nodes: Vec<Option<NodeId>>,
    /// The elements that are not shared singles: by node, copies, and which of its parent's children with that node it is.
    others: FxHashMap<(NodeId, u32, u32), ElementId>,
    values: FxHashMap<RangeId, ElementId>,
    /// How many of the first elements are individuals.
    named: usize,
    folded: bool,
}

impl Draft {
    /// Unless `folded`, all elements are singles, whether or not that gives a model.
    pub(super) fn new(world: &World, roots: &[NodeId], folded: bool, budget: &Budget) -> Result<Self, Stop> {
        let World { graph, individuals, somewhere, .. } = world;
        let draft = Self { model: Model::default(), shared: vec![None; graph.nodes.len()] };
        let (nodes, others, values) = Default::default();
        let mut drafter = Drafter { graph, draft, nodes, others, values, named: 0, folded };
        for a in (0..graph.theory.terms.vocabulary.individuals.len()).map(IndividualId::new) {
            let node = individuals.node(Some(a));
            let earlier = graph.trail(node).nominals.first().filter(|&&first| first < a);
            let known = earlier.map(|first| drafter.draft.model.individuals[first.index()]);
            // An individual without a nominal of its own may be the same as a later one.
            let later = graph.trail(node).nominals.first().is_some_and(|&first| first > a);
            let element =
                known.unwrap_or_else(|| if later { ElementId(u32::MAX) } else { drafter.push(Some(node), 0) });
            drafter.draft.model.individuals.push(element);
        }
        for row in 0..drafter.draft.model.individuals.len() {
            if let Some(first) = graph.trail(individuals.node(Some(IndividualId::new(row)))).nominals.first() {
                drafter.draft.model.individuals[row] = drafter.draft.model.individuals[first.index()];
            }
        }
        drafter.named = drafter.nodes.len();
        let alone = (drafter.named == 0 && roots.is_empty()).then(|| individuals.node(None));
        roots.iter().chain(somewhere).chain(&alone).for_each(|&root| _ = drafter.single(root));
        let mut next = 0;
        while let Some(&node) = drafter.nodes.get(next) {
            node.map(|node| drafter.expand(ElementId::new(next), node, budget)).transpose()?;
            next += 1;
        }
        let Drafter { mut draft, nodes, .. } = drafter;
        let Model { elements, individuals: named, .. } = &mut draft.model;
        individuals
            .asserted()
            .for_each(|(a, role, b)| elements[named[a.index()].index()].edges.push((role, named[b.index()])));
        elements.par_iter_mut().zip(nodes).with_min_len(1024).for_each(|(element, node)| {
            element.classes.extend(
                node.iter().flat_map(|&node| graph.trail(node).lits()).filter_map(|lit| graph.theory.shapes.class(lit)),
            );
            element.classes.sort_unstable();
            element.edges.sort_unstable();
            element.edges.dedup();
        });
        Ok(draft)
    }

    /// The element of a node that was given as a root.
    pub fn element(&self, root: NodeId) -> ElementId {
        self.shared[root as usize].expect("a root has an element")
    }
}

impl Drafter<'_> {
    fn push(&mut self, node: Option<NodeId>, copies: u32) -> ElementId {
        self.nodes.push(node);
        self.draft.model.elements.push(Element { copies, ..Element::default() });
        ElementId::new(self.nodes.len() - 1)
    }

    /// The shared single of a node, or the individual that it stands for.
    fn single(&mut self, node: NodeId) -> ElementId {
        let known = self.draft.shared[node as usize]
            .or_else(|| Some(self.draft.model.individuals[self.graph.link(node)?.index()]));
        let element = known.unwrap_or_else(|| self.push(Some(node), 0));
        *self.draft.shared[node as usize].insert(element)
    }

    fn other(&mut self, node: NodeId, copies: u32, tag: u32) -> ElementId {
        let element = self.others.get(&(node, copies, tag)).copied().unwrap_or_else(|| self.push(Some(node), copies));
        *self.others.entry((node, copies, tag)).or_insert(element)
    }

    /// Gives an element its edges.
    fn expand(&mut self, x: ElementId, node: NodeId, budget: &Budget) -> Result<(), Stop> {
        let (graph, is_pattern) = (self.graph, self.draft.model.elements[x.index()].copies > 0);
        let (own, counted) = (&graph.nodes[node as usize].edges, graph.nodes[node as usize].counted.as_deref());
        budget.spend(4 + own.len() as u64)?;
        let (mut edges, mut tags) = (Vec::with_capacity(own.len()), FxHashMap::<NodeId, u32>::default());
        let simple = own.iter().map(|edge| (std::slice::from_ref(&edge.0), 1, edge.1, false));
        let children = counted
            .iter()
            .flat_map(|counted| counted.children.iter().map(|c| (&c.roles[..], c.count, c.node, counted.strict)));
        for (roles, count, child, strict) in simple.chain(children) {
            let apart = |role: &RoleId| graph.theory.uses(role.inverse()).limited || graph.theory.uses(*role).exact;
            let shared =
                graph.link(child).is_some() || !(strict || is_pattern || self.folded && roles.iter().any(apart));
            let mut join = |y: ElementId| edges.extend(roles.iter().map(|&role| (role, y)));
            if shared {
                join(self.single(child));
                continue;
            }
            // A pattern cannot point at its own parent, so such children are singles.
            let points_back = |(_, end): (RoleId, NodeId)| {
                graph.link(end).is_some_and(|b| self.draft.model.individuals[b.index()] == x)
            };
            let unfolded = !self.folded || x.index() < self.named && graph.successors(child).any(points_back);
            if unfolded && count > MAX_COPIES {
                return Err(Stop::GaveUp(format!("a model would have to list {count} successors of one element")));
            }
            let tag = tags.entry(child).or_default();
            for _ in 0..if unfolded { count } else { 1 } {
                *tag += 1;
                join(match (unfolded, self.folded) {
                    (true, true) => self.push(Some(child), 0),
                    (true, false) => self.other(child, 0, *tag),
                    (false, _) => self.other(child, count, *tag),
                });
            }
        }
        for &(role, value) in counted.iter().flat_map(|counted| &counted.values) {
            let y = self.values.get(&value).copied().unwrap_or_else(|| self.push(None, 0));
            self.values.insert(value, y);
            self.draft.model.elements[y.index()].value = Some(value);
            edges.push((role, y));
        }
        let element = &mut self.draft.model.elements[x.index()];
        let loops = counted
            .iter()
            .flat_map(|counted| counted.loops.iter().flatten().copied())
            .filter(|&r| r != RoleId::UNIVERSAL);
        if is_pattern {
            element.loops.extend(loops);
            element.loops.sort_unstable();
            element.loops.dedup();
        } else {
            edges.extend(loops.map(|role| (role, x)));
        }
        edges.retain(|edge| edge.0 != RoleId::UNIVERSAL);
        element.edges = edges;
        Ok(())
    }
}
