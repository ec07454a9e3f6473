//! A countermodel as an SVG drawing: a box for each thing, and an arrow for each linked pair.
//!
//! Things stand in columns by their distance from the one at which the claim fails. The text is monospaced, so that its
//! width is known.

use std::collections::{BTreeMap, BTreeSet};

use alcert_checker::data::{Role, RoleId, Vocabulary};

use super::markup::escape;
use crate::explain::prose::unmarked;
use crate::explain::scene::Scene;
use crate::outline::clipped;

const CHARACTER: usize = 8;
const LINE: usize = 18;
/// A box cuts a name after this many characters, and an arrow after as many as any sentence does.
const MAX_CHARACTERS: usize = 44;
const MAX_ROLE: usize = 200;
/// The most lines at one arrow.
const MAX_ROLES: usize = 4;
const MAX_CLASSES: usize = 6;
/// A drawing wider than this goes under the text, and not beside it.
const COLUMN: usize = 600;
/// The room above each box, which a loop needs.
const ABOVE: usize = 44;

struct Frame {
    column: usize,
    x: usize,
    y: usize,
    height: usize,
    lines: Vec<String>,
}

fn label(terms: &Vocabulary, role: RoleId) -> String {
    let name = role.name().map_or("U", |row| terms.roles[row].shown());
    format!("{}{}", clipped(name, MAX_ROLE), if matches!(role.kind(), Role::Inverse(_)) { "⁻" } else { "" })
}

/// The roles between each two things.
fn labels(terms: &Vocabulary, scene: &Scene) -> BTreeMap<(usize, usize), Vec<String>> {
    let mut labels: BTreeMap<(usize, usize), Vec<String>> = BTreeMap::new();
    for (from, thing) in scene.things.iter().enumerate() {
        for &(role, to) in &thing.edges {
            let new = match scene.things[to].copies {
                0 => String::new(),
                copies => format!(" ({copies} new)"),
            };
            labels.entry((from, to)).or_default().push(label(terms, role) + &new);
        }
        for &role in &thing.loops {
            labels
                .entry((from, from))
                .or_default()
                .push(label(terms, role) + if thing.copies > 0 { " (itself)" } else { "" });
        }
    }
    labels
}

/// What an arrow shows: a role a line.
fn lines(roles: &[String]) -> Vec<String> {
    match roles.len() {
        ..=MAX_ROLES => roles.to_vec(),
        all => [&roles[..MAX_ROLES - 1], &[format!("and {} more", all + 1 - MAX_ROLES)]].concat(),
    }
}

fn extent<'a>(lines: impl IntoIterator<Item = &'a String>) -> usize {
    let cells = |line: &String| line.chars().map(|c| if c < '\u{2e80}' { 1 } else { 2 }).sum::<usize>();
    lines.into_iter().map(cells).max().unwrap_or(0) * CHARACTER
}

/// Where a label stands: its middle, half its width, its top and its bottom.
type Place = (usize, usize, usize, usize);

/// The place itself or, if that is taken, the first free one below it.
fn free((x, half, mut top, bottom): Place, taken: &[Place]) -> Place {
    let height = bottom - top;
    while let Some(other) = taken.iter().find(|it| x.abs_diff(it.0) < half + it.1 && top < it.3 && it.2 < top + height)
    {
        top = other.3;
    }
    (x, half, top, top + height)
}

