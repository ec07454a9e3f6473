//! What patterns and counting cost, and what is answered past a limit.

use super::{range, set, value};
use crate::allowance::Allowance;
use crate::flaw::Flaw;
use crate::values::Values;
use crate::values::normal::{Kind, Text};
use crate::values::pattern::Pattern;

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
