//! Cuts a proof into trees that each fit the page.
//!
//! Trees are built from the leaves down, with the geometry of `bussproofs`; `ebproof` and SVG match it. When a
//! step would make its tree too wide or too tall, a premise is set apart under a name. Failing that, the premises'
//! sequents are broken into lines, and at last a name stands alone for a premise, so that every step fits.

use std::rc::Rc;

use alcert_checker::Certificate;
use alcert_checker::data::StepId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::diagram::{Diagram, Inference, ranges};
use super::pieces::Sequent;
use super::setter::Setter;

/// The tallest tree, in points. The text of an `article` is 550 pt tall, and a caption needs some of that.
pub(super) const MAX_HEIGHT: f32 = 440.0;
pub(crate) const SEPARATION: f32 = 14.5;
pub(crate) const LABEL_GAP: f32 = 3.0;
const INFERENCE: f32 = 17.0;
const LINE: f32 = 12.0;
/// A subproof of more steps than this is drawn only once.
const REPEATABLE: usize = 2;

/// What a line says of itself.
#[derive(Debug)]
pub(crate) struct Label {
    pub text: String,
    pub width: f32,
    /// Whether the line stands for several steps.
    pub is_double: bool,
    /// In a condensed figure, which steps of the certificate those are.
    pub steps: Option<String>,
}

/// What stands above a sequent.
#[derive(Debug)]
pub(crate) enum Above {
    /// Nothing: the sequent is an axiom of the ontology.
    Nothing,
    /// A line with a label, under these premises.
    Line(Rc<Label>, Vec<Rc<Tree>>),
    /// The name of the tree that proves it.
    Name,
}

#[derive(Debug)]
pub(crate) struct Tree {
    pub step: StepId,
    pub above: Above,
    /// The conclusion, unless the name stands alone.
    pub sequent: Option<Sequent>,
    pub shape: Shape,
    steps: usize,
}

/// The size of a tree, and where its conclusion starts, is centred and ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shape {
    pub width: f32,
    pub height: f32,
    pub start: f32,
    pub axis: f32,
    pub end: f32,
    /// Where what stands above the conclusion starts.
    pub indent: f32,
    /// Where the line over the conclusion starts and ends.
    pub rule: (f32, f32),
}

/// The trees of all the steps, and which of them are set apart.
pub(super) struct Layout {
    pub trees: FxHashMap<StepId, Rc<Tree>>,
    pub named: FxHashSet<StepId>,
    /// How much harder to read the figure has become, in no particular unit.
    pub cost: f32,
    /// The labels that are too wide to stand by their lines, where `†1`, `†2` and so on stand for them.
    pub notes: Vec<String>,
}

/// What the trees must fit.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub width: f32,
    /// A sequent with a line over it is broken if it is wider than this with its label.
    pub sequent: f32,
    pub align: bool,
    pub geometry: Geometry,
}

/// Where the formats differ in setting a tree.
#[derive(Clone, Copy)]
pub(crate) struct Geometry {
    /// How far a line reaches past each end of a sequent.
    pub overhang: f32,
    /// Whether sequents are aligned as in `bussproofs`: at the end of the turnstile, and only under a single premise.
    pub aligns_after: bool,
}

struct Fitter<'s, 'a> {
    c: &'a Certificate,
    setter: &'s mut Setter<'a>,
    width: f32,
    widest_sequent: f32,
    align: bool,
    aligns_after: bool,
    overhang: f32,
}

