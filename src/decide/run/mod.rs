//! One pass over a task: ask each claim of the graph, go through as many `worlds` as the rest takes, state what the
//! hierarchy is in `classify`, and `assemble` the certificate. A large task is done in `parts`.

mod assemble;
mod classify;
mod hierarchy;
mod parts;
mod reasoner;
mod survey;
mod types;
mod unstar;
mod worlds;

use alcert_checker::data::{Axiom, Certificate, ClassId, Concept, Model, ModelId, RoleId};

pub(super) use self::parts::Division;
use self::reasoner::{Reasoner, Reply, questions};
use self::survey::{Standing, Survey, Topic};
use self::types::Types;
use super::model::doubt;
use super::normalise::{Promise, Settings};
use super::proof::{Question, Reason};
use crate::budget::{Budget, Stop};
use crate::syntax::terms::Terms;

/// The steps that one of many claims may take before the others have had their turn.
const FIRST_TURN: u64 = 1_000_000;

/// With this many claims and classes, proving and checking what is settled takes about as long as the search did.
const LARGE: usize = 50_000;

/// What is wanted.
pub(crate) struct Task<'a> {
    pub axioms: &'a [Axiom],
    /// With `None` the hierarchy itself is claimed.
    pub claims: Option<&'a [Axiom]>,
    /// Whether to show that no subsumption between classes is missed.
    pub complete: bool,
    /// Whether the classes of named individuals are part of the hierarchy.
    pub types: bool,
    /// Whether the subsumptions between properties are part of the hierarchy.
    pub properties: bool,
    /// Is told how many claims and classes are done, and of how many.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
}

/// What was found.
pub(crate) struct Settled {
    /// It has all the axioms, in their order, and is neither trimmed nor checked.
    pub certificate: Certificate,
    /// For each claim given, its row among the certificate's claims, or why it has none.
    pub claims: Vec<Result<usize, Stop>>,
    /// The rows of the parts of the hierarchy that the claims given miss.
    pub missing: Vec<usize>,
    /// Why the certificate has no evidence of completeness, if that was wanted.
    pub incomplete: Option<Stop>,
    /// The classes that were not classified when a limit struck.
    pub unsettled: Vec<ClassId>,
}

/// What is known of a claim.
#[derive(Clone, Debug)]
enum Status {
    /// It follows as far as its questions have reasons.
    Open,
    Refuted(ModelId),
    Unknown(Stop),
}

#[derive(Debug)]
struct Entry {
    axiom: Axiom,
    questions: Vec<(Question, Option<Reason>)>,
    status: Status,
    /// The part whose reasoner has the reasons.
    part: usize,
}

impl Entry {
    fn new(terms: &mut Terms, axiom: Axiom) -> Self {
        let questions = questions(terms, &axiom).into_iter().map(|question| (question, None)).collect();
        Self { questions, axiom, status: Status::Open, part: 0 }
    }

    fn follows(&self) -> bool {
        self.questions.iter().all(|(_, reason)| reason.is_some())
    }

    fn is_pending(&self) -> bool {
        matches!(self.status, Status::Open) && !self.follows()
    }
}

pub(super) struct Run<'a> {
    task: &'a Task<'a>,
    settings: Settings,
    budget: &'a Budget,
    reasoner: Reasoner,
    /// The reasoners of the parts after the first, and the part of each class.
    others: Vec<Reasoner>,
    owners: Vec<usize>,
    /// How many concepts all the reasoners have in common.
    shared: usize,
    /// Why a model has to be tested before it is believed.
    doubt: Option<Stop>,
    /// The claims given, and after them those that the hierarchy adds.
    entries: Vec<Entry>,
    /// The entries that the claims given should have implied.
    missing: Vec<usize>,
    survey: Survey,
    /// Each class, then `⊤`, then each property.
    standings: Vec<Standing>,
    types: Option<Types>,
    models: Vec<Model>,
    /// The reason for everything, if the axioms have no model.
    clash: Option<Reason>,
}

impl<'a> Run<'a> {
    pub fn new(mut terms: Terms, task: &'a Task<'a>, settings: Settings, budget: &'a Budget) -> Result<Self, Stop> {
        let (mut survey, mut standings, mut promised) = (Survey::default(), Vec::new(), Vec::new());
        if task.complete {
            survey.classes.extend((0..terms.vocabulary.classes.len()).map(|row| terms.class(ClassId::new(row))));
            survey.classes.push(terms.top());
            standings.extend(survey.classes.iter().map(|&class| Standing::new(Topic::Class, class)));
            survey.classes.push(terms.bottom());
        }
        for role in if task.complete && task.properties { classify::properties(&terms, task) } else { Vec::new() } {
            let (end, any) = if role.is_data() {
                (terms.any_value(), terms.any_value())
            } else {
                (terms.intern(Concept::Marker), terms.top())
            };
            let some = terms.some(role, end);
            promised.extend([(Promise::Realise, some, true), (Promise::Realise, terms.some(role, any), true)]);
            if !role.is_data() {
                promised.extend([(Promise::Notice, some, true), (Promise::Realise, some, false)]);
                survey.rows.insert(some, survey.properties.len() as u32);
            }
            survey.properties.push((role, some));
            standings.push(Standing::new(if role.is_data() { Topic::Data(role) } else { Topic::Role }, some));
        }
        let types = (task.complete && task.types).then(Types::default);
        let entries =
            Vec::from_iter(task.claims.unwrap_or_default().iter().map(|claim| Entry::new(&mut terms, claim.clone())));
        let asked = entries.iter().flat_map(|entry| entry.questions.iter().map(|(question, _)| question));
        let reasoner = Reasoner::new(terms, task.axioms, |_| true, asked, promised, settings, budget)?;
        let doubt = doubt(&reasoner.world.graph.theory, task.axioms);
        Ok(Self { entries, survey, standings, types, ..Self::bare(task, settings, budget, reasoner, doubt) })
    }

