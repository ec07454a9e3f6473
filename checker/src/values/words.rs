//! The strings that match some patterns and not others: their automaton, and their number.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::RangeInclusive;
use std::sync::{Arc, LazyLock};

use regex_automata::Anchored;
use regex_automata::util::start;

use super::line::Line;
use super::number::Number;
use super::pattern::Pattern;
use super::set::Cell;
use super::value::Text;
use crate::allowance::Allowance;

/// The most moves to follow in building an automaton, and again in counting its strings.
const MAX_MOVES: usize = 2_000_000;

/// The operations that are counted for a move.
const MOVE_COST: usize = 8;

/// The well-formed language tags, in lower case.
pub static TAGS: LazyLock<Arc<Pattern>> = LazyLock::new(|| Pattern::fixed("[a-z]{1,8}(-[a-z0-9]{1,8})*", true));

/// The characters of XML 1.1.
pub const CHARACTERS: [RangeInclusive<char>; 3] =
    ['\u{1}'..='\u{D7FF}', '\u{E000}'..='\u{FFFD}', '\u{10000}'..='\u{10FFFF}'];

/// A deterministic automaton that starts in state 0. Each move leads to a state from which some string is accepted.
#[derive(Clone, Debug)]
pub struct Words {
    /// For each state, the characters that it reads, with the state to which they lead.
    pub moves: Vec<Vec<(RangeInclusive<char>, usize)>>,
    /// For each state, whether it accepts.
    pub accepts: Vec<bool>,
}

impl Words {
    /// The texts that a cell allows, whatever their length. `None` if the automaton is too large.
    pub fn texts(cell: &Cell, kind: Text) -> Option<Self> {
        Self::of(cell, Some(kind), &mut Allowance::new())
    }

    /// The language tags that a cell allows.
    pub fn tags(cell: &Cell) -> Option<Self> {
        Self::of(cell, None, &mut Allowance::new())
    }

    /// The texts of a kind or, without one, the tags. It is `None` too once the allowance is spent.
    pub(super) fn of(cell: &Cell, kind: Option<Text>, work: &mut Allowance) -> Option<Self> {
        let alphabet =
            if matches!(kind, Some(Text::Hex | Text::Base64)) { &['\0'..='\u{FF}'][..] } else { &CHARACTERS };
        let well_formed = kind.is_none().then(|| (TAGS.clone(), true));
        let tests = cell.tests.iter().filter(|(pattern, _)| pattern.on_tag == kind.is_none()).chain(&well_formed);
        Self::product(&tests.collect::<Vec<_>>(), alphabet, work)
    }

    fn product(
        tests: &[&(Arc<Pattern>, bool)],
        alphabet: &[RangeInclusive<char>],
        work: &mut Allowance,
    ) -> Option<Self> {
        let borders: BTreeSet<u32> = tests.iter().flat_map(|(pattern, _)| pattern.borders.iter().copied()).collect();
        let mut letters = Vec::new();
        for range in alphabet {
            let mut first = *range.start();
            for &border in borders.range(u32::from(first) + 1..=u32::from(*range.end())) {
                letters.push(first..=char::from_u32(border - 1)?);
                first = char::from_u32(border)?;
            }
            letters.push(first..=*range.end());
        }
        let mut runs: Vec<_> =
            tests.iter().map(|(p, wanted)| (&p.automaton, p.automaton.create_cache(), *wanted)).collect();
        let anchored = start::Config::new().anchored(Anchored::Yes);
        let start: Vec<_> =
            runs.iter_mut().map(|(dfa, cache, _)| dfa.start_state(cache, &anchored).ok()).collect::<Option<_>>()?;
        let (mut states, mut numbers) = (vec![start.clone()], HashMap::from([(start, 0)]));
        let (mut words, mut paid) = (Self { moves: Vec::new(), accepts: Vec::new() }, 0);
        while let Some(state) = states.get(words.moves.len()).cloned() {
            if states.len() * letters.len() * runs.len() > MAX_MOVES {
                return None;
            }
            // What the patterns' own automata have built so far is paid for by the byte.
            let built: usize = runs.iter().map(|(_, cache, _)| cache.memory_usage()).sum();
            work.spend(MOVE_COST * letters.len() * runs.len() + built.abs_diff(std::mem::replace(&mut paid, built)))
                .ok()?;
            let (mut accepts, mut moves) = (true, Vec::new());
            // A cache that fills up is cleared, and then its states mean nothing.
            for ((dfa, cache, wanted), &from) in runs.iter_mut().zip(&state) {
                accepts &=
                    dfa.next_eoi_state(cache, from).ok().filter(|_| cache.clear_count() == 0)?.is_match() == *wanted;
            }
            for letter in &letters {
                let mut next = state.clone();
                for ((dfa, cache, _), at) in runs.iter_mut().zip(&mut next) {
                    for byte in letter.start().encode_utf8(&mut [0; 4]).bytes() {
                        *at = dfa.next_state(cache, *at, byte).ok().filter(|_| cache.clear_count() == 0)?;
                    }
                }
                let number = *numbers.entry(next).or_insert_with_key(|next| {
                    states.push(next.clone());
                    states.len() - 1
                });
                moves.push((letter.clone(), number));
            }
            words.moves.push(moves);
            words.accepts.push(accepts);
        }
        Some(words.trimmed())
    }

    fn trimmed(mut self) -> Self {
        let mut sources = vec![Vec::new(); self.moves.len()];
        for (from, moves) in self.moves.iter().enumerate() {
            moves.iter().for_each(|&(_, to)| sources[to].push(from));
        }
        let mut live = self.accepts.clone();
        let mut open: Vec<usize> = (0..live.len()).filter(|&state| live[state]).collect();
        while let Some(state) = open.pop() {
            open.extend(sources[state].iter().filter(|&&from| !std::mem::replace(&mut live[from], true)));
        }
        self.moves.iter_mut().for_each(|moves| moves.retain(|&(_, to)| live[to]));
        self
    }

    /// How many strings with one of these lengths it accepts. `None` if they are too many to count.
    pub(super) fn count(&self, lengths: &Line, work: &mut Allowance) -> Option<u64> {
        let Some(highest) = lengths.intervals().last() else { return Some(0) };
        let longest = highest.last();
        // How many strings of the present length lead to each state. The greatest number stands for all above it.
        let mut ways = BTreeMap::from([(0, 1u64)]);
        let (mut total, mut moves) = (0u64, 0);
        for length in 0usize.. {
            if ways.is_empty() || longest.as_ref().is_some_and(|longest| *longest < length.into()) {
                break;
            }
            if lengths.contains(&Number::whole(length)) {
                total = ways
                    .iter()
                    .filter(|(state, _)| self.accepts[**state])
                    .fold(total, |sum, (_, &n)| sum.saturating_add(n));
            }
            // A string with more characters than there are states has gone round a loop.
            if total == u64::MAX || moves > MAX_MOVES || (longest.is_none() && length > self.moves.len()) {
                return None;
            }
            for (state, n) in std::mem::take(&mut ways) {
                for (letters, to) in &self.moves[state] {
                    let width = u64::from(*letters.end()) - u64::from(*letters.start()) + 1;
                    let sum = ways.entry(*to).or_insert(0);
                    *sum = sum.saturating_add(n.saturating_mul(width));
                    moves += 1;
                    work.spend(MOVE_COST).ok()?;
                }
            }
        }
        Some(total)
    }
}
