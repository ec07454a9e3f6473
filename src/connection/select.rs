//! The axioms that can matter to a query: its ⊥⊤*-module, by syntactic locality.
//!
//! Read every name outside a signature as empty. An axiom that is then true in every interpretation is local, and is
//! needed for no entailment over the signature. Any other is selected, and its names join the signature. The same
//! holds with the names outside read as everything, and the two readings take turns until neither drops an axiom.

use alcert_checker::data::{Atom, Axiom, AxiomId, Concept, ConceptId, RoleId, Vocabulary};

/// The most turns to take. Each is linear in the problem, and the first two drop nearly all that can be dropped.
const TURNS: usize = 6;

/// The axioms, in order, that entail the query if all of them do.
pub(crate) fn select(terms: &Vocabulary, axioms: &[Axiom], query: &Axiom) -> Vec<AxiomId> {
    let mut kept: Vec<AxiomId> = (0..axioms.len()).map(AxiomId::new).collect();
    for turn in 0..TURNS {
        let module = Module::new(terms, axioms, &kept, turn % 2 == 1).grow(query);
        let before = kept.len();
        kept.retain(|id| module[id.index()]);
        if turn > 0 && kept.len() == before {
            break;
        }
    }
    kept
}

/// The role at the top of a concept.
fn role_of(concept: Concept) -> Option<RoleId> {
    match concept {
        Concept::Some(role, _) | Concept::All(role, _) | Concept::AtLeast(_, role, _) | Concept::Via(role) => {
            Some(role)
        }
        Concept::Top | Concept::Bottom | Concept::Class(_) | Concept::Marker | Concept::One(_) => None,
        Concept::Not(_) | Concept::And(..) | Concept::Or(..) | Concept::Itself | Concept::Data(_) => None,
    }
}

/// The rows of the names of some roles. The universal role has none, and is never read otherwise.
fn names(roles: impl IntoIterator<Item = RoleId>) -> impl Iterator<Item = usize> {
    roles.into_iter().filter_map(RoleId::name)
}

/// Something whose reading depends on a name or a concept.
#[derive(Clone, Copy)]
enum User {
    Concept(ConceptId),
    Axiom(AxiomId),
}

struct Module<'a> {
    terms: &'a Vocabulary,
    axioms: &'a [Axiom],
    /// What a name outside the signature is read as: everything, or nothing.
    outside: bool,
    /// For each concept, whether it is everything or nothing under that reading. A value is only ever lost.
    values: Vec<Option<bool>>,
    /// Whether each concept, and each role, has all its names in the signature.
    concepts: Vec<bool>,
    roles: Vec<bool>,
    concept_users: Vec<Vec<User>>,
    role_users: Vec<Vec<User>>,
    pending: Vec<User>,
}

impl<'a> Module<'a> {
    fn new(terms: &'a Vocabulary, axioms: &'a [Axiom], candidates: &[AxiomId], outside: bool) -> Self {
        let mut module = Self {
            terms,
            axioms,
            outside,
            values: vec![None; terms.concepts.len()],
            concepts: vec![false; terms.concepts.len()],
            roles: vec![false; terms.roles.len()],
            concept_users: vec![Vec::new(); terms.concepts.len()],
            role_users: vec![Vec::new(); terms.roles.len()],
            pending: candidates.iter().map(|&id| User::Axiom(id)).collect(),
        };
        for &id in candidates {
            let axiom = &axioms[id.index()];
            axiom.concepts().for_each(|c| module.concept_users[c.index()].push(User::Axiom(id)));
            names(axiom.roles()).for_each(|name| module.role_users[name].push(User::Axiom(id)));
        }
        for (row, &concept) in terms.concepts.iter().enumerate().rev() {
            if !module.concept_users[row].is_empty() {
                let user = User::Concept(ConceptId::new(row));
                concept.parts().for_each(|part| module.concept_users[part.index()].push(user));
                names(role_of(concept)).for_each(|name| module.role_users[name].push(user));
            }
        }
        for row in 0..terms.concepts.len() {
            module.values[row] = module.value(ConceptId::new(row));
        }
        module
    }

