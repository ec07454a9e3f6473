//! The searchable report on many claims, with what is wrong first.
//!
//! Every claim is a row of data, and a script shows a page of rows at a time, so 100,000 claims load at once. The
//! explanations, of which there is room for some thousands, wait in `template` elements until their row is opened.

use std::collections::BTreeMap;

use alcert_checker::data::Evidence;
use alcert_checker::{Certificate, Checked, Fault};

use super::markup::{escape, legend, page};
use super::{LONG, PAGE_SCRIPT, detail};
use crate::explain::{Extent, explain};
use crate::notation::Notation;
use crate::outline::{clipped, grouped};

/// Roughly the most sentences on the page, and the most steps of one proof.
const ROOM: usize = 20_000;
const STEPS: usize = 200;
/// Explanations are added until they take this many bytes.
const MAX_BYTES: usize = 12 << 20;
/// How many rows a browser without scripts shows.
const WITHOUT_SCRIPTS: usize = 200;

/// What `certify` knows beyond its certificate. Start from `Report::default()`.
#[derive(Clone, Debug, Default)]
pub struct Report<'a> {
    /// What was certified, such as the name of the ontology's file.
    pub title: String,
    /// The outcome, as sentences to lead with: the verdict first, then what was and was not established.
    pub summary: Vec<String>,
    /// The certificate, unless nothing was settled.
    pub checked: Option<&'a Checked>,
    /// The rows of the certificate's claims that are entailed but were not claimed, the most important first.
    pub missing: Vec<usize>,
    /// Each claim that was not settled, with the reason.
    pub unknown: Vec<(String, String)>,
    /// Each skipped statement, with its kind and place.
    pub skipped: Vec<(String, String)>,
    /// Whether a skipped axiom might rule a countermodel out, so that a refuted claim counts as unknown.
    pub doubtful: bool,
    /// For some rows of the certificate's claims, a small certificate of that claim alone, to show in its place.
    pub small: Vec<(usize, Checked)>,
}

/// What became of a claim, in the order of the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Refuted,
    Missing,
    Unknown,
    Skipped,
    Proved,
}

const STATUSES: [(Status, &str); 5] = [
    (Status::Refuted, "refuted"),
    (Status::Missing, "missing"),
    (Status::Unknown, "unknown"),
    (Status::Skipped, "skipped"),
    (Status::Proved, "proved"),
];

struct Row {
    status: Status,
    text: String,
    note: String,
    /// Its row among the certificate's claims.
    claim: Option<usize>,
}

/// The searchable page for `certify`.
pub fn report(report: &Report<'_>) -> Result<String, Fault> {
    let (mut rows, definitions) =
        report.checked.map(|checked| claims(checked.certificate(), report)).unwrap_or_default();
    for (status, list) in [(Status::Unknown, &report.unknown), (Status::Skipped, &report.skipped)] {
        rows.extend(list.iter().map(|(text, note)| Row {
            status,
            text: clipped(text, 600),
            note: clipped(note, 600),
            claim: None,
        }));
    }
    rows.sort_by_key(|row| row.status);
    let details =
        report.checked.map(|checked| details(checked.certificate(), report, &rows)).transpose()?.unwrap_or_default();

    let mut body = format!("<h1>{}</h1>\n", escape(&report.title));
    body.extend(report.summary.iter().map(|sentence| format!("<p>{}</p>\n", escape(sentence))));
    body += "<form id=\"filter\" role=\"search\">\n<label>Search <input type=\"search\" id=\"search\" placeholder=\"press /\"></label>\n";
    for (status, name) in STATUSES {
        let count = rows.iter().filter(|row| row.status == status).count();
        if count > 0 {
            let count = grouped(count);
            body += &format!(
                "<label class=\"badge {name}\"><input type=\"checkbox\" value=\"{name}\" checked> {count} {name}</label>\n"
            );
        }
    }
    body += "</form>\n<p id=\"count\" role=\"status\"></p>\n<div id=\"rows\"></div>\n<button id=\"more\" hidden>Show more</button>\n";
    let name = |row: &Row| STATUSES[row.status as usize].1;
    body += "<noscript><p>Searching and explanations need scripts. The first rows are:</p>\n<ul>\n";
    body.extend(
        rows.iter()
            .take(WITHOUT_SCRIPTS)
            .map(|row| format!("<li>{}: <code>{}</code></li>\n", name(row), escape(&row.text))),
    );
    body += "</ul></noscript>\n";
    body += &legend(&definitions);
    let data = rows.iter().map(|row| {
        let claim = row.claim.map_or("null".to_owned(), |claim| claim.to_string());
        format!("[\"{}\",{},{},{claim}]", name(row), json(&row.text), json(&row.note))
    });
    body +=
        &format!("<script type=\"application/json\" id=\"data\">[\n{}\n]</script>\n", Vec::from_iter(data).join(",\n"));
    body.extend(details.iter().map(|(claim, html)| format!("<template id=\"claim{claim}\">\n{html}</template>\n")));
    Ok(page(&report.title, &body, &[PAGE_SCRIPT, include_str!("report.js")]))
}

