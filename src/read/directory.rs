//! From a name as a user types it to a row of the vocabulary.
//!
//! An `<IRI>` is an id and never a label, and what alcert prints always reads back as the same thing. After that a bare
//! word is first a local name and then a label, and a quoted one the other way round.
//! The index is built when the first name is looked up.

use std::borrow::Cow;

use alcert_checker::Fault;
use alcert_checker::data::normal::{OWL, RDF, XSD};
use alcert_checker::data::{Concept, Name, Range, Relabelled, Vocabulary, quote, tell_apart};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::meaning::classes::Property;
use super::meaning::values::{Definitions, is_standard};

/// The start of the IRIs that OBO identifiers stand for.
pub(super) const OBO: &str = "http://purl.obolibrary.org/obo/";

/// A table of the vocabulary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Table {
    Classes,
    Roles,
    Individuals,
}

impl Table {
    pub const ALL: [Self; 3] = [Self::Classes, Self::Roles, Self::Individuals];

    pub fn of(self, vocabulary: &Vocabulary) -> &[Name] {
        match self {
            Self::Classes => &vocabulary.classes,
            Self::Roles => &vocabulary.roles,
            Self::Individuals => &vocabulary.individuals,
        }
    }

    pub fn of_mut(self, vocabulary: &mut Vocabulary) -> &mut Vec<Name> {
        match self {
            Self::Classes => &mut vocabulary.classes,
            Self::Roles => &mut vocabulary.roles,
            Self::Individuals => &mut vocabulary.individuals,
        }
    }

    fn noun(self) -> &'static str {
        ["class", "role", "individual"][self as usize]
    }
}

/// How a name is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Word,
    Quoted,
    Iri,
    Prefixed,
}

/// A name as it was typed, without its quotes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Typed<'a> {
    pub form: Form,
    pub text: Cow<'a, str>,
}

impl Typed<'_> {
    /// Its text, with a prefix that needs no declaration written out.
    pub fn standard_iri(&self) -> Cow<'_, str> {
        let namespaces =
            [("owl:", OWL), ("rdf:", RDF), ("rdfs:", "http://www.w3.org/2000/01/rdf-schema#"), ("xsd:", XSD)];
        let expanded = |(prefix, namespace)| Some(format!("{namespace}{}", self.text.strip_prefix(prefix)?));
        namespaces
            .into_iter()
            .filter(|_| self.form == Form::Prefixed)
            .find_map(expanded)
            .map_or(Cow::Borrowed(&*self.text), Cow::Owned)
    }

    /// Whether it starts with `owl:`, `rdf:`, `rdfs:` or `xsd:`. A datatype is printed so, whatever its file binds those to.
    pub fn has_standard_prefix(&self) -> bool {
        matches!(self.standard_iri(), Cow::Owned(_))
    }

    /// The top or bottom property that it names.
    pub fn built_in_property(&self) -> Option<Property> {
        matches!(self.form, Form::Prefixed | Form::Iri).then(|| Property::built_in(&self.standard_iri()))?
    }
}

/// What a role's name is seen to lead to: individuals, values, both or neither.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sorts {
    pub object: bool,
    pub data: bool,
}

impl Sorts {
    pub const OBJECT: Self = Self::of(false);
    pub const DATA: Self = Self::of(true);

    pub const fn of(data: bool) -> Self {
        Self { object: !data, data }
    }
}

impl std::ops::BitOr for Sorts {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { object: self.object || other.object, data: self.data || other.data }
    }
}

/// What to do about a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Policy {
    /// It is its own id, with its accents composed, and may be new: the rule of `.alc` files.
    Exact,
    /// It must be a way to write a name of the vocabulary.
    Known,
    /// It may be such a way, or new.
    Open,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Key {
    Shown,
    Id,
    /// An id that has decomposed accents, with them composed.
    Composed,
    Local,
    Label,
}

