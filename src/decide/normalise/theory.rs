//! What the search knows of the axioms once they are clauses: the duties of each literal towards its neighbours.

use std::sync::Arc;

use alcert_checker::data::{AxiomId, Concept, ConceptId, IndividualId, Name, RoleId, SafeRule};
use rustc_hash::{FxHashMap, FxHashSet};

use super::definitions::Definition;
use super::lists::Lists;
use super::roles::Roles;
use super::shapes::{Shape, Shapes, conjunction};
use crate::decide::solver::{Fact, Lit, Part, Solver, Trail};
use crate::syntax::terms::Terms;

/// A promise about a literal. See `clauses`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::decide) enum Promise {
    Realise,
    Notice,
}

/// A clause about a successor.
#[derive(Clone, Debug)]
pub(in crate::decide) enum Premise {
    Clause(Fact),
    /// What makes the literal at this position of a trail certain.
    Implied(Arc<Trail>, u32),
}

/// A limit on the number of successors.
#[derive(Clone, Copy, Debug)]
pub(in crate::decide) struct Bound {
    pub most: u32,
    pub role: RoleId,
    pub filler: Lit,
    /// The literal that says so. With `None` the filler has no more members than that.
    pub stated: Option<Lit>,
}

/// Successors that are too many for a bound, unless two of them are one.
#[derive(Clone, Debug)]
pub(in crate::decide) struct Merge {
    pub bound: Bound,
    /// The `≥` literals, whose fillers all imply that of the bound.
    pub counted: Vec<Lit>,
    /// For two rows of `counted`, the earlier first, the `∃` of a successor that serves both. Two that clash have none.
    pub merged: FxHashMap<(usize, usize), Lit>,
}

/// Why a clause about one element holds, other than by resolution.
#[derive(Clone, Debug)]
pub(in crate::decide) enum Given {
    /// `⊢ ⊤` or `⊥ ⊢`.
    Constant,
    /// `C ⊢ D` by this axiom, with its disjunctions taken apart.
    Axiom(AxiomId, ConceptId, ConceptId),
    /// `C ⊢ D` by this axiom, as it stands.
    Unfold(AxiomId, ConceptId, ConceptId),
    /// This disjunction implies one of its disjuncts.
    Cases(Lit),
    /// The negation of the first literal is a conjunction, and the second is one of its two parts.
    Part,
    /// `∃r₁.…∃rₙ.C ⊢ ∃s.C`, by the chain in this row or else by the hierarchy.
    Role(Option<usize>),
    /// `∃r.(C ⊔ D) ⊢ ∃r.C, ∃r.D`
    Distribute,
    /// A property of a star, which has no proof in the calculus.
    Star,
    /// The first literal denies a `∃` or `≥`, whose successor the others would make contradict the premise.
    Successor(Premise),
    /// The last literal asks of the first one's successors this literal too, which the premise gives. Without a
    /// premise it is `Self`, and the successor is the same individual as the element.
    Stronger(Lit, Option<Premise>),
    /// Of the successors of the first literal's `≥`, enough have this literal, or else enough lack it.
    Split(Lit),
    Merge(Box<Merge>),
    /// `via r, via s ⊢`
    Apart(AxiomId),
    /// `{a}, {b} ⊢`
    Distinct(AxiomId),
    /// No value has all the negations of these literals.
    Values,
    /// `{b}, b:C ⊢ C`
    Equal,
    /// `∃U.C` holds here just if it holds of the spy.
    Anywhere,
    /// If the filler of this `∃U.C` holds here, then `∃U.C` holds of the spy.
    Somewhere(Lit),
}

/// What follows for the neighbours of an element at which a literal is true.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::decide) struct Duties {
    /// It is a `∃` or `≥` that needs successors.
    pub generates: bool,
    /// It needs them wherever it is true, and not only where it is assumed, chosen or demanded.
    pub always: bool,
    /// It demands some `∃`.
    pub demands: bool,
    /// It is one that the search made, whose filler's conjuncts go into a label one by one.
    pub composite: bool,
    /// It is a `≤` that successors must be counted for.
    pub limits: bool,
    /// It is a `∀` that successors have to be told of.
    pub passes: bool,
    /// It is a `∀` that holds only if every successor has been told. Otherwise a successor's exports show a breach.
    pub binds: bool,
    /// It makes some `∃` true at a predecessor.
    pub exports: bool,
    /// It is noticed, for the sake of a `≤` or a rule.
    pub observed: bool,
    /// It says something of an individual, and so is the same at every element.
    pub global: bool,
}

