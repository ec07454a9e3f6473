//! Dates, times and durations, as in XSD 1.1: the Gregorian calendar, with a year 0 and no leap seconds.
//!
//! An instant is a number of seconds since the year 0 began. A field that a datatype lacks has its least value.

use super::line::Line;
use super::number::{Number, is_digits};

/// The seconds in a day.
pub const DAY: i128 = 86_400;
/// The greatest offset of a time zone, in minutes.
pub const MAX_OFFSET: i128 = 14 * 60;

/// The datatypes of dates and times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Calendar {
    /// `xsd:dateTime`
    DateTime,
    /// `xsd:date`
    Date,
    /// `xsd:gYear`
    Year,
    /// `xsd:gYearMonth`
    YearMonth,
    /// `xsd:time`
    Time,
    /// `xsd:gMonthDay`
    MonthDay,
    /// `xsd:gMonth`
    Month,
    /// `xsd:gDay`
    Day,
}

impl Calendar {
    /// All of them.
    pub const ALL: [Self; 8] =
        [Self::DateTime, Self::Date, Self::Year, Self::YearMonth, Self::Time, Self::MonthDay, Self::Month, Self::Day];

    /// Its name in XSD.
    pub fn name(self) -> &'static str {
        ["dateTime", "date", "gYear", "gYearMonth", "time", "gMonthDay", "gMonth", "gDay"][self as usize]
    }

    /// How a value is written, up to its time zone. Each of `YMDhms` is a field.
    pub fn layout(self) -> &'static str {
        match self {
            Self::DateTime => "Y-M-DTh:m:s",
            Self::Date => "Y-M-D",
            Self::Year => "Y",
            Self::YearMonth => "Y-M",
            Self::Time => "h:m:s",
            Self::MonthDay => "--M-D",
            Self::Month => "--M",
            Self::Day => "---D",
        }
    }

    /// For a datatype with no year: its local instants are from 0 up to, but not including, this one.
    pub fn period(self) -> Option<i128> {
        match self {
            Self::DateTime | Self::Date | Self::Year | Self::YearMonth => None,
            Self::Time => Some(DAY),
            Self::Day => Some(31 * DAY),
            Self::MonthDay | Self::Month => Some(366 * DAY),
        }
    }

    /// The part of a line of local instants that is in [`Self::period`].
    pub fn within_period(self, line: &Line) -> Line {
        let before = |end| Line::ray(Number::whole(end), false, false);
        self.period().map_or_else(|| line.clone(), |end| line.and(&before(0).not()).and(&before(end)))
    }

    /// The number of the last day, month or year to begin by this instant. Times of day are dense, and have none.
    pub fn rank(self, instant: i128) -> Option<i128> {
        match self {
            Self::DateTime | Self::Time => None,
            Self::Date | Self::MonthDay | Self::Day => Some(instant.div_euclid(DAY)),
            Self::YearMonth | Self::Month => Some(month_at(instant)),
            Self::Year => Some(month_at(instant).div_euclid(12)),
        }
    }

    /// Reads the local instant, and the time zone's offset in minutes.
    pub(super) fn read(self, mut text: &str) -> Option<(Number, Option<i128>)> {
        let (mut year, mut month, mut day, mut hour, mut minute, mut second) = (0, 1, 1, 0, 0, Number::whole(0));
        for field in self.layout().chars() {
            match field {
                'Y' => {
                    let sign = if skip(&mut text, '-') { -1 } else { 1 };
                    let digits = take(&mut text, |c| c.is_ascii_digit());
                    let is_padded = digits.len() == 4 || (digits.len() > 4 && !digits.starts_with('0'));
                    year = sign * i128::from(digits.parse::<i64>().ok().filter(|_| is_padded)?);
                }
                'M' => month = two_digits(&mut text, 1, 12)?,
                'D' => day = two_digits(&mut text, 1, 31)?,
                'h' => hour = two_digits(&mut text, 0, 24)?,
                'm' => minute = two_digits(&mut text, 0, 59)?,
                's' => {
                    let whole = two_digits(&mut text, 0, 59)?;
                    let part = if skip(&mut text, '.') { take(&mut text, |c| c.is_ascii_digit()) } else { "0" };
                    second = Number::decimal(&format!(".{part}"))?.plus(whole);
                }
                mark => text = text.strip_prefix(mark)?,
            }
        }
        let months = year * 12 + month - 1;
        let midnight = month_start(months) + (day - 1) * DAY;
        if midnight >= month_start(months + 1) || (hour == 24 && (minute != 0 || second != Number::whole(0))) {
            return None;
        }
        let hour = if self == Self::Time { hour % 24 } else { hour };
        let offset = if text.is_empty() { None } else { Some(offset(text)?) };
        Some((second.plus(midnight + hour * 3600 + minute * 60), offset))
    }
}

