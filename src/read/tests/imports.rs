//! The files that a file imports.

use std::fs;

use super::{assert_has, described, functional, gzip, manchester, owl_xml, rdf_xml, summary, turtle};
use crate::read::ontology::{Ontology, ReadOptions};

/// Writes files into a folder and reads the first.
pub(super) fn read(files: &[(&str, String)], catalog: Option<&str>) -> Result<Ontology, String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        fs::write(
            folder.path().join(name),
            if name.ends_with(".gz") { gzip(text.as_bytes()) } else { text.clone().into() },
        )
        .unwrap();
    }
    let options = ReadOptions { catalog: catalog.map(|name| folder.path().join(name)), ..ReadOptions::default() };
    Ontology::read(&folder.path().join(files[0].0), &options).map_err(|fault| described(&fault))
}

pub(super) fn catalog(entries: &str) -> String {
    format!("<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>")
}

#[test]
fn an_import_is_found_through_a_catalog() {
    let main = ("main.ofn", functional("Import(<http://e.org/u>) SubClassOf(:A :B)"));
    let other = ("my parts/u.ttl", turtle("<http://e.org/u> owl:imports <http://e.org/t> . :B rdfs:subClassOf :C ."));
    for entries in [
        "<uri name='http://e.org/u' uri='my%20parts/u.ttl'/>",
        "<group xml:base='my parts/'><uri name='http://e.org/u' uri='gone'/><uri name='http://e.org/u#' uri='u.ttl'/></group>",
        "<nextCatalog catalog='catalog-v001.xml'/><nextCatalog catalog='my parts/next.xml'/>",
    ] {
        let next =
            ("my parts/next.xml", catalog("<rewriteURI uriStartString='http://e.org/u' rewritePrefix='u.ttl'/>"));
        for (name, given) in [("catalog-v001.xml", None), ("mine.xml", Some("mine.xml"))] {
            let ontology = read(&[main.clone(), other.clone(), next.clone(), (name, catalog(entries))], given).unwrap();
            assert_eq!(summary(&ontology), "A ⊑ B; B ⊑ C", "{entries}");
            assert_eq!(ontology.source(alcert_checker::data::AxiomId(1)).unwrap().file, "u.ttl");
        }
    }
    assert_has(&read(std::slice::from_ref(&main), Some("none.xml")).unwrap_err(), "cannot read");
    assert_has(&read(&[main, ("c.xml", "<a/>".to_owned())], Some("c.xml")).unwrap_err(), "is not an XML catalog");
}

#[test]
fn a_file_beside_the_ontology_is_imported_only_if_it_is_the_one() {
    let main = ("main.ofn", functional("Import(<http://e.org/u>)"));
    let beside = |iri: &str| ("u.owl", format!("Ontology(<{iri}> SubClassOf(<a:A> <a:B>))"));
    assert_eq!(summary(&read(&[main.clone(), beside("http://e.org/u")], None).unwrap()), "A ⊑ B");
    let missing = read(&[main, beside("http://other.org/u")], None).unwrap();
    assert_eq!(summary(&missing), "[Import]");
    assert_has(&missing.warnings()[0], "main.ofn:3: the import <http://e.org/u> was not found");
    let relative = ("main.ttl", turtle("<> owl:imports <u.owl> ."));
    assert_eq!(summary(&read(&[relative.clone(), beside("a:any")], None).unwrap()), "A ⊑ B");
    assert_has(&read(&[relative, ("u.owl", "Ontology(".to_owned())], None).unwrap_err(), "the file ends");
}

#[test]
fn an_import_says_what_kind_a_property_is() {
    let declarations =
        "Declaration(ObjectProperty(:r)) Declaration(DataProperty(:d)) Declaration(AnnotationProperty(:p))";
    let imported = ("u.ofn", functional(&format!("{declarations} ClassAssertion(:B _:b1)")));
    let rdf = turtle("<> owl:imports <u.ofn> .\n:A a owl:Class ; :r [] .\n:a :p :b ; :d 1 .");
    let ontology = read(&[("main.ttl", rdf), imported.clone()], None).unwrap();
    assert_eq!(summary(&ontology), "r(A, '_:b1'); a : ∃d.{1}; '_:b1 in import 1' : B");
    let frames = manchester("Import: <u.ofn> Class: A SubClassOf: d min 1");
    assert_has(&summary(&read(&[("main.omn", frames), imported], None).unwrap()), "∃d.rdfs:Literal");
}

