//! Looks for a story with as few successors and as few nested assumptions as will do.
//!
//! Where nothing more follows it tries, in this order: to show the goal part by part or of an arbitrary successor, to show
//! what an axiom still lacks, cases, and a proof by contradiction. An assumption that goes unused is dropped.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::forward::Split;
use super::setting::Law;
use super::world::Mind;
use super::{Branch, Entry, EntryId, Says, Setting, Story, ThingId, Why};
use crate::explain::logic::{Literal, Node};

/// How deep assumptions may nest, and how many generations of successors get names, in each attempt.
const ATTEMPTS: [(usize, usize); 8] = [(0, 2), (0, 6), (1, 2), (2, 2), (1, 5), (3, 2), (2, 4), (4, 2)];
/// The last attempt goes deeper, but takes the first split that it finds.
const HASTY: Room = Room { assumptions: 8, generations: 3, choices: 1 };
const MAX_CHOICES: usize = 6;

#[derive(Clone, Copy)]
struct Room {
    assumptions: usize,
    generations: usize,
    /// How many splits, and how many conditions of axioms, are tried at one point.
    choices: usize,
}

impl Setting<'_> {
    /// A story, unless it would be longer than the proof. Adds the work that it did to `work`.
    pub fn story(&mut self, work: &mut usize) -> Option<Story> {
        let mut spent = 0;
        let thorough =
            ATTEMPTS.map(|(assumptions, generations)| Room { assumptions, generations, choices: MAX_CHOICES });
        let found = thorough.into_iter().chain([HASTY]).find_map(|room| {
            self.allowance += if room.choices == 1 { self.allowance / 2 } else { 0 };
            self.attempt(room, &mut spent).map(|story| (room, story))
        });
        let story = found.map(|(room, story)| self.without_detours(story, room, &mut spent));
        *work += spent / 8;
        story.filter(|story| story.length() <= self.length)
    }

    fn attempt(&self, room: Room, spent: &mut usize) -> Option<Story> {
        let mut mind = (*spent < self.allowance).then(|| Mind::new(self))?;
        mind.work += *spent;
        let given = Vec::from_iter(self.given.iter().map(|&says| mind.infer(says, Why::Assumed, Vec::new())));
        let result = mind.solve(self.goal, room);
        *spent = mind.work;
        Some(Story { result: result?, things: mind.things, entries: mind.entries, given })
    }

    /// Two things may have been found the same by way of a third. Does without each axiom that only makes the story longer.
    fn without_detours(&mut self, mut story: Story, room: Room, spent: &mut usize) -> Story {
        let axiom = |entry: &Entry| if let Why::Axiom(axiom) = entry.why { Some(axiom) } else { None };
        let merges = story.used().filter(|entry| matches!(entry.why, Why::Bound)).count();
        for spared in BTreeSet::from_iter(story.used().filter_map(axiom).filter(|_| merges > 1)) {
            let laws = Vec::from_iter(self.laws.extract_if(.., |law| law.0 == spared));
            match self.attempt(room, spent).filter(|other| other.length() < story.length()) {
                Some(shorter) => story = shorter,
                None => self.laws.extend(laws),
            }
        }
        story
    }
}

