//! What lies beyond ALC, in OWL and in each spelling of `.alc`.

use alcert_checker::data::{Axiom, Comparison, Concept, ConceptId, Literal, Range, Value, Values, Vocabulary};

use super::{assert_has, assert_refused, described, functional, parse, printed, rdf_xml, said, summary};
use crate::read::meaning::values::{self, XSD};
use crate::read::ontology::{Ontology, ReadOptions};
use crate::syntax::terms::Terms;

/// Each row has an OWL axiom, then what it comes to in ALC's own symbols, and then other spellings.
fn assert_same(rows: &[&[&str]]) {
    for row in rows {
        let owl = row[0].replace("?x", "Variable(:x)").replace("?y", "Variable(:y)");
        let owl = owl.replace("?v", "Variable(:v)").replace("?w", "Variable(:w)");
        let owl = parse(format!("Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>){}", functional(&owl)));
        let sorts = |ontology: &Ontology| {
            Vec::from_iter(ontology.axioms.iter().map(|axiom| axiom.roles().iter().filter(|r| r.is_data()).count()))
        };
        for spelling in &row[1..] {
            let ours = parse(*spelling);
            assert_eq!((summary(&ours), sorts(&ours)), (summary(&owl), sorts(&owl)), "{spelling}");
        }
    }
}

#[test]
fn class_expressions() {
    assert_eq!(said("A ⊑ =2 r⁻.{a, b} ⊓ ≥1 r.⊤ ⊓ ≥0 r.A"), "A ⊑ ≥2 r⁻.({a} ⊔ {b}) ⊓ ≤2 r⁻.({a} ⊔ {b}) ⊓ ∃r.⊤ ⊓ ⊤");
    assert_same(&[
        &[
            "SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :B))",
            "A ⊑ ∃r⁻.B",
            "A ⊑ ∃r⁻¹.B",
            "A SubClassOf inverse r some B",
            "A SubClassOf inverse (r) some B",
            r"A \sqsubseteq \exists r^-.B",
            r"A \sqsubseteq \exists \mathit{r}^{-1}.B",
        ],
        &["SubClassOf(ObjectMinCardinality(2 :r :B) :A)", "≥2 r.B ⊑ A", "r min 2 B ⊑ A", r"\geq 2\,r.B \sqsubseteq A"],
        &["ClassAssertion(ObjectMaxCardinality(1 :r) :a)", "a : ≤1 r.⊤", "a:r max 1", "a : <= 1 r.", "(≤1 r)(a)"],
        &["SubClassOf(ObjectExactCardinality(2 :r :B) :A)", "=2 r.B ⊑ A", "r exactly 2 (B) ⊑ A"],
        &["SubClassOf(:A ObjectOneOf(:a :b))", "A ⊑ {a} ⊔ {b}", "A ⊑ {a, b}", r"A \sqsubseteq \{a, b\}"],
        &["SubClassOf(:A ObjectHasValue(:r :a))", "A ⊑ ∃r.{a}", "A ⊑ r value a"],
        &["SubClassOf(:A ObjectHasSelf(:r))", "A ⊑ ∃r.Self", "A ⊑ r Self", r"A \sqsubseteq \exists r.\mathsf{Self}"],
        &["SubClassOf(:A ObjectAllValuesFrom(owl:topObjectProperty :B))", "A ⊑ ∀owl:topObjectProperty.B"],
        &[
            "SubClassOf(:A ObjectMinCardinality(2 owl:bottomObjectProperty))",
            "A ⊑ ⊥",
            "A ⊑ owl:bottomObjectProperty Self",
        ],
    ]);
}

