//! The rules of the non-clausal θ-connection calculus, within the limits of one round.
//!
//! | rule | function |
//! | --- | --- |
//! | Start | [`Search::start`] |
//! | Axiom | [`Search::clause`], once no element is left |
//! | Reduction | [`Search::reduction`] |
//! | Extension | [`Search::extension`], with [`Search::beta_clause`] |
//! | Decomposition | [`Search::decomposition`] |
//! | Copy | [`Goals::copy`], and [`Search::may_descend`] for the blocking condition |
//!
//! θ gives a variable its individual as soon as its clause is entered: ALC leaves few to choose from, since a role
//! literal ties each variable to the one before. Subgoals then share no open variable, so a closed one is never taken
//! back, and its derivation is a lemma for the rest of the search.
//!
//! Each function answers whether it closed its subgoal. It leaves its moves in [`Goals::moves`] if it did.

use std::rc::Rc;

use alcert_checker::data::RoleId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::individuals::{Family, Hierarchy, Individual, Individuals};
use super::path::{Failure, GoalId, Goals, Move};
use crate::budget::{Budget, Stop, deep};
use crate::connection::matrix::{Matrix, PartId, Shape};
use crate::connection::tree::{Label, Tree, Type};

type Closed = Result<bool, Stop>;

/// What one round may try.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    /// The most literals on the path.
    pub length: u32,
    /// The most witnesses of copied clauses, one below another.
    pub height: u32,
    /// How often a failed subgoal is tried again on a new path: restricted backtracking.
    pub retries: u32,
    /// How many ancestors must block a witness.
    pub repeats: u32,
    /// The count of spent steps at which the round breaks off.
    pub until: u64,
}

/// Which limits held a round back.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Hits {
    pub length: bool,
    pub height: bool,
    pub retries: bool,
    pub repeats: bool,
    /// A subgoal failed because it was on the path already. It may hold once that entry is a lemma.
    pub regularity: bool,
}

pub(super) struct Search<'a> {
    pub tree: &'a Tree,
    pub matrix: &'a Matrix,
    pub budget: &'a Budget,
    pub individuals: Individuals<'a>,
    pub goals: Goals,
    hierarchy: Hierarchy,
    families: FxHashMap<RoleId, Rc<Family>>,
    limits: Limits,
    pub hits: Hits,
    /// How many more literals the path may take.
    room: u32,
    clock: u64,
    /// When this round began.
    round: u64,
    /// Failures from before this time were on a path that lacked something which the present one offers.
    horizon: u64,
}

impl<'a> Search<'a> {
    pub fn new(tree: &'a Tree, matrix: &'a Matrix, named: usize, budget: &'a Budget) -> Result<Self, Stop> {
        Ok(Self {
            tree,
            matrix,
            budget,
            individuals: Individuals::new(tree, named, budget)?,
            goals: Goals::default(),
            hierarchy: Hierarchy::new(tree),
            families: FxHashMap::default(),
            limits: Limits { length: 0, height: 0, retries: 0, repeats: 0, until: 0 },
            hits: Hits::default(),
            room: 0,
            clock: 0,
            round: 0,
            horizon: 0,
        })
    }

    /// The Start rule: one round, from any of these clauses.
    pub fn start(&mut self, clauses: &[(PartId, Individual)], limits: Limits) -> Closed {
        self.clock += 1;
        (self.limits, self.hits, self.room) = (limits, Hits::default(), limits.length);
        (self.round, self.horizon) = (self.clock, self.clock);
        self.any(clauses, |search, &(clause, at)| search.close(clause, at))
    }

    /// Tries each choice until one closes, and takes back the moves of those that do not.
    fn any<T>(
        &mut self,
        choices: impl IntoIterator<Item = T>,
        mut attempt: impl FnMut(&mut Self, T) -> Closed,
    ) -> Closed {
        let start = self.goals.moves.len();
        for choice in choices {
            self.budget.spend(1)?;
            if self.budget.spent() > self.limits.until {
                break;
            }
            if attempt(self, choice)? {
                return Ok(true);
            }
            self.goals.moves.truncate(start);
        }
        Ok(false)
    }

