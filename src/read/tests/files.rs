//! Files as people save them.

use super::syntaxes::SAMPLES;
use super::{assert_has, assert_refused, gzip, parse, said, summary};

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
