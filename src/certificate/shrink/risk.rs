//! The axioms that a cut in a model could make false.

use alcert_checker::data::{Axiom, Concept, ConceptId, Model, RoleId, Vocabulary};

/// The axioms that matter in a model that uses no other classes and roles than this one.
pub(super) fn at_risk<'a>(terms: &Vocabulary, axioms: &'a [Axiom], model: &Model) -> Vec<&'a Axiom> {
    let mut classes = vec![false; terms.classes.len()];
    model.elements.iter().flat_map(|element| &element.classes).for_each(|class| classes[class.index()] = true);
    let roles = live(terms, axioms, model);
    let has_edges = |role: RoleId| roles[role.slot()];
    // For each concept, whether it may have a member, and whether it may lack one.
    let mut may: Vec<[bool; 2]> = Vec::with_capacity(terms.concepts.len());
    for &concept in &terms.concepts {
        let of = |c: ConceptId| may[c.index()];
        may.push(match concept {
            Concept::Top => [true, false],
            Concept::Bottom | Concept::Marker => [false, true],
            Concept::One(_) | Concept::Itself | Concept::Via(_) | Concept::Data(_) => [true, true],
            Concept::Class(class) => [classes[class.index()], true],
            Concept::Not(c) => [of(c)[1], of(c)[0]],
            Concept::And(c, d) => [of(c)[0] && of(d)[0], of(c)[1] || of(d)[1]],
            Concept::Or(c, d) => [of(c)[0] || of(d)[0], of(c)[1] && of(d)[1]],
            Concept::Some(r, c) | Concept::AtLeast(_, r, c) => [has_edges(r) && of(c)[0], true],
            Concept::All(r, c) => [true, has_edges(r) && of(c)[1]],
        });
    }
    let breakable = |c: ConceptId, d: ConceptId| may[c.index()][0] && may[d.index()][1];
    let at_risk = |axiom: &&Axiom| match **axiom {
        Axiom::Sub(c, d) => breakable(c, d),
        Axiom::Equiv(c, d) => breakable(c, d) || breakable(d, c),
        Axiom::SubRole(ref chain, _) => chain.iter().all(|&r| has_edges(r)),
        Axiom::EquivRoles(r, s) | Axiom::DisjointRoles(r, s) => has_edges(r) && has_edges(s),
        Axiom::Member(..) | Axiom::Related(..) | Axiom::Different(_) | Axiom::Key(..) | Axiom::Rule(_) => true,
    };
    axioms.iter().filter(at_risk).collect()
}

/// For each role, whether it may have an edge.
fn live(terms: &Vocabulary, axioms: &[Axiom], model: &Model) -> Vec<bool> {
    let mut live = vec![false; RoleId::all(terms.roles.len()).len()];
    let listed =
        model.elements.iter().flat_map(|it| it.edges.iter().map(|edge| edge.0).chain(it.loops.iter().copied()));
    let mut new = Vec::from_iter(listed.chain([RoleId::UNIVERSAL]));
    let mut waiting =
        Vec::from_iter(axioms.iter().filter(|it| matches!(it, Axiom::SubRole(..) | Axiom::EquivRoles(..))));
    while !new.is_empty() {
        new.drain(..).flat_map(|role| [role, role.inverse()]).for_each(|role| live[role.slot()] = true);
        let is_ready = |axiom: &mut &Axiom| match axiom {
            Axiom::SubRole(chain, _) => chain.iter().all(|role| live[role.slot()]),
            _ => axiom.roles().iter().any(|role| live[role.slot()]),
        };
        new.extend(waiting.extract_if(.., is_ready).flat_map(Axiom::roles));
    }
    live
}
