//! Evaluation of statements in a model, which may be folded.
//!
//! A folded model stands for its unfolding, in which each thing has fresh copies of the patterns that its edges lead to.
//! The kernel never builds that. It bounds each concept from below and from above, and so tells that a statement *may*
//! be false, or is *sure* to be. An axiom passes if it cannot be false, and a claim is refuted if it is sure to be. In a
//! model of singles whose roles are simple, the two agree.
//!
//! | module | decides |
//! | --- | --- |
//! | `concepts`, `set` | the bounds of a concept |
//! | `roles`, `paths` | the edges of a role, and where chains lead |
//! | `join` | keys and rules |

mod concepts;
mod join;
mod paths;
mod roles;
mod set;

use std::collections::HashMap;
use std::rc::Rc;

use self::paths::Moves;
use self::roles::Roles;
pub(crate) use self::roles::{Edge, Kin};
use self::set::{Set, Sparse};
use crate::allowance::Allowance;
use crate::certificate::Model;
use crate::flaw::Flaw;
use crate::ranges::Ranges;
use crate::role::RoleId;
use crate::sorts::Terms;
use crate::terms::{Axiom, ClassId, Concept, ConceptId, ElementId, IndividualId};
use crate::values::Value;

/// Which bound is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Sure,
    May,
}

impl std::ops::Not for Mode {
    type Output = Self;

    fn not(self) -> Self {
        if self == Self::Sure { Self::May } else { Self::Sure }
    }
}

impl Mode {
    /// What to make of an answer that may be unknown.
    fn admits(self, answer: Option<bool>) -> bool {
        answer.unwrap_or(self == Self::May)
    }
}

/// Well-formed axioms, and one well-formed model at a time. What a model costs follows its size, not the vocabulary's.
pub(crate) struct Evaluation<'a> {
    terms: &'a Terms<'a>,
    axioms: &'a [Axiom],
    pub(crate) allowance: Allowance,
    /// Each axiom with a class, if it holds in every model where that class is empty. An equivalence is here twice.
    guarded: Vec<(Option<ClassId>, u32)>,
    roles: Roles,
    ranges: Ranges,
    model: &'a Model,
    /// For each class, its elements.
    classes: Sparse<Vec<ElementId>>,
    values: HashMap<&'a Value, ElementId>,
    /// The elements of the named individuals.
    named: Set,
    /// For each pattern, the number of elements that have an edge to it. It is empty if there is no pattern.
    parents: Vec<u32>,
    /// For each role that has an automaton, the moves of a search and the state in which that starts.
    automata: HashMap<RoleId, (Rc<Moves>, u32)>,
    /// A bit for each state and element, all clear between searches.
    visited: Vec<u64>,
    extensions: Sparse<Set>,
}

impl<'a> Evaluation<'a> {
    pub(crate) fn new(terms: &'a Terms<'a>, axioms: &'a [Axiom]) -> Result<Self, Flaw> {
        static NO_MODEL: Model = Model { elements: Vec::new(), individuals: Vec::new(), paths: None };
        let mut allowance = Allowance::new();
        Ok(Self {
            terms,
            axioms,
            guarded: guarded(terms, axioms),
            roles: Roles::new(terms.roles.len(), axioms, &mut allowance)?,
            allowance,
            ranges: Ranges::default(),
            model: &NO_MODEL,
            classes: Sparse::new(terms.classes.len()),
            values: HashMap::new(),
            named: Set::all_or_none(false),
            parents: Vec::new(),
            automata: HashMap::new(),
            visited: Vec::new(),
            extensions: Sparse::new(2 * terms.concepts.len()),
        })
    }

    /// Turns to a model, and checks its automata.
    pub(crate) fn load(&mut self, model: &'a Model) -> Result<(), Flaw> {
        (self.model, self.values, self.automata, self.visited) = (model, HashMap::new(), HashMap::new(), Vec::new());
        self.allowance.release();
        self.classes.clear();
        self.extensions.clear();
        let folded = model.elements.iter().any(|element| element.copies > 0);
        self.parents = vec![0; if folded { model.elements.len() } else { 0 }];
        let mut last_parent = vec![None; self.parents.len()];
        for (x, element) in (0..).map(ElementId).zip(&model.elements) {
            element.classes.iter().for_each(|class| self.classes.fill(class.index(), Vec::new).push(x));
            self.values.extend(element.value.and_then(|range| self.terms.value(range)).map(|value| (value, x)));
            for (_, y) in element.edges.iter().filter(|_| folded) {
                self.parents[y.index()] += u32::from(last_parent[y.index()].replace(x) != Some(x));
            }
        }
        self.allowance.search(self.terms.individuals.len(), self.terms.individuals.len())?;
        let named = self.terms.individuals.iter().zip(0..).filter(|(name, _)| !name.is_blank());
        let mut named = Vec::from_iter(named.map(|(_, a)| self.element(IndividualId(a))));
        named.sort_unstable();
        named.dedup();
        self.named = Set::of(&named);
        self.roles.load(model, &mut self.allowance)?;
        for paths in model.paths.iter().flatten() {
            let [back, mirrored] = self.automaton(paths)?.map(Rc::new);
            self.automata.extend([(paths.role, (back, 1)), (paths.role.inverse(), (mirrored, 0))]);
        }
        Ok(())
    }

