//! Nothing is lost in silence: each triple, line and item is counted once, and each claim is seen.

use std::fs;

use super::corpus::{compare, files, files_below};
use super::parsed::{EVERY, pool_of, statements};
use super::syntaxes::SAMPLES;
use super::{assert_has, described, functional, manchester, owl_xml, parse, printed, turtle};
use crate::read::ontology::{Ontology, ReadOptions};
use crate::read::owl::ops::Sort;
use crate::read::owl::pool::Fate;

/// How many triples, lines or elements a file has, by other means than the reader's.
fn size(text: &str, ending: &str) -> Option<usize> {
    let base = "http://example.org/base";
    match ending {
        "ttl" => Some(oxttl::TurtleParser::new().lenient().with_base_iri(base).unwrap().for_slice(text).count()),
        "rdf" => {
            let parser = oxrdfxml::RdfXmlParser::new().lenient().with_base_iri(base).unwrap();
            parser.for_slice(text).try_fold(0, |count, triple| triple.map(|_| count + 1)).ok()
        }
        "obo" => Some(text.lines().filter(|line| line.trim().starts_with(char::is_alphabetic)).count()),
        "owx" => {
            let (mut reader, mut depth, mut count) = (quick_xml::Reader::from_str(text), 0, 0);
            loop {
                use quick_xml::events::Event::*;
                match reader.read_event().ok()? {
                    Start(_) => (depth, count) = (depth + 1, count + usize::from(depth == 1)),
                    End(_) => depth -= 1,
                    Eof => return Some(count),
                    _ => {}
                }
            }
        }
        _ => None,
    }
}

/// Whether there was a count to compare the reader's with.
fn is_counted(name: &str, text: &str, faults: &mut Vec<String>) -> bool {
    let (pool, size) = (pool_of(text, None), size(text, name.rsplit('.').next().unwrap()));
    let is_leftover = |term| pool.syntax.view(term).unwrap().0.sort() == Sort::Leftover;
    let leftovers = pool.statements.iter().filter(|statement| is_leftover(statement.term)).count();
    let [used, _, skipped] = pool.tally;
    if size.is_some_and(|size| size != pool.tally.iter().sum::<usize>())
        || skipped > leftovers
        || size.is_none() && !name.ends_with("rdf") && used != pool.statements.len()
    {
        faults.push(format!("{name} has {size:?} and {leftovers} leftovers, but {:?} were counted", pool.tally));
    }
    size.is_some()
}

#[test]
fn each_triple_line_and_item_is_counted_once() {
    let mut faults = Vec::new();
    let samples = SAMPLES.into_iter().zip(["ofn", "omn", "obo", "ttl", "rdf", "owx"]);
    let samples = samples.chain(EVERY.into_iter().zip(["ofn", "omn", "owx", "rdf", "ttl"]));
    let counted = samples.filter(|(text, ending)| is_counted(ending, text, &mut faults)).count();
    assert_eq!((faults, counted), (vec![], 6));
}

