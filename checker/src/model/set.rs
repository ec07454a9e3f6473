//! Sets of elements: a sorted list, or the complement of one. The cost follows the lists, and not the domain.

use std::rc::Rc;

use crate::allowance::Allowance;
use crate::flaw::Flaw;
use crate::terms::ElementId;

/// The listed elements or, if `complement`, all others of their sort.
#[derive(Clone)]
pub(crate) struct Set {
    pub(super) list: Rc<[ElementId]>,
    pub(super) complement: bool,
}

impl Set {
    pub(super) fn of(list: &[ElementId]) -> Self {
        Self { list: list.into(), complement: false }
    }

    pub(super) fn all_or_none(all: bool) -> Self {
        Self { list: Rc::default(), complement: all }
    }

    pub(super) fn not(&self) -> Self {
        Self { list: self.list.clone(), complement: !self.complement }
    }

    pub(crate) fn contains(&self, element: ElementId) -> bool {
        self.list.binary_search(&element).is_ok() != self.complement
    }

    /// Whether the two are known to be equal, without a look at their elements.
    pub(super) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.list, &other.list) && self.complement == other.complement
    }

    pub(super) fn and(&self, other: &Self, allowance: &mut Allowance) -> Result<Self, Flaw> {
        let size = |set: &Self| (set.complement, set.list.len());
        let (narrow, wide) = if size(self) <= size(other) { (self, other) } else { (other, self) };
        if narrow.complement {
            allowance.spend(narrow.list.len() + wide.list.len())?;
            let mut excluded = [&narrow.list[..], &wide.list[..]].concat();
            excluded.sort();
            excluded.dedup();
            return Ok(Self::of(&excluded).not());
        }
        allowance.search(narrow.list.len(), wide.list.len())?;
        Ok(Self::of(&Vec::from_iter(narrow.list.iter().copied().filter(|&x| wide.contains(x)))))
    }
}

/// A table that is mostly empty, and is emptied in time that follows what was put in. One serves all models in turn.
pub(super) struct Sparse<T> {
    rows: Vec<Option<T>>,
    pub(super) filled: Vec<usize>,
}

impl<T> Sparse<T> {
    pub(super) fn new(rows: usize) -> Self {
        Self { rows: std::iter::repeat_with(|| None).take(rows).collect(), filled: Vec::new() }
    }

    pub(super) fn get(&self, row: usize) -> Option<&T> {
        self.rows[row].as_ref()
    }

    /// The row, which is made if it is empty.
    pub(super) fn fill(&mut self, row: usize, make: impl FnOnce() -> T) -> &mut T {
        self.rows[row].get_or_insert_with(|| {
            self.filled.push(row);
            make()
        })
    }

    pub(super) fn clear(&mut self) {
        self.filled.drain(..).for_each(|row| self.rows[row] = None);
    }
}
