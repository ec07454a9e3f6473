//! Sets of values, with complement, intersection and union.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::line::Line;
use super::pattern::Pattern;
use super::value::{Identity, Kind, Value};

/// The most cells for one kind. Their number can double with each pattern.
const MAX_CELLS: usize = 256;

/// The values of a kind that pass some tests, and the positions at which those are in the set.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    /// Each pattern, and whether it must match.
    pub(super) tests: Vec<(Arc<Pattern>, bool)>,
    /// The positions.
    pub line: Line,
}

impl Cell {
    /// The cell of all values of a kind.
    pub(super) const fn plain(line: Line) -> Self {
        Self { tests: Vec::new(), line }
    }
}

static CONSTANT: [[Cell; 1]; 2] = [[Cell::plain(Line::constant(false))], [Cell::plain(Line::constant(true))]];

fn constant(inside: bool) -> &'static [Cell] {
    &CONSTANT[usize::from(inside)]
}

/// A set of values.
#[derive(Clone, Debug)]
pub struct Values {
    /// Whether it has the values of the kinds that are not in `kinds`, which are infinitely many.
    pub(super) others: bool,
    /// Each value of a kind is in exactly one of its cells, unless there are none: then nothing is known of the kind.
    pub(super) kinds: BTreeMap<Kind, Vec<Cell>>,
    /// The values for which the answer is not that of the two fields above.
    pub(super) exceptions: BTreeMap<Value, Option<bool>>,
}

impl Values {
    /// All values.
    pub fn all() -> Self {
        Self { others: true, ..Self::none() }
    }

    /// No value.
    pub fn none() -> Self {
        Self { others: false, kinds: BTreeMap::new(), exceptions: BTreeMap::new() }
    }

    /// These values alone.
    pub fn listing(values: impl IntoIterator<Item = Value>) -> Self {
        Self { exceptions: values.into_iter().map(|value| (value, Some(true))).collect(), ..Self::none() }
    }

    /// The values of these kinds at these positions.
    pub(super) fn on(lines: impl IntoIterator<Item = (Kind, Line)>) -> Self {
        Self { kinds: lines.into_iter().map(|(kind, line)| (kind, vec![Cell::plain(line)])).collect(), ..Self::none() }
    }

    /// The values of these kinds that match.
    pub(super) fn matching(kinds: impl IntoIterator<Item = Kind>, pattern: &Arc<Pattern>) -> Self {
        let cells = [true, false].map(|is| Cell { tests: vec![(pattern.clone(), is)], line: Line::constant(is) });
        Self { kinds: kinds.into_iter().map(|kind| (kind, cells.to_vec())).collect(), ..Self::none() }
    }

    /// What it has of a kind, exceptions aside.
    pub fn cells(&self, kind: &Kind) -> &[Cell] {
        self.kinds.get(kind).map_or(constant(self.others), Vec::as_slice)
    }

    /// The kinds that it treats unlike the infinitely many others.
    pub fn kinds(&self) -> impl Iterator<Item = &Kind> {
        self.kinds.keys()
    }

    /// The values of which [`Self::cells`] does not tell the truth.
    pub fn exceptions(&self) -> impl Iterator<Item = &Value> {
        self.exceptions.keys()
    }

    /// Whether the value is a member, or `None` if too many patterns were combined to tell.
    pub fn contains(&self, value: &Value) -> Option<bool> {
        self.exceptions.get(value).copied().unwrap_or_else(|| self.as_a_rule(value))
    }

    pub(super) fn as_a_rule(&self, value: &Value) -> Option<bool> {
        let Identity { kind, position, text, tag, .. } = value.identity();
        let passes = |(pattern, is): &(Arc<Pattern>, bool)| {
            pattern.matches(if pattern.on_tag { tag } else { text }) == Some(*is)
        };
        self.cells(kind).iter().find(|cell| cell.tests.iter().all(passes)).map(|cell| cell.line.contains(position))
    }

    /// The complement, among all values.
    pub fn not(&self) -> Self {
        let mut set = self.clone();
        set.others = !set.others;
        set.kinds.values_mut().flatten().for_each(|cell| cell.line = cell.line.not());
        set.exceptions.values_mut().flatten().for_each(|inside| *inside = !*inside);
        set
    }

    /// The intersection.
    pub fn and(&self, other: &Self) -> Self {
        let mut set = Self { others: self.others && other.others, ..Self::none() };
        for kind in self.kinds().chain(other.kinds().filter(|kind| !self.kinds.contains_key(kind))) {
            let cells = meet(self.cells(kind), other.cells(kind));
            if cells != constant(set.others) {
                set.kinds.insert(kind.clone(), cells);
            }
        }
        // A mere list has all the members of the intersection, so the other side's exceptions need no look.
        let lists = [self, other].into_iter().filter(|side| !side.others && side.kinds.is_empty());
        let sides = lists.min_by_key(|list| list.exceptions.len()).map_or(vec![self, other], |list| vec![list]);
        let answers = sides.into_iter().flat_map(Self::exceptions).map(|value| {
            match (self.contains(value), other.contains(value)) {
                (Some(false), _) | (_, Some(false)) => (value.clone(), Some(false)),
                (first, second) => (value.clone(), first.and(second)),
            }
        });
        set.exceptions = answers.filter(|(value, answer)| *answer != set.as_a_rule(value)).collect();
        set
    }

    /// The union.
    pub fn or(&self, other: &Self) -> Self {
        self.not().and(&other.not()).not()
    }

    /// The intersection of many. Taking them one after the other would cost quadratic time.
    pub fn all_of(mut sets: Vec<Self>) -> Self {
        while sets.len() > 1 {
            sets = sets
                .chunks(2)
                .map(|pair| pair.get(1).map_or_else(|| pair[0].clone(), |other| pair[0].and(other)))
                .collect();
        }
        sets.pop().unwrap_or_else(Self::all)
    }
}

fn meet(these: &[Cell], those: &[Cell]) -> Vec<Cell> {
    if those == constant(false) {
        return those.to_vec();
    }
    let mut cells = Vec::new();
    for this in these {
        if this.line == Line::constant(false) {
            cells.push(this.clone());
            continue;
        }
        for that in those.iter().filter(|that| !that.tests.iter().any(|(p, is)| this.tests.contains(&(p.clone(), !is))))
        {
            let tests = this.tests.iter().chain(that.tests.iter().filter(|test| !this.tests.contains(test)));
            cells.push(Cell { tests: tests.cloned().collect(), line: this.line.and(&that.line) });
        }
        if those.is_empty() || cells.len() > MAX_CELLS {
            return Vec::new();
        }
    }
    match cells.first() {
        Some(first) if cells.iter().all(|cell| cell.line == first.line) => vec![Cell::plain(first.line.clone())],
        _ => cells,
    }
}
