//! The pieces of a figure as text, and their widths in Times.
//!
//! Times, or a font with its widths, is on nearly every machine. Each line also states its length, so a viewer that
//! takes another font stretches the line to the room that it was given.

use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthChar;

use crate::figure::pieces::{Font, Piece, Set, is_operator};

pub(super) const FAMILY: &str =
    "'Times New Roman', 'Liberation Serif', Times, 'Cambria Math', 'STIX Two Math', 'DejaVu Sans', serif";

/// The widths of the printable ASCII characters, in hundredths of a point at 10 pt.
const ITALIC: [u16; 95] = [
    250, 333, 420, 500, 500, 833, 778, 214, 333, 333, 500, 675, 250, 333, 250, 278, 500, 500, 500, 500, 500, 500, 500,
    500, 500, 500, 333, 333, 675, 675, 675, 500, 920, 611, 611, 667, 722, 611, 611, 722, 722, 333, 444, 667, 556, 833,
    667, 722, 611, 722, 611, 500, 556, 722, 611, 833, 611, 556, 556, 389, 278, 389, 422, 500, 333, 500, 500, 444, 500,
    444, 278, 500, 500, 278, 278, 444, 278, 722, 500, 500, 500, 500, 389, 389, 278, 500, 444, 667, 444, 444, 389, 400,
    275, 400, 541,
];
const UPRIGHT: [u16; 95] = [
    250, 333, 408, 500, 500, 833, 778, 180, 333, 333, 500, 564, 250, 333, 250, 278, 500, 500, 500, 500, 500, 500, 500,
    500, 500, 500, 278, 278, 564, 564, 564, 444, 921, 722, 667, 667, 722, 611, 556, 722, 722, 333, 389, 722, 611, 889,
    722, 722, 556, 722, 667, 556, 611, 722, 722, 944, 722, 722, 611, 333, 278, 333, 469, 500, 333, 444, 500, 444, 500,
    444, 333, 500, 500, 278, 278, 500, 278, 778, 500, 500, 500, 500, 333, 389, 278, 500, 500, 722, 500, 500, 444, 480,
    200, 480, 541,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Face {
    Upright,
    Italic,
    Bold,
}

/// One line of text.
#[derive(Clone, Debug, Default)]
pub(super) struct Text(pub Vec<(Face, String)>);

impl Text {
    pub fn new(face: Face, text: &str) -> Self {
        Self(vec![(face, text.to_owned())])
    }

    pub fn of(pieces: &[Piece]) -> Self {
        let mut text = Self::default();
        pieces.iter().map(spell).for_each(|(face, more)| text.add(face, &more));
        text
    }

    pub fn add(&mut self, face: Face, text: &str) {
        match self.0.last_mut().filter(|last| last.0 == face || text.is_empty()) {
            Some(last) => last.1 += text,
            None => self.0.push((face, text.to_owned())),
        }
    }

    pub fn append(&mut self, other: &Self) {
        other.0.iter().for_each(|(face, text)| self.add(*face, text));
    }

    /// Without the spaces at its ends, which a viewer would drop.
    pub fn trimmed(mut self) -> Self {
        self.0.retain(|run| !run.1.is_empty());
        if let Some((_, first)) = self.0.first_mut() {
            *first = first.trim_start_matches(' ').to_owned();
        }
        if let Some((_, last)) = self.0.last_mut() {
            *last = last.trim_end_matches(' ').to_owned();
        }
        self
    }

    pub fn width(&self) -> f32 {
        self.0.iter().map(|(face, text)| width(*face, text)).sum()
    }
}

impl From<&Set> for Text {
    fn from(set: &Set) -> Self {
        Self::of(&set.pieces)
    }
}

pub(super) struct Times;

impl Font for Times {
    fn width(&self, piece: &Piece) -> f32 {
        let (face, text) = spell(piece);
        width(face, &text)
    }

    fn label(&self, text: &str) -> f32 {
        width(Face::Upright, text)
    }

    fn has_every_script(&self) -> bool {
        true
    }
}

fn spell(piece: &Piece) -> (Face, String) {
    let text = match piece {
        // A script that has no capitals has no italics either.
        Piece::Name(name) if name.contains(|c: char| c.is_alphabetic() && !c.is_lowercase() && !c.is_uppercase()) => {
            fenced(name)
        }
        Piece::Name(name) => return (Face::Italic, fenced(name)),
        Piece::Letter(c) if c.is_ascii() => return (Face::Italic, c.to_string()),
        Piece::Upright(words) => fenced(words),
        Piece::Symbol('⩽') => " ≤ ".to_owned(),
        Piece::Symbol('⟶') => " → ".to_owned(),
        Piece::Symbol(',') => ", ".to_owned(),
        Piece::Symbol(':') => " : ".to_owned(),
        &Piece::Symbol(c) if is_operator(c) => format!(" {c} "),
        Piece::Symbol(c) | Piece::Letter(c) => c.to_string(),
        Piece::Subscript(number) => number
            .to_string()
            .bytes()
            .filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0')))
            .collect(),
        Piece::Count(number) => format!("{number}\u{a0}"),
        Piece::Break | Piece::Empty => String::new(),
    };
    (Face::Upright, text)
}

/// A user's text, such that it cannot turn round what stands beside it: two Hebrew names would otherwise swap sides.
fn fenced(text: &str) -> String {
    let is_right_to_left = |c: char| matches!(u32::from(c), 0x590..=0x8FF | 0xFB1D..=0xFDFF | 0xFE70..=0xFEFC | 0x10800..=0x10FFF | 0x1E800..=0x1EFFF);
    if text.contains(is_right_to_left) { format!("\u{200e}{text}\u{200e}") } else { text.to_owned() }
}

fn width(face: Face, text: &str) -> f32 {
    let table = if face == Face::Italic { &ITALIC } else { &UPRIGHT };
    let width = |c: char| match std::iter::once(c).nfd().next().filter(char::is_ascii).unwrap_or(c) {
        c @ ' '..='~' => f32::from(table[c as usize - ' ' as usize]) / 100.0,
        '\u{a0}' => 2.5,
        '₀'..='₉' | '‘' | '’' => 3.5,
        '⁻' | '–' | '†' => 5.0,
        '¬' | '×' | '≥' | '≤' | '≡' | '∘' => 5.7,
        '∃' | '∀' => 6.6,
        '…' | '→' => 10.0,
        c if c.width() == Some(0) => 0.0,
        c if c.width() == Some(2) => 10.0,
        c if c.is_lowercase() => 5.2,
        c if c.is_alphabetic() && !c.is_uppercase() => 5.8,
        _ => 7.8,
    };
    text.chars().map(width).sum::<f32>() * if face == Face::Bold { 1.08 } else { 1.0 }
}
