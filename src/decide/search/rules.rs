//! Keys and rules: a join over the nodes of the named individuals finds the instances that fail, and each becomes a clause.

use alcert_checker::data::{
    Argument, Atom, AxiomId, Concept, ConceptId, IndividualId, Range, RangeId, RoleId, SafeRule, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::Graph;
use super::individuals::{Ground, Individuals};
use crate::budget::{Budget, Stop, deep};
use crate::decide::normalise::{Compiler, Promise, Shape};
use crate::decide::solver::Lit;
use crate::syntax::terms::Terms;

/// The most instances of one rule that a round adds.
const MAX_INSTANCES: usize = 100_000;

/// The edges of one role among the named individuals, and to values.
#[derive(Default)]
struct Relation {
    pairs: Vec<(Argument, Argument)>,
    forwards: FxHashMap<Argument, Vec<Argument>>,
    backwards: FxHashMap<Argument, Vec<Argument>>,
}

struct Join<'a> {
    individuals: &'a Individuals,
    graph: &'a mut Graph,
    named: &'a [IndividualId],
    relations: &'a FxHashMap<RoleId, Relation>,
    rule: &'a SafeRule,
    budget: &'a Budget,
    binding: Vec<Option<Argument>>,
    failing: Vec<Vec<Argument>>,
}

/// Tells whether every key and rule holds.
pub(super) fn check(individuals: &mut Individuals, graph: &mut Graph, budget: &Budget) -> Result<bool, Stop> {
    if graph.theory.rules.is_empty() {
        return Ok(true);
    }
    let (named, mut rules) = (graph.theory.named(), graph.theory.rules.clone());
    let mut relations = FxHashMap::default();
    for (_, rule) in &mut rules {
        for atom in rule.body.iter_mut().chain(&mut rule.head) {
            *atom = map(*atom, |argument| canonical(graph, argument));
            if let Atom::Related(role, ..) = *atom {
                relations.entry(role).or_insert_with(|| relation(individuals, graph, &named, role));
            }
        }
    }
    let mut failing = Vec::new();
    for (id, rule) in &rules {
        let binding = vec![None; variables(rule)];
        let mut join = Join {
            individuals,
            graph,
            named: &named,
            relations: &relations,
            rule,
            budget,
            binding,
            failing: Vec::new(),
        };
        join.extend(0)?;
        failing.extend(join.failing.into_iter().map(|binding| (*id, binding)));
    }
    let (holds, mut lifted) = (failing.is_empty(), FxHashSet::default());
    for (id, binding) in failing {
        learn(individuals, graph, id, binding, &mut lifted, budget)?;
    }
    Ok(holds)
}

fn arguments(atom: Atom) -> [Argument; 2] {
    match atom {
        Atom::Member(x, _) => [x, x],
        Atom::Related(_, x, y) | Atom::Same(x, y) | Atom::Different(x, y) | Atom::Compare(_, x, y) => [x, y],
    }
}

fn map(atom: Atom, mut f: impl FnMut(Argument) -> Argument) -> Atom {
    match atom {
        Atom::Member(x, c) => Atom::Member(f(x), c),
        Atom::Related(role, x, y) => Atom::Related(role, f(x), f(y)),
        Atom::Same(x, y) => Atom::Same(f(x), f(y)),
        Atom::Different(x, y) => Atom::Different(f(x), f(y)),
        Atom::Compare(how, x, y) => Atom::Compare(how, f(x), f(y)),
    }
}

/// How many variables a rule has.
pub(in crate::decide) fn variables(rule: &SafeRule) -> usize {
    let all = rule.body.iter().chain(&rule.head).flat_map(|&atom| arguments(atom));
    all.filter_map(|x| if let Argument::Variable(n) = x { Some(n as usize + 1) } else { None }).max().unwrap_or(0)
}

/// The concept by which a step says what fills the variables of a rule.
pub(in crate::decide) fn binding_concept(terms: &mut Terms, binding: &[Argument]) -> ConceptId {
    let top = terms.top();
    binding.iter().rev().fold(top, |rest, &argument| {
        let own = match argument {
            Argument::Individual(a) => terms.intern(Concept::One(a)),
            Argument::Value(row) => {
                let value = terms.intern(Concept::Data(row));
                terms.some(RoleId::UNIVERSAL, value)
            }
            Argument::Variable(_) => top,
        };
        terms.and(own, rest)
    })
}

