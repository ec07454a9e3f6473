//! From the log to proof steps: a clause is a sequent, resolution is cut, and a refuted successor is `l∃`.

use alcert_checker::data::Formula::{self, At, Is};
use alcert_checker::data::{AxiomId, Concept, ConceptId, RoleId, Rule, Side, StepId};
use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::individuals::{Ground, Individuals};
use super::lemmas::Lemmas;
use super::literal::Lit;
use super::log::{Fact, Why};
use super::reasoner::Reason;
use super::shapes::Shape;
use super::solver::Solver;
use super::theory::Given;
use super::trail::Trail;
use crate::budget::{Budget, Stop, deep};
use crate::certificate::build::{Builder, opposite};
use crate::syntax::problem::Goal;

type Proved = Result<StepId, Stop>;

pub(super) struct Prover<'a> {
    lemmas: Lemmas<'a>,
    graph: &'a Graph,
    individuals: &'a Individuals,
    budget: &'a Budget,
    /// For each of the two solvers, the steps of its facts and of its literals of level 0.
    facts: [Vec<Option<StepId>>; 2],
    constants: [FxHashMap<Lit, StepId>; 2],
    implied: FxHashMap<(u32, u32), StepId>,
    cases: FxHashMap<Lit, StepId>,
    /// The steps that stand for a property of a star. They are no valid steps.
    pub starred: Vec<StepId>,
}

/// The reasons of one of the two solvers.
trait World: Sized {
    const ROW: usize;
    fn solver<'a>(prover: &Prover<'a>) -> &'a Solver<Self>;
    fn formula(prover: &Prover<'_>, lit: Lit) -> Formula;
    fn affirming(prover: &Prover<'_>, formula: Formula) -> Option<Lit>;
    fn prove(&self, prover: &mut Prover<'_>, lits: &[Lit]) -> Proved;
}

impl World for Given {
    const ROW: usize = 0;

    fn solver<'a>(prover: &Prover<'a>) -> &'a Solver<Self> {
        &prover.graph.solver
    }

    fn formula(_: &Prover<'_>, lit: Lit) -> Formula {
        Is(lit.concept())
    }

    fn affirming(_: &Prover<'_>, formula: Formula) -> Option<Lit> {
        Some(Lit::of(formula.concept()))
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
                let on = |side| lits.iter().filter(|lit| lit.side() == side).map(|lit| Is(lit.concept())).collect();
                let step = prover.lemmas.builder.push(Rule::Cut, None, &[], [Side::Left, Side::Right].map(on));
                prover.starred.push(step);
                step
            }
            Self::Successor(core) => {
                let premise = prover.fact::<Self>(core)?;
                prover.descend(lits, premise)
            }
            Self::Export(ref trail, position) => {
                let premise = prover.implied(trail, position)?;
                prover.descend(lits, premise)
            }
        })
    }
}

impl World for Ground {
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
        let (a, anonymous) = match *self {
            Self::Instance(a, fact) => (a, prover.fact::<Given>(fact)?),
            Self::Constant(a, lit) => (a, prover.constant::<Given>(lit)?),
            Self::Implied(a, ref trail, position) => (a, prover.implied(trail, position)?),
            Self::Assertion(id, a, c) => {
                let leaf = prover.lemmas.builder.assertion(id, a, c);
                return Ok(prover.lemmas.open(leaf, Side::Right, At(a, c)));
            }
            Self::Edge(edge, some) => {
                let (s, c) = prover.existential(some.concept());
                let builder = &mut *prover.lemmas.builder;
                let (on, same) = (At(edge.from, builder.terms.some(edge.role, c)), builder.same(At(edge.to, c)));
                let step = builder.edge(Side::Right, on, edge.axiom, edge.to, same);
                let step = prover.lemmas.raise(step, Some(edge.from), [edge.role, s], c);
                return Ok(prover.lemmas.open(step, Side::Left, At(edge.to, c)));
            }
        };
        Ok(prover.lemmas.builder.instantiate(anonymous, a))
    }
}

impl<'a> Prover<'a> {
    pub fn new(builder: &'a mut Builder, graph: &'a Graph, individuals: &'a Individuals, budget: &'a Budget) -> Self {
        Self {
            lemmas: Lemmas::new(builder, &graph.theory.roles),
            graph,
            individuals,
            budget,
            facts: [graph.solver.log.len(), individuals.solver.log.len()].map(|rows| vec![None; rows]),
            constants: Default::default(),
            implied: FxHashMap::default(),
            cases: FxHashMap::default(),
            starred: Vec::new(),
        }
    }

    /// The step whose sequent is the goal.
    pub fn prove(&mut self, goal: Goal, reason: &Reason) -> Proved {
        let mut step = match *reason {
            Reason::Stated(id, c, d) => return Ok(self.lemmas.builder.axiom(id, c, d)),
            Reason::Clause(fact) => self.fact::<Given>(fact)?,
            Reason::Implied(ref trail, position) => self.implied(trail, position)?,
            Reason::Ground(fact) => self.fact::<Ground>(fact)?,
        };
        if let Some(left) = goal.left {
            step = self.lemmas.close(step, Side::Left, left);
        }
        step = self.lemmas.close(step, Side::Right, goal.right);
        Ok(self.lemmas.builder.weaken(step, goal.left.as_slice(), &[goal.right]))
    }

