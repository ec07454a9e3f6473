//! An assignment for one node, or the clause that closes it.

use std::sync::Arc;

use alcert_checker::data::IndividualId;
use rustc_hash::FxHashMap;

use super::{Graph, NodeId, State};
use crate::budget::{Budget, Stop};
use crate::decide::normalise::{Given, Shape};
use crate::decide::solver::{Fact, Lit, Trail};

impl Graph {
    /// Solves a node, and has those that rest on it reviewed again if its assignment has changed.
    pub(super) fn solve(&mut self, id: NodeId, budget: &Budget) -> Result<(), Stop> {
        let state = loop {
            let node = &self.nodes[id as usize];
            let assumed = node.assumed.as_ref().map_or(&[][..], |assumed| &assumed.lits);
            let worldly = !assumed.is_empty() || !self.everywhere.is_empty();
            let all = worldly.then(|| [&node.label[..], &self.everywhere, assumed].concat());
            if let Some(core) = self.theory.solver.solve(all.as_deref().unwrap_or(&node.label), &node.wishes, budget)? {
                break State::Closed(core);
            }
            let trail = self.assignment(worldly);
            if !self.separate(&trail.nominals) && !self.inform(id, &trail.nominals) {
                break State::Open(Arc::new(trail));
            }
        };
        let unchanged = match (self.state(id), &state) {
            (State::Open(old), State::Open(new)) if self.theory.plain => {
                old.exports.iter().map(|&at| old.lit(at)).eq(new.exports.iter().map(|&at| new.lit(at)))
            }
            (State::Open(old), State::Open(new)) => old.lits().eq(new.lits()),
            _ => false,
        };
        (self.nodes[id as usize].state, self.nodes[id as usize].unmoved) = (state, 0);
        if !unchanged {
            self.requeue_dependents(id);
        }
        Ok(())
    }

    /// The solver's assignment.
    fn assignment(&mut self, worldly: bool) -> Trail {
        let theory = &self.theory;
        let [_, certain, chosen] = theory.solver.assignment();
        let mut entries = Vec::with_capacity(self.constants.len() + certain.len());
        entries.extend(self.constants.iter().chain(certain).map(|&lit| (lit, theory.solver.reason(lit))));
        let certain = entries.len() as u32;
        let matters = |&&lit: &&Lit| {
            let duties = theory.duties(lit);
            !theory.plain || lit.is_positive() || duties.passes || duties.exports || duties.demands
        };
        entries.extend(chosen.iter().filter(matters).map(|&lit| (lit, Fact::NONE)));
        let (mut exports, mut boxes, mut nominals) = (Vec::new(), Vec::new(), Vec::new());
        let (mut wants, marks) = (Vec::new(), &mut self.marks);
        marks.resize(theory.duties.len(), false);
        for (at, &(lit, reason)) in (0..).zip(&entries) {
            let duties = theory.duties(lit);
            let is_given = || reason == Fact::NONE || (at as usize) < self.constants.len();
            let own = (duties.generates && (duties.always || is_given())).then_some(&lit);
            let demanded = if duties.demands { theory.demanded(lit) } else { &[] };
            let wanted = own.into_iter().chain(demanded).filter(|&&some| theory.duties(some).generates);
            wants.extend(wanted.filter(|some| !std::mem::replace(&mut marks[some.index()], true)));
            exports.extend(duties.exports.then_some(at));
            boxes.extend(duties.passes.then_some(lit));
            if self.tracking
                && lit.is_positive()
                && let Shape::One(a) = theory.shapes.shape(lit)
            {
                nominals.push(a);
            }
        }
        nominals.sort_unstable();
        wants.iter().for_each(|some: &Lit| marks[some.index()] = false);
        self.trails += 1;
        let (entries, exports, boxes, nominals) = (entries.into(), exports.into(), boxes.into(), nominals.into());
        let (serial, wants, index) = (self.trails, wants.into(), Default::default());
        Trail { serial, entries, certain, exports, boxes, wants, nominals, worldly, index }
    }

    /// Teaches the solver that two of these individuals are different, if an axiom says so.
    fn separate(&mut self, nominals: &[IndividualId]) -> bool {
        if nominals.len() < 2 {
            return false;
        }
        let mut first_in = FxHashMap::default();
        let lists =
            nominals.iter().flat_map(|a| self.theory.different.get(a).into_iter().flatten().map(|&id| (id, *a)));
        let clash = { lists }.find_map(|(id, b)| Some((id, first_in.insert(id, b)?, b)));
        let Some((id, a, b)) = clash else { return false };
        let lits = [!self.theory.nominal(a), !self.theory.nominal(b)];
        let fact = self.theory.solver.log.given(&lits, Given::Distinct(id));
        self.theory.solver.remember(fact);
        true
    }
}
