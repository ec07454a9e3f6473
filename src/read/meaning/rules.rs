//! DL-safe rules, in the form that the kernel takes.
//!
//! A rule gets one head atom. A variable for a value that is only tested against constants is rolled up into `∃p.R`, so
//! that the rule also fires where the value is not known. The body is put in the order of a good join, and variables are
//! numbered as they come. A rule in this form is left as it is.

use alcert_checker::data::{Argument, Atom, Axiom, Comparison, ConceptId, RoleId, SafeRule};
use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::Property;
use super::{Gap, properties, values};
use crate::syntax::terms::Terms;

/// The most atoms in a body or a head. Ordering them takes quadratic time.
const MAX_ATOMS: usize = 200;

/// Where an atom stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Place {
    Body,
    Head,
}

/// A rule as it was written.
#[derive(Debug, Default)]
pub(in crate::read) struct Draft {
    body: Vec<Atom>,
    /// `None` is an atom that never holds.
    head: Vec<Option<Atom>>,
    /// Whether the body has such an atom.
    vacuous: bool,
}

fn is_variable(argument: Argument) -> bool {
    matches!(argument, Argument::Variable(_))
}

impl Draft {
    pub fn add(&mut self, place: Place, atom: Atom) {
        match place {
            Place::Body => self.body.push(atom),
            Place::Head => self.head.push(Some(atom)),
        }
    }

    /// Adds `r(x, y)`.
    pub fn relate(&mut self, terms: &mut Terms, place: Place, r: Property, ends: [Argument; 2]) -> Result<(), Gap> {
        match (r.role, place) {
            (Some(RoleId::UNIVERSAL), _) if r.data => return Err(properties::TOP_DATA),
            (Some(RoleId::UNIVERSAL), _) => {
                ends.into_iter().for_each(|x| self.add(place, Atom::Member(x, terms.top())))
            }
            (Some(role), _) => self.add(place, Atom::Related(role, ends[0], ends[1])),
            (None, Place::Body) => self.vacuous = true,
            (None, Place::Head) => self.head.push(None),
        }
        Ok(())
    }

    /// Takes each `=` and `≠` that does not compare values to compare individuals.
    pub fn sort_equations(&mut self) {
        let sorted = |atom: Atom| match atom {
            Atom::Compare(Comparison::Equal, x, y) if !self.is_value(x) => Atom::Same(x, y),
            Atom::Compare(Comparison::Unequal, x, y) if !self.is_value(x) => Atom::Different(x, y),
            other => other,
        };
        (self.body, self.head) =
            (self.body.iter().copied().map(sorted).collect(), self.head.iter().map(|atom| atom.map(sorted)).collect());
    }

    /// Whether an argument stands for a value: it is a literal, or a data role of the body leads to it.
    fn is_value(&self, argument: Argument) -> bool {
        let leads = |atom: &Atom| matches!(*atom, Atom::Related(p, _, v) if p.is_data() && v == argument);
        matches!(argument, Argument::Value(_)) || is_variable(argument) && self.body.iter().any(leads)
    }

    /// Appends the rules that together say the same. An empty head says that the body never holds.
    pub fn finish(self, terms: &mut Terms, axioms: &mut Vec<Axiom>) -> Result<(), Gap> {
        if self.vacuous {
            return Ok(());
        } else if self.body.len().max(self.head.len()) > MAX_ATOMS {
            return Err("rule of more than 200 atoms");
        } else if self.head.iter().any(|atom| matches!(atom, Some(Atom::Compare(..)))) {
            return Err("built-in in the head of a rule");
        }
        self.body.iter().chain(self.head.iter().flatten()).try_for_each(|&atom| self.check_sorts(terms, atom))?;
        for &head in if self.head.is_empty() { &[None][..] } else { &self.head } {
            let mut rule = SafeRule { body: self.body.clone(), head };
            if let Some(Atom::Member(v, range)) = head.filter(|&atom| atom.arguments().all(|v| self.is_value(v))) {
                rule.body.push(Atom::Member(v, terms.not(range)));
                rule.head = None;
            }
            roll_up(terms, &mut rule);
            let mut seen = FxHashSet::default();
            rule.body.retain(|&atom| seen.insert(atom));
            axioms.push(Axiom::Rule(Box::new(renumbered(&ordered(rule.body), rule.head))));
        }
        Ok(())
    }

