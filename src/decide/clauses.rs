//! From axioms to clauses.
//!
//! An assignment describes an element if two promises are kept. A literal that is *realised* holds of the element
//! whenever it is assigned. A literal that is *noticed* is assigned whenever it holds. So a clause is true of the element
//! if its options are realised and the negations of its guards are noticed. Making guards of whatever can be noticed is
//! absorption: `B ⊓ ∃r.C ⊑ A` costs nothing at an element that lacks `B` or `∃r.C`.

use std::collections::VecDeque;

use alcert_checker::data::{Axiom, AxiomId, ConceptId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::chains::Reach;
use super::definitions::abbreviations;
use super::literal::Lit;
use super::log::Fact;
use super::roles::Roles;
use super::shapes::{Notice, Shape, Shapes};
use super::solver::{Part, Solver};
use super::theory::{Duties, Given, Theory};
use crate::budget::{Budget, Stop};
use crate::syntax::problem::Goal;
use crate::syntax::terms::Terms;

/// A promise about a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Promise {
    Realise,
    Notice,
}

/// How to read the axioms.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    /// Whether classes may be read as abbreviations. If so, an assignment does not list all the classes of its element.
    pub abbreviate: bool,
    pub reach: Reach,
}

pub(super) struct Compiler<'a> {
    pub terms: &'a mut Terms,
    pub shapes: Shapes,
    pub roles: Roles,
    pub solver: Solver<Given>,
    /// For each role, whether a model can have an edge that was made for it.
    pub used: Vec<bool>,
    /// The `∃` literals that are noticed or whose denial is realised, still to be closed under role chains, each with
    /// the number of irregular chains that led to it.
    pub quantified: VecDeque<(Promise, Lit, u32)>,
    /// That number, for the literals that come up now.
    pub depth: u32,
    /// For each star, the literals that imply it.
    pub stars: FxHashMap<Lit, Vec<Lit>>,
    pub budget: &'a Budget,
    /// For each literal, the promises made.
    promised: Vec<[bool; 2]>,
    pending: Vec<(Promise, Lit)>,
    duties: Vec<Duties>,
    noticed: Vec<Lit>,
}

/// The clauses of `axioms`, ready to answer `goals`.
pub(super) fn compile(
    terms: &mut Terms,
    axioms: &[(AxiomId, &Axiom)],
    roles: Roles,
    goals: &[Goal],
    settings: Settings,
    budget: &Budget,
) -> Result<(Theory, Solver<Given>), Stop> {
    let constants = [Lit::of(terms.top()), !Lit::of(terms.bottom())];
    let mut shapes = Shapes::default();
    shapes.extend(terms);
    let abbreviations = if settings.abbreviate { abbreviations(terms, axioms, &shapes) } else { Vec::new() };
    let defining: FxHashSet<AxiomId> = abbreviations.iter().map(|&(_, (_, axiom))| axiom).collect();
    if !abbreviations.is_empty() {
        shapes = Shapes::new(abbreviations.iter().copied().collect());
    }
    let mut compiler = Compiler::new(terms, shapes, roles, budget);
    for lit in constants {
        let fact = compiler.solver.log.given(&[lit], Given::Constant);
        compiler.solver.remember(fact);
    }
    for &(id, axiom) in axioms.iter().filter(|(id, _)| !defining.contains(id)) {
        compiler.axiom(id, axiom);
        compiler.keep_promises()?;
    }
    for goal in goals {
        goal.left.iter().for_each(|left| compiler.promise(Promise::Realise, compiler.shapes.lit(left.concept())));
        compiler.promise(Promise::Realise, !compiler.shapes.lit(goal.right.concept()));
    }
    compiler.keep_promises()?;
    let truncated = super::chains::close(&mut compiler, settings.reach)?;
    let Compiler { shapes, roles, mut solver, duties, noticed, .. } = compiler;
    solver.freeze();
    let mut theory = Theory::new(shapes, roles, duties, noticed);
    (theory.abbreviations, theory.truncated) = (abbreviations, truncated);
    Ok((theory, solver))
}

