//! The words for the entries of a story.

use alcert_checker::data::{AxiomId, Role};

use super::tell::Narrator;
use super::{EntryId, Identity, Says, ThingId, Why};
use crate::explain::logic::{Literal, Node};
use crate::explain::phrase::Subject;
use crate::explain::prose::{Kind, cite, listed};
use crate::explain::relation::{Relation, number};

/// The most facts, and the most names in them, that a sentence repeats.
const MAX_RESTATED: (usize, usize) = (3, 7);

/// A part of a fact, and the entry that says it if there is one.
type Part = (Literal, Option<EntryId>);

impl Narrator<'_, '_> {
    /// What a thing is called. It gets the next letter if it has no name yet.
    pub fn name(&mut self, x: ThingId) -> String {
        let phraser = self.teller.phraser;
        let name = self.names[x].get_or_insert_with(|| match self.story.things[x].identity {
            Identity::Individual(a) => phraser.words.individual(a),
            Identity::Constant(literal) => phraser.single(literal).unwrap_or_default(),
            Identity::Variable => {
                self.letters += 1;
                phraser.words.variable(self.letters - 1)
            }
        });
        name.clone()
    }

    fn subject(&mut self, x: ThingId) -> Subject {
        let name = self.name(x);
        if self.story.things[x].identity == Identity::Variable {
            Subject::variable(&name)
        } else {
            Subject::named(name)
        }
    }

    /// A statement, whole.
    pub fn plain(&mut self, says: Says) -> String {
        let (phraser, things) = (self.teller.phraser, &self.story.things);
        let is_named = |x: ThingId| things[x].identity != Identity::Variable;
        match says {
            Says::In(x, literal) => phraser.statement(&self.subject(x), &[literal]),
            Says::Link(role, x, y) if matches!(role.kind(), Role::Inverse(_)) => {
                self.plain(Says::Link(role.inverse(), y, x))
            }
            Says::Link(role, x, y) => {
                let (x, y) = (self.name(x), if x == y { "itself".to_owned() } else { self.name(y) });
                match phraser.words.role(role) {
                    Relation::Has(noun) if role.is_data() => format!("{x} has the {} {y}", noun.bare),
                    relation => relation.fact(&x, &y),
                }
            }
            Says::Same(x, y) | Says::Differ(x, y) if is_named(x) != is_named(y) => {
                let (x, y) = if is_named(x) { (y, x) } else { (x, y) };
                let not = if matches!(says, Says::Differ(..)) { "not " } else { "" };
                format!("{} is {not}{}", self.name(x), self.name(y))
            }
            Says::Same(x, y) => {
                let sort = if things[x].is_value { "value" } else { "thing" };
                format!("{} and {} are the same {sort}", self.name(x), self.name(y))
            }
            Says::Differ(x, y) => format!("{} and {} are different", self.name(x), self.name(y)),
            Says::Absurd => "there is a contradiction".to_owned(),
        }
    }

    /// What an entry says, as far as that is used, with names for the successors that it promises.
    pub fn anew(&mut self, id: EntryId) -> String {
        let Says::In(x, _) = self.story.entries[id].says else { return self.plain(self.story.entries[id].says) };
        let (plain, promises) = self.parts(id);
        let mut clauses = Vec::new();
        if !plain.is_empty() || promises.is_empty() {
            clauses.push(self.teller.phraser.statement(&self.subject(x), &plain));
        }
        self.promise(promises, &mut clauses);
        listed(&clauses, ", and ")
    }

