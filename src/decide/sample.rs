//! Finds members of a set of values, for a model.
//!
//! Each kind of value has a stream of candidates, nearly all of which are members. The kernel's own test has the last word.

use std::iter::{empty, from_fn, once, successors};
use std::ops::RangeInclusive;
use std::rc::Rc;

use alcert_checker::data::normal::{
    Calendar, Cell, DAY, Interval, Kind, Line, MAX_OFFSET, Number, OWL, RDF, Text, Width, Words, XSD, month_at,
    month_start,
};
use alcert_checker::data::{Literal, Value, Values};
use base64::Engine;
use num_bigint::BigInt;
use num_rational::BigRational;
use rustc_hash::FxHashSet;

type Stream<'a, T> = Box<dyn Iterator<Item = T> + 'a>;

/// The most digits after the point.
const PRECISION: u32 = 990;
/// The most moves to follow in looking for strings.
const MAX_MOVES: usize = 4_000_000;
/// Datatypes that mean nothing, for when a set leaves out every datatype that does.
const UNKNOWN: &str = "urn:alcert:datatype:";

/// Distinct members of the set, the plainest first. It ends early only if it can find no more.
pub(in crate::decide) fn members(set: &Values) -> impl Iterator<Item = Literal> {
    let of_kind = move |kind: Kind| set.cells(&kind).iter().flat_map(move |cell| candidates(&kind, cell));
    let made = kinds(set).flat_map(of_kind).filter_map(|literal| Value::parse(&literal).ok());
    let mut seen = FxHashSet::default();
    let values = set.exceptions().cloned().chain(made);
    values
        .filter(move |value| set.contains(value) == Some(true) && seen.insert(value.clone()))
        .map(|value| value.literal().clone())
}

/// Every kind of which the set can have values.
fn kinds(set: &Values) -> impl Iterator<Item = Kind> {
    let common = [
        Kind::Integer,
        Kind::Text(Text::Plain),
        Kind::Boolean,
        Kind::Decimal,
        Kind::Float(Width::Double),
        Kind::Float(Width::Single),
        Kind::Fraction,
    ];
    let moments = Calendar::ALL.into_iter().flat_map(|c| [false, true].map(|zoned| Kind::Moment(c, zoned)));
    let texts = [Text::Tagged, Text::Uri, Text::Hex, Text::Base64].map(Kind::Text);
    let durations = [(false, true), (true, false), (true, true), (false, false)]
        .map(|(months, seconds)| Kind::Duration { months, seconds });
    let opaque = set.kinds().filter(|kind| matches!(kind, Kind::Opaque(_))).cloned();
    let unknown = (0..=set.kinds().count()).map(|n| Kind::Opaque(format!("{UNKNOWN}{n}")));
    common
        .into_iter()
        .chain(moments)
        .chain(texts)
        .chain(durations)
        .chain([Kind::Irrational])
        .chain(opaque)
        .chain(unknown)
}

