//! The search's own evaluator of concepts in a model, with a bit for each element. The kernel has another.

use alcert_checker::data::{Axiom, ClassId, Concept, ConceptId, ElementId, Model, RoleId, Vocabulary};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::closure::{along, follow};
use crate::budget::{Budget, Stop, deep};

/// The most words that remembered extensions may take between two axioms.
const MEMORY: usize = 4 << 20;

/// A set of elements. The bits beyond the domain are clear.
#[derive(Clone, Debug)]
pub(super) struct Bits(SmallVec<[u64; 2]>);

impl Bits {
    fn contains(&self, x: ElementId) -> bool {
        self.0[x.index() / 64] >> (x.0 % 64) & 1 == 1
    }

    fn with(mut self, elements: impl Iterator<Item = ElementId>) -> Self {
        elements.for_each(|x| self.0[x.index() / 64] |= 1 << (x.0 % 64));
        self
    }

    fn join(mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        self.0.iter_mut().zip(&other.0).for_each(|(a, &b)| *a = operation(*a, b));
        self
    }

    pub fn iter(&self) -> impl Iterator<Item = ElementId> {
        (0..).step_by(64).zip(&self.0).flat_map(|(base, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| ElementId(base + rest.trailing_zeros()))
        })
    }
}

pub(super) struct Evaluator<'a> {
    terms: &'a Vocabulary,
    model: &'a Model,
    budget: &'a Budget,
    all: Bits,
    pub members: FxHashMap<ClassId, Vec<ElementId>>,
    /// For each role that has been asked for, its edges as (target, source), sorted.
    edges: FxHashMap<RoleId, Vec<(ElementId, ElementId)>>,
    known: FxHashMap<ConceptId, Bits>,
}

impl<'a> Evaluator<'a> {
    pub fn new(terms: &'a Vocabulary, model: &'a Model, budget: &'a Budget) -> Result<Self, Stop> {
        let (domain, mut members) = ((0..model.elements.len()).map(ElementId::new), FxHashMap::<_, Vec<_>>::default());
        for (x, element) in domain.clone().zip(&model.elements) {
            budget.spend(1 + 4 * element.classes.len() as u64)?;
            element.classes.iter().for_each(|&class| members.entry(class).or_default().push(x));
        }
        let all = Bits(smallvec![0; model.elements.len().div_ceil(64)]).with(domain);
        Ok(Self { terms, model, budget, all, members, edges: FxHashMap::default(), known: FxHashMap::default() })
    }

    /// An element at which the axiom is false, if there is one.
    pub fn counterexample(&mut self, axiom: &Axiom) -> Result<Option<ElementId>, Stop> {
        if self.known.len() * self.all.0.len() > MEMORY {
            self.known.clear();
        }
        let Model { elements, individuals, .. } = self.model;
        Ok(match *axiom {
            Axiom::Sub(c, d) => self.extension(c)?.join(&self.extension(d)?, |c, d| c & !d).iter().next(),
            Axiom::Equiv(c, d) => self.extension(c)?.join(&self.extension(d)?, |c, d| c ^ d).iter().next(),
            Axiom::Member(a, c) => {
                (!self.extension(c)?.contains(individuals[a.index()])).then_some(individuals[a.index()])
            }
            Axiom::Related(r, a, b) => Some(individuals[a.index()])
                .filter(|x| elements[x.index()].edges.binary_search(&(r, individuals[b.index()])).is_err()),
            Axiom::SubRole(ref chain, s) => self.overtaken(chain, s),
            Axiom::EquivRoles(r, s) => self.overtaken(&[r], s).or(self.overtaken(&[s], r)),
            _ => unreachable!("only ALC comes here"),
        })
    }

    /// Whether all of the axioms hold, taking for granted that the role axioms do.
    pub fn satisfies<'b>(&mut self, axioms: impl IntoIterator<Item = &'b Axiom>) -> Result<bool, Stop> {
        for axiom in axioms.into_iter().filter(|axiom| !matches!(axiom, Axiom::SubRole(..) | Axiom::EquivRoles(..))) {
            if self.counterexample(axiom)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// An element from which the chain leads further than `s`.
    fn overtaken(&self, chain: &[RoleId], s: RoleId) -> Option<ElementId> {
        self.all.iter().find(|&x| {
            let mut ends = vec![x];
            follow(&self.model.elements, chain, &mut ends);
            ends.iter().any(|&y| self.model.elements[x.index()].edges.binary_search(&(s, y)).is_err())
        })
    }

    pub fn extension(&mut self, concept: ConceptId) -> Result<Bits, Stop> {
        self.budget.spend(2 + self.all.0.len() as u64 / 4)?;
        if let Some(known) = self.known.get(&concept) {
            return Ok(known.clone());
        }
        let bits = deep(|| {
            Ok(match self.terms[concept] {
                Concept::Top => self.all.clone(),
                Concept::Bottom | Concept::Marker => self.none(),
                Concept::Class(class) => self.none().with(self.members.get(&class).into_iter().flatten().copied()),
                Concept::Not(c) => self.complement(c)?,
                Concept::And(c, d) => self.extension(c)?.join(&self.extension(d)?, |c, d| c & d),
                Concept::Or(c, d) => self.extension(c)?.join(&self.extension(d)?, |c, d| c | d),
                Concept::Some(r, c) => self.extension(c).and_then(|filler| self.sources(r, &filler))?,
                Concept::All(r, c) => {
                    let breaches = self.complement(c).and_then(|filler| self.sources(r, &filler))?;
                    breaches.join(&self.all, |breach, all| all & !breach)
                }
                _ => unreachable!("only ALC comes here"),
            })
        })?;
        self.known.insert(concept, bits.clone());
        Ok(bits)
    }

    fn none(&self) -> Bits {
        Bits(smallvec![0; self.all.0.len()])
    }

    fn complement(&mut self, concept: ConceptId) -> Result<Bits, Stop> {
        Ok(self.extension(concept)?.join(&self.all, |c, all| all & !c))
    }

    /// The elements with an edge of this role into the set.
    fn sources(&mut self, role: RoleId, targets: &Bits) -> Result<Bits, Stop> {
        let (none, mut work) = (self.none(), 0);
        let edges = self.edges.entry(role).or_insert_with(|| {
            let from = |x: ElementId| along(&self.model.elements[x.index()].edges, role).map(move |y| (y, x));
            let mut edges = Vec::from_iter(self.all.iter().flat_map(from));
            work = self.model.elements.len() + 4 * edges.len();
            edges.sort_unstable();
            edges
        });
        let few = 16 * targets.0.iter().map(|word| word.count_ones() as usize).sum::<usize>();
        self.budget.spend((work + few.min(edges.len()) / 4) as u64)?;
        let into =
            |y: ElementId| edges[edges.partition_point(|edge| edge.0 < y)..].iter().take_while(move |e| e.0 == y);
        Ok(match few < edges.len() {
            true => none.with(targets.iter().flat_map(into).map(|edge| edge.1)),
            false => none.with(edges.iter().filter(|edge| targets.contains(edge.0)).map(|edge| edge.1)),
        })
    }
}
