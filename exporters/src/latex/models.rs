//! A countermodel as lines of LaTeX.

use std::collections::BTreeMap;

use alcert_checker::data::{Axiom, ElementId, IndividualId, RoleId};

use super::maths::Tex;
use crate::figure::models::{Cast, has_implied_edges, is_folded};
use crate::notation::Named;
use crate::outline::grouped;

/// The lines that give a model, and the note under them.
pub(super) fn interpretation(cast: &Cast<'_>, axioms: &[Axiom], name: &str, tex: &Tex) -> (Vec<String>, String) {
    let implied = has_implied_edges(axioms, cast.model);
    let rest = match (is_folded(cast.model), implied) {
        (false, false) => "Every other class and role is empty.",
        (false, true) => "The roles also have the pairs that the role inclusions imply. Nothing else holds.",
        (true, false) => "Nothing else holds.",
        (true, true) => "The roles also have the edges that the role inclusions imply. Nothing else holds.",
    };
    if !is_folded(cast.model) {
        return (extensions(cast, name, implied, tex), rest.to_owned());
    }
    let note = "Each $p_i$ is a pattern: a new $p_i$ is a fresh copy of it, whose own edges lead on in the same way.";
    let edges = cast.edges();
    (cast.things().map(|x| description(cast, x, &edges, tex)).collect(), format!("{note} {rest}"))
}

/// The domain of a finite model, and what each name that is not empty stands for.
fn extensions(cast: &Cast<'_>, name: &str, implied: bool, tex: &Tex) -> Vec<String> {
    let element = |x: ElementId| tex.maths(&cast.element(x));
    // An object property and a data property can share a name.
    let mut extensions: BTreeMap<(Named, bool), Vec<String>> = BTreeMap::new();
    for x in cast.things() {
        for &class in &cast.model.elements[x.index()].classes {
            extensions.entry((Named::Class(class), false)).or_default().push(element(x));
        }
    }
    for (x, role, y) in cast.edges() {
        let (key, gap) =
            (Named::Role(role.name().unwrap_or_default()), if role.is_data() { "\\allowbreak" } else { "" });
        extensions.entry((key, role.is_data())).or_default().push(format!("({},{gap} {})", element(x), element(y)));
    }
    for (a, &x) in cast.model.individuals.iter().enumerate() {
        extensions.insert((Named::Individual(IndividualId::new(a)), false), vec![element(x)]);
    }
    let set = |members: &[String]| format!("\\{{{}\\}}", members.join(",\\allowbreak "));
    let rows = extensions.into_iter().map(|((named, _), members)| {
        let value = if matches!(named, Named::Individual(_)) { members.concat() } else { set(&members) };
        let relation = if implied && matches!(named, Named::Role(_)) { "\\supseteq" } else { "=" };
        format!("${{{}}}^{{{name}}} {relation} {value}$", tex.maths(&cast.name(named)))
    });
    let domain = format!("$\\Delta^{{{name}}} = {}$", set(&Vec::from_iter(cast.things().map(element))));
    std::iter::once(domain).chain(rows).collect()
}

/// What holds of one element of a folded model.
fn description(cast: &Cast<'_>, x: ElementId, edges: &[(ElementId, RoleId, ElementId)], tex: &Tex) -> String {
    let (element, maths) = (&cast.model.elements[x.index()], |pieces: Vec<_>| format!("${}$", tex.maths(&pieces)));
    let roles = |roles: &[RoleId]| Vec::from_iter(roles.iter().map(|&role| maths(cast.role(role)))).join(", ");
    let mut targets: BTreeMap<ElementId, Vec<RoleId>> = BTreeMap::new();
    edges.iter().filter(|edge| edge.0 == x).for_each(|&(_, role, y)| targets.entry(y).or_default().push(role));

    let classes = Vec::from_iter(element.classes.iter().map(|&class| maths(cast.name(Named::Class(class)))));
    let mut facts = vec![format!("in {}", if classes.is_empty() { "no class".to_owned() } else { classes.join(", ") })];
    facts.extend(targets.iter().map(|(&y, by)| {
        let number = match cast.model.elements[y.index()].copies {
            0 => String::new(),
            1 => "a new~".to_owned(),
            copies => format!("{} new~", grouped(copies as usize)),
        };
        format!("{} to {number}{}", roles(by), maths(cast.element(y)))
    }));
    facts.extend((!element.loops.is_empty()).then(|| format!("{} to itself", roles(&cast.loops(x)))));
    let names = Vec::from_iter([cast.element(x)].into_iter().chain(cast.individuals(x)).map(|it| tex.maths(&it)));
    format!("${}$: {}.", names.join(" = "), facts.join("; "))
}
