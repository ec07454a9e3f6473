//! Exact rational numbers.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use num_bigint::BigInt;
use num_rational::BigRational;

/// The most characters in a number. Arithmetic takes quadratic time.
pub const MAX_DIGITS: usize = 2000;

/// A rational in lowest terms. The order and hash of [`BigRational`] itself recurse as deep as its continued fraction.
#[derive(Clone, Debug)]
pub struct Number(pub BigRational);

impl Number {
    /// The integer `n`.
    pub fn whole(n: impl Into<BigInt>) -> Self {
        Self(BigRational::from_integer(n.into()))
    }

    /// The sum with `n`.
    pub fn plus(&self, n: i128) -> Self {
        Self(BigRational::new_raw(self.0.numer() + self.0.denom() * n, self.0.denom().clone()))
    }

    /// The square, with the number's own sign. This keeps the order.
    pub fn signed_square(&self) -> Self {
        let (above, below) = (self.0.numer(), self.0.denom());
        Self(BigRational::new_raw(above * BigInt::from(above.magnitude().clone()), below * below))
    }

    /// Whether its decimal expansion ends: the denominator divides a power of ten.
    pub(super) fn is_decimal(&self) -> bool {
        let below = self.0.denom();
        BigInt::from(10).modpow(&below.bits().into(), below) == BigInt::ZERO
    }

    /// Whether it is the [`Self::signed_square`] of a rational.
    pub(super) fn is_square(&self) -> bool {
        [self.0.numer(), self.0.denom()].iter().all(|n| n.magnitude().sqrt().pow(2) == *n.magnitude())
    }

    /// Reads `[+-]?[0-9]+`.
    pub(super) fn integer(text: &str) -> Option<Self> {
        is_digits(unsigned(text)).then(|| text.parse::<BigInt>().ok().map(Self::whole))?
    }

    /// Reads an integer that may have a point among, before or after its digits.
    pub(super) fn decimal(text: &str) -> Option<Self> {
        let (whole, part) = text.split_once('.').unwrap_or((text, ""));
        if !part.is_empty() && !is_digits(part) {
            return None;
        }
        let scale = BigInt::from(10).pow(u32::try_from(part.len()).ok()?);
        Some(Self(Self::integer(&format!("{whole}{part}"))?.0 / scale))
    }

    /// Reads an integer, a slash and a positive integer with no sign.
    pub(super) fn fraction(text: &str) -> Option<Self> {
        let (above, below) = text.split_once('/')?;
        let below = Self::integer(below).filter(|n| is_digits(below) && *n != Self::whole(0))?;
        Some(Self(Self::integer(above)?.0 / below.0))
    }
}

/// Whether the text is `[0-9]+`.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The text without its sign.
pub fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (&self.0, &other.0);
        if a.denom() == b.denom() {
            a.numer().cmp(b.numer())
        } else if let [Ok(p), Ok(q), Ok(r), Ok(s)] = [a.numer(), b.denom(), b.numer(), a.denom()].map(i64::try_from) {
            (i128::from(p) * i128::from(q)).cmp(&(i128::from(r) * i128::from(s)))
        } else {
            (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0.numer(), self.0.denom()).hash(state);
    }
}