/// The subject and concept of an atom under a binding, unless it is about values alone.
pub(in crate::decide) fn grounded(
    terms: &mut Terms,
    atom: Atom,
    binding: &[Argument],
) -> Option<(IndividualId, ConceptId)> {
    let atom = map(atom, |x| if let Argument::Variable(n) = x { binding[n as usize] } else { x });
    let [Argument::Individual(a), other] = arguments(atom) else { return None };
    let mut singleton = || match other {
        Argument::Individual(b) => Some(terms.intern(Concept::One(b))),
        Argument::Value(value) => Some(terms.intern(Concept::Data(value))),
        Argument::Variable(_) => None,
    };
    let concept = match atom {
        Atom::Member(_, c) => c,
        Atom::Related(role, ..) => singleton().map(|end| terms.some(role, end))?,
        Atom::Same(..) => singleton()?,
        Atom::Different(..) => singleton().map(|b| terms.not(b))?,
        Atom::Compare(..) => return None,
    };
    Some((a, concept))
}

fn canonical(graph: &mut Graph, argument: Argument) -> Argument {
    let Argument::Value(row) = argument else { return argument };
    let Range::Value(literal) = graph.theory.terms.vocabulary.ranges[row.index()].clone() else { return argument };
    graph.canonical(literal).map_or(argument, Argument::Value)
}

fn relation(individuals: &Individuals, graph: &Graph, named: &[IndividualId], role: RoleId) -> Relation {
    let (theory, mut relation) = (&graph.theory, Relation::default());
    for &a in named {
        let node = individuals.node(Some(a));
        let values = graph.nodes[node as usize].counted.iter().flat_map(|counted| &counted.values);
        let values = values.filter(|edge| theory.roles.below(edge.0, role)).map(|edge| Argument::Value(edge.1));
        let end = |lit: Lit| match theory.shapes.shape(lit) {
            Shape::Some(r, end) if r.is_data() && theory.roles.below(r, role) => {
                graph.any_value(end).map(Argument::Value)
            }
            Shape::Some(r, end) if r == role && end.is_positive() => match theory.shapes.shape(end) {
                Shape::One(b) if named.binary_search(&b).is_ok() => Some(Argument::Individual(b)),
                _ => None,
            },
            _ => None,
        };
        let mut ends = Vec::from_iter(values.chain(graph.trail(node).lits().filter_map(end)));
        ends.sort_unstable();
        ends.dedup();
        let from = Argument::Individual(a);
        ends.iter().for_each(|&end| relation.backwards.entry(end).or_default().push(from));
        relation.pairs.extend(ends.iter().map(|&end| (from, end)));
        relation.forwards.insert(from, ends);
    }
    relation
}