/// What is asked of the edges of a role, for its own sake or for that of a role above it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::decide) struct Uses {
    /// A `∀` passes along them.
    pub boxed: bool,
    /// A `≤` counts them.
    pub limited: bool,
    /// It matters whether one is a loop, or runs beside an edge of another role.
    pub exact: bool,
}

#[derive(Clone)]
pub(in crate::decide) struct Theory {
    pub terms: Terms,
    pub shapes: Shapes,
    pub roles: Roles,
    pub solver: Solver<Given>,
    pub abbreviations: Vec<Definition>,
    /// Whether it is all in ALC with sub-roles and chains.
    pub plain: bool,
    /// Whether some consequences of role chains were left out, so that a model may be wrong.
    pub truncated: bool,
    /// For each literal.
    pub duties: Vec<Duties>,
    pub(super) promised: Vec<[bool; 2]>,
    /// For each role: what is asked of it alone, and what with the roles above it.
    uses: Vec<[Uses; 2]>,
    /// For each literal, the `∃` literals with that filler that must be noticed, each with its role.
    exports: Lists<(RoleId, Lit)>,
    /// For each literal, the `∃` literals that need a successor where it is true.
    demands: Lists<Lit>,
    frozen: bool,
    /// For each data role, the `∃` literals that must be noticed.
    pub noticed_values: Vec<Vec<Lit>>,
    /// For each `∃` that is the negation of a guard: the clause, and the bits of the positions of all its guards.
    guarding: Vec<(Lit, Fact, u64)>,
    /// Each `∃U.C`, with the global literal that says it of the spy.
    pub somewhere: Vec<(Lit, Lit)>,
    /// An anonymous individual of which nothing else is said.
    spy: Option<IndividualId>,
    /// The variables that stand for a formula `a:C`, in both directions.
    formulas: FxHashMap<ConceptId, (IndividualId, ConceptId)>,
    pub globals: FxHashMap<(IndividualId, ConceptId), Lit>,
    /// For each individual, the lists of different individuals that it is in.
    pub different: FxHashMap<IndividualId, Vec<AxiomId>>,
    pub rules: Vec<(AxiomId, SafeRule)>,
}

impl Theory {
    pub(super) fn new(terms: Terms, shapes: Shapes, roles: Roles, plain: bool) -> Self {
        let (abbreviations, duties, promised, exports, demands, guarding, somewhere, rules) = Default::default();
        let (formulas, globals, different) = Default::default();
        let mut theory = Self {
            uses: vec![Default::default(); roles.len()],
            noticed_values: vec![Vec::new(); roles.len()],
            solver: Solver::new(),
            truncated: false,
            frozen: false,
            spy: None,
            terms,
            shapes,
            roles,
            plain,
            abbreviations,
            duties,
            promised,
            exports,
            demands,
            guarding,
            somewhere,
            formulas,
            globals,
            different,
            rules,
        };
        for role in theory.roles.all() {
            if !theory.roles.apart(role).is_empty() {
                theory.mark(role, |uses| uses.exact = true);
            }
        }
        theory
    }

    /// Takes in the concepts that have been added since the last call.
    pub fn grow(&mut self) {
        self.shapes.extend(&mut self.terms);
        self.solver.grow(self.shapes.len());
        self.promised.resize(2 * self.shapes.len(), [false; 2]);
        self.duties.resize(2 * self.shapes.len(), Duties::default());
    }

    /// Ends the growth of level 0, and of the `∃` literals that are noticed.
    pub(super) fn freeze(&mut self, mut noticed: Vec<Lit>) {
        self.frozen = true;
        self.solver.freeze();
        noticed.sort_unstable();
        for some in noticed {
            let (role, filler) = self.shapes.modal(some);
            self.exports.push(filler, (role, some));
        }
        self.exports.close(self.duties.len());
        self.demands.close(self.duties.len());
        self.guarding.sort_by_key(|entry| entry.0);
        // A successor that is counted is judged by the conjuncts of a filler, and may lack the filler itself.
        for some in (0..self.shapes.len()).map(|variable| Lit::new(variable, true)).filter(|_| !self.plain) {
            if self.duties(some).generates && self.may_be_counted(some) {
                let parts = self.shapes.conjuncts(self.shapes.modal(some).1);
                parts.into_iter().for_each(|part| self.duties[part.index()].always = true);
            }
        }
    }

