//! What the search knows of the axioms once they are clauses: the duties of each literal towards its neighbours.

use std::sync::Arc;

use alcert_checker::data::{AxiomId, ConceptId, RoleId};

use super::definitions::Definition;
use super::literal::Lit;
use super::log::Fact;
use super::roles::Roles;
use super::shapes::Shapes;
use super::trail::Trail;

/// Why a clause about one element holds, other than by resolution.
#[derive(Clone, Debug)]
pub(super) enum Given {
    /// `⊢ ⊤` or `⊥ ⊢`.
    Constant,
    /// `C ⊢ D` by this axiom, with its disjunctions taken apart.
    Axiom(AxiomId, ConceptId, ConceptId),
    /// `C ⊢ D` by this axiom, as it stands.
    Unfold(AxiomId, ConceptId, ConceptId),
    /// This disjunction implies one of its disjuncts.
    Cases(Lit),
    /// The negation of the first literal is a conjunction, and the second is one of its two parts.
    Part,
    /// `∃r₁.…∃rₙ.C ⊢ ∃s.C`, by this chain or else by the hierarchy.
    Role(Option<AxiomId>),
    /// `∃r.(C ⊔ D) ⊢ ∃r.C, ∃r.D`
    Distribute,
    /// A property of a star, which has no proof in the calculus.
    Star,
    /// `∃r.C ⊢ ∃s₁.D₁, …, ∃sₙ.Dₙ`, since this clause refutes such a successor.
    Successor(Fact),
    /// The same, since such a successor has the literal at this position of its trail.
    Export(Arc<Trail>, u32),
}

/// What follows for the neighbours of an element at which a literal is true.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Duties {
    /// It is a `∃` that needs a successor.
    pub generates: bool,
    /// It is a `∀` that successors have to be told of.
    pub passes: bool,
    /// It is a `∀` that holds only if every successor has been told. Otherwise a successor's exports show a breach.
    pub binds: bool,
    /// It makes some `∃` true at a predecessor.
    pub exports: bool,
}

#[derive(Debug)]
pub(super) struct Theory {
    pub shapes: Shapes,
    pub roles: Roles,
    pub abbreviations: Vec<Definition>,
    /// For each literal.
    pub duties: Vec<Duties>,
    /// Each `∃r.C` that must be noticed, with its role, in the order of the literals of `C`.
    exports: Vec<(RoleId, Lit)>,
    /// For each literal, where its part of `exports` starts.
    starts: Vec<u32>,
    /// Whether some consequences of role chains were left out, so that a model may be wrong.
    pub truncated: bool,
}

impl Theory {
    pub fn new(shapes: Shapes, roles: Roles, duties: Vec<Duties>, mut noticed: Vec<Lit>) -> Self {
        noticed.sort_unstable_by_key(|&some| (shapes.modal(some).1, some));
        let mut starts = vec![0; duties.len() + 1];
        noticed.iter().for_each(|&some| starts[shapes.modal(some).1.index() + 1] += 1);
        (1..starts.len()).for_each(|row| starts[row] += starts[row - 1]);
        let exports = noticed.iter().map(|&some| (shapes.modal(some).0, some)).collect();
        Self { shapes, roles, abbreviations: Vec::new(), duties, exports, starts, truncated: false }
    }

    #[inline]
    pub fn duties(&self, lit: Lit) -> Duties {
        self.duties[lit.index()]
    }

    /// The `∃` literals that an edge of `role` makes true when it leads to an element with this trail, each with the
    /// position of its filler there.
    pub fn exports<'a>(&'a self, role: RoleId, trail: &'a Trail) -> impl Iterator<Item = (Lit, u32)> + 'a {
        trail.exports.iter().flat_map(move |&position| {
            let filler = trail.lit(position).index();
            let all = &self.exports[self.starts[filler] as usize..self.starts[filler + 1] as usize];
            all.iter().filter(move |&&(s, _)| self.roles.below(role, s)).map(move |&(_, some)| (some, position))
        })
    }
}
