//! The paths that stayed open, by their sets of concepts, and the blocking condition.
//!
//! A witness whose fillers all lie on an open path stays open too. That path may still be in progress, at an ancestor:
//! this is the paper's blocking, on the set of concepts τ. A failure that rests on such an ancestor lasts only as long as
//! the ancestor's path does, unless that stays open in the end.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lemmata::PartId;

/// How many of the latest open paths are searched for one that holds a set. One with the very same fillers is always
/// found, so this only trades the time of a look-up against that of a search.
const LATEST: usize = 24;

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
        self.paths.push(Failure { parts: Some(parts.into()), room, settled: false });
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

    /// The path stays open, and rests on none before it.
    pub fn settle(&mut self, id: FailureId) {
        self.since(id).into_iter().for_each(|done| self.paths[done].settled = true);
    }

    pub fn parts(&self, id: FailureId) -> Rc<[PartId]> {
        self.paths[id].parts.clone().unwrap_or_default()
    }

    /// An open path that has all these fillers, which are in order.
    pub fn find(&self, fillers: &[PartId], room: u32) -> Option<FailureId> {
        let holds = |&id: &FailureId| {
            let Failure { parts, room: allowed, .. } = &self.paths[id];
            *allowed >= room
                && parts.as_ref().is_some_and(|parts| fillers.iter().all(|f| parts.binary_search(f).is_ok()))
        };
        self.by_fillers.get(fillers).copied().filter(holds).or_else(|| {
            let lists = fillers.iter().map(|part| self.by_part.get(part.index()).map_or(&[][..], Vec::as_slice));
            lists.min_by_key(|list| list.len())?.iter().rev().take(LATEST).map(|&id| id as usize).find(holds)
        })
    }
}
