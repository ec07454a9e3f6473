//! Replays nanoCoP's derivation against the clauses of our own translation, and makes a tableau of it.
//!
//! Each copy must be a clause of the problem under the values that it states, with every element closed. A reduction
//! must have its complement on the path. A lemma must have been closed before, in its own clause or one round it.

use std::ops::Range;
use std::rc::Rc;

use alcert_checker::data::IndividualId;
use rustc_hash::FxHashMap;

use super::clauses::{Clause, Clauses, Literal, Number};
use super::derivation::{Derivation, Row, Rule, Subgoal};
use super::formula::{Half, Translation};
use super::prolog::{Source, Term, TermId};
use crate::budget::{Budget, deep};
use crate::connection::failure::Failure;
use crate::connection::tree::{Argument, Position};

/// A row of [`Replayed::values`].
pub(super) type ValueId = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    /// A variable that the proof leaves free.
    Free,
    Named(IndividualId),
    /// A Skolem term, with the values of the variables above its node, the outermost first.
    Skolem(Half, Option<Position>, Vec<ValueId>),
}

/// The values of the variables above a clause and in it, the outermost first.
pub(super) type Scope = Rc<[(Position, ValueId)]>;

/// A leaf of the tree in one copy.
#[derive(Clone, Debug)]
pub(super) struct Leaf {
    pub half: Half,
    pub at: Position,
    pub negative: bool,
    pub scope: Scope,
    pub arguments: Vec<ValueId>,
}

/// A row of [`Replayed::goals`]. They are numbered in the order in which the proof comes to them.
pub(super) type GoalId = usize;

/// A literal of a clause copy, and how it is closed.
pub(super) struct Goal {
    pub leaf: Leaf,
    pub closing: Closing,
}

pub(super) enum Closing {
    /// By this literal of the path. So is the literal through which an extension enters its clause.
    Reduction(GoalId),
    /// As this one was, which is no lemma itself.
    Lemma(GoalId),
    /// By a clause copy with these literals.
    Extension(Vec<GoalId>),
}

#[derive(Default)]
pub(super) struct Replayed {
    pub values: Vec<Value>,
    pub goals: Vec<Goal>,
    /// The literals of the start clause.
    pub start: Vec<GoalId>,
}

/// A literal of the proof: whether it is negative, its predicate and its arguments.
type Ground<'a> = (bool, &'a str, Vec<ValueId>);

/// A copy of a clause, and those nested in it, matched with the problem.
#[derive(Default)]
struct Fit {
    scopes: Vec<(Number, Number, Scope)>,
    /// Each with the rows of `scopes` that are its own clause and those nested in that.
    subgoals: Vec<(Subgoal, Leaf, Range<usize>)>,
    entry: Option<Leaf>,
}

struct Replay<'a> {
    source: &'a Source<'a>,
    derivation: &'a Derivation,
    clauses: &'a Clauses<'a>,
    translation: &'a Translation,
    budget: &'a Budget,
    done: Replayed,
    known: FxHashMap<Value, ValueId>,
    individuals: FxHashMap<&'a str, IndividualId>,
    /// The copies that the path runs through, each with its clause and counter, the literals on it, and the lemmata that hold there.
    copies: Vec<(Number, Number, Scope)>,
    path: Vec<(Ground<'a>, GoalId)>,
    lemmata: Vec<(Ground<'a>, GoalId)>,
}

pub(super) fn replay<'a>(
    source: &'a Source<'a>,
    derivation: &'a Derivation,
    clauses: &'a Clauses<'a>,
    translation: &'a Translation,
    budget: &'a Budget,
) -> Result<Replayed, Failure> {
    let names = translation.individuals.iter().enumerate();
    let individuals = names.map(|(row, name)| (name.as_str(), IndividualId::new(row))).collect();
    let (done, known, copies, path, lemmata) = Default::default();
    let mut replay =
        Replay { source, derivation, clauses, translation, budget, done, known, individuals, copies, path, lemmata };
    let fit = replay.enter(derivation.start, None)?;
    let start = replay.close(fit)?;
    Ok(Replayed { start, ..replay.done })
}

