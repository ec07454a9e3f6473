//! A CDCL solver that assigns only what it has to.
//!
//! An ontology has a hundred thousand variables, and an element needs a hundred of them. So each literal of a clause is
//! a *guard* or an *option*. The clause asks for nothing until all its guards are false, and then for one true option.
//! Guards are never propagated and decisions are made only on options, so on Horn clauses the solver is forward chaining.
//!
//! Level 0 holds what is true everywhere, level 1 the assumptions and what follows from them, and higher levels choices.

mod learn;
mod literal;
mod log;
mod propagate;
mod search;
mod trail;

use smallvec::SmallVec;

pub(super) use self::literal::Lit;
pub(super) use self::log::{Fact, Log, Why};
pub(super) use self::trail::Trail;

/// What a literal does in a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::decide) enum Part {
    /// It is made true when nothing else can be. A choice takes the option of lowest rank.
    Option(u8),
    /// A guard that is made true when all else is false.
    EagerGuard,
    Guard,
}

/// What to do when a literal becomes true.
#[derive(Clone, Copy, Debug)]
enum Watch {
    /// Make this one true.
    Implies(Lit, Fact),
    /// Fail if this one is false.
    Tolerates(Lit, Fact),
    /// Unless this one is true, look at the long clause that starts there in the pool.
    Clause(Lit, u32),
    /// Put this choice on the agenda.
    Opens(u32),
}

/// A clause with more than one option.
#[derive(Clone, Debug)]
struct Choice {
    options: SmallVec<[Lit; 4]>,
    guards: SmallVec<[Lit; 4]>,
}

/// The state just before a level began.
#[derive(Clone, Copy, Debug)]
struct Mark {
    trail: usize,
    agenda: usize,
    next: usize,
}

#[derive(Clone, Copy, Debug)]
struct Variable {
    level: u32,
    position: u32,
    reason: Fact,
    activity: f32,
}

#[derive(Clone, Debug)]
pub(in crate::decide) struct Solver<G> {
    pub log: Log<G>,
    /// For each literal, whether it has been made true.
    truth: Vec<bool>,
    /// For each literal, whether it is known to be false everywhere although level 0 does not say so.
    banned: Vec<bool>,
    watches: Vec<SmallVec<[Watch; 2]>>,
    variables: Vec<Variable>,
    /// The long clauses: a length (0 once forgotten), a fact, and the literals, each shifted over a bit for "guard".
    pool: Vec<u32>,
    /// The long clauses that may be forgotten, as (levels spanned, start).
    learnt: Vec<(u32, u32)>,
    choices: Vec<Choice>,
    /// The choices that have a false guard, and the first of them that may still need a decision.
    agenda: Vec<u32>,
    next: usize,
    /// How many of the caller's wishes are known to be assigned.
    granted: usize,
    trail: Vec<Lit>,
    propagated: usize,
    marks: Vec<Mark>,
    /// Once frozen, level 0 stays as it is: a literal there would put its consequences to work at every element.
    frozen: bool,
    /// Unit clauses that came too late for level 0 and must be propagated all the same.
    forced: Vec<(Lit, Fact)>,
    contradiction: Option<Fact>,
    analysis: learn::Analysis,
    ticks: u64,
}

impl<G> Solver<G> {
    pub fn new() -> Self {
        Self {
            log: Log::new(),
            truth: Vec::new(),
            banned: Vec::new(),
            watches: Vec::new(),
            variables: Vec::new(),
            pool: Vec::new(),
            learnt: Vec::new(),
            choices: Vec::new(),
            agenda: Vec::new(),
            next: 0,
            granted: 0,
            trail: Vec::new(),
            propagated: 0,
            marks: Vec::new(),
            frozen: false,
            forced: Vec::new(),
            contradiction: None,
            analysis: learn::Analysis::new(),
            ticks: 0,
        }
    }

    /// Makes room for this many variables.
    pub fn grow(&mut self, variables: usize) {
        self.truth.resize(2 * variables, false);
        self.banned.resize(2 * variables, false);
        self.watches.resize_with(2 * variables, SmallVec::new);
        self.variables.resize(variables, Variable { level: 0, position: 0, reason: Fact::NONE, activity: 0.0 });
        self.analysis.seen.resize(variables, false);
    }

    /// Adds a clause of the log whose one option is `head`.
    pub fn require_horn(&mut self, fact: Fact, head: Lit) {
        self.require(fact, |lit| if lit == head { Part::Option(0) } else { Part::Guard });
    }

    /// The unit clause of a literal of level 0.
    pub fn unit(&mut self, lit: Lit) -> Fact {
        self.log.resolved(&[lit], self.reason(lit), &[])
    }

    /// Ends the growth of level 0.
    pub fn freeze(&mut self) {
        self.backtrack(0);
        if let Some(conflict) = self.propagate() {
            self.refute(conflict);
        }
        self.frozen = true;
    }

    pub fn is_true(&self, lit: Lit) -> bool {
        self.truth[lit.index()]
    }

