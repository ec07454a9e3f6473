//! The evidence that a data range has few members, or none.
//!
//! *As a rule* means with the listed values left out. Linear arithmetic shows that, as a rule, each member lies in one of
//! a few *spans*, whose sizes the prelude knows. The assistant then tries each listed value.

use std::collections::BTreeSet;

use alcert_checker::data::normal::{Interval, Kind, Line, MAX_OFFSET, Number, Text};
use alcert_checker::data::{Concept, ConceptId, Values};

use super::assistant::Trouble;
use super::automata::{Lengths, Product};
use super::data::{Data, Row};
use super::positions::{Dates, NO_ZONE, float, floats, instants, is_dense, signed};

/// The values that are in each range marked true, and in none marked false.
pub(super) type Ranges<'a> = &'a [(ConceptId, bool)];

/// The most combinations of patterns that are tried for one kind of text.
const MAX_COMBINATIONS: usize = 600;

/// The prelude's definitions that arithmetic must see through, each after a word whose presence calls for them.
const UNFOLDED: [(&str, &str); 8] = [
    ("grid_span", "in_grid with_fields"),
    ("point_span", "at_point with_fields in_lowest_terms"),
    ("text_span", "in_texts text_fits text_passes"),
    ("tagged_span", "in_tagged text_fits text_passes"),
    ("text_of", "xsd_string xsd_anyURI xsd_hexBinary xsd_base64Binary"),
    ("text_matches", "text_matches length_of"),
    ("in_lowest_terms", "in_lowest_terms"),
    (
        "zone",
        "is_zone no_zone xsd_dateTime xsd_time xsd_date xsd_gMonthDay xsd_gDay xsd_gYearMonth xsd_gMonth xsd_gYear",
    ),
];

/// The prelude's number for each constructor that a span can have.
const FORMS: [&str; 9] = ["integer", "fraction", "root", "float", "double", "boolean", "time", "date", "duration"];

fn form(name: &str) -> usize {
    FORMS.iter().position(|form| *form == name).expect("it is a form")
}

fn grid(name: &str, k: &str, (a, b): (impl ToString, impl ToString), (y, z): (i128, i128)) -> String {
    format!("(grid_span {} {k} {} {} {} {})", form(name), signed(a), signed(b), signed(y), signed(z))
}

/// An automaton, whether it reads the language, and whether it must accept.
type Test = ((bool, usize), bool);

