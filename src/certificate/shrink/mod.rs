//! Makes a countermodel small enough to read.
//!
//! It keeps what the counterexample and the individuals can reach, looks for a finite model near a folded one, and then
//! tries one cut after another: an element, an edge, a class, or two elements made one. A change stays if the kernel's
//! evaluation still finds a countermodel. The work is counted in steps, so the result is the same on every machine.

mod close;
mod reshape;
mod risk;
#[cfg(test)]
mod tests;

use alcert_checker::data::{
    Axiom, Certificate, Claim, Element, ElementId, Evidence, Judge, Model, ModelId, Vocabulary, with_truth,
};

use self::reshape::{arranged, collapsed, joined_to, unfolded};
use crate::budget::{Budget, Stop};
use crate::certificate::trim::{lift, trim};
use crate::syntax::renumber::Renumbering;

/// The steps that the cuts may take in all.
const STEPS: u64 = 8_000_000;

/// A finite model of up to this many elements is left as it is, since an element that plays two parts is harder to follow.
const FEW: usize = 4;

/// A finite model of up to this many elements lists the edges that role inclusions imply, and so needs no automaton.
const LISTED: usize = 16;

/// A certificate for one claim of a well-formed certificate. If the claim is refuted, its model is made small.
pub(crate) fn shrink(certificate: &Certificate, row: usize) -> Certificate {
    let Certificate { vocabulary, axioms, sources, claims, .. } = certificate;
    let Claim { axiom: claim, evidence: Evidence::Countermodel(id) } = &claims[row] else {
        return lift(certificate.clone(), claims[row].clone());
    };
    let model = &certificate.models[id.index()];
    trim(Certificate {
        vocabulary: vocabulary.clone(),
        axioms: axioms.clone(),
        sources: sources.clone(),
        models: vec![smaller(vocabulary, axioms, claim, model).unwrap_or_else(|| model.clone())],
        claims: vec![Claim { axiom: claim.clone(), evidence: Evidence::Countermodel(ModelId(0)) }],
        ..Certificate::default()
    })
}

/// A countermodel of the claim that is easier to read than this one. A counterexample that is a single is its element 0.
fn smaller(terms: &Vocabulary, axioms: &[Axiom], claim: &Axiom, model: &Model) -> Option<Model> {
    let start = with_truth(terms, axioms, model, |truth| truth.counterexample(claim)).ok()??;
    let root = reshape::single_above(model, start);
    // With inverses or the universal role, an element may need one that it has no edge to.
    let parts: [&dyn Fn() -> Vec<ElementId>; 3] =
        [&Vec::new, &|| joined_to(model, root), &|| (0..model.elements.len()).map(ElementId::new).collect()];
    parts.iter().find_map(|more| within(terms, axioms, claim, arranged(model, root, &more())))
}

/// Shrinks a model, if it is a countermodel, with only the axioms and terms that matter to it.
fn within(terms: &Vocabulary, axioms: &[Axiom], claim: &Axiom, mut model: Model) -> Option<Model> {
    let axioms = risk::at_risk(terms, axioms, &model);
    let mut needs = Renumbering::needs(terms);
    axioms.iter().copied().chain([claim]).for_each(|axiom| needs.add(axiom));
    needs.add(&model.elements);
    needs.individuals.fill(true);
    let new = needs.close();
    new.model(&mut model);
    let (vocabulary, axioms) = (new.vocabulary(terms), Vec::from_iter(axioms.iter().map(|axiom| new.axiom(axiom))));
    let judge = Judge::new(&vocabulary).ok()?;
    let claim = new.axiom(claim);
    let (start, _) = verdict(&judge, &axioms, &claim, &model)?;
    let cost = (vocabulary.concepts.len() + axioms.len() + vocabulary.roles.len()) as u64;
    let budget = Budget::default().with_steps(STEPS);
    let mut shrinker = Shrinker { judge, axioms, claim, pinned: start == Some(ElementId(0)), model, cost, budget };
    start?;
    shrinker.run().ok();
    new.restore(&mut shrinker.model);
    Some(shrinker.model)
}

/// The counterexample, if there is one and the axioms hold, and the operations that it took to tell.
fn verdict(judge: &Judge<'_>, axioms: &[Axiom], claim: &Axiom, model: &Model) -> Option<(Option<ElementId>, usize)> {
    let verdict = judge.with_truth(axioms, model, |truth| {
        let start = truth.counterexample(claim)?;
        let holds = start.is_some() && truth.violation()?.is_none();
        Ok((start.filter(|_| holds), truth.work()))
    });
    verdict.ok()
}

struct Shrinker<'a> {
    judge: Judge<'a>,
    axioms: Vec<Axiom>,
    claim: Axiom,
    /// Whether element 0 is the counterexample, and so must stay it.
    pinned: bool,
    model: Model,
    /// The steps that any evaluation takes.
    cost: u64,
    budget: Budget,
}

