//! Inverses, numbers, nominals, data and rules, in the words of the ontology.

use alcert::{Engine, Format};
use quickcheck::Gen;

use super::{flowing, is_well_told};
use crate::common::{Sandbox, corpus, repository, text};
use crate::{certified, export, load, settle, stored};

#[test]
fn each_form_is_locked() {
    let all = [Format::English, Format::Markdown, Format::Text, Format::Html];
    let cases = [("one-base", 2), ("too-many-toppings", 1), ("too-young", 3), ("endless-queue", 4)];
    for (name, format) in
        cases.into_iter().flat_map(|(name, count)| all.into_iter().take(count).map(move |it| (name, it)))
    {
        let (whole, folder) = (export(&stored(name), format), repository("snapshots").join(format.name()));
        let shown = whole.find("<main>").zip(whole.find("</main>")).map_or(&*whole, |(start, end)| &whole[start..end]);
        insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, shown);
        });
    }
}

#[test]
fn each_construct_is_put_in_words_whichever_engine_is_asked() {
    let key = "Person HasKey hasPassport\nPerson(ann)\nPerson(anna)\nhasPassport(ann, p7)\nhasPassport(anna, p7)";
    let cases = [
        (
            "Functional hasBase\nPie ⊑ ∃hasBase.Thin ⊓ ∃hasBase.Hot",
            "Pie ⊑ ∃hasBase.(Thin ⊓ Hot)",
            "hasBase is functional, so y and z are the same thing",
        ),
        ("Feast ⊑ ≥4 hasTopping.⊤\nSnack ⊑ ≤2 hasTopping.⊤", "Feast ⊓ Snack ⊑ ⊥", "), but at most two ("),
        (
            "Adult ⊑ age only xsd:integer[>= 18]\nann : age value 12",
            "ann : ¬Adult",
            "12 is not an integer of at least 18.",
        ),
        (
            "Teen ≡ age some xsd:integer[>= 13, <= 19]\nann : age value 15",
            "ann : Teen",
            "15 is an integer from 13 to 19",
        ),
        ("Cat ⊑ ∃eats.Mouse\nMouse ⊑ ∀eats⁻.Hunter", "Cat ⊑ Hunter", "everything that eats y is a hunter"),
        ("Prey ≡ ≥2 eats⁻.⊤\neats(tom, jo)\neats(kit, jo)\ntom ≠ kit", "jo : Prey", "at least two things eat jo"),
        (
            "Roman ⊑ ∃livesIn.{rome}\nlivesIn ∘ partOf ⊑ livesIn\npartOf(rome, italy)",
            "Roman ⊑ ∃livesIn.{italy}",
            "x lives in italy",
        ),
        (
            "Symmetric knows\nTransitive knows\nHost ⊑ ∃knows.⊤",
            "Host ⊑ ∃knows.Host",
            "(knows is transitive) x knows itself",
        ),
        (
            "role likes DisjointWith hates\nrole loves ⊑ likes",
            "role loves DisjointWith hates",
            "Suppose that x loves y, and x hates y.",
        ),
        (
            "Functional hasMother\nhasMother(bo, ann)\nhasMother(bo, anna)",
            "ann = anna",
            "ann and anna are the same thing",
        ),
        (key, "ann = anna", "(hasPassport is a key for Person), ann and anna are the same thing"),
        ("Big ⊑ ≥60 hasPart.Bolt ⊓ ≥50 hasPart.Nut\nBolt ⊑ ¬Nut", "Big ⊑ ≥110 hasPart.⊤", "x has at least 110 parts"),
        ("Cell ⊑ ∃hasChild.Cell\nAsymmetric hasChild", "Cell ⊑ ⊥", "as a child, and so on for ever."),
        ("Prey ⊑ ∃eats⁻.Cat\nPrey ⊑ ¬Cat", "Prey ⊑ Cat", "It eats x."),
    ];
    for (axioms, query, expected) in cases {
        for engine in [Engine::Auto, Engine::Decide] {
            let text = flowing(axioms, query, engine);
            assert!(text.contains(expected) && !text.contains("via"), "{text}");
        }
    }
}

