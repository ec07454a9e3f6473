//! Terms and sequents as pieces of mathematics, each with its estimated width in points.

use std::collections::BTreeMap;

use alcert_checker::data::{Axiom, Formula, Printer, Range, Step, Vocabulary};
use rustc_hash::FxHashMap;

use super::initials::{Initials, shorten};
use super::pieces::Piece::{Letter, Subscript, Symbol};
use super::pieces::{Font, Piece, Sequent, Set, Span, is_operator};
use crate::notation::{Named, Notation, Token};
use crate::outline::{clipped, symbolic};

/// Data that is no wider than this is never shortened.
const SHORT_DATA: f32 = 24.0;

/// The widths past which something is abbreviated.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub names: f32,
    pub data: f32,
    pub concepts: f32,
    /// An axiom whose concepts are no wider than this is written out, whatever the trees abbreviate.
    pub axioms: Option<f32>,
    /// The line of a paragraph.
    pub line: f32,
}

/// Each name of a figure, as it is set.
pub(crate) type Spellings = FxHashMap<Named, Set>;

pub(crate) struct Setter<'a> {
    terms: &'a Vocabulary,
    pub font: &'a dyn Font,
    line: f32,
    short: BTreeMap<Named, Initials>,
    pub names: Spellings,
    notation: Notation<'a>,
    for_axioms: Option<Notation<'a>>,
}

impl<'a> Setter<'a> {
    /// `in_trees` says of each concept whether a sequent has it.
    pub fn new(terms: &'a Vocabulary, font: &'a dyn Font, names: &[Named], in_trees: &[bool], style: Style) -> Self {
        let is_long = |name: Named| {
            let width = font.width(&quoted(whole(terms, name)));
            match is_data(name) {
                _ if fresh(terms, name).is_some() => false,
                true => width > style.data.max(SHORT_DATA),
                false => width > style.names && !(symbolic(&name.shown(terms)) && width < 40.0),
            }
        };
        let (long, kept): (Vec<Named>, Vec<Named>) = names.iter().partition(|&&name| is_long(name));
        let (data, long): (Vec<Named>, Vec<Named>) = long.iter().partition(|&&name| is_data(name));
        let mut short = shorten(terms, &long, &kept, font.has_every_script());
        short.extend(data.into_iter().zip(1..).map(|(name, at)| (name, Initials::of_data(at))));
        let spell = |name: Named| match short.get(&name) {
            Some(Initials { letters, subscript }) => {
                let letters = if is_data(name) { Letter('𝒱') } else { Piece::Name(letters.as_str().into()) };
                Set::new(font, [letters].into_iter().chain(subscript.map(Subscript)))
            }
            None => match fresh(terms, name) {
                Some(number) => Set::new(font, [Letter('ν'), Subscript(number)]),
                None => Set::new(font, [quoted(whole(terms, name))]),
            },
        };
        let names = Spellings::from_iter(names.iter().map(|&name| (name, spell(name))));
        let width = |token| set(font, &names, token).width;
        let limit = |row: usize| style.axioms.filter(|_| !in_trees[row]).unwrap_or(style.concepts);
        let notation = Notation::new(terms, limit, width);
        let for_axioms = style.axioms.map(|limit| Notation::new(terms, |_| limit, width));
        Self { terms, font, line: style.line, short, names, notation, for_axioms }
    }

    fn tokens(&self, tokens: &[Token]) -> Set {
        let mut whole = Set::default();
        tokens.iter().for_each(|&token| whole.push(&set(self.font, &self.names, token)));
        whole
    }

    /// Mathematics for a paragraph, which may be broken after any operator or punctuation. It is broken after a dot or
    /// a bracket only where the line would not hold it otherwise.
    fn flowing(&self, tokens: &[Token]) -> Vec<Piece> {
        let (mut pieces, mut unbroken) = (Vec::new(), 0.0);
        let is_stop = |token: &Token| match *token {
            Token::Symbol(c) => ",:.(¬".contains(c) || is_operator(c),
            Token::Word(word) => word.ends_with(' '),
            _ => false,
        };
        for part in tokens.split_inclusive(is_stop) {
            let set = self.tokens(part);
            if unbroken > 0.0 && unbroken + set.width > self.line - 25.0 {
                pieces.push(Piece::Break);
                unbroken = 0.0;
            }
            pieces.extend(set.pieces);
            unbroken += set.width;
            match part.last() {
                Some(&Token::Symbol(c)) if is_operator(c) => unbroken = 0.0,
                Some(Token::Symbol(',' | ':')) => {
                    pieces.push(Piece::Break);
                    unbroken = 0.0;
                }
                _ => {}
            }
        }
        pieces
    }

    pub fn axiom(&mut self, axiom: &Axiom) -> Vec<Piece> {
        let written_out = self.for_axioms.as_mut().map(|notation| notation.axiom(axiom));
        let written_out = written_out.filter(|tokens| !tokens.iter().any(|token| matches!(token, Token::Short(_))));
        let tokens = written_out.unwrap_or_else(|| self.notation.axiom(axiom));
        self.flowing(&tokens)
    }

