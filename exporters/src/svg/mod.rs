//! The `svg` format: the trees of the LaTeX figures, and each countermodel as a graph, in one picture.

mod canvas;
mod font;
mod graph;
mod layers;
mod prose;
mod trees;

use alcert_checker::data::{Evidence, Printer};
use alcert_checker::{Certificate, Checked, Fault};

use self::canvas::{Canvas, LINE};
use self::font::{Face, Text, Times};
use crate::Options;
use crate::figure::document::{Block, Document, subproof};
use crate::figure::layout::Geometry;
use crate::figure::models::{Cast, has_implied_edges, is_folded};
use crate::figure::pieces::Span;
use crate::figure::{Medium, figure};
use crate::outline;

/// The size of the legend's type.
const SMALL: f32 = 0.9;
/// The room above a paragraph, and round a tree or a graph.
const SKIP: f32 = 3.0;
const DISPLAY: f32 = 9.0;
/// The room for the number of an axiom.
const HANG: f32 = 22.0;

struct Page {
    canvas: Canvas,
    line: f32,
    /// How far down the page has been filled.
    y: f32,
    scale: f32,
}

pub(crate) fn export(checked: &Checked, options: &Options) -> Result<String, Fault> {
    let (c, line) = (checked.certificate(), options.width.points());
    let geometry = Geometry { overhang: 2.0, aligns_after: false };
    let document = figure(checked, &Medium { font: &Times, geometry, has_graphs: true }, options)?;
    // The picture is only as wide as it needs to be, and a first drawing tells how wide that is.
    let width = draw(c, &document, line, 0.0).canvas.width();
    let page = draw(c, &document, line, width);
    Ok(page.canvas.finish(&title(checked), page.y))
}

/// Paragraphs are broken to `line`, and trees and graphs are centred in `width`.
fn draw(c: &Certificate, document: &Document, line: f32, width: f32) -> Page {
    let mut page = Page { canvas: Canvas::default(), line, y: 0.0, scale: 1.0 };
    for block in &document.blocks {
        match block {
            Block::Paragraph(spans) | Block::Heading(spans) => page.paragraph(spans),
            Block::Tree(number, tree) => {
                if let &Some(number) = number {
                    page.paragraph(&[Span::Maths(subproof(number)), ":".into()]);
                }
                page.y += trees::height(tree);
                trees::draw(
                    &mut page.canvas,
                    tree,
                    ((width - tree.shape.width).max(0.0) / 2.0, page.y),
                    &document.numbers,
                );
                page.y += DISPLAY;
            }
            Block::Model(id, _, failing) => {
                let model = &c.models[id.index()];
                let cast = Cast::new(model, &document.names);
                page.y = graph::draw(&mut page.canvas, &cast, *failing, page.y + DISPLAY, line, width) + DISPLAY;
                let folded = "A dashed box is a pattern. A dashed arrow leads to fresh copies of it, whose own arrows \
                              lead on in the same way.";
                let implied = "The edges that the role inclusions imply are not drawn.";
                let notes =
                    [is_folded(model).then_some(folded), has_implied_edges(&c.axioms, model).then_some(implied)];
                let scale = std::mem::replace(&mut page.scale, SMALL);
                notes.into_iter().flatten().for_each(|note| page.paragraph(&[note.into()]));
                page.scale = scale;
            }
            Block::Small => page.scale = SMALL,
            Block::List(title, items) => {
                page.y += SKIP;
                page.lines(prose::list(title, items, line / page.scale), 0.0);
            }
            Block::Numbered(items) => {
                for (item, number) in items.iter().zip(1..) {
                    let tag = Text::new(Face::Upright, &format!("({number})"));
                    let left = HANG - 5.0 - tag.width() * page.scale;
                    page.canvas.text(tag, (left, page.y), page.scale);
                    page.lines(prose::lines(item, (line - HANG) / page.scale), HANG);
                }
            }
        }
    }
    page
}

impl Page {
    fn paragraph(&mut self, spans: &[Span]) {
        self.y += if self.y > 0.0 { SKIP } else { 0.0 };
        self.lines(prose::lines(spans, self.line / self.scale), 0.0);
    }

    fn lines(&mut self, lines: Vec<Text>, indent: f32) {
        for line in lines {
            self.canvas.text(line, (indent, self.y), self.scale);
            self.y += LINE * self.scale;
        }
    }
}

/// What a screen reader says of the picture.
fn title(checked: &Checked) -> String {
    let c = checked.certificate();
    let [claim] = &c.claims[..] else { return outline::tally(checked) };
    let kind = if matches!(claim.evidence, Evidence::Proof(_)) { "A proof of" } else { "A countermodel to" };
    format!("{kind} {}", outline::clipped(&Printer::new(&c.vocabulary).limit(200).axiom(&claim.axiom), 500))
}
