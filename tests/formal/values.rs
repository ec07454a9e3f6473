//! Certificates on which the assistants must agree with the kernel about data: sizes, members and the order of values.

use alcert_checker::data::normal::{OWL, RDF, XSD};
use alcert_checker::data::*;

use crate::script::script;

/// Data ranges, each with its name in the scripts, its datatype, and its facets as `name=bound`.
const RANGES: &[(&str, &str, &str)] = &[
    ("short", "short", ""),
    ("unsignedInt", "unsignedInt", "minExclusive=7"),
    ("decimal", "decimal", ""),
    ("half", "decimal", "minInclusive=0.5 maxInclusive=0.5"),
    ("unit", "decimal", "minExclusive=0 maxExclusive=1"),
    ("third", "owl:rational", "minInclusive=1/3 maxInclusive=1/3"),
    ("rational", "owl:rational", ""),
    ("two", "owl:real", "minInclusive=2/1 maxInclusive=2/1"),
    ("real", "owl:real", "minExclusive=-3/2 maxExclusive=3/2"),
    ("tiny", "float", "minInclusive=-1.4E-45 maxInclusive=1.4E-45"),
    ("double", "double", ""),
    ("positive", "double", "minExclusive=0"),
    ("other", "double", "maxInclusive=-0"),
    ("boolean", "boolean", ""),
    ("string", "string", ""),
    ("letter", "string", "maxLength=1"),
    ("long", "string", "minLength=1000000"),
    ("token", "token", ""),
    ("normalized", "normalizedString", ""),
    ("NCName", "NCName", ""),
    ("code", "string", "pattern=[a-c][0-9]+ maxLength=3"),
    ("ends", "string", "pattern=.*[05]"),
    ("uri", "anyURI", "pattern=urn:(a|b)"),
    ("octet", "hexBinary", "length=1"),
    ("base64", "base64Binary", ""),
    ("plain", "rdf:PlainLiteral", "maxLength=2"),
    ("tagged", "rdf:langString", ""),
    ("en", "rdf:PlainLiteral", "langRange=en"),
    ("gb", "rdf:PlainLiteral", "langRange=en-GB"),
    ("days", "date", "minInclusive=2001-02-03 maxInclusive=2001-02-05"),
    ("zoned", "date", "minExclusive=2001-02-03Z maxExclusive=2001-02-04+01:00"),
    ("never", "gYear", "minExclusive=2000 maxExclusive=2001"),
    ("years", "gYear", "minInclusive=1999-05:00 maxInclusive=2001"),
    ("months", "gMonth", ""),
    ("spring", "gYearMonth", "minInclusive=-0001-03Z maxExclusive=-0001-06"),
    ("late", "gDay", "minExclusive=---29"),
    ("instant", "dateTime", "minInclusive=2001-02-03T04:05:06.5 maxInclusive=2001-02-03T04:05:06.5"),
    ("stamp", "dateTimeStamp", "minExclusive=2001-02-03T00:00:00Z"),
    ("night", "time", "maxInclusive=00:00:00"),
    ("time", "time", ""),
    ("duration", "duration", ""),
    ("yearMonth", "yearMonthDuration", ""),
    ("dayTime", "dayTimeDuration", ""),
    ("xml", "rdf:XMLLiteral", ""),
];

/// Finite sets of every kind.
const FINITE: &[&str] = &[
    "[short] ⊓ ¬{1} ⊓ ¬[5~9] ⊔ {70000} ⊔ {2}",
    "[unsignedInt]",
    "[half] ⊔ [third] ⊔ [two]",
    "[third] ⊓ [decimal] ⊔ ([unit] ⊓ [short]) ⊔ ([unit] ⊓ ¬[real]) ⊔ ([decimal] ⊓ ¬[rational])",
    "[tiny] ⊔ [boolean] ⊔ ([double] ⊓ ¬[positive] ⊓ ¬[other])",
    "[letter] ⊔ [octet] ⊔ [uri]",
    "[code] ⊓ ¬[ends]",
    "[NCName] ⊓ ¬[token] ⊔ ([token] ⊓ ¬[normalized]) ⊔ ([long] ⊓ [letter]) ⊔ ([long] ⊓ ¬[string])",
    "[gb] ⊓ ¬[en] ⊔ ([plain] ⊓ ¬[tagged] ⊓ ¬[string])",
    "[days] ⊔ [zoned] ⊔ [never] ⊔ [years]",
    "[months] ⊔ [spring] ⊔ [late]",
    "[instant] ⊔ [night]",
    "[yearMonth] ⊓ [dayTime] ⊔ ([dayTime] ⊓ ¬[duration]) ⊔ ([xml] ⊓ [base64])",
];

/// Literals as `text^datatype` or `text@language`, in groups that have an order.
const LITERALS: &[&str] = &[
    "-2^integer 0.5^decimal 1/3^owl:rational sqrt(2/1)^owl:real -sqrt(3/1)^owl:real 2^byte 0.5^float 0.1^double",
    "0^double -0^double -1.4E-45^float INF^float INF^double -INF^double NaN^double 0^integer",
    "true^boolean false^boolean ^string a15^string é\t^string urn:a^anyURI urn:b^anyURI",
    "0F^hexBinary Dw==^base64Binary ab@en abc@en-Latn-GB <a/>^rdf:XMLLiteral",
    "2001-02-03^date 2001-02-03-12:00^date 2001-02-04+12:00^date 2001-02-05+14:00^date 2001-02-06^date",
    "1999Z^gYear 1999-05:00^gYear 2001^gYear 2000-14:00^gYear -0001-05Z^gYearMonth --12^gMonth ---31+10:00^gDay",
    "2001-02-03T04:05:06.5^dateTime 2001-02-03T05:00:00Z^dateTime 2001-02-04T07:00:00+02:00^dateTime",
    "00:00:00^time 23:59:59-14:00^time 01:00:00+14:00^time",
    "P1M^duration P27D^duration P28D^duration P32D^duration -P1YT0.5S^duration PT0S^duration",
];