    fn check_sorts(&self, terms: &Terms, atom: Atom) -> Result<(), Gap> {
        let wants_values = match atom {
            Atom::Member(_, c) => [values::is_range(terms, c); 2],
            Atom::Related(role, ..) => [false, role.is_data()],
            Atom::Same(..) | Atom::Different(..) => [false; 2],
            Atom::Compare(..) => [true; 2],
        };
        match atom.arguments().zip(wants_values).find(|&(argument, wanted)| self.is_value(argument) != wanted) {
            Some((Argument::Variable(_), true)) => Err("rule with a value that no data property of its body gives"),
            Some(_) => Err("rule that mixes up individuals and values"),
            None => Ok(()),
        }
    }
}

/// Replaces `p(x, v)` and the tests of `v` by `(∃p.R)(x)`, wherever `v` has no other use.
fn roll_up(terms: &mut Terms, rule: &mut SafeRule) {
    for edge in rule.body.clone() {
        let Atom::Related(p, x, v @ Argument::Variable(_)) = edge else { continue };
        let uses = |atom: Atom| atom != edge && atom.arguments().any(|argument| argument == v);
        if !p.is_data() || rule.head.is_some_and(|head| head == edge || uses(head)) {
            continue;
        }
        let tests = rule.body.iter().filter(|&&atom| uses(atom)).map(|&atom| test(terms, atom, v));
        let Some(tests) = tests.collect::<Option<Vec<ConceptId>>>() else { continue };
        let range = tests.into_iter().reduce(|c, d| terms.and(c, d)).unwrap_or_else(|| terms.any_value());
        rule.body.retain(|&atom| !uses(atom));
        let rolled = Atom::Member(x, terms.some(p, range));
        rule.body.iter_mut().filter(|atom| **atom == edge).for_each(|atom| *atom = rolled);
    }
}

/// The values of `v` that make an atom true, if it is about nothing else.
fn test(terms: &mut Terms, atom: Atom, v: Argument) -> Option<ConceptId> {
    match atom {
        Atom::Member(_, range) => Some(range),
        Atom::Compare(how, x, Argument::Value(bound)) if x == v => values::compared(terms, how, bound, true),
        Atom::Compare(how, Argument::Value(bound), y) if y == v => values::compared(terms, how, bound, false),
        Atom::Compare(..) | Atom::Related(..) | Atom::Same(..) | Atom::Different(..) => None,
    }
}

/// Each test as soon as its variables are bound, and between the tests the role atoms, connected ones first.
fn ordered(mut atoms: Vec<Atom>) -> Vec<Atom> {
    let (mut order, mut bound) = (Vec::with_capacity(atoms.len()), FxHashSet::default());
    while !atoms.is_empty() {
        let known = |argument: Argument| !is_variable(argument) || bound.contains(&argument);
        let rank = |&row: &usize| match atoms[row] {
            atom if atom.arguments().all(known) => 0,
            Atom::Related(_, x, y) if known(x) || known(y) => 1,
            Atom::Related(..) => 2,
            Atom::Member(..) => 3,
            Atom::Same(..) | Atom::Different(..) | Atom::Compare(..) => 4,
        };
        let next = atoms.remove((0..atoms.len()).min_by_key(rank).expect("an atom is left"));
        bound.extend(next.arguments());
        order.push(next);
    }
    order
}

fn renumbered(body: &[Atom], head: Option<Atom>) -> SafeRule {
    let mut numbers = FxHashMap::default();
    let mut new = |argument: Argument| {
        let next = numbers.len() as u32;
        if is_variable(argument) { Argument::Variable(*numbers.entry(argument).or_insert(next)) } else { argument }
    };
    let mut atom = |atom: Atom| match atom {
        Atom::Member(x, c) => Atom::Member(new(x), c),
        Atom::Related(role, x, y) => Atom::Related(role, new(x), new(y)),
        Atom::Same(x, y) => Atom::Same(new(x), new(y)),
        Atom::Different(x, y) => Atom::Different(new(x), new(y)),
        Atom::Compare(how, x, y) => Atom::Compare(how, new(x), new(y)),
    };
    SafeRule { body: body.iter().copied().map(&mut atom).collect(), head: head.map(atom) }
}

/// The comparison built-in of this local name, and whether its arguments are to be exchanged.
pub(in crate::read) fn built_in(local: &str) -> Option<(Comparison, bool)> {
    use Comparison::{Equal, Less, LessOrEqual, Unequal};
    match local {
        "equal" => Some((Equal, false)),
        "notEqual" => Some((Unequal, false)),
        "lessThan" => Some((Less, false)),
        "lessThanOrEqual" => Some((LessOrEqual, false)),
        "greaterThan" => Some((Less, true)),
        "greaterThanOrEqual" => Some((LessOrEqual, true)),
        _ => None,
    }
}

/// The namespace of SWRL's built-ins.
pub(in crate::read) const BUILT_INS: &str = "http://www.w3.org/2003/11/swrlb#";
