//! Which value a literal stands for.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::{literal, value};
use crate::values::Value;
use crate::values::normal::{DAY, Width, month_at, month_start};

#[test]
fn literals_are_the_same_by_value() {
    let groups: &[&[&str]] = &[
        &["integer 1", "byte +01", "decimal 1.0", "decimal 1.", "rational 2/2", "int  1\n"],
        &["decimal .5", "rational 1/2"],
        &["rational 1/3"],
        &["decimal 0.3333333333333333"],
        &["real sqrt(2/1)", "real sqrt(4/2)"],
        &["float 1", "float 1.00000001", "float .1e1"],
        &["double 1"],
        &["double 0", "double 1e-999999999"],
        &["double -0"],
        &["double INF", "double +INF", "double 1e999999999"],
        &["double NaN"],
        &["boolean 1", "boolean true"],
        &["string 1", "token 1", "PlainLiteral 1@"],
        &["@en 1", "@EN 1", "PlainLiteral 1@en"],
        &["anyURI 1"],
        &["mine 1"],
        &["mine 01"],
        &["hexBinary 0a", "hexBinary 0A"],
        &["base64Binary Cg==", "base64Binary C g = ="],
        &["dateTime 2001-01-01T00:00:00", "dateTime 2000-12-31T24:00:00.0"],
        &["dateTime 2001-01-01T00:00:00Z", "dateTimeStamp 2001-01-01T00:00:00-00:00"],
        &["dateTime 2001-01-01T01:00:00+01:00"],
        &["date 2001-01-01"],
        &["gYear 2001"],
        &["gYear -2001"],
        &["time 00:00:00", "time 24:00:00"],
        &["duration P1Y", "yearMonthDuration P12M"],
        &["duration P1D", "dayTimeDuration PT23H60M", "duration PT86400.0S"],
        &["duration -P0M", "dayTimeDuration PT0S"],
    ];
    let hash = |value: &Value| BuildHasherDefault::<DefaultHasher>::default().hash_one(value);
    let all: Vec<_> =
        groups.iter().enumerate().flat_map(|(n, group)| group.iter().map(move |text| (n, text))).collect();
    for (m, a) in &all {
        for (n, b) in &all {
            let (x, y) = (value(a), value(b));
            let same = [x == y, x.partial_cmp(&y).is_some_and(|order| order.is_eq()), hash(&x) == hash(&y)];
            assert_eq!(same, [m == n; 3], "{a} and {b}");
        }
    }
}

#[test]
fn a_value_has_its_details() {
    assert_eq!(value("@en-GB colour").details(), (0, "colour", "en-gb"));
    assert_eq!(value("hexBinary A541").details(), (0, "\u{a5}A", ""));
    assert_eq!(value("time 00:00:00-01:30").details(), (-90, "", ""));
    assert_eq!(Width::Double.at(0).to_bits(), 0);
}

#[test]
fn ill_typed_literals_are_refused() {
    let long = format!("integer {}", "9".repeat(1_000_000));
    let bad = "integer |integer 1.0|integer 1_0|integer --1|byte 128|unsignedLong -1|positiveInteger 0|decimal .|decimal 1e9|\
        decimal .-1|rational 1/0|rational 1/-2|rational 1|real 1|real sqrt(4/9)|float inf|float -NaN|double 1e|double +-1|\
        boolean True|token a  b|NCName a:b|Name 1a|language a_b|string \0|@ a|@en_US a|langString a|hexBinary 0|hexBinary 0g|\
        base64Binary Ch==|base64Binary Cg|date 2001-02-29|date 1900-02-29|date 01-02-03|date 02001-02-03|date 2001-2-3|\
        date 2001-02-03+14:01|dateTime 2001-02-03|dateTime 2001-02-03T24:00:01|dateTime 2001-02-03T01:00:60|time 01:00:00.|\
        dateTimeStamp 2001-02-03T01:00:00|gYear 99999999999999999999|gMonthDay --04-31|duration P|duration P1YT|duration P1M1Y|\
        duration P-1Y|duration P1.5D|duration P1H|dayTimeDuration P1M|Literal a";
    for text in bad.split('|').chain([long.as_str()]) {
        assert!(Value::parse(&literal(text)).is_err(), "{text}");
    }
    for text in ["date 2000-02-29", "gMonthDay --02-29", "gDay ---31Z", "gYear -0001-05:00", "gYearMonth 12001-12"] {
        value(text);
    }
}

#[test]
fn the_calendar_agrees_with_counting_days() {
    let mut start = month_start(-801 * 12);
    for months in -801 * 12..2401 * 12i128 {
        assert_eq!((month_start(months), month_at(start), month_at(start - 1)), (start, months, months - 1));
        let year = months.div_euclid(12);
        let february = if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) { 29 } else { 28 };
        start += DAY * [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][months.rem_euclid(12) as usize];
    }
    assert_eq!(month_start(0), 0);
}
