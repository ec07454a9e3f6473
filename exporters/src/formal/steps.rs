//! One step of the sequent proof as a statement and a proof term.
//!
//! `A, B ⊢ C, D` becomes `forall x, A x -> B x -> ~ C x -> ~ D x -> False`. The term takes the left side as `hl1`,
//! `hl2`, … and the right side as `hr1`, `hr2`, …, applies the lemma for the rule, and hands the premises their
//! formulas. It is as long as the step and its premises, and nothing is left for the assistant to search for.

use alcert_checker::data::{Axiom, AxiomId, Concept, Formula, RoleId, Rule, Side, Step, StepId};

use super::assistant::{Syntax, Trouble};
use super::inference::{Inference, Key, Point, formulas, links, speaks_of};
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
        Rule::Return => "return",
        Rule::Turn => "turn",
        Rule::Fewer(_) => "fewer",
        Rule::Add => "add",
        Rule::Split => "split",
        Rule::Along => "along",
        Rule::Switch => "switch",
        Rule::SubVia(_) => "sub_via",
        Rule::Apart(_) => "apart",
        Rule::Name => "name",
        Rule::Single => "single",
        Rule::Equal => "equal",
        Rule::Distinct(_) => "distinct",
        Rule::Loop => "loop",
        Rule::LoopBack => "loop_back",
        Rule::Home => "home",
        Rule::Anywhere => "anywhere",
        Rule::Enumerate => "enumerate",
        Rule::Values => "values",
        Rule::Size => "size",
        Rule::Instance(_) => "instance",
        Rule::Generic => "generic",
    }
}

pub(super) fn name(id: StepId, step: &Step) -> String {
    format!("step_{}_{}", id.0 + 1, word(step.rule))
}

pub(super) fn statement(scope: &Scope<'_>, step: &Step) -> String {
    let Syntax { forall, not, implies, .. } = scope.syntax;
    let assumption = |(side, formula)| match side {
        Side::Left => format!("{} {implies} ", scope.formula(formula, Level::Or)),
        Side::Right => format!("{not} {} {implies} ", scope.formula(formula, Level::Atom)),
    };
    let binders = match speaks_of(scope, step) {
        (source, false) => format!("{}x : {}", if source { "x0 " } else { "" }, scope.domain()),
        (source, true) => format!("({}x : {}) (y0 : data_value)", if source { "x0 " } else { "" }, scope.domain()),
    };
    format!("{forall} {binders}, {}False", String::from_iter(formulas(step).map(assumption)))
}

/// The proof term of a step that the kernel has accepted. `premises` has a term for each of its premises.
pub(super) fn proof(scope: &Scope<'_>, step: &Step, premises: &[String]) -> Result<String, Trouble> {
    let (left, right) = (numbered("hl", 1..=step.left.len()), numbered("hr", 1..=step.right.len()));
    let inference = Inference { scope, step, premises };
    Ok(format!("fun{}{left}{right} => {}", inference.here().arguments(scope, step), inference.body()?))
}

