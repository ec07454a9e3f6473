//! One step of the sequent proof as a statement and a proof term.
//!
//! `A, B ⊢ C, D` becomes `forall x, A x -> B x -> ~ C x -> ~ D x -> False`. The term takes the left side as `hl1`,
//! `hl2`, … and the right side as `hr1`, `hr2`, …, applies the lemma for the rule, and hands the premises their
//! formulas. It is as long as the step and its premises, and nothing is left for the assistant to search for.

use alcert_checker::data::{Axiom, AxiomId, Concept, ConceptId, Formula, RoleId, Rule, Side, Step, StepId};

use super::Syntax;
use super::scope::{Level, Parameter, Scope, numbered};

/// The rule as a word. Where the rule has a lemma, this is its name.
fn word(rule: Rule) -> &'static str {
    match rule {
        Rule::LAnd => "l_and",
        Rule::RAnd => "r_and",
        Rule::LNotAnd => "l_not_and",
        Rule::RNotAnd => "r_not_and",
        Rule::LOr => "l_or",
        Rule::ROr => "r_or",
        Rule::LNotOr => "l_not_or",
        Rule::RNotOr => "r_not_or",
        Rule::LNotNot => "l_not_not",
        Rule::RNotNot => "r_not_not",
        Rule::RAll => "r_all",
        Rule::LSome => "l_some",
        Rule::LNotAll => "l_not_all",
        Rule::RNotSome => "r_not_some",
        Rule::Same | Rule::SameNot => "same",
        Rule::LClash => "l_clash",
        Rule::RClash => "r_clash",
        Rule::LBottom => "l_bottom",
        Rule::RTop => "r_top",
        Rule::Cut => "cut",
        Rule::Weaken => "weakening",
        Rule::Axiom(_) => "axiom",
        Rule::Assertion(_) => "assertion",
        Rule::Instantiate(_) => "instantiation",
        Rule::LAllEdge(_) => "l_all_edge",
        Rule::LNotSomeEdge(_) => "l_not_some_edge",
        Rule::RSomeEdge(_) => "r_some_edge",
        Rule::RNotAllEdge(_) => "r_not_all_edge",
        Rule::RoleAxiom(_) => "role_axiom",
        _ => unreachable!("only ALC comes here"),
    }
}

pub(super) fn name(id: StepId, step: &Step) -> String {
    format!("step_{}_{}", id.0 + 1, word(step.rule))
}

/// Each formula of a step's sequent, with its side.
pub(super) fn formulas(step: &Step) -> impl Iterator<Item = (Side, Formula)> {
    step.left.iter().map(|&it| (Side::Left, it)).chain(step.right.iter().map(|&it| (Side::Right, it)))
}

pub(super) fn statement(scope: &Scope<'_>, step: &Step) -> String {
    let Syntax { forall, not, implies, .. } = scope.syntax;
    let assumption = |(side, formula)| match side {
        Side::Left => format!("{} {implies} ", scope.formula(formula, Level::Or)),
        Side::Right => format!("{not} {} {implies} ", scope.formula(formula, Level::Atom)),
    };
    format!("{forall} x : {}, {}False", scope.domain(), String::from_iter(formulas(step).map(assumption)))
}

/// The proof term of a step that the kernel has accepted. `premises` has a term for each of its premises.
pub(super) fn proof(scope: &Scope<'_>, step: &Step, premises: &[String]) -> String {
    let (left, right) = (numbered("hl", 1..=step.left.len()), numbered("hr", 1..=step.right.len()));
    format!("fun x{left}{right} => {}", Inference { scope, step, premises }.body())
}

/// `∃r₁.…∃rₙ.C` as its roles, each with the concept that follows it.
pub(super) fn links(scope: &Scope<'_>, mut concept: ConceptId, length: usize) -> Vec<(RoleId, ConceptId)> {
    let link = |_| {
        let Concept::Some(role, filler) = scope.c.vocabulary[concept] else { unreachable!("the kernel saw the chain") };
        concept = filler;
        (role, filler)
    };
    (0..length).map(link).collect()
}

/// The arguments of a lemma about `∃role.filler` or `∀role.filler` at `subject`.
pub(super) fn quantified(scope: &Scope<'_>, subject: &str, (role, filler): (RoleId, ConceptId)) -> String {
    format!("({} {subject}) {}", scope.role(role), scope.predicate(filler))
}

/// A formula of a premise, up to the row of a negation in the table: whether it is negated, and of what.
type Key = (Side, bool, Formula);

struct Inference<'a> {
    scope: &'a Scope<'a>,
    step: &'a Step,
    premises: &'a [String],
}

