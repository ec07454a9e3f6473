//! What one claim's explanation has said and cited so far, and the lemmas that it still owes.

use std::collections::BTreeSet;

use alcert_checker::Certificate;
use alcert_checker::data::{AxiomId, Formula, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::argue::argue;
use super::clauses::Gatherer;
use super::logic::{Fact, Literal};
use super::phrase::Phraser;
use super::plan::Plan;
use super::prose::{Block, Kind, Sentence};
use super::{Extent, Shared};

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

/// How an argument ended.
pub(super) enum Outcome {
    Shown,
    /// What was given cannot be.
    Impossible,
    /// The axioms alone lead to a contradiction.
    Inconsistent,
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
    pub cut: bool,
    /// How many clauses have been added to sentences. Each takes the room of one.
    added: usize,
    bytes: usize,
    pub work: usize,
    pub blocks: Vec<Block>,
    pub cited: BTreeSet<AxiomId>,
    /// Each lemma, and whether it is part of a proof that was too tangled to tell in one go.
    pub lemmas: Vec<(Question, bool)>,
    /// For the sides of each question that has an answer or will get one, its step and how to cite it.
    answered: FxHashMap<[Vec<Fact>; 2], (StepId, String)>,
}

impl<'a> Teller<'a> {
    pub fn new(shared: &'a Shared<'a>, extent: &'a Extent) -> Self {
        let (c, phraser) = (shared.c, &shared.phraser);
        let gatherer = Gatherer::new(c, &phraser.logic, &shared.weights);
        let (count, cut, added, bytes, work, blocks, cited, lemmas, answered) = Default::default();
        Self { c, phraser, gatherer, extent, count, cut, added, bytes, work, blocks, cited, lemmas, answered }
    }

    /// Whether there is no room for a sentence that is due.
    pub fn full(&mut self) -> bool {
        let extent = self.extent.sentences;
        self.cut |=
            self.count + self.added >= extent || self.bytes > 600 * extent || self.work > 4_000_000 + 2_000 * extent;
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

    /// Adds a clause to the last sentence, before its full stop.
    pub fn go_on(&mut self, clause: &str) {
        if let Some(Block::Sentences(sentences)) = self.blocks.last_mut()
            && let Some(Sentence { text, .. }) = sentences.last_mut()
        {
            text.insert_str(text.len() - ".".len(), clause);
            self.added += 1;
            self.bytes += clause.len();
        }
    }

    /// Cites an axiom, with what it says if that is a word or two.
    pub fn axiom(&mut self, id: AxiomId) -> String {
        let gist = self.phraser.gist(&self.c.axioms[id.index()]).map(|gist| format!(" ({gist})")).unwrap_or_default();
        self.bare_axiom(id) + &gist
    }

    pub fn bare_axiom(&mut self, id: AxiomId) -> String {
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

    /// Whether a step follows by propositional logic alone.
    pub fn is_evident(&self, step: StepId) -> bool {
        self.gatherer.is_plain(step)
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
}
