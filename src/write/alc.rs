//! An ontology as an `.alc` file, under the names that alcert shows.

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, Concept, ConceptId, MAX_BYTES, Name, Printer, Vocabulary};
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
    let axioms = ontology.axioms.iter().map(|axiom| line(axiom) + "\n");
    let skipped = ontology.skipped.iter().map(|skipped| format!("# skipped: {skipped}\n"));
    Ok(axioms.chain(skipped).chain(queries.iter().map(|query| format!("? {}\n", line(query)))).collect())
}

/// About how many bytes each concept takes to print.
fn lengths(terms: &Vocabulary) -> Vec<usize> {
    let mut lengths: Vec<usize> = Vec::with_capacity(terms.concepts.len());
    for &concept in &terms.concepts {
        let own = match concept {
            Concept::Class(class) => terms.classes[class.index()].shown().len(),
            Concept::Some(role, _) | Concept::All(role, _) => {
                terms.roles[role.name().expect("a role of ALC has a name")].shown().len() + 4
            }
            _ => 5,
        };
        lengths.push(concept.parts().fold(own, |sum, part| sum.saturating_add(lengths[part.index()])));
    }
    lengths
}
