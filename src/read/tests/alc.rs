//! The `.alc` syntax.

use alcert_checker::data::{Axiom, AxiomId};

use super::{assert_has, assert_refused, described, parse, printed, said};
use crate::read::ontology::{Ontology, ReadOptions};

#[test]
fn every_spelling_gives_the_same_axiom() {
    let spellings: &[&[&str]] = &[
        &[
            "∃hasPet.Cat ⊑ CatOwner",
            "hasPet some Cat SubClassOf CatOwner",
            "hasPet SOME Cat subclassof: CatOwner # a comment",
            r"\exists hasPet.Cat \sqsubseteq CatOwner",
            r"$\exists\, \mathit{hasPet}.\textsf{Cat}~\sqsubseteq~{CatOwner}$ \\",
            r"\exists hasPet.Cat &\sqsubseteq CatOwner.",
            "CatOwner\u{a0}⊒\t∃ hasPet . 'Cat'",
        ],
        &[
            "¬A ⊓ ∀r.B ⊔ ⊥ ≡ ⊤",
            "not A and r only B or Nothing EquivalentTo owl:Thing",
            r"\neg A \sqcap \forall r.B \sqcup \bot \equiv \top",
        ],
        &["A ⊓ (B ⊓ C) ⊑ ∃r.(A ⊔ B)", "A that (B and C) SubClassOf r some (A or B)"],
        &["A ⊓ B ⊓ C ⊑ ∃r.A ⊔ B", "(A and B) and C SubClassOf r some A or B"],
        &["tom : Cat", "Cat(tom)", "tom:Cat", "tom :Cat", "tom: Cat", "tom Type Cat", "tom Types: Cat", "'tom':Cat"],
        &["a : ¬∃r.A", "¬∃r.A(a)", "(not r some A)(a)", "a:not r some (A)"],
        &["r(a, b)", "(a, b) : r", "(a,b):r"],
        &["'x:a' : 'x:C'", "x:C(x:a)", "x:a : x:C", "x:a Type x:C"],
        &["role r ⊑ s", "r SubPropertyOf s", "ROLE r SubPropertyOf: s"],
        &["role r ≡ s", "role r EquivalentTo s"],
        &["r ∘ s ∘ o ⊑ t", "r o s o o SubPropertyOf t", r"r \circ s \circ o \sqsubseteq t"],
        &["r ∘ r ⊑ r", "Transitive r", "Transitive(r)", "Transitive: r"],
        &["∃r.⊤ ⊑ A", "r Domain A"],
        &["⊤ ⊑ ∀r.A", "r Range: A"],
        &["A ⊓ B ⊑ ⊥", "A DisjointWith B"],
        &["'Role' ⊑ 'Type' ⊓ 'that'", "Role ⊑ Type and that"],
        &["A_1 ⊑ 'A\\''", r"A_{1} \sqsubseteq A'", r"A\_1 ⊑ “A'”"],
        &["<a://é> ⊑ é", "<a://e\u{301}> ⊑ 'e\\u{301}'"],
        &["Café ⊑ 'thé vert'", "Cafe\u{301} ⊑ \"the\u{301} vert\""],
    ];
    for row in spellings {
        row.iter().for_each(|spelling| assert_eq!(said(*spelling), row[0], "{spelling}"));
    }
}

#[test]
fn a_bare_inclusion_speaks_of_roles_if_its_names_are_roles() {
    assert_eq!(said("s ⊑ t\nr ⊑ s\nA ⊑ B\nu ≡ t\nr(a, b)"), "role s ⊑ t; role r ⊑ s; A ⊑ B; role u ≡ t; r(a, b)");
    assert_eq!(said("r ⊒ s\n? ∃r.A ⊑ ∃s.A"), "role s ⊑ r");
    assert_eq!(said("r ⊑ A\nr ⊑ ∃r.A\n(r) ⊑ r"), "r ⊑ A; r ⊑ ∃r.A; r ⊑ r");
    assert_refused("∃r.A ⊑ ⊥\nr ⊑ A", "2:1: r is a role, but A is a class");
    assert_refused("r ⊑ ∃r.⊤\nr ⊑ s", "2:1: this is ambiguous: r is both a class and a role");
    let mut ontology = parse("∃r.A ⊑ ∃s.A\np ⊑ q");
    assert!(matches!(ontology.parse_query("r ⊑ s"), Ok(Axiom::SubRole(..))));
    assert!(matches!(ontology.parse_query("? A ⊑ New"), Ok(Axiom::Sub(..))));
    assert_has(
        &described(&ontology.parse_query("∃p.A ⊑ ∃q.A").unwrap_err()),
        "write an inclusion of roles as `role r ⊑ s`",
    );
}

