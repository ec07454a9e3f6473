//! Concepts and facts as English phrases.
//!
//! A phrase must have one reading. An "and" or "or" belongs to the nearest "that" before it, so a relative clause that
//! is not the last of its list goes in brackets, and a statement names its subject again for each part. A concept too
//! involved for a sentence is given in symbols.

use std::cell::RefCell;

use alcert_checker::data::{Axiom, Concept, Formula, IndividualId, Printer, Range, Role, RoleId, Vocabulary};

use super::logic::{Fact, Literal, Logic, Node};
use super::prose::{Kind, listed};
use super::relation::{Noun, Relation};
use super::values;
use super::words::Words;
use crate::notation::Notation;

/// The most names, and the deepest nesting, that a concept may have and still be said in words.
const MAX_SIZE: usize = 9;
const MAX_DEPTH: usize = 3;
/// Likewise where the roles are mere letters, which words do not help to read.
const MAX_ABSTRACT: (usize, usize) = (4, 1);
/// The most parts that a statement lists.
const MAX_PARTS: usize = 12;
/// Concepts longer than this many characters are given names.
const LONG: usize = 200;

pub(super) struct Phraser<'a> {
    terms: &'a Vocabulary,
    pub logic: Logic,
    pub words: Words<'a>,
    pub notation: RefCell<Notation<'a>>,
    /// What to call the one thing in the marker `★`.
    pub marker: RefCell<String>,
    /// What `via` and `Self` refer to, and the thing that is being spoken of.
    pub ends: RefCell<[String; 2]>,
}

/// Who a statement is about: a name the first time, and `again` after that.
#[derive(Clone)]
pub(super) struct Subject {
    pub name: String,
    again: String,
}

impl Subject {
    pub fn named(name: String) -> Self {
        Self { again: name.clone(), name }
    }

    pub fn variable(name: &str) -> Self {
        Self { name: name.to_owned(), again: "it".to_owned() }
    }

    /// The subject, once it has been named.
    pub fn again(&self) -> Self {
        Self::named(self.again.clone())
    }
}

impl<'a> Phraser<'a> {
    pub fn new(terms: &'a Vocabulary) -> Self {
        let notation = RefCell::new(Notation::plain(terms, LONG));
        Self {
            terms,
            logic: Logic::new(terms),
            words: Words::new(terms),
            notation,
            marker: RefCell::default(),
            ends: RefCell::new(["its predecessor", "it"].map(str::to_owned)),
        }
    }

    /// `anonymous` is the variable for the anonymous subject.
    pub fn subject(&self, individual: Option<IndividualId>, anonymous: &str) -> Subject {
        individual.map_or_else(|| Subject::variable(anonymous), |a| Subject::named(self.words.individual(a)))
    }

    pub fn involved(&self, literal: Literal) -> bool {
        let (size, depth) = if self.words.abstract_roles { MAX_ABSTRACT } else { (MAX_SIZE, MAX_DEPTH) };
        let mixed = self.words.abstract_roles && matches!(self.logic.node(literal), Node::And(..));
        self.logic.size(literal) > size || self.logic.depth(literal) > if mixed { 0 } else { depth }
    }

    /// Whether a statement of the literal may begin with something other than its subject.
    pub fn leads(&self, literal: Literal) -> bool {
        matches!(self.logic.node(literal), Node::And(..))
            || self.universal(literal).is_some()
            || self.backwards(literal, "it").is_some()
    }

    /// Whether a literal, of bounded size, is said without a negation or an alternative.
    fn affirms(&self, literal: Literal) -> bool {
        literal.positive()
            && match self.logic.node(literal) {
                Node::And(a, b) => self.affirms(a) && self.affirms(b),
                Node::Some(_, filler) | Node::AtLeast(_, _, filler) => self.affirms(filler),
                _ => true,
            }
    }

    /// The parts of a conjunction, unless they are too many to list.
    fn parts(&self, literals: &[Literal]) -> Vec<Literal> {
        let parts = |&literal: &Literal| {
            let parts = (self.logic.size(literal) <= MAX_PARTS * MAX_SIZE && self.number(literal).is_none())
                .then(|| self.logic.conjuncts(literal));
            parts.filter(|parts| parts.len() <= MAX_PARTS).unwrap_or_else(|| vec![literal])
        };
        literals.iter().flat_map(parts).collect()
    }

