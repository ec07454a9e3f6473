//! The formats, and the choices that they offer.

use std::fmt;
use std::str::FromStr;

use alcert_checker::Fault;

/// What a certificate can be exported to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// LaTeX proof trees for the `bussproofs` package.
    Bussproofs,
    /// LaTeX proof trees for the `ebproof` package.
    Ebproof,
    /// A Coq file.
    Coq,
    /// A Lean 4 file.
    Lean,
    /// Every step as a numbered sequent, in plain text.
    Text,
    /// Numbered sentences, in plain text.
    English,
    /// Numbered sentences, in Markdown.
    Markdown,
    /// One offline page.
    Html,
    /// Proof trees and countermodels as one SVG picture.
    Svg,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[
        Self::Bussproofs,
        Self::Ebproof,
        Self::Coq,
        Self::Lean,
        Self::Text,
        Self::English,
        Self::Markdown,
        Self::Html,
        Self::Svg,
    ];

    /// The name that `alcert export --to` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bussproofs => "bussproofs",
            Self::Ebproof => "ebproof",
            Self::Coq => "coq",
            Self::Lean => "lean",
            Self::Text => "text",
            Self::English => "english",
            Self::Markdown => "markdown",
            Self::Html => "html",
            Self::Svg => "svg",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = Fault;

    fn from_str(name: &str) -> Result<Self, Fault> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names = Vec::from_iter(Self::ALL.iter().map(|format| format.name())).join(", ");
            Fault::new(format!("`{name}` is not a format: the formats are {names}"))
        })
    }
}

/// How figures in LaTeX and SVG are laid out. The other formats have no options.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Write a whole LaTeX document, and not a fragment to `\input`.
    pub standalone: bool,
    /// The width that a figure must fit.
    pub width: Width,
    /// Put each turnstile under the one above it.
    pub align: bool,
    /// Keep names whole, even where initials would save a split. A name too long for the page is still shortened.
    pub full_names: bool,
    /// Draw one inference for each run of bookkeeping steps, labelled with the axioms that it uses. Names stay whole.
    pub condensed: bool,
}

/// The width of a column of text, parsed from a TeX length such as `240pt`, `8.5cm`, `85mm` or `3.3in`.
///
/// The default is 345 pt, the text width of LaTeX's `article` class.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Width(f32);

impl Width {
    /// The width in TeX points.
    pub fn points(self) -> f32 {
        self.0
    }
}

impl Default for Width {
    fn default() -> Self {
        Self(345.0)
    }
}

impl fmt::Display for Width {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}pt", self.0)
    }
}

impl FromStr for Width {
    type Err = Fault;

    fn from_str(length: &str) -> Result<Self, Fault> {
        const UNITS: [(&str, f32); 6] =
            [("pt", 1.0), ("bp", 1.00375), ("mm", 2.84528), ("cm", 28.4528), ("in", 72.27), ("", 1.0)];
        let points = UNITS
            .iter()
            .find_map(|(unit, points)| Some(length.trim().strip_suffix(unit)?.trim().parse::<f32>().ok()? * points))
            .ok_or_else(|| Fault::new(format!("`{length}` is not a width such as 240pt, 8.5cm, 85mm or 3.3in")))?;
        match (140.0..=2000.0).contains(&points) {
            true => Ok(Self(points.floor())),
            false => Err(Fault::new(format!("the width `{length}` is not between 140pt (5cm) and 2000pt (70cm)"))),
        }
    }
}
