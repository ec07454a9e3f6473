//! Snapshots of format version 1, whose models know nothing of the logic that came later.

use alcert_checker::data::{Axiom, Concept, MAGIC, Role, RoleId, Version, from_ron};
use serde::Deserialize;

use crate::read;
use crate::read::ontology::Ontology;
use crate::syntax::wording::{counted, statement};

/// Why a stored model is stale, if its file has version 1 and the ontology has axioms that version 1 cannot state.
pub(super) fn reason(bytes: &[u8], ontology: &Ontology) -> Option<String> {
    let terms = &ontology.terms.vocabulary;
    let is_new_role = |role: RoleId| !matches!(role.kind(), Role::Named(_));
    let mut is_new: Vec<bool> = Vec::with_capacity(terms.concepts.len());
    for &concept in &terms.concepts {
        let own = match concept {
            Concept::Top | Concept::Bottom | Concept::Class(_) | Concept::Marker => false,
            Concept::Not(_) | Concept::And(..) | Concept::Or(..) => false,
            Concept::Some(role, _) | Concept::All(role, _) => is_new_role(role),
            Concept::AtLeast(..) | Concept::One(_) | Concept::Itself | Concept::Via(_) | Concept::Data(_) => true,
        };
        is_new.push(own || concept.parts().any(|part| is_new[part.index()]));
    }
    let mut new = ontology.axioms.iter().filter(|axiom| {
        matches!(axiom, Axiom::DisjointRoles(..) | Axiom::Different(_) | Axiom::Key(..) | Axiom::Rule(_))
            || axiom.roles().into_iter().any(is_new_role)
            || axiom.concepts().any(|concept| is_new[concept.index()])
    });
    let first = new.next().filter(|_| has_version_1(bytes))?;
    let (count, first) = (counted(1 + new.count(), "axiom"), statement(terms, first));
    Some(format!(
        "It was stored in format version 1, and its model ignores axioms that are now understood.\n\
         The ontology has {count} of that kind, such as {first}.\n"
    ))
}

fn has_version_1(bytes: &[u8]) -> bool {
    #[derive(Deserialize)]
    struct Head {
        #[serde(rename = "version")]
        _version: Version<1>,
    }
    match bytes.strip_prefix(MAGIC) {
        Some(body) => body.first() == Some(&1),
        None => read::text("", bytes).and_then(|text| from_ron::<Head>("", &text, "certificate")).is_ok(),
    }
}