    /// The used parts of what an entry says of one thing: those that are just said, and the entries that name a successor.
    fn parts(&self, id: EntryId) -> (Vec<Literal>, Vec<EntryId>) {
        let (entries, logic) = (&self.story.entries, &self.teller.phraser.logic);
        let Says::In(x, whole) = entries[id].says else { return Default::default() };
        let is_part = |user: EntryId| user != id && matches!(entries[user].why, Why::Part);
        let mut parts: Vec<Part> = vec![(whole, Some(id))];
        if logic.is_conjunction(whole) {
            let said = |it| {
                self.users[id].iter().copied().find(|&user| is_part(user) && entries[user].says == Says::In(x, it))
            };
            parts = logic.conjuncts(whole).into_iter().map(|part| (part, said(part))).collect();
            if self.users[id].iter().all(|&user| is_part(user)) {
                parts.retain(|part| part.1.is_some());
            }
        }
        let (mut plain, mut promises) = (Vec::new(), Vec::new());
        for (literal, entry) in parts {
            let witnesses = |&user: &EntryId| {
                if let Why::Witnesses(all) = &entries[user].why { Some((user, all.len())) } else { None }
            };
            match Vec::from_iter(entry.iter().flat_map(|&entry| &self.users[entry]).filter_map(witnesses))[..] {
                [(named, 1)] if self.users[entry.unwrap_or(id)].len() == 1 || logic.size(literal) <= 2 => {
                    promises.push(named);
                }
                _ => plain.push(literal),
            }
        }
        (plain, promises)
    }

    /// What is to be said of the successor that an entry names. That is all, if its promise is put to other use too.
    fn filler(&self, named: EntryId, y: ThingId) -> (Vec<Literal>, Vec<EntryId>) {
        let (entries, logic) = (&self.story.entries, &self.teller.phraser.logic);
        let said = self.users[named]
            .iter()
            .find(|&&it| matches!(entries[it].why, Why::Part) && matches!(entries[it].says, Says::In(z, _) if z == y));
        let source = entries[named].needs[0];
        match entries[source].says {
            Says::In(_, some) if self.users[source].len() > 1 => {
                (logic.counted(some).map(|it| logic.conjuncts(it.2)).unwrap_or_default(), Vec::new())
            }
            _ => said.map(|&entry| self.parts(entry)).unwrap_or_default(),
        }
    }

    /// Adds "x has a topping y that is a cheese" for each of these entries, and so on for the successors of y.
    fn promise(&mut self, promises: Vec<EntryId>, clauses: &mut Vec<String>) {
        let phraser = self.teller.phraser;
        for named in promises {
            let Says::Link(role, x, y) = self.story.entries[named].says else { continue };
            let ((parts, further), x, y) = (self.filler(named, y), self.name(x), self.name(y));
            let (noun, rest) = phraser.head(&parts);
            let noun = noun.map_or("some".to_owned(), |noun| noun.indefinite());
            clauses.push(match phraser.words.role(role) {
                Relation::Has(noun) => format!("{x} has {} {y}{}", noun.indefinite(), phraser.relative(&parts, false)),
                Relation::Verb(verb) => format!("{x} {verb} {noun} {y}{}", phraser.relative(&rest, false)),
                Relation::Back(verb) => {
                    format!("{noun} {y}{} {} {x}", phraser.relative(&rest, true), verb.unwrap_or_default())
                }
            });
            self.promise(further, clauses);
        }
    }

    /// Names successors that an earlier sentence promised.
    pub fn witnesses(&mut self, id: EntryId, all: &[ThingId], depth: usize) -> usize {
        let (entry, phraser) = (&self.story.entries[id], self.teller.phraser);
        let Says::Link(role, x, y) = entry.says else { return self.teller.count };
        let (owner, names) = (self.name(x), Vec::from_iter(all.iter().map(|&y| self.name(y))));
        let (from, (mut parts, further)) = (self.sentences(&entry.needs), self.filler(id, y));
        if let Says::In(_, some) = self.story.entries[entry.needs[0]].says
            && (all.len() > 1 || !further.is_empty())
        {
            parts = phraser.logic.counted(some).map(|it| phraser.logic.conjuncts(it.2)).unwrap_or_default();
        }
        let text = match &names[..] {
            [name] => phraser.introduce(role, &owner, name, &parts, Some(from)),
            _ => format!(
                "Let {} be {} different {}, each {}, as in {}.",
                listed(&names, " and "),
                number(names.len() as u32),
                if role.is_data() { "values" } else { "things" },
                phraser.described(role, &owner, &parts),
                cite(&from, None)
            ),
        };
        self.say(depth, text, None)
    }

    /// The entries that are worth saying again.
    fn telling(&self, entries: &[EntryId]) -> Vec<EntryId> {
        let mut kept = Vec::new();
        for &entry in entries {
            if !self.sentences(&[entry]).is_empty() && !kept.contains(&entry) {
                kept.push(entry);
            }
        }
        kept
    }

