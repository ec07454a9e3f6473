//! A query with the axioms that it is asked of, and the sequents that would prove it.

use alcert_checker::data::{Axiom, AxiomId, Concept, Formula, RoleId, Source, Vocabulary};
use serde::{Deserialize, Serialize};

use crate::syntax::renumber::Renumbering;
use crate::syntax::terms::Terms;

/// A self-contained question. It is part of the connection proof's file format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Problem {
    pub vocabulary: Vocabulary,
    pub axioms: Vec<Axiom>,
    #[serde(default)]
    pub sources: Vec<Source>,
    pub query: Axiom,
}

impl Problem {
    /// The query with the chosen axioms, in that order, and only the terms that they need.
    pub fn extract(
        terms: &Vocabulary,
        axioms: &[Axiom],
        chosen: &[AxiomId],
        query: &Axiom,
        source: impl Fn(AxiomId) -> Option<Source>,
    ) -> Self {
        let kept = || chosen.iter().map(|id| &axioms[id.index()]);
        let mut needed = Renumbering::needs(terms);
        kept().chain([query]).for_each(|axiom| needed.axiom(axiom));
        let new = needed.close();
        let sources =
            chosen.iter().enumerate().filter_map(|(row, &id)| Some(Source { axiom: AxiomId::new(row), ..source(id)? }));
        Self {
            vocabulary: new.vocabulary(terms),
            axioms: kept().map(|axiom| new.axiom(axiom)).collect(),
            sources: sources.collect(),
            query: new.axiom(query),
        }
    }
}

/// A sequent `left ⊢ right` that a claim needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Goal {
    pub left: Option<Formula>,
    pub right: Formula,
}

/// The sequents that prove a claim, in the order in which its evidence lists them.
///
/// A key or a rule has none here, since its sequent needs fresh names.
pub(crate) fn goals(terms: &mut Terms, claim: &Axiom) -> Vec<Goal> {
    let always = |terms: &mut Terms, r, c| vec![Goal { left: None, right: Formula::Is(terms.all(r, c)) }];
    match *claim {
        Axiom::Key(..) | Axiom::Rule(_) => Vec::new(),
        Axiom::Different(ref all) => {
            let other = terms.intern(Concept::One(all[1]));
            vec![Goal { left: None, right: Formula::At(all[0], terms.not(other)) }]
        }
        Axiom::DisjointRoles(r, s) => {
            let (r, s) = if s == RoleId::UNIVERSAL { (s, r) } else { (r, s) };
            let via = if s == RoleId::UNIVERSAL { terms.top() } else { terms.intern(Concept::Via(s)) };
            let not_via = terms.not(via);
            always(terms, r, not_via)
        }
        Axiom::SubRole(ref chain, s) if chain[0].is_data() => {
            let filler = if s == RoleId::UNIVERSAL { terms.any_value() } else { terms.intern(Concept::Via(s)) };
            always(terms, chain[0], filler)
        }
        Axiom::Sub(c, d) => vec![Goal { left: Some(Formula::Is(c)), right: Formula::Is(d) }],
        Axiom::Equiv(c, d) => [goals(terms, &Axiom::Sub(c, d)), goals(terms, &Axiom::Sub(d, c))].concat(),
        Axiom::Member(a, c) => vec![Goal { left: None, right: Formula::At(a, c) }],
        Axiom::Related(r, a, b) => {
            let marker = terms.intern(Concept::Marker);
            vec![Goal { left: Some(Formula::At(b, marker)), right: Formula::At(a, terms.some(r, marker)) }]
        }
        Axiom::SubRole(ref chain, s) => {
            let marker = terms.intern(Concept::Marker);
            let as_concepts = Axiom::Sub(terms.some_chain(chain, marker), terms.some(s, marker));
            goals(terms, &as_concepts)
        }
        Axiom::EquivRoles(r, s) => {
            [goals(terms, &Axiom::SubRole(vec![r], s)), goals(terms, &Axiom::SubRole(vec![s], r))].concat()
        }
    }
}