/// Lays out a diagram whose proofs end in `roots`.
pub(super) fn lay_out<'a>(
    c: &'a Certificate,
    diagram: &Diagram,
    roots: &[StepId],
    setter: &mut Setter<'a>,
    room: Room,
) -> Layout {
    let mut uses: FxHashMap<StepId, usize> = FxHashMap::default();
    let premises = diagram.inferences.iter().flat_map(|inference| &inference.from);
    premises.chain(FxHashSet::from_iter(roots)).for_each(|&step| *uses.entry(step).or_default() += 1);
    let Room { width, sequent, align, geometry: Geometry { overhang, aligns_after } } = room;
    let mut fitter = Fitter { c, setter, width: width - 2.0, widest_sequent: sequent, align, aligns_after, overhang };
    let mut layout = Layout { trees: FxHashMap::default(), named: FxHashSet::default(), cost: 0.0, notes: Vec::new() };
    for inference in &diagram.inferences {
        let (step, label) = (inference.step, fitter.label(inference, &mut layout.notes));
        let premises = inference.from.iter().map(|premise| match &layout.trees[premise] {
            tree if layout.named.contains(premise) || (uses[premise] > 1 && tree.steps > REPEATABLE) => {
                fitter.reference(*premise, Some(fitter.width))
            }
            tree => tree.clone(),
        });
        let premises = Vec::from_iter(premises);
        let mut tree = fitter.fit(step, label.as_ref(), premises.clone(), false);
        if align && fitter.excess(&tree) > 0.0 {
            tree = fitter.fit(step, label.as_ref(), premises, true);
        }
        layout.cost += if fitter.excess(&tree) > 0.0 { 1000.0 } else { 0.0 };
        let premises = if let Above::Line(_, premises) = &tree.above { &premises[..] } else { &[] };
        for premise in premises {
            let new = matches!(premise.above, Above::Name) && layout.named.insert(premise.step);
            layout.cost +=
                if new { 3.0 } else { 0.0 } + premise.sequent.as_ref().map_or(4.0, |it| (it.lines() - 1) as f32);
        }
        layout.trees.insert(step, Rc::new(tree));
    }
    layout
}

impl Fitter<'_, '_> {
    fn label(&self, inference: &Inference, notes: &mut Vec<String>) -> Option<Rc<Label>> {
        let (mut text, run) = (inference.label.clone()?, &inference.run);
        if !run.is_empty() && self.setter.font.label(&text) > (0.3 * self.width).min(120.0) {
            notes.push(text);
            text = format!("†{}", notes.len());
        }
        let numbers = Vec::from_iter(run.iter().map(|step| step.index() + 1));
        let steps =
            (!run.is_empty()).then(|| format!("step{} {}", if run.len() > 1 { "s" } else { "" }, ranges(&numbers)));
        Some(Rc::new(Label { width: self.setter.font.label(&text), text, is_double: run.len() > 1, steps }))
    }

    /// By how much the tree is too large.
    fn excess(&self, tree: &Tree) -> f32 {
        (tree.shape.width - self.width).max(0.0) + (tree.shape.height - MAX_HEIGHT).max(0.0)
    }

    /// A `centred` conclusion gives up its alignment, which pushes a lopsided sequent out of the page.
    fn fit(&mut self, id: StepId, label: Option<&Rc<Label>>, mut premises: Vec<Rc<Tree>>, centred: bool) -> Tree {
        let step = &self.c.steps[id.index()];
        let room = self.width - 2.0 * self.overhang - label.map_or(0.0, |label| label.width + LABEL_GAP);
        let sequent = self.setter.sequent(step, room - (self.width - self.widest_sequent).max(0.0));
        let sequent = if centred { Sequent::Block(sequent.into_lines()) } else { sequent };
        let build = |fitter: &Self, premises: Vec<Rc<Tree>>| {
            let above = label.cloned().map_or(Above::Nothing, |label| Above::Line(label, premises));
            fitter.tree(id, above, Some(sequent.clone()))
        };
        let share =
            (room + 2.0 * self.overhang + SEPARATION) / premises.len().max(1) as f32 - 2.0 * self.overhang - SEPARATION;
        let mut tree = build(self, premises.clone());
        for remedy in [Remedy::Name, Remedy::Break, Remedy::Drop] {
            let mut offers = Vec::from_iter(premises.iter().enumerate().filter_map(|(at, premise)| {
                (self.excess(&tree) > 0.0).then(|| self.remedy(remedy, premise, room, share).map(|new| (at, new)))?
            }));
            while self.excess(&tree) > 0.0 && !offers.is_empty() {
                let with = |(at, new): &(usize, Rc<Tree>)| {
                    let mut premises = premises.clone();
                    premises[*at] = new.clone();
                    build(self, premises)
                };
                let rank = |offer: &(usize, Rc<Tree>)| (self.excess(&with(offer)), -(premises[offer.0].steps as f32));
                offers.sort_by(|a, b| rank(b).partial_cmp(&rank(a)).unwrap_or(std::cmp::Ordering::Equal));
                let Some(offer) = offers.pop() else { break };
                let better = with(&offer);
                if self.excess(&better) < self.excess(&tree) || premises[offer.0].steps > REPEATABLE {
                    (tree, premises[offer.0]) = (better, offer.1);
                }
            }
        }
        tree
    }

