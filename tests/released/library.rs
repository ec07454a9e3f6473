//! A program that uses every public item of the three packages. It pins signatures, fields, variants and traits.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use alcert::{
    Answer, Certificate, Checked, Encoding, Engine, ExportOptions, Fault, Format, Hierarchy, Ontology, ProveOptions,
    ReadOptions, Rejection, Skipped, Width,
};

use crate::{bytes, path};

/// Compiles only if each type has all the traits.
macro_rules! implement {
    ($($kind:ty),+ => $($bound:tt)+) => {{
        fn has<T: $($bound)+>() {}
        $(has::<$kind>();)+
    }};
}

const _: fn() = || {
    implement!(Answer, Certificate, Checked, Encoding, Engine, ExportOptions, Fault, Format, Hierarchy, Ontology,
        ProveOptions, ReadOptions, Rejection, Skipped, Width
        => Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static);
    implement!(Certificate, Encoding, Engine, ExportOptions, Hierarchy, Ontology, ProveOptions, ReadOptions, Width => Default);
    implement!(Certificate, Encoding, Engine, Fault, Format, Hierarchy, Rejection, Skipped => Eq);
    implement!(ExportOptions, Width => PartialEq);
    implement!(Encoding, Engine, Format, Hierarchy, Width => Copy);
    implement!(Format => Hash);
    implement!(Format, Skipped, Width => Display);
    implement!(Format, Width => FromStr<Err = Fault>);
    implement!(Fault, Rejection => Error + miette::Diagnostic);
    implement!(Fault => From<Rejection>);
    implement!(Certificate => serde::Serialize + serde::de::DeserializeOwned);
};

// The other two packages have the same types under their own names.
const _: fn(&str, &[u8]) -> Result<alcert_checker::Certificate, alcert_checker::Fault> = alcert::decode;
const _: fn(&str, &[u8]) -> Result<Certificate, Fault> = alcert_checker::decode;
const _: fn(Certificate) -> Result<alcert_checker::Checked, alcert_checker::Rejection> = alcert::check;
const _: fn(Certificate) -> Result<Checked, Rejection> = alcert_checker::check;
const _: fn(&Checked, alcert_exporters::Format, &alcert_exporters::Options) -> Result<String, Fault> = alcert::export;
const _: fn(&Checked, Format, &ExportOptions) -> Result<String, Fault> = alcert_exporters::export;
const _: fn(&Checked) -> Option<alcert_checker::Hierarchy> = Checked::hierarchy;
const _: fn(alcert_exporters::Width) -> f32 = Width::points;
const _: fn(&mut Ontology, &str, &ProveOptions) -> Result<Answer, Fault> = alcert::prove;
const _: fn(&Checked, &Ontology) -> Result<(), Fault> = alcert::check_against;
const _: fn(&Checked, Encoding) -> Vec<u8> = alcert::encode;
const _: fn(&Path, &ReadOptions) -> Result<Ontology, Fault> = Ontology::read;

fn read(name: &str) -> Ontology {
    Ontology::read(&path(name), &ReadOptions::default()).unwrap()
}

/// The match has no wildcard, since `Answer` may gain no variant.
fn outcome(answer: Answer) -> Result<(bool, Checked), String> {
    match answer {
        Answer::Proved(checked) => Ok((true, checked)),
        Answer::Refuted(checked) => Ok((false, checked)),
        Answer::Unknown(reason) => Err(reason),
    }
}

#[test]
fn reading() {
    let mut options = ReadOptions::default();
    options.base = Some(String::from("http://example.org/"));
    options.catalog = Some::<PathBuf>(path("catalog.xml"));
    options.language = Some(String::from("de"));
    let mut cub = Ontology::parse("cub.ofn", bytes("cub.ofn"), &options).unwrap();
    let warnings: &[String] = cub.warnings();
    assert!(warnings.is_empty() && cub.skipped().is_empty(), "{warnings:?}");
    let (_, proof) = outcome(alcert::prove(&mut cub, "Cub ⊑ Z1", &ProveOptions::default()).unwrap()).unwrap();
    assert!(proof.summary(1).contains("Cub ⊑ Großkatze"));

    let partial = read("partial.ofn");
    let [skipped]: &[Skipped] = partial.skipped() else { panic!("the import is missing") };
    let Skipped { kind, text, file, line, partly_used, .. } = skipped.clone();
    let fields: (String, String, Option<u32>, bool) = (kind, file, line, partly_used);
    assert_eq!(fields, ("Import".to_owned(), "partial.ofn".to_owned(), Some(3), false));
    assert!(String::as_str(&text).contains("example.org/absent") && skipped.to_string().starts_with("partial.ofn:3: "));

    let fault = Ontology::parse("bad.alc", "A ⊑ B\nA ⊑ %", &ReadOptions::default()).unwrap_err();
    assert_eq!(fault.place(), Some(("bad.alc", 2_usize, 5_usize)));
}

