//! The record of every clause and of why it holds. Only the entries that a claim needs ever become proof steps.

use super::literal::Lit;

/// A clause of the log.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::decide) struct Fact(pub u32);

impl Fact {
    /// Stands for the reason of a literal that was assumed or chosen.
    pub const NONE: Self = Self(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Why a clause holds. `G` gives the reasons that come from outside the solver.
#[derive(Clone, Debug)]
pub(in crate::decide) enum Why<G> {
    Given(G),
    /// A literal or its negation.
    Middle,
    /// One clause, resolved with a list of others, and then with the reasons of literals that are false everywhere.
    Resolution(Fact, u32, u32),
}

#[derive(Clone, Debug)]
pub(in crate::decide) struct Log<G> {
    whys: Vec<Why<G>>,
    /// Where the literals of each clause start, and last where the next will.
    starts: Vec<usize>,
    lits: Vec<Lit>,
    links: Vec<(Lit, Fact)>,
}

impl<G> Log<G> {
    pub fn new() -> Self {
        Self { whys: Vec::new(), starts: vec![0], lits: Vec::new(), links: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.whys.len()
    }

    pub fn record(&mut self, lits: &[Lit], why: Why<G>) -> Fact {
        self.lits.extend_from_slice(lits);
        self.starts.push(self.lits.len());
        self.whys.push(why);
        Fact(self.whys.len() as u32 - 1)
    }

    pub fn given(&mut self, lits: &[Lit], given: G) -> Fact {
        self.record(lits, Why::Given(given))
    }

    /// Records `first` resolved with each link in turn. A link is a clause with the literal of its own that goes.
    pub fn resolved(&mut self, lits: &[Lit], first: Fact, links: &[(Lit, Fact)]) -> Fact {
        let start = self.links.len() as u32;
        self.links.extend_from_slice(links);
        self.record(lits, Why::Resolution(first, start, self.links.len() as u32))
    }

    pub fn lits(&self, fact: Fact) -> &[Lit] {
        &self.lits[self.starts[fact.index()]..self.starts[fact.index() + 1]]
    }

    pub fn why(&self, fact: Fact) -> &Why<G> {
        &self.whys[fact.index()]
    }

    pub fn links(&self, start: u32, end: u32) -> &[(Lit, Fact)] {
        &self.links[start as usize..end as usize]
    }
}
