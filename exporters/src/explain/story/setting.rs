//! The problem of a story: what the claim supposes and asks, and what the cited axioms allow.

use alcert_checker::Certificate;
use alcert_checker::data::{
    Axiom, AxiomId, IndividualId, Range, RangeId, Role, RoleId, Rule, Step, StepId, Vocabulary,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Identity, Says, Thing, ThingId};
use crate::explain::logic::{Fact, Literal, Logic, Node};
use crate::outline::{cited, steps_under};

/// Past these a story is not tried: the steps of the proof, the names in one concept, laws, and things with names.
const MAX_STEPS: usize = 50_000;
const MAX_SIZE: usize = 150;
const MAX_LAWS: usize = 400;
const MAX_NAMED: usize = 40;
const MAX_WORK: usize = 1_000_000;

/// One way to use an axiom.
pub(super) enum Law {
    /// Whatever is in the first is in the second. The list has the conjuncts of the first.
    Sub(Literal, Vec<Literal>, Literal),
    /// An assertion, or an instance of a key or rule.
    Ground(Vec<Says>, Says),
    Chain(Vec<RoleId>, RoleId),
    Disjoint(RoleId, RoleId),
}

pub(in crate::explain) struct Setting<'a> {
    pub(super) terms: &'a Vocabulary,
    pub(super) logic: &'a Logic,
    pub(super) things: Vec<Thing>,
    pub(super) laws: Vec<(AxiomId, Law)>,
    pub(super) given: Vec<Says>,
    pub(super) goal: Says,
    /// The roles whose successors are counted.
    pub(super) counted: Vec<RoleId>,
    /// For each axiom, a step that cites it.
    pub(super) steps: FxHashMap<AxiomId, StepId>,
    /// The most inferences that the story may have, and the most work that it may take to find.
    pub(super) length: usize,
    pub(super) allowance: usize,
    seen: FxHashSet<Literal>,
}

/// Whether a rule packs one thing into what is said of another, turns an edge round, or compares values.
fn wants_names(c: &Certificate, rule: Rule) -> bool {
    if let Rule::RoleAxiom(axiom) = rule {
        return c.axioms[axiom.index()].roles().iter().any(|role| matches!(role.kind(), Role::Inverse(_)));
    }
    matches!(rule, Rule::SubVia(_) | Rule::Apart(_) | Rule::Along)
        || !["borgida", "assertions", "roles"].contains(&rule.family())
}

impl<'a> Setting<'a> {
    /// The setting of a claim that is no equivalence and ends in `last`, if a story would help and has a chance.
    pub fn of(c: &'a Certificate, logic: &'a Logic, claim: &Axiom, last: StepId, work: &mut usize) -> Option<Self> {
        let ids = steps_under(c, &[last], MAX_STEPS);
        let steps = Vec::from_iter(ids.iter().map(|step| &c.steps[step.index()]));
        *work += steps.len();
        if steps.len() == MAX_STEPS || !steps.iter().any(|step| wants_names(c, step.rule)) {
            return None;
        }
        let mut setting = Self { length: steps.len() + 4, ..Self::new(&c.vocabulary, logic) };
        match claim {
            Axiom::Key(..) | Axiom::Rule(_) => {
                (setting.given, setting.goal) = setting.ground(&c.steps[last.index()])?;
            }
            _ => setting.ask(claim)?,
        }
        for step in &steps {
            if let Rule::Instance(axiom) = step.rule {
                let (given, goal) = setting.ground(step)?;
                setting.laws.push((axiom, Law::Ground(given, goal)));
            }
        }
        setting.steps = ids.iter().zip(steps).filter_map(|(&id, step)| Some((step.rule.axiom()?, id))).collect();
        setting.allow(cited(c, &ids).into_iter().map(|id| (id, &c.axioms[id.index()])))?;
        Some(setting)
    }

    pub(super) fn new(terms: &'a Vocabulary, logic: &'a Logic) -> Self {
        let (things, laws, given, counted, steps, seen) = Default::default();
        Self {
            terms,
            logic,
            things,
            laws,
            given,
            goal: Says::Absurd,
            counted,
            steps,
            length: usize::MAX,
            allowance: MAX_WORK,
            seen,
        }
    }

