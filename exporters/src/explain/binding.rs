//! Searches a model for the individuals and values at which a key or rule fails.

use alcert_checker::Fault;
use alcert_checker::data::{Argument, Atom, Axiom, Comparison, ElementId, Range, SafeRule, Value};

use super::logic::Literal;
use super::phrase::Subject;
use super::prose::listed;
use super::stage::Stage;
use super::values;

/// The most bindings that are tried, and the most variables.
const MAX_TRIES: usize = 50_000;
const MAX_VARIABLES: usize = 24;

struct Search<'r> {
    rule: &'r SafeRule,
    /// The elements of the named individuals.
    named: Vec<ElementId>,
    bound: Vec<ElementId>,
    variables: usize,
    tries: usize,
}

/// One more than the last variable of an atom.
fn reach(atom: Atom) -> usize {
    atom.arguments()
        .map(|x| if let Argument::Variable(number) = x { number as usize + 1 } else { 0 })
        .max()
        .unwrap_or(0)
}

impl Stage<'_, '_, '_> {
    /// The sentence that says the body of an instance, and denies its head, if the search finds one.
    pub fn binding(&mut self, claim: &Axiom) -> Result<Option<String>, Fault> {
        let Some(rule) = claim.as_rule() else { return Ok(None) };
        let names = self.shared.c.vocabulary.individuals.iter().zip(&self.model.individuals);
        let mut named = Vec::from_iter(names.filter(|it| !it.0.is_blank()).map(|it| *it.1));
        named.sort_unstable();
        named.dedup();
        let variables = rule.atoms().map(reach).max().unwrap_or(0);
        let mut search = Search { rule: &rule, named, bound: Vec::new(), variables, tries: 0 };
        if variables > MAX_VARIABLES || !self.extend(&mut search)? {
            return Ok(None);
        }
        let logic = &self.phraser().logic;
        let body = rule.body.iter().filter(|atom| !matches!(atom, Atom::Member(_, c) if logic.of(*c) == Literal::TOP));
        let body = Vec::from_iter(body.take(MAX_VARIABLES).map(|&atom| self.say(atom, &search.bound, true)));
        let head = rule.head.map(|atom| self.say(atom, &search.bound, false));
        Ok(Some(match (listed(&body, ", and "), head) {
            (body, None) if body.is_empty() => "So the axioms are consistent.".to_owned(),
            (body, None) => format!("So it is possible that {body}."),
            (body, Some(head)) if body.is_empty() => format!("So {head}."),
            (body, Some(head)) => format!("So {body}, but {head}."),
        }))
    }

    /// Binds the remaining variables so that the body holds and the head does not.
    fn extend(&mut self, search: &mut Search) -> Result<bool, Fault> {
        let (rule, next) = (search.rule, search.bound.len());
        search.tries += 1;
        for (&atom, wanted) in
            rule.body.iter().map(|atom| (atom, true)).chain(rule.head.iter().map(|atom| (atom, false)))
        {
            if reach(atom) == next && !self.is(atom, &search.bound, wanted)? {
                return Ok(false);
            }
        }
        if next == search.variables {
            return Ok(true);
        }
        let leads = |atom: &Atom| match *atom {
            Atom::Related(role, x, Argument::Variable(y)) if y as usize == next => Some((role, x)),
            _ => None,
        };
        let candidates = match rule.body.iter().filter_map(leads).find(|edge| edge.0.is_data()) {
            Some((role, x)) => match self.element(x, &search.bound) {
                Some(x) => self.successors(x, role)?.0,
                None => self.values().collect(),
            },
            None => search.named.clone(),
        };
        for candidate in candidates {
            search.bound.push(candidate);
            if search.tries < MAX_TRIES && self.extend(search)? {
                return Ok(true);
            }
            search.bound.pop();
        }
        Ok(false)
    }

    fn values(&self) -> impl Iterator<Item = ElementId> {
        (0..).map(ElementId).zip(&self.model.elements).filter(|it| it.1.value.is_some()).map(|it| it.0)
    }

    fn value(&self, argument: Argument, bound: &[ElementId]) -> Option<Value> {
        let range = match argument {
            Argument::Value(range) => range,
            _ => self.model.elements[self.element(argument, bound)?.index()].value?,
        };
        let Range::Value(literal) = &self.shared.c.vocabulary.ranges[range.index()] else { return None };
        Value::parse(literal).ok()
    }

    /// The element of an argument. A constant value may have none, and so has a variable that is not yet bound.
    fn element(&self, argument: Argument, bound: &[ElementId]) -> Option<ElementId> {
        match argument {
            Argument::Variable(number) => bound.get(number as usize).copied(),
            Argument::Individual(a) => Some(self.model.individuals[a.index()]),
            Argument::Value(_) => {
                let value = self.value(argument, bound);
                self.values().find(|&element| self.value(Argument::Variable(0), &[element]) == value)
            }
        }
    }

    /// Whether an atom is sure to have this truth value.
    fn is(&mut self, atom: Atom, bound: &[ElementId], wanted: bool) -> Result<bool, Fault> {
        let elements: Option<Vec<ElementId>> = atom.arguments().map(|x| self.element(x, bound)).collect();
        Ok(match (atom, elements.as_deref()) {
            (Atom::Compare(how, x, y), _) => {
                let both = self.value(x, bound).zip(self.value(y, bound));
                both.and_then(|(x, y)| Value::compare(how, &x, &y)) == Some(wanted)
            }
            (Atom::Member(_, c), Some(&[x])) if wanted => self.truth.sure(c, x)?,
            (Atom::Member(_, c), Some(&[x])) => !self.truth.may(c, x)?,
            (Atom::Related(role, ..), Some(&[x, y])) if wanted => self.truth.sure_edge(role, x, y)?,
            (Atom::Related(role, ..), Some(&[x, y])) => !self.truth.may_edge(role, x, y)?,
            (Atom::Related(..), _) => !wanted,
            (Atom::Same(..), Some(&[x, y])) => (x == y) == wanted,
            (Atom::Different(..), Some(&[x, y])) => (x != y) == wanted,
            (Atom::Member(..) | Atom::Same(..) | Atom::Different(..), _) => false,
        })
    }

    /// An atom in words, or with `holds` unset its negation.
    fn say(&mut self, atom: Atom, bound: &[ElementId], holds: bool) -> String {
        let (phraser, terms) = (self.phraser(), &self.shared.c.vocabulary);
        let name = |argument| match argument {
            Argument::Variable(number) => self.name(bound[number as usize]),
            Argument::Individual(a) => self.introduce(a).1,
            Argument::Value(range) => values::range(terms, range),
        };
        let names = Vec::from_iter(atom.arguments().map(name));
        let (x, y) = (&names[0], &names[names.len() - 1]);
        match atom {
            Atom::Member(_, c) => {
                let literal = phraser.logic.of(c);
                phraser.statement(&Subject::named(x.clone()), &[if holds { literal } else { !literal }])
            }
            Atom::Related(role, ..) if holds => phraser.words.role(role).fact(x, y),
            Atom::Related(role, ..) => format!("{x} {}", phraser.words.role(role).link(y, false)),
            Atom::Same(..) | Atom::Different(..) if holds == matches!(atom, Atom::Same(..)) => format!("{x} is {y}"),
            Atom::Same(..) | Atom::Different(..) => format!("{x} and {y} are different"),
            Atom::Compare(Comparison::Equal, ..) => format!("{x} equals {y}"),
            Atom::Compare(Comparison::Unequal, ..) => format!("{x} does not equal {y}"),
            Atom::Compare(Comparison::Less, ..) => format!("{x} is less than {y}"),
            Atom::Compare(Comparison::LessOrEqual, ..) => format!("{x} is at most {y}"),
        }
    }
}
