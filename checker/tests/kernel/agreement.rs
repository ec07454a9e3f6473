//! The kernel and the checker that is proved correct in Coq give the same verdict. The seeds are fixed.

use alcert_checker::data::{Certificate, Literal, Range, Rule};

use crate::encoding::FROZEN_COMPACT;
use crate::expressive::{concept, folded_model, role_box, statement};
use crate::generate::grow;
use crate::inferences::{FORGED, VALID, inference, variant};
use crate::samples::{EVERYTHING, EXPRESSIVE, OLD_LADY, chain};
use crate::script;
use crate::script::nest;
use crate::verified::{FOLDER, Tally, choices, encoded, verified_check};

fn coq_source(file: &str) -> String {
    std::fs::read_to_string(format!("{}/coq/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn assert_says(bytes: &[u8], status: i32, lines: &[&str]) {
    let run = verified_check(bytes);
    let text = String::from_utf8([run.stdout, run.stderr].concat()).unwrap();
    assert_eq!(run.status.code(), Some(status), "{text}");
    lines.iter().for_each(|line| assert!(text.lines().any(|it| it.trim() == *line), "no \"{line}\" in:\n{text}"));
}

#[test]
fn the_coq_checker_has_the_kernel_s_rules_and_no_others() {
    let source = coq_source("Certificate.v");
    let definition = source.split("Inductive rule :=").nth(1).unwrap().split('.').next().unwrap();
    let in_coq = definition.split_whitespace().filter_map(|word| word.strip_prefix("By"));
    let rules = (0..).map_while(|tag| postcard::from_bytes::<Rule>(&[tag, 0]).ok());
    let in_kernel = Vec::from_iter(rules.map(|rule| format!("{rule:?}").split('(').next().unwrap().to_owned()));
    assert_eq!(Vec::from_iter(in_coq), in_kernel);
}

#[test]
#[ignore = "needs coqc and ocamlopt"]
fn the_theorem_assumes_only_classical_logic_and_machine_integers() {
    let printed = std::fs::read_to_string(FOLDER.join("build/assumptions.out")).unwrap();
    let names =
        printed.lines().skip(1).filter(|line| !line.starts_with(' ')).map(|line| line.split(' ').next().unwrap());
    let mut names = Vec::from_iter(names.map(|name| name.rsplit('.').next().unwrap()));
    names.sort_unstable();
    assert_eq!(names.join(" "), "add classic div eqb eqb_correct eqb_refl int land leb lor lsl lsr ltb mod mul sub");
}

#[test]
#[ignore = "needs coqc and ocamlopt"]
fn the_verified_checker_prints_what_it_established() {
    let lines = [
        "valid",
        "≥3 r.A ⊑ ≥2 r.B",
        "data p ⊑ q",
        "role t⁻ ∘ t⁻ ⊑ t⁻",
        "refuted by a countermodel:",
        "Rule: r(?x0, ?x1) → ?x1 : A",
        "from 11 axioms:",
        "Rule: data p(?x0, ?v1), ?v1 : xsd:integer, ?v1 < 3 → ?x0 : C",
        "complete: the proved claims imply every subsumption between the properties (5)",
    ];
    assert_says(include_bytes!("../frozen/expressive-v2.cert"), 0, &lines);
    assert_says(FROZEN_COMPACT, 0, &["<http://example.org/A> ⊑ B", "role r ∘ s ⊑ t"]);
    let mut c = script(OLD_LADY);
    c.vocabulary.classes[1].id = "\u{1b}[2J\u{202e}'".to_owned();
    assert_says(&encoded(&c), 0, &[r"OldLady ⊑ '\u{1b}[2J\u{202e}\''"]);
    let mut c = script("model; refuted ⊤ ⊑ ∃$p.[string] by 0");
    c.vocabulary.ranges[0] = alcert_checker::data::Range::Datatype("urn:a><b".to_owned(), Vec::new());
    assert_says(&encoded(&c), 0, &[r"⊤ ⊑ ∃data p.<urn:a\u{3e}\u{3c}b>"]);
}

#[test]
#[ignore = "needs coqc and ocamlopt"]
fn the_verified_checker_says_what_is_wrong_or_not_covered() {
    let says = |c: Certificate, status, line| assert_says(&encoded(&c), status, &[line]);
    says(script(&OLD_LADY.replace("from 4 5", "from 5 4")), 1, "invalid: step 6 does not follow by its rule");
    says(script("given A ⊑ B; model A; refuted ⊤ ⊑ ⊥ by 0"), 1, "invalid: model 0 may not satisfy A ⊑ B");
    says(
        inference("Values | [token] ⊢ [string]"),
        3,
        "not covered: the datatype http://www.w3.org/2001/XMLSchema#token",
    );
    let counting = "not covered: the number of values in a range that is not of numbers or truth values";
    says(inference("Size | ≥30000 $p.[gMonth] ⊢"), 3, counting);
    assert_says(
        include_bytes!("../frozen/expressive-v2.ron"),
        3,
        &["not covered: RON; only the compact encoding is read"],
    );
    for bytes in [&FROZEN_COMPACT[..100], &[FROZEN_COMPACT, &[0]].concat(), b""] {
        assert_says(bytes, 2, &["unreadable: the file is no certificate of version 1 or 2 in the compact encoding"]);
    }
}

#[test]
#[ignore = "needs coqc and ocamlopt"]
fn they_agree_on_long_proofs_and_deep_concepts() {
    use alcert_checker::data::{Axiom, Concept, ConceptId};
    let mut deep = script("model A; refuted A ⊑ ⊥ by 0");
    let outermost = nest(&mut deep, ConceptId(0), 20_000, Concept::Not);
    deep.claims[0].axiom = Axiom::Sub(outermost, ConceptId(1));
    for c in [script(&chain(100_000, (0, 0))), deep] {
        assert_eq!(Tally::default().compare(&encoded(&c), "a large certificate"), 0);
    }
}

#[test]
#[ignore = "needs coqc and ocamlopt"]
fn they_agree_on_mutations_of_the_samples() {
    let (mut tally, mut choose) = (Tally::default(), choices(1));
    tally.compare_mutations(FROZEN_COMPACT, 1000, "the sample of version 1");
    tally.compare_mutations(&encoded(&script(EVERYTHING)), 1000, "the sample of ALC");
    tally.compare_mutations(&encoded(&script(EXPRESSIVE)), 4000, "the sample of version 2");
    for _ in 0..10 {
        tally.compare_mutations(&encoded(grow(&mut choose, 100).certificate()), 100, "a grown certificate");
    }
    tally.assert_at_least(500);
}

#[test]
#[ignore = "needs coqc and ocamlopt"]
fn they_agree_on_inferences_and_forgeries() {
    let (mut tally, mut choose) = (Tally::default(), choices(1));
    for (list, status) in [(VALID, 0), (FORGED, 1)] {
        for text in list {
            assert_eq!(tally.compare(&encoded(&inference(text)), text), status, "{text}");
            for _ in 0..20 {
                let text = (0..=choose(2)).fold(text.to_string(), |text, _| variant(&mut choose, &text));
                tally.compare(&encoded(&inference(&text)), &text);
            }
        }
    }
    VALID.iter().for_each(|text| tally.compare_mutations(&encoded(&inference(text)), 20, text));
    tally.assert_at_least(500);
}

#[test]
#[ignore = "needs coqc and ocamlopt"]
fn they_agree_on_random_folded_models() {
    let (mut tally, mut choose) = (Tally::default(), choices(1));
    for round in 0..3000 {
        let ((roles, paths), model) = (role_box(&mut choose), folded_model(&mut choose, round % 2 == 0));
        let paths = if model.contains('*') || choose(2) == 0 { format!("paths {paths}") } else { String::new() };
        let statement =
            if round % 3 == 0 { format!("a:{}", concept(&mut choose, 3, true)) } else { statement(&mut choose) };
        for role in [format!("given {statement}; refuted ⊤ ⊑ ⊥ by 0"), format!("refuted {statement} by 0")] {
            let text = format!("{roles}; model {model}; {paths}; {role}");
            tally.compare(&encoded(&script(&text)), &text);
        }
    }
    tally.assert_at_least(1000);
}

#[test]
#[ignore = "needs coqc and ocamlopt"]
fn they_agree_on_random_evidence_of_complete_properties() {
    let (mut tally, mut choose) = (Tally::default(), choices(1));
    for _ in 0..1000 {
        let (model, mut witnesses) = (folded_model(&mut choose, true), String::new());
        for role in ["r", "s", "t"] {
            let edges = model.split('|').enumerate().flat_map(|(x, facts)| {
                let ends = facts.split_whitespace().filter_map(|fact| fact.split_once('>'));
                ends.filter_map(move |(its, y)| match its.strip_prefix(role)? {
                    "" => Some(format!("{x}>{y}")),
                    _ => Some(format!("{y}>{x}")),
                })
            });
            let edges = std::collections::BTreeSet::from_iter(edges.filter(|_| choose(4) > 0));
            witnesses += &format!("| >{role} {}", Vec::from_iter(edges).join(" "));
        }
        let model = model.replace(['A', 'B'], "");
        let text = format!("model {model}; paths; complete 0 | ⊤ 0 {witnesses}");
        tally.compare(&encoded(&script(&text)), &text);
    }
    tally.assert_at_least(30);
}

/// Each line has datatypes, and then literals whose values are equal or close.
const FAMILIES: [(&str, &str); 10] = [
    (
        "integer decimal byte unsignedByte long nonNegativeInteger negativeInteger owl:rational owl:real",
        "0 -0 +00 1 -1 127 128 255 1.0 1. .5 0.50 -0.5 1/2 2/2 1/3 9223372036854775808 sqrt(2/1) -sqrt(4/2) sqrt(4/1)",
    ),
    (
        "float double decimal",
        "0 -0 0.0 1 1.0E0 10e-1 0.1 0.100000001 0.10000000000000001 16777217 16777216 16777219 INF -INF NaN",
    ),
    (
        "float double",
        "1e-45 7e-46 7.1e-46 1.4E-45 3.4028235e38 3.4028236e38 1e39 INF 5e-324 2e-324 -1e-400 -0 1.8e308 1.1754943e-38",
    ),
    ("boolean integer string", "true false 1 0"),
    ("string anyURI rdf:PlainLiteral rdf:langString rdf:XMLLiteral unheardOf", "a a@ a@en a@EN a@en-gb é ab a@b@ 1 2"),
    (
        "dateTime dateTimeStamp",
        "2000-02-29T24:00:00 2000-03-01T00:00:00 2000-03-01T00:00:00.0Z 2000-03-01T00:00:00-00:00 2000-03-01T01:00:00+01:00 \
         2000-03-01T14:00:00Z 2000-03-01T14:00:00.5Z 1900-02-29T00:00:00 -0001-12-31T24:00:00 0000-01-01T00:00:00",
    ),
    (
        "date gYear gYearMonth",
        "2001-01-01 2001-01-02 2001-01-01Z 2001-01-02+14:00 2001-01-01-10:00 2001 2002Z 12001 2001-01 2001-02",
    ),
    (
        "time gMonthDay gMonth gDay",
        "24:00:00 00:00:00 00:00:00Z 23:59:59.9 --02-29 --03-01 --02 --12Z ---31 ---01+05:30",
    ),
    ("duration", "P1Y P12M -P1Y P0D -PT0S P1D PT24H PT86400.0S P1MT1M P1M PT1M"),
    ("hexBinary string", "0a 0A 0a0b 0 1 2"),
];

fn iri(name: &str) -> String {
    match name.split_once(':') {
        Some(("owl", name)) => format!("http://www.w3.org/2002/07/owl#{name}"),
        Some((_, name)) => format!("http://www.w3.org/1999/02/22-rdf-syntax-ns#{name}"),
        None => format!("http://www.w3.org/2001/XMLSchema#{name}"),
    }
}

/// A well-typed range of the family: a literal if `single`, or else a datatype with up to two facets.
fn range(choose: &mut impl FnMut(usize) -> usize, (datatypes, texts): (&str, &str), single: bool) -> Range {
    const FACETS: &str = "minInclusive minExclusive maxInclusive maxExclusive length minLength maxLength";
    loop {
        let facets = choose(3);
        let mut word =
            |list: &str| list.split_whitespace().nth(choose(list.split_whitespace().count())).unwrap().to_owned();
        let [first, second] = [(); 2].map(|()| {
            let (datatype, text) = (word(datatypes), word(texts));
            let tagged = text.split_once('@').filter(|_| datatype == "rdf:langString");
            let (text, language) = tagged.map_or((&*text, None), |(text, tag)| (text, Some(tag.to_owned())));
            (iri(&word(FACETS)), Literal { text: text.to_owned(), datatype: iri(&datatype), language })
        });
        let range = match single {
            true => Range::Value(first.1),
            false => Range::Datatype(iri(&word(datatypes)), [first, second][..facets].to_vec()),
        };
        if alcert_checker::data::Values::of(&range).is_ok() {
            return range;
        }
    }
}

#[test]
#[ignore = "needs coqc and ocamlopt"]
fn they_agree_on_literals_facets_and_comparisons() {
    // The first two ranges of each become literals, and any others datatypes.
    let questions = [
        "model $p>1 | =1; refuted ∃$p.{2} ⊑ ⊥ by 0",
        "terms {1}, {2}; model $p>1 | =1; refuted ∃$p.[x] ⊑ ⊥ by 0",
        "terms {1}, {2}; model $p>1 | =1; given ∃$p.[x] ⊑ ⊥; refuted ⊤ ⊑ ⊥ by 0",
        "terms {1}, {2}; Values | [x], ¬{1} ⊢ [y]; model; refuted ⊤ ⊑ ⊥ by 0",
        "terms {1}, {2}; Size | ≥3 $p.([x] ⊓ [y] ⊔ {1} ⊔ {2}) ⊢; model; refuted ⊤ ⊑ ⊥ by 0",
        "model; refuted rule 1 < 2 → by 0",
        "model; given rule 1 == 2 →; refuted ⊤ ⊑ ⊥ by 0",
        "given rule 1 ≤ 2 & 1 != 2 →; Instance(0) on ⊤ | ⊢; Weaken from 0 | ⊤ ⊢ ⊥; proved ⊤ ⊑ ⊥ by 1",
    ]
    .map(script);
    let (mut tallies, mut choose) = ([(); 2].map(|()| Tally::default()), choices(1));
    for round in 0..6000 {
        let (question, family) = (choose(questions.len()), FAMILIES[round % FAMILIES.len()]);
        let mut c = questions[question].clone();
        c.vocabulary.ranges.iter_mut().enumerate().for_each(|(row, it)| *it = range(&mut choose, family, row < 2));
        tallies[usize::from(question > 2)]
            .compare(&encoded(&c), &format!("question {question} of {:?}", c.vocabulary.ranges));
    }
    let [members, others] = tallies;
    members.assert_at_least(500);
    assert!(members.undecided == 0 && others.valid.min(others.invalid) > 200, "{members:?}, {others:?}");
}