    pub(super) fn ask(&mut self, claim: &Axiom) -> Option<()> {
        if claim.roles().contains(&RoleId::UNIVERSAL) {
            return None;
        }
        (self.given, self.goal) = match *claim {
            Axiom::Sub(c, d) => {
                let (x, c, d) = (self.variable(false), self.note(self.logic.of(c))?, self.note(self.logic.of(d))?);
                (vec![Says::In(x, c)], if d == Literal::BOTTOM { Says::Absurd } else { Says::In(x, d) })
            }
            Axiom::Member(a, c) => (Vec::new(), self.fact(Fact { subject: Some(a), literal: self.logic.of(c) })?),
            Axiom::Related(r, a, b) => (Vec::new(), Says::Link(r, self.individual(a)?, self.individual(b)?)),
            Axiom::SubRole(ref chain, s) if chain.len() < MAX_NAMED => {
                let x = self.variable(false);
                let links = chain.iter().enumerate().map(|(at, &r)| Says::Link(r, x + at, self.variable(r.is_data())));
                (links.collect(), Says::Link(s, x, x + chain.len()))
            }
            Axiom::DisjointRoles(r, s) => {
                let (x, y) = (self.variable(false), self.variable(r.is_data()));
                (vec![Says::Link(r, x, y), Says::Link(s, x, y)], Says::Absurd)
            }
            Axiom::Different(ref all) => match all[..] {
                [a, b] => (Vec::new(), Says::Differ(self.individual(a)?, self.individual(b)?)),
                _ => return None,
            },
            Axiom::SubRole(..) | Axiom::Equiv(..) | Axiom::EquivRoles(..) | Axiom::Key(..) | Axiom::Rule(_) => {
                return None;
            }
        };
        Some(())
    }