fn iri(name: &str) -> String {
    let (prefix, local) = name.split_once(':').unwrap_or(("", name));
    format!("{}{local}", [("owl", OWL), ("rdf", RDF)].iter().find(|it| it.0 == prefix).map_or(XSD, |it| it.1))
}

fn literal(text: &str) -> Literal {
    let (text, datatype, language) = match text.rsplit_once('^') {
        Some((text, datatype)) => (text, datatype, None),
        None => text.split_once('@').map(|(text, tag)| (text, "rdf:langString", Some(tag.to_owned()))).unwrap(),
    };
    Literal { text: text.to_owned(), datatype: iri(datatype), language }
}

fn range(&(_, datatype, facets): &(&str, &str, &str)) -> Range {
    let facet = |(name, bound): (&str, &str)| match name {
        "langRange" => (iri("rdf:langRange"), literal(&format!("{bound}^string"))),
        "pattern" => (iri(name), literal(&format!("{bound}^string"))),
        _ if name.ends_with("ength") => (iri(name), literal(&format!("{bound}^integer"))),
        _ => (iri(name), literal(&format!("{bound}^{}", datatype.replace("owl:real", "owl:rational")))),
    };
    Range::Datatype(iri(datatype), facets.split_whitespace().filter_map(|it| it.split_once('=')).map(facet).collect())
}

/// In a script the literals are the integers from this one on.
const FIRST: usize = 900_000;

fn literals() -> Vec<Literal> {
    LITERALS.iter().flat_map(|group| group.split(' ')).map(literal).collect()
}

/// The certificate of a script, with the ranges and literals in the places of their names and numbers.
fn with_data(text: &str) -> Certificate {
    let (mut c, literals) = (script(text), literals());
    for row in &mut c.vocabulary.ranges {
        let meant = match &*row {
            Range::Datatype(name, _) => RANGES.iter().find(|it| iri(it.0) == *name).map(range),
            Range::Value(it) => {
                it.text.parse::<usize>().unwrap().checked_sub(FIRST).map(|n| Range::Value(literals[n].clone()))
            }
            Range::Any(_) => None,
        };
        *row = meant.unwrap_or_else(|| row.clone());
    }
    c
}

fn set(v: &Vocabulary, concept: ConceptId) -> Values {
    match v[concept] {
        Concept::Not(c) => set(v, c).not(),
        Concept::And(c, d) => set(v, c).and(&set(v, d)),
        Concept::Or(c, d) => set(v, c).or(&set(v, d)),
        Concept::Data(row) => Values::of(&v.ranges[row.index()]).unwrap(),
        other => panic!("{other:?} is no data range"),
    }
}

/// For each finite set, a proof that it has no more members than the kernel counts.
pub fn sizes() -> Certificate {
    let proof = |(range, row): (&&str, usize)| {
        let v = with_data(&format!("terms {range}")).vocabulary;
        let many = format!("≥{} $p.({range})", set(&v, ConceptId::new(v.concepts.len() - 1)).at_most().unwrap() + 1);
        format!("Size | {many} ⊢; Weaken from {row} | {many} ⊢ ⊥; proved {many} ⊑ ⊥ by {};", row + 1)
    };
    with_data(&String::from_iter(FINITE.iter().zip((0..).step_by(2)).map(proof)))
}

/// A model with each literal, and an axiom for each range that says which of them it has.
pub fn members() -> Certificate {
    let values = Vec::from_iter(literals().iter().map(|it| Value::parse(it).unwrap()));
    let distinct = || (0..values.len()).filter(|&n| !values[..n].contains(&values[n]));
    let axiom = |row: &(&str, &str, &str)| {
        let set = Values::of(&range(row)).unwrap();
        let members = Vec::from_iter(distinct().filter(|&n| set.contains(&values[n]).unwrap()));
        let each = String::from_iter(members.iter().map(|n| format!(" ⊓ ∃$p.({{{}}} ⊓ [{}])", FIRST + n, row.0)));
        format!("given a:¬≥{} $p.[{}]{each};", members.len() + 1, row.0)
    };
    let edges = String::from_iter((1..=distinct().count()).map(|x| format!(" $p>{x}")));
    let elements = String::from_iter(distinct().map(|n| format!(" | ={}", FIRST + n)));
    with_data(&format!("{} model a={edges}{elements}; refuted ⊤ ⊑ ⊥ by 0", String::from_iter(RANGES.iter().map(axiom))))
}

/// For each literal, a refuted rule with the comparisons in its group that are true, and an axiom for each false `<`.
pub fn orders() -> Certificate {
    let values = Vec::from_iter(literals().iter().map(|it| Value::parse(it).unwrap()));
    let (mut text, mut start) = ("model a=;".to_owned(), 0);
    for size in LITERALS.iter().map(|group| group.split(' ').count()) {
        let mut body = Vec::new();
        for (i, j) in (start..start + size).flat_map(|i| (start..start + size).map(move |j| (i, j))) {
            let (holds, a, b) = (|how| Value::compare(how, &values[i], &values[j]).unwrap(), FIRST + i, FIRST + j);
            body.extend((i <= j).then(|| format!("{a} {} {b}", if holds(Comparison::Equal) { "==" } else { "!=" })));
            match holds(Comparison::Less) {
                true => body.push(format!("{a} < {b}")),
                false => text += &format!("given rule {a} < {b} →;"),
            }
        }
        (text, start) = (text + &format!("refuted rule {} → by 0;", body.join(" & ")), start + size);
    }
    with_data(&text)
}
