//! The substitution `σ_Final` of a matrix proof, and whether it is admissible.
//!
//! A δ node must be reduced before any node whose variable stands for its witness (`⊏`), and any node before those
//! below it (`≺`). The reduction order `◁` is the closure of the two, and the substitution is admissible if `◁` has no
//! cycle. Each variable then stands for one individual, and each connection must be complementary under that.

use std::cell::RefCell;

use alcert_checker::Fault;
use alcert_checker::data::IndividualId;
use rustc_hash::FxHashMap;

use super::positions::Placed;
use crate::budget::deep;
use crate::connection::phrase::{Phrase, Piece};
use crate::connection::proof::{CopyId, Occurrence, Term};
use crate::connection::tree::{Argument, Label, Position};

/// The most nodes of a cycle that a message names.
const CYCLE: usize = 12;

/// The most leaves to look at for a hint.
const CANDIDATES: usize = 100_000;

/// What a variable stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Subject,
    Named(IndividualId),
    /// A row of [`Witnesses::rows`].
    Witness(u32),
}

/// A δ position under a given parent names one witness.
#[derive(Default)]
struct Witnesses {
    rows: Vec<(Position, Value)>,
    known: FxHashMap<(Position, Value), u32>,
    /// For each δ position, its witnesses in order.
    of: FxHashMap<Position, Vec<u32>>,
    occurrences: FxHashMap<Occurrence, Value>,
}

/// An admissible substitution.
pub(crate) struct Substitution<'a> {
    pub placed: Placed<'a>,
    values: Vec<Option<Value>>,
    witnesses: RefCell<Witnesses>,
    subject: Piece,
}

impl<'a> Substitution<'a> {
    pub fn new(placed: Placed<'a>) -> Result<Self, Fault> {
        let rows = placed.proof.substitution.len();
        let subject = Piece::argument(placed.terms, Argument::Subject);
        let mut sigma = Self { placed, values: vec![None; rows], witnesses: RefCell::default(), subject };
        let (mut started, mut waiting) = (vec![false; rows], Vec::new());
        (0..rows as u32).try_for_each(|row| sigma.resolve(CopyId(row), &mut started, &mut waiting))?;
        for (row, connection) in placed.proof.connections.iter().enumerate() {
            let ends = sigma.ends(connection.from);
            if let Some(to) = connection.to.filter(|&to| sigma.ends(to) != ends) {
                let [from, to] = [connection.from, to].map(|leaf| sigma.describe(leaf));
                let cause = format!("row {row} of the connections: {from} and {to} differ under the substitution");
                return Err(Fault::new(cause).with_help("two different individuals or witnesses never unify"));
            }
        }
        Ok(sigma)
    }

    /// Gives a copy its value, after the copies that come before it in `◁`. Those in `waiting` come after it.
    fn resolve(&mut self, copy: CopyId, started: &mut [bool], waiting: &mut Vec<CopyId>) -> Result<(), Fault> {
        if self.values[copy.index()].is_some() {
            return Ok(());
        }
        if std::mem::replace(&mut started[copy.index()], true) {
            return Err(self.cycle(copy, waiting));
        }
        let binding = self.placed.proof.substitution[copy.index()];
        let of_witness = if let Term::Witness(witness) = binding.value { witness.copy } else { None };
        waiting.push(copy);
        for earlier in binding.variable.copy.into_iter().chain(of_witness) {
            deep(|| self.resolve(earlier, started, waiting))?;
        }
        waiting.pop();
        self.values[copy.index()] = Some(match binding.value {
            Term::Subject => Value::Subject,
            Term::Named(individual) => Value::Named(individual),
            Term::Witness(witness) => self.witness(witness),
        });
        Ok(())
    }

    fn cycle(&self, first: CopyId, waiting: &[CopyId]) -> Fault {
        let binding = |copy: CopyId| self.placed.proof.substitution[copy.index()];
        let (mut order, mut earlier) = (vec![binding(first).variable.at], first);
        for &later in waiting.iter().rev() {
            if let Term::Witness(witness) = binding(later).value
                && witness.copy == Some(earlier)
            {
                order.push(witness.at);
            }
            order.push(binding(later).variable.at);
            earlier = later;
            if later == first {
                break;
            }
        }
        let mut words: Vec<String> = order.iter().map(Position::to_string).collect();
        if words.len() > CYCLE {
            words.splice(CYCLE - 1..words.len() - 1, ["…".to_owned()]);
        }
        let cause =
            format!("the substitution is not admissible: the reduction order has the cycle {}", words.join(" ◁ "));
        Fault::new(cause).with_help(format!("the value in row {} of the substitution depends on itself", first.0))
    }

