//! Tells an argument in numbered sentences.
//!
//! Each inference comes right after those that it needs, so that one line of thought is finished before the next. What
//! stands under an assumption is indented, and so is an argument about a successor.

use alcert_checker::data::{Axiom, AxiomId, StepId};

use super::clauses::Basis;
use super::derive::{Branch, EntryId, Why};
use super::ladder::Ladder;
use super::logic::{Fact, Node};
use super::phrase::Subject;
use super::plan::Plan;
use super::prose::{cite, listed};
use super::teller::Teller;

/// A given fact that is yet to be said.
pub(super) struct Inherited {
    pub fact: Fact,
    /// The sentences that it follows from.
    pub sentences: Vec<usize>,
    /// The thing that the subject was reached from, if the fact is about that.
    pub back: Option<String>,
}

/// One argument, about one anonymous subject, as it is being told.
pub(super) struct Narration<'t, 'a> {
    pub teller: &'t mut Teller<'a>,
    pub plan: &'t Plan,
    /// Which variable stands for the subject.
    pub level: usize,
    pub subject: Subject,
    inherited: Vec<Inherited>,
    /// The sentence of each entry that has been told. That of a silent entry is 0.
    told: Vec<Option<usize>>,
    /// The sentence that introduced the subject.
    opening: usize,
    ladder: Ladder,
}

/// Why something holds: facts with their sentences, and an axiom or a lemma.
#[derive(Default)]
pub(super) struct Reasons {
    pub facts: Vec<(Fact, usize)>,
    pub by: Option<String>,
}

impl<'t, 'a> Narration<'t, 'a> {
    /// The last sentence has introduced the subject, with all the given facts but those `inherited`.
    pub fn new(teller: &'t mut Teller<'a>, plan: &'t Plan, level: usize, inherited: Vec<Inherited>) -> Self {
        let subject = Subject::variable(&teller.phraser.words.variable(level));
        let (told, opening) = (vec![None; plan.argument.entries.len()], teller.count);
        Self { teller, plan, level, subject, inherited, told, opening, ladder: Ladder::default() }
    }

    /// Tells all that `result` rests on, and ends with it. Gives the number of its sentence.
    pub fn conclude(&mut self, result: EntryId, depth: usize) -> usize {
        let mut pending = vec![(result, false)];
        while let Some((entry, ready)) = pending.pop().filter(|_| !self.teller.full()) {
            match self.told[entry] {
                Some(_) => {}
                None if ready => self.told[entry] = Some(self.tell(entry, depth)),
                None => {
                    pending.push((entry, true));
                    pending.extend(self.plan[entry].needs.iter().rev().map(|&need| (need, false)));
                }
            }
        }
        let reasons = self.reasons(&[result]);
        let repeats =
            |&(_, sentence): &(Fact, usize)| sentence == self.teller.count && (depth > 0 || sentence != self.opening);
        // Under an assumption, the sentence that closes it goes on to put the result together.
        let whole = depth == 0 && matches!(self.plan[result].why, Why::Whole);
        match self.told[result] {
            Some(0) if result > 0 && (whole || !reasons.facts.iter().all(repeats)) => {
                let says = &self.plan[result].says;
                self.state(depth, &reasons, None, |narration, subject| narration.teller.phraser.any(says, subject))
            }
            _ => self.teller.count,
        }
    }

    fn tell(&mut self, id: EntryId, depth: usize) -> usize {
        let plan = self.plan;
        match &plan[id].why {
            _ if plan.silent(id) || id == 0 => 0,
            Why::Given => match self.inherited.iter().find(|given| given.fact == plan[id].says[0]) {
                Some(Inherited { fact, sentences, .. }) if fact.subject.is_some() && sentences.len() == 1 => {
                    sentences[0]
                }
                Some(Inherited { sentences, back, .. }) => {
                    let (from, says) = (cite(sentences, None), self.says(id, &self.subject));
                    let text = match back {
                        Some(source) if sentences.is_empty() => format!("Looking back at {source}, {says}."),
                        Some(source) => format!("Looking back at {source}, by {from} {says}."),
                        None if sentences.is_empty() => return self.opening,
                        None => format!("By {from}, {says}."),
                    };
                    self.teller.say(depth, text, None)
                }
                None => self.opening,
            },
            Why::Cases(on, branches) => self.cases(id, *on, branches, depth),
            Why::Absurd(branch) => {
                let denied = Vec::from_iter(plan[id].says.iter().map(|&fact| !fact));
                let text = format!("Suppose that {}.", self.teller.phraser.all(&denied, &self.subject));
                let first = self.branch(*branch, text, depth);
                let text = format!("So {} is impossible, and {}.", cite(&[first], None), self.says(id, &self.subject));
                self.teller.say(depth, text, None)
            }
            _ => {
                let logic = &self.teller.phraser.logic;
                if let Some(sentence) = self.ladder.climb(self.teller, id, plan.rung(logic, id)) {
                    return sentence;
                }
                let mut reasons = self.reasons(&plan[id].needs);
                let clause = plan.clause(id);
                reasons.by = match clause.map(|clause| (clause, clause.basis)) {
                    Some((clause, Basis::Successor(descent))) => return self.successor(id, clause, descent, depth),
                    Some((clause, Basis::Edge(axiom))) => return self.edge(id, clause.step, axiom, depth),
                    Some((clause, Basis::Sum { sum, overlap })) => {
                        return self.sum(id, clause.step, [sum, overlap], depth);
                    }
                    Some((clause, Basis::Values)) => return self.values(id, clause, depth),
                    Some((clause, Basis::Size)) => return self.size(id, clause, depth),
                    Some((clause, Basis::Names)) => return self.names(id, clause, depth),
                    Some((_, Basis::Axiom(axiom) | Basis::Functional(axiom))) => Some(self.teller.axiom(axiom)),
                    Some((clause, Basis::Lemma)) => Some(self.teller.lemma(self.teller.question(clause.step), true)),
                    Some((_, Basis::Split)) => Some("counting".to_owned()),
                    Some((_, Basis::Fewer | Basis::Back | Basis::Wording | Basis::Evident)) | None => None,
                };
                let sentence = self.infer(id, &reasons, depth);
                self.ladder = Ladder::start(id, sentence, |it| plan.rung(logic, it), |it| plan.users(it));
                sentence
            }
        }
    }

