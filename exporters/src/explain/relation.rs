//! How a role is said, and the phrases that are made of it.

use super::prose::{Kind, listed, unmarked};

/// A noun, marked as a name.
#[derive(Clone, Debug)]
pub(super) struct Noun {
    pub bare: String,
    pub plural: String,
    /// `a `, `an `, or nothing for an adjective.
    pub article: &'static str,
    /// Whether it can follow "any" or "every". An adjective cannot, and a mere letter reads badly there.
    pub heads: bool,
}

impl Noun {
    pub fn indefinite(&self) -> String {
        format!("{}{}", self.article, self.bare)
    }
}

#[derive(Clone, Debug)]
pub(super) enum Relation {
    /// "has a pet"
    Has(Noun),
    /// "eats", "is part of"
    Verb(String),
    /// A verb read backwards, so that the far end comes first: "a cat eats it". `None` is the universal role: "a cat exists".
    Back(Option<String>),
}

/// What is said of the far end of a role that is read backwards.
pub(super) fn back(verb: Option<&str>, subject: &str) -> String {
    verb.map_or("exists".to_owned(), |verb| format!("{verb} {subject}"))
}

fn negated(verb: &str) -> String {
    if unmarked(verb).starts_with("is ") { verb.replacen("is ", "is not ", 1) } else { format!("never {verb}") }
}

/// "eat", "are part of".
pub(super) fn plural(verb: &str) -> String {
    let mut words = Vec::from_iter(unmarked(verb).split(' ').map(str::to_owned));
    if let Some(word) = words.iter_mut().find(|word| !word.ends_with("ly")) {
        *word = match (&**word, word.strip_suffix("es")) {
            ("is", _) => "are".to_owned(),
            ("has", _) => "have".to_owned(),
            (_, Some(stem)) if stem.len() > 2 && stem.ends_with('i') => format!("{}y", &stem[..stem.len() - 1]),
            (_, Some(stem)) if ["ss", "sh", "ch", "x", "o"].iter().any(|end| stem.ends_with(end)) => stem.to_owned(),
            (word, _) => word.strip_suffix('s').unwrap_or(word).to_owned(),
        };
    }
    Kind::Name.mark(words.join(" "))
}

/// A small number as a word.
pub(super) fn number(n: u32) -> String {
    const WORDS: [&str; 10] = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
    WORDS.get(n as usize).map_or_else(|| crate::outline::grouped(n as usize), |word| (*word).to_owned())
}

impl Relation {
    /// "has y as a pet", "eats y", or with `holds` unset the opposite.
    pub fn link(&self, object: &str, holds: bool) -> String {
        let verb = |verb: &str| if holds { verb.to_owned() } else { negated(verb) };
        match self {
            Self::Has(noun) => {
                format!("{} {object} as {}", if holds { "has" } else { "does not have" }, noun.indefinite())
            }
            Self::Verb(words) | Self::Back(Some(words)) if object == "itself" => format!("{} itself", verb(words)),
            Self::Verb(words) => format!("{} {object}", verb(words)),
            Self::Back(Some(words)) => format!("is such that {object} {} it", verb(words)),
            Self::Back(None) => format!("{} beside {object}", if holds { "exists" } else { "does not exist" }),
        }
    }

    /// "has y as a pet", "eats y".
    pub fn linked(&self, object: &str) -> String {
        self.link(object, true)
    }

    /// "has each of y and z as a pet", "eats y and z".
    pub fn linked_to_all(&self, objects: &[String]) -> String {
        let each = if objects.len() > 1 && !matches!(self, Self::Verb(_)) { "each of " } else { "" };
        self.linked(&format!("{each}{}", listed(objects, " and ")))
    }

    /// "x has y as a pet", "y eats x".
    pub fn fact(&self, subject: &str, object: &str) -> String {
        match self {
            Self::Back(Some(verb)) if object != "itself" => format!("{object} {verb} {subject}"),
            _ => format!("{subject} {}", self.linked(object)),
        }
    }

    /// "a pet of x", "something that x eats".
    pub fn far_end(&self, subject: &str) -> String {
        match self {
            Self::Has(noun) => format!("{} of {subject}", noun.indefinite()),
            Self::Verb(verb) => format!("something {subject} {verb}"),
            Self::Back(verb) => format!("something that {}", back(verb.as_deref(), subject)),
        }
    }

    /// "pets", for the things that some sentences promise.
    pub fn things(&self) -> &str {
        if let Self::Has(noun) = self { &noun.plural } else { "things" }
    }

    /// That these are all that the role leads to: "the only pet of x is y".
    pub fn only(&self, subject: &str, objects: &[String]) -> String {
        let all = listed(objects, " and ");
        match (self, objects) {
            (Self::Has(noun), []) => format!("{subject} has no {} at all", noun.bare),
            (Self::Has(noun), [_]) => format!("the only {} of {subject} is {all}", noun.bare),
            (Self::Has(noun), _) => format!("{subject} has no {} but {all}", noun.bare),
            (Self::Verb(verb), []) => format!("{subject} {verb} nothing at all"),
            (Self::Verb(verb), _) => format!("{subject} {verb} only {all}"),
            (Self::Back(verb), []) => format!("nothing at all {}", back(verb.as_deref(), subject)),
            (Self::Back(verb), _) => format!("nothing but {all} {}", back(verb.as_deref(), subject)),
        }
    }
}
