//! A step whose proof term is being written: the variables for its formulas, and how it hands them to its premises.

use alcert_checker::data::{Concept, ConceptId, Formula, RoleId, Side, Step};

use super::scope::Scope;

/// Any value, where a premise wants one and the conclusion has none.
pub(super) const SOME_VALUE: &str = "(xsd_integer 0)";

/// A formula of a premise, up to the row of a negation in the table: whether it is negated, and of what.
pub(super) type Key = (Side, bool, Formula);

/// Terms for the anonymous subject, its source and the anonymous value.
#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    pub source: &'a str,
    pub subject: &'a str,
    pub value: &'a str,
}

/// Each formula of a step's sequent, with its side.
pub(super) fn formulas(step: &Step) -> impl Iterator<Item = (Side, Formula)> {
    step.left.iter().map(|&it| (Side::Left, it)).chain(step.right.iter().map(|&it| (Side::Right, it)))
}

/// Whether a step's sequent speaks of a source, and whether of a value.
pub(super) fn speaks_of(scope: &Scope<'_>, step: &Step) -> (bool, bool) {
    let shapes = formulas(step).map(|(_, formula)| scope.shape(formula.concept()));
    shapes.fold((false, false), |all, shape| (all.0 || shape.has_source, all.1 || shape.is_value))
}

impl Point<'_> {
    /// As many of the terms as the step's statement binds, each after a space.
    pub fn arguments(self, scope: &Scope<'_>, step: &Step) -> String {
        let (source, value) = speaks_of(scope, step);
        let terms = [source.then_some(self.source), Some(self.subject), value.then_some(self.value)];
        terms.into_iter().flatten().map(|term| format!(" {term}")).collect()
    }
}

/// `∃r₁.…∃rₙ.C` as its roles, each with the concept that follows it. It ends early where there is no `∃`.
pub(super) fn links(scope: &Scope<'_>, mut concept: ConceptId, length: usize) -> Vec<(RoleId, ConceptId)> {
    let link = |_| {
        let Concept::Some(role, filler) = scope.c.vocabulary[concept] else { return None };
        concept = filler;
        Some((role, filler))
    };
    (0..length).map_while(link).collect()
}

pub(super) struct Inference<'a> {
    pub scope: &'a Scope<'a>,
    pub step: &'a Step,
    /// A term for each premise.
    pub premises: &'a [String],
}

