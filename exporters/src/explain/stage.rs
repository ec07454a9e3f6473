//! One model, ready for questions, with the names that an explanation has given to its elements.

use std::collections::BTreeSet;
use std::rc::Rc;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, ClassId, ElementId, IndividualId, Model, Neighbour, RoleId, Truth};
use rustc_hash::{FxHashMap, FxHashSet};

use super::logic::{Literal, Node};
use super::phrase::Phraser;
use super::{Shared, values};

/// One model, ready for any number of claims.
pub(super) struct Stage<'a, 's, 't> {
    pub shared: &'a Shared<'a>,
    pub model: &'a Model,
    pub truth: &'s mut Truth<'t>,
    pub individuals: FxHashMap<ElementId, Vec<IndividualId>>,
    /// The classes that an axiom puts directly above each class.
    pub parents: FxHashMap<ClassId, Vec<ClassId>>,
    /// The pairs `r ⊑ s` of roles that an axiom states.
    pub sub_roles: FxHashSet<(RoleId, RoleId)>,
    /// For each element, whether it stands for just one thing.
    pub once: Vec<bool>,
    /// The names of the roles that may have more edges than are listed.
    pub unlisted: FxHashSet<usize>,
    edges: FxHashMap<RoleId, Rc<[(ElementId, Neighbour)]>>,
    /// The elements mentioned for the current claim, with their names.
    pub cast: Vec<(ElementId, String)>,
    pub variables: usize,
    /// The classes mentioned for the current claim.
    pub relevant: BTreeSet<ClassId>,
}

impl<'a, 's, 't> Stage<'a, 's, 't> {
    pub fn new(shared: &'a Shared<'a>, model: &'a Model, truth: &'s mut Truth<'t>) -> Self {
        let mut individuals: FxHashMap<ElementId, Vec<IndividualId>> = FxHashMap::default();
        // The names of anonymous individuals come last.
        let mut rows = Vec::from_iter(0..model.individuals.len());
        rows.sort_by_key(|&a| shared.c.vocabulary.individuals[a].is_blank());
        rows.into_iter().for_each(|a| individuals.entry(model.individuals[a]).or_default().push(IndividualId::new(a)));
        let parents = parents(shared);
        let sub_roles = FxHashSet::from_iter(shared.c.axioms.iter().flat_map(|axiom| match *axiom {
            Axiom::SubRole(ref chain, s) if chain.len() == 1 => vec![(chain[0], s)],
            Axiom::EquivRoles(r, s) => vec![(r, s), (s, r)],
            _ => Vec::new(),
        }));
        let (once, unlisted) = (once(model), unlisted(&shared.c.axioms, model, &sub_roles));
        let (edges, cast, variables, relevant) = Default::default();
        Self { shared, model, truth, individuals, parents, sub_roles, once, unlisted, edges, cast, variables, relevant }
    }

    pub fn phraser(&self) -> &'a Phraser<'a> {
        &self.shared.phraser
    }

    /// What an element is called. It joins the cast if it is new.
    pub fn name(&mut self, element: ElementId) -> String {
        if let Some(known) = self.cast.iter().find(|known| known.0 == element) {
            return known.1.clone();
        }
        let words = &self.phraser().words;
        let value =
            self.model.elements[element.index()].value.map(|value| values::range(&self.shared.c.vocabulary, value));
        let name = value
            .or_else(|| self.individuals.get(&element).map(|named| words.individual(named[0])))
            .unwrap_or_else(|| {
                self.variables += 1;
                if self.model.elements.len() > 6 + self.individuals.len() {
                    words.numbered(self.variables - 1)
                } else {
                    words.variable(self.variables - 1)
                }
            });
        self.cast.push((element, name.clone()));
        name
    }

    /// Calls an element by the name that the claim uses for it.
    pub fn introduce(&mut self, individual: IndividualId) -> (ElementId, String) {
        let (element, name) = (self.model.individuals[individual.index()], self.phraser().words.individual(individual));
        if self.cast.iter().all(|known| known.0 != element) {
            self.cast.push((element, name.clone()));
        }
        (element, name)
    }

