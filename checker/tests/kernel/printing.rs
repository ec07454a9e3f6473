//! Concepts and axioms as `.alc` text.

use alcert_checker::data::{Concept, ConceptId, Formula, Literal, Printer, Range, RangeId};

use crate::script::{nest, script};

#[track_caller]
fn assert_printed(cases: &[(&str, &str)]) {
    for (axiom, printed) in cases {
        let c = script(&format!("given {axiom}"));
        assert_eq!(Printer::new(&c.vocabulary).axiom(&c.axioms[0]), *printed);
    }
}

#[test]
fn brackets_keep_the_grouping() {
    for text in
        ["A ⊓ (B ⊔ C)", "A ⊓ B ⊓ C", "A ⊓ (B ⊓ C)", "(A ⊔ B) ⊓ C", "A ⊔ (B ⊔ C)", "¬(A ⊓ B)", "∃r.(A ⊔ ⊥)", "∀r.¬⊤ ⊓ ★"]
    {
        let terms = script(&format!("terms {text}")).vocabulary;
        assert_eq!(Printer::new(&terms).concept(ConceptId::new(terms.concepts.len() - 1)), text);
    }
}

#[test]
fn a_characteristic_of_a_role_is_printed_by_its_name() {
    assert_printed(&[
        ("⊤ ⊑ ¬≥2 r.⊤", "Functional r"),
        ("⊤ ⊑ ¬≥2 r⁻.⊤", "InverseFunctional r"),
        ("⊤ ⊑ ¬≥2 $p.[Literal]", "Functional data p"),
        ("⊤ ⊑ ∃r.Self", "Reflexive r"),
        ("∃r.Self ⊑ ⊥", "Irreflexive r"),
        ("role r⁻ ⊑ r", "Symmetric r"),
        ("role r # r⁻", "Asymmetric r"),
    ]);
}

#[test]
fn what_only_resembles_a_characteristic_is_printed_in_full() {
    assert_printed(&[
        ("⊤ ⊑ ¬≥2 r.A", "⊤ ⊑ ≤1 r.A"),
        ("⊤ ⊑ ¬≥2 r⁻.A", "⊤ ⊑ ≤1 r⁻.A"),
        ("⊤ ⊑ ¬≥2 $p.[integer]", "⊤ ⊑ ≤1 p.xsd:integer"),
        ("⊤ ⊑ ∃r.A", "⊤ ⊑ ∃r.A"),
        ("∃r.A ⊑ ⊥", "∃r.A ⊑ ⊥"),
        ("role $p ⊑ $p", "data p ⊑ p"),
        ("role r # s", "role r DisjointWith s"),
        ("role $p # $p", "data p DisjointWith p"),
    ]);
}

#[test]
fn the_universal_role_is_printed_by_its_sort() {
    assert_printed(&[
        ("A ⊑ ∃U.∃$p.{1}", "A ⊑ ∃owl:topObjectProperty.∃p.{1}"),
        ("A ⊑ ∃U.¬{1}", "A ⊑ ∃owl:topDataProperty.¬{1}"),
        ("A ⊑ ∀U.@$p", "A ⊑ ∀owl:topDataProperty.(via p)"),
        ("role $p ⊑ U", "data p ⊑ owl:topDataProperty"),
        ("role r ⊑ U", "role r ⊑ owl:topObjectProperty"),
    ]);
}

#[test]
fn individuals_keys_and_rules_are_printed() {
    assert_printed(&[
        ("a:{b}", "a = b"),
        ("different a b", "a ≠ b"),
        ("different a b c", "Different a, b, c"),
        ("A ⊑ {a} ⊔ {1st} ⊔ {True}", "A ⊑ {a} ⊔ {'1st'} ⊔ {'True'}"),
        ("key A for r $p", "A HasKey r, data p"),
        (
            "rule ?0:A & ?0:¬B & $p(?0,?1) & ?1 < 5 → ?0 = a",
            "Rule: A(?x0), (¬B)(?x0), data p(?x0, ?x1), ?x1 < 5 → ?x0 = a",
        ),
    ]);
}