impl Inference<'_> {
    /// The point of which the conclusion speaks.
    pub fn here(&self) -> Point<'static> {
        let (source, value) = speaks_of(self.scope, self.step);
        Point { source: if source { "x0" } else { "x" }, subject: "x", value: if value { "y0" } else { SOME_VALUE } }
    }

    pub fn concept(&self, id: ConceptId) -> Concept {
        self.scope.c.vocabulary[id]
    }

    /// The two operands of `⊓` or `⊔`.
    pub fn operands(&self, id: ConceptId) -> (ConceptId, ConceptId) {
        let (Concept::And(c, d) | Concept::Or(c, d)) = self.concept(id) else {
            unreachable!("the kernel saw two operands")
        };
        (c, d)
    }

    /// The number, role and filler of a quantifier. That of `∀` or `∃` is 1.
    pub fn quantifier(&self, id: ConceptId) -> (u32, RoleId, ConceptId) {
        match self.concept(id) {
            Concept::All(role, filler) => (1, role, filler),
            other => other.counted().expect("the kernel saw a quantifier"),
        }
    }

    pub fn key(&self, side: Side, formula: Formula) -> Key {
        match self.concept(formula.concept()) {
            Concept::Not(inner) => (side, true, formula.with(inner)),
            _ => (side, false, formula),
        }
    }

    /// The key of a formula or, if `negate`, of its negation.
    pub fn part(&self, side: Side, negate: bool, formula: Formula) -> Key {
        if negate { (side, true, formula) } else { self.key(side, formula) }
    }

    /// Whether the formula is a negation, and its concept without it.
    pub fn signed(&self, formula: Formula) -> (bool, Concept) {
        let (_, negated, inner) = self.key(Side::Left, formula);
        (negated, self.concept(inner.concept()))
    }

    /// The variable for a formula of the conclusion.
    pub fn own(&self, side: Side, formula: Formula) -> String {
        let (stem, formulas) = if side == Side::Left { ("hl", &self.step.left) } else { ("hr", &self.step.right) };
        format!("{stem}{}", formulas.binary_search(&formula).expect("the kernel saw the formula") + 1)
    }

    /// The first formula on a side that passes a test, with its variable.
    pub fn find(&self, side: Side, test: impl Fn(Formula) -> bool) -> (Formula, String) {
        let found = formulas(self.step)
            .find(|&(its, formula)| its == side && test(formula))
            .expect("the kernel saw the formula");
        (found.1, self.own(side, found.1))
    }

    /// A premise at a point, applied to these new facts, which are sorted, and otherwise to those of the conclusion.
    pub fn premise(&self, number: usize, at: Point<'_>, new: &[(Key, String)]) -> String {
        let premise = &self.scope.c.steps[self.step.from[number].index()];
        formulas(premise).fold(
            format!("{}{}", self.premises[number], at.arguments(self.scope, premise)),
            |text, (side, formula)| {
                let found = new.binary_search_by_key(&self.key(side, formula), |&(key, _)| key);
                text + " " + &found.map_or_else(|_| self.own(side, formula), |at| new[at].1.clone())
            },
        )
    }

    /// What a formula of the conclusion says of all that `role` leads to, given for a filler a target and a proof of the
    /// edge to it. The key is that of the anonymous subject. `None` if the formula says nothing of them all.
    pub fn passed<'t>(
        &self,
        (side, formula): (Side, Formula),
        role: RoleId,
        far_end: impl Fn(ConceptId) -> (&'t str, &'t str),
    ) -> Option<(Key, String)> {
        let (negated, concept) = self.signed(formula);
        let (Concept::All(its, filler) | Concept::Some(its, filler)) = concept else { return None };
        let (own, (target, edge)) = (self.own(side, formula), far_end(filler));
        let proof = match (concept, negated, side) {
            _ if its != role => return None,
            (Concept::All(..), false, Side::Left) => format!("({own} {target} {edge})"),
            (Concept::All(..), true, Side::Right) => {
                format!("(fun hp2 => {own} (fun hp3 => hp2 (hp3 {target} {edge})))")
            }
            (Concept::Some(..), true, Side::Left) | (Concept::Some(..), false, Side::Right) => {
                let some = self.scope.quantified(&self.scope.subject(formula.subject()), (role, filler));
                format!("(fun hp2 => {own} (some_intro {some} {target} {edge} hp2))")
            }
            _ => return None,
        };
        Some((self.part(side, negated, Formula::Is(filler)), proof))
    }

    /// The premise of a quantifier rule on `on`, at the `x1` to which the edge `he1` leads, given these facts about it.
    pub fn below(&self, on: Formula, (role, filler): (RoleId, ConceptId), mut new: Vec<(Key, String)>) -> String {
        let (source, is_value) = (self.scope.subject(on.subject()), |c| self.scope.shape(c).is_value);
        let at = match is_value(filler) {
            true => Point { source: &source, subject: &source, value: "x1" },
            false => Point { source: &source, subject: "x1", value: SOME_VALUE },
        };
        // Only `U` has fillers of both sorts.
        let far_end = |c| (if is_value(c) { at.value } else { at.subject }, "he1");
        let context = formulas(self.step).filter(|(_, formula)| formula.subject() == on.subject());
        new.extend(context.filter_map(|formula| self.passed(formula, role, far_end)));
        new.sort();
        self.premise(0, at, &new)
    }
}
