//! Whether a checked certificate is about a given ontology.
//!
//! A proof holds for an ontology that has every axiom it cites. A model must satisfy the whole ontology, whatever
//! axioms the certificate lists. Evidence of completeness must cover every class of the ontology.

use std::collections::{HashMap, HashSet};

use crate::allowance::Allowance;
use crate::certificate::{Certificate, Element, Model};
use crate::flaw::{Flaw, Located, Place, each};
use crate::keys::Keys;
use crate::model::Evaluation;
use crate::role::RoleId;
use crate::terms::{Axiom, AxiomId, ClassId, ElementId, Name, Vocabulary};

/// The axioms that some step cites, in order.
pub(crate) fn cited(c: &Certificate) -> Vec<AxiomId> {
    let mut cited: Vec<AxiomId> = c.steps.iter().filter_map(|step| step.rule.axiom()).collect();
    cited.sort_unstable();
    cited.dedup();
    cited
}

/// The cited axioms that the ontology lacks.
pub(crate) fn lacking(c: &Certificate, terms: &Vocabulary, axioms: &[Axiom]) -> Result<Vec<AxiomId>, Flaw> {
    let mut keys = Keys::default();
    let present: HashSet<usize> = keys.of(terms, &Vec::from_iter(axioms))?.into_iter().collect();
    let cited = cited(c);
    let used = keys.of(&c.vocabulary, &Vec::from_iter(cited.iter().map(|id| &c.axioms[id.index()])))?;
    Ok(cited.into_iter().zip(used).filter(|(_, key)| !present.contains(key)).map(|(id, _)| id).collect())
}

/// Checks the models and the evidence of completeness. The terms in a flaw are the ontology's.
pub(crate) fn models(c: &Certificate, terms: &Vocabulary, axioms: &[Axiom]) -> Result<(), Located> {
    let classes = rows(&c.vocabulary.classes, &terms.classes);
    let roles = rows(&c.vocabulary.roles, &terms.roles);
    let individuals = rows(&terms.individuals, &c.vocabulary.individuals);
    let mut allowance = Allowance::new();
    each(&c.models, Place::Model, |_, model| {
        allowance.spend(individuals.len())?;
        // Any reading of a name that the certificate lacks will do: a class or role is empty, an individual is element 0.
        let element = |old: &Element| {
            let mut new = Element::default();
            new.classes.extend(old.classes.iter().filter_map(|class| classes[class.index()].map(ClassId::new)));
            new.edges.extend(old.edges.iter().filter_map(|&(r, y)| Some((RoleId::new(roles[r.name()?]?), y))));
            new.classes.sort_unstable();
            new.edges.sort_unstable();
            new
        };
        let renamed = Model {
            elements: model.elements.iter().map(element).collect(),
            individuals: individuals.iter().map(|row| row.map_or(ElementId(0), |a| model.individuals[a])).collect(),
            paths: None,
        };
        Evaluation::new(terms, &renamed, &mut allowance)?.satisfies(axioms)
    })?;
    let uncovered = || rows(&terms.classes, &c.vocabulary.classes).iter().position(Option::is_none);
    match c.completeness.as_ref().and_then(|_| uncovered()) {
        Some(class) => Err((Place::Completeness, Flaw::Uncovered(ClassId::new(class)))),
        None => Ok(()),
    }
}

/// For each name of `from`, the row of `to` with the same id.
fn rows(from: &[Name], to: &[Name]) -> Vec<Option<usize>> {
    let row: HashMap<&str, usize> = to.iter().enumerate().map(|(index, name)| (name.id.as_str(), index)).collect();
    from.iter().map(|name| row.get(name.id.as_str()).copied()).collect()
}
