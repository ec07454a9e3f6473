//! Other shapes of a model: a part of it, or a finite model that is like it. None is sure to satisfy the axioms.

use alcert_checker::data::{Element, ElementId, Model};

/// The most elements to which a folded model is unfolded.
const UNFOLDED: usize = 200;

/// The element itself or, for a pattern, a single of which it is a descendant.
pub(super) fn single_above(model: &Model, mut x: ElementId) -> ElementId {
    for (row, element) in model.elements.iter().enumerate().take(x.index()).rev() {
        if model.elements[x.index()].copies > 0 && element.edges.iter().any(|edge| edge.1 == x) {
            x = ElementId::new(row);
        }
    }
    x
}

/// The elements that edges in either direction join to `root` or to an individual.
pub(super) fn joined_to(model: &Model, root: ElementId) -> Vec<ElementId> {
    let mut neighbours = vec![Vec::new(); model.elements.len()];
    for (x, element) in (0..).map(ElementId).zip(&model.elements) {
        for &(_, y) in element.edges.iter().filter(|(role, _)| !role.is_data()) {
            neighbours[x.index()].push(y);
            neighbours[y.index()].push(x);
        }
    }
    let (mut seen, mut pending) = (vec![false; neighbours.len()], [&model.individuals[..], &[root]].concat());
    while let Some(x) = pending.pop() {
        seen[x.index()] = true;
        pending.append(&mut neighbours[x.index()]);
    }
    (0..seen.len()).filter(|&row| seen[row]).map(ElementId::new).collect()
}

/// The singles of an arranged model that are no individual, not the first element, and have no edge from an earlier one.
pub(super) fn unreached(model: &Model) -> Vec<ElementId> {
    let (mut reached, mut roots) = (vec![false; model.elements.len()], Vec::new());
    model.individuals.iter().chain([&ElementId(0)]).for_each(|x| reached[x.index()] = true);
    for (row, element) in model.elements.iter().enumerate() {
        roots.extend((!reached[row]).then(|| ElementId::new(row)));
        element.edges.iter().for_each(|(_, y)| reached[y.index()] = true);
    }
    roots
}

/// The part that `root`, the individuals and then the singles among `more` reach, numbered in the order in which they do.
pub(super) fn arranged(model: &Model, root: ElementId, more: &[ElementId]) -> Model {
    let (mut new, mut order) = (vec![None; model.elements.len()], Vec::new());
    let mut number = |x: ElementId, order: &mut Vec<ElementId>| {
        *new[x.index()].get_or_insert_with(|| {
            order.push(x);
            ElementId::new(order.len() - 1)
        })
    };
    number(root, &mut order);
    let individuals = model.individuals.iter().map(|&x| number(x, &mut order)).collect();
    let (mut elements, mut more) = (Vec::new(), more.iter().filter(|x| model.elements[x.index()].copies == 0));
    loop {
        while let Some(old) = order.get(elements.len()).map(|x| &model.elements[x.index()]) {
            let mut edges = Vec::from_iter(old.edges.iter().map(|&(role, y)| (role, number(y, &mut order))));
            edges.sort_unstable();
            edges.dedup();
            elements.push(Element { classes: old.classes.clone(), edges, loops: old.loops.clone(), ..*old });
        }
        let Some(&next) = more.next() else { return Model { elements, individuals, paths: model.paths.clone() } };
        number(next, &mut order);
    }
}

/// The unfolding, but that a child which is a copy of the same pattern as one of its ancestors is that ancestor.
pub(super) fn unfolded(model: &Model) -> Option<Model> {
    finite(model, false)
}

/// The model in which all the parents of a pattern share one set of its copies.
pub(super) fn collapsed(model: &Model) -> Option<Model> {
    finite(model, true)
}

/// A single of a finite model: what it is a copy of, its parent, and the first of the copies that were made with it.
#[derive(Clone, Copy)]
struct Copied {
    of: usize,
    parent: Option<usize>,
    first: usize,
}

fn finite(model: &Model, shared: bool) -> Option<Model> {
    let (mut copies, mut rows) = (Vec::new(), vec![None; model.elements.len()]);
    for (of, _) in model.elements.iter().enumerate().filter(|(_, element)| element.copies == 0) {
        rows[of] = Some(copies.len());
        copies.push(Copied { of, parent: None, first: copies.len() });
    }
    let limit = if shared { model.elements.len() + UNFOLDED } else { copies.len() + UNFOLDED };
    let mut elements: Vec<Element> = Vec::new();
    while let Some(&Copied { of, .. }) = copies.get(elements.len()) {
        let (x, old) = (elements.len(), &model.elements[of]);
        let (mut edges, children) =
            (Vec::from_iter(old.loops.iter().map(|&role| (role, ElementId::new(x)))), copies.len());
        for &(role, y) in &old.edges {
            let number = model.elements[y.index()].copies.max(1) as usize;
            let ancestors = std::iter::successors(Some(copies[x]), |copy| Some(copies[copy.parent?]));
            let near = || ancestors.chain(copies[children..].iter().copied()).find(|copy| copy.of == y.index());
            let first = match rows[y.index()].or_else(|| Some(near()?.first)) {
                Some(first) => first,
                None if copies.len() + number > limit => return None,
                None => {
                    let first = copies.len();
                    copies.resize(first + number, Copied { of: y.index(), parent: Some(x), first });
                    rows[y.index()] = shared.then_some(first);
                    first
                }
            };
            edges.extend((first..first + number).map(|target| (role, ElementId::new(target))));
        }
        edges.sort_unstable();
        edges.dedup();
        elements.push(Element { classes: old.classes.clone(), edges, value: old.value, ..Element::default() });
    }
    let individuals = model.individuals.iter().map(|x| rows[x.index()].map(ElementId::new)).collect::<Option<_>>()?;
    let whole = Model { elements, individuals, paths: model.paths.clone() };
    Some(arranged(&whole, ElementId(0), &Vec::from_iter((0..whole.elements.len()).map(ElementId::new))))
}
