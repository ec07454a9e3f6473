//! What is known of each thing at one point of a story, and what that plainly shows.
//!
//! Of two things that are the same, one is retired, and all that is known of it is carried to the other.

use std::collections::BTreeMap;

use alcert_checker::data::{RoleId, Values};
use rustc_hash::FxHashMap;

use super::{Entry, EntryId, Identity, Says, Setting, TRIVIAL, Thing, ThingId, Why};
use crate::explain::logic::{Literal, Node};

/// The most successors that are counted one by one.
pub(super) const MAX_COUNTED: u32 = 6;

#[derive(Clone, Default)]
pub(super) struct Known {
    pub literals: Vec<(Literal, EntryId)>,
    /// A link between objects is listed at both ends.
    pub links: Vec<(RoleId, ThingId, EntryId)>,
    pub others: Vec<(ThingId, EntryId)>,
}

/// All that an assumption can change.
#[derive(Clone, Default)]
pub(super) struct World {
    pub known: BTreeMap<ThingId, Known>,
    /// Each retired thing, with the one that took its place.
    retired: FxHashMap<ThingId, (ThingId, EntryId)>,
    pub absurd: Option<EntryId>,
    /// How much has been learnt.
    pub size: usize,
}

pub(super) struct Mind<'a> {
    pub setting: &'a Setting<'a>,
    pub things: Vec<Thing>,
    pub entries: Vec<Entry>,
    pub world: World,
    pub ranges: FxHashMap<Literal, Option<Values>>,
    pub work: usize,
}

impl<'a> Mind<'a> {
    pub fn new(setting: &'a Setting<'a>) -> Self {
        let trivial = Entry { says: Says::In(0, Literal::TOP), why: Why::Evident, needs: Vec::new() };
        let (things, world, ranges, work) = Default::default();
        let mut mind = Self { setting, things, entries: vec![trivial], world, ranges, work };
        setting.things.iter().for_each(|&thing| _ = mind.add(thing));
        mind.know_constants();
        mind
    }

    pub fn add(&mut self, thing: Thing) -> ThingId {
        self.world.known.insert(self.things.len(), Known::default());
        self.things.push(thing);
        self.things.len() - 1
    }

    /// A new thing, for a role to lead to from `x`.
    pub fn successor(&mut self, x: ThingId, role: RoleId) -> ThingId {
        let generation = self.things[x].generation + 1;
        self.add(Thing { identity: Identity::Variable, is_value: role.is_data(), generation })
    }

    pub fn push(&mut self, says: Says, why: Why, needs: Vec<EntryId>) -> EntryId {
        self.work += 1;
        self.entries.push(Entry { says, why, needs });
        self.entries.len() - 1
    }

    pub fn infer(&mut self, says: Says, why: Why, needs: Vec<EntryId>) -> EntryId {
        let entry = self.push(says, why, needs);
        self.learn(entry);
        entry
    }

    /// What stands for a thing now. Adds the entries that say so.
    pub fn find(&self, mut x: ThingId, sames: &mut Vec<EntryId>) -> ThingId {
        while let Some(&(y, entry)) = self.world.retired.get(&x) {
            sames.push(entry);
            x = y;
        }
        x
    }

    fn current(&self, says: Says, sames: &mut Vec<EntryId>) -> Says {
        match says {
            Says::In(x, literal) => Says::In(self.find(x, sames), literal),
            Says::Link(role, x, y) => Says::Link(role, self.find(x, sames), self.find(y, sames)),
            Says::Same(x, y) => Says::Same(self.find(x, sames), self.find(y, sames)),
            Says::Differ(x, y) => Says::Differ(self.find(x, sames), self.find(y, sames)),
            Says::Absurd => says,
        }
    }

    /// The entry that says just this, of things that are not retired.
    fn known(&mut self, says: Says) -> Option<EntryId> {
        let of = |x: ThingId| &self.world.known[&x];
        self.work += 1;
        match says {
            Says::In(_, Literal::TOP) => Some(TRIVIAL),
            Says::In(x, literal) => of(x).literals.iter().find(|it| it.0 == literal).map(|it| it.1),
            Says::Link(role, x, y) => of(x).links.iter().find(|it| (it.0, it.1) == (role, y)).map(|it| it.2),
            Says::Same(x, y) => (x == y).then_some(TRIVIAL),
            Says::Differ(x, y) => of(x).others.iter().find(|it| it.0 == y).map(|it| it.1),
            Says::Absurd => self.world.absurd,
        }
    }

