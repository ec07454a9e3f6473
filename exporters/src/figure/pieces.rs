//! What a figure is made of, before a format spells it.

use std::rc::Rc;

/// A piece of mathematics.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// A name, in italics.
    Name(Rc<str>),
    /// A keyword, a data range or a value.
    Upright(Rc<str>),
    Symbol(char),
    /// One of our own letters, such as `Π` or the `x` of a variable.
    Letter(char),
    Subscript(usize),
    /// The number of a counting restriction, with a thin space after it.
    Count(u32),
    /// A place where a paragraph may be broken.
    Break,
    /// Nothing, for a turnstile to keep its distance from.
    Empty,
}

/// The widths of what a format sets, in points at a size of 10 pt.
pub(crate) trait Font {
    fn width(&self, piece: &Piece) -> f32;

    /// The width of a rule's label.
    fn label(&self, text: &str) -> f32;

    /// Whether letters outside the Latin alphabet are set as text, and so can be initials.
    fn has_every_script(&self) -> bool;
}

/// Pieces in a row, with their width.
#[derive(Clone, Debug, Default)]
pub(crate) struct Set {
    pub pieces: Vec<Piece>,
    pub width: f32,
}

impl Set {
    pub fn new(font: &dyn Font, pieces: impl IntoIterator<Item = Piece>) -> Self {
        let pieces = Vec::from_iter(pieces);
        Self { width: pieces.iter().map(|piece| font.width(piece)).sum(), pieces }
    }

    pub fn push(&mut self, other: &Self) {
        self.pieces.extend_from_slice(&other.pieces);
        self.width += other.width;
    }
}

/// A sequent as it is set.
#[derive(Clone, Debug)]
pub(crate) enum Sequent {
    /// One line: what stands before the turnstile, the turnstile, and what stands after it.
    Line([Set; 3]),
    /// Lines that are centred and not aligned.
    Block(Vec<Set>),
}

impl Sequent {
    pub fn width(&self) -> f32 {
        match self {
            Self::Line(parts) => parts.iter().map(|part| part.width).sum(),
            Self::Block(lines) => lines.iter().map(|line| line.width).fold(0.0, f32::max),
        }
    }

    pub fn into_lines(self) -> Vec<Set> {
        match self {
            Self::Line([mut whole, turnstile, right]) => {
                whole.push(&turnstile);
                whole.push(&right);
                vec![whole]
            }
            Self::Block(lines) => lines,
        }
    }

    pub fn lines(&self) -> usize {
        if let Self::Block(lines) = self { lines.len() } else { 1 }
    }
}

/// A part of a paragraph.
#[derive(Clone, Debug)]
pub(crate) enum Span {
    /// Our own words.
    Words(String),
    Bold(&'static str),
    Maths(Vec<Piece>),
    /// A rule's label.
    Label(String),
    /// An entry of the legend: a short form, and the [`Piece::Name`] or [`Piece::Upright`] that it stands for.
    Short(Vec<Piece>, Piece),
}

impl From<&str> for Span {
    fn from(words: &str) -> Self {
        Self::Words(words.to_owned())
    }
}

/// Whether a line may end after this symbol, as it may in TeX.
pub(crate) fn is_operator(symbol: char) -> bool {
    "⊓⊔∘⊑≡=≠<⩽⟶⊢".contains(symbol)
}