#[test]
fn axioms_about_roles_and_individuals() {
    assert_same(&[
        &["FunctionalObjectProperty(:r)", "⊤ ⊑ ≤1 r.⊤", "Functional r", "InverseFunctional r⁻"],
        &["InverseFunctionalObjectProperty(:r)", "⊤ ⊑ ≤1 r⁻.⊤", "InverseFunctional r", "functional inverse r."],
        &["ReflexiveObjectProperty(ObjectInverseOf(:r))", "⊤ ⊑ ∃r.Self", "Reflexive r"],
        &["IrreflexiveObjectProperty(:r)", "∃r.Self ⊑ ⊥", "Irreflexive r"],
        &["SymmetricObjectProperty(:r)", "role r⁻ ⊑ r", "Symmetric r", "r⁻ ⊑ r", "r ⊒ inverse r"],
        &["AsymmetricObjectProperty(:r)", "role r DisjointWith r⁻", "Asymmetric r"],
        &["InverseObjectProperties(:r :s)", "role r ≡ s⁻", "r InverseOf s", "r⁻ ≡ s", "r InverseOf: s"],
        &[
            "DisjointObjectProperties(:r :s)",
            "role r DisjointWith s",
            "ObjectProperty r\nObjectProperty s\nr DisjointWith s",
        ],
        &["DisjointObjectProperties(:r :r)", "∃r.⊤ ⊑ ⊥", "role owl:topObjectProperty DisjointWith r"],
        &[
            "SubObjectPropertyOf(ObjectPropertyChain(ObjectInverseOf(:r) :s) :t)",
            "r⁻ ∘ s ⊑ t",
            "inverse r o s SubPropertyOf t",
        ],
        &[
            "SubObjectPropertyOf(owl:topObjectProperty :r)",
            "role owl:topObjectProperty ⊑ r",
            "r ≡ owl:topObjectProperty",
        ],
        &["SameIndividual(:b :a :c)", "a : {b}\na : {c}", "a = b\na SameAs c"],
        &["DifferentIndividuals(:a :b)", "a ≠ b", "a DifferentFrom b", "a != b", r"a \neq b"],
        &["DifferentIndividuals(:a :b :c :a)", "a ≠ b ≠ c", "Different a, b, c"],
        &["DifferentIndividuals(:a :a)", "a : ¬{a}", "a ≠ a"],
        &["NegativeObjectPropertyAssertion(:r :a :b)", "a : ¬∃r.{b}"],
        &["ObjectPropertyAssertion(:r :a :b)", "r⁻(b, a)", "(b, a) : inverse r"],
        &["HasKey(:A (:r owl:topObjectProperty) (:p))", "A HasKey r, data p", "A HasKey: (r, p)\nDataProperty p"],
    ]);
}