impl<'a> Compiler<'a> {
    fn new(terms: &'a mut Terms, shapes: Shapes, roles: Roles, budget: &'a Budget) -> Self {
        let mut compiler = Self {
            terms,
            shapes,
            used: vec![false; roles.len()],
            roles,
            solver: Solver::new(),
            quantified: VecDeque::new(),
            depth: 0,
            stars: FxHashMap::default(),
            budget,
            promised: Vec::new(),
            pending: Vec::new(),
            duties: Vec::new(),
            noticed: Vec::new(),
        };
        compiler.grow();
        compiler
    }

    /// Takes in the concepts that have been added since the last call.
    pub fn grow(&mut self) {
        self.shapes.extend(self.terms);
        self.solver.grow(self.shapes.len());
        self.promised.resize(2 * self.shapes.len(), [false; 2]);
        self.duties.resize(2 * self.shapes.len(), Duties::default());
    }

    fn axiom(&mut self, id: AxiomId, axiom: &Axiom) {
        match *axiom {
            Axiom::Sub(c, d) => self.inclusion(id, c, d),
            Axiom::Equiv(c, d) => {
                self.inclusion(id, c, d);
                self.inclusion(id, d, c);
            }
            Axiom::Member(_, c) => self.promise(Promise::Realise, self.shapes.lit(c)),
            Axiom::Related(r, ..) => self.used[r.name().expect("a role of ALC has a name")] = true,
            Axiom::SubRole(..) | Axiom::EquivRoles(..) => {}
            _ => unreachable!("only ALC comes here"),
        }
    }

    fn inclusion(&mut self, id: AxiomId, c: ConceptId, d: ConceptId) {
        self.disjunction(None, &[!self.shapes.lit(c), self.shapes.lit(d)], Given::Axiom(id, c, d));
    }

    pub fn promise(&mut self, promise: Promise, lit: Lit) {
        if !std::mem::replace(&mut self.promised[lit.index()][promise as usize], true) {
            self.pending.push((promise, lit));
        }
    }

    /// Whether any promise has been made about a concept that is a variable.
    pub fn is_promised(&self, concept: ConceptId) -> bool {
        [Lit::of(concept), !Lit::of(concept)]
            .iter()
            .any(|lit| self.promised.get(lit.index()).is_some_and(|p| p[0] || p[1]))
    }