#[derive(Clone, Debug, Default)]
struct Index {
    keys: FxHashMap<Box<str>, SmallVec<[(Key, u32); 2]>>,
    rows: usize,
}

/// The ways to write the names of a vocabulary.
#[derive(Clone, Debug, Default)]
pub(crate) struct Directory {
    /// Whether the ontology came from OWL.
    pub(super) owl: bool,
    /// Each prefix, without its colon, with its namespace.
    pub(super) prefixes: Vec<(String, String)>,
    /// For each table, the labels that are not shown, until they are indexed.
    pub(super) labels: [Vec<(u32, String)>; 3],
    /// The names of an `.alc` file that are classes only because nothing shows them to be roles.
    pub(super) presumed: FxHashSet<String>,
    /// By the row of a role's name.
    sorts: Vec<Sorts>,
    pub(super) definitions: Definitions,
    /// The IRIs of the ontology's own datatypes, each under itself and, in OWL, its local name.
    datatypes: FxHashMap<String, String>,
    indexes: [Index; 3],
}

/// The text with its accents composed.
pub(super) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}

/// A part of an IRI with its `%20` and the like decoded, if they are UTF-8.
pub(super) fn percent_decoded(text: &str) -> Cow<'_, str> {
    if !text.contains('%') {
        return Cow::Borrowed(text);
    }
    let (mut bytes, mut at) = (Vec::new(), 0);
    while let Some(&byte) = text.as_bytes().get(at) {
        let code = text.get(at + 1..at + 3).filter(|_| byte == b'%').and_then(|hex| u8::from_str_radix(hex, 16).ok());
        bytes.push(code.unwrap_or(byte));
        at += if code.is_some() { 3 } else { 1 };
    }
    String::from_utf8(bytes).map_or(Cow::Borrowed(text), Cow::Owned)
}

/// The local name of an IRI, as a person would type it.
pub(super) fn plain_name(iri: &str) -> Cow<'_, str> {
    match percent_decoded(local_name(iri)) {
        Cow::Borrowed(local) => composed(local),
        Cow::Owned(local) => Cow::Owned(composed(&local).into_owned()),
    }
}

/// What follows the namespace of an IRI.
pub(super) fn local_name(iri: &str) -> &str {
    let body = iri.trim_end_matches(['/', '#']);
    let start = body.rfind('#').or_else(|| body.rfind(['/', ':']));
    start.map_or(iri, |start| &body[start + 1..])
}

impl Directory {
    /// The directory of a bare vocabulary, whose concepts show which roles are data roles.
    pub(super) fn of(vocabulary: &Vocabulary) -> Self {
        let mut directory = Self::default();
        for concept in &vocabulary.concepts {
            if let Concept::Some(role, _) | Concept::All(role, _) | Concept::AtLeast(_, role, _) = concept {
                role.name().into_iter().for_each(|row| directory.note_sort(row, role.is_data()));
            }
        }
        for range in &vocabulary.ranges {
            if let Range::Datatype(iri, _) = range
                && !is_standard(iri)
            {
                directory.note_datatype(iri);
            }
        }
        directory
    }

    /// What the role with the name in this row is declared or used as.
    pub(crate) fn sorts(&self, row: usize) -> Sorts {
        self.sorts.get(row).copied().unwrap_or_default()
    }

    pub(super) fn note_sort(&mut self, row: usize, data: bool) {
        self.sorts.resize(self.sorts.len().max(row + 1), Sorts::default());
        self.sorts[row] = self.sorts[row] | Sorts::of(data);
    }

    pub(super) fn note_datatype(&mut self, iri: &str) {
        for key in [iri, &plain_name(iri)].into_iter().take(1 + usize::from(self.owl)) {
            self.datatypes.entry(key.to_owned()).or_insert_with(|| iri.to_owned());
        }
    }