    /// The individual under which a witness was made.
    pub fn parent(&self, value: Value) -> Option<Value> {
        if let Value::Witness(row) = value { Some(self.witnesses.borrow().rows[row as usize].1) } else { None }
    }

    /// What the variable of a copy stands for.
    pub fn of(&self, copy: CopyId) -> Value {
        self.values[copy.index()].expect("a copy has its value before those that depend on it")
    }

    /// The witness of a δ node.
    pub fn witness(&self, delta: Occurrence) -> Value {
        if let Some(&known) = self.witnesses.borrow().occurrences.get(&delta) {
            return known;
        }
        let key = (delta.at, deep(|| self.subject(delta)));
        let Witnesses { rows, known, of, occurrences } = &mut *self.witnesses.borrow_mut();
        let row = *known.entry(key).or_insert_with(|| {
            rows.push(key);
            of.entry(delta.at).or_default().push(rows.len() as u32 - 1);
            rows.len() as u32 - 1
        });
        occurrences.insert(delta, Value::Witness(row));
        Value::Witness(row)
    }

    /// The copy of the β′ or γ node `variable` that an occurrence lies in.
    pub fn copy_of(&self, variable: Position, occurrence: Occurrence) -> CopyId {
        let outwards = std::iter::successors(Some(occurrence), |&inner| self.placed.enclosing(inner));
        let mut copies = outwards.filter_map(|inner| inner.copy);
        let found = copies.find(|copy| self.placed.proof.substitution[copy.index()].variable.at == variable);
        found.expect("a variable is bound above its use")
    }

    fn value(&self, argument: Argument, occurrence: Occurrence) -> Value {
        match argument {
            Argument::Subject => Value::Subject,
            Argument::Named(individual) => Value::Named(individual),
            Argument::Of(at) if self.placed.tree[at].is_variable() => self.of(self.copy_of(at, occurrence)),
            Argument::Of(at) => self.witness(Occurrence { at, ..occurrence }),
        }
    }

    /// The individual that an occurrence speaks of.
    pub fn subject(&self, occurrence: Occurrence) -> Value {
        self.value(self.placed.tree[occurrence.at].subject, occurrence)
    }

    /// The subject of a leaf and, for a role, its object.
    pub fn ends(&self, leaf: Occurrence) -> (Value, Option<Value>) {
        (self.subject(leaf), self.placed.tree[leaf.at].object.map(|object| self.value(object, leaf)))
    }

    pub fn piece(&self, value: Value) -> Piece {
        match value {
            Value::Subject => self.subject.clone(),
            Value::Named(individual) => Piece::argument(self.placed.terms, Argument::Named(individual)),
            Value::Witness(row) => {
                let witnesses = self.witnesses.borrow();
                let position = witnesses.rows[row as usize].0;
                let all = &witnesses.of[&position];
                Piece::Position(position, (all.len() > 1).then(|| all.partition_point(|&other| other <= row) as u32))
            }
        }
    }

    /// A node under the substitution, after its position.
    pub fn describe(&self, occurrence: Occurrence) -> String {
        let (subject, object) = self.ends(occurrence);
        let arguments: Vec<Piece> = [subject].into_iter().chain(object).map(|value| self.piece(value)).collect();
        format!("{} {}", occurrence.at, Phrase::label(self.placed.terms, self.placed.tree, occurrence.at, &arguments))
    }

    /// The fault of a leaf that some path needs connected, with a leaf that would do as its partner.
    pub fn unconnected(&self, leaf: Occurrence) -> Fault {
        let Placed { tree, proof, .. } = self.placed;
        let (node, ends) = (&tree[leaf.at], self.ends(leaf));
        let mut complements: FxHashMap<Option<Position>, Vec<Position>> = FxHashMap::default();
        for at in tree.positions().filter(|&at| tree[at].label == node.label && tree[at].polarity != node.polarity) {
            complements.entry(tree[at].scope).or_default().push(at);
        }
        let copies =
            proof.substitution.iter().zip(0..).map(|(binding, row)| (Some(binding.variable.at), Some(CopyId(row))));
        let candidates = [(None, None)].into_iter().chain(copies).flat_map(|(scope, copy)| {
            complements.get(&scope).into_iter().flatten().map(move |&at| Occurrence { at, copy })
        });
        let partner = candidates.take(CANDIDATES).find(|&other| self.ends(other) == ends);
        let fault = Fault::new(format!("a connection is missing: {} is connected to nothing", self.describe(leaf)));
        match partner.filter(|_| !matches!(node.label, Label::Top | Label::Bottom)) {
            Some(partner) => fault.with_help(format!("it is complementary to {}", self.describe(partner))),
            None => fault,
        }
    }
}
