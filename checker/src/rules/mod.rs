//! The rules of the sequent calculus.
//!
//! `X ⊢ Y` says: in every model of the axioms, whatever is in all of X is in one of Y. A formula `a:C` speaks of the
//! individual `a` instead. The sides are sets, so the `X` of a rule may itself hold the principal formula.
//!
//! Each rule reads the conclusion, works out the one premise that the paper's figure allows, and compares. No rule
//! weakens on the side. Lay [`Rules::check`] beside the figure: the arms come in its order. Each further rule
//! set has a file of its own.

mod assertions;
mod counting;
mod data;
mod instances;
mod inverses;
mod nominals;
mod roles;
mod shapes;

use std::cell::OnceCell;

use crate::allowance::Allowance;
use crate::certificate::{Certificate, Formula, Rule, Step};
use crate::flaw::Side::{Left, Right};
use crate::flaw::{Flaw, Sequent, Side, require};
use crate::form::count;
use crate::ranges::Ranges;
use crate::role::RoleId;
use crate::sorts::Terms;
use crate::terms::Concept::{All, And, Bottom, Not, Or, Some as Exists, Top};
use crate::terms::{Axiom, AxiomId, ConceptId};

type Verdict = Result<(), Flaw>;

/// Which rule sets the steps rely on, where the names of their rules do not tell.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Used {
    /// An axiom was read mirrored.
    pub(crate) inverses: bool,
    /// A formula with a named subject passed through a quantifier rule or an instantiation.
    pub(crate) nominals: bool,
}

/// Checks the steps of one well-formed certificate.
pub(crate) struct Rules<'a> {
    pub(crate) certificate: &'a Certificate,
    pub(crate) terms: &'a Terms<'a>,
    pub(crate) used: Used,
    /// For each concept, its negation, if the table has it.
    negation: Vec<Option<ConceptId>>,
    /// For each individual, whether an axiom has it.
    in_axioms: OnceCell<Vec<bool>>,
    /// The row of the first nominal that no axiom has.
    first_fresh: OnceCell<usize>,
    ranges: Ranges,
    /// The sequent that the current rule needs. The buffers are reused between steps.
    needed: Sequent,
    /// A short step can cite a long premise, axiom or concept.
    pub(crate) allowance: Allowance,
}

impl<'a> Rules<'a> {
    pub(crate) fn new(certificate: &'a Certificate, terms: &'a Terms<'a>) -> Self {
        let mut negation = vec![None; terms.concepts.len()];
        for (index, concept) in terms.concepts.iter().enumerate() {
            if let Not(c) = concept {
                negation[c.index()] = Some(ConceptId::new(index));
            }
        }
        let (used, in_axioms, first_fresh, ranges, needed) = Default::default();
        Self { certificate, terms, used, negation, in_axioms, first_fresh, ranges, needed, allowance: Allowance::new() }
    }

