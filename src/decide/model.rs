//! From open nodes to a model: an element for each individual, and one for each node that can be reached.

use alcert_checker::data::{Element, ElementId, Model, Vocabulary};
use rayon::prelude::*;

use super::closure::close;
use super::definitions::Definition;
use super::evaluate::Evaluator;
use super::graph::NodeId;
use super::reasoner::Reasoner;
use crate::budget::{Budget, Stop};

/// A model that has no members yet for the classes that are abbreviations.
pub(super) struct Draft {
    pub model: Model,
    /// For each node, its element if it has one.
    elements: Vec<Option<ElementId>>,
}

impl Draft {
    /// The individuals as they were last arranged, with these nodes.
    pub fn new(reasoner: &Reasoner, roots: impl Iterator<Item = NodeId>, budget: &Budget) -> Result<Self, Stop> {
        let Reasoner { graph, individuals, .. } = reasoner;
        let mut nodes = Vec::from_iter(individuals.nodes());
        let named = Vec::from_iter((0..nodes.len()).map(ElementId::new));
        let mut elements = vec![None; graph.nodes.len()];
        let mut reach = |node: NodeId, nodes: &mut Vec<NodeId>| {
            elements[node as usize].get_or_insert_with(|| {
                nodes.push(node);
                ElementId::new(nodes.len() - 1)
            });
        };
        roots.for_each(|root| reach(root, &mut nodes));
        let mut next = 0;
        while let Some(&node) = nodes.get(next) {
            graph.nodes[node as usize].edges.iter().for_each(|&(_, successor)| reach(successor, &mut nodes));
            next += 1;
        }
        let element = |&node: &NodeId| {
            let mut classes = Vec::from_iter(graph.trail(node).lits().filter_map(|lit| graph.theory.shapes.class(lit)));
            classes.sort_unstable();
            let edges = graph.nodes[node as usize].edges.iter();
            Element {
                classes,
                edges: edges.filter_map(|&(role, to)| Some((role, elements[to as usize]?))).collect(),
                ..Element::default()
            }
        };
        let mut model = Model {
            elements: nodes.par_iter().with_min_len(1024).map(element).collect(),
            individuals: named,
            paths: None,
        };
        for edge in &individuals.edges {
            model.elements[edge.from.index()].edges.push((edge.role, ElementId(edge.to.0)));
        }
        close(&mut model.elements, &graph.theory.roles, budget)?;
        Ok(Self { model, elements })
    }

    /// The elements of nodes that were given as roots, as a set.
    pub fn elements(&self, nodes: &[NodeId]) -> Vec<ElementId> {
        let mut elements = Vec::from_iter(nodes.iter().filter_map(|&node| self.elements[node as usize]));
        elements.sort_unstable();
        elements.dedup();
        elements
    }
}

/// Gives each abbreviation the members of its definition.
pub(super) fn define(
    model: &mut Model,
    definitions: &[Definition],
    terms: &Vocabulary,
    budget: &Budget,
) -> Result<(), Stop> {
    if definitions.is_empty() {
        return Ok(());
    }
    let mut evaluator = Evaluator::new(terms, model, budget)?;
    for &(class, (body, _)) in definitions {
        let members = evaluator.extension(body)?.iter().collect();
        evaluator.members.insert(class, members);
    }
    let members = evaluator.members;
    for (class, _) in definitions {
        members[class].iter().for_each(|x| model.elements[x.index()].classes.push(*class));
    }
    model.elements.iter_mut().for_each(|element| element.classes.sort_unstable());
    Ok(())
}
