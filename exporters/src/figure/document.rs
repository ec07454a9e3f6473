//! A figure from top to bottom: the trees, the models, and the words round them.

use std::collections::BTreeSet;
use std::rc::Rc;

use alcert_checker::data::{Axiom, Concept, ElementId, Evidence, Judge, ModelId, StepId};
use alcert_checker::{Certificate, Checked, Fault};
use rustc_hash::FxHashMap;

use super::contents::{Contents, too_large};
use super::layout::{Above, Layout, Tree};
use super::models::{Cast, is_folded};
use super::pieces::Piece::{self, Letter, Subscript, Symbol};
use super::pieces::Span::{self, Bold, Maths, Words};
use super::setter::{Setter, Spellings};
use crate::outline::{self, counted};

/// The most long concepts in the legend.
const MAX_LEGEND: usize = 5_000;
/// Numbered axioms each have a line of their own if they are this few.
const FEW_LINES: usize = 20;

pub(crate) enum Block {
    Paragraph(Vec<Span>),
    /// A paragraph that stays with the tree below it.
    Heading(Vec<Span>),
    /// A tree, with its number if it is a named subproof.
    Tree(Option<usize>, Rc<Tree>),
    /// A model, its name, and the element at which the one claim fails.
    Model(ModelId, Vec<Piece>, Option<ElementId>),
    /// What follows is the legend, in smaller type.
    Small,
    /// A title, and items that are run together.
    List(Vec<Span>, Vec<Vec<Span>>),
    /// Items that each start a line, with their numbers from 1.
    Numbered(Vec<Vec<Span>>),
}

#[derive(Default)]
pub(crate) struct Document {
    pub blocks: Vec<Block>,
    /// The number of each named subproof.
    pub numbers: FxHashMap<StepId, usize>,
    pub names: Spellings,
    /// The named subproofs, in the order of their first mention.
    mentioned: Vec<StepId>,
}

/// `Π₁`
pub(crate) fn subproof(number: usize) -> Vec<Piece> {
    vec![Letter('Π'), Subscript(number)]
}

pub(super) fn compose(
    checked: &Checked,
    contents: &Contents,
    layout: &Layout,
    mut setter: Setter<'_>,
    condensed: bool,
    has_graphs: bool,
) -> Result<Document, Fault> {
    let (c, mut it) = (checked.certificate(), Document::default());
    let single = c.claims.len() == 1;
    it.blocks.extend((!single).then(|| Block::Paragraph(vec![Words(outline::tally(checked))])));
    let failures = failures(c, contents, has_graphs);
    let (mut drawn, mut next, mut printed) = (BTreeSet::new(), 0, BTreeSet::new());
    for (row, claim) in c.claims.iter().enumerate() {
        let statement = Maths(setter.axiom(&claim.axiom));
        match &claim.evidence {
            Evidence::Proof(last) => {
                it.blocks.extend((!single).then(|| Block::Heading(vec![Bold("Proved:"), " ".into(), statement])));
                for &step in last {
                    match (drawn.insert(step), layout.named.contains(&step).then(|| it.number(step))) {
                        (false, Some(number)) => {
                            let spans = vec!["The proof is ".into(), Maths(subproof(number)), ".".into()];
                            it.blocks.push(Block::Paragraph(spans));
                        }
                        (_, number) => it.tree(number, &layout.trees[&step]),
                    }
                }
                while let Some(&step) = it.mentioned.get(next) {
                    next += 1;
                    if drawn.insert(step) {
                        it.tree(Some(next), &layout.trees[&step]);
                    }
                }
            }
            &Evidence::Countermodel(id) => {
                let (model, failure) = (&c.models[id.index()], failures.get(&row).copied());
                let mut name = vec![Letter('ℐ')];
                name.extend((c.models.len() > 1).then_some(Subscript(id.index() + 1)));
                let mut spans = vec![Bold("Refuted:"), " ".into(), statement, " is false ".into()];
                if let Some(element) = failure {
                    spans.extend(["at ".into(), Maths(Cast::new(model, &setter.names).element(element)), " ".into()]);
                }
                spans.extend(["in a model ".into(), Maths(name.clone()), " of the axioms".into()]);
                let (is_shown, is_new) = (contents.models.contains(&id), printed.insert(id));
                spans.push(Words(match (is_shown, is_new) {
                    (true, true) => ":".to_owned(),
                    (true, false) => ", given above.".to_owned(),
                    _ => format!(", which has {} and is not printed.", counted(model.elements.len(), "element")),
                }));
                it.blocks.push(Block::Paragraph(spans));
                it.blocks.extend((is_shown && is_new).then(|| Block::Model(id, name, failure.filter(|_| single))));
            }
        }
    }
    it.blocks.push(Block::Small);
    it.axioms(c, contents, &mut setter, condensed);
    it.legend(c, contents, layout, &mut setter)?;
    Ok(Document { names: setter.names, ..it })
}

