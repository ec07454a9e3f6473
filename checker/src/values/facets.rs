//! From a data range to its set.

use super::calendar::{Calendar, MAX_OFFSET};
use super::datatype::{Datatype, RDF, REALS, XSD};
use super::line::Line;
use super::number::Number;
use super::pattern::Pattern;
use super::set::Values;
use super::value::{Kind, Text, Value};
use crate::allowance::Allowance;
use crate::flaw::Flaw;
use crate::terms::{Literal, Range};

const UNFIT: &str = "the facet does not apply to this datatype";

impl Values {
    /// The set that a range stands for.
    ///
    /// # Errors
    ///
    /// Says why it stands for none. The message holds no text of the range's.
    pub fn of(range: &Range) -> Result<Self, String> {
        Self::within(range, &mut Allowance::new()).map_err(|flaw| match flaw {
            Flaw::IllTyped(cause) => cause,
            _ => "the patterns are too large".to_owned(),
        })
    }

    /// The same, paying for the automata of its patterns, which are kept.
    pub(crate) fn within(range: &Range, work: &mut Allowance) -> Result<Self, Flaw> {
        match range {
            Range::Datatype(iri, facets) => {
                let (whole, mut sets) = (Datatype::named(iri).values(), Vec::new());
                for (name, bound) in facets {
                    let set = facet(iri, &whole, name, bound).map_err(Flaw::IllTyped)?;
                    let test = set.kinds.values().flatten().find_map(|cell| cell.tests.first());
                    work.spend(test.map_or(0, |(pattern, _)| 2 * pattern.room))?;
                    sets.push(set);
                }
                sets.push(whole);
                Ok(Self::all_of(sets))
            }
            Range::Value(literal) => Ok(Self::listing([Value::parse(literal).map_err(Flaw::IllTyped)?])),
            Range::Any(_) => Err(Flaw::IllTyped("a variable is no set of values".to_owned())),
        }
    }
}

/// A set that has those values of the datatype `whole` which meet the facet, and no other of its values.
fn facet(iri: &str, whole: &Values, name: &str, bound: &Literal) -> Result<Values, String> {
    let kinds = |allowed: &[Text]| {
        let fits = |kind: &Kind| matches!(kind, Kind::Text(text) if allowed.contains(text));
        (!whole.others && whole.kinds().all(fits)).then(|| whole.kinds().cloned()).ok_or(UNFIT)
    };
    let text = || match Value::parse(bound)? {
        value if *value.kind() == Kind::Text(Text::Plain) => Ok(value.identity().text.clone()),
        _ => Err("the facet takes a string".to_owned()),
    };
    match name.split_at(name.find('#').map_or(0, |at| at + 1)) {
        (XSD, "minInclusive") => ordered(iri, bound, true, true),
        (XSD, "minExclusive") => ordered(iri, bound, true, false),
        (XSD, "maxInclusive") => ordered(iri, bound, false, true),
        (XSD, "maxExclusive") => ordered(iri, bound, false, false),
        (XSD, name @ ("length" | "minLength" | "maxLength")) => {
            let kinds = kinds(&[Text::Plain, Text::Tagged, Text::Uri, Text::Hex, Text::Base64])?;
            let length = read_as(bound, &format!("{XSD}nonNegativeInteger"), |kind| *kind == Kind::Integer)?;
            if *length.position() < Number::whole(0) {
                return Err("a length cannot be negative".to_owned());
            }
            let ray = |upward, is_free| {
                if is_free { Line::constant(true) } else { Line::ray(length.position().clone(), upward, true) }
            };
            let line = ray(true, name == "maxLength").and(&ray(false, name == "minLength"));
            Ok(Values::on(kinds.map(|kind| (kind, line.clone()))))
        }
        (XSD, "pattern") => {
            Ok(Values::matching(kinds(&[Text::Plain, Text::Tagged, Text::Uri])?, &Pattern::new(&text()?, false)?))
        }
        (RDF, "langRange") if whole.kinds().any(|kind| *kind == Kind::Text(Text::Tagged)) => {
            let pattern = language_range(&text()?.to_ascii_lowercase())
                .ok_or("expected a language range such as en or de-*-CH")?;
            Ok(Values::matching([Kind::Text(Text::Tagged)], &Pattern::new(&pattern, true)?))
        }
        (RDF, "langRange") => Err(UNFIT.to_owned()),
        _ => Err("the facet is none of OWL 2".to_owned()),
    }
}

/// The bound's value if that fits, and otherwise the value of its text in the given datatype.
fn read_as(bound: &Literal, datatype: &str, fits: impl Fn(&Kind) -> bool) -> Result<Value, String> {
    match Value::parse(bound)? {
        value if fits(value.kind()) => Ok(value),
        _ => Value::parse(&Literal { datatype: datatype.to_owned(), ..bound.clone() }),
    }
}

/// The values above or below a bound.
fn ordered(iri: &str, bound: &Literal, upward: bool, inclusive: bool) -> Result<Values, String> {
    let moments = |calendar| {
        let bound = read_as(bound, iri, |kind| matches!(kind, Kind::Moment(other, _) if *other == calendar))?;
        // A moment with no time zone is beyond one that has one, or the reverse, if it is so in every time zone.
        let doubt = MAX_OFFSET * if upward { 60 } else { -60 };
        Ok(Values::on([false, true].map(|zoned| match Kind::Moment(calendar, zoned) {
            kind if kind == *bound.kind() => (kind, Line::ray(bound.position().clone(), upward, inclusive)),
            kind => (kind, Line::ray(bound.position().plus(doubt), upward, false)),
        })))
    };
    match Datatype::named(iri) {
        Datatype::Real | Datatype::Rational | Datatype::Decimal | Datatype::Integer(..) => {
            let bound = read_as(bound, &format!("{XSD}decimal"), |kind| REALS[..3].contains(kind))?;
            let position = |kind: &Kind| {
                if *kind == Kind::Irrational { bound.position().signed_square() } else { bound.position().clone() }
            };
            Ok(Values::on(REALS.map(|kind| (kind.clone(), Line::ray(position(&kind), upward, inclusive)))))
        }
        Datatype::Float(width) => {
            let bound = read_as(bound, iri, |kind| *kind == Kind::Float(width))?;
            // NaN is neither above nor below anything.
            let numbers = Line::between(-width.infinity(), width.infinity());
            let line = Line::ray(bound.position().clone(), upward, inclusive).and(&numbers);
            Ok(Values::on(numbers.contains(bound.position()).then_some((Kind::Float(width), line))))
        }
        Datatype::Moment(calendar) => moments(calendar),
        Datatype::Stamp => moments(Calendar::DateTime),
        Datatype::Duration(..) => Err("bounds on durations are not supported".to_owned()),
        Datatype::Literal | Datatype::Boolean | Datatype::Opaque(_) => Err(UNFIT.to_owned()),
        Datatype::PlainLiteral | Datatype::Text(_) | Datatype::Restricted(_) => Err(UNFIT.to_owned()),
    }
}

/// The pattern of the tags that match a range by the extended filtering of RFC 4647.
fn language_range(range: &str) -> Option<String> {
    let is_subtag = |part: &str| (1..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let mut pattern = String::new();
    for (index, part) in range.split('-').enumerate() {
        match (index, part) {
            (0, "*") => pattern += "[a-z]+",
            (_, "*") => {}
            _ if !is_subtag(part) => return None,
            (0, _) => pattern += part,
            _ => pattern += &format!("(-[a-z0-9]{{2,8}})*-{part}"),
        }
    }
    Some(pattern + "(-.*)?")
}
