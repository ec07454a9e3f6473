//! How two values compare.

use super::value;
use crate::terms::Comparison;
use crate::values::Value;
use crate::values::normal::{DAY, month_at, month_start};

#[test]
fn comparisons_go_by_size() {
    use Comparison::{Equal, Less, LessOrEqual, Unequal};
    let answers = |a, b| [Equal, Unequal, Less, LessOrEqual].map(|c| Value::compare(c, &value(a), &value(b)).unwrap());
    let ascending: [&[&str]; 6] = [
        &[
            "float -INF",
            "integer -2",
            "double -1.5",
            "real -sqrt(2/1)",
            "decimal 0.1",
            "double 0.1",
            "float 0.1",
            "rational 1/3",
            "double INF",
        ],
        &["boolean false", "boolean true"],
        &["time 00:59:59Z", "time 15:00:00", "time 15:00:01-14:00"],
        &["string B", "string a", "string ab"],
        &["date 2000-01-01+01:00", "date 2000-01-01Z", "date 2000-01-02"],
        &["duration -P1M", "duration P27D", "duration P1M", "duration P32D"],
    ];
    for pair in ascending.iter().flat_map(|list| list.windows(2)) {
        assert_eq!(answers(pair[0], pair[1]), [false, true, true, true], "{pair:?}");
        assert_eq!(answers(pair[1], pair[0]), [false, true, false, false], "{pair:?}");
    }
    for (a, b) in [
        ("integer 0", "double -0"),
        ("time 01:30:00+01:30", "time 00:00:00Z"),
        ("duration P1Y", "duration P12M"),
        ("mine a", "mine a"),
    ] {
        assert_eq!(answers(a, b), [true, false, false, true], "{a}");
    }
    for (a, b) in [
        ("float NaN", "float NaN"),
        ("integer 1", "string 2"),
        ("duration P1M", "duration P30D"),
        ("time 15:00:00", "time 01:00:00Z"),
        ("time 01:00:00", "time 15:00:00Z"),
        ("date 2000-01-01", "dateTime 2001-01-01T00:00:00"),
    ] {
        assert_eq!(answers(a, b), [false, true, false, false], "{a}");
    }
    let undefined = [Equal, Unequal, Less].map(|c| Value::compare(c, &value("mine a"), &value("mine b")));
    assert_eq!(undefined, [Some(false), Some(true), None]);
}

/// XSD 1.1, section 3.3.6.1.
#[test]
fn months_are_less_than_days_if_they_are_from_each_of_four_dates() {
    let starts = ["1696-09-01", "1697-02-01", "1903-03-01", "1903-07-01"].map(|date| value(&format!("date {date}")));
    let starts = starts.map(|date| month_at(date.position().0.to_integer().try_into().unwrap()));
    let less = |a: &Value, b: &Value| Value::compare(Comparison::Less, a, b).unwrap();
    for (few, months) in (0..60).flat_map(|few| [1, 2, 13, 100].map(|more| (few, few + more))) {
        let lengths = starts.map(|start| (month_start(start + months) - month_start(start + few)) / DAY);
        let (least, most) = (*lengths.iter().min().unwrap(), *lengths.iter().max().unwrap());
        for days in [least - 1, least, most, most + 1] {
            let [a, b] = [format!("duration P{months}M"), format!("duration P{few}M{days}D")].map(|text| value(&text));
            assert_eq!([less(&a, &b), less(&b, &a)], [most < days, days < least], "{:?}", b.literal());
        }
    }
}
