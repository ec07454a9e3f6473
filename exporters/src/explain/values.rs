//! Data ranges as English: "18", "an integer of at least 18", "a string of length 3".

use alcert_checker::data::normal::{OWL, RDF, XSD};
use alcert_checker::data::{Literal, Printer, Range, RangeId, Vocabulary};

use super::prose::Kind;
use super::words::article;

/// The most facets that are said in words.
const MAX_FACETS: usize = 4;

fn literal(terms: &Vocabulary, literal: &Literal) -> String {
    let plain = literal.datatype.strip_prefix(XSD) == Some("boolean") && ["true", "false"].contains(&&*literal.text);
    Kind::Name.mark(if plain { literal.text.clone() } else { Printer::new(terms).limit(200).literal(literal) })
}

fn noun(terms: &Vocabulary, iri: &str) -> String {
    let known = match iri.split_at(iri.find('#').map_or(0, |at| at + 1)) {
        (XSD, word @ ("integer" | "decimal" | "string" | "boolean" | "date" | "duration" | "float" | "double")) => word,
        (XSD, "nonNegativeInteger") => "non-negative integer",
        (XSD, "nonPositiveInteger") => "non-positive integer",
        (XSD, "positiveInteger") => "positive integer",
        (XSD, "negativeInteger") => "negative integer",
        (OWL, "real") => "real number",
        (OWL, "rational") => "rational number",
        (RDF, "langString") => "string with a language",
        _ => {
            let name = Printer::new(terms).limit(200).datatype(iri);
            return format!("{} {}", if name.starts_with('<') { "a" } else { "an" }, Kind::Name.mark(name));
        }
    };
    format!("{}{known}", article(known))
}

/// What follows the noun, if all the facets have words.
fn conditions(terms: &Vocabulary, facets: &[(String, Literal)]) -> Option<String> {
    let words = |(iri, bound): &(String, Literal)| {
        let words = match iri.strip_prefix(XSD).or(iri.strip_prefix(RDF))? {
            "minInclusive" => "of at least",
            "maxInclusive" => "of at most",
            "minExclusive" => "above",
            "maxExclusive" => "below",
            "length" => "of length",
            "minLength" => "of length at least",
            "maxLength" => "of length at most",
            "pattern" => "matching",
            "langRange" => "in the language",
            _ => return None,
        };
        Some(format!("{words} {}", literal(terms, bound)))
    };
    if let [(first, a), (second, b)] = facets {
        match [first, second].map(|iri| iri.strip_prefix(XSD).unwrap_or("")) {
            ["minInclusive", "maxInclusive"] => {
                return Some(format!(" from {} to {}", literal(terms, a), literal(terms, b)));
            }
            ["maxInclusive", "minInclusive"] => {
                return Some(format!(" from {} to {}", literal(terms, b), literal(terms, a)));
            }
            _ => {}
        }
    }
    Some(match &facets.iter().take(MAX_FACETS + 1).map(words).collect::<Option<Vec<_>>>()?[..] {
        [] => String::new(),
        [one] => format!(" {one}"),
        all if all.len() > MAX_FACETS => return None,
        all => format!(" ({})", Vec::from_iter(all.iter().map(|it| it.trim_start_matches("of "))).join(" and ")),
    })
}

/// What can follow "is".
pub(super) fn range(terms: &Vocabulary, range: RangeId) -> String {
    match &terms.ranges[range.index()] {
        Range::Value(value) => literal(terms, value),
        Range::Any(number) => Kind::Variable.mark(format!("?v{number}")),
        Range::Datatype(iri, facets) => match conditions(terms, facets) {
            Some(conditions) => noun(terms, iri) + &conditions,
            None => format!("in {}", Kind::Code.mark(Printer::new(terms).limit(200).range(range))),
        },
    }
}

/// "a number of at least 18", for the three ranges that a comparison in a rule comes to.
pub(super) fn number(terms: &Vocabulary, ranges: [RangeId; 3]) -> Option<String> {
    let [Range::Datatype(real, facets), Range::Datatype(float, same), Range::Datatype(double, too)] =
        ranges.map(|range| &terms.ranges[range.index()])
    else {
        return None;
    };
    let kinds = [real.strip_prefix(OWL)?, float.strip_prefix(XSD)?, double.strip_prefix(XSD)?];
    (kinds == ["real", "float", "double"] && facets == same && facets == too).then_some(())?;
    conditions(terms, facets).map(|conditions| format!("a number{conditions}"))
}