    /// A smaller stand-in for a premise, if this remedy has one.
    fn remedy(&mut self, remedy: Remedy, premise: &Tree, room: f32, share: f32) -> Option<Rc<Tree>> {
        let step = &self.c.steps[premise.step.index()];
        match (remedy, &premise.above) {
            (Remedy::Name, _) => (premise.steps > 1).then(|| self.reference(premise.step, Some(room))),
            (Remedy::Break, Above::Nothing) => {
                let sequent = self.setter.sequent(step, share);
                Some(Rc::new(self.tree(premise.step, Above::Nothing, Some(sequent))))
            }
            (Remedy::Break, Above::Line(label, premises)) if premises.is_empty() => {
                let sequent = self.setter.sequent(step, share - label.width - LABEL_GAP);
                Some(Rc::new(self.tree(premise.step, Above::Line(label.clone(), Vec::new()), Some(sequent))))
            }
            (Remedy::Break, _) => Some(self.reference(premise.step, Some(share))),
            (Remedy::Drop, _) => Some(self.reference(premise.step, None)),
        }
    }

    /// A name, over the step's sequent if there is `room` for that.
    fn reference(&mut self, step: StepId, room: Option<f32>) -> Rc<Tree> {
        let sequent = room.map(|room| self.setter.sequent(&self.c.steps[step.index()], room));
        Rc::new(self.tree(step, Above::Name, sequent))
    }

    fn tree(&self, step: StepId, above: Above, sequent: Option<Sequent>) -> Tree {
        let alone = |width: f32, height: f32| Shape {
            width,
            height,
            start: 0.0,
            axis: width / 2.0,
            end: width,
            ..Shape::default()
        };
        let (top, label, steps) = match &above {
            Above::Nothing => (alone(0.0, 0.0), None, 1),
            Above::Name => (alone(22.0 + 2.0 * self.overhang, INFERENCE), None, 1),
            Above::Line(label, premises) => {
                let top = premises.iter().map(|premise| premise.shape).reduce(|left, right| {
                    let shift = left.width + SEPARATION;
                    let (start, end) = (left.start, shift + right.end);
                    Shape {
                        width: shift + right.width,
                        height: left.height.max(right.height),
                        start,
                        axis: (start + end) / 2.0,
                        end,
                        ..left
                    }
                });
                let steps = 1 + premises.iter().map(|premise| premise.steps).sum::<usize>();
                (top.unwrap_or(alone(2.0 * self.overhang, 8.0)), Some(label.width + LABEL_GAP), steps)
            }
        };
        let Some(conclusion) = &sequent else { return Tree { step, above, sequent, shape: top, steps } };
        let own = conclusion.width() + 2.0 * self.overhang;
        let before = match conclusion {
            Sequent::Line([left, turnstile, _]) if self.align && self.aligns_after => {
                left.width + turnstile.width + self.overhang
            }
            Sequent::Line([left, ..]) if self.align => left.width + self.overhang,
            _ => own / 2.0,
        };
        let is_centred = self.aligns_after && matches!(&above, Above::Line(_, premises) if premises.len() > 1);
        let lead = if is_centred { own / 2.0 } else { before };
        let shift = (lead - top.axis).max(0.0);
        let start = top.axis + shift - lead;
        let axis = start + before;
        let rule = ((top.start + shift).min(start), (top.end + shift).max(start + own));
        let line = rule.1 + label.unwrap_or(0.0);
        let height = top.height + INFERENCE + LINE * (conclusion.lines() - 1) as f32;
        let shape =
            Shape { width: line.max(top.width + shift), height, start, axis, end: start + own, indent: shift, rule };
        Tree { step, above, sequent, shape, steps }
    }
}

/// What can be done about a premise that does not fit, mildest first.
#[derive(Clone, Copy)]
enum Remedy {
    Name,
    Break,
    Drop,
}
