//! The two encodings, and the frozen samples of each format version, which every release must read.

use std::io::Read;

use alcert_checker::data::{AxiomId, IndividualId, MAGIC, MAX_BYTES, Source, read_limited};
use alcert_checker::{Certificate, check, decode};

use crate::samples::{EVERYTHING, EXPRESSIVE};
use crate::{compact, script};

pub const FROZEN_RON: &str = include_str!("../frozen/everything-v1.ron");
pub const FROZEN_COMPACT: &[u8] = include_bytes!("../frozen/everything-v1.cert");

/// What both frozen files hold.
fn frozen() -> Certificate {
    let mut c = script(EVERYTHING);
    c.vocabulary.classes[0].id = "http://example.org/A".to_owned();
    c.vocabulary.classes[0].label = Some("A".to_owned());
    c.sources.push(Source {
        axiom: AxiomId(0),
        file: "sample.alc".to_owned(),
        line: Some(1),
        text: "A ⊑ B".to_owned(),
    });
    c
}

#[track_caller]
fn assert_unreadable(bytes: &[u8], reason: &str) {
    let fault = decode("file", bytes).unwrap_err().to_string();
    assert!(fault.contains(reason), "expected \"{reason}\", found \"{fault}\"");
}

#[test]
fn the_frozen_samples_open_and_use_every_rule() {
    assert_eq!(decode("frozen", FROZEN_RON.as_bytes()), Ok(frozen()));
    assert_eq!(decode("frozen", FROZEN_COMPACT), Ok(frozen()));
    assert_eq!(decode("new", &compact(&frozen())), Ok(frozen()));
    let used: Vec<_> = frozen().steps.iter().map(|step| std::mem::discriminant(&step.rule)).collect();
    let all = crate::generate::rules(AxiomId(0), IndividualId(0));
    assert!(all.iter().all(|rule| used.contains(&std::mem::discriminant(rule))));
    assert!(check(frozen()).is_ok());
}

#[test]
fn the_frozen_samples_of_version_2_open_and_use_every_new_rule() {
    let (text, bytes) = (include_bytes!("../frozen/expressive-v2.ron"), include_bytes!("../frozen/expressive-v2.cert"));
    let c = script(EXPRESSIVE);
    assert_eq!(decode("frozen", text).as_ref(), Ok(&c));
    assert_eq!(decode("frozen", bytes).as_ref(), Ok(&c));
    assert_eq!(compact(&c), bytes);
    let used = Vec::from_iter(c.steps.iter().map(|step| step.rule.label()));
    assert!(crate::inferences::new_rules().iter().all(|label| used.contains(label)));
    let checked = check(c).unwrap();
    assert_eq!(checked.calculus().join(" "), "borgida assertions roles inverses counting nominals data rules model");
    (MAGIC.len()..bytes.len()).step_by(7).for_each(|end| assert_unreadable(&bytes[..end], "it is cut short"));
}

