//! Which set a range stands for, and how many members it has.

use super::{iri, literal, set, try_set, value};
use crate::terms::Range;
use crate::values::normal::{Kind, Text, Words};
use crate::values::{Value, Values, is_known_datatype};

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
fn the_texts_and_the_tags_of_a_set_have_an_automaton_each() {
    let set = set("langString; pattern string [b-d]; langRange string en");
    let cell = set.cells(&Kind::Text(Text::Tagged)).iter().find(|cell| cell.line.intervals().count() > 0).unwrap();
    let first = |words: Option<Words>| Vec::from_iter(words.unwrap().moves[0].iter().map(|it| it.0.clone()));
    assert_eq!([Words::texts(cell, Text::Tagged), Words::tags(cell)].map(first), [['b'..='d'], ['e'..='e']]);
}
