//! `¬`, `⊓` and `⊔` against brute force.

use quickcheck::{Arbitrary, Gen};

use super::{set, value};
use crate::values::{Value, Values};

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
