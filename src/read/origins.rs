//! Where axioms came from. Only places are kept: the text of a source is made when it is asked for.

use std::ops::Range;
use std::path::Path;

use alcert_checker::Fault;
use alcert_checker::data::{AxiomId, Source};

use super::limits::{MAX_DEPTH, past};
use super::parsed::syntax::{Syntax, Term};
use super::skipped::Skipped;

/// The most bytes of a statement that are shown, as a source and as skipped.
const MAX_TEXT: usize = 2000;
const MAX_SKIPPED_TEXT: usize = 600;

/// A decoded file.
#[derive(Clone, Debug, Default)]
pub(super) struct Document {
    pub name: String,
    pub text: String,
    /// For each line with bytes of an unknown encoding, the offset of the first character that was guessed.
    pub guessed: Vec<usize>,
}

impl Document {
    /// Gives a fault its place.
    pub fn place(&self, span: Range<usize>, fault: Fault) -> Fault {
        // Only so much of the line can be shown, and it may be as long as the file.
        let end = (span.start + MAX_TEXT..self.text.len()).find(|&end| self.text.is_char_boundary(end));
        fault.at(&self.name, &self.text[..end.unwrap_or(self.text.len())], span, "here")
    }

    /// A fault at these bytes.
    pub fn fault(&self, span: Range<usize>, message: impl AsRef<str>) -> Fault {
        self.place(span, Fault::new(message))
    }

    /// The fault of finding these bytes, or the end of the file, in place of something else.
    pub fn expected(&self, span: Range<usize>, what: &str) -> Fault {
        let found: String = self.text[span.clone()].chars().take(60).collect();
        if span.start == self.text.len() {
            let end = self.text.trim_end().len();
            return self.fault(end..end, format!("expected {what}, but the file ends"));
        }
        self.fault(span, format!("expected {what}, but found `{found}`"))
    }

    /// The fault of nesting past the limit.
    pub fn too_deep(&self, span: Range<usize>) -> Fault {
        self.fault(span, past(MAX_DEPTH, "levels of nesting"))
    }

    /// The name without the folder.
    pub fn file(&self) -> String {
        Path::new(&self.name).file_name().map_or(self.name.clone(), |file| file.to_string_lossy().into_owned())
    }
}

/// Turns offsets into line numbers, quickly if each is near the one before.
#[derive(Default)]
pub(super) struct Lines {
    at: usize,
    breaks: usize,
}

impl Lines {
    pub fn of(&mut self, text: &str, offset: usize) -> u32 {
        let offset = offset.min(text.len());
        let between = &text.as_bytes()[self.at.min(offset)..self.at.max(offset)];
        let breaks = memchr::memchr_iter(b'\n', between).count();
        self.breaks = if offset < self.at { self.breaks - breaks } else { self.breaks + breaks };
        self.at = offset;
        self.breaks as u32 + 1
    }
}

/// How to show a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Wording {
    /// As these pieces of its file, such as a frame's heading, a keyword and one item.
    Pieces([(u32, u32); 3]),
    /// In functional syntax, for XML and RDF, where a statement is no readable piece of text.
    Term(Term),
}

/// The place of one statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Origin {
    pub document: u32,
    pub line: u32,
    wording: Wording,
}

impl Origin {
    /// A statement that up to three pieces of a file make.
    pub fn pieces(document: u32, line: u32, spans: &[Range<usize>]) -> Self {
        let piece = |row: usize| spans.get(row).map_or((0, 0), |span| (span.start as u32, span.end as u32));
        Self { document, line, wording: Wording::Pieces([0, 1, 2].map(piece)) }
    }

    pub fn term(document: u32, line: u32, term: Term) -> Self {
        Self { document, line, wording: Wording::Term(term) }
    }
}

/// The place of each axiom of a list.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origins {
    pub(super) documents: Vec<Document>,
    pub(super) syntax: Syntax,
    pub(super) rows: Vec<Origin>,
}

impl Origins {
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.documents.iter().map(|document| Path::new(&document.name))
    }

    /// The origins of an `.alc` file.
    pub(super) fn of(document: Document, rows: Vec<Origin>) -> Self {
        Self { documents: vec![document], syntax: Syntax::default(), rows }
    }

    pub fn source(&self, axiom: AxiomId) -> Option<Source> {
        let origin = self.rows.get(axiom.index())?;
        let file = self.documents[origin.document as usize].file();
        Some(Source { axiom, file, line: Some(origin.line), text: self.text(origin, MAX_TEXT) })
    }

    pub(super) fn skipped(&self, origin: &Origin, kind: &str, partly_used: bool) -> Skipped {
        let file = self.documents[origin.document as usize].file();
        Skipped {
            kind: kind.to_owned(),
            text: self.text(origin, MAX_SKIPPED_TEXT),
            file,
            line: Some(origin.line),
            partly_used,
        }
    }

    /// A fault at a literal of a statement. The text of an XML or RDF file is not kept, so it is read again if it can be.
    pub(super) fn place_literal(&self, origin: &Origin, literal: &str, message: &str) -> Fault {
        let kept = &self.documents[origin.document as usize];
        let again = || {
            let regular = Path::new(&kept.name).is_file().then(|| std::fs::read_to_string(&kept.name));
            Some(Document { text: regular?.ok()?, ..kept.clone() })
        };
        let again = kept.text.is_empty().then(again).flatten();
        let Document { text, .. } = again.as_ref().unwrap_or(kept);
        let start = match origin.wording {
            Wording::Pieces(pieces) => pieces.iter().map(|piece| piece.0 as usize).max().unwrap_or(0),
            Wording::Term(_) => {
                text.split_inclusive('\n').take((origin.line as usize).saturating_sub(1)).map(str::len).sum()
            }
        };
        let forms = [format!("\"{literal}\""), format!("'{literal}'"), format!(">{literal}<")];
        let next = |from: usize| forms.iter().filter_map(|form| Some(from + text.get(from..)?.find(form)?)).min();
        match next(start).or_else(|| next(0)) {
            Some(at) => again.as_ref().unwrap_or(kept).fault(at + 1..at + 1 + literal.len(), message),
            None => Fault::new(format!(
                "{}:{}: {message}, in {}",
                kept.name,
                origin.line,
                self.text(origin, MAX_SKIPPED_TEXT)
            )),
        }
    }

    /// The statement on one line.
    fn text(&self, origin: &Origin, limit: usize) -> String {
        let mut text = String::new();
        match origin.wording {
            Wording::Term(term) => self.syntax.render(term, limit, &mut text),
            Wording::Pieces(pieces) => {
                let file = &self.documents[origin.document as usize].text;
                for (start, end) in pieces {
                    let piece = &file[start as usize..end as usize];
                    let piece = piece.char_indices().nth(4 * limit).map_or(piece, |(end, _)| &piece[..end]);
                    for word in piece.split_ascii_whitespace() {
                        text.push_str(if text.is_empty() || text.ends_with('(') { "" } else { " " });
                        text.push_str(word);
                    }
                }
            }
        }
        if let Some(end) = (limit..text.len()).find(|&end| text.is_char_boundary(end)) {
            text.truncate(end);
            text.push('…');
            text.shrink_to_fit();
        }
        text
    }
}
