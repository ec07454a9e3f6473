//! Explains a proved claim: its main argument first, then the lemmas that this cites, and so on.
//!
//! A lemma is only worked out when its turn comes, so the cost follows the number of sentences asked for and not the
//! size of the proof.

use alcert_checker::data::{Axiom, AxiomId, Formula, StepId};

use super::logic::{Fact, Literal};
use super::narrate::Narration;
use super::phrase::Subject;
use super::prose::{Block, Kind, capital, listed};
use super::story::Setting;
use super::teller::{Outcome, Question, Teller};
use super::{Extent, Shared};
use crate::outline::{self, counted};

/// The blocks that explain a proved claim, the axioms that they cite, and the work that it took.
pub(super) fn explain<'a>(
    shared: &'a Shared<'a>,
    claim: &Axiom,
    last: &[StepId],
    extent: &'a Extent,
) -> (Vec<Block>, Vec<AxiomId>, usize) {
    let (c, phraser, mut teller) = (shared.c, &shared.phraser, Teller::new(shared, extent));
    *phraser.marker.borrow_mut() = match claim {
        Axiom::Related(_, _, b) => phraser.words.individual(*b),
        _ => phraser.words.marker(),
    };
    let parts = match *claim {
        Axiom::Equiv(c, d) if phraser.logic.of(c) == phraser.logic.of(d) => vec![Axiom::Sub(c, d)],
        Axiom::Equiv(c, d) => vec![Axiom::Sub(c, d), Axiom::Sub(d, c)],
        Axiom::EquivRoles(r, s) => vec![Axiom::SubRole(vec![r], s), Axiom::SubRole(vec![s], r)],
        _ => vec![claim.clone()],
    };
    for ((part, &step), direction) in parts.iter().zip(last).zip(["From left to right:", "From right to left:"]) {
        if parts.len() > 1 && !teller.full() {
            teller.blocks.push(Block::Paragraph(direction.to_owned()));
        }
        teller.claim(part, step, if parts.len() > 1 { "this direction" } else { "the claim" });
    }
    let mut number = 0;
    while let Some((question, tangled)) = teller.lemmas.get(number).cloned().filter(|_| !teller.full()) {
        number += 1;
        teller.blocks.push(Block::Lemma(number, teller.statement(&question)));
        teller.answer(&question, tangled, "");
    }
    if teller.cut {
        let steps = counted(outline::steps_under(c, last, usize::MAX).len(), "step");
        let note = format!("The explanation stops here. The whole proof has {steps}, all checked: {}.", extent.rest);
        teller.blocks.push(Block::Note(note));
    }
    (teller.blocks, teller.cited.into_iter().collect(), teller.work)
}

