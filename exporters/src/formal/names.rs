//! Identifiers for users' names. They are the same in Coq and Lean, and distinct from each other and from all of ours.
//!
//! An identifier keeps the letters and digits of its name, as far as both assistants take them for letters. One that is
//! reserved gets `_`, and one that is taken gets a number. Nothing else of a name reaches the file outside a comment.

use alcert_checker::data::{Axiom, Certificate, Name, quote};
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::assistant::Assistant;
use super::prelude::declared;

/// The most characters of a name that its identifier keeps.
const LONGEST: usize = 80;

/// Words that an audit of a proof looks for. No name puts one into an export, not even into a comment.
const ALARMING: [&str; 7] = ["Admitted", "admit", "sorry", "native_decide", "Axiom", "Parameter", "axiom"];

/// The keywords of Coq, those of Lean that have a capital, and every word of ours that follows a user's name.
const RESERVED: &str = "
    CoFixpoint Definition Fixpoint Hypothesis IF Inline Prop SProp Set Theorem Type Variable as at by cofix else end
    exists exists2 fix for forall fun if in is lazymatch let ltac match mod multimatch of return then using where with
    Sort StateRefT haveI letI Alcert
    True False true false nil bool Bool list List N Nat inhabited Nonempty x y z I Domain marker given entailed
    interpretation make_interpretation class_at role_at individual_at cited_axioms stated_axioms
    make_cited_axioms make_stated_axioms axioms_are_consistent
    Tip Fork Row Sure Never Unsure judged data_role_at is_named table_ind table_rec table_rect table_sind
    hierarchy_links hierarchy_witnesses hierarchy_is_complete stated_cited_axioms
    hd tl iff_true iff_false decide_eq_true_eq and_true true_and and_false false_and or_true true_or or_false false_or
    not_true_eq_false not_false_eq_true implies_true false_implies true_implies";

/// The beginnings of our numbered identifiers.
const STEMS: &str = "x y hl hr hp he axiom_ claim_ step_ concept_ term_ model_ cited_ stated_
    range_ value_ automaton_ any_ named_ link_ stated_cited_part_
    cited_part_ stated_part_ has_cited_part_ has_stated_part_ make_cited_part_ make_stated_part_";

/// The identifier of each class, role and individual.
pub(super) struct Names {
    pub classes: Vec<String>,
    /// A name that is only used in the one way has an empty identifier for the other.
    pub roles: Vec<String>,
    pub data_roles: Vec<String>,
    pub individuals: Vec<String>,
    /// A line for each identifier that is not its name's id.
    pub legend: Vec<String>,
}

impl Names {
    pub fn new(c: &Certificate, assistant: &dyn Assistant) -> Self {
        let (v, syntax) = (&c.vocabulary, assistant.syntax());
        let ours = declared(&[syntax.preludes, &[syntax.hierarchy]].concat());
        let reserved: FxHashSet<&str> = RESERVED.split_whitespace().chain(ALARMING).chain(ours).collect();
        // For each role's name, whether it is used for objects, and whether for data.
        let mut uses = vec![[false; 2]; v.roles.len()];
        let stated = c.axioms.iter().chain(c.claims.iter().map(|claim| &claim.axiom)).flat_map(Axiom::roles);
        for role in stated.chain(v.concepts.iter().filter_map(|concept| concept.role())) {
            role.name().into_iter().for_each(|row| uses[row][usize::from(role.is_data())] = true);
        }
        let tables =
            [("class", &v.classes), ("role", &v.roles), ("data role", &v.roles), ("individual", &v.individuals)];
        // A name that is a good identifier keeps it, even if an earlier name would be changed into the same.
        let mut unclaimed: FxHashSet<&str> = tables.iter().flat_map(|(_, names)| *names).map(Name::shown).collect();
        let (mut taken, mut tried, mut legend) = (FxHashSet::default(), FxHashMap::default(), Vec::new());
        let [classes, roles, data_roles, individuals] = tables.map(|(kind, names)| {
            let identifier = |(row, name): (usize, &Name)| {
                if (kind == "role" && uses[row] == [false, true]) || (kind == "data role" && !uses[row][1]) {
                    return String::new();
                }
                let mut stem = word(name.shown());
                if is_numbered(&stem) {
                    stem = format!("{}_{stem}", kind.replace(' ', "_"));
                } else if reserved.contains(stem.as_str()) {
                    stem.push('_');
                }
                let mut word = stem.clone();
                unclaimed.remove(name.shown());
                while unclaimed.contains(word.as_str()) || !taken.insert(word.clone()) {
                    let number = tried.entry(stem.clone()).and_modify(|number| *number += 1).or_insert(2_usize);
                    word = format!("{stem}_v{number}");
                }
                if word != name.id {
                    legend.push(format!("  {word} is the {kind} {}", harmless(&quote(&name.id))));
                }
                assistant.identifier(word)
            };
            names.iter().enumerate().map(identifier).collect()
        });
        Self { classes, roles, data_roles, individuals, legend }
    }

    pub fn has_data(&self) -> bool {
        self.data_roles.iter().any(|name| !name.is_empty())
    }
}

fn is_numbered(word: &str) -> bool {
    let numbered = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
    STEMS.split_whitespace().any(|stem| word.strip_prefix(stem).is_some_and(numbered))
}

/// Letters that every version of Coq takes for letters: Latin, Greek, Cyrillic, kana, Chinese and Hangul.
fn is_letter(c: char) -> bool {
    matches!(c, 'À'..='ſ' | 'Α'..='Ω' | 'ά'..='ώ' | 'Ѐ'..='џ' | 'ぁ'..='ん' | 'ァ'..='ヶ' | '一'..='龥' | '가'..='힣')
        && c.is_alphabetic()
}

/// The name as a word that starts with a letter. Of an IRI, only what follows the last `/` or `#` is used.
pub(super) fn word(name: &str) -> String {
    let local = name.rsplit(['/', '#']).find(|piece| !piece.is_empty()).filter(|_| name.contains("://"));
    let mut word = String::new();
    for c in local.unwrap_or(name).nfc().take(LONGEST) {
        match c {
            _ if c.is_ascii_alphanumeric() || is_letter(c) => word.push(c),
            _ if c.is_alphanumeric() => word += &format!("u{:04X}", u32::from(c)),
            _ if !word.is_empty() && !word.ends_with('_') => word.push('_'),
            _ => {}
        }
    }
    let word = word.trim_end_matches('_');
    if word.starts_with(char::is_alphabetic) { word.to_owned() } else { format!("n{word}") }
}

/// The text, with the first letter of each alarming word written as an escape.
pub(super) fn harmless(text: &str) -> String {
    let inside = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let piece = |piece: &str| match ALARMING.contains(&piece.trim_end_matches(|c| !inside(c))) {
        true => format!("\\u{{{:x}}}{}", piece.as_bytes()[0], &piece[1..]),
        false => piece.to_owned(),
    };
    text.split_inclusive(|c| !inside(c)).map(piece).collect()
}
