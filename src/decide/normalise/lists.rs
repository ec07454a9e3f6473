//! A list for each literal, all in one block of memory.

use crate::decide::solver::Lit;

/// It is filled, then closed, and then read.
#[derive(Clone, Debug)]
pub(super) struct Lists<T> {
    open: Vec<(Lit, T)>,
    items: Vec<T>,
    /// For each literal, where its items start.
    starts: Vec<u32>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { open: Vec::new(), items: Vec::new(), starts: Vec::new() }
    }
}

impl<T> Lists<T> {
    pub fn push(&mut self, lit: Lit, item: T) {
        self.open.push((lit, item));
    }

    /// Ends the filling. The items of one literal keep their order.
    pub fn close(&mut self, literals: usize) {
        let mut open = std::mem::take(&mut self.open);
        open.sort_by_key(|entry| entry.0);
        self.starts = vec![0; literals + 1];
        open.iter().for_each(|(lit, _)| self.starts[lit.index() + 1] += 1);
        (1..self.starts.len()).for_each(|row| self.starts[row] += self.starts[row - 1]);
        self.items = open.into_iter().map(|entry| entry.1).collect();
    }

    #[inline]
    pub fn of(&self, lit: Lit) -> &[T] {
        &self.items[self.starts[lit.index()] as usize..self.starts[lit.index() + 1] as usize]
    }
}
