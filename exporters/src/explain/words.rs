//! Names as English words: `OldLady` is "an old lady", `hasPet` gives "has a pet", and `partOf` "is part of".
//!
//! The rules go by spelling alone. Where two names would come out alike, both keep their own spelling.

use alcert_checker::data::{ClassId, IndividualId, Name, Role, RoleId, Vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use super::prose::Kind;
use super::relation::{Noun, Relation};
use crate::outline::{clipped, symbolic};

const PREPOSITIONS: &str = "about after against as at before between by during for from in into of on onto over than \
                            through throughout to towards under upon via with within";
const ADJECTIVES: &str = "abnormal absent acute alive big black blue chronic cold dead dry effective female green happy high \
                          hollow hot ineffective large low male medium mild moderate mortal normal old present red \
                          rich severe small spicy sweet tall white young";
/// A name with one of these words is quoted, lest it be read as part of the sentence.
const CONNECTIVES: &str = "and or not nor that either neither is has every no";

fn among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

fn noun(words: &str) -> Noun {
    let word = words.strip_prefix("non ").unwrap_or(words);
    let by_ending = ["ous", "ological", "less"].iter().any(|end| word.ends_with(end))
        || word.starts_with("un") && word.ends_with("ed");
    let adjective = among(ADJECTIVES, word) || by_ending && !word.contains(' ');
    let article = if adjective { "" } else { article(words) };
    Noun { bare: name(words), plural: name(&plural(words)), article, heads: !adjective && !symbolic(words) }
}

/// A noun that is a role's own name with a word after it: "an r-successor".
fn compound(shown: &str, ending: &str) -> Relation {
    let bare = format!("{}{ending}", name(shown));
    Relation::Has(Noun { plural: format!("{bare}s"), bare, article: article(shown), heads: true })
}

fn plural(words: &str) -> String {
    let after_consonant = |stem: &&str| !stem.ends_with(['a', 'e', 'o', 'u']);
    match words.strip_suffix('y').filter(after_consonant) {
        Some(stem) => format!("{stem}ies"),
        None if words.ends_with("child") => format!("{words}ren"),
        None if words.ends_with("ies") => words.to_owned(),
        None if ["s", "x", "ch", "sh"].iter().any(|end| words.ends_with(end)) => format!("{words}es"),
        None => format!("{words}s"),
    }
}

pub(super) struct Words<'a> {
    terms: &'a Vocabulary,
    /// The wordings that more than one class would get, and likewise for roles.
    shared: [FxHashSet<String>; 2],
    /// The short names that a variable must not take.
    taken: FxHashSet<&'a str>,
    /// Whether every role is a mere letter.
    pub abstract_roles: bool,
}

impl<'a> Words<'a> {
    pub fn new(terms: &'a Vocabulary) -> Self {
        let shared = |names: &[Name], wording: fn(&str) -> String| {
            let mut counts: FxHashMap<String, usize> = FxHashMap::default();
            names.iter().for_each(|name| *counts.entry(wording(name.shown())).or_default() += 1);
            counts.into_iter().filter(|count| count.1 > 1).map(|count| count.0).collect()
        };
        let names = terms.individuals.iter().chain(&terms.classes).chain(&terms.roles).map(Name::shown);
        let taken = names.filter(|name| name.starts_with(['x', 'y', 'z', 'u', 'v', 'w', 'e'])).collect();
        let abstract_roles = !terms.roles.is_empty() && terms.roles.iter().all(|role| symbolic(role.shown()));
        Self { terms, abstract_roles, shared: [shared(&terms.classes, spaced), shared(&terms.roles, verb)], taken }
    }

    pub fn class(&self, class: ClassId) -> Noun {
        let shown = self.terms.classes[class.index()].shown();
        let words = spaced(shown);
        noun(if self.shared[0].contains(&words) { shown } else { &words })
    }