impl Join<'_> {
    fn known(&self, argument: Argument) -> Option<Argument> {
        if let Argument::Variable(n) = argument { self.binding[n as usize] } else { Some(argument) }
    }

    /// Goes through the ways to make the atoms from this one on true, and to leave the head false.
    fn extend(&mut self, position: usize) -> Result<(), Stop> {
        self.budget.spend(4)?;
        if self.failing.len() >= MAX_INSTANCES {
            return Ok(());
        }
        let atom = self.rule.body.get(position).copied();
        let unbound = |x: &Argument| self.known(*x).is_none();
        let open = match atom {
            Some(atom) => arguments(atom).into_iter().find(unbound),
            None => (0..self.binding.len() as u32).map(Argument::Variable).find(unbound),
        };
        let Some(Argument::Variable(variable)) = open else {
            match atom {
                Some(atom) if self.is_true(atom, false) => return deep(|| self.extend(position + 1)),
                None if !self.rule.head.is_some_and(|head| self.is_true(head, true)) => {
                    self.failing.push(self.binding.iter().flatten().copied().collect());
                }
                _ => {}
            }
            return Ok(());
        };
        let candidates = match atom {
            Some(Atom::Related(role, x, y)) => {
                let relation = &self.relations[&role];
                match (self.known(x), self.known(y)) {
                    (Some(from), _) => relation.forwards.get(&from).cloned().unwrap_or_default(),
                    (_, Some(to)) => relation.backwards.get(&to).cloned().unwrap_or_default(),
                    _ => relation.pairs.chunk_by(|a, b| a.0 == b.0).map(|pairs| pairs[0].0).collect(),
                }
            }
            _ => self.named.iter().map(|&a| Argument::Individual(a)).collect(),
        };
        for candidate in candidates {
            self.binding[variable as usize] = Some(candidate);
            deep(|| self.extend(position))?;
        }
        self.binding[variable as usize] = None;
        Ok(())
    }

    /// Whether an atom whose variables are all bound may be true or, for a head, surely is.
    fn is_true(&mut self, atom: Atom, head: bool) -> bool {
        let atom = map(atom, |x| self.known(x).unwrap_or(x));
        let trail = |a: IndividualId| self.graph.trail(self.individuals.node(Some(a)));
        let same = |x, y| matches!((x, y), (Argument::Individual(a), Argument::Individual(b)) if trail(a).nominals.contains(&b));
        let value = |row: RangeId| self.graph.data.values.get(&row);
        match atom {
            Atom::Member(Argument::Individual(a), c) => {
                let (theory, lit) = (&self.graph.theory, self.graph.theory.shapes.lit(c));
                if head { theory.holds(trail(a), lit) } else { theory.may_hold(trail(a), lit) }
            }
            Atom::Member(Argument::Value(row), c) => {
                let value = value(row).cloned();
                value
                    .is_some_and(|value| self.graph.set(self.graph.theory.shapes.lit(c)).contains(&value) == Some(true))
            }
            Atom::Related(role, x, y) => {
                self.relations[&role].forwards.get(&x).is_some_and(|ends| ends.binary_search(&y).is_ok())
            }
            Atom::Same(x, y) => same(x, y),
            Atom::Different(x, y) if head => {
                let (Argument::Individual(a), Argument::Individual(b)) = (x, y) else { return false };
                !trail(a).nominals.contains(&b)
            }
            Atom::Different(x, y) => !same(x, y),
            Atom::Compare(how, Argument::Value(v), Argument::Value(w)) => {
                value(v).zip(value(w)).is_some_and(|(v, w)| Value::compare(how, v, w) == Some(true))
            }
            Atom::Member(Argument::Variable(_), _) | Atom::Compare(..) => false,
        }
    }
}

/// Adds the clause of an instance, and makes the solver take a stand on its body.
fn learn(
    individuals: &mut Individuals,
    graph: &mut Graph,
    id: AxiomId,
    binding: Vec<Argument>,
    lifted: &mut FxHashSet<(IndividualId, Lit)>,
    budget: &Budget,
) -> Result<(), Stop> {
    let row = graph.theory.rules.partition_point(|rule| rule.0 < id);
    let (rule, mut lits) = (graph.theory.rules[row].1.clone(), Vec::new());
    for (atom, in_head) in rule.body.iter().map(|&atom| (atom, false)).chain(rule.head.map(|atom| (atom, true))) {
        let Some((a, concept)) = grounded(&mut graph.theory.terms, atom, &binding) else { continue };
        let lit = graph.theory.intern(graph.theory.terms[concept]);
        if matches!(atom, Atom::Related(role, ..) if role.is_data()) {
            let mut compiler = Compiler::new(&mut graph.theory, budget);
            [lit, !lit].into_iter().for_each(|lit| compiler.promise(Promise::Realise, lit));
            compiler.keep_promises()?;
        }
        lits.push((Some(a), lit.signed(in_head)));
        if in_head || !lifted.insert((a, lit)) {
        } else if graph.theory.holds(graph.trail(individuals.node(Some(a))), lit) {
            individuals.lift(graph, a, lit);
        } else {
            // The atom may be true only for want of a reason to be false, but two individuals are different by default.
            individuals.wish(Some(a), lit.signed(matches!(atom, Atom::Different(..))));
        }
    }
    individuals.add(graph, lits, Ground::Rule(id, binding));
    Ok(())
}
