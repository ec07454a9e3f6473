//! Instances of keys and DL-safe rules.
//!
//! A *binding* is the concept `c₀ ⊓ (c₁ ⊓ … ⊤)`, where cᵢ is `{a}` for a named individual or `∃U.{v}` for a value, and
//! says what variable i stands for. Under it each atom is a formula:
//!
//! | `C(a)` | `r(a, b)` | `p(a, v)` | `a = b` | `a ≠ b` |
//! | --- | --- | --- | --- | --- |
//! | `a:C` | `a:∃r.{b}` | `a:∃p.{v}` | `a:{b}` | `a:¬{b}` |
//!
//! An atom about values alone is no formula, but a side condition.

use std::collections::HashSet;

use super::{Rules, Verdict};
use crate::certificate::{Formula, Rule, Step};
use crate::flaw::{Flaw, require};
use crate::form::count;
use crate::role::RoleId;
use crate::terms::Concept::{Data, One, Top};
use crate::terms::{Argument, Atom, Axiom, AxiomId, Range, SafeRule};
use crate::values::Value;

impl Rules<'_> {
    /// `body ⊢ head`, under a binding that makes the side conditions true.
    pub(super) fn instance(&mut self, step: &Step, id: AxiomId) -> Verdict {
        count("premises", 0, step.from.len())?;
        let rule = self.cited(id).as_rule().ok_or_else(|| self.wrong_axiom(id, "a key or a rule"))?;
        let binding =
            self.is_instance(step, &rule)?.ok_or_else(|| self.wrong_axiom(id, "a rule with this instance"))?;
        let terms = self.terms;
        let value = |x| if let Argument::Value(row) = bound(&binding, x) { terms.value(row) } else { None };
        for &atom in &rule.body {
            let holds = match atom {
                Atom::Member(x, range) if terms.is_value(range) => {
                    let set = self.ranges.of(terms, range, &mut self.allowance)?;
                    value(x).and_then(|x| set.contains(x))
                }
                Atom::Compare(how, x, y) => value(x).zip(value(y)).and_then(|(x, y)| Value::compare(how, x, y)),
                Atom::Member(..) | Atom::Related(..) | Atom::Same(..) | Atom::Different(..) => Some(true),
            };
            require(holds == Some(true), || self.wrong_axiom(id, "a rule whose side conditions are true"))?;
        }
        Ok(())
    }

    /// Whether the step is `Generic`, and is the claim's instance for distinct unknown values and distinct individuals
    /// that are in no axiom and not in the claim. Those could be anything, so the claim holds of all.
    pub(crate) fn is_generic(&mut self, step: &Step, claim: &Axiom) -> Result<bool, Flaw> {
        let Some(rule) = claim.as_rule().filter(|_| step.rule == Rule::Generic) else { return Ok(false) };
        let Some(binding) = self.is_instance(step, &rule)? else { return Ok(false) };
        let (mut names, mut unknowns) = (Vec::new(), HashSet::new());
        for argument in binding {
            match argument {
                Argument::Individual(a) => names.push(a),
                Argument::Value(row) if matches!(self.terms.ranges[row.index()], Range::Any(n) if unknowns.insert(n)) =>
                    {}
                Argument::Value(_) | Argument::Variable(_) => return Ok(false),
            }
        }
        self.are_fresh(&names, claim)
    }

    /// The step's binding, if under it the formulas on the left are the rule's body and those on the right its head.
    fn is_instance(&mut self, step: &Step, rule: &SafeRule) -> Result<Option<Vec<Argument>>, Flaw> {
        self.allowance.spend((8 + step.left.len() + step.right.len()).saturating_mul(2 + 2 * rule.body.len()))?;
        let needed = "a binding of each variable to a named individual or a value, by its sort";
        let binding = self.binding(step, &self.terms.variables(rule)?).ok_or(Flaw::Form { needed })?;
        let is_formula = |atom: &&Atom| atom.arguments().any(|x| matches!(bound(&binding, x), Argument::Individual(_)));
        let states = |formula: &Formula, atom: &Atom| self.states(*formula, *atom, &binding) == Some(true);
        let same = |side: &[Formula], atoms: &[Atom]| {
            side.iter().all(|formula| atoms.iter().any(|atom| states(formula, atom)))
                && atoms.iter().filter(is_formula).all(|atom| side.iter().any(|formula| states(formula, atom)))
        };
        Ok((same(&step.left, &rule.body) && same(&step.right, rule.head.as_slice())).then_some(binding))
    }

    /// What the principal formula binds each variable to, given which of them stand for values.
    fn binding(&self, step: &Step, values: &[bool]) -> Option<Vec<Argument>> {
        let (mut rest, mut binding) = (self.one(step.on.as_slice())?, Vec::new());
        for &is_value in values {
            let (first, others) = self.and(rest)?;
            binding.push(match self.some(first).map_or((None, self.terms[first]), |(r, c)| (Some(r), self.terms[c])) {
                (None, One(a)) if !is_value && !self.terms.individuals[a.index()].is_blank() => Argument::Individual(a),
                (Some(RoleId::UNIVERSAL), Data(row))
                    if is_value && !matches!(self.terms.ranges[row.index()], Range::Datatype(..)) =>
                {
                    Argument::Value(row)
                }
                _ => return None,
            });
            rest = others;
        }
        (self.terms[rest] == Top).then_some(binding)
    }

    /// Whether the formula is the atom under the binding.
    fn states(&self, formula: Formula, atom: Atom, binding: &[Argument]) -> Option<bool> {
        let only = |concept, y| match bound(binding, y) {
            Argument::Individual(b) => self.terms[concept] == One(b),
            Argument::Value(v) => self.terms[concept] == Data(v),
            Argument::Variable(_) => false,
        };
        let (x, fits) = match atom {
            Atom::Member(x, c) => (x, formula.concept() == c),
            Atom::Related(r, x, y) => (x, self.some(formula.concept()).is_some_and(|(s, c)| s == r && only(c, y))),
            Atom::Same(x, y) => (x, only(formula.concept(), y)),
            Atom::Different(x, y) => (x, only(self.negated(formula.concept())?, y)),
            Atom::Compare(..) => return None,
        };
        Some(fits && bound(binding, x) == Argument::Individual(formula.subject()?))
    }
}

fn bound(binding: &[Argument], argument: Argument) -> Argument {
    if let Argument::Variable(number) = argument { binding[number as usize] } else { argument }
}
