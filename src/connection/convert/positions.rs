//! Step 2: the positions of the derivation's elements.
//!
//! This step finds each place in the formula tree, makes sure that it is what its line takes it for, and tells which
//! formula stands for it in a sequent.

use alcert_checker::data::{Concept, ConceptId, Formula, IndividualId, RoleId, Side};
use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::connection::derivation::{Chain, Links, Place};
use crate::connection::failure::Failure;
use crate::connection::phrase::Phrase;
use crate::connection::tree::{Argument, Key, Polarity, Position, Tree};
use crate::syntax::terms::Terms;

/// A place, with what it says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Stand {
    pub key: Key,
    /// Formulas never change sides, so after an odd number of negations it stands negated.
    pub negated: bool,
    pub place: Place,
}

impl Stand {
    pub fn side(self) -> Side {
        if (self.key.polarity == Polarity::One) != self.negated { Side::Left } else { Side::Right }
    }

    pub fn formula(self, terms: &mut Terms) -> Formula {
        Formula::new(self.key.of, if self.negated { terms.not(self.key.concept) } else { self.key.concept })
    }

    pub fn plain(self) -> Self {
        Self { negated: false, ..self }
    }

    /// Its concept with the other polarity, and no negation.
    pub fn complement(self) -> Self {
        Self { key: Key { polarity: self.key.polarity.flip(), ..self.key }, ..self.plain() }
    }
}

/// The γ concept that has this role and filler, under this polarity.
fn gamma(terms: &mut Terms, role: RoleId, filler: ConceptId, polarity: Polarity) -> ConceptId {
    terms.intern(if polarity == Polarity::One { Concept::All(role, filler) } else { Concept::Some(role, filler) })
}

pub(super) struct Positions<'a, 't> {
    pub tree: &'a Tree,
    pub terms: &'t mut Terms,
    pub links: Links<'a>,
    /// What each link of each chain says, of the anonymous individual.
    stands: Vec<Vec<Stand>>,
    /// For each concept's node, the highest that reaches it through α nodes alone.
    tops: Vec<Position>,
    /// The first node with each concept and polarity that such a highest node brings on the path.
    members: FxHashMap<(Position, ConceptId, Polarity), Position>,
    /// The same for what the query and the assertions bring, the query's first.
    given: FxHashMap<Key, Position>,
}

impl<'a, 't> Positions<'a, 't> {
    pub fn new(tree: &'a Tree, terms: &'t mut Terms, chains: &[Chain], budget: &Budget) -> Result<Self, Failure> {
        let (stands, members, given) = Default::default();
        let tops = tree.positions().collect();
        let mut all = Self { tree, terms, links: Links::new(tree), stands, tops, members, given };
        let (axioms, query) = (1..tree.query.0, tree.query.0..tree.nodes.len() as u32);
        query.chain(axioms).for_each(|at| all.index(Position(at)));
        for (row, &chain) in chains.iter().enumerate() {
            let flawed = |cause| alcert_checker::Fault::new(format!("row {row} of the chains: {cause}"));
            all.chain(chain).map_err(flawed)?;
            budget.spend(8 * all.stands[row].len() as u64)?;
        }
        Ok(all)
    }

    fn index(&mut self, at: Position) {
        let (tree, node) = (self.tree, &self.tree[at]);
        let Some(concept) = node.concept else { return };
        let parent = tree.parent(at);
        let top = if tree[parent].is_transparent() { self.tops[parent.index()] } else { at };
        self.tops[at.index()] = top;
        if node.is_transparent() {
            return;
        }
        if top != at {
            self.members.entry((top, concept, node.polarity)).or_insert(at);
        }
        if tree.is_given(top) {
            self.given.entry(Key { of: node.named(), concept, polarity: node.polarity }).or_insert(at);
        }
    }

    fn chain(&mut self, chain: Chain) -> Result<(), String> {
        let served = self.gamma(chain.serves)?;
        let unfit = format!("{} is no role axiom whose head fits {}", chain.axiom, self.describe(chain.serves));
        self.links.push(chain).ok_or(unfit)?;
        let (row, polarity) = (self.stands.len() as u32, served.key.polarity);
        let mut concept = self.stand(self.links.filler(chain.serves, None)).key.concept;
        let mut stands = Vec::new();
        for number in (0..self.links.inclusion(row).chain.len()).rev() {
            let place = self.links.link(row, number);
            concept = gamma(self.terms, self.links.role(place), concept, polarity);
            stands.push(Stand { key: Key { of: None, concept, polarity }, negated: served.negated, place });
        }
        stands.reverse();
        self.stands.push(stands);
        Ok(())
    }

