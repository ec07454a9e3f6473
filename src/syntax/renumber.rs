//! Cuts a vocabulary down to the terms in use. Rows keep their order, so sorted lists stay sorted.

use alcert_checker::data::{
    Axiom, ClassId, Concept, ConceptId, Element, Formula, IndividualId, Model, Name, RoleId, Vocabulary,
};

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
    individuals: Vec<bool>,
    concepts: Vec<bool>,
}

impl Needs<'_> {
    pub fn axiom(&mut self, axiom: &Axiom) {
        axiom.concepts().for_each(|c| self.concepts[c.index()] = true);
        axiom.roles().iter().for_each(|r| self.roles[r.index()] = true);
        axiom.individuals().for_each(|a| self.individual(a));
    }

    pub fn individual(&mut self, individual: IndividualId) {
        self.individuals[individual.index()] = true;
    }

    pub fn formula(&mut self, formula: Formula) {
        self.concepts[formula.concept().index()] = true;
        formula.subject().into_iter().for_each(|a| self.individual(a));
    }

    /// Adds the parts of what is in use, and numbers it all.
    pub fn close(mut self) -> Renumbering {
        for (row, &concept) in self.terms.concepts.iter().enumerate().rev() {
            if self.concepts[row] {
                concept.parts().for_each(|part| self.concepts[part.index()] = true);
                match concept {
                    Concept::Class(class) => self.classes[class.index()] = true,
                    Concept::Some(role, _) | Concept::All(role, _) => self.roles[role.index()] = true,
                    _ => {}
                }
            }
        }
        Renumbering {
            classes: Rows::new(&self.classes),
            roles: Rows::new(&self.roles),
            individuals: Rows::new(&self.individuals),
            concepts: Rows::new(&self.concepts),
        }
    }
}

/// A map from a vocabulary to the part of it that is in use.
pub(crate) struct Renumbering {
    classes: Rows,
    roles: Rows,
    individuals: Rows,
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
            concepts: vec![false; terms.concepts.len()],
        }
    }

    pub fn vocabulary(&self, old: &Vocabulary) -> Vocabulary {
        let names = |rows: &Rows, names: &[Name]| rows.filter(names).cloned().collect();
        let concept = |concept: &Concept| match *concept {
            Concept::Top | Concept::Bottom | Concept::Marker => *concept,
            Concept::Class(class) => Concept::Class(ClassId(self.classes.of(class.0))),
            Concept::Not(c) => Concept::Not(self.concept(c)),
            Concept::And(c, d) => Concept::And(self.concept(c), self.concept(d)),
            Concept::Or(c, d) => Concept::Or(self.concept(c), self.concept(d)),
            Concept::Some(r, c) => Concept::Some(self.role(r), self.concept(c)),
            Concept::All(r, c) => Concept::All(self.role(r), self.concept(c)),
        };
        Vocabulary {
            classes: names(&self.classes, &old.classes),
            roles: names(&self.roles, &old.roles),
            individuals: names(&self.individuals, &old.individuals),
            concepts: self.concepts.filter(&old.concepts).map(concept).collect(),
        }
    }

    fn concept(&self, concept: ConceptId) -> ConceptId {
        ConceptId(self.concepts.of(concept.0))
    }

    fn role(&self, role: RoleId) -> RoleId {
        RoleId(self.roles.of(role.0))
    }

    pub fn individual(&self, individual: IndividualId) -> IndividualId {
        IndividualId(self.individuals.of(individual.0))
    }

    pub fn formula(&self, formula: Formula) -> Formula {
        Formula::new(formula.subject().map(|a| self.individual(a)), self.concept(formula.concept()))
    }

    pub fn axiom(&self, axiom: &Axiom) -> Axiom {
        match *axiom {
            Axiom::Sub(c, d) => Axiom::Sub(self.concept(c), self.concept(d)),
            Axiom::Equiv(c, d) => Axiom::Equiv(self.concept(c), self.concept(d)),
            Axiom::Member(a, c) => Axiom::Member(self.individual(a), self.concept(c)),
            Axiom::Related(r, a, b) => Axiom::Related(self.role(r), self.individual(a), self.individual(b)),
            Axiom::SubRole(ref chain, s) => Axiom::SubRole(chain.iter().map(|&r| self.role(r)).collect(), self.role(s)),
            Axiom::EquivRoles(r, s) => Axiom::EquivRoles(self.role(r), self.role(s)),
        }
    }

    /// Drops from a model what it says of names that are not in use.
    pub fn model(&self, model: &mut Model) {
        for Element { classes, edges } in &mut model.elements {
            classes.retain_mut(|class| self.classes.get(class.0).map(|new| class.0 = new).is_some());
            edges.retain_mut(|(role, _)| self.roles.get(role.0).map(|new| role.0 = new).is_some());
        }
        model.individuals = self.individuals.filter(&model.individuals).copied().collect();
    }
}
