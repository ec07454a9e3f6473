//! Whether a checked certificate is about a given ontology.
//!
//! A proof holds for an ontology that has every axiom it cites. A model must satisfy the whole ontology, whatever
//! axioms the certificate lists. Its roles then follow the ontology's inclusions, so what it refutes is checked again.
//! Evidence of completeness must cover every name of the ontology that it is about.

use std::collections::{HashMap, HashSet};

use crate::certificate::{Certificate, Claim, Evidence, Rule};
use crate::flaw::{Flaw, Located, Place, demand, each};
use crate::handles::{Handles, Table};
use crate::keys::Keys;
use crate::terms::{Argument, Atom, Axiom, AxiomId, Concept, IndividualId, Name, StepId, Vocabulary};

/// The axioms that some step cites, in order.
pub(crate) fn cited(c: &Certificate) -> Vec<AxiomId> {
    let mut cited: Vec<AxiomId> = c.steps.iter().filter_map(|step| step.rule.axiom()).collect();
    cited.sort_unstable();
    cited.dedup();
    cited
}

/// The cited axioms that the ontology lacks.
pub(crate) fn lacking(c: &Certificate, terms: &Vocabulary, axioms: &[Axiom]) -> Result<Vec<AxiomId>, Flaw> {
    let mut keys = Keys::default();
    let present: HashSet<usize> = keys.of(terms, &Vec::from_iter(axioms))?.into_iter().collect();
    let cited = cited(c);
    let used = keys.of(&c.vocabulary, &Vec::from_iter(cited.iter().map(|id| &c.axioms[id.index()])))?;
    Ok(cited.into_iter().zip(used).filter(|(_, key)| !present.contains(key)).map(|(id, _)| id).collect())
}

/// Checks that no proof applies a key or rule where there is nothing to apply it to.
///
/// A name that only the certificate has may stand for any named individual of the ontology or the claim, if there is one.
pub(crate) fn instances(c: &Certificate, terms: &Vocabulary) -> Result<(), Located> {
    if terms.individuals.iter().any(|name| !name.is_blank()) {
        return Ok(());
    }
    let mut applies: Vec<bool> = Vec::with_capacity(c.steps.len());
    for step in &c.steps {
        applies.push(matches!(step.rule, Rule::Instance(_)) || step.from.iter().any(|from| applies[from.index()]));
    }
    let named = |a: IndividualId| !c.vocabulary.individuals[a.index()].is_blank();
    let mut has_name: Vec<bool> = Vec::with_capacity(c.vocabulary.concepts.len());
    for &concept in &c.vocabulary.concepts {
        has_name.push(matches!(concept, Concept::One(a) if named(a)) || concept.parts().any(|it| has_name[it.index()]));
    }
    each(&c.claims, Place::Claim, |_, Claim { axiom, evidence }| {
        let last: &[StepId] = if let Evidence::Proof(last) = evidence { last } else { &[] };
        // A rule with a variable is about a named individual too.
        let brings_one = axiom.individuals().any(named)
            || axiom.concepts().any(|it| has_name[it.index()])
            || axiom
                .as_rule()
                .is_some_and(|rule| rule.atoms().flat_map(Atom::arguments).any(|x| x == Argument::Variable(0)));
        demand(brings_one || !last.iter().any(|step| applies[step.index()]), "a named individual for its key or rule")
    })
}

/// The certificate's vocabulary, continued by the ontology's, with the ontology's labels; and its axioms over that.
pub(crate) fn joined(c: &Certificate, terms: &Vocabulary, axioms: &[Axiom]) -> (Vocabulary, Vec<Axiom>) {
    let mut all = c.vocabulary.clone();
    let classes = rows(&terms.classes, &mut all.classes);
    let roles = rows(&terms.roles, &mut all.roles);
    let individuals = rows(&terms.individuals, &mut all.individuals);
    let (mut concepts, mut axioms) = (terms.concepts.clone(), axioms.to_vec());
    let mut moved = |table, row: usize| match table {
        Table::Class => classes[row],
        Table::Role => roles[row],
        Table::Individual => individuals[row],
        Table::Range => all.ranges.len() + row,
        Table::Concept => all.concepts.len() + row,
        Table::Axiom | Table::Step | Table::Model | Table::Element => row,
    };
    concepts.rename(&mut moved);
    axioms.rename(&mut moved);
    all.concepts.append(&mut concepts);
    all.ranges.extend_from_slice(&terms.ranges);
    (all, axioms)
}

/// Checks that the evidence of completeness covers the names by which `all` continues the certificate's vocabulary.
pub(crate) fn covers(c: &Certificate, all: &Vocabulary) -> Result<(), Located> {
    let Some(evidence) = &c.completeness else { return Ok(()) };
    let class = all.classes.get(c.vocabulary.classes.len()).map(|name| ("class", name));
    let individual =
        all.individuals[c.vocabulary.individuals.len()..].iter().find(|it| evidence.types && !it.is_blank());
    match class.or(individual.map(|name| ("individual", name))) {
        Some((kind, name)) => Err((Place::Completeness, Flaw::Uncovered(kind, name.clone()))),
        None => Ok(()),
    }
}

/// Puts each name of `from` into `to`, over the one with the same id or at the end, and gives its row there.
fn rows(from: &[Name], to: &mut Vec<Name>) -> Vec<usize> {
    let known: HashMap<&str, usize> = to.iter().enumerate().map(|(row, name)| (name.id.as_str(), row)).collect();
    let found = Vec::from_iter(from.iter().map(|name| known.get(name.id.as_str()).copied()));
    let put = |(name, row): (&Name, Option<usize>)| {
        match row {
            Some(row) => to[row].label.clone_from(&name.label),
            None => to.push(name.clone()),
        }
        row.unwrap_or(to.len() - 1)
    };
    from.iter().zip(found).map(put).collect()
}
