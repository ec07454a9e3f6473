//! Tells an argument in numbered sentences.
//!
//! Each inference comes right after those that it needs, so that one line of thought is finished before the next. What
//! stands under an assumption is indented, and so is an argument about a successor.

use alcert_checker::data::{Axiom, AxiomId, RoleId, StepId};

use super::clauses::{Basis, Clause};
use super::derive::{Branch, EntryId, Why};
use super::logic::{Fact, Literal, Node};
use super::phrase::{Subject, linked};
use super::plan::Plan;
use super::prose::{Kind, listed};
use super::teller::{Question, Teller};
use super::words::Relation;

/// An argument about a successor that would be indented further than this becomes a lemma.
const MAX_INDENT: usize = 4;

/// One argument, about one anonymous subject, as it is being told.
pub(super) struct Narration<'t, 'a> {
    teller: &'t mut Teller<'a>,
    plan: &'t Plan,
    /// Which variable stands for the subject.
    level: usize,
    subject: Subject,
    /// For each given fact that is yet to be said, the sentences that it follows from.
    inherited: Vec<(Fact, Vec<usize>)>,
    /// The sentence of each entry that has been told. That of a silent entry is 0.
    told: Vec<Option<usize>>,
    /// The sentence that introduced the subject.
    opening: usize,
}

/// Why something holds: facts with their sentences, and an axiom or a lemma.
#[derive(Default)]
struct Reasons {
    facts: Vec<(Fact, usize)>,
    by: Option<String>,
}

impl<'t, 'a> Narration<'t, 'a> {
    /// The last sentence has introduced the subject, with all the given facts but those `inherited`.
    pub fn new(teller: &'t mut Teller<'a>, plan: &'t Plan, level: usize, inherited: Vec<(Fact, Vec<usize>)>) -> Self {
        let subject = Subject::variable(&teller.phraser.words.variable(level));
        let (told, opening) = (vec![None; plan.argument.entries.len()], teller.count);
        Self { teller, plan, level, subject, inherited, told, opening }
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
            Why::Given => match self.inherited.iter().find(|given| given.0 == plan[id].says[0]) {
                Some((_, sentences)) => {
                    let text = format!("By {}, {}.", cite(sentences, None), self.says(id, &self.subject));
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
                let mut reasons = self.reasons(&plan[id].needs);
                let clause = plan.clause(id);
                reasons.by = match clause.map(|clause| (clause, clause.basis)) {
                    Some((clause, Basis::Successor(role))) => return self.successor(id, clause, role, depth),
                    Some((clause, Basis::Edge(axiom))) => return self.edge(id, clause.step, axiom, depth),
                    Some((_, Basis::Axiom(axiom))) => Some(self.teller.axiom(axiom)),
                    Some((clause, Basis::Lemma)) => Some(self.teller.lemma(self.teller.question(clause.step), true)),
                    None => None,
                };
                self.infer(id, &reasons, depth)
            }
        }
    }

    /// What an entry says.
    fn says(&self, entry: EntryId, subject: &Subject) -> String {
        match &self.plan[entry].says[..] {
            [_] => self.teller.phraser.all(&self.plan.shown(entry), subject),
            several => self.teller.phraser.any(several, subject),
        }
    }

    fn reasons(&self, entries: &[EntryId]) -> Reasons {
        let sentence = |(fact, entry): (Fact, EntryId)| Some((fact, self.told[entry].filter(|&number| number > 0)?));
        let marker =
            |fact: Fact| fact.subject.is_some() && self.teller.phraser.logic.node(fact.literal) == Node::Marker;
        let grounds =
            self.plan.grounds(entries).into_iter().filter(|ground| !(marker(ground.0) && ground.0.literal.positive()));
        Reasons { facts: grounds.filter_map(sentence).collect(), by: None }
    }

    fn infer(&mut self, entry: EntryId, reasons: &Reasons, depth: usize) -> usize {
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
        let two = branches.len() == 2;
        let possible = branches.iter().filter(|branch| !plan[branch.result].says.is_empty()).count();
        let text = match possible {
            0 => (if two { "So both cases are impossible." } else { "So every case is impossible." }).to_owned(),
            _ => {
                let cases = match possible {
                    _ if possible == branches.len() => {
                        if two {
                            "in both cases"
                        } else {
                            "in every case"
                        }
                    }
                    1 => "in the one possible case",
                    _ => "in every possible case",
                };
                format!("So {cases} {}.", self.says(entry, &self.subject))
            }
        };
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
        let edge = format!("{} {}", words.individual(*a), linked(&words.role(*role), &words.individual(*b)));
        let (says, from) = (self.says(entry, &self.subject), cite(&sentences(&reasons), None));
        let text = match self.follows_on(&reasons) {
            _ if says == edge => format!("By {cited}, {edge}."),
            true => format!("By {cited}, {edge}, so {says}."),
            false => format!("By {cited}, {edge}, so by {from} {says}."),
        };
        self.teller.say(depth, text, Some(step))
    }

