//! Keys and DL-safe rules in a model: a search for a binding under which the body is true and the head is not.
//!
//! The variables range over the elements of the named individuals, which are singles, and over the values.

use super::set::Set;
use super::{Evaluation, Mode};
use crate::flaw::Flaw;
use crate::terms::{Argument, Atom, ElementId, SafeRule};
use crate::values::Value;

type Binding = Vec<Option<ElementId>>;

impl<'a> Evaluation<'a> {
    /// An element of a binding under which the rule may be false, or is sure to be.
    pub(super) fn join(&mut self, rule: &SafeRule, mode: Mode) -> Result<Option<ElementId>, Flaw> {
        let variables = self.terms.variables(rule)?.len();
        self.allowance.spend(rule.body.len().saturating_mul(rule.body.len()))?;
        let atoms = Vec::from_iter(ordered(&rule.body, variables).into_iter().chain(rule.head));
        let mut pending: Vec<(usize, Binding)> = vec![(0, vec![None; variables])];
        while let Some((position, binding)) = pending.pop() {
            let Some(&atom) = atoms.get(position) else {
                return Ok(Some(binding.first().copied().flatten().unwrap_or_default()));
            };
            let in_body = position < rule.body.len();
            let free = |x| {
                if let Argument::Variable(x) = x { Some(x as usize).filter(|&x| binding[x].is_none()) } else { None }
            };
            if let Some(variable) = atom.arguments().find_map(free) {
                let candidates =
                    if in_body { self.candidates(atom, &binding, mode)? } else { self.members(&self.named.clone())? };
                self.allowance.spend(candidates.len().saturating_mul(16 + 2 * variables))?;
                for x in candidates.into_iter().rev() {
                    let mut binding = binding.clone();
                    binding[variable] = Some(x);
                    pending.push((position, binding));
                }
            } else if self.is_true(atom, &binding, if in_body { mode } else { !mode })? == in_body {
                pending.push((position + 1, binding));
            }
        }
        Ok(None)
    }

    /// All that the atom's first free variable could stand for if the atom is to be true, and perhaps more.
    fn candidates(&mut self, atom: Atom, binding: &Binding, mode: Mode) -> Result<Vec<ElementId>, Flaw> {
        let set = match atom {
            Atom::Member(_, c) => self.extension(c, mode)?,
            Atom::Related(r, x, y) => match (self.at(x, binding), self.at(y, binding)) {
                (Some(x), _) if r.is_data() => {
                    let edges = &self.model.elements[x.index()].edges;
                    self.allowance.search(edges.len(), edges.len())?;
                    let mut values = Vec::from_iter(edges.iter().filter(|edge| edge.0.is_data()).map(|edge| edge.1));
                    values.sort_unstable();
                    values.dedup();
                    return Ok(values);
                }
                (Some(x), _) => self.at_least(1, r.inverse(), &Set::of(&[x]), mode)?,
                (None, Some(y)) => self.at_least(1, r, &Set::of(&[y]), mode)?,
                (None, None) => self.at_least(1, r, &Set::all_or_none(true), mode)?,
            },
            Atom::Same(..) | Atom::Different(..) | Atom::Compare(..) => Set::all_or_none(true),
        };
        Ok(self.named.and(&set, &mut self.allowance)?.list.to_vec())
    }

    /// Whether an atom without free variables is true.
    fn is_true(&mut self, atom: Atom, binding: &Binding, mode: Mode) -> Result<bool, Flaw> {
        self.allowance.spend(8)?;
        Ok(match atom {
            Atom::Member(x, range) if self.terms.is_value(range) => {
                let value = self.value(x, binding);
                let set = self.ranges.of(self.terms, range, &mut self.allowance)?;
                mode.admits(value.and_then(|value| set.contains(value)))
            }
            Atom::Member(x, c) => {
                let set = self.extension(c, mode)?;
                self.at(x, binding).is_some_and(|x| set.contains(x))
            }
            Atom::Related(r, x, y) => match self.at(x, binding).zip(self.at(y, binding)) {
                Some((x, y)) => self.related(r, x, y, mode)?,
                None => false,
            },
            Atom::Same(x, y) => self.at(x, binding) == self.at(y, binding),
            Atom::Different(x, y) => self.at(x, binding) != self.at(y, binding),
            Atom::Compare(how, x, y) => mode.admits(
                self.value(x, binding).zip(self.value(y, binding)).and_then(|(x, y)| Value::compare(how, x, y)),
            ),
        })
    }

    /// The element of an argument, unless it is a free variable or a value that the model lacks.
    fn at(&self, argument: Argument, binding: &Binding) -> Option<ElementId> {
        match argument {
            Argument::Variable(x) => binding[x as usize],
            Argument::Individual(a) => Some(self.element(a)),
            Argument::Value(range) => self.values.get(self.terms.value(range)?).copied(),
        }
    }

    fn value(&self, argument: Argument, binding: &Binding) -> Option<&'a Value> {
        match argument {
            Argument::Value(range) => self.terms.value(range),
            _ => self.terms.value(self.model.elements[self.at(argument, binding)?.index()].value?),
        }
    }
}

/// The body in an order that keeps the search narrow: tests first, then roles with one end known, then as it stands.
/// So a variable for a value is still bound by a data role.
fn ordered(body: &[Atom], variables: usize) -> Vec<Atom> {
    let (mut rest, mut bound, mut order) = (body.to_vec(), vec![false; variables], Vec::new());
    while !rest.is_empty() {
        let is_known = |x| !matches!(x, Argument::Variable(x) if !bound[x as usize]);
        let is_test = |atom: &Atom| atom.arguments().all(is_known);
        let is_step = |atom: &Atom| matches!(atom, Atom::Related(..)) && atom.arguments().any(is_known);
        let atom = rest.remove(rest.iter().position(is_test).or_else(|| rest.iter().position(is_step)).unwrap_or(0));
        for x in atom.arguments() {
            if let Argument::Variable(x) = x {
                bound[x as usize] = true;
            }
        }
        order.push(atom);
    }
    order
}