    pub fn role(&self, role: RoleId) -> Relation {
        let Some(shown) = role.name().map(|row| self.terms.roles[row].shown()) else { return Relation::Back(None) };
        let inverse = matches!(role.kind(), Role::Inverse(_));
        let linked = || Relation::Verb(format!("is linked by {} {}", name(shown), if inverse { "from" } else { "to" }));
        let words = verb(shown);
        let (first, last) = (words.split(' ').next().unwrap_or(""), words.rsplit(' ').next().unwrap_or(""));
        let unsure = self.shared[1].contains(&words) || !words.chars().all(|c| c.is_alphanumeric() || " -".contains(c));
        let had = words.strip_prefix("has ").or((role.is_data() && !is_verb(&words)).then_some(&words));
        match had.filter(|_| !unsure && !among(PREPOSITIONS, last)) {
            _ if symbolic(shown) && role.is_data() => compound(shown, "-value"),
            _ if symbolic(shown) => compound(shown, if inverse { "-predecessor" } else { "-successor" }),
            Some(had) if inverse => Relation::Verb(format!("is {}{} of", article(had), name(had))),
            Some(had) => Relation::Has(Noun { article: article(had), heads: true, ..noun(had) }),
            None if role.is_data() => compound(shown, " value"),
            None if unsure || !is_verb(&words) || first == "is" && !among(PREPOSITIONS, last) => linked(),
            None if inverse => Relation::Back(Some(Kind::Name.mark(clipped(&words, 200)))),
            None => Relation::Verb(Kind::Name.mark(clipped(&words, 200))),
        }
    }

    pub fn class_name(&self, class: ClassId) -> String {
        name(self.terms.classes[class.index()].shown())
    }

    /// A role's own name.
    pub fn role_name(&self, role: RoleId) -> String {
        match role.kind() {
            Role::Universal => "the top property".to_owned(),
            Role::Named(row) | Role::Data(row) => name(self.terms.roles[row].shown()),
            Role::Inverse(row) => format!("the inverse of {}", name(self.terms.roles[row].shown())),
        }
    }

    pub fn individual(&self, individual: IndividualId) -> String {
        name(self.terms.individuals[individual.index()].shown())
    }

    /// `x`, `y`, `z` and so on, from 0.
    pub fn variable(&self, number: usize) -> String {
        let letters = ["x", "y", "z", "u", "v", "w"];
        letters.get(number).map_or_else(|| self.numbered(number), |&letter| self.fresh(letter.to_owned()))
    }

    /// `x1`, `x2` and so on, from 0.
    pub fn numbered(&self, number: usize) -> String {
        self.fresh(format!("x{}", number + 1))
    }

    /// The variable for the end of a chain of roles.
    pub fn marker(&self) -> String {
        self.fresh("e".to_owned())
    }

    fn fresh(&self, mut letter: String) -> String {
        while self.taken.contains(letter.as_str()) {
            letter.push('′');
        }
        Kind::Variable.mark(letter)
    }
}

/// A name, marked, and in quotes where it could be misread.
fn name(words: &str) -> String {
    let plain = words.chars().all(|c| c.is_alphanumeric() || " -_/+'".contains(c))
        && !among("a an it itself", words)
        && words.split(' ').all(|word| !word.is_empty() && !among(CONNECTIVES, word));
    let marked = Kind::Name.mark(clipped(words, 200));
    if plain { marked } else { format!("‘{marked}’") }
}

/// The words of an identifier. A label with spaces, and a code such as `GO_0008150`, stay as they are.
fn spaced(name: &str) -> String {
    let identifier = name.chars().all(|c| c.is_alphabetic() || "_+".contains(c)) && name.len() <= 400;
    if !identifier || name.split(['_', '+']).any(str::is_empty) {
        return name.to_owned();
    }
    let letters: Vec<char> = name.chars().collect();
    let mut text = String::new();
    for (at, &c) in letters.iter().enumerate() {
        let before = at.checked_sub(1).map(|at| letters[at]).filter(|c| c.is_alphabetic());
        let starts_word = c.is_uppercase() && letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if before.is_some_and(|before| starts_word || (c.is_uppercase() && before.is_lowercase() && at > 1)) {
            text.push(' ');
        }
        match c {
            '_' | '+' => text.push(' '),
            _ if starts_word => text.extend(c.to_lowercase()),
            _ => text.push(c),
        }
    }
    text
}

/// The words of a role, without its prefix and with the "is" that `partOf` leaves out.
fn verb(name: &str) -> String {
    let prefixed =
        name.split_once(':').filter(|(prefix, local)| format!("{prefix}{local}").chars().all(char::is_alphabetic));
    let local = prefixed.map_or(name, |(_, local)| local);
    let words = spaced(&if local.contains(' ') { local.to_owned() } else { local.replace('-', "_") });
    let ends_in_preposition = words.rsplit_once(' ').is_some_and(|(_, last)| among(PREPOSITIONS, last));
    if ends_in_preposition && !is_verb(&words) { format!("is {words}") } else { words }
}

/// Whether the first word, past any adverbs, looks like a verb in the third person.
fn is_verb(words: &str) -> bool {
    let first = words.split(' ').find(|word| !word.ends_with("ly")).unwrap_or("");
    first == "is" || (first.ends_with('s') && !["ss", "us", "is"].iter().any(|end| first.ends_with(end)))
}