/// A row for each claim of the certificate, the missed ones in their order, and the definitions of long concepts.
fn claims(c: &Certificate, report: &Report<'_>) -> (Vec<Row>, Vec<String>) {
    let mut notation = Notation::plain(&c.vocabulary, 4 * LONG);
    let mut listed = vec![false; c.claims.len()];
    let order =
        report.missing.iter().map(|&claim| (claim, true)).chain((0..c.claims.len()).map(|claim| (claim, false)));
    let order =
        order.filter(|&(claim, _)| listed.get_mut(claim).is_some_and(|listed| !std::mem::replace(listed, true)));
    let rows = Vec::from_iter(order.map(|(claim, missed)| {
        let (status, note) = match c.claims[claim].evidence {
            Evidence::Proof(_) if missed => (Status::Missing, "follows, but the claims do not imply it"),
            Evidence::Proof(_) => (Status::Proved, ""),
            Evidence::Countermodel(_) if report.doubtful => {
                (Status::Unknown, "does not follow unless a skipped axiom makes it")
            }
            Evidence::Countermodel(_) => (Status::Refuted, ""),
        };
        Row { status, text: notation.axiom_text(&c.claims[claim].axiom), note: note.to_owned(), claim: Some(claim) }
    }));
    (rows, notation.finish(usize::MAX).0)
}

/// The explanations for which there is room, in the order of the rows.
fn details(c: &Certificate, report: &Report<'_>, rows: &[Row]) -> Result<BTreeMap<usize, String>, Fault> {
    let extent = Extent {
        rest: crate::explain::prose::Kind::Code.mark("alcert export --query") + " shows more",
        ..Extent::file(STEPS, 12)
    };
    let small: BTreeMap<usize, &Certificate> =
        report.small.iter().map(|(claim, it)| (*claim, it.certificate())).collect();
    let claims = Vec::from_iter(rows.iter().filter_map(|row| row.claim));
    let large = Vec::from_iter(claims.iter().copied().filter(|claim| !small.contains_key(claim)));
    let explanations = explain(c, &large, &extent, ROOM)?;
    let (mut details, mut bytes, mut notation) = (BTreeMap::new(), 0, Notation::plain(&c.vocabulary, LONG));
    for claim in claims {
        let prefix = format!("c{claim}");
        let html = match small.get(&claim).filter(|small| !small.claims.is_empty()) {
            _ if bytes > MAX_BYTES => break,
            Some(small) => explain(small, &[0], &extent, ROOM)?.get(&0).map(|explanation| {
                detail(small, &mut Notation::plain(&small.vocabulary, LONG), 0, explanation, STEPS, &prefix)
            }),
            None => {
                explanations.get(&claim).map(|explanation| detail(c, &mut notation, claim, explanation, STEPS, &prefix))
            }
        };
        bytes += html.as_ref().map_or(0, String::len);
        details.extend(html.map(|html| (claim, html)));
    }
    Ok(details)
}

/// A text without control characters as a JSON string that cannot end its `script` element.
fn json(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('<', "\\u003c"))
}