impl Teller<'_> {
    fn claim(&mut self, claim: &Axiom, step: StepId, it: &str) {
        let (phraser, mut question) = (self.phraser, self.question(step));
        let (logic, words, x) = (&phraser.logic, &phraser.words, Subject::variable(&phraser.words.variable(0)));
        let (mut also, mut conclusion) = (String::new(), format!("{it} holds"));
        let gist = phraser.gist(claim);
        match *claim {
            Axiom::Sub(c, d)
                if logic.of(c) == Literal::BOTTOM || logic.of(d) == Literal::TOP || logic.of(c) == logic.of(d) =>
            {
                let symbols = |c| Kind::Code.mark(phraser.notation.borrow_mut().formula_text(Formula::Is(c)));
                let text = match (logic.of(c), logic.of(d)) {
                    _ if c == d => "The two sides are the same.".to_owned(),
                    (Literal::BOTTOM, _) => {
                        format!("Nothing is in {}, so {it} holds whatever the axioms say.", symbols(c))
                    }
                    (_, Literal::TOP) => {
                        format!("Everything is in {}, so {it} holds whatever the axioms say.", symbols(d))
                    }
                    (both, _) => format!(
                        "Both sides say the same of a thing {}: that {}.",
                        x.name,
                        phraser.statement(&x.again(), &[both])
                    ),
                };
                self.say(0, text, Some(step));
                return;
            }
            Axiom::Sub(c, d) if gist.is_none() && logic.size(logic.of(c)) <= 2 && logic.size(logic.of(d)) <= 3 => {
                conclusion = phraser.inclusion(&[logic.of(c)], logic.of(d));
            }
            _ if question.goal.iter().any(|goal| goal.literal == Literal::TOP) => {
                self.say(0, "The claim says what is true of everything.".to_owned(), Some(step));
                return;
            }
            Axiom::Member(..) | Axiom::Different(_) => conclusion.clear(),
            Axiom::Related(r, a, b) => {
                conclusion = words.role(r).fact(&words.individual(a), &words.individual(b));
                question.given.truncate(1);
            }
            Axiom::SubRole(ref chain, _) if !chain[0].is_data() => {
                also = format!("Take any {}.", phraser.marker.borrow())
            }
            Axiom::Key(..) | Axiom::Rule(_) => also = self.generic(step),
            Axiom::Sub(..)
            | Axiom::Equiv(..)
            | Axiom::SubRole(..)
            | Axiom::EquivRoles(..)
            | Axiom::DisjointRoles(..) => {}
        }
        let conclusion = gist.unwrap_or(conclusion);
        let setting = Setting::of(self.c, logic, claim, step, &mut self.work);
        let outcome = match setting.and_then(|mut setting| Some((setting.story(&mut self.work)?, setting))) {
            Some((story, setting)) => story.tell(&setting, self, if claim.as_rule().is_some() { &also } else { "" }),
            None => self.answer(&question, false, &also),
        };
        let closing = match outcome {
            Outcome::Inconsistent if question.given.is_empty() && question.goal.is_empty() => {
                "So the axioms are inconsistent.".to_owned()
            }
            Outcome::Inconsistent => "So the axioms are inconsistent, and anything follows from them.".to_owned(),
            Outcome::Impossible if matches!(claim, Axiom::Key(..) | Axiom::Rule(_)) => {
                format!("So what was supposed cannot be, and {it} holds.")
            }
            Outcome::Impossible if !question.goal.is_empty() => {
                format!("So there is no such {}, and {it} holds vacuously.", x.name)
            }
            _ if conclusion.is_empty() || matches!(claim, Axiom::Related(..)) => return,
            _ => format!("Therefore {conclusion}."),
        };
        if !self.cut {
            self.blocks.push(Block::Paragraph(closing));
        }
    }

    /// Introduces what stands for the variables of a key or rule.
    fn generic(&self, step: StepId) -> String {
        let (phraser, logic) = (self.phraser, &self.phraser.logic);
        let bound = self.c.steps[step.index()].on.map(|on| logic.conjuncts(logic.of(on.concept()))).unwrap_or_default();
        let names = Vec::from_iter(bound.iter().filter_map(|&part| phraser.single(part)));
        let values = Vec::from_iter(bound.iter().filter_map(|&part| phraser.single(logic.counted(part)?.2)));
        let taken = [(names, "named individual"), (values, "value")].into_iter().filter(|it| !it.0.is_empty());
        let taken = taken
            .map(|(all, noun)| format!("any {noun}{} {}", if all.len() > 1 { "s" } else { "" }, listed(&all, " and ")));
        Some(Vec::from_iter(taken).join(", and "))
            .filter(|it| !it.is_empty())
            .map(|it| format!("Take {it}."))
            .unwrap_or_default()
    }

    /// Tells the argument for a question. `also` introduces anything else that it speaks of.
    fn answer(&mut self, question: &Question, tangled: bool, also: &str) -> Outcome {
        let (phraser, plan) = (self.phraser, self.plan(question, tangled));
        let x = phraser.words.variable(0);
        let Some(plan) = plan else {
            let step = &self.c.steps[question.step.index()];
            let lemmas = Vec::from_iter(step.from.iter().map(|&premise| self.lemma(self.question(premise), true)));
            let cited = lemmas.into_iter().chain(step.rule.axiom().map(|axiom| self.axiom(axiom)));
            let from =
                Some(Vec::from_iter(cited).join(" and ")).filter(|it| !it.is_empty()).map(|it| format!(" from {it}"));
            let text = format!("This follows{} by the rule {}.", from.unwrap_or_default(), step.rule.label());
            self.say(0, text, Some(question.step));
            return Outcome::Shown;
        };
        let marker =
            |fact: &Fact| phraser.logic.node(fact.literal) == super::logic::Node::Marker && fact.literal.positive();
        let (anonymous, mut named): (Vec<Fact>, Vec<Fact>) = question.given.iter().partition(|it| it.subject.is_none());
        named.retain(|fact| !marker(fact));
        let mut opening = Vec::from_iter((!also.is_empty()).then(|| also.to_owned()));
        if plan.anonymous() {
            let (noun, rest) = phraser.head(&Vec::from_iter(anonymous.iter().map(|fact| fact.literal)));
            let noun = noun.map(|noun| noun.bare + " ").unwrap_or_default();
            opening.push(format!("Take any {noun}{x}{}.", phraser.relative(&rest, false)));
        }
        opening.extend(
            (!named.is_empty()).then(|| format!("Suppose that {}.", phraser.all(&named, &Subject::variable(&x)))),
        );
        if !opening.is_empty() {
            self.say(0, opening.join(" "), None);
        }
        Narration::new(self, &plan, 0, Vec::new()).conclude(plan.argument.result, 0);
        match plan[plan.argument.result].says.is_empty() {
            false => Outcome::Shown,
            true if plan.given().all(|fact| fact.subject.is_some() && marker(&fact)) => Outcome::Inconsistent,
            true => Outcome::Impossible,
        }
    }

    /// What a lemma says.
    fn statement(&self, question: &Question) -> String {
        let phraser = self.phraser;
        let x = Subject::variable(&phraser.words.variable(0));
        let anonymous = question.given.iter().chain(&question.goal).any(|fact| fact.subject.is_none());
        let (given, goal) = (phraser.all(&question.given, &x), phraser.any(&question.goal, &x));
        let text = match (given.is_empty(), goal.is_empty()) {
            (true, true) => "the axioms are inconsistent".to_owned(),
            (true, false) => goal,
            (false, true) => format!("it is impossible that {given}"),
            (false, false) => format!("if {given}, then {goal}"),
        };
        if anonymous { format!("For any {}: {text}.", x.name) } else { capital(&text) + "." }
    }
}