    pub fn describe(&self, place: Place) -> String {
        format!("{} {}", place.at, Phrase::node(&self.terms.vocabulary, self.tree, place.at))
    }

    pub fn exists(&self, at: Position, of: Option<IndividualId>) -> Result<(), String> {
        let last = self.tree.nodes.len() - 1;
        match of {
            _ if at.index() > last => Err(format!("there is no position {at}: the formula tree ends at a{last}")),
            Some(a) if a.index() >= self.terms.vocabulary.individuals.len() => {
                Err(format!("there is no individual {}", a.0))
            }
            _ => Ok(()),
        }
    }

    /// A place from the file, which must be a concept or a link.
    pub fn place(&self, place: Place) -> Result<Stand, String> {
        self.exists(place.at, place.of)?;
        let node = &self.tree[place.at];
        let cause = match (place.chain, node.subject) {
            (Some(_), _) if self.links.number(place).is_none() => "is no link of the chain that it names",
            (None, _) if node.concept.is_none() => "is no concept",
            (_, Argument::Named(a)) if place.of != Some(a) => "speaks of another individual",
            (_, Argument::Subject) if place.of.is_some() => "speaks of another individual",
            _ => return Ok(self.stand(place)),
        };
        Err(format!("{} {cause}", self.describe(place)))
    }

    /// A γ node from the file. Whom it speaks of is for its line to say.
    pub fn gamma(&self, place: Place) -> Result<Stand, String> {
        self.exists(place.at, place.of)?;
        let stand = self.place(Place { of: self.tree[place.at].named(), ..place })?;
        match self.links.is_gamma(place) {
            true => Ok(Stand { key: Key { of: place.of, ..stand.key }, place, ..stand }),
            false => Err(format!("{} is not of type γ", self.describe(place))),
        }
    }

    /// A place that is known to be a concept or a link.
    pub fn stand(&self, place: Place) -> Stand {
        if let (Some(chain), Some(number)) = (place.chain, self.links.number(place)) {
            let link = self.stands[chain as usize][number];
            return Stand { key: Key { of: place.of, ..link.key }, place, ..link };
        }
        Stand { key: self.tree.key(place.at, place.of), negated: self.tree[place.at].negated, place }
    }

    /// For a γ node at a witness, what stands for its role at the parent `of`: "a witness has this γ node".
    pub fn guard(&mut self, up: Stand, of: Option<IndividualId>) -> Stand {
        let polarity = up.key.polarity.flip();
        let concept = gamma(self.terms, self.links.role(up.place).inverse(), up.key.concept, polarity);
        Stand { key: Key { of, concept, polarity }, ..up.plain() }
    }

    /// The node that says what `wanted` does, among those that `top` brings on the path.
    pub fn member(&self, top: Stand, wanted: Stand) -> Option<Stand> {
        if top.key == wanted.key {
            return Some(top);
        }
        let Key { of, concept, polarity } = wanted.key;
        let found = self.members.get(&(top.place.at, concept, polarity)).filter(|_| of == top.key.of)?;
        Some(self.stand(Place::new(self.own(wanted, top.place.at).unwrap_or(*found), of)))
    }

    /// The position of `wanted` itself, if `top` brings that.
    fn own(&self, wanted: Stand, top: Position) -> Option<Position> {
        let at = wanted.place.at;
        (self.tops[at.index()] == top && self.tree.key(at, wanted.key.of) == wanted.key).then_some(at)
    }

    /// The formula of the query, or the assertion, that brings `wanted` on every path.
    pub fn giver(&self, wanted: Stand) -> Option<Position> {
        let first = self.tops[self.given.get(&wanted.key)?.index()];
        let top = self.tops[wanted.place.at.index()];
        let own = self.tree.is_given(top) && self.tree[top].named() == wanted.key.of;
        Some(if own && self.own(wanted, top).is_some() { top } else { first })
    }
}