    fn fact<W: World>(&mut self, fact: Fact) -> Proved {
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
    fn lits<W: World>(&self, step: StepId) -> Vec<Lit> {
        let step = &self.lemmas.builder[step];
        let denied = step.left.iter().filter_map(|&formula| W::affirming(self, formula)).map(|lit| !lit);
        denied.chain(step.right.iter().filter_map(|&formula| W::affirming(self, formula))).collect()
    }

    /// Removes the negation of `pivot` from a step that has it, with another that has `pivot`.
    fn resolve<W: World>(&mut self, step: StepId, pivot: Lit, other: impl FnOnce(&mut Self) -> Proved) -> Proved {
        let (side, on) = ((!pivot).side(), W::formula(self, pivot));
        if !self.lemmas.builder.has(step, side, on) {
            return Ok(step);
        }
        let (other, size) = (other(self)?, &self.lemmas.builder[step]);
        self.budget.spend((4 + size.left.len() + size.right.len()) as u64)?;
        Ok(self.lemmas.cut(step, side, on, other))
    }

    /// The unit clause of a literal of level 0.
    fn constant<W: World>(&mut self, lit: Lit) -> Proved {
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
            return Ok(self.lemmas.builder.same(Is(lit.concept())));
        }
        if let Some(&known) = self.implied.get(&(trail.serial, position)) {
            return Ok(known);
        }
        let (graph, earlier) = (self.graph, &trail.entries[..position as usize]);
        let mut step = self.fact::<Given>(reason)?;
        for premise in graph.solver.log.lits(reason).iter().filter(|&&other| other != lit).map(|&other| !other) {
            if graph.solver.is_constant(premise) {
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

    fn axiom(&mut self, id: AxiomId, c: ConceptId, d: ConceptId) -> StepId {
        let leaf = self.lemmas.builder.axiom(id, c, d);
        let step = self.lemmas.open(leaf, Side::Left, Is(c));
        self.lemmas.open(step, Side::Right, Is(d))
    }

    /// The rule for `on` over the axioms `C ⊢ C` of these parts, opened in them.
    fn split(&mut self, side: Side, on: ConceptId, parts: &[ConceptId]) -> StepId {
        let premises = Vec::from_iter(parts.iter().map(|&part| self.lemmas.builder.same(Is(part))));
        let step = self.lemmas.builder.reduce(side, Is(on), &premises);
        parts.iter().fold(step, |step, &part| self.lemmas.open(step, opposite(side), Is(part)))
    }

    /// The clause of a disjunction's negation and its two parts.
    fn cases(&mut self, either: Lit) -> StepId {
        if let Some(&known) = self.cases.get(&either) {
            return known;
        }
        let parts = Vec::from_iter(self.lemmas.builder.terms[either.concept()].parts());
        let step = self.split((!either).side(), either.concept(), &parts);
        self.cases.insert(either, step);
        step
    }

    /// The clause of a conjunction's negation and one of its parts.
    fn part(&mut self, both: Lit, part: Lit) -> StepId {
        let mut parts = self.lemmas.builder.terms[both.concept()].parts();
        let written = parts.find(|&c| self.graph.theory.shapes.lit(c).signed(both.is_positive()) == part);
        self.split((!both).side(), both.concept(), written.as_slice())
    }

    /// Takes apart each disjunction of a clause, wholes before parts.
    fn flatten(&mut self, mut step: StepId) -> Proved {
        let shapes = &self.graph.theory.shapes;
        let is_either = |lit: &Lit| matches!(shapes.shape(*lit), Shape::Either(..));
        while let Some(either) = self.lits::<Given>(step).into_iter().filter(is_either).max() {
            step = self.resolve::<Given>(step, !either, |prover| Ok(prover.cases(either)))?;
        }
        Ok(step)
    }

    fn existential(&self, concept: ConceptId) -> (RoleId, ConceptId) {
        let Concept::Some(role, filler) = self.lemmas.builder.terms[concept] else { unreachable!("it is a ∃") };
        (role, filler)
    }

    /// `∃r.C ⊢ ∃s₁.D₁, …, ∃sₙ.Dₙ`, from the clause of the literals of `¬C` and of each `D`.
    fn descend(&mut self, lits: &[Lit], premise: StepId) -> StepId {
        let (r, c) = self.existential(lits[0].concept());
        let others = Vec::from_iter(lits[1..].iter().map(|lit| self.existential(lit.concept())));
        let mut step = self.lemmas.close(premise, Side::Left, Is(c));
        let mut context = Vec::with_capacity(others.len());
        for &(_, d) in &others {
            step = self.lemmas.close(step, Side::Right, Is(d));
            context.push((Side::Right, Is(self.lemmas.builder.terms.some(r, d))));
        }
        step = self.lemmas.builder.descend(Side::Left, Is(lits[0].concept()), &context, step);
        others.into_iter().fold(step, |step, (s, d)| self.lemmas.raise(step, None, [r, s], d))
    }

    fn distribute(&mut self, lits: &[Lit]) -> StepId {
        let (_, union) = self.existential(lits[0].concept());
        let parts = Vec::from_iter(self.lemmas.builder.terms[union].parts());
        let premise = self.split(Side::Left, union, &parts);
        self.descend(lits, premise)
    }

    /// `long ⊢ short`, by a chain if one is given. Their first roles may be below and above those of the chain.
    fn role(&mut self, chain: Option<AxiomId>, long: ConceptId, short: ConceptId) -> StepId {
        let ((r, inner), (s, c)) = (self.existential(long), self.existential(short));
        let chains = &self.graph.theory.roles.chains;
        let Some(row) = chain.and_then(|id| chains.binary_search_by_key(&id, |chain| chain.axiom).ok()) else {
            return self.lemmas.climb(r, s, c);
        };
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