#[test]
fn data() {
    assert_same(&[
        &[
            "SubClassOf(:A DataSomeValuesFrom(:p DatatypeRestriction(xsd:int xsd:maxExclusive \"30\"^^xsd:integer \
             xsd:minInclusive \"-1\"^^xsd:integer)))",
            "A ⊑ ∃p.xsd:int[>= -1, < 30]",
            "A ⊑ p some xsd:int[<30,≥-1]",
            r"A \sqsubseteq \exists p.int[\geq -1, maxExclusive 30]",
        ],
        &["SubClassOf(:A DataHasValue(:p \"Ada\"@en))", "A ⊑ ∃p.{\"Ada\"@en}", "A ⊑ p value \"Ada\"@EN"],
        &[
            "DataPropertyRange(:p DataOneOf(\"1.5\"^^xsd:decimal \"1e3\"^^xsd:double \"2\"^^xsd:float \"true\"^^xsd:boolean))",
            "⊤ ⊑ ∀p.{1.5, 1e3, 2f, true}",
        ],
        &["DataPropertyRange(:p DataComplementOf(xsd:string))", "⊤ ⊑ ∀p.¬xsd:string", "p Range not xsd:string"],
        &[
            "DataPropertyAssertion(:p :a \"18\"^^xsd:integer)",
            "a : ∃p.{18}",
            "data p(a, 18)",
            "p(a, \"18\"^^xsd:integer)",
        ],
        &["NegativeDataPropertyAssertion(:p :a \"x\")", "a : ¬∃p.{\"x\"}"],
        &[
            "DataPropertyDomain(:p :A) SubDataPropertyOf(:q :p) FunctionalDataProperty(:q)",
            "∃p.rdfs:Literal ⊑ A\ndata q ⊑ data p\n⊤ ⊑ ≤1 q.rdfs:Literal",
            "∃p.⊤ ⊑ A\nq ⊑ p\nFunctional q\nDataProperty q",
        ],
        &["DisjointDataProperties(:p :q) EquivalentDataProperties(:p :s)", "data p DisjointWith q\nrole p ≡ s"],
        &["SubClassOf(:A DataMaxCardinality(0 :p))", "A ⊑ ∀p.¬rdfs:Literal", "A ⊑ data p only Nothing"],
        &[
            "DataPropertyRange(:p DatatypeRestriction(:Adult xsd:maxInclusive \"65\"^^:Adult)) DatatypeDefinition(:Adult :Age) \
             DatatypeDefinition(:Age DatatypeRestriction(xsd:integer xsd:minInclusive \"18\"^^xsd:integer))",
            "p Range xsd:integer[>= 18] and xsd:integer[<= 65]",
        ],
        &[
            "SubClassOf(DataSomeValuesFrom(:p :own) :A)",
            "∃p.<http://e.org/t#own>[] ⊑ A",
            "Datatype <http://e.org/t#own>\n∃p.<http://e.org/t#own> ⊑ A",
        ],
        &["DataPropertyRange(:p :own)", "p Range rdfs:Literal"],
        &[
            "DataPropertyRange(:p :own) SubClassOf(:A DataMaxCardinality(1 :p :own))",
            "p Range <http://e.org/t#own>[]\nA ⊑ ≤1 p.<http://e.org/t#own>[]",
        ],
        &[
            "SubClassOf(:A DataSomeValuesFrom(:p :own)) DataPropertyAssertion(:p :a \"x\"^^:own)",
            "A ⊑ ∃p.rdfs:Literal\ndata p(a, \"x\"^^<http://e.org/t#own>)",
        ],
        &["ObjectPropertyDomain(:p :A) DataPropertyDomain(:p :B)", "ObjectProperty p\n∃p.⊤ ⊑ A\ndata p Domain B"],
    ]);
}

#[test]
fn a_query_knows_the_data_properties_and_datatypes_of_its_ontology() {
    let mut ontology = parse(functional(
        "Declaration(DataProperty(:age)) ObjectPropertyDomain(:r :A) DatatypeDefinition(:Small xsd:byte)",
    ));
    for (query, read) in [
        ("age min 2 ⊑ age some Small", "≥2 age.rdfs:Literal ⊑ ∃age.xsd:byte"),
        ("age Range integer", "⊤ ⊑ ∀age.xsd:integer"),
    ] {
        let query = ontology.parse_query(query).unwrap();
        assert_eq!(printed(&ontology, &[query]), read);
    }
    assert_has(&described(&ontology.parse_query("A ⊑ age some A").unwrap_err()), "age is a data property");
    assert_has(&described(&ontology.parse_query("A ⊑ r value 3").unwrap_err()), "r is an object property");
    assert!(matches!(parse("").parse_query("a ≠ b ≠ c"), Ok(Axiom::Sub(..))));
}

#[test]
fn a_new_keyword_is_a_name_where_it_was_one() {
    let class = |text: &str| parse(text).terms.vocabulary.classes.iter().any(|name| name.id == "Self");
    let itself = |text: &str| parse(text).terms.vocabulary.concepts.contains(&Concept::Itself);
    for text in ["A ⊑ ∃r.Self\nSelf ⊑ B", "A ⊑ r some Self\na : Self", "A ⊑ ∃r.Self ⊓ ∀r.Self"] {
        assert!(class(text) && !itself(text), "{text}");
    }
    assert!(itself("A ⊑ r Self\nSelf ⊑ B"));
    for (text, read) in [
        ("Functional(r)", "r : Functional"),
        ("Symmetric: A", "Symmetric : A"),
        ("value some min ⊑ data some inverse", "∃value.min ⊑ ∃data.inverse"),
        ("inverse(a, 18)\ndata(a, \"b c\")", "inverse(a, 18); data(a, 'b c')"),
        ("Rule: HasKey", "Rule : HasKey"),
    ] {
        assert_eq!(said(text), read);
    }
}

