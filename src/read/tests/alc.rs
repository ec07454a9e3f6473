//! The `.alc` syntax.

use alcert_checker::data::{Axiom, AxiomId, ClassId, ConceptId, IndividualId, KEYWORDS, Name, RoleId};
use quickcheck::{Arbitrary, Gen, QuickCheck};

use super::{assert_has, assert_refused, described, parse, printed, said};
use crate::read::directory::{Table, composed};
use crate::read::ontology::{Ontology, ReadOptions};
use crate::write;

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
        ("A ⊑ r min 2 B", "no inverse roles, counting"),
        ("A ⊑ inverse r some B", "no inverse roles"),
        ("A ⊑ ∃r.{a}", "nominals"),
        (r"A \sqsubseteq \exists r.\{a\}", "nominals"),
        (r"A \sqsubseteq \exists r^-.B", "no inverse roles"),
        (r"A \sqsubseteq ~B", "negation is written"),
        (r"A \subseteq B", r"unknown LaTeX command \subseteq"),
        (r"A \sqsubseteq \neg{B \sqcap C}", "braces may hold one name only"),
        ("A ⊑ ∃owl:topObjectProperty.B", "is not supported as a role"),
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

/// Axioms and queries over names that look like syntax, and that the tables share.
#[derive(Clone, Debug)]
struct Awkward(Ontology);

fn name(g: &mut Gen) -> String {
    let pieces = [
        "A",
        "r",
        "o",
        "domain",
        "Types",
        "_",
        "-",
        "'",
        "\\",
        "\"",
        " ",
        ":",
        "://",
        "#",
        "?",
        "(",
        ".",
        "<",
        ">",
        "=",
        "⊑",
        "é",
        "\n",
        "\u{a0}",
        "\u{202e}",
        "1",
        "{",
        "$",
        "owl:Thing",
        "Prefix",
        "u{41}",
    ];
    let piece = |g: &mut Gen| match u8::arbitrary(g) % 8 {
        0 => (*g.choose(&KEYWORDS).unwrap()).to_owned(),
        1 => char::arbitrary(g).to_string(),
        _ => (*g.choose(&pieces).unwrap()).to_owned(),
    };
    composed(&String::from_iter((0..*g.choose(&[0, 1, 1, 1, 2, 3]).unwrap()).map(|_| piece(g)))).into_owned()
}

fn concept(ontology: &mut Ontology, g: &mut Gen, depth: u8, rows: u32) -> ConceptId {
    let (choice, row) = (u8::arbitrary(g) % if depth == 0 { 4 } else { 9 }, u32::arbitrary(g) % rows);
    let [c, d] = [4, 7].map(|least| if choice < least { ConceptId(0) } else { concept(ontology, g, depth - 1, rows) });
    let terms = &mut ontology.terms;
    match choice {
        0 if row % 2 == 0 => terms.top(),
        0 => terms.bottom(),
        1..4 => terms.class(ClassId(row)),
        4 => terms.not(c),
        5 => terms.some(RoleId::new(row as usize), c),
        6 => terms.all(RoleId::new(row as usize), c),
        7 => terms.and(c, d),
        _ => terms.or(c, d),
    }
}

impl Arbitrary for Awkward {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut ontology = Ontology::default();
        let names = std::collections::BTreeSet::from_iter((0..5).map(|_| name(g)));
        for table in Table::ALL {
            let names = names.iter().map(|id| Name { id: id.clone(), label: None });
            table.of_mut(&mut ontology.terms.vocabulary).extend(names);
        }
        let rows = names.len() as u32;
        for _ in 0..6 {
            let [c, d] = [(); 2].map(|()| {
                let depth = u8::arbitrary(g) % 4;
                concept(&mut ontology, g, depth, rows)
            });
            let [x, y, z] = [(); 3].map(|()| u32::arbitrary(g) % rows);
            let axiom = match u8::arbitrary(g) % 7 {
                0 => Axiom::Sub(c, d),
                1 => Axiom::Equiv(c, d),
                2 => Axiom::Member(IndividualId(x), c),
                3 => Axiom::Related(RoleId::new(x as usize), IndividualId(y), IndividualId(z)),
                4 => Axiom::SubRole(vec![RoleId::new(x as usize)], RoleId::new(y as usize)),
                5 => Axiom::SubRole(vec![RoleId::new(x as usize), RoleId::new(y as usize)], RoleId::new(z as usize)),
                _ => Axiom::EquivRoles(RoleId::new(x as usize), RoleId::new(y as usize)),
            };
            if bool::arbitrary(g) { &mut ontology.axioms } else { &mut ontology.queries }.push(axiom);
        }
        Self(ontology)
    }
}

/// A concept as a tree of ids, with no help from the printer.
fn tree(ontology: &Ontology, concept: ConceptId) -> String {
    use alcert_checker::data::Concept::{All, Class, Some};
    let terms = &ontology.terms.vocabulary;
    let name = match terms[concept] {
        Class(class) => &terms.classes[class.index()].id,
        Some(role, _) | All(role, _) => &terms.roles[role.name().expect("a role of ALC has a name")].id,
        _ => "",
    };
    let parts = Vec::from_iter(terms[concept].parts().map(|part| tree(ontology, part)));
    format!("{:?}({name:?} {})", std::mem::discriminant(&terms[concept]), parts.join(" "))
}

#[test]
fn printing_then_parsing_is_the_identity() {
    fn property(Awkward(ontology): Awkward) -> bool {
        let text = write::alc(&ontology, &ontology.queries).unwrap();
        let again = Ontology::parse("printed.alc", text.clone(), &ReadOptions::default());
        let again = again.unwrap_or_else(|fault| panic!("{}\n{text}", described(&fault)));
        let trees = |ontology: &Ontology| {
            let terms = &ontology.terms.vocabulary;
            let one = |axiom: &Axiom| {
                let mut parts = Vec::from_iter(axiom.concepts().map(|concept| tree(ontology, concept)));
                parts.extend(
                    axiom
                        .roles()
                        .iter()
                        .map(|role| terms.roles[role.name().expect("a role of ALC has a name")].id.clone()),
                );
                parts.extend(axiom.individuals().map(|a| terms.individuals[a.index()].id.clone()));
                (std::mem::discriminant(axiom), parts)
            };
            [&ontology.axioms, &ontology.queries].map(|axioms| Vec::from_iter(axioms.iter().map(one)))
        };
        trees(&ontology) == trees(&again)
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(20, 1)).tests(5000).quickcheck(property as fn(Awkward) -> bool);
}
