//! A set of strings, each with a row. They lie end to end in one buffer, so a new one costs no allocation.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// Its owner keeps it under 4 GiB.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Strings {
    text: String,
    ends: Vec<u32>,
    /// Each row with half of its hash, so that the table can grow without reading the text.
    table: HashTable<(u32, u32)>,
}

fn hash(text: &str) -> u32 {
    let whole = FxBuildHasher.hash_one(text);
    (whole ^ whole >> 32) as u32
}

/// The table takes its tags from the high bits, and its places from the low ones.
fn spread(half: u32) -> u64 {
    u64::from(half) << 32 | u64::from(half)
}

impl Strings {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn get(&self, row: u32) -> &str {
        let start = row.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.text[start as usize..self.ends[row as usize] as usize]
    }

    pub fn find(&self, text: &str) -> Option<u32> {
        let half = hash(text);
        self.table.find(spread(half), |&(row, own)| own == half && self.get(row) == text).map(|entry| entry.0)
    }

    /// Adds a string that is not there yet.
    pub fn add(&mut self, text: &str) -> u32 {
        let (row, half) = (self.push(text), hash(text));
        self.table.insert_unique(spread(half), (row, half), |entry| spread(entry.1));
        row
    }

    pub fn intern(&mut self, text: &str) -> u32 {
        self.find(text).unwrap_or_else(|| self.add(text))
    }

    /// Keeps a string that will never be looked for.
    pub fn push(&mut self, text: &str) -> u32 {
        self.text.push_str(text);
        self.ends.push(self.text.len() as u32);
        self.ends.len() as u32 - 1
    }
}
