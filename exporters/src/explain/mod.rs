//! Explanations in English.
//!
//! A proof is not read out step by step, because its order is the prover's and most of its steps are bookkeeping.
//! `logic` identifies concepts that a reader would not tell apart. `clauses` keeps the steps that say something.
//! `derive` and `argue` put those in a person's order, and `plan` picks what gets a sentence. `proof`, `narrate`,
//! `successor`, `counting` and `ladder` say it, while `teller` keeps track of what has been said. A proof that counts,
//! looks back or compares values is first tried as a `story` about things with names.
//!
//! A countermodel is put on a `stage`. `failure` and `binding` say why the claim fails there, and `situation` tells its
//! `scene`.
//!
//! Concepts become English in `phrase` and `restrictions`, and names in `words`, `relation` and `values`. The result is
//! `prose`, which `render` lays out.

mod argue;
mod binding;
mod clauses;
mod counting;
mod derive;
mod failure;
mod ladder;
mod logic;
mod narrate;
mod phrase;
mod plan;
mod proof;
pub(crate) mod prose;
mod relation;
pub(crate) mod render;
mod restrictions;
mod rung;
pub(crate) mod scene;
mod situation;
mod stage;
mod story;
mod successor;
mod teller;
mod values;
mod words;

use std::collections::BTreeMap;

use alcert_checker::data::{AxiomId, Evidence, Judge, ModelId, Source};
use alcert_checker::{Certificate, Fault};
use rustc_hash::FxHashMap;

use self::phrase::Phraser;
use self::prose::{Block, Cited, Explanation, Kind};
use self::stage::Stage;
use crate::outline;

/// How much of one claim to explain.
pub(crate) struct Extent {
    pub sentences: usize,
    /// How many things of a model to show, and how many classes of each.
    pub things: usize,
    /// Where to find what is left out, marked.
    pub rest: String,
}

impl Extent {
    /// For an exported file.
    pub fn file(sentences: usize, things: usize) -> Self {
        Self { sentences, things, rest: format!("{} lists everything", Kind::Code.mark("alcert export --to text")) }
    }
}

/// What the explanations of one certificate share.
struct Shared<'a> {
    c: &'a Certificate,
    phraser: Phraser<'a>,
    weights: Vec<clauses::Weight>,
    sources: FxHashMap<AxiomId, &'a Source>,
}

/// Explains these claims, the refuted ones first, until `room` sentences or a like amount of work have been spent.
pub(crate) fn explain(
    c: &Certificate,
    rows: &[usize],
    extent: &Extent,
    room: usize,
) -> Result<BTreeMap<usize, Explanation>, Fault> {
    let (phraser, weights) = (Phraser::new(&c.vocabulary), clauses::weights(c));
    let shared = Shared { c, phraser, weights, sources: outline::sources(c) };
    let (mut explanations, mut spent) = (BTreeMap::new(), 0);
    let mut refuted: BTreeMap<ModelId, Vec<usize>> = BTreeMap::new();
    for &row in rows {
        if let Evidence::Countermodel(model) = c.claims[row].evidence {
            refuted.entry(model).or_default().push(row);
        }
    }
    let judge = (!refuted.is_empty()).then(|| Judge::new(&c.vocabulary)).transpose()?;
    // Refutations leave half the room to proofs.
    for (model, rows) in refuted {
        let model = &c.models[model.index()];
        let Some(judge) = judge.as_ref().filter(|_| spent <= room / 2) else { break };
        judge.with_truth(&c.axioms, model, |truth| {
            let mut stage = Stage::new(&shared, model, truth);
            for row in rows {
                if spent > room / 2 {
                    break;
                }
                let (blocks, cited, scene) = stage.explain(&c.claims[row].axiom, extent)?;
                spent += 5 + 4 * scene.things.len() + cited.len() + (c.axioms.len() + model.elements.len()) / 2_000;
                explanations
                    .insert(row, Explanation { scene: Some(scene), ..shared.finish(row, blocks, &cited, extent) });
            }
            Ok(())
        })?;
    }
    for &row in rows {
        if let Evidence::Proof(last) = &c.claims[row].evidence
            && spent <= room
        {
            let (blocks, cited, work) = proof::explain(&shared, &c.claims[row].axiom, last, extent);
            let sentences = blocks.iter().map(|block| if let Block::Sentences(all) = block { all.len() } else { 1 });
            spent += sentences.sum::<usize>() + cited.len() + work / 500;
            explanations.insert(row, Explanation { proved: true, ..shared.finish(row, blocks, &cited, extent) });
        }
    }
    Ok(explanations)
}

impl Shared<'_> {
    fn finish(&self, row: usize, mut blocks: Vec<Block>, cited: &[AxiomId], extent: &Extent) -> Explanation {
        let claim = self.phraser.symbols(&self.c.claims[row].axiom);
        let axioms = Vec::from_iter(cited.iter().map(|&id| {
            let (symbols, source) = (self.phraser.symbols(&self.c.axioms[id.index()]), self.sources.get(&id));
            let squeezed = |text: &str| text.replace([' ', '(', ')'], "");
            let written = source.map(|source| {
                Vec::from_iter(source.text.split_whitespace().take(400).map(without_namespaces)).join(" ")
            });
            let written = written.filter(|text| !text.is_empty() && squeezed(text) != squeezed(&symbols));
            let written = written.map(|text| outline::clipped(&text, 400));
            Cited { id, symbols, place: source.map(|source| outline::place(source)), written }
        }));
        let (legend, whole) = self.phraser.notation.borrow_mut().finish(extent.sentences / 4);
        if !whole {
            blocks.push(Block::Note(format!("Not every long concept is defined here: {}.", extent.rest)));
        }
        Explanation { claim, axioms, blocks, legend, ..Explanation::default() }
    }
}

/// A piece of OWL with each `<http://example.org/pets#Cat>` cut to `<…#Cat>`.
fn without_namespaces(text: &str) -> String {
    let pieces = text.split_inclusive('>').map(|piece| match (piece.rfind('<'), piece.rfind(['#', '/'])) {
        (Some(start), Some(end)) if piece.ends_with('>') && piece[start..].contains("://") && end + 2 < piece.len() => {
            format!("{}…{}", &piece[..=start], &piece[end..])
        }
        _ => piece.to_owned(),
    });
    pieces.collect()
}
