//! Identifiers for users' names. They are the same in Coq and Lean, and distinct from each other and from all of ours.
//!
//! An identifier keeps the letters and digits of its name, as far as both assistants take them for letters. One that is
//! reserved gets `_`, and one that is taken gets a number. Nothing else of a name reaches the file outside a comment.

use alcert_checker::data::{Name, Vocabulary, quote};
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::Assistant;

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
    classically l_and r_and l_not_and r_not_and l_or r_or l_not_or r_not_or l_not_not r_not_not r_all l_some l_not_all
    r_not_some r_top some_intro iff_intro iff_forward iff_backward by_marker
    element some_element table table_ind table_rec table_rect table_sind Tip Fork lookup table_map table_zip table_all
    lookup_fork lookup_map lookup_zip lookup_all in_class in_role decides is_top is_bottom is_class is_not is_and is_or
    is_some is_all true_at false_at sub_holds equiv_holds is_table listed listed_in has_edge no_edge composed edge_then
    role_holds";

/// The beginnings of our numbered identifiers.
const STEMS: &str = "x y hl hr hp he axiom_ claim_ step_ concept_ term_ model_ cited_ stated_
    cited_part_ stated_part_ has_cited_part_ has_stated_part_ make_cited_part_ make_stated_part_";

/// The identifier of each class, role and individual.
pub(super) struct Names {
    pub classes: Vec<String>,
    pub roles: Vec<String>,
    pub individuals: Vec<String>,
    /// A line for each identifier that is not its name's id.
    pub legend: Vec<String>,
}

impl Names {
    pub fn new(v: &Vocabulary, assistant: &dyn Assistant) -> Self {
        let reserved: FxHashSet<&str> = RESERVED.split_whitespace().chain(ALARMING).collect();
        let tables = [("class", &v.classes), ("role", &v.roles), ("individual", &v.individuals)];
        // A name that is a good identifier keeps it, even if an earlier name would be changed into the same.
        let mut unclaimed: FxHashSet<&str> = tables.iter().flat_map(|(_, names)| *names).map(Name::shown).collect();
        let (mut taken, mut tried, mut legend) = (FxHashSet::default(), FxHashMap::default(), Vec::new());
        let [classes, roles, individuals] = tables.map(|(kind, names)| {
            let identifier = |name: &Name| {
                let mut stem = word(name.shown());
                if is_numbered(&stem) {
                    stem = format!("{kind}_{stem}");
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
            names.iter().map(identifier).collect()
        });
        Self { classes, roles, individuals, legend }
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
fn word(name: &str) -> String {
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
