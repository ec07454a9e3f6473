//! Which inferences of an argument get a sentence, and how much of each it says.
//!
//! Taking a conjunction apart or putting one together gets none: a sentence cites what stands behind such a step. Of a
//! long conjunction, only the parts that are used are said.

use alcert_checker::data::AxiomId;
use rustc_hash::FxHashSet;

use super::argue::Argument;
use super::clauses::{Basis, Clause};
use super::derive::{Entry, EntryId, Why};
use super::logic::{Fact, Logic};
use super::rung::Rung;

pub(super) struct Plan {
    pub argument: Argument,
    /// For each entry, the entries of the argument that need it.
    users: Vec<Vec<EntryId>>,
    /// The entries that the result rests on.
    used: Vec<EntryId>,
}

impl std::ops::Index<EntryId> for Plan {
    type Output = Entry;

    fn index(&self, entry: EntryId) -> &Entry {
        &self.argument.entries[entry]
    }
}

impl Plan {
    pub fn new(argument: Argument) -> Self {
        let (mut users, mut used) = (vec![Vec::new(); argument.entries.len()], vec![argument.result]);
        users[argument.result].push(argument.result);
        let mut next = 0;
        while let Some(&user) = used.get(next) {
            next += 1;
            let entry = &argument.entries[user];
            let needs = match &entry.why {
                Why::Cases(on, branches) => branches.iter().map(|branch| branch.result).chain(*on).collect(),
                Why::Absurd(branch) => vec![branch.result],
                _ => entry.needs.clone(),
            };
            for need in needs {
                used.extend(users[need].is_empty().then_some(need));
                users[need].push(user);
            }
        }
        Self { argument, users, used }
    }

    pub fn clause(&self, entry: EntryId) -> Option<&Clause> {
        match self[entry].why {
            Why::Clause(index) => Some(&self.argument.clauses[index]),
            _ => None,
        }
    }

    pub fn users(&self, entry: EntryId) -> &[EntryId] {
        &self.users[entry]
    }

    pub fn rung(&self, logic: &Logic, entry: EntryId) -> Option<Rung> {
        let (Basis::Axiom(axiom), &[below], &[to]) =
            (self.clause(entry)?.basis, &self[entry].needs[..], &self[entry].says[..])
        else {
            return None;
        };
        let from = self[below].says.first().filter(|from| from.subject == to.subject)?;
        Rung::new(logic, below, axiom, from.literal, to.literal)
    }

    /// Whether the entry goes without a sentence.
    pub fn silent(&self, entry: EntryId) -> bool {
        let narrows = |&user: &EntryId| matches!(self[user].why, Why::Rest) && self[user].needs[0] == entry;
        match self[entry].why {
            Why::Part | Why::Whole => true,
            Why::Rest => self.users[entry].iter().all(narrows),
            Why::Clause(index) if self[entry].says.len() == 1 => match self.argument.clauses[index].basis {
                Basis::Wording | Basis::Back => {
                    self.users[entry].iter().all(|&user| user != entry && !self.closes(user))
                }
                Basis::Fewer => self.only_counted(entry),
                Basis::Functional(_) => {
                    self.only_counted(entry) || self.users[entry].iter().all(|&user| self.bounds(user))
                }
                _ => false,
            },
            _ => false,
        }
    }

    fn closes(&self, entry: EntryId) -> bool {
        matches!(self[entry].why, Why::Cases(..) | Why::Absurd(_))
    }

    fn is_sum(&self, entry: EntryId) -> bool {
        matches!(self.clause(entry), Some(Clause { basis: Basis::Sum { .. }, .. }))
    }

    /// Whether the entry is a bound that serves only to add up successors, where the sentence that does so can cite it.
    fn only_counted(&self, entry: EntryId) -> bool {
        let is_bound = self[entry].says.len() == 1 && !self[entry].says[0].literal.positive();
        is_bound && self.users[entry].iter().all(|&user| user != entry && self.is_sum(user))
    }

    fn bounds(&self, entry: EntryId) -> bool {
        self.is_sum(entry) || self.clause(entry).is_some_and(|it| it.basis == Basis::Fewer) && self.only_counted(entry)
    }

    /// The axioms that make a role functional, among what stands behind an entry that adds up successors.
    pub fn functional(&self, entry: EntryId) -> Vec<AxiomId> {
        let near = self[entry].needs.iter().filter(|&&need| self.silent(need));
        let all = near.flat_map(|need| [need].into_iter().chain(&self[*need].needs)).filter(|&&need| self.silent(need));
        let axiom = |clause: &Clause| if let Basis::Functional(axiom) = clause.basis { Some(axiom) } else { None };
        all.filter_map(|&need| axiom(self.clause(need)?)).collect()
    }

    /// The given facts that the argument uses.
    pub fn given(&self) -> impl Iterator<Item = Fact> {
        self.used
            .iter()
            .filter(|&&entry| entry > 0 && matches!(self[entry].why, Why::Given))
            .map(|&it| self[it].says[0])
    }

    /// Whether anything is said of the anonymous subject.
    pub fn anonymous(&self) -> bool {
        self.used.iter().filter(|&&entry| entry > 0).flat_map(|&entry| &self[entry].says).any(|it| it.subject.is_none())
    }

    /// If the argument is so slight that one sentence can stand for it, the axiom that it uses, if any.
    pub fn slight(&self) -> Option<Option<Basis>> {
        let mut spoken = self
            .used
            .iter()
            .filter(|&&entry| !self.silent(entry) && !matches!(self[entry].why, Why::Given | Why::Clash));
        match (spoken.next().map(|&entry| (self.clause(entry), &self[entry].why)), spoken.next()) {
            (None | Some((_, Why::Rest)), None) => Some(None),
            (Some((Some(&Clause { basis: basis @ (Basis::Axiom(_) | Basis::Functional(_)), .. }), _)), None) => {
                Some(Some(basis))
            }
            _ => None,
        }
    }

    /// The parts of the entry's one fact that are used.
    pub fn shown(&self, entry: EntryId) -> Vec<Fact> {
        let (mut facts, mut pending) = (Vec::new(), vec![entry]);
        while let Some(next) = pending.pop() {
            let mut users = self.users[next].clone();
            users.sort_unstable_by(|a, b| b.cmp(a));
            match users.iter().all(|&user| user != next && matches!(self[user].why, Why::Part)) && !users.is_empty() {
                true => pending.extend(users),
                false => facts.extend(&self[next].says),
            }
        }
        if facts.len() > 12 { self[entry].says.clone() } else { facts }
    }

    /// What stands behind some entries: each fact, with the entry whose sentence says it.
    pub fn grounds(&self, entries: &[EntryId]) -> Vec<(Fact, EntryId)> {
        let (mut grounds, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = Vec::from_iter(entries.iter().rev().copied());
        while let Some(entry) = pending.pop() {
            let mut source = entry;
            while matches!(self[source].why, Why::Part) {
                source = self[source].needs[0];
            }
            match self.silent(source) {
                _ if entry == 0 || !seen.insert(entry) => {}
                true => pending.extend(self[source].needs.iter().rev()),
                false => grounds.extend(self[entry].says.first().map(|&fact| (fact, source))),
            }
        }
        grounds
    }
}
