//! From axioms to clauses.
//!
//! An assignment describes an element if two promises are kept. A literal that is *realised* holds of the element
//! whenever it is assigned. A literal that is *noticed* is assigned whenever it holds. So a clause is true of the element
//! if its options are realised and the negations of its guards are noticed. Making guards of whatever can be noticed is
//! absorption: `B ⊓ ∃r.C ⊑ A` costs nothing at an element that lacks `B` or `∃r.C`.
//!
//! A `∃` that is realised only for the sake of clauses `A → ∃r.C` needs a successor only where one of those `A` is true.
//! Elsewhere it was just noticed, and most of an element's `∃` literals are.

use std::collections::VecDeque;

use alcert_checker::data::{AxiomId, ConceptId, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::shapes::{Notice, Shape, Shapes};
use super::theory::{Given, Promise, Theory};
use crate::budget::{Budget, Stop};
use crate::decide::solver::{Fact, Lit, Part};

/// Makes promises, and adds to a theory the clauses that keep them.
pub(in crate::decide) struct Compiler<'a, 'b> {
    pub theory: &'a mut Theory,
    pub budget: &'b Budget,
    /// For each role, whether a model can have an edge that was made for it.
    pub(super) used: Vec<bool>,
    /// The `∃` literals that are noticed or whose denial is realised, still to be closed under role chains, each with
    /// the number of irregular chains that led to it.
    pub(super) quantified: VecDeque<(Promise, Lit, u32)>,
    /// That number, for the literals that come up now.
    pub(super) depth: u32,
    /// For each star, the literals that imply it.
    pub(super) stars: FxHashMap<Lit, Vec<Lit>>,
    /// The `∃` literals of object roles that are to be noticed.
    pub(super) noticed: Vec<Lit>,
    pending: Vec<(Promise, Lit)>,
}

impl<'a, 'b> Compiler<'a, 'b> {
    pub fn new(theory: &'a mut Theory, budget: &'b Budget) -> Self {
        theory.grow();
        let (quantified, stars, noticed, pending) = Default::default();
        Self { used: vec![false; theory.roles.len()], theory, budget, quantified, depth: 0, stars, noticed, pending }
    }

    pub(super) fn inclusion(&mut self, id: AxiomId, c: ConceptId, d: ConceptId) {
        let shapes = &self.theory.shapes;
        self.disjunction(None, &[!shapes.lit(c), shapes.lit(d)], Given::Axiom(id, c, d));
    }

    pub fn promise(&mut self, promise: Promise, lit: Lit) {
        self.theory.duties[lit.index()].always |= promise == Promise::Realise;
        self.note(promise, lit);
    }

    /// Promises to realise `part` wherever `whole` is true. A clause must make it true there.
    fn demand(&mut self, whole: Lit, part: Lit) {
        if matches!(self.theory.shapes.shape(part), Shape::Some(..)) && self.theory.demand(whole, part) {
            self.note(Promise::Realise, part);
        } else {
            self.promise(Promise::Realise, part);
        }
    }

    fn note(&mut self, promise: Promise, lit: Lit) {
        if !std::mem::replace(&mut self.theory.promised[lit.index()][promise as usize], true) {
            self.pending.push((promise, lit));
        }
    }

    /// Sees to it that an assignment tells where the literal may hold: see [`Theory::may_hold`].
    pub(super) fn observe(&mut self, lit: Lit) {
        self.promise(Promise::Realise, !lit);
        if self.theory.shapes.notice(lit) == Notice::Horn {
            self.theory.duties[lit.index()].observed = true;
            self.promise(Promise::Notice, lit);
        }
    }

    /// Adds the clauses that the promises made so far call for.
    pub fn keep_promises(&mut self) -> Result<(), Stop> {
        while let Some((promise, lit)) = self.pending.pop() {
            self.budget.spend(8)?;
            match (promise, self.theory.shapes.shape(lit)) {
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
                (_, Shape::Some(RoleId::UNIVERSAL, _) | Shape::All(RoleId::UNIVERSAL, _)) => {
                    self.somewhere(Lit::of(lit.concept()));
                }
                (Promise::Realise, Shape::Some(r, filler) | Shape::AtLeast(_, r, filler)) => {
                    (self.theory.duties[lit.index()].generates, self.used[r.slot()]) = (true, true);
                    if !r.is_data() {
                        self.promise(promise, filler);
                    }
                }
                (Promise::Realise, Shape::AtMost(_, r, filler)) => {
                    self.theory.duties[lit.index()].limits = true;
                    self.theory.mark(r, |uses| uses.limited = true);
                    if !r.is_data() {
                        self.observe(filler);
                    }
                }
                (Promise::Realise, Shape::All(r, filler)) => self.quantifier(promise, !lit, r, filler),
                (Promise::Notice, Shape::Some(r, filler)) => self.quantifier(promise, lit, r, filler),
                (Promise::Realise, Shape::Defined(body, id)) => {
                    let (c, d) = if lit.is_positive() { (lit.concept(), body) } else { (body, lit.concept()) };
                    let unfolded = self.theory.shapes.lit(body).signed(lit.is_positive());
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
    fn quantifier(&mut self, promise: Promise, some: Lit, role: RoleId, filler: Lit) {
        let theory = &mut *self.theory;
        if !std::mem::replace(&mut theory.duties[(!some).index()].passes, true) {
            theory.mark(role, |uses| uses.boxed = true);
        }
        theory.duties[(!some).index()].binds |= promise == Promise::Realise;
        if role.is_data() {
            return theory.noticed_values[role.slot()].extend((promise == Promise::Notice).then_some(some));
        }
        if theory.shapes.is_about_edge(filler) {
            [role, role.inverse()].into_iter().for_each(|role| theory.mark(role, |uses| uses.exact = true));
        }
        if promise == Promise::Notice {
            theory.duties[filler.index()].exports = true;
            self.noticed.push(some);
        }
        if !theory.roles.is_simple(role) {
            self.quantified.push_back((promise, some, self.depth));
        }
        self.promise(promise, filler);
    }

    /// Ties `∃U.C` to a fact that all elements share, and which is true if any of them is in `C`.
    fn somewhere(&mut self, some: Lit) {
        if self.theory.somewhere.iter().any(|&(known, _)| known == some) {
            return;
        }
        let (spy, filler) = (self.theory.spy(), self.theory.shapes.modal(some).1);
        let shared = self.theory.global(spy, some);
        self.theory.somewhere.push((some, shared));
        for lits in [[!some, shared], [some, !shared]] {
            let fact = self.theory.solver.log.given(&lits, Given::Anywhere);
            self.theory.solver.remember(fact);
        }
        self.disjunction(Some((shared, Part::Guard)), &[!filler], Given::Somewhere(some));
        self.promise(Promise::Realise, filler);
    }

    fn implication(&mut self, promise: Promise, whole: Lit, part: Lit, given: Given) {
        let fact = self.theory.solver.log.given(&[!whole, part], given);
        self.link(promise, whole, part, fact);
    }

    /// Adds a clause of the log that says `whole → part`, in order to realise `whole` or to notice its negation.
    pub fn link(&mut self, promise: Promise, whole: Lit, part: Lit, fact: Fact) {
        let guard = if promise == Promise::Realise { !whole } else { part };
        self.theory.require(fact, |_, lit| if lit == guard { Part::Guard } else { Part::Option(0) });
        match promise {
            Promise::Realise => self.demand(whole, part),
            Promise::Notice => self.promise(promise, !part),
        }
    }

    /// Adds the clause of `own`, whose part is given, and of the disjuncts of `others`.
    pub fn disjunction(&mut self, own: Option<(Lit, Part)>, others: &[Lit], given: Given) {
        let Some(mut lits) = self.disjuncts(others) else { return };
        // Inside a formula that is already guarded, telling successors is cheaper than listening to them all.
        let guarded = matches!(own, Some((_, Part::Guard)));
        let part = |shapes: &Shapes, lit: Lit| match (shapes.shape(lit), own) {
            (_, Some((own, part))) if own == lit => part,
            (Shape::Class(_) | Shape::Marker, _) if guarded && !lit.is_positive() => Part::EagerGuard,
            (Shape::Class(_), _) if guarded => Part::Option(0),
            _ if !guarded && shapes.notice(!lit) != Notice::Never => Part::Guard,
            (Shape::All(..) | Shape::AtMost(..), _) => Part::Option(1),
            (Shape::Some(..) | Shape::AtLeast(..), _) => Part::Option(3),
            // A class that is chosen looks like a subsumer, and must then be tested.
            (Shape::Class(_), _) => Part::Option(4),
            (Shape::One(_), _) if lit.is_positive() => Part::Option(5),
            _ => Part::Option(2),
        };
        let guard = match lits[..] {
            [a, b] if own.is_none() => [a, b].into_iter().find(|&lit| part(&self.theory.shapes, lit) == Part::Guard),
            _ => None,
        };
        for &lit in &lits {
            match (part(&self.theory.shapes, lit), guard) {
                (Part::Option(_), Some(guard)) => self.demand(!guard, lit),
                (Part::Option(_), None) => self.promise(Promise::Realise, lit),
                _ => self.promise(Promise::Notice, !lit),
            }
        }
        lits.extend(own.map(|(lit, _)| lit));
        let fact = self.theory.solver.log.given(&lits, given);
        self.theory.require(fact, part);
    }

    /// The literals that are left when all disjunctions are taken apart, unless two of them are complementary.
    fn disjuncts(&self, lits: &[Lit]) -> Option<Vec<Lit>> {
        if let [a, b] = *lits
            && a.variable() != b.variable()
            && !lits.iter().any(|&lit| matches!(self.theory.shapes.shape(lit), Shape::Either(..)))
        {
            return Some(vec![a, b]);
        }
        let (mut pending, mut found) = (Vec::from_iter(lits.iter().rev().copied()), Vec::new());
        let mut seen = FxHashSet::default();
        while let Some(lit) = pending.pop() {
            if seen.contains(&!lit) {
                return None;
            } else if seen.insert(lit) {
                match self.theory.shapes.shape(lit) {
                    Shape::Either(a, b) => pending.extend([b, a]),
                    _ => found.push(lit),
                }
            }
        }
        Some(found)
    }
}