    /// A quantifier step: what it concludes of the subject is first shown of a successor.
    fn successor(&mut self, entry: EntryId, clause: &Clause, role: RoleId, depth: usize) -> usize {
        let (plan, logic) = (self.plan, &self.teller.phraser.logic);
        let inside = |fact: Fact| match logic.node(fact.literal) {
            Node::Some(_, filler) => Fact::anonymous(if fact.literal.positive() { filler } else { !filler }),
            _ => Fact::anonymous(Literal::TOP),
        };
        let known = Vec::from_iter(plan[entry].needs.iter().map(|&need| (plan[need].says[0], need)));
        let witness = known.iter().find(|known| known.0.literal.positive()).map(|&(fact, need)| (inside(fact), need));
        let given = Vec::from_iter(witness.into_iter().chain(known.iter().map(|&(fact, need)| (inside(fact), need))));
        let question = Question {
            step: self.teller.c.steps[clause.step.index()].from[0],
            given: Question::side(given.iter().map(|given| given.0), Literal::TOP),
            goal: Question::side(plan[entry].says.iter().map(|&fact| inside(fact)), Literal::BOTTOM),
        };
        let mut reasons = self.reasons(&plan[entry].needs);
        if let Some(earlier) = self.teller.told_before(&question) {
            reasons.by = Some(earlier);
            return self.infer(entry, &reasons, depth);
        }
        let inner = self.teller.plan(&question, false);
        // A conclusion that holds only because the successor is impossible would surprise, if an axiom is its cause.
        let vacuous = |inner: &Plan| inner[inner.argument.result].says.is_empty() && !plan[entry].says.is_empty();
        let slight = inner.as_ref().and_then(|inner| inner.slight().filter(|axiom| axiom.is_none() || !vacuous(inner)));
        let Some(inner) = inner.filter(|_| slight.is_none() && depth < MAX_INDENT) else {
            reasons.by = match slight {
                Some(Some(Basis::Axiom(axiom))) => Some(self.teller.axiom(axiom)),
                Some(_) => None,
                None => Some(self.teller.lemma(question, false)),
            };
            return self.infer(entry, &reasons, depth);
        };

        let sources = |need: EntryId| sentences(&self.reasons(&[need]));
        let inherited = given.iter().filter(|given| witness.is_none_or(|witness| witness.0 != given.0));
        let inherited = inherited.map(|&(fact, need)| (fact, sources(need))).collect();
        let witness = witness.map(|(fact, need)| (fact.literal, sources(need)));
        let owner = self.teller.phraser.subject(clause.facts[0].subject, &self.subject.name).name;
        let opening = self.introduce(role, &owner, witness.as_ref());
        let first = self.teller.say(depth, opening, Some(clause.step));
        let last =
            Narration::new(self.teller, &inner, self.level + 1, inherited).conclude(inner.argument.result, depth + 1);
        self.teller.remember(question, first, last);
        let says = (!plan[entry].says.is_empty()).then(|| self.says(entry, &self.subject));
        let text = match (says, inner[inner.argument.result].says.is_empty()) {
            (None, _) => return last,
            (Some(says), true) if witness.is_none() => {
                format!("So there is no such {}, and {says}.", self.teller.phraser.words.variable(self.level + 1))
            }
            (Some(says), true) => format!("From a contradiction anything follows, so {says}."),
            (Some(says), false) => format!("So {says}."),
        };
        self.teller.say(depth, text, Some(clause.step))
    }

    /// The sentence that names a successor: the one that `witness` promises, or else any.
    fn introduce(&self, role: RoleId, owner: &str, witness: Option<&(Literal, Vec<usize>)>) -> String {
        let phraser = &self.teller.phraser;
        let (name, relation) = (phraser.words.variable(self.level + 1), phraser.words.role(role));
        let Some((filler, sentences)) = witness else {
            return match relation {
                Relation::Has(noun) => format!("Take any {} {name} of {owner}.", noun.bare),
                Relation::Verb(verb) => format!("Take any {name} that {owner} {verb}."),
            };
        };
        let what = match relation {
            Relation::Has(noun) => format!("{} of {owner}{}", noun.indefinite(), phraser.relative(&[*filler], false)),
            Relation::Verb(verb) => {
                let (noun, rest) = phraser.head(&[*filler]);
                let noun = noun.map_or("something".to_owned(), |noun| noun.indefinite());
                let and = if rest.is_empty() { "" } else { ", and" };
                format!("{noun} that {owner} {verb}{and}{}", phraser.relative(&rest, false))
            }
        };
        format!("Let {name} be {what}, as in {}.", cite(sentences, None))
    }
}

fn sentences(reasons: &Reasons) -> Vec<usize> {
    let mut numbers = Vec::from_iter(reasons.facts.iter().map(|fact| fact.1));
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}

/// "(2), (5) and axiom 3"
fn cite(sentences: &[usize], by: Option<&str>) -> String {
    let numbers = sentences.iter().map(|number| format!("({})", Kind::Sentence.mark(number)));
    listed(&Vec::from_iter(numbers.chain(by.map(str::to_owned))), " and ")
}