    /// What an entry says.
    pub fn says(&self, entry: EntryId, subject: &Subject) -> String {
        match &self.plan[entry].says[..] {
            [_] => self.teller.phraser.all(&self.plan.shown(entry), subject),
            several => self.teller.phraser.any(several, subject),
        }
    }

    pub fn reasons(&self, entries: &[EntryId]) -> Reasons {
        let sentence = |(fact, entry): (Fact, EntryId)| Some((fact, self.told[entry].filter(|&number| number > 0)?));
        let marker =
            |fact: Fact| fact.subject.is_some() && self.teller.phraser.logic.node(fact.literal) == Node::Marker;
        let grounds =
            self.plan.grounds(entries).into_iter().filter(|ground| !(marker(ground.0) && ground.0.literal.positive()));
        Reasons { facts: grounds.filter_map(sentence).collect(), by: None }
    }

    pub fn infer(&mut self, entry: EntryId, reasons: &Reasons, depth: usize) -> usize {
        let step = self.plan.clause(entry).map(|clause| clause.step);
        if !self.plan[entry].says.is_empty() {
            return self.state(depth, reasons, step, |narration, subject| narration.says(entry, subject));
        }
        let earlier = Vec::from_iter(reasons.facts.iter().copied().filter(|fact| fact.1 != self.teller.count));
        let numbers = |facts: &[(Fact, usize)]| cite(&sentences(&Reasons { facts: facts.to_vec(), by: None }), None);
        let text = match (reasons.by.as_deref(), self.restated(&reasons.facts), self.restated(&earlier)) {
            (Some(by), ..) if reasons.facts.is_empty() => format!("But by {by} there is a contradiction."),
            (Some(by), ..) if earlier.is_empty() => format!("But by {by} that is impossible."),
            (Some(by), Some(facts), _) => format!("But {facts}, which by {by} is impossible."),
            (Some(by), ..) => format!("But by {by}, {} cannot be.", numbers(&reasons.facts)),
            _ if earlier.is_empty() => "That is a contradiction.".to_owned(),
            (.., Some(facts)) => format!("But {facts}: a contradiction."),
            _ if earlier.len() < reasons.facts.len() => format!("That contradicts {}.", numbers(&earlier)),
            _ => format!("But there is a contradiction in {}.", numbers(&earlier)),
        };
        self.teller.say(depth, text, step)
    }

    /// Whether the reasons are all in the sentence just said.
    fn follows_on(&self, reasons: &Reasons) -> bool {
        reasons.facts.iter().all(|fact| fact.1 == self.teller.count)
    }

    /// "x is a cat (2) and has a toy (5)", if that is short.
    fn restated(&self, facts: &[(Fact, usize)]) -> Option<String> {
        let phraser = &self.teller.phraser;
        let size = facts.iter().map(|fact| phraser.logic.size(fact.0.literal)).sum::<usize>();
        (size <= 6 && facts.len() <= 3).then(|| {
            let said = facts.iter().enumerate().map(|(at, &(fact, sentence))| {
                let named = facts[..at].iter().any(|earlier| earlier.0.subject.is_none());
                let subject = if named { self.subject.again() } else { self.subject.clone() };
                let said = format!("{} {}", phraser.all(&[fact], &subject), cite(&[sentence], None));
                let name = fact.subject.map_or(subject.name, |a| phraser.words.individual(a)) + " ";
                let same =
                    at > 0 && facts[..at].iter().all(|it| it.0.subject == fact.subject && !phraser.leads(it.0.literal));
                said.strip_prefix(&name)
                    .filter(|_| same && !phraser.leads(fact.literal))
                    .map_or(said.clone(), str::to_owned)
            });
            listed(&Vec::from_iter(said), " and ")
        })
    }