#[test]
fn a_mistake_is_named_at_its_place() {
    for (text, fault) in [
        ("A ⊑ B\r\nA ⊑", "2:4: expected a concept, but the line ends"),
        ("A ⊑ (B ⊓ C", "1:11: expected `)`"),
        ("A ⊑ B)", "1:6: expected the end of the line, but found `)`"),
        ("A ⊑ B ⊑ C", "1:7: expected the end of the line"),
        ("A ⊑ ∃r B", "1:8: expected `.`"),
        ("Old Lady ⊑ B", "1:5: expected `⊑` or `≡`, but found `Lady`; an operator is missing"),
        ("A ⊑ and", "write 'and'"),
        ("A ⊆ B", "1:3: unexpected character ⊆ (U+2286); inclusion is written ⊑"),
        ("A ? B", "save it as UTF-8"),
        ("A ⊑ r min B", "1:11: expected a number"),
        ("A ⊑ ≥4000000000 r.B", "1:6: this number is past the limit"),
        ("A <= B", "inclusion is written ⊑"),
        ("A → B", "inclusion is written ⊑"),
        ("A = B ⊓ C", "equivalence is written ≡"),
        ("A ⊑ {a, 1}", "a data range and a class are mixed up"),
        ("A ⊑ xsd:int", "a data range and a class are mixed up"),
        ("A ⊑ ∃p⁻.xsd:int", "1:6: p is an object property, but here it must lead to a value"),
        ("DataProperty p\nr(a, b)\nrole p ⊑ r", "3:1: this compares a data property with an object property"),
        ("A ⊑ p value \"x\"^^xsd:int", "1:13: the literal \"x\" is no xsd:int"),
        ("A ⊑ ∃p.xsd:int[length 3]", "1:8: the facet does not apply"),
        ("p(?x, ?v), swrlb:add(?w, ?v, 1) → A(?x)", "1:12: this built-in is not supported"),
        ("A(?x), ?v < 3 → B(?x)", "a value that no data property of its body gives"),
        (r"{a} \sqsubseteq B", "write \\{a\\}"),
        (r"A \sqsubseteq ~B", "negation is written"),
        (r"A \subseteq B", r"unknown LaTeX command \subseteq"),
        (r"A \sqsubseteq \neg{B \sqcap C}", "braces may hold one name only"),
        ("A ⊑ 'B", "1:5: this name has no closing '"),
        (r"A ⊑ '\u{d800}'", "not the code of a character"),
        ("r ∘ s ≡ t", "expected `⊑`"),
        ("A ⊑ ★", "unexpected character ★"),
        ("?", "expected a concept"),
    ] {
        assert_refused(text, fault);
    }
    assert_has(&parse("").parse_query(" ").unwrap_err().to_string(), "empty");
    assert_has(&parse("").parse_query("A ⊑ B\nB ⊑ C").unwrap_err().to_string(), "several");
}

#[test]
fn an_axiom_keeps_its_source() {
    let ontology =
        Ontology::parse("in/pets.alc", "# pets\n? A ⊑ B\n\n r some A SubClassOf B # why", &ReadOptions::default());
    let source = ontology.unwrap().source(AxiomId(0)).unwrap();
    assert_eq!((&*source.file, source.line, &*source.text), ("pets.alc", Some(4), "r some A SubClassOf B"));
}

#[test]
fn the_ending_decides_only_what_the_content_cannot() {
    let read =
        |name, text| Ontology::parse(name, text, &ReadOptions::default()).map(|read| printed(&read, &read.axioms));
    assert_eq!(read("a.alc", "Ontology(pizza)").unwrap(), "pizza : Ontology");
    assert_eq!(read("a.alc", "SubClassOf(<a:A> <a:B>)").unwrap(), "A ⊑ B");
    assert_eq!(read("a.owl", "A ⊑ B").unwrap(), "A ⊑ B");
    assert_eq!(read("a.owl", "\n").unwrap_err().to_string(), "a.owl is empty");
    assert_has(&described(&read("a.owl", "404: Not Found").unwrap_err()), "starts like none of RDF/XML");
}
