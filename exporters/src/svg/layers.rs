//! Places the boxes of a graph in rows.
//!
//! Rows of nodes, by their distance from a first one, alternate with rows of labels. Each link has its label in the row
//! under its upper end, and its other end is in the same row of nodes or the next. So its lines run only through the
//! empty bands between rows: they can cross each other, but never a box.

/// The room between two boxes of a row.
const GAP: f32 = 14.0;
const SWEEPS: usize = 8;

/// One connected part of a graph.
pub(super) struct Part {
    /// The boxes of each row, from left to right.
    pub rows: Vec<Vec<usize>>,
    pub width: f32,
}

pub(super) struct Layers {
    pub parts: Vec<Part>,
    /// The row of each box in its part, and its centre from the part's left edge.
    pub row: Vec<usize>,
    pub centre: Vec<f32>,
}

/// The boxes have these widths: first the nodes, and then the label of each link. `first` goes at the top.
pub(super) fn layers(widths: &[f32], links: &[(usize, usize)], first: usize) -> Layers {
    let nodes = widths.len() - links.len();
    let mut neighbours = vec![Vec::new(); widths.len()];
    for (&(from, to), label) in links.iter().zip(nodes..) {
        for end in [from, to] {
            neighbours[end].push(label);
            neighbours[label].push(end);
        }
    }
    let mut it = Layers { parts: Vec::new(), row: vec![usize::MAX; widths.len()], centre: vec![0.0; widths.len()] };
    for start in std::iter::once(first).chain(0..nodes) {
        if it.row[start] != usize::MAX {
            continue;
        }
        let (mut rows, mut next) = (Vec::new(), vec![start]);
        it.row[start] = 0;
        while !next.is_empty() {
            let row = std::mem::take(&mut next);
            for &other in row.iter().flat_map(|&at| &neighbours[at]) {
                if it.row[other] == usize::MAX {
                    it.row[other] = rows.len() + 1;
                    next.push(other);
                }
            }
            rows.push(row);
        }
        for sweep in 0..=SWEEPS {
            let (downward, last) = (sweep % 2 == 0, rows.len() - 1);
            for at in (0..=last).map(|at| if downward { at } else { last - at }) {
                let settled = if downward { at.wrapping_sub(1) } else { at + 1 };
                it.settle(&mut rows[at], widths, |row, it| {
                    let all = neighbours[it].iter().filter(|&&other| row[other] == settled || sweep == SWEEPS);
                    all.copied().collect()
                });
            }
        }
        let edges = |side: f32| Vec::from_iter(rows.iter().flatten().map(|&at| it.centre[at] + side * widths[at]));
        let left = edges(-0.5).into_iter().fold(f32::MAX, f32::min);
        let width = edges(0.5).into_iter().fold(f32::MIN, f32::max) - left;
        rows.iter().flatten().for_each(|&at| it.centre[at] -= left);
        it.parts.push(Part { rows, width });
    }
    it
}

impl Layers {
    /// Moves each box of a row as near to the middle of its anchors as the others let it.
    fn settle(&mut self, row: &mut [usize], widths: &[f32], anchors: impl Fn(&[usize], usize) -> Vec<usize>) {
        let wanted = |at: usize| match &anchors(&self.row, at)[..] {
            [] => self.centre[at],
            all => all.iter().map(|&other| self.centre[other]).sum::<f32>() / all.len() as f32,
        };
        let mut wishes = Vec::from_iter(row.iter().map(|&at| (wanted(at), at)));
        wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
        // Boxes that would overlap form a block, which moves by the mean of their wishes.
        let (mut blocks, mut packed) = (Vec::<(f32, usize)>::new(), 0.0);
        for (place, &(wish, at)) in row.iter_mut().zip(&wishes) {
            (*place, self.centre[at]) = (at, packed + widths[at] / 2.0);
            packed += widths[at] + GAP;
            let (mut sum, mut count) = (wish - self.centre[at], 1);
            while let Some((more, others)) = blocks.pop_if(|last| last.0 / last.1 as f32 > sum / count as f32) {
                (sum, count) = (sum + more, count + others);
            }
            blocks.push((sum, count));
        }
        let shifts = blocks.into_iter().flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f32, count));
        row.iter().zip(shifts).for_each(|(&at, shift)| self.centre[at] += shift);
    }
}
