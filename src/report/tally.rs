//! How much an ontology skips, to tell later whether another version skips more.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::read::ontology::Skipped;

/// The kind of an import that was not found.
const IMPORT: &str = "Import";

/// The skipped statements of each kind. A snapshot's record of them is this, so it is a file format.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Tally(BTreeMap<String, Vec<String>>);

impl Tally {
    pub fn of(skipped: &[Skipped]) -> Self {
        let mut kinds = BTreeMap::<_, Vec<_>>::new();
        skipped.iter().for_each(|one| kinds.entry(one.kind.clone()).or_default().push(one.text.clone()));
        kinds.values_mut().for_each(|texts| texts.sort_unstable());
        Self(kinds)
    }

    /// The statements that are skipped beyond these. Each syntax spells a statement in its own way, so only a kind
    /// that has grown counts, and an import that was not missing before.
    pub fn beyond<'a>(&self, skipped: &'a [Skipped]) -> Vec<&'a Skipped> {
        let today = Self::of(skipped);
        let known = BTreeSet::from_iter(self.0.values().flatten());
        let has_grown = |kind: &String| kind == IMPORT || today.0[kind].len() > self.0.get(kind).map_or(0, Vec::len);
        skipped.iter().filter(|one| has_grown(&one.kind) && !known.contains(&one.text)).collect()
    }

    /// Whether the two have as many of each kind, and the same imports.
    pub fn is_like(&self, other: &Self) -> bool {
        let sizes = |tally: &Self| Vec::from_iter(tally.0.iter().map(|(kind, texts)| (kind.clone(), texts.len())));
        sizes(self) == sizes(other) && self.0.get(IMPORT) == other.0.get(IMPORT)
    }
}
