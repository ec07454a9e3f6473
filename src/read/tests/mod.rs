//! Tests of the readers and writers.

mod corpus;

use std::collections::BTreeSet;
use std::mem::discriminant;

use alcert_checker::data::{Axiom, Concept, ConceptId, Name, Vocabulary};

use crate::ontology::Ontology;

/// A concept over ids, with the operands of `⊓` and `⊔` as sets.
fn canonical(terms: &Vocabulary, concept: ConceptId) -> String {
    let part = |part| canonical(terms, part);
    match terms[concept] {
        Concept::Class(class) => terms.classes[class.index()].id.clone(),
        Concept::Not(c) => format!("not({})", part(c)),
        Concept::Some(role, c) => format!("some({} {})", terms.roles[role.index()].id, part(c)),
        Concept::All(role, c) => format!("all({} {})", terms.roles[role.index()].id, part(c)),
        whole @ (Concept::And(..) | Concept::Or(..)) => {
            let (mut operands, mut pending) = (BTreeSet::new(), vec![concept]);
            while let Some(next) = pending.pop() {
                if discriminant(&terms[next]) == discriminant(&whole) {
                    pending.extend(terms[next].parts());
                } else {
                    operands.insert(part(next));
                }
            }
            let symbol = if matches!(whole, Concept::And(..)) { "and" } else { "or" };
            let single = operands.len() == 1;
            let operands = Vec::from_iter(operands).join(" ");
            if single { operands } else { format!("{symbol}({operands})") }
        }
        constant => format!("{constant:?}"),
    }
}

/// The axioms in a form that does not depend on the file's order or syntax. Anonymous individuals all look alike.
fn meaning(ontology: &Ontology) -> BTreeSet<String> {
    let terms = &ontology.terms.vocabulary;
    let id = |name: &Name| if name.id.starts_with("_:") { "_".to_owned() } else { name.id.clone() };
    let one = |axiom: &Axiom| {
        let mut parts: Vec<String> = axiom.concepts().map(|concept| canonical(terms, concept)).collect();
        parts.extend(axiom.roles().iter().map(|role| id(&terms.roles[role.index()])));
        parts.extend(axiom.individuals().map(|a| id(&terms.individuals[a.index()])));
        if matches!(axiom, Axiom::Equiv(..) | Axiom::EquivRoles(..)) {
            parts.sort();
        }
        let kind = format!("{axiom:?}");
        format!("{} {}", kind.split('(').next().unwrap(), parts.join(" "))
    };
    ontology.axioms.iter().map(one).collect()
}
