//! Gives the classes that are abbreviations their members, in a model of a plain theory, with a bit for each element.

use alcert_checker::data::{ClassId, Concept, ConceptId, ElementId, Model, RoleId, Vocabulary};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::budget::{Budget, Stop, deep};
use crate::decide::normalise::{Definition, Roles};

/// Gives each abbreviation the members of its definition.
pub(super) fn define(
    model: &mut Model,
    definitions: &[Definition],
    terms: &Vocabulary,
    roles: &Roles,
    budget: &Budget,
) -> Result<(), Stop> {
    if definitions.is_empty() {
        return Ok(());
    }
    let mut evaluator = Evaluator::new(terms, roles, model, budget)?;
    for &(class, (body, _)) in definitions {
        let members = evaluator.extension(body)?.iter().collect();
        evaluator.members.insert(class, members);
    }
    let members = evaluator.members;
    for (class, _) in definitions {
        members[class].iter().for_each(|x| model.elements[x.index()].classes.push(*class));
    }
    model.elements.iter_mut().for_each(|element| element.classes.sort_unstable());
    Ok(())
}

/// A set of elements. The bits beyond the domain are clear.
#[derive(Clone, Debug)]
struct Bits(SmallVec<[u64; 2]>);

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

    fn iter(&self) -> impl Iterator<Item = ElementId> {
        (0..).step_by(64).zip(&self.0).flat_map(|(base, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| ElementId(base + rest.trailing_zeros()))
        })
    }
}

struct Evaluator<'a> {
    terms: &'a Vocabulary,
    roles: &'a Roles,
    model: &'a Model,
    budget: &'a Budget,
    all: Bits,
    members: FxHashMap<ClassId, Vec<ElementId>>,
    /// For each role that has been asked for, its edges as (target, source), sorted.
    edges: FxHashMap<RoleId, Vec<(ElementId, ElementId)>>,
    known: FxHashMap<ConceptId, Bits>,
}

impl<'a> Evaluator<'a> {
    fn new(terms: &'a Vocabulary, roles: &'a Roles, model: &'a Model, budget: &'a Budget) -> Result<Self, Stop> {
        let (domain, mut members) = ((0..model.elements.len()).map(ElementId::new), FxHashMap::<_, Vec<_>>::default());
        for (x, element) in domain.clone().zip(&model.elements) {
            budget.spend(1 + 4 * element.classes.len() as u64)?;
            element.classes.iter().for_each(|&class| members.entry(class).or_default().push(x));
        }
        let all = Bits(smallvec![0; model.elements.len().div_ceil(64)]).with(domain);
        Ok(Self { terms, roles, model, budget, all, members, edges: FxHashMap::default(), known: FxHashMap::default() })
    }

    fn extension(&mut self, concept: ConceptId) -> Result<Bits, Stop> {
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
                Concept::AtLeast(..) | Concept::One(_) | Concept::Itself | Concept::Via(_) | Concept::Data(_) => {
                    unreachable!("only a plain theory has abbreviations")
                }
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
            let from = |x: ElementId| {
                self.model.elements[x.index()]
                    .edges
                    .iter()
                    .filter(|edge| self.roles.below(edge.0, role))
                    .map(move |edge| (edge.1, x))
            };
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
