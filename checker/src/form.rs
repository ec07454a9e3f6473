//! Well-formedness. After this pass every handle is in range, nothing cites itself or what comes later, and every set
//! is in order, so the other modules index and search without further care.

use std::collections::HashSet;

use crate::certificate::{Certificate, Claim, Completeness, Evidence, Formula, Model, Rule, Step};
use crate::flaw::{Flaw, Located, Place, each, require};
use crate::terms::{Axiom, Concept, Name, Vocabulary};

/// Checks the form of a whole certificate.
pub(crate) fn certificate(c: &Certificate) -> Result<(), Located> {
    let marked = ontology(&c.vocabulary, &c.axioms)?;
    each(&c.sources, Place::Source, |_, source| within("axiom", source.axiom.index(), &c.axioms))?;
    each(&c.steps, Place::Step, |index, s| step(c, index, s))?;
    each(&c.models, Place::Model, |_, m| model(&c.vocabulary, m))?;
    each(&c.claims, Place::Claim, |_, one| claim(c, &marked, one))?;
    let says_something = !c.claims.is_empty() || c.completeness.is_some();
    require(says_something, || Flaw::Form { needed: "at least one claim" }).map_err(|flaw| (Place::Whole, flaw))?;
    c.completeness.iter().try_for_each(|all| completeness(c, all)).map_err(|flaw| (Place::Completeness, flaw))
}

/// Checks a vocabulary and axioms over it. Tells, for each concept, whether the marker occurs in it.
pub(crate) fn ontology(v: &Vocabulary, axioms: &[Axiom]) -> Result<Vec<bool>, Located> {
    for (table, names) in [("classes", &v.classes), ("roles", &v.roles), ("individuals", &v.individuals)] {
        distinct(table, names).map_err(|flaw| (Place::Vocabulary, flaw))?;
    }
    let mut marked: Vec<bool> = Vec::with_capacity(v.concepts.len());
    each(&v.concepts, Place::Concept, |index, &concept| {
        match concept {
            Concept::Class(class) => within("class", class.index(), &v.classes)?,
            Concept::Some(role, _) | Concept::All(role, _) => within("role", role.index(), &v.roles)?,
            _ => {}
        }
        concept.parts().try_for_each(|part| earlier("concept", part.index(), index))?;
        marked.push(concept == Concept::Marker || concept.parts().any(|part| marked[part.index()]));
        Ok(())
    })?;
    each(axioms, Place::Axiom, |_, a| axiom(v, &marked, a))?;
    Ok(marked)
}

fn distinct(table: &'static str, names: &[Name]) -> Result<(), Flaw> {
    let (mut ids, mut shown) = (HashSet::with_capacity(names.len()), HashSet::with_capacity(names.len()));
    names.iter().try_for_each(|name| {
        require(ids.insert(&name.id), || Flaw::SameName { table, name: name.id.clone() })?;
        require(shown.insert(name.shown()), || Flaw::SameName { table, name: name.shown().to_owned() })
    })
}

fn axiom(v: &Vocabulary, marked: &[bool], axiom: &Axiom) -> Result<(), Flaw> {
    for concept in axiom.concepts() {
        within("concept", concept.index(), &v.concepts)?;
        require(!marked[concept.index()], || Flaw::Form { needed: "a statement without the marker ★" })?;
    }
    axiom.roles().iter().try_for_each(|role| within("role", role.index(), &v.roles))?;
    axiom.individuals().try_for_each(|a| within("individual", a.index(), &v.individuals))?;
    let empty_chain = matches!(axiom, Axiom::SubRole(chain, _) if chain.is_empty());
    require(!empty_chain, || Flaw::Form { needed: "a chain of at least one role" })
}

fn step(c: &Certificate, index: usize, step: &Step) -> Result<(), Flaw> {
    step.from.iter().try_for_each(|premise| earlier("step", premise.index(), index))?;
    step.rule.axiom().map_or(Ok(()), |id| within("axiom", id.index(), &c.axioms))?;
    if let Rule::Instantiate(a) = step.rule {
        within("individual", a.index(), &c.vocabulary.individuals)?;
    }
    for &formula in step.on.iter().chain(&step.left).chain(&step.right) {
        within("concept", formula.concept().index(), &c.vocabulary.concepts)?;
        if let Formula::At(a, _) = formula {
            within("individual", a.index(), &c.vocabulary.individuals)?;
        }
    }
    set("the left side", &step.left)?;
    set("the right side", &step.right)
}

fn model(v: &Vocabulary, model: &Model) -> Result<(), Flaw> {
    require(!model.elements.is_empty(), || Flaw::Form { needed: "a domain that is not empty" })?;
    count("elements for the individuals", v.individuals.len(), model.individuals.len())?;
    model.individuals.iter().try_for_each(|element| within("element", element.index(), &model.elements))?;
    for element in &model.elements {
        set("an element's classes", &element.classes)?;
        set("an element's edges", &element.edges)?;
        element.classes.iter().try_for_each(|class| within("class", class.index(), &v.classes))?;
        for (role, target) in &element.edges {
            within("role", role.index(), &v.roles)?;
            within("element", target.index(), &model.elements)?;
        }
    }
    Ok(())
}

fn claim(c: &Certificate, marked: &[bool], claim: &Claim) -> Result<(), Flaw> {
    axiom(&c.vocabulary, marked, &claim.axiom)?;
    match &claim.evidence {
        Evidence::Proof(steps) => steps.iter().try_for_each(|step| within("step", step.index(), &c.steps)),
        Evidence::Countermodel(model) => within("model", model.index(), &c.models),
    }
}

fn completeness(c: &Certificate, all: &Completeness) -> Result<(), Flaw> {
    all.model.map_or(Ok(()), |model| within("model", model.index(), &c.models))?;
    count("lists of witnesses", c.vocabulary.classes.len(), all.classes.len())?;
    let elements = all.model.map_or(&[][..], |model| &c.models[model.index()].elements);
    all.classes.iter().chain([&all.top]).try_for_each(|witnesses| {
        set("a list of witnesses", witnesses)?;
        witnesses.iter().try_for_each(|witness| within("element", witness.index(), elements))
    })
}

fn within<T>(table: &'static str, index: usize, rows: &[T]) -> Result<(), Flaw> {
    require(index < rows.len(), || Flaw::OutOfRange { table, index, rows: rows.len() })
}

fn earlier(table: &'static str, index: usize, own: usize) -> Result<(), Flaw> {
    require(index < own, || Flaw::NotEarlier { table, index })
}

fn set<T: Ord>(what: &'static str, list: &[T]) -> Result<(), Flaw> {
    require(list.is_sorted_by(|a, b| a < b), || Flaw::NotASet(what))
}

/// Fails unless a list has the needed length.
pub(crate) fn count(of: &'static str, needed: usize, found: usize) -> Result<(), Flaw> {
    require(needed == found, || Flaw::Count { of, needed, found })
}
