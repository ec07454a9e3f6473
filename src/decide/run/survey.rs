//! What is above a class or a property.
//!
//! What follows from it without a choice is above it. What its element has only by choice is a candidate, and is tested:
//! the test gives a proof, or another witness that rules out further candidates.

use alcert_checker::data::{Concept, ConceptId, RoleId, Witness};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::budget::{Budget, Stop};
use crate::decide::normalise::{Compiler, Promise};
use crate::decide::search::{Kind, Label, NodeId, State, World};
use crate::decide::solver::Lit;

/// What the candidates of a standing are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Topic {
    /// Classes, by their rows.
    Class,
    /// Object properties `s`, by their rows among the properties. The element has `∃s.★`.
    Role,
    /// Data properties that lead to all the values of this one.
    Data(RoleId),
}

/// What is known of one class or property.
#[derive(Clone, Debug)]
pub(super) struct Standing {
    pub topic: Topic,
    /// What its witnesses must satisfy.
    pub root: Lit,
    /// Whether it can have no member.
    pub empty: bool,
    pub above: Vec<u32>,
    /// The candidates that are left, once it has a witness.
    pub open: Option<Vec<u32>>,
    pub witnesses: SmallVec<[Witness; 1]>,
}

/// What one arrangement of the individuals adds to a standing.
#[derive(Debug, Default)]
pub(super) struct Finding {
    pub empty: bool,
    pub above: Vec<u32>,
    pub open: Option<Vec<u32>>,
    pub nodes: SmallVec<[NodeId; 1]>,
}

/// The things that can be candidates.
#[derive(Clone, Debug, Default)]
pub(super) struct Survey {
    /// The concept of each class, then `⊤` and `⊥`. Empty unless the hierarchy is wanted.
    pub classes: Vec<ConceptId>,
    /// Each property with `∃r.★` or, for a data property, `∃p.rdfs:Literal`.
    pub properties: Vec<(RoleId, ConceptId)>,
    pub rows: FxHashMap<ConceptId, u32>,
}

impl Standing {
    pub fn new(topic: Topic, root: ConceptId) -> Self {
        Self { topic, root: Lit::of(root), empty: false, above: Vec::new(), open: None, witnesses: SmallVec::new() }
    }

    pub fn is_settled(&self) -> bool {
        self.empty || self.open.as_ref().is_some_and(Vec::is_empty)
    }
}

impl Survey {
    /// The label of an element that shows that the candidate is not above, or without one that there is any member.
    pub fn test(
        &self,
        world: &mut World,
        standing: &Standing,
        candidate: Option<u32>,
        budget: &Budget,
    ) -> Result<Label, Stop> {
        let Some(row) = candidate.map(|row| row as usize) else { return Ok(smallvec![standing.root]) };
        Ok(match standing.topic {
            Topic::Class => smallvec![standing.root, !Lit::of(self.classes[row])],
            Topic::Role => smallvec![standing.root, !Lit::of(self.properties[row].1)],
            Topic::Data(role) => {
                let theory = &mut world.graph.theory;
                let via = theory.intern(Concept::Via(self.properties[row].0));
                let some = theory.at_least(1, role, &[!via]);
                let mut compiler = Compiler::new(theory, budget);
                compiler.promise(Promise::Realise, some);
                compiler.keep_promises()?;
                smallvec![some]
            }
        })
    }

    /// The candidates that an open node has, each with its position in the trail, if it has one.
    fn features(&self, world: &World, topic: Topic, node: NodeId) -> Vec<(u32, Option<u32>)> {
        let (graph, theory) = (&world.graph, &world.graph.theory);
        let lits = graph.trail(node).lits().zip(0..);
        match topic {
            Topic::Class => lits.filter_map(|(lit, at)| Some((theory.shapes.class(lit)?.0, Some(at)))).collect(),
            Topic::Role => {
                let marked = lits
                    .filter(|(lit, _)| lit.is_positive())
                    .filter_map(|(lit, at)| Some((*self.rows.get(&lit.concept())?, Some(at))));
                marked.collect()
            }
            Topic::Data(role) => {
                let node = graph.link(node).map_or(node, |a| world.individuals.node(Some(a)));
                let values = graph.nodes[node as usize].counted.as_ref().map_or(&[][..], |counted| &counted.values);
                let leads =
                    |role: RoleId, value| values.iter().any(|&(r, v)| v == value && theory.roles.below(r, role));
                let own =
                    Vec::from_iter(values.iter().filter(|edge| theory.roles.below(edge.0, role)).map(|edge| edge.1));
                let others = (0..).zip(&self.properties).filter(|(_, (other, _))| other.is_data());
                others
                    .filter(|(_, (other, _))| own.iter().all(|&value| leads(*other, value)))
                    .map(|(row, _)| (row, None))
                    .collect()
            }
        }
    }

    /// Settles as much of a standing as the present arrangement allows.
    pub fn examine(&self, world: &mut World, standing: &Standing, budget: &Budget) -> Result<Finding, Stop> {
        let mut found = Finding::default();
        let mut candidates = standing.open.clone().unwrap_or_default();
        if standing.open.is_none() {
            let node = world.graph.settle(smallvec![standing.root], Kind::Free, budget)?;
            let trail = match world.graph.state(node) {
                State::Open(trail) => trail.clone(),
                State::Closed(core) => return Ok(Finding { empty: world.is_absolute(*core), ..found }),
                State::Unsolved => unreachable!("it was just settled"),
            };
            found.nodes.push(node);
            for (row, position) in self.features(world, standing.topic, node) {
                let certain = position.is_some_and(|position| world.is_certain(&trail, position));
                if certain { found.above.push(row) } else { candidates.push(row) }
            }
            candidates.reverse();
        }
        let mut open = Vec::new();
        while let Some(candidate) = candidates.pop() {
            let label = self.test(world, standing, Some(candidate), budget)?;
            let test = world.graph.settle(label, Kind::Free, budget)?;
            match *world.graph.state(test) {
                State::Closed(core) if world.is_absolute(core) => found.above.push(candidate),
                State::Closed(_) => open.push(candidate),
                _ => {
                    let present =
                        FxHashSet::from_iter(self.features(world, standing.topic, test).into_iter().map(|f| f.0));
                    [&mut candidates, &mut open].into_iter().for_each(|rows| rows.retain(|row| present.contains(row)));
                    found.nodes.push(test);
                }
            }
        }
        Ok(Finding { open: Some(open), ..found })
    }
}
