//! Completeness: the proved claims imply every subsumption between named classes that the axioms entail.
//!
//! The proved claims between `⊤`, `⊥` and named classes form a graph. If the axioms entail `A ⊑ B`, every witness of
//! `A` is in `B`, since the witnesses live in models. So it is enough that each class that holds all the witnesses of
//! `A` can be reached from `A`. The work follows the number of subsumptions, not the number of pairs.
//!
//! The classes of a named individual go the same way, with its element in each model as a witness. So do properties,
//! whose witnesses are edges.

use crate::allowance::Allowance;
use crate::certificate::{Certificate, Completeness, Element, Evidence, Pair};
use crate::flaw::{Flaw, require};
use crate::model::{Evaluation, Mode};
use crate::role::RoleId;
use crate::sorts::{Terms, reached};
use crate::terms::{Axiom, ClassId, Concept, ConceptId, ElementId, IndividualId};

/// The size of a hierarchy that is proved sound and complete.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hierarchy {
    /// The entailed pairs `A ⊑ B` of different named classes, direct or not, with `A` satisfiable.
    pub subsumptions: u64,
    /// The named classes that can have no member.
    pub unsatisfiable: u64,
    /// If those are complete too: the entailed pairs of a named individual and a named class, direct or not. Of
    /// inconsistent axioms it is 0.
    pub types: Option<u64>,
    /// If those are complete too: the entailed pairs `r ⊑ s` of different named properties, with `r` not empty.
    pub subproperties: Option<u64>,
}

/// What the models have shown so far, of evidence that is well-formed.
pub(crate) struct Complete<'a> {
    c: &'a Certificate,
    all: &'a Completeness,
    properties: &'a [(RoleId, Vec<Pair>)],
    /// For each model, the edges in it that are witnesses, each with the position of its property.
    edges: Vec<Vec<(usize, ElementId, ElementId)>>,
    /// For each property of which a witness was seen, the properties that may hold all that were.
    unrefuted: Vec<Option<Vec<RoleId>>>,
}

impl<'a> Complete<'a> {
    pub(crate) fn new(c: &'a Certificate, all: &'a Completeness) -> Self {
        let (properties, mut edges) = (all.properties.as_deref().unwrap_or_default(), vec![Vec::new(); c.models.len()]);
        for (position, (_, pairs)) in properties.iter().enumerate() {
            pairs.iter().for_each(|&((model, x), y)| edges[model.index()].push((position, x, y)));
        }
        Self { c, all, properties, edges, unrefuted: vec![None; properties.len()] }
    }

    /// Looks at the witnesses of properties in one model, which is loaded.
    pub(crate) fn visit(&mut self, model: usize, evaluation: &mut Evaluation<'_>) -> Result<(), Flaw> {
        for &(position, x, y) in &self.edges[model] {
            let role = self.properties[position].0;
            require(evaluation.related(role, x, y, Mode::Sure)?, || Flaw::NoEdge(role))?;
            let alike = || self.properties.iter().map(|it| it.0).filter(|s| s.is_data() == role.is_data()).collect();
            evaluation.allowance.spend(self.properties.len())?;
            let mut kept = Vec::new();
            for s in self.unrefuted[position].take().unwrap_or_else(alike) {
                kept.extend(evaluation.related(s, x, y, Mode::May)?.then_some(s));
            }
            evaluation.allowance.spend(8 * kept.len())?;
            self.unrefuted[position] = Some(kept);
        }
        Ok(())
    }

