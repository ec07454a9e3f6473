//! A countermodel as a graph: a box for each element, and an arrow for each linked pair.

use std::collections::BTreeMap;

use alcert_checker::data::{ElementId, RoleId};

use super::canvas::{Canvas, LINE, Point};
use super::font::{Face, Text};
use super::layers::{Layers, Part, layers};
use super::prose::filled;
use crate::figure::models::Cast;
use crate::figure::pieces::Piece::{self, Symbol};
use crate::notation::Named;
use crate::outline::grouped;

/// The width at which the text in a box goes on in the next line, and the room round that text.
const WRAP: f32 = 110.0;
const PADDING: Point = (6.0, 3.0);
/// The room for each arrow at the edge of a box.
const PORT: f32 = 8.0;
/// The room between two parts of a graph.
const APART: f32 = 18.0;

/// An element, or the label of an arrow.
struct Item {
    lines: Vec<Text>,
    size: Point,
    /// Whether it is a pattern, or leads to fresh copies of one.
    is_dashed: bool,
}

impl Item {
    fn new(lines: Vec<Text>, padding: Point, least: f32, is_dashed: bool) -> Self {
        let lines = Vec::from_iter(lines.into_iter().map(Text::trimmed));
        let width = lines.iter().map(Text::width).fold(0.0, f32::max) + 2.0 * padding.0;
        Self { size: (width.max(least), LINE * lines.len() as f32 + 2.0 * padding.1), lines, is_dashed }
    }
}

struct Graph {
    /// The elements, and then the label of each link.
    items: Vec<Item>,
    links: Vec<(usize, usize)>,
    /// The labels at each element, twice for a loop, each with whether its arrow ends there.
    ends: Vec<Vec<(usize, bool)>>,
    failing: Option<usize>,
}

/// Draws a model from `top` down, and gives back where it ends. Parts that are not linked are put side by side
/// as far as `line` allows, and centred in `room`.
pub(super) fn draw(
    canvas: &mut Canvas,
    cast: &Cast<'_>,
    failing: Option<ElementId>,
    mut top: f32,
    line: f32,
    room: f32,
) -> f32 {
    let graph = Graph::new(cast, failing);
    let widths = Vec::from_iter(graph.items.iter().map(|item| item.size.0));
    let layers = layers(&widths, &graph.links, graph.failing.unwrap_or(0));
    let mut shelves: Vec<(Vec<&Part>, f32)> = Vec::new();
    for part in &layers.parts {
        match shelves.last_mut().filter(|shelf| shelf.1 + APART + part.width <= line.max(room)) {
            Some((parts, width)) => {
                parts.push(part);
                *width += APART + part.width;
            }
            None => shelves.push((vec![part], part.width)),
        }
    }
    for (parts, width) in shelves {
        let (mut left, mut bottom) = ((room - width).max(0.0) / 2.0, top);
        for part in parts {
            bottom = bottom.max(graph.draw(canvas, &layers, part, (left, top)));
            left += part.width + APART;
        }
        top = bottom + APART;
    }
    top - APART
}

/// Where arrows meet the edge of a box: as nearly straight across from their other ends, in order, as there is room for.
fn ports(others: &[f32], centre: f32, width: f32) -> Vec<f32> {
    let gap = (width / (others.len() + 1) as f32).min(2.0 * PORT);
    let mut least = centre - width / 2.0 + gap;
    let ports = others.iter().enumerate().map(|(at, &other)| {
        let port = other.min(centre + width / 2.0 - gap * (others.len() - at) as f32).max(least);
        least = port + gap.min(PORT);
        port
    });
    ports.collect()
}

/// Names with a symbol between them, in lines.
fn joined(names: impl Iterator<Item = Vec<Piece>>, between: char) -> Vec<Text> {
    let mut names = Vec::from_iter(names);
    names.iter_mut().rev().skip(1).for_each(|name| name.push(Symbol(between)));
    filled(names.iter().map(|name| Text::of(name)).collect(), WRAP)
}