impl Inference<'_> {
    fn body(&self) -> Result<String, Trouble> {
        let (scope, step) = (self.scope, self.step);
        let on = || step.on.expect("the kernel saw the principal formula");
        let negation = |side| self.find(side, |it| self.key(side, it) == (side, true, on())).1;
        Ok(match step.rule {
            Rule::LAnd | Rule::LNotAnd | Rule::LOr | Rule::LNotOr | Rule::LNotNot => self.replace(Side::Left, on()),
            Rule::RAnd | Rule::RNotAnd | Rule::ROr | Rule::RNotOr | Rule::RNotNot => self.replace(Side::Right, on()),
            Rule::LSome | Rule::LNotAll => self.descend(Side::Left, on()),
            Rule::RAll | Rule::RNotSome => self.descend(Side::Right, on()),
            Rule::Same | Rule::SameNot => format!("{} {}", self.own(Side::Right, on()), self.own(Side::Left, on())),
            Rule::LClash => format!("{} {}", negation(Side::Left), self.own(Side::Left, on())),
            Rule::RClash => format!("{} {}", negation(Side::Right), self.own(Side::Right, on())),
            Rule::LBottom => self.own(Side::Left, on()),
            Rule::RTop => format!("r_top {}", self.own(Side::Right, on())),
            Rule::LAllEdge(id) | Rule::LNotSomeEdge(id) => self.along(Side::Left, on(), id),
            Rule::RSomeEdge(id) | Rule::RNotAllEdge(id) => self.along(Side::Right, on(), id),
            Rule::Cut => {
                let second = self.premise(1, self.here(), &[(self.key(Side::Left, on()), "hp1".to_owned())]);
                self.premise(0, self.here(), &[(self.key(Side::Right, on()), format!("(fun hp1 => {second})"))])
            }
            Rule::Weaken | Rule::Generic => self.premise(0, self.here(), &[]),
            Rule::Instantiate(a) => {
                let at_a =
                    |(side, formula): (Side, Formula)| Some((side, formula)).filter(|_| formula.subject().is_none());
                let anonymous = formulas(&scope.c.steps[step.from[0].index()]).filter_map(at_a);
                let mut new: Vec<_> = anonymous
                    .map(|(side, it)| (self.key(side, it), self.own(side, Formula::At(a, it.concept()))))
                    .collect();
                new.sort();
                self.premise(0, Point { subject: &scope.subject(Some(a)), ..self.here() }, &new)
            }
            Rule::Axiom(id) => {
                let axiom = scope.name(Parameter::Axiom(id));
                match scope.c.axioms[id.index()] {
                    Axiom::Equiv(c, _) => format!("hr1 ({} ({axiom} x) hl1)", direction(step.left[0].concept() == c)),
                    _ => format!("hr1 ({axiom} x hl1)"),
                }
            }
            Rule::Assertion(id) => format!("hr1 {}", scope.name(Parameter::Axiom(id))),
            Rule::RoleAxiom(id) => self.shortcut(id),
            Rule::SubVia(id) => {
                let role = |side: &[Formula]| self.concept(side[0].concept()).role().expect("the kernel saw via");
                let points = ["x0".to_owned(), self.via_target().to_owned()];
                format!(
                    "hr1 {}",
                    self.inclusion(id, &[role(&step.left)], role(&step.right), &points, &["hl1".to_owned()])
                )
            }
            Rule::Apart(id) => self.apart(id),
            Rule::Along => "hr1 (fun x1 he1 => he1)".to_owned(),
            Rule::Name => format!("hr1 (same_thing {})", scope.subject(step.right[0].subject())),
            Rule::Return => self.go_back(),
            Rule::Turn => self.turn(),
            Rule::Fewer(target) => self.fewer(on(), target),
            Rule::Add => self.add(on()),
            Rule::Split => self.split(),
            Rule::Switch => self.switch(),
            Rule::Single => self.one_at_most(),
            Rule::Equal => self.equal(on()),
            Rule::Distinct(id) => self.distinct(id),
            Rule::Loop => self.stay(),
            Rule::LoopBack => self.loop_back(),
            Rule::Home => self.home(),
            Rule::Anywhere => self.anywhere(),
            Rule::Enumerate => self.enumerate(on()),
            Rule::Values => self.values()?,
            Rule::Size => self.size()?,
            Rule::Instance(id) => self.instance(on(), id)?,
        })
    }

    /// The anonymous subject or value, whichever a leaf about `via` speaks of.
    fn via_target(&self) -> &'static str {
        if speaks_of(self.scope, self.step).1 { "y0" } else { "x" }
    }

    fn apart(&self, id: AxiomId) -> String {
        let Axiom::DisjointRoles(r, s) = self.scope.c.axioms[id.index()] else {
            unreachable!("the kernel saw the roles")
        };
        let via =
            |role| self.step.left.iter().position(|it| self.concept(it.concept()) == Concept::Via(role)).map(|n| n + 1);
        let (points, (first, second)) = match via(r).zip(via(s)) {
            Some(edges) => (format!("x0 {}", self.via_target()), edges),
            None => ("x x0".to_owned(), via(r.inverse()).zip(via(s.inverse())).expect("the kernel saw the mirror")),
        };
        format!("{} {points} hl{first} hl{second}", self.scope.name(Parameter::Axiom(id)))
    }

    /// A proof that `s` leads from the first point to the last, by an axiom or its mirror, from these edges of the chain.
    fn inclusion(&self, id: AxiomId, chain: &[RoleId], s: RoleId, points: &[String], edges: &[String]) -> String {
        let (axiom, name) = (&self.scope.c.axioms[id.index()], self.scope.name(Parameter::Axiom(id)));
        let stated = |chain: &[RoleId], s: RoleId| match *axiom {
            Axiom::EquivRoles(r, t) if [(r, t), (t, r)].contains(&(chain[0], s)) => Some(direction(chain[0] == r)),
            _ => (*axiom == Axiom::SubRole(chain.to_vec(), s)).then_some(""),
        };
        let mirror = || stated(&Vec::from_iter(chain.iter().rev().map(|r| r.inverse())), s.inverse());
        let (mut points, mut edges) = (points.to_vec(), edges.to_vec());
        let direction = stated(chain, s).or_else(|| {
            points.reverse();
            edges.reverse();
            mirror()
        });
        match direction.expect("the kernel saw the inclusion") {
            _ if s == RoleId::UNIVERSAL => "always".to_owned(),
            "" => format!("({name} {} {})", points.join(" "), edges.join(" ")),
            direction => format!("({direction} ({name} {}) {})", points.join(" "), edges.join(" ")),
        }
    }

    /// A role axiom: walks along the chain on the left, and gives its end to the `∃` on the right.
    fn shortcut(&self, id: AxiomId) -> String {
        let (scope, mut text) = (self.scope, String::new());
        let length = if let Axiom::SubRole(chain, _) = &scope.c.axioms[id.index()] { chain.len() } else { 1 };
        let (chain, short) =
            (links(scope, self.step.left[0].concept(), length), links(scope, self.step.right[0].concept(), 1)[0]);
        let points = Vec::from_iter((0..=length).map(|n| if n == 0 { "x".to_owned() } else { format!("x{n}") }));
        for (n, &link) in chain.iter().enumerate() {
            let fact = if n == 0 { "hl1".to_owned() } else { format!("hp{n}") };
            text += &format!("l_some {} {fact} (fun x{1} he{1} hp{1} => ", scope.quantified(&points[n], link), n + 1);
        }
        let (roles, edges): (Vec<_>, Vec<_>) =
            chain.iter().zip(1..).map(|(link, n)| (link.0, format!("he{n}"))).unzip();
        let edge = self.inclusion(id, &roles, short.0, &points, &edges);
        format!(
            "{text}hr1 (some_intro {} x{length} {edge} hp{length}){}",
            scope.quantified("x", short),
            ")".repeat(length)
        )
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
            text +=
                &format!(" (fun{} => {})", numbered("hp", 1..=parts.len()), self.premise(number, self.here(), &new));
        }
        text
    }

    /// A quantifier rule.
    fn descend(&self, side: Side, on: Formula) -> String {
        let (_, negated, inner) = self.key(side, on);
        let (_, role, filler) = self.quantifier(inner.concept());
        let premise =
            self.below(on, (role, filler), vec![(self.part(side, negated, Formula::Is(filler)), "hp1".to_owned())]);
        let arguments = self.scope.quantified(&self.scope.subject(on.subject()), (role, filler));
        format!("{} {arguments} {} (fun x1 he1 hp1 => {premise})", word(self.step.rule), self.own(side, on))
    }

    /// An edge rule.
    fn along(&self, side: Side, on: Formula, id: AxiomId) -> String {
        let Axiom::Related(r, a, b) = self.scope.c.axioms[id.index()] else { unreachable!("the kernel saw an edge") };
        let role = self.signed(on).1.role().expect("the kernel saw a quantifier");
        let far_end = if role == r && on.subject() == Some(a) { b } else { a };
        let (target, edge) = (self.scope.subject(Some(far_end)), self.scope.name(Parameter::Axiom(id)));
        let ((side, negated, part), proof) =
            self.passed((side, on), role, |_| (&target, &edge)).expect("the kernel saw it pass");
        self.premise(0, self.here(), &[((side, negated, Formula::At(far_end, part.concept())), proof)])
    }
}

fn direction(forward: bool) -> &'static str {
    if forward { "iff_forward" } else { "iff_backward" }
}
