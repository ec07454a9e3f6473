//! Explanations as plain text and as Markdown.

use alcert_checker::data::Evidence;
use alcert_checker::{Checked, Fault};

use super::prose::{Block, Explanation, Kind, pieces};
use super::{Extent, explain};
use crate::notation::Notation;
use crate::outline::counted;

/// The width of exported plain text.
const COLUMNS: usize = 100;
/// The most sentences for one claim, and roughly for all the claims of a file.
const SENTENCES: usize = 20_000;
const ROOM: usize = 200_000;
/// The most things shown of one countermodel.
const THINGS: usize = 60;
/// Sentences under more assumptions than this are indented no further.
const MAX_INDENT: usize = 10;

pub(crate) fn english(checked: &Checked) -> Result<String, Fault> {
    let one = |it: &Explanation| format!("{}: {}\n\n{}", it.verdict(), it.claim, plain(it, COLUMNS));
    document(
        checked,
        &format!("\n{}\n\n", "─".repeat(COLUMNS)),
        one,
        |text| wrapped("", 0, text, COLUMNS),
        |text| format!("  {}\n", bare(text)),
    )
}

pub(crate) fn markdown(checked: &Checked) -> Result<String, Fault> {
    document(checked, "\n", marked_down, |text| format!("{}\n\n", inline(text)), |text| format!("- {}\n", inline(text)))
}

/// The explanation of one claim for a terminal, without the verdict or the claim itself. Lines are wrapped at
/// `columns`. After `sentences` sentences it stops, and says how to get the rest.
pub fn terminal(checked: &Checked, claim: usize, columns: usize, sentences: usize) -> String {
    let (save, export) = (Kind::Code.mark("-o"), Kind::Code.mark("alcert export --to english"));
    let rest = format!("save the certificate with {save}, and {export} shows more");
    let extent = match sentences < SENTENCES {
        true => Extent { sentences: sentences.max(1), things: (sentences / 5).clamp(8, THINGS), rest },
        false => Extent::file(SENTENCES, THINGS),
    };
    match explain(checked.certificate(), &[claim], &extent, usize::MAX) {
        Ok(explanations) => explanations.values().map(|explanation| plain(explanation, columns.max(40))).collect(),
        Err(fault) => format!("There is no explanation: {fault}.\n"),
    }
}

/// All the claims, the refuted ones first. Those for which there is no room are listed.
fn document(
    checked: &Checked,
    separator: &str,
    one: impl Fn(&Explanation) -> String,
    paragraph: impl Fn(&str) -> String,
    item: impl Fn(&str) -> String,
) -> Result<String, Fault> {
    let c = checked.certificate();
    let proved = |row: usize| matches!(c.claims[row].evidence, Evidence::Proof(_));
    let mut rows = Vec::from_iter(0..c.claims.len());
    rows.sort_by_key(|&row| proved(row));
    let extent = if rows.len() == 1 { Extent::file(SENTENCES, THINGS) } else { Extent::file(SENTENCES / 10, 12) };
    let explanations = explain(c, &rows, &extent, ROOM)?;
    let mut parts = Vec::from_iter(
        (rows.len() != 1 || checked.hierarchy().is_some()).then(|| paragraph(&crate::outline::tally(checked))),
    );
    parts.extend(rows.iter().filter_map(|row| explanations.get(row)).map(one));
    rows.retain(|row| !explanations.contains_key(row));
    if !rows.is_empty() {
        let (more, command) = (counted(rows.len(), "more claim"), Kind::Code.mark("alcert export --query"));
        let mut text = paragraph(&format!("The certificate also settles {more}. {command} explains any one."));
        let mut notation = Notation::plain(&c.vocabulary, 200);
        for row in rows {
            let claim = Kind::Code.mark(notation.axiom_text(&c.claims[row].axiom));
            text += &item(&format!("{}: {claim}", if proved(row) { "Proved" } else { "Refuted" }));
        }
        let (legend, _) = notation.finish(usize::MAX);
        text.extend(legend.iter().map(|definition| item(&format!("where {}", Kind::Code.mark(definition)))));
        parts.push(text);
    }
    Ok(Vec::from_iter(parts.iter().map(|part| format!("{}\n", part.trim_end()))).join(separator))
}