    /// Adds the clauses that the promises made so far call for.
    pub fn keep_promises(&mut self) -> Result<(), Stop> {
        while let Some((promise, lit)) = self.pending.pop() {
            self.budget.spend(8)?;
            match (promise, self.shapes.shape(lit)) {
                (Promise::Realise, Shape::Both(a, b)) => {
                    [a, b].into_iter().for_each(|part| self.implication(promise, lit, part, Given::Part));
                }
                (Promise::Notice, Shape::Either(a, b)) => {
                    [a, b].into_iter().for_each(|part| self.implication(promise, !lit, !part, Given::Part));
                }
                (Promise::Realise, Shape::Either(..)) => {
                    self.disjunction(Some((!lit, Part::Guard)), &[lit], Given::Cases(lit));
                }
                (Promise::Notice, Shape::Both(..)) => {
                    self.disjunction(Some((lit, Part::Option(u8::MAX))), &[!lit], Given::Cases(!lit));
                }
                (Promise::Realise, Shape::Some(r, filler)) => {
                    (self.duties[lit.index()].generates, self.used[r.name().expect("a role of ALC has a name")]) =
                        (true, true);
                    self.promise(promise, filler);
                }
                (Promise::Realise, Shape::All(_, filler)) => self.quantifier(promise, !lit, filler),
                (Promise::Notice, Shape::Some(_, filler)) => self.quantifier(promise, lit, filler),
                (Promise::Realise, Shape::Defined(body, id)) => {
                    let (c, d) = if lit.is_positive() { (lit.concept(), body) } else { (body, lit.concept()) };
                    let unfolded = self.shapes.lit(body).signed(lit.is_positive());
                    self.implication(promise, lit, unfolded, Given::Unfold(id, c, d));
                }
                (_, Shape::Star) => {
                    let star = Lit::of(lit.concept());
                    for part in self.stars[&star].clone() {
                        self.implication(promise, !star, !part, Given::Star);
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Promises to notice `some`, or to realise its denial.
    fn quantifier(&mut self, promise: Promise, some: Lit, filler: Lit) {
        self.duties[(!some).index()].passes = true;
        match promise {
            Promise::Realise => self.duties[(!some).index()].binds = true,
            Promise::Notice => {
                self.duties[filler.index()].exports = true;
                self.noticed.push(some);
            }
        }
        self.promise(promise, filler);
        if !self.roles.chains.is_empty() {
            self.quantified.push_back((promise, some, self.depth));
        }
    }

    fn implication(&mut self, promise: Promise, whole: Lit, part: Lit, given: Given) {
        let fact = self.solver.log.given(&[!whole, part], given);
        self.link(promise, whole, part, fact);
    }

    /// Adds a clause of the log that says `whole → part`, in order to realise `whole` or to notice its negation.
    pub fn link(&mut self, promise: Promise, whole: Lit, part: Lit, fact: Fact) {
        let guard = if promise == Promise::Realise { !whole } else { part };
        self.solver.require(fact, |lit| if lit == guard { Part::Guard } else { Part::Option(0) });
        self.promise(promise, part.signed(promise == Promise::Realise));
    }

    /// Adds the clause of `own`, whose part is given, and of the disjuncts of `others`.
    fn disjunction(&mut self, own: Option<(Lit, Part)>, others: &[Lit], given: Given) {
        let Some(mut lits) = self.disjuncts(others) else { return };
        // Inside a formula that is already guarded, telling successors is cheaper than listening to them all.
        let guarded = matches!(own, Some((_, Part::Guard)));
        let part = |shapes: &Shapes, lit: Lit| match (shapes.shape(lit), own) {
            (_, Some((own, part))) if own == lit => part,
            (Shape::Class(_) | Shape::Marker, _) if guarded && !lit.is_positive() => Part::EagerGuard,
            (Shape::Class(_), _) if guarded => Part::Option(0),
            _ if !guarded && shapes.notice(!lit) != Notice::Never => Part::Guard,
            (Shape::All(..), _) => Part::Option(1),
            (Shape::Some(..), _) => Part::Option(3),
            // A class that is chosen looks like a subsumer, and must then be tested.
            (Shape::Class(_), _) => Part::Option(4),
            _ => Part::Option(2),
        };
        for &lit in &lits {
            match part(&self.shapes, lit) {
                Part::Option(_) => self.promise(Promise::Realise, lit),
                _ => self.promise(Promise::Notice, !lit),
            }
        }
        lits.extend(own.map(|(lit, _)| lit));
        let fact = self.solver.log.given(&lits, given);
        self.solver.require(fact, |lit| part(&self.shapes, lit));
    }

    /// The literals that are left when all disjunctions are taken apart, unless two of them are complementary.
    fn disjuncts(&self, lits: &[Lit]) -> Option<Vec<Lit>> {
        if let [a, b] = *lits
            && a.variable() != b.variable()
            && !lits.iter().any(|&lit| matches!(self.shapes.shape(lit), Shape::Either(..)))
        {
            return Some(vec![a, b]);
        }
        let (mut pending, mut found) = (Vec::from_iter(lits.iter().rev().copied()), Vec::new());
        let mut seen = FxHashSet::default();
        while let Some(lit) = pending.pop() {
            if seen.contains(&!lit) {
                return None;
            } else if seen.insert(lit) {
                match self.shapes.shape(lit) {
                    Shape::Either(a, b) => pending.extend([b, a]),
                    _ => found.push(lit),
                }
            }
        }
        Some(found)
    }
}