#[test]
#[ignore = "needs the corpus"]
fn each_triple_line_and_item_of_the_corpus_is_counted_once() {
    let wanted = |name: &str| name.starts_with("original.") || name.ends_with(".orig.rdf") || name == "whole.ofn";
    let paths =
        [files("onto", wanted), files("w3c", wanted), files_below("ALCERT_EXPRESSIVE", "expressive", "", wanted)]
            .concat();
    let (mut faults, mut counted) = (Vec::new(), 0);
    for path in &paths {
        let text = crate::read::text("", &fs::read(path).unwrap()).unwrap();
        counted += usize::from(is_counted(&path.to_string_lossy(), &text, &mut faults));
    }
    println!("{} files, of which {counted} have an independent count", paths.len());
    assert!(faults.is_empty() && counted * 10 > paths.len() * 8, "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs the corpus"]
fn each_expressive_file_states_what_the_owl_api_finds_both_as_an_ontology_and_as_claims() {
    let mut faults = Vec::new();
    for path in files_below("ALCERT_EXPRESSIVE", "expressive", "", |name| name.starts_with("original.")) {
        let whole = path.with_file_name("whole.ofn");
        let theirs = pool_of(fs::read(&whole).unwrap(), None);
        for ontology in [None, Some(&theirs)] {
            let ours = pool_of(fs::read(&path).unwrap(), ontology);
            compare(&path, &statements(&theirs), &statements(&ours), &mut faults);
            compare(&whole, &statements(&ours), &statements(&theirs), &mut faults);
            assert_eq!(ours.tally[Fate::Skipped as usize], 0, "{}", faults.join("\n"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The usable claims, the kinds of the others, and the number of annotations.
fn account(ontology: &mut Ontology, text: &str) -> String {
    let claims = ontology.parse_claims("claims", text, &ReadOptions::default()).unwrap();
    let unusable = String::from_iter(claims.unusable.iter().map(|skipped| format!(" [{}]", skipped.kind)));
    format!("{}{unusable} {}", printed(ontology, &claims.axioms), claims.annotations).trim().to_owned()
}

#[test]
fn each_statement_of_the_claims_is_a_claim_a_known_annotation_or_unknown() {
    let ontology = turtle(
        ":A a owl:Class ; rdfs:label 'big one' ; :note :B . :B a owl:Class . :r a owl:ObjectProperty ; rdfs:label 'next to' .
         :p a owl:AnnotationProperty . :a :r :b .",
    );
    let written_out = "<Declaration><AnnotationProperty IRI='#r'/></Declaration>
        <AnnotationAssertion><AnnotationProperty IRI='#r'/><IRI>#b</IRI><IRI>#a</IRI></AnnotationAssertion>";
    for (claims, expected) in [
        (turtle(":A :note :A ; :p :B ; rdfs:seeAlso :B ; :new 'text' ; <http://purl.org/dc/terms/source> :B ."), "5"),
        (turtle(":B :subClassOf :A ."), "[RDF triple] 0"),
        (turtle(":a :new 1 ; :r 1 ."), "[RDF triple] [RDF triple] 0"),
        (turtle("[] owl:minCardinality 1 ; :subClassOf :A ."), "[RDF triple] [RDF triple] 0"),
        (turtle(":r a owl:AnnotationProperty . :b :r :a ."), "'next to'(b, a) 1"),
        (owl_xml(written_out), "'next to'(b, a) 1"),
        (functional("AnnotationAssertion(rdfs:subClassOf :B :A) AnnotationAssertion(:new :B :A)"), "[RDF triple] 1"),
        (manchester("Class: B SubClassOf: 'next to' some 'big one'"), "B ⊑ ∃'next to'.'big one' 3"),
        ("[Term]\nid: http://e.org/t#B\nrelationship: next_to http://e.org/t#B".to_owned(), "B ⊑ ∃'next to'.B 1"),
    ] {
        assert_eq!(account(&mut parse(ontology.clone()), &claims), expected, "{claims}");
    }
}

#[test]
fn obo_claims_take_their_ids_from_the_ontology() {
    let ontology = "ontology: o\nidspace: Y http://y.org/\n[Term]\nid: plain\nis_a: Y:1\nis_a: X:a_b\nis_a: X:é\n\
                    [Instance]\nid: I:1\n[Typedef]\nid: r\nxref: RO:1\n[Typedef]\nid: m\nis_metadata_tag: true";
    let variants =
        "Prefix(:=<http://purl.obolibrary.org/obo/>) EquivalentClasses(:Y_1 <http://purl.obolibrary.org/obo/X_#a_b>)
                    SubClassOf(:X_%3F :Y_1)";
    for (claims, expected) in [
        ("[Term]\nid: plain\nrelationship: r Y:1\nrelationship: m Y:1", "plain ⊑ ∃RO_1.'1' 2"),
        (
            "[Instance]\nid: I:1\nproperty_value: r I:1\nproperty_value: m I:1\nproperty_value: s I:1",
            "RO_1(I_1, I_1) [OBO clause] 2",
        ),
        (variants, "'1' ≡ _a_b; X_é ⊑ '1' 0"),
    ] {
        assert_eq!(account(&mut parse(ontology), claims).replace("'1'", "1"), expected.replace("'1'", "1"));
    }
}

#[test]
fn claims_about_strangers_are_said_to_be_so() {
    let read = |name: &str, claims: &str| {
        let mut ontology = parse("<#A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <#B>, <#C> .");
        ontology.parse_claims(name, claims, &ReadOptions::default()).map_err(|fault| described(&fault))
    };
    let claims = read("c.ofn", &functional("SubClassOf(:A :B)")).unwrap();
    assert_has(&claims.warnings[0], "the ontology lacks 2 of the 2 names in c.ofn");
    assert!(claims.strangers.unwrap().ends_with("try --base http://e.org/t"));
    assert_has(
        &read("c.alc", "X ⊑ Y ⊓ A").unwrap().warnings[0],
        "2 of the 3 names in c.alc, such as X: the claims may be about another",
    );
    assert_eq!(read("c.alc", "X ⊑ B ⊓ A").unwrap().strangers, None);
    for name in ["c.owl", "c.txt", "standard input"] {
        assert_has(&read(name, "404: Not Found").unwrap_err(), "is not a file of claims");
    }
    assert_eq!(read("c.alc", "404: Not Found").unwrap().axioms.len(), 1);
}