/// For each refuted inclusion of concepts, an element at which it fails, where the figure has a use for that.
fn failures(c: &Certificate, contents: &Contents, has_graphs: bool) -> FxHashMap<usize, ElementId> {
    let mut refuted_by: FxHashMap<ModelId, Vec<usize>> = FxHashMap::default();
    for (row, claim) in c.claims.iter().enumerate() {
        if let (Axiom::Sub(..) | Axiom::Equiv(..), &Evidence::Countermodel(model)) = (&claim.axiom, &claim.evidence)
            && contents.models.contains(&model)
        {
            refuted_by.entry(model).or_default().push(row);
        }
    }
    refuted_by.retain(|model, _| has_graphs || is_folded(&c.models[model.index()]));
    let Some(Ok(judge)) = (!refuted_by.is_empty()).then(|| Judge::new(&c.vocabulary)) else {
        return FxHashMap::default();
    };
    let found = refuted_by.into_iter().flat_map(|(model, rows)| {
        judge.with_truth(&c.axioms, &c.models[model.index()], |truth| {
            let failure = |row: usize| Some((row, truth.counterexample(&c.claims[row].axiom).ok()??));
            Ok(Vec::from_iter(rows.into_iter().filter_map(failure)))
        })
    });
    found.flatten().collect()
}

impl Document {
    fn number(&mut self, step: StepId) -> usize {
        *self.numbers.entry(step).or_insert_with(|| {
            self.mentioned.push(step);
            self.mentioned.len()
        })
    }

    fn tree(&mut self, number: Option<usize>, tree: &Rc<Tree>) {
        let mut pending = vec![tree];
        while let Some(tree) = pending.pop() {
            match &tree.above {
                Above::Nothing => {}
                Above::Name => drop(self.number(tree.step)),
                Above::Line(_, premises) => pending.extend(premises.iter().rev()),
            }
        }
        self.blocks.push(Block::Tree(number, tree.clone()));
    }

    fn list(&mut self, title: Vec<Span>, items: Vec<Vec<Span>>) {
        self.blocks.extend((!items.is_empty()).then_some(Block::List(title, items)));
    }

    fn axioms(&mut self, c: &Certificate, contents: &Contents, setter: &mut Setter<'_>, condensed: bool) {
        let mut axioms = Vec::from_iter(contents.axioms.iter().map(|(axiom, is_cut)| {
            let more = [Symbol(','), Symbol('…')].into_iter().filter(|_| *is_cut);
            vec![Maths(setter.axiom(axiom).into_iter().chain(more).collect())]
        }));
        let (count, is_numbered) = (axioms.len(), condensed && !contents.diagram.axioms.is_empty());
        let mut title = match &c.claims[..] {
            [claim] if !contents.roots.is_empty() => {
                let from = [" from no axioms", " from the axiom", " from the axioms"][count.min(2)];
                let mut title = vec!["This proves ".into(), Maths(setter.axiom(&claim.axiom)), from.into()];
                if count <= 3 && !is_numbered {
                    for (at, axiom) in axioms.into_iter().enumerate() {
                        title.push(
                            (if at == 0 {
                                " "
                            } else if at + 1 == count {
                                " and "
                            } else {
                                ", "
                            })
                            .into(),
                        );
                        title.extend(axiom);
                    }
                    title.push(".".into());
                    return self.blocks.push(Block::Paragraph(title));
                }
                title
            }
            _ => vec![(if contents.roots.is_empty() { "Axioms:" } else { "Axioms used:" }).into()],
        };
        if is_numbered && count <= FEW_LINES {
            title.extend((c.claims.len() == 1).then(|| ":".into()));
            return self.blocks.extend([Block::Paragraph(title), Block::Numbered(axioms)]);
        }
        for (axiom, number) in axioms.iter_mut().zip(1..).filter(|_| is_numbered) {
            axiom.insert(0, Words(format!("({number})\u{a0}")));
        }
        self.list(title, axioms);
    }

    fn legend(
        &mut self,
        c: &Certificate,
        contents: &Contents,
        layout: &Layout,
        setter: &mut Setter<'_>,
    ) -> Result<(), Fault> {
        let (names, concepts) = setter.legend();
        if concepts.len() > MAX_LEGEND {
            return Err(too_large(&format!("the legend would define {}", counted(concepts.len(), "concept"))));
        }
        let notes = layout.notes.iter().zip(1..).map(|(text, number)| Span::Label(format!("†{number} = {text}")));
        for (title, items) in [("Labels:", notes.collect()), ("Concepts:", concepts), ("Names:", names)] {
            self.list(vec![title.into()], items.into_iter().map(|item| vec![item]).collect());
        }
        if c.vocabulary.concepts.iter().zip(&contents.in_trees).any(|it| matches!(it, (Concept::Via(_), true))) {
            let (r, via) = (Maths(vec![Letter('r')]), Piece::Upright("via".into()));
            self.blocks.push(Block::Paragraph(vec![
                "Under a quantifier, ".into(),
                Maths(vec![via, Symbol('('), Letter('r'), Symbol(')')]),
                " holds of what ".into(),
                r,
                " leads to from where the quantifier starts.".into(),
            ]));
        }
        Ok(())
    }
}
