//! Draws a proof tree where the layout has put it.

use alcert_checker::data::StepId;
use rustc_hash::FxHashMap;

use super::canvas::{Canvas, LINE, Point};
use super::font::{Face, Text};
use crate::figure::document::subproof;
use crate::figure::layout::{Above, LABEL_GAP, SEPARATION, Tree};
use crate::figure::pieces::Sequent;
use crate::outline::clipped;

/// The room for the line of an inference, and how far apart its two strokes are if it is double.
const RULE: f32 = 5.0;
const DOUBLE: f32 = 1.6;

/// The limit on a tree's height bounds the recursion, here and in [`draw`].
pub(super) fn height(tree: &Tree) -> f32 {
    let above = match &tree.above {
        Above::Nothing => 0.0,
        Above::Name => LINE,
        Above::Line(_, premises) => RULE + premises.iter().map(|it| height(it)).fold((LINE - RULE) / 2.0, f32::max),
    };
    above + LINE * tree.sequent.as_ref().map_or(0, Sequent::lines) as f32
}

/// Draws a tree with its bottom left corner at this point.
pub(super) fn draw(canvas: &mut Canvas, tree: &Tree, (x, bottom): Point, numbers: &FxHashMap<StepId, usize>) {
    let (shape, lines) = (tree.shape, tree.sequent.clone().map(Sequent::into_lines).unwrap_or_default());
    let top = bottom - LINE * lines.len() as f32;
    match &tree.above {
        Above::Nothing => {}
        Above::Name => canvas.centred(Text::of(&subproof(numbers[&tree.step])), (x + shape.axis, top - LINE)),
        Above::Line(label, premises) => {
            let mut left = x + shape.indent;
            for premise in premises {
                draw(canvas, premise, (left, top - RULE), numbers);
                left += premise.shape.width + SEPARATION;
            }
            let (ends, y) = ((x + shape.rule.0, x + shape.rule.1), top - RULE / 2.0);
            canvas.raw("<g class=\"inference\">");
            label.steps.iter().for_each(|steps| canvas.raw(&format!("<title>{}</title>", clipped(steps, 200))));
            let strokes: &[f32] = if label.is_double { &[-DOUBLE / 2.0, DOUBLE / 2.0] } else { &[0.0] };
            strokes.iter().for_each(|offset| canvas.rule(ends, y + offset));
            canvas.text(Text::new(Face::Upright, &label.text), (ends.1 + LABEL_GAP, y - LINE / 2.0), 1.0);
            canvas.raw("</g>");
        }
    }
    for (at, line) in lines.iter().enumerate() {
        canvas.centred(line.into(), (x + (shape.start + shape.end) / 2.0, top + LINE * at as f32));
    }
}