    pub fn learn(&mut self, entry: EntryId) {
        let (logic, mut pending) = (self.setting.logic, vec![entry]);
        while let Some(stated) = pending.pop().filter(|_| self.world.absurd.is_none()) {
            let mut needs = vec![stated];
            let says = self.current(self.entries[stated].says, &mut needs);
            if self.known(says).is_some() {
                continue;
            }
            self.world.size += 1;
            if let Says::Differ(x, y) = says
                && x == y
            {
                let same = match self.entries[stated].says {
                    Says::Differ(x, y) => self.push(Says::Same(x, y), Why::Whole, needs.split_off(1)),
                    _ => TRIVIAL,
                };
                self.world.absurd = Some(self.push(Says::Absurd, Why::Clash, vec![stated, same]));
                continue;
            }
            let entry = if needs.len() > 1 { self.push(says, Why::Carried, needs) } else { stated };
            match says {
                Says::Absurd | Says::In(_, Literal::BOTTOM) => {
                    let is_said = says == Says::Absurd;
                    self.world.absurd =
                        Some(if is_said { entry } else { self.push(Says::Absurd, Why::Clash, vec![entry, TRIVIAL]) });
                }
                Says::In(x, literal) => {
                    self.of(x).literals.push((literal, entry));
                    let parts = if logic.is_conjunction(literal) { logic.conjuncts(literal) } else { Vec::new() };
                    let parts = parts.into_iter().rev().map(|part| Says::In(x, part));
                    for part in parts.chain(self.setting.between(x, literal)) {
                        pending.push(self.push(part, Why::Part, vec![entry]));
                    }
                }
                Says::Link(role, x, y) => {
                    self.of(x).links.push((role, y, entry));
                    self.of(y).links.extend((!role.is_data()).then_some((role.inverse(), x, entry)));
                }
                Says::Differ(x, y) => {
                    self.of(x).others.push((y, entry));
                    self.of(y).others.push((x, entry));
                }
                Says::Same(x, y) => pending.extend(self.merge(x, y, entry).into_iter().rev()),
            }
        }
    }

    fn of(&mut self, x: ThingId) -> &mut Known {
        self.world.known.entry(x).or_default()
    }

    /// Retires one of two things, and gives the entries that spoke of it. A name outlasts a letter.
    fn merge(&mut self, x: ThingId, y: ThingId, same: EntryId) -> Vec<EntryId> {
        let rank = |x: ThingId| (self.things[x].identity == Identity::Variable, x);
        let (kept, retired) = if rank(x) < rank(y) { (x, y) } else { (y, x) };
        self.world.retired.insert(retired, (kept, same));
        let known = self.world.known.remove(&retired).unwrap_or_default();
        let mut entries = Vec::from_iter(known.others.iter().map(|it| it.1));
        let parts = known.literals.iter().filter(|it| !self.setting.logic.is_conjunction(it.0));
        entries.extend(parts.map(|it| it.1).chain(known.links.iter().map(|it| it.2)));
        for other in self.world.known.values_mut() {
            self.work += other.links.len();
            entries.extend(other.links.extract_if(.., |link| link.1 == retired).map(|link| link.2));
            other.others.retain(|it| it.0 != retired);
        }
        entries
    }

    /// An entry for a statement, if that takes no more than putting known facts together.
    pub fn shows(&mut self, says: Says) -> Option<EntryId> {
        let (mut needs, before) = (Vec::new(), self.entries.len());
        let found = match self.current(says, &mut needs) {
            Says::In(x, literal) => self.is_in(x, literal),
            other => self.known(other),
        };
        match found {
            None => self.entries.truncate(before),
            Some(entry) if !needs.is_empty() => {
                needs.insert(0, entry);
                return Some(self.push(says, Why::Carried, needs));
            }
            Some(_) => {}
        }
        found
    }

