//! The active path, and what holds of each part on it.
//!
//! The path runs through one individual after another, down to the witness at hand. Only the stretch at that witness
//! counts: all else that it needs, it was given as fillers. The named individuals share one stretch.

use super::lemmata::PartId;
use super::matrix::Closure;
use crate::connection::tree::Position;

/// Why a part is on the path.
#[derive(Clone, Copy, Debug)]
pub(super) enum Reason {
    /// It is the query's, an assertion, a filler, or a clause that holds of everything.
    Given,
    /// This matrix has it.
    Member(PartId),
    /// The path takes it from this clause. With a `choice`, other elements were open too, and the number tells how far
    /// the path had been searched for clauses.
    Element { clause: PartId, choice: Option<u32> },
    /// This γ restriction passes it along this assertion.
    Edge(PartId, Position),
    /// It is the first link of this role axiom, for this γ restriction.
    Chain(PartId, Position),
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub part: PartId,
    pub reason: Reason,
    /// The length of the log before it.
    log: u32,
}

#[derive(Clone, Copy, Default)]
struct Marks {
    /// The witness, by its depth from 1, that the other marks are about.
    depth: u32,
    entry: Option<u32>,
    closed: Option<Closure>,
    reached: bool,
}

/// Where the stretch of one individual starts.
#[derive(Clone, Copy, Default)]
pub(super) struct Stretch {
    pub start: usize,
    depth: u32,
    log: usize,
}

#[derive(Default)]
pub(super) struct Path {
    pub entries: Vec<Entry>,
    pub stretch: Stretch,
    marks: Vec<Marks>,
    /// The marks as they were before each change.
    log: Vec<(PartId, Marks)>,
}

impl Path {
    fn marks(&self, part: PartId) -> Option<&Marks> {
        self.marks.get(part.index()).filter(|marks| marks.depth == self.stretch.depth)
    }

    fn change(&mut self, part: PartId) -> &mut Marks {
        if self.marks.len() <= part.index() {
            self.marks.resize(part.index() + 1, Marks::default());
        }
        let marks = &mut self.marks[part.index()];
        self.log.push((part, *marks));
        if marks.depth != self.stretch.depth {
            *marks = Marks { depth: self.stretch.depth, ..Marks::default() };
        }
        marks
    }

    /// The row of its entry.
    pub fn find(&self, part: PartId) -> Option<u32> {
        self.marks(part)?.entry
    }

    pub fn has(&self, part: PartId) -> bool {
        self.find(part).is_some()
    }

    /// What would close the path, if it took this part.
    pub fn closure(&self, part: PartId) -> Option<Closure> {
        self.marks(part)?.closed
    }

    /// Whether a connection leads from the path into this part.
    pub fn reaches(&self, part: PartId) -> bool {
        self.marks(part).is_some_and(|marks| marks.reached)
    }

    pub fn push(&mut self, part: PartId, reason: Reason) {
        let row = self.entries.len() as u32;
        self.entries.push(Entry { part, reason, log: self.log.len() as u32 });
        self.change(part).entry = Some(row);
    }

    pub fn close(&mut self, part: PartId, closure: Closure) {
        self.change(part).closed = Some(closure);
    }

    pub fn reach(&mut self, part: PartId) {
        self.change(part).reached = true;
    }

    /// The parts at the individual at hand.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = PartId> + '_ {
        self.entries[self.stretch.start..].iter().map(|entry| entry.part)
    }

    /// Takes back an entry, and all that came after it.
    pub fn retreat(&mut self, row: u32) {
        self.restore(row as usize, self.entries[row as usize].log as usize);
    }

    fn restore(&mut self, entries: usize, log: usize) {
        self.entries.truncate(entries);
        for (part, marks) in self.log.drain(log..).rev() {
            self.marks[part.index()] = marks;
        }
    }

    /// Starts the stretch of a witness, and gives that of its parent.
    pub fn descend(&mut self) -> Stretch {
        let inner = Stretch { start: self.entries.len(), depth: self.stretch.depth + 1, log: self.log.len() };
        std::mem::replace(&mut self.stretch, inner)
    }

    pub fn ascend(&mut self, outer: Stretch) {
        self.restore(self.stretch.start, self.stretch.log);
        self.stretch = outer;
    }
}
