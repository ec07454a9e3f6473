//! A long climb up the hierarchy takes one sentence: "By axiom 3, x is a long bone, so by axiom 8 a bone, so by …".

use super::rung::Rung;
use super::teller::Teller;

/// The most rungs in one sentence.
const MAX_RUNGS: usize = 6;

/// The sentence that is being climbed, its last entry, and its number of rungs.
#[derive(Clone, Copy, Default)]
pub(super) struct Ladder(Option<(usize, usize, usize)>);

impl Ladder {
    /// The ladder that an entry starts in this sentence, if two more rungs follow it.
    pub fn start<'u>(
        entry: usize,
        sentence: usize,
        rung: impl Fn(usize) -> Option<Rung>,
        users: impl Fn(usize) -> &'u [usize],
    ) -> Self {
        let above = |entry: usize| users(entry).iter().copied().filter(move |&user| user != entry);
        let climbs = |entry: usize| above(entry).any(|user| rung(user).is_some());
        let is_long = rung(entry).is_some() && above(entry).any(|user| rung(user).is_some() && climbs(user));
        Self(is_long.then_some((sentence, entry, 1)))
    }

    /// Adds a rung to the last sentence if that goes on from there, and gives its number.
    pub fn climb(&mut self, teller: &mut Teller<'_>, entry: usize, rung: Option<Rung>) -> Option<usize> {
        let ((sentence, top, rungs), rung) = self.0.zip(rung)?;
        let noun = teller.phraser.words.class(rung.class);
        if (sentence, top) != (teller.count, rung.below) || rungs == MAX_RUNGS || noun.article.is_empty() {
            return None;
        }
        let clause = format!(", so by {} {}", teller.axiom(rung.axiom), noun.indefinite());
        teller.go_on(&clause);
        self.0 = Some((sentence, entry, rungs + 1));
        Some(sentence)
    }
}
