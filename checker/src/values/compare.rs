//! The comparisons of SWRL.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::calendar::{MAX_OFFSET, month_start};
use super::number::Number;
use super::value::{Identity, Kind, Text, Value};
use crate::terms::Comparison;

impl Value {
    /// Whether `a` and `b` compare so, or `None` if that cannot be told.
    ///
    /// Numbers of all datatypes are compared by their exact size, and moments by their instants, so values can be
    /// equal and yet not the same. Values that have no order are unequal, and neither is less. So is NaN with itself.
    pub fn compare(comparison: Comparison, a: &Self, b: &Self) -> Option<bool> {
        let order = order(a.identity(), b.identity());
        // A datatype that nobody defined may well have an order.
        if order.is_none() && matches!(a.kind(), Kind::Opaque(_)) && a.kind() == b.kind() {
            return matches!(comparison, Comparison::Equal | Comparison::Unequal)
                .then_some(comparison == Comparison::Unequal);
        }
        Some(match comparison {
            Comparison::Equal => order == Some(Ordering::Equal),
            Comparison::Unequal => order != Some(Ordering::Equal),
            Comparison::Less => order == Some(Ordering::Less),
            Comparison::LessOrEqual => order.is_some_and(Ordering::is_le),
        })
    }
}

fn order(a: &Identity, b: &Identity) -> Option<Ordering> {
    match (&a.kind, &b.kind) {
        (Kind::Integer, Kind::Integer) | (Kind::Boolean, Kind::Boolean) => Some(a.position.cmp(&b.position)),
        (Kind::Integer | Kind::Decimal | Kind::Fraction | Kind::Irrational | Kind::Float(_), _) => {
            Some(size(a)?.cmp(&size(b)?))
        }
        (Kind::Text(Text::Plain), Kind::Text(Text::Plain)) | (Kind::Text(Text::Uri), Kind::Text(Text::Uri)) => {
            Some(a.text.cmp(&b.text))
        }
        (Kind::Moment(c, zoned), Kind::Moment(d, other)) if c == d => {
            // A moment with no time zone may be in any.
            let doubt = if zoned == other { 0 } else { MAX_OFFSET * 60 };
            agreed([-doubt, doubt].map(|shift| a.position.plus(shift).cmp(&b.position)))
        }
        (Kind::Duration { .. }, Kind::Duration { .. }) if a != b => {
            // XSD adds both to the first days of these four months.
            let starts = [1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6];
            let end = |of: &Identity, start| of.position.plus(month_start(start + of.detail));
            agreed(starts.map(|start| end(a, start).cmp(&end(b, start)))).filter(|order| order.is_ne())
        }
        _ => (a == b).then_some(Ordering::Equal),
    }
}

fn agreed<const N: usize>(orders: [Ordering; N]) -> Option<Ordering> {
    orders.iter().all(|&order| order == orders[0]).then_some(orders[0])
}

/// What orders the numbers of all kinds: the sign of an infinity, or else the signed square.
fn size(value: &Identity) -> Option<(i128, Number)> {
    match value.kind {
        Kind::Integer | Kind::Decimal | Kind::Fraction => Some((0, value.position.signed_square())),
        Kind::Irrational => Some((0, value.position.clone())),
        Kind::Float(width) => {
            let rank = i128::try_from(value.position.0.numer()).ok()?;
            if rank.abs() == width.infinity() {
                return Some((rank.signum(), Number::whole(0)));
            }
            Some((0, Number(BigRational::from_float(width.at(rank))?).signed_square()))
        }
        Kind::Boolean | Kind::Text(_) | Kind::Moment(..) | Kind::Duration { .. } | Kind::Opaque(_) => None,
    }
}
