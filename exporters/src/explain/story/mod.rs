//! An argument about things with names: "x has a base y and a base z. hasBase is functional, so y and z are the same".
//!
//! A sequent speaks of one thing at a time. To count, to look back along a role or to identify two things, a proof must
//! pack the other things into concepts, and reading those aloud helps nobody. So such a proof is argued again, from the
//! axioms that it cites and no others. `setting` states the problem, `world` holds what is known of each thing,
//! `forward` draws the consequences, `search` makes assumptions, and `tell` and `sentence` say it.
//!
//! The search is small and incomplete. Where it finds nothing, the proof is told by its own steps.

mod forward;
mod ranges;
mod search;
mod sentence;
mod setting;
mod tell;
#[cfg(test)]
mod tests;
mod world;

use alcert_checker::data::{AxiomId, IndividualId, RoleId};

pub(super) use self::setting::Setting;
use super::logic::Literal;

/// A row of [`Story::things`].
type ThingId = usize;
/// A row of [`Story::entries`].
type EntryId = usize;

/// The entry for what is true of everything.
const TRIVIAL: EntryId = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Identity {
    Individual(IndividualId),
    /// The one value of this range.
    Constant(Literal),
    /// It will be given a letter.
    Variable,
}

#[derive(Clone, Copy, Debug)]
struct Thing {
    identity: Identity,
    is_value: bool,
    /// How many successors it takes to reach it from what was given.
    generation: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Says {
    In(ThingId, Literal),
    Link(RoleId, ThingId, ThingId),
    Same(ThingId, ThingId),
    Differ(ThingId, ThingId),
    Absurd,
}

/// An assumption, and what it led to. The entries between the two stand under it.
#[derive(Clone, Copy, Debug)]
struct Branch {
    assumption: EntryId,
    result: EntryId,
}

#[derive(Clone, Debug)]
enum Why {
    /// It goes without saying.
    Evident,
    /// The claim supposes it, or a branch does.
    Assumed,
    /// It is a part of the one entry that it needs, or says the same.
    Part,
    /// It is put together from what it needs.
    Whole,
    /// It is what it needs first, said of things that are the same.
    Carried,
    /// These are the successors that the entry which it needs promises.
    Witnesses(Vec<ThingId>),
    Axiom(AxiomId),
    /// What holds of all successors, by the first need, holds of this one.
    Every,
    /// It is what remains of the disjunction that it needs first.
    Rest,
    /// The first need allows only one successor.
    Bound,
    /// What is true of one thing is false of the other.
    Unlike,
    /// It follows from what some data ranges hold.
    Values,
    /// The two entries that it needs contradict each other.
    Clash,
    /// It holds in each case. The first few needs, this many, say that one of the cases is true.
    Cases(usize, Vec<Branch>),
    /// Its denial is absurd.
    Denial(Branch),
    /// Its filler holds of an arbitrary successor.
    Any(Branch),
}

/// One inference.
#[derive(Clone, Debug)]
struct Entry {
    says: Says,
    why: Why,
    /// The earlier entries that it rests on, apart from those inside its own branches.
    needs: Vec<EntryId>,
}

/// Inferences, of which those that `result` rests on make up an argument.
pub(super) struct Story {
    things: Vec<Thing>,
    entries: Vec<Entry>,
    /// What the claim supposes.
    given: Vec<EntryId>,
    result: EntryId,
}

impl Story {
    /// For each entry, those of the argument that need it. The result is its own user.
    fn users(&self) -> Vec<Vec<EntryId>> {
        let (mut users, mut pending) = (vec![Vec::new(); self.entries.len()], vec![self.result]);
        users[self.result].push(self.result);
        while let Some(user) = pending.pop() {
            let entry = &self.entries[user];
            let needs = match &entry.why {
                Why::Cases(reasons, branches) => {
                    branches.iter().map(|branch| branch.result).chain(entry.needs[..*reasons].to_vec()).collect()
                }
                Why::Denial(branch) | Why::Any(branch) => vec![branch.result],
                _ => entry.needs.clone(),
            };
            for need in needs {
                pending.extend(users[need].is_empty().then_some(need));
                users[need].push(user);
            }
        }
        users
    }

    fn used(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().zip(self.users()).filter(|it| !it.1.is_empty()).map(|it| it.0)
    }

    /// About how many sentences it takes.
    fn length(&self) -> usize {
        self.used().filter(|it| !matches!(it.why, Why::Evident | Why::Part | Why::Whole | Why::Carried)).count()
    }
}

impl Says {
    fn is_of(self, thing: ThingId) -> bool {
        match self {
            Self::In(x, _) => x == thing,
            Self::Link(_, x, y) | Self::Same(x, y) | Self::Differ(x, y) => x == thing || y == thing,
            Self::Absurd => false,
        }
    }
}
