//! Drops from a certificate whatever its claims do not need.

use alcert_checker::data::{AxiomId, Certificate, Claim, Evidence, Handles, Source, Step, StepId, Table};

use crate::certificate::merge::has_rules;
use crate::syntax::renumber::{Renumbering, Rows};

/// The certificate without the steps, models, axioms and terms that no claim needs. A model needs every axiom.
pub(crate) fn trim(mut c: Certificate) -> Certificate {
    let (steps, models, axioms) = in_use(&c);
    c.steps = steps.filter(c.steps).collect();
    c.models = models.filter(c.models).collect();
    c.axioms = axioms.filter(c.axioms).collect();
    let source = |source: Source| Some(Source { axiom: AxiomId(axioms.get(source.axiom.0)?), ..source });
    c.sources = c.sources.into_iter().filter_map(source).collect();

    let new = terms_in_use(&c);
    c.vocabulary = new.vocabulary(&c.vocabulary);
    c.models.iter_mut().for_each(|model| new.model(model));
    let mut renumber = |table, row: usize| match table {
        Table::Axiom => axioms.of(row as u32) as usize,
        Table::Step => steps.of(row as u32) as usize,
        Table::Model => models.of(row as u32) as usize,
        _ => new.row(table, row),
    };
    c.axioms.rename(&mut renumber);
    c.steps.rename(&mut renumber);
    c.claims.rename(&mut renumber);
    c.completeness.rename(&mut renumber);
    c
}

/// A certificate for one claim of a well-formed certificate.
pub(crate) fn lift(c: Certificate, claim: Claim) -> Certificate {
    trim(Certificate { claims: vec![claim], completeness: None, ..c })
}

/// For each of `count` axioms, whether the proofs that end in `last` cite it.
pub(crate) fn cited(steps: &[Step], count: usize, last: impl Iterator<Item = StepId>) -> Vec<bool> {
    reached(steps, vec![false; count], last).1
}

/// The axioms that the proofs of these claims cite.
pub(crate) fn cited_by<'a>(c: &Certificate, claims: impl IntoIterator<Item = &'a Claim>) -> Vec<AxiomId> {
    let cited = cited(&c.steps, c.axioms.len(), conclusions(claims));
    (0..cited.len()).filter(|&row| cited[row]).map(AxiomId::new).collect()
}

/// The last steps of the proofs of these claims.
fn conclusions<'a>(claims: impl IntoIterator<Item = &'a Claim>) -> impl Iterator<Item = StepId> {
    let last = |claim: &'a Claim| if let Evidence::Proof(last) = &claim.evidence { &last[..] } else { &[] };
    claims.into_iter().flat_map(last).copied()
}

/// Marks the steps that lead to `last`, and in `axioms` those that they cite.
fn reached(all: &[Step], mut axioms: Vec<bool>, last: impl Iterator<Item = StepId>) -> (Vec<bool>, Vec<bool>) {
    let mut steps = vec![false; all.len()];
    last.for_each(|step| steps[step.index()] = true);
    for (row, step) in all.iter().enumerate().rev() {
        if steps[row] {
            step.from.iter().for_each(|premise| steps[premise.index()] = true);
            step.rule.axiom().into_iter().for_each(|id| axioms[id.index()] = true);
        }
    }
    (steps, axioms)
}

/// The steps, models and axioms that the claims need.
fn in_use(c: &Certificate) -> (Rows, Rows, Rows) {
    let mut models = vec![false; c.models.len()];
    for claim in &c.claims {
        if let Evidence::Countermodel(model) = claim.evidence {
            models[model.index()] = true;
        }
    }
    c.completeness.visit(&mut |table, row| {
        if table == Table::Model {
            models[row] = true;
        }
    });
    if c.completeness.as_ref().is_some_and(|all| all.types) {
        models.fill(true);
    }
    let (steps, axioms) = reached(&c.steps, vec![models.contains(&true); c.axioms.len()], conclusions(&c.claims));
    (Rows::new(&steps), Rows::new(&models), Rows::new(&axioms))
}

fn terms_in_use(c: &Certificate) -> Renumbering {
    let mut needs = Renumbering::needs(&c.vocabulary);
    needs.add(&c.axioms);
    needs.add(&c.claims);
    needs.add(&c.steps);
    c.models.iter().for_each(|model| needs.model(model));
    // A key or rule speaks of all named individuals.
    let refutes_rule = |claim: &Claim| {
        matches!(claim.evidence, Evidence::Countermodel(_)) && has_rules(std::slice::from_ref(&claim.axiom))
    };
    if !c.models.is_empty() && (has_rules(&c.axioms) || c.claims.iter().any(refutes_rule)) {
        needs.individuals.fill(true);
    }
    if let Some(all) = &c.completeness {
        needs.add(all);
        needs.classes.fill(true);
        if all.types {
            needs.individuals.fill(true);
        }
    }
    needs.close()
}