#[test]
fn proving() {
    let mut options = ProveOptions::default();
    assert_eq!(options.engine, Engine::Auto);
    (options.timeout, options.memory) = (Some(Duration::from_secs(600)), Some(usize::MAX));
    for engine in [Engine::Auto, Engine::Connection, Engine::Decide] {
        options.engine = engine;
        let answer = alcert::prove(&mut read("old-lady.alc"), "OldLady ⊑ CatOwner", &options).unwrap();
        let (proved, proof) = outcome(answer).unwrap();
        assert!(proved && alcert::check_against(&proof, &read("old-lady.alc")).is_ok());
        assert!(alcert::check_against(&proof, &read("zoo.ofn")).is_err());
    }
    let mut ask = |ignore_unsupported| {
        options.ignore_unsupported = ignore_unsupported;
        outcome(alcert::prove(&mut read("partial.ofn"), "Lion ⊑ Cub", &options).unwrap())
    };
    assert!(ask(false).is_err() && matches!(ask(true), Ok((false, _))));
}

#[test]
fn checking() {
    let checked = alcert::check(alcert::decode("complete", &bytes("complete.cert")).unwrap()).unwrap();
    let Hierarchy { subsumptions, unsatisfiable, .. } = checked.hierarchy().unwrap();
    assert_eq!((subsumptions, unsatisfiable, checked.steps()), (6_u64, 1_u64, 31_usize));
    let calculus: Vec<&'static str> = checked.calculus();
    assert_eq!(calculus, ["borgida", "model"]);
    let [ron, compact, small] =
        [Encoding::Ron, Encoding::Compact, Encoding::BySize].map(|to| alcert::encode(&checked, to));
    assert!(compact.len() < ron.len() && small == ron && Encoding::default() == Encoding::BySize);
    let certificate: Certificate = checked.clone().into_certificate();
    assert_eq!(&certificate, checked.certificate());

    let forged = String::from_utf8(bytes("proof.ron")).unwrap().replacen("rule: LAnd", "rule: LOr", 1);
    let rejection = alcert::check(alcert::decode("forged", forged.as_bytes()).unwrap()).unwrap_err();
    let fault: Fault = rejection.in_file("forged", forged.as_bytes());
    assert!(!rejection.is_limit() && fault.place().is_some());
}

#[test]
fn exporting() {
    use Format::{Bussproofs, Coq, Ebproof, English, Html, Lean, Markdown, Text};
    let checked = alcert::check(alcert::decode("proof", &bytes("proof.ron")).unwrap()).unwrap();
    let mut options = ExportOptions::default();
    assert_eq!((options.width.points(), options.width.to_string()), (345.0, "345pt".to_owned()));
    (options.standalone, options.align, options.full_names) = (true, true, true);
    options.width = "8.5cm".parse().unwrap();
    let all: &'static [Format] = Format::ALL;
    for (format, name, mark) in [
        (Bussproofs, "bussproofs", "\\DisplayProof"),
        (Ebproof, "ebproof", "\\begin{document}"),
        (Coq, "coq", "Theorem claim_1"),
        (Lean, "lean", "theorem claim_1"),
        (Text, "text", "⊢"),
        (English, "english", "old lady"),
        (Markdown, "markdown", "**"),
        (Html, "html", "<html"),
    ] {
        assert!(all.contains(&format) && format.name() == name && name.parse() == Ok(format));
        assert!(alcert::export(&checked, format, &options).unwrap().contains(mark), "{format}");
    }
}
