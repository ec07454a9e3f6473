//! The one diagnostic type of alcert's crates. Nothing here decides validity.
//!
//! A fault keeps a short piece of the offending line, never the file, and shows no hidden character of either the
//! message or the line. So a name from a file cannot forge a line of output, and a huge line cannot flood the terminal.

use std::fmt;
use std::ops::Range;

use miette::{Diagnostic, LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use crate::quote::visible;

/// The most characters of the line to show before the place, in it, and after it.
const CONTEXT: usize = 100;

/// Input that could not be used: the cause and, where there is one, the place. It is a [`miette::Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    message: String,
    help: Option<String>,
    excerpt: Option<Box<Excerpt>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    file: String,
    line: usize,
    column: usize,
    text: String,
    span: Range<usize>,
    label: String,
}

impl Fault {
    /// A fault with this cause.
    #[doc(hidden)]
    pub fn new(message: impl AsRef<str>) -> Self {
        Self { message: visible(message.as_ref()).into_owned(), help: None, excerpt: None }
    }

    /// Adds advice.
    #[doc(hidden)]
    pub fn with_help(self, help: impl AsRef<str>) -> Self {
        Self { help: Some(visible(help.as_ref()).into_owned()), ..self }
    }

    /// Points at the bytes `span` of `text`, the content of `file`.
    #[doc(hidden)]
    pub fn at(self, file: &str, text: &str, span: Range<usize>, label: &str) -> Self {
        let boundary = |at: usize| (0..=at.min(text.len())).rev().find(|&i| text.is_char_boundary(i)).unwrap_or(0);
        let (before, rest) = text.split_at(boundary(span.start));
        let rest = rest.split(['\n', '\r']).next().unwrap_or("");
        let (inside, after) = rest.split_at(boundary(span.end).saturating_sub(before.len()).min(rest.len()));
        let line = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let before = before.rsplit(['\n', '\r']).next().unwrap_or("");
        let column = before.chars().count();
        let show = |piece: &str, skip: usize| {
            let piece: String = piece.chars().skip(skip).take(CONTEXT).collect();
            visible(&piece.replace('\t', " ")).into_owned()
        };
        let after = if inside.chars().nth(CONTEXT).is_some() { "…".to_owned() } else { show(after, 0) };
        let (before, inside) = (show(before, column.saturating_sub(CONTEXT)), show(inside, 0));
        let excerpt = Excerpt {
            file: visible(file).into_owned(),
            line,
            column,
            span: before.len()..before.len() + inside.len().max(1),
            text: format!("{before}{inside}{}{after} ", if inside.is_empty() { " " } else { "" }),
            label: visible(label).into_owned(),
        };
        Self { excerpt: Some(Box::new(excerpt)), ..self }
    }

    /// The file, line and column of the place, counted from 1.
    pub fn place(&self) -> Option<(&str, usize, usize)> {
        self.excerpt.as_ref().map(|excerpt| (excerpt.file.as_str(), excerpt.line + 1, excerpt.column + 1))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Fault {}

impl Diagnostic for Fault {
    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        self.help.as_ref().map(|help| Box::new(help) as _)
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        self.excerpt.as_deref().map(|excerpt| excerpt as _)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let excerpt = self.excerpt.as_ref()?;
        Some(Box::new(std::iter::once(LabeledSpan::at(excerpt.span.clone(), &excerpt.label))))
    }
}

impl SourceCode for Excerpt {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (bytes, whole) = (self.text.as_bytes(), (0..self.text.len()).into());
        Ok(Box::new(MietteSpanContents::new_named(self.file.clone(), bytes, whole, self.line, self.column, 1)))
    }
}