    /// "a cat", "b" or "in ∃r.∀s.A", and whether the literal is that or its negation.
    fn atom(&self, literal: Literal) -> Option<(String, bool)> {
        match self.logic.node(literal) {
            Node::Class(class) => Some((self.words.class(class).indefinite(), literal.positive())),
            Node::Marker => Some((self.marker.borrow().clone(), literal.positive())),
            Node::One(a) => Some((self.words.individual(a), literal.positive())),
            Node::Data(range) => Some((values::range(self.terms, range), literal.positive())),
            Node::Itself => Some((format!("the same thing as {}", self.ends.borrow()[0]), literal.positive())),
            Node::Via(role) => Some((self.words.role(role).far_end(&self.ends.borrow()[0]), literal.positive())),
            Node::And(..) if self.number(literal).is_some() => self.number(literal).map(|it| (it, !literal.positive())),
            Node::Top | Node::And(..) | Node::Some(..) | Node::AtLeast(..) => self.involved(literal).then(|| {
                let (concept, same) = self.logic.origin(literal);
                (format!("in {}", Kind::Code.mark(self.notation.borrow_mut().formula_text(Formula::Is(concept)))), same)
            }),
        }
    }

    /// The words for the numbers of all datatypes that pass one test, if the literal is that union or its negation.
    fn number(&self, literal: Literal) -> Option<String> {
        let range = |part: Literal| {
            if let (Node::Data(range), true) = (self.logic.node(part), part.positive()) { Some(range) } else { None }
        };
        let parts = (self.logic.size(literal) == 3 && !self.terms.ranges.is_empty())
            .then(|| self.logic.disjuncts(!literal.unsigned()))?;
        values::number(self.terms, parts.into_iter().map(range).collect::<Option<Vec<_>>>()?.try_into().ok()?)
    }

    /// The words for the one individual or value that a literal has.
    pub fn single(&self, literal: Literal) -> Option<String> {
        match self.logic.node(literal) {
            _ if !literal.positive() => None,
            Node::One(a) => Some(self.words.individual(a)),
            Node::Data(range) if !matches!(self.terms.ranges[range.index()], Range::Datatype(..)) => {
                Some(values::range(self.terms, range))
            }
            _ => None,
        }
    }

    /// Says something with these two for [`Phraser::ends`].
    pub fn between<T>(&self, source: Option<&str>, subject: &str, say: impl FnOnce() -> T) -> T {
        let source = source.map_or_else(|| self.ends.borrow()[0].clone(), str::to_owned);
        let before = self.ends.replace([source, subject.to_owned()]);
        let said = say();
        self.ends.replace(before);
        said
    }

    /// Says something of what a role leads to from the thing that is being spoken of.
    pub fn beyond<T>(&self, say: impl FnOnce() -> T) -> T {
        let source = self.ends.borrow()[1].clone();
        self.between(Some(&source), "it", say)
    }

    /// The parts of a filler, without the one that only repeats its role.
    pub fn filler(&self, role: RoleId, filler: Literal) -> Vec<Literal> {
        let mut parts = self.parts(&[filler]);
        parts.retain(|&part| !part.positive() || self.logic.node(part) != Node::Via(role));
        parts
    }

    /// The role and the filler, if the literal reads better with "every" than with "no".
    fn universal(&self, literal: Literal) -> Option<(Relation, Literal)> {
        let Node::Some(role, filler) = self.logic.node(literal) else { return None };
        let written = matches!(self.terms[self.logic.origin(literal).0], Concept::All(..));
        let every = !literal.positive()
            && !self.involved(literal)
            && !self.affirms(filler)
            && (written || self.affirms(!filler));
        every.then(|| (self.words.role(role), !filler))
    }

    /// "is a cat and a pet", "is not a dog" and so on, for the atoms among `parts`; then the other parts.
    pub fn atoms(&self, parts: &[Literal]) -> (Vec<String>, Vec<Literal>) {
        let atoms = Vec::from_iter(parts.iter().filter_map(|&part| self.atom(part)));
        let signed = |sign: bool| Vec::from_iter(atoms.iter().filter(|it| it.1 == sign).map(|it| it.0.clone()));
        let (yes, no) = (signed(true), signed(false));
        let yes = (!yes.is_empty()).then(|| format!("is {}", listed(&yes, " and ")));
        let no = match &no[..] {
            [] => None,
            [one] => Some(format!("is not {one}")),
            many => Some(format!("is neither {}", many.join(" nor "))),
        };
        (yes.into_iter().chain(no).collect(), parts.iter().copied().filter(|&it| self.atom(it).is_none()).collect())
    }

