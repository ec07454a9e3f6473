//! Data values and ranges as terms of the prelude's type `data_value`.
//!
//! A datatype with its facets is a test on the fields of a value, written out from the kernel's normal form.

use std::collections::{BTreeMap, BTreeSet};

use alcert_checker::data::normal::{Cell, Cut, Kind, Line, Text, Words};
use alcert_checker::data::{Comparison, Concept, ConceptId, Printer, Range, RangeId, Value, Values, Vocabulary, quote};

use super::assistant::{Assistant, Syntax, Trouble};
use super::automata::Automaton;
use super::names::{harmless, word};
use super::positions::{Dates, Run, float, floats, instants, is_dense, signed, whole};

/// The most characters in a literal.
const MAX_TEXT: usize = 5000;

/// The prelude has this many datatypes of texts. Those that nobody defined are numbered after them.
const KNOWN_TEXTS: usize = 4;

/// A row of the table of ranges.
#[derive(Clone, Default)]
pub(super) struct Row {
    /// A term for its value or, for a datatype, its test.
    pub term: String,
    pub set: Option<Values>,
    /// The text of its test.
    pub test: String,
    /// For each kind of text that it has: the automata that must accept, each with whether it reads the language, and the lengths.
    pub texts: BTreeMap<Text, (Vec<(bool, usize)>, Line)>,
}

/// The rows of the table of ranges that a file uses.
pub(super) struct Data<'a> {
    pub v: &'a Vocabulary,
    pub assistant: &'a dyn Assistant,
    pub rows: Vec<Row>,
    pub automata: Vec<Automaton>,
    /// The IRIs of the datatypes of which nothing is known.
    undefined: Vec<String>,
    pub definitions: String,
}

impl<'a> Data<'a> {
    pub fn new(v: &'a Vocabulary, assistant: &'a dyn Assistant, used: &BTreeSet<RangeId>) -> Result<Self, Trouble> {
        let (rows, (automata, undefined, definitions)) = (vec![Row::default(); v.ranges.len()], Default::default());
        let (mut data, print) =
            (Self { v, assistant, rows, automata, undefined, definitions }, Printer::new(v).limit(200));
        for &id in used {
            let (range, shown) = (&v.ranges[id.index()], harmless(&print.range(id)));
            let refuse = |why: &str| Trouble::Refused(format!("the data range {shown} {why}"));
            let mut row = Row { set: Values::of(range).ok(), ..Row::default() };
            let definition;
            (row.term, definition) = match range {
                Range::Any(number) => (format!("any_{number}"), None),
                Range::Value(literal) => {
                    let value = Value::parse(literal).expect("the kernel read it");
                    let (term, name) = (data.value(&value).map_err(refuse)?, format!("value_{}", id.0));
                    match value.kind() {
                        Kind::Integer | Kind::Boolean => (format!("({term})"), None),
                        _ => (name.clone(), Some(assistant.definition(&name, "data_value", &term))),
                    }
                }
                Range::Datatype(iri, _) => {
                    let name = format!("range_{}_{}", id.0, word(iri).replace(|c: char| !c.is_ascii(), ""));
                    row.test = assistant.test(&name, &data.arms(&mut row).map_err(refuse)?);
                    (name, Some(row.test.clone()))
                }
            };
            data.definitions.extend(definition.map(|text| assistant.comment(&[shown]) + &text + "\n"));
            data.rows[id.index()] = row;
        }
        Ok(data)
    }

    /// A term for a row's value or, for a datatype, its test.
    pub fn term(&self, row: RangeId) -> &str {
        &self.rows[row.index()].term
    }

    /// Whether a row's value is sure to be in a set.
    pub fn is_in(&self, row: RangeId, set: &Values) -> bool {
        self.rows[row.index()].set.iter().flat_map(Values::exceptions).any(|value| set.contains(value) == Some(true))
    }