    /// Checks the evidence, once every model has been visited and has passed.
    pub(crate) fn check(
        &self,
        terms: &Terms<'_>,
        axioms: &[Axiom],
        allowance: &mut Allowance,
    ) -> Result<Hierarchy, Flaw> {
        let c = self.c;
        let (top, bottom) = (c.vocabulary.classes.len(), c.vocabulary.classes.len() + 1);
        let node = |concept: ConceptId| match terms[concept] {
            Concept::Class(class) => Some(class.index()),
            Concept::Top => Some(top),
            Concept::Bottom => Some(bottom),
            _ => None,
        };
        // The individuals are the nodes after `⊥`.
        let mut graph = Graph::new(bottom + 1 + c.vocabulary.individuals.len());
        for claim in self.proved() {
            match *claim {
                Axiom::Sub(a, b) => graph.add(node(a), node(b)),
                Axiom::Equiv(a, b) => [(a, b), (b, a)].iter().for_each(|&(a, b)| graph.add(node(a), node(b))),
                Axiom::Member(a, b) => graph.add(Some(bottom + 1 + a.index()), node(b)),
                _ => {}
            }
        }
        let empty = graph.below(bottom, allowance)?;
        let (mut hierarchy, mut types) = (Hierarchy::default(), 0);
        for (node, witnesses) in self.all.classes.iter().chain([&self.all.top]).enumerate() {
            let class = (node != top).then(|| ClassId::new(node));
            if empty[node] || empty[top] {
                hierarchy.unsatisfiable += u64::from(class.is_some());
                continue;
            }
            let witnesses = Vec::from_iter(witnesses.iter().map(|(m, x)| &c.models[m.index()].elements[x.index()]));
            let fit = !witnesses.is_empty() && class.iter().all(|class| all_in(&witnesses, class));
            require(fit, || Flaw::NoWitness(class))?;
            let reached = graph.reach(&[node, top], allowance)?;
            graph.missed(node, &witnesses, allowance)?.map_or(Ok(()), |missed| Err(Flaw::Missed(class, missed)))?;
            hierarchy.subsumptions += class.map_or(0, |_| reached.len() as u64 - 2);
        }
        // There is a model, since `⊤` has a witness.
        let named = c.vocabulary.individuals.iter().enumerate().filter(|(_, name)| !name.is_blank());
        for (a, _) in named.filter(|_| self.all.types && !empty[top]) {
            let witnesses = Vec::from_iter(c.models.iter().map(|model| &model.elements[model.individuals[a].index()]));
            types += graph.reach(&[bottom + 1 + a, top], allowance)?.len() as u64 - 2;
            let missed = graph.missed(bottom + 1 + a, &witnesses, allowance)?;
            missed.map_or(Ok(()), |missed| Err(Flaw::MissedType(IndividualId::new(a), missed)))?;
        }
        hierarchy.types = self.all.types.then_some(types);
        if self.all.properties.is_some() {
            hierarchy.subproperties = Some(self.subproperties(terms, axioms, empty[top], allowance)?);
        }
        Ok(hierarchy)
    }