fn candidates<'a>(kind: &Kind, cell: &'a Cell) -> Stream<'a, Literal> {
    let line = &cell.line;
    if line.intervals().next().is_none() {
        return Box::new(empty());
    }
    let xsd = |name: &str| format!("{XSD}{name}");
    let fraction = |n: &BigRational| format!("{}/{}", n.numer(), n.denom());
    let (datatype, texts): (String, Stream<String>) = match *kind {
        Kind::Integer => (
            xsd("integer"),
            Box::new(line.intervals().flat_map(|i| outward(i.first(), i.last(), 0)).map(|n| n.to_string())),
        ),
        Kind::Decimal => (xsd("decimal"), Box::new(grid(line, 10, 0).filter_map(|n| decimal(&n)))),
        Kind::Fraction => (format!("{OWL}rational"), Box::new(grid(line, 3, 0).map(move |n| fraction(&n)))),
        Kind::Irrational => (
            format!("{OWL}real"),
            Box::new(grid(line, 1, 0).map(move |n| format!("sqrt({})", fraction(&n)).replace("sqrt(-", "-sqrt("))),
        ),
        Kind::Float(width) => (xsd(if width == Width::Single { "float" } else { "double" }), floats(width, line)),
        Kind::Boolean => (xsd("boolean"), Box::new(["true", "false"].map(str::to_owned).into_iter())),
        Kind::Text(Text::Tagged) => return tagged(cell),
        Kind::Text(text) => {
            let octets = |text: String| text.chars().map(|c| c as u8).collect::<Vec<_>>();
            let found = strings(Words::texts(cell, text), line.clone());
            match text {
                Text::Hex => (
                    xsd("hexBinary"),
                    Box::new(found.map(move |s| octets(s).iter().map(|o| format!("{o:02X}")).collect())),
                ),
                Text::Base64 => (
                    xsd("base64Binary"),
                    Box::new(found.map(move |s| base64::prelude::BASE64_STANDARD.encode(octets(s)))),
                ),
                Text::Uri => (xsd("anyURI"), found),
                Text::Plain | Text::Tagged => (xsd("string"), found),
            }
        }
        Kind::Moment(calendar, zoned) => (xsd(calendar.name()), moments(calendar, zoned, line)),
        Kind::Duration { months: false, seconds: false } => (xsd("duration"), Box::new(once("PT0S".to_owned()))),
        Kind::Duration { months, seconds } => {
            let units = if months && seconds {
                "M1D"
            } else if months {
                "M"
            } else {
                "D"
            };
            (xsd("duration"), Box::new((1u64..).map(move |n| format!("P{n}{units}"))))
        }
        Kind::Opaque(ref iri) => (iri.clone(), Box::new((1u64..).map(|n| n.to_string()))),
    };
    Box::new(texts.map(move |text| Literal { text, datatype: datatype.clone(), language: None }))
}

/// The integers between two bounds: from the origin upward, and then downward.
fn outward(first: Option<BigInt>, last: Option<BigInt>, origin: impl Into<BigInt>) -> impl Iterator<Item = BigInt> {
    let origin: BigInt = origin.into();
    let up = successors(first.clone().max(Some(origin.clone())), |n| Some(n + 1));
    let down = successors(last.iter().cloned().chain([origin - 1]).min(), |n| Some(n - 1));
    up.take_while(move |n| last.as_ref().is_none_or(|last| n <= last))
        .chain(down.take_while(move |n| first.as_ref().is_none_or(|first| n >= first)))
}

/// The single points of a line, and then the multiples of `1/start` in its intervals, and of ever smaller parts of that.
fn grid(line: &Line, start: u32, origin: i128) -> Stream<'static, BigRational> {
    let points: Vec<_> = line.intervals().filter_map(|i| Some(i.point()?.0.clone())).collect();
    let ends = |i: Interval| [i.from, i.to].map(|cut| cut.map(|cut| cut.at.0.clone()));
    let wide: Vec<_> = line.intervals().filter(|i| i.point().is_none()).map(ends).collect();
    let scales =
        (0..if wide.is_empty() { 0 } else { PRECISION }).map(move |digits| BigInt::from(10).pow(digits) * start);
    Box::new(points.into_iter().chain(scales.flat_map(move |scale: BigInt| {
        wide.clone().into_iter().flat_map(move |[from, to]| {
            let (first, last) =
                (from.map(|n| (n * &scale).ceil().to_integer()), to.map(|n| (n * &scale).floor().to_integer()));
            let scale = scale.clone();
            outward(first, last, &scale * origin).map(move |n| BigRational::new(n, scale.clone()))
        })
    })))
}

/// The decimal expansion, if it ends.
fn decimal(number: &BigRational) -> Option<String> {
    let mut scale = BigInt::from(1);
    let digits = (0..=number.denom().bits() as usize).find(|_| {
        let divides = &scale % number.denom() == BigInt::ZERO;
        scale *= if divides { 1 } else { 10 };
        divides
    })?;
    let mut text = format!("{:0>1$}", (number.numer() * scale / number.denom()).magnitude().to_string(), digits + 1);
    if digits > 0 {
        text.insert(text.len() - digits, '.');
    }
    Some(if *number.numer() < BigInt::ZERO { format!("-{text}") } else { text })
}

