//! A proof as a tree that folds, with its conclusion at the top.
//!
//! The tree is made of `details` elements, so it folds from the keyboard even without scripts. A step is drawn once and
//! linked to after that. A deep branch continues as a tree of its own, since browsers limit how far elements nest.

use std::collections::VecDeque;

use alcert_checker::Certificate;
use alcert_checker::data::{AxiomId, Concept, Formula, Rule, Step, StepId};
use rustc_hash::FxHashSet;

use super::markup::{escape, legend};
use crate::notation::Notation;
use crate::outline::{self, counted};

const MAX_DEPTH: usize = 14;
/// A tree of more steps than this starts folded below its first levels.
const UNFOLDED: usize = 40;
/// The most formulas shown on one side of a sequent.
const MAX_FORMULAS: usize = 40;

struct Drawing<'d, 'a> {
    c: &'a Certificate,
    notation: &'d mut Notation<'a>,
    prefix: &'d str,
    /// The axioms that the page lists.
    listed: &'d [AxiomId],
    shown: &'d FxHashSet<StepId>,
    drawn: FxHashSet<StepId>,
    postponed: VecDeque<StepId>,
    out: String,
}

/// The trees of `roots`, with at most `limit` steps, and the steps that are in them.
pub(super) fn proof<'a>(
    c: &'a Certificate,
    notation: &mut Notation<'a>,
    roots: &[StepId],
    limit: usize,
    prefix: &str,
    listed: &[AxiomId],
) -> (String, FxHashSet<StepId>) {
    let steps = outline::steps_under(c, roots, limit + 1);
    let shown = FxHashSet::from_iter(steps.iter().rev().take(limit).copied());
    let (drawn, postponed) = (roots.iter().copied().collect(), roots.iter().copied().collect());
    let mut drawing = Drawing { c, notation, prefix, listed, shown: &shown, drawn, postponed, out: String::new() };
    drawing.postponed.retain({
        let mut seen = FxHashSet::default();
        move |&root| seen.insert(root)
    });
    while let Some(step) = drawing.postponed.pop_front() {
        drawing.step(step, None, 0);
    }
    let buttons = "<p class=\"tools\"><button data-fold=\"open\">Unfold all</button> <button data-fold=\"close\">Fold all</button> \
                   <small>Arrow keys move and fold. <mark>Marked</mark> is what the rule works on.</small></p>";
    let mut out = format!("{buttons}\n<div class=\"tree\">\n{}</div>\n", drawing.out);
    let (definitions, whole) = notation.finish(limit);
    out += &legend(&definitions);
    if steps.len() > limit || !whole {
        let last = counted(shown.len(), "step");
        out += &format!(
            "<p class=\"note\">This is the end of the proof, {last}: <code>alcert export --to text</code> lists everything.</p>\n"
        );
    }
    (out, shown)
}

impl Drawing<'_, '_> {
    /// `cut` is the formula that the step below cuts, and whether it is on this step's left.
    fn step(&mut self, id: StepId, cut: Option<(Formula, bool)>, depth: usize) {
        let (step, prefix, number) = (&self.c.steps[id.index()], self.prefix, id.0 + 1);
        let line = format!("{} <span class=\"rule\">{}</span>", self.sequent(step, cut), self.rule(step));
        let head = format!("id=\"{prefix}step{number}\"><span class=\"number\">{number}</span> {line}");
        if step.from.is_empty() {
            self.out += &format!("<div class=\"row\" tabindex=\"-1\" {head}</div>\n");
            return;
        }
        let open = if self.shown.len() <= UNFOLDED || depth < 3 { " open" } else { "" };
        self.out += &format!("<details{open}><summary class=\"row\" {head}</summary>\n");
        for (place, &premise) in step.from.iter().enumerate() {
            let cut = step.on.filter(|_| step.rule == Rule::Cut).map(|on| (on, place == 1));
            let (shown, number) = (self.shown.contains(&premise), premise.0 + 1);
            let new = shown && self.drawn.insert(premise);
            if new && (depth < MAX_DEPTH || self.c.steps[premise.index()].from.is_empty()) {
                self.step(premise, cut, depth + 1);
                continue;
            }
            self.postponed.extend(new.then_some(premise));
            let link = if shown {
                format!("<a href=\"#{prefix}step{number}\">see step {number}</a>")
            } else {
                "not shown".to_owned()
            };
            let sequent = self.sequent(&self.c.steps[premise.index()], cut);
            self.out += &format!(
                "<div class=\"row\" tabindex=\"-1\"><span class=\"number\">{number}</span> {sequent} <span class=\"rule\">{link}</span></div>\n"
            );
        }
        self.out += "</details>\n";
    }

    fn sequent(&mut self, step: &Step, cut: Option<(Formula, bool)>) -> String {
        let (terms, label) = (&self.c.vocabulary, step.rule.label());
        let mut side = |formulas: &[Formula], left: bool| {
            let ours = match step.rule {
                Rule::Fewer(_) | Rule::Equal => left,
                Rule::Add => !left,
                _ => label == "=" || (step.rule != Rule::Cut && label.starts_with(if left { 'l' } else { 'r' })),
            };
            let principal = |formula: Formula| {
                let negation = |on: Formula| {
                    terms[formula.concept()] == Concept::Not(on.concept()) && on.subject() == formula.subject()
                };
                step.on.is_some_and(|on| ours && (on == formula || (label.ends_with('↑') && negation(on))))
            };
            let mut parts = Vec::from_iter(formulas.iter().take(MAX_FORMULAS).map(|&formula| {
                let text = escape(&self.notation.formula_text(formula));
                let text = if cut == Some((formula, left)) { format!("<u>{text}</u>") } else { text };
                if principal(formula) { format!("<mark>{text}</mark>") } else { text }
            }));
            parts
                .extend((formulas.len() > MAX_FORMULAS).then(|| format!("… ({} more)", formulas.len() - MAX_FORMULAS)));
            parts.join(", ")
        };
        format!("<code>{} ⊢ {}</code>", side(&step.left, true), side(&step.right, false))
    }

    fn rule(&mut self, step: &Step) -> String {
        let axiom = step.rule.axiom().map(|id| match self.listed.binary_search(&id) {
            Ok(_) => format!("<a href=\"#{}axiom{1}\">axiom {1}</a>", self.prefix, id.0 + 1),
            Err(_) => format!("axiom {}", id.0 + 1),
        });
        match (axiom, step.on) {
            (Some(axiom), None) => axiom,
            (Some(axiom), Some(_)) => format!("{}, {axiom}", step.rule.label()),
            (None, Some(on)) if step.rule == Rule::Cut => {
                format!("cut on <mark>{}</mark>", escape(&self.notation.formula_text(on)))
            }
            _ => step.rule.label().to_owned(),
        }
    }
}
