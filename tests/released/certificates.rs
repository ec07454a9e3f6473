//! Certificates with proofs, models and completeness, in both encodings.

use alcert::{Checked, Encoding, ExportOptions, Format, Ontology, ReadOptions};

use crate::{bytes, path};

/// Each certificate with the ontology that it is about.
const ALL: [(&str, &str); 5] = [
    ("proof", "old-lady.alc"),
    ("model", "zoo.ofn"),
    ("claims", "rules.alc"),
    ("complete", "zoo.ofn"),
    ("twins", "twins.ofn"),
];

fn open(name: &str, bytes: &[u8]) -> Checked {
    alcert::check(alcert::decode(name, bytes).unwrap()).unwrap()
}

fn stored(name: &str, extension: &str) -> Checked {
    open(name, &bytes(&format!("{name}.{extension}")))
}

#[test]
fn each_opens_whole_in_both_encodings() {
    for (name, ontology) in ALL {
        let checked = stored(name, "ron");
        assert_eq!(checked.certificate(), stored(name, "cert").certificate(), "{name}");
        alcert::check_against(&checked, &Ontology::read(&path(ontology), &ReadOptions::default()).unwrap()).unwrap();
        for encoding in [Encoding::Ron, Encoding::Compact] {
            assert_eq!(open(name, &alcert::encode(&checked, encoding)).certificate(), checked.certificate(), "{name}");
        }
        for &format in Format::ALL {
            assert!(!alcert::export(&checked, format, &ExportOptions::default()).unwrap().is_empty());
        }
    }
}

#[test]
fn each_establishes_what_it_did() {
    for (name, _) in &ALL[..4] {
        let then = String::from_utf8(bytes(&format!("{name}.txt"))).unwrap();
        assert_eq!(stored(name, "cert").summary(usize::MAX), then);
    }
}

#[test]
fn sources_are_kept() {
    let text = alcert::export(&stored("proof", "cert"), Format::Text, &ExportOptions::default()).unwrap();
    assert!(text.contains("old-lady.alc:2") && text.contains("old-lady.alc:3"), "{text}");
}

#[test]
fn a_label_that_was_printed_as_an_iri_gives_way_to_the_id() {
    let summary = stored("twins", "cert").summary(usize::MAX);
    assert!(summary.contains("<http://example.org/a#Link> ⊑") && !summary.contains(['′']), "{summary}");
}
