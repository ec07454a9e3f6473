//! Lets a stored model outlive an edit that has nothing to do with it.
//!
//! A model must satisfy the whole ontology, so one new assertion about a new individual would make every stored
//! countermodel stale. But models of ALC with role axioms can be put side by side. If the stored model, untouched, can
//! stand beside a new one that holds the names it never knew, then it still shows what it showed.

use alcert_checker::data::{Certificate, ClassId, ElementId, Model, ModelId};
use alcert_checker::{Checked, check};

use crate::answer::against;
use crate::certificate::merge;
use crate::read::ontology::Ontology;
use crate::syntax::import::Target;
use crate::syntax::terms::Terms;

/// Whether the kernel accepts, for the ontology, the stored certificate with the fresh one's model beside its own.
pub(super) fn still_holds(stored: &Checked, fresh: &Checked, ontology: &Ontology) -> bool {
    let grafted = graft(stored.certificate().clone(), fresh.certificate()).and_then(|c| check(c).ok());
    grafted.is_some_and(|checked| against::supported_part(&checked, ontology).is_ok())
}

fn graft(mut c: Certificate, fresh: &Certificate) -> Option<Certificate> {
    let beside = fresh.completeness.as_ref().and_then(|all| Some(all.top.first()?.0)).unwrap_or_default();
    let [model] = &mut c.models[..] else { return None };
    let mut target = Target::new(Terms::new(std::mem::take(&mut c.vocabulary)));
    let mut import = target.import(&fresh.vocabulary);
    let Model { mut elements, individuals, .. } = merge::model(&mut import, fresh.models.get(beside.index())?);
    let offset = model.elements.len();
    let moved = |element: &ElementId| ElementId::new(offset + element.index());
    elements.iter_mut().flat_map(|element| &mut element.edges).for_each(|(_, target)| *target = moved(target));
    model.elements.extend(elements);
    model.individuals.extend(individuals.iter().skip(model.individuals.len()).map(moved));
    if let Some((all, new)) = c.completeness.as_mut().zip(fresh.completeness.as_ref()) {
        let known = all.classes.len();
        for (row, witnesses) in new.classes.iter().enumerate() {
            let class = import.copy(&ClassId::new(row)).index();
            if class >= known {
                all.classes.resize(all.classes.len().max(class + 1), Vec::new());
                all.classes[class] = witnesses.iter().map(|(_, x)| (ModelId(0), moved(x))).collect();
            }
        }
    }
    // What counts is the ontology. An axiom that has left it need not hold in the new part.
    if c.steps.is_empty() {
        (c.axioms, c.sources) = (Vec::new(), Vec::new());
    }
    Some(merge::with_vocabulary(c, target))
}
