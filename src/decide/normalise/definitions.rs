//! Finds the classes that are best read as abbreviations.
//!
//! If nothing guards the `C` of `A ≡ C`, then `C ⊑ A` is a choice at every element. Where `A` has no other condition and
//! does not depend on itself, the search unfolds it instead, and a model gives it the extension of `C` afterwards.

use alcert_checker::data::{Axiom, AxiomId, ClassId, Concept, ConceptId};
use rustc_hash::FxHashMap;

use super::roles::Roles;
use super::shapes::{Notice, Shapes};
use crate::budget::deep;
use crate::syntax::terms::Terms;

/// A class, what it abbreviates, and the axiom that says so.
pub(in crate::decide) type Definition = (ClassId, (ConceptId, AxiomId));

/// The abbreviations, each after those that it uses. `shapes` must know of none.
/// A model tells only of listed edges that they are there, so a definition with a role that chains lead into is left as it is.
pub(super) fn abbreviations(
    terms: &Terms,
    axioms: &[(AxiomId, &Axiom)],
    shapes: &Shapes,
    roles: &Roles,
) -> Vec<Definition> {
    let mut chained = Vec::with_capacity(terms.vocabulary.concepts.len());
    for &concept in &terms.vocabulary.concepts {
        let own = matches!(concept, Concept::Some(r, _) | Concept::All(r, _) if !roles.is_simple(r));
        chained.push(own || concept.parts().any(|part| chained[part.index()]));
    }
    let (mut conditions, mut candidates) = (vec![0_u32; terms.vocabulary.classes.len()], Vec::new());
    for &(id, axiom) in axioms {
        let sides: &[(ConceptId, Option<ConceptId>)] = match *axiom {
            Axiom::Sub(c, _) => &[(c, None)],
            Axiom::Equiv(c, d) => &[(c, Some(d)), (d, Some(c))],
            _ => &[],
        };
        for &(side, body) in sides {
            let Concept::Class(class) = terms[side] else { continue };
            conditions[class.index()] += 1;
            let unguarded = body.filter(|&body| shapes.notice(shapes.lit(body)) == Notice::Never);
            candidates.extend(unguarded.map(|body| (side, class, (body, id))));
        }
    }
    candidates.retain(|&(_, class, (body, _))| conditions[class.index()] == 1 && !chained[body.index()]);
    let mut walk = Walk {
        terms,
        candidates: candidates.iter().map(|&(_, class, definition)| (class, definition)).collect(),
        founded: FxHashMap::default(),
        order: Vec::new(),
    };
    for &(side, ..) in &candidates {
        walk.is_founded(side);
    }
    walk.order
}

/// A depth-first walk through concepts and definitions.
struct Walk<'a> {
    terms: &'a Terms,
    candidates: FxHashMap<ClassId, (ConceptId, AxiomId)>,
    /// False for a concept that is on the way here, or that led back to one that was.
    founded: FxHashMap<ConceptId, bool>,
    order: Vec<Definition>,
}

impl Walk<'_> {
    /// Whether unfolding the concept ends. A class whose definition may not is left as it is, and so ends at once.
    fn is_founded(&mut self, concept: ConceptId) -> bool {
        if let Some(&known) = self.founded.get(&concept) {
            return known;
        }
        self.founded.insert(concept, false);
        if let Concept::Class(class) = self.terms[concept]
            && let Some(&definition) = self.candidates.get(&class)
            && deep(|| self.is_founded(definition.0))
        {
            self.order.push((class, definition));
        }
        let founded = self.terms[concept].parts().all(|part| deep(|| self.is_founded(part)));
        self.founded.insert(concept, founded);
        founded
    }
}