/// Small problems with every construct, the same on every run: the axioms, and the query.
fn problems(count: usize) -> Vec<(Vec<String>, String)> {
    fn pick(random: &mut Gen, choices: &[&'static str]) -> &'static str {
        random.choose(choices).unwrap()
    }
    fn role(random: &mut Gen) -> &'static str {
        pick(random, &["hasPet", "hasPet", "hasPet", "eats", "hasPet⁻", "eats⁻"])
    }
    fn concept(random: &mut Gen, depth: usize) -> String {
        let atoms = ["Cat", "Dog", "Cat", "Dog", "⊤", "{ann}", "{bob}", "∃eats.Self", "∃owl:topObjectProperty.Cat"];
        let data = ["(age value 12)", "(age only xsd:integer[>= 18])", "(age min 3 xsd:boolean)", "(age max 1)"];
        match if depth == 0 {
            ""
        } else {
            pick(random, &["", "¬", "⊓", "⊓", "⊔", "∃", "∃", "∀", "≥2 ", "≤1 ", "age"])
        } {
            "" => pick(random, &atoms).to_owned(),
            "age" => pick(random, &data).to_owned(),
            "¬" => format!("¬{}", concept(random, depth - 1)),
            operator @ ("⊓" | "⊔") => {
                format!("({} {operator} {})", concept(random, depth - 1), concept(random, depth - 1))
            }
            quantifier => format!("{quantifier}{}.{}", role(random), concept(random, depth - 1)),
        }
    }
    fn axiom(random: &mut Gen) -> String {
        let facts =
            ["hasPet(ann, bob)", "hasPet(ann, ann)", "eats(bob, ann)", "ann = bob", "ann ≠ bob", "Cat HasKey hasPet"];
        let roles = [
            "role hasPet ⊑ eats",
            "Functional hasPet",
            "InverseFunctional eats",
            "Symmetric eats",
            "Asymmetric hasPet",
        ];
        match pick(random, &["⊑", "⊑", "⊑", "⊑", "≡", ":", ":", "fact", "role", "role"]) {
            ":" => format!("{} : {}", pick(random, &["ann", "bob"]), concept(random, 2)),
            "fact" => pick(random, &facts).to_owned(),
            "role" => pick(random, &roles).to_owned(),
            relation => format!("{} {relation} {}", concept(random, 1), concept(random, 2)),
        }
    }
    let mut random = Gen::from_size_and_seed(10, 2009);
    (0..count).map(|at| ((0..3 + at % 5).map(|_| axiom(&mut random)).collect(), axiom(&mut random))).collect()
}

#[test]
fn random_problems_are_well_told() {
    let all = problems(250);
    let proofs = all.iter().filter(|(axioms, query)| is_well_told(axioms, query, Engine::Decide)).count();
    assert!(proofs > 50, "only {proofs} problems were provable");
}

#[test]
fn the_kernel_s_sample_of_every_rule_is_told() {
    let checked = load(&std::fs::read(repository("checker/tests/frozen/expressive-v2.ron")).unwrap());
    let text = Vec::from_iter(export(&checked, Format::English).split_whitespace()).join(" ");
    assert_eq!(
        text.matches("Proved: ").count() + text.matches("Refuted: ").count(),
        checked.certificate().claims.len()
    );
    assert!(text.contains("x′ has some x′ as an s-successor, and x′ has that x′ as a t-successor too"), "{text}");
    assert!(!text.contains("by the rule") && !text.contains("‘a’ exists"), "{text}");
}

#[test]
fn an_arrow_shows_its_roles_whole() {
    let roles = ["isAnImmediateAnatomicalContinuationOf", "hasSpecificallyDesignatedSolidDivision"];
    let axioms = format!("Functional {1}\nrole {0} ⊑ {1}\nVein ⊑ ∃{0}.¬Vein", roles[0], roles[1]);
    let page = export(&settle(&axioms, "Vein ⊑ ⊥", Engine::Decide), Format::Html);
    assert!(page.contains(&format!(">{}</text>", roles[0])) && !page.contains('…'), "{page}");
}

#[test]
#[ignore = "needs the corpus"]
fn what_published_ontologies_infer_is_told_without_the_prover_s_devices() {
    for file in ["pizza/original.rdf", "wine/original.rdf", "galen/original.owx", "dolce/original.rdf"] {
        let checked = certified(&Sandbox::new(), &[text(&corpus(&format!("onto/{file}")))], 0);
        let english = export(&checked, Format::English);
        assert!(english.matches("Proved: ").count() > 100);
        for device in ["via ", "_:n", "by the rule", "by counting", "Lemma ", "stops here"] {
            let claim = english.split("Proved: ").find(|claim| claim.contains(device));
            assert_eq!(claim, None, "{file} has `{device}`");
        }
    }
}