impl<'a> Replay<'a> {
    fn foreign(&self, place: TermId, cause: impl AsRef<str>) -> Failure {
        self.source.fault(place, format!("the proof is altered or for another problem: {}", cause.as_ref())).into()
    }

    fn spend(&self, steps: usize) -> Result<(), Failure> {
        Ok(self.budget.spend(steps as u64 + 1)?)
    }

    fn intern(&mut self, value: Value) -> ValueId {
        *self.known.entry(value).or_insert_with_key(|value| {
            self.done.values.push(value.clone());
            self.done.values.len() - 1
        })
    }

    fn value(&mut self, term: TermId) -> Result<ValueId, Failure> {
        self.spend(0)?;
        let source = self.source;
        let value = match (&source[term], source.pair(term, "^")) {
            (Term::Variable, _) => Value::Free,
            (_, Some((function, arguments))) => {
                let number = source.number(function)?;
                let unknown = || self.foreign(term, format!("the problem has no Skolem function {number}"));
                let &(half, delta) = self.clauses.skolems.get(&number).ok_or_else(unknown)?;
                let (tree, arguments) = (self.translation.tree(half), source.list(arguments)?);
                let arity = std::iter::successors(delta, |&at| tree[at].scope).skip(1).count();
                if arity != arguments.len() {
                    return Err(self.foreign(term, format!("the arity of Skolem function {number} is {arity}")));
                }
                let values = arguments.iter().map(|&argument| deep(|| self.value(argument)));
                Value::Skolem(half, delta, values.collect::<Result<_, _>>()?)
            }
            (Term::Compound(name, arguments), _) if arguments.is_empty() && self.individuals.contains_key(name) => {
                Value::Named(self.individuals[name])
            }
            _ => return Err(self.foreign(term, "this is no individual of the problem")),
        };
        Ok(self.intern(value))
    }

