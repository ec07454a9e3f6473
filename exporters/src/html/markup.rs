//! Escaping, the frame of a page, and an explanation as HTML.

use alcert_checker::data::{StepId, visible};
use rustc_hash::FxHashSet;

use crate::explain::prose::{Block, Explanation, Kind, pieces};

/// Any text, for an element or a quoted attribute.
pub(super) fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in visible(text).chars() {
        match c {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '"' => out += "&quot;",
            _ => out.push(c),
        }
    }
    out
}

/// A whole page. Its policy forbids every request, so it can only work offline.
pub(super) fn page(title: &str, body: &str, scripts: &[&str]) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <title>{}</title>\n<style>\n{}</style>\n</head>\n<body>\n<main>\n{body}</main>\n<script>\n{}</script>\n</body>\n</html>\n",
        escape(title),
        include_str!("page.css"),
        scripts.concat()
    )
}

/// A marked text. `prefix` keeps the ids of one claim apart from those of another.
fn inline(text: &str, prefix: &str) -> String {
    String::from_iter(pieces(text).map(|(kind, text)| {
        let text = escape(text);
        match kind {
            Kind::Plain => text,
            Kind::Name => format!("<i>{text}</i>"),
            Kind::Code => format!("<code>{text}</code>"),
            Kind::Variable => format!("<var>{text}</var>"),
            Kind::Axiom => format!("<a href=\"#{prefix}axiom{text}\">{text}</a>"),
            Kind::Sentence => format!("<a href=\"#{prefix}sentence{text}\">{text}</a>"),
            Kind::Lemma => format!("<a href=\"#{prefix}lemma{text}\">{text}</a>"),
        }
    }))
}

pub(super) fn axioms(explanation: &Explanation, prefix: &str) -> String {
    if explanation.axioms.is_empty() {
        return String::new();
    }
    let items = explanation.axioms.iter().map(|axiom| {
        let written = axiom.written.as_ref().map(|text| format!(": {}", escape(text))).unwrap_or_default();
        let place = axiom.place.as_ref().map(|place| format!(" <small>{}{written}</small>", escape(place)));
        let (number, symbols) = (axiom.id.0 + 1, escape(&axiom.symbols));
        format!(
            "<li value=\"{number}\" id=\"{prefix}axiom{number}\"><code>{symbols}</code>{}</li>\n",
            place.unwrap_or_default()
        )
    });
    format!("<h2>Axioms</h2>\n<ol class=\"axioms\">\n{}</ol>\n", String::from_iter(items))
}

/// The English. A sentence links to its step if that is one of `drawn`.
pub(super) fn english(explanation: &Explanation, prefix: &str, drawn: &FxHashSet<StepId>) -> String {
    let blocks = explanation.blocks.iter().map(|block| match block {
        Block::Paragraph(text) => format!("<p>{}</p>\n", inline(text, prefix)),
        Block::Note(text) => format!("<p class=\"note\">{}</p>\n", inline(text, prefix)),
        Block::Lemma(number, text) => {
            format!("<p id=\"{prefix}lemma{number}\"><b>Lemma {number}.</b> {}</p>\n", inline(text, prefix))
        }
        Block::Bullets(items) => {
            format!(
                "<ul>\n{}</ul>\n",
                String::from_iter(items.iter().map(|text| format!("<li>{}</li>\n", inline(text, prefix))))
            )
        }
        Block::Sentences(all) => {
            let items = all.iter().map(|it| {
                let step = it.step.filter(|step| drawn.contains(step)).map(|step| step.0 + 1);
                let step =
                    step.map(|step| format!(" <a class=\"step\" href=\"#{prefix}step{step}\">step&nbsp;{step}</a>"));
                let indent =
                    if it.depth == 0 { String::new() } else { format!(" style=\"--depth:{}\"", it.depth.min(10)) };
                format!(
                    "<li id=\"{prefix}sentence{}\"{indent}>{}{}</li>\n",
                    it.number,
                    inline(&it.text, prefix),
                    step.unwrap_or_default()
                )
            });
            format!("<ol class=\"sentences\" start=\"{}\">\n{}</ol>\n", all[0].number, String::from_iter(items))
        }
    });
    String::from_iter(blocks) + &legend(&explanation.legend)
}

/// The definitions of long concepts.
pub(super) fn legend(definitions: &[String]) -> String {
    let items = String::from_iter(definitions.iter().map(|text| format!("<li><code>{}</code></li>\n", escape(text))));
    if items.is_empty() { items } else { format!("<p>The long concepts are:</p>\n<ul>\n{items}</ul>\n") }
}