    fn may_be_counted(&self, some: Lit) -> bool {
        let Shape::Some(role, _) = self.shapes.shape(some) else { return true };
        self.uses(role).exact || self.uses(role).limited || self.uses(role.inverse()).limited
    }

    /// Notes that a `∃` needs a successor where `whole` is true. Tells whether it is early enough for that.
    pub(super) fn demand(&mut self, whole: Lit, some: Lit) -> bool {
        if !self.frozen {
            self.duties[whole.index()].demands = true;
            self.demands.push(whole, some);
        }
        !self.frozen
    }

    /// The `∃` literals that need a successor where this one is true.
    pub fn demanded(&self, lit: Lit) -> &[Lit] {
        self.demands.of(lit)
    }

    /// Adds a clause that keeps a promise.
    pub(super) fn require(&mut self, fact: Fact, part: impl Fn(&Shapes, Lit) -> Part) {
        if !self.plain && !self.frozen {
            let lits = self.solver.log.lits(fact);
            let guards = || (0..).zip(lits).filter(|&(_, &lit)| !matches!(part(&self.shapes, lit), Part::Option(_)));
            let mask = guards().fold(0, |mask, (position, _)| mask | 1_u64.checked_shl(position).unwrap_or(0));
            let quantified = guards().filter(|&(_, &lit)| matches!(self.shapes.shape(lit), Shape::All(..)));
            self.guarding.extend(quantified.map(|(_, &lit)| (!lit, fact, mask)));
        }
        self.solver.require(fact, |lit| part(&self.shapes, lit));
    }

    /// Whether an assignment would need more if it had a noticed `∃`. `others` tells what else it may come to have.
    pub fn matters(&self, some: Lit, trail: &Trail, others: impl Fn(Lit) -> bool) -> bool {
        let duties = self.duties(some);
        let from = self.guarding.partition_point(|entry| entry.0 < some);
        let asks = |&(_, fact, guards): &(Lit, Fact, u64)| {
            (0..).zip(self.solver.log.lits(fact)).all(|(position, &lit)| match guards.checked_shr(position) {
                Some(bits) if bits & 1 == 1 => self.holds(trail, !lit) || others(!lit),
                Some(_) => !self.holds(trail, lit),
                None => true,
            })
        };
        duties.exports
            || duties.observed
            || self.holds(trail, !some)
            || self.guarding[from..].iter().take_while(|entry| entry.0 == some).any(asks)
    }

    /// Whether any promise has been made about a concept that is a variable.
    pub(super) fn is_promised(&self, concept: ConceptId) -> bool {
        let promised = |lit: Lit| self.promised.get(lit.index()).is_some_and(|p| p[0] || p[1]);
        promised(Lit::of(concept)) || promised(!Lit::of(concept))
    }

    #[inline]
    pub fn duties(&self, lit: Lit) -> Duties {
        self.duties[lit.index()]
    }

    #[inline]
    pub fn uses(&self, role: RoleId) -> Uses {
        self.uses[role.slot()][1]
    }

    /// Notes a use of a role, and so of all below it.
    pub(super) fn mark(&mut self, role: RoleId, change: impl Fn(&mut Uses)) {
        let before = self.uses[role.slot()][0];
        change(&mut self.uses[role.slot()][0]);
        if self.uses[role.slot()][0] != before {
            self.roles.all().filter(|&r| self.roles.below(r, role)).for_each(|r| change(&mut self.uses[r.slot()][1]));
        }
    }

    /// Whether the assignment has the literal.
    #[inline]
    pub fn holds(&self, trail: &Trail, lit: Lit) -> bool {
        self.solver.is_constant(lit) || trail.find(lit).is_some()
    }

    /// Whether the filler of a `≤`, or a class in the body of a rule, may be true of an element with this assignment.
    pub fn may_hold(&self, trail: &Trail, lit: Lit) -> bool {
        if self.duties(lit).observed {
            return self.holds(trail, lit);
        }
        // A clause that has the denial of a conjunction among its options has the denials of the conjuncts instead.
        let is_denied = |part: Lit| self.holds(trail, !part);
        let is_both = matches!(self.shapes.shape(lit), Shape::Both(..));
        !(self.holds(trail, !lit) || is_both && self.shapes.conjuncts(lit).into_iter().any(is_denied))
    }

