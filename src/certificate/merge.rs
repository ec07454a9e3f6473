//! Gathers claims, with their evidence, from well-formed certificates into a new one.
//!
//! It joins the answers to several queries, and takes one proof out of a large certificate in time that follows the
//! size of that proof.

use alcert_checker::data::{
    Axiom, AxiomId, Certificate, Claim, ElementId, Evidence, Handles, Model, ModelId, Source, StepId, Table, Vocabulary,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::import::{Import, Target};

/// A certificate under construction.
#[derive(Debug, Default)]
pub(crate) struct Merger {
    target: Target,
    axioms: FxHashMap<Axiom, AxiomId>,
    /// Everything but the vocabulary.
    parts: Certificate,
}

impl Merger {
    /// Adds claims whose evidence is in `from`. Each model must satisfy the axioms that other claims bring, as it does
    /// when all are about one ontology.
    pub fn add(&mut self, from: &Certificate, claims: &[Claim]) {
        let (steps, models) = evidence(from, claims);
        let axioms = match models.is_empty() {
            true => cited(from, &steps),
            false => (0..from.axioms.len()).map(AxiomId::new).collect(),
        };
        let (mut import, parts) = (self.target.import(&from.vocabulary), &mut self.parts);
        let known = parts.axioms.len();
        let add_axiom = |&old: &AxiomId| {
            let new = self.axioms.entry(import.axiom(&from.axioms[old.index()])).or_insert_with_key(|axiom| {
                parts.axioms.push(axiom.clone());
                AxiomId::new(parts.axioms.len() - 1)
            });
            (old, *new)
        };
        let axioms: FxHashMap<AxiomId, AxiomId> = axioms.iter().map(add_axiom).collect();
        parts.sources.extend(from.sources.iter().filter_map(|source| {
            let axiom = *axioms.get(&source.axiom).filter(|new| new.index() >= known)?;
            Some(Source { axiom, ..source.clone() })
        }));

        let (first_step, first_model) = (parts.steps.len(), parts.models.len());
        let new_step = |old: &StepId| StepId::new(first_step + steps.partition_point(|step| step < old));
        for old in steps.iter().map(|id| &from.steps[id.index()]) {
            let mut new = old.clone();
            new.rename(&mut |table, row| match table {
                Table::Axiom => axioms[&AxiomId::new(row)].index(),
                Table::Step => new_step(&StepId::new(row)).index(),
                _ => import.row(table, row),
            });
            new.left.dedup();
            new.right.dedup();
            parts.steps.push(new);
        }
        parts.models.extend(models.iter().map(|id| model(&mut import, &from.models[id.index()])));
        for claim in claims {
            let evidence = match &claim.evidence {
                Evidence::Proof(last) => Evidence::Proof(last.iter().map(new_step).collect()),
                Evidence::Countermodel(old) => {
                    Evidence::Countermodel(ModelId::new(first_model + models.partition_point(|model| model < old)))
                }
            };
            parts.claims.push(Claim { axiom: import.axiom(&claim.axiom), evidence });
        }
    }

    /// The certificate, not yet checked.
    pub fn finish(self) -> Certificate {
        with_vocabulary(self.parts, self.target)
    }
}

/// The certificate over a vocabulary that continues its own. A new individual is element 0 of each model or,
/// where keys or rules would then apply to that element, is the same as a named individual.
pub(crate) fn with_vocabulary(mut certificate: Certificate, target: Target) -> Certificate {
    certificate.vocabulary = target.terms.vocabulary;
    let rules = !certificate.models.is_empty() && has_rules(&certificate.axioms);
    for model in &mut certificate.models {
        let spare = if rules { named_element(&certificate.vocabulary, model) } else { ElementId(0) };
        model.individuals.resize(certificate.vocabulary.individuals.len(), spare);
    }
    certificate
}

/// Whether there is a key or a rule, for which it matters which elements have names.
pub(crate) fn has_rules(axioms: &[Axiom]) -> bool {
    axioms.iter().any(|axiom| matches!(axiom, Axiom::Key(..) | Axiom::Rule(_)))
}

/// The element of the first named individual, or else the first element.
fn named_element(terms: &Vocabulary, model: &Model) -> ElementId {
    terms.individuals.iter().zip(&model.individuals).find(|(name, _)| !name.is_blank()).map_or(ElementId(0), |it| *it.1)
}

/// The steps and models that the claims need, in order.
pub(crate) fn evidence(c: &Certificate, claims: &[Claim]) -> (Vec<StepId>, Vec<ModelId>) {
    let (mut pending, mut models) = (Vec::new(), Vec::new());
    for claim in claims {
        match &claim.evidence {
            Evidence::Proof(last) => pending.extend(last),
            Evidence::Countermodel(model) => models.push(*model),
        }
    }
    let mut steps = FxHashSet::default();
    while let Some(step) = pending.pop() {
        if steps.insert(step) {
            pending.extend(&c.steps[StepId::index(step)].from);
        }
    }
    (set(steps), set(models))
}

/// The axioms that these steps cite, in order.
pub(crate) fn cited(c: &Certificate, steps: &[StepId]) -> Vec<AxiomId> {
    set(steps.iter().filter_map(|step| c.steps[step.index()].rule.axiom()))
}

/// The model over the vocabulary that is imported into.
pub(crate) fn model(import: &mut Import<'_>, old: &Model) -> Model {
    let (mut individuals, spare) = (Vec::new(), named_element(import.from, old));
    for (row, &element) in old.individuals.iter().enumerate() {
        let new = import.row(Table::Individual, row);
        individuals.resize(individuals.len().max(new + 1), spare);
        individuals[new] = element;
    }
    Model { elements: import.copy(&old.elements), individuals, paths: import.copy(&old.paths) }
}

fn set<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}