/// Some round numbers, and then every number in turn.
fn floats(width: Width, line: &Line) -> Stream<'static, String> {
    let write = move |x: f64| {
        if width == Width::Single { format!("{:?}", x as f32) } else { format!("{x:?}") }.replace("inf", "INF")
    };
    let line = line.and(&Line::between(-width.infinity(), width.infinity() + 1));
    let ranks: Vec<(i128, i128)> =
        line.intervals().filter_map(|i| Some((i.first()?.try_into().ok()?, i.last()?.try_into().ok()?))).collect();
    let round = ranks.clone().into_iter().flat_map(move |(first, last)| {
        let (low, high) = (width.at(first), width.at(last.min(width.infinity())));
        let nearest = 0f64.max(low.ceil()).min(high.floor());
        let whole = [1.0, -1.0].into_iter().flat_map(move |step| (0..100).map(move |n| nearest + step * f64::from(n)));
        whole.chain([low.midpoint(high)]).filter(move |x| (low..=high).contains(x))
    });
    let all = ranks.into_iter().flat_map(|(first, last)| first..=last).map(move |rank| width.at(rank));
    Box::new(round.chain([-0.0]).chain(all).map(write))
}

fn moments(calendar: Calendar, zoned: bool, line: &Line) -> Stream<'_, String> {
    let hours = (0..=MAX_OFFSET).step_by(60).chain((0..=MAX_OFFSET).filter(|minutes| minutes % 60 != 0));
    let offsets = hours.flat_map(|minutes| [minutes, -minutes]).skip(1).take(if zoned { usize::MAX } else { 1 });
    Box::new(offsets.flat_map(move |offset| {
        let zone = match offset {
            _ if !zoned => String::new(),
            0 => "Z".to_owned(),
            _ => format!("{}{:02}:{:02}", if offset < 0 { '-' } else { '+' }, offset.abs() / 60, offset.abs() % 60),
        };
        instants(calendar, &calendar.within_period(&line.plus(offset * 60)))
            .filter_map(move |instant| Some(written(calendar, &instant)? + &zone))
    }))
}

/// The local instants on a line at which there is a value, from the year 2000 on if there are such.
fn instants(calendar: Calendar, line: &Line) -> Stream<'static, BigRational> {
    let origin = if calendar.period().is_some() { 0 } else { month_start(2000 * 12) };
    let Some(origin) = calendar.rank(origin) else { return grid(line, 1, origin) };
    let rank = |instant: BigInt| calendar.rank(instant.try_into().ok()?).map(BigInt::from);
    let ranks: Vec<_> = line
        .intervals()
        .map(|i| (i.first().and_then(|n| rank(n - 1)).map(|n| n + 1), i.last().and_then(rank)))
        .collect();
    let ranks = ranks
        .into_iter()
        .flat_map(move |(first, last)| outward(first, last, origin))
        .filter_map(|n| i128::try_from(n).ok());
    Box::new(ranks.map(move |rank| match calendar {
        Calendar::Year => Number::whole(month_start(rank * 12)).0,
        Calendar::YearMonth | Calendar::Month => Number::whole(month_start(rank)).0,
        _ => Number::whole(rank * DAY).0,
    }))
}

fn written(calendar: Calendar, instant: &BigRational) -> Option<String> {
    let whole = i128::try_from(instant.floor().to_integer()).ok()?;
    let (months, part) = (month_at(whole), decimal(&(instant - instant.floor()))?);
    let (year, since) = (months.div_euclid(12), whole - month_start(months));
    let field = |field| match field {
        'Y' => format!("{}{:04}", if year < 0 { "-" } else { "" }, year.abs()),
        'M' => format!("{:02}", months.rem_euclid(12) + 1),
        'D' => format!("{:02}", since / DAY + 1),
        'h' => format!("{:02}", since % DAY / 3600),
        'm' => format!("{:02}", since % 3600 / 60),
        's' => format!("{:02}{}", since % 60, &part[1..]),
        mark => String::from(mark),
    };
    Some(calendar.layout().chars().map(field).collect())
}

