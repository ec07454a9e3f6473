//! Copies terms from one vocabulary into another. Names are the same where their ids are.
//!
//! Only what is asked for is copied, so the cost follows the size of the terms and not that of their vocabulary.

use alcert_checker::data::{Axiom, ConceptId, Handles, Name, Table, Vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::terms::Terms;

/// One table of names, by id and by what is shown.
#[derive(Debug, Default)]
struct Index {
    rows: FxHashMap<String, usize>,
    shown: FxHashSet<String>,
}

impl Index {
    fn new(names: &[Name]) -> Self {
        Self {
            rows: names.iter().enumerate().map(|(row, name)| (name.id.clone(), row)).collect(),
            shown: names.iter().map(|name| name.shown().to_owned()).collect(),
        }
    }

    /// The row of a name, which is added if it is new. No two names of a table may be shown alike.
    fn row(&mut self, names: &mut Vec<Name>, name: &Name) -> usize {
        if let Some(&row) = self.rows.get(&name.id) {
            return row;
        }
        let mut new = name.clone();
        for copy in 2.. {
            if self.shown.insert(new.shown().to_owned()) {
                break;
            }
            new.label = Some(format!("{} ({copy})", name.shown()));
        }
        self.rows.insert(new.id.clone(), names.len());
        names.push(new);
        names.len() - 1
    }
}

/// A vocabulary that takes in terms from others.
#[derive(Debug, Default)]
pub(crate) struct Target {
    pub terms: Terms,
    classes: Index,
    roles: Index,
    individuals: Index,
}

impl Target {
    /// Continues a table of terms. Its handles stay valid.
    pub fn new(terms: Terms) -> Self {
        let v = &terms.vocabulary;
        let [classes, roles, individuals] = [&v.classes, &v.roles, &v.individuals].map(|names| Index::new(names));
        Self { terms, classes, roles, individuals }
    }

    /// Starts to copy from a well-formed vocabulary.
    pub fn import<'a>(&'a mut self, from: &'a Vocabulary) -> Import<'a> {
        Import { from, to: self, concepts: FxHashMap::default() }
    }
}

/// The copying of terms from one vocabulary.
pub(crate) struct Import<'a> {
    pub from: &'a Vocabulary,
    to: &'a mut Target,
    concepts: FxHashMap<ConceptId, ConceptId>,
}

impl Import<'_> {
    /// The new row of an old one. A table that is no part of the vocabulary keeps its rows.
    pub fn row(&mut self, table: Table, row: usize) -> usize {
        let (from, to) = (self.from, &mut self.to.terms.vocabulary);
        match table {
            Table::Class => self.to.classes.row(&mut to.classes, &from.classes[row]),
            Table::Role => self.to.roles.row(&mut to.roles, &from.roles[row]),
            Table::Individual => self.to.individuals.row(&mut to.individuals, &from.individuals[row]),
            Table::Range => self.to.terms.range(from.ranges[row].clone()).index(),
            Table::Concept => self.concept(ConceptId::new(row)).index(),
            Table::Axiom | Table::Step | Table::Model | Table::Element => row,
        }
    }

    /// A copy of anything that holds handles.
    pub fn copy<T: Handles + Clone>(&mut self, old: &T) -> T {
        let mut new = old.clone();
        new.rename(&mut |table, row| self.row(table, row));
        new
    }

    pub fn concept(&mut self, concept: ConceptId) -> ConceptId {
        let mut pending = Vec::new();
        while !self.concepts.contains_key(&concept) {
            let next = pending.pop().unwrap_or(concept);
            if let Some(part) = self.from[next].parts().find(|part| !self.concepts.contains_key(part)) {
                pending.extend([next, part]);
                continue;
            }
            let new = self.copy(&self.from.concepts[next.index()]);
            self.concepts.insert(next, self.to.terms.intern(new));
        }
        self.concepts[&concept]
    }

    pub fn axiom(&mut self, axiom: &Axiom) -> Axiom {
        self.copy(axiom)
    }
}

/// The vocabulary with the labels that `other` gives to the same ids. A name that `other` lacks is shown by its id.
pub(crate) fn relabelled(vocabulary: &Vocabulary, other: &Vocabulary) -> Vocabulary {
    let table = |names: &[Name], known: &[Name]| {
        let (mut index, mut known) = (Index::new(known), known.to_vec());
        let relabel = |name: &Name| {
            let row = index.row(&mut known, &Name { id: name.id.clone(), label: None });
            known[row].clone()
        };
        names.iter().map(relabel).collect()
    };
    Vocabulary {
        classes: table(&vocabulary.classes, &other.classes),
        roles: table(&vocabulary.roles, &other.roles),
        individuals: table(&vocabulary.individuals, &other.individuals),
        concepts: vocabulary.concepts.clone(),
        ranges: vocabulary.ranges.clone(),
    }
}