    /// Checks that a step follows from its premises by its rule.
    pub(crate) fn check(&mut self, step: &Step) -> Verdict {
        let Some(on) = step.on else { return self.without_principal(step) };
        let outer = self.terms[on.concept()];
        let negated = if let Not(c) = outer { Some(self.terms[c]) } else { None };
        let (is, not) = (|c: ConceptId| on.with(c), |c: ConceptId| self.not(on.with(c)));
        match (step.rule, outer, negated) {
            //  X, a, b ⊢ Y              X ⊢ a, Y    X ⊢ b, Y
            // ───────────── l⊓          ──────────────────── r⊓
            // X, a ⊓ b ⊢ Y                  X ⊢ a ⊓ b, Y
            (Rule::LAnd, And(a, b), _) => self.replace(step, on, Left, &[&[is(a), is(b)]]),
            (Rule::RAnd, And(a, b), _) => self.replace(step, on, Right, &[&[is(a)], &[is(b)]]),

            // X, ¬a ⊢ Y    X, ¬b ⊢ Y          X ⊢ ¬a, ¬b, Y
            // ────────────────────── l¬⊓     ─────────────── r¬⊓
            //    X, ¬(a ⊓ b) ⊢ Y             X ⊢ ¬(a ⊓ b), Y
            (Rule::LNotAnd, _, Some(And(a, b))) => self.replace(step, on, Left, &[&[not(a)?], &[not(b)?]]),
            (Rule::RNotAnd, _, Some(And(a, b))) => self.replace(step, on, Right, &[&[not(a)?, not(b)?]]),

            // X, a ⊢ Y    X, b ⊢ Y           X ⊢ a, b, Y
            // ──────────────────── l⊔       ──────────── r⊔
            //     X, a ⊔ b ⊢ Y              X ⊢ a ⊔ b, Y
            (Rule::LOr, Or(a, b), _) => self.replace(step, on, Left, &[&[is(a)], &[is(b)]]),
            (Rule::ROr, Or(a, b), _) => self.replace(step, on, Right, &[&[is(a), is(b)]]),

            //  X, ¬a, ¬b ⊢ Y            X ⊢ ¬a, Y    X ⊢ ¬b, Y
            // ─────────────── l¬⊔       ────────────────────── r¬⊔
            // X, ¬(a ⊔ b) ⊢ Y              X ⊢ ¬(a ⊔ b), Y
            (Rule::LNotOr, _, Some(Or(a, b))) => self.replace(step, on, Left, &[&[not(a)?, not(b)?]]),
            (Rule::RNotOr, _, Some(Or(a, b))) => self.replace(step, on, Right, &[&[not(a)?], &[not(b)?]]),

            //  X, a ⊢ Y              X ⊢ a, Y
            // ────────── l¬¬        ────────── r¬¬
            // X, ¬¬a ⊢ Y            X ⊢ ¬¬a, Y
            (Rule::LNotNot, _, Some(Not(a))) => self.replace(step, on, Left, &[&[is(a)]]),
            (Rule::RNotNot, _, Some(Not(a))) => self.replace(step, on, Right, &[&[is(a)]]),

            //  X′ ⊢ b, Y′            X′, b ⊢ Y′
            // ─────────── r∀        ─────────── l∃
            // X ⊢ ∀r.b, Y           X, ∃r.b ⊢ Y
            (Rule::RAll, All(r, b), _) => self.descend(step, on, r, &[(Right, b)]),
            (Rule::LSome, Exists(r, b), _) => self.descend(step, on, r, &[(Left, b)]),

            //  X′, ¬b ⊢ Y′           X′ ⊢ ¬b, Y′
            // ──────────── l¬∀      ──────────── r¬∃
            // X, ¬∀r.b ⊢ Y          X ⊢ ¬∃r.b, Y
            (Rule::LNotAll, _, Some(All(r, b))) => self.descend(step, on, r, &[(Left, not(b)?.concept())]),
            (Rule::RNotSome, _, Some(Exists(r, b))) => self.descend(step, on, r, &[(Right, not(b)?.concept())]),

            // X, a ⊢ a, Y  (=)      X, ¬a ⊢ ¬a, Y  (=)
            // X, a, ¬a ⊢ Y  (l↑)    X ⊢ a, ¬a, Y  (r↑)
            // X, ⊥ ⊢ Y  (l⊥)        X ⊢ ⊤, Y  (r⊤)
            (Rule::Same, ..) | (Rule::SameNot, Not(_), _) => close(step, &[(Left, on), (Right, on)]),
            (Rule::LClash, ..) => close(step, &[(Left, on), (Left, self.not(on)?)]),
            (Rule::RClash, ..) => close(step, &[(Right, on), (Right, self.not(on)?)]),
            (Rule::LBottom, Bottom, _) => close(step, &[(Left, on)]),
            (Rule::RTop, Top, _) => close(step, &[(Right, on)]),

            (Rule::Cut, ..) => self.cut(step, on),

            //   X, b:C ⊢ Y           X, b:¬C ⊢ Y          X ⊢ b:C, Y          X ⊢ b:¬C, Y
            // ─────────────       ──────────────       ─────────────       ──────────────     given r(a, b)
            // X, a:∀r.C ⊢ Y       X, a:¬∃r.C ⊢ Y       X ⊢ a:∃r.C, Y       X ⊢ a:¬∀r.C, Y
            (Rule::LAllEdge(id), All(r, c), _) => self.pass(step, on, Left, id, r, is(c)),
            (Rule::LNotSomeEdge(id), _, Some(Exists(r, c))) => self.pass(step, on, Left, id, r, not(c)?),
            (Rule::RSomeEdge(id), Exists(r, c), _) => self.pass(step, on, Right, id, r, is(c)),
            (Rule::RNotAllEdge(id), _, Some(All(r, c))) => self.pass(step, on, Right, id, r, not(c)?),

            (Rule::Fewer(target), ..) => self.fewer(step, on, target),
            (Rule::Add, ..) => drawn(step, self.add(step, on), "≥n r.C, ≥m r.D ⊢ ≥(n+m) r.(C ⊔ D), ∃r.(C ⊓ D)"),
            (Rule::Equal, ..) => drawn(step, self.equal(step, on), "x:{b}, b:C ⊢ x:C or x:{b}, x:C ⊢ b:C"),
            (Rule::Enumerate, ..) => self.enumerate(step, on),
            (Rule::Instance(id), ..) => self.instance(step, id),
            (Rule::Generic, ..) => self.weaken(step),

            _ => Err(Flaw::Principal { needed: step.rule.principal() }),
        }
    }