fn plain(explanation: &Explanation, columns: usize) -> String {
    let mut parts = Vec::new();
    if let Some(last) = explanation.axioms.last() {
        let digits = (last.id.0 + 1).to_string().len();
        parts.push(String::from_iter(explanation.axioms.iter().map(|axiom| {
            let label = format!("Axiom {:>digits$}: ", axiom.id.0 + 1);
            let line = |label: &str, text: &str| wrapped(label, digits + 10, text, columns);
            let written = axiom.written.as_ref().map(|written| format!(": {written}")).unwrap_or_default();
            match axiom.place.as_ref().map(|place| format!("[{place}{written}]")) {
                Some(source) if format!("{label}{}  {source}", axiom.symbols).chars().count() <= columns => {
                    line(&label, &format!("{}  {source}", axiom.symbols))
                }
                Some(source) => line(&label, &axiom.symbols) + &line(&" ".repeat(label.len()), &source),
                None => line(&label, &axiom.symbols),
            }
        })));
    }
    let numbers =
        explanation.blocks.iter().filter_map(|block| if let Block::Sentences(all) = block { all.last() } else { None });
    let digits = numbers.map(|last| last.number.to_string().len()).max().unwrap_or(1);
    parts.extend(explanation.blocks.iter().map(|block| match block {
        Block::Paragraph(text) => wrapped("", 0, text, columns),
        Block::Note(text) => wrapped("… ", 2, text, columns),
        Block::Lemma(number, text) => wrapped(&format!("Lemma {number}. "), 2, text, columns),
        Block::Bullets(items) => items.iter().map(|text| wrapped("- ", 2, text, columns)).collect(),
        Block::Sentences(all) => String::from_iter(all.iter().map(|it| {
            let label = format!("{:>digits$}. {}", it.number, "  ".repeat(it.depth.min(MAX_INDENT)));
            wrapped(&label, label.len(), &it.text, columns)
        })),
    }));
    if !explanation.legend.is_empty() {
        let definitions = explanation.legend.iter().map(|definition| wrapped("  ", 6, definition, columns));
        parts.push(format!("The long concepts are:\n{}", String::from_iter(definitions)));
    }
    parts.join("\n")
}

/// A marked text as plain text. A command is set off by backquotes.
fn bare(text: &str) -> String {
    let command = |text: &str| text.starts_with("alcert ") || text.starts_with('-');
    pieces(text)
        .map(|(kind, text)| if kind == Kind::Code && command(text) { format!("`{text}`") } else { text.to_owned() })
        .collect()
}

/// A marked text after a label, broken at spaces, with `indent` spaces before each further line.
fn wrapped(label: &str, indent: usize, text: &str, columns: usize) -> String {
    let (mut out, mut column) = (label.to_owned(), label.chars().count());
    for (at, word) in bare(text).split(' ').enumerate() {
        let length = word.chars().count();
        if at > 0 && column + 1 + length > columns.max(indent + 20) {
            out.truncate(out.trim_end_matches(' ').len());
            out += &format!("\n{:indent$}", "");
            column = indent;
        } else if at > 0 {
            out.push(' ');
            column += 1;
        }
        out += word;
        column += length;
    }
    out + "\n"
}

fn marked_down(explanation: &Explanation) -> String {
    let mut parts = vec![format!("### {}: {}\n", explanation.verdict(), code(&explanation.claim))];
    if !explanation.axioms.is_empty() {
        parts.push(String::from_iter(explanation.axioms.iter().map(|axiom| {
            let written = axiom.written.as_ref().map(|text| format!(": {}", code(text))).unwrap_or_default();
            let place = axiom.place.as_ref().map(|place| format!(" ({}{written})", code(place))).unwrap_or_default();
            format!("- **Axiom {}:** {}{place}\n", axiom.id.0 + 1, code(&axiom.symbols))
        })));
    }
    parts.extend(explanation.blocks.iter().map(|block| match block {
        Block::Paragraph(text) => format!("{}\n", inline(text)),
        Block::Note(text) => format!("> {}\n", inline(text)),
        Block::Lemma(number, text) => format!("**Lemma {number}.** {}\n", inline(text)),
        Block::Bullets(items) => items.iter().map(|text| format!("- {}\n", inline(text))).collect(),
        // A nested list would be numbered afresh, so one flat list is indented with spaces.
        Block::Sentences(all) => {
            String::from_iter(all.iter().map(|it| {
                format!("{}. {}{}\n", it.number, "&emsp;".repeat(it.depth.min(MAX_INDENT)), inline(&it.text))
            }))
        }
    }));
    if !explanation.legend.is_empty() {
        parts.push("The long concepts are:\n".to_owned());
        parts.push(explanation.legend.iter().map(|definition| format!("- {}\n", code(definition))).collect());
    }
    parts.join("\n")
}

/// A marked text as Markdown. A name that is more than words goes in a code span, where it cannot become a link, a
/// mention or markup.
fn inline(text: &str) -> String {
    let words =
        |name: &str| name.split([' ', '-']).all(|word| !word.is_empty() && word.chars().all(char::is_alphanumeric));
    String::from_iter(pieces(text).map(|(kind, text)| match kind {
        Kind::Name if words(text) => format!("*{text}*"),
        Kind::Name | Kind::Code => code(text),
        _ => text.to_owned(),
    }))
}

/// A code span, with more backquotes round it than any run inside.
fn code(text: &str) -> String {
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).max().unwrap_or(0) + 1);
    let pad = if text.starts_with(['`', ' ']) || text.ends_with(['`', ' ']) || text.is_empty() { " " } else { "" };
    format!("{fence}{pad}{text}{pad}{fence}")
}