    /// Whether the literal is true at level 0.
    pub fn is_constant(&self, lit: Lit) -> bool {
        self.is_true(lit) && self.variables[lit.variable()].level == 0
    }

    /// The clause that made a true literal true.
    pub fn reason(&self, lit: Lit) -> Fact {
        self.variables[lit.variable()].reason
    }

    /// The true literals in order: those of level 0, those of level 1, and those that rest on a choice.
    pub fn assignment(&self) -> [&[Lit]; 3] {
        let end = |level: usize| self.marks.get(level).map_or(self.trail.len(), |mark| mark.trail);
        [&self.trail[..end(0)], &self.trail[end(0)..end(1)], &self.trail[end(1)..]]
    }

    /// Adds a clause of the log that every solution must satisfy. It must not repeat a variable.
    pub fn require(&mut self, fact: Fact, part: impl Fn(Lit) -> Part) {
        let Some(mut lits) = self.undecided(fact, part) else { return };
        lits.sort_by_key(|&(_, part)| part);
        let options = lits.partition_point(|(_, part)| matches!(part, Part::Option(_)));
        if options > 1 {
            let only = |lits: &[(Lit, Part)]| lits.iter().map(|&(lit, _)| lit).collect();
            let choice = Choice { options: only(&lits[..options]), guards: only(&lits[options..]) };
            let id = self.choices.len() as u32;
            choice.guards.iter().for_each(|&guard| self.watches[(!guard).index()].push(Watch::Opens(id)));
            self.agenda.extend(choice.guards.is_empty().then_some(id));
            self.choices.push(choice);
        }
        match lits[..] {
            [(lit, Part::Option(_))] if self.frozen => self.forced.push((lit, fact)),
            _ => self.insert(fact, &lits),
        }
    }

    /// Adds a clause of the log that only cuts off assignments which falsify it.
    pub fn remember(&mut self, fact: Fact) {
        if let Some(lits) = self.undecided(fact, |_| Part::EagerGuard) {
            self.insert(fact, &lits);
        }
    }

    /// Goes back to level 0, and gives the literals that it leaves open, unless it satisfies the clause.
    fn undecided(&mut self, fact: Fact, part: impl Fn(Lit) -> Part) -> Option<SmallVec<[(Lit, Part); 8]>> {
        self.backtrack(0);
        let lits = self.log.lits(fact);
        let open = || lits.iter().filter(|&&lit| !self.is_true(!lit)).map(|&lit| (lit, part(lit))).collect();
        (!lits.iter().any(|&lit| self.is_true(lit))).then(open)
    }

    fn insert(&mut self, fact: Fact, lits: &[(Lit, Part)]) {
        match *lits {
            [] => self.contradiction = self.contradiction.or(Some(self.log.resolved(&[], fact, &[]))),
            [(lit, _)] if !self.frozen => self.assign(lit, fact),
            _ => self.watch(fact, lits),
        }
    }

    /// Watches the first two literals, or the only one.
    fn watch(&mut self, fact: Fact, lits: &[(Lit, Part)]) {
        match *lits {
            [(lit, _)] => {
                if !std::mem::replace(&mut self.banned[(!lit).index()], true) {
                    self.watches[(!lit).index()].push(Watch::Tolerates(lit, fact));
                }
            }
            [a, b] => {
                for ((this, this_part), (other, other_part)) in [(a, b), (b, a)] {
                    match (this_part, other_part) {
                        (Part::Guard, Part::Guard) => self.watches[(!this).index()].push(Watch::Tolerates(other, fact)),
                        // When the guard falls, the other direction finds the conflict.
                        (_, Part::Guard) => {}
                        _ => self.watches[(!this).index()].push(Watch::Implies(other, fact)),
                    }
                }
            }
            _ => {
                let (start, a, b) = (self.pool.len() as u32, lits[0].0, lits[1].0);
                self.pool.extend([lits.len() as u32, fact.0]);
                self.pool.extend(lits.iter().map(|&(lit, part)| lit.0 << 1 | u32::from(part == Part::Guard)));
                self.watches[(!a).index()].push(Watch::Clause(b, start));
                self.watches[(!b).index()].push(Watch::Clause(a, start));
            }
        }
    }

    #[inline]
    fn assign(&mut self, lit: Lit, reason: Fact) {
        self.truth[lit.index()] = true;
        let variable = &mut self.variables[lit.variable()];
        (variable.level, variable.position) = (self.marks.len() as u32, self.trail.len() as u32);
        variable.reason = reason;
        self.trail.push(lit);
    }

    fn backtrack(&mut self, level: usize) {
        let Some(&mark) = self.marks.get(level) else { return };
        self.trail.drain(mark.trail..).for_each(|lit| self.truth[lit.index()] = false);
        self.agenda.truncate(mark.agenda);
        self.marks.truncate(level);
        (self.propagated, self.next, self.granted) = (mark.trail, mark.next, 0);
    }
}