fn tagged(cell: &Cell) -> Stream<'_, Literal> {
    let words = Words::texts(cell, Text::Tagged);
    let texts = move || strings(words.clone(), cell.line.clone());
    let Some(first) = texts().next() else { return Box::new(empty()) };
    let literal = |text, tag| Literal { text, datatype: format!("{RDF}langString"), language: Some(tag) };
    let tags = Words::tags(cell);
    // Without an automaton the tags are mere guesses, so each gets only a few texts.
    let most = if tags.is_some() { usize::MAX } else { 10 };
    let rest = strings(tags, Line::constant(true))
        .flat_map(move |tag| texts().take(most).map(move |text| literal(text, tag.clone())));
    Box::new(once(literal(first, "en".to_owned())).chain(rest))
}

/// The strings of these lengths: first short ones of letters and digits, and then all. With no automaton, a few guesses.
fn strings(words: Option<Words>, lengths: Line) -> Stream<'static, String> {
    let Some(words) = words else {
        let any = Words { moves: vec![vec![('0'..='1', 0), ('a'..='b', 0)]], accepts: vec![true] };
        return Box::new(strings(Some(any), lengths).take(1000));
    };
    let plain = reordered(&words, &['a'..='z', 'A'..='Z', '0'..='9']);
    let all =
        reordered(&words, &['a'..='~', '!'..='`', '¡'..=char::MAX, ' '..=' ', '\0'..='\u{1F}', '\u{7F}'..='\u{A0}']);
    Box::new(by_length(plain, lengths.and(&Line::between(1, 64))).chain(by_length(all, lengths)))
}

/// The automaton that reads only these characters, and tries them in this order.
fn reordered(words: &Words, order: &[RangeInclusive<char>]) -> Words {
    let of_state = |moves: &Vec<(RangeInclusive<char>, usize)>| {
        let within = |r: &RangeInclusive<char>| {
            let (first, last) = (*r.start(), *r.end());
            moves.iter().map(move |(letters, to)| (first.max(*letters.start())..=last.min(*letters.end()), *to))
        };
        order.iter().flat_map(within).filter(|(letters, _)| !letters.is_empty()).collect()
    };
    Words { moves: words.moves.iter().map(of_state).collect(), accepts: words.accepts.clone() }
}

fn by_length(words: Words, lengths: Line) -> impl Iterator<Item = String> {
    let longest = lengths.intervals().last().map_or(Some(BigInt::from(-1)), Interval::last);
    let most = MAX_MOVES / words.moves.iter().map(|moves| moves.len() + 1).sum::<usize>();
    // For each n, the states that accept some string of n characters.
    let mut ends = Rc::new(Vec::<Vec<bool>>::new());
    let words = Rc::new(words);
    let wanted = (0..most).take_while(move |&length| longest.as_ref().is_none_or(|longest| *longest >= length.into()));
    let tables = wanted.map_while(move |length| {
        let step =
            |shorter: &Vec<bool>| words.moves.iter().map(|moves| moves.iter().any(|&(_, to)| shorter[to])).collect();
        let row: Vec<bool> = ends.last().map_or_else(|| words.accepts.clone(), step);
        let (is_alive, is_wanted) = (row.contains(&true), row[0] && lengths.contains(&Number::whole(length)));
        Rc::make_mut(&mut ends).push(row);
        is_alive.then(|| is_wanted.then(|| of_length(words.clone(), ends.clone())))
    });
    tables.flatten().flatten()
}

