//! Which entries of a story get a sentence, and in what order.

use alcert_checker::data::{Axiom, AxiomId, StepId};
use rustc_hash::FxHashMap;

use super::{Branch, EntryId, Identity, Says, Setting, Story, TRIVIAL, Why};
use crate::explain::ladder::Ladder;
use crate::explain::logic::{Literal, Node};
use crate::explain::narrate::after_cases;
use crate::explain::prose::{cite, listed};
use crate::explain::rung::Rung;
use crate::explain::teller::{Outcome, Teller};

/// What is put together from more sentences than this gets one of its own.
const MAX_CITED: usize = 3;

pub(super) struct Narrator<'t, 'a> {
    pub teller: &'t mut Teller<'a>,
    pub story: &'t Story,
    steps: &'t FxHashMap<AxiomId, StepId>,
    /// For each entry, the entries of the story that need it.
    pub users: Vec<Vec<EntryId>>,
    /// For each entry that has been told, the sentences that show it.
    pub told: Vec<Option<Vec<usize>>>,
    /// The letters given so far, and how many.
    pub names: Vec<Option<String>>,
    pub letters: usize,
    /// The last sentence that used an axiom, and the entries that it rested on.
    pub precedent: (usize, Vec<EntryId>),
    ladder: Ladder,
}

impl Story {
    /// `also` introduces the individuals that the claim speaks of.
    pub fn tell(&self, setting: &Setting<'_>, teller: &mut Teller<'_>, also: &str) -> Outcome {
        let (told, names) = (vec![None; self.entries.len()], vec![None; self.things.len()]);
        let (users, steps) = (self.users(), &setting.steps);
        let mut narrator = Narrator {
            teller,
            story: self,
            steps,
            users,
            told,
            names,
            letters: 0,
            precedent: (0, vec![]),
            ladder: Ladder::default(),
        };
        narrator.open(also);
        narrator.conclude(self.result, 0);
        match self.entries[self.result].says {
            Says::Absurd if self.given.iter().all(|&given| narrator.users[given].is_empty()) => Outcome::Inconsistent,
            Says::Absurd if setting.goal != Says::Absurd => Outcome::Impossible,
            _ => Outcome::Shown,
        }
    }
}

impl Narrator<'_, '_> {
    fn open(&mut self, also: &str) {
        let (story, phraser) = (self.story, self.teller.phraser);
        let mut opening = Vec::from_iter((!also.is_empty()).then(|| also.to_owned()));
        let given = Vec::from_iter(story.given.iter().map(|&entry| story.entries[entry].says));
        match given[..] {
            [Says::In(x, literal)] if story.things[x].identity == Identity::Variable => {
                if (1..story.entries.len()).any(|it| !self.users[it].is_empty() && story.entries[it].says.is_of(x)) {
                    let (noun, rest) = phraser.head(&[literal]);
                    let noun = noun.map(|noun| noun.bare + " ").unwrap_or_default();
                    opening.push(format!("Take any {noun}{}{}.", self.name(x), phraser.relative(&rest, false)));
                }
            }
            [] => {}
            _ => {
                let letters = (0..story.things.len()).filter(|&x| given.iter().any(|says| says.is_of(x)));
                let letters = letters.filter(|&x| story.things[x].identity == Identity::Variable);
                let letters = Vec::from_iter(letters.map(|x| self.name(x)));
                opening.extend((!letters.is_empty()).then(|| format!("Take any {}.", listed(&letters, " and "))));
                let facts = Vec::from_iter(given.iter().map(|&says| self.plain(says)));
                opening.push(format!("Suppose that {}.", listed(&facts, ", and ")));
            }
        }
        let number = Vec::from_iter((!opening.is_empty()).then(|| self.teller.say(0, opening.join(" "), None)));
        story.given.iter().for_each(|&entry| self.told[entry] = Some(number.clone()));
    }

    /// Tells all that `result` rests on, and ends with it.
    fn conclude(&mut self, result: EntryId, depth: usize) {
        let (story, before, mut pending) = (self.story, self.teller.count, vec![(result, false)]);
        while let Some((entry, ready)) = pending.pop().filter(|_| !self.teller.full()) {
            match self.told[entry] {
                Some(_) => {}
                None if ready => self.told[entry] = Some(self.tell(entry, depth)),
                None => {
                    pending.push((entry, true));
                    pending.extend(story.entries[entry].needs.iter().rev().map(|&need| (need, false)));
                }
            }
        }
        // Under an assumption, the sentence that closes it goes on to put the result together.
        let is_put_together = matches!(story.entries[result].why, Why::Whole | Why::Carried) && self.is_silent(result);
        let is_new = depth == 0 && (is_put_together || self.teller.count == before);
        if result != TRIVIAL && (is_new || self.sentences(&[result]) != [self.teller.count]) {
            let says = self.plain(story.entries[result].says);
            self.state(depth, &[result], None, &says);
        }
    }