#[test]
fn a_loop_is_told_from_a_class_called_self() {
    assert_printed(&[("A ⊑ ∃r.Self", "A ⊑ ∃r.Self"), ("self ⊑ ∃r.Self ⊓ ∃r.self", "self ⊑ (r Self) ⊓ ∃r.self")]);
}

#[test]
fn a_data_range_is_printed_as_in_manchester_syntax() {
    assert_printed(&[("A ⊑ ∃$p.[1~5]", "A ⊑ ∃p.xsd:integer[>= 1, <= 5]")]);
    assert_printed(&[("A ⊑ ∃$p.([Literal] ⊓ [QName])", "A ⊑ ∃p.(rdfs:Literal ⊓ xsd:QName)")]);
    for iri in ["urn:mine", "http://www.w3.org/2002/07/owl#Thing"] {
        let mut terms = script("").vocabulary;
        terms.ranges.push(Range::Datatype(iri.to_owned(), Vec::new()));
        assert_eq!(Printer::new(&terms).range(RangeId(0)), format!("<{iri}>[]"));
    }
}

#[test]
fn a_datatype_cannot_pass_for_syntax_or_for_another() {
    let terms = script("").vocabulary;
    let print = Printer::new(&terms).limit(0);
    assert_eq!(print.datatype("urn:a>[] ⊔ <urn:b"), r"<urn:a\u{3e}[\u{5d}\u{20}⊔\u{20}\u{3c}urn:b>");
    assert_eq!(print.datatype("\u{200b}"), r"<\u{200b}>");
    assert_eq!(print.datatype(r"\u{200b}"), r"<\u{5c}u{200b}>");
    assert_eq!(print.datatype(&"a".repeat(201)), format!("<{}…>", "a".repeat(200)));
}

#[test]
fn a_literal_is_bare_only_where_its_text_tells_its_datatype() {
    let terms = script("").vocabulary;
    for (text, datatype, printed) in [
        ("-5", "integer", "-5"),
        ("-1.5", "decimal", "-1.5"),
        ("+5", "integer", r#""+5"^^xsd:integer"#),
        ("", "integer", r#"""^^xsd:integer"#),
        ("1.", "decimal", r#""1."^^xsd:decimal"#),
        (".5", "decimal", r#"".5"^^xsd:decimal"#),
        ("a\"\\\n", "string", r#""a\"\\\u{a}""#),
    ] {
        let datatype = format!("http://www.w3.org/2001/XMLSchema#{datatype}");
        assert_eq!(Printer::new(&terms).literal(&Literal { text: text.to_owned(), datatype, language: None }), printed);
    }
    let tagged = Literal { text: "a".to_owned(), datatype: String::new(), language: Some("en".to_owned()) };
    assert_eq!(Printer::new(&terms).literal(&tagged), r#""a"@en"#);
}

#[test]
fn a_text_is_cut_once_it_is_past_the_limit() {
    let mut c = script("terms A, ∃r.∃r.A");
    let print = |limit| Printer::new(&c.vocabulary).limit(limit);
    let texts = [4, 5, 10].map(|limit| print(limit).concept(ConceptId(2)));
    assert_eq!(texts, ["∃r.…", "∃r.∃r.…", "∃r.∃r.A"]);
    let sides = [2, 3, 6].map(|limit| print(limit).sequent(&[Formula::Is(ConceptId(0)); 3], &[]));
    assert_eq!(sides, ["A, … ⊢", "A, A, … ⊢", "A, A, A ⊢"]);
    // Nothing is printed on the way down to the first operand, so that way has a limit too.
    let deep = nest(&mut c, ConceptId(0), 100, |inner| Concept::And(inner, ConceptId(0)));
    assert_eq!(Printer::new(&c.vocabulary).limit(10).concept(deep), "…");
}
