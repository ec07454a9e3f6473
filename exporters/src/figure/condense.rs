//! A proof as a logician would draw it: one inference for each run of bookkeeping.
//!
//! A *key*, which is a step that passes to a successor, is drawn, and so are cases that each take some work. Whatever
//! lies between those is a *run*: cuts, weakenings, propositional rules and leaves. Nothing is proved anew. This module
//! only chooses which of the checked sequents to show.

use alcert_checker::Certificate;
use alcert_checker::data::{AxiomId, Concept, Rule, Step, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::diagram::{Diagram, Inference, label, ranges};

/// The most premises of an inference.
const MAX_PREMISES: usize = 3;
/// Cases that each cite this many axioms are shown.
const CASE: usize = 2;
/// Two runs that each cite this many axioms are not joined. Nor are two conjuncts, if one cites twice as many.
const LEMMA: usize = 4;
/// A run of more steps than this, if it is used twice, is a lemma and is shown.
const REPEATABLE: usize = 40;

/// What the run that ends in a step holds so far.
#[derive(Debug, Default)]
struct Run {
    premises: Vec<StepId>,
    /// How often it cites an axiom about classes or individuals.
    citations: usize,
    /// Whether it has a leaf about nominals or data, which a reader would want to see.
    has_leaf: bool,
    steps: usize,
    is_key: bool,
    /// For each premise of the step, the sequent that is shown for it if the run ends there.
    ends: Vec<Option<StepId>>,
}

struct Condenser<'a> {
    c: &'a Certificate,
    runs: FxHashMap<StepId, Run>,
    uses: FxHashMap<StepId, usize>,
    /// Whether each concept has `via` in it, or a `Self` outside `∃r.Self`, as no statement has.
    technical: Vec<bool>,
}

/// Condenses `steps`, which come premises first and end in `roots`.
pub(super) fn condense(c: &Certificate, steps: &[StepId], roots: &[StepId]) -> Diagram {
    let mut it = Condenser { c, runs: FxHashMap::default(), uses: FxHashMap::default(), technical: Vec::new() };
    for concept in &c.vocabulary.concepts {
        it.technical.push(match *concept {
            Concept::Via(_) | Concept::Itself => true,
            Concept::Some(_, filler) if c.vocabulary[filler] == Concept::Itself => false,
            _ => concept.parts().any(|part| it.technical[part.index()]),
        });
    }
    let premises = steps.iter().flat_map(|step| &c.steps[step.index()].from);
    premises.chain(FxHashSet::from_iter(roots)).for_each(|&step| *it.uses.entry(step).or_default() += 1);
    for &step in steps {
        let run = it.run(&c.steps[step.index()]);
        it.runs.insert(step, run);
    }

    // Axioms are numbered as a reader meets them: tree by tree, from the top left.
    let (mut diagram, mut seen) = (Diagram { inferences: Vec::new(), axioms: Vec::new() }, FxHashSet::default());
    let mut numbers: FxHashMap<AxiomId, usize> = FxHashMap::default();
    let mut pending: Vec<(StepId, Option<Inference>)> = roots.iter().rev().map(|&root| (root, None)).collect();
    while let Some((step, inference)) = pending.pop() {
        if let Some(mut inference) = inference {
            let cited = inference.run.iter().filter_map(|&step| it.rule(step).axiom()).map(|axiom| {
                *numbers.entry(axiom).or_insert_with(|| {
                    diagram.axioms.push(axiom);
                    diagram.axioms.len()
                })
            });
            inference.label = Some(it.label(&inference.run, cited.collect()));
            inference.run.sort_unstable();
            inference.run.dedup();
            diagram.inferences.push(inference);
        } else if seen.insert(step) {
            let inference = it.inference(step);
            let from = inference.from.clone();
            pending.push((step, Some(inference)));
            pending.extend(from.into_iter().rev().map(|premise| (premise, None)));
        }
    }
    diagram
}

