//! A certified class hierarchy as an ontology in OWL functional syntax.

use std::collections::BTreeSet;

use alcert_checker::Checked;
use alcert_checker::data::{Axiom, Concept, ConceptId, Evidence};

use crate::syntax::iri::iri;

/// Every class with its label, and the proved claims between named classes, `⊤` and `⊥`.
pub(crate) fn hierarchy(checked: &Checked) -> String {
    let certificate = checked.certificate();
    let classes = &certificate.vocabulary.classes;
    let iris: Vec<String> = classes.iter().map(|name| format!("<{}>", iri(name))).collect();
    let node = |concept: ConceptId| match certificate.vocabulary[concept] {
        Concept::Top => Some("owl:Thing"),
        Concept::Bottom => Some("owl:Nothing"),
        Concept::Class(class) => Some(iris[class.index()].as_str()),
        _ => None,
    };
    let declarations: BTreeSet<String> = iris.iter().map(|iri| format!("Declaration(Class({iri}))\n")).collect();
    let labels = classes.iter().zip(&iris).filter_map(|(name, iri)| {
        let label = name.label.as_deref().filter(|label| !name.id.ends_with(label))?;
        let label = label.replace('\\', "\\\\").replace('"', "\\\"");
        Some(format!("AnnotationAssertion(rdfs:label {iri} \"{label}\")\n"))
    });
    let proved = certificate.claims.iter().filter(|claim| matches!(claim.evidence, Evidence::Proof(_)));
    let axioms = proved.filter_map(|claim| match claim.axiom {
        Axiom::Sub(c, d) => Some(format!("SubClassOf({} {})\n", node(c)?, node(d)?)),
        Axiom::Equiv(c, d) => Some(format!("EquivalentClasses({} {})\n", node(c)?, node(d)?)),
        _ => None,
    });
    let mut text = String::from("Prefix(owl:=<http://www.w3.org/2002/07/owl#>)\n");
    text.push_str("Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)\nOntology(\n");
    text.extend([declarations, labels.collect(), axioms.collect()].into_iter().flatten());
    text + ")\n"
}
