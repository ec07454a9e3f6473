//! How many members a set has. Throughout, `None` is for infinitely many, or too many to count.

use num_bigint::BigInt;

use super::calendar::{Calendar, MAX_OFFSET};
use super::line::{Interval, Line};
use super::number::Number;
use super::set::{Cell, Values};
use super::value::{Kind, Text};
use super::words::Words;
use crate::allowance::Allowance;
use crate::flaw::Flaw;

/// The operations that are counted for an interval of dates or times, which is looked at in each of 1,681 time zones.
const ZONES_COST: usize = 400_000;

impl Values {
    /// A bound on the number of members, which is exact unless too many patterns were combined. `None` if the set is
    /// infinite or huge, or its patterns are too intricate to count.
    pub fn at_most(&self) -> Option<u64> {
        self.bound(&mut Allowance::new())
    }

    /// The same, paying for the counting.
    pub(crate) fn size(&self, work: &mut Allowance) -> Result<Option<u64>, Flaw> {
        let size = self.bound(work);
        work.spend(1).map(|()| size)
    }

    /// Gives `None` too once the allowance is spent.
    fn bound(&self, work: &mut Allowance) -> Option<u64> {
        if self.others || self.kinds.values().any(Vec::is_empty) {
            return None;
        }
        let cells = self.kinds.iter().flat_map(|(kind, cells)| cells.iter().map(move |cell| (kind, cell)));
        let mut size = sum(cells.map(|(kind, cell)| count(kind, cell, work)))?;
        for (value, answer) in &self.exceptions {
            match (self.as_a_rule(value)?, *answer) {
                (true, Some(false)) => size = size.checked_sub(1)?,
                (false, Some(true) | None) => size = size.checked_add(1)?,
                (true, Some(true) | None) | (false, Some(false)) => {}
            }
        }
        Some(size)
    }
}

fn sum(mut sizes: impl Iterator<Item = Option<u64>>) -> Option<u64> {
    sizes.try_fold(0u64, |sum, size| sum.checked_add(size?))
}

fn count(kind: &Kind, cell: &Cell, work: &mut Allowance) -> Option<u64> {
    let line = &cell.line;
    if *line == Line::constant(false) {
        return Some(0);
    }
    let zero = u64::from(line.contains(&Number::whole(0)));
    match *kind {
        Kind::Integer => integers(line),
        Kind::Decimal => points(line, |n| !n.0.is_integer() && n.is_decimal()),
        Kind::Fraction => points(line, |n| !n.is_decimal()),
        Kind::Irrational => points(line, |n| !n.is_square()),
        Kind::Float(width) => {
            integers(&line.and(&Line::between(-width.infinity(), width.infinity() + 1)))?.checked_add(zero)
        }
        Kind::Boolean => integers(&line.and(&Line::between(0, 1))),
        Kind::Text(Text::Tagged) => {
            let texts = Words::of(cell, Some(Text::Tagged), work).and_then(|words| words.count(line, work));
            let tags = Words::of(cell, None, work).and_then(|words| words.count(&Line::constant(true), work));
            if texts == Some(0) || tags == Some(0) { Some(0) } else { texts?.checked_mul(tags?) }
        }
        Kind::Text(text) => Words::of(cell, Some(text), work)?.count(line, work),
        Kind::Moment(calendar, false) => moments(calendar, line),
        Kind::Moment(calendar, true) => {
            work.spend(ZONES_COST.saturating_mul(line.intervals().count())).ok()?;
            sum((-MAX_OFFSET..=MAX_OFFSET).map(|offset| moments(calendar, &line.plus(offset * 60))))
        }
        Kind::Duration { months: false, seconds: false } => Some(zero),
        Kind::Duration { .. } | Kind::Opaque(_) => None,
    }
}

fn integers(line: &Line) -> Option<u64> {
    sum(line.intervals().map(|interval| u64::try_from(interval.last()? - interval.first()? + 1).ok()))
}

/// For a kind that has infinitely many values between any two numbers.
fn points(line: &Line, is_of_kind: impl Fn(&Number) -> bool) -> Option<u64> {
    sum(line.intervals().map(|interval| Some(is_of_kind(interval.point()?).into())))
}

/// The values in one time zone, at these local instants.
fn moments(calendar: Calendar, line: &Line) -> Option<u64> {
    let line = calendar.within_period(line);
    if calendar.rank(0).is_none() {
        return points(&line, Number::is_decimal);
    }
    let rank = |instant: BigInt| calendar.rank(instant.try_into().ok()?);
    sum(line
        .intervals()
        .map(|interval: Interval| u64::try_from(rank(interval.last()?)? - rank(interval.first()? - 1)?).ok()))
}
