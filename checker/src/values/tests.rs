//! The datatypes against their specifications, and the sets against brute force.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use quickcheck::{Arbitrary, Gen};

use super::normal::{DAY, Kind, OWL, RDF, Text, Width, Words, XSD, month_at, month_start};
use super::pattern::Pattern;
use super::{RDFS_LITERAL, Value, Values, is_known_datatype};
use crate::allowance::Allowance;
use crate::flaw::Flaw;
use crate::terms::{Comparison, Literal, Range};

fn iri(name: &str) -> String {
    match name {
        "real" | "rational" => format!("{OWL}{name}"),
        "PlainLiteral" | "langString" | "langRange" | "XMLLiteral" => format!("{RDF}{name}"),
        "Literal" => RDFS_LITERAL.to_owned(),
        "mine" => "urn:mine".to_owned(),
        _ => format!("{XSD}{name}"),
    }
}

/// From `datatype text`, or `@tag text`.
fn literal(written: &str) -> Literal {
    let (name, text) = written.split_once(' ').unwrap();
    let language = name.strip_prefix('@').map(str::to_owned);
    Literal { text: text.to_owned(), datatype: iri(if language.is_some() { "langString" } else { name }), language }
}

fn value(written: &str) -> Value {
    Value::parse(&literal(written)).unwrap_or_else(|why| panic!("{written}: {why}"))
}

/// From `datatype; facet literal; …`.
fn range(written: &str) -> Range {
    let mut parts = written.split("; ");
    let datatype = iri(parts.next().unwrap());
    let facets = parts.map(|part| part.split_once(' ').unwrap()).map(|(name, bound)| (iri(name), literal(bound)));
    Range::Datatype(datatype, facets.collect())
}

fn try_set(written: &str) -> Result<Values, String> {
    Values::of(&range(written))
}

fn set(written: &str) -> Values {
    try_set(written).unwrap_or_else(|why| panic!("{written}: {why}"))
}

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
fn each_kind_of_integer_has_its_bounds() {
    for (name, least, most) in [
        ("nonNegativeInteger", Some(0), None),
        ("positiveInteger", Some(1), None),
        ("nonPositiveInteger", None, Some(0)),
        ("negativeInteger", None, Some(-1)),
        ("long", Some(i64::MIN.into()), Some(i64::MAX.into())),
        ("int", Some(i32::MIN.into()), Some(i32::MAX.into())),
        ("short", Some(-32_768), Some(32_767)),
        ("byte", Some(-128), Some(127)),
        ("unsignedLong", Some(0), Some(u64::MAX.into())),
        ("unsignedInt", Some(0), Some(u32::MAX.into())),
        ("unsignedShort", Some(0), Some(65_535)),
        ("unsignedByte", Some(0), Some(255)),
    ] {
        for (bound, outwards) in [(least, -1), (most, 1)] {
            let last: i128 = bound.unwrap_or(outwards << 100);
            let answers = [last, last + outwards].map(|n| set(name).contains(&value(&format!("integer {n}"))));
            assert_eq!(answers, [Some(true), Some(bound.is_none())], "{name}");
        }
    }
}

