//! Gives two versions of an ontology the same names, so that each can be asked about the other's.

use std::borrow::Cow;

use alcert_checker::data::{Name, Vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use super::changes::counterparts;
use crate::certificate::taxonomy::Node;
use crate::read::ontology::Ontology;
use crate::syntax::import::Target;
use crate::syntax::iri::is_absolute;

/// The ontology with the IRIs of `other` for its plain names. An `.alc` file has no IRIs, so it means whatever
/// `other` shows by that name, or else has as its only local name.
pub(super) fn aligned<'a>(ontology: &'a Ontology, other: &Vocabulary) -> Cow<'a, Ontology> {
    let terms = &ontology.terms.vocabulary;
    let pairs =
        [(&terms.classes, &other.classes), (&terms.roles, &other.roles), (&terms.individuals, &other.individuals)];
    let found = pairs.map(|(own, others)| iris(own, others));
    if found.iter().all(Vec::is_empty) {
        return Cow::Borrowed(ontology);
    }
    let mut ontology = ontology.clone();
    let terms = &mut ontology.terms.vocabulary;
    for (names, found) in [&mut terms.classes, &mut terms.roles, &mut terms.individuals].into_iter().zip(found) {
        for (row, iri) in found {
            names[row] = Name { label: Some(names[row].shown().to_owned()), id: iri.to_owned() };
        }
    }
    Cow::Owned(ontology)
}

/// The rows of the plain names that stand for one of `others`, each with that one's IRI.
fn iris<'a>(own: &[Name], others: &'a [Name]) -> Vec<(usize, &'a str)> {
    if own.iter().all(|name| is_absolute(&name.id)) {
        return Vec::new();
    }
    let mut known: FxHashMap<&str, Option<&str>> = FxHashMap::default();
    for id in others.iter().map(|name| name.id.as_str()) {
        known.entry(id.rsplit(['#', '/']).next().unwrap_or(id)).and_modify(|iri| *iri = None).or_insert(Some(id));
    }
    known.extend(others.iter().map(|name| (name.shown(), Some(name.id.as_str()))));
    let mut taken = FxHashSet::from_iter(own.iter().map(|name| name.id.as_str()));
    let plain = own.iter().enumerate().filter(|(_, name)| !is_absolute(&name.id));
    plain.filter_map(|(row, name)| Some((row, (*known.get(&*name.id)?).filter(|iri| taken.insert(iri))?))).collect()
}

/// The ontology with the classes and properties of `other` too, about which it says nothing. Its certificate then has
/// witnesses for them. Individuals are left out, since keys and rules would apply to them.
pub(crate) fn widened<'a>(ontology: &'a Ontology, other: &Vocabulary) -> Cow<'a, Ontology> {
    let nodes = Node::all(other).zip(counterparts(other, &ontology.terms.vocabulary));
    let new = Vec::from_iter(nodes.filter(|(node, twin)| twin.is_none() && !matches!(node, Node::Individual(_))));
    if new.is_empty() {
        return Cow::Borrowed(ontology);
    }
    let mut ontology = ontology.clone();
    let mut target = Target::new(std::mem::take(&mut ontology.terms));
    let mut import = target.import(other);
    for (node, _) in new {
        match node {
            Node::Class(class) => _ = import.copy(&class),
            Node::Property(role) => _ = import.copy(&role),
            Node::Top | Node::Bottom | Node::Individual(_) => {}
        }
    }
    ontology.terms = target.terms;
    Cow::Owned(ontology)
}
