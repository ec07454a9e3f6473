//! Terms as `.alc` text. Nothing here decides validity.
//!
//! A small table of concepts can stand for an exponentially long text, so a printer cuts each text at a limit.

use std::borrow::Cow;

use crate::certificate::{Formula, Rule};
use crate::quote;
use crate::terms::{Axiom, ClassId, Concept, ConceptId, IndividualId, Name, RoleId, Vocabulary};

/// Prints the terms of a well-formed vocabulary.
#[derive(Clone, Copy, Debug)]
pub struct Printer<'a> {
    terms: &'a Vocabulary,
    limit: usize,
    ids: bool,
}

enum Piece {
    Text(&'static str),
    /// A concept, in a place that needs brackets round any operator that binds less tightly than this.
    Concept(ConceptId, u8),
}

impl<'a> Printer<'a> {
    /// A printer that cuts each concept, and each side of a sequent, after 2,000 bytes.
    pub fn new(terms: &'a Vocabulary) -> Self {
        Self { terms, limit: 2000, ids: false }
    }

    /// The same printer with another limit. A text that was cut ends in `…`.
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// The same printer, showing whole ids in place of labels if `ids` is set.
    pub fn ids(self, ids: bool) -> Self {
        Self { ids, ..self }
    }

    /// A class name.
    pub fn class(&self, class: ClassId) -> Cow<'a, str> {
        self.name(&self.terms.classes[class.index()])
    }

    /// A role name.
    pub fn role(&self, role: RoleId) -> Cow<'a, str> {
        self.name(&self.terms.roles[role.index()])
    }

    /// An individual's name.
    pub fn individual(&self, individual: IndividualId) -> Cow<'a, str> {
        self.name(&self.terms.individuals[individual.index()])
    }

    fn name(&self, name: &'a Name) -> Cow<'a, str> {
        if self.ids { quote::id(name) } else { quote::shown(name, self.limit.max(200)) }
    }

    /// A concept, with no more brackets than it needs.
    pub fn concept(&self, concept: ConceptId) -> String {
        let (mut text, mut pending) = (String::new(), vec![Piece::Concept(concept, 0)]);
        let mut visits = self.limit.saturating_mul(4);
        while let Some(piece) = pending.pop() {
            if text.len() > self.limit || visits == 0 {
                text.push('…');
                break;
            }
            visits -= 1;
            match piece {
                Piece::Text(piece) => text.push_str(piece),
                Piece::Concept(concept, place) => self.open(concept, place, &mut text, &mut pending),
            }
        }
        text
    }

    /// Prints what comes before the concept's first part, and leaves the rest pending.
    fn open(&self, concept: ConceptId, place: u8, text: &mut String, pending: &mut Vec<Piece>) {
        let (c, d, symbol, binds) = match self.terms[concept] {
            Concept::Top => return text.push('⊤'),
            Concept::Bottom => return text.push('⊥'),
            Concept::Marker => return text.push('★'),
            Concept::Class(class) => return text.push_str(&self.class(class)),
            Concept::Not(c) => {
                text.push('¬');
                return pending.push(Piece::Concept(c, 2));
            }
            quantified @ (Concept::Some(role, c) | Concept::All(role, c)) => {
                text.extend([if matches!(quantified, Concept::Some(..)) { "∃" } else { "∀" }, &self.role(role), "."]);
                return pending.push(Piece::Concept(c, 2));
            }
            Concept::And(c, d) => (c, d, " ⊓ ", 1),
            Concept::Or(c, d) => (c, d, " ⊔ ", 0),
        };
        if binds < place {
            text.push('(');
            pending.push(Piece::Text(")"));
        }
        pending.extend([Piece::Concept(d, binds + 1), Piece::Text(symbol), Piece::Concept(c, binds)]);
    }

    /// An axiom.
    pub fn axiom(&self, axiom: &Axiom) -> String {
        match *axiom {
            Axiom::Sub(c, d) => format!("{} ⊑ {}", self.concept(c), self.concept(d)),
            Axiom::Equiv(c, d) => format!("{} ≡ {}", self.concept(c), self.concept(d)),
            Axiom::Member(a, c) => format!("{} : {}", self.individual(a), self.concept(c)),
            Axiom::Related(r, a, b) => format!("{}({}, {})", self.role(r), self.individual(a), self.individual(b)),
            Axiom::SubRole(ref chain, s) => {
                let roles = self.list(chain.iter().map(|&r| self.role(r).into_owned()), " ∘ ");
                format!("{}{roles} ⊑ {}", if chain.len() == 1 { "role " } else { "" }, self.role(s))
            }
            Axiom::EquivRoles(r, s) => format!("role {} ≡ {}", self.role(r), self.role(s)),
        }
    }

    /// A formula.
    pub fn formula(&self, formula: Formula) -> String {
        match formula {
            Formula::Is(c) => self.concept(c),
            Formula::At(a, c) => format!("{}:{}", self.individual(a), self.concept(c)),
        }
    }

    /// A sequent.
    pub fn sequent(&self, left: &[Formula], right: &[Formula]) -> String {
        let side = |formulas: &[Formula]| self.list(formulas.iter().map(|&formula| self.formula(formula)), ", ");
        format!("{} ⊢ {}", side(left), side(right)).trim().to_owned()
    }

    fn list(&self, items: impl Iterator<Item = String>, separator: &str) -> String {
        let mut text = String::new();
        for (index, item) in items.enumerate() {
            text.push_str(if index > 0 { separator } else { "" });
            if text.len() > self.limit {
                text.push('…');
                break;
            }
            text.push_str(&item);
        }
        text
    }
}

