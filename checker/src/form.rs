//! Well-formedness. After this pass every handle is in range, nothing cites itself or what comes later, every set is in
//! order and every term is well-sorted, so the other modules index and search without further care.

use std::collections::HashSet;

use crate::allowance::Allowance;
use crate::certificate::{Certificate, Claim, Completeness, Element, Evidence, Formula, Model, Step, Witness};
use crate::flaw::{Flaw, Located, Place, demand, each, require};
use crate::handles::{Handles, Table};
use crate::role::{Role, RoleId};
use crate::sorts::{Meaning, Terms};
use crate::terms::{Axiom, ElementId, Name, Vocabulary};

/// Checks the form of a whole certificate.
pub(crate) fn certificate(c: &Certificate) -> Result<Terms<'_>, Located> {
    let terms = ontology(&c.vocabulary, &c.axioms)?;
    let sizes = Sizes { axioms: c.axioms.len(), steps: c.steps.len(), models: c.models.len(), ..Sizes::of(&terms) };
    each(&c.sources, Place::Source, |_, source| sizes.hold(&source.axiom))?;
    each(&c.steps, Place::Step, |index, one| step(&terms, sizes, index, one))?;
    each(&c.models, Place::Model, |_, one| model(&terms, one))?;
    each(&c.claims, Place::Claim, |_, Claim { axiom, evidence }| {
        statement(&terms, axiom).and_then(|()| sizes.hold::<Evidence>(evidence))
    })?;
    demand(!c.claims.is_empty() || c.completeness.is_some(), "at least one claim").map_err(|it| (Place::Whole, it))?;
    c.completeness.iter().try_for_each(|all| completeness(c, sizes, all)).map_err(|it| (Place::Completeness, it))?;
    Ok(terms)
}

/// Checks a vocabulary and axioms over it.
pub(crate) fn ontology<'a>(v: &'a Vocabulary, axioms: &[Axiom]) -> Result<Terms<'a>, Located> {
    for (table, names) in [("classes", &v.classes), ("roles", &v.roles), ("individuals", &v.individuals)] {
        distinct(table, names).map_err(|flaw| (Place::Vocabulary, flaw))?;
    }
    let terms = sorted(v)?;
    each(axioms, Place::Axiom, |_, axiom| statement(&terms, axiom))?;
    Ok(terms)
}

/// Checks the data ranges and concepts of a vocabulary.
pub(crate) fn sorted(v: &Vocabulary) -> Result<Terms<'_>, Located> {
    let mut terms = Terms { vocabulary: v, meanings: Vec::new(), sorts: Vec::with_capacity(v.concepts.len()) };
    let work = &mut Allowance::new();
    each(&v.ranges, Place::Range, |_, range| Meaning::of(range, work).map(|meaning| terms.meanings.push(meaning)))?;
    each(&v.concepts, Place::Concept, |index, &concept| {
        concept.parts().try_for_each(|part| earlier("concept", part.index(), index))?;
        Sizes::of(v).hold(&concept)?;
        terms.classify(concept).map(|sort| terms.sorts.push(sort))
    })?;
    Ok(terms)
}

fn distinct(table: &'static str, names: &[Name]) -> Result<(), Flaw> {
    let (mut ids, mut shown) = (HashSet::with_capacity(names.len()), HashSet::with_capacity(names.len()));
    names.iter().try_for_each(|name| {
        require(ids.insert(&name.id), || Flaw::SameName { table, name: name.id.clone() })?;
        require(shown.insert(name.shown()), || Flaw::SameName { table, name: name.shown().to_owned() })
    })
}

/// Checks an axiom or a claim.
pub(crate) fn statement(terms: &Terms<'_>, axiom: &Axiom) -> Result<(), Flaw> {
    const ONE_SORT: &str = "roles that are all data roles, or none";
    const U: RoleId = RoleId::UNIVERSAL;
    Sizes::of(terms).hold(axiom)?;
    for concept in axiom.concepts() {
        let needed = "a statement without the marker ★, via, an unknown value or a stray Self";
        demand(!terms.is_for_proofs(concept), needed)?;
        demand(terms.is_plain(concept) || matches!(axiom, Axiom::Rule(_)), "a concept, and not a data range")?;
    }
    match *axiom {
        Axiom::Sub(..) | Axiom::Equiv(..) | Axiom::Member(..) | Axiom::Key(..) => Ok(()),
        Axiom::Related(r, ..) => demand(!r.is_data(), "an object role between two individuals"),
        Axiom::SubRole(ref chain, s) => match chain[..] {
            [] => demand(false, "a chain of at least one role"),
            [r] => demand(r.is_data() == s.is_data() || s == U, ONE_SORT),
            _ => demand(!s.is_data() && !chain.iter().any(|r| r.is_data()), "a chain of object roles"),
        },
        Axiom::EquivRoles(r, s) => demand(r.is_data() == s.is_data(), ONE_SORT),
        Axiom::DisjointRoles(r, s) => demand(r.is_data() == s.is_data() || r == U || s == U, ONE_SORT),
        Axiom::Different(ref all) => demand(all.len() > 1, "two or more individuals").and(set("the individuals", all)),
        Axiom::Rule(ref rule) => terms.variables(rule).map(drop),
    }
}