    /// A line for each number that stands for a datatype.
    pub fn legend(&self) -> impl Iterator<Item = String> {
        self.undefined
            .iter()
            .zip(KNOWN_TEXTS..)
            .map(|(iri, k)| format!("  text_of {k} is for {}", harmless(&quote(iri))))
    }

    /// The number `k` of a kind, if its constructor has one.
    pub fn kind(kind: &Kind) -> String {
        match kind {
            Kind::Text(Text::Plain) => "xsd_string".to_owned(),
            Kind::Text(Text::Uri) => "xsd_anyURI".to_owned(),
            Kind::Text(Text::Hex) => "xsd_hexBinary".to_owned(),
            Kind::Text(Text::Base64) => "xsd_base64Binary".to_owned(),
            Kind::Moment(calendar, _) => format!("xsd_{}", calendar.name()),
            _ => "0".to_owned(),
        }
    }

    fn undefined(&mut self, iri: &str) -> usize {
        KNOWN_TEXTS + intern(&mut self.undefined, iri.to_owned())
    }

    fn value(&mut self, value: &Value) -> Result<String, &'static str> {
        let (assistant, kind, (detail, text, tag)) = (self.assistant, value.kind(), value.details());
        let codes = |text: &str| assistant.list(&Vec::from_iter(text.chars().map(|c| u32::from(c).to_string())));
        let (at, k) = (&value.position().0, Self::kind(kind));
        let (n, d) = (signed(at.numer()), at.denom());
        Ok(match *kind {
            _ if text.chars().count() > MAX_TEXT => return Err("is too long"),
            Kind::Integer => format!("xsd_integer {n}"),
            Kind::Decimal | Kind::Fraction => format!("proper_fraction {n} {d}"),
            Kind::Irrational => format!("square_root {n} {d}"),
            Kind::Float(width) => {
                let rank = whole(at.numer());
                format!("xsd_{} {}", float(width), signed(rank - i128::from(rank < 0 || detail < 0)))
            }
            Kind::Boolean => format!("xsd_boolean {}", n == "1"),
            Kind::Text(Text::Tagged) => format!("rdf_langString {} {}", codes(text), codes(tag)),
            Kind::Text(_) => format!("text_of {k} {}", codes(text)),
            Kind::Opaque(ref iri) => format!("text_of {} {}", self.undefined(iri), codes(text)),
            Kind::Moment(calendar, zoned) => {
                let zone = if zoned { signed(detail) } else { "no_zone".to_owned() };
                match is_dense(calendar) {
                    true => format!("time_of {k} {n} {d} {zone}"),
                    false => format!(
                        "date_of {k} {} {zone}",
                        signed(Dates(calendar).number(whole(at.numer()) + 60 * detail))
                    ),
                }
            }
            Kind::Duration { .. } => format!("xsd_duration {} {n} {d}", signed(detail)),
        })
    }

    /// The set of a datatype with facets, as patterns with their tests.
    fn arms(&mut self, row: &mut Row) -> Result<Vec<(&'static str, String)>, &'static str> {
        let (set, mut arms) = (row.set.as_ref().expect("the kernel read it"), Vec::<(&str, String)>::new());
        for kind in set.kinds() {
            let cells = set.cells(kind);
            // The facets are joined by `and`, so one cell at most has members: that of the texts which match every pattern.
            let Some(cell) = cells.iter().find(|cell| cell.line != Line::constant(false)) else {
                if cells.is_empty() { return Err("has too many patterns") } else { continue }
            };
            let (pattern, tests) = match *kind {
                Kind::Fraction => continue,
                Kind::Text(text) => {
                    let automata = self.patterns(text, cell).ok_or("has patterns whose automaton is too large")?;
                    row.texts.insert(text, (automata.clone(), cell.line.clone()));
                    self.text_arm(text, &automata, &cell.line)
                }
                _ => self.arm(kind, &cell.line, set),
            };
            let test = if tests.is_empty() { "true".to_owned() } else { tests.join(" && ") };
            match arms.iter_mut().find(|arm| arm.0 == pattern) {
                Some(arm) => arm.1 += &format!("\n    || {test}"),
                None => arms.push((pattern, test)),
            }
        }
        let has_all = set.kinds().next().is_none() && set.cells(&Kind::Boolean)[0].line == Line::constant(true);
        arms.push(("_", has_all.to_string()));
        Ok(arms)
    }

    /// The automata for the texts of a cell, and for its languages. It defines those that are new.
    fn patterns(&mut self, text: Text, cell: &Cell) -> Option<Vec<(bool, usize)>> {
        let tags = if text == Text::Tagged { Some((true, Words::tags(cell)?)) } else { None };
        let number = |(on_language, words)| {
            let (known, number) = (self.automata.len(), intern(&mut self.automata, Automaton::new(&words)));
            if number == known {
                let (name, term) = (format!("automaton_{number}"), self.automata[number].term(self.assistant));
                self.definitions += &(self.assistant.definition(&name, "text_automaton", &term) + "\n");
            }
            (on_language, number)
        };
        Some([(false, Words::texts(cell, text)?)].into_iter().chain(tags).map(number).collect())
    }

    fn text_arm(&self, text: Text, automata: &[(bool, usize)], lengths: &Line) -> (&'static str, Vec<String>) {
        let (equals, tagged) = (self.assistant.syntax().equals, text == Text::Tagged);
        let mut tests = Vec::from_iter((!tagged).then(|| format!("(k {equals} {})", Self::kind(&Kind::Text(text)))));
        for &(on_language, number) in automata {
            tests.push(format!("text_matches automaton_{number} {}", if on_language { "language" } else { "s" }));
        }
        tests.extend(self.whole_bounds(lengths, "length_of s"));
        (if tagged { "rdf_langString s language" } else { "text_of k s" }, tests)
    }

    /// The pattern for a kind that is no text, and the tests that a value of it is on the line.
    fn arm(&mut self, kind: &Kind, line: &Line, set: &Values) -> (&'static str, Vec<String>) {
        let Syntax { equals, less, .. } = self.assistant.syntax();
        let (lowest, decimal) = ("in_lowest_terms n d".to_owned(), format!("(decimal_rest d {equals} 0)"));
        let is_kind = format!("(k {equals} {})", Self::kind(kind));
        let (pattern, mut tests, bounds) = match *kind {
            Kind::Integer => ("xsd_integer n", vec![], self.whole_bounds(line, "n")),
            Kind::Decimal => {
                let mut tests = vec![lowest, format!("(1 {less} d)")];
                tests.extend((set.cells(&Kind::Fraction) != set.cells(kind)).then_some(decimal));
                ("proper_fraction n d", tests, self.fraction_bounds(line))
            }
            Kind::Irrational => {
                ("square_root n d", vec![lowest, format!("(0 {less} square_rest n d)")], self.fraction_bounds(line))
            }
            Kind::Float(width) => {
                let (first, last) = floats(width, line).first().copied().unwrap_or((1, 0));
                let pattern = if float(width) == "float" { "xsd_float n" } else { "xsd_double n" };
                (pattern, vec![], self.between((Some(first), Some(last)), "n"))
            }
            Kind::Boolean => ("xsd_boolean _", vec![], vec![]),
            Kind::Moment(calendar, zoned) => {
                let zone = if zoned { "is_zone zone".to_owned() } else { format!("(zone {equals} no_zone)") };
                let (mut tests, dates) = (vec![is_kind, zone], Dates(calendar));
                if is_dense(calendar) {
                    tests.extend([lowest, decimal]);
                    tests.extend(
                        calendar.period().filter(|_| zoned).map(|_| format!("(local_day n d zone {equals} 0)")),
                    );
                    ("time_of k n d zone", tests, self.fraction_bounds(&instants(calendar, zoned, line)))
                } else {
                    let keys = dates.keys(line.intervals().next().expect("the line has members"));
                    tests.extend(self.between(if zoned { dates.numbers() } else { dates.in_zone(keys, 0) }, "n"));
                    let key = format!("{} * n - zone", dates.step());
                    ("date_of k n zone", tests, if zoned { self.between(keys, &key) } else { vec![] })
                }
            }
            Kind::Duration { months, seconds } => {
                let [months, seconds] = [(months, "months"), (seconds, "n")].map(|(has, field)| match has {
                    true => [format!("(0 {less} {field})"), format!("({field} {less} 0)")],
                    false => [(); 2].map(|()| format!("({field} {equals} 0)")),
                });
                let mut signs =
                    vec![format!("{} && {}", months[0], seconds[0]), format!("{} && {}", months[1], seconds[1])];
                signs.dedup();
                ("xsd_duration months n d", vec![lowest, decimal], vec![format!("({})", signs.join(" || "))])
            }
            Kind::Opaque(ref iri) => ("text_of k s", vec![format!("(k {equals} {})", self.undefined(iri))], vec![]),
            Kind::Fraction | Kind::Text(_) => unreachable!("it has no arm of its own here"),
        };
        tests.extend(bounds);
        (pattern, tests)
    }

    fn between(&self, (first, last): Run, number: &str) -> Vec<String> {
        self.bounds(first.map(signed), last.map(signed), number)
    }

    fn bounds(&self, first: Option<String>, last: Option<String>, number: &str) -> Vec<String> {
        let at_most = self.assistant.syntax().at_most;
        let first = first.map(|first| format!("({first} {at_most} {number})"));
        first.into_iter().chain(last.map(|last| format!("({number} {at_most} {last})"))).collect()
    }

    /// That a whole number is on a line of one interval.
    fn whole_bounds(&self, line: &Line, number: &str) -> Vec<String> {
        let interval = line.intervals().next().expect("the line has members");
        self.bounds(interval.first().map(signed), interval.last().map(signed), number)
    }

    /// That `n/d` is on a line of one interval at most.
    fn fraction_bounds(&self, line: &Line) -> Vec<String> {
        let Syntax { less, at_most, .. } = self.assistant.syntax();
        let Some(interval) = line.intervals().next() else { return vec!["false".to_owned()] };
        let bound = |cut: &Cut| format!("{} * d", signed(cut.at.0.numer()));
        let own = |cut: &Cut| if cut.at.0.is_integer() { "n".to_owned() } else { format!("n * {}", cut.at.0.denom()) };
        let order = |strict: bool| if strict { less } else { at_most };
        let from = interval.from.map(|cut| format!("({} {} {})", bound(cut), order(cut.after), own(cut)));
        let to = interval.to.map(|cut| format!("({} {} {})", own(cut), order(!cut.after), bound(cut)));
        from.into_iter().chain(to).collect()
    }

    /// The row of a concept that is a datatype.
    pub fn datatype(&self, concept: ConceptId) -> Option<&Row> {
        let Concept::Data(row) = self.v[concept] else { return None };
        matches!(self.v.ranges[row.index()], Range::Datatype(..)).then(|| &self.rows[row.index()])
    }

    /// A data range as a term of the prelude's type `data_range`. It must not be deep.
    pub fn range(&self, concept: ConceptId) -> String {
        match self.v[concept] {
            Concept::Data(row) if self.datatype(concept).is_some() => format!("(range_is {})", self.term(row)),
            Concept::Data(row) => format!("(range_just {})", self.term(row)),
            Concept::Not(c) => format!("(range_not {})", self.range(c)),
            Concept::And(c, d) => format!("(range_and {} {})", self.range(c), self.range(d)),
            Concept::Or(c, d) => format!("(range_or {} {})", self.range(c), self.range(d)),
            _ => unreachable!("a data range has no other parts"),
        }
    }

    /// The prelude's function for a comparison.
    pub fn comparison(how: Comparison) -> &'static str {
        match how {
            Comparison::Equal => "equal_to",
            Comparison::Unequal => "unequal_to",
            Comparison::Less => "less_than",
            Comparison::LessOrEqual => "less_or_equal",
        }
    }
}

/// The position of an item in a list, to which it is added if it is new.
fn intern<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
