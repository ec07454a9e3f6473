//! Tests of the readers and writers.

mod accounts;
mod alc;
mod claims;
mod corpus;
mod files;
mod imports;
mod json;
mod leniency;
mod limits;
mod meaning;
mod names;
mod parsed;
mod syntaxes;

use std::collections::BTreeSet;
use std::io::Write;
use std::mem::discriminant;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, Concept, ConceptId, Name, Printer, Vocabulary};
use miette::Diagnostic;

use crate::read::ontology::{Ontology, ReadOptions};

fn parse(bytes: impl Into<Vec<u8>>) -> Ontology {
    Ontology::parse("input", bytes, &ReadOptions::default()).unwrap_or_else(|fault| panic!("{}", described(&fault)))
}

/// A fault's line and column, cause and advice.
fn described(fault: &Fault) -> String {
    let place = fault.place().map(|(_, line, column)| format!("{line}:{column}: ")).unwrap_or_default();
    format!("{place}{fault}{}", fault.help().map(|help| format!("; {help}")).unwrap_or_default())
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{text:?} lacks {part:?}");
}

#[track_caller]
fn assert_refused(bytes: impl Into<Vec<u8>>, part: &str) {
    match Ontology::parse("input", bytes, &ReadOptions::default()) {
        Ok(ontology) => panic!("expected {part:?}, but read {:.300}", printed(&ontology, &ontology.axioms)),
        Err(fault) => assert_has(&described(&fault), part),
    }
}

/// Axioms under the names that are shown.
fn printed(ontology: &Ontology, axioms: &[Axiom]) -> String {
    Vec::from_iter(axioms.iter().map(|axiom| Printer::new(&ontology.terms.vocabulary).axiom(axiom))).join("; ")
}

/// What a file says: its axioms, and then the kinds of what was skipped.
fn summary(ontology: &Ontology) -> String {
    let kinds = ontology.skipped().iter().map(|skipped| format!(" [{}]", skipped.kind));
    (printed(ontology, &ontology.axioms) + &kinds.collect::<String>()).trim().to_owned()
}

fn said(bytes: impl Into<Vec<u8>>) -> String {
    summary(&parse(bytes))
}

fn functional(axioms: &str) -> String {
    format!("Prefix(:=<http://e.org/t#>)\nOntology(<http://e.org/t>\n{axioms}\n)")
}

fn turtle(triples: &str) -> String {
    let prefixes = super::owl::syntax::STANDARD.map(|(prefix, iri)| format!("@prefix {prefix}: <{iri}> . ")).concat();
    format!("@prefix : <http://e.org/t#> . {prefixes}\n{triples}")
}

fn rdf_xml(nodes: &str) -> String {
    let prefixes = super::owl::syntax::STANDARD.map(|(prefix, iri)| format!(" xmlns:{prefix}='{iri}'")).concat();
    format!("<rdf:RDF xml:base='http://e.org/t' xmlns='http://e.org/t#'{prefixes}>\n{nodes}\n</rdf:RDF>")
}

fn owl_xml(axioms: &str) -> String {
    format!("<Ontology xmlns='http://www.w3.org/2002/07/owl#' xml:base='http://e.org/t'>\n{axioms}\n</Ontology>")
}

fn manchester(frames: &str) -> String {
    format!("Prefix: : <http://e.org/t#>\nOntology: <http://e.org/t>\n{frames}")
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// A concept over ids, with the operands of `⊓` and `⊔` as sets.
fn canonical(terms: &Vocabulary, concept: ConceptId) -> String {
    let part = |part| canonical(terms, part);
    match terms[concept] {
        Concept::Class(class) => terms.classes[class.index()].id.clone(),
        Concept::Not(c) => format!("not({})", part(c)),
        Concept::Some(role, c) => {
            format!("some({} {})", terms.roles[role.name().expect("a role of ALC has a name")].id, part(c))
        }
        Concept::All(role, c) => {
            format!("all({} {})", terms.roles[role.name().expect("a role of ALC has a name")].id, part(c))
        }
        whole @ (Concept::And(..) | Concept::Or(..)) => {
            let (mut operands, mut pending) = (BTreeSet::new(), vec![concept]);
            while let Some(next) = pending.pop() {
                if discriminant(&terms[next]) == discriminant(&whole) {
                    pending.extend(terms[next].parts());
                } else {
                    operands.insert(part(next));
                }
            }
            let symbol = if matches!(whole, Concept::And(..)) { "and" } else { "or" };
            let single = operands.len() == 1;
            let operands = Vec::from_iter(operands).join(" ");
            if single { operands } else { format!("{symbol}({operands})") }
        }
        constant => format!("{constant:?}"),
    }
}

/// The axioms in a form that does not depend on the file's order or syntax. Anonymous individuals all look alike.
fn meaning(ontology: &Ontology) -> BTreeSet<String> {
    let terms = &ontology.terms.vocabulary;
    let id = |name: &Name| if name.id.starts_with("_:") { "_".to_owned() } else { name.id.clone() };
    let one = |axiom: &Axiom| {
        let mut parts: Vec<String> = axiom.concepts().map(|concept| canonical(terms, concept)).collect();
        parts.extend(axiom.roles().iter().map(|role| id(&terms.roles[role.name().expect("a role of ALC has a name")])));
        parts.extend(axiom.individuals().map(|a| id(&terms.individuals[a.index()])));
        if matches!(axiom, Axiom::Equiv(..) | Axiom::EquivRoles(..)) {
            parts.sort();
        }
        let kind = format!("{axiom:?}");
        format!("{} {}", kind.split('(').next().unwrap(), parts.join(" "))
    };
    ontology.axioms.iter().map(one).collect()
}