    /// Whether each axiom is selected.
    fn grow(mut self, query: &Axiom) -> Vec<bool> {
        let mut selected = vec![false; self.axioms.len()];
        self.admit(query);
        while let Some(user) = self.pending.pop() {
            match user {
                User::Concept(c) if self.values[c.index()].is_some() && self.value(c).is_none() => {
                    self.values[c.index()] = None;
                    self.pending.extend(&self.concept_users[c.index()]);
                }
                User::Axiom(id) if !selected[id.index()] && !self.is_local(&self.axioms[id.index()]) => {
                    selected[id.index()] = true;
                    self.admit(&self.axioms[id.index()]);
                }
                User::Concept(_) | User::Axiom(_) => {}
            }
        }
        selected
    }

    /// Adds the names of an axiom to the signature.
    fn admit(&mut self, axiom: &Axiom) {
        let (mut concepts, mut roles): (Vec<_>, _) = (axiom.concepts().collect(), axiom.roles());
        while let Some(c) = concepts.pop() {
            if !std::mem::replace(&mut self.concepts[c.index()], true) {
                self.pending.push(User::Concept(c));
                concepts.extend(self.terms[c].parts());
                roles.extend(role_of(self.terms[c]));
            }
        }
        for name in names(roles) {
            if !std::mem::replace(&mut self.roles[name], true) {
                self.pending.extend(&self.role_users[name]);
            }
        }
    }

    fn role(&self, role: RoleId) -> Option<bool> {
        role.name().filter(|&name| !self.roles[name]).map(|_| self.outside)
    }

    fn value(&self, concept: ConceptId) -> Option<bool> {
        let of = |c: ConceptId| self.values[c.index()];
        // `decisive` is the value of one operand that settles the whole.
        let join = |c, d, decisive: bool| match (of(c), of(d)) {
            (c, d) if c == Some(decisive) || d == Some(decisive) => Some(decisive),
            (c, d) => c.and(d),
        };
        let quantify = |role, c, decisive: bool| match (self.role(role), of(c)) {
            (Some(false), _) => Some(decisive),
            (role, filler) => filler.filter(|&filler| filler == decisive || role.is_some()),
        };
        match self.terms[concept] {
            Concept::Top => Some(true),
            Concept::Bottom => Some(false),
            Concept::Class(_) | Concept::Marker => (!self.concepts[concept.index()]).then_some(self.outside),
            Concept::Not(c) => of(c).map(|value| !value),
            Concept::And(c, d) => join(c, d, false),
            Concept::Or(c, d) => join(c, d, true),
            Concept::Some(role, c) => quantify(role, c, false),
            Concept::All(role, c) => quantify(role, c, true),
            // However much a role and a class hold, the domain may be too small.
            Concept::AtLeast(_, role, c) => quantify(role, c, false).filter(|&value| !value),
            Concept::One(_) | Concept::Itself | Concept::Via(_) | Concept::Data(_) => None,
        }
    }

    fn is_local(&self, axiom: &Axiom) -> bool {
        let of = |c: ConceptId| self.values[c.index()];
        let empty = |r: RoleId| self.role(r) == Some(false);
        match *axiom {
            Axiom::Sub(c, d) => of(c) == Some(false) || of(d) == Some(true),
            Axiom::Equiv(c, d) => of(c).is_some() && of(c) == of(d),
            Axiom::Member(_, c) => of(c) == Some(true),
            Axiom::Related(r, ..) => self.role(r) == Some(true),
            Axiom::SubRole(ref chain, s) => self.role(s) == Some(true) || chain.iter().any(|&r| empty(r)),
            Axiom::EquivRoles(r, s) => self.role(r).is_some() && self.role(s).is_some(),
            Axiom::DisjointRoles(r, s) => empty(r) || empty(s),
            Axiom::Different(_) => false,
            Axiom::Key(c, ref roles) => of(c) == Some(false) || roles.iter().any(|&r| empty(r)),
            Axiom::Rule(ref rule) => rule.body.iter().any(|atom| match *atom {
                Atom::Member(_, c) => of(c) == Some(false),
                Atom::Related(r, ..) => empty(r),
                Atom::Same(..) | Atom::Different(..) | Atom::Compare(..) => false,
            }),
        }
    }
}
