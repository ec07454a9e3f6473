//! Routes the arcs of connections between the literals of a drawn matrix.
//!
//! Each arc is a cubic curve from a side of one literal to a side of the other. Of a fixed set of such curves it takes
//! the one that is shortest and crosses least, and its number goes where the curve is clear.

use rustc_hash::FxHashSet;

use super::boxes::{Drawing, Kind, Mark};

type Point = [f32; 2];

/// The points at which a curve is compared with what is drawn.
const SAMPLES: usize = 64;

/// Half the size of the place that an arc's number takes.
const LABEL: f32 = 5.5;

#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    /// The start, the two control points and the end.
    pub curve: [Point; 4],
    pub label: Point,
}

/// What the arcs keep clear of.
pub(super) struct Router {
    /// The corners of each literal and of each number.
    taken: Vec<[Point; 2]>,
    /// The corners of each bracket's sides and of each restriction's line. An arc may cross one, but not follow it.
    lines: Vec<[Point; 2]>,
    /// The cells of a grid that the arcs so far pass through.
    arcs: FxHashSet<[i32; 2]>,
    /// The corners of all that is drawn.
    pub bounds: [Point; 2],
}

fn point([a, b, c, d]: [Point; 4], t: f32) -> Point {
    let s = 1.0 - t;
    [0, 1].map(|i| s * s * s * a[i] + 3.0 * s * s * t * b[i] + 3.0 * s * t * t * c[i] + t * t * t * d[i])
}

fn distance(a: Point, b: Point) -> f32 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

fn inside([low, high]: [Point; 2], point: Point, margin: f32) -> bool {
    (0..2).all(|i| low[i] - margin < point[i] && point[i] < high[i] + margin)
}

/// Where an arc may leave a literal, and in which direction.
fn ports(Mark { corner: [x, y], size: [width, height], .. }: &Mark) -> [(Point, Point); 4] {
    let middle = [x + width * 0.4, y + height / 2.0];
    [
        ([middle[0], *y], [0.0, -1.0]),
        ([middle[0], y + height], [0.0, 1.0]),
        ([x - 1.0, middle[1]], [-1.0, 0.0]),
        ([x + width + 1.0, middle[1]], [1.0, 0.0]),
    ]
}

impl Router {
    pub fn new(drawing: &Drawing) -> Self {
        let (mut taken, mut lines) = (Vec::new(), Vec::new());
        for &Mark { ref kind, corner: [x, y], size: [width, height] } in &drawing.marks {
            let (far, low) = (x + width, y + height);
            match kind {
                Kind::Literal(..) => taken.push([[x, y], [far, low]]),
                Kind::Brackets => lines.extend([[[x, y], [x, low]], [[far, y], [far, low]]]),
                Kind::Vertical => lines.push([[far, y], [far, low]]),
                Kind::Horizontal => lines.push([[x, low], [far, low]]),
            }
        }
        Self { taken, lines, arcs: FxHashSet::default(), bounds: [[0.0; 2], drawing.size] }
    }

    pub fn route(&mut self, from: &Mark, to: &Mark) -> Arc {
        let mut best = (f32::MAX, Arc { curve: [from.corner; 4], label: from.corner });
        for ((start, out), (end, back)) in ports(from).into_iter().flat_map(|port| ports(to).map(|other| (port, other)))
        {
            for [first, second] in [
                [10.0, 10.0],
                [22.0, 22.0],
                [40.0, 40.0],
                [15.0, 45.0],
                [45.0, 15.0],
                [65.0, 65.0],
                [30.0, 70.0],
                [70.0, 30.0],
            ] {
                let controls = [[0, 1].map(|i| start[i] + first * out[i]), [0, 1].map(|i| end[i] + second * back[i])];
                let candidate = self.judge([start, controls[0], controls[1], end], best.0);
                best = candidate.filter(|candidate| candidate.0 < best.0).unwrap_or(best);
            }
        }
        let Arc { curve, label } = best.1;
        self.taken.push([-LABEL, LABEL].map(|half| label.map(|at| at + half)));
        self.arcs.extend((0..=4 * SAMPLES).map(|number| cell(point(curve, number as f32 / (4 * SAMPLES) as f32))));
        for at in samples(curve) {
            self.bounds = [[0, 1].map(|i| self.bounds[0][i].min(at[i])), [0, 1].map(|i| self.bounds[1][i].max(at[i]))];
        }
        best.1
    }

    /// What a curve costs, with the best place for its number. It is given up once it costs more than `most`.
    fn judge(&self, curve: [Point; 4], most: f32) -> Option<(f32, Arc)> {
        let (points, mut cost) = (samples(curve), 0.0);
        let near_arc = |at: Point, by: f32| {
            let around = [[0.0, 0.0], [-by, 0.0], [by, 0.0], [0.0, -by], [0.0, by]];
            around.iter().any(|offset| self.arcs.contains(&cell([at[0] + offset[0], at[1] + offset[1]])))
        };
        for pair in points.windows(2) {
            let crosses = self.taken.iter().any(|&area| inside(area, pair[1], 0.0));
            let beside = pair[1][0] < self.bounds[0][0] || pair[1][0] > self.bounds[1][0];
            let on_line = self.lines.iter().any(|&line| inside(line, pair[1], 3.0));
            let weight = f32::from(on_line)
                + 1.0
                + if crosses || beside { 25.0 } else { 0.0 }
                + if near_arc(pair[1], 2.0) { 3.0 } else { 0.0 };
            cost += weight * distance(pair[0], pair[1]);
            if cost > most {
                return None;
            }
        }
        let places = points.iter().enumerate().take(SAMPLES - 4).skip(5).map(|(number, &at)| {
            let covers = self.taken.iter().any(|&area| inside(area, at, LABEL));
            let on_line = self.lines.iter().any(|&line| inside(line, at, LABEL));
            let awkward = number.abs_diff(SAMPLES / 2) as f32 / 4.0 + 50.0 * f32::from(on_line);
            (awkward + if covers { 300.0 } else { 0.0 } + if near_arc(at, LABEL) { 60.0 } else { 0.0 }, at)
        });
        let (penalty, label) = places.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((cost + penalty, Arc { curve, label }))
    }
}

fn cell(point: Point) -> [i32; 2] {
    point.map(|at| (at / 4.0).floor() as i32)
}

fn samples(curve: [Point; 4]) -> Vec<Point> {
    (0..=SAMPLES).map(|number| point(curve, number as f32 / SAMPLES as f32)).collect()
}