    /// Checks that every axiom is true.
    pub(crate) fn satisfies(&mut self) -> Result<(), Flaw> {
        let mut rows = Vec::new();
        for guard in self.classes.filled.iter().map(|&class| Some(ClassId::new(class))).chain([None]) {
            let rest = &self.guarded[self.guarded.partition_point(|it| it.0 < guard)..];
            rows.extend(rest.iter().take_while(|it| it.0 == guard).map(|it| it.1));
        }
        rows.sort_unstable();
        rows.dedup();
        let axioms = self.axioms;
        rows.iter().map(|&row| &axioms[row as usize]).try_for_each(|axiom| match self.failure(axiom, Mode::May)? {
            Some(at) => Err(Flaw::Unsatisfied { axiom: axiom.clone(), at }),
            None => Ok(()),
        })
    }

    /// An element at which a claim is sure to be false, given that the axioms are true.
    pub(crate) fn counterexample(&mut self, claim: &Axiom) -> Result<Option<ElementId>, Flaw> {
        self.failure(claim, Mode::Sure)
    }

    /// An element at which a statement is sure to be false, or at which one of the axioms may be.
    fn failure(&mut self, statement: &Axiom, mode: Mode) -> Result<Option<ElementId>, Flaw> {
        self.allowance.spend(8)?;
        Ok(match *statement {
            Axiom::Sub(c, d) => self.outside(c, d, mode)?,
            Axiom::Equiv(c, d) => self.outside(c, d, mode)?.or(self.outside(d, c, mode)?),
            Axiom::Member(a, c) => (!self.extension(c, !mode)?.contains(self.element(a))).then(|| self.element(a)),
            Axiom::Related(r, a, b) => {
                (!self.related(r, self.element(a), self.element(b), !mode)?).then(|| self.element(a))
            }
            // The roles are closed under the inclusions. Only a model without paths says that it lists what chains demand.
            Axiom::SubRole(ref chain, _) if mode == Mode::May && (chain.len() == 1 || self.model.paths.is_some()) => {
                None
            }
            Axiom::EquivRoles(..) if mode == Mode::May => None,
            Axiom::SubRole(ref chain, s) => self.shortcut_missing(chain, s)?,
            Axiom::EquivRoles(r, s) => self.shortcut_missing(&[r], s)?.or(self.shortcut_missing(&[s], r)?),
            Axiom::DisjointRoles(r, s) => self.shared(r, s, mode)?,
            Axiom::Different(ref all) => {
                self.allowance.search(all.len(), all.len())?;
                let mut elements = Vec::from_iter(all.iter().map(|&a| self.element(a)));
                elements.sort_unstable();
                elements.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
            }
            Axiom::Key(..) | Axiom::Rule(_) => statement.as_rule().map_or(Ok(None), |rule| self.join(&rule, mode))?,
        })
    }

    /// The first element of `c ⊓ ¬d`.
    fn outside(&mut self, c: ConceptId, d: ConceptId, mode: Mode) -> Result<Option<ElementId>, Flaw> {
        let inside = self.extension(c, mode)?;
        if inside.list.is_empty() && !inside.complement {
            return Ok(None);
        }
        let set = inside.and(&self.extension(d, !mode)?.not(), &mut self.allowance)?;
        self.first(&set)
    }

    /// An element from which the chain is sure to lead to a copy of some element, and `s` cannot.
    fn shortcut_missing(&mut self, chain: &[RoleId], s: RoleId) -> Result<Option<ElementId>, Flaw> {
        let last = chain[chain.len() - 1];
        if self.roles.is_universal(s) || !chain.iter().all(|&r| self.roles.is_live(r)) {
            return Ok(None);
        }
        let mut ends = Vec::from_iter(self.roles.edges(last, &mut self.allowance)?.iter().map(|edge| edge.target));
        self.allowance.spend(ends.len())?;
        ends.dedup();
        if self.roles.is_universal(last) {
            ends = self.members(&Set::all_or_none(true))?;
        }
        for end in ends.into_iter().map(|y| Set::of(&[y])) {
            self.allowance.spend(16 * chain.len())?;
            let long = chain.iter().rev().try_fold(end.clone(), |set, &r| self.at_least(1, r, &set, Mode::Sure))?;
            let missing = long.and(&self.at_least(1, s, &end, Mode::May)?.not(), &mut self.allowance)?;
            if let Some(x) = self.first(&missing)? {
                return Ok(Some(x));
            }
        }
        Ok(None)
    }

