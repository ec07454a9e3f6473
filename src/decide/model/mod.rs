//! From an arrangement of nodes to a model.
//!
//! `draft` lists the elements, folded where they cannot be shared. `paths` gives the automata of the role chains, and
//! where there are none, `closure` lists the edges instead. `evaluate` gives abbreviations their members.

mod closure;
mod draft;
mod evaluate;
mod paths;

use alcert_checker::data::{Axiom, Concept, RoleId, with_truth};

pub(super) use self::draft::Draft;
use super::normalise::Theory;
use super::search::{NodeId, World};
use crate::budget::{Budget, Stop};

/// Why the search's arrangements may be no models, if they may not.
pub(super) fn doubt(theory: &Theory, axioms: &[Axiom]) -> Option<Stop> {
    let terms = &theory.terms;
    let composite = |role: RoleId| !theory.roles.is_simple(role);
    let counts = |concept: &Concept| match *concept {
        Concept::AtLeast(_, role, _) | Concept::Via(role) => composite(role),
        Concept::Some(RoleId::UNIVERSAL, filler) => theory.is_data(filler) || terms[filler] == Concept::Itself,
        Concept::Some(role, filler) => composite(role) && terms[filler] == Concept::Itself,
        _ => false,
    };
    let parts = |axiom: &Axiom| matches!(*axiom, Axiom::DisjointRoles(r, s) if composite(r) || composite(s));
    if theory.truncated {
        Some(irregular())
    } else if !theory.plain && (terms.vocabulary.concepts.iter().any(counts) || axioms.iter().any(parts)) {
        let reason = "a role that is not simple is counted, or is in a loop or a disjointness, and no model was found";
        Some(Stop::GaveUp(reason.to_owned()))
    } else {
        None
    }
}

pub(super) fn irregular() -> Stop {
    Stop::GaveUp("the role chains are irregular, or too many, and no model was found within their reach".to_owned())
}

/// The model of the individuals as they are arranged, with these nodes. If there is a `doubt`, it is tested.
pub(super) fn build(
    world: &World,
    roots: &[NodeId],
    axioms: &[Axiom],
    doubt: Option<&Stop>,
    budget: &Budget,
) -> Result<Draft, Stop> {
    let theory = &world.graph.theory;
    let finish = |mut draft: Draft, tested: bool| {
        let terms = &theory.terms.vocabulary;
        evaluate::define(&mut draft.model, &theory.abbreviations, terms, &theory.roles, budget)?;
        let holds = !tested || matches!(with_truth(terms, axioms, &draft.model, |truth| truth.violation()), Ok(None));
        Ok::<_, Stop>(holds.then_some(draft))
    };
    let mut draft = Draft::new(world, roots, true, budget)?;
    if let Some(paths) = paths::automata(&draft.model, &theory.roles, budget)? {
        draft.model.paths = Some(paths);
        if let Some(draft) = finish(draft, doubt.is_some())? {
            return Ok(draft);
        }
    }
    let mut draft = Draft::new(world, roots, false, budget)?;
    closure::close(&mut draft.model.elements, &theory.roles, !theory.plain, budget)?;
    finish(draft, doubt.is_some() || !theory.plain)?.ok_or_else(|| doubt.cloned().unwrap_or_else(irregular))
}