    fn is_in(&mut self, x: ThingId, literal: Literal) -> Option<EntryId> {
        let (logic, says) = (self.setting.logic, Says::In(x, literal));
        if let Some(entry) = self.known(says) {
            return Some(entry);
        }
        if let Some(entry) = self.setting.between(x, literal).and_then(|plainly| self.shows(plainly)) {
            return Some(entry);
        }
        let needs = match logic.node(literal) {
            _ if self.things[x].is_value && literal != Literal::BOTTOM => {
                let entry = self.is_in_range(x, literal);
                if entry.is_some() || !matches!(logic.node(literal), Node::And(..)) {
                    return entry;
                }
                self.by_parts(x, literal)?
            }
            Node::And(..) => self.by_parts(x, literal)?,
            Node::Some(_, filler) if logic.node(filler) == Node::Itself => return None,
            Node::Some(..) | Node::AtLeast(..) => match self.by_number(x, literal) {
                Some(entry) => vec![entry],
                None => self.by_successors(x, literal)?,
            },
            _ => return None,
        };
        Some(self.push(says, Why::Whole, needs))
    }

    fn by_parts(&mut self, x: ThingId, literal: Literal) -> Option<Vec<EntryId>> {
        let logic = self.setting.logic;
        match literal.positive() {
            true => logic.conjuncts(literal).into_iter().map(|part| self.is_in(x, part)).collect(),
            false => logic.disjuncts(literal).into_iter().find_map(|part| self.is_in(x, part)).map(|it| vec![it]),
        }
    }

    /// A known restriction on the same role that says more.
    pub fn by_number(&mut self, x: ThingId, literal: Literal) -> Option<EntryId> {
        let (logic, known) = (self.setting.logic, &self.world.known[&x].literals);
        let (wanted, within) = (logic.counted(literal)?, |c: Literal, d: Literal| {
            c == d || logic.conjuncts(d).iter().all(|part| logic.conjuncts(c).contains(part))
        });
        self.work += known.len() / 4;
        let says_more = |other: Literal| {
            let found = logic.counted(other).filter(|it| it.1 == wanted.1 && other.positive() == literal.positive())?;
            let (many, few) = if literal.positive() { (found, wanted) } else { (wanted, found) };
            Some(many.0 >= few.0 && logic.node(found.2) != Node::Itself && within(many.2, few.2))
        };
        known.iter().find(|it| says_more(it.0) == Some(true)).map(|it| it.1)
    }

    /// Enough successors that are known to be different.
    pub fn by_successors(&mut self, x: ThingId, literal: Literal) -> Option<Vec<EntryId>> {
        let (n, role, filler) = self.setting.logic.counted(literal).filter(|it| it.0 <= MAX_COUNTED)?;
        let all = literal.positive().then(|| self.successors_in(x, role, filler))?;
        let mut chosen = Vec::new();
        self.choose(&all, n as usize, &mut chosen).then(|| chosen.iter().flat_map(|it| it.1.clone()).collect())
    }

    /// Extends `chosen`, in which each thing has the entries that put it there.
    fn choose(
        &mut self,
        from: &[(ThingId, [EntryId; 2])],
        n: usize,
        chosen: &mut Vec<(ThingId, Vec<EntryId>)>,
    ) -> bool {
        for (at, &(y, entries)) in from.iter().enumerate() {
            if chosen.len() == n || from.len() - at < n - chosen.len() || self.is_tired() {
                break;
            }
            let apart: Option<Vec<EntryId>> = chosen.iter().map(|it| self.known(Says::Differ(it.0, y))).collect();
            if let Some(apart) = apart {
                chosen.push((y, [&entries[..], &apart].concat()));
                if !self.choose(&from[at + 1..], n, chosen) {
                    chosen.pop();
                }
            }
        }
        chosen.len() == n
    }

    /// What a role leads to from a thing that is not retired, with the links.
    pub fn successors(&mut self, x: ThingId, role: RoleId) -> Vec<(ThingId, EntryId)> {
        let links = self.world.known.get(&x).map_or(&[][..], |known| &known.links);
        self.work += 1 + links.len() / 4;
        links.iter().filter(|link| link.0 == role).map(|link| (link.1, link.2)).collect()
    }

    /// Those that are in the filler, each with its link and the entry that shows it.
    pub fn successors_in(&mut self, x: ThingId, role: RoleId, filler: Literal) -> Vec<(ThingId, [EntryId; 2])> {
        let all = if self.is_tired() { Vec::new() } else { self.successors(x, role) };
        all.into_iter().filter_map(|(y, link)| Some((y, [link, self.shows(Says::In(y, filler))?]))).collect()
    }
}
