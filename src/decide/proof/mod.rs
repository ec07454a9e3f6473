//! From the log to proof steps: a clause is a sequent, resolution is cut, and a refuted successor is `l∃`.

mod counting;
mod descent;
mod ground;
mod lemmas;
mod literals;

use alcert_checker::data::Formula::{self, At, Is};
use alcert_checker::data::{Concept, ConceptId, RoleId, Rule, Side, StepId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

use self::lemmas::Lemmas;
use super::normalise::{Given, Premise, Theory, written};
use super::search::{Ground, Individuals};
use super::solver::{Fact, Lit, Solver, Trail, Why};
use crate::budget::{Budget, Stop, deep};
use crate::certificate::build::Builder;

type Proved = Result<StepId, Stop>;

/// A sequent that a claim needs.
#[derive(Clone, Debug)]
pub(super) struct Question {
    pub left: SmallVec<[Formula; 1]>,
    pub right: Option<Formula>,
    /// For a key or rule, what stands for its variables.
    pub binding: Option<ConceptId>,
}

/// Where the proof of a question can be found.
#[derive(Clone, Debug)]
pub(super) enum Reason {
    /// This axiom says `C ⊑ D` in so many words.
    Stated(alcert_checker::data::AxiomId, ConceptId, ConceptId),
    Clause(Fact),
    Implied(Arc<Trail>, u32),
    Ground(Fact),
}

pub(super) struct Prover<'a> {
    lemmas: Lemmas<'a>,
    /// Its terms are the builder's by now.
    theory: &'a Theory,
    individuals: &'a Individuals,
    budget: &'a Budget,
    /// For each of the two solvers, the steps of its facts and of its literals of level 0.
    facts: [Vec<Option<StepId>>; 2],
    constants: [FxHashMap<Lit, StepId>; 2],
    implied: FxHashMap<(u32, u32), StepId>,
    cases: FxHashMap<Lit, StepId>,
    /// What has been assumed of fresh names.
    hypotheses: Vec<Formula>,
    /// The steps that stand for a property of a star. They are no valid steps.
    pub starred: Vec<StepId>,
}

/// The reasons of one of the two solvers.
trait Level: Sized {
    const ROW: usize;
    fn solver<'a>(prover: &Prover<'a>) -> &'a Solver<Self>;
    fn formula(prover: &Prover<'_>, lit: Lit) -> Formula;
    fn affirming(prover: &Prover<'_>, formula: Formula) -> Option<Lit>;
    fn prove(&self, prover: &mut Prover<'_>, lits: &[Lit]) -> Proved;
}

impl Level for Given {
    const ROW: usize = 0;

    fn solver<'a>(prover: &Prover<'a>) -> &'a Solver<Self> {
        &prover.theory.solver
    }

    fn formula(prover: &Prover<'_>, lit: Lit) -> Formula {
        let is_global = prover.theory.duties.get(lit.index()).is_some_and(|duties| duties.global);
        let said = is_global.then(|| prover.theory.said_of(lit)).flatten();
        said.map_or(Is(lit.concept()), |(a, lit)| At(a, lit.concept()))
    }

    fn affirming(prover: &Prover<'_>, formula: Formula) -> Option<Lit> {
        match formula {
            Is(concept) => Some(Lit::of(concept)),
            At(a, concept) => prover.theory.globals.get(&(a, concept)).copied(),
        }
    }

    fn prove(&self, prover: &mut Prover<'_>, lits: &[Lit]) -> Proved {
        Ok(match *self {
            Self::Constant => prover.lemmas.builder.constant(lits[0].side(), None),
            Self::Axiom(id, c, d) => {
                let step = prover.axiom(id, c, d);
                prover.flatten(step)?
            }
            Self::Unfold(id, c, d) => prover.axiom(id, c, d),
            Self::Cases(lit) => {
                let step = prover.cases(lit);
                prover.flatten(step)?
            }
            Self::Part => prover.part(!lits[0], lits[1]),
            Self::Role(chain) => prover.role(chain, lits[0].concept(), lits[1].concept()),
            Self::Distribute => prover.distribute(lits),
            Self::Star => {
                let step = prover.clause(Rule::Cut, lits);
                prover.starred.push(step);
                step
            }
            Self::Successor(ref premise) => {
                let premise = prover.premise(premise)?;
                prover.descend(lits, premise, None)
            }
            Self::Stronger(lit, ref premise) => {
                let premise = premise.as_ref().map(|premise| prover.premise(premise)).transpose()?;
                prover.stronger(lits, lit, premise)
            }
            Self::Split(lit) => prover.split_count(lits, lit),
            Self::Merge(ref merge) => prover.merge(merge)?,
            Self::Apart(id) => prover.clause(Rule::Apart(id), lits),
            Self::Distinct(id) => prover.clause(Rule::Distinct(id), lits),
            Self::Values => prover.clause(Rule::Values, lits),
            Self::Anywhere => prover.clause(Rule::Anywhere, lits),
            Self::Equal => {
                let (b, c) =
                    (Self::formula(prover, lits[1]).subject(), written(&mut prover.lemmas.builder.terms, lits[2]));
                prover.equal(Is(lits[0].concept()), Formula::new(b, c), Is(c))
            }
            Self::Somewhere(some) => {
                let (filler, shared) =
                    (Is(prover.counted(some.concept()).2), Self::formula(prover, lits[lits.len() - 1]));
                let leaf = prover.leaf(Rule::Anywhere, &[filler], &[shared]);
                let step = prover.lemmas.open(leaf, Side::Left, filler);
                prover.flatten(step)?
            }
        })
    }
}

