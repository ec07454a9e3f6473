//! What became of each statement of a claims file.

use alcert_checker::data::{Axiom, Certificate, Claim, Evidence, StepId, Vocabulary, visible};

use super::{Report, Unproved};
use crate::budget::Stop;
use crate::certificate::taxonomy::{Marks, Taxonomy};
use crate::read::ontology::{Claims, Ontology};
use crate::syntax::import::Target;
use crate::syntax::wording::statement;

impl Report {
    /// A statement is false if one of its parts is, and proved if all are.
    pub(super) fn sort_claims(
        &mut self,
        ontology: &Ontology,
        claims: &Claims,
        rows: &[Result<usize, Stop>],
        is_proved: impl Fn(usize) -> bool,
        doubt: Option<&str>,
    ) {
        (self.annotations, self.strangers) = (claims.annotations, claims.strangers.clone());
        let unproved = |part: usize| Unproved {
            text: statement(&ontology.terms.vocabulary, &claims.axioms[part]),
            line: claims.source(part).and_then(|source| source.line),
        };
        for parts in &claims.statements {
            let refuted =
                parts.clone().find_map(|part| Some((part, *rows[part].as_ref().ok().filter(|&&r| !is_proved(r))?)));
            let unknown = parts.clone().find_map(|part| Some((part, rows[part].as_ref().err()?)));
            match (refuted, unknown, doubt) {
                (Some((part, row)), _, None) => self.refuted.push((unproved(part), row)),
                (Some((part, _)), _, Some(doubt)) => self.unknown.push((unproved(part), doubt.to_owned())),
                (None, Some((part, stop)), _) => self.unknown.push((unproved(part), stop.to_string())),
                (None, None, _) => self.proved += 1,
            }
        }
        self.unknown.extend(claims.unusable.iter().map(|claim| {
            let text = visible(&claim.text).into_owned();
            let why = if matches!(&*claim.kind, "RDF triple" | "OBO clause" | "JsonEntry") {
                "the statement is no known axiom or annotation"
            } else {
                "the claim is outside the supported logic"
            };
            (Unproved { text, line: claim.line }, format!("{why} ({})", claim.kind))
        }));
    }
}

/// Drops the rows that these claims imply, and counts them. The engine goes by the proved claims alone, but a reasoner
/// that reads more of OWL has not missed what follows from claims that cannot be settled here.
pub(super) fn drop_implied<'a>(
    rows: &mut Vec<usize>,
    c: &Certificate,
    terms: &Vocabulary,
    claims: impl Iterator<Item = &'a Axiom>,
) -> usize {
    let mut target = Target::default();
    let mut import = target.import(terms);
    // The graph asks only that a claim has as many proofs as halves.
    let assumed = |claim| Claim { axiom: import.axiom(claim), evidence: Evidence::Proof(vec![StepId(0); 2]) };
    let claims = Vec::from_iter(claims.map(assumed));
    let mut import = target.import(&c.vocabulary);
    let asked = Vec::from_iter(rows.iter().map(|&row| import.axiom(&c.claims[row].axiom)));
    let assumed = Certificate { vocabulary: target.terms.vocabulary, claims, ..Certificate::default() };
    let (graph, mut marks, mut asked, before) = (Taxonomy::new(&assumed), Marks::default(), asked.iter(), rows.len());
    rows.retain(|_| !asked.next().is_some_and(|claim| graph.implies(claim, &mut marks)));
    before - rows.len()
}

impl Claims {
    /// How many statements there are, usable or not.
    pub fn count(&self) -> usize {
        self.statements.len() + self.unusable.len()
    }
}
