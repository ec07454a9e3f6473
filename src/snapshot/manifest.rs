//! `alcert.ron`: which ontologies have snapshots, of what, and which exports follow them.
//!
//! These types are the file format. Paths are relative to the manifest's folder.

use std::path::{Path, PathBuf};

use alcert_checker::data::{Version, from_ron};
use alcert_checker::{Checked, Fault};
use alcert_exporters::{Format, Options, Width, export};
use serde::{Deserialize, Deserializer, de};

use crate::answer::against::is_proof;
use crate::read;
use crate::write;

/// The name of a manifest.
pub(super) const NAME: &str = "alcert.ron";

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Manifest {
    #[serde(rename = "version")]
    _version: Version<1>,
    pub ontologies: Vec<Entry>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Entry {
    pub file: PathBuf,
    /// The name of its folder of snapshots. It is the file's name without extensions, unless given.
    pub name: Option<String>,
    pub base: Option<String>,
    pub catalog: Option<PathBuf>,
    pub language: Option<String>,
    #[serde(default)]
    pub ignore_unsupported: bool,
    #[serde(default)]
    pub queries: Vec<Query>,
    #[serde(default)]
    pub hierarchy: bool,
    /// Whether the hierarchy takes in the classes of individuals, and the properties.
    #[serde(default)]
    pub types: bool,
    #[serde(default)]
    pub properties: bool,
    #[serde(default)]
    pub coherent: bool,
    /// Of the hierarchy.
    #[serde(default)]
    pub exports: Vec<Export>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Query {
    pub query: String,
    pub expect: Option<Verdict>,
    #[serde(default)]
    pub exports: Vec<Export>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub(super) enum Verdict {
    Proved,
    Refuted,
}

impl Verdict {
    pub fn of(checked: &Checked) -> Self {
        if is_proof(checked) { Self::Proved } else { Self::Refuted }
    }

    pub fn word(self) -> &'static str {
        if self == Self::Proved { "proved" } else { "refuted" }
    }
}

impl TryFrom<String> for Verdict {
    type Error = &'static str;

    fn try_from(word: String) -> Result<Self, Self::Error> {
        let verdict = [Self::Proved, Self::Refuted].into_iter().find(|verdict| verdict.word() == word);
        verdict.ok_or("a verdict is \"proved\" or \"refuted\"")
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Export {
    pub to: Target,
    pub file: PathBuf,
    #[serde(default)]
    standalone: bool,
    #[serde(default, deserialize_with = "width")]
    width: Width,
    #[serde(default)]
    align: bool,
    #[serde(default)]
    full_names: bool,
    #[serde(default)]
    condensed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub(super) enum Target {
    Format(Format),
    /// The hierarchy in OWL functional syntax.
    Owl,
}

impl TryFrom<String> for Target {
    type Error = Fault;

    fn try_from(name: String) -> Result<Self, Fault> {
        if name.eq_ignore_ascii_case("owl") { Ok(Self::Owl) } else { name.parse().map(Self::Format) }
    }
}

fn width<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Width, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
}

impl Export {
    /// What the file should hold.
    pub fn text(&self, checked: &Checked) -> Result<String, Fault> {
        let Target::Format(format) = self.to else { return Ok(write::hierarchy(checked)) };
        let mut options = Options::default();
        (options.standalone, options.width) = (self.standalone, self.width);
        (options.align, options.full_names, options.condensed) = (self.align, self.full_names, self.condensed);
        export(checked, format, &options)
    }
}

impl Manifest {
    /// The manifest, and its text.
    pub fn read(path: &Path) -> Result<(Self, String), Fault> {
        let name = path.display().to_string();
        let text = read::text(&name, &read::file(path)?)?;
        let mut manifest: Self = from_ron(&name, &text, "manifest")?;
        manifest.ontologies.iter_mut().for_each(|entry| entry.hierarchy |= entry.types || entry.properties);
        for entry in &manifest.ontologies {
            let file = entry.file.display();
            let mut exports = entry.queries.iter().flat_map(|query| &query.exports);
            let mistake = if entry.queries.is_empty() && !entry.hierarchy && !entry.coherent {
                format!("{file} has no `queries`, `hierarchy: true` or `coherent: true`, so there is nothing to verify")
            } else if !entry.exports.is_empty() && !entry.hierarchy {
                format!("the `exports` beside {file} are of its hierarchy, and need `hierarchy: true`")
            } else if exports.any(|export| export.to == Target::Owl) {
                format!("a query of {file} is exported to \"owl\", which only a hierarchy can be")
            } else {
                continue;
            };
            let span = text.find(&format!("{file}\"")).map_or(0..0, |at| at..at + file.to_string().len());
            return Err(Fault::new(mistake).at(&name, &text, span, "this entry"));
        }
        Ok((manifest, text))
    }
}