pub(super) fn model(terms: &Vocabulary, scene: &Scene, prefix: &str) -> String {
    let labels = Vec::from_iter(labels(terms, scene).into_iter().map(|(ends, roles)| (ends, lines(&roles), roles)));
    let longest =
        |of_loops: bool| extent(labels.iter().filter(|it| (it.0.0 == it.0.1) == of_loops).flat_map(|it| &it.1));
    let tallest = labels.iter().map(|label| label.1.len()).max().unwrap_or(1);
    let (mut frames, gap) = (frames(terms, scene, ABOVE + LINE * (tallest - 1)), longest(false) + 56);
    let width = extent(frames.iter().flat_map(|frame| &frame.lines)).max(longest(true)).max(6 * CHARACTER) + 24;
    frames.iter_mut().for_each(|frame| frame.x = 10 + frame.column * (width + gap));

    let (mut arrows, mut texts, mut right) = (String::new(), String::new(), 0);
    let mut taken = Vec::new();
    for ((from, to), lines, roles) in &labels {
        let (a, b) = (&frames[*from], &frames[*to]);
        let (upper, lower) = (|it: &Frame| it.y + it.height / 2 - 7, |it: &Frame| it.y + it.height / 2 + 7);
        let (points, below) = match a.column.cmp(&b.column) {
            _ if from == to => {
                let x = a.x + width / 2;
                ([(x - 12, a.y), (x - 28, a.y - 30), (x + 28, a.y - 30), (x + 12, a.y)], false)
            }
            std::cmp::Ordering::Less => (
                [
                    (a.x + width, upper(a)),
                    (a.x + width + gap / 2, upper(a)),
                    (b.x - gap / 2, upper(b)),
                    (b.x, upper(b)),
                ],
                false,
            ),
            std::cmp::Ordering::Greater => (
                [
                    (a.x, lower(a)),
                    (a.x - gap / 2, lower(a)),
                    (b.x + width + gap / 2, lower(b)),
                    (b.x + width, lower(b)),
                ],
                true,
            ),
            std::cmp::Ordering::Equal => {
                let (x, bulge) = (a.x + width, if from < to { gap / 3 } else { 2 * gap / 3 });
                ([(x, upper(a)), (x + bulge, upper(a)), (x + bulge, lower(b)), (x, lower(b))], from > to)
            }
        };
        let [p, q, r, s] = points;
        arrows += &format!(
            "<path d=\"M{} {}C{} {} {} {} {} {}\" marker-end=\"url(#{prefix}arrow)\"/>\n",
            p.0, p.1, q.0, q.1, r.0, r.1, s.0, s.1
        );
        let (x, y) = ((p.0 + 3 * q.0 + 3 * r.0 + s.0) / 8, (p.1 + 3 * q.1 + 3 * r.1 + s.1) / 8);
        // Between two things of one column, a label stands in the middle of the gap, where it covers no box.
        let x = if a.column == b.column && from != to { a.x + width + gap / 2 } else { x };
        let (half, height) = (extent(lines) / 2, LINE * lines.len());
        let top = if below { y + 2 } else { y.saturating_sub(height) };
        let place = free((x, half, top, top + height), &taken);
        taken.push(place);
        right = right.max(q.0).max(x + half);
        let title = if lines == roles {
            String::new()
        } else {
            format!("<title>{}</title>", escape(&clipped(&roles.join(", "), 2_000)))
        };
        for (at, line) in lines.iter().enumerate() {
            let y = place.2 + LINE * (at + 1) - 5;
            texts += &format!("<text class=\"role\" x=\"{x}\" y=\"{y}\">{}{title}</text>\n", escape(line));
        }
    }
    let mut boxes = String::new();
    for (row, Frame { x, y, height, lines, .. }) in frames.iter().enumerate() {
        let class = if row == 0 { " class=\"fails\"" } else { "" };
        boxes += &format!("<rect{class} x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"8\"/>\n");
        for (at, line) in lines.iter().enumerate() {
            let (class, x, y) = (if at == 0 { " class=\"thing\"" } else { "" }, x + width / 2, y + LINE * (at + 1) + 3);
            boxes += &format!("<text{class} x=\"{x}\" y=\"{y}\">{}</text>\n", escape(line));
        }
    }
    let right = frames.iter().map(|frame| frame.x + width).fold(right, usize::max) + 10;
    let wide = if right > COLUMN { " class=\"wide\"" } else { "" };
    let bottom =
        frames.iter().map(|frame| frame.y + frame.height).chain(taken.iter().map(|it| it.3)).max().unwrap_or(0) + 20;
    format!(
        "<figure{wide} tabindex=\"0\"><svg role=\"img\" aria-label=\"The situation that the text describes\" width=\"{right}\" height=\"{bottom}\">\n\
         <marker id=\"{prefix}arrow\" viewBox=\"0 0 10 10\" refX=\"10\" refY=\"5\" markerWidth=\"7\" markerHeight=\"7\" orient=\"auto\">\
         <polygon points=\"0,0 10,5 0,10\"/></marker>\n{arrows}{boxes}{texts}</svg>\n\
         <figcaption>The claim fails at the thing with the heavy border.</figcaption></figure>\n"
    )
}

fn frames(terms: &Vocabulary, scene: &Scene, above: usize) -> Vec<Frame> {
    let mut columns: Vec<Option<usize>> = vec![None; scene.things.len()];
    for start in 0..columns.len() {
        let mut reached = Vec::from_iter(columns[start].is_none().then_some((start, 0)));
        columns[start].get_or_insert(0);
        let mut next = 0;
        while let Some(&(thing, column)) = reached.get(next) {
            next += 1;
            let sources =
                (0..scene.things.len()).filter(|&it| scene.things[it].edges.iter().any(|edge| edge.1 == thing));
            for to in scene.things[thing].edges.iter().map(|edge| edge.1).chain(sources) {
                reached.extend(columns[to].is_none().then_some((to, column + 1)));
                columns[to].get_or_insert(column + 1);
            }
        }
    }
    let mut filled = vec![0; columns.len()];
    let room = room(terms, scene);
    let frames = scene.things.iter().zip(columns.into_iter().flatten()).map(|(thing, column)| {
        let classes = thing.classes.iter().take(MAX_CLASSES).map(|class| terms.classes[class.index()].shown());
        let name = format!("{}{}", if thing.copies > 0 { "each " } else { "" }, unmarked(&thing.name));
        let mut lines = Vec::from_iter([&*name].into_iter().chain(classes).map(|line| clipped(line, room)));
        let more = thing.more_classes + thing.classes.len().saturating_sub(MAX_CLASSES);
        lines.extend((more > 0).then(|| format!("and {more} more")));
        let (y, height) = (filled[column] + above, LINE * lines.len() + 14);
        filled[column] = y + height;
        Frame { column, x: 0, y, height, lines }
    });
    frames.collect()
}

/// How many characters of a name its box shows: more than usual if two names would be cut alike.
fn room(terms: &Vocabulary, scene: &Scene) -> usize {
    let classes = scene.things.iter().flat_map(|thing| thing.classes.iter().take(MAX_CLASSES));
    let classes = classes.map(|class| terms.classes[class.index()].shown().to_owned());
    let names = BTreeSet::from_iter(classes.chain(scene.things.iter().map(|thing| unmarked(&thing.name))));
    let distinct =
        |&room: &usize| BTreeSet::from_iter(names.iter().map(|name| clipped(name, room))).len() == names.len();
    (MAX_CHARACTERS..200).step_by(8).find(distinct).unwrap_or(200)
}
