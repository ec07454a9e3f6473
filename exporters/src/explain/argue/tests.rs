//! Arguments about random clauses, against truth tables.

use alcert_checker::data::{ClassId, Concept, ConceptId, StepId, Vocabulary};
use quickcheck::Gen;

use super::*;
use crate::explain::clauses::Basis;
use crate::explain::logic::{Literal, Node};

const ATOMS: u32 = 4;

/// The rows of the truth table in which the literal is true, as bits.
fn rows(logic: &Logic, literal: Literal) -> u16 {
    let unsigned = match logic.node(literal) {
        Node::Class(class) => [0xaaaa, 0xcccc, 0xf0f0, 0xff00][class.index()],
        Node::And(a, b) => rows(logic, a) & rows(logic, b),
        _ => u16::MAX,
    };
    if literal.positive() { unsigned } else { !unsigned }
}

fn any(logic: &Logic, facts: &[Fact]) -> u16 {
    facts.iter().fold(0, |union, fact| union | rows(logic, fact.literal))
}

/// Checks that an entry follows from what it cites, and cites no assumption that is not `open`.
fn verify(logic: &Logic, argument: &Argument, id: EntryId, open: &[EntryId]) {
    let entry = &argument.entries[id];
    let value = |id: EntryId| match argument.entries[id].why {
        Why::Denied => !any(logic, &argument.entries[id].says),
        _ => any(logic, &argument.entries[id].says),
    };
    let inside = |branch: &Branch| {
        verify(logic, argument, branch.result, &[open, &[branch.assumption]].concat());
        value(branch.result)
    };
    entry.needs.iter().for_each(|&need| verify(logic, argument, need, open));
    let cited = entry.needs.iter().fold(u16::MAX, |all, &need| all & value(need));
    let premises = match &entry.why {
        Why::Given => return,
        Why::Case | Why::Denied => return assert!(open.contains(&id), "an assumption is used outside its scope"),
        Why::Clause(index) => cited & any(logic, &argument.clauses[*index].facts),
        Why::Absurd(branch) => !value(branch.assumption) | inside(branch),
        Why::Cases(_, branches) => {
            let covered = branches.iter().fold(0, |union, branch| union | value(branch.assumption));
            assert_eq!(cited & !covered, 0, "the cases are not exhaustive");
            branches.iter().fold(0, |union, branch| union | inside(branch))
        }
        Why::Part | Why::Whole | Why::Rest | Why::Clash => cited,
    };
    assert_eq!(premises & !value(id), 0, "{entry:?} does not follow");
}

#[test]
fn there_is_a_valid_argument_exactly_when_the_goal_follows() {
    let mut random = Gen::from_size_and_seed(10, 7);
    let mut below = |limit: usize| *random.choose(&Vec::from_iter(0..limit)).unwrap();
    let (mut found, mut split) = (0, 0);
    for _ in 0..3000 {
        let mut concepts = Vec::from_iter((0..ATOMS).map(|class| Concept::Class(ClassId(class))));
        for _ in 0..8 {
            let (c, d) = (ConceptId::new(below(concepts.len())), ConceptId::new(below(concepts.len())));
            concepts.push([Concept::Not(c), Concept::And(c, d), Concept::Or(c, d)][below(3)]);
        }
        let logic = Logic::new(&Vocabulary { concepts, ..Vocabulary::default() });
        let sizes = [below(3), below(3), 2, 2, 2, 2, 3];
        let mut lists = sizes.into_iter().map(|size| {
            let facts = (0..size).map(|_| (Fact::anonymous(logic.of(ConceptId::new(below(12)))), below(2) == 0));
            let mut facts = Vec::from_iter(facts.map(|(fact, negated)| if negated { !fact } else { fact }));
            facts.sort_by_key(|fact| fact.unsigned());
            facts.dedup_by_key(|fact| fact.unsigned());
            facts
        });
        let (given, goal) = (lists.next().unwrap(), lists.next().unwrap());
        let clauses =
            Vec::from_iter(lists.map(|facts| Clause { facts, conditions: 1, basis: Basis::Lemma, step: StepId(0) }));
        let premises = given.iter().map(|fact| rows(&logic, fact.literal));
        let premises =
            premises.chain(clauses.iter().map(|clause| any(&logic, &clause.facts))).fold(u16::MAX, |a, b| a & b);

        let argument = argue(&logic, clauses, &given, &goal, &mut 0);
        assert_eq!(argument.is_some(), premises & !any(&logic, &goal) == 0);
        if let Some(argument) = argument {
            verify(&logic, &argument, argument.result, &[]);
            let result = &argument.entries[argument.result];
            assert!(result.says.iter().all(|fact| goal.contains(fact)));
            (found, split) = (found + 1, split + usize::from(matches!(result.why, Why::Cases(..) | Why::Absurd(_))));
        }
    }
    assert!(found > 500 && split > 100, "too few problems were hard: {found} followed, {split} by a split");
}