    fn without_principal(&mut self, step: &Step) -> Verdict {
        match step.rule {
            Rule::Weaken => self.weaken(step),
            Rule::Axiom(id) => self.axiom(step, id),
            Rule::Assertion(id) => self.assertion(step, id),
            Rule::Instantiate(a) => self.instantiate(step, a),
            Rule::RoleAxiom(id) => self.role_axiom(step, id),
            Rule::SubVia(id) => self.sub_via(step, id),
            Rule::Apart(id) => self.apart(step, id),
            Rule::Along => drawn(step, self.along(step), "⊢ ∀r.via r"),
            Rule::Return => drawn(step, self.go_back(step), "C ⊢ ∀r.∃r⁻.C"),
            Rule::Turn => drawn(step, self.turn(step)?, "C ⊢ ∀r.(¬E ⊔ ∃r⁻.(C ⊓ E⁻))"),
            Rule::LoopBack => drawn(step, self.loop_back(step), "Self, via r ⊢ via r⁻"),
            Rule::Split => drawn(step, self.split(step), "≥(n+m−1) r.(C ⊔ D) ⊢ ≥n r.C, ≥m r.D"),
            Rule::Switch => drawn(step, self.switch(step), "≥n r.(via s ⊓ C) ⊢ ≥n s.C or ≥n r.C ⊢ ≥n U.C"),
            Rule::Name => drawn(step, Some(self.name(step)), "⊢ a:{a}"),
            Rule::Single => drawn(step, self.single(step), "≥2 r.{a} ⊢ or ≥2 r.Self ⊢"),
            Rule::Distinct(id) => self.distinct(step, id),
            Rule::Loop => drawn(step, self.stay(step), "∃r.(Self ⊓ C) ⊢ C"),
            Rule::Home => drawn(step, self.home(step), "{a} ⊢ ∀r.(¬{a} ⊔ Self)"),
            Rule::Anywhere => drawn(step, self.anywhere(step), "x:C ⊢ y:∃U.C or x:∃U.C ⊢ y:∃U.C"),
            Rule::Values => self.values(step),
            Rule::Size => self.size(step),
            _ => Err(Flaw::Principal { needed: step.rule.principal() }),
        }
    }

    /// A propositional rule: premise `n` is the conclusion with `parts[n]` in place of `on`, or beside it.
    fn replace(&mut self, step: &Step, on: Formula, side: Side, parts: &[&[Formula]]) -> Verdict {
        has(step, side, on, None)?;
        count("premises", parts.len(), step.from.len())?;
        for (number, parts) in parts.iter().enumerate() {
            let premise = self.premise(step, number)?;
            let kept = formulas(premise, side).contains(&on);
            self.need(step.left.iter().copied(), step.right.iter().copied());
            self.needed[side as usize].retain(|&formula| formula != on || kept);
            self.needed[side as usize].extend(*parts);
            self.compare(premise, |needed| Flaw::Premise { number, needed })?;
        }
        Ok(())
    }

    /// A quantifier rule. `on` is on the side of the first filler. The premise holds the fillers, any of the conclusion's
    /// formulas that have a named subject and, from the subject of `on` alone,
    ///
    /// ```text
    /// X′ = {a | ∀r.a ∈ X} ∪ {¬a | ¬∃r.a ∈ X}        Y′ = {a | ∃r.a ∈ Y} ∪ {¬a | ¬∀r.a ∈ Y}
    /// ```
    fn descend(&mut self, step: &Step, on: Formula, role: RoleId, fillers: &[(Side, ConceptId)]) -> Verdict {
        has(step, fillers[0].0, on, None)?;
        count("premises", 1, step.from.len())?;
        let terms = self.terms;
        self.need([], []);
        fillers.iter().for_each(|&(side, filler)| self.needed[side as usize].push(Formula::Is(filler)));
        let premise = self.premise(step, 0)?;
        for side in [Left, Right] {
            for &named in formulas(premise, side).iter().filter(|formula| formula.subject().is_some()) {
                self.used.nominals = true;
                self.needed[side as usize].extend(formulas(step, side).binary_search(&named).ok().map(|_| named));
            }
            for formula in formulas(step, side).iter().filter(|formula| formula.subject() == on.subject()) {
                let passed = match (side, terms[formula.concept()]) {
                    (Left, All(r, a)) | (Right, Exists(r, a)) if r == role => Formula::Is(a),
                    (_, Not(inner)) => match (side, terms[inner]) {
                        (Left, Exists(r, a)) | (Right, All(r, a)) if r == role => self.not(Formula::Is(a))?,
                        _ => continue,
                    },
                    _ => continue,
                };
                self.needed[side as usize].push(passed);
            }
        }
        self.compare(premise, |needed| Flaw::Premise { number: 0, needed })
    }

