//! The questions that can be put to a compiled ontology, one at a time.

use std::sync::Arc;

use alcert_checker::data::{Argument, Atom, Axiom, AxiomId, ConceptId, Formula, IndividualId, Name, Range};
use rustc_hash::FxHashMap;
use smallvec::smallvec;

use crate::budget::{Budget, Stop};
use crate::decide::normalise::{Promise, Settings, Shape, compile};
use crate::decide::proof::{Question, Reason};
use crate::decide::search::{Kind, NodeId, State, World, binding_concept, grounded, variables};
use crate::decide::solver::Lit;
use crate::syntax::problem::goals;
use crate::syntax::terms::Terms;

/// What the ids of the individuals start with that stand for the variables of a key or rule.
const ANY_INDIVIDUAL: &str = "urn:alcert:any-";

/// What the graph alone says of a question.
#[derive(Clone, Debug)]
pub(super) enum Reply {
    Follows(Reason),
    /// This node is a counterexample, provided that it fits the individuals.
    Element(NodeId),
    /// It takes another arrangement of the individuals to tell.
    Elsewhere,
}

#[derive(Clone)]
pub(super) struct Reasoner {
    pub world: World,
    stated: Arc<FxHashMap<(ConceptId, ConceptId), AxiomId>>,
}

/// The sequents that prove a claim.
pub(super) fn questions(terms: &mut Terms, claim: &Axiom) -> Vec<Question> {
    let Some(rule) = claim.as_rule() else {
        let question = |goal: crate::syntax::problem::Goal| Question {
            left: goal.left.into_iter().collect(),
            right: Some(goal.right),
            binding: None,
        };
        return goals(terms, claim).into_iter().map(question).collect();
    };
    let filler = |n: u32| {
        let is_value =
            |atom: &Atom| matches!(*atom, Atom::Related(r, _, Argument::Variable(v)) if r.is_data() && v == n);
        if rule.body.iter().any(is_value) {
            return Argument::Value(terms.range(Range::Any(n)));
        }
        let (id, names) = (format!("{ANY_INDIVIDUAL}{n}"), &mut terms.vocabulary.individuals);
        let row = names.iter().rposition(|name| name.id == id).unwrap_or(names.len());
        names.extend((row == names.len()).then_some(Name { id, label: None }));
        Argument::Individual(IndividualId::new(row))
    };
    let binding = Vec::from_iter((0..variables(&rule) as u32).map(filler));
    let mut formula = |atom: Atom| grounded(terms, atom, &binding).map(|(a, c)| Formula::At(a, c));
    let mut left: smallvec::SmallVec<_> = rule.body.iter().filter_map(|&atom| formula(atom)).collect();
    left.sort_unstable();
    left.dedup();
    let right = rule.head.and_then(formula);
    vec![Question { left, right, binding: Some(binding_concept(terms, &binding)) }]
}

/// Whether a question is about individuals.
pub(super) fn is_ground(question: &Question) -> bool {
    question.binding.is_some() || question.right.is_some_and(|right| right.subject().is_some())
}

impl Reasoner {
    /// Compiles the role axioms, and those others that `keep` accepts. Only `questions`, what `promised` allows, and
    /// questions about classes, `⊤` and `⊥` may then be asked.
    pub fn new<'a>(
        terms: Terms,
        axioms: &[Axiom],
        keep: impl Fn(AxiomId) -> bool,
        questions: impl Iterator<Item = &'a Question>,
        mut promised: Vec<(Promise, ConceptId, bool)>,
        settings: Settings,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let kept = || (0..axioms.len() as u32).map(AxiomId).zip(axioms).filter(|&(id, _)| keep(id));
        let mut stated = FxHashMap::with_capacity_and_hasher(axioms.len(), Default::default());
        for (id, axiom) in kept().rev() {
            if let Axiom::Sub(c, d) | Axiom::Equiv(c, d) = *axiom {
                stated.insert((c, d), id);
                stated.extend(matches!(axiom, Axiom::Equiv(..)).then_some(((d, c), id)));
            }
        }
        for question in questions.filter(|question| statement(&stated, question).is_none()) {
            promised.extend(question.left.iter().map(|left| (Promise::Realise, left.concept(), true)));
            promised.extend(question.right.map(|right| (Promise::Realise, right.concept(), false)));
        }
        let theory = compile(terms, axioms, &keep, &promised, settings, budget)?;
        Ok(Self { world: World::new(theory, kept()), stated: Arc::new(stated) })
    }

    /// Asks the graph. If `shared`, a class on the left is first solved for its own sake, which serves other questions too.
    pub fn ask(&mut self, question: &Question, shared: bool, budget: &Budget) -> Result<Reply, Stop> {
        if let Some(reason) = statement(&self.stated, question) {
            return Ok(Reply::Follows(reason));
        }
        ask(&mut self.world, question, shared, budget)
    }

    /// What the solver for individuals has to assume for the question to fail.
    pub fn denial(&mut self, question: &Question) -> Vec<Lit> {
        let World { graph, individuals, .. } = &mut self.world;
        let sides = question.left.iter().map(|&left| (left, true)).chain(question.right.map(|right| (right, false)));
        sides
            .map(|(f, holds)| individuals.at(f.subject(), graph.theory.shapes.lit(f.concept()).signed(holds)))
            .collect()
    }

    /// The reason why a question follows, if it does.
    pub fn prove(&mut self, question: &Question, budget: &Budget) -> Result<Option<Reason>, Stop> {
        if let Reply::Follows(reason) = self.ask(question, true, budget)? {
            return Ok(Some(reason));
        }
        let denial = self.denial(question);
        Ok(self.world.arrange(&denial, &[], budget, |_| Ok(Vec::new()))?.map(Reason::Ground))
    }
}

fn statement(stated: &FxHashMap<(ConceptId, ConceptId), AxiomId>, question: &Question) -> Option<Reason> {
    let (&[Formula::Is(c)], Some(Formula::Is(d))) = (&question.left[..], question.right) else { return None };
    stated.get(&(c, d)).map(|&id| Reason::Stated(id, c, d))
}

/// As [`Reasoner::ask`], for a question that no axiom states.
pub(super) fn ask(world: &mut World, question: &Question, shared: bool, budget: &Budget) -> Result<Reply, Stop> {
    let Some(right) = question.right.filter(|_| !is_ground(question)) else { return Ok(Reply::Elsewhere) };
    let shapes = &world.graph.theory.shapes;
    let (left, right) = (question.left.first().map(|left| shapes.lit(left.concept())), shapes.lit(right.concept()));
    let listed = shapes.class(right).is_some() || shapes.shape(right) == Shape::False;
    if let Some(class) = left.filter(|&left| shared && shapes.class(left).is_some()) {
        let node = world.graph.settle(smallvec![class], Kind::Free, budget)?;
        let State::Open(trail) = world.graph.state(node).clone() else { return Ok(reply(world, node)) };
        match trail.position(right) {
            Some(at) if world.is_certain(&trail, at) => return Ok(Reply::Follows(Reason::Implied(trail, at))),
            None if listed => return Ok(Reply::Element(node)),
            _ => {}
        }
    }
    let node = world.graph.settle(left.into_iter().chain([!right]).collect(), Kind::Free, budget)?;
    Ok(reply(world, node))
}

fn reply(world: &World, node: NodeId) -> Reply {
    match *world.graph.state(node) {
        State::Closed(core) if world.is_absolute(core) => Reply::Follows(Reason::Clause(core)),
        State::Closed(_) => Reply::Elsewhere,
        _ => Reply::Element(node),
    }
}
