//! Well-formedness. After this pass every handle is in range, nothing cites itself or what comes later, and every set
//! is in order, so the other modules index and search without further care.

use std::collections::HashSet;

use crate::certificate::{Certificate, Claim, Completeness, Evidence, Model, Step};
use crate::flaw::{Flaw, Located, Place, each, require};
use crate::handles::{Handles, Table};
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
        concept.parts().try_for_each(|part| earlier("concept", part.index(), index))?;
        Sizes::of(v).hold(&concept)?;
        let old = concept.counted().is_none_or(|(n, ..)| n == 1)
            && !matches!(concept, Concept::One(_) | Concept::Itself | Concept::Via(_) | Concept::Data(_));
        let named = |r: crate::role::RoleId| matches!(r.kind(), crate::role::Role::Named(_));
        require(old && !matches!(concept, Concept::Some(r, _) | Concept::All(r, _) if !named(r)), || Flaw::Form {
            needed: "a concept of ALC",
        })?;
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
    Sizes::of(v).hold(axiom)?;
    let old = axiom.roles().iter().all(|r| matches!(r.kind(), crate::role::Role::Named(_)))
        && !matches!(axiom, Axiom::DisjointRoles(..) | Axiom::Different(_) | Axiom::Key(..) | Axiom::Rule(_));
    require(old, || Flaw::Form { needed: "an axiom of ALC" })?;
    for concept in axiom.concepts() {
        require(!marked[concept.index()], || Flaw::Form { needed: "a statement without the marker ★" })?;
    }
    let empty_chain = matches!(axiom, Axiom::SubRole(chain, _) if chain.is_empty());
    require(!empty_chain, || Flaw::Form { needed: "a chain of at least one role" })
}

fn step(c: &Certificate, index: usize, step: &Step) -> Result<(), Flaw> {
    step.from.iter().try_for_each(|premise| earlier("step", premise.index(), index))?;
    Sizes { axioms: c.axioms.len(), steps: index, ..Sizes::of(&c.vocabulary) }.hold(step)?;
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
        Sizes { elements: model.elements.len(), ..Sizes::of(v) }.hold(element)?;
        require(element.copies == 0 && element.value.is_none(), || Flaw::Form { needed: "a finite model" })?;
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
    count("lists of witnesses", c.vocabulary.classes.len(), all.classes.len())?;
    all.classes.iter().chain([&all.top]).try_for_each(|witnesses| {
        set("a list of witnesses", witnesses)?;
        witnesses.iter().try_for_each(|(model, x)| {
            within("model", model.index(), &c.models)?;
            within("element", x.index(), &c.models[model.index()].elements)
        })
    })
}

/// The number of rows in each table that a handle may point into.
#[derive(Clone, Copy)]
struct Sizes<'a> {
    terms: &'a Vocabulary,
    axioms: usize,
    steps: usize,
    models: usize,
    elements: usize,
}

impl<'a> Sizes<'a> {
    fn of(terms: &'a Vocabulary) -> Self {
        Self { terms, axioms: 0, steps: 0, models: 0, elements: 0 }
    }

    /// Checks that every handle is in range.
    fn hold(self, it: &impl Handles) -> Result<(), Flaw> {
        let mut flaw = None;
        it.visit(&mut |table, index| {
            let (table, rows) = match table {
                Table::Class => ("class", self.terms.classes.len()),
                Table::Role => ("role", self.terms.roles.len()),
                Table::Individual => ("individual", self.terms.individuals.len()),
                Table::Range => ("data range", self.terms.ranges.len()),
                Table::Concept => ("concept", self.terms.concepts.len()),
                Table::Axiom => ("axiom", self.axioms),
                Table::Step => ("step", self.steps),
                Table::Model => ("model", self.models),
                Table::Element => ("element", self.elements),
            };
            if index >= rows {
                flaw.get_or_insert(Flaw::OutOfRange { table, index, rows });
            }
        });
        flaw.map_or(Ok(()), Err)
    }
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
