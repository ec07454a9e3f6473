//! Files as people save them, and the files that they import.

use std::fs;

use super::syntaxes::SAMPLES;
use super::{assert_has, assert_refused, described, functional, gzip, manchester, parse, said, summary, turtle};
use crate::read::ontology::{Ontology, ReadOptions};

fn latin1(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(text).0.into_owned()
}

#[test]
fn a_file_means_the_same_however_it_was_saved() {
    for clean in SAMPLES.into_iter().chain([include_str!("samples/pets.alc")]) {
        let marked = format!("\u{feff}{clean}");
        let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(unit));
        let (front, back) = clean.as_bytes().split_at(100);
        let variants = [
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(clean, u16::to_le_bytes),
            utf16(clean, u16::to_be_bytes),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            clean.replace('\n', "\r\n").into(),
            clean.replace('\n', "\r").into(),
            clean.replace('é', "e\u{301}").into(),
            format!("\n\n{}", clean.trim_end()).into(),
            gzip(clean.as_bytes()),
            [gzip(front), gzip(back)].concat(),
        ];
        for (number, variant) in variants.into_iter().enumerate() {
            assert_eq!(said(variant), said(clean), "variant {number} of {clean}");
        }
    }
    for clean in &SAMPLES[..3] {
        assert_eq!(said(clean.replace(' ', "\u{a0}")), said(*clean));
        assert_eq!(said(clean.replace(' ', "\t")), said(*clean));
    }
}

#[test]
fn a_code_page_is_taken_from_the_file_or_named_as_a_guess() {
    let declared = |encoding: &str| SAMPLES[4].replace("\"1.0\"?>", &format!("'1.0' encoding='{encoding}'?>"));
    let ontology = parse(latin1(&declared("ISO-8859-1")));
    assert_eq!((summary(&ontology), ontology.warnings().len()), (said(SAMPLES[4]), 0));
    let russian = declared("KOI8-R").replace("café", "кот");
    assert_has(&said(encoding_rs::KOI8_R.encode(&russian).0), "'кот cat'");
    assert_refused(declared("EBCDIC"), "declares the encoding EBCDIC");
    let guessed = parse(latin1(SAMPLES[2]));
    assert_eq!(summary(&guessed), said(SAMPLES[2]));
    assert_eq!(guessed.warnings(), ["input:9: bytes that are not UTF-8 were read as Windows-1252, here first"]);
    assert_eq!(said(latin1("A SubClassOf B # café")), "A ⊑ B");
    assert_refused(latin1("# café\nA SubClassOf Café"), "2:17: this is not UTF-8");
}

#[test]
fn a_place_far_into_a_long_line_is_kept() {
    let line = "é ⊓ ".repeat(5000);
    assert_refused(format!("A ⊑ B\nA ⊑ {line}% {line}"), "2:20005: unexpected character %");
}

#[test]
fn what_is_no_text_is_named() {
    let packed = gzip(SAMPLES[0].as_bytes());
    assert_refused(&packed[..packed.len() - 20], "damaged gzip");
    assert_refused(gzip(&packed), "gzipped twice");
    assert_refused(*b"PK\x03\x04", "zip archive");
    assert_refused("A SubClassOf B and C\0", "zero byte");
    assert_refused(*b"\xff\xfeA\0\x00\xd8", "not valid UTF-16LE");
}

/// Writes files into a folder and reads the first.
fn read(files: &[(&str, String)], catalog: Option<&str>) -> Result<Ontology, String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        fs::write(folder.path().join(name), text).unwrap();
    }
    let options = ReadOptions { catalog: catalog.map(|name| folder.path().join(name)), ..ReadOptions::default() };
    Ontology::read(&folder.path().join(files[0].0), &options).map_err(|fault| described(&fault))
}

fn catalog(entries: &str) -> String {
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
    assert_eq!(summary(&ontology), "r(A, '_:b1'); '_:b1 in import 1' : B [DataPropertyAssertion]");
    let frames = manchester("Import: <u.ofn> Class: A SubClassOf: d min 1");
    assert_has(&summary(&read(&[("main.omn", frames), imported], None).unwrap()), "[DataMinCardinality]");
}
