//! Tests of the formats that people read: text, English, Markdown, HTML and LaTeX.

mod browser;
#[path = "../common/mod.rs"]
pub mod common;
mod condensed;
mod drawn;
mod english;
mod html;
mod large;
mod latex;
mod scripts;
mod snapshots;
mod svg;

use std::fs;

use alcert::{Answer, Checked, Engine, ExportOptions, Format, Ontology, ProveOptions, ReadOptions};
use quickcheck::Gen;

use crate::common::{Sandbox, repository};

/// Names that mean something in LaTeX, HTML, Markdown or a terminal, and names outside ASCII.
const AWKWARD: [&str; 12] = [
    "a_b%c&d#e$f",
    "\\end{document}{^~}",
    "</script><img src=x onerror=alert(1)>",
    "\"quoted\" -- it's `code`|<x>",
    "[link](http://example.org) @here *bold*",
    "αβγ Ωμέγα",
    "Crème brûlée à la Škoda ñ ø ß ł",
    "Кошка 猫 🐈 ệ",
    "two\nlines\u{1b}[31m\u{202e}\u{1}",
    " ",
    "^^M?`!`",
    "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW",
];

fn answer(axioms: &str, query: &str, engine: Engine) -> Answer {
    let mut options = ProveOptions::default();
    options.engine = engine;
    let mut ontology = Ontology::parse("test.alc", axioms, &ReadOptions::default()).unwrap();
    alcert::prove(&mut ontology, query, &options).unwrap()
}

fn settle(axioms: &str, query: &str, engine: Engine) -> Checked {
    match answer(axioms, query, engine) {
        Answer::Proved(checked) | Answer::Refuted(checked) => checked,
        Answer::Unknown(reason) => panic!("{query} is unknown: {reason}"),
    }
}

fn export(checked: &Checked, format: Format) -> String {
    alcert::export(checked, format, &ExportOptions::default()).unwrap()
}

fn load(bytes: &[u8]) -> Checked {
    alcert::check(alcert::decode("certificate", bytes).unwrap()).unwrap()
}

/// A stored certificate. These keep the tests of a format apart from changes to the engines.
fn stored(name: &str) -> Checked {
    load(&fs::read(repository(&format!("tests/figures/certificates/{name}.ron"))).unwrap())
}

/// A stored certificate with awkward names, from the one at `start` on, and an awkward source for each axiom.
fn awkward(name: &str, start: usize) -> Checked {
    let mut c = stored(name).into_certificate();
    let terms = &mut c.vocabulary;
    let names = terms.classes.iter_mut().chain(&mut terms.roles).chain(&mut terms.individuals);
    names.zip(AWKWARD.iter().cycle().skip(start)).for_each(|(name, label)| name.label = Some((*label).to_owned()));
    c.sources.iter_mut().for_each(|source| (source.file, source.text) = (AWKWARD[2].to_owned(), AWKWARD.concat()));
    alcert::check(c).unwrap()
}

/// The certificate of `alcert certify`.
fn certified(sandbox: &Sandbox, arguments: &[&str], status: i32) -> Checked {
    sandbox.alcert(&[&["certify", "-o", "all.cert", "--json"], arguments].concat()).exits(status);
    load(&sandbox.bytes("all.cert"))
}

/// Small problems with assertions and role axioms, the same on every run: the axioms, and the query.
fn problems(count: usize) -> Vec<(Vec<String>, String)> {
    fn pick(random: &mut Gen, choices: &[&'static str]) -> &'static str {
        random.choose(choices).unwrap()
    }
    fn concept(random: &mut Gen, depth: usize) -> String {
        let role = pick(random, &["hasPet", "hasPet", "eats"]);
        match if depth == 0 { "" } else { pick(random, &["", "", "¬", "⊓", "⊔", "∃", "∀"]) } {
            "" => pick(random, &["Cat", "Dog", "Owl", "Cat", "Dog", "Owl", "Cat", "Dog", "Owl", "⊤", "⊥"]).to_owned(),
            "¬" => format!("¬{}", concept(random, depth - 1)),
            quantifier @ ("∃" | "∀") => format!("{quantifier}{role}.{}", concept(random, depth - 1)),
            operator => format!("({} {operator} {})", concept(random, depth - 1), concept(random, depth - 1)),
        }
    }
    fn axiom(random: &mut Gen) -> String {
        let roles = ["role hasPet ⊑ eats", "eats ∘ eats ⊑ eats", "hasPet ∘ eats ⊑ eats", "role hasPet ≡ eats"];
        match pick(random, &["⊑", "⊑", "⊑", "⊑", "⊑", "≡", ":", "edge", "role"]) {
            ":" => format!("{} : {}", pick(random, &["ann", "bob"]), concept(random, 3)),
            "edge" => pick(random, &["hasPet(ann, bob)", "eats(bob, ann)", "eats(ann, bob)"]).to_owned(),
            "role" => pick(random, &roles).to_owned(),
            relation => format!("{} {relation} {}", concept(random, 2), concept(random, 3)),
        }
    }
    let mut random = Gen::from_size_and_seed(10, 2019);
    (0..count).map(|at| ((0..2 + at % 5).map(|_| axiom(&mut random)).collect(), axiom(&mut random))).collect()
}
