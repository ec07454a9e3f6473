//! What follows without any assumption.
//!
//! The inferences come in the order in which a person would try them. Each kind waits until those before it give nothing
//! new, so a successor gets a name only when it must, and an axiom is read backwards last.

use alcert_checker::data::{AxiomId, RoleId};

use super::setting::Law;
use super::world::{MAX_COUNTED, Mind};
use super::{EntryId, Says, TRIVIAL, ThingId, Why};
use crate::explain::logic::{Literal, Node};

/// The most things that are known of at once.
const MAX_THINGS: usize = 64;

/// Alternatives, and the entries by which one of them holds.
pub(super) type Split = (Vec<Says>, Vec<EntryId>);

impl<'a> Mind<'a> {
    /// No axiom is about a value.
    pub fn laws_for(&self, x: ThingId) -> &'a [(AxiomId, Law)] {
        if self.things[x].is_value { &[] } else { &self.setting.laws }
    }

    /// Infers until it has the goal or a contradiction, or nothing more follows about things up to this generation.
    pub fn saturate(&mut self, goal: Says, generations: usize) -> Option<EntryId> {
        let kinds: [fn(&mut Self, ThingId, usize); 7] = [
            |mind, x, _| mind.clashes(x),
            |mind, x, _| mind.passes(x),
            |mind, x, _| mind.obeys(x),
            |mind, x, _| mind.merges(x),
            |mind, x, _| mind.tells_apart(x),
            Self::witnesses,
            |mind, x, _| mind.obeys_backwards(x),
        ];
        loop {
            if let Some(entry) = self.shows(goal).or(self.world.absurd) {
                return Some(entry);
            }
            let size = self.world.size;
            self.asserts();
            for kind in kinds {
                if self.world.size > size {
                    break;
                }
                for x in self.present() {
                    if self.world.known.contains_key(&x) && self.world.absurd.is_none() && !self.is_tired() {
                        kind(self, x, generations);
                    }
                }
            }
            if self.world.size == size {
                return None;
            }
        }
    }

    pub fn present(&self) -> Vec<ThingId> {
        self.world.known.keys().copied().collect()
    }

    pub fn literals(&mut self, x: ThingId) -> Vec<(Literal, EntryId)> {
        let literals = self.world.known.get(&x).map(|known| known.literals.clone()).unwrap_or_default();
        self.work += literals.len() / 2;
        literals
    }

    /// Infers something, unless it is plain already.
    fn gain(&mut self, says: Says, why: Why, mut needs: Vec<EntryId>) {
        // What an axiom says of everything can be said of a successor only once that has been named.
        if let Says::In(x, _) = says
            && self.things[x].generation > 0
            && needs.iter().all(|&need| need == TRIVIAL)
        {
            needs.extend(self.world.known.get(&x).and_then(|known| known.links.first()).map(|link| link.2));
        }
        let says = if matches!(says, Says::In(_, Literal::BOTTOM)) { Says::Absurd } else { says };
        if self.shows(says).is_none() {
            self.infer(says, why, needs);
        }
    }

    /// An entry for each of some statements.
    fn shows_all(&mut self, all: impl IntoIterator<Item = Says>) -> Option<Vec<EntryId>> {
        all.into_iter().map(|says| self.shows(says)).collect()
    }

    fn asserts(&mut self) {
        for (axiom, law) in &self.setting.laws {
            if let Law::Ground(given, says) = law
                && let Some(needs) = self.shows_all(given.iter().copied())
            {
                self.gain(*says, Why::Axiom(*axiom), needs);
            }
        }
    }

    /// Whether learning a literal did not already say it in other entries.
    fn is_plain(&self, literal: Literal) -> bool {
        !self.setting.logic.is_conjunction(literal) && self.setting.named(literal).is_none()
    }

    fn clashes(&mut self, x: ThingId) {
        let logic = self.setting.logic;
        for (literal, entry) in self.literals(x) {
            // What a bound makes of the successors themselves is left to `passes` and `merges`.
            let is_applied = match logic.counted(literal).filter(|_| !literal.positive()) {
                Some((1, _, filler)) => filler != Literal::TOP && self.setting.between(x, !literal).is_none(),
                other => matches!(other, Some((2, ..))),
            };
            let opposite = match is_applied {
                true => self.by_number(x, !literal).map(|it| self.push(Says::In(x, !literal), Why::Whole, vec![it])),
                false => self.is_plain(literal).then(|| self.shows(Says::In(x, !literal))).flatten(),
            };
            if let Some(opposite) = opposite {
                return self.gain(Says::Absurd, Why::Clash, vec![entry, opposite]);
            }
        }
    }

    /// What holds of all successors holds of each, and a disjunction loses its false parts.
    fn passes(&mut self, x: ThingId) {
        let logic = self.setting.logic;
        for (literal, entry) in self.literals(x).into_iter().filter(|it| !it.0.positive()) {
            match logic.node(literal) {
                Node::Some(role, filler) if filler != Literal::TOP && self.setting.between(x, !literal).is_none() => {
                    for (y, link) in self.successors(x, role) {
                        self.gain(Says::In(y, !filler), Why::Every, vec![entry, link]);
                    }
                }
                Node::And(..) => {
                    if let Some((open, needs)) = self.open(x, literal, entry)
                        && let [rest] = open[..]
                    {
                        self.gain(rest, Why::Rest, needs);
                    }
                }
                _ => {}
            }
        }
    }

    /// The parts of a disjunction that may be true, and why one of them is. `None` if one is known to be.
    pub fn open(&mut self, x: ThingId, either: Literal, entry: EntryId) -> Option<Split> {
        let (mut open, mut needs) = (Vec::new(), vec![entry]);
        for part in self.setting.logic.disjuncts(either) {
            match self.shows(Says::In(x, !part)) {
                Some(entry) => needs.push(entry),
                None if self.shows(Says::In(x, part)).is_some() => return None,
                None => open.push(Says::In(x, part)),
            }
        }
        Some((open, needs))
    }

    fn obeys(&mut self, x: ThingId) {
        for &(axiom, ref law) in self.laws_for(x) {
            match *law {
                Law::Sub(_, ref parts, then) => {
                    if let Some(needs) = self.shows_all(parts.iter().map(|&part| Says::In(x, part))) {
                        self.gain(Says::In(x, then), Why::Axiom(axiom), needs);
                    }
                }
                Law::Chain(ref chain, role) => {
                    for (y, needs) in self.ends(x, chain) {
                        self.gain(Says::Link(role, x, y), Why::Axiom(axiom), needs);
                    }
                }
                Law::Disjoint(r, s) => {
                    for (y, link) in self.successors(x, r) {
                        if let Some(other) = self.shows(Says::Link(s, x, y)) {
                            self.gain(Says::Absurd, Why::Axiom(axiom), vec![link, other]);
                        }
                    }
                }
                Law::Ground(..) => {}
            }
        }
    }

    /// Where a chain of roles leads, with one path to each end.
    fn ends(&mut self, x: ThingId, chain: &[RoleId]) -> Vec<(ThingId, Vec<EntryId>)> {
        chain.iter().fold(vec![(x, Vec::new())], |reached, &role| {
            let mut next: Vec<(ThingId, Vec<EntryId>)> = Vec::new();
            for (y, path) in reached {
                for (z, link) in self.successors(y, role) {
                    self.work += 1 + path.len();
                    if next.iter().all(|it| it.0 != z) && !self.is_tired() {
                        next.push((z, [&path[..], &[link]].concat()));
                    }
                }
            }
            next
        })
    }

    /// Where successors are too many and only two can be the same, they are.
    fn merges(&mut self, x: ThingId) {
        for (literal, entry) in self.literals(x).into_iter().filter(|it| !it.0.positive()) {
            if let Node::AtLeast(n, role, filler) = self.setting.logic.node(literal)
                && let Some((cases, needs)) = self.pairs(x, n, role, filler)
                && let [same] = cases[..]
            {
                self.gain(same, Why::Bound, [vec![entry], needs].concat());
            }
        }
    }

    /// Of n successors, the pairs that may be the same, and what is known of them. Of just two, that is the one pair.
    pub fn pairs(&mut self, x: ThingId, n: u32, role: RoleId, filler: Literal) -> Option<Split> {
        let all = (n <= MAX_COUNTED).then(|| self.successors_in(x, role, filler))?;
        let (all, mut cases) = (all.get(..n as usize)?, Vec::new());
        let mut needs = Vec::from_iter(all.iter().flat_map(|it| it.1));
        for (y, z) in all.iter().enumerate().flat_map(|(at, z)| all[..at].iter().map(|y| (y.0, z.0))) {
            match self.shows(Says::Differ(y, z)).filter(|_| n > 2) {
                Some(entry) => needs.push(entry),
                None => cases.push(Says::Same(y, z)),
            }
        }
        Some((cases, needs))
    }

    /// Finds the differences between successors that are counted.
    fn tells_apart(&mut self, x: ThingId) {
        for &role in &self.setting.counted {
            let all = self.successors(x, role);
            for (y, z) in all.iter().enumerate().flat_map(|(at, z)| all[..at].iter().map(|y| (y.0, z.0))) {
                if self.shows(Says::Differ(y, z)).is_none()
                    && let Some((why, needs)) = self.unlike(y, z).or_else(|| self.unlike(z, y))
                {
                    self.infer(Says::Differ(y, z), why, needs);
                }
            }
        }
    }

    fn unlike(&mut self, y: ThingId, z: ThingId) -> Option<(Why, Vec<EntryId>)> {
        for (literal, entry) in self.literals(y) {
            if self.is_plain(literal)
                && let Some(opposite) = self.shows(Says::In(z, !literal))
            {
                return Some((Why::Unlike, vec![entry, opposite]));
            }
        }
        let is_object = !self.things[y].is_value;
        self.setting.laws.iter().find_map(|(axiom, law)| {
            let needs = match *law {
                Law::Sub(_, ref parts, Literal::BOTTOM) if parts.len() == 2 && is_object => {
                    self.shows_all([Says::In(y, parts[0]), Says::In(z, parts[1])])
                }
                Law::Disjoint(r, s) => {
                    self.present().into_iter().find_map(|x| self.shows_all([Says::Link(r, x, y), Says::Link(s, x, z)]))
                }
                _ => None,
            };
            Some((Why::Axiom(*axiom), needs?))
        })
    }

    /// Names the successors that are promised, where none are known that would do.
    fn witnesses(&mut self, x: ThingId, generations: usize) {
        for (literal, entry) in self.literals(x).into_iter().filter(|it| it.0.positive()) {
            let Some((n, role, filler)) = self.setting.logic.counted(literal) else { continue };
            let has_room = self.things[x].generation < generations && self.world.known.len() < MAX_THINGS;
            if n > MAX_COUNTED || !has_room || !self.world.known.contains_key(&x) {
                continue;
            }
            if self.setting.between(x, literal).is_some() || self.by_successors(x, literal).is_some() {
                continue;
            }
            let all = Vec::from_iter((0..n).map(|_| self.successor(x, role)));
            let named = self.infer(Says::Link(role, x, all[0]), Why::Witnesses(all.clone()), vec![entry]);
            for (at, &y) in all.iter().enumerate() {
                let apart = all[..at].iter().map(|&earlier| Says::Differ(earlier, y));
                for says in apart.chain([Says::Link(role, x, y), Says::In(y, filler)]) {
                    self.infer(says, Why::Part, vec![named]);
                }
            }
        }
    }

    /// Where what an axiom concludes is false, so is one of its conditions.
    fn obeys_backwards(&mut self, x: ThingId) {
        for (axiom, law) in self.laws_for(x) {
            if let Law::Sub(whole, parts, then) = law
                && let Some(denied) = self.shows(Says::In(x, !*then))
            {
                self.denies(x, *axiom, (*whole, parts), denied);
            }
        }
    }

    fn denies(&mut self, x: ThingId, axiom: AxiomId, (whole, parts): (Literal, &[Literal]), denied: EntryId) {
        let (mut open, mut needs) = (Vec::new(), vec![denied]);
        for &part in parts {
            match self.shows(Says::In(x, part)) {
                Some(entry) => needs.push(entry),
                None => open.push(part),
            }
        }
        match open[..] {
            [part] => self.gain(Says::In(x, !part), Why::Axiom(axiom), needs),
            _ if denied != TRIVIAL => self.gain(Says::In(x, !whole), Why::Axiom(axiom), vec![denied]),
            _ => {}
        }
    }
}
