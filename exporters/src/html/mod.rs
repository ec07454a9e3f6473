//! The `html` format: one offline page. For one claim it has the axioms, the English, and beside that the proof tree
//! or a drawing of the countermodel. For many claims it is a searchable report.

mod drawing;
mod markup;
mod report;
mod tree;

use alcert_checker::data::Evidence;
use alcert_checker::{Certificate, Checked, Fault};

use self::markup::{escape, page};
pub use self::report::{Report, report};
use crate::explain::prose::Explanation;
use crate::explain::{Extent, explain};
use crate::notation::Notation;
use crate::outline;

/// The most sentences, and the most steps, on the page of one claim.
const LIMIT: usize = 3_000;
/// Concepts longer than this many characters are given names.
const LONG: usize = 120;

const PAGE_SCRIPT: &str = include_str!("page.js");

pub(crate) fn export(checked: &Checked) -> Result<String, Fault> {
    let c = checked.certificate();
    let single = c.claims.len() == 1 && checked.hierarchy().is_none();
    let explanations = explain(c, if single { &[0] } else { &[] }, &Extent::file(LIMIT, 30), usize::MAX)?;
    let Some(explanation) = explanations.get(&0) else {
        let summary = vec![outline::tally(checked)];
        return report(&Report {
            title: "Certificate".to_owned(),
            summary,
            checked: Some(checked),
            ..Report::default()
        });
    };
    let (verdict, claim) = (explanation.verdict(), &explanation.claim);
    let heading = format!(
        "<h1><span class=\"badge {}\">{verdict}</span> <code>{}</code></h1>\n",
        verdict.to_lowercase(),
        escape(claim)
    );
    let body = detail(c, &mut Notation::plain(&c.vocabulary, LONG), 0, explanation, LIMIT, "");
    Ok(page(&format!("{verdict}: {claim}"), &(heading + &body), &[PAGE_SCRIPT]))
}

/// All that is shown of one claim, with at most `steps` steps of its proof.
fn detail<'a>(
    c: &'a Certificate,
    notation: &mut Notation<'a>,
    row: usize,
    explanation: &Explanation,
    steps: usize,
    prefix: &str,
) -> String {
    let (title, (evidence, drawn)) = match (&c.claims[row].evidence, &explanation.scene) {
        (Evidence::Proof(last), _) => {
            let listed = Vec::from_iter(explanation.axioms.iter().map(|axiom| axiom.id));
            ("Proof", tree::proof(c, notation, last, steps, prefix, &listed))
        }
        (_, scene) => {
            let drawing = scene.iter().map(|scene| drawing::model(&c.vocabulary, scene, prefix)).collect();
            ("Countermodel", (drawing, Default::default()))
        }
    };
    format!(
        "{}<div class=\"columns\">\n<section>\n<h2>Explanation</h2>\n{}</section>\n<section>\n<h2>{title}</h2>\n{evidence}</section>\n</div>\n",
        markup::axioms(explanation, prefix),
        markup::english(explanation, prefix, &drawn)
    )
}
