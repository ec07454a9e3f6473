//! Terms as `.alc` text. Nothing here decides validity.
//!
//! A small table of concepts can stand for an exponentially long text, so a printer cuts each text at a limit.

use std::borrow::Cow;

use crate::certificate::{Formula, Rule};
use crate::quote;
use crate::role::{Role, RoleId};
use crate::terms::{
    Argument, Atom, Axiom, ClassId, Comparison, Concept, ConceptId, IndividualId, Literal, Name, Range, RangeId,
    Vocabulary,
};

const PREFIXES: [(&str, &str); 4] = [
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
];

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

    /// A role.
    pub fn role(&self, role: RoleId) -> Cow<'a, str> {
        match role.kind() {
            Role::Universal => "owl:topObjectProperty".into(),
            Role::Named(row) | Role::Data(row) => self.name(&self.terms.roles[row]),
            Role::Inverse(row) => format!("{}⁻", self.name(&self.terms.roles[row])).into(),
        }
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
            Concept::One(a) => return text.extend(["{", &self.individual(a), "}"]),
            Concept::Itself => return text.push_str("Self"),
            Concept::Via(role) => return text.extend(["(via ", &self.role(role), ")"]),
            Concept::Data(range) => return text.push_str(&self.range(range)),
            Concept::AtLeast(n, role, c) => {
                text.push_str(&format!("≥{n} {}.", self.role(role)));
                return pending.push(Piece::Concept(c, 2));
            }
            Concept::Not(c) => {
                if let Concept::AtLeast(n, role, c) = self.terms[c] {
                    text.push_str(&format!("≤{} {}.", n.saturating_sub(1), self.role(role)));
                    return pending.push(Piece::Concept(c, 2));
                }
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
            Axiom::DisjointRoles(r, s) => format!("role {} DisjointWith {}", self.role(r), self.role(s)),
            Axiom::Different(ref all) => self.list(all.iter().map(|&a| self.individual(a).into_owned()), " ≠ "),
            Axiom::Key(c, ref roles) => {
                let roles = self.list(roles.iter().map(|&r| self.role(r).into_owned()), ", ");
                format!("{} HasKey {roles}", self.concept(c))
            }
            Axiom::Rule(ref rule) => {
                let body = self.list(rule.body.iter().map(|&atom| self.atom(atom)), ", ");
                format!("Rule: {body} → {}", rule.head.map_or("⊥".to_owned(), |atom| self.atom(atom)))
            }
        }
    }

    /// An atom of a rule.
    pub fn atom(&self, atom: Atom) -> String {
        let it = |argument| match argument {
            Argument::Variable(number) => format!("?x{number}"),
            Argument::Individual(a) => self.individual(a).into_owned(),
            Argument::Value(range) => match &self.terms.ranges[range.index()] {
                Range::Value(literal) => self.literal(literal),
                _ => self.range(range),
            },
        };
        match atom {
            Atom::Member(x, c) if self.terms[c].parts().next().is_none() => format!("{}({})", self.concept(c), it(x)),
            Atom::Member(x, c) => format!("({})({})", self.concept(c), it(x)),
            Atom::Related(r, x, y) => format!("{}({}, {})", self.role(r), it(x), it(y)),
            Atom::Same(x, y) | Atom::Compare(Comparison::Equal, x, y) => format!("{} = {}", it(x), it(y)),
            Atom::Different(x, y) | Atom::Compare(Comparison::Unequal, x, y) => format!("{} ≠ {}", it(x), it(y)),
            Atom::Compare(Comparison::Less, x, y) => format!("{} < {}", it(x), it(y)),
            Atom::Compare(Comparison::LessOrEqual, x, y) => format!("{} <= {}", it(x), it(y)),
        }
    }

    /// A data range, as in Manchester syntax.
    pub fn range(&self, range: RangeId) -> String {
        match &self.terms.ranges[range.index()] {
            Range::Datatype(iri, facets) if facets.is_empty() => self.datatype(iri),
            Range::Datatype(iri, facets) => {
                let facet = |(iri, bound): &(String, Literal)| format!("{} {}", self.facet(iri), self.literal(bound));
                format!("{}[{}]", self.datatype(iri), self.list(facets.iter().map(facet), ", "))
            }
            Range::Value(literal) => format!("{{{}}}", self.literal(literal)),
            Range::Any(number) => format!("{{?v{number}}}"),
        }
    }

    /// A literal, as in Manchester syntax.
    pub fn literal(&self, Literal { text, datatype, language }: &Literal) -> String {
        let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let number = text.strip_prefix('-').unwrap_or(text);
        let cut = |text: &str| match text.char_indices().nth(self.limit.max(200)) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.to_owned(),
        };
        let quoted = || format!("\"{}\"", quote::visible(&cut(text).replace('\\', "\\\\").replace('"', "\\\"")));
        match (language, datatype.strip_prefix(PREFIXES[0].1)) {
            (Some(tag), _) => format!("{}@{}", quoted(), quote::visible(&cut(tag))),
            (_, Some("string")) => quoted(),
            (_, Some("integer")) if digits(number) => cut(text),
            (_, Some("decimal")) if number.split_once('.').is_some_and(|(a, b)| digits(a) && digits(b)) => cut(text),
            _ => format!("{}^^{}", quoted(), self.datatype(datatype)),
        }
    }

    /// The name of a datatype.
    pub fn datatype(&self, iri: &str) -> String {
        let short = |&(prefix, namespace): &(&str, &str)| {
            let local = iri.strip_prefix(namespace).filter(|local| (1..40).contains(&local.len()))?;
            local.bytes().all(|byte| byte.is_ascii_alphanumeric()).then(|| format!("{prefix}:{local}"))
        };
        let whole = || format!("<{}>", quote::visible(&iri.chars().take(self.limit.max(200)).collect::<String>()));
        PREFIXES.iter().find_map(short).unwrap_or_else(whole)
    }

    fn facet(&self, iri: &str) -> String {
        let name = self.datatype(iri);
        match name.as_str() {
            "xsd:minInclusive" => ">=",
            "xsd:minExclusive" => ">",
            "xsd:maxInclusive" => "<=",
            "xsd:maxExclusive" => "<",
            "xsd:length" | "xsd:minLength" | "xsd:maxLength" | "xsd:pattern" | "rdf:langRange" => &name[4..],
            other => other,
        }
        .to_owned()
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
            Self::Return => ("return", NONE),
            Self::Turn => ("turn", NONE),
            Self::Fewer(_) => ("fewer", "a principal formula ≥n r.C"),
            Self::Add => ("add", "a principal formula ≥n r.(C ⊔ D)"),
            Self::Split => ("split", NONE),
            Self::Along => ("along", NONE),
            Self::Switch => ("switch", NONE),
            Self::SubVia(_) => ("subrole", NONE),
            Self::Apart(_) => ("apart", NONE),
            Self::Name => ("name", NONE),
            Self::Single => ("single", NONE),
            Self::Equal => ("equal", "a principal formula x:{b}"),
            Self::Distinct(_) => ("distinct", NONE),
            Self::Loop => ("loop", NONE),
            Self::LoopBack => ("loop back", NONE),
            Self::Home => ("home", NONE),
            Self::Anywhere => ("anywhere", NONE),
            Self::Enumerate => ("enumerate", "a principal formula a:(≥m+1 r.D ⊔ ∀r.(¬D ⊔ ({n₁} ⊔ … ⊔ {nₘ})))"),
            Self::Values => ("values", NONE),
            Self::Size => ("size", NONE),
            Self::Instance(_) => ("instance", "a binding as its principal formula"),
            Self::Generic => ("generic", "a binding as its principal formula"),
        }
    }
}
