//! Restrictions on a property, and what is said of several individuals.

use alcert_checker::data::{Axiom, Concept, ConceptId, IndividualId, Role, RoleId};

use crate::syntax::terms::Terms;

/// The largest cardinality: one more must still be a number that the kernel can add to another.
pub(in crate::read) const MAX_COUNT: u32 = i32::MAX as u32 - 1;

/// A property expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) struct Property {
    /// `None` is a bottom property, which no term mentions: what is said of it is worked out here.
    pub role: Option<RoleId>,
    /// Whether it leads to values.
    pub data: bool,
}

impl Property {
    /// The top or bottom property with this IRI.
    pub fn built_in(iri: &str) -> Option<Self> {
        let (role, data) = match iri.strip_prefix("http://www.w3.org/2002/07/owl#")? {
            "topObjectProperty" => (Some(RoleId::UNIVERSAL), false),
            "topDataProperty" => (Some(RoleId::UNIVERSAL), true),
            "bottomObjectProperty" => (None, false),
            "bottomDataProperty" => (None, true),
            _ => return None,
        };
        Some(Self { role, data })
    }

    pub fn is_inverse(self) -> bool {
        self.role.is_some_and(|role| matches!(role.kind(), Role::Inverse(_)))
    }

    pub fn is_top(self) -> bool {
        self.role == Some(RoleId::UNIVERSAL)
    }

    pub fn inverse(self) -> Self {
        Self { role: self.role.map(RoleId::inverse), ..self }
    }

    /// All that it could lead to: `⊤`, or every value.
    pub fn anything(self, terms: &mut Terms) -> ConceptId {
        if self.data { terms.any_value() } else { terms.top() }
    }

    /// `∀r.C`
    pub fn only(self, terms: &mut Terms, filler: ConceptId) -> ConceptId {
        terms.intern(self.role.map_or(Concept::Top, |role| Concept::All(role, filler)))
    }

    /// `∃r.C`
    pub fn some(self, terms: &mut Terms, filler: ConceptId) -> ConceptId {
        self.at_least(terms, 1, filler)
    }

    /// `∃r.⊤`
    pub fn any(self, terms: &mut Terms) -> ConceptId {
        let anything = self.anything(terms);
        self.some(terms, anything)
    }

    /// `≥n r.C`
    pub fn at_least(self, terms: &mut Terms, n: u32, filler: ConceptId) -> ConceptId {
        terms.intern(match self.role {
            _ if n == 0 => Concept::Top,
            Some(role) => Concept::at_least(n, role, filler),
            None => Concept::Bottom,
        })
    }

    /// `≤n r.C`. With 0 for n it is `∀r.¬C`, which is in ALC.
    pub fn at_most(self, terms: &mut Terms, n: u32, filler: ConceptId) -> ConceptId {
        if n == 0 || self.role.is_none() {
            let outside = if terms[filler] == Concept::Top { terms.bottom() } else { terms.not(filler) };
            return self.only(terms, outside);
        }
        let more = self.at_least(terms, n + 1, filler);
        terms.not(more)
    }

    /// `=n r.C`
    pub fn exactly(self, terms: &mut Terms, n: u32, filler: ConceptId) -> ConceptId {
        if n == 0 {
            return self.at_most(terms, 0, filler);
        }
        let (least, most) = (self.at_least(terms, n, filler), self.at_most(terms, n, filler));
        terms.and(least, most)
    }

    /// `∃r.Self`
    pub fn itself(self, terms: &mut Terms) -> ConceptId {
        match self.role {
            Some(RoleId::UNIVERSAL) => terms.top(),
            Some(role) => {
                let itself = terms.intern(Concept::Itself);
                terms.some(role, itself)
            }
            None => terms.bottom(),
        }
    }
}

/// `a = b`
pub(in crate::read) fn same(terms: &mut Terms, a: IndividualId, b: IndividualId) -> Axiom {
    Axiom::Member(a, terms.intern(Concept::One(b)))
}

/// That the individuals are all different. The list is a set, unless it is one individual that is named twice.
pub(in crate::read) fn different(terms: &mut Terms, mut individuals: Vec<IndividualId>) -> Option<Axiom> {
    let repeats = individuals.len() > 1;
    individuals.sort_unstable();
    individuals.dedup();
    match individuals[..] {
        [a] if repeats => {
            let one = terms.intern(Concept::One(a));
            Some(Axiom::Member(a, terms.not(one)))
        }
        [] | [_] => None,
        _ => Some(Axiom::Different(individuals)),
    }
}

/// The most individuals whose difference is claimed pair by pair.
const PAIRWISE: usize = 64;

/// Appends a statement in the form that a claim must have, in which no more than two individuals are different.
pub(in crate::read) fn claim(terms: &mut Terms, statement: Axiom, claims: &mut Vec<Axiom>) {
    match &statement {
        Axiom::Different(all) if all.len() <= PAIRWISE => {
            let pairs = all.iter().enumerate().flat_map(|(row, &a)| all[row + 1..].iter().map(move |&b| vec![a, b]));
            claims.extend(pairs.map(Axiom::Different));
        }
        _ => claims.push(one_claim(terms, statement)),
    }
}

/// A statement as a single claim.
pub(in crate::read) fn one_claim(terms: &mut Terms, statement: Axiom) -> Axiom {
    match statement {
        Axiom::Different(all) if all.len() > 2 => {
            let overlap = halves(terms, &all).1.expect("a list of several has two halves");
            Axiom::Sub(overlap, terms.bottom())
        }
        other => other,
    }
}

/// The set of these individuals, and the things that two of them stand for.
fn halves(terms: &mut Terms, individuals: &[IndividualId]) -> (ConceptId, Option<ConceptId>) {
    if let [a] = individuals {
        return (terms.intern(Concept::One(*a)), None);
    }
    let (left, right) = individuals.split_at(individuals.len() / 2);
    let ((c, within_c), (d, within_d)) = (halves(terms, left), halves(terms, right));
    let across = terms.and(c, d);
    let overlap = [within_c, within_d].into_iter().flatten().fold(across, |so_far, more| terms.or(so_far, more));
    (terms.or(c, d), Some(overlap))
}