    /// What follows a subject: "has a pet that is a cat". If `closed`, more will follow it.
    pub fn predicate(&self, literal: Literal, closed: bool) -> String {
        let close = |text: String| if closed { format!("({text})") } else { text };
        if let Some((atom, sign)) = self.atom(literal) {
            return format!("is {}{atom}", if sign { "" } else { "not " });
        }
        if let Some((relation, filler)) = self.universal(literal) {
            return format!("is such that {}", close(self.every(&relation, "it", filler)));
        }
        match self.logic.node(literal) {
            Node::Top | Node::Class(_) | Node::Marker | Node::One(_) | Node::Data(_) | Node::Itself | Node::Via(_) => {
                (if literal.positive() { "exists" } else { "does not exist" }).to_owned()
            }
            Node::Some(role, filler) => match self.backwards(literal, "it") {
                Some(clause) => format!("is such that {}", close(clause)),
                None => self.beyond(|| self.has(role, literal.positive(), filler, closed)),
            },
            Node::AtLeast(n, role, filler) => self.beyond(|| self.counts(n, role, literal.positive(), filler, closed)),
            Node::And(..) if literal.positive() => {
                let (mut said, rest) = self.atoms(&self.logic.conjuncts(literal));
                said.extend(
                    rest.iter().enumerate().map(|(at, &part)| self.predicate(part, closed || at + 1 < rest.len())),
                );
                said.join(" and ")
            }
            Node::And(..) => self.either(&self.logic.disjuncts(literal), closed),
        }
    }

    fn either(&self, parts: &[Literal], closed: bool) -> String {
        let atoms = parts.iter().map(|&part| self.atom(part)).collect::<Option<(Vec<_>, Vec<_>)>>();
        match atoms {
            Some((atoms, signs)) if !signs.contains(&false) => format!("is either {}", listed(&atoms, " or ")),
            Some((atoms, signs)) if !signs.contains(&true) => {
                format!("is not {} {}", if atoms.len() == 2 { "both" } else { "all at once" }, listed(&atoms, " and "))
            }
            _ => {
                let said = parts.iter().enumerate().map(|(at, &part)| match self.logic.is_conjunction(part) {
                    true => format!("({})", self.predicate(part, false)),
                    false => self.predicate(part, at + 1 < parts.len()),
                });
                let text = format!("either {}", Vec::from_iter(said).join(" or "));
                if closed { format!("({text})") } else { text }
            }
        }
    }

    /// A noun for what is in all these literals, and what is left to say of it.
    pub fn head(&self, literals: &[Literal]) -> (Option<Noun>, Vec<Literal>) {
        let mut parts = self.parts(literals);
        let noun = |(at, &part): (usize, &Literal)| match self.logic.node(part) {
            Node::Class(class) if part.positive() => Some((at, self.words.class(class))).filter(|it| it.1.heads),
            _ => None,
        };
        let found = parts.iter().enumerate().find_map(noun);
        found.iter().for_each(|found| _ = parts.remove(found.0));
        (found.map(|found| found.1), parts)
    }

    /// " that is a cat and whose every toy is red", or nothing if there is nothing to say.
    pub fn relative(&self, literals: &[Literal], closed: bool) -> String {
        let (atoms, rest) = self.atoms(&self.parts(literals));
        let mut said = Vec::from_iter((!atoms.is_empty()).then(|| format!("that {}", atoms.join(" and "))));
        for (at, &part) in rest.iter().enumerate() {
            let more = at + 1 < rest.len();
            said.push(match self.universal(part) {
                Some((Relation::Has(noun), filler)) => {
                    format!("whose every {} {}", noun.bare, self.beyond(|| self.predicate(filler, more)))
                }
                Some((Relation::Verb(verb), filler)) => {
                    format!("such that everything it {verb} {}", self.beyond(|| self.predicate(filler, more)))
                }
                Some((Relation::Back(_), _)) | None => match self.predicate(part, more) {
                    said if said.starts_with("is such that") && self.logic.counted(part).is_some() => {
                        said["is ".len()..].to_owned()
                    }
                    said => format!("that {said}"),
                },
            });
        }
        match (said.is_empty(), closed) {
            (true, _) => String::new(),
            (false, true) => format!(" ({})", said.join(" and ")),
            (false, false) => format!(" {}", said.join(" and ")),
        }
    }

    /// That the subject is in all these literals: "x is a cat, and every toy it has is red".
    pub fn statement(&self, subject: &Subject, literals: &[Literal]) -> String {
        self.between(None, &subject.name, || self.clauses(subject, literals))
    }

    fn clauses(&self, subject: &Subject, literals: &[Literal]) -> String {
        let parts = self.parts(literals);
        if let [whole] = parts[..]
            && self.logic.is_disjunction(whole)
            && self.number(whole).is_none()
            && self.logic.size(whole) <= MAX_PARTS * MAX_SIZE
            && let cases @ [_, _, ..] = &self.logic.disjuncts(whole)[..]
            && cases.len() <= MAX_PARTS
        {
            return self.alternatives(subject, cases);
        }
        let (atoms, rest) = self.atoms(&parts);
        let mut said = Vec::from_iter((!atoms.is_empty()).then(|| format!("{} {}", subject.name, atoms.join(" and "))));
        for &part in &rest {
            let subject = if said.is_empty() { subject.clone() } else { subject.again() };
            said.push(match self.universal(part) {
                Some((relation, filler)) => self.every(&relation, &subject.name, filler),
                None => self
                    .backwards(part, &subject.name)
                    .unwrap_or_else(|| format!("{} {}", subject.name, self.predicate(part, false))),
            });
        }
        if said.is_empty() { format!("{} exists", subject.name) } else { listed(&said, ", and ") }
    }