impl Mind<'_> {
    pub fn is_tired(&self) -> bool {
        self.work > self.setting.allowance
    }

    /// An entry that says the goal, or that is a contradiction.
    fn solve(&mut self, goal: Says, room: Room) -> Option<EntryId> {
        let logic = self.setting.logic;
        let mut tried = FxHashSet::from_iter([goal]);
        let inner = loop {
            if let Some(entry) = self.saturate(goal, room.generations) {
                return Some(entry);
            }
            let inner = Room { assumptions: room.assumptions.checked_sub(1).filter(|_| !self.is_tired())?, ..room };
            match goal {
                Says::In(x, whole) if logic.is_conjunction(whole) => {
                    for part in logic.conjuncts(whole) {
                        let entry = self.solve(Says::In(x, part), room)?;
                        self.learn(entry);
                    }
                    return self.shows(goal).or(self.world.absurd);
                }
                Says::In(x, all) if self.is_universal(all) => return self.of_any(x, all, inner),
                _ => {}
            }
            let mut wanted = self.wanted(goal).into_iter().filter(|&says| tried.insert(says)).take(room.choices);
            let shallow = if room.choices == 1 { Room { assumptions: 0, ..inner } } else { inner };
            match wanted.find_map(|says| self.directly(says, shallow)) {
                Some(entry) => self.learn(entry),
                None => break inner,
            }
        };
        let denies = matches!(goal, Says::Differ(..)) || matches!(goal, Says::In(_, it) if !it.positive());
        let at_once = denies.then(|| self.by_denial(goal, Room { assumptions: 0, ..room })).flatten();
        at_once
            .or_else(|| self.splits().into_iter().take(room.choices).find_map(|split| self.cases(split, goal, inner)))
            .or_else(|| self.by_denial(goal, inner))
    }

    fn is_universal(&self, literal: Literal) -> bool {
        let logic = self.setting.logic;
        !literal.positive() && matches!(logic.node(literal), Node::Some(_, it) if logic.node(it) != Node::Itself)
    }

    /// Shows something under one assumption, with `inner` for what stands under that.
    fn directly(&mut self, goal: Says, inner: Room) -> Option<EntryId> {
        match goal {
            Says::In(x, all) if self.is_universal(all) => self.of_any(x, all, inner),
            _ => {
                (self.splits().into_iter().take(inner.choices.min(2)).find_map(|split| self.cases(split, goal, inner)))
                    .or_else(|| self.by_denial(goal, inner))
            }
        }
    }

    /// The conditions of axioms, and the parts of the goal, that could be shown although they will never just turn up.
    fn wanted(&mut self, goal: Says) -> Vec<Says> {
        let mut wanted = Vec::new();
        if let Says::In(x, literal) = goal {
            let x = self.find(x, &mut Vec::new());
            self.lacks(x, literal, &mut wanted);
        }
        for x in self.present() {
            for (_, law) in self.laws_for(x) {
                let before = wanted.len();
                if let Law::Sub(whole, _, then) = *law
                    && (!self.lacks(x, whole, &mut wanted) || self.shows(Says::In(x, then)).is_some())
                {
                    wanted.truncate(before);
                }
            }
        }
        wanted
    }

    /// Adds what is missing for a thing to be in a literal. Fails if that is more than an assumption might supply.
    fn lacks(&mut self, x: ThingId, literal: Literal, wanted: &mut Vec<Says>) -> bool {
        let logic = self.setting.logic;
        if self.is_tired() || self.shows(Says::In(x, !literal)).is_some() {
            return false;
        }
        match logic.node(literal) {
            _ if self.shows(Says::In(x, literal)).is_some() => true,
            Node::And(..) if literal.positive() => {
                logic.conjuncts(literal).into_iter().all(|part| self.lacks(x, part, wanted))
            }
            Node::Some(role, filler) if literal.positive() => self.successors(x, role).into_iter().any(|(y, _)| {
                let before = wanted.len();
                self.lacks(y, filler, wanted) || {
                    wanted.truncate(before);
                    false
                }
            }),
            Node::AtLeast(n, role, filler) if literal.positive() => {
                let pairs = self.pairs(x, n, role, filler).map(|split| split.0).unwrap_or_default();
                wanted.extend(pairs.iter().filter_map(|&same| denial(same)));
                !pairs.is_empty()
            }
            _ => {
                wanted.extend((!literal.positive()).then_some(Says::In(x, literal)));
                !literal.positive()
            }
        }
    }

    /// The disjunctions that are open, the latest first. Then the successors that are too many, or might be counted.
    fn splits(&mut self) -> Vec<Split> {
        let (logic, mut splits, mut undecided) = (self.setting.logic, Vec::<Split>::new(), Vec::new());
        for x in self.present() {
            for (literal, entry) in self.literals(x).into_iter().filter(|it| !it.0.positive()) {
                match logic.node(literal) {
                    Node::And(..) => splits.extend(self.open(x, literal, entry)),
                    Node::AtLeast(n, role, filler) => {
                        let pairs = self.pairs(x, n, role, filler);
                        splits.extend(pairs.map(|(cases, needs)| (cases, [vec![entry], needs].concat())));
                        let all = self.successors(x, role);
                        for cases in all.iter().map(|it| [Says::In(it.0, filler), Says::In(it.0, !filler)]) {
                            if all.len() >= n as usize && cases.iter().all(|&case| self.shows(case).is_none()) {
                                undecided.push((cases.to_vec(), Vec::new()));
                            }
                        }
                    }
                    _ => {}
                }
            }
        }
        splits.retain(|split| split.0.len() > 1);
        splits.sort_by_key(|split| std::cmp::Reverse(split.1[0]));
        [splits, undecided].concat()
    }

    /// Solves a goal under what `assume` adds, and forgets that again. Adds what the branch takes from outside itself to
    /// `needs`, and tells whether it uses its assumption.
    fn branch(
        &mut self,
        assume: impl FnOnce(&mut Self) -> (Says, Says),
        room: Room,
        needs: &mut Vec<EntryId>,
    ) -> Option<(Branch, bool)> {
        let before = self.world.clone();
        self.work += before.size;
        let (assumed, goal) = assume(self);
        let assumption = self.infer(assumed, Why::Assumed, Vec::new());
        let result = self.solve(goal, room);
        self.world = before;
        let Some(result) = result else {
            self.entries.truncate(assumption);
            return None;
        };
        let (mut pending, mut seen) = (vec![result], FxHashSet::from_iter([result]));
        while let Some(entry) = pending.pop() {
            self.work += 1;
            match entry < assumption {
                true => needs.push(entry),
                false => pending.extend(self.entries[entry].needs.iter().filter(|&&need| seen.insert(need))),
            }
        }
        Some((Branch { assumption, result }, seen.contains(&assumption)))
    }

    fn cases(&mut self, (cases, mut needs): Split, goal: Says, room: Room) -> Option<EntryId> {
        let (reasons, mut branches) = (needs.len(), Vec::new());
        for case in cases {
            match self.branch(|_| (case, goal), room, &mut needs)? {
                (branch, true) => branches.push(branch),
                (branch, false) => return Some(branch.result),
            }
        }
        let possible = branches.iter().any(|branch| self.entries[branch.result].says != Says::Absurd);
        Some(self.push(if possible { goal } else { Says::Absurd }, Why::Cases(reasons, branches), needs))
    }

    fn by_denial(&mut self, goal: Says, room: Room) -> Option<EntryId> {
        let (denied, mut needs) = (denial(goal)?, Vec::new());
        let (branch, used) = self.branch(|_| (denied, Says::Absurd), room, &mut needs)?;
        Some(if used { self.push(goal, Why::Denial(branch), needs) } else { branch.result })
    }

    fn of_any(&mut self, x: ThingId, all: Literal, room: Room) -> Option<EntryId> {
        let ((_, role, filler), mut needs) = (self.setting.logic.counted(all)?, Vec::new());
        let assume = |mind: &mut Self| {
            let y = mind.successor(x, role);
            (Says::Link(role, x, y), if filler == Literal::TOP { Says::Absurd } else { Says::In(y, !filler) })
        };
        let (branch, _) = self.branch(assume, room, &mut needs)?;
        Some(self.push(Says::In(x, all), Why::Any(branch), needs))
    }
}

fn denial(says: Says) -> Option<Says> {
    match says {
        Says::In(x, literal) => Some(Says::In(x, !literal)),
        Says::Same(x, y) => Some(Says::Differ(x, y)),
        Says::Differ(x, y) => Some(Says::Same(x, y)),
        Says::Link(..) | Says::Absurd => None,
    }
}
