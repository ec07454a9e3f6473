//! Literals and data ranges. The kernel says which are well-formed, and what they mean.

use alcert_checker::data::normal::Kind;
pub(in crate::read) use alcert_checker::data::normal::{RDF, XSD};
use alcert_checker::data::{
    Axiom, Comparison, Concept, ConceptId, Literal, Printer, RDFS_LITERAL, Range, RangeId, RoleId, Value, Values,
    Vocabulary, is_known_datatype, normal,
};
use rustc_hash::FxHashMap;

use super::{Gap, markup};
use crate::syntax::terms::Terms;

pub(in crate::read) const LANG_STRING: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";

/// The range that each defined datatype stands for, or why its definition could not be used.
pub(in crate::read) type Definitions = FxHashMap<String, Result<ConceptId, Gap>>;

/// Whether XML Schema, RDF or OWL has a datatype of this IRI.
pub(in crate::read) fn is_standard(iri: &str) -> bool {
    is_known_datatype(iri) || iri.starts_with(XSD) || matches!(iri.strip_prefix(RDF), Some("HTML" | "JSON"))
}

/// The range of no value.
pub(in crate::read) fn none(terms: &mut Terms) -> ConceptId {
    let all = terms.any_value();
    terms.not(all)
}

/// Whether a concept is a set of values.
pub(in crate::read) fn is_range(terms: &Terms, mut concept: ConceptId) -> bool {
    while let Concept::Not(part) | Concept::And(part, _) | Concept::Or(part, _) = terms[concept] {
        concept = part;
    }
    matches!(terms[concept], Concept::Data(_))
}

/// The datatype that a defined one restricts, if there is one.
fn base<'a>(terms: &'a Terms, definitions: &Definitions, iri: &str) -> Option<&'a str> {
    let mut concept = (*definitions.get(iri)?).ok()?;
    while let Concept::And(part, _) = terms[concept] {
        concept = part;
    }
    let Concept::Data(range) = terms[concept] else { return None };
    let Range::Datatype(base, _) = &terms.vocabulary.ranges[range.index()] else { return None };
    (base != RDFS_LITERAL).then_some(base)
}

/// A literal that has a value. One of a defined datatype is read in the datatype that this restricts.
pub(in crate::read) fn literal(
    terms: &Terms,
    definitions: &Definitions,
    mut literal: Literal,
) -> Result<Literal, String> {
    if let Some(base) = base(terms, definitions, &literal.datatype) {
        base.clone_into(&mut literal.datatype);
    }
    if literal.datatype.strip_prefix(RDF) == Some("XMLLiteral") {
        literal.text = markup::canonical(&literal.text).unwrap_or(literal.text);
    }
    match Value::parse(&literal) {
        Ok(_) => Ok(literal),
        Err(cause) => {
            let (nothing, text) = (Vocabulary::default(), literal.text.chars().take(60).collect::<String>());
            let datatype = Printer::new(&nothing).datatype(&literal.datatype);
            Err(format!("the literal {text:?} is no {datatype}: {cause}"))
        }
    }
}

/// A datatype with its facets, which are a set. The error says why they do not fit it.
pub(in crate::read) fn datatype(
    terms: &mut Terms,
    definitions: &Definitions,
    iri: &str,
    mut facets: Vec<(String, Literal)>,
) -> Result<ConceptId, String> {
    let defined = definitions.get(iri).copied().transpose();
    let defined = defined.map_err(|gap| format!("the definition of this datatype was skipped ({gap})"))?;
    if let Some(range) = defined.filter(|_| facets.is_empty()) {
        return Ok(range);
    }
    // Lower bounds first.
    facets.sort_by(|a, b| (a.0.contains("#max"), a).cmp(&(b.0.contains("#max"), b)));
    facets.dedup();
    let own = checked(terms, Range::Datatype(base(terms, definitions, iri).unwrap_or(iri).to_owned(), facets))?;
    Ok(defined.map_or(own, |whole| terms.and(whole, own)))
}