    /// Says a conclusion with its reasons.
    fn state(
        &mut self,
        depth: usize,
        reasons: &Reasons,
        step: Option<StepId>,
        says: impl Fn(&Self, &Subject) -> String,
    ) -> usize {
        let by = reasons.by.as_deref();
        let text = match (self.follows_on(reasons), by) {
            (true, None) => format!("So {}.", says(self, &self.subject)),
            (true, Some(by)) => format!("By {by}, {}.", says(self, &self.subject)),
            (false, _) => match self.restated(&reasons.facts).filter(|_| by.is_some()) {
                Some(facts) => {
                    let named = reasons.facts.iter().any(|fact| fact.0.subject.is_none());
                    let subject = if named { self.subject.again() } else { self.subject.clone() };
                    format!("Since {facts}, by {} {}.", by.unwrap_or_default(), says(self, &subject))
                }
                _ => format!("By {}, {}.", cite(&sentences(reasons), by), says(self, &self.subject)),
            },
        };
        self.teller.say(depth, text, step)
    }

    /// Tells a branch, and gives the number of its opening sentence.
    fn branch(&mut self, branch: Branch, opening: String, depth: usize) -> usize {
        let first = self.teller.say(depth, opening, None);
        self.told[branch.assumption] = Some(first);
        self.conclude(branch.result, depth + 1);
        first
    }

    fn cases(&mut self, entry: EntryId, on: Option<EntryId>, branches: &[Branch], depth: usize) -> usize {
        let plan = self.plan;
        let immediate = |branch: &Branch| plan.grounds(&[branch.result]).iter().any(|it| it.1 == branch.assumption);
        if on.is_some() && branches.iter().all(|branch| immediate(branch) && !plan[branch.result].says.is_empty()) {
            return self.infer(entry, &self.reasons(&plan[entry].needs), depth);
        }
        let source = on.map(|on| sentences(&self.reasons(&[on])));
        if source.is_none() {
            let case = self.teller.phraser.all(&plan[branches[0].assumption].says, &self.subject);
            self.teller.say(depth, format!("Either {case}, or not."), None);
        }
        let source = source.filter(|source| *source != [self.teller.count] && !source.is_empty());
        let source = source.map(|source| format!(" of {}", cite(&source, None))).unwrap_or_default();
        for (number, &branch) in branches.iter().enumerate() {
            let case = self.teller.phraser.all(&plan[branch.assumption].says, &self.subject);
            self.branch(branch, format!("Case {}{source}: {case}.", number + 1), depth);
        }
        let possible = branches.iter().filter(|branch| !plan[branch.result].says.is_empty()).count();
        let text = after_cases(branches.len(), possible, &self.says(entry, &self.subject));
        self.teller.say(depth, text, None)
    }

    fn edge(&mut self, entry: EntryId, step: StepId, axiom: AxiomId, depth: usize) -> usize {
        let mut reasons = self.reasons(&self.plan[entry].needs);
        let cited = self.teller.axiom(axiom);
        let (Axiom::Related(role, a, b), false) =
            (&self.teller.c.axioms[axiom.index()], self.plan[entry].says.is_empty())
        else {
            reasons.by = Some(cited);
            return self.infer(entry, &reasons, depth);
        };
        let words = &self.teller.phraser.words;
        let edge = words.role(*role).fact(&words.individual(*a), &words.individual(*b));
        let (says, from) = (self.says(entry, &self.subject), cite(&sentences(&reasons), None));
        let text = match self.follows_on(&reasons) {
            _ if says == edge => format!("By {cited}, {edge}."),
            true => format!("By {cited}, {edge}, so {says}."),
            false => format!("By {cited}, {edge}, so by {from} {says}."),
        };
        self.teller.say(depth, text, Some(step))
    }
}

/// The sentence that closes some cases, of which not all may be possible.
pub(super) fn after_cases(cases: usize, possible: usize, says: &str) -> String {
    match (cases, possible) {
        (2, 0) => "So both cases are impossible.".to_owned(),
        (_, 0) => "So every case is impossible.".to_owned(),
        (2, 2) => format!("So in both cases {says}."),
        _ if possible == cases => format!("So in every case {says}."),
        (_, 1) => format!("So in the one possible case {says}."),
        _ => format!("So in every possible case {says}."),
    }
}

pub(super) fn sentences(reasons: &Reasons) -> Vec<usize> {
    let mut numbers = Vec::from_iter(reasons.facts.iter().map(|fact| fact.1));
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}
