//! The assignment of one element, kept with its reasons so that it can be turned into proofs later.

use super::literal::Lit;
use super::log::{Fact, Log};
use super::solver::Solver;
use super::theory::{Given, Theory};

#[derive(Debug)]
pub(super) struct Trail {
    /// Tells trails apart.
    pub serial: u32,
    /// The true literals in the order in which they were found, each with its reason. Those of level 0, and those that
    /// rest on a choice, are here only if they matter to a model or a neighbour.
    pub entries: Box<[(Lit, Fact)]>,
    /// How many of the first entries rest on no choice.
    pub certain: u32,
    /// The positions of the literals that a predecessor must know of.
    pub exports: Box<[u32]>,
}

impl Trail {
    /// The solver's assignment. `constants` stands for level 0.
    pub fn new(serial: u32, solver: &Solver<Given>, theory: &Theory, constants: &[Lit]) -> Self {
        let [_, certain, chosen] = solver.assignment();
        let mut entries = Vec::with_capacity(constants.len() + certain.len());
        entries.extend(constants.iter().chain(certain).map(|&lit| (lit, solver.reason(lit))));
        let certain = entries.len() as u32;
        let matters = |&&lit: &&Lit| lit.is_positive() || theory.duties(lit).passes || theory.duties(lit).exports;
        entries.extend(chosen.iter().filter(matters).map(|&lit| (lit, Fact::NONE)));
        let exports = (0..).zip(&entries).filter(|(_, entry)| theory.duties(entry.0).exports).map(|(at, _)| at);
        Self { serial, certain, exports: exports.collect(), entries: entries.into() }
    }

    pub fn lit(&self, position: u32) -> Lit {
        self.entries[position as usize].0
    }

    pub fn lits(&self) -> impl Iterator<Item = Lit> {
        self.entries.iter().map(|&(lit, _)| lit)
    }

    pub fn position(&self, lit: Lit) -> Option<u32> {
        self.lits().position(|other| other == lit).map(|position| position as u32)
    }

    /// The assumptions from which the certain literal at this position follows. `marks` has a row for each literal, and
    /// is all false before and after.
    pub fn assumptions_behind(&self, position: u32, log: &Log<Given>, marks: &mut [bool]) -> Vec<Lit> {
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
