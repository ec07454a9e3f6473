//! The layout of the graphical matrix: clauses side by side, their elements one above another.
//!
//! It is the same for text and for LaTeX but for the [`Metrics`]. The clauses of the whole matrix run on in further
//! rows if one is too short.

use super::Subject;
use super::parts::{Matrix, PartId, Shape};
use crate::budget::deep;
use crate::connection::phrase::{Phrase, Piece};
use crate::connection::tree::{Argument, Position};

pub(super) struct Metrics<'a> {
    pub literal: &'a dyn Fn(Position, &Phrase) -> [f32; 2],
    /// Each is across and then down: between neighbours, inside a bracket, and for the line of a restriction.
    pub gap: [f32; 2],
    pub bracket: [f32; 2],
    pub line: [f32; 2],
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Literal(Position, Phrase),
    Brackets,
    /// The line of a γ restriction, along the right of the area.
    Vertical,
    /// The line of a δ restriction, along the bottom.
    Horizontal,
}

#[derive(Clone, Debug)]
pub(super) struct Mark {
    pub kind: Kind,
    pub corner: [f32; 2],
    pub size: [f32; 2],
}

#[derive(Clone, Debug, Default)]
pub(super) struct Drawing {
    pub marks: Vec<Mark>,
    pub size: [f32; 2],
}

const ACROSS: usize = 0;
const DOWN: usize = 1;

impl Drawing {
    fn add(&mut self, other: Self, corner: [f32; 2]) {
        let moved = |mark: Mark| Mark { corner: [0, 1].map(|axis| mark.corner[axis] + corner[axis]), ..mark };
        self.marks.extend(other.marks.into_iter().map(moved));
    }

    /// The parts one after another along an axis, and centred on the other.
    fn stack(parts: Vec<Self>, along: usize, gap: f32) -> Self {
        let mut whole = Self::default();
        whole.size[1 - along] = parts.iter().map(|part| part.size[1 - along]).fold(0.0, f32::max);
        for (number, part) in parts.into_iter().enumerate() {
            let mut corner = [0.0; 2];
            corner[along] = whole.size[along] + if number == 0 { 0.0 } else { gap };
            corner[1 - along] = ((whole.size[1 - along] - part.size[1 - along]) / 2.0).floor();
            whole.size[along] = corner[along] + part.size[along];
            whole.add(part, corner);
        }
        whole
    }

    /// With margins before and after it, and a mark over the whole.
    fn framed(self, kind: Kind, before: [f32; 2], after: [f32; 2]) -> Self {
        let size = [0, 1].map(|axis| before[axis] + self.size[axis] + after[axis]);
        let mut whole = Self { marks: vec![Mark { kind, corner: [0.0; 2], size }], size };
        whole.add(self, before);
        whole
    }

    /// Each literal with its area.
    pub fn literals(&self) -> impl Iterator<Item = (Position, &Mark)> {
        self.marks.iter().filter_map(|mark| if let Kind::Literal(at, _) = mark.kind { Some((at, mark)) } else { None })
    }
}

struct Drawer<'a> {
    subject: Subject<'a>,
    matrix: &'a Matrix,
    metrics: &'a Metrics<'a>,
    restrictions: usize,
}

/// The whole matrix in its brackets, with rows that are no wider than `width` where its clauses allow.
pub(super) fn draw(subject: Subject<'_>, metrics: &Metrics<'_>, width: f32, row_gap: f32) -> Drawing {
    let matrix = Matrix::new(subject.tree);
    let mut drawer = Drawer { subject, matrix: &matrix, metrics, restrictions: 0 };
    let (room, gap) = (width - 2.0 * metrics.bracket[ACROSS], metrics.gap[ACROSS]);
    let (mut rows, mut used): (Vec<Vec<Drawing>>, f32) = (Vec::new(), 0.0);
    for &clause in &matrix.clauses {
        let clause = drawer.clause(clause, None);
        used += gap + clause.size[ACROSS];
        match rows.last_mut().filter(|_| used <= room) {
            Some(row) => row.push(clause),
            None => {
                used = clause.size[ACROSS];
                rows.push(vec![clause]);
            }
        }
    }
    let rows = rows.into_iter().map(|row| Drawing::stack(row, ACROSS, gap)).collect();
    drawer.bracketed(Drawing::stack(rows, DOWN, row_gap))
}

impl Drawer<'_> {
    fn bracketed(&self, inner: Drawing) -> Drawing {
        inner.framed(Kind::Brackets, self.metrics.bracket, self.metrics.bracket)
    }

    /// Variables are left out, as in the paper. `index` ties a literal to its δ restriction.
    fn literal(&self, at: Position, index: Option<usize>) -> Drawing {
        let Subject { terms, tree, .. } = self.subject;
        let mut phrase = match tree[at].subject {
            Argument::Of(_) => Phrase::label(terms, tree, at, &[]),
            Argument::Subject | Argument::Named(_) => Phrase::node(terms, tree, at),
        };
        // With no arguments to tell, an inverse keeps its sign.
        if phrase.0.len() == 2 && tree.is_reversed(at) {
            phrase.0.insert(1, Piece::Symbols("⁻"));
        }
        phrase.0.extend(index.map(Piece::Index));
        let size = (self.metrics.literal)(at, &phrase);
        Drawing::default().framed(Kind::Literal(at, phrase), [0.0; 2], size)
    }

    fn role(&self, restriction: PartId, index: Option<usize>) -> Drawing {
        self.literal(self.subject.tree[self.matrix[restriction].position].children[0], index)
    }

    /// A part as it stands in a matrix: one clause, or several side by side.
    fn clause(&mut self, part: PartId, index: Option<usize>) -> Drawing {
        let Metrics { gap, line, .. } = *self.metrics;
        deep(|| match self.matrix[part].shape {
            Shape::Matrix(ref clauses) => {
                Drawing::stack(clauses.iter().map(|&clause| self.clause(clause, index)).collect(), ACROSS, gap[ACROSS])
            }
            Shape::Witness(filler) => {
                self.restrictions += 1;
                let index = Some(self.restrictions);
                let both = vec![self.bracketed(self.role(part, index)), self.clause(filler, index)];
                Drawing::stack(both, ACROSS, gap[ACROSS]).framed(Kind::Horizontal, [0.0; 2], [0.0, line[DOWN]])
            }
            Shape::Literal | Shape::Clause(_) | Shape::Every(_) => {
                let elements = self.element(part, index);
                self.bracketed(elements)
            }
        })
    }

    /// A part as it stands in a clause: one element, or several above one another.
    fn element(&mut self, part: PartId, index: Option<usize>) -> Drawing {
        let Metrics { gap, line, .. } = *self.metrics;
        deep(|| match self.matrix[part].shape {
            Shape::Literal => self.literal(self.matrix[part].position, index),
            Shape::Clause(ref elements) => {
                Drawing::stack(elements.iter().map(|&element| self.element(element, index)).collect(), DOWN, gap[DOWN])
            }
            Shape::Every(filler) => {
                let both = vec![self.role(part, None), self.element(filler, None)];
                Drawing::stack(both, DOWN, gap[DOWN]).framed(Kind::Vertical, [0.0; 2], [line[ACROSS], 0.0])
            }
            Shape::Matrix(_) | Shape::Witness(_) => {
                let clauses = self.clause(part, index);
                self.bracketed(clauses)
            }
        })
    }
}