#[test]
fn a_file_is_only_the_ontology_of_its_own_header() {
    let other = ("u.ofn", "Ontology(<http://e.org/u> SubClassOf(<a:A> <a:B>))".to_owned());
    for triples in [
        "<http://e.org/u> a owl:Ontology . <http://e.org/t> a owl:Ontology ; owl:imports <http://e.org/u> .",
        "<http://e.org/u> a owl:Ontology . [] owl:imports <http://e.org/u> .",
        "<http://e.org/t> owl:imports <http://e.org/u> . <http://e.org/v> owl:versionIRI <http://e.org/u> .",
    ] {
        let main = ("main.ttl", turtle(triples));
        assert_eq!(summary(&read(&[main.clone(), other.clone()], None).unwrap()), "A ⊑ B", "{triples}");
        assert_eq!(summary(&read(&[main], None).unwrap()), "[Import]", "{triples}");
    }
    let main = ("main.ofn", functional("Import(<http://e.org/v>) Import(<http://e.org/u>)"));
    let mentions =
        turtle("<http://e.org/u> a owl:Ontology . <http://e.org/v> a owl:Ontology ; rdfs:seeAlso <http://e.org/u> .");
    assert_eq!(summary(&read(&[main, ("v.ttl", mentions)], None).unwrap()), "[Import]");
}

#[test]
fn an_import_is_found_by_its_iris_in_the_folder_and_below_it() {
    let main = ("main.ofn", functional("Import(<http://e.org/u/2>)"));
    let padding = "<a:x> rdfs:comment 'padding' .\n".repeat(2000);
    let axiom = "<SubClassOf><Class IRI='a:A'/><Class IRI='a:B'/></SubClassOf>";
    let triple = "<a:A> rdfs:subClassOf <a:B> .";
    let node = "<owl:Class rdf:about='a:A'><rdfs:subClassOf rdf:resource='a:B'/></owl:Class>";
    for other in [
        ("Parts.owl", "Ontology(<http://e.org/u> <http://e.org/u/2> SubClassOf(<a:A> <a:B>))".to_owned()),
        ("a/b/parts.owx.gz", owl_xml(axiom).replace("xml:base", "versionIRI='http://e.org/u/2' xml:base")),
        ("a/parts.rdf", rdf_xml(&format!("<owl:Ontology rdf:about='u/2'/>{node}"))),
        ("early.ttl", turtle(&format!("<http://e.org/u/2> a owl:Ontology . {padding} {triple}"))),
        ("late.ttl.gz", turtle(&format!("{triple} {padding} <http://e.org/u> owl:versionIRI <http://e.org/u/2> ."))),
        ("parts.omn", "Ontology: <http://e.org/u/2> Class: <a:A> SubClassOf: <a:B>".to_owned()),
    ] {
        let others = [("broken.owl", "<?xml".to_owned()), ("notes.json", "{\"a\": 1}".to_owned())];
        let ontology = read(&[&[main.clone(), other.clone()], &others[..]].concat(), None).unwrap();
        assert_eq!((&*summary(&ontology), ontology.warnings()), ("A ⊑ B", &[][..]), "{}", other.0);
    }
    let version = |name, class| (name, format!("Ontology(<http://e.org/u/2> SubClassOf(<a:A> <a:{class}>))"));
    let twice = read(&[main.clone(), version("a/old.ofn", "B"), version("new.ofn", "C")], None).unwrap();
    assert_eq!(summary(&twice), "A ⊑ C");
    assert_has(&twice.warnings()[0], "old.ofn are the import <http://e.org/u/2>; the first is read");
    let rivals = read(&[main.clone(), version("old/2.ofn", "B"), version("new/u.ofn", "C")], None).unwrap();
    assert_eq!(summary(&rivals), "[Import]");
    assert_has(&rivals.warnings()[0], "neither is read");
    assert_eq!(summary(&read(&[main.clone(), version(".hidden/u.ofn", "B")], None).unwrap()), "[Import]");
    let importer =
        turtle(&format!("<http://e.org/u/2> a owl:Ontology . {padding} <a:o> owl:imports <http://e.org/u/2> ."));
    assert_eq!(summary(&read(&[main, ("importer.ttl", importer)], None).unwrap()), "[Import]");
}

#[test]
fn the_vocabularies_need_no_file_and_an_empty_catalog_is_a_warning() {
    let imports = "<> owl:imports owl:, rdfs:, rdf:, <http://www.w3.org/2002/07/owl>, <u.ttl> .";
    for empty in [String::new(), "<?xml version='1.0'?>\n".to_owned(), catalog("")] {
        let files =
            [("main.ttl", turtle(imports)), ("u.ttl", turtle(":A rdfs:subClassOf :B .")), ("catalog-v001.xml", empty)];
        let ontology = read(&files, None).unwrap();
        assert_eq!(summary(&ontology), "A ⊑ B");
        assert_eq!(ontology.warnings(), ["catalog-v001.xml: the catalog is empty"]);
    }
}