    /// The IRI of one of the ontology's own datatypes.
    pub(super) fn datatype(&self, name: &Typed) -> Option<&str> {
        let is_own = name.form == Form::Prefixed && !name.has_standard_prefix();
        let expanded = || self.expansions(&name.text).iter().find_map(|iri| self.datatypes.get(iri));
        let found = self.datatypes.get(&*name.standard_iri()).or_else(|| is_own.then(expanded)?);
        found.map(String::as_str)
    }

    /// Sees to it that no two names are shown alike. A label that gives way can still be typed.
    pub(super) fn tell_apart(&mut self, vocabulary: &mut Vocabulary) {
        for Relabelled { table, row, before } in tell_apart(vocabulary) {
            self.labels[table].push((row as u32, before));
            self.indexes[table].rows = 0;
        }
    }

    fn update(&mut self, vocabulary: &Vocabulary, table: Table) {
        let Index { keys, rows } = &mut self.indexes[table as usize];
        let mut add = |text: &str, key, row| keys.entry(text.into()).or_default().push((key, row));
        for (row, name) in (*rows as u32..).zip(table.of(vocabulary).get(*rows..).unwrap_or_default()) {
            add(&name.id, Key::Id, row);
            name.label.iter().for_each(|label| add(label, Key::Shown, row));
            if let Cow::Owned(id) = composed(&name.id) {
                add(&id, Key::Composed, row);
            }
            if name.label.is_some() || name.id.contains("://") {
                add(&plain_name(&name.id), Key::Local, row);
            }
        }
        for (row, label) in self.labels[table as usize].drain(..) {
            add(&label, Key::Label, row);
        }
        *rows = table.of(vocabulary).len();
    }

    fn rows(&self, table: Table, text: &str, key: Key) -> Vec<usize> {
        let entries = self.indexes[table as usize].keys.get(text).into_iter().flatten();
        let mut rows: Vec<usize> = entries.filter(|entry| entry.0 == key).map(|entry| entry.1 as usize).collect();
        rows.sort_unstable();
        rows.dedup();
        rows
    }

    /// The IRIs that a prefixed name may stand for.
    pub(super) fn expansions(&self, text: &str) -> Vec<String> {
        let (prefix, local) = text.split_once(':').unwrap_or(("", text));
        let declared = self.prefixes.iter().filter(|known| known.0 == prefix);
        declared.map(|known| format!("{}{local}", known.1)).collect()
    }

    /// The rows that a name may mean.
    pub(super) fn find(&mut self, vocabulary: &Vocabulary, table: Table, name: &Typed, policy: Policy) -> Vec<usize> {
        self.update(vocabulary, table);
        let names = table.of(vocabulary);
        let first = |text: &str, keys: &[Key]| {
            keys.iter().map(|&key| self.rows(table, text, key)).find(|rows| !rows.is_empty()).unwrap_or_default()
        };
        let by_iri = |iri: &str| match first(iri, &[Key::Id]) {
            rows if rows.is_empty() => first(&composed(iri), &[Key::Id, Key::Composed]),
            rows => rows,
        };
        let text = &*name.text;
        let rows = match name.form {
            Form::Iri if policy == Policy::Exact => return first(&composed(text), &[Key::Id]),
            _ if policy == Policy::Exact => return first(&composed(text), &[Key::Id, Key::Shown]),
            Form::Iri => return by_iri(text),
            Form::Word => return first(text, &[Key::Id, Key::Shown, Key::Local, Key::Label]),
            Form::Quoted => first(text, &[Key::Id, Key::Shown, Key::Label, Key::Local]),
            Form::Prefixed => Vec::new(),
        };
        let Some((prefix, local)) = text.split_once(':').filter(|_| rows.is_empty()) else { return rows };
        let iris = self.expansions(text);
        if !iris.is_empty() {
            let mut rows: Vec<usize> = iris.iter().flat_map(|iri| by_iri(iri)).collect();
            rows.dedup();
            return rows;
        }
        let mut rows = first(text, &[Key::Id, Key::Shown, Key::Label]);
        if rows.is_empty() {
            rows = first(&format!("{prefix}_{local}"), &[Key::Local]);
        }
        if rows.is_empty() {
            // A certificate keeps no prefixes, and a file may declare none: go by what the namespace looks like.
            rows = first(local, &[Key::Local]);
            let prefix = prefix.to_lowercase();
            let fits = |id: &str| id.strip_suffix(local).unwrap_or(id).to_lowercase().contains(&prefix);
            rows.retain(|&row| fits(&names[row].id));
        }
        rows
    }

