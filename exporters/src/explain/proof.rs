//! Explains a proved claim: its main argument first, then the lemmas that this cites, and so on.
//!
//! A lemma is only worked out when its turn comes, so the cost follows the number of sentences asked for and not the
//! size of the proof.

use std::collections::BTreeSet;

use alcert_checker::Certificate;
use alcert_checker::data::{Axiom, AxiomId, Formula, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::argue::argue;
use super::clauses::Gatherer;
use super::logic::{Fact, Literal};
use super::narrate::Narration;
use super::phrase::{Phraser, Subject, linked};
use super::plan::Plan;
use super::prose::{Block, Kind, Sentence, capital};
use super::{Extent, Shared};
use crate::outline::{self, counted};

/// How many steps with two premises are opened in each attempt to find a short argument.
const ATTEMPTS: [usize; 4] = [200_000, 24, 5, 1];

/// How the sequent of `step` is to be read: from all of `given` to one of `goal`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Question {
    pub step: StepId,
    pub given: Vec<Fact>,
    pub goal: Vec<Fact>,
}

impl Question {
    /// The facts, each once, without the constant that adds nothing on this side.
    pub fn side(facts: impl Iterator<Item = Fact>, neutral: Literal) -> Vec<Fact> {
        let mut seen = FxHashSet::default();
        facts.filter(|&fact| fact.literal != neutral && seen.insert(fact)).collect()
    }

    fn sides(&self) -> [Vec<Fact>; 2] {
        [self.given.clone(), self.goal.clone()].map(|mut side| {
            side.sort_unstable();
            side
        })
    }
}

/// The state of one claim's explanation.
pub(super) struct Teller<'a> {
    pub c: &'a Certificate,
    pub phraser: &'a Phraser<'a>,
    gatherer: Gatherer<'a>,
    extent: &'a Extent,
    /// How many sentences have been said.
    pub count: usize,
    /// Whether a sentence went unsaid.
    cut: bool,
    bytes: usize,
    work: usize,
    blocks: Vec<Block>,
    cited: BTreeSet<AxiomId>,
    /// Each lemma, and whether it is part of a proof that was too tangled to tell in one go.
    lemmas: Vec<(Question, bool)>,
    /// For the sides of each question that has an answer or will get one, its step and how to cite it.
    answered: FxHashMap<[Vec<Fact>; 2], (StepId, String)>,
}