    /// An element from which both roles lead to one thing. Of a role that is not simple, only its edges are sure.
    fn shared(&mut self, r: RoleId, s: RoleId, mode: Mode) -> Result<Option<ElementId>, Flaw> {
        let (r, s) = if self.roles.is_universal(r) { (s, r) } else { (r, s) };
        let (these, those) = (self.roles.edges(r, &mut self.allowance)?, self.roles.edges(s, &mut self.allowance)?);
        self.allowance.search(these.len(), those.len())?;
        let both = these.iter().find(|edge| self.roles.is_universal(s) || those.binary_search(edge).is_ok());
        let unknown =
            [r, s].iter().all(|&it| self.roles.is_live(it)) && [r, s].iter().any(|&it| !self.roles.is_simple(it));
        let anywhere = self.roles.is_universal(r) || mode == Mode::May && unknown;
        Ok(both.map(|edge| edge.source).or(anywhere.then_some(ElementId(0))))
    }

    /// Whether the role leads from `x` to a copy of `y`, which must be of the role's sort.
    pub(crate) fn related(&mut self, role: RoleId, x: ElementId, y: ElementId, mode: Mode) -> Result<bool, Flaw> {
        let edges = self.roles.edges(role, &mut self.allowance)?;
        self.allowance.search(1, edges.len())?;
        let is_listed = |kin| edges.binary_search(&Edge { target: y, source: x, kin }).is_ok();
        if self.roles.is_universal(role) || is_listed(Kin::Single) || is_listed(Kin::Child) {
            return Ok(true);
        }
        let of_singles = [x, y].iter().all(|it| self.model.elements[it.index()].copies == 0);
        let is_decided = of_singles && (mode == Mode::Sure || self.roles.is_simple(role));
        Ok(!is_decided && self.at_least(1, role, &Set::of(&[y]), mode)?.contains(x))
    }

    /// The edges of the roles below this one, in both directions.
    pub(crate) fn edges(&mut self, role: RoleId) -> Result<Rc<[Edge]>, Flaw> {
        self.roles.edges(role, &mut self.allowance)
    }

    /// The element of an individual. One that the model does not know of is the first.
    fn element(&self, individual: IndividualId) -> ElementId {
        self.model.individuals.get(individual.index()).copied().unwrap_or_default()
    }

    /// The members of a set of objects.
    fn members(&mut self, set: &Set) -> Result<Vec<ElementId>, Flaw> {
        self.allowance
            .search(if set.complement { self.model.elements.len() } else { set.list.len() }, set.list.len())?;
        Ok(if set.complement { self.others(set).collect() } else { set.list.to_vec() })
    }

    /// The first member of a set of objects.
    fn first(&mut self, set: &Set) -> Result<Option<ElementId>, Flaw> {
        if !set.complement {
            return Ok(set.list.first().copied());
        }
        self.allowance.search(set.list.len() + self.values.len(), set.list.len())?;
        Ok(self.others(set).next())
    }

    fn others(&self, set: &Set) -> impl Iterator<Item = ElementId> {
        let objects = (0..).map(ElementId).zip(&self.model.elements).filter(|(_, element)| element.value.is_none());
        objects.map(|(x, _)| x).filter(|&x| set.contains(x))
    }
}

/// See [`Evaluation::guarded`]. The list is in order.
fn guarded(terms: &Terms<'_>, axioms: &[Axiom]) -> Vec<(Option<ClassId>, u32)> {
    // For each concept, a class such that the concept is empty if the class is.
    let mut guards: Vec<Option<ClassId>> = Vec::with_capacity(terms.concepts.len());
    for &concept in &terms.concepts {
        guards.push(match concept {
            Concept::Class(class) => Some(class),
            Concept::And(c, d) => guards[c.index()].max(guards[d.index()]),
            Concept::Some(_, c) | Concept::AtLeast(_, _, c) => guards[c.index()],
            _ => None,
        });
    }
    let mut guarded = Vec::with_capacity(axioms.len());
    for (axiom, row) in axioms.iter().zip(0..) {
        match *axiom {
            Axiom::Sub(c, _) => guarded.push((guards[c.index()], row)),
            Axiom::Equiv(c, d) => guarded.extend([(guards[c.index()], row), (guards[d.index()], row)]),
            _ => guarded.push((None, row)),
        }
    }
    guarded.sort();
    guarded
}
