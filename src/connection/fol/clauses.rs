//! The numbers by which nanoCoP's proofs name the clauses and Skolem functions of a formula.
//!
//! nanoCoP counts from 1 through the formula in preorder. A Skolem function takes one number. An atom or a β connective
//! takes two: one for a matrix and one for its only clause, which binds the variables quantified since the last. An α
//! connective joins two matrices under the number of the first. A matrix of one clause with no variables merges into
//! the clause round it. Strategies reorder clauses, but never number them otherwise.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::formula::{Connective, Form, FormId, Half, Quantifier, Translation};
use crate::budget::deep;
use crate::connection::tree::{Argument, Label, Position};

pub(super) type Number = u64;

#[derive(Clone, Debug)]
pub(super) struct Literal<'a> {
    /// nanoCoP writes polarity 1 with a minus.
    pub negative: bool,
    pub predicate: &'a str,
    pub arguments: SmallVec<[Argument; 2]>,
    pub half: Half,
    pub leaf: Position,
}

/// A matrix, with the numbers of its clauses.
#[derive(Clone, Debug)]
pub(super) struct Matrix {
    pub number: Number,
    pub clauses: Vec<Number>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Clause<'a> {
    /// The innermost first.
    pub variables: Vec<Position>,
    pub literals: Vec<Literal<'a>>,
    pub matrices: Vec<Matrix>,
    /// The clause that it is nested in, and which of the matrices there holds it.
    pub parent: Option<(Number, usize)>,
}

pub(super) struct Clauses<'a> {
    translation: &'a Translation,
    pub clauses: FxHashMap<Number, Clause<'a>>,
    /// What each Skolem function stands for: the witness of a δ node, or else the query's subject.
    pub skolems: FxHashMap<Number, (Half, Option<Position>)>,
    next: Number,
}

impl<'a> Clauses<'a> {
    pub fn new(translation: &'a Translation) -> Self {
        let (clauses, skolems) = Default::default();
        let mut all = Self { translation, clauses, skolems, next: 1 };
        for &axiom in &translation.axioms {
            all.matrix(axiom, true, Vec::new());
        }
        all.matrix(translation.conjecture, false, Vec::new());
        let mut parents = Vec::new();
        for (&number, clause) in &all.clauses {
            for (row, matrix) in clause.matrices.iter().enumerate() {
                parents.extend(matrix.clauses.iter().map(|&inner| (inner, (number, row))));
            }
        }
        for (inner, parent) in parents {
            all.clauses.entry(inner).or_default().parent = Some(parent);
        }
        all
    }

    /// `variables` are those that no clause binds yet. In our formulas a β connective always comes next.
    fn matrix(&mut self, form: FormId, negative: bool, mut variables: Vec<Position>) -> Matrix {
        let translation = self.translation;
        match translation.forms[form] {
            Form::Not(inner) => deep(|| self.matrix(inner, !negative, variables)),
            Form::Quantified(quantifier, half, variable, body) => {
                let position = if let Argument::Of(position) = variable { Some(position) } else { None };
                if (quantifier == Quantifier::All) == negative {
                    variables.extend(position);
                } else {
                    self.skolems.insert(self.next, (half, position));
                    self.next += 1;
                }
                deep(|| self.matrix(body, negative, variables))
            }
            Form::Binary(connective, first, second) => {
                self.join(connective, negative, variables, |all, side, negative| {
                    deep(|| all.matrix([first, second][side], negative, Vec::new()))
                })
            }
            Form::Atom(half, leaf, ref arguments) => {
                let predicate = translation.predicate(half, leaf);
                let unit = |all: &mut Self, negative: bool| {
                    let number = all.take_two();
                    let literals = vec![Literal { negative, predicate, arguments: arguments.clone(), half, leaf }];
                    all.single(number, Clause { literals, ..Clause::default() })
                };
                match translation.tree(half)[leaf].label {
                    Label::Top => self.join(Connective::Implies, negative, variables, |all, _, sign| unit(all, sign)),
                    Label::Bottom => self
                        .join(Connective::And, negative, variables, |all, side, sign| unit(all, sign != (side == 1))),
                    _ => unit(self, negative),
                }
            }
        }
    }

    /// The matrix of a connective. `operand` makes that of its first or second operand, with the sign given.
    fn join(
        &mut self,
        connective: Connective,
        negative: bool,
        mut variables: Vec<Position>,
        mut operand: impl FnMut(&mut Self, usize, bool) -> Matrix,
    ) -> Matrix {
        let beta = (connective == Connective::And) != negative;
        let number = beta.then(|| self.take_two());
        let mut first = operand(self, 0, negative != (connective == Connective::Implies));
        let second = operand(self, 1, negative);
        let Some(number) = number else {
            first.clauses.extend(second.clauses);
            return first;
        };
        variables.reverse();
        let mut clause = Clause::default();
        for matrix in [first, second] {
            match matrix.clauses[..] {
                [only] if self.clauses[&only].variables.is_empty() => {
                    let mut inner = self.clauses.remove(&only).unwrap_or_default();
                    if inner.literals.len() + inner.matrices.len() > clause.literals.len() + clause.matrices.len() {
                        std::mem::swap(&mut inner, &mut clause);
                    }
                    clause.literals.extend(inner.literals);
                    clause.matrices.extend(inner.matrices);
                }
                _ => clause.matrices.push(matrix),
            }
        }
        self.single(number, Clause { variables, ..clause })
    }

    fn take_two(&mut self) -> Number {
        self.next += 2;
        self.next - 2
    }

    fn single(&mut self, number: Number, clause: Clause<'a>) -> Matrix {
        self.clauses.insert(number + 1, clause);
        Matrix { number, clauses: vec![number + 1] }
    }
}
