//! Unions of intervals of rationals.

use num_bigint::BigInt;

use super::number::Number;

/// The place just before or just after a number.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cut {
    /// The number.
    pub at: Number,
    /// Whether the number lies below the cut.
    pub after: bool,
}

/// The numbers between two cuts. Without a cut there is no bound.
#[derive(Clone, Copy, Debug)]
pub struct Interval<'a> {
    /// The lower end.
    pub from: Option<&'a Cut>,
    /// The upper end, which is above the lower.
    pub to: Option<&'a Cut>,
}

impl<'a> Interval<'a> {
    /// The least integer above the lower end.
    pub fn first(self) -> Option<BigInt> {
        self.from.map(Cut::next_integer)
    }

    /// The greatest integer below the upper end.
    pub fn last(self) -> Option<BigInt> {
        self.to.map(|cut| cut.next_integer() - 1)
    }

    /// Its member, if it has only one.
    pub fn point(self) -> Option<&'a Number> {
        let (from, to) = (self.from?, self.to?);
        (from.at == to.at).then_some(&from.at)
    }
}

impl Cut {
    fn next_integer(&self) -> BigInt {
        if self.after { self.at.0.floor().to_integer() + 1 } else { self.at.0.ceil().to_integer() }
    }
}

/// A set of numbers, which changes between outside and inside at each cut.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    starts_inside: bool,
    /// Strictly ascending.
    cuts: Vec<Cut>,
}

impl Line {
    /// All numbers, or none.
    pub const fn constant(inside: bool) -> Self {
        Self { starts_inside: inside, cuts: Vec::new() }
    }

    /// The numbers above `at` if `upward`, or else below it, and `at` itself if `inclusive`.
    pub fn ray(at: Number, upward: bool, inclusive: bool) -> Self {
        Self { starts_inside: !upward, cuts: vec![Cut { at, after: upward != inclusive }] }
    }

    /// The numbers from `first` to `last`, both included.
    pub fn between(first: i128, last: i128) -> Self {
        Self::ray(Number::whole(first), true, true).and(&Self::ray(Number::whole(last), false, true))
    }

    /// Whether the number is inside.
    pub fn contains(&self, number: &Number) -> bool {
        let below = self.cuts.partition_point(|cut| if cut.after { cut.at < *number } else { cut.at <= *number });
        self.inside_after(below)
    }

    fn inside_after(&self, cuts: usize) -> bool {
        self.starts_inside != (cuts % 2 == 1)
    }

    /// The complement.
    pub fn not(&self) -> Self {
        Self { starts_inside: !self.starts_inside, cuts: self.cuts.clone() }
    }

    /// The intersection.
    pub fn and(&self, other: &Self) -> Self {
        let mut both = Self::constant(self.starts_inside && other.starts_inside);
        let (mut i, mut j) = (0, 0);
        while let Some(cut) = self.cuts.get(i).into_iter().chain(other.cuts.get(j)).min() {
            i += usize::from(self.cuts.get(i) == Some(cut));
            j += usize::from(other.cuts.get(j) == Some(cut));
            if (self.inside_after(i) && other.inside_after(j)) != both.inside_after(both.cuts.len()) {
                both.cuts.push(cut.clone());
            }
        }
        both
    }

    /// Each member with `n` added.
    pub fn plus(&self, n: i128) -> Self {
        let cuts = self.cuts.iter().map(|cut| Cut { at: cut.at.plus(n), after: cut.after }).collect();
        Self { starts_inside: self.starts_inside, cuts }
    }

    /// The intervals, in ascending order.
    pub fn intervals(&self) -> impl Iterator<Item = Interval<'_>> {
        let inside = (0..=self.cuts.len()).filter(|&i| self.inside_after(i));
        inside.map(|i| Interval { from: i.checked_sub(1).map(|i| &self.cuts[i]), to: self.cuts.get(i) })
    }
}