/// The strings with one character fewer than `ends` has rows.
fn of_length(words: Rc<Words>, ends: Rc<Vec<Vec<bool>>>) -> impl Iterator<Item = String> {
    let length = ends.len() - 1;
    // For each character so far: the state that reads it, the move, and the character.
    let mut path: Vec<(usize, usize, char)> = Vec::new();
    let mut is_first = true;
    from_fn(move || {
        let choose = |state: usize, from: usize, depth: usize| {
            let mut moves = words.moves[state].iter().enumerate().skip(from);
            moves
                .find(|(_, (_, to))| ends[length - depth - 1][*to])
                .map(|(index, (letters, _))| (state, index, *letters.start()))
        };
        if !std::mem::take(&mut is_first) {
            loop {
                let (state, index, letter) = path.pop()?;
                let next = (letter..=*words.moves[state][index].0.end()).nth(1).map(|letter| (state, index, letter));
                if let Some(next) = next.or_else(|| choose(state, index + 1, path.len())) {
                    path.push(next);
                    break;
                }
            }
        }
        while path.len() < length {
            let state = path.last().map_or(0, |&(state, index, _)| words.moves[state][index].1);
            path.push(choose(state, 0, path.len())?);
        }
        Some(path.iter().map(|&(_, _, letter)| letter).collect())
    })
}

#[cfg(test)]
mod tests {
    use alcert_checker::data::Range;

    use super::*;

    /// From `datatype; facet bound; …`. A bound is read in the datatype that it restricts.
    fn set(written: &str) -> Values {
        let iri = |name: &str| if name.starts_with("http") { name.to_owned() } else { format!("{XSD}{name}") };
        let mut parts = written.split("; ");
        let datatype = iri(parts.next().unwrap());
        let bound = |text: &str| Literal { text: text.to_owned(), datatype: iri("string"), language: None };
        let facets = parts.map(|part| part.split_once(' ').unwrap()).map(|(name, text)| (iri(name), bound(text)));
        Values::of(&Range::Datatype(datatype, facets.collect())).unwrap()
    }

    #[test]
    fn every_member_of_a_finite_set_is_found() {
        for written in [
            "boolean",
            "byte",
            "integer; minExclusive 1; maxExclusive 2",
            "decimal; minInclusive -0.05; maxInclusive -0.05",
            "float; minInclusive -1e-44; maxInclusive 1e-44",
            "double; minInclusive 1.7976931348623157e308",
            "string; pattern [a-c_é]{0,3}(xy)?",
            "string; pattern (aa)*; minLength 3; maxLength 99",
            "hexBinary; maxLength 1",
            "base64Binary; length 1",
            "gYear; minInclusive -0001; maxInclusive 0001",
            "gYearMonth; minExclusive 1999-12Z; maxInclusive 2000-01+02:00",
            "date; minInclusive 2000-02-28; maxInclusive 2000-03-01",
            "gDay; minInclusive ---30Z",
            "time; minInclusive 01:00:00.25Z; maxInclusive 01:00:00.25Z",
        ] {
            let set = set(written);
            assert_eq!(Some(members(&set).count() as u64), set.at_most(), "{written}");
        }
    }

    #[test]
    fn an_infinite_set_gives_its_plainest_members_first() {
        let without = |a: &str, b: &str| set(a).and(&set(b).not());
        let (real, rational) = (format!("{OWL}real"), format!("{OWL}rational"));
        for (set, first) in [
            (Values::all(), "0"),
            (set("negativeInteger"), "-1"),
            (set("decimal; minExclusive 1; maxExclusive 1.001"), "1.0001"),
            (set("double; minExclusive 2.5"), "3.0"),
            (without(&rational, "decimal"), "1/3"),
            (without(&real, &rational), "sqrt(2/1)"),
            (set("string"), "a"),
            (without("Name", "NCName"), ":"),
            (set(&format!("{RDF}PlainLiteral; length 0; {RDF}langRange de")), ""),
            (set("dateTimeStamp"), "2000-01-01T00:00:00Z"),
            (set("date; maxExclusive 1900-03-01"), "1900-02-28"),
            (set("duration"), "P1D"),
            (set("http://example.org/unknown"), "1"),
        ] {
            let found: Vec<_> = members(&set).take(100).collect();
            assert_eq!((found[0].text.as_str(), found.len()), (first, 100));
        }
    }
}