    fn subproperties(
        &self,
        terms: &Terms<'_>,
        axioms: &[Axiom],
        inconsistent: bool,
        work: &mut Allowance,
    ) -> Result<u64, Flaw> {
        // The nodes are the roles, and then the empty role.
        let nothing = RoleId::all(terms.roles.len()).len();
        let (mut graph, mut listed) = (Graph::new(nothing + 1), vec![false; nothing + 1]);
        self.properties.iter().for_each(|(role, _)| listed[role.slot()] = true);
        let concepts = terms.concepts.iter().zip(reached(terms, axioms)).filter(|it| it.1);
        let mut used = axioms.iter().flat_map(Axiom::roles).chain(concepts.filter_map(|(concept, _)| concept.role()));
        let unlisted = used.find(|&r| r != RoleId::UNIVERSAL && !listed[r.slot()] && !listed[r.inverse().slot()]);
        unlisted
            .map_or(Ok(()), |role| Err(Flaw::Uncovered("property", terms.roles[role.name().unwrap_or(0)].clone())))?;
        for claim in self.proved() {
            let inclusions: &[(RoleId, Option<RoleId>)] = match *claim {
                Axiom::SubRole(ref chain, s) if chain.len() == 1 && chain[0].is_data() == s.is_data() => {
                    &[(chain[0], Some(s))]
                }
                Axiom::EquivRoles(r, s) => &[(r, Some(s)), (s, Some(r))],
                Axiom::Sub(c, d) => match (terms[c], terms[d]) {
                    (Concept::Some(r, c), Concept::Bottom) if terms[c] == Concept::Top || terms.is_any_value(c) => {
                        &[(r, None)]
                    }
                    _ => &[],
                },
                _ => &[],
            };
            for (r, s) in inclusions.iter().flat_map(|&(r, s)| [(r, s), (r.inverse(), s.map(RoleId::inverse))]) {
                graph.add(Some(r.slot()), Some(s.map_or(nothing, RoleId::slot)));
            }
        }
        let (empty, mut pairs) = (graph.below(nothing, work)?, 0);
        for (&(role, _), unrefuted) in self.properties.iter().zip(&self.unrefuted) {
            if inconsistent || empty[role.slot()] {
                continue;
            }
            let starts = [role.slot(), if role.is_data() { role.slot() } else { RoleId::UNIVERSAL.slot() }];
            pairs += graph.reach(&starts, work)?.into_iter().filter(|&node| listed[node]).count() as u64 - 1;
            let missed = unrefuted
                .as_ref()
                .ok_or(Flaw::NoEdge(role))?
                .iter()
                .find(|s| graph.marks[s.slot()] != Some(role.slot()));
            missed.map_or(Ok(()), |&s| Err(Flaw::MissedRole(role, s)))?;
        }
        Ok(pairs)
    }

    fn proved(&self) -> impl Iterator<Item = &'a Axiom> + use<'a> {
        self.c.claims.iter().filter(|claim| matches!(claim.evidence, Evidence::Proof(_))).map(|claim| &claim.axiom)
    }
}

fn all_in(witnesses: &[&Element], class: &ClassId) -> bool {
    witnesses.iter().all(|x| x.classes.binary_search(class).is_ok())
}

/// Proved inclusions between nodes.
struct Graph {
    /// For each node, those directly above it.
    above: Vec<Vec<usize>>,
    /// For each node, the start of the last search that reached it.
    marks: Vec<Option<usize>>,
}

impl Graph {
    fn new(nodes: usize) -> Self {
        Self { above: vec![Vec::new(); nodes], marks: vec![None; nodes] }
    }

    fn add(&mut self, sub: Option<usize>, sup: Option<usize>) {
        sub.zip(sup).into_iter().for_each(|(sub, sup)| self.above[sub].push(sup));
    }

    /// For each node, whether it leads to this one.
    fn below(&self, node: usize, allowance: &mut Allowance) -> Result<Vec<bool>, Flaw> {
        let mut reversed = Self::new(self.above.len());
        for (sub, above) in self.above.iter().enumerate() {
            above.iter().for_each(|&sup| reversed.above[sup].push(sub));
        }
        reversed.reach(&[node], allowance)?;
        Ok(reversed.marks.iter().map(Option::is_some).collect())
    }

    /// Marks with `starts[0]` whatever `starts` lead to, and gives those nodes.
    fn reach(&mut self, starts: &[usize], allowance: &mut Allowance) -> Result<Vec<usize>, Flaw> {
        let (mut pending, mut marked) = (starts.to_vec(), Vec::new());
        while let Some(node) = pending.pop() {
            if self.marks[node].replace(starts[0]) != Some(starts[0]) {
                allowance.spend(1 + self.above[node].len())?;
                pending.extend(&self.above[node]);
                marked.push(node);
            }
        }
        Ok(marked)
    }

    /// A class that holds all the witnesses, but that the last search, which was from `node`, did not reach.
    fn missed(&self, node: usize, witnesses: &[&Element], allowance: &mut Allowance) -> Result<Option<ClassId>, Flaw> {
        allowance.spend(witnesses.len().saturating_mul(witnesses[0].classes.len().max(1)))?;
        Ok(witnesses[0].classes.iter().find(|b| self.marks[b.index()] != Some(node) && all_in(witnesses, b)).copied())
    }
}
