//! What the formats share in showing a countermodel.

use alcert_checker::data::{Axiom, ElementId, IndividualId, Model, Role, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::pieces::Piece::{self, Letter, Subscript, Symbol};
use super::setter::Spellings;
use crate::notation::Named;

/// A model, with what to call its parts.
pub(crate) struct Cast<'a> {
    pub model: &'a Model,
    names: &'a Spellings,
    /// The number of each element among the singles, or among the patterns.
    numbers: Vec<usize>,
}

impl<'a> Cast<'a> {
    pub fn new(model: &'a Model, names: &'a Spellings) -> Self {
        let mut counts = [0, 0];
        let numbers = model.elements.iter().map(|element| {
            let count = &mut counts[usize::from(element.copies > 0)];
            *count += usize::from(element.value.is_none());
            *count
        });
        Self { model, names, numbers: numbers.collect() }
    }

    /// The elements that are no values.
    pub fn things(&self) -> impl Iterator<Item = ElementId> + use<'a> {
        self.model.elements.iter().zip(0..).filter(|it| it.0.value.is_none()).map(|it| ElementId(it.1))
    }

    pub fn name(&self, name: Named) -> Vec<Piece> {
        self.names.get(&name).map(|set| set.pieces.clone()).unwrap_or_default()
    }

    /// `e₁` for a single, `p₁` for a pattern, or the value.
    pub fn element(&self, id: ElementId) -> Vec<Piece> {
        let element = &self.model.elements[id.index()];
        match element.value {
            Some(range) => self.name(Named::Value(range)),
            None => vec![Letter(if element.copies > 0 { 'p' } else { 'e' }), Subscript(self.numbers[id.index()])],
        }
    }

    /// The role of an edge or a loop, which is never `U`.
    pub fn role(&self, role: RoleId) -> Vec<Piece> {
        let mut pieces = role.name().map(|row| self.name(Named::Role(row))).unwrap_or_default();
        pieces.extend(matches!(role.kind(), Role::Inverse(_)).then_some(Symbol('⁻')));
        pieces
    }

    /// The names of the individuals that an element is.
    pub fn individuals(&self, id: ElementId) -> impl Iterator<Item = Vec<Piece>> {
        let rows = self.model.individuals.iter().enumerate().filter(move |it| *it.1 == id);
        rows.map(|(row, _)| self.name(Named::Individual(IndividualId::new(row))))
    }

    /// The roles that lead from each copy of a pattern to itself, where `r⁻` says the same as `r`.
    pub fn loops(&self, id: ElementId) -> Vec<RoleId> {
        let loops = self.model.elements[id.index()].loops.iter();
        let mut loops = Vec::from_iter(loops.map(|&role| role.min(role.inverse())));
        loops.dedup();
        loops
    }

    /// All the edges. One of `r⁻` between two singles is given as one of `r` from the other end.
    pub fn edges(&self) -> Vec<(ElementId, RoleId, ElementId)> {
        let is_single = |id: ElementId| self.model.elements[id.index()].copies == 0;
        let edges = self.things().flat_map(|x| {
            self.model.elements[x.index()].edges.iter().map(move |&(role, y)| match role.kind() {
                Role::Inverse(_) if is_single(x) && is_single(y) => (y, role.inverse(), x),
                _ => (x, role, y),
            })
        });
        let mut edges = Vec::from_iter(edges);
        edges.sort_unstable();
        edges.dedup();
        edges
    }
}

pub(crate) fn is_folded(model: &Model) -> bool {
    model.elements.iter().any(|element| element.copies > 0)
}

/// Whether the role inclusions among the axioms may give the model edges that it does not list.
pub(crate) fn has_implied_edges(axioms: &[Axiom], model: &Model) -> bool {
    let mut pairs = FxHashMap::<RoleId, FxHashSet<(ElementId, ElementId)>>::default();
    for (element, x) in model.elements.iter().zip((0..).map(ElementId)) {
        for &(role, y) in &element.edges {
            pairs.entry(role).or_default().insert((x, y));
            pairs.entry(role.inverse()).or_default().extend((!role.is_data()).then_some((y, x)));
        }
        for &role in &element.loops {
            pairs.entry(role).or_default();
            pairs.entry(role.inverse()).or_default();
        }
    }
    let is_used = |role: &RoleId| *role == RoleId::UNIVERSAL || pairs.contains_key(role);
    let is_listed = |r: RoleId, s: RoleId| {
        !is_folded(model) && pairs.get(&r).zip(pairs.get(&s)).is_some_and(|(below, above)| below.is_subset(above))
    };
    let adds = |r: RoleId, s: RoleId| r != s && s != RoleId::UNIVERSAL && is_used(&r) && !is_listed(r, s);
    axioms.iter().any(|axiom| match axiom {
        Axiom::SubRole(chain, s) => match chain[..] {
            [r] => adds(r, *s),
            _ => model.paths.is_some() && chain.iter().all(is_used),
        },
        &Axiom::EquivRoles(r, s) => adds(r, s) || adds(s, r),
        _ => false,
    })
}