/// The instant at which a month begins. January of the year 0 is month 0.
pub fn month_start(months: i128) -> i128 {
    const DAYS_BEFORE: [i128; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
    let (year, month) = (months.div_euclid(12), months.rem_euclid(12) as usize);
    // The last year whose 29 February, if it has one, is past. The 1 is for the year 0.
    let past = if month < 2 { year - 1 } else { year };
    let leap_days = past.div_euclid(4) - past.div_euclid(100) + past.div_euclid(400) + 1;
    (year * 365 + leap_days + DAYS_BEFORE[month]) * DAY
}

/// The month in which an instant lies.
pub fn month_at(instant: i128) -> i128 {
    // No month begins more than a few days from where it would if all had the mean length.
    let guess = instant.div_euclid(146_097 * DAY / 4800);
    guess - 1 + i128::from(month_start(guess) <= instant) + i128::from(month_start(guess + 1) <= instant)
}

/// Reads a duration as months and seconds.
pub fn duration(mut text: &str) -> Option<(i128, Number)> {
    let sign = Number::whole(if skip(&mut text, '-') { -1 } else { 1 });
    text = text.strip_prefix('P').filter(|rest| !rest.is_empty() && !rest.ends_with('T'))?;
    let (mut date, mut time) = text.split_once('T').unwrap_or((text, ""));
    let field = |text: &mut &str, mark: char, unit: i128| {
        let Some((number, rest)) = text.split_once(mark) else { return Some(Number::whole(0).0) };
        *text = rest;
        let is_plain = is_digits(number) || (mark == 'S' && number.split('.').all(is_digits));
        Some(Number::decimal(number).filter(|_| is_plain)?.0 * Number::whole(unit).0 * &sign.0)
    };
    let months = field(&mut date, 'Y', 12)? + field(&mut date, 'M', 1)?;
    let whole = field(&mut date, 'D', DAY)? + field(&mut time, 'H', 3600)? + field(&mut time, 'M', 60)?;
    let seconds = whole + field(&mut time, 'S', 1)?;
    let months = i64::try_from(months.to_integer()).ok()?;
    (date.is_empty() && time.is_empty()).then_some((months.into(), Number(seconds)))
}

fn offset(mut text: &str) -> Option<i128> {
    if text == "Z" {
        return Some(0);
    }
    let sign = if skip(&mut text, '-') { -1 } else { skip(&mut text, '+').then_some(1)? };
    let hours = two_digits(&mut text, 0, 14)?;
    text = text.strip_prefix(':')?;
    let minutes = hours * 60 + two_digits(&mut text, 0, 59)?;
    (text.is_empty() && minutes <= MAX_OFFSET).then_some(sign * minutes)
}

fn two_digits(text: &mut &str, least: i128, most: i128) -> Option<i128> {
    let digits = take(text, |c| c.is_ascii_digit());
    digits.parse().ok().filter(|n| digits.len() == 2 && (least..=most).contains(n))
}

fn skip(text: &mut &str, mark: char) -> bool {
    text.strip_prefix(mark).map(|rest| *text = rest).is_some()
}

fn take<'a>(text: &mut &'a str, wanted: impl Fn(char) -> bool) -> &'a str {
    let taken;
    (taken, *text) = text.split_at(text.find(|c| !wanted(c)).unwrap_or(text.len()));
    taken
}