    fn ground(&mut self, literal: TermId) -> Result<Ground<'a>, Failure> {
        let (negative, predicate, arguments) = self.source.literal(literal)?;
        Ok((negative, predicate, arguments.iter().map(|&argument| self.value(argument)).collect::<Result<_, _>>()?))
    }

    /// The leaf of one of our literals, if in this scope it is the literal of the proof.
    fn matches(&mut self, own: &Literal<'_>, scope: &Scope, found: &Ground<'_>) -> Option<Leaf> {
        if (own.negative, own.predicate) != (found.0, found.1) {
            return None;
        }
        let tree = self.translation.tree(own.half);
        let value = |argument: &Argument| match *argument {
            Argument::Named(individual) => Some(self.intern(Value::Named(individual))),
            Argument::Subject => Some(self.intern(Value::Skolem(own.half, None, Vec::new()))),
            Argument::Of(at) if tree[at].is_variable() => {
                scope.iter().rfind(|bound| bound.0 == at).map(|bound| bound.1)
            }
            Argument::Of(at) => {
                let above = scope.iter().take_while(|bound| bound.0 < at).map(|bound| bound.1);
                Some(self.intern(Value::Skolem(own.half, Some(at), above.collect())))
            }
        };
        let arguments: Vec<ValueId> = own.arguments.iter().map(value).collect::<Option<_>>()?;
        let Literal { half, leaf: at, negative, .. } = *own;
        (arguments == found.2).then(|| Leaf { half, at, negative, scope: Rc::clone(scope), arguments })
    }

    fn clause(&self, row: Row) -> Result<&'a Clause<'a>, Failure> {
        let copy = &self.derivation.copies[row];
        let unknown = || self.foreign(copy.place, format!("the problem has no clause {}", copy.number));
        self.clauses.clauses.get(&copy.number).ok_or_else(unknown)
    }

    /// Matches a start or extension clause. One that is nested shares the variables of a copy on the path: the one with
    /// the highest counter below its own, since nanoCoP keeps only the latest copy of a clause in its matrix.
    fn enter(&mut self, row: Row, mut entry: Option<TermId>) -> Result<Fit, Failure> {
        let (copy, mut outer) = (&self.derivation.copies[row], Scope::from([]));
        if let Some((parent, _)) = self.clause(row)?.parent {
            self.spend(self.copies.len())?;
            let earlier = self.copies.iter().filter(|known| known.0 == parent && known.1 < copy.counter);
            let absent = || self.foreign(copy.place, "this clause lies within one that is not on the path");
            outer = Rc::clone(&earlier.max_by_key(|known| known.1).ok_or_else(absent)?.2);
        }
        if self.copies.last().is_some_and(|last| last.1 >= copy.counter) {
            return Err(self.foreign(copy.place, "the counter of this copy is not above those on its path"));
        }
        let mut fit = Fit::default();
        let strays = self.fit(row, &outer, &mut entry, &mut fit)?;
        strays.first().map(|stray| stray.literal).or(entry).map_or(Ok(fit), |stray| Err(self.absent(stray, row)))
    }

    /// Matches one copy and those within it, and takes the entry if it lies there. It returns the subgoals that are no
    /// literals of the clause.
    fn fit(
        &mut self,
        row: Row,
        outer: &Scope,
        entry: &mut Option<TermId>,
        fit: &mut Fit,
    ) -> Result<Vec<Subgoal>, Failure> {
        let (copy, clause) = (&self.derivation.copies[row], self.clause(row)?);
        let number = copy.number;
        self.spend(outer.len() + clause.matrices.len() + clause.literals.len() * (1 + copy.subgoals.len() / 8))?;
        if copy.values.len() != clause.variables.len() {
            let counts = format!("is {}, not {}", clause.variables.len(), copy.values.len());
            return Err(self.foreign(copy.place, format!("the number of variables of clause {number} {counts}")));
        }
        let mut scope = outer.to_vec();
        for (&variable, &value) in clause.variables.iter().zip(&copy.values).rev() {
            scope.push((variable, self.value(value)?));
        }
        let scope = Scope::from(scope);
        let own = fit.scopes.len();
        fit.scopes.push((number, copy.counter, Rc::clone(&scope)));

        let (mut subgoals, mut chosen) = (copy.subgoals.clone(), vec![false; clause.matrices.len()]);
        for &(matrix, inner) in &copy.nested {
            let within = self.clause(inner)?.parent.filter(|&(parent, row)| {
                (parent, self.derivation.copies[inner].counter) == (number, copy.counter)
                    && !chosen[row]
                    && matrix.is_none_or(|matrix| matrix == clause.matrices[row].number)
            });
            let place = self.derivation.copies[inner].place;
            let stray = || self.foreign(place, format!("this is no choice within clause {number}"));
            chosen[within.ok_or_else(stray)?.1] = true;
            // Without the matrix's number it is the leantptp form, which leaves a clause's label on what follows it.
            let strays = deep(|| self.fit(inner, &scope, entry, fit))?;
            match strays.first().filter(|_| matrix.is_some()) {
                Some(stray) => return Err(self.absent(stray.literal, inner)),
                None => subgoals.extend(strays),
            }
        }
        let (mut open, mut strays) = (Vec::from_iter(&clause.literals), Vec::new());
        for subgoal in subgoals {
            match self.take(&mut open, &scope, subgoal.literal)? {
                Some(leaf) => fit.subgoals.push((subgoal, leaf, own..fit.scopes.len())),
                None => strays.push(subgoal),
            }
        }

        // One element may be left for the entry: a literal, or a matrix that has it as a clause.
        let unchosen = Vec::from_iter(clause.matrices.iter().zip(chosen).filter(|pair| !pair.1).map(|pair| pair.0));
        let left = open.len() + unchosen.len();
        if let Some(literal) = entry.take_if(|_| left == 1) {
            let inner = unchosen.iter().flat_map(|matrix| &matrix.clauses).map(|inner| &self.clauses.clauses[inner]);
            let units = inner.filter(|inner| inner.literals.len() == 1 && inner.matrices.is_empty());
            open.extend(units.map(|unit| &unit.literals[0]));
            self.spend(open.len())?;
            let blamed = strays.first().map_or(literal, |stray| stray.literal);
            fit.entry = Some(self.take(&mut open, &scope, literal)?.ok_or_else(|| self.absent(blamed, row))?);
        } else if left > 0 {
            let cause = format!("the proof is cut short or for another problem: part of clause {number} is left open");
            return Err(strays
                .first()
                .map_or_else(|| self.source.fault(copy.place, cause).into(), |stray| self.absent(stray.literal, row)));
        }
        Ok(strays)
    }

    fn absent(&self, literal: TermId, row: Row) -> Failure {
        let number = self.derivation.copies[row].number;
        self.foreign(literal, format!("clause {number} has no such literal under these values"))
    }

    /// Takes a literal of the proof out of those of its clause, if it is among them.
    fn take(&mut self, open: &mut Vec<&Literal<'_>>, scope: &Scope, literal: TermId) -> Result<Option<Leaf>, Failure> {
        let ground = self.ground(literal)?;
        let found = open.iter().enumerate().find_map(|(row, own)| Some((row, self.matches(own, scope, &ground)?)));
        Ok(found.map(|(row, leaf)| {
            open.remove(row);
            leaf
        }))
    }

    fn goal(&mut self, leaf: Leaf, closing: Closing) -> GoalId {
        self.done.goals.push(Goal { leaf, closing });
        self.done.goals.len() - 1
    }

    /// Closes each subgoal of a clause by the rule that the proof names.
    fn close(&mut self, mut fit: Fit) -> Result<Vec<GoalId>, Failure> {
        let (copies, lemmata) = (self.copies.len(), self.lemmata.len());
        self.copies.append(&mut fit.scopes);
        fit.subgoals.sort_by_key(|(subgoal, ..)| subgoal.literal);
        let (mut goals, mut reaches) = (Vec::new(), Vec::<Range<usize>>::new());
        for (subgoal, leaf, within) in fit.subgoals {
            let (literal, complement) = (self.ground(subgoal.literal)?, self.ground(subgoal.complement)?);
            if literal.0 == complement.0 || (literal.1, &literal.2) != (complement.1, &complement.2) {
                return Err(self.foreign(subgoal.complement, "this is not the complement of its literal"));
            }
            // A lemma may rest on the matrix that its clause was chosen from, so it ends with that clause.
            while reaches.pop_if(|reach| !reach.contains(&within.start)).is_some() {
                self.lemmata.pop();
            }
            self.spend(self.path.len() + self.lemmata.len())?;
            let find = |list: &[(Ground<'_>, GoalId)], wanted: &Ground<'_>| {
                list.iter().rfind(|entry| entry.0 == *wanted).map(|entry| entry.1)
            };
            let mut lemma = self.done.goals.len();
            goals.push(match subgoal.rule {
                Rule::Reduction => {
                    let absent = || self.foreign(subgoal.complement, "this literal is not on the path");
                    self.goal(leaf, Closing::Reduction(find(&self.path, &complement).ok_or_else(absent)?))
                }
                Rule::Lemma => {
                    let absent = || self.foreign(subgoal.literal, "this literal is no lemma");
                    lemma = find(&self.lemmata, &literal).ok_or_else(absent)?;
                    self.goal(leaf, Closing::Lemma(lemma))
                }
                Rule::Extension(row) => {
                    let mut inner = self.enter(row, Some(subgoal.complement))?;
                    let own = self.goal(leaf, Closing::Extension(Vec::new()));
                    let entry = inner.entry.take().expect("a clause that fits has its entry");
                    let entry = self.goal(entry, Closing::Reduction(own));
                    self.path.push((literal.clone(), own));
                    let others = deep(|| self.close(inner))?;
                    self.path.pop();
                    self.done.goals[own].closing = Closing::Extension([vec![entry], others].concat());
                    own
                }
            });
            self.lemmata.push((literal, lemma));
            reaches.push(within);
        }
        self.copies.truncate(copies);
        self.lemmata.truncate(lemmata);
        Ok(goals)
    }
}