#[test]
fn a_rule_gets_one_head_and_the_order_of_a_join() {
    assert_eq!(
        said("A(?z), B(?x), s(?y, ?z), t(?u, ?w), r(?x, ?y) → C(?x), ?z = ?w"),
        "Rule: s(?x0, ?x1), A(?x1), r(?x2, ?x0), B(?x2), t(?x3, ?x4) → C(?x2); \
         Rule: s(?x0, ?x1), A(?x1), r(?x2, ?x0), B(?x2), t(?x3, ?x4) → ?x1 = ?x4"
    );
    assert_same(&[
        &[
            "DLSafeRule(Body(ClassAtom(:A ?x) DifferentIndividualsAtom(?x ?y) ObjectPropertyAtom(:r ?x ?y)) Head())",
            "Rule: r(?a, ?b), A(?a), ?a ≠ ?b → ⊥",
            "A(?x) ^ r(?x, ?y) ^ ?x != ?y ->",
            r"A(?x) \land r(?x, ?y) \land ?x \neq ?y \to \bot",
        ],
        &[
            "DLSafeRule(Body(BuiltInAtom(swrlb:greaterThan ?v ?w) DataPropertyAtom(:p ?x ?v) DataPropertyAtom(:p ?y ?w)) \
             Head(ObjectPropertyAtom(:r ?x ?y)))",
            "p(?x, ?v), p(?y, ?w), ?w < ?v → r(?x, ?y)",
            "p(?x, ?v), p(?y, ?w), swrlb:greaterThan(?v, ?w) → r(?x, ?y)",
        ],
        &[
            "DLSafeRule(Body(DataPropertyAtom(:p ?x ?v) DataRangeAtom(xsd:int ?v) DataPropertyAtom(:q ?x ?w) \
             BuiltInAtom(swrlb:notEqual ?w \"a\")) Head(ClassAtom(:A ?x)))",
            "(∃p.xsd:int)(?x), (∃q.¬{\"a\"})(?x) → A(?x)",
        ],
        &["DLSafeRule(Body(DataPropertyAtom(:p ?x ?v)) Head(DataRangeAtom(xsd:int ?v)))", "(∃p.¬xsd:int)(?x) → ⊥"],
        &[
            "DLSafeRule(Body(DataPropertyAtom(:p ?x ?v)) Head(DataPropertyAtom(:q ?x ?v)))",
            "data p(?x, ?v) → data q(?x, ?v)",
        ],
    ]);
}

fn members(terms: &Vocabulary, range: ConceptId) -> Values {
    match terms[range] {
        Concept::Data(range) => Values::of(&terms.ranges[range.index()]).unwrap(),
        Concept::Not(c) => members(terms, c).not(),
        Concept::And(c, d) => members(terms, c).and(&members(terms, d)),
        Concept::Or(c, d) => members(terms, c).or(&members(terms, d)),
        other => panic!("{other:?} is no range"),
    }
}

