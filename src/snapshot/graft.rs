//! Lets a stored model outlive an edit that has nothing to do with it.
//!
//! A model must satisfy the whole ontology, so one new assertion about a new individual would make every stored
//! countermodel stale. But models without nominals can be put side by side. If the stored model, untouched, can
//! stand beside a new one that holds the names it never knew, then it still shows what it showed. The kernel decides.

use alcert_checker::data::{Certificate, ClassId, ElementId, Handles, Model, Table};
use alcert_checker::{Checked, check};
use rustc_hash::FxHashMap;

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
    let mut target = Target::new(Terms::new(std::mem::take(&mut c.vocabulary)));
    let mut import = target.import(&fresh.vocabulary);
    let models = Vec::from_iter(fresh.models.iter().map(|model| merge::model(&mut import, model)));
    let beside = models.first()?;
    c.models
        .iter_mut()
        .filter(|model| model.individuals.len() < beside.individuals.len())
        .for_each(|model| join(model, beside));
    if let Some((all, new)) = c.completeness.as_mut().zip(fresh.completeness.as_ref()) {
        // New names have their witnesses in the fresh models, which follow the stored ones.
        let (known, stored) = (all.classes.len(), c.models.len());
        let mut new = new.clone();
        new.rename(&mut |table, row| if table == Table::Model { stored + row } else { import.row(table, row) });
        for (row, witnesses) in new.classes.into_iter().enumerate() {
            let class = import.copy(&ClassId::new(row)).index();
            if class >= known {
                all.classes.resize(all.classes.len().max(class + 1), Vec::new());
                all.classes[class] = witnesses;
            }
        }
        if let Some((listed, more)) = all.properties.as_mut().zip(new.properties) {
            listed.extend(more);
            listed.sort_by_key(|&(role, _)| role);
            listed.dedup_by_key(|&mut (role, _)| role);
        }
        c.models.extend(models);
    }
    // What counts is the ontology. An axiom that has left it need not hold in the new part.
    if c.steps.is_empty() {
        (c.axioms, c.sources) = (Vec::new(), Vec::new());
    }
    Some(merge::with_vocabulary(c, target))
}

/// Puts another model beside this one, for the individuals that this one lacks. The two share their data values.
fn join(model: &mut Model, beside: &Model) {
    let values = FxHashMap::from_iter(model.elements.iter().zip(0..).filter_map(|(it, row)| Some((it.value?, row))));
    let (known, mut next) = (model.elements.len(), model.elements.len()..);
    let shared = beside.elements.iter().map(|element| values.get(&element.value?).copied());
    let rows = Vec::from_iter(shared.filter_map(|row| row.or_else(|| next.next())));
    for (element, _) in beside.elements.iter().zip(&rows).filter(|&(_, &row)| row >= known) {
        let mut element = element.clone();
        element.rename(&mut |table, row| if table == Table::Element { rows[row] } else { row });
        model.elements.push(element);
    }
    let new = beside.individuals.iter().skip(model.individuals.len());
    model.individuals.extend(new.map(|x| ElementId::new(rows[x.index()])));
    if let Some(paths) = &beside.paths {
        let mut all = [paths.clone(), model.paths.take().unwrap_or_default()].concat();
        all.sort_by_key(|paths| paths.role);
        all.dedup_by_key(|paths| paths.role);
        model.paths = Some(all);
    }
}
