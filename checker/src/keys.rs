//! Keys that tell whether axioms over different vocabularies are the same.
//!
//! Two axioms get one key if they differ at most in the order, grouping and repeats of the operands of `⊓` and `⊔`, and
//! in the order of the sides of `≡`. OWL treats these as sets, so tools reorder them when they save a file. Names are
//! compared by id, never by label.

use std::collections::HashMap;
use std::mem::discriminant;

use crate::allowance::Allowance;
use crate::flaw::Flaw;
use crate::terms::{Axiom, Concept, ConceptId, Name, Vocabulary};

/// Numbers each distinct term: a symbol with the numbers of its arguments.
#[derive(Default)]
pub(crate) struct Keys<'a> {
    names: HashMap<&'a str, usize>,
    terms: HashMap<(char, Vec<usize>), usize>,
}

impl<'a> Keys<'a> {
    /// The key of each axiom.
    pub(crate) fn of(&mut self, v: &'a Vocabulary, axioms: &[&Axiom]) -> Result<Vec<usize>, Flaw> {
        let (classes, roles, individuals) = (self.names(&v.classes), self.names(&v.roles), self.names(&v.individuals));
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
                Concept::Some(role, _) => self.term('∃', vec![roles[role.slot() / 3], parts[0]]),
                Concept::All(role, _) => self.term('∀', vec![roles[role.slot() / 3], parts[0]]),
                _ => return Err(Flaw::Form { needed: "a concept of ALC" }),
            };
        }
        let key = |axiom: &&Axiom| {
            let mut parts: Vec<usize> = axiom.concepts().map(|c| keys[c.index()]).collect();
            parts.extend(axiom.roles().iter().map(|role| roles[role.slot() / 3]));
            parts.extend(axiom.individuals().map(|a| individuals[a.index()]));
            let (symbol, symmetric) = match axiom {
                Axiom::Sub(..) => ('⊑', false),
                Axiom::Equiv(..) => ('≡', true),
                Axiom::Member(..) => (':', false),
                Axiom::Related(..) => ('(', false),
                Axiom::SubRole(..) => ('∘', false),
                Axiom::EquivRoles(..) => ('=', true),
                _ => ('?', false),
            };
            if symmetric {
                parts.sort_unstable();
            }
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