#[test]
fn a_role_is_written_in_one_of_four_ways() {
    let with = |role: &str| FROZEN_RON.replacen("Related(0,", &format!("Related({role},"), 1).into_bytes();
    for role in ["1", r#""1-""#, r#""data 1""#, r#""U""#] {
        assert_eq!(ron::to_string(&decode("file", &with(role)).unwrap().axioms[3].roles()[0]).unwrap(), role);
    }
    for role in ["-1", "4000000000", "99999999999999", r#""u""#, r#""data""#, r#""4000000000-""#, "[]"] {
        assert_unreadable(&with(role), "a role such as");
    }
    for (last, next) in [("7516192767", "7516192768"), (r#""data 1073741822""#, r#""data 1073741823""#)] {
        let c = decode("file", &with(last)).unwrap();
        assert_eq!(decode("file", &compact(&c)), Ok(c));
        assert_unreadable(&with(next), "a role such as");
    }
}

#[test]
fn a_table_is_a_list() {
    let fault = ron::from_str::<ron::Value>("(axioms: 7)").unwrap().into_rust::<Certificate>().unwrap_err();
    assert!(fault.to_string().contains("a list"), "{fault}");
}

#[test]
fn a_file_of_just_the_greatest_size_is_read_whole() {
    let bytes = read_limited("file", std::io::repeat(7).take(MAX_BYTES as u64)).unwrap();
    assert_eq!((bytes.len(), bytes.last()), (MAX_BYTES, Some(&7)));
}

#[test]
fn version_1_completeness_without_a_model_has_no_witnesses() {
    let forged = FROZEN_RON.replace("model: 0", "model: None");
    crate::assert_flaw(decode("file", forged.as_bytes()).unwrap(), "completeness cites model 1");
}

#[test]
fn text_is_read_as_editors_save_it() {
    let utf16 =
        |unit: fn(u16) -> [u8; 2]| Vec::from_iter(format!("\u{feff}{FROZEN_RON}").encode_utf16().flat_map(unit));
    let (marked, crlf) = (format!("\u{feff}{FROZEN_RON}").into_bytes(), FROZEN_RON.replace('\n', "\r\n").into_bytes());
    for bytes in [marked, crlf, utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(decode("file", &bytes), Ok(frozen()));
    }
    assert_eq!(decode("file", FROZEN_RON.replace("r#Some", "Some").as_bytes()), Ok(frozen()));
    assert_unreadable(b"(version: 1, // \xe9", "neither UTF-8 or UTF-16 text nor the compact encoding");
    assert_unreadable(b"\xff\xfe(\0)", "neither UTF-8 or UTF-16");
}

#[test]
fn a_later_version_is_refused() {
    let reason = "the file has format version 3, and this release reads versions 1 to 2";
    assert_unreadable(FROZEN_RON.replace("version: 1", "version: 3").as_bytes(), reason);
    assert_unreadable(&[MAGIC, &[3], &FROZEN_COMPACT[MAGIC.len() + 1..]].concat(), reason);
    assert_unreadable(FROZEN_RON.replace("version: 1,", "").as_bytes(), "version");
}

#[test]
fn an_unknown_or_repeated_field_is_refused_in_every_record() {
    for field in ["version:", "concepts:", "id:", "file:", "rule:", "elements:", "edges:", "evidence:", "top:"] {
        let forged = FROZEN_RON.replacen(field, &format!("trusted: true, {field}"), 1);
        assert_unreadable(forged.as_bytes(), "trusted");
    }
    assert_unreadable(FROZEN_RON.replacen("claims:", "claims: [], claims:", 1).as_bytes(), "duplicate");
    assert_unreadable(FROZEN_RON.replacen("Weaken", "Trust", 1).as_bytes(), "Trust");
}

#[test]
fn a_fault_in_the_text_has_its_place() {
    let fault = decode("file", "// é\n(version: 1, /* ⊑ */ axioms: 7)".as_bytes()).unwrap_err();
    let (file, line, column) = fault.place().unwrap();
    assert!(file == "file" && line == 2 && (29..=30).contains(&column), "{fault:?}");
}

#[test]
fn a_file_cut_anywhere_or_with_bytes_after_its_end_is_refused() {
    for end in MAGIC.len()..FROZEN_COMPACT.len() {
        assert_unreadable(&FROZEN_COMPACT[..end], "it is cut short");
    }
    assert_unreadable(&[FROZEN_COMPACT, &[0, 0]].concat(), "2 bytes follow its end");
    assert_unreadable(&[MAGIC, &[1, 1, 1, 0xff]].concat(), "it is damaged");
    assert_unreadable(format!("{FROZEN_RON}()").as_bytes(), "not a readable certificate");
    assert_unreadable(b"", "not a readable certificate");
}

#[test]
fn a_huge_number_in_place_of_any_byte_is_refused() {
    let huge = [0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f];
    for at in MAGIC.len()..FROZEN_COMPACT.len() {
        assert!(decode("file", &[&FROZEN_COMPACT[..at], &huge, &FROZEN_COMPACT[at + 1..]].concat()).is_err());
    }
}

#[test]
fn deep_nesting_is_refused() {
    for open in ["(", "[", "/*", "Some("] {
        let text = format!("(version: 1, completeness: {}", open.repeat(200_000));
        assert_unreadable(text.as_bytes(), "not a readable certificate");
    }
}
