//! Finds an import as Protégé does without a catalog: by the ontology and version IRIs of the files in a folder and
//! below it. Most files tell theirs at the start, so only that is read of them.

use std::collections::VecDeque;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use alcert_checker::data::MAX_BYTES;
use flate2::read::MultiGzDecoder;
use rustc_hash::FxHashMap;

use super::decode::decode;
use super::directory::local_name;
use super::imports::same;
use super::origins::Document;

/// How many bytes are the start of a file.
const HEAD: usize = 16 << 10;

/// The most files and folders that are looked at below one folder.
const MAX_ENTRIES: usize = 20_000;

const ENDINGS: [&str; 15] =
    ["owl", "rdf", "rdfs", "xml", "ttl", "n3", "nt", "nq", "trig", "owx", "ofn", "omn", "obo", "jsonld", "json"];

/// The IRIs that a text gives its ontology, and whether more of the text could change them.
pub(super) type Identity = (Vec<String>, bool);

struct Candidate {
    path: PathBuf,
    /// What its start tells, and later what all of it does.
    identity: Option<Identity>,
    is_whole: bool,
}

pub(super) struct Nearby<F> {
    identify: F,
    folders: FxHashMap<PathBuf, Vec<Candidate>>,
    /// How many more bytes may be read of files whose start tells nothing.
    allowance: usize,
}

/// The name of a file without `.gz` and without its ending, if it has that of an ontology or none.
fn stem(path: &Path) -> Option<&str> {
    let name = path.file_name()?.to_str()?.trim_end_matches(".gz");
    let Some((stem, ending)) = name.rsplit_once('.') else { return Some(name) };
    ENDINGS.iter().any(|known| known.eq_ignore_ascii_case(ending)).then_some(stem)
}

/// The files in a folder and below it, the nearest first. Hidden ones and links to folders are passed over.
fn candidates(folder: &Path) -> Vec<Candidate> {
    let (mut found, mut pending, mut room) = (Vec::new(), VecDeque::from([folder.to_owned()]), MAX_ENTRIES);
    while let Some(folder) = pending.pop_front().filter(|_| room > 0) {
        let listing = fs::read_dir(if folder.as_os_str().is_empty() { Path::new(".") } else { &folder });
        let mut entries = Vec::from_iter(listing.into_iter().flatten().flatten());
        entries.sort_by_cached_key(fs::DirEntry::file_name);
        entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
        entries.truncate(room);
        room -= entries.len();
        for entry in entries {
            let path = folder.join(entry.file_name());
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.push_back(path);
            } else if stem(&path).is_some() && path.is_file() {
                found.push(Candidate { path, identity: None, is_whole: false });
            }
        }
    }
    found
}

/// The start of a file, and whether that is all of it.
fn head(path: &Path) -> Option<(Document, bool)> {
    let (mut file, mut bytes) = (BufReader::new(File::open(path).ok()?), Vec::new());
    match file.fill_buf().ok()?.starts_with(b"\x1f\x8b") {
        true => MultiGzDecoder::new(file).take(HEAD as u64).read_to_end(&mut bytes).ok()?,
        false => file.take(HEAD as u64).read_to_end(&mut bytes).ok()?,
    };
    let is_whole = bytes.len() < HEAD;
    Some((decode("", bytes).ok()?, is_whole))
}

impl<F: Fn(Document) -> Identity> Nearby<F> {
    pub fn new(identify: F) -> Self {
        Self { identify, folders: FxHashMap::default(), allowance: MAX_BYTES }
    }

    /// The files that are the ontology of this IRI, the nearest first. One in the folder itself that is named like the
    /// IRI ends the search.
    pub fn find(&mut self, iri: &str, folder: &Path) -> Vec<PathBuf> {
        let Self { identify, folders, allowance } = self;
        let (all, local) = (folders.entry(folder.to_owned()).or_insert_with(|| candidates(folder)), local_name(iri));
        let is_namesake =
            |path: &Path| stem(path).is_some_and(|own| own == local || Some(own) == stem(Path::new(local)));
        // Whether a file is the one. With `thorough` it is read whole even if its start tells nothing.
        let mut is_it = |candidate: &mut Candidate, thorough: bool| {
            let (iris, is_open) = candidate.identity.get_or_insert_with(|| {
                let Some((start, is_whole)) = head(&candidate.path) else { return Identity::default() };
                candidate.is_whole = is_whole;
                identify(start)
            });
            let matches = iris.iter().any(|own| same(own, iri));
            let length = || fs::metadata(&candidate.path).map_or(usize::MAX, |data| data.len() as usize);
            if candidate.is_whole || !*is_open || !(matches || thorough && length() <= *allowance) {
                return matches;
            }
            let whole = super::file(&candidate.path).and_then(|bytes| decode("", bytes)).unwrap_or_default();
            *allowance = allowance.saturating_sub(if matches { 0 } else { whole.text.len() });
            if !matches && !whole.text.contains(local) {
                return false;
            }
            (*iris, candidate.is_whole) = (identify(whole).0, true);
            iris.iter().any(|own| same(own, iri))
        };
        if let Some(row) = (0..all.len()).find(|&row| {
            all[row].path.parent() == Some(folder) && is_namesake(&all[row].path) && is_it(&mut all[row], true)
        }) {
            return vec![all[row].path.clone()];
        }
        // A file without an ending is looked at only if it is named like the IRI.
        let has_ending = |candidate: &&mut Candidate| candidate.path.extension().is_some();
        let mut search = |thorough| {
            Vec::from_iter(
                all.iter_mut().filter(has_ending).filter_map(|one| is_it(one, thorough).then(|| one.path.clone())),
            )
        };
        Some(search(false)).filter(|found| !found.is_empty()).unwrap_or_else(|| search(true))
    }
}
