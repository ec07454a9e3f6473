//! Terms as `.alc` text. Nothing here decides validity.
//!
//! A small table of concepts can stand for an exponentially long text, so a printer cuts each text at a limit.

use std::borrow::Cow;

use crate::certificate::Formula;
use crate::quote;
use crate::role::{Role, RoleId};
use crate::terms::{
    Argument, Atom, Axiom, ClassId, Comparison, Concept, ConceptId, IndividualId, Literal, Name, Range, RangeId,
    Vocabulary,
};
use crate::values::{RDFS_LITERAL, is_known_datatype};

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

    /// A chain of roles.
    pub fn chain(&self, chain: &[RoleId]) -> String {
        self.list(chain.iter().map(|&r| self.role(r).into_owned()), " ∘ ")
    }

    /// A role where no filler shows its sort.
    fn sorted_role(&self, role: RoleId) -> String {
        format!("{}{}", if role.is_data() { "data " } else { "" }, self.role(role))
    }

    /// A role before its filler, which tells the two readings of `U` apart.
    fn role_before(&self, role: RoleId, filler: ConceptId) -> Cow<'a, str> {
        let inner = |&c: &ConceptId| self.terms[c].parts().next().filter(|_| self.terms[c].role().is_none());
        let first = || std::iter::successors(Some(filler), inner).take(100_000).last().map(|c| self.terms[c]);
        let is_value = |first| matches!(first, Concept::Data(_)) || matches!(first, Concept::Via(r) if r.is_data());
        if role == RoleId::UNIVERSAL && first().is_some_and(is_value) {
            "owl:topDataProperty".into()
        } else {
            self.role(role)
        }
    }

    fn has_class_self(&self) -> bool {
        self.terms.classes.iter().any(|name| name.shown().eq_ignore_ascii_case("self"))
    }

    /// An individual's name where a literal could stand.
    fn nominal(&self, individual: IndividualId) -> Cow<'a, str> {
        let name = self.individual(individual);
        let is_literal = name.starts_with(|c: char| c.is_ascii_digit())
            || ["true", "false"].iter().any(|it| name.eq_ignore_ascii_case(it));
        if is_literal { format!("'{name}'").into() } else { name }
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
            Concept::One(a) => return text.extend(["{", &self.nominal(a), "}"]),
            Concept::Itself => return text.push_str("Self"),
            Concept::Via(role) => return text.extend(["(via ", &self.role(role), ")"]),
            Concept::Data(range) => return text.push_str(&self.range(range)),
            Concept::AtLeast(n, role, c) => {
                text.push_str(&format!("≥{n} {}.", self.role_before(role, c)));
                return pending.push(Piece::Concept(c, 2));
            }
            Concept::Not(c) => {
                if let Concept::AtLeast(n, role, c) = self.terms[c] {
                    text.push_str(&format!("≤{} {}.", n.saturating_sub(1), self.role_before(role, c)));
                    return pending.push(Piece::Concept(c, 2));
                }
                text.push('¬');
                return pending.push(Piece::Concept(c, 2));
            }
            Concept::Some(role, c) if self.terms[c] == Concept::Itself && self.has_class_self() => {
                return text.extend(["(", &self.role(role), " Self)"]);
            }
            quantified @ (Concept::Some(role, c) | Concept::All(role, c)) => {
                text.extend([
                    if matches!(quantified, Concept::Some(..)) { "∃" } else { "∀" },
                    &self.role_before(role, c),
                    ".",
                ]);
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

    /// The name of the property of a role that the axiom encodes, and the role.
    pub fn characteristic(&self, axiom: &Axiom) -> Option<(&'static str, RoleId)> {
        let v = self.terms;
        let is_all = |c: ConceptId| match v[c] {
            Concept::Data(range) => v.ranges[range.index()] == Range::Datatype(RDFS_LITERAL.to_owned(), Vec::new()),
            other => other == Concept::Top,
        };
        let (name, role) = match *axiom {
            Axiom::Sub(c, d) => match (v[c], v[d]) {
                (Concept::Top, Concept::Not(many)) => match v[many] {
                    Concept::AtLeast(2, r, c) if is_all(c) && r.inverse() < r => ("InverseFunctional", r.inverse()),
                    Concept::AtLeast(2, r, c) if is_all(c) => ("Functional", r),
                    _ => return None,
                },
                (Concept::Top, Concept::Some(r, c)) if v[c] == Concept::Itself => ("Reflexive", r),
                (Concept::Some(r, c), Concept::Bottom) if v[c] == Concept::Itself => ("Irreflexive", r),
                _ => return None,
            },
            Axiom::SubRole(ref chain, r) if chain[..] == [r.inverse()] && r != r.inverse() => ("Symmetric", r),
            Axiom::DisjointRoles(r, s) if s == r.inverse() && r != s => ("Asymmetric", r),
            _ => return None,
        };
        matches!(role.kind(), Role::Named(_) | Role::Data(_)).then_some((name, role))
    }

    /// An axiom.
    pub fn axiom(&self, axiom: &Axiom) -> String {
        if let Some((name, role)) = self.characteristic(axiom) {
            return format!("{name} {}", self.sorted_role(role));
        }
        let between = |r: RoleId, symbol: &str, s: RoleId| {
            let data = r.is_data() || s.is_data();
            let role = |it| if data && it == RoleId::UNIVERSAL { "owl:topDataProperty".into() } else { self.role(it) };
            format!("{} {} {symbol} {}", if data { "data" } else { "role" }, role(r), role(s))
        };
        match *axiom {
            Axiom::Sub(c, d) => format!("{} ⊑ {}", self.concept(c), self.concept(d)),
            Axiom::Equiv(c, d) => format!("{} ≡ {}", self.concept(c), self.concept(d)),
            Axiom::Member(a, c) => match self.terms[c] {
                Concept::One(b) => format!("{} = {}", self.individual(a), self.individual(b)),
                _ => format!("{} : {}", self.individual(a), self.concept(c)),
            },
            Axiom::Related(r, a, b) => format!("{}({}, {})", self.role(r), self.individual(a), self.individual(b)),
            Axiom::SubRole(ref chain, s) if chain.len() == 1 => between(chain[0], "⊑", s),
            Axiom::SubRole(ref chain, s) => format!("{} ⊑ {}", self.chain(chain), self.role(s)),
            Axiom::EquivRoles(r, s) => between(r, "≡", s),
            Axiom::DisjointRoles(r, s) => between(r, "DisjointWith", s),
            Axiom::Different(ref all) => match all[..] {
                [a, b] => format!("{} ≠ {}", self.individual(a), self.individual(b)),
                _ => format!("Different {}", self.list(all.iter().map(|&a| self.individual(a).into_owned()), ", ")),
            },
            Axiom::Key(c, ref roles) => {
                let roles = self.list(roles.iter().map(|&r| self.sorted_role(r)), ", ");
                format!("{} HasKey {}", self.concept(c), if roles.is_empty() { "()" } else { &roles })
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
            Argument::Individual(a) => self.nominal(a).into_owned(),
            Argument::Value(range) => match &self.terms.ranges[range.index()] {
                Range::Value(literal) => self.literal(literal),
                _ => self.range(range),
            },
        };
        match atom {
            Atom::Member(x, c) if self.terms[c].parts().next().is_none() => format!("{}({})", self.concept(c), it(x)),
            Atom::Member(x, c) => format!("({})({})", self.concept(c), it(x)),
            Atom::Related(r, x, y) => format!("{}({}, {})", self.sorted_role(r), it(x), it(y)),
            Atom::Same(x, y) | Atom::Compare(Comparison::Equal, x, y) => format!("{} = {}", it(x), it(y)),
            Atom::Different(x, y) | Atom::Compare(Comparison::Unequal, x, y) => format!("{} ≠ {}", it(x), it(y)),
            Atom::Compare(Comparison::Less, x, y) => format!("{} < {}", it(x), it(y)),
            Atom::Compare(Comparison::LessOrEqual, x, y) => format!("{} <= {}", it(x), it(y)),
        }
    }

    /// A data range, as in Manchester syntax.
    pub fn range(&self, range: RangeId) -> String {
        match &self.terms.ranges[range.index()] {
            // The brackets tell any other datatype from a class.
            Range::Datatype(iri, facets) if facets.is_empty() => match self.datatype(iri) {
                name if is_known_datatype(iri) || name.starts_with("xsd:") => name,
                _ => format!("{}[]", quote::iri(&self.cut(iri))),
            },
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
        let cut = |text: &str| self.cut(text);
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
        PREFIXES.iter().find_map(short).unwrap_or_else(|| quote::iri(&self.cut(iri)))
    }

    fn cut(&self, text: &str) -> String {
        match text.char_indices().nth(self.limit.max(200)) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.to_owned(),
        }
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