    /// The row of a name. The fault has no place yet.
    pub(super) fn resolve(
        &mut self,
        vocabulary: &mut Vocabulary,
        table: Table,
        name: &Typed,
        policy: Policy,
    ) -> Result<usize, Fault> {
        match self.find(vocabulary, table, name, policy)[..] {
            [row] => Ok(row),
            [] if policy == Policy::Known => Err(self.unknown(vocabulary, table, name)),
            [] => {
                let expanded = (name.form == Form::Prefixed).then(|| self.expansions(&name.text).into_iter().next());
                let own = if policy == Policy::Exact { composed(&name.text) } else { Cow::Borrowed(&*name.text) };
                let id = expanded.flatten().unwrap_or_else(|| own.into_owned());
                table.of_mut(vocabulary).push(Name { id, label: None });
                Ok(table.of(vocabulary).len() - 1)
            }
            ref rows => Err(ambiguous(name, rows.iter().map(|&row| table.of(vocabulary)[row].id.as_str()))),
        }
    }

    fn unknown(&mut self, vocabulary: &Vocabulary, table: Table, name: &Typed) -> Fault {
        let fault = Fault::new(format!("the ontology has no {} named {}", table.noun(), quote(&name.text)));
        for other in Table::ALL {
            if !self.find(vocabulary, other, name, Policy::Known).is_empty() {
                return fault.with_help(format!(
                    "that is the name of one of its {}",
                    match other {
                        Table::Classes => "classes",
                        Table::Roles => "roles",
                        Table::Individuals => "individuals",
                    }
                ));
            }
        }
        let wanted = if matches!(name.form, Form::Iri | Form::Prefixed) { local_name(&name.text) } else { &name.text };
        let wanted: String = wanted.to_lowercase().chars().take(200).collect();
        let mut near: Vec<(usize, &str)> = Vec::new();
        let reach = wanted.len().div_ceil(2);
        for (key, entries) in &self.indexes[table as usize].keys {
            if key.len().abs_diff(wanted.len()) <= reach {
                let distance = strsim::osa_distance(&key.to_lowercase(), &wanted);
                let shown = entries.iter().map(|entry| table.of(vocabulary)[entry.1 as usize].shown());
                near.extend(shown.filter(|_| distance <= reach).map(|shown| (distance, shown)));
            }
        }
        near.sort_unstable();
        let mut seen = FxHashSet::default();
        let close = near.iter().filter(|one| one.0 <= near[0].0 + 1 && seen.insert(one.1));
        match Vec::from_iter(close.take(3).map(|one| quote(one.1))).join(" or ") {
            names if names.is_empty() => fault.with_help("write a local name, a prefixed name, an <IRI> or a 'label'"),
            names => fault.with_help(format!("did you mean {names}?")),
        }
    }
}

/// The fault of a name that could mean any of these ids.
pub(super) fn ambiguous<'a>(name: &Typed, ids: impl Iterator<Item = &'a str>) -> Fault {
    let mut ids: Vec<String> = ids.map(|id| format!("<{id}>")).collect();
    ids.sort_unstable();
    let more = if ids.len() > 10 { format!(" and {} more", ids.len() - 10) } else { String::new() };
    ids.truncate(10);
    Fault::new(format!("the name {} is ambiguous", quote(&name.text)))
        .with_help(format!("write one of {}{more}", ids.join(", ")))
}