impl Graph {
    fn new(cast: &Cast<'_>, failing: Option<ElementId>) -> Self {
        let (things, element) = (Vec::from_iter(cast.things()), |x: ElementId| &cast.model.elements[x.index()]);
        let node = |x: ElementId| things.partition_point(|&other| other < x);
        // The roles from one element to another, and whether they lead to fresh copies of it.
        let mut arrows: BTreeMap<(usize, usize, bool), Vec<RoleId>> = BTreeMap::new();
        let mut data = vec![Vec::new(); things.len()];
        for (x, role, y) in cast.edges() {
            match role.is_data() {
                true => data[node(x)].push(Text::of(&[cast.role(role), vec![Symbol(':')], cast.element(y)].concat())),
                false => arrows.entry((node(x), node(y), element(y).copies > 0)).or_default().push(role),
            }
        }
        for (at, &x) in things.iter().enumerate() {
            cast.loops(x).into_iter().for_each(|role| arrows.entry((at, at, false)).or_default().push(role));
        }
        let mut ends = vec![Vec::new(); things.len()];
        for (&(from, to, _), label) in arrows.keys().zip(things.len()..) {
            ends[from].push((label, false));
            ends[to].push((label, true));
        }

        let nodes = things.iter().zip(data).zip(&ends).map(|((&x, data), ends)| {
            let names = joined([cast.element(x)].into_iter().chain(cast.individuals(x)), '=');
            let classes = joined(element(x).classes.iter().map(|&class| cast.name(Named::Class(class))), ',');
            Item::new([names, classes, data].concat(), PADDING, PORT * (ends.len() + 1) as f32, element(x).copies > 0)
        });
        let labels = arrows.iter().map(|(&(from, to, is_fresh), roles)| {
            let mut lines = joined(roles.iter().map(|&role| cast.role(role)), ',');
            let copies = element(things[to]).copies as usize;
            lines.extend((is_fresh && copies > 1).then(|| Text::new(Face::Upright, &format!("× {}", grouped(copies)))));
            Item::new(lines, (2.0, 0.5), if from == to { 2.0 * PORT } else { 0.0 }, is_fresh)
        });
        let (items, links) = (nodes.chain(labels).collect(), arrows.keys().map(|key| (key.0, key.1)).collect());
        Self { items, links, ends, failing: failing.map(node) }
    }

    /// Draws one part with its top left corner at this point, and gives back where it ends.
    fn draw(&self, canvas: &mut Canvas, layers: &Layers, part: &Part, (left, top): Point) -> f32 {
        let centre = |at: usize| left + layers.centre[at];
        // Where each row starts and ends. A band is the higher, the further its lines go sideways.
        let mut spans: Vec<(f32, f32)> = Vec::new();
        for (number, row) in part.rows.iter().enumerate() {
            let nodes = &part.rows[number - number % 2];
            let ends = nodes.iter().flat_map(|&node| self.ends[node].iter().map(move |end| (node, end.0)));
            let crossing = ends.filter(|&(node, label)| layers.row[node].max(layers.row[label]) == number);
            let sideways = crossing.map(|(node, label)| (centre(node) - centre(label)).abs()).fold(0.0, f32::max);
            let start = spans.last().map_or(top, |last| last.1 + (13.0 + sideways / 5.0).min(70.0));
            spans.push((start, start + row.iter().map(|&at| self.items[at].size.1).fold(0.0, f32::max)));
        }
        let upper = |at: usize| (spans[layers.row[at]].0 + spans[layers.row[at]].1 - self.items[at].size.1) / 2.0;

        for &at in part.rows.iter().flatten() {
            let (Item { lines, size, is_dashed }, y) = (&self.items[at], upper(at));
            if at < self.ends.len() {
                canvas.frame((centre(at) - size.0 / 2.0, y), *size, *is_dashed, self.failing == Some(at));
            }
            let first = y + (size.1 - LINE * lines.len() as f32) / 2.0;
            for (number, line) in lines.iter().enumerate() {
                canvas.centred(line.clone(), (centre(at), first + LINE * number as f32));
            }
        }
        for (&node, is_below) in part.rows.iter().step_by(2).flatten().flat_map(|node| [(node, false), (node, true)]) {
            // An arrow whose two ends are in one row comes down to its label and goes back up.
            let meets = |&(label, is_head): &(usize, bool)| {
                let (from, to) = self.links[label - self.ends.len()];
                let is_right = if from == to { is_head } else { centre(node) > centre(from + to - node) };
                let offset = if is_right { PORT / 2.0 } else { -PORT / 2.0 };
                (centre(label) + if layers.row[from] == layers.row[to] { offset } else { 0.0 }, label, is_head)
            };
            let ends = self.ends[node].iter().filter(|end| (layers.row[end.0] > layers.row[node]) == is_below);
            let mut ends = Vec::from_iter(ends.map(meets));
            ends.sort_by(|a, b| a.0.total_cmp(&b.0));
            // The edge of a box that faces the band, and the band's own edge.
            let facing = |at: usize, downward: bool| match downward {
                true => (upper(at) + self.items[at].size.1, spans[layers.row[at]].1),
                false => (upper(at), spans[layers.row[at]].0),
            };
            let ports = ports(&Vec::from_iter(ends.iter().map(|end| end.0)), centre(node), self.items[node].size.0);
            for (&(far, label, is_head), near) in ends.iter().zip(ports) {
                let ((start, from), (end, to)) = (facing(node, is_below), facing(label, !is_below));
                let from = from
                    + if !is_head {
                        0.0
                    } else if is_below {
                        4.0
                    } else {
                        -4.0
                    };
                let middle = (from + to) / 2.0;
                let curve = format!("C{near:.1} {middle:.1} {far:.1} {middle:.1} {far:.1} {to:.1}");
                canvas.stroke(&format!("M{near:.1} {start:.1}V{from:.1}{curve}V{end:.1}"), self.items[label].is_dashed);
                if is_head {
                    canvas.head((near, start), is_below);
                }
            }
        }
        spans.last().map_or(top, |last| last.1)
    }
}