#[test]
fn a_refusal_says_what_is_needed() {
    let cause = Value::parse(&literal("dateTime noon")).unwrap_err();
    assert!(cause.contains(" YYYY-MM-DDThh:mm:ss,"), "{cause}");
    for (written, cause) in [
        ("string; pattern integer 1", "the facet takes a string"),
        ("string; length decimal 1.5", "expected an integer"),
        ("string; langRange string en", "the facet does not apply to this datatype"),
    ] {
        assert_eq!(try_set(written).unwrap_err(), cause);
    }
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
fn bad_facets_are_refused() {
    let deep = format!("string; pattern string {}a{}", "(b".repeat(2000), ")*".repeat(2000));
    let bad = "string; minInclusive string a|integer; length integer 1|integer; pattern string 1|integer; totalDigits integer 1|\
        Literal; length integer 1|mine; minInclusive mine 1|string; length integer -1|string; langRange string en|\
        integer; minInclusive string a|hexBinary; pattern string a|duration; minInclusive duration P1D|\
        date; minInclusive gYear 2001|PlainLiteral; langRange string e.|string; pattern string (a{9999}){9999}";
    for text in bad.split('|').chain([deep.as_str()]) {
        assert!(try_set(text).is_err(), "{text}");
    }
    for pattern in [
        r"\b",
        "a*?",
        "(?i)a",
        "[]",
        "[a",
        "a)",
        "(a",
        "[b-a]",
        r"[a-\d]",
        "a{,2}",
        "a{2",
        r"\p{Greek}",
        r"\p{Letter}",
        r"\",
        "[a[b]]",
        "[-[a]]",
        "a]",
        "a}",
    ] {
        assert!(try_set(&format!("string; pattern string {pattern}")).is_err(), "{pattern}");
    }
    assert!(Values::of(&Range::Any(0)).is_err());
    assert!(
        is_known_datatype(&iri("gYear")) && is_known_datatype(&iri("XMLLiteral")) && !is_known_datatype(&iri("mine"))
    );
}

#[test]
fn sizes_are_exact() {
    for (written, size) in [
        ("Literal", None),
        ("boolean", Some(2)),
        ("byte", Some(256)),
        ("unsignedLong", None),
        ("float", Some((1 << 32) - (1 << 24) + 3)),
        ("integer; minExclusive integer 1; maxExclusive integer 2", Some(0)),
        ("integer; minExclusive decimal -1.5; maxInclusive rational 7/3", Some(4)),
        ("decimal; minExclusive integer 1; maxExclusive integer 2", None),
        ("decimal; minInclusive rational 1/3; maxInclusive rational 1/3", Some(0)),
        ("real; minInclusive rational 1/3; maxInclusive rational 1/3", Some(1)),
        ("float; minExclusive float 0; maxExclusive float 1.4e-45", Some(0)),
        ("float; minInclusive float 0; maxInclusive integer 0", Some(2)),
        ("double; minInclusive double INF", Some(1)),
        ("double; maxInclusive double NaN", Some(0)),
        ("string; maxLength integer 1", Some(1_112_062)),
        ("string; length integer 1000000000000", None),
        ("hexBinary; length integer 2", Some(65_536)),
        ("string; pattern string a(b|c)", Some(2)),
        ("string; pattern string [a-z-[aeiou-[e]]]{2}", Some(22 * 22)),
        ("string; pattern string (aa)*; maxLength integer 5", Some(3)),
        ("string; pattern string a*b; pattern string ab*", Some(1)),
        ("string; pattern string a*", None),
        ("NCName; pattern string [0-9].*", Some(0)),
        ("langString; length integer 0", None),
        ("PlainLiteral; langRange string en; langRange string de", Some(0)),
        ("gDay", Some(31 * 1682)),
        ("gMonthDay", Some(366 * 1682)),
        ("gYear; minExclusive gYear 2000; maxExclusive gYear 2001", Some(0)),
        ("gYear; minInclusive gYear 2000; maxInclusive gYear 2002", Some(3 + 1681)),
        ("date; minInclusive date 2000-02-28; maxInclusive date 2000-02-29", Some(2)),
        (
            "dateTime; minInclusive dateTime 2000-01-01T00:00:00Z; maxInclusive dateTime 2000-01-01T00:00:00Z",
            Some(1681),
        ),
        ("date; minInclusive date 2000-01-02+01:00; maxInclusive date 2000-01-02Z", Some(61)),
        ("anyURI; length integer 0", Some(1)),
        ("mine", None),
    ] {
        assert_eq!(set(written).at_most(), size, "{written}");
    }
}

#[test]
fn datatypes_nest_as_specified() {
    let chains: [&[&str]; 5] = [
        &["unsignedByte", "short", "int", "long", "integer", "decimal", "rational", "real", "Literal"],
        &["language", "NCName", "Name", "NMTOKEN", "token", "normalizedString", "string", "PlainLiteral"],
        &["PlainLiteral; langRange string de-*-CH", "PlainLiteral; langRange string de", "langString", "PlainLiteral"],
        &["dateTimeStamp", "dateTime"],
        &["yearMonthDuration", "duration"],
    ];
    for pair in chains.iter().flat_map(|chain| chain.windows(2)) {
        assert_eq!(set(pair[0]).and(&set(pair[1]).not()).at_most(), Some(0), "{pair:?}");
        assert_ne!(set(pair[1]).and(&set(pair[0]).not()).at_most(), Some(0), "{pair:?}");
    }
    assert!(["anyType", "anySimpleType", "anyAtomicType"].iter().all(|name| set(name).not().at_most() == Some(0)));
    let apart = [
        "real",
        "float",
        "double",
        "boolean",
        "PlainLiteral",
        "anyURI",
        "hexBinary",
        "base64Binary",
        "date",
        "dateTime",
        "mine",
    ];
    for (n, a) in apart.iter().enumerate() {
        assert!(apart[..n].iter().all(|b| set(a).and(&set(b)).at_most() == Some(0)), "{a}");
    }
}

#[test]
fn members_are_as_specified() {
    for (range, inside, outside) in [
        ("string; pattern string ^a$", "string ^a$", "string a"),
        ("string; pattern string a|ab", "string ab", "string abc"),
        ("string; pattern string .", "string é", "string \r"),
        (r"string; pattern string [\w-]+\d", "string a-٣", "string _1"),
        (r"string; pattern string [^\p{Lu}&&a]", "string b", "string &"),
        ("string; pattern string [ab]*a[ab]{30}", "string abbbbbbbbbbbbbbbbbbbbbbbbbbbbbb", "string ab"),
        ("string; pattern string [a-][-b]", "string --", "string bb"),
        (r"string; pattern string \p{Lu}", "string É", "string x"),
        (r"string; pattern string \p{IsBasicLatin}", "string ~", "string é"),
        (r"string; pattern string \p{IsLatin-1Supplement}", "string é", "string e"),
        ("decimal", "rational 1/4", "rational 1/3"),
        ("string; length integer 1", "string 𝄞", "string ab"),
        ("PlainLiteral; langRange string de-DE", "@de-Latn-DE a", "@de-x-DE a"),
        ("PlainLiteral; langRange string *", "@en a", "string a"),
        ("real; minExclusive integer -2; maxExclusive integer 0", "real -sqrt(3/1)", "real -sqrt(5/1)"),
        ("double; minInclusive double 0", "double -0", "double NaN"),
        ("float; maxInclusive decimal 0.1", "float 0.1", "double 0"),
        (
            "dateTime; minInclusive dateTime 2000-01-01T00:00:00Z",
            "dateTime 2000-01-01T14:00:01",
            "dateTime 2000-01-01T14:00:00",
        ),
    ] {
        let answers = [inside, outside].map(|text| set(range).contains(&value(text)));
        assert_eq!(answers, [Some(true), Some(false)], "{range}");
    }
}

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

#[test]
fn too_many_patterns_are_unknown_and_never_wrong() {
    let pattern = |c: char| set(&format!("string; pattern string .*{c}.*"));
    let either = |a: Values, b: Values| a.and(&b.not()).or(&b.and(&a.not()));
    assert_eq!(('a'..='h').map(pattern).reduce(either).unwrap().contains(&value("string a")), Some(true));
    assert_eq!(either(pattern('a'), pattern('a').not()).cells(&Kind::Text(Text::Plain)).len(), 1);
    let parity = ('a'..='i').map(pattern).reduce(either).unwrap();
    assert_eq!((parity.contains(&value("string a")), parity.at_most()), (None, None));
    assert_eq!(parity.and(&Values::listing([value("string a")])).at_most(), Some(1));
    assert_eq!(parity.and(&set("integer")).at_most(), Some(0));
    let any = ('a'..='z').map(pattern).reduce(|a, b| a.or(&b)).unwrap();
    assert_eq!(["string z", "string 1"].map(|text| any.contains(&value(text))), [Some(true), Some(false)]);
}

#[test]
fn the_texts_and_the_tags_of_a_set_have_an_automaton_each() {
    let set = set("langString; pattern string [b-d]; langRange string en");
    let cell = set.cells(&Kind::Text(Text::Tagged)).iter().find(|cell| cell.line.intervals().count() > 0).unwrap();
    let first = |words: Option<Words>| Vec::from_iter(words.unwrap().moves[0].iter().map(|it| it.0.clone()));
    assert_eq!([Words::texts(cell, Text::Tagged), Words::tags(cell)].map(first), [['b'..='d'], ['e'..='e']]);
}

#[test]
fn strings_are_not_counted_if_their_automaton_is_too_large() {
    let size =
        |length: usize| set(&format!(r"string; pattern string a{{{length}}}; pattern string \p{{L}}*")).at_most();
    assert_eq!([size(50), size(900)], [Some(1), None]);
}

/// The figures follow the layout of `regex-automata`, so only their size is tested.
#[test]
fn patterns_and_counting_are_paid_for() {
    for (written, to_make, to_count) in [
        ("integer", 0, 1),
        ("string; pattern string a", 34_000, 550),
        (r"string; pattern string a{50}; pattern string \p{L}*", 100_000, 1_300_000),
        ("string; pattern string [ab]*a[ab]{8}; length integer 3", 34_000, 70_000),
        ("string; length integer 10000", 0, 240_000),
        ("dateTimeStamp", 0, 400_000),
    ] {
        let (mut making, mut counting) = (Allowance::new(), Allowance::new());
        Values::within(&range(written), &mut making).unwrap().size(&mut counting).unwrap();
        for (found, expected) in [(making.spent(), to_make), (counting.spent(), to_count)] {
            assert!(found.abs_diff(expected) <= expected / 4, "{found} for {written}");
        }
    }
}

#[test]
fn counting_past_the_allowance_is_a_limit_and_no_answer() {
    for written in ["string; pattern string a{500}", "string; length integer 10000", "gDay"] {
        let mut work = Allowance::new();
        work.spend(999_990_000).unwrap();
        assert!(matches!(set(written).size(&mut work), Err(Flaw::TooLarge(_))), "{written}");
    }
}

#[test]
fn a_pattern_keeps_what_it_has_built_while_there_is_room() {
    let pattern = Pattern::fixed("[ab]*a[ab]{20}", false);
    let kept = (0..2000u32).map(|number| {
        pattern.matches(&format!("{number:b}").replace('1', "a").replace('0', "b"));
        pattern.cache.lock().unwrap().memory_usage()
    });
    let most = kept.max().unwrap();
    assert!((pattern.room / 2..=pattern.room).contains(&most), "{most}");
}

/// Every combination of ranges is compared with the same combination of their lists of members, in a small universe.
#[test]
fn sets_agree_with_brute_force() {
    let words = (0..=3)
        .flat_map(|length| (0..1 << length).map(move |bits| (0..length).map(|i| ['a', 'b'][bits >> i & 1]).collect()));
    let (words, halves): (Vec<String>, Vec<f64>) = (words.collect(), (-8..=8).map(|n| f64::from(n) / 2.0).collect());
    let numbers = halves.iter().flat_map(|x| [format!("decimal {x}"), format!("double {x}")]);
    let universe: Vec<String> = words.iter().map(|word| format!("string {word}")).chain(numbers).collect();
    let values: Vec<Value> = universe.iter().map(|text| value(text)).collect();
    let marks = |test: &dyn Fn(&str, &str) -> bool| -> Vec<bool> {
        universe.iter().map(|text| text.split_once(' ').unwrap()).map(|(name, text)| test(name, text)).collect()
    };
    let mut pool = vec![
        (set("string; pattern string a.*"), marks(&|name, text| name == "string" && text.starts_with('a'))),
        (set("string; pattern string .*b"), marks(&|name, text| name == "string" && text.ends_with('b'))),
        (set("string; pattern string .*aa.*"), marks(&|name, text| name == "string" && text.contains("aa"))),
    ];
    for n in 0..=3 {
        pool.push((
            set(&format!("string; minLength integer {n}")),
            marks(&|name, text| name == "string" && text.len() >= n),
        ));
    }
    for (&bound, datatype) in halves.iter().flat_map(|x| ["integer", "decimal", "double"].map(|datatype| (x, datatype)))
    {
        let family = if datatype == "double" { "double" } else { "decimal" };
        type Test = fn(&f64, &f64) -> bool;
        let tests: [(_, Test); 4] = [
            ("minInclusive", f64::ge),
            ("minExclusive", f64::gt),
            ("maxInclusive", f64::le),
            ("maxExclusive", f64::lt),
        ];
        for (facet, test) in tests {
            let meets = |x: f64| test(&x, &bound) && (datatype != "integer" || x.fract() == 0.0);
            let members = marks(&|name, text| name == family && meets(text.parse().unwrap()));
            pool.push((set(&format!("{datatype}; {facet} {family} {bound}")), members));
        }
    }
    pool.extend(values.iter().map(|one| (Values::listing([one.clone()]), values.iter().map(|v| v == one).collect())));
    // Of these the universe has every member, and it has them by rule, not as exceptions.
    let frame =
        set("integer; minInclusive integer -4; maxInclusive integer 4").or(&set("string; pattern string [ab]{0,3}"));
    let frame = frame.or(&set("decimal; minInclusive decimal 0.5; maxInclusive decimal 0.5"));
    let framed = marks(&|name, text| name == "string" || (name == "decimal" && (text == "0.5" || !text.contains('.'))));
    let mut random = Gen::from_size_and_seed(100, 15);
    for _ in 0..150 {
        let mut pick =
            || pool[usize::arbitrary(&mut random) % if bool::arbitrary(&mut random) { 7 } else { pool.len() }].clone();
        let mut stack: Vec<_> = (0..6).map(|_| pick()).collect();
        while let (Some((a, xs)), Some((b, ys))) = (stack.pop(), stack.pop()) {
            let zip = |op: fn(bool, bool) -> bool| xs.iter().zip(&ys).map(|(&x, &y)| op(x, y)).collect::<Vec<_>>();
            let (made, members) = match u8::arbitrary(&mut random) % 4 {
                0 => (Values::all_of(vec![a, Values::all(), b]), zip(|x, y| x && y)),
                1 => (a.or(&b), zip(|x, y| x || y)),
                2 => (a.and(&b.not()), zip(|x, y| x && !y)),
                _ => (a.not().or(&b), zip(|x, y| !x || y)),
            };
            assert_eq!(values.iter().map(|v| made.contains(v).unwrap()).collect::<Vec<_>>(), members);
            let size = members.iter().zip(&framed).filter(|(x, y)| **x && **y).count();
            assert_eq!(made.and(&frame).at_most(), Some(size as u64));
            assert!(made.at_most().is_none_or(|most| most >= members.iter().filter(|x| **x).count() as u64));
            stack.insert(0, (made, members));
        }
    }
}
