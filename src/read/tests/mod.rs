//! Tests of the readers and writers.

mod accounts;
mod alc;
mod claims;
mod corpus;
mod files;
mod fuzzed;
mod imports;
mod json;
mod leniency;
mod limits;
mod meaning;
mod names;
mod parsed;
mod spellings;
mod sroiq;
mod syntaxes;

use std::collections::BTreeSet;
use std::io::Write;
use std::mem::discriminant;

use alcert_checker::Fault;
use alcert_checker::data::{Atom, Axiom, Concept, ConceptId, IndividualId, Printer, RoleId, Vocabulary};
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

fn role(terms: &Vocabulary, role: RoleId) -> String {
    format!("{}{}", Printer::new(terms).ids(true).role(role), if role.is_data() { " (data)" } else { "" })
}

fn individual(terms: &Vocabulary, individual: IndividualId) -> String {
    let name = &terms.individuals[individual.index()];
    if name.is_blank() { "_".to_owned() } else { name.id.clone() }
}

/// A concept over ids, with the operands of `⊓` and `⊔` as sets.
fn canonical(terms: &Vocabulary, concept: ConceptId) -> String {
    let part = |part| canonical(terms, part);
    match terms[concept] {
        Concept::Class(class) => terms.classes[class.index()].id.clone(),
        Concept::Not(c) => format!("not({})", part(c)),
        Concept::Some(r, c) => format!("some({} {})", role(terms, r), part(c)),
        Concept::All(r, c) => format!("all({} {})", role(terms, r), part(c)),
        Concept::AtLeast(n, r, c) => format!("min({n} {} {})", role(terms, r), part(c)),
        Concept::One(a) => format!("one({})", individual(terms, a)),
        Concept::Data(range) => Printer::new(terms).range(range),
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
    let one = |axiom: &Axiom| {
        let mut parts: Vec<String> = axiom.concepts().map(|concept| canonical(terms, concept)).collect();
        let mut roles = axiom.roles();
        if matches!(axiom, Axiom::EquivRoles(..) | Axiom::DisjointRoles(..)) {
            // Either may be read backwards.
            let spelt = |roles: &Vec<RoleId>| BTreeSet::from_iter(roles.iter().map(|&r| role(terms, r)));
            roles = std::cmp::min_by_key(roles.iter().map(|r| r.inverse()).collect(), roles, spelt);
        }
        parts.extend(roles.into_iter().map(|r| role(terms, r)));
        parts.extend(axiom.individuals().map(|a| individual(terms, a)));
        if let Axiom::Rule(rule) = axiom {
            parts.extend(rule.atoms().map(|atom: Atom| format!("{:?}", discriminant(&atom))));
        }
        if !matches!(axiom, Axiom::Sub(..) | Axiom::Member(..) | Axiom::Related(..) | Axiom::SubRole(..)) {
            parts.sort();
        }
        let kind = format!("{axiom:?}");
        format!("{} {}", kind.split('(').next().unwrap(), parts.join(" "))
    };
    ontology.axioms.iter().map(one).collect()
}