/// What a cut must lessen: the patterns, the elements, and what is said of them.
fn size(model: &Model) -> (usize, usize, usize) {
    let facts = |element: &Element| element.classes.len() + element.edges.len() + element.loops.len();
    let patterns = model.elements.iter().filter(|element| element.copies > 0).count();
    (patterns, model.elements.len(), model.elements.iter().map(facts).sum())
}

impl Shrinker<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        loop {
            self.reshape()?;
            if !self.round()? {
                return Ok(());
            }
        }
    }

    /// Tries for a finite model, and then for one that lists all its edges.
    fn reshape(&mut self) -> Result<(), Stop> {
        for finite in [unfolded, collapsed] {
            if let Some(model) = (size(&self.model).0 > 0).then(|| finite(&self.model)).flatten() {
                self.keep(model)?;
            }
        }
        if self.model.paths.is_some() && matches!(size(&self.model), (0, ..=LISTED, _)) {
            let mut model = Model { paths: None, ..self.model.clone() };
            close::close(&mut model, &self.axioms, &self.budget)?;
            self.keep(model)?;
        }
        Ok(())
    }

    /// Tries every cut once, and tells whether any stayed.
    fn round(&mut self) -> Result<bool, Stop> {
        let before = size(&self.model);
        self.each_element(|shrinker, x| shrinker.replace(x, None).map(drop))?;
        self.each_element(|shrinker, x| {
            let (elements, own) = (&shrinker.model.elements, &shrinker.model.elements[x.index()]);
            let may_merge = (elements.len() > FEW || own.copies > 0) && own.value.is_none();
            let twins = (0..x.0).map(ElementId).filter(|twin| may_merge && elements[twin.index()].value.is_none());
            for twin in Vec::from_iter(twins) {
                if shrinker.replace(x, Some(twin))? {
                    break;
                }
            }
            Ok(())
        })?;
        self.each_element(|shrinker, x| {
            let Element { classes, edges, loops, .. } = shrinker.model.elements[x.index()].clone();
            let count = shrinker.model.elements.len();
            let mut cut = |change: &dyn Fn(&mut Element)| match shrinker.model.elements.len() == count {
                true => shrinker.attempt(None, |model| change(&mut model.elements[x.index()])).map(drop),
                false => Ok(()),
            };
            edges.iter().try_for_each(|edge| cut(&|element| element.edges.retain(|other| other != edge)))?;
            loops.iter().try_for_each(|role| cut(&|element| element.loops.retain(|other| other != role)))?;
            classes.iter().try_for_each(|class| cut(&|element| element.classes.retain(|other| other != class)))
        })?;
        Ok(size(&self.model) < before)
    }

    fn each_element(&mut self, mut cut: impl FnMut(&mut Self, ElementId) -> Result<(), Stop>) -> Result<(), Stop> {
        let mut row = 0;
        while row < self.model.elements.len() {
            let count = self.model.elements.len();
            cut(self, ElementId::new(row))?;
            row += usize::from(self.model.elements.len() == count);
        }
        Ok(())
    }

    /// Tries to lead the edges into `x` to another element, or nowhere.
    fn replace(&mut self, x: ElementId, twin: Option<ElementId>) -> Result<bool, Stop> {
        self.budget.spend(1 + self.model.individuals.len() as u64 / 8)?;
        if x.0 == 0 || self.model.individuals.contains(&x) {
            return Ok(false);
        }
        self.attempt(Some(x), |model| {
            for Element { edges, .. } in &mut model.elements {
                edges.retain_mut(|(_, y)| *y != x || twin.map(|twin| *y = twin).is_some());
            }
        })
    }

    /// Tries a cut. What could be reached only through what was cut goes too, and so does `dropped`.
    fn attempt(&mut self, dropped: Option<ElementId>, cut: impl FnOnce(&mut Model)) -> Result<bool, Stop> {
        let before = size(&self.model);
        self.budget.spend((16 * before.1 + 2 * before.2) as u64)?;
        let mut roots = reshape::unreached(&self.model);
        roots.retain(|&x| Some(x) != dropped);
        let mut model = self.model.clone();
        cut(&mut model);
        let mut model = arranged(&model, ElementId(0), &roots);
        if model.paths.is_none() {
            close::close(&mut model, &self.axioms, &self.budget)?;
        }
        Ok(size(&model) < before && self.keep(model)?)
    }

    /// Takes the model if it is a countermodel.
    fn keep(&mut self, model: Model) -> Result<bool, Stop> {
        let (start, work) = verdict(&self.judge, &self.axioms, &self.claim, &model).unwrap_or((None, 0));
        let stays = start.is_some_and(|start| start == ElementId(0) || !self.pinned);
        if stays {
            self.model = model;
        }
        self.budget.spend(self.cost + work as u64 / 4).map(|()| stays)
    }
}
