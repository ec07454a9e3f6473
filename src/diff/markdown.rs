//! The comparison as a comment on a pull request. Users' text is always inside code, where it cannot be markup, a link
//! or a mention.

use alcert_checker::Fault;

use super::findings::Finding;
use super::{Comparison, NEW, OLD};
use crate::report::{Length, list};
use crate::syntax::wording::counted;

/// The most characters of a comment on GitHub. Bytes are counted here, of which there are no fewer.
const COMMENT: usize = 65_536;

/// What is kept free for saying what was left out.
const NOTICE: usize = 400;

/// How many changes are named for each half of a finding, and how many names for each list.
const NAMED: usize = 15;

/// The most bytes of one statement or name.
const WIDTH: usize = 500;

impl Comparison {
    /// The findings for which there is room, and then as many of their explanations as fit.
    pub fn markdown(&self, length: Length) -> String {
        let head = format!("### alcert diff\n\n**{}**\n\n", clipped(&self.headline()));
        let mut tail = String::new();
        let skipped = Vec::from_iter(self.newly_skipped.iter().map(ToString::to_string));
        let mut lists = self.names();
        lists.extend((!skipped.is_empty()).then(|| ("newly skipped".to_owned(), skipped)));
        for (title, names) in lists {
            tail += &format!("- {title}: {}\n", list(names.iter().map(|name| code(name, WIDTH / 4)), NAMED));
        }
        tail += &format!(
            "\n{}",
            block("text", &self.established().iter().map(|it| clipped(it) + "\n").collect::<String>())
        );

        let mut room = COMMENT.saturating_sub(head.len() + tail.len() + NOTICE);
        let mut fits = |text: &String| room.checked_sub(text.len()).map(|left| room = left).is_some();
        let mut entries = Vec::from_iter(self.findings.iter().map(|finding| self.entry(finding)).take_while(&mut fits));
        let bounded = Length { explained: 1, ..Length::BOUNDED };
        let explanations = self.findings.iter().take(entries.len().min(length.explained)).map(|finding| {
            let text = self.evidence(finding, bounded).into_iter().map(|(title, why)| format!("{title}:\n\n{why}"));
            format!(
                "<details><summary>Why</summary>\n\n{}\n</details>\n\n",
                block("text", &Vec::from_iter(text).join("\n"))
            )
        });
        let explanations = Vec::from_iter(explanations.take_while(&mut fits));
        entries.iter_mut().zip(&explanations).for_each(|(entry, why)| entry.push_str(why));

        let (unlisted, unexplained) = (&self.findings[entries.len()..], entries.len() - explanations.len());
        let changes: usize = unlisted.iter().flatten().map(|half| half.changes.len() + half.indirect).sum();
        let mut left_out = Vec::new();
        left_out.extend(
            (changes > 0)
                .then(|| format!("{} with {}", counted(unlisted.len(), "more edit"), counted(changes, "change"))),
        );
        left_out.extend((unexplained > 0).then(|| format!("the proofs for {}", counted(unexplained, "edit"))));
        let notice = match left_out.is_empty() {
            true => String::new(),
            false => format!(
                "Left out of this comment: {}. `alcert diff --all` prints everything.\n\n",
                left_out.join(", and ")
            ),
        };
        [head, entries.concat(), notice, tail].concat()
    }

    fn entry(&self, finding: &Finding) -> String {
        let mut text =
            block("diff", &self.axioms(finding).iter().map(|line| clipped(line) + "\n").collect::<String>()) + "\n";
        for side in [OLD, NEW] {
            let (lines, rest) = self.lines(finding, side, NAMED);
            text.extend(lines.iter().map(|line| format!("- {}: {}\n", line.words, code(&line.subject, WIDTH))));
            text.extend((rest > 0).then(|| format!("- … and {rest} more, left out here\n")));
        }
        text + "\n"
    }
}

/// The comment for an input that could not be read.
pub(crate) fn failure(fault: &Fault) -> String {
    let place = fault.place().map(|(file, line, column)| format!("{file}:{line}:{column}: ")).unwrap_or_default();
    let text = block("text", &(clipped(&format!("{place}{fault}")) + "\n"));
    format!("### alcert diff\n\n**An input could not be read.**\n\n{text}")
}

fn clipped(text: &str) -> String {
    clipped_to(text, WIDTH)
}

fn clipped_to(text: &str, bytes: usize) -> String {
    match (bytes..text.len()).find(|&end| text.is_char_boundary(end)) {
        Some(end) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A backtick could end the code that it is in. A query reads the escape as the character.
fn without_backticks(text: &str) -> String {
    text.replace('`', "\\u{60}")
}

fn code(text: &str, bytes: usize) -> String {
    format!("`{}`", clipped_to(&without_backticks(text), bytes))
}

fn block(language: &str, text: &str) -> String {
    format!("```{language}\n{}```\n", without_backticks(text))
}