impl Rule {
    /// The rule's label, as in the paper where the paper has it.
    pub fn label(self) -> &'static str {
        self.words().0
    }

    /// The principal formula that the rule needs.
    pub(crate) fn principal(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        const ANY: &str = "a principal formula";
        const NONE: &str = "no principal formula";
        match self {
            Self::LAnd => ("l⊓", "a principal formula a ⊓ b"),
            Self::RAnd => ("r⊓", "a principal formula a ⊓ b"),
            Self::LNotAnd => ("l¬⊓", "a principal formula ¬(a ⊓ b)"),
            Self::RNotAnd => ("r¬⊓", "a principal formula ¬(a ⊓ b)"),
            Self::LOr => ("l⊔", "a principal formula a ⊔ b"),
            Self::ROr => ("r⊔", "a principal formula a ⊔ b"),
            Self::LNotOr => ("l¬⊔", "a principal formula ¬(a ⊔ b)"),
            Self::RNotOr => ("r¬⊔", "a principal formula ¬(a ⊔ b)"),
            Self::LNotNot => ("l¬¬", "a principal formula ¬¬a"),
            Self::RNotNot => ("r¬¬", "a principal formula ¬¬a"),
            Self::RAll => ("r∀", "a principal formula ∀r.b"),
            Self::LSome => ("l∃", "a principal formula ∃r.b"),
            Self::LNotAll => ("l¬∀", "a principal formula ¬∀r.b"),
            Self::RNotSome => ("r¬∃", "a principal formula ¬∃r.b"),
            Self::Same => ("=", ANY),
            Self::SameNot => ("=", "a principal formula ¬a"),
            Self::LClash => ("l↑", ANY),
            Self::RClash => ("r↑", ANY),
            Self::LBottom => ("l⊥", "the principal formula ⊥"),
            Self::RTop => ("r⊤", "the principal formula ⊤"),
            Self::Cut => ("cut", ANY),
            Self::Weaken => ("weakening", NONE),
            Self::Axiom(_) => ("axiom", NONE),
            Self::Assertion(_) => ("assertion", NONE),
            Self::Instantiate(_) => ("instantiation", NONE),
            Self::LAllEdge(_) => ("l∀ edge", "a principal formula a:∀r.C"),
            Self::LNotSomeEdge(_) => ("l¬∃ edge", "a principal formula a:¬∃r.C"),
            Self::RSomeEdge(_) => ("r∃ edge", "a principal formula a:∃r.C"),
            Self::RNotAllEdge(_) => ("r¬∀ edge", "a principal formula a:¬∀r.C"),
            Self::RoleAxiom(_) => ("role axiom", NONE),
        }
    }
}
