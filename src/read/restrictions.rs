//! OWL 2's global restrictions on properties, which keep the logic decidable. Many published ontologies break them.

use alcert_checker::data::{Axiom, AxiomId, Concept, Printer, RoleId, Vocabulary, visible};

use super::origins::Origins;
use crate::syntax::wording::counted;

/// The most statements that the warning names.
const NAMED: usize = 20;

/// A line for each statement that breaks a restriction, and one that says what follows from that.
pub(super) fn warnings(terms: &Vocabulary, axioms: &[Axiom], origins: &Origins) -> Vec<String> {
    let mut all = breaches(terms, axioms);
    all.dedup_by_key(|(row, _)| origins.rows.get(*row).copied());
    let line = |&(row, breach): &(usize, Breach)| {
        let source = origins.source(AxiomId::new(row))?;
        let reason = match breach {
            Breach::NotSimple(role) => {
                let role = Printer::new(terms).role(role.name().map_or(role, RoleId::new));
                format!("{role} is not simple, as it is transitive or implied by a chain or the top property")
            }
            Breach::Irregular => "the chain is not regular, as its role helps to define a part of it".to_owned(),
        };
        let place = format!(
            "{}:{}: {:.200}{}",
            source.file,
            source.line?,
            source.text,
            if source.text.chars().count() > 200 { "…" } else { "" }
        );
        Some(format!("{} is outside OWL 2 DL: {reason}", visible(&place)))
    };
    let mut lines = Vec::from_iter(all.iter().take(NAMED).filter_map(line));
    if !all.is_empty() {
        let named =
            if all.len() > NAMED { format!(", of which the first {NAMED} are named above") } else { String::new() };
        lines.push(format!(
            "OWL 2's global restrictions are broken by {}{named}. All are used, and each answer is certified as ever, but \
             some may be unknown",
            counted(all.len(), "statement")
        ));
    }
    lines
}

/// A restriction that an axiom breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Breach {
    /// It counts this role, or uses it with `Self` or in a disjointness, although a chain implies it.
    NotSimple(RoleId),
    /// It is a chain that defines its role in terms of itself, other than at one end.
    Irregular,
}

/// The row of a role's name. The universal role has the one after the last.
fn node(terms: &Vocabulary, role: RoleId) -> usize {
    role.name().unwrap_or(terms.roles.len())
}

/// The rows of the axioms that break a restriction, in order.
fn breaches(terms: &Vocabulary, axioms: &[Axiom]) -> Vec<(usize, Breach)> {
    let (mut above, mut feeds) = (vec![Vec::new(); terms.roles.len() + 1], vec![Vec::new(); terms.roles.len() + 1]);
    let mut composite = vec![terms.roles.len()];
    for axiom in axioms {
        match axiom {
            Axiom::SubRole(_, s) | Axiom::EquivRoles(_, s) if s.is_data() => {}
            Axiom::SubRole(chain, s) if chain.len() > 1 => {
                composite.push(node(terms, *s));
                lower(chain, *s).iter().for_each(|&r| feeds[node(terms, r)].push(node(terms, *s)));
            }
            Axiom::SubRole(chain, s) => above[node(terms, chain[0])].push(node(terms, *s)),
            Axiom::EquivRoles(r, s) => {
                above[node(terms, *r)].push(node(terms, *s));
                above[node(terms, *s)].push(node(terms, *r));
            }
            _ => {}
        }
    }
    let mut simple = vec![true; above.len()];
    while let Some(next) = composite.pop() {
        if std::mem::take(&mut simple[next]) {
            composite.extend(&above[next]);
        }
    }
    let culprit = |role: RoleId| (!role.is_data() && !simple[node(terms, role)]).then_some(role);
    let mut culprits: Vec<Option<RoleId>> = Vec::with_capacity(terms.concepts.len());
    for &concept in &terms.concepts {
        let own = match concept {
            Concept::AtLeast(_, role, _) => culprit(role),
            Concept::Some(role, filler) if terms[filler] == Concept::Itself => culprit(role),
            _ => None,
        };
        culprits.push(own.or_else(|| concept.parts().find_map(|part| culprits[part.index()])));
    }
    feeds.iter_mut().zip(above).for_each(|(feeds, above)| feeds.extend(above));
    let component = components(&feeds);
    let breach = |axiom: &Axiom| match *axiom {
        // Any role may be reflexive.
        Axiom::Sub(c, d)
            if terms[c] == Concept::Top && matches!(terms[d], Concept::Some(_, e) if terms[e] == Concept::Itself) =>
        {
            None
        }
        Axiom::DisjointRoles(r, s) => culprit(r).or(culprit(s)).map(Breach::NotSimple),
        Axiom::SubRole(ref chain, s) if chain.len() > 1 => {
            let circular = |&r: &RoleId| component[node(terms, r)] == component[node(terms, s)];
            lower(chain, s).iter().any(circular).then_some(Breach::Irregular)
        }
        _ => axiom.concepts().find_map(|c| culprits[c.index()]).map(Breach::NotSimple),
    };
    axioms.iter().enumerate().filter_map(|(row, axiom)| Some((row, breach(axiom)?))).collect()
}

/// The roles of a chain that must come before `s` in the order of a regular hierarchy.
fn lower(chain: &[RoleId], s: RoleId) -> &[RoleId] {
    match chain {
        [r, t] if *r == s && *t == s => &[],
        [r, rest @ ..] | [rest @ .., r] if *r == s => rest,
        _ => chain,
    }
}

/// For each node of a graph, a node that stands for its strongly connected component.
fn components(edges: &[Vec<usize>]) -> Vec<Option<usize>> {
    let (mut finished, mut seen) = (Vec::new(), vec![false; edges.len()]);
    let mut pending = Vec::from_iter((0..edges.len()).map(|node| (node, false)));
    while let Some((node, leaving)) = pending.pop() {
        if leaving {
            finished.push(node);
        } else if !std::mem::replace(&mut seen[node], true) {
            pending.push((node, true));
            pending.extend(edges[node].iter().map(|&next| (next, false)));
        }
    }
    let (mut backwards, mut component) = (vec![Vec::new(); edges.len()], vec![None; edges.len()]);
    edges.iter().enumerate().for_each(|(from, targets)| targets.iter().for_each(|&to| backwards[to].push(from)));
    for &root in finished.iter().rev() {
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if component[node].is_none() {
                component[node] = Some(root);
                pending.extend(&backwards[node]);
            }
        }
    }
    component
}