impl Level for Ground {
    const ROW: usize = 1;

    fn solver<'a>(prover: &Prover<'a>) -> &'a Solver<Self> {
        &prover.individuals.solver
    }

    fn formula(prover: &Prover<'_>, lit: Lit) -> Formula {
        prover.individuals.formula(lit)
    }

    fn affirming(prover: &Prover<'_>, formula: Formula) -> Option<Lit> {
        prover.individuals.affirming(formula)
    }

    fn prove(&self, prover: &mut Prover<'_>, _: &[Lit]) -> Proved {
        prover.ground(self)
    }
}

impl<'a> Prover<'a> {
    pub fn new(builder: &'a mut Builder, theory: &'a Theory, individuals: &'a Individuals, budget: &'a Budget) -> Self {
        Self {
            lemmas: Lemmas::new(builder, &theory.roles),
            theory,
            individuals,
            budget,
            facts: [theory.solver.log.len(), individuals.solver.log.len()].map(|rows| vec![None; rows]),
            constants: Default::default(),
            implied: FxHashMap::default(),
            cases: FxHashMap::default(),
            hypotheses: Vec::new(),
            starred: Vec::new(),
        }
    }

    /// The step whose sequent is the question.
    pub fn prove(&mut self, question: &Question, reason: &Reason) -> Proved {
        let mut step = match *reason {
            Reason::Stated(id, c, d) => return Ok(self.lemmas.builder.axiom(id, c, d)),
            Reason::Clause(fact) => self.fact::<Given>(fact).and_then(|step| self.without_globals(step))?,
            Reason::Implied(ref trail, at) => self.implied(trail, at).and_then(|step| self.without_globals(step))?,
            Reason::Ground(fact) => self.fact::<Ground>(fact)?,
        };
        step = question.left.iter().fold(step, |step, &left| self.lemmas.close(step, Side::Left, left));
        step = question.right.iter().fold(step, |step, &right| self.lemmas.close(step, Side::Right, right));
        step = self.without_hypotheses(step);
        let builder = &mut *self.lemmas.builder;
        Ok(match question.binding {
            None => builder.weaken(step, &question.left, question.right.as_slice()),
            Some(on) => builder.push(
                Rule::Generic,
                Some(Is(on)),
                &[step],
                [question.left.to_vec(), Vec::from_iter(question.right)],
            ),
        })
    }

    /// Cuts out of a clause of the graph the facts about individuals, which must all be fixed.
    fn without_globals(&mut self, step: StepId) -> Proved {
        let mut named = self.lits::<Ground>(step);
        named.retain(|&lit| self.individuals.formula(lit).subject().is_some());
        named.into_iter().try_fold(step, |step, lit| self.resolve::<Ground>(step, !lit, |p| p.constant::<Ground>(!lit)))
    }

    fn premise(&mut self, premise: &Premise) -> Proved {
        match *premise {
            Premise::Clause(fact) => self.fact::<Given>(fact),
            Premise::Implied(ref trail, position) => self.implied(trail, position),
        }
    }

    fn leaf(&mut self, rule: Rule, left: &[Formula], right: &[Formula]) -> StepId {
        self.lemmas.builder.push(rule, None, &[], [left.to_vec(), right.to_vec()])
    }

    /// The leaf whose sequent is a clause of the graph.
    fn clause(&mut self, rule: Rule, lits: &[Lit]) -> StepId {
        let on = |side| lits.iter().filter(|lit| lit.side() == side).map(|&lit| Given::formula(self, lit)).collect();
        let sides = [Side::Left, Side::Right].map(on);
        self.lemmas.builder.push(rule, None, &[], sides)
    }

    fn fact<W: Level>(&mut self, fact: Fact) -> Proved {
        if let Some(known) = self.facts[W::ROW][fact.index()] {
            return Ok(known);
        }
        let solver = W::solver(self);
        let lits = solver.log.lits(fact);
        let step = deep(|| match *solver.log.why(fact) {
            Why::Given(ref given) => given.prove(self, lits),
            Why::Middle => {
                let formula = W::formula(self, lits[0]);
                Ok(self.lemmas.builder.same(formula))
            }
            Why::Resolution(first, start, end) => {
                let mut step = self.fact::<W>(first)?;
                for &(pivot, other) in solver.log.links(start, end) {
                    step = self.resolve::<W>(step, pivot, |prover| prover.fact::<W>(other))?;
                }
                let mut left_over = self.lits::<W>(step);
                left_over.retain(|lit| solver.is_constant(!*lit) && !lits.contains(lit));
                left_over
                    .into_iter()
                    .try_fold(step, |step, lit| self.resolve::<W>(step, !lit, |p| p.constant::<W>(!lit)))
            }
        })?;
        self.facts[W::ROW][fact.index()] = Some(step);
        Ok(step)
    }

