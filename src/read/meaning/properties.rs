//! Axioms about properties. Each function gives `None` for an axiom that always holds.

use alcert_checker::data::{Axiom, ConceptId, IndividualId, RoleId};

use super::Gap;
use super::classes::Property;
use crate::syntax::terms::Terms;

/// The kind of an axiom that uses the top data property in a way for which there is no term.
pub(in crate::read) const TOP_DATA: Gap = "owl:topDataProperty";

/// What a single word can say of a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Characteristic {
    Functional,
    InverseFunctional,
    Reflexive,
    Irreflexive,
    Symmetric,
    Asymmetric,
    Transitive,
}

fn forwards(property: Property) -> Property {
    if property.is_inverse() { property.inverse() } else { property }
}

fn never(terms: &mut Terms, concept: ConceptId) -> Axiom {
    Axiom::Sub(concept, terms.bottom())
}

fn always(terms: &mut Terms, concept: ConceptId) -> Axiom {
    Axiom::Sub(terms.top(), concept)
}

pub(in crate::read) fn characteristic(terms: &mut Terms, which: Characteristic, r: Property) -> Option<Axiom> {
    match which {
        Characteristic::Functional => {
            let anything = r.anything(terms);
            let one = r.at_most(terms, 1, anything);
            Some(always(terms, one))
        }
        Characteristic::InverseFunctional => characteristic(terms, Characteristic::Functional, r.inverse()),
        Characteristic::Reflexive => {
            let itself = forwards(r).itself(terms);
            Some(always(terms, itself))
        }
        Characteristic::Irreflexive => {
            let itself = forwards(r).itself(terms);
            Some(never(terms, itself))
        }
        Characteristic::Symmetric => include(terms, &[forwards(r).inverse()], forwards(r)),
        Characteristic::Asymmetric => disjoint(terms, forwards(r), forwards(r).inverse()),
        Characteristic::Transitive => include(terms, &[r, r], r),
    }
}

/// `r₁ ∘ … ∘ rₙ ⊑ s`
pub(in crate::read) fn inclusion(terms: &mut Terms, chain: &[Property], s: Property) -> Result<Option<Axiom>, Gap> {
    if chain[0].data && chain[0].is_top() && !s.is_top() && s.role.is_some() {
        return Err(TOP_DATA);
    }
    Ok(include(terms, chain, s))
}

/// An inclusion that has inverses throughout is read backwards.
fn include(terms: &mut Terms, chain: &[Property], s: Property) -> Option<Axiom> {
    if chain.iter().all(|&r| r.is_inverse()) && (s.is_inverse() || s.role.is_none()) {
        return include(terms, &Vec::from_iter(chain.iter().rev().map(|r| r.inverse())), s.inverse());
    }
    let roles: Vec<RoleId> = chain.iter().map(|r| r.role).collect::<Option<_>>()?;
    match s.role {
        Some(RoleId::UNIVERSAL) => None,
        Some(s) => Some(Axiom::SubRole(roles, s)),
        None => {
            let anything = s.anything(terms);
            let path = terms.some_chain(&roles, anything);
            Some(never(terms, path))
        }
    }
}

/// `r ≡ s`
pub(in crate::read) fn equivalence(terms: &mut Terms, r: Property, s: Property) -> Result<Option<Axiom>, Gap> {
    match (r.role, s.role) {
        (Some(RoleId::UNIVERSAL), _) | (_, None) => inclusion(terms, &[r], s),
        (_, Some(RoleId::UNIVERSAL)) | (None, _) => inclusion(terms, &[s], r),
        (Some(one), Some(other)) if r.is_inverse() => Ok(Some(Axiom::EquivRoles(one.inverse(), other.inverse()))),
        (Some(one), Some(other)) => Ok(Some(Axiom::EquivRoles(one, other))),
    }
}

/// That no pair is in both.
pub(in crate::read) fn disjoint(terms: &mut Terms, r: Property, s: Property) -> Option<Axiom> {
    let (one, other) = (r.role?, s.role?);
    if r.is_top() || s.is_top() || r == s {
        let any = if r.is_top() { s } else { r }.any(terms);
        return Some(never(terms, any));
    }
    Some(if r.is_inverse() {
        Axiom::DisjointRoles(one.inverse(), other.inverse())
    } else {
        Axiom::DisjointRoles(one, other)
    })
}

/// `r(a, b)`
pub(in crate::read) fn relation(terms: &mut Terms, r: Property, a: IndividualId, b: IndividualId) -> Option<Axiom> {
    match r.role {
        Some(RoleId::UNIVERSAL) => None,
        Some(role) if r.is_inverse() => Some(Axiom::Related(role.inverse(), b, a)),
        Some(role) => Some(Axiom::Related(role, a, b)),
        None => Some(Axiom::Member(a, terms.bottom())),
    }
}

/// That the properties identify the named members of a class. Any two things share what a top property leads to.
pub(in crate::read) fn key(class: ConceptId, properties: &[Property]) -> Option<Axiom> {
    let mut roles: Vec<RoleId> = properties.iter().filter(|r| !r.is_top()).map(|r| r.role).collect::<Option<_>>()?;
    roles.sort_unstable();
    roles.dedup();
    Some(Axiom::Key(class, roles))
}