    /// The noticed `∃` literals with this filler that an edge of `role` can make true.
    pub fn noticing(&self, role: RoleId, filler: Lit) -> impl Iterator<Item = Lit> {
        self.exports.of(filler).iter().filter(move |&&(s, _)| self.roles.below(role, s)).map(|&(_, some)| some)
    }

    /// The `∃` literals that an edge of `role` makes true when it leads to an element with this trail, each with the
    /// position of its filler there.
    pub fn exports<'a>(&'a self, role: RoleId, trail: &'a Trail) -> impl Iterator<Item = (Lit, u32)> + 'a {
        trail.exports.iter().flat_map(move |&at| self.noticing(role, trail.lit(at)).map(move |some| (some, at)))
    }

    /// The literal of a concept, which may be new.
    pub fn intern(&mut self, concept: Concept) -> Lit {
        let concept = self.terms.intern(concept);
        if concept.index() >= self.shapes.len() {
            self.grow();
        }
        self.shapes.lit(concept)
    }

    /// `{a}`
    pub fn nominal(&mut self, a: IndividualId) -> Lit {
        self.intern(Concept::One(a))
    }

    /// `∃r.{b}`
    pub fn edge_to(&mut self, role: RoleId, b: IndividualId) -> Lit {
        let nominal = self.nominal(b).concept();
        self.intern(Concept::Some(role, nominal))
    }

    /// `≥n r.C`, where `C` is the conjunction of a set of literals.
    pub fn at_least(&mut self, n: u32, role: RoleId, parts: &[Lit]) -> Lit {
        let filler = conjunction(&mut self.terms, parts);
        self.intern(Concept::at_least(n, role, filler))
    }

    /// The literal that says `lit` of `a`, whichever element it is assigned at.
    pub fn global(&mut self, a: IndividualId, lit: Lit) -> Lit {
        let known = self.globals.get(&(a, lit.concept())).copied();
        let global = known.unwrap_or_else(|| {
            // The row is only a variable. No step has it as a concept.
            let global = Lit::of(ConceptId::new(self.terms.vocabulary.concepts.len()));
            self.terms.vocabulary.concepts.push(Concept::Marker);
            self.grow();
            [global, !global].iter().for_each(|lit| self.duties[lit.index()].global = true);
            self.globals.insert((a, lit.concept()), global);
            self.formulas.insert(global.concept(), (a, lit.concept()));
            global
        });
        global.signed(lit.is_positive())
    }

    /// What a global literal says, and of whom.
    pub fn said_of(&self, lit: Lit) -> Option<(IndividualId, Lit)> {
        let &(a, concept) = self.formulas.get(&lit.concept())?;
        Some((a, Lit::of(concept).signed(lit.is_positive())))
    }

    /// A new anonymous individual.
    pub fn fresh(&mut self, count: usize) -> Vec<IndividualId> {
        let names = &mut self.terms.vocabulary.individuals;
        let taken: FxHashSet<&str> = names.iter().flat_map(|name| [&name.id, name.shown()]).collect();
        let ids = Vec::from_iter((1..).map(|n| format!("_:n{n}")).filter(|id| !taken.contains(&id[..])).take(count));
        names.extend(ids.into_iter().map(|id| Name { id, label: None }));
        (names.len() - count..names.len()).map(IndividualId::new).collect()
    }

    pub(super) fn spy(&mut self) -> IndividualId {
        let spy = self.spy.unwrap_or_else(|| self.fresh(1)[0]);
        *self.spy.insert(spy)
    }

    /// The individuals that keys and rules are about.
    pub fn named(&self) -> Vec<IndividualId> {
        let names = (0..).map(IndividualId).zip(&self.terms.vocabulary.individuals);
        names.filter(|(_, name)| !name.is_blank()).map(|(a, _)| a).collect()
    }

    /// Whether the concept is a data range.
    pub fn is_data(&self, mut concept: ConceptId) -> bool {
        while let Concept::Not(part) | Concept::And(part, _) | Concept::Or(part, _) = self.terms[concept] {
            concept = part;
        }
        matches!(self.terms[concept], Concept::Data(_))
    }
}