    /// Closes every path through a part, with lemmata, regularity and the memory of failures.
    fn close(&mut self, part: PartId, at: Individual) -> Closed {
        let goal = self.goals.copy(part, at);
        let (lemma, looked_at) = self.goals.lemma(goal);
        self.budget.spend(1 + looked_at as u64)?;
        if let Some(lemma) = lemma {
            self.goals.moves.push(Move::Use(lemma));
            return Ok(true);
        }
        let (start, place) = (self.goals.moves.len(), self.place(part, at, goal));
        if self.reduction(part, at) {
            self.goals.learn(goal, start);
            return Ok(true);
        }
        if self.goals[place].holder.is_some() {
            self.hits.regularity = true;
            return Ok(false);
        }
        let Some(retries) = self.worth_trying(place) else { return Ok(false) };

        self.clock += 1;
        let (time, horizon, too_long) = (self.clock, self.horizon, std::mem::take(&mut self.hits.length));
        if self.goals[place].missed >= self.round {
            self.horizon = time;
        }
        (self.goals[place].holder, self.goals[goal].on_path) = (Some(goal), true);
        self.individuals[at].concepts.push(part);
        let closed = deep(|| self.decomposition(part, at))?;
        self.individuals[at].concepts.pop();
        (self.goals[place].holder, self.goals[goal].on_path) = (None, false);

        let failure = Failure { time, room: self.hits.length.then_some(self.room), retries };
        self.goals[place].failure = (!closed).then_some(failure);
        (self.horizon, self.hits.length) = (horizon, too_long || self.hits.length && !closed);
        match closed {
            true => self.goals.learn(goal, start),
            false => self.goals.moves.truncate(start),
        }
        Ok(closed)
    }

    /// The goal that stands for this one on the path: for a literal, the first that is like it.
    fn place(&mut self, part: PartId, at: Individual, goal: GoalId) -> GoalId {
        let node = &self.tree[self.matrix[part].position];
        match node.kind() {
            None => self.goals.copy(self.matrix.literals(node.label, node.polarity)[0], at),
            Some(_) => goal,
        }
    }

    /// How often the subgoal will have been tried again, unless its last failure still holds.
    fn worth_trying(&mut self, place: GoalId) -> Option<u32> {
        let Some(failure) = self.goals[place].failure.filter(|failure| failure.time >= self.round) else {
            return Some(0);
        };
        if failure.room.is_some_and(|room| room < self.room) {
            return Some(failure.retries);
        }
        if failure.time < self.horizon {
            if failure.retries < self.limits.retries {
                return Some(failure.retries + 1);
            }
            self.hits.retries = true;
        }
        self.hits.length |= failure.room.is_some();
        None
    }

    /// The Reduction rule: connects a literal to its complement on the path. `⊤⁰` and `⊥¹` need none.
    fn reduction(&mut self, part: PartId, at: Individual) -> bool {
        let node = &self.tree[self.matrix[part].position];
        if node.closes() {
            self.goals.moves.push(Move::Connect { from: part, to: None, at });
            return true;
        }
        let Some(&first) = self.complements(part).first() else { return false };
        let place = self.goals.copy(first, at);
        let Some(entry) = self.goals[place].holder else {
            self.goals[place].missed = self.clock;
            return false;
        };
        let to = Some(self.goals[entry].part);
        self.goals.moves.extend([Move::Assume(entry), Move::Connect { from: part, to, at }]);
        true
    }

