//! The pieces of a figure in LaTeX, and their widths.

use std::cell::RefCell;

use alcert_checker::data::{ClassId, IndividualId, Vocabulary};

use super::escape::{glyphs, symbol};
use super::scripts::{Scripts, words};
use crate::figure::pieces::{Font, Piece, Span};
use crate::figure::setter::{Setter, Style};
use crate::notation::Named;

/// How much wider than italics upright letters can be.
const UPRIGHT: f32 = 1.12;

pub(super) struct Tex {
    line: f32,
    /// Whether the engine is LuaTeX or XeTeX.
    unicode: bool,
    /// The characters that have been written and that the standard fonts lack.
    scripts: RefCell<Scripts>,
}

impl Font for Tex {
    fn width(&self, piece: &Piece) -> f32 {
        let text = |text: &str| self.glyphs(text, false).iter().map(|glyph| glyph.1).sum::<f32>();
        match piece {
            Piece::Name(name) => (if leans(name) { 1.9 } else { 0.1 }) + text(name),
            Piece::Upright(words) => UPRIGHT * text(words),
            &Piece::Symbol(c) => symbol(c).unwrap_or_default().1,
            &Piece::Letter(c) => {
                if c.is_lowercase() {
                    5.8
                } else {
                    8.0
                }
            }
            Piece::Subscript(number) => 0.5 + 4.0 * number.to_string().len() as f32,
            Piece::Count(number) => 1.7 + 5.0 * number.to_string().len() as f32,
            Piece::Break | Piece::Empty => 0.0,
        }
    }

    fn label(&self, text: &str) -> f32 {
        let width = |c: char| match c {
            '=' | 'w' | '≥' => 7.8,
            'm' => 8.4,
            'b' | 'd' | 'h' | 'p' | 'q' | 'v' => 5.6,
            '(' | ')' => 3.9,
            'i' | 'l' | ' ' | ',' => 3.4,
            _ if is_maths(c) => 6.7,
            _ => 5.0,
        };
        text.chars().map(width).sum()
    }

    fn has_every_script(&self) -> bool {
        self.unicode
    }
}

impl Tex {
    pub fn new(line: f32, unicode: bool) -> Self {
        Self { line, unicode, scripts: RefCell::default() }
    }

    pub fn scripts(&self) -> Scripts {
        self.scripts.take()
    }

    /// A user's text in parts that cannot be broken, each with its width.
    fn glyphs(&self, text: &str, is_written: bool) -> Vec<(String, f32)> {
        if is_written {
            self.scripts.borrow_mut().note(text);
        }
        if self.unicode { words(text) } else { glyphs(text) }
    }

    pub fn maths(&self, pieces: &[Piece]) -> String {
        let text = |text: &str| String::from_iter(self.glyphs(text, true).into_iter().map(|glyph| glyph.0));
        String::from_iter(pieces.iter().map(|piece| match piece {
            Piece::Name(name) => format!("\\textit{{{}{}}}", text(name), if leans(name) { "\\/" } else { "" }),
            Piece::Upright(words) => format!("\\textup{{{}}}", text(words)),
            &Piece::Symbol(c) => symbol(c).unwrap_or_default().0.to_owned(),
            Piece::Letter('Π') => "\\Pi".to_owned(),
            Piece::Letter('ν') => "\\nu".to_owned(),
            Piece::Letter('𝒟') => "\\mathcal{D}".to_owned(),
            Piece::Letter('ℐ') => "\\mathcal{I}".to_owned(),
            Piece::Letter('𝒱') => "\\mathcal{V}".to_owned(),
            Piece::Letter(c) => c.to_string(),
            Piece::Subscript(number) => format!("_{{{number}}}"),
            Piece::Count(number) => format!("{number}\\,"),
            Piece::Break => "\\allowbreak ".to_owned(),
            Piece::Empty => "{}".to_owned(),
        }))
    }

    pub fn spans(&self, spans: &[Span]) -> String {
        String::from_iter(spans.iter().map(|span| match span {
            Span::Words(words) => words.replace('\u{a0}', "~"),
            Span::Bold(words) => format!("\\textbf{{{words}}}"),
            Span::Maths(pieces) => format!("${}$", self.maths(pieces).trim_end()),
            Span::Label(text) => label(text),
            Span::Short(short, Piece::Name(name)) => self.entry(short, "textit", name),
            Span::Short(short, Piece::Upright(data)) => self.entry(short, "textup", data),
            Span::Short(short, other) => {
                format!("${} = {}$", self.maths(short), self.maths(std::slice::from_ref(other)))
            }
        }))
    }

    /// An entry of the legend. A name breaks at its spaces, and anywhere if one of its words is very wide.
    fn entry(&self, short: &[Piece], shape: &str, text: &str) -> String {
        let glyphs = self.glyphs(text, true);
        let wide = |word: &[(String, f32)]| word.iter().map(|glyph| glyph.1).sum::<f32>() > self.line / 2.0;
        let between = if glyphs.split(|glyph| glyph.0 == " ").any(wide) { "\\allowbreak{}" } else { "" };
        let whole = Vec::from_iter(glyphs.iter().map(|glyph| glyph.0.as_str())).join(between);
        format!("${}$~=~\\{shape}{{{whole}}}", self.maths(short))
    }
}

/// Whether the last letter leans into what follows, and so gets its italic correction.
fn leans(name: &str) -> bool {
    name.ends_with(|c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || "fdl".contains(c))
}

fn is_maths(c: char) -> bool {
    !c.is_ascii() && symbol(c).is_some()
}

/// A rule's label in text mode, as the paper sets it.
pub(super) fn label(text: &str) -> String {
    let characters = text.chars().map(|c| match symbol(c) {
        Some((tex, _)) if is_maths(c) => format!("${}$", tex.trim()),
        _ if c == '–' => "--".to_owned(),
        _ => c.to_string(),
    });
    String::from_iter(characters).replace("$$", "")
}

/// Every class, role and individual as mathematics with its width, shortened if it is wider than `limit`. The second
/// list is the legend of the short forms, for a line of this width.
pub fn latex_names(terms: &Vocabulary, limit: f32, line: f32) -> ([Vec<(String, f32)>; 3], Vec<String>) {
    let tables: [Vec<Named>; 3] = [
        (0..terms.classes.len()).map(|row| Named::Class(ClassId::new(row))).collect(),
        (0..terms.roles.len()).map(Named::Role).collect(),
        (0..terms.individuals.len()).map(|row| Named::Individual(IndividualId::new(row))).collect(),
    ];
    let (tex, style) =
        (Tex::new(line, false), Style { names: limit, data: limit, concepts: f32::MAX, axioms: None, line });
    let mut setter = Setter::new(terms, &tex, &tables.concat(), &[], style);
    let legend = setter.legend().0.chunks(1).map(|entry| tex.spans(entry)).collect();
    let set = |name: &Named| (tex.maths(&setter.names[name].pieces), setter.names[name].width);
    (tables.map(|table| table.iter().map(set).collect()), legend)
}