    /// The sentences that show some entries.
    pub fn sentences(&self, entries: &[EntryId]) -> Vec<usize> {
        let mut numbers = Vec::from_iter(entries.iter().flat_map(|&it| self.told[it].iter().flatten().copied()));
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    /// The axiom, if the entry says no more than that it holds of one thing, and can be cited where it is used.
    pub fn general(&self, id: EntryId) -> Option<AxiomId> {
        let entry = &self.story.entries[id];
        let applies = |&user: &EntryId| {
            let user = &self.story.entries[user];
            matches!(user.why, Why::Every | Why::Bound) && user.needs[0] == id && !user.needs[1..].contains(&id)
        };
        let (&Why::Axiom(axiom), logic) = (&entry.why, &self.teller.phraser.logic) else { return None };
        let is_general = matches!(self.teller.c.axioms[axiom.index()], Axiom::Sub(c, _) if logic.of(c) == Literal::TOP);
        (is_general && self.users[id].iter().all(applies)).then_some(axiom)
    }

    pub fn is_silent(&self, id: EntryId) -> bool {
        let (entry, logic) = (&self.story.entries[id], &self.teller.phraser.logic);
        let used = |test: fn(&Why) -> bool| self.users[id].iter().all(|&it| test(&self.story.entries[it].why));
        match (&entry.why, entry.says) {
            (Why::Evident | Why::Part, _) => true,
            (Why::Whole, _)
                if used(|why| matches!(why, Why::Clash)) && self.sentences(&entry.needs).len() <= MAX_CITED =>
            {
                true
            }
            (Why::Whole, Says::In(_, it)) if matches!(logic.node(it), Node::AtLeast(..)) && entry.needs.len() > 1 => {
                false
            }
            (Why::Whole, _) => self.sentences(&entry.needs).len() <= MAX_CITED || used(|why| matches!(why, Why::Whole)),
            (Why::Carried, Says::In(x, _)) if self.story.things[x].is_value => !used(|why| matches!(why, Why::Clash)),
            (Why::Carried, _) => true,
            (Why::Values, _) => used(|why| matches!(why, Why::Clash)),
            (Why::Witnesses(all), _) => self.names[all[0]].is_some(),
            _ => self.general(id).is_some(),
        }
    }

    /// Gives the sentences that show the entry.
    fn tell(&mut self, id: EntryId, depth: usize) -> Vec<usize> {
        let entry = &self.story.entries[id];
        if self.is_silent(id) {
            return if self.general(id).is_some() { Vec::new() } else { self.sentences(&entry.needs) };
        }
        vec![match entry.why {
            Why::Witnesses(ref all) => self.witnesses(id, all, depth),
            Why::Clash => self.clash(&entry.needs, depth),
            Why::Bound => self.bound(id, depth),
            Why::Cases(reasons, ref branches) => self.cases(id, &entry.needs[..reasons], branches, depth),
            Why::Denial(branch) => {
                let opening = format!("Suppose that {}.", self.anew(branch.assumption));
                let first = self.branch(branch, opening, depth);
                let text = format!("So {} is impossible, and {}.", cite(&[first], None), self.anew(id));
                self.teller.say(depth, text, None)
            }
            Why::Any(branch) => self.any(id, branch, depth),
            _ => {
                let rung = self.rung(id);
                self.ladder.climb(self.teller, id, rung).unwrap_or_else(|| {
                    let sentence = self.inference(id, depth);
                    self.ladder = Ladder::start(id, sentence, |it| self.rung(it), |it| &self.users[it]);
                    sentence
                })
            }
        }]
    }

    fn rung(&self, id: EntryId) -> Option<Rung> {
        let entries = &self.story.entries;
        let (&Why::Axiom(axiom), &[below]) = (&entries[id].why, &entries[id].needs[..]) else { return None };
        let (Says::In(x, from), Says::In(y, to)) = (entries[below].says, entries[id].says) else { return None };
        Rung::new(&self.teller.phraser.logic, below, axiom, from, to).filter(|_| x == y)
    }

    /// Says a sentence, and links it to a step that uses the axiom.
    pub fn say(&mut self, depth: usize, text: String, axiom: Option<AxiomId>) -> usize {
        self.teller.say(depth, text, axiom.and_then(|axiom| self.steps.get(&axiom)).copied())
    }

    /// Tells a branch, and gives the number of its opening sentence.
    fn branch(&mut self, branch: Branch, opening: String, depth: usize) -> usize {
        let first = self.teller.say(depth, opening, None);
        self.told[branch.assumption] = Some(vec![first]);
        self.conclude(branch.result, depth + 1);
        first
    }

    fn any(&mut self, id: EntryId, branch: Branch, depth: usize) -> usize {
        let Says::Link(role, x, y) = self.story.entries[branch.assumption].says else { return self.teller.count };
        let (owner, name) = (self.name(x), self.name(y));
        self.branch(branch, self.teller.phraser.introduce(role, &owner, &name, &[], None), depth);
        let text = match self.story.entries[branch.result].says {
            Says::Absurd => format!("So there is no such {name}, and {}.", self.anew(id)),
            _ => format!("So {}.", self.anew(id)),
        };
        self.teller.say(depth, text, None)
    }

    fn cases(&mut self, id: EntryId, reasons: &[EntryId], branches: &[Branch], depth: usize) -> usize {
        let entries = &self.story.entries;
        let source = match (reasons, &self.sentences(reasons)[..]) {
            ([_], &[last]) if last == self.teller.count => String::new(),
            ([_], &[source]) => format!(" of {}", cite(&[source], None)),
            ([], _) => {
                let text = format!("Either {}, or not.", self.plain(entries[branches[0].assumption].says));
                self.teller.say(depth, text, None);
                String::new()
            }
            _ => {
                let cases = Vec::from_iter(branches.iter().map(|it| self.plain(entries[it.assumption].says)));
                let or = if cases.iter().any(|case| case.contains(", ")) { "; or " } else { ", or " };
                self.state(depth, reasons, None, &format!("either {}", cases.join(or)));
                String::new()
            }
        };
        for (number, &branch) in branches.iter().enumerate() {
            let opening = format!("Case {}{source}: {}.", number + 1, self.anew(branch.assumption));
            self.branch(branch, opening, depth);
        }
        let possible = branches.iter().filter(|branch| entries[branch.result].says != Says::Absurd).count();
        let says = if possible > 0 { self.anew(id) } else { String::new() };
        self.teller.say(depth, after_cases(branches.len(), possible, &says), None)
    }
}
