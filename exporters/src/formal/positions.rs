//! The kernel's positions of values, as the numbers that the prelude's constructors take.

use alcert_checker::data::normal::{Calendar, DAY, Interval, Line, MAX_OFFSET, Number, Width, month_start};

/// The prelude's number for the lack of a time zone.
pub(super) const NO_ZONE: i128 = 10_000;

/// Whole numbers from a first to a last. `None` is no bound.
pub(super) type Run = (Option<i128>, Option<i128>);

/// A numeral that can be an argument.
pub(super) fn signed(number: impl ToString) -> String {
    let text = number.to_string();
    if text.starts_with('-') { format!("({text})") } else { text }
}

pub(super) fn whole(number: impl TryInto<i128>) -> i128 {
    number.try_into().ok().expect("a float has 64 bits, and so has a year")
}

/// The prelude's name for a format, after `xsd_`.
pub(super) fn float(width: Width) -> &'static str {
    if width == Width::Single { "float" } else { "double" }
}

/// The floating-point values on a line, as runs of the prelude's numbers. Those give each zero a number of its own.
pub(super) fn floats(width: Width, line: &Line) -> Vec<(i128, i128)> {
    let line = line.and(&Line::between(-width.infinity(), width.infinity() + 1));
    let ranks = line.intervals().filter_map(|i| Some((whole(i.first()?), whole(i.last()?)))).filter(|(a, b)| a <= b);
    ranks.map(|(a, b)| (a - i128::from(a <= 0), b - i128::from(b < 0))).collect()
}

/// Whether the values are instants, and not days, months or years.
pub(super) fn is_dense(calendar: Calendar) -> bool {
    calendar.rank(0).is_none()
}

/// The instants on a line at which a time can be, in some zone if it is `zoned`.
pub(super) fn instants(calendar: Calendar, zoned: bool, line: &Line) -> Line {
    let slack = if zoned { 60 * MAX_OFFSET } else { 0 };
    let before = |end| Line::ray(Number::whole(end), false, false);
    calendar.period().map_or_else(|| line.clone(), |end| line.and(&before(-slack).not()).and(&before(end + slack)))
}

/// Days, months or years. The one with the number n, in a zone, has the *key* `step · n − zone`, which keeps the order.
#[derive(Clone, Copy)]
pub(super) struct Dates(pub Calendar);

impl Dates {
    /// The months in a step, or 0 for a day.
    fn months(self) -> i128 {
        match self.0 {
            Calendar::Year => 12,
            Calendar::YearMonth | Calendar::Month => 1,
            _ => 0,
        }
    }

    pub fn step(self) -> i128 {
        if self.months() == 0 { DAY / 60 } else { 28 * DAY / 60 }
    }

    /// The number of the date that begins at this local instant, or is the last to have begun.
    pub fn number(self, instant: i128) -> i128 {
        self.0.rank(instant).expect("dates are not dense")
    }

    /// The numbers that the calendar has.
    pub fn numbers(self) -> Run {
        self.0.period().map_or((None, None), |end| (Some(0), Some(self.number(end - 1))))
    }

    /// The key of a minute that is within a few days of the start of a date, as each bound is.
    fn key(self, minute: i128) -> i128 {
        if self.months() == 0 {
            return minute;
        }
        let n = self.number(60 * minute + 7 * DAY);
        self.step() * n + minute - month_start(self.months() * n) / 60
    }

    /// The keys of the dates in an interval of instants.
    pub fn keys(self, interval: Interval<'_>) -> Run {
        let first = interval.first().map(|second| self.key((whole(second) + 59).div_euclid(60)));
        (first, interval.last().map(|second| self.key(whole(second).div_euclid(60))))
    }

    /// The numbers of the dates in this zone that have these keys.
    pub fn in_zone(self, (first, last): Run, zone: i128) -> Run {
        let (step, (least, most)) = (self.step(), self.numbers());
        let (first, last) = (first.map(|key| key + zone + step - 1), last.map(|key| key + zone));
        let [first, last] = [first, last].map(|key| key.map(|key| key.div_euclid(step)));
        (first.into_iter().chain(least).max(), last.into_iter().chain(most).min())
    }
}
