//! The paths that stayed open, by their sets of concepts, and the blocking condition.
//!
//! A witness whose fillers all lie on an open path stays open too. That path may still be in progress, at an ancestor:
//! this is the paper's blocking, on the set of concepts τ. A failure that rests on such an ancestor lasts only as long as
//! the ancestor's path does, unless that stays open in the end. One that no limit had a part in lasts the whole search.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lemmata::PartId;

/// How many of the latest open paths are searched for one that holds a set. One with the very same fillers is always
/// found, so this only trades the time of a look-up against that of a search.
const LATEST: usize = 24;

/// The room of a failure that no limit had a part in.
const ANY_ROOM: u32 = u32::MAX;

/// A row of [`Failures::paths`]. Those in progress are in order of their depth.
pub(super) type FailureId = usize;

pub(super) struct Failure {
    /// In order. It is `None` once it has been withdrawn.
    parts: Option<Rc<[PartId]>>,
    /// How many more generations of witnesses it was allowed.
    room: u32,
    /// Whether it rests on no path in progress.
    pub settled: bool,
}

impl Failure {
    /// Whether a wider limit might close it.
    pub fn is_limited(&self) -> bool {
        self.room != ANY_ROOM
    }
}

#[derive(Default)]
pub(super) struct Failures {
    pub paths: Vec<Failure>,
    by_fillers: FxHashMap<Box<[PartId]>, FailureId>,
    by_part: Vec<Vec<u32>>,
    unsettled: Vec<FailureId>,
}

impl Failures {
    /// Notes a path that is open at its own individual, before its witnesses are tried.
    pub fn open(&mut self, fillers: &[PartId], mut parts: Vec<PartId>, room: u32) -> FailureId {
        let id = self.paths.len();
        parts.sort_unstable();
        let needed = parts.last().map_or(0, |last| last.index() + 1);
        self.by_part.resize_with(self.by_part.len().max(needed), Vec::new);
        parts.iter().for_each(|part| self.by_part[part.index()].push(id as u32));
        self.by_fillers.insert(fillers.into(), id);
        self.paths.push(Failure { parts: Some(parts.into()), room: room.min(ANY_ROOM - 1), settled: false });
        self.unsettled.push(id);
        id
    }

    fn since(&mut self, id: FailureId) -> Vec<FailureId> {
        self.unsettled.split_off(self.unsettled.partition_point(|&other| other < id))
    }

    /// The path has changed, so it and all that may rest on it are forgotten.
    pub fn withdraw(&mut self, id: FailureId) {
        for gone in self.since(id).into_iter().rev() {
            for part in self.paths[gone].parts.take().iter().flat_map(|parts| parts.iter()) {
                self.by_part[part.index()].pop_if(|last| *last as usize == gone);
            }
        }
    }

    /// The path stays open, and rests on none before it. `limited` tells whether a limit held its search back.
    pub fn settle(&mut self, id: FailureId, limited: bool) {
        for done in self.since(id) {
            let failure = &mut self.paths[done];
            (failure.settled, failure.room) = (true, if limited { failure.room } else { ANY_ROOM });
        }
    }

    /// Forgets the failures that a limit had a part in, before that is widened.
    pub fn widen(&mut self) {
        self.paths.iter_mut().filter(|failure| failure.is_limited()).for_each(|failure| failure.parts = None);
        self.by_part.iter_mut().for_each(|list| list.retain(|&id| self.paths[id as usize].parts.is_some()));
    }

    pub fn parts(&self, id: FailureId) -> Rc<[PartId]> {
        self.paths[id].parts.clone().unwrap_or_default()
    }

    /// An open path that has all these fillers, which are in order.
    pub fn find(&self, fillers: &[PartId], room: u32) -> Option<FailureId> {
        let holds = |&id: &FailureId| {
            let Failure { parts, room: allowed, .. } = &self.paths[id];
            *allowed >= room.min(ANY_ROOM - 1)
                && parts.as_ref().is_some_and(|parts| fillers.iter().all(|f| parts.binary_search(f).is_ok()))
        };
        self.by_fillers.get(fillers).copied().filter(holds).or_else(|| {
            let lists = fillers.iter().map(|part| self.by_part.get(part.index()).map_or(&[][..], Vec::as_slice));
            lists.min_by_key(|list| list.len())?.iter().rev().take(LATEST).map(|&id| id as usize).find(holds)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_failure_that_no_limit_had_a_part_in_outlasts_its_round() {
        let (mut failures, [a, b, c]) = (Failures::default(), [0, 1, 2].map(PartId));
        let (lasting, limited) = (failures.open(&[a], vec![a, b], 1), 1);
        failures.settle(lasting, false);
        assert_eq!(failures.open(&[c], vec![c], 1), limited);
        failures.settle(limited, true);
        assert_eq!([1, 2].map(|room| failures.find(&[c], room)), [Some(limited), None]);
        failures.widen();
        assert_eq!([a, b, c].map(|part| failures.find(&[part], 1)), [Some(lasting), Some(lasting), None]);
        assert_eq!(failures.find(&[a, b], 64), Some(lasting));
    }
}
