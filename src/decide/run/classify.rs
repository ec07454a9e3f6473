//! Classification, and its comparison with the claims given.

use alcert_checker::data::{Axiom, Concept, ConceptId};
use rustc_hash::FxHashSet;

use super::{Run, Status, Witnesses, entry};
use crate::budget::Stop;
use crate::decide::hierarchy::{self, Link};
use crate::decide::reasoner::Reason;

/// Subsumptions between classes, numbered as in `hierarchy`.
type Pairs = Vec<(u32, u32)>;

impl Run<'_> {
    /// Adds a claim that is known to follow.
    fn add(&mut self, axiom: Axiom, clash: Option<&Reason>) -> Result<(), Stop> {
        let row = self.entries.len();
        self.entries.push(entry(&mut self.builder.terms, axiom));
        match clash {
            Some(reason) => {
                self.entries[row].status = Status::Follows(vec![reason.clone(); self.entries[row].goals.len()])
            }
            None => self.ask(row, true),
        }
        if let Status::Unknown(stop) = &self.entries[row].status { Err(stop.clone()) } else { Ok(()) }
    }

    /// Finds the hierarchy, and adds as claims whatever of it the claims given do not state or imply.
    pub(super) fn classify(&mut self, clash: Option<Reason>) -> Result<Witnesses, Stop> {
        let top = self.named.len() as u32 - 2;
        let (mut above, mut witnesses) = (vec![Vec::new(); top as usize + 1], vec![Vec::new(); top as usize + 1]);
        let order = hierarchy::stated_order(&self.builder.terms.vocabulary, self.task.axioms);
        for (done, row) in order.into_iter().enumerate().filter(|_| clash.is_none()) {
            self.report(self.entries.len() + done);
            if let Some(found) = self.reasoner.subsumers(self.named[row], self.budget)? {
                above[row] = found.above.iter().map(|class| class.0).chain([top]).collect();
                witnesses[row] = found.witnesses;
            }
        }
        let mut links =
            if above[top as usize].is_empty() { vec![Link::Below(top, top + 1)] } else { hierarchy::direct(&above) };
        drop(above);
        if self.task.claims.is_some() {
            let (mut claimed, conjuncts) = self.claimed(top);
            for &(a, b) in &conjuncts {
                self.add(Axiom::Sub(self.named[a as usize], self.named[b as usize]), clash.as_ref())?;
            }
            claimed.extend(conjuncts);
            links = hierarchy::missing(&links, &claimed, top);
            self.missing = self.entries.len()..self.entries.len() + links.len();
        }
        for link in links {
            let axiom = match link {
                Link::Below(a, b) => Axiom::Sub(self.named[a as usize], self.named[b as usize]),
                Link::Same(a, b) => Axiom::Equiv(self.named[a as usize], self.named[b as usize]),
            };
            self.add(axiom, clash.as_ref())?;
        }
        Ok(witnesses)
    }

    /// The pairs of classes that the true claims state, and those that they state only inside a conjunction.
    fn claimed(&self, top: u32) -> (Pairs, Pairs) {
        let terms = &self.builder.terms;
        let number = |concept: ConceptId| match terms[concept] {
            Concept::Class(class) => Some(class.0),
            Concept::Top => Some(top),
            Concept::Bottom => Some(top + 1),
            _ => None,
        };
        let (mut pairs, mut conjuncts, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        let true_claims = self.entries.iter().filter(|entry| matches!(entry.status, Status::Follows(_)));
        for goal in true_claims.flat_map(|entry| &entry.goals).filter(|goal| goal.right.subject().is_none()) {
            let (Some(a), right) = (goal.left.and_then(|left| number(left.concept())), goal.right.concept()) else {
                continue;
            };
            pairs.extend(number(right).map(|b| (a, b)));
            let mut pending = vec![right];
            while let Some(whole) = pending.pop() {
                let Concept::And(c, d) = terms[whole] else { continue };
                for part in [d, c].into_iter().filter(|&part| seen.insert((a, part))) {
                    conjuncts.extend(number(part).map(|b| (a, b)));
                    pending.push(part);
                }
            }
        }
        if !conjuncts.is_empty() {
            let stated = FxHashSet::from_iter(&pairs);
            conjuncts.retain(|pair| !stated.contains(pair));
        }
        (pairs, conjuncts)
    }
}