/// The blocks that explain a proved claim, the axioms that they cite, and the work that it took.
pub(super) fn explain<'a>(
    shared: &'a Shared<'a>,
    claim: &Axiom,
    last: &[StepId],
    extent: &'a Extent,
) -> (Vec<Block>, Vec<AxiomId>, usize) {
    let (c, phraser) = (shared.c, &shared.phraser);
    let gatherer = Gatherer::new(c, &phraser.logic, &shared.weights);
    let (blocks, cited, lemmas, answered) = Default::default();
    let mut teller = Teller {
        c,
        phraser,
        gatherer,
        extent,
        count: 0,
        cut: false,
        bytes: 0,
        work: 0,
        blocks,
        cited,
        lemmas,
        answered,
    };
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
    /// Whether there is no room for a sentence that is due.
    pub fn full(&mut self) -> bool {
        let extent = self.extent.sentences;
        self.cut |= self.count >= extent || self.bytes > 600 * extent || self.work > 4_000_000 + 2_000 * extent;
        self.cut
    }

    /// Adds a sentence, and gives its number.
    pub fn say(&mut self, depth: usize, text: String, step: Option<StepId>) -> usize {
        if !self.full() {
            self.count += 1;
            self.bytes += text.len();
            let sentence = Sentence { number: self.count, depth, text, step };
            match self.blocks.last_mut() {
                Some(Block::Sentences(sentences)) => sentences.push(sentence),
                _ => self.blocks.push(Block::Sentences(vec![sentence])),
            }
        }
        self.count
    }

    /// Cites an axiom.
    pub fn axiom(&mut self, id: AxiomId) -> String {
        self.cited.insert(id);
        format!("axiom {}", Kind::Axiom.mark(id.0 + 1))
    }

    /// Cites a lemma, which is explained later if it is new.
    pub fn lemma(&mut self, question: Question, tangled: bool) -> String {
        self.told_before(&question).unwrap_or_else(|| {
            let name = format!("lemma {}", Kind::Lemma.mark(self.lemmas.len() + 1));
            self.answered.insert(question.sides(), (question.step, name.clone()));
            self.lemmas.push((question, tangled));
            name
        })
    }

    /// Cites an earlier answer to the same question. It must not rest on a later step, or it might rest on this one.
    pub fn told_before(&self, question: &Question) -> Option<String> {
        self.answered.get(&question.sides()).filter(|answer| answer.0 <= question.step).map(|answer| answer.1.clone())
    }

    /// Notes that these sentences answer the question.
    pub fn remember(&mut self, question: Question, first: usize, last: usize) {
        if last > first + 2 {
            let name = format!("the argument of ({}) to ({})", Kind::Sentence.mark(first), Kind::Sentence.mark(last));
            self.answered.insert(question.sides(), (question.step, name));
        }
    }

    /// A step's sequent, read from left to right.
    pub fn question(&self, step: StepId) -> Question {
        let side =
            |side: &[Formula], neutral| Question::side(side.iter().map(|&it| self.phraser.logic.fact(it)), neutral);
        let sequent = &self.c.steps[step.index()];
        Question { step, given: side(&sequent.left, Literal::TOP), goal: side(&sequent.right, Literal::BOTTOM) }
    }

    /// The argument for a question, with as few lemmas as will keep it short.
    pub fn plan(&mut self, question: &Question, tangled: bool) -> Option<Plan> {
        let attempts = &ATTEMPTS[usize::from(tangled || self.work > 2_000_000)..];
        attempts.iter().find_map(|&opened| {
            let (clauses, visited) = self.gatherer.gather(question.step, opened);
            self.work += visited;
            argue(&self.phraser.logic, clauses, &question.given, &question.goal, &mut self.work).map(Plan::new)
        })
    }

    fn claim(&mut self, claim: &Axiom, step: StepId, it: &str) {
        let (phraser, mut question) = (self.phraser, self.question(step));
        let (logic, words, x) = (&phraser.logic, &phraser.words, Subject::variable(&phraser.words.variable(0)));
        let (mut also, mut conclusion) = (String::new(), format!("{it} holds"));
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
            Axiom::Sub(c, d) if logic.size(logic.of(c)) <= 2 && logic.size(logic.of(d)) <= 3 => {
                conclusion = phraser.inclusion(&[logic.of(c)], logic.of(d));
            }
            Axiom::Member(..) if question.goal.iter().any(|goal| goal.literal == Literal::TOP) => {
                self.say(0, "The claim says what is true of everything.".to_owned(), Some(step));
                return;
            }
            Axiom::Member(..) => conclusion.clear(),
            Axiom::Related(r, a, b) => {
                conclusion = format!("{} {}", words.individual(a), linked(&words.role(r), &words.individual(b)));
                question.given.truncate(1);
            }
            Axiom::SubRole(..) => also = format!("Take any {}.", phraser.marker.borrow()),
            _ => {}
        }
        let closing = match self.answer(&question, false, &also) {
            Outcome::Inconsistent if question.given.is_empty() && question.goal.is_empty() => {
                "So the axioms are inconsistent.".to_owned()
            }
            Outcome::Inconsistent => "So the axioms are inconsistent, and anything follows from them.".to_owned(),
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

    /// Tells the argument for a question. `also` introduces anything else that it speaks of.
    fn answer(&mut self, question: &Question, tangled: bool, also: &str) -> Outcome {
        let (phraser, plan) = (self.phraser, self.plan(question, tangled));
        let x = phraser.words.variable(0);
        let Some(plan) = plan else {
            let step = &self.c.steps[question.step.index()];
            let lemmas = Vec::from_iter(step.from.iter().map(|&premise| self.lemma(self.question(premise), true)));
            let text = format!("This follows from {} by the rule {}.", lemmas.join(" and "), step.rule.label());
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

enum Outcome {
    Shown,
    /// What was given cannot be.
    Impossible,
    /// The axioms alone lead to a contradiction.
    Inconsistent,
}