    /// Adds the laws of these axioms. A key or rule has none but the instances that the proof uses.
    pub(super) fn allow<'x>(&mut self, axioms: impl Iterator<Item = (AxiomId, &'x Axiom)>) -> Option<()> {
        let (logic, mut lists) = (self.logic, Vec::new());
        for (id, axiom) in axioms {
            if self.laws.len() > MAX_LAWS || axiom.roles().contains(&RoleId::UNIVERSAL) {
                return None;
            }
            let laws = match *axiom {
                Axiom::Sub(c, d) | Axiom::Equiv(c, d) => {
                    let (c, d) = (self.note(logic.of(c))?, self.note(logic.of(d))?);
                    let ways = [(c, d), (d, c)].into_iter().take(1 + usize::from(matches!(axiom, Axiom::Equiv(..))));
                    ways.map(|(c, d)| Law::Sub(c, logic.conjuncts(c), d)).collect()
                }
                Axiom::Member(a, c) => {
                    vec![Law::Ground(Vec::new(), self.fact(Fact { subject: Some(a), literal: logic.of(c) })?)]
                }
                Axiom::Related(r, a, b) => {
                    vec![Law::Ground(Vec::new(), Says::Link(r, self.individual(a)?, self.individual(b)?))]
                }
                Axiom::SubRole(ref chain, s) => vec![Law::Chain(chain.clone(), s)],
                Axiom::EquivRoles(r, s) => vec![Law::Chain(vec![r], s), Law::Chain(vec![s], r)],
                Axiom::DisjointRoles(r, s) => vec![Law::Disjoint(r, s)],
                Axiom::Different(ref all) => {
                    lists.push((id, all));
                    continue;
                }
                Axiom::Key(..) | Axiom::Rule(_) => continue,
            };
            self.laws.extend(laws.into_iter().map(|law| (id, law)));
        }
        for (id, all) in lists {
            let listed = |&x: &ThingId| matches!(self.things[x].identity, Identity::Individual(a) if all.binary_search(&a).is_ok());
            let listed = Vec::from_iter((0..self.things.len()).filter(listed));
            for (at, &y) in listed.iter().enumerate() {
                self.laws.extend(listed[..at].iter().map(|&x| (id, Law::Ground(Vec::new(), Says::Differ(x, y)))));
            }
        }
        Some(())
    }

    /// The sides of a sequent about individuals.
    fn ground(&mut self, step: &Step) -> Option<(Vec<Says>, Says)> {
        let logic = self.logic;
        let given = step.left.iter().map(|&formula| self.fact(logic.fact(formula))).collect::<Option<_>>()?;
        match step.right[..] {
            _ if self.laws.len() > MAX_LAWS => None,
            [] => Some((given, Says::Absurd)),
            [goal] => match self.fact(logic.fact(goal))? {
                says @ Says::In(x, literal) => Some((given, self.between(x, literal).unwrap_or(says))),
                says => Some((given, says)),
            },
            _ => None,
        }
    }

    fn fact(&mut self, fact: Fact) -> Option<Says> {
        Some(Says::In(self.individual(fact.subject?)?, self.note(fact.literal)?))
    }

    fn variable(&mut self, is_value: bool) -> ThingId {
        self.things.push(Thing { identity: Identity::Variable, is_value, generation: 0 });
        self.things.len() - 1
    }

    fn individual(&mut self, a: IndividualId) -> Option<ThingId> {
        self.thing(Identity::Individual(a))
    }

    fn thing(&mut self, identity: Identity) -> Option<ThingId> {
        self.things.iter().position(|thing| thing.identity == identity).or_else(|| {
            self.things.push(Thing { identity, is_value: matches!(identity, Identity::Constant(_)), generation: 0 });
            (self.things.len() <= MAX_NAMED).then(|| self.things.len() - 1)
        })
    }

    fn is_one_value(&self, range: RangeId) -> bool {
        !matches!(self.terms.ranges[range.index()], Range::Datatype(..))
    }

    /// Takes note of the names and numbers in a literal, unless a story cannot speak of it.
    fn note(&mut self, literal: Literal) -> Option<Literal> {
        let mut pending = (self.logic.size(literal) <= MAX_SIZE).then(|| vec![literal])?;
        while let Some(next) = pending.pop().map(Literal::unsigned) {
            match self.logic.node(next) {
                _ if !self.seen.insert(next) => {}
                Node::Marker | Node::Via(_) => return None,
                Node::Some(RoleId::UNIVERSAL, _) | Node::AtLeast(_, RoleId::UNIVERSAL, _) => return None,
                Node::And(a, b) => pending.extend([b, a]),
                Node::Some(_, filler) => pending.push(filler),
                Node::AtLeast(_, role, filler) => {
                    self.counted.extend((!self.counted.contains(&role)).then_some(role));
                    pending.push(filler);
                }
                Node::One(a) => _ = self.individual(a)?,
                Node::Data(range) if self.is_one_value(range) => _ = self.thing(Identity::Constant(next))?,
                Node::Top | Node::Class(_) | Node::Itself | Node::Data(_) => {}
            }
        }
        Some(literal)
    }

    /// The thing that a nominal or a single value names, whatever the sign.
    pub(super) fn named(&self, literal: Literal) -> Option<ThingId> {
        let identity = match self.logic.node(literal) {
            Node::One(a) => Identity::Individual(a),
            Node::Data(range) if self.is_one_value(range) => Identity::Constant(literal.unsigned()),
            _ => return None,
        };
        self.things.iter().position(|thing| thing.identity == identity)
    }

    /// The same as a statement about two things, if a literal says no more of `x` than that.
    pub(super) fn between(&self, x: ThingId, literal: Literal) -> Option<Says> {
        match (self.logic.node(literal), literal.positive()) {
            (Node::Some(role, filler), true) if filler.positive() => match self.logic.node(filler) {
                Node::Itself => Some(Says::Link(role, x, x)),
                _ => self.named(filler).map(|y| Says::Link(role, x, y)),
            },
            (_, true) => self.named(literal).map(|y| Says::Same(x, y)),
            (_, false) => self.named(literal).map(|y| Says::Differ(x, y)),
        }
    }
}
