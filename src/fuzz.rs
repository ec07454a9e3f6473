//! What must hold of any input. The fuzz targets call this, and so does a test.

use std::collections::HashSet;

use alcert_checker::data::{Axiom, AxiomId, Name, is_hidden};
use alcert_checker::{Fault, check};
use miette::{GraphicalReportHandler, GraphicalTheme};

use crate::connection::ConnectionProof;
use crate::connection::convert::convert;
use crate::connection::fol;
use crate::read;
use crate::read::ontology::{Ontology, ReadOptions};
use crate::syntax::problem::Problem;
use crate::write;

fn assert_visible(text: &str) {
    assert!(!text.contains(|c| c != '\n' && is_hidden(c)), "{text:?}");
}

fn report(fault: &Fault) {
    let mut text = String::new();
    GraphicalReportHandler::new_themed(GraphicalTheme::none()).render_report(&mut text, fault).expect("it renders");
    assert_visible(&text);
}

fn assert_distinct_names(ontology: &Ontology) {
    let terms = &ontology.terms.vocabulary;
    for names in [&terms.classes, &terms.roles, &terms.individuals] {
        assert_eq!(HashSet::<&str>::from_iter(names.iter().map(Name::shown)).len(), names.len(), "{names:?}");
        assert_eq!(HashSet::<&str>::from_iter(names.iter().map(|name| &*name.id)).len(), names.len(), "{names:?}");
    }
}

/// Any bytes give a diagnostic or an ontology. Its names are distinct, each axiom has a source, and what is written of
/// it reads back, as a file and as claims about it.
pub fn ontology(bytes: &[u8]) {
    let options = ReadOptions::default();
    let mut ontology = match Ontology::parse("input", bytes, &options) {
        Ok(ontology) => ontology,
        Err(fault) => return report(&fault),
    };
    assert_distinct_names(&ontology);
    assert!((0..ontology.axioms.len()).all(|row| ontology.source(AxiomId::new(row)).is_some()));
    ontology.warnings().iter().for_each(|warning| assert_visible(warning));
    if let Ok(text) = write::alc(&ontology, &[]) {
        assert_visible(&text);
        let again =
            Ontology::parse("output.alc", text.clone(), &options).unwrap_or_else(|fault| panic!("{fault}: {text}"));
        assert_eq!(again.axioms.len(), ontology.axioms.len());
        let claims = ontology.parse_claims("output.alc", text.clone(), &options);
        let claims = claims.unwrap_or_else(|fault| panic!("{fault}: {text}"));
        assert_eq!(claims.statements.len(), ontology.axioms.len(), "{text}");
        for (axiom, rows) in ontology.axioms.iter().zip(claims.statements) {
            assert!(matches!(axiom, Axiom::Different(_)) || claims.axioms[rows] == [axiom.clone()], "{text}");
        }
    }
    match ontology.parse_claims("input", bytes, &options) {
        Ok(_) => assert_distinct_names(&ontology),
        Err(fault) => report(&fault),
    }
}

/// Any bytes, as claims or as a query about a small ontology, give a diagnostic or leave its names distinct. Their
/// length picks the ontology: one in ALC, or one with every construct of OWL 2 DL.
pub fn claims(bytes: &[u8]) {
    let options = ReadOptions::default();
    let samples = [include_str!("read/tests/samples/pets.ofn"), include_str!("read/tests/samples/every.ofn")];
    let mut ontology = Ontology::parse("sample", samples[bytes.len() % 2], &options).expect("it is valid");
    let text = String::from_utf8_lossy(bytes);
    let query = ontology.parse_query(&text).err();
    let over = read::query_over(&ontology.terms.vocabulary, &text).err();
    let claims = ontology.parse_claims("input", bytes, &options).map(|claims| {
        assert!(claims.statements.iter().all(|rows| !rows.is_empty() && claims.source(rows.end - 1).is_some()));
        claims.warnings.iter().for_each(|warning| assert_visible(warning));
    });
    [query, over, claims.err()].iter().flatten().for_each(report);
    assert_distinct_names(&ontology);
}

/// Any connection proof, ours or nanoCoP's after its problem and a zero byte, gives a diagnostic or a certificate.
/// Tells whether the kernel accepts that.
pub fn proof(bytes: &[u8]) -> bool {
    let proof = match memchr::memchr(0, bytes) {
        None => ConnectionProof::from_ron("input", bytes),
        Some(end) => Ontology::parse("problem", &bytes[..end], &ReadOptions::default()).and_then(|ontology| {
            let query = ontology.queries.first().ok_or_else(|| Fault::new("the problem has no query"))?;
            let all = Vec::from_iter((0..ontology.axioms.len()).map(AxiomId::new));
            let problem = Problem::extract(&ontology.terms.vocabulary, &ontology.axioms, &all, query, |_| None);
            fol::for_nanocop(&problem)?;
            Ok(fol::import("input", &bytes[end + 1..], &problem, &crate::budget::Budget::default())?)
        }),
    };
    let converted = proof.and_then(|proof| {
        proof.check_leaves()?;
        Ok(convert(proof, &crate::budget::Budget::default().with_steps(60_000_000))?.0)
    });
    converted.inspect_err(report).is_ok_and(|certificate| check(certificate).is_ok())
}