    /// "(2)" or "(2, 5)", after a space.
    fn tag(&self, entry: EntryId) -> String {
        let numbers = Vec::from_iter(self.sentences(&[entry]).iter().map(|number| Kind::Sentence.mark(number)));
        if numbers.is_empty() { String::new() } else { format!(" ({})", numbers.join(", ")) }
    }

    /// "x is a cat (2) and has a toy (5)", if that is short.
    fn restated(&mut self, entries: &[EntryId]) -> Option<String> {
        let (story, phraser) = (self.story, self.teller.phraser);
        let size =
            |&it: &EntryId| if let Says::In(_, it) = story.entries[it].says { phraser.logic.size(it) } else { 2 };
        if entries.len() > MAX_RESTATED.0 || entries.iter().map(size).sum::<usize>() > MAX_RESTATED.1 {
            return None;
        }
        let is_simple = |it: Literal| !phraser.leads(it);
        let subject = |it: EntryId| {
            if let Says::In(x, it) = story.entries[it].says { Some(x).filter(|_| is_simple(it)) } else { None }
        };
        let shared = entries.iter().all(|&it| subject(it).is_some() && subject(it) == subject(entries[0]));
        let said = entries.iter().enumerate().map(|(at, &entry)| match story.entries[entry].says {
            Says::In(_, literal) if shared && at > 0 => phraser.predicate(literal, false) + &self.tag(entry),
            says => self.plain(says) + &self.tag(entry),
        });
        Some(listed(&Vec::from_iter(said), " and "))
    }

    /// Says a conclusion with its reasons.
    pub fn state(&mut self, depth: usize, needs: &[EntryId], axiom: Option<AxiomId>, says: &str) -> usize {
        let (from, by) = (self.sentences(needs), axiom.map(|axiom| self.teller.axiom(axiom)));
        let follows_on = from.iter().all(|&number| number == self.teller.count);
        let text = match by {
            None if from.is_empty() => format!("Now {says}."),
            None if follows_on => format!("So {says}."),
            Some(by) if follows_on => format!("By {by}, {says}."),
            Some(by) if self.precedent == (self.teller.count, needs.to_vec()) => format!("Likewise by {by}, {says}."),
            Some(by) => match self.restated(&self.telling(needs)) {
                Some(facts) => format!("Since {facts}, by {by} {says}."),
                None => format!("By {}, {says}.", cite(&from, Some(&by))),
            },
            None => format!("By {}, {says}.", cite(&from, None)),
        };
        let number = self.say(depth, text, axiom);
        if axiom.is_some() {
            self.precedent = (number, needs.to_vec());
        }
        number
    }

    pub fn inference(&mut self, id: EntryId, depth: usize) -> usize {
        let entry = &self.story.entries[id];
        let axiom = match entry.why {
            Why::Axiom(axiom) => Some(axiom),
            _ => entry.needs.first().and_then(|&need| self.general(need)),
        };
        let (needs, from) = (self.telling(&entry.needs), self.sentences(&entry.needs));
        if let (Says::Absurd, Some(axiom)) = (entry.says, axiom) {
            let by = self.teller.axiom(axiom);
            let text = match self.restated(&needs) {
                _ if from.is_empty() => format!("But by {by} there is a contradiction."),
                _ if from == [self.teller.count] => format!("But by {by} that is impossible."),
                Some(facts) => format!("But {facts}, which by {by} is impossible."),
                None => format!("But by {by}, {} cannot be.", cite(&from, None)),
            };
            return self.say(depth, text, Some(axiom));
        }
        if matches!(entry.why, Why::Unlike)
            && let Some(facts) = self.restated(&entry.needs)
        {
            let text = format!("Since {facts}, {}.", self.plain(entry.says));
            return self.say(depth, text, None);
        }
        let says = self.anew(id);
        self.state(depth, &entry.needs, axiom, &says)
    }

