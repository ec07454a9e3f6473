//! The graphical matrix, with its restriction lines, the positions of its literals and its numbered connections.
//!
//! Copies of a clause are drawn once. Where arcs would be too many to follow, a literal has the numbers of its
//! connections beside it instead. In text it always has, and the arcs run below the matrix.

use std::collections::BTreeMap;

use alcert_checker::Fault;
use unicode_width::UnicodeWidthStr;

use super::arcs::{Arc, Router};
use super::boxes::{self, Drawing, Kind, Mark, Metrics};
use super::latex::Page;
use super::{Subject, too_large};
use crate::connection::phrase::{Phrase, Piece};
use crate::connection::tree::Position;

/// The width at which a matrix in text runs on in a new row, and the most that one clause may have.
const COLUMNS: f32 = 140.0;
const MAX_COLUMNS: f32 = 1_000.0;

/// The most arcs in a figure.
const MAX_ARCS: usize = 16;

/// The most literals among which arcs are routed.
const MAX_LITERALS: usize = 100;

/// The numbers of the connections, from 1.
struct Numbers {
    /// Of each pair of literals, in the order of their first connection.
    arcs: Vec<([Position; 2], String)>,
    literals: BTreeMap<Position, String>,
    /// Of the constants, which close a path alone.
    alone: BTreeMap<Position, String>,
}

impl Numbers {
    fn new(subject: Subject<'_>) -> Self {
        let mut numbers = Self { arcs: Vec::new(), literals: BTreeMap::new(), alone: BTreeMap::new() };
        for (connection, number) in subject.sigma.placed.proof.connections.iter().zip(1..) {
            let add = |list: &mut String| *list += &format!("{}{number}", if list.is_empty() { "" } else { "," });
            connection.leaves().for_each(|leaf| add(numbers.literals.entry(leaf.at).or_default()));
            let Some(to) = connection.to else {
                add(numbers.alone.entry(connection.from.at).or_default());
                continue;
            };
            let pair = [connection.from.at.min(to.at), connection.from.at.max(to.at)];
            let row = numbers.arcs.iter().position(|arc| arc.0 == pair).unwrap_or(numbers.arcs.len());
            numbers.arcs.extend((row == numbers.arcs.len()).then(|| (pair, String::new())));
            add(&mut numbers.arcs[row].1);
        }
        numbers
    }
}

/// Lines of cells, each of one column of a terminal. A wide text takes its first cell, and empties the others.
#[derive(Default)]
struct Canvas(Vec<Vec<String>>);

impl Canvas {
    fn put(&mut self, x: usize, y: usize, text: &str) {
        self.0.resize_with(self.0.len().max(y + 1), Vec::new);
        let (line, end) = (&mut self.0[y], x + text.width().max(1));
        line.resize(line.len().max(end), " ".to_owned());
        line[x..end].fill(String::new());
        text.clone_into(&mut line[x]);
    }

    fn text(&self) -> String {
        self.0.iter().map(|line| format!("{}\n", line.concat().trim_end())).collect()
    }
}

pub(super) fn text(subject: Subject<'_>) -> Result<String, Fault> {
    let numbers = Numbers::new(subject);
    let written = |at: Position, phrase: &Phrase| {
        format!("{phrase} {at}{}", numbers.literals.get(&at).map_or(String::new(), |list| format!(" ‹{list}›")))
    };
    let literal = |at, phrase: &Phrase| [written(at, phrase).width() as f32, 1.0];
    let metrics = Metrics { literal: &literal, gap: [1.0, 0.0], bracket: [1.0, 0.0], line: [2.0, 1.0] };
    let drawing = boxes::draw(subject, &metrics, COLUMNS, 1.0);
    if drawing.size[0] > MAX_COLUMNS {
        return Err(too_large(format!("a clause takes {} columns, and the limit is {MAX_COLUMNS}", drawing.size[0])));
    }
    let mut canvas = Canvas::default();
    for Mark { kind, corner, size } in &drawing.marks {
        let ([x, y], [width, height]) = (corner.map(|at| at as usize), size.map(|at| at as usize));
        match kind {
            Kind::Literal(at, phrase) => canvas.put(x, y, &written(*at, phrase)),
            Kind::Horizontal => (x..x + width).for_each(|x| canvas.put(x, y + height - 1, "‾")),
            Kind::Vertical => (y..y + height).for_each(|y| canvas.put(x + width - 1, y, "┃")),
            Kind::Brackets => {
                for row in 0..height {
                    let pieces = [[["⎢", "⎥"], ["⎣", "⎦"]], [["⎡", "⎤"], ["[", "]"]]];
                    let [left, right] = pieces[usize::from(row == 0)][usize::from(row + 1 == height)];
                    canvas.put(x, y + row, left);
                    canvas.put(x + width - 1, y + row, right);
                }
            }
        }
    }
    let one_row = boxes::draw(subject, &metrics, f32::MAX, 1.0).size == drawing.size;
    if one_row && numbers.arcs.len() <= MAX_ARCS {
        lanes(&mut canvas, &drawing, &numbers);
    }
    let key = if numbers.literals.is_empty() { "" } else { "\n‹n› marks the two ends of connection n.\n" };
    Ok(canvas.text() + key)
}