#[test]
fn a_test_that_is_rolled_up_passes_the_values_that_the_kernel_compares_so() {
    let numbers = ["0", "-0", "18", "16777217", "16777216", "0.1", "-0.1", "1e39", "INF", "NaN"];
    let numbers =
        numbers.into_iter().flat_map(|text| ["integer", "decimal", "float", "double"].map(|datatype| (text, datatype)));
    let moments = [
        "2001-02-03T04:00:00",
        "2001-02-03T04:00:00Z",
        "2001-02-03T05:00:00+01:00",
        "2001-02-03T18:00:00Z",
        "2001-02-04T04:00:00",
    ];
    let others =
        [("2001-02-03", "date"), ("18", "string"), ("true", "boolean"), ("P1D", "duration"), ("PT24H", "duration")];
    let literals = numbers.chain(moments.map(|text| (text, "dateTime"))).chain(others);
    let literal = |(text, datatype): (&str, &str)| Literal {
        text: text.to_owned(),
        datatype: format!("{XSD}{datatype}"),
        language: None,
    };
    let all = Vec::from_iter(literals.filter_map(|pair| Value::parse(&literal(pair)).ok()));
    let (mut terms, mut rolled) = (Terms::default(), 0);
    for bound in &all {
        let row = terms.range(Range::Value(bound.literal().clone()));
        for how in [Comparison::Equal, Comparison::Unequal, Comparison::Less, Comparison::LessOrEqual] {
            for below in [false, true] {
                let Some(range) = values::compared(&mut terms, how, row, below) else { continue };
                let set = members(&terms.vocabulary, range);
                rolled += 1;
                for value in &all {
                    let (a, b) = if below { (value, bound) } else { (bound, value) };
                    assert_eq!(
                        set.contains(value),
                        Value::compare(how, a, b),
                        "{:?} {how:?} {:?}",
                        a.literal(),
                        b.literal()
                    );
                }
            }
        }
    }
    assert!(rolled > 6 * all.len(), "{rolled}");
}

#[test]
fn an_ill_typed_literal_is_pointed_at() {
    let owl = functional("SubClassOf(:A :B)\nSubClassOf(:A\n DataHasValue(:p \"300\"^^xsd:byte))");
    assert_refused(owl.clone(), "5:19: the literal \"300\" is no xsd:byte");
    let lenient = ReadOptions { skip_ill_typed: true, ..ReadOptions::default() };
    assert_eq!(summary(&Ontology::parse("input", owl, &lenient).unwrap()), "A ⊑ B [ill-typed literal]");
    let xml = rdf_xml(&format!(
        "<owl:DatatypeProperty rdf:about='#p'/>\n<owl:Thing rdf:about='#a'>\n<p rdf:datatype='{XSD}int'>x</p></owl:Thing>"
    ));
    assert_refused(xml.clone(), "input:4: the literal \"x\" is no xsd:int");
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, xml).unwrap();
    assert_has(&described(&Ontology::read(file.path(), &ReadOptions::default()).unwrap_err()), "4:56: the literal");
}

#[test]
fn the_axioms_that_break_a_global_restriction_are_named() {
    let lines = |text: &str| {
        let warnings = parse(text).warnings().to_vec();
        Vec::from_iter(warnings.iter().filter_map(|line| line.split(':').nth(1)?.parse::<u32>().ok()))
    };
    let above = "Transitive t\nrole t⁻ ⊑ s\n";
    assert_eq!(lines(&format!("{above}Functional s\nReflexive s\nA ⊑ ∀r.∃s.Self\nAsymmetric t\nA ⊑ ∃s.A")), [3, 5, 6]);
    assert_eq!(lines(&format!("{above}role r ⊑ t\nFunctional r\nr ∘ s ⊑ s\ns ∘ r ⊑ s\nA ⊑ ≤1 s.xsd:int")), [0; 0]);
    assert_eq!(
        lines("r ∘ s ⊑ t\nr ∘ u ⊑ v\nt ∘ u ⊑ r\na ∘ b ∘ a ⊑ a\nc⁻ ∘ d ⊑ c\ne ∘ f ⊑ g\nrole g ⊑ e"),
        [1, 3, 4, 5, 6]
    );
    assert_has(
        &parse("Transitive t\nFunctional t").warnings()[0],
        "input:2: Functional t is outside OWL 2 DL: t is not simple",
    );
}

#[test]
fn an_iri_is_read_back_as_it_is_printed() {
    let datatype = |text: &str| parse(text).terms.vocabulary.ranges;
    assert_eq!(said("p Range <http://a\u{3}b#c>[]"), r"⊤ ⊑ ∀p.<http://a\u{3}b#c>[]");
    assert_eq!(datatype(r"p Range <http://a\u{3}b#c>[]"), datatype("p Range <http://a\u{3}b#c>[]"));
    assert_ne!(datatype(r"p Range <http://a\b#c>[]"), datatype("p Range <http://ab#c>[]"));
}
