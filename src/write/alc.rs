//! An ontology as an `.alc` file, under the names that alcert shows.

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, Concept, ConceptId, MAX_BYTES, Name, Printer, RoleId, Vocabulary};
use rustc_hash::FxHashSet;

use crate::read::ontology::Ontology;

/// The axioms, what was skipped as comments, and these queries as `?` lines. Reading it gives the same terms.
pub(crate) fn alc(ontology: &Ontology, queries: &[Axiom]) -> Result<String, Fault> {
    let terms = &ontology.terms.vocabulary;
    let lengths = lengths(terms);
    let concepts = ontology.axioms.iter().chain(queries).flat_map(Axiom::concepts);
    if concepts.fold(0, |sum: usize, c| sum.saturating_add(lengths[c.index()])) > MAX_BYTES {
        let message = format!("the ontology would take more than the limit of {} MiB to write out", MAX_BYTES >> 20);
        return Err(Fault::new(message).with_help("it shares class expressions, and .alc must repeat each in full"));
    }
    let printer = Printer::new(terms).limit(usize::MAX);
    let roles: FxHashSet<&str> = terms.roles.iter().map(Name::shown).collect();
    let class = |c: ConceptId| if let Concept::Class(class) = terms[c] { Some(class) } else { None };
    let line = |axiom: &Axiom| {
        let text = printer.axiom(axiom);
        let (Axiom::Sub(c, d) | Axiom::Equiv(c, d)) = *axiom else { return text };
        match class(c).zip(class(d)) {
            Some((a, b)) if [a, b].iter().any(|one| roles.contains(terms.classes[one.index()].shown())) => {
                let first = printer.class(a);
                format!("({first}){}", &text[first.len()..])
            }
            _ => text,
        }
    };
    let axioms = declarations(ontology, printer).chain(ontology.axioms.iter().map(|axiom| line(axiom) + "\n"));
    let skipped = ontology.skipped.iter().map(|skipped| format!("# skipped: {skipped}\n"));
    Ok(axioms.chain(skipped).chain(queries.iter().map(|query| format!("? {}\n", line(query)))).collect())
}

/// The lines that say which names are both data and object properties. Every other role shows what it is.
fn declarations(ontology: &Ontology, printer: Printer) -> impl Iterator<Item = String> {
    let both = |&row: &usize| ontology.directory.sorts(row).data && ontology.directory.sorts(row).object;
    let names = (0..ontology.terms.vocabulary.roles.len()).filter(both).map(move |row| printer.role(RoleId::new(row)));
    names.map(|name| format!("DataProperty {name}\nObjectProperty {name}\n"))
}

/// About how many bytes each concept takes to print.
fn lengths(terms: &Vocabulary) -> Vec<usize> {
    let printer = Printer::new(terms).limit(usize::MAX);
    let mut lengths: Vec<usize> = Vec::with_capacity(terms.concepts.len());
    for &concept in &terms.concepts {
        let own = match concept {
            Concept::Class(class) => terms.classes[class.index()].shown().len(),
            Concept::Some(role, _) | Concept::All(role, _) | Concept::AtLeast(_, role, _) | Concept::Via(role) => {
                role.name().map_or(20, |row| terms.roles[row].shown().len()) + 4
            }
            Concept::One(a) => terms.individuals[a.index()].shown().len() + 2,
            Concept::Data(range) => printer.range(range).len(),
            Concept::Top | Concept::Bottom | Concept::Marker | Concept::Itself => 5,
            Concept::Not(_) | Concept::And(..) | Concept::Or(..) => 5,
        };
        lengths.push(concept.parts().fold(own, |sum, part| sum.saturating_add(lengths[part.index()])));
    }
    lengths
}
