//! Cuts a vocabulary down to the terms in use. Rows keep their order, so sorted lists stay sorted.

use alcert_checker::data::{Axiom, Concept, Element, Handles, Model, Name, RoleId, Table, Vocabulary};

/// The new row of each old row that is kept.
#[derive(Clone, Debug)]
pub(crate) struct Rows(Vec<Option<u32>>);

impl Rows {
    pub fn new(kept: &[bool]) -> Self {
        let mut next = 0..;
        Self(kept.iter().map(|&kept| if kept { next.next() } else { None }).collect())
    }

    pub fn get(&self, old: u32) -> Option<u32> {
        self.0[old as usize]
    }

    /// The new row of one that is known to be kept.
    pub fn of(&self, old: u32) -> u32 {
        self.get(old).expect("what is in use is kept")
    }

    /// The rows of a table that are kept.
    pub fn filter<T>(&self, table: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
        table.into_iter().zip(&self.0).filter_map(|(row, new)| new.map(|_| row))
    }
}

/// The terms found to be in use so far.
pub(crate) struct Needs<'a> {
    terms: &'a Vocabulary,
    pub classes: Vec<bool>,
    roles: Vec<bool>,
    pub individuals: Vec<bool>,
    ranges: Vec<bool>,
    concepts: Vec<bool>,
}

impl Needs<'_> {
    /// Marks the terms that something holds.
    pub fn add(&mut self, it: &impl Handles) {
        it.visit(&mut |table, row| match table {
            Table::Class => self.classes[row] = true,
            Table::Role => self.roles[row] = true,
            Table::Individual => self.individuals[row] = true,
            Table::Range => self.ranges[row] = true,
            Table::Concept => self.concepts[row] = true,
            Table::Axiom | Table::Step | Table::Model | Table::Element => {}
        });
    }

    pub fn axiom(&mut self, axiom: &Axiom) {
        self.add(axiom);
    }

    /// Marks what gives a model its shape: its values, and the roles that lead to its patterns.
    pub fn model(&mut self, model: &Model) {
        model.elements.iter().for_each(|element| self.add(&element.value));
        if model.elements.iter().any(|element| element.copies > 0) {
            let edges = model.elements.iter().flat_map(|element| &element.edges);
            edges.filter(|(_, y)| model.elements[y.index()].copies > 0).for_each(|(role, _)| self.add(role));
        }
    }

    /// Adds the parts of what is in use, and numbers it all.
    pub fn close(mut self) -> Renumbering {
        for (row, concept) in self.terms.concepts.iter().enumerate().rev() {
            if self.concepts[row] {
                self.add(concept);
            }
        }
        Renumbering {
            classes: Rows::new(&self.classes),
            roles: Rows::new(&self.roles),
            individuals: Rows::new(&self.individuals),
            ranges: Rows::new(&self.ranges),
            concepts: Rows::new(&self.concepts),
        }
    }
}

/// A map from a vocabulary to the part of it that is in use.
pub(crate) struct Renumbering {
    classes: Rows,
    roles: Rows,
    individuals: Rows,
    ranges: Rows,
    concepts: Rows,
}

impl Renumbering {
    /// Starts with nothing in use.
    pub fn needs(terms: &Vocabulary) -> Needs<'_> {
        Needs {
            terms,
            classes: vec![false; terms.classes.len()],
            roles: vec![false; terms.roles.len()],
            individuals: vec![false; terms.individuals.len()],
            ranges: vec![false; terms.ranges.len()],
            concepts: vec![false; terms.concepts.len()],
        }
    }

    pub fn vocabulary(&self, old: &Vocabulary) -> Vocabulary {
        let names = |rows: &Rows, names: &[Name]| rows.filter(names).cloned().collect();
        let mut concepts: Vec<Concept> = self.concepts.filter(&old.concepts).copied().collect();
        self.apply(&mut concepts);
        Vocabulary {
            classes: names(&self.classes, &old.classes),
            roles: names(&self.roles, &old.roles),
            individuals: names(&self.individuals, &old.individuals),
            concepts,
            ranges: self.ranges.filter(&old.ranges).cloned().collect(),
        }
    }

    /// The new row of one that is in use. A table that is no part of the vocabulary keeps its rows.
    pub fn row(&self, table: Table, row: usize) -> usize {
        let rows = match table {
            Table::Class => &self.classes,
            Table::Role => &self.roles,
            Table::Individual => &self.individuals,
            Table::Range => &self.ranges,
            Table::Concept => &self.concepts,
            Table::Axiom | Table::Step | Table::Model | Table::Element => return row,
        };
        rows.of(row as u32) as usize
    }

    /// Renumbers something whose terms are all in use.
    pub fn apply(&self, it: &mut impl Handles) {
        it.rename(&mut |table, row| self.row(table, row));
    }

    pub fn axiom(&self, axiom: &Axiom) -> Axiom {
        let mut new = axiom.clone();
        self.apply(&mut new);
        new
    }

    /// Takes a model back to the old vocabulary, all of whose individuals must have been kept.
    pub fn restore(&self, model: &mut Model) {
        let old = |rows: &Rows| Vec::from_iter(rows.filter(0..));
        let (classes, roles, ranges): (Vec<usize>, _, _) = (old(&self.classes), old(&self.roles), old(&self.ranges));
        let mut back = |table, row: usize| match table {
            Table::Class => classes[row],
            Table::Role => roles[row],
            Table::Range => ranges[row],
            Table::Individual | Table::Concept | Table::Axiom | Table::Step | Table::Model | Table::Element => row,
        };
        model.elements.rename(&mut back);
        model.paths.rename(&mut back);
    }

    /// Drops from a model what it says of names that are not in use.
    pub fn model(&self, model: &mut Model) {
        let kept = |role: RoleId| role.name().is_none_or(|row| self.roles.get(row as u32).is_some());
        for Element { classes, edges, loops, copies: _, value: _ } in &mut model.elements {
            classes.retain(|class| self.classes.get(class.0).is_some());
            edges.retain(|edge| kept(edge.0));
            loops.retain(|&role| kept(role));
        }
        if let Some(all) = &mut model.paths {
            all.retain(|paths| kept(paths.role));
            all.iter_mut().for_each(|paths| paths.moves.retain(|step| kept(step.1)));
        }
        self.apply(&mut model.elements);
        self.apply(&mut model.paths);
        model.individuals = self.individuals.filter(&model.individuals).copied().collect();
    }
}
