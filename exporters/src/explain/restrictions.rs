//! What is said of the things that a role leads to: that there are some, or none, how many, or what they all are.

use alcert_checker::data::{Role, RoleId};

use super::logic::{Literal, Node};
use super::phrase::{Phraser, Subject};
use super::prose::cite;
use super::relation::{Relation, back, number, plural};

impl Phraser<'_> {
    /// "has a pet that is a cat", "eats no plant".
    pub fn has(&self, role: RoleId, some: bool, filler: Literal, closed: bool) -> String {
        let (relation, parts) = (self.words.role(role), self.filler(role, filler));
        let object = match self.logic.node(filler) {
            Node::Marker if filler.positive() && some => Some(self.marker.borrow().clone()),
            Node::Itself if filler.positive() => Some("itself".to_owned()),
            _ => self.single(filler),
        };
        match (&relation, object) {
            (Relation::Has(noun), Some(value)) if role.is_data() => {
                format!("{} the {} {value}", if some { "has" } else { "does not have" }, noun.bare)
            }
            (_, Some(object)) => relation.link(&object, some),
            (Relation::Has(noun), None) => {
                let head = if some { noun.indefinite() } else { format!("no {}", noun.bare) };
                format!("has {head}{}", self.relative(&parts, closed))
            }
            (Relation::Verb(verb), None) => format!("{verb} {}", self.something(&parts, some, closed)),
            (Relation::Back(verb), None) => {
                format!("is such that {} {}", self.something(&parts, some, true), back(verb.as_deref(), "it"))
            }
        }
    }

    /// "a plant that is green", "nothing that is green".
    fn something(&self, parts: &[Literal], some: bool, closed: bool) -> String {
        let (noun, rest) = self.head(parts);
        let head = match (noun, some) {
            (Some(noun), true) => noun.indefinite(),
            (Some(noun), false) => format!("no {}", noun.bare),
            (None, _) => (if some { "something" } else { "nothing" }).to_owned(),
        };
        head + &self.relative(&rest, closed)
    }

    /// "a cat eats x", for a role that is read backwards.
    pub fn backwards(&self, literal: Literal, subject: &str) -> Option<String> {
        let (n, role, filler) = self.logic.counted(literal)?;
        let forwards = matches!(role.kind(), Role::Named(_) | Role::Data(_));
        if forwards || self.involved(literal) || self.logic.node(filler) == Node::Itself {
            return None;
        }
        let Relation::Back(verb) = self.words.role(role) else { return None };
        if n > 1 {
            let said = self.beyond(|| self.counts(n, role, literal.positive(), filler, false));
            let said = said.strip_prefix("is such that ")?;
            return Some(if verb.is_some() {
                format!("{} {subject}", said.strip_suffix(" it")?)
            } else {
                said.to_owned()
            });
        }
        let marked =
            (filler.positive() && self.logic.node(filler) == Node::Marker).then(|| self.marker.borrow().clone());
        Some(match self.single(filler).or(marked).filter(|_| literal.positive()) {
            Some(one) => format!("{one} {}", back(verb.as_deref(), subject)),
            None if verb.is_none() => {
                format!(
                    "there is {}",
                    self.beyond(|| self.something(&self.filler(role, filler), literal.positive(), false))
                )
            }
            None => {
                let far = self.beyond(|| self.something(&self.filler(role, filler), literal.positive(), true));
                format!("{far} {}", back(verb.as_deref(), subject))
            }
        })
    }

    /// "has at least three toppings", "eats at most one thing that is green".
    pub fn counts(&self, n: u32, role: RoleId, least: bool, filler: Literal, closed: bool) -> String {
        let (relation, parts) = (self.words.role(role), self.filler(role, filler));
        let (bound, n) = if least { ("at least", n) } else { ("at most", n - 1) };
        let (noun, rest) =
            if let Relation::Has(noun) = &relation { (Some(noun.clone()), parts) } else { self.head(&parts) };
        let noun =
            noun.map_or(
                (if n == 1 { "thing" } else { "things" }).to_owned(),
                |it| if n == 1 { it.bare } else { it.plural },
            );
        let closed = closed || matches!(relation, Relation::Back(Some(_)));
        let said = self.relative(&rest, false);
        let which = match (self.atoms(&rest), said.strip_prefix(" that is ")) {
            _ if n == 1 || rest.is_empty() => said,
            ((atoms, others), Some(kind)) if atoms.len() + others.len() == 1 && !kind.contains(" is ") => {
                format!(" that are each {kind}")
            }
            _ => format!(" such that {}", self.statement(&Subject::variable("each"), &rest)),
        };
        let which = if closed && !which.is_empty() { format!(" ({})", which.trim_start()) } else { which };
        let (counted, exist) =
            (format!("{bound} {} {noun}{which}", number(n)), if n == 1 { "there is" } else { "there are" });
        match &relation {
            Relation::Has(_) => format!("has {counted}"),
            Relation::Verb(verb) => format!("{verb} {counted}"),
            Relation::Back(Some(verb)) if n == 1 => format!("is such that {counted} {verb} it"),
            Relation::Back(Some(verb)) => format!("is such that {counted} {} it", plural(verb)),
            Relation::Back(None) => format!("is such that {exist} {counted}"),
        }
    }

    /// "every pet of x is a cat"
    pub fn every(&self, relation: &Relation, subject: &str, filler: Literal) -> String {
        let predicate = self.beyond(|| self.predicate(filler, false));
        match relation {
            Relation::Has(noun) if subject == "it" && !predicate.starts_with("has") => {
                format!("every {} it has {predicate}", noun.bare)
            }
            Relation::Has(noun) => format!("every {} of {subject} {predicate}", noun.bare),
            Relation::Verb(verb) => format!("everything {subject} {verb} {predicate}"),
            Relation::Back(Some(verb)) => format!("everything that {verb} {subject} {predicate}"),
            Relation::Back(None) => format!("everything {predicate}"),
        }
    }

    /// " that x eats, and that is green", to follow a noun or a letter.
    fn tied(&self, relation: &Relation, owner: &str, parts: &[Literal]) -> String {
        let tie = match relation {
            Relation::Has(_) | Relation::Back(None) => String::new(),
            Relation::Verb(verb) => format!(" that {owner} {verb}"),
            Relation::Back(verb) => format!(" that {}", back(verb.as_deref(), owner)),
        };
        let and = if parts.is_empty() || tie.is_empty() { "" } else { ", and" };
        format!("{tie}{and}{}", self.relative(parts, false))
    }

    /// "a pet of x that is a cat", "a plant that x eats".
    pub fn described(&self, role: RoleId, owner: &str, parts: &[Literal]) -> String {
        match self.words.role(role) {
            Relation::Has(noun) => format!("{} of {owner}{}", noun.indefinite(), self.relative(parts, false)),
            relation => {
                let (noun, rest) = self.head(parts);
                noun.map_or("something".to_owned(), |noun| noun.indefinite()) + &self.tied(&relation, owner, &rest)
            }
        }
    }

    /// The sentence that names a successor: the one that some sentences promise, or else any.
    pub fn introduce(
        &self,
        role: RoleId,
        owner: &str,
        name: &str,
        parts: &[Literal],
        promise: Option<Vec<usize>>,
    ) -> String {
        match (promise, self.words.role(role)) {
            (None, Relation::Has(noun)) => {
                format!("Take any {} {name} of {owner}{}.", noun.bare, self.relative(parts, false))
            }
            (None, relation) => format!("Take any {name}{}.", self.tied(&relation, owner, parts)),
            (Some(from), _) => {
                let source = if from.is_empty() { String::new() } else { format!(", as in {}", cite(&from, None)) };
                format!("Let {name} be {}{source}.", self.described(role, owner, parts))
            }
        }
    }
}