fn step(terms: &Terms<'_>, sizes: Sizes<'_>, index: usize, step: &Step) -> Result<(), Flaw> {
    step.from.iter().try_for_each(|premise| earlier("step", premise.index(), index))?;
    sizes.hold(step)?;
    let fits = |formula: &Formula| formula.subject().is_none() || terms.is_plain(formula.concept());
    let all_fit = step.on.iter().chain(&step.left).chain(&step.right).all(fits);
    demand(all_fit, "a plain concept after each named subject")?;
    set("the left side", &step.left)?;
    set("the right side", &step.right)
}

/// Checks a model, but not that it satisfies anything.
pub(crate) fn model(terms: &Terms<'_>, model: &Model) -> Result<(), Flaw> {
    let sizes = Sizes { elements: model.elements.len(), ..Sizes::of(terms) };
    let at = |x: ElementId| &model.elements[x.index()];
    let is_single = |x: &Element| x.copies == 0 && x.value.is_none();
    demand(!model.elements.is_empty(), "a domain that is not empty")?;
    count("elements for the individuals", terms.individuals.len(), model.individuals.len())?;
    sizes.hold(&model.individuals)?;
    let singles = model.individuals.iter().chain([&ElementId(0)]).all(|&x| is_single(at(x)));
    demand(singles, "a single that is no value as its first element, and for each individual")?;
    let (mut has_parent, mut links, mut values) = (vec![false; model.elements.len()], HashSet::new(), HashSet::new());
    for (x, element) in (0..).map(ElementId).zip(&model.elements) {
        let Element { classes, edges, copies, loops, value } = element;
        set("an element's classes", classes)?;
        set("an element's edges", edges)?;
        set("an element's loops", loops)?;
        sizes.hold(element)?;
        demand(*copies == 0 || has_parent[x.index()], "an edge to each pattern from an earlier element")?;
        demand(*copies == 0 || model.paths.is_some(), "a list of paths, since it has a pattern")?;
        let fits = |role: &RoleId| *copies > 0 && *role != RoleId::UNIVERSAL && !role.is_data();
        demand(loops.iter().all(fits), "loops only on patterns, and of object roles other than U")?;
        if let Some(range) = *value {
            demand(classes.is_empty() && edges.is_empty() && *copies == 0, "nothing else on a value")?;
            demand(
                terms.value(range).is_some_and(|it| values.insert(it)),
                "values that are literals, and all different",
            )?;
        }
        for &(role, y) in edges {
            let fits = role != RoleId::UNIVERSAL && role.is_data() == at(y).value.is_some();
            demand(fits, "edges that lead to a value if and only if their role is a data role, and none of U")?;
            has_parent[y.index()] = true;
            if *copies > 0 && is_single(at(y)) {
                links.insert((y, x));
            }
        }
    }
    for (x, element) in (0..).map(ElementId).zip(&model.elements).filter(|(_, it)| it.copies == 0 && !links.is_empty())
    {
        let linked_back = element.edges.iter().any(|&(_, y)| links.contains(&(x, y)));
        demand(!linked_back, "no edge from a pattern to a single that is its parent")?;
    }
    let all = model.paths.as_deref().unwrap_or_default();
    set("the roles of its paths", &Vec::from_iter(all.iter().map(|paths| paths.role)))?;
    all.iter().try_for_each(|paths| {
        sizes.hold(paths)?;
        set("the moves of an automaton", &paths.moves)?;
        demand(matches!(paths.role.kind(), Role::Named(_)), "paths only for named object roles")?;
        let fits = |&(p, role, q): &(u32, RoleId, u32)| p.max(q) as usize <= 2 * paths.moves.len() && !role.is_data();
        demand(paths.moves.iter().all(fits), "moves that read object roles, and no state above twice their number")
    })
}

fn completeness(c: &Certificate, sizes: Sizes<'_>, all: &Completeness) -> Result<(), Flaw> {
    let has_sort = |(model, x): Witness, value: bool| {
        sizes.hold(&model)?;
        let elements = &c.models[model.index()].elements;
        Sizes { elements: elements.len(), ..sizes }.hold(&x)?;
        demand(elements[x.index()].value.is_some() == value, "a value only at the far end of a data role")
    };
    count("lists of witnesses", c.vocabulary.classes.len(), all.classes.len())?;
    for witnesses in all.classes.iter().chain([&all.top]) {
        set("a list of witnesses", witnesses)?;
        witnesses.iter().try_for_each(|&witness| has_sort(witness, false))?;
    }
    let properties = all.properties.as_deref().unwrap_or_default();
    set("the properties", &Vec::from_iter(properties.iter().map(|(role, _)| role)))?;
    properties.iter().try_for_each(|(role, pairs)| {
        sizes.hold(role)?;
        demand(matches!(role.kind(), Role::Named(_) | Role::Data(_)), "only named properties")?;
        set("a list of witnesses", pairs)?;
        pairs.iter().try_for_each(|&(x, y)| has_sort(x, false).and_then(|()| has_sort((x.0, y), role.is_data())))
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
    fn hold<T: Handles>(self, it: &T) -> Result<(), Flaw> {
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
