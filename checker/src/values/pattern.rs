//! The regular expressions of XSD, translated for the crate `regex-automata`, which runs them.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::iter::Peekable;
use std::str::Chars;
use std::sync::{Arc, Mutex, PoisonError};

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

const NAME_START: &str = r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}";
const NAME_REST: &str = r"\-.0-9\xB7\x{300}-\x{36F}\x{203F}\x{2040}";
const CATEGORIES: &str =
    "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";
/// The most bytes in a pattern, and in its automaton.
const MAX_SOURCE: usize = 10_000;
const MAX_AUTOMATON: usize = 4 << 20;

/// A set of strings. It matches the whole of a string, never a part.
#[derive(Debug)]
pub struct Pattern {
    source: String,
    /// Whether it is about a string's language, and not its text.
    pub on_tag: bool,
    pub automaton: DFA,
    /// It treats all characters alike from one of these code points up to the next.
    pub borders: BTreeSet<u32>,
    /// The bytes that its cache may keep between searches. The rest of it takes about as many.
    pub room: usize,
    pub cache: Mutex<Cache>,
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        (self.on_tag, &self.source) == (other.on_tag, &other.source)
    }
}

impl Pattern {
    pub fn new(source: &str, on_tag: bool) -> Result<Arc<Self>, String> {
        let too_large = || "the pattern is too large".to_owned();
        if source.len() > MAX_SOURCE {
            return Err(too_large());
        }
        let mut parser = regex_syntax::ParserBuilder::new().nest_limit(60).build();
        let tree = translate(source).and_then(|translated| parser.parse(&translated).ok());
        let tree =
            tree.ok_or("the pattern is no regular expression of XSD, nests too deep or names a Unicode block")?;
        let borders = borders(&tree);
        let config =
            thompson::Config::new().nfa_size_limit(Some(MAX_AUTOMATON)).which_captures(thompson::WhichCaptures::None);
        let whole = Hir::concat(vec![tree, Hir::look(Look::End)]);
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(&whole).map_err(|_| too_large())?;
        let config = DFA::config().match_kind(MatchKind::All).cache_capacity(4 * MAX_AUTOMATON);
        let automaton = DFA::builder().configure(config).build_from_nfa(nfa).map_err(|_| too_large())?;
        let (room, cache) = (automaton.get_nfa().memory_usage() + 16_384, Mutex::new(automaton.create_cache()));
        Ok(Arc::new(Self { source: source.to_owned(), on_tag, automaton, borders, room, cache }))
    }

    /// One of the kernel's own patterns.
    pub fn fixed(source: &str, on_tag: bool) -> Arc<Self> {
        Self::new(source, on_tag).expect("the kernel's own patterns are well formed")
    }

    pub fn matches(&self, text: &str) -> Option<bool> {
        let mut cache = self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        let found = self.automaton.try_search_fwd(&mut cache, &Input::new(text).anchored(Anchored::Yes));
        if cache.memory_usage() > self.room {
            *cache = self.automaton.create_cache();
        }
        Some(found.ok()?.is_some())
    }
}

fn borders(tree: &Hir) -> BTreeSet<u32> {
    let (mut borders, mut open) = (BTreeSet::new(), vec![tree]);
    let mut add = |first: u32, last: u32| borders.extend([first, last + 1]);
    while let Some(tree) = open.pop() {
        match tree.kind() {
            HirKind::Literal(bytes) => String::from_utf8_lossy(&bytes.0).chars().for_each(|c| add(c.into(), c.into())),
            HirKind::Class(Class::Unicode(class)) => class.iter().for_each(|r| add(r.start().into(), r.end().into())),
            HirKind::Class(Class::Bytes(class)) => class.iter().for_each(|r| add(r.start().into(), r.end().into())),
            other => open.extend(other.subs()),
        }
    }
    borders
}

/// Writes each character by its number, so that none gains a meaning which it lacks in XSD.
fn translate(source: &str) -> Option<String> {
    let (mut rest, mut out, mut may_repeat) = (source.chars().peekable(), String::new(), false);
    while let Some(c) = rest.next() {
        match c {
            '?' | '*' | '+' | '{' if !may_repeat => return None,
            '?' | '*' | '+' | '|' | ')' => out.push(c),
            '{' => {
                out.push(c);
                out.extend(std::iter::from_fn(|| rest.next_if(|&c| c.is_ascii_digit() || c == ',')));
                out.push(rest.next_if_eq(&'}')?);
            }
            '(' => out.push_str("(?:"),
            '.' => out.push_str(r"[^\n\r]"),
            '[' => class(&mut rest, &mut out)?,
            ']' | '}' => return None,
            _ => _ = item(c, &mut rest, &mut out)?,
        }
        may_repeat = !"?*+{|(".contains(c);
    }
    Some(out)
}

/// After `[`. The class `[A-[B]]` becomes `[[A]--[[B]]]`.
fn class(rest: &mut Peekable<Chars>, out: &mut String) -> Option<()> {
    let mut depth = 0;
    'groups: loop {
        depth += 1;
        out.push_str(if rest.next_if_eq(&'^').is_some() { "[[^" } else { "[[" });
        let (mut is_empty, mut may_range) = (true, false);
        loop {
            match (rest.next()?, *rest.peek().unwrap_or(&']')) {
                (']', _) if !is_empty => break 'groups,
                ('-', '[') if !is_empty => break,
                ('[' | ']', _) => return None,
                ('-', next) if may_range && next != ']' => {
                    out.push('-');
                    item(rest.next()?, rest, out).filter(|&is_single| is_single)?;
                    may_range = false;
                }
                (c, _) => may_range = item(c, rest, out)?,
            }
            is_empty = false;
        }
        rest.next();
        out.push_str("]--");
    }
    out.push_str("]]");
    (1..depth).try_for_each(|_| rest.next_if_eq(&']').map(|c| out.push(c)))
}

/// A character or an escape. Says whether it is a single character.
fn item(first: char, rest: &mut Peekable<Chars>, out: &mut String) -> Option<bool> {
    let c = if first == '\\' { rest.next()? } else { first };
    let single = match c {
        _ if first != '\\' || r"\|.?*+(){}-[]^".contains(c) => c,
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        _ => {
            let members = match c.to_ascii_lowercase() {
                's' => r"\x20\t\n\r".to_owned(),
                'i' => NAME_START.to_owned(),
                'c' => format!("{NAME_START}{NAME_REST}"),
                'd' => r"\p{Nd}".to_owned(),
                'w' => r"\p{L}\p{M}\p{N}\p{S}".to_owned(),
                'p' => property(rest)?,
                _ => return None,
            };
            write!(out, "[{}{members}]", if c.is_ascii_uppercase() { "^" } else { "" }).ok()?;
            return Some(false);
        }
    };
    write!(out, r"\x{{{:X}}}", u32::from(single)).ok()?;
    Some(true)
}

/// After `\p`.
fn property(rest: &mut Peekable<Chars>) -> Option<String> {
    rest.next_if_eq(&'{')?;
    let name: String = std::iter::from_fn(|| rest.next_if(|&c| c != '}')).collect();
    rest.next()?;
    match name.as_str() {
        "IsBasicLatin" => Some(r"\x00-\x7F".to_owned()),
        "IsLatin-1Supplement" => Some(r"\x80-\xFF".to_owned()),
        _ => CATEGORIES.split(' ').any(|known| known == name).then(|| format!(r"\p{{gc={name}}}")),
    }
}