    fn complements(&self, part: PartId) -> &'a [PartId] {
        let node = &self.tree[self.matrix[part].position];
        match node.label {
            Label::Class(_) | Label::Marker => self.matrix.literals(node.label, node.polarity.flip()),
            _ => &[],
        }
    }

    /// The Decomposition rule: a matrix is closed by one of its clauses, and a clause by all of its elements.
    fn decomposition(&mut self, part: PartId, at: Individual) -> Closed {
        let Self { tree, matrix, .. } = *self;
        let position = matrix[part].position;
        match matrix[part].shape {
            Shape::Literal => self.extension(part, at),
            Shape::Clause(ref elements) => self.clause(elements, None, at),
            Shape::Matrix(ref clauses) => self.any(clauses, |search, &clause| search.close(clause, at)),
            Shape::Every(filler) => {
                let role = tree.role(position);
                self.successors(role, at, &mut |search, y| {
                    let related = search.individuals.reason(role, at, y).is_some();
                    Ok(related && search.cross(part, at, y)? && search.close(filler, y)?)
                })
            }
            Shape::Witness(filler) => {
                if !self.may_descend(part, at)? {
                    return Ok(false);
                }
                let witness = self.individuals.witness(part, position, at, self.budget)?;
                Ok(self.close(filler, witness)? || self.role_extension(tree.role(position), witness)?)
            }
        }
    }

    /// Closes the elements of a clause, but for the one through which it was entered.
    fn clause(&mut self, elements: &[PartId], entered: Option<PartId>, at: Individual) -> Closed {
        let start = self.goals.moves.len();
        for &element in elements.iter().filter(|&&element| Some(element) != entered) {
            if !self.close(element, at)? {
                return Ok(false);
            }
        }
        self.goals.moves[start..].reverse();
        Ok(true)
    }

    /// The Extension rule: connects a literal to a complement in the matrix, and closes the β-clause of that.
    fn extension(&mut self, literal: PartId, at: Individual) -> Closed {
        let complements = self.complements(literal);
        self.lengthen(!complements.is_empty(), |search| {
            search.any(complements, |search, &to| {
                let closed = search.beta_clause(to, at)?;
                search.goals.moves.push(Move::Connect { from: literal, to: Some(to), at });
                Ok(closed)
            })
        })
    }

    /// Extension from the role literal `r¹` that leads to a witness, into a γ restriction whose edge passes there.
    fn role_extension(&mut self, role: RoleId, witness: Individual) -> Closed {
        let (matrix, height) = (self.matrix, self.individuals[witness].height);
        let mut roles = self.hierarchy.above(role).roles;
        self.budget.spend(roles.len() as u64)?;
        roles.retain(|&role| !matrix.universals(role).is_empty());
        let enter = |search: &mut Self, role: RoleId, y: Individual| {
            let starts = search.individuals[y].incoming.clone();
            search.any(starts, |search, (r, x)| {
                let passes = r == role && search.individuals[x].height < height;
                search.any(matrix.universals(role).iter().filter(|_| passes), |search, &every| {
                    let Shape::Every(filler) = matrix[every].shape else { return Ok(false) };
                    Ok(search.enter(every, x)? && search.cross(every, x, y)? && search.close(filler, y)?)
                })
            })
        };
        self.lengthen(!roles.is_empty(), |search| {
            search.any(roles, |search, role| {
                Ok(enter(search, role, witness)?
                    || search.family(role).chained
                        && search.successors(role, witness, &mut |search, y| enter(search, role, y))?)
            })
        })
    }

    /// Runs an extension step that has something to try, with one more literal on the path.
    fn lengthen(&mut self, possible: bool, step: impl FnOnce(&mut Self) -> Closed) -> Closed {
        if !possible || self.room == 0 {
            self.hits.length |= possible;
            return Ok(false);
        }
        self.room -= 1;
        let closed = step(self);
        self.room += 1;
        closed
    }

    /// Closes what a path can take in place of `part`: the β-clause of its extension clause, outermost elements first.
    fn beta_clause(&mut self, part: PartId, at: Individual) -> Closed {
        let Self { tree, matrix, .. } = *self;
        let Some(parent) = matrix[part].parent else {
            let node = &tree[matrix[part].position];
            return Ok(node.kind() == Some(Type::BetaPrime) || Individual::fixed(node.subject) == Some(at));
        };
        match matrix[parent].shape {
            Shape::Clause(ref elements) => Ok(self.enter(parent, at)? && self.clause(elements, Some(part), at)?),
            Shape::Matrix(_) | Shape::Literal => self.enter(parent, at),
            Shape::Witness(_) => match self.individuals.parent(at) {
                Some((of, x)) if of == parent => self.enter(parent, x),
                _ => Ok(false),
            },
            Shape::Every(_) => {
                let role = tree.role(matrix[parent].position);
                self.any(0..self.individuals[at].incoming.len(), |search, row| {
                    let (r, x) = search.individuals[at].incoming[row];
                    Ok(r == role && search.enter(parent, x)? && search.cross(parent, x, at)?)
                })
            }
        }
    }

    /// Makes a part available. The extension clause ends at a part that the path runs through already.
    fn enter(&mut self, part: PartId, at: Individual) -> Closed {
        self.budget.spend(1)?;
        if self.matrix[part].parent.is_some() {
            let goal = self.goals.copy(part, at);
            if self.goals[goal].on_path {
                self.goals.moves.push(Move::Assume(goal));
                return Ok(true);
            }
            self.goals[goal].missed = self.clock;
        }
        deep(|| self.beta_clause(part, at))
    }

    /// Closes the role literal of a γ restriction, by an extension into each δ restriction on the way from `from`.
    fn cross(&mut self, restriction: PartId, from: Individual, to: Individual) -> Closed {
        let mut y = to;
        while let Some((of, parent)) = self.individuals.parent(y).filter(|_| y != from) {
            if !self.enter(of, parent)? {
                return Ok(false);
            }
            y = parent;
        }
        self.goals.moves.push(Move::Cross { restriction, from, to });
        Ok(true)
    }

    fn family(&mut self, role: RoleId) -> Rc<Family> {
        Rc::clone(self.families.entry(role).or_insert_with(|| Rc::new(self.hierarchy.below(role))))
    }

    /// Tries each individual that an edge of `role` might lead to from `from`, the nearest first.
    fn successors(
        &mut self,
        role: RoleId,
        from: Individual,
        attempt: &mut dyn FnMut(&mut Self, Individual) -> Closed,
    ) -> Closed {
        let (matrix, family) = (self.matrix, self.family(role));
        let (mut reached, mut named, mut next) = (vec![from], FxHashSet::default(), 0);
        while let Some(&x) = reached.get(next).filter(|_| next == 0 || family.chained) {
            next += 1;
            self.budget.spend((family.roles.len() + self.individuals[x].asserted.len()) as u64)?;
            let known = reached.len();
            let asserted = self.individuals[x].asserted.iter();
            reached.extend(asserted.filter(|&(r, y)| family.roles.contains(r) && named.insert(*y)).map(|edge| edge.1));
            if self.any(&reached[known..], |search, &y| attempt(search, y))? {
                return Ok(true);
            }
            let restrictions = family.roles.iter().flat_map(|&r| matrix.witnesses(r));
            let closed = self.any(restrictions, |search, &of| {
                let start = search.goals.moves.len();
                if !search.enter(of, x)? || !search.may_descend(of, x)? {
                    return Ok(false);
                }
                search.goals.moves.truncate(start);
                let witness = search.individuals.witness(of, matrix[of].position, x, search.budget)?;
                reached.push(witness);
                attempt(search, witness)
            })?;
            if closed {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The blocking condition: a witness gets none of its own if its set of concepts τ is within that of an earlier
    /// witness of the same restriction. That can lose proofs, so later rounds ask for more such ancestors.
    fn may_descend(&mut self, restriction: PartId, x: Individual) -> Closed {
        if self.tree[self.matrix[restriction].position].scope.is_none() {
            return Ok(true);
        }
        let record = &self.individuals[x];
        if record.generations >= self.limits.height {
            self.hits.height = true;
            return Ok(false);
        }
        self.budget.spend(u64::from(record.height) / 4)?;
        let mut line = std::iter::successors(self.individuals.parent(x), |&(_, y)| self.individuals.parent(y));
        let Some((own, mut ancestor)) = line.next() else { return Ok(true) };
        let mut blockers = 0;
        for (of, parent) in line {
            let covers = || record.concepts.iter().all(|&part| self.goals.is_on_path(part, ancestor));
            blockers += u32::from(of == own && covers());
            ancestor = parent;
        }
        self.hits.repeats |= blockers >= self.limits.repeats;
        Ok(blockers < self.limits.repeats)
    }
}
