//! The classes of the named individuals.
//!
//! The first model gives each individual its candidates. Those that rest on no choice are its types. Each later model
//! strikes out the candidates that it lacks, and the others are tested one by one.

use alcert_checker::data::{ClassId, IndividualId};
use rustc_hash::FxHashMap;

use crate::decide::search::World;

#[derive(Clone, Debug, Default)]
pub(super) struct Classes {
    pub sure: Vec<ClassId>,
    open: Vec<ClassId>,
}

#[derive(Debug, Default)]
pub(super) struct Types {
    /// Each named individual, once there is a model.
    pub all: Vec<(IndividualId, Classes)>,
    started: bool,
    /// How many of the first have no candidates left.
    done: usize,
}

impl Types {
    /// Takes in an arrangement of the individuals.
    pub fn observe(&mut self, world: &mut World) {
        if std::mem::replace(&mut self.started, true) {
            for (a, classes) in self.all.iter_mut().filter(|(_, classes)| !classes.open.is_empty()) {
                let (graph, node) = (&world.graph, world.individuals.node(Some(*a)));
                let present = Vec::from_iter(graph.trail(node).lits().filter_map(|lit| graph.theory.shapes.class(lit)));
                classes.open.retain(|class| present.contains(class));
            }
            return;
        }
        let mut known: FxHashMap<_, Classes> = FxHashMap::default();
        for a in world.graph.theory.named() {
            let node = world.individuals.node(Some(a));
            let trail = world.graph.trail(node).clone();
            let fixed = world.graph.nodes[node as usize].label.iter().all(|&lit| world.individuals.is_fixed(a, lit));
            let classes = known.get(&node).filter(|_| fixed).cloned().unwrap_or_else(|| {
                let mut classes = Classes::default();
                for (lit, position) in trail.lits().zip(0..) {
                    let Some(class) = world.graph.theory.shapes.class(lit) else { continue };
                    let unchosen = |world: &mut World| {
                        let assumptions = world.graph.assumptions_behind(&trail, position).into_iter();
                        { assumptions }
                            .all(|lit| world.graph.theory.duties(lit).global || world.individuals.is_fixed(a, lit))
                    };
                    let sure = world.is_certain(&trail, position) && (fixed || unchosen(world));
                    if sure { classes.sure.push(class) } else { classes.open.push(class) }
                }
                known.extend(fixed.then(|| (node, classes.clone())));
                classes
            });
            self.all.push((a, classes));
        }
    }

    /// The candidates that are left.
    pub fn open(&self) -> impl Iterator<Item = (IndividualId, ClassId)> {
        self.all[self.done..].iter().flat_map(|(a, classes)| classes.open.iter().map(|&class| (*a, class)))
    }

    pub fn next_open(&mut self) -> Option<(IndividualId, ClassId)> {
        self.done += self.all[self.done..].iter().take_while(|(_, classes)| classes.open.is_empty()).count();
        self.all.get(self.done).and_then(|(a, classes)| Some((*a, *classes.open.last()?)))
    }

    /// Notes that the candidate which [`Types::next_open`] gave is a type.
    pub fn proved(&mut self) {
        let classes = &mut self.all[self.done].1;
        classes.sure.extend(classes.open.pop());
    }
}
