//! The assignment of one element, kept with its reasons so that it can be turned into proofs later.

use std::sync::OnceLock;

use alcert_checker::data::IndividualId;

use super::literal::Lit;
use super::log::{Fact, Log};

/// A trail of at most this many literals is searched from end to end.
const SHORT: usize = 16;

#[derive(Debug)]
pub(in crate::decide) struct Trail {
    /// Tells trails apart.
    pub serial: u32,
    /// The true literals in the order in which they were found, each with its reason. Those of level 0, and those that
    /// rest on a choice, are here only if they matter to a model or a neighbour.
    pub entries: Box<[(Lit, Fact)]>,
    /// How many of the first entries rest on no choice.
    pub certain: u32,
    /// The positions of the literals that a predecessor must know of.
    pub exports: Box<[u32]>,
    /// Its `∀` literals that successors must be told of.
    pub boxes: Box<[Lit]>,
    /// Its `∃` and `≥` literals that need successors.
    pub wants: Box<[Lit]>,
    /// The individuals that the element is, in order.
    pub nominals: Box<[IndividualId]>,
    /// Whether facts about individuals were among its assumptions.
    pub worldly: bool,
    /// The literals with their positions, sorted.
    pub index: OnceLock<Box<[(Lit, u32)]>>,
}

impl Trail {
    pub fn lit(&self, position: u32) -> Lit {
        self.entries[position as usize].0
    }

    pub fn lits(&self) -> impl Iterator<Item = Lit> {
        self.entries.iter().map(|&(lit, _)| lit)
    }

    pub fn position(&self, lit: Lit) -> Option<u32> {
        self.lits().position(|other| other == lit).map(|position| position as u32)
    }

    /// As [`Trail::position`], for a trail that is asked often.
    pub fn find(&self, lit: Lit) -> Option<u32> {
        if self.entries.len() <= SHORT {
            return self.position(lit);
        }
        let index = self.index.get_or_init(|| {
            let mut index = Vec::from_iter(self.lits().zip(0..));
            index.sort_unstable();
            index.into()
        });
        index.binary_search_by_key(&lit, |entry| entry.0).ok().map(|row| index[row].1)
    }

    /// The position of the literal, if it rests on no choice.
    pub fn certainly(&self, lit: Lit) -> Option<u32> {
        self.find(lit).filter(|&position| position < self.certain)
    }

    /// The assumptions from which the certain literal at this position follows. `marks` has a row for each literal, and
    /// is all false before and after.
    pub fn assumptions_behind<G>(&self, position: u32, log: &Log<G>, marks: &mut [bool]) -> Vec<Lit> {
        let (mut assumptions, mut marked) = (Vec::new(), vec![self.lit(position)]);
        marks[marked[0].index()] = true;
        for &(lit, reason) in self.entries[..=position as usize].iter().rev() {
            if marks[lit.index()] && reason == Fact::NONE {
                assumptions.push(lit);
            } else if marks[lit.index()] {
                let premises = log.lits(reason).iter().filter(|&&other| other != lit).map(|&other| !other);
                marked.extend(premises.filter(|premise| !std::mem::replace(&mut marks[premise.index()], true)));
            }
        }
        marked.iter().for_each(|lit| marks[lit.index()] = false);
        assumptions
    }
}
