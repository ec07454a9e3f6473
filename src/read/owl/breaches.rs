//! What breaks OWL 2 DL and is read all the same, as the OWL API reads it. This runs once all declarations are known.

use super::ops::Op;
use super::pool::{Doubt, Fate, Pool};
use super::rdf;
use super::syntax::{OWL, RDF, RDFS, Term, kind};
use crate::read::origins::Origin;

const REPAIRED: &str = "an annotation with an object or data property is read as an axiom, as in the OWL API";

/// States each annotation whose property has turned out to be none of annotations.
pub(in crate::read) fn settle_annotations(pool: &mut Pool) -> Result<(), String> {
    for Doubt { op, property, ends, document, line } in std::mem::take(&mut pool.doubts) {
        pool.document = document;
        let (kinds, is_literal) = (pool.syntax.declared(property), matches!(ends[1], Term::Literal(_)));
        let logical = if kinds & kind::ANNOTATION == 0 { kinds & kind::LOGICAL } else { 0 };
        let (is_object, is_data) = (logical & kind::OBJECT != 0, logical & kind::DATA != 0);
        let axiom = match op {
            _ if logical == 0 => None,
            Op::ObjectPropertyAssertion if is_literal => is_data.then(|| (Op::DataPropertyAssertion, &ends[..])),
            Op::ObjectPropertyAssertion => is_object.then(|| (op, &ends[..])),
            _ if is_object => Some((op, &ends[1..])),
            Op::ObjectPropertyDomain => Some((Op::DataPropertyDomain, &ends[1..])),
            _ => Some((Op::DataPropertyRange, &ends[1..])),
        };
        let axiom = axiom.and_then(|(op, ends)| pool.syntax.node(op, &[&[property], ends].concat()).ok());
        let may_claim = logical != 0 || !is_literal && rdf::is_reserved(pool.syntax.text(property));
        let (term, fate) = match axiom {
            Some(axiom) => {
                pool.warn(line, REPAIRED);
                (axiom, Fate::Used)
            }
            _ if pool.syntax.is_claims && may_claim && op == Op::ObjectPropertyAssertion => {
                (pool.syntax.node(Op::Triple, &[ends[0], property, ends[1]])?, Fate::Skipped)
            }
            None => {
                pool.syntax.met_as_note(property);
                continue;
            }
        };
        pool.state(term, Origin::term(document, line, term))?;
        pool.recount(Fate::Note, fate);
    }
    Ok(())
}

/// Warns of names that are used as OWL 2 DL forbids, once for each way. Claims are not blamed for their ontology's.
pub(in crate::read) fn warn_of_names(pool: &mut Pool) {
    const WAYS: [&str; 3] = [
        "is both an object and a data property, which are read as two unrelated properties",
        "is a reserved word, and is read as an ordinary class or property",
        "is no datatype of OWL 2, and is read as one of which nothing is known",
    ];
    let mut found = [const { Vec::new() }; 3];
    for row in pool.syntax.own_names() {
        let (iri, kinds) = (pool.syntax.name(row), pool.syntax.kinds[row as usize]);
        let (all, new) = (kinds.declared | kinds.used, (kinds.declared | kinds.used) & !kinds.inherited);
        let breaks = [
            all & kind::LOGICAL == kind::LOGICAL && new & kind::LOGICAL != 0,
            new & (kind::LOGICAL | kind::CLASS) != 0
                && all & kind::DATATYPE == 0
                && [RDF, RDFS, OWL].iter().any(|start| iri.starts_with(start)),
            new & kind::DATATYPE != 0 && matches!(iri.strip_prefix(RDF), Some("HTML" | "JSON")),
        ];
        found.iter_mut().zip(breaks).filter(|way| way.1).for_each(|way| way.0.push(row));
    }
    for (rows, way) in found.iter().zip(WAYS) {
        let Some((&first, others)) = rows.split_first() else { continue };
        let mut name = String::new();
        pool.syntax.render(Term::Name(first), 300, &mut name);
        let more = if others.is_empty() { String::new() } else { format!("; so are {} more", others.len()) };
        pool.warnings.push(format!("{}: {name} {way}{more}", pool.files[0]));
    }
}
