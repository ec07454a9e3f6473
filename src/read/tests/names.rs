//! The names that are shown, and those that a query may use.

use alcert_checker::data::Name;

use super::{assert_has, described, parse, printed};
use crate::read::ontology::{Ontology, ReadOptions};
use crate::read::query_over;

const NAMES: &str = r#"Prefix(:=<http://e.org/t#>) Prefix(zoo:=<http://e.org/animals#>) Ontology(
    Declaration(Class(<http://purl.obolibrary.org/obo/GO_0008150>))
    AnnotationAssertion(rdfs:label <http://purl.obolibrary.org/obo/GO_0008150> " biological  process")
    Declaration(Class(:Dog))
    AnnotationAssertion(rdfs:label :Dog "Hund"@de) AnnotationAssertion(rdfs:label :Dog "hound"@en-GB)
    Declaration(Class(:Cheese)) AnnotationAssertion(rdfs:label :Cheese "Queijo"@pt)
    Declaration(Class(:Q123)) AnnotationAssertion(rdfs:label :Q123 "Fromage"@fr)
    Declaration(Class(:Cat)) Declaration(Class(zoo:Cat))
    Declaration(Class(:C1)) AnnotationAssertion(rdfs:label :C1 "cell")
    Declaration(Class(:C2)) AnnotationAssertion(rdfs:label :C2 "cell")
    Declaration(Class(:C3)) AnnotationAssertion(rdfs:label :C3 "Dog")
    Declaration(Class(<http://a.org/x#Twin>)) Declaration(Class(<http://b.org/x#Twin>))
    Declaration(Class(zoo:Thing))
    Declaration(ObjectProperty(:has)) Declaration(ObjectProperty(:owns)) Declaration(NamedIndividual(:Dog))
)"#;

#[test]
fn an_iri_is_shown_by_a_name_that_no_other_has() {
    let shown = |language: Option<&str>| {
        let options = ReadOptions { language: language.map(str::to_owned), ..ReadOptions::default() };
        let ontology = Ontology::parse("names", NAMES, &options).unwrap();
        Vec::from_iter(ontology.terms.vocabulary.classes.iter().map(Name::shown)).join(", ")
    };
    let rest =
        "Fromage, t:Cat, zoo:Cat, cell (C1), cell (C2), Dog (C3), http://a.org/x#Twin, http://b.org/x#Twin, Thing";
    assert_eq!(shown(None), format!("biological process, hound, Cheese, {rest}"));
    assert_eq!(shown(Some("DE")), format!("biological process, Hund, Cheese, {rest}"));
    assert_eq!(shown(Some("pt-BR")), format!("biological process, hound, Queijo, {rest}"));
}

#[test]
fn a_query_may_write_a_name_in_any_way() {
    let mut ontology = parse(NAMES);
    for (query, meant) in [
        ("GO_0008150 ⊑ GO:0008150", "'biological process' ⊑ 'biological process'"),
        ("'biological process' ⊑ obo:GO_0008150", "'biological process' ⊑ 'biological process'"),
        ("Dog ⊑ hound ⊓ 'Hund' ⊓ :Dog ⊓ <http://e.org/t#Dog>", "hound ⊑ hound ⊓ hound ⊓ hound ⊓ hound"),
        ("'Dog' ⊑ 'cell (C2)'", "'Dog (C3)' ⊑ 'cell (C2)'"),
        (":Cat ⊑ zoo:Cat ⊓ t:Cat", "'t:Cat' ⊑ 'zoo:Cat' ⊓ 't:Cat'"),
        ("zoo:Thing ⊑ owl:Thing", "'Thing' ⊑ ⊤"),
        ("has ⊑ :owns", "role has ⊑ owns"),
        ("Dog : ∃:has.:Dog", "hound : ∃has.hound"),
    ] {
        let axiom = ontology.parse_query(query).unwrap_or_else(|fault| panic!("{query}: {}", described(&fault)));
        assert_eq!(printed(&ontology, &[axiom]), meant);
    }
    for (query, fault) in [
        ("Dog ⊑ Cat", "1:7: the name Cat is ambiguous; write one of <http://e.org/animals#Cat>, <http://e.org/t#Cat>"),
        ("cell ⊑ ⊥", "the name cell is ambiguous"),
        ("Dog ⊑ Thing", "the name 'Thing' is ambiguous"),
        ("Chease ⊑ ⊥", "the ontology has no class named Chease; did you mean Cheese?"),
        ("zoo:Cheese ⊑ ⊥", "no class named 'zoo:Cheese'"),
        ("∃Cheese.⊤ ⊑ ⊥", "no role named Cheese; that is the name of one of its classes"),
    ] {
        assert_has(&described(&ontology.parse_query(query).unwrap_err()), fault);
    }
}

#[test]
fn a_query_on_a_certificate_finds_its_names_or_adds_them() {
    let mut ontology = parse(NAMES);
    let expected = ontology.parse_query("Dog ⊑ Cheese").unwrap();
    let terms = &ontology.terms.vocabulary;
    assert_eq!(query_over(terms, "hound ⊑ t:Cheese").unwrap(), (terms.clone(), expected));
    assert_eq!(query_over(terms, "Dog ⊑ other:Cheese").unwrap().0.classes.len(), terms.classes.len() + 1);
}

#[test]
fn accents_match_however_they_are_composed() {
    let mut ontology = parse("Prefix(:=<a://b#>) SubClassOf(:Cafe\u{301} :Thé)");
    for query in ["Café ⊑ The\u{301}", ":Café ⊑ :Thé", "<a://b#Café> ⊑ <a://b#The\u{301}>"] {
        assert_eq!(ontology.parse_query(query).unwrap(), ontology.axioms[0]);
    }
    assert_eq!(printed(&ontology, &ontology.axioms), "Café ⊑ Thé");
    let both = parse("Prefix(:=<a://b#>) SubClassOf(:Cafe\u{301} :Café)");
    assert_eq!(printed(&both, &both.axioms), "<a://b#Cafe\u{301}> ⊑ 'a://b#Café (2)'");
}
