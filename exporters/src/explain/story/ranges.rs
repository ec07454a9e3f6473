//! What follows from the data ranges that a value is known to be in.

use alcert_checker::data::Values;

use super::world::Mind;
use super::{EntryId, Identity, Says, ThingId, Why};
use crate::explain::logic::{Literal, Node};

/// The work that is counted for each range in a comparison.
const COST: usize = 50;

impl Mind<'_> {
    /// Notes that each constant is itself, and not the others.
    pub fn know_constants(&mut self) {
        let constant =
            |x: ThingId| if let Identity::Constant(it) = self.things[x].identity { Some((x, it)) } else { None };
        let constants = Vec::from_iter((0..self.things.len()).filter_map(constant));
        for (at, &(x, own)) in constants.iter().enumerate() {
            self.infer(Says::In(x, own), Why::Evident, Vec::new());
            for &(y, other) in &constants[..at] {
                if self.is_empty(&[own, other]) {
                    self.infer(Says::Differ(y, x), Why::Evident, Vec::new());
                }
            }
        }
    }

    /// The recursion is no deeper than a literal of a setting is large.
    fn values(&mut self, literal: Literal) -> Option<Values> {
        if !self.ranges.contains_key(&literal) {
            let values = match self.setting.logic.node(literal) {
                _ if !literal.positive() => self.values(!literal).map(|values| values.not()),
                Node::Top => Some(Values::all()),
                Node::Data(range) => Values::of(&self.setting.terms.ranges[range.index()]).ok(),
                Node::And(a, b) => self.values(a).zip(self.values(b)).map(|(a, b)| a.and(&b)),
                _ => None,
            };
            self.ranges.insert(literal, values);
        }
        self.ranges[&literal].clone()
    }

    /// Whether it is sure that no value is in all of these.
    fn is_empty(&mut self, literals: &[Literal]) -> bool {
        self.work += COST * literals.len();
        let sets = Vec::from_iter(literals.iter().filter_map(|&literal| self.values(literal)));
        !sets.is_empty() && !self.is_tired() && Values::all_of(sets).at_most() == Some(0)
    }

    /// As few as possible of the entries about a value that leave no room for it to be in `literal` too.
    pub fn rules_out(&mut self, x: ThingId, literal: Literal) -> Option<Vec<EntryId>> {
        let logic = self.setting.logic;
        let mut known = self.world.known[&x].literals.clone();
        known.retain(|it| !logic.is_conjunction(it.0));
        let mut is_enough =
            |some: &[(Literal, EntryId)]| self.is_empty(&Vec::from_iter(some.iter().map(|it| it.0).chain([literal])));
        is_enough(&known).then_some(())?;
        for at in (0..known.len()).rev() {
            let spared = known.remove(at);
            if !is_enough(&known) {
                known.insert(at, spared);
            }
        }
        Some(known.into_iter().map(|it| it.1).collect())
    }

    pub fn is_in_range(&mut self, x: ThingId, literal: Literal) -> Option<EntryId> {
        self.rules_out(x, !literal).map(|needs| self.push(Says::In(x, literal), Why::Values, needs))
    }
}