    /// Whether the literal is sure to be true of the element.
    pub fn holds(&mut self, literal: Literal, element: ElementId) -> Result<bool, Fault> {
        if literal.unsigned() == Literal::TOP {
            return Ok(literal.positive());
        }
        let (concept, same) = self.phraser().logic.origin(literal);
        Ok(if same { self.truth.sure(concept, element)? } else { !self.truth.may(concept, element)? })
    }

    /// What a role leads to from an element, by the listed edges of the roles below it.
    pub fn neighbours(&mut self, element: ElementId, role: RoleId) -> Result<Vec<Neighbour>, Fault> {
        let all = match self.edges.get(&role) {
            Some(all) => Rc::clone(all),
            None => Rc::clone(self.edges.entry(role).or_insert(self.truth.neighbours(role)?.into())),
        };
        let own = all[all.partition_point(|edge| edge.0 < element)..].iter().take_while(|edge| edge.0 == element);
        Ok(own.map(|edge| edge.1).collect())
    }

    /// Those neighbours that are each one thing with a name, and whether the role leads to nothing else.
    pub fn successors(&mut self, element: ElementId, role: RoleId) -> Result<(Vec<ElementId>, bool), Fault> {
        let all = self.neighbours(element, role)?;
        let one = |&neighbour: &Neighbour| match neighbour {
            Neighbour::Single(y) => Some(y),
            Neighbour::Children(y) | Neighbour::Copies(y) | Neighbour::Parent(y) => self.once[y.index()].then_some(y),
            Neighbour::Itself => Some(element),
        };
        let named = Vec::from_iter(BTreeSet::from_iter(all.iter().filter_map(one)));
        let listed = role.name().is_some_and(|row| !self.unlisted.contains(&row));
        Ok((named, listed && all.iter().all(|neighbour| one(neighbour).is_some())))
    }
}

/// For each element, whether it stands for just one thing.
fn once(model: &Model) -> Vec<bool> {
    let mut parents = vec![BTreeSet::new(); model.elements.len()];
    for (row, element) in model.elements.iter().enumerate() {
        let children = element.edges.iter().filter(|edge| model.elements[edge.1.index()].copies > 0);
        children.for_each(|edge| _ = parents[edge.1.index()].insert(row));
    }
    let mut once = Vec::with_capacity(parents.len());
    for (element, parents) in model.elements.iter().zip(parents) {
        let only = parents.first().filter(|_| parents.len() == 1).and_then(|&parent| once.get(parent).copied());
        once.push(element.copies == 0 || element.copies == 1 && only == Some(true));
    }
    once
}

/// The names of the roles that may have more edges than those below them list.
fn unlisted(axioms: &[Axiom], model: &Model, sub_roles: &FxHashSet<(RoleId, RoleId)>) -> FxHashSet<usize> {
    let implied = |axiom: &Axiom| match axiom {
        Axiom::SubRole(chain, s) if chain.len() > 1 && model.paths.is_some() => s.name(),
        _ => None,
    };
    let mut above: FxHashMap<Option<usize>, Vec<usize>> = FxHashMap::default();
    sub_roles.iter().for_each(|(r, s)| above.entry(r.name()).or_default().extend(s.name()));
    let mut pending = Vec::from_iter(axioms.iter().filter_map(implied).chain(above.remove(&None).unwrap_or_default()));
    let mut found = FxHashSet::default();
    while let Some(row) = pending.pop() {
        found.insert(row);
        pending.extend(above.remove(&Some(row)).unwrap_or_default());
    }
    found
}

fn parents(shared: &Shared<'_>) -> FxHashMap<ClassId, Vec<ClassId>> {
    let logic = &shared.phraser.logic;
    let class = |literal: Literal| match logic.node(literal) {
        Node::Class(class) if literal.positive() => Some(class),
        _ => None,
    };
    let mut parents: FxHashMap<ClassId, Vec<ClassId>> = FxHashMap::default();
    for axiom in &shared.c.axioms {
        if let Axiom::Sub(c, d) | Axiom::Equiv(c, d) = *axiom
            && let Some(sub) = class(logic.of(c)).filter(|_| logic.size(logic.of(d)) < 100)
        {
            parents.entry(sub).or_default().extend(logic.conjuncts(logic.of(d)).into_iter().filter_map(class));
        }
    }
    parents
}
