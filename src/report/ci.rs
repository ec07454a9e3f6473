//! What CI services read: tests, annotations for GitHub Actions, and a log in which users' text stays text.

use std::borrow::Cow;

use alcert_checker::Fault;
use alcert_checker::data::visible;

use crate::answer::status::Status;

/// One test, and unless it passes, one annotation.
#[derive(Debug)]
pub(crate) struct Case {
    /// The file that it belongs to.
    pub file: String,
    pub line: Option<usize>,
    pub name: String,
    pub status: Status,
    /// What is wrong, in a few words.
    pub message: String,
    pub detail: String,
}

impl Case {
    /// An input that could not be used, at the fault's own place or else in `file`.
    pub fn unreadable(fault: &Fault, file: &str) -> Self {
        let (file, line) = fault.place().map_or((file, None), |(file, line, _)| (file, Some(line)));
        let (name, message) = (format!("reading {}", visible(file)), "unreadable input".to_owned());
        Self { file: file.to_owned(), line, name, status: Status::Failed, message, detail: fault.to_string() }
    }
}

/// A workflow command for each case that does not pass. GitHub shows it beside the case's line.
pub(crate) fn annotations(cases: &[Case]) -> String {
    let data = |text: &str| inert(text).replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let property = |text: &str| data(&visible(text)).replace(':', "%3A").replace(',', "%2C");
    let annotation = |case: &Case| {
        let line = case.line.map(|line| format!(",line={line}")).unwrap_or_default();
        let text = data(format!("{}\n{}", case.name, case.detail).trim_end());
        format!("::error file={}{line},title={}::{text}\n", property(&case.file), property(&case.message))
    };
    cases.iter().filter(|case| case.status != Status::Yes).map(annotation).collect()
}

/// Text for people in which no runner finds a command. A name keeps its meaning, since a query reads the escapes.
pub(crate) fn inert(text: &str) -> Cow<'_, str> {
    escaped(text, |c| c.escape_unicode().to_string())
}

/// The text with one character of each command replaced by `escape` of it.
///
/// GitHub's runner takes `::` at the start of a line for a command, after any white space, and `##[` anywhere in a
/// line. Azure Pipelines and TeamCity take `##vso[` and `##teamcity[`. .NET's search for a string may pass over
/// combining characters, so all that is not ASCII is passed over here.
pub(crate) fn escaped(text: &str, escape: impl Fn(char) -> String) -> Cow<'_, str> {
    if !text.contains([':', '[']) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len());
    // How many colons the line has started with, if with nothing else; and how many `#` come before the last word.
    let (mut colons, mut hashes, mut in_word) = (Some(0), 0, false);
    for c in text.chars() {
        match c == ':' && colons == Some(1) || c == '[' && hashes >= 2 {
            true => safe.push_str(&escape(c)),
            false => safe.push(c),
        }
        if c.is_ascii() {
            colons = match c {
                '\n' | '\r' => Some(0),
                ':' => colons.map(|count| count + 1).filter(|&count| count < 2),
                _ => colons.filter(|&count| count == 0 && c.is_whitespace()),
            };
            hashes = match c {
                '#' if in_word => 1,
                '#' => hashes + 1,
                _ if c.is_ascii_alphabetic() => hashes,
                _ => 0,
            };
            in_word = c.is_ascii_alphabetic();
        }
    }
    Cow::Owned(safe)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_are_broken_and_other_text_is_kept() {
        for (text, safe) in [
            ("a '##[error]boom'", "a '##\\u{5b}error]boom'"),
            ("###[a] x##vso[b] ##teamcity[c]", "###\\u{5b}a] x##vso\\u{5b}b] ##teamcity\\u{5b}c]"),
            ("#\u{34f}#[a]", "#\u{34f}#\\u{5b}a]"),
            ("a\n \t\u{a0}::error::b\r:::c", "a\n \t\u{a0}:\\u{3a}error::b\r:\\u{3a}:c"),
        ] {
            assert_eq!(inert(text), safe);
        }
        for text in ["a ::b\n: :c", "#[a] ## [b] #a#[c]", "<http://example.org/#a>  [zoo.ofn:3]"] {
            assert_eq!(inert(text), text);
        }
    }
}
