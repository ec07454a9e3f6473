//! A key or a DL-safe rule as a formula: each variable is bound just before the first atom that has it.

use alcert_checker::data::{Argument, Atom, Concept, ConceptId, Range, RoleId, SafeRule, Vocabulary};

/// One link of the formula `∀x₀, named x₀ → A x₀ → ∀x₁, p x₀ x₁ → … → head`.
#[derive(Clone, Copy)]
pub(super) enum Clause {
    /// For each named individual.
    Named(u32),
    /// For each value to which the role leads.
    Valued(RoleId, Argument, u32),
    /// If the atom holds.
    Given(Atom),
}

/// What comes before the head.
pub(super) fn clauses(rule: &SafeRule) -> Vec<Clause> {
    let (mut clauses, mut bound) = (Vec::new(), Vec::new());
    for (position, atom) in rule.atoms().enumerate() {
        let mut last = (position < rule.body.len()).then_some(Clause::Given(atom));
        for (place, argument) in atom.arguments().enumerate() {
            match (argument, atom) {
                (Argument::Variable(number), _) if bound.contains(&number) => continue,
                (Argument::Variable(number), Atom::Related(role, x, _)) if place == 1 && role.is_data() => {
                    last = Some(Clause::Valued(role, x, number));
                    bound.push(number);
                }
                (Argument::Variable(number), _) => {
                    clauses.push(Clause::Named(number));
                    bound.push(number);
                }
                (Argument::Individual(_) | Argument::Value(_), _) => {}
            }
        }
        clauses.extend(last);
    }
    clauses
}

/// What a binding `c₀ ⊓ (c₁ ⊓ … ⊤)` gives each variable.
pub(super) fn binding(v: &Vocabulary, mut rest: ConceptId) -> Vec<Argument> {
    let mut arguments = Vec::new();
    while let Concept::And(first, others) = v[rest] {
        arguments.extend(match v[v[first].parts().next().unwrap_or(first)] {
            Concept::One(a) => Some(Argument::Individual(a)),
            Concept::Data(row) => Some(Argument::Value(row)),
            _ => None,
        });
        rest = others;
    }
    arguments
}

/// The number of the unknown value that an argument is, if it is one.
pub(super) fn unknown(v: &Vocabulary, argument: Argument) -> Option<u32> {
    let Argument::Value(row) = argument else { return None };
    if let Range::Any(number) = v.ranges[row.index()] { Some(number) } else { None }
}
