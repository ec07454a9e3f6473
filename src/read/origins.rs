//! Where axioms came from. Only places are kept: the text of a source is made when it is asked for.

use std::ops::Range;
use std::path::Path;

use alcert_checker::Fault;
use alcert_checker::data::{AxiomId, Source};

/// The most characters of a statement that a source shows.
const MAX_TEXT: usize = 2000;

/// A decoded file.
#[derive(Clone, Debug, Default)]
pub(super) struct Document {
    pub name: String,
    pub text: String,
}

impl Document {
    /// A fault at these bytes.
    pub fn fault(&self, span: Range<usize>, message: impl AsRef<str>) -> Fault {
        Fault::new(message).at(&self.name, &self.text, span, "here")
    }

    /// The name without the folder.
    pub fn file(&self) -> String {
        Path::new(&self.name).file_name().map_or(self.name.clone(), |file| file.to_string_lossy().into_owned())
    }
}

/// The place of one statement.
#[derive(Clone, Debug)]
pub(super) struct Origin {
    pub line: u32,
    pub span: Range<usize>,
}

/// The place of each axiom of a list.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origins {
    pub(super) document: Document,
    pub(super) rows: Vec<Origin>,
}

impl Origins {
    pub fn source(&self, axiom: AxiomId) -> Option<Source> {
        let origin = self.rows.get(axiom.index())?;
        let text = self.document.text[origin.span.clone()].chars().take(MAX_TEXT).collect();
        Some(Source { axiom, file: self.document.file(), line: Some(origin.line), text })
    }
}

impl Document {
    /// The fault of nesting past the limit.
    pub fn too_deep(&self, span: Range<usize>) -> Fault {
        self.fault(span, format!("the nesting is deeper than the limit of {} levels", super::MAX_DEPTH))
    }
}

impl Origin {
    pub fn text(line: u32, span: Range<usize>) -> Self {
        Self { line, span }
    }
}

impl Origins {
    pub(super) fn of(document: Document, rows: Vec<Origin>) -> Self {
        Self { document, rows }
    }
}