/// `a ` or `an `, by the likely sound.
pub(super) fn article(words: &str) -> &'static str {
    let first: String = words.chars().take_while(|c| c.is_alphabetic()).take(8).collect();
    let lower = first.to_lowercase();
    let starts = |starts: &[&str]| starts.iter().any(|start| lower.starts_with(start));
    let spelt_out = first.chars().count() == 1 || (first.len() < 5 && !first.contains(char::is_lowercase));
    let vowel = match spelt_out {
        true => lower.starts_with(['a', 'e', 'f', 'h', 'i', 'l', 'm', 'n', 'o', 'r', 's', 'x']),
        false if starts(&["hour", "honest", "heir", "unin", "unim", "unid"]) => true,
        false if starts(&["uni", "use", "usu", "ure", "uri", "ute", "uti", "ubi", "eu", "one"]) => false,
        false => lower.starts_with(['a', 'e', 'i', 'o', 'u', 'é']),
    };
    if vowel || words.starts_with('8') { "an " } else { "a " }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explain::prose::unmarked;

    fn names(names: &[&str]) -> Vec<Name> {
        names.iter().map(|id| Name { id: (*id).to_owned(), label: None }).collect()
    }

    #[test]
    fn classes_become_nouns_and_stay_distinct() {
        let cases = [
            ("OldLady", "an old lady"),
            ("DNAPolymerase", "a DNA polymerase"),
            ("mRNA", "a mRNA"),
            ("white+van+man", "a white van man"),
            ("GO_0008150", "a GO_0008150"),
            ("Unicorn", "a unicorn"),
            ("F", "an F"),
            ("Hot", "hot"),
            ("nonNormal", "non normal"),
            ("physiological", "physiological"),
            ("unpaired", "unpaired"),
            ("head and neck", "a ‘head and neck’"),
            ("Cat", "a Cat"),
            ("cat", "a cat"),
            ("a\nb", "an ‘a\\u{a}b’"),
        ];
        let terms = Vocabulary { classes: names(&cases.map(|case| case.0)), ..Vocabulary::default() };
        let words = Words::new(&terms);
        for (row, (_, expected)) in cases.iter().enumerate() {
            assert_eq!(unmarked(&words.class(ClassId::new(row)).indefinite()), *expected);
        }
    }

    #[test]
    fn roles_become_verbs_and_stay_distinct() {
        let cases = [
            ("hasPet", "has a pet"),
            ("r", "has an r-successor"),
            ("eats", "eats"),
            ("works_for", "works for"),
            ("negatively regulates", "negatively regulates"),
            ("locatedIn", "is located in"),
            ("isCausedBy", "is caused by"),
            ("has function in", "has function in"),
            ("has-part", "has a part"),
            ("biotop:hasPatient", "has a patient"),
            ("RO_0002215", "is linked by RO_0002215 to"),
            ("advisor", "is linked by advisor to"),
            ("partOf", "is linked by partOf to"),
            ("isPartOf", "is linked by isPartOf to"),
        ];
        let terms = Vocabulary { roles: names(&cases.map(|case| case.0)), ..Vocabulary::default() };
        let words = Words::new(&terms);
        for (row, (_, expected)) in cases.iter().enumerate() {
            let said = match words.role(RoleId::new(row)) {
                Relation::Has(noun) => format!("has {}", noun.indefinite()),
                Relation::Verb(verb) => verb,
                Relation::Back(_) => unreachable!("none is an inverse"),
            };
            assert_eq!(unmarked(&said), *expected);
        }
    }

    #[test]
    fn a_role_is_said_backwards_and_of_values() {
        let cases = [
            ("hasPet", "x is a pet of y", "x has y as a pet"),
            ("r", "x has y as an r-predecessor", "x has y as an r-value"),
            ("partOf", "y is part of x", "x has y as a partOf value"),
            ("age", "x is linked by age from y", "x has y as an age"),
        ];
        let terms = Vocabulary { roles: names(&cases.map(|case| case.0)), ..Vocabulary::default() };
        for (row, (_, inverse, data)) in cases.into_iter().enumerate() {
            let said = |role: Role| unmarked(&Words::new(&terms).role(role.into()).fact("x", "y"));
            assert_eq!([said(Role::Inverse(row)), said(Role::Data(row))], [inverse, data]);
        }
    }

    #[test]
    fn a_variable_is_never_a_name_of_the_ontology() {
        let terms = Vocabulary { individuals: names(&["x", "x′"]), ..Vocabulary::default() };
        assert_eq!(unmarked(&Words::new(&terms).variable(0)), "x′′");
    }
}