impl Inference<'_> {
    fn body(&self) -> String {
        let (step, lemma) = (self.step, word(self.step.rule));
        let Some(on) = step.on else { return self.without_principal() };
        let negation = |side| {
            let negates = |&(its_side, it): &(Side, Formula)| self.key(its_side, it) == (side, true, on);
            self.own(side, formulas(step).find(negates).expect("the kernel saw the negation").1)
        };
        match step.rule {
            Rule::LAnd | Rule::LNotAnd | Rule::LOr | Rule::LNotOr | Rule::LNotNot => self.replace(Side::Left, on),
            Rule::RAnd | Rule::RNotAnd | Rule::ROr | Rule::RNotOr | Rule::RNotNot => self.replace(Side::Right, on),
            Rule::LSome | Rule::LNotAll => self.descend(Side::Left, on),
            Rule::RAll | Rule::RNotSome => self.descend(Side::Right, on),
            Rule::Same | Rule::SameNot => format!("{} {}", self.own(Side::Right, on), self.own(Side::Left, on)),
            Rule::LClash => format!("{} {}", negation(Side::Left), self.own(Side::Left, on)),
            Rule::RClash => format!("{} {}", negation(Side::Right), self.own(Side::Right, on)),
            Rule::LBottom => self.own(Side::Left, on),
            Rule::RTop => format!("{lemma} {}", self.own(Side::Right, on)),
            Rule::LAllEdge(id) | Rule::LNotSomeEdge(id) => self.along(Side::Left, on, id),
            Rule::RSomeEdge(id) | Rule::RNotAllEdge(id) => self.along(Side::Right, on, id),
            _ => {
                let second = self.premise(1, "x", &[(self.key(Side::Left, on), "hp1".to_owned())]);
                self.premise(0, "x", &[(self.key(Side::Right, on), format!("(fun hp1 => {second})"))])
            }
        }
    }

    fn without_principal(&self) -> String {
        let (scope, step) = (self.scope, self.step);
        let Some(id) = step.rule.axiom() else {
            let Rule::Instantiate(a) = step.rule else { return self.premise(0, "x", &[]) };
            let own: String = formulas(step).map(|(side, formula)| format!(" {}", self.own(side, formula))).collect();
            return format!("{} {}{own}", self.premises[0], scope.subject(Some(a)));
        };
        let axiom = scope.name(Parameter::Axiom(id));
        let direction = |forward: bool| if forward { "iff_forward" } else { "iff_backward" };
        match scope.c.axioms[id.index()] {
            Axiom::Sub(..) => format!("hr1 ({axiom} x hl1)"),
            Axiom::Equiv(c, _) => format!("hr1 ({} ({axiom} x) hl1)", direction(step.left[0].concept() == c)),
            Axiom::SubRole(ref chain, _) => {
                let (points, edges) = (numbered("x", 1..=chain.len()), numbered("he", 1..=chain.len()));
                self.shortcut(chain.len(), &format!("({axiom} x{points}{edges})"))
            }
            Axiom::EquivRoles(r, _) => {
                let forward = links(scope, step.left[0].concept(), 1)[0].0 == r;
                self.shortcut(1, &format!("({} ({axiom} x x1) he1)", direction(forward)))
            }
            Axiom::Member(..) | Axiom::Related(..) => format!("hr1 {axiom}"),
            _ => unreachable!("only ALC comes here"),
        }
    }

    /// A role axiom: walks along the chain on the left, and gives its end to the `∃` on the right, with `edge`.
    fn shortcut(&self, length: usize, edge: &str) -> String {
        let mut text = String::new();
        for (n, link) in links(self.scope, self.step.left[0].concept(), length).into_iter().enumerate() {
            let (from, fact) =
                if n == 0 { ("x".to_owned(), "hl1".to_owned()) } else { (format!("x{n}"), format!("hp{n}")) };
            text += &format!("l_some {} {fact} (fun x{1} he{1} hp{1} => ", quantified(self.scope, &from, link), n + 1);
        }
        let short = quantified(self.scope, "x", links(self.scope, self.step.right[0].concept(), 1)[0]);
        format!("{text}hr1 (some_intro {short} x{length} {edge} hp{length}){}", ")".repeat(length))
    }

    fn key(&self, side: Side, formula: Formula) -> Key {
        match self.scope.c.vocabulary[formula.concept()] {
            Concept::Not(inner) => (side, true, formula.with(inner)),
            _ => (side, false, formula),
        }
    }

    /// The key of a formula or, if `negate`, of its negation.
    fn part(&self, side: Side, negate: bool, formula: Formula) -> Key {
        if negate { (side, true, formula) } else { self.key(side, formula) }
    }

    /// Whether the formula is a negation, and its concept without it.
    fn signed(&self, formula: Formula) -> (bool, Concept) {
        let (_, negated, inner) = self.key(Side::Left, formula);
        (negated, self.scope.c.vocabulary[inner.concept()])
    }

    /// The variable for a formula of the conclusion.
    fn own(&self, side: Side, formula: Formula) -> String {
        let (stem, formulas) = if side == Side::Left { ("hl", &self.step.left) } else { ("hr", &self.step.right) };
        format!("{stem}{}", formulas.binary_search(&formula).expect("the kernel saw the formula") + 1)
    }

    /// A premise at `subject`, applied to these new facts, which are sorted, and otherwise to those of the conclusion.
    fn premise(&self, number: usize, subject: &str, new: &[(Key, String)]) -> String {
        let premise = &self.scope.c.steps[self.step.from[number].index()];
        formulas(premise).fold(format!("{} {subject}", self.premises[number]), |text, (side, formula)| {
            let found = new.binary_search_by_key(&self.key(side, formula), |&(key, _)| key);
            text + " " + &found.map_or_else(|_| self.own(side, formula), |at| new[at].1.clone())
        })
    }

    /// A propositional rule.
    fn replace(&self, side: Side, on: Formula) -> String {
        let (negated, concept) = self.signed(on);
        let negate = negated && !matches!(concept, Concept::Not(_));
        let parts: Vec<Key> = concept.parts().map(|part| self.part(side, negate, on.with(part))).collect();
        let mut text = format!("{} {}", word(self.step.rule), self.own(side, on));
        for (number, parts) in parts.chunks(parts.len() / self.premises.len()).enumerate() {
            let mut new: Vec<_> = parts.iter().zip(1..).map(|(&key, n)| (key, format!("hp{n}"))).collect();
            new.sort();
            text += &format!(" (fun{} => {})", numbered("hp", 1..=parts.len()), self.premise(number, "x", &new));
        }
        text
    }

    /// What a formula of the conclusion says of `target`, given a proof of the edge that leads there. The key is that
    /// of the anonymous subject. `None` if the formula says nothing of all successors along `role`.
    fn passed(
        &self,
        (side, formula): (Side, Formula),
        role: RoleId,
        target: &str,
        edge: &str,
    ) -> Option<(Key, String)> {
        let (negated, concept) = self.signed(formula);
        let own = self.own(side, formula);
        let (filler, proof) = match (concept, negated, side) {
            (Concept::All(r, c), false, Side::Left) if r == role => (c, format!("({own} {target} {edge})")),
            (Concept::All(r, c), true, Side::Right) if r == role => {
                (c, format!("(fun hp2 => {own} (fun hp3 => hp2 (hp3 {target} {edge})))"))
            }
            (Concept::Some(r, c), true, Side::Left) | (Concept::Some(r, c), false, Side::Right) if r == role => {
                let some = quantified(self.scope, &self.scope.subject(formula.subject()), (r, c));
                (c, format!("(fun hp2 => {own} (some_intro {some} {target} {edge} hp2))"))
            }
            _ => return None,
        };
        Some((self.part(side, negated, Formula::Is(filler)), proof))
    }

    /// A quantifier rule.
    fn descend(&self, side: Side, on: Formula) -> String {
        let (negated, Concept::Some(role, filler) | Concept::All(role, filler)) = self.signed(on) else {
            unreachable!("the kernel saw a quantifier")
        };
        let context = formulas(self.step).filter(|(_, formula)| formula.subject() == on.subject());
        let mut new: Vec<_> = context.filter_map(|formula| self.passed(formula, role, "x1", "he1")).collect();
        new.push((self.part(side, negated, Formula::Is(filler)), "hp1".to_owned()));
        new.sort();
        let arguments = quantified(self.scope, &self.scope.subject(on.subject()), (role, filler));
        let (lemma, own) = (word(self.step.rule), self.own(side, on));
        format!("{lemma} {arguments} {own} (fun x1 he1 hp1 => {})", self.premise(0, "x1", &new))
    }

    /// An edge rule.
    fn along(&self, side: Side, on: Formula, id: AxiomId) -> String {
        let Axiom::Related(role, _, b) = self.scope.c.axioms[id.index()] else {
            unreachable!("the kernel saw an edge")
        };
        let (target, edge) = (self.scope.subject(Some(b)), self.scope.name(Parameter::Axiom(id)));
        let ((side, negated, part), proof) =
            self.passed((side, on), role, &target, &edge).expect("the kernel saw it pass");
        self.premise(0, "x", &[((side, negated, Formula::At(b, part.concept())), proof)])
    }
}