/// Draws each arc in a line of its own below the matrix, between the columns of its two literals.
fn lanes(canvas: &mut Canvas, drawing: &Drawing, numbers: &Numbers) {
    let areas: BTreeMap<Position, &Mark> = drawing.literals().collect();
    let (top, mut used) = (drawing.size[1] as usize, Vec::<usize>::new());
    let mut column = |at: Position| {
        let first = areas[&at].corner[0] as usize;
        let free = (first..).find(|x| used.iter().all(|other| other.abs_diff(*x) > 1)).unwrap_or(first);
        used.push(free);
        free
    };
    let ends: Vec<[usize; 2]> = numbers.arcs.iter().map(|arc| arc.0.map(&mut column)).collect();
    for (lane, (&[a, b], (_, list))) in ends.iter().zip(&numbers.arcs).enumerate() {
        let (left, right, y) = (a.min(b), a.max(b), top + lane);
        (left..right).for_each(|x| canvas.put(x, y, "─"));
        ends[lane + 1..].iter().flatten().for_each(|&x| canvas.put(x, y, "│"));
        canvas.put(left, y, "╰");
        canvas.put(right, y, "╯");
        canvas.put(ends.iter().flatten().max().map_or(0, |last| last + 2), y, &format!("‹{list}›"));
    }
}

pub(super) fn latex(subject: Subject<'_>, page: &mut Page) -> Result<(), Fault> {
    let numbers = Numbers::new(subject);
    let leaves = subject.tree.nodes.iter().filter(|node| node.children.is_empty()).count();
    let (arcs, tags) = match numbers.arcs.len() {
        0..=MAX_ARCS if leaves <= MAX_LITERALS => (&numbers.arcs[..], &numbers.alone),
        _ => (&[][..], &numbers.literals),
    };
    let set = |at: Position, phrase: &Phrase| {
        let ((literal, wide), (position, small)) = (page.set(&phrase.0), page.set(&[Piece::Position(at, None)]));
        let tag = tags.get(&at).map_or(String::new(), |list| {
            format!("\\,\\textcolor{{blue!70!black}}{{\\scriptstyle\\langle {list}\\rangle}}")
        });
        let width = wide + 2.0 + 0.8 * small + tags.get(&at).map_or(0.0, |list| 8.0 + 3.8 * list.len() as f32);
        (format!("${literal}\\,\\textcolor{{black!60}}{{\\scriptstyle {position}}}{tag}$"), width)
    };
    let literal = |at, phrase: &Phrase| [set(at, phrase).1, 13.0];
    let (gap, row_gap) = if arcs.is_empty() { ([4.0, 3.0], 6.0) } else { ([12.0, 10.0], 22.0) };
    let metrics = Metrics { literal: &literal, gap, bracket: [4.0, 2.5], line: [4.0, 3.0] };
    // A matrix reads best in one row, so it may shrink a little for that. A tall one must shrink anyway.
    let drawings =
        [1.0, 1.15, 1.3, 1.5, 1.8].map(|stretch| boxes::draw(subject, &metrics, stretch * page.line, row_gap));
    let one_row = boxes::draw(subject, &metrics, f32::MAX, 0.0).size[1];
    let for_rows = |drawing: &Drawing| 4.0 * f32::from(drawing.size[1] > one_row);
    let cost = |drawing: &Drawing| 12.0 * (1.0 - page.scale(drawing.size[0], drawing.size[1])) + for_rows(drawing);
    let Some(drawing) = drawings.iter().min_by(|a, b| cost(a).total_cmp(&cost(b))) else { return Ok(()) };

    let mut commands = String::new();
    let areas: BTreeMap<Position, &Mark> = drawing.literals().collect();
    let mut router = Router::new(drawing);
    // Short arcs have the fewest ways to go, so they choose first.
    let mut arcs = arcs.to_vec();
    arcs.sort_by_key(|([from, to], _)| (areas[from].corner[0] - areas[to].corner[0]).abs() as u32);
    let routes: Vec<Arc> = arcs.iter().map(|([from, to], _)| router.route(areas[from], areas[to])).collect();
    let [[left, top], [right, bottom]] = router.bounds;
    let (top, bottom) = (top - 6.0, bottom + 6.0);
    commands += &format!("\\useasboundingbox ({left:.1},{top:.1}) rectangle ({right:.1},{bottom:.1});\n");
    for Arc { curve, .. } in &routes {
        let [a, b, c, d] = curve.map(|[x, y]| format!("({x:.1},{y:.1})"));
        commands += &format!("\\draw[blue!70!black] {a} .. controls {b} and {c} .. {d};\n");
    }
    for Mark { kind, corner: [x, y], size: [width, height] } in &drawing.marks {
        let (far, low) = (x + width, y + height);
        commands += &match kind {
            Kind::Literal(at, phrase) => {
                format!(
                    "\\node[anchor=base] at ({:.1},{:.1}) {{{}}};\n",
                    x + width / 2.0,
                    low - 3.5,
                    set(*at, phrase).0
                )
            }
            Kind::Brackets => format!(
                "\\draw ({:.1},{y:.1}) -| ({x:.1},{low:.1}) -- +(2.5,0) ({:.1},{y:.1}) -| ({far:.1},{low:.1}) -- +(-2.5,0);\n",
                x + 2.5,
                far - 2.5
            ),
            Kind::Vertical => format!("\\draw[very thick] ({0:.1},{y:.1}) -- ({0:.1},{low:.1});\n", far - 1.0),
            Kind::Horizontal => format!("\\draw[very thick] ({x:.1},{low:.1}) -- ({far:.1},{low:.1});\n"),
        };
    }
    for (Arc { label: [x, y], .. }, (_, list)) in routes.iter().zip(arcs) {
        let style = "blue!70!black, draw, fill=white, rounded corners=4pt, inner sep=1.5pt, minimum size=9pt";
        commands += &format!("\\node[{style}] at ({x:.1},{y:.1}) {{$\\scriptstyle {list}$}};\n");
    }
    page.cost += for_rows(drawing);
    page.picture("the matrix", right - left, bottom - top, &commands)
}
