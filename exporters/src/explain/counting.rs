//! Tells the leaves that count successors, and those that rest on what a data range holds.

use alcert_checker::data::{IndividualId, StepId};

use super::clauses::Clause;
use super::derive::EntryId;
use super::logic::{Fact, Literal, Node};
use super::narrate::{Narration, sentences};
use super::phrase::Subject;
use super::prose::{capital, cite, listed};
use super::relation::number;

impl Narration<'_, '_> {
    /// The sentences behind those needs of an entry that pass a test, as a citation.
    fn behind(&self, entry: EntryId, test: impl Fn(Fact) -> bool, by: Option<&str>) -> String {
        let needs =
            Vec::from_iter(self.plan[entry].needs.iter().copied().filter(|&need| test(self.plan[need].says[0])));
        cite(&sentences(&self.reasons(&needs)), by)
    }

    /// Successors of two kinds are different and add up, or else they overlap.
    pub fn sum(&mut self, entry: EntryId, step: StepId, [sum, overlap]: [Fact; 2], depth: usize) -> usize {
        let (plan, phraser) = (self.plan, self.teller.phraser);
        let functional = Vec::from_iter(plan.functional(entry).into_iter().map(|axiom| self.teller.axiom(axiom)));
        let functional = (!functional.is_empty()).then(|| listed(&functional, " and "));
        let counted = self.behind(entry, |fact| fact != !sum && fact != !overlap, None);
        let bound = self.behind(entry, |fact| fact == !sum, functional.as_deref());
        let apart = self.behind(entry, |fact| fact == !overlap, None);
        let by = |cited: &str| if cited.is_empty() { String::new() } else { format!("by {cited}, ") };
        let (Some((total, role, _)), false) = (phraser.logic.counted(sum.literal), counted.is_empty()) else {
            return self.by_counting(entry, functional, depth);
        };
        let (things, says) =
            (format!("the {} of {counted}", phraser.words.role(role).things()), self.says(entry, &self.subject));
        let text = match plan[entry].says[..] {
            [fact] if fact == overlap && total == 2 => {
                format!("{}{things} are one and the same, so {says}.", by(&bound))
            }
            [fact] if fact == overlap => format!("{}{things} are too many to be all different, so {says}.", by(&bound)),
            [fact] if fact == sum => format!("{}{things} are different, so {says}.", by(&apart)),
            [] if !bound.is_empty() => {
                format!(
                    "but {}{things} are different, which makes {}: too many for {bound}.",
                    by(&apart),
                    number(total)
                )
            }
            _ => return self.by_counting(entry, functional, depth),
        };
        self.teller.say(depth, capital(&text), Some(step))
    }

    fn by_counting(&mut self, entry: EntryId, axioms: Option<String>, depth: usize) -> usize {
        let mut reasons = self.reasons(&self.plan[entry].needs);
        reasons.by = Some(axioms.map_or("counting".to_owned(), |axioms| format!("counting with {axioms}")));
        self.infer(entry, &reasons, depth)
    }

    /// No value is in all of some ranges and in none of some others.
    pub fn values(&mut self, entry: EntryId, clause: &Clause, depth: usize) -> usize {
        let (phraser, says) = (self.teller.phraser, &self.plan[entry].says);
        let impossible = Vec::from_iter(clause.facts.iter().map(|fact| !fact.literal));
        let known = impossible.iter().find_map(|&literal| Some((literal, phraser.single(literal)?)));
        let truth = match known {
            Some((own, value)) if impossible.len() > 1 => {
                let others =
                    impossible.iter().filter(|&&literal| literal != own).map(|&literal| Fact::anonymous(!literal));
                phraser.any(&Vec::from_iter(others), &Subject::named(value))
            }
            _ => format!("there is no value{}", phraser.relative(&impossible, false)),
        };
        let from = self.behind(entry, |_| true, None);
        let text = match (says.is_empty(), from.is_empty()) {
            (true, true) => format!("But {truth}."),
            (true, false) => format!("But {truth}, which contradicts {from}."),
            (false, true) => format!("Since {truth}, {}.", self.says(entry, &self.subject)),
            (false, false) => format!("Since {truth}, by {from} {}.", self.says(entry, &self.subject)),
        };
        self.teller.say(depth, text, Some(clause.step))
    }

    /// A range has too few values.
    pub fn size(&mut self, entry: EntryId, clause: &Clause, depth: usize) -> usize {
        let phraser = self.teller.phraser;
        let Some((n, _, range)) = clause.facts.first().and_then(|fact| phraser.logic.counted(fact.literal)) else {
            return self.by_counting(entry, None, depth);
        };
        let truth = match n {
            1 => format!("there is no value{}", phraser.relative(&[range], false)),
            2 => format!("at most one value {}", phraser.predicate(range, false)),
            _ => format!(
                "there are at most {} values such that {}",
                number(n - 1),
                phraser.statement(&Subject::variable("each"), &[range])
            ),
        };
        let text = match self.behind(entry, |_| true, None) {
            _ if !self.plan[entry].says.is_empty() => format!("Since {truth}, {}.", self.says(entry, &self.subject)),
            from if from.is_empty() => format!("But {truth}."),
            from => format!("But {truth}, which contradicts {from}."),
        };
        self.teller.say(depth, text, Some(clause.step))
    }

    /// Fresh names are given to the successors of an individual, unless it has too many.
    pub fn names(&mut self, entry: EntryId, clause: &Clause, depth: usize) -> usize {
        let (phraser, logic) = (self.teller.phraser, &self.teller.phraser.logic);
        let universal = |case: &Literal| !case.positive() && matches!(logic.node(*case), Node::Some(..));
        let few = clause.facts.iter().flat_map(|fact| logic.disjuncts(fact.literal)).find(universal);
        let parts =
            few.and_then(|few| logic.counted(few)).map(|(_, _, filler)| logic.conjuncts(filler)).unwrap_or_default();
        let name = |part: Literal| {
            if let (Node::One(a), false) = (logic.node(part), part.positive()) { Some(a) } else { None }
        };
        let is_fresh = |a: &IndividualId| self.teller.c.vocabulary.individuals[a.index()].is_blank();
        let names = parts.into_iter().filter_map(name).filter(is_fresh).map(|a| phraser.words.individual(a));
        let names = listed(&Vec::from_iter(names.take(12)), " and ");
        let choice = if names.is_empty() { "Choose new names".to_owned() } else { format!("Choose {names}") };
        if self.plan[entry].says.is_empty() {
            let from = self.behind(entry, |_| true, None);
            return self.teller.say(depth, format!("{choice} so as to contradict {from}."), Some(clause.step));
        }
        self.teller.say(depth, format!("{choice} so that {}.", self.says(entry, &self.subject)), Some(clause.step))
    }
}
