//! A certified hierarchy as an ontology in OWL functional syntax.

use std::collections::BTreeSet;

use alcert_checker::Checked;
use alcert_checker::data::Vocabulary;

use crate::certificate::taxonomy::{Link, Node, Taxonomy};
use crate::syntax::iri::iri;

/// Every class with its label, and the proved claims between named classes, `⊤` and `⊥`. So too for individuals and for
/// properties, where the certificate is complete for them.
pub(crate) fn hierarchy(checked: &Checked) -> String {
    let c = checked.certificate();
    let (terms, taxonomy) = (&c.vocabulary, Taxonomy::new(c));
    let properties = c.completeness.iter().flat_map(|all| all.properties.iter().flatten());
    let others = Node::all(terms).filter(|&node| !matches!(node, Node::Property(_)) && taxonomy.covers(node));
    let (mut declarations, mut labels) = (BTreeSet::new(), BTreeSet::new());
    for node in others.chain(properties.map(|&(role, _)| Node::Property(role))) {
        let Some(name) = node.name(terms) else { continue };
        let written = written(node, terms);
        declarations.insert(format!("Declaration({}({written}))\n", kind(node)));
        if let Some(label) = name.label.as_deref().filter(|label| !name.id.ends_with(label)) {
            let label = label.replace('\\', "\\\\").replace('"', "\\\"");
            labels.insert(format!("AnnotationAssertion(rdfs:label {written} \"{label}\")\n"));
        }
    }
    let claims =
        taxonomy.links.chunk_by(|one, other| one.row == other.row).filter(|links| taxonomy.covers(links[0].sub));
    let axioms = claims.map(|links| axiom(&links[0], links.len() == 2, terms));
    let mut text = String::from("Prefix(owl:=<http://www.w3.org/2002/07/owl#>)\n");
    text.push_str("Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)\nOntology(\n");
    text.extend([declarations, labels, axioms.collect()].into_iter().flatten());
    text + ")\n"
}

fn axiom(&Link { sub, sup, .. }: &Link, both_ways: bool, terms: &Vocabulary) -> String {
    let (lower, upper) = (written(sub, terms), written(sup, terms));
    match (sub, both_ways) {
        (Node::Individual(_), _) => format!("ClassAssertion({upper} {lower})\n"),
        (Node::Property(_), _) if sup == Node::Bottom => format!("Sub{0}Of({lower} owl:bottom{0})\n", kind(sub)),
        (Node::Property(role), true) => {
            format!("Equivalent{}Properties({lower} {upper})\n", if role.is_data() { "Data" } else { "Object" })
        }
        (_, true) => format!("EquivalentClasses({lower} {upper})\n"),
        (_, false) => format!("Sub{}Of({lower} {upper})\n", kind(sub)),
    }
}

fn kind(node: Node) -> &'static str {
    match node {
        Node::Top | Node::Bottom | Node::Class(_) => "Class",
        Node::Individual(_) => "NamedIndividual",
        Node::Property(role) if role.is_data() => "DataProperty",
        Node::Property(_) => "ObjectProperty",
    }
}

fn written(node: Node, terms: &Vocabulary) -> String {
    match node.name(terms) {
        Some(name) => format!("<{}>", iri(name)),
        None if node == Node::Top => "owl:Thing".to_owned(),
        None => "owl:Nothing".to_owned(),
    }
}