    /// The clause that a step is.
    fn lits<W: Level>(&self, step: StepId) -> Vec<Lit> {
        let step = &self.lemmas.builder[step];
        let denied = step.left.iter().filter_map(|&formula| W::affirming(self, formula)).map(|lit| !lit);
        denied.chain(step.right.iter().filter_map(|&formula| W::affirming(self, formula))).collect()
    }

    /// Removes the negation of `pivot` from a step that has it, with another that has `pivot`.
    fn resolve<W: Level>(&mut self, step: StepId, pivot: Lit, other: impl FnOnce(&mut Self) -> Proved) -> Proved {
        let (side, on) = ((!pivot).side(), W::formula(self, pivot));
        if !self.lemmas.builder.has(step, side, on) {
            return Ok(step);
        }
        let (other, size) = (other(self)?, &self.lemmas.builder[step]);
        self.budget.spend((4 + size.left.len() + size.right.len()) as u64)?;
        Ok(self.lemmas.cut(step, side, on, other))
    }

    /// The unit clause of a literal of level 0.
    fn constant<W: Level>(&mut self, lit: Lit) -> Proved {
        if let Some(&known) = self.constants[W::ROW].get(&lit) {
            return Ok(known);
        }
        let solver = W::solver(self);
        let mut step = self.fact::<W>(solver.reason(lit))?;
        for &other in solver.log.lits(solver.reason(lit)).iter().filter(|&&other| other != lit) {
            step = self.resolve::<W>(step, !other, |prover| deep(|| prover.constant::<W>(!other)))?;
        }
        self.constants[W::ROW].insert(lit, step);
        Ok(step)
    }

    /// The clause that takes the assumptions of a trail to the certain literal at this position.
    fn implied(&mut self, trail: &Trail, position: u32) -> Proved {
        let (lit, reason) = trail.entries[position as usize];
        if reason == Fact::NONE {
            let formula = Given::formula(self, lit);
            return Ok(self.lemmas.builder.same(formula));
        }
        if let Some(&known) = self.implied.get(&(trail.serial, position)) {
            return Ok(known);
        }
        let (theory, earlier) = (self.theory, &trail.entries[..position as usize]);
        let mut step = self.fact::<Given>(reason)?;
        for premise in theory.solver.log.lits(reason).iter().filter(|&&other| other != lit).map(|&other| !other) {
            if theory.solver.is_constant(premise) {
                step = self.resolve::<Given>(step, premise, |prover| prover.constant::<Given>(premise))?;
            } else if let Some(at) = earlier.iter().rposition(|entry| entry.0 == premise)
                && earlier[at].1 != Fact::NONE
            {
                step = self.resolve::<Given>(step, premise, |prover| deep(|| prover.implied(trail, at as u32)))?;
            }
        }
        self.implied.insert((trail.serial, position), step);
        Ok(step)
    }

    /// The parts of a `∃` or `≥`.
    fn counted(&self, concept: ConceptId) -> (u32, RoleId, ConceptId) {
        self.lemmas.builder.terms[concept].counted().expect("it is a ∃ or a ≥")
    }

    fn intern(&mut self, concept: Concept) -> ConceptId {
        self.lemmas.builder.terms.intern(concept)
    }

    fn distribute(&mut self, lits: &[Lit]) -> StepId {
        let (_, _, union) = self.counted(lits[0].concept());
        let parts = Vec::from_iter(self.lemmas.builder.terms[union].parts());
        let premise = self.split(Side::Left, union, &parts);
        self.descend(lits, premise, None)
    }

    /// `long ⊢ short`, by a chain if one is given. Their first roles may be below and above those of the chain.
    fn role(&mut self, chain: Option<usize>, long: ConceptId, short: ConceptId) -> StepId {
        let ((_, r, inner), (_, s, c)) = (self.counted(long), self.counted(short));
        let chains = &self.theory.roles.chains;
        let Some(row) = chain else { return self.lemmas.climb(r, s, c) };
        let (chain, first) = (&chains[row], chains[row].roles[0]);
        let mut step = self.lemmas.builder.role_axiom(chain.axiom, &chain.roles, chain.head, c);
        step = self.lemmas.raise(step, None, [chain.head, s], c);
        if r != first {
            let (lemma, on) = (self.lemmas.climb(r, first, inner), self.lemmas.builder.terms.some(first, inner));
            step = self.lemmas.builder.cut(lemma, Is(on), step);
        }
        step
    }
}
