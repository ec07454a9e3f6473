//! Keys that tell whether axioms over different vocabularies are the same.
//!
//! Two axioms get one key if they differ at most in the order, grouping and repeats of the operands of `⊓` and `⊔`, and
//! in the order of the sides of `≡`, of disjoint roles, of different individuals, of facets and of a key's roles. OWL treats these as sets, so tools reorder them when they save a file. Names are
//! compared by id, never by label.

use std::collections::HashMap;
use std::mem::discriminant;

use crate::allowance::Allowance;
use crate::flaw::Flaw;
use crate::role::RoleId;
use crate::terms::{Argument, Atom, Axiom, Concept, ConceptId, Name, Range, Vocabulary};

/// Numbers each distinct term: a symbol with the numbers of its arguments.
#[derive(Default)]
pub(crate) struct Keys<'a> {
    names: HashMap<&'a str, usize>,
    ranges: HashMap<Range, usize>,
    terms: HashMap<(char, Vec<usize>), usize>,
}

impl<'a> Keys<'a> {
    /// The key of each axiom.
    pub(crate) fn of(&mut self, v: &'a Vocabulary, axioms: &[&Axiom]) -> Result<Vec<usize>, Flaw> {
        let (classes, roles, individuals) = (self.names(&v.classes), self.names(&v.roles), self.names(&v.individuals));
        let role = |r: RoleId| r.name().map_or(r, |row| r.with_name(roles[row])).slot();
        let ranges = Vec::from_iter(v.ranges.iter().map(|range| self.range(range)));
        let mut keys = vec![0; v.concepts.len()];
        for (index, operands) in operands(v, axioms)?.into_iter().rev() {
            let mut parts: Vec<usize> = operands.iter().map(|part| keys[part.index()]).collect();
            parts.sort_unstable();
            parts.dedup();
            keys[index] = match v.concepts[index] {
                Concept::Top => self.term('⊤', parts),
                Concept::Bottom => self.term('⊥', parts),
                Concept::Marker => self.term('★', parts),
                Concept::Class(class) => self.term('A', vec![classes[class.index()]]),
                Concept::Not(_) => self.term('¬', parts),
                Concept::And(..) => self.term('⊓', parts),
                Concept::Or(..) => self.term('⊔', parts),
                Concept::Some(r, _) => self.term('∃', vec![role(r), parts[0]]),
                Concept::All(r, _) => self.term('∀', vec![role(r), parts[0]]),
                Concept::AtLeast(n, r, _) => self.term('≥', vec![n as usize, role(r), parts[0]]),
                Concept::One(a) => self.term('a', vec![individuals[a.index()]]),
                Concept::Itself => self.term('S', parts),
                Concept::Via(r) => self.term('v', vec![role(r)]),
                Concept::Data(range) => self.term('R', vec![ranges[range.index()]]),
            };
        }
        let argument = |argument| match argument {
            Argument::Variable(number) => [0, number as usize],
            Argument::Individual(a) => [1, individuals[a.index()]],
            Argument::Value(range) => [2, ranges[range.index()]],
        };
        // An atom is its kind and its predicate, which tell how many arguments follow.
        let atom = |atom: Atom| {
            let head = match atom {
                Atom::Member(_, c) => [0, keys[c.index()]],
                Atom::Related(r, ..) => [1, role(r)],
                Atom::Same(..) => [2, 0],
                Atom::Different(..) => [3, 0],
                Atom::Compare(how, ..) => [4, how as usize],
            };
            head.into_iter().chain(atom.arguments().flat_map(argument))
        };
        let key = |axiom: &&Axiom| {
            let mut parts: Vec<usize> = axiom.concepts().map(|c| keys[c.index()]).collect();
            parts.extend(axiom.roles().into_iter().map(role));
            parts.extend(axiom.individuals().map(|a| individuals[a.index()]));
            // The symbol, and the position from which the order of the parts does not matter.
            let (symbol, unordered) = match axiom {
                Axiom::Sub(..) => ('⊑', None),
                Axiom::Equiv(..) => ('≡', Some(0)),
                Axiom::Member(..) => (':', None),
                Axiom::Related(..) => ('(', None),
                Axiom::SubRole(..) => ('∘', None),
                Axiom::EquivRoles(..) => ('=', Some(0)),
                Axiom::DisjointRoles(..) => ('|', Some(0)),
                Axiom::Different(_) => ('≠', Some(0)),
                Axiom::Key(..) => ('k', Some(1)),
                Axiom::Rule(rule) => {
                    parts = rule.atoms().flat_map(atom).chain([rule.body.len()]).collect();
                    ('→', None)
                }
            };
            unordered.into_iter().for_each(|first| parts[first..].sort_unstable());
            self.term(symbol, parts)
        };
        Ok(axioms.iter().map(key).collect())
    }

    fn names(&mut self, names: &'a [Name]) -> Vec<usize> {
        let number = |name: &'a Name| {
            let next = self.names.len();
            *self.names.entry(&name.id).or_insert(next)
        };
        names.iter().map(number).collect()
    }

    fn range(&mut self, range: &Range) -> usize {
        let (mut range, next) = (range.clone(), self.ranges.len());
        if let Range::Datatype(_, facets) = &mut range {
            facets.sort();
        }
        *self.ranges.entry(range).or_insert(next)
    }

    fn term(&mut self, symbol: char, arguments: Vec<usize>) -> usize {
        let next = self.terms.len();
        *self.terms.entry((symbol, arguments)).or_insert(next)
    }
}

/// The concepts that the axioms need, last first, each with its operands. Nested `⊓` or `⊔` count as one operator.
fn operands(v: &Vocabulary, axioms: &[&Axiom]) -> Result<Vec<(usize, Vec<ConceptId>)>, Flaw> {
    let mut allowance = Allowance::new();
    let mut needed = vec![false; v.concepts.len()];
    axioms.iter().flat_map(|axiom| axiom.concepts()).for_each(|c| needed[c.index()] = true);
    let (mut all, mut seen_under) = (Vec::new(), vec![None; v.concepts.len()]);
    for (index, concept) in v.concepts.iter().enumerate().rev() {
        if !needed[index] {
            continue;
        }
        let (mut operands, mut pending) = (Vec::new(), Vec::from_iter(concept.parts()));
        while let Some(part) = pending.pop() {
            allowance.spend(32)?;
            if seen_under[part.index()].replace(index) == Some(index) {
                continue;
            }
            if matches!(concept, Concept::And(..) | Concept::Or(..)) && discriminant(concept) == discriminant(&v[part])
            {
                pending.extend(v[part].parts());
            } else {
                needed[part.index()] = true;
                operands.push(part);
            }
        }
        all.push((index, operands));
    }
    Ok(all)
}
