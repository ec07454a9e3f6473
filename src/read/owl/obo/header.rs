//! The header of an OBO file, and what it and the `[Typedef]` stanzas say about ids.

use alcert_checker::Fault;

use super::ids::{Ids, is_url};
use super::stanzas::{Clause, Kind, Stanza, may_be_logical, unescape};
use crate::read::directory::OBO;
use crate::read::origins::{Document, Origin};
use crate::read::owl::functional;
use crate::read::owl::ops::Op;
use crate::read::owl::pool::{Fate, Pool};

/// Notes what a stanza says about ids.
pub(super) fn prepare<'a>(
    ids: &mut Ids<'a>,
    pool: &mut Pool,
    document: &Document,
    stanza: &Stanza<'a>,
) -> Result<(), Fault> {
    let first = |clause: &Clause<'a>| clause.words().next();
    if stanza.kind == Kind::Header {
        ids.ontology = stanza.tagged("ontology").find_map(first).unwrap_or(ids.ontology);
        for clause in stanza.tagged("idspace") {
            if let [prefix, namespace] = Vec::from_iter(clause.words().take(2))[..] {
                let declared = ids.namespaces.declare(pool, prefix, namespace);
                declared.map_err(|cause| document.fault(clause.span.clone(), cause))?;
            }
        }
    } else if let Some(id) = stanza.tagged("id").find_map(first).filter(|_| stanza.kind == Kind::Typedef) {
        let relation = ids.relations.entry(id).or_default();
        relation.metadata |= stanza.tagged("is_metadata_tag").any(Clause::is_true);
        relation.class_level |= stanza.tagged("is_class_level").any(Clause::is_true);
        for xref in stanza.tagged("xref").filter_map(first).filter(|&xref| xref != id && !id.contains(':')) {
            if relation.xref.is_none() || xref.starts_with("BFO") || xref.starts_with("RO") {
                relation.xref = Some(xref);
            }
        }
    }
    Ok(())
}

/// Reads a line of the header.
pub(super) fn line(ids: &Ids, pool: &mut Pool, document: &Document, clause: &Clause) -> Result<Fate, Fault> {
    let fate = match (&*clause.tag, clause.words().next()) {
        ("ontology", Some(id)) => {
            let stem = id.trim_end_matches(".obo").trim_end_matches(".owl");
            let stem = if is_url(id) { stem.to_owned() } else { format!("{OBO}{stem}") };
            pool.identities.extend([id.to_owned(), format!("{stem}.owl"), format!("{stem}.obo")]);
            Ok(Fate::Note)
        }
        ("data-version", Some(version)) => {
            pool.identities.push(format!("{OBO}{0}/{version}/{0}.owl", ids.ontology));
            Ok(Fate::Note)
        }
        ("import", Some(iri)) => {
            let is_id = !is_url(iri) && !iri.contains('.');
            let iri = if is_id { format!("{OBO}{iri}.owl") } else { ids.namespaces.resolve(iri).into_owned() };
            pool.import(iri, clause.line).map(|()| Fate::Note)
        }
        ("owl-axioms", _) => {
            let name = format!("{}:{} (owl-axioms)", document.name, clause.line);
            let inner = Document { name, text: unescape(clause.rest).into_owned(), guessed: Vec::new() };
            return functional::parse(&inner, pool, Some(clause.line)).map(|()| Fate::Used);
        }
        (tag, _)
            if tag.starts_with("treat-xrefs-as-") || tag == "id" || tag != "property_value" && may_be_logical(tag) =>
        {
            pool.skip(Op::Clause, Origin::pieces(pool.document, clause.line, std::slice::from_ref(&clause.span)))
        }
        _ => Ok(Fate::Note),
    };
    fate.map_err(|cause| document.fault(clause.span.clone(), cause))
}