impl Condenser<'_> {
    fn rule(&self, step: StepId) -> Rule {
        self.c.steps[step.index()].rule
    }

    fn run(&self, step: &Step) -> Run {
        if self.is_key(step) {
            let (premises, ends) = (step.from.clone(), step.from.iter().copied().map(Some).collect());
            return Run { premises, steps: 1, is_key: true, ends, ..Run::default() };
        }
        let above = Vec::from_iter(step.from.iter().map(|premise| &self.runs[premise]));
        let both_cite = |least: usize| above.len() == 2 && above.iter().all(|run| run.citations >= least);
        let forks = match step.rule {
            Rule::LOr | Rule::LNotAnd => both_cite(CASE),
            Rule::RAnd | Rule::RNotOr => {
                both_cite(1) && above.iter().any(|run| run.citations >= 2 * LEMMA) || both_cite(LEMMA)
            }
            _ => both_cite(LEMMA),
        };
        let mut ends = Vec::from_iter(step.from.iter().zip(&above).map(|(&premise, run)| {
            let is_lemma = self.uses[&premise] > 1 && run.steps > REPEATABLE;
            (forks || is_lemma || run.is_key).then(|| self.unweakened(premise))
        }));
        let cites = step.rule.axiom().is_some() && step.rule.family() != "roles";
        // That a value is in `rdfs:Literal` takes one formula.
        let is_trivial = step.rule == Rule::Values && step.left.is_empty() && step.right.len() == 1;
        let has_leaf = matches!(step.rule.family(), "nominals" | "data") && !is_trivial;
        loop {
            let mut run = Run { citations: usize::from(cites), has_leaf, steps: 1, ..Run::default() };
            for (end, above) in ends.iter().zip(&above) {
                for &premise in if end.is_some() { end.as_slice() } else { &above.premises } {
                    run.premises.extend((!run.premises.contains(&premise)).then_some(premise));
                }
                if end.is_none() {
                    run.citations = run.citations.saturating_add(above.citations);
                    run.has_leaf |= above.has_leaf;
                    run.steps = run.steps.saturating_add(above.steps);
                }
            }
            let open = (0..ends.len()).filter(|&at| ends[at].is_none());
            match open.max_by_key(|&at| above[at].premises.len()).filter(|_| run.premises.len() > MAX_PREMISES) {
                Some(at) => ends[at] = Some(self.unweakened(step.from[at])),
                None => return Run { ends, ..run },
            }
        }
    }

    /// The step, or what it is a weakening of.
    fn unweakened(&self, step: StepId) -> StepId {
        if self.rule(step) == Rule::Weaken { self.c.steps[step.index()].from[0] } else { step }
    }

    /// A quantifier rule is no key if it needs no axiom and only compares two fillers, rearranges them for the leaves of
    /// counting, or reads off which roles an edge has.
    fn is_key(&self, step: &Step) -> bool {
        let Some(&premise) = step.from.first() else { return false };
        let (above, premise) = (&self.runs[&premise], &self.c.steps[premise.index()]);
        let is_idle = above.premises.is_empty() && above.citations == 0;
        let is_obvious = !above.has_leaf && premise.left.len() + premise.right.len() <= 2;
        let is_technical = || premise.left.iter().chain(&premise.right).any(|it| self.technical[it.concept().index()]);
        match step.rule {
            Rule::RAll | Rule::LSome | Rule::LNotAll | Rule::RNotSome => !(is_idle && (is_obvious || is_technical())),
            Rule::Fewer(_) => !is_idle,
            Rule::Enumerate => true,
            _ => false,
        }
    }

    /// The inference that ends in `step`, without its label. A key takes in a run below it that needs nothing else.
    fn inference(&self, step: StepId) -> Inference {
        let (mut run, mut from) = (self.members(step), self.runs[&step].premises.clone());
        let is_idle = |&step: &StepId| {
            let rule = self.rule(step);
            !self.runs[&step].is_key && rule.axiom().is_none() && rule.family() == "borgida"
        };
        if let [key] = from[..]
            && self.runs[&key].is_key
            && self.uses[&key] == 1
            && run.iter().all(is_idle)
        {
            run.insert(0, key);
            from.clone_from(&self.runs[&key].premises);
        }
        Inference { step, from, label: None, run }
    }

    /// The steps of the run that ends in `last`, from the top left.
    fn members(&self, last: StepId) -> Vec<StepId> {
        let (mut members, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![(last, false)]);
        while let Some((step, is_ready)) = pending.pop() {
            if is_ready {
                members.push(step);
            } else if seen.insert(step) {
                pending.push((step, true));
                for (&premise, &end) in self.c.steps[step.index()].from.iter().zip(&self.runs[&step].ends).rev() {
                    pending.extend((end != Some(premise)).then_some((premise, end.is_some())));
                }
            }
        }
        members
    }

    /// What the steps rely on beyond propositional logic, and then the numbers of their axioms.
    fn label(&self, run: &[StepId], mut cited: Vec<usize>) -> String {
        let word = |&step: &StepId| match self.rule(step) {
            Rule::Fewer(_) if self.runs[&step].is_key => Some("l≥"),
            rule if self.runs[&step].is_key => Some(label(rule)),
            Rule::LOr | Rule::LNotAnd if self.runs[&step].ends.iter().all(Option::is_some) => Some("cases"),
            Rule::Add | Rule::Split | Rule::Fewer(_) | Rule::Single => Some("count"),
            Rule::Return | Rule::Turn | Rule::LoopBack => Some("inv"),
            Rule::Equal => Some("eq"),
            Rule::Loop | Rule::Home => Some("self"),
            Rule::Anywhere => Some("univ"),
            Rule::Values | Rule::Size => Some("data"),
            _ => None,
        };
        let mut words = Vec::new();
        run.iter().filter_map(word).for_each(|word| words.extend((!words.contains(&word)).then_some(word)));
        cited.sort_unstable();
        cited.dedup();
        match (words.join(", "), run) {
            (words, _) if !cited.is_empty() => format!("{words} ({})", ranges(&cited)).trim_start().to_owned(),
            (words, _) if !words.is_empty() => words,
            (_, &[only]) => label(self.rule(only)).to_owned(),
            _ => "logic".to_owned(),
        }
    }
}