    /// That the subject is in one of these literals.
    fn alternatives(&self, subject: &Subject, cases: &[Literal]) -> String {
        let sign = |case: &Literal| self.atom(*case).map(|atom| atom.1);
        if cases.iter().all(|case| sign(case).is_some() && sign(case) == sign(&cases[0])) {
            return format!("{} {}", subject.name, self.either(cases, false));
        }
        let said = cases.iter().enumerate().map(|(at, &case)| {
            let subject = if at == 0 { subject.clone() } else { subject.again() };
            match matches!(self.logic.node(case), Node::And(..)) {
                true => format!("{} {}", subject.name, self.predicate(case, false)),
                false => self.statement(&subject, &[case]),
            }
        });
        let separator = if cases.iter().any(|&case| self.logic.is_conjunction(case)) { "; or " } else { ", or " };
        format!("either {}", Vec::from_iter(said).join(separator))
    }

    /// That all these facts hold.
    pub fn all(&self, facts: &[Fact], anonymous: &Subject) -> String {
        let said = facts.chunk_by(|a, b| a.subject == b.subject).map(|facts| {
            self.statement(&self.about(facts[0], anonymous), &Vec::from_iter(facts.iter().map(|fact| fact.literal)))
        });
        listed(&Vec::from_iter(said), ", and ")
    }

    /// That one of these facts holds.
    pub fn any(&self, facts: &[Fact], anonymous: &Subject) -> String {
        match facts {
            [first, _, ..] if facts.iter().all(|fact| fact.subject == first.subject) => self
                .alternatives(&self.about(*first, anonymous), &Vec::from_iter(facts.iter().map(|fact| fact.literal))),
            [_, _, ..] => {
                format!("either {}", Vec::from_iter(facts.iter().map(|&it| self.all(&[it], anonymous))).join("; or "))
            }
            _ => self.all(facts, anonymous),
        }
    }

    fn about(&self, fact: Fact, anonymous: &Subject) -> Subject {
        fact.subject.map_or_else(|| anonymous.clone(), |a| Subject::named(self.words.individual(a)))
    }

    /// "every old lady is a cat owner"
    pub fn inclusion(&self, sub: &[Literal], sup: Literal) -> String {
        let (noun, rest) = self.head(sub);
        let relative = self.relative(&rest, false);
        match (noun, sup) {
            _ if sub.contains(&Literal::BOTTOM) || sup == Literal::TOP => "the claim holds".to_owned(),
            (None, Literal::BOTTOM) if rest.is_empty() => "the axioms are inconsistent".to_owned(),
            (None, Literal::BOTTOM) => format!("there can be nothing{relative}"),
            (Some(noun), Literal::BOTTOM) => format!("there can be no {}{relative}", noun.bare),
            (Some(noun), _) => format!("every {}{relative} {}", noun.bare, self.predicate(sup, false)),
            (None, _) => format!("everything{relative} {}", self.predicate(sup, false)),
        }
    }

    /// What an axiom says, where its symbols hide that: "hasBase is functional".
    pub fn gist(&self, axiom: &Axiom) -> Option<String> {
        let name = |role| self.words.role_name(role);
        match (Printer::new(self.terms).characteristic(axiom), axiom) {
            (Some(("InverseFunctional", role)), _) => Some(format!("{} is inverse-functional", name(role))),
            (Some((word, role)), _) => Some(format!("{} is {}", name(role), word.to_lowercase())),
            (_, &Axiom::EquivRoles(r, s)) if matches!(s.kind(), Role::Inverse(_)) => {
                Some(format!("{} is {}", name(r), name(s)))
            }
            (_, Axiom::SubRole(chain, r)) if chain[..] == [*r, *r] => Some(format!("{} is transitive", name(*r))),
            (_, Axiom::Key(c, roles)) if (1..=3).contains(&roles.len()) => {
                let Concept::Class(class) = self.terms[*c] else { return None };
                let roles = Vec::from_iter(roles.iter().map(|&role| name(role)));
                let verb = if roles.len() == 1 { "is" } else { "are" };
                Some(format!("{} {verb} a key for {}", listed(&roles, " and "), self.words.class_name(class)))
            }
            (_, &Axiom::DisjointRoles(r, s)) => Some(format!("{} and {} are disjoint", name(r), name(s))),
            _ => None,
        }
    }

    /// An axiom in symbols.
    pub fn symbols(&self, axiom: &Axiom) -> String {
        self.notation.borrow_mut().axiom_text(axiom)
    }
}
