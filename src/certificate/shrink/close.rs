//! Lists in a finite model the edges that chains demand, and those that an edge implies in its own direction.

use std::collections::BTreeSet;

use alcert_checker::data::{Axiom, ElementId, Model, Role, RoleId};

use crate::budget::{Budget, Stop};

type Edges = BTreeSet<(RoleId, ElementId, ElementId)>;

/// Adds those edges. What follows from `U` is left out.
pub(super) fn close(model: &mut Model, axioms: &[Axiom], budget: &Budget) -> Result<(), Stop> {
    let mut inclusions: Vec<(Vec<RoleId>, RoleId)> = Vec::new();
    for axiom in axioms {
        match *axiom {
            Axiom::SubRole(ref chain, s) => inclusions.push((chain.clone(), s)),
            Axiom::EquivRoles(r, s) => inclusions.extend([(vec![r], s), (vec![s], r)]),
            _ => {}
        }
    }
    inclusions.retain(|(_, s)| *s != RoleId::UNIVERSAL);
    if inclusions.is_empty() {
        return Ok(());
    }
    let sources = (0..).map(ElementId).zip(&model.elements);
    let mut listed: Edges =
        sources.flat_map(|(x, element)| element.edges.iter().map(move |&(r, y)| (r, x, y))).collect();
    let both = |(r, x, y): (RoleId, ElementId, ElementId)| {
        [(r, x, y)].into_iter().chain((!r.is_data()).then_some((r.inverse(), y, x)))
    };
    let mut all: Edges = listed.iter().copied().flat_map(both).collect();
    loop {
        let before = (all.len(), listed.len());
        for (chain, s) in &inclusions {
            let is_forward = |role: RoleId| !matches!(role.kind(), Role::Inverse(_));
            for (x, y) in pairs(&all, chain, budget)? {
                let is_new = both((*s, x, y)).fold(false, |new, edge| all.insert(edge) | new);
                let is_plain = is_forward(chain[0]) && is_forward(*s) && listed.contains(&(chain[0], x, y));
                if if chain.len() > 1 { is_new } else { is_plain } {
                    listed.insert(if is_forward(*s) { (*s, x, y) } else { (s.inverse(), y, x) });
                }
            }
        }
        if before == (all.len(), listed.len()) {
            break;
        }
    }
    model.elements.iter_mut().for_each(|element| element.edges.clear());
    listed.into_iter().for_each(|(role, x, y)| model.elements[x.index()].edges.push((role, y)));
    Ok(())
}

/// The pairs that a chain joins.
fn pairs(all: &Edges, chain: &[RoleId], budget: &Budget) -> Result<BTreeSet<(ElementId, ElementId)>, Stop> {
    let (first, last) = (ElementId(0), ElementId(u32::MAX));
    let mut pairs =
        BTreeSet::from_iter(all.range((chain[0], first, first)..=(chain[0], last, last)).map(|it| (it.1, it.2)));
    for &role in &chain[1..] {
        let mut longer = BTreeSet::new();
        for &(x, y) in &pairs {
            let steps = all.range((role, y, first)..=(role, y, last));
            budget.spend(4 + 4 * steps.clone().count() as u64)?;
            longer.extend(steps.map(|edge| (x, edge.2)));
        }
        pairs = longer;
    }
    budget.spend(1 + 4 * pairs.len() as u64).map(|()| pairs)
}