    /// "hasBase is functional, so y and z are the same thing."
    pub fn bound(&mut self, id: EntryId, depth: usize) -> usize {
        let entry = &self.story.entries[id];
        let (says, axiom) = (self.plain(entry.says), self.general(entry.needs[0]));
        let (bound, mut from) = (self.story.entries[entry.needs[0]].says, self.sentences(&entry.needs[1..]));
        let start = match axiom {
            Some(axiom) => {
                let gist = self.teller.phraser.gist(&self.teller.c.axioms[axiom.index()]);
                format!("By {}, {}, so", self.teller.bare_axiom(axiom), gist.unwrap_or_else(|| self.plain(bound)))
            }
            None => {
                from.retain(|number| !self.sentences(&entry.needs[..1]).contains(number));
                format!("Since {}{},", self.plain(bound), self.tag(entry.needs[0]))
            }
        };
        let is_plain = from.iter().all(|&number| number == self.teller.count);
        let from = if is_plain { String::new() } else { format!(", by {}", cite(&from, None)) };
        self.say(depth, format!("{start} {says}{from}."), axiom)
    }

    pub fn clash(&mut self, needs: &[EntryId], depth: usize) -> usize {
        let text = self.too_many(needs).or_else(|| self.no_value(needs)).unwrap_or_else(|| {
            let is_earlier = |&it: &EntryId| it != super::TRIVIAL && self.sentences(&[it]) != [self.teller.count];
            let earlier = Vec::from_iter(needs.iter().copied().filter(is_earlier));
            let from = cite(&self.sentences(&earlier), None);
            match self.restated(&earlier) {
                _ if earlier.is_empty() => "That is a contradiction.".to_owned(),
                Some(facts) => format!("But {facts}: a contradiction."),
                None if from.is_empty() => "That cannot be.".to_owned(),
                None if earlier.len() < needs.len() => format!("That contradicts {from}."),
                None => format!("But there is a contradiction in {from}."),
            }
        });
        self.say(depth, text, None)
    }

    /// "So x has at least three toppings (4), but at most two (2)."
    fn too_many(&mut self, needs: &[EntryId]) -> Option<String> {
        let (entries, logic) = (&self.story.entries, &self.teller.phraser.logic);
        let stated = |id: EntryId| {
            let id = if let (Why::Whole, &[need]) = (&entries[id].why, &entries[id].needs[..]) { need } else { id };
            let Says::In(_, literal) = entries[id].says else { return None };
            Some((literal.positive(), id, logic.counted(literal)?, literal))
        };
        let mut both = [stated(needs[0])?, stated(needs[1])?];
        both.sort_by_key(|it| it.0);
        let [(false, few, (limit, _, counted), bound), (true, many, (_, _, found), _)] = both else { return None };
        let is_plain = matches!(logic.node(bound), Node::AtLeast(..)) && !self.teller.phraser.involved(bound);
        let rest = match counted {
            _ if counted == found && is_plain => format!("at most {}", number(limit - 1)),
            _ if is_plain => self.plain(entries[few].says),
            _ => return None,
        };
        Some(format!(
            "So {}{}, but {rest}{}: a contradiction.",
            self.plain(entries[many].says),
            self.tag(many),
            self.tag(few)
        ))
    }

    /// "But no value is both an integer and a string."
    fn no_value(&mut self, needs: &[EntryId]) -> Option<String> {
        let entries = &self.story.entries;
        let (Why::Values, Says::In(x, _)) = (&entries[needs[1]].why, entries[needs[1]].says) else { return None };
        let others = &entries[needs[1]].needs;
        if self.story.things[x].identity != Identity::Variable && self.sentences(others).is_empty() {
            let from = self.sentences(&needs[..1]);
            let from = if from == [self.teller.count] {
                String::new()
            } else {
                format!(", which contradicts {}", cite(&from, None))
            };
            return Some(format!("But {}{from}.", self.plain(entries[needs[1]].says)));
        }
        let literal = |&it: &EntryId| if let Says::In(_, literal) = entries[it].says { Some(literal) } else { None };
        let ranges = Vec::from_iter(needs[..1].iter().chain(others).filter_map(literal));
        let from = cite(&self.sentences(needs), None);
        Some(format!(
            "But there is no value{}, which contradicts {from}.",
            self.teller.phraser.relative(&ranges, false)
        ))
    }
}
