//! Figures that fit the page, before LaTeX or SVG spells them.
//!
//! The proofs are laid out several times, with more or fewer abbreviations, and the figure that is easiest to read is
//! kept. A format gives the widths of its font, and gets back the trees and the paragraphs round them.

mod condense;
mod contents;
mod diagram;
pub(crate) mod document;
mod initials;
pub(crate) mod layout;
pub(crate) mod models;
pub(crate) mod pieces;
pub(crate) mod setter;

use alcert_checker::{Checked, Fault};

use self::contents::{Contents, too_large};
use self::document::{Document, compose};
use self::layout::{Geometry, MAX_HEIGHT, Room, lay_out};
use self::pieces::Font;
use self::setter::{Setter, Style};
use crate::Options;

/// What a format brings to a figure.
pub(crate) struct Medium<'a> {
    pub font: &'a dyn Font,
    pub geometry: Geometry,
    /// Whether it draws a model as a graph.
    pub has_graphs: bool,
}

pub(crate) fn figure(checked: &Checked, medium: &Medium<'_>, options: &Options) -> Result<Document, Fault> {
    let c = checked.certificate();
    let contents = Contents::new(c, options.condensed)?;
    let (width, whole_names) = (options.width.points(), options.full_names || options.condensed);
    let is_roomy = options.condensed || medium.has_graphs && contents.roots.is_empty();
    let drafts = styles(width, whole_names, is_roomy).into_iter().map(|(style, sequent)| {
        let mut setter = Setter::new(&c.vocabulary, medium.font, &contents.names, &contents.in_trees, style);
        // Long concepts are numbered from the conclusion up, as a reader meets them.
        let sequents = contents.diagram.inferences.iter().rev().map(|inference| &c.steps[inference.step.index()]);
        sequents.for_each(|step| drop(setter.sequent(step, width)));
        let room = Room { width, sequent, align: options.align, geometry: medium.geometry };
        let layout = lay_out(c, &contents.diagram, &contents.roots, &mut setter, room);
        let (names, concepts) = setter.legend();
        let (name_cost, concept_cost) = (if whole_names { 100.0 } else { 0.5 }, if is_roomy { 5.0 } else { 2.0 });
        (layout.cost + name_cost * names.len() as f32 + concept_cost * concepts.len() as f32, layout, setter)
    });
    let (_, layout, setter) = drafts.min_by(|a, b| a.0.total_cmp(&b.0)).ok_or_else(|| too_large("no layout"))?;
    if layout.trees.values().any(|tree| tree.shape.height > MAX_HEIGHT) {
        return Err(too_large("a sequent of the proof is taller than a page"));
    }
    compose(checked, &contents, &layout, setter, options.condensed, medium.has_graphs)
}

/// The styles to try, each with the width past which a sequent is broken. Of two that cost the same the first is kept.
/// A roomy figure has few sequents or none, and so can afford longer names and whole axioms.
fn styles(line: f32, whole_names: bool, is_roomy: bool) -> Vec<(Style, f32)> {
    let room = line - 75.0;
    let style = |names: f32, concepts: f32| {
        let (data, axioms) = (if names > 0.3 { 0.75 * room } else { 0.3 * room }, is_roomy.then_some(3.0 * line));
        Style { names: names * room, data, concepts: concepts * room, axioms, line }
    };
    let mut styles = Vec::new();
    if is_roomy {
        // Two premises with whole names stand side by side only if each is broken to half the line.
        styles.extend([1.0, 0.75, 0.55].map(|concepts| (style(0.9, concepts), line)));
        styles.extend([1.0, 0.75, 0.55].map(|concepts| (style(0.9, concepts), line / 2.0 - 8.0)));
    }
    styles.extend([style(0.55, 1.0), style(0.3, 1.0), style(0.3, 0.5)].map(|style| (style, line)));
    if !whole_names {
        styles.extend([style(0.0, 1.0), style(0.0, 0.5)].map(|style| (style, line)));
    }
    styles
}
