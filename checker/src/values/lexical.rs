//! From a literal to its value.

use base64::Engine;

use super::calendar::{Calendar, duration};
use super::datatype::Datatype;
use super::number::{MAX_DIGITS, Number, unsigned};
use super::value::{Identity, Kind, Text, Value, Width};
use super::words::{CHARACTERS, TAGS};
use crate::terms::Literal;

impl Value {
    /// The value of a literal.
    ///
    /// # Errors
    ///
    /// Says why it has none. The message holds no text of the literal's.
    pub fn parse(literal: &Literal) -> Result<Self, String> {
        let datatype = Datatype::named(&literal.datatype);
        let identity = read(datatype, &literal.text, literal.language.as_deref())?;
        let value = Self::new(identity, literal.clone());
        match datatype.values().contains(&value) {
            Some(true) => Ok(value),
            _ => Err("the value lies outside its datatype".to_owned()),
        }
    }
}

fn read(datatype: Datatype, text: &str, language: Option<&str>) -> Result<Identity, String> {
    if language.is_some() && !matches!(datatype, Datatype::Text(Text::Tagged)) {
        return Err("only an rdf:langString has a language".to_owned());
    }
    let trimmed = text.trim_matches(SPACE);
    let short = || {
        (trimmed.len() <= MAX_DIGITS)
            .then_some(trimmed)
            .ok_or_else(|| format!("the literal has more than {MAX_DIGITS} characters"))
    };
    let (identity, expected) = match datatype {
        Datatype::Literal => return Err("this datatype has no literals of its own".to_owned()),
        Datatype::Real => (root(short()?), "an irrational root such as sqrt(2/1); other numbers have other datatypes"),
        Datatype::Rational => (Number::fraction(short()?).map(rational), "a fraction such as -1/3"),
        Datatype::Decimal => (Number::decimal(short()?).map(rational), "a decimal such as -1.5"),
        Datatype::Integer(..) => (Number::integer(short()?).map(rational), "an integer"),
        Datatype::Float(width) => (float(width, trimmed), "a number such as -1.5E3, or INF, -INF or NaN"),
        Datatype::Boolean => {
            let truth = ["false", "true", "0", "1"].iter().position(|&form| form == trimmed);
            (truth.map(|n| at(Kind::Boolean, Number::whole(n % 2))), "true, false, 1 or 0")
        }
        Datatype::PlainLiteral => {
            let split =
                |(text, tag): (_, &str)| if tag.is_empty() { string(Text::Plain, text) } else { tagged(text, tag) };
            (text.rsplit_once('@').and_then(split), "a text, then @, then a language tag or nothing")
        }
        Datatype::Text(Text::Tagged) => {
            (language.and_then(|tag| tagged(text, tag)), "a text with a language tag such as en-GB")
        }
        Datatype::Text(kind @ (Text::Plain | Text::Uri)) => (string(kind, text), "characters that XML allows"),
        Datatype::Restricted(_) => (string(Text::Plain, text), "characters that XML allows"),
        Datatype::Text(Text::Hex) => (hexadecimal(trimmed), "pairs of hexadecimal digits"),
        Datatype::Text(Text::Base64) => {
            let octets = base64::prelude::BASE64_STANDARD.decode(text.replace(SPACE, "")).ok();
            (octets.map(|octets| sequence(Text::Base64, octets.into_iter().map(char::from).collect())), "Base64")
        }
        Datatype::Moment(calendar) => return moment(calendar, short()?),
        Datatype::Stamp => return moment(Calendar::DateTime, short()?),
        Datatype::Duration(..) => {
            let value = duration(short()?).map(|(months, seconds)| {
                let kind = Kind::Duration { months: months != 0, seconds: seconds != Number::whole(0) };
                Identity { detail: months, ..at(kind, seconds) }
            });
            (value, "a duration such as P1Y2M3DT4H5M6.7S")
        }
        Datatype::Opaque(iri) => {
            return Ok(Identity { text: text.to_owned(), ..at(Kind::Opaque(iri.to_owned()), Number::whole(0)) });
        }
    };
    identity.ok_or_else(|| format!("expected {expected}"))
}

const SPACE: [char; 4] = [' ', '\t', '\n', '\r'];

fn at(kind: Kind, position: Number) -> Identity {
    Identity { kind, position, detail: 0, text: String::new(), tag: String::new() }
}

fn rational(number: Number) -> Identity {
    match number.0.is_integer() {
        true => at(Kind::Integer, number),
        false if number.is_decimal() => at(Kind::Decimal, number),
        false => at(Kind::Fraction, number),
    }
}

/// OWL has no literal for an irrational, but a model may need one.
fn root(text: &str) -> Option<Identity> {
    let (sign, rest) = text.strip_prefix('-').map_or(("+", text), |rest| ("-", rest));
    let square = Number::fraction(&format!("{sign}{}", rest.strip_prefix("sqrt(")?.strip_suffix(')')?))?;
    (!square.is_square()).then(|| at(Kind::Irrational, square))
}

fn float(width: Width, text: &str) -> Option<Identity> {
    let size = unsigned(text);
    let rank = match width {
        _ if text == "NaN" => width.infinity() + 1,
        _ if size == "INF" => width.infinity(),
        // From here on Rust's grammar is that of XSD, and it rounds as XSD does.
        _ if !size.starts_with(|c: char| c.is_ascii_digit() || c == '.') => return None,
        Width::Single => size.parse::<f32>().ok()?.to_bits().into(),
        Width::Double => size.parse::<f64>().ok()?.to_bits().into(),
    };
    let sign = if text.starts_with('-') { -1 } else { 1 };
    Some(Identity {
        detail: if rank == 0 { sign.min(0) } else { 0 },
        ..at(Kind::Float(width), Number::whole(sign * rank))
    })
}

fn sequence(kind: Text, text: String) -> Identity {
    let length = Number::whole(text.chars().count());
    Identity { text, ..at(Kind::Text(kind), length) }
}

fn string(kind: Text, text: &str) -> Option<Identity> {
    text.chars().all(|c| CHARACTERS.iter().any(|range| range.contains(&c))).then(|| sequence(kind, text.to_owned()))
}

fn tagged(text: &str, tag: &str) -> Option<Identity> {
    let tag = tag.to_ascii_lowercase();
    TAGS.matches(&tag)?.then_some(Identity { tag, ..string(Text::Tagged, text)? })
}

fn hexadecimal(text: &str) -> Option<Identity> {
    let digits: Vec<u32> = text.chars().map(|c| c.to_digit(16)).collect::<Option<_>>()?;
    let octets = digits.chunks(2).map(|pair| char::from_u32(pair[0] * 16 + pair.get(1)?));
    Some(sequence(Text::Hex, octets.collect::<Option<_>>()?))
}

fn moment(calendar: Calendar, text: &str) -> Result<Identity, String> {
    let Some((local, offset)) = calendar.read(text) else {
        let wide = |c| String::from(c).repeat(if c == 'Y' { 4 } else { 1 + usize::from("MDhms".contains(c)) });
        let layout: String = calendar.layout().chars().map(wide).collect();
        return Err(format!("expected a date or time that exists, as {layout}, and then Z, +hh:mm, -hh:mm or nothing"));
    };
    let minutes = offset.unwrap_or(0);
    Ok(Identity { detail: minutes, ..at(Kind::Moment(calendar, offset.is_some()), local.plus(-60 * minutes)) })
}