fn checked(terms: &mut Terms, range: Range) -> Result<ConceptId, String> {
    if !matches!(&range, Range::Datatype(_, facets) if facets.is_empty()) {
        Values::of(&range)?;
    }
    let range = terms.range(range);
    Ok(terms.intern(Concept::Data(range)))
}

/// That two ranges have the same values.
pub(in crate::read) fn equal(terms: &mut Terms, one: ConceptId, other: ConceptId) -> Option<Axiom> {
    (one != other).then(|| {
        let [only_one, only_other] = [(one, other), (other, one)].map(|(inside, outside)| {
            let outside = terms.not(outside);
            terms.and(inside, outside)
        });
        let either = terms.or(only_one, only_other);
        Axiom::Sub(terms.some(RoleId::UNIVERSAL, either), terms.bottom())
    })
}

/// The values `v` for which `v how bound` is true, or with `below` unset `bound how v`. `None` if no range has just those.
pub(in crate::read) fn compared(terms: &mut Terms, how: Comparison, bound: RangeId, below: bool) -> Option<ConceptId> {
    let Range::Value(literal) = &terms.vocabulary.ranges[bound.index()] else { return None };
    let value = Value::parse(literal).ok()?;
    let is_ordered = !matches!(value.kind(), Kind::Boolean | Kind::Text(_) | Kind::Duration { .. } | Kind::Opaque(_));
    match how {
        Comparison::Unequal => compared(terms, Comparison::Equal, bound, below).map(|equal| terms.not(equal)),
        Comparison::Equal if is_ordered => {
            let [least, most] = [false, true].map(|below| compared(terms, Comparison::LessOrEqual, bound, below));
            Some(terms.and(least?, most?))
        }
        Comparison::Equal => Some(terms.intern(Concept::Data(bound))),
        Comparison::Less | Comparison::LessOrEqual => {
            let rays = comparable(&value)?.into_iter().map(|(datatype, end)| {
                // The end is the bound itself, or the nearest value that the datatype has.
                let nearest = Value::parse(&Literal { datatype: datatype.clone(), ..end.clone() });
                let nearest = nearest.ok().filter(|_| datatype.starts_with(XSD)).unwrap_or_else(|| value.clone());
                let inclusive =
                    if below { Value::compare(how, &nearest, &value) } else { Value::compare(how, &value, &nearest) }?;
                let facet =
                    [if below { "max" } else { "min" }, if inclusive { "Inclusive" } else { "Exclusive" }].concat();
                checked(terms, Range::Datatype(datatype, vec![(format!("{XSD}{facet}"), end)])).ok()
            });
            rays.collect::<Option<Vec<_>>>()?.into_iter().reduce(|c, d| terms.or(c, d))
        }
    }
}

/// The datatypes whose values are ordered with a value, each with a literal for that value. `None` if facets cannot
/// express that order.
fn comparable(value: &Value) -> Option<Vec<(String, Literal)>> {
    let exact = match value.kind() {
        Kind::Integer | Kind::Decimal => value.literal().clone(),
        Kind::Float(width) => {
            let text = value.literal().text.trim();
            let number: f64 =
                if *width == normal::Width::Single { text.parse::<f32>().ok()?.into() } else { text.parse().ok()? };
            // No finite number of either width has more decimal places.
            let digits = number.is_finite().then(|| format!("{number:.1074}"))?;
            let text = digits.trim_end_matches('0').trim_end_matches('.').to_owned();
            Literal { text, datatype: format!("{XSD}decimal"), language: None }
        }
        Kind::Moment(calendar, _) => return Some(vec![(format!("{XSD}{}", calendar.name()), value.literal().clone())]),
        _ => return None,
    };
    let datatypes = [format!("{}real", normal::OWL), format!("{XSD}float"), format!("{XSD}double")];
    Some(datatypes.into_iter().map(|datatype| (datatype, exact.clone())).collect())
}