    /// A step's sequent, broken between formulas where it would be wider than `limit`.
    pub fn sequent(&mut self, step: &Step, limit: f32) -> Sequent {
        let mut side = |formulas: &[Formula]| {
            Vec::from_iter(formulas.iter().enumerate().map(|(at, &formula)| {
                let mut tokens = self.notation.formula(formula);
                tokens.extend((at + 1 < formulas.len()).then_some(Token::Symbol(',')));
                self.tokens(&tokens)
            }))
        };
        let (left, mut right) = (side(&step.left), side(&step.right));
        let whole = |side: &[Set]| broken(side, f32::MAX).pop().unwrap_or_default();
        let line = Sequent::Line([whole(&left), Set::new(self.font, [Symbol('⊢')]), whole(&right)]);
        if line.width() <= limit || left.len() + right.len() < 2 {
            return line;
        }
        let mut turnstile = Set::new(self.font, [Piece::Empty, Symbol('⊢')]);
        Sequent::Block(match right.first_mut() {
            Some(first) => {
                turnstile.push(first);
                *first = turnstile;
                [broken(&left, limit), broken(&right, limit)].concat()
            }
            None => broken(&[left, vec![turnstile]].concat(), limit),
        })
    }

    /// What each short name stands for, and the definitions of the long concepts that have come up.
    pub fn legend(&mut self) -> (Vec<Span>, Vec<Span>) {
        let mut names = Vec::from_iter(self.short.keys().copied());
        names.sort_by_key(|&name| {
            let Initials { letters, subscript } = &self.short[&name];
            (is_data(name), !matches!(name, Named::Class(_)), letters, subscript)
        });
        let entry = |name: Named| Span::Short(self.names[&name].pieces.clone(), whole(self.terms, name));
        let (names, (concepts, _)) = (names.into_iter().map(entry).collect(), self.notation.legend(usize::MAX));
        (names, concepts.iter().map(|tokens| Span::Maths(self.flowing(tokens))).collect())
    }
}

/// Pieces, joined into lines no wider than `limit` where that can be done.
pub(crate) fn broken(pieces: &[Set], limit: f32) -> Vec<Set> {
    let mut lines: Vec<Set> = Vec::new();
    for piece in pieces {
        match lines.last_mut().filter(|line| line.width + piece.width <= limit) {
            Some(line) => line.push(piece),
            None => lines.push(piece.clone()),
        }
    }
    lines
}

fn is_data(name: Named) -> bool {
    matches!(name, Named::Range(_) | Named::Value(_))
}

/// The number of an anonymous individual `_:n1`, which is how proofs spell their fresh names.
fn fresh(terms: &Vocabulary, name: Named) -> Option<usize> {
    let Named::Individual(a) = name else { return None };
    let digits = terms.individuals[a.index()].shown().strip_prefix("_:n")?;
    digits.parse().ok().filter(|number: &usize| *number < 1000 && number.to_string() == digits)
}

/// A name or data as it is written.
fn whole(terms: &Vocabulary, name: Named) -> Piece {
    let bounded = if let Named::Range(range) = name { bounded(terms, &terms.ranges[range.index()]) } else { None };
    let text = clipped(&bounded.map_or_else(|| name.shown(terms), Into::into), 300).into();
    if is_data(name) { Piece::Upright(text) } else { Piece::Name(text) }
}

/// A datatype that has only bounds, as `xsd:decimal[≥ 1, < 2]`. A bound of that very datatype does not repeat it.
fn bounded(terms: &Vocabulary, range: &Range) -> Option<String> {
    let (Range::Datatype(datatype, facets), print) = (range, Printer::new(terms).limit(200)) else { return None };
    let bounds = facets.iter().map(|(facet, bound)| {
        let symbol = match print.datatype(facet).as_str() {
            "xsd:minInclusive" => '≥',
            "xsd:minExclusive" => '>',
            "xsd:maxInclusive" => '≤',
            "xsd:maxExclusive" => '<',
            _ => return None,
        };
        Some(format!(
            "{symbol} {}",
            if bound.datatype == *datatype { bound.text.clone() } else { print.literal(bound) }
        ))
    });
    let bounds = bounds.collect::<Option<Vec<String>>>().filter(|all| !all.is_empty())?;
    Some(format!("{}[{}]", print.datatype(datatype), bounds.join(", ")))
}

/// A name with a symbol of the logic is quoted, or it would read as a formula.
fn quoted(piece: Piece) -> Piece {
    match piece {
        Piece::Name(name) if name.contains(|c| "⊓⊔∘⊑≡⊢¬∃∀⊤⊥★↑◁≥≤⁻≠".contains(c)) => {
            Piece::Name(format!("‘{name}’").into())
        }
        other => other,
    }
}

/// A name that is not in the figure takes no room.
fn set(font: &dyn Font, names: &Spellings, token: Token) -> Set {
    match token {
        Token::Name(name) => names.get(&name).cloned().unwrap_or_default(),
        Token::Symbol(c) => Set::new(font, [Symbol(c)]),
        Token::Short(number) => Set::new(font, [Letter('𝒟'), Subscript(number)]),
        Token::Word(word) => Set::new(font, [Piece::Upright(word.into())]),
        Token::Count(number) => Set::new(font, [Piece::Count(number)]),
        Token::Indexed(letter, number) => Set::new(font, [Letter(letter), Subscript(number)]),
    }
}
