//! Finds the datatypes that nobody defined, and that the ontology only ever puts values into.
//!
//! Any set of values may be such a datatype. Since no axiom asks whether a value is in it, the set of all values is the
//! reading that entails least: what follows then, of statements without the datatype, follows on every reading.

use alcert_checker::data::is_known_datatype;
use rustc_hash::{FxHashMap, FxHashSet};

use super::ops::Op;
use super::pool::Statement;
use super::syntax::{Syntax, Term, kind};

/// The names of those datatypes.
pub(super) fn open_datatypes(syntax: &Syntax, statements: &[Statement]) -> Vec<Term> {
    let is_unknown =
        |&name: &u32| syntax.kinds[name as usize].used & kind::DATATYPE != 0 && !is_known_datatype(syntax.name(name));
    let unknown = Vec::from_iter((0..syntax.kinds.len() as u32).filter(is_unknown).map(Term::Name));
    if unknown.is_empty() {
        return unknown;
    }
    // For each, whether it has been met, and so far only where values are put into it.
    let mut open = FxHashMap::from_iter(unknown.iter().map(|&name| (name, None)));
    let (mut pending, mut seen) = (Vec::from_iter(statements.iter().map(|it| (it.term, true))), FxHashSet::default());
    while let Some((term, affirmed)) = pending.pop() {
        match syntax.view(term) {
            Some((op, operands)) if seen.insert((term, affirmed)) => {
                pending.extend((0..).zip(operands).map(|(at, &operand)| (operand, affirmed && affirms(op, at))));
            }
            Some(_) => {}
            None => open.get_mut(&term).into_iter().for_each(|it| *it = Some(affirmed && it.unwrap_or(true))),
        }
    }
    unknown.into_iter().filter(|name| open[name] == Some(true)).collect()
}

/// Whether an expression or statement stays true when the operand at this position grows.
fn affirms(op: Op, position: usize) -> bool {
    match op {
        Op::SubClassOf => position == 1,
        Op::ClassAssertion | Op::ObjectPropertyDomain | Op::ObjectPropertyRange => true,
        Op::DataPropertyDomain | Op::DataPropertyRange => true,
        Op::ObjectIntersectionOf | Op::ObjectUnionOf | Op::DataIntersectionOf | Op::DataUnionOf => true,
        Op::ObjectSomeValuesFrom | Op::ObjectAllValuesFrom | Op::ObjectMinCardinality => true,
        Op::DataSomeValuesFrom | Op::DataAllValuesFrom | Op::DataMinCardinality => true,
        _ => false,
    }
}
