//! What differs between Coq and Lean. Terms and proof terms are the same in both but for a few symbols.

use alcert_checker::Fault;

/// The symbols and fixed texts of an assistant.
pub(crate) struct Syntax {
    pub forall: &'static str,
    pub exists: &'static str,
    pub and: &'static str,
    pub or: &'static str,
    pub not: &'static str,
    pub implies: &'static str,
    pub iff: &'static str,
    /// The predicate that says that a type has an element.
    pub nonempty: &'static str,
    /// The types of numbers, lists and pairs.
    pub number: &'static str,
    pub list: &'static str,
    pub pair: &'static str,
    /// The comparisons of integers, as truth values.
    pub equals: &'static str,
    pub less: &'static str,
    pub at_most: &'static str,
    /// A proof of an equation between closed terms, by evaluation in the assistant's kernel.
    pub evaluate: &'static str,
    /// The fixed definitions and lemmas, one to a paragraph.
    pub preludes: &'static [&'static str],
    /// Those for completeness, which speak of an interpretation.
    pub hierarchy: &'static str,
    /// A paragraph for each definition that only the kernel is to evaluate, and nothing that runs before it.
    pub seals: &'static str,
    /// The last line of a file.
    pub closing: &'static str,
}

/// A named statement with its proof term.
pub(crate) struct Fact {
    pub name: String,
    pub statement: String,
    pub proof: String,
}

/// The forms of an assistant's declarations. Each text ends with a blank line, unless it is a one-line form.
pub(crate) trait Assistant {
    fn syntax(&self) -> &'static Syntax;

    /// A word of letters, digits and `_` as an identifier.
    fn identifier(&self, word: String) -> String;

    /// The lines as a comment. They hold no control character, but may hold what would end a comment.
    fn comment(&self, lines: &[String]) -> String;

    /// What comes before the first declaration. `numbers` tells whether the file has numerals.
    fn opening(&self, numbers: bool) -> &'static str;

    /// One line.
    fn definition(&self, head: &str, sort: &str, body: &str) -> String;

    /// A function from `data_value` to truth values, by patterns. The last is `_`.
    fn test(&self, name: &str, arms: &[(&str, String)]) -> String;

    /// A proof by linear arithmetic of a statement about all values, once these definitions are unfolded.
    fn arithmetic(&self, unfolded: &[&str]) -> String;

    /// A record whose constructor is `make_NAME`. If it is no proposition, its fields can be used as functions.
    fn record(&self, name: &str, binders: &str, sort: &str, fields: &[(String, String)]) -> String;

    /// A field of a record that has the interpretation as its parameter.
    fn field(&self, name: &str, record: &str) -> String;

    /// A record with the interpretation `of` as its parameter, or with none, from the values of its fields.
    fn make(&self, name: &str, of: &str, values: &[String]) -> String;

    fn list(&self, items: &[String]) -> String;

    /// `let name := value`, before a term.
    fn bind(&self, name: &str, sort: &str, value: &str) -> String;

    /// A lemma, whose proof first establishes `steps`.
    fn lemma(&self, binders: &str, steps: &[Fact], last: &Fact) -> String;

    fn theorem(&self, theorem: &Fact) -> String;
}

/// A function and its arguments, one to a line.
pub(crate) fn lines(function: &str, arguments: &[String]) -> String {
    arguments.iter().fold(function.to_owned(), |text, argument| text + "\n      " + argument)
}

/// Why a text is not written.
#[derive(Debug)]
pub(super) enum Trouble {
    /// It has outgrown its form.
    TooLong,
    /// It needs something that the preludes lack.
    Refused(String),
}

/// The kernel's evaluator fails only at its limits.
impl From<Fault> for Trouble {
    fn from(_: Fault) -> Self {
        Self::TooLong
    }
}
