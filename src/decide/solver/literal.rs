//! Literals: a variable, affirmed or denied.

use alcert_checker::data::{ConceptId, Side};

/// In the solver for elements a variable is a row of the table of concepts. The one for individuals numbers its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::decide) struct Lit(pub u32);

impl Lit {
    #[inline]
    pub fn new(variable: usize, positive: bool) -> Self {
        Self(u32::try_from(2 * variable).expect("a table has fewer than 2³¹ rows") + u32::from(!positive))
    }

    /// The literal that affirms a concept, which must be neither a negation nor a `∀`.
    #[inline]
    pub fn of(concept: ConceptId) -> Self {
        Self::new(concept.index(), true)
    }

    #[inline]
    pub fn variable(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    pub fn concept(self) -> ConceptId {
        ConceptId(self.0 >> 1)
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// Its row in a table that has one for each literal.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The literal itself, or its negation if not `positive`.
    #[inline]
    pub fn signed(self, positive: bool) -> Self {
        if positive { self } else { !self }
    }

    /// Where its variable stands when a clause is read as a sequent.
    #[inline]
    pub fn side(self) -> Side {
        if self.is_positive() { Side::Right } else { Side::Left }
    }
}

impl std::ops::Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}
