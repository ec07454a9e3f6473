//! The automata that stand for patterns, and the evidence of how many texts pass several of them.

use std::collections::{BTreeMap, BTreeSet};

use alcert_checker::data::normal::Words;

use super::assistant::Assistant;
use super::table::table;

/// The most edges in the evidence for one set of texts.
const MAX_EDGES: usize = 50_000;

/// The first and the last character of a move, and the state to which it leads.
type Move = (u32, u32, usize);

/// A minimal deterministic automaton: for each state whether it accepts, and its moves in order. It starts in state 0.
#[derive(PartialEq)]
pub(super) struct Automaton(Vec<(bool, Vec<Move>)>);

impl Automaton {
    pub fn new(words: &Words) -> Self {
        // Each state's class, numbered in the order in which a walk from the start meets them.
        let (mut classes, mut order, mut seen) = (vec![0; words.moves.len()], vec![0], BTreeSet::from([0]));
        for position in 0.. {
            let Some(&state) = order.get(position) else { break };
            order.extend(words.moves[state].iter().map(|&(_, to)| to).filter(|&to| seen.insert(to)));
        }
        loop {
            let (mut states, mut numbers, mut finer) = (Vec::new(), BTreeMap::new(), classes.clone());
            for &state in &order {
                let mut moves: Vec<Move> = Vec::new();
                for (letters, to) in &words.moves[state] {
                    let (first, last) = (u32::from(*letters.start()), u32::from(*letters.end()));
                    match moves.last_mut() {
                        Some(before) if (before.1 + 1, before.2) == (first, classes[*to]) => before.1 = last,
                        _ => moves.push((first, last, classes[*to])),
                    }
                }
                finer[state] = *numbers.entry((words.accepts[state], moves)).or_insert_with_key(|row| {
                    states.push(row.clone());
                    states.len() - 1
                });
            }
            if finer == classes {
                return Self(states);
            }
            classes = finer;
        }
    }

    /// A term of the prelude's type `text_automaton`.
    pub fn term(&self, assistant: &dyn Assistant) -> String {
        let state = |(accepts, moves): &(bool, Vec<Move>)| {
            let moves = Vec::from_iter(moves.iter().map(|(first, last, to)| format!("({first}, {last}, {to})")));
            format!("({accepts}, {})", assistant.list(&moves))
        };
        assistant.list(&Vec::from_iter(self.0.iter().map(state)))
    }

    fn moves(&self, state: usize) -> &[Move] {
        self.0.get(state).map_or(&[], |(_, moves)| moves)
    }

    /// Where it has no move, it goes to a state after the last, which has none either.
    fn next(&self, state: usize, letter: u32) -> usize {
        let moves = self.moves(state);
        let found = moves.get(moves.partition_point(|it| it.1 < letter)).filter(|it| it.0 <= letter);
        found.map_or(self.0.len(), |it| it.2)
    }
}

/// The lengths from the first number on and, unless the second is 0, below that.
pub(super) type Lengths = (u64, u64);

struct Node {
    states: Vec<usize>,
    seen: u64,
    accepts: bool,
    /// The first character that is left to the next edge, or 0 for the last, and the node to which the edge leads.
    edges: Vec<(u32, usize)>,
}

/// The product of some automata, each of which must accept or must not, with a count of the characters.
pub(super) struct Product(Vec<Node>);

impl Product {
    /// `None` if it is too large.
    pub fn new(tests: &[(&Automaton, bool)], (least, stop): Lengths) -> Option<Self> {
        let (mut keys, mut numbers, mut nodes, mut size) = (vec![(Vec::new(), 0)], BTreeMap::new(), Vec::new(), 0);
        while let Some((states, seen)) = keys.get(nodes.len()).cloned() {
            let runs = || tests.iter().zip(states.iter().copied().chain(std::iter::repeat(0)));
            let passes = runs().all(|((automaton, wanted), q)| automaton.0.get(q).is_some_and(|it| it.0) == *wanted);
            let borders = runs().flat_map(|((automaton, _), q)| automaton.moves(q)).flat_map(|it| [it.0, it.1 + 1]);
            let borders = Vec::from_iter(BTreeSet::from_iter(borders.chain([0]).filter(|_| stop != seen + 1)));
            let mut edge = |(position, &first): (usize, &u32)| {
                let next = Vec::from_iter(runs().map(|((automaton, _), q)| automaton.next(q, first)));
                let number = numbers.entry((next, if stop == 0 { least.min(seen + 1) } else { seen + 1 }));
                let number = number.or_insert_with_key(|key| {
                    keys.push(key.clone());
                    keys.len() - 1
                });
                (borders.get(position + 1).copied().unwrap_or(0), *number)
            };
            let edges = Vec::from_iter(borders.iter().enumerate().map(&mut edge));
            size += edges.len();
            if size > MAX_EDGES {
                return None;
            }
            nodes.push(Node { states, seen, accepts: passes && least <= seen, edges });
        }
        Some(Self(nodes))
    }

    /// For each node, how many texts pass from it. `None` if from some there are infinitely many, or too many to count.
    fn counts(&self) -> Option<Vec<u64>> {
        let mut counts = vec![0; self.0.len()];
        // Without a loop from which a text passes, each round settles one more node.
        for _ in 0..=self.0.len() {
            let mut changed = false;
            for (number, node) in self.0.iter().enumerate().rev() {
                let (mut total, mut first) = (u64::from(node.accepts), 0);
                for &(next, to) in &node.edges {
                    let width = if next == 0 { u64::MAX } else { u64::from(next - first) };
                    (total, first) = (total.checked_add(width.checked_mul(counts[to])?)?, next);
                }
                changed |= std::mem::replace(&mut counts[number], total) != total;
            }
            if !changed {
                return Some(counts);
            }
        }
        None
    }

    pub fn is_empty(&self) -> bool {
        !self.0.iter().any(|node| node.accepts)
    }

    /// A term for the table of nodes, and how many texts pass.
    pub fn evidence(&self, assistant: &dyn Assistant) -> Option<(String, u64)> {
        let counts = self.counts()?;
        let node = |(node, count): (&Node, &u64)| {
            let states = assistant.list(&Vec::from_iter(node.states.iter().map(usize::to_string)));
            let edges = assistant.list(&Vec::from_iter(node.edges.iter().map(|(next, to)| format!("({next}, {to})"))));
            format!("(make_node {states} {} {count} {edges})", node.seen)
        };
        let nodes = Vec::from_iter(self.0.iter().zip(&counts).map(node).enumerate());
        Some((table(nodes.len(), &nodes, &nodes[0].1), counts[0]))
    }
}
