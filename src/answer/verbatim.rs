//! A quick way to see that a certificate is about an ontology, for one that an engine has just made from it.
//!
//! The engines copy the ontology's tables, and only leave rows out or add some at the end. One pass over both finds
//! that out, where the kernel's comparison, which takes any order and grouping, costs a third of a classification.

use alcert_checker::data::{Axiom, Certificate, Handles, Name, Table, Vocabulary};

/// Whether each axiom of a well-formed certificate is one of these, row for row. If it has a model it must have them
/// all, and if it has evidence of completeness, every class. "No" tells nothing.
pub(crate) fn is_verbatim(c: &Certificate, terms: &Vocabulary, axioms: &[Axiom]) -> bool {
    let (rows, mut rest) = (Rows::new(&c.vocabulary, terms), axioms.iter());
    c.axioms.iter().all(|axiom| rows.moved(axiom.clone()).is_some_and(|axiom| rest.any(|known| *known == axiom)))
        && (c.models.is_empty() || c.axioms.len() == axioms.len())
        && (c.completeness.is_none() || rows.classes.iter().flatten().count() == terms.classes.len())
        && (c.models.is_empty()
            || axioms.iter().all(|axiom| !matches!(axiom, Axiom::Key(..) | Axiom::Rule(_)))
            || rows.has_all_individuals(terms))
        && c.completeness
            .as_ref()
            .is_none_or(|all| (!all.types || rows.has_all_individuals(terms)) && all.properties.is_none())
}

/// For each row of one vocabulary, the row of another that is the same term, if it comes after those found before.
struct Rows {
    classes: Vec<Option<usize>>,
    roles: Vec<Option<usize>>,
    individuals: Vec<Option<usize>>,
    ranges: Vec<Option<usize>>,
    concepts: Vec<Option<usize>>,
}

impl Rows {
    fn new(part: &Vocabulary, whole: &Vocabulary) -> Self {
        let names = |part: &[Name], whole: &[Name]| {
            let mut rest = whole.iter().enumerate();
            part.iter().map(|name| Some(rest.find(|(_, known)| known.id == name.id)?.0)).collect()
        };
        let mut ranges = whole.ranges.iter().enumerate();
        let mut rows = Self {
            ranges: part.ranges.iter().map(|range| Some(ranges.find(|(_, known)| *known == range)?.0)).collect(),
            classes: names(&part.classes, &whole.classes),
            roles: names(&part.roles, &whole.roles),
            individuals: names(&part.individuals, &whole.individuals),
            concepts: Vec::with_capacity(part.concepts.len()),
        };
        let mut rest = whole.concepts.iter().enumerate();
        for &concept in &part.concepts {
            let found = rows.moved(concept).and_then(|concept| rest.find(|(_, known)| **known == concept));
            rows.concepts.push(found.map(|(row, _)| row));
        }
        rows
    }

    fn has_all_individuals(&self, whole: &Vocabulary) -> bool {
        self.individuals.iter().flatten().count() == whole.individuals.len()
    }

    /// The same over the other vocabulary, if that has all its terms.
    fn moved<T: Handles>(&self, mut it: T) -> Option<T> {
        let mut known = true;
        it.rename(&mut |table, row| {
            let new = match table {
                Table::Class => self.classes[row],
                Table::Role => self.roles[row],
                Table::Individual => self.individuals[row],
                Table::Range => self.ranges[row],
                Table::Concept => self.concepts[row],
                Table::Axiom | Table::Step | Table::Model | Table::Element => None,
            };
            known &= new.is_some();
            new.unwrap_or(row)
        });
        known.then_some(it)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::answer::claims::certify;
    use crate::answer::engine::{Engine, answer};
    use crate::budget::Budget;
    use crate::read::ontology::{Ontology, ReadOptions};

    const AXIOMS: [&str; 7] =
        ["A ⊑ ∃r.B ⊓ ∀s.¬C", "B ≡ C ⊔ D", "A(a)", "r(a, b)", "r ∘ s ⊑ t", "role s ≡ u", "E ⊑ F ⊓ ⊤"];

    fn read(text: &str) -> Ontology {
        Ontology::parse("o.alc", text, &ReadOptions::default()).unwrap()
    }

    fn fits(c: &Certificate, text: &str) -> bool {
        let ontology = read(text);
        is_verbatim(c, &ontology.terms.vocabulary, &ontology.axioms)
    }

    #[test]
    fn a_hierarchy_fits_its_ontology_and_no_other() {
        let text = AXIOMS.join("\n");
        let c = certify(&read(&text), None, true, &Budget::default(), &|_, _| ()).certificate.unwrap();
        assert!(fits(&c, &text));
        for (old, new) in [("∃r", "∀r"), ("⊔", "⊓"), ("≡ C", "⊑ C"), ("A(a)", "B(a)"), ("a, b", "b, a"), ("F", "G")]
        {
            assert!(!fits(&c, &text.replace(old, new)), "{new}");
        }
        for other in
            [text.replace("r ∘ s", "s ∘ r"), text.replace("A(a)\n", ""), text.clone() + "\nE ⊑ A", text + "\n? New ⊑ A"]
        {
            assert!(!fits(&c, &other), "{other}");
        }
    }

    #[test]
    fn a_proof_needs_only_its_own_axioms() {
        let mut ontology = read(&AXIOMS.join("\n"));
        let query = ontology.parse_query("A ⊑ ∃r.(C ⊔ D)").unwrap();
        let c = answer(&ontology, &query, Engine::Decide, &Budget::default()).unwrap().certificate;
        assert!(fits(&c, &AXIOMS.join("\n")));
        assert!(!fits(&c, AXIOMS[0]));
    }
}
