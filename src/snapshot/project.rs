//! What there is under a folder: the ontologies to verify, and the snapshots that are stored.
//!
//! Snapshots live in an `alcert-snapshots` folder beside the `.alc` file or the manifest that asks for them. So they
//! are the same whichever folder above it a run starts from.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Component, Path, PathBuf};

use alcert_checker::Fault;

use super::manifest::{self, Entry, Manifest};
use super::names::EXTENSION;

/// The name of the folders that hold snapshots.
const HOME: &str = "alcert-snapshots";

/// The name of the record of what an ontology skips.
const RECORD: &str = "skipped.ron";

/// One ontology, and what is asked of it.
#[derive(Debug)]
pub(crate) struct Subject {
    /// The `.alc` file or the manifest that asks.
    pub(super) asker: PathBuf,
    /// The manifest's text. An `.alc` file asks with its own `?` lines.
    pub(super) manifest: Option<String>,
    /// With every path made relative to the working folder.
    pub(super) entry: Entry,
    /// The folder of its snapshots.
    pub(super) folder: PathBuf,
}

/// Everything under the folder, in the order of the paths.
#[derive(Debug, Default)]
pub(crate) struct Project {
    pub subjects: Vec<Subject>,
    pub stored: BTreeSet<PathBuf>,
}

impl Project {
    /// Hidden folders, links to folders, and caches such as Cargo's `target` are passed over.
    pub fn find(root: &Path) -> Result<Self, Fault> {
        let (mut project, mut files, mut folders) = (Self::default(), Vec::new(), vec![root.to_owned()]);
        while let Some(folder) = folders.pop() {
            let unreadable = |error| Fault::new(format!("cannot read the folder {}: {error}", folder.display()));
            for entry in fs::read_dir(&folder).map_err(unreadable)? {
                let entry = entry.map_err(unreadable)?;
                let path = entry.path();
                if entry.file_name().as_encoded_bytes().starts_with(b".") {
                    continue;
                } else if !entry.file_type().map_err(unreadable)?.is_dir() {
                    files.push(path.components().filter(|part| *part != Component::CurDir).collect::<PathBuf>());
                } else if !path.join("CACHEDIR.TAG").exists() {
                    folders.push(path);
                }
            }
        }
        files.sort();
        for file in files {
            let has = |extension: &str| file.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension));
            if (has(EXTENSION) || file.ends_with(RECORD))
                && file.ancestors().nth(2).is_some_and(|home| home.ends_with(HOME))
            {
                project.stored.insert(file);
            } else if has("alc") && !file.is_dir() {
                let mut name = file.file_stem().unwrap_or_default().to_owned();
                name.push("-alc");
                let folder = file.with_file_name(HOME).join(name);
                project.subjects.push(Subject {
                    entry: Entry { file: file.clone(), ..Entry::default() },
                    asker: file,
                    manifest: None,
                    folder,
                });
            } else if file.ends_with(manifest::NAME) {
                project.add_manifest(&file)?;
            }
        }
        project.apart()
    }

    fn add_manifest(&mut self, path: &Path) -> Result<(), Fault> {
        let (Manifest { ontologies, .. }, text) = Manifest::read(path)?;
        let home = path.parent().unwrap_or(Path::new(""));
        for mut entry in ontologies {
            let file_name = entry.file.file_name().unwrap_or_default().to_string_lossy();
            let file_name = Path::new(file_name.trim_end_matches(".gz"));
            let name = entry.name.take().unwrap_or_else(|| file_name.with_extension("").display().to_string());
            if name.is_empty() || name.starts_with('.') || name.contains(['/', '\\']) {
                return Err(Fault::new(format!("{}: \"{name}\" cannot name a folder of snapshots", path.display())));
            }
            let exports = entry.queries.iter_mut().flat_map(|query| &mut query.exports).chain(&mut entry.exports);
            for file in exports.map(|export| &mut export.file).chain([&mut entry.file]).chain(&mut entry.catalog) {
                *file = home.join(&*file);
            }
            let folder = home.join(HOME).join(name);
            self.subjects.push(Subject { asker: path.to_owned(), manifest: Some(text.clone()), entry, folder });
        }
        Ok(())
    }

    /// Fails if two ontologies would share a folder of snapshots.
    fn apart(self) -> Result<Self, Fault> {
        let mut owners = BTreeMap::new();
        for subject in &self.subjects {
            if let Some(other) = owners.insert(&subject.folder, subject.file()) {
                let [one, other, folder] = [other, subject.file(), &subject.folder].map(Path::display);
                return Err(Fault::new(format!("{one} and {other} would both keep their snapshots in {folder}"))
                    .with_help("give one of them a `name` in alcert.ron"));
            }
        }
        Ok(self)
    }

    /// The files that are read, and that no export may replace.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.subjects.iter().flat_map(|one| [&one.asker, &one.entry.file].into_iter().chain(&one.entry.catalog))
    }
}

impl Subject {
    /// The ontology's file.
    pub fn file(&self) -> &Path {
        &self.entry.file
    }

    /// The `.alc` file or the manifest that asks.
    pub fn asker(&self) -> &Path {
        &self.asker
    }

    pub fn ignores_unsupported(&self) -> bool {
        self.entry.ignore_unsupported
    }

    /// Whether a stored file is in its folder.
    pub fn keeps(&self, path: &Path) -> bool {
        path.starts_with(&self.folder)
    }

    /// The record of what it skips.
    pub fn record(&self) -> PathBuf {
        self.folder.join(RECORD)
    }

    /// The line of the manifest that names it.
    pub(super) fn line(&self) -> Option<usize> {
        let (text, name) = (self.manifest.as_ref()?, self.entry.file.file_name()?.to_string_lossy());
        Some(text[..text.find(&format!("{name}\""))?].matches('\n').count() + 1)
    }
}
