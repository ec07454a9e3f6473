//! Paragraphs, broken into lines.

use super::font::{Face, Text};
use crate::figure::pieces::{Piece, Span, is_operator};

/// The lines of a paragraph, none wider than `limit`.
pub(super) fn lines(spans: &[Span], limit: f32) -> Vec<Text> {
    filled(words(spans, limit), limit)
}

/// The lines of a list. An item is broken only if no line would hold it.
pub(super) fn list(title: &[Span], items: &[Vec<Span>], limit: f32) -> Vec<Text> {
    let mut all = words(&[title, &[" ".into()]].concat(), limit);
    for (at, item) in items.iter().enumerate() {
        let end = if at + 1 == items.len() { "." } else { ";\u{a0}\u{a0} " };
        match filled(words(&[item, &[end.into()][..]].concat(), limit), limit) {
            whole if whole.len() == 1 => all.extend(whole),
            _ => all.extend(words(&[item, &[end.into()][..]].concat(), limit)),
        }
    }
    filled(all, limit)
}

/// Words, put into lines no wider than `limit` where that can be done.
pub(super) fn filled(words: Vec<Text>, limit: f32) -> Vec<Text> {
    let (mut lines, mut used) = (Vec::<Text>::new(), 0.0);
    for word in words {
        let width = word.width();
        match lines.last_mut().filter(|_| used + width <= limit || width == 0.0) {
            Some(line) => line.append(&word),
            None => {
                lines.push(word);
                used = 0.0;
            }
        }
        used += width;
    }
    lines
}

/// The parts between which a line may end.
fn words(spans: &[Span], limit: f32) -> Vec<Text> {
    let (mut words, mut word) = (Vec::new(), Text::default());
    let mut add = |text: Text, ends: bool| {
        word.append(&text);
        words.extend(ends.then(|| std::mem::take(&mut word)));
    };
    for span in spans {
        match span {
            Span::Words(text) | Span::Label(text) => {
                text.split_inclusive(' ').for_each(|part| add(Text::new(Face::Upright, part), part.ends_with(' ')));
            }
            Span::Bold(text) => add(Text::new(Face::Bold, text), false),
            Span::Maths(pieces) => {
                for piece in pieces {
                    let ends = matches!(*piece, Piece::Symbol(c) if is_operator(c)) || *piece == Piece::Break;
                    add(Text::of(std::slice::from_ref(piece)), ends);
                }
            }
            Span::Short(short, whole) => {
                add(Text::of(&[short, &[Piece::Symbol('=')][..]].concat()), false);
                // A name breaks at its spaces, and anywhere in a word that is very wide.
                for (face, text) in Text::of(std::slice::from_ref(whole)).0 {
                    for part in text.split_inclusive(' ') {
                        let letters = part.chars().map(|c| Text::new(face, &c.to_string())).collect();
                        let mut chunks = filled(letters, limit / 2.0).into_iter().peekable();
                        while let Some(chunk) = chunks.next() {
                            add(chunk, chunks.peek().is_some() || part.ends_with(' '));
                        }
                    }
                }
            }
        }
    }
    add(Text::default(), true);
    words
}