impl Data<'_> {
    /// The ranges as one term of the prelude's type `data_range`.
    pub fn all_of(&self, ranges: Ranges<'_>) -> String {
        let term =
            |&(range, inside)| if inside { self.range(range) } else { format!("(range_not {})", self.range(range)) };
        ranges.iter().rev().map(term).reduce(|rest, first| format!("(range_and {first} {rest})")).unwrap_or_default()
    }

    /// Their set, with the listed values or as a rule.
    pub fn set(&self, ranges: Ranges<'_>, listed: bool) -> Values {
        let one = |&(range, inside): &(ConceptId, bool)| {
            let set = match self.v[range] {
                Concept::Data(row) if listed || self.datatype(range).is_some() => self.rows[row.index()].set.clone(),
                Concept::Not(c) => Some(self.set(&[(c, false)], listed)),
                Concept::And(c, d) => Some(self.set(&[(c, true), (d, true)], listed)),
                Concept::Or(c, d) => Some(self.set(&[(c, false), (d, false)], listed).not()),
                _ => None,
            };
            let set = set.unwrap_or_else(Values::none);
            if inside { set } else { set.not() }
        };
        Values::all_of(ranges.iter().map(one).collect())
    }

    /// Whether a range has, as a rule, every value or none, if evaluation from the left shows that with no look at the value.
    pub fn at_a_glance(&self, range: ConceptId) -> Option<bool> {
        match self.v[range] {
            Concept::Not(c) => self.at_a_glance(c).map(|all| !all),
            both @ (Concept::And(c, d) | Concept::Or(c, d)) => match self.at_a_glance(c)? {
                first if first == matches!(both, Concept::Or(..)) => Some(first),
                _ => self.at_a_glance(d),
            },
            _ => self.datatype(range).is_none().then_some(false),
        }
    }

    /// The first arguments of `few_values`: the range, its spans, and the proof that those cover it.
    pub fn finite(&self, ranges: Ranges<'_>) -> Result<String, Trouble> {
        let term = self.all_of(ranges);
        if self.at_a_glance(ranges[0].0) == Some(!ranges[0].1) {
            return Ok(format!("{term} no_span (fun _ hp1 => hp1)"));
        }
        let (mut rows, mut pending) = (Vec::new(), Vec::from_iter(ranges.iter().map(|it| it.0)));
        while let Some(range) = pending.pop() {
            rows.extend(self.datatype(range));
            pending.extend(self.v[range].parts());
        }
        let (set, mut spans) = (self.set(ranges, false), BTreeSet::new());
        for kind in set.kinds().filter(|kind| !matches!(kind, Kind::Text(_))) {
            spans.extend(self.spans(kind, &set.cells(kind)[0].line));
        }
        for text in BTreeSet::from_iter(rows.iter().flat_map(|row| row.texts.keys().copied())) {
            let refusal = || Trouble::Refused("a step counts texts by patterns that are too intricate".to_owned());
            spans.extend(self.text_spans(text, ranges, &rows).ok_or_else(refusal)?);
        }
        let spans = spans.into_iter().reduce(|rest, span| format!("(either_span {span} {rest})"));
        let spans = spans.unwrap_or_else(|| "no_span".to_owned());
        let is_called_for = |word: &str| spans.contains(word) || rows.iter().any(|row| row.test.contains(word));
        let fixed = UNFOLDED.iter().filter(|it| is_called_for(it.0)).flat_map(|it| it.1.split(' '));
        let names = fixed.chain(["as_a_rule", "range_test"]).chain(rows.iter().map(|row| row.term.as_str()));
        Ok(format!("{term} {spans} {}", self.assistant.arithmetic(&Vec::from_iter(BTreeSet::from_iter(names)))))
    }

    /// The spans for the values of a kind on a line. The kernel has seen that they are finitely many.
    fn spans(&self, kind: &Kind, line: &Line) -> Vec<String> {
        let (k, evaluate) = (Self::kind(kind), self.assistant.syntax().evaluate);
        let points = |name: &str, line: &Line, (y, z): (i128, i128)| {
            let span = |Number(at): &Number| {
                let (p, q) = (signed(at.numer()), at.denom());
                format!("(point_span {} {k} {p} {q} {} {z} {evaluate})", form(name), signed(y))
            };
            line.intervals().filter_map(Interval::point).map(span).collect()
        };
        match *kind {
            _ if *line == Line::constant(false) => Vec::new(),
            Kind::Integer => {
                let runs = line.intervals().filter_map(|it| it.first().zip(it.last())).filter(|(a, b)| a <= b);
                runs.map(|run| grid("integer", &k, run, (0, 0))).collect()
            }
            Kind::Float(width) => {
                floats(width, line).into_iter().map(|run| grid(float(width), &k, run, (0, 0))).collect()
            }
            Kind::Boolean => vec![grid("boolean", &k, (0, 1), (0, 0))],
            Kind::Decimal | Kind::Fraction => points("fraction", line, (0, 0)),
            Kind::Irrational => points("root", line, (0, 0)),
            Kind::Duration { .. } => points("duration", &Line::between(0, 0), (0, 0)),
            Kind::Moment(calendar, zoned) => {
                let (first, last) = if zoned { (-MAX_OFFSET, MAX_OFFSET) } else { (NO_ZONE, NO_ZONE) };
                if is_dense(calendar) {
                    return points("time", &instants(calendar, zoned, line), (first, last));
                }
                let (dates, mut spans) = (Dates(calendar), Vec::new());
                for keys in line.intervals().map(|interval| dates.keys(interval)) {
                    let zones = Vec::from_iter((first..=last).map(|zone| (zone, dates.in_zone(keys, zone % NO_ZONE))));
                    for alike in zones.chunk_by(|a, b| a.1 == b.1) {
                        let (zones, (a, b)) = ((alike[0].0, alike[alike.len() - 1].0), alike[0].1);
                        spans.extend(a.zip(b).filter(|(a, b)| a <= b).map(|run| grid("date", &k, run, zones)));
                    }
                }
                spans
            }
            Kind::Text(_) | Kind::Opaque(_) => Vec::new(),
        }
    }

    /// The lengths at which the ranges have the texts of a kind that pass these tests, one for each of their automata.
    fn lengths(&self, ranges: Ranges<'_>, text: Text, tests: &[Test]) -> Line {
        let one = |&(range, inside): &(ConceptId, bool)| {
            let line = match (self.v[range], self.datatype(range)) {
                (Concept::Not(c), _) => self.lengths(&[(c, false)], text, tests),
                (Concept::And(c, d), _) => self.lengths(&[(c, true), (d, true)], text, tests),
                (Concept::Or(c, d), _) => self.lengths(&[(c, false), (d, false)], text, tests).not(),
                (_, Some(Row { texts, set: Some(set), .. })) => match texts.get(&text) {
                    Some((automata, line)) if automata.iter().all(|&it| tests.contains(&(it, true))) => line.clone(),
                    Some(_) => Line::constant(false),
                    None => set.cells(&Kind::Text(text))[0].line.clone(),
                },
                _ => Line::constant(false),
            };
            if inside { line } else { line.not() }
        };
        ranges.iter().map(one).fold(Line::constant(true), |all, line| all.and(&line))
    }

    /// The spans for a kind of text: for each way in which the automata can answer, the texts that make them do so.
    fn text_spans(&self, text: Text, ranges: Ranges<'_>, rows: &[&Row]) -> Option<Vec<String>> {
        let automata = rows.iter().filter_map(|row| row.texts.get(&text)).flat_map(|(automata, _)| automata);
        let automata = Vec::from_iter(BTreeSet::from_iter(automata.copied()));
        let (mut spans, mut pending) = (Vec::new(), vec![Vec::<Test>::new()]);
        for _ in 0..MAX_COMBINATIONS {
            let Some(tests) = pending.pop() else { return Some(spans) };
            let empty = || [false, true].into_iter().find_map(|side| self.text_span(text, &tests, side, (0, 0), true));
            if let Some(&next) = automata.get(tests.len()) {
                match empty() {
                    Some(span) => spans.push(span),
                    None => pending.extend([false, true].map(|accepts| [&tests[..], &[(next, accepts)]].concat())),
                }
                continue;
            }
            let line = self.lengths(ranges, text, &tests).and(&Line::ray(Number::whole(0), true, true));
            for interval in line.intervals().filter(|it| it.last().is_none() || it.first() <= it.last()) {
                let counted = || {
                    let stop = interval.last().map_or(Some(0), |last| (last + 1u8).try_into().ok())?;
                    self.text_span(text, &tests, false, (interval.first()?.try_into().ok()?, stop), false)
                };
                spans.push(empty().or_else(counted)?);
            }
        }
        None
    }

    /// The span of the texts, or languages, that have these lengths and pass the tests, if they are few or, if asked, none.
    fn text_span(&self, text: Text, tests: &[Test], on_language: bool, lengths: Lengths, none: bool) -> Option<String> {
        let (syntax, tests) = (self.assistant.syntax(), tests.iter().filter(|test| test.0.0 == on_language));
        let automata = Vec::from_iter(tests.clone().map(|&((_, number), accepts)| (&self.automata[number], accepts)));
        let product = Product::new(&automata, lengths).filter(|it| it.is_empty() || !none && text != Text::Tagged)?;
        let test = |&((_, number), accepts): &Test| format!("(automaton_{number}, {accepts})");
        let (tests, (nodes, count)) = (Vec::from_iter(tests.map(test)), product.evidence(self.assistant)?);
        let evidence = format!("{} {} {} {nodes}", self.assistant.list(&tests), lengths.0, lengths.1);
        Some(match text {
            Text::Tagged => format!("(tagged_span {on_language} {evidence} {})", syntax.evaluate),
            _ => format!("(text_span {} {evidence} {count} {})", Self::kind(&Kind::Text(text)), syntax.evaluate),
        })
    }
}
