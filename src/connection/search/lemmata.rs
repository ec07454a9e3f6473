//! What the search has closed: the moves of its derivations, and its lemmata.
//!
//! A lemma is a set of parts, with a derivation that closes every path which has them all. It lasts the whole search.

use crate::connection::tree::Position;

/// A part of the matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct PartId(pub u32);

impl PartId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct MoveId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LemmaId(u32);

/// One step of a derivation.
#[derive(Clone, Debug)]
pub(super) enum Move {
    Connection(PartId, PartId),
    Constant(PartId),
    /// Each element of a clause is closed.
    Clause(PartId, Box<[MoveId]>),
    /// The witness of a δ restriction is closed, with the fillers of these γ restrictions.
    Witness(PartId, Box<[PartId]>, MoveId),
    /// A γ restriction passes this filler along an assertion.
    Edge(PartId, Position, PartId, MoveId),
    /// A γ restriction enters the role axiom at this position, with this first link.
    Chain(PartId, Position, PartId, MoveId),
    /// The role of a γ restriction is connected to the one that led to the witness.
    Up(PartId),
}

impl Move {
    pub fn premises(&self) -> &[MoveId] {
        match self {
            Self::Connection(..) | Self::Constant(_) | Self::Up(_) => &[],
            Self::Clause(_, steps) => steps,
            Self::Witness(.., then) | Self::Edge(.., then) | Self::Chain(.., then) => std::slice::from_ref(then),
        }
    }

    pub fn premises_mut(&mut self) -> &mut [MoveId] {
        match self {
            Self::Connection(..) | Self::Constant(_) | Self::Up(_) => &mut [],
            Self::Clause(_, steps) => steps,
            Self::Witness(.., then) | Self::Edge(.., then) | Self::Chain(.., then) => std::slice::from_mut(then),
        }
    }
}

pub(super) struct Lemma {
    /// Of more than two, the last two are watched: the lemma can only come to hold when the path gains one of them.
    pub parts: Box<[PartId]>,
    pub step: MoveId,
}

#[derive(Default)]
pub(super) struct Lemmata {
    moves: Vec<Move>,
    lemmata: Vec<Lemma>,
    watching: Vec<Vec<LemmaId>>,
}

impl std::ops::Index<MoveId> for Lemmata {
    type Output = Move;

    fn index(&self, id: MoveId) -> &Move {
        &self.moves[id.0 as usize]
    }
}

impl std::ops::Index<LemmaId> for Lemmata {
    type Output = Lemma;

    fn index(&self, id: LemmaId) -> &Lemma {
        &self.lemmata[id.0 as usize]
    }
}

impl Lemmata {
    pub fn make(&mut self, step: Move) -> MoveId {
        self.moves.push(step);
        MoveId(self.moves.len() as u32 - 1)
    }

    pub fn add(&mut self, parts: &[PartId], step: MoveId) -> LemmaId {
        let id = LemmaId(self.lemmata.len() as u32);
        self.lemmata.push(Lemma { parts: parts.into(), step });
        if let [_, .., first, second] = *parts {
            self.watch(first, id);
            self.watch(second, id);
        }
        id
    }

    fn watch(&mut self, part: PartId, lemma: LemmaId) {
        if self.watching.len() <= part.index() {
            self.watching.resize_with(part.index() + 1, Vec::new);
        }
        self.watching[part.index()].push(lemma);
    }

    /// The path has gained a part. Adds to `nearly` each lemma that watched it and now lacks at most one part, with
    /// that part. Tells how many it looked at.
    pub fn visit(
        &mut self,
        gained: PartId,
        has: impl Fn(PartId) -> bool,
        nearly: &mut Vec<(LemmaId, PartId)>,
    ) -> usize {
        let Some(mut watching) = self.watching.get_mut(gained.index()).map(std::mem::take) else { return 0 };
        let looked_at = watching.len();
        watching.retain(|&id| {
            let parts = &mut self.lemmata[id.0 as usize].parts;
            let last = parts.len() - 1;
            if parts[last] != gained {
                parts.swap(last, last - 1);
            }
            let Some(lacking) = parts[..last - 1].iter().rposition(|&part| !has(part)) else {
                nearly.push((id, parts[last - 1]));
                return true;
            };
            parts.swap(lacking, last);
            let next = parts[last];
            self.watch(next, id);
            false
        });
        self.watching[gained.index()] = watching;
        looked_at
    }
}