    /// ```text
    /// Γ ⊢ Δ, A    A, Σ ⊢ Π
    /// ──────────────────── cut
    ///     Γ, Σ ⊢ Δ, Π
    /// ```
    fn cut(&mut self, step: &Step, on: Formula) -> Verdict {
        count("premises", 2, step.from.len())?;
        let (first, second) = (self.premise(step, 0)?, self.premise(step, 1)?);
        has(first, Right, on, Some(0))?;
        has(second, Left, on, Some(1))?;
        let sigma = second.left.iter().filter(|&&formula| formula != on);
        let delta = first.right.iter().filter(|&&formula| formula != on);
        self.need(first.left.iter().chain(sigma).copied(), delta.chain(&second.right).copied());
        self.compare(step, |needed| Flaw::Conclusion { needed })
    }

    /// ```text
    ///     X ⊢ Y
    /// ───────────── weakening
    /// X, X′ ⊢ Y, Y′
    /// ```
    fn weaken(&mut self, step: &Step) -> Verdict {
        count("premises", 1, step.from.len())?;
        let premise = self.premise(step, 0)?;
        premise.left.iter().try_for_each(|&formula| has(step, Left, formula, None))?;
        premise.right.iter().try_for_each(|&formula| has(step, Right, formula, None))
    }

    /// `C ⊢ D`, given `C ⊑ D`, `C ≡ D` or `D ≡ C`.
    fn axiom(&mut self, step: &Step, id: AxiomId) -> Verdict {
        match *self.cited(id) {
            Axiom::Equiv(d, c) if step.left == [Formula::Is(c)] => self.leaf(step, &[Formula::Is(c)], Formula::Is(d)),
            Axiom::Sub(c, d) | Axiom::Equiv(c, d) => self.leaf(step, &[Formula::Is(c)], Formula::Is(d)),
            _ => Err(self.wrong_axiom(id, "an axiom C ⊑ D or C ≡ D")),
        }
    }

    fn leaf(&mut self, step: &Step, left: &[Formula], right: Formula) -> Verdict {
        count("premises", 0, step.from.len())?;
        self.need(left.iter().copied(), [right]);
        self.compare(step, |needed| Flaw::Conclusion { needed })
    }

    fn need(&mut self, left: impl IntoIterator<Item = Formula>, right: impl IntoIterator<Item = Formula>) {
        self.needed.iter_mut().for_each(Vec::clear);
        self.needed[Left as usize].extend(left);
        self.needed[Right as usize].extend(right);
    }

    /// Compares the needed sequent with that of `found`, as sets.
    fn compare(&mut self, found: &Step, flaw: impl FnOnce(Sequent) -> Flaw) -> Verdict {
        for side in &mut self.needed {
            side.sort();
            side.dedup();
        }
        let [left, right] = &self.needed;
        require(*left == found.left && *right == found.right, || flaw(self.needed.clone()))
    }

    fn not(&self, formula: Formula) -> Result<Formula, Flaw> {
        self.negation[formula.concept().index()].map(|c| formula.with(c)).ok_or(Flaw::NoNegation(formula))
    }

    fn premise(&mut self, step: &Step, number: usize) -> Result<&'a Step, Flaw> {
        let premise = &self.certificate.steps[step.from[number].index()];
        self.allowance.spend(premise.left.len() + premise.right.len()).map(|()| premise)
    }

    fn cited(&self, id: AxiomId) -> &'a Axiom {
        &self.certificate.axioms[id.index()]
    }

    fn wrong_axiom(&self, id: AxiomId, needed: &'static str) -> Flaw {
        Flaw::Cited { needed, found: self.cited(id).clone() }
    }
}

/// A termination axiom: no premises, and these formulas on these sides.
fn close(step: &Step, present: &[(Side, Formula)]) -> Verdict {
    count("premises", 0, step.from.len())?;
    present.iter().try_for_each(|&(side, formula)| has(step, side, formula, None))
}

fn formulas(step: &Step, side: Side) -> &[Formula] {
    match side {
        Left => &step.left,
        Right => &step.right,
    }
}

fn has(step: &Step, side: Side, formula: Formula, premise: Option<usize>) -> Verdict {
    require(formulas(step, side).binary_search(&formula).is_ok(), || Flaw::Absent { formula, side, premise })
}

/// A leaf that is exactly what its rule draws.
fn drawn(step: &Step, fits: Option<bool>, needed: &'static str) -> Verdict {
    count("premises", 0, step.from.len())?;
    require(fits == Some(true), || Flaw::Leaf { needed })
}