    /// A run that has nothing to settle.
    fn bare(
        task: &'a Task<'a>,
        settings: Settings,
        budget: &'a Budget,
        reasoner: Reasoner,
        doubt: Option<Stop>,
    ) -> Self {
        let (others, owners, entries, missing, survey, standings, types, models, clash) = Default::default();
        let shared = reasoner.world.graph.theory.terms.vocabulary.concepts.len();
        Self {
            task,
            settings,
            budget,
            reasoner,
            others,
            owners,
            shared,
            doubt,
            entries,
            missing,
            survey,
            standings,
            types,
            models,
            clash,
        }
    }

    /// The result, and whether following irregular chains further might improve it.
    pub fn finish(mut self, division: Division) -> (Settled, bool) {
        let budget = self.budget;
        // Some budget is kept for the evidence of what has been settled.
        let alone = self.entries.len() == 1 && !self.task.complete;
        let parts = if self.entries.len() + self.standings.len() < LARGE { 4 } else { 2 };
        let searched = if alone { self.search(division) } else { budget.sparing(parts, || self.search(division)) };
        for entry in self.entries.iter_mut().filter(|entry| !entry.follows()) {
            match (&self.clash, &searched, &entry.status) {
                (Some(clash), ..) => {
                    entry.part = 0;
                    entry.questions.iter_mut().for_each(|(_, reason)| *reason = Some(clash.clone()));
                }
                (_, Err(stop), Status::Open) => entry.status = Status::Unknown(stop.clone()),
                _ => {}
            }
        }
        let stated = self.task.complete.then(|| self.classify().and(searched));
        self.assemble(stated)
    }

    /// Gives each claim a turn, settles the standings in these rows, and then gives the claims that are left all it takes.
    fn search_part(&mut self, standings: Vec<usize>) -> Result<(), Stop> {
        let (count, budget, mut turn) = (self.entries.len(), self.budget, FIRST_TURN);
        if count == 1 && !self.task.complete {
            self.ask(0, false);
            return self.explore(standings);
        }
        let cut_short = |run: &Self, row: usize| matches!(run.entries[row].status, Status::Unknown(Stop::Steps));
        for row in 0..count {
            report(self.task, self.standings.len(), 0, [row, count]);
            budget.within(turn, || self.ask(row, true));
            // Many claims may need the same large part of the graph, which one turn must be able to settle.
            turn = turn.saturating_mul(1 + u64::from(cut_short(self, row)));
        }
        self.explore(standings)?;
        let hard = Vec::from_iter((0..count).filter(|&row| self.clash.is_none() && cut_short(self, row)));
        hard.iter().for_each(|&row| self.ask(row, false));
        if hard.iter().any(|&row| self.entries[row].is_pending()) { self.explore(Vec::new()) } else { Ok(()) }
    }

    fn ask(&mut self, row: usize, shared: bool) {
        let entry = &mut self.entries[row];
        entry.status = Status::Open;
        for (question, reason) in entry.questions.iter_mut().filter(|(_, reason)| reason.is_none()) {
            match self.reasoner.ask(question, shared, self.budget) {
                Ok(Reply::Follows(found)) => *reason = Some(found),
                Ok(Reply::Element(_) | Reply::Elsewhere) => return entry.status = Status::Open,
                Err(stop) => entry.status = Status::Unknown(stop),
            }
        }
    }

    /// The properties among the standings.
    fn property_standings(&self) -> impl Iterator<Item = (RoleId, &Standing)> {
        let standings = &self.standings[self.standings.len() - self.survey.properties.len()..];
        self.survey.properties.iter().map(|property| property.0).zip(standings)
    }
}

/// Tells how far a part is with its share of the claims or, after all of those, of the classes.
fn report(task: &Task<'_>, standings: usize, stage: usize, [done, share]: [usize; 2]) {
    if done.is_multiple_of(256) {
        let sizes = [task.claims.map_or(0, <[Axiom]>::len), standings];
        (task.progress)(sizes[..stage].iter().sum::<usize>() + sizes[stage] * done / share, sizes.iter().sum());
    }
}
