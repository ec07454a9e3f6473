//! What each OWL axiom becomes, and that what it becomes follows from it.

use std::collections::BTreeSet;

use alcert_checker::data::{Axiom, Concept, ConceptId, Role, RoleId, Vocabulary};
use quickcheck::{Arbitrary, Gen, QuickCheck};

use super::{functional, meaning, parse, said};

/// A class expression that is not supported.
const HUGE: &str = "ObjectMinCardinality(4000000000 :r)";

#[test]
fn each_supported_axiom_is_translated_whole() {
    for (owl, ours) in [
        ("SubClassOf(ObjectIntersectionOf(:A :B :C) ObjectUnionOf(:D owl:Nothing))", "A ⊓ B ⊓ C ⊑ D ⊔ ⊥"),
        ("EquivalentClasses(ObjectComplementOf(:B) :A)", "A ≡ ¬B"),
        ("EquivalentClasses(:C :B :A)", "A ≡ B; A ≡ C"),
        ("EquivalentClasses(:B owl:Nothing :A)", "A ≡ ⊥; B ≡ ⊥"),
        ("DisjointClasses(:C :B :A :B)", "A ⊓ B ⊑ ⊥; A ⊓ C ⊑ ⊥; B ⊓ C ⊑ ⊥"),
        ("DisjointClasses(:A :A)", "A ⊓ A ⊑ ⊥"),
        ("DisjointUnion(:A :B :C)", "A ≡ B ⊔ C; B ⊓ C ⊑ ⊥"),
        ("ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B)", "∃r.⊤ ⊑ A; ⊤ ⊑ ∀r.B"),
        (
            "ObjectPropertyDomain(ObjectInverseOf(:r) :A) ObjectPropertyRange(ObjectInverseOf(:r) :B)",
            "⊤ ⊑ ∀r.A; ∃r.⊤ ⊑ B",
        ),
        ("ClassAssertion(:A :A) ObjectPropertyAssertion(:A :A _:x)", "A : A; A(A, '_:x')"),
        ("ObjectPropertyAssertion(ObjectInverseOf(:r) :a :b)", "r(b, a)"),
        ("ClassAssertion(ObjectHasValue(:r :b) :a) ClassAssertion(ObjectHasSelf(:r) :a)", "r(a, b); r(a, a)"),
        ("SubClassOf(ObjectOneOf(:a :b) :A)", "a : A; b : A"),
        ("SubClassOf(ObjectMinCardinality(1 :r) ObjectMinCardinality(1 :r :A))", "∃r.⊤ ⊑ ∃r.A"),
        ("SubClassOf(ObjectMaxCardinality(0 :r) ObjectExactCardinality(0 :r :A))", "∀r.⊥ ⊑ ∀r.¬A"),
        ("SubClassOf(ObjectMinCardinality(0 :r :B) :A)", "⊤ ⊑ A"),
        ("SubObjectPropertyOf(:r :s) TransitiveObjectProperty(ObjectInverseOf(:r))", "role r ⊑ s; r ∘ r ⊑ r"),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(ObjectInverseOf(:r) ObjectInverseOf(:s)) ObjectInverseOf(:t))",
            "s ∘ r ⊑ t",
        ),
        ("EquivalentObjectProperties(:t :s :r)", "role r ≡ s; role r ≡ t"),
        ("SubObjectPropertyOf(:r owl:topObjectProperty) SubDataPropertyOf(:d owl:topDataProperty)", ""),
        ("SubObjectPropertyOf(:r owl:bottomObjectProperty)", "∃r.⊤ ⊑ ⊥"),
        ("ObjectPropertyAssertion(owl:bottomObjectProperty :a :b)", "a : ⊥"),
        (
            "SubClassOf(ObjectAllValuesFrom(owl:bottomObjectProperty :A) ObjectSomeValuesFrom(owl:bottomObjectProperty :A))",
            "⊤ ⊑ ⊥",
        ),
        ("ObjectPropertyRange(owl:topObjectProperty :A)", "⊤ ⊑ A"),
        ("SubClassOf(Annotation(Annotation(:p \")\") :p :x) :A :B) SubAnnotationPropertyOf(:p :q)", "A ⊑ B"),
    ] {
        assert_eq!(said(functional(owl)), ours, "{owl}");
    }
}

#[test]
fn of_any_other_axiom_only_a_consequence_is_used() {
    for (owl, ours) in [
        ("SubClassOf(:A ObjectIntersectionOf(:B HUGE))", "A ⊑ B [cardinality past the limit]"),
        ("SubClassOf(ObjectIntersectionOf(:B HUGE) :A)", "[cardinality past the limit]"),
        ("SubClassOf(ObjectUnionOf(:B HUGE) :A)", "B ⊑ A [cardinality past the limit]"),
        ("SubClassOf(:A ObjectComplementOf(ObjectUnionOf(:B HUGE)))", "A ⊑ ¬B [cardinality past the limit]"),
        ("SubClassOf(:A ObjectMaxCardinality(1 :r ObjectUnionOf(:B HUGE)))", "A ⊑ ≤1 r.B [cardinality past the limit]"),
        ("EquivalentClasses(:A HUGE :B)", "A ≡ B [cardinality past the limit]"),
        ("SubClassOf(:A ObjectMinCardinality(4294967296 :r))", "[cardinality past the limit]"),
        ("SubClassOf(:A xsd:string)", "[datatype used as a class]"),
        ("SubClassOf(:A DataSomeValuesFrom(:p :q xsd:string))", "[data restriction on several properties]"),
        ("DataPropertyRange(:p DatatypeRestriction(xsd:string xsd:minInclusive \"a\"))", "[DatatypeRestriction]"),
        ("DatatypeDefinition(:d DataComplementOf(:d))", "[cyclic DatatypeDefinition]"),
        ("SubDataPropertyOf(owl:topDataProperty :p)", "[owl:topDataProperty]"),
        ("HasKey(HUGE (:r) ())", "[cardinality past the limit]"),
        ("DLSafeRule(Body(BuiltInAtom(:add Variable(:x))) Head())", "[BuiltInAtom]"),
        (
            "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(DataPropertyAtom(:p Variable(:x) Variable(:v))))",
            "[rule with a value that no data property of its body gives]",
        ),
    ] {
        let ontology = parse(functional(&owl.replace("HUGE", HUGE)));
        assert_eq!(super::summary(&ontology), ours, "{owl}");
        assert_eq!(ontology.skipped()[0].partly_used, !ontology.axioms.is_empty());
    }
}

#[test]
fn the_order_of_a_set_does_not_matter() {
    let some = |c: &str| format!("ObjectSomeValuesFrom(:r {c})");
    for (op, names) in [("EquivalentClasses", 0), ("EquivalentClasses", 3), ("DisjointClasses", 50)] {
        let [one, other] = ["ObjectUnionOf(:A :B)", "ObjectUnionOf(:B :A)"].map(|union| {
            let mut operands = vec![some(union), some(":A"), some(":B")];
            operands.extend((0..names).map(|number| format!(":C{number}")));
            if union.ends_with("A)") {
                operands.reverse();
            }
            meaning(&parse(functional(&format!("{op}({})", operands.join(" ")))))
        });
        assert_eq!(one, other);
    }
}

/// An interpretation on three elements. A class is a set of bits, and the one role a set for each element.
#[derive(Clone, Debug)]
struct World {
    classes: Vec<u8>,
    successors: [u8; 3],
}

impl World {
    fn those(&self, test: impl Fn(u8) -> bool) -> u8 {
        (0..3).filter(|&x| test(self.successors[x])).map(|x| 1 << x).sum()
    }

    /// The elements that a role leads to from `x`.
    fn targets(&self, role: RoleId, x: usize) -> u8 {
        match role.kind() {
            Role::Universal => 7,
            Role::Named(_) => self.successors[x],
            Role::Inverse(_) => self.those(|successors| successors & 1 << x != 0),
            Role::Data(_) => unreachable!("no data is generated"),
        }
    }

    fn having(test: impl Fn(usize) -> bool) -> u8 {
        (0..3).filter(|&x| test(x)).map(|x| 1 << x).sum()
    }

    fn extension(&self, terms: &Vocabulary, concept: ConceptId) -> u8 {
        let of = |part| self.extension(terms, part);
        match terms[concept] {
            Concept::Top => 7,
            Concept::Bottom | Concept::Marker => 0,
            Concept::Class(class) => self.classes[terms.classes[class.index()].shown()[1..].parse::<usize>().unwrap()],
            Concept::Not(c) => 7 & !of(c),
            Concept::And(c, d) => of(c) & of(d),
            Concept::Or(c, d) => of(c) | of(d),
            Concept::One(_) => 1,
            Concept::Some(r, c) if terms[c] == Concept::Itself => Self::having(|x| self.targets(r, x) & 1 << x != 0),
            Concept::Some(r, c) => Self::having(|x| self.targets(r, x) & of(c) != 0),
            Concept::All(r, c) => Self::having(|x| self.targets(r, x) & !of(c) == 0),
            Concept::AtLeast(n, r, c) => Self::having(|x| (self.targets(r, x) & of(c)).count_ones() >= n),
            Concept::Itself | Concept::Via(_) | Concept::Data(_) => unreachable!("none is generated"),
        }
    }

    fn satisfies(&self, terms: &Vocabulary, axiom: &Axiom) -> bool {
        match *axiom {
            Axiom::Sub(c, d) => self.extension(terms, c) & !self.extension(terms, d) == 0,
            Axiom::Equiv(c, d) => self.extension(terms, c) == self.extension(terms, d),
            Axiom::Member(_, c) => self.extension(terms, c) & 1 != 0,
            Axiom::Related(..) => self.successors[0] & 1 != 0,
            _ => unreachable!("no role axiom is generated"),
        }
    }

    /// A random class expression with its extension under OWL's semantics. The individual `a` is element 0.
    fn expression(&self, g: &mut Gen, depth: u8) -> (String, u8) {
        let (choice, n) = (u8::arbitrary(g) % if depth == 0 { 5 } else { 14 }, u32::arbitrary(g) % 3);
        let [(c, x), (d, y)] =
            [5, 12].map(|least| if choice < least { Default::default() } else { self.expression(g, depth - 1) });
        let roles = [":r", ":r", "ObjectInverseOf(:r)", "owl:topObjectProperty", "owl:bottomObjectProperty"];
        let r = *g.choose(&roles).unwrap();
        let targets = |from: usize| match r {
            ":r" => self.successors[from],
            "ObjectInverseOf(:r)" => Self::having(|other| self.successors[other] & 1 << from != 0),
            _ => 7 * u8::from(r.contains("top")),
        };
        let count = |test: fn(&u32, &u32) -> bool| Self::having(|from| test(&(targets(from) & x).count_ones(), &n));
        match choice {
            0 | 1 => (format!(":C{n}"), self.classes[n as usize]),
            2 => [("owl:Thing".to_owned(), 7), ("owl:Nothing".to_owned(), 0), ("ObjectOneOf(:a)".to_owned(), 1)]
                [n as usize]
                .clone(),
            3 => (format!("ObjectHasValue({r} :a)"), Self::having(|from| targets(from) & 1 != 0)),
            4 => (format!("ObjectHasSelf({r})"), Self::having(|from| targets(from) & 1 << from != 0)),
            5 => (format!("ObjectComplementOf({c})"), 7 & !x),
            6 => (format!("ObjectSomeValuesFrom({r} {c})"), Self::having(|from| targets(from) & x != 0)),
            7 => (format!("ObjectAllValuesFrom({r} {c})"), Self::having(|from| targets(from) & !x == 0)),
            8 => (format!("ObjectMinCardinality({n} {r} {c})"), count(u32::ge)),
            9 => (format!("ObjectMaxCardinality({n} {r} {c})"), count(u32::le)),
            10 => (format!("ObjectExactCardinality({n} {r} {c})"), count(u32::eq)),
            11 if n == 0 => (HUGE.to_owned(), 0),
            11 => (format!("ObjectComplementOf({HUGE})"), 7),
            12 => (format!("ObjectIntersectionOf({c} {d})"), x & y),
            _ => (format!("ObjectUnionOf({c} {d})"), x | y),
        }
    }
}

/// An OWL axiom, an interpretation, and whether the one holds in the other.
#[derive(Clone, Debug)]
struct Case(String, World, bool);

impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut set = || u8::arbitrary(g) % 8;
        let world = World { classes: vec![set(), set(), set()], successors: [set(), set(), set()] };
        let [(c, x), (d, y), (e, z)] = [2, 1, 0].map(|depth| world.expression(g, depth));
        let (axiom, holds) = match u8::arbitrary(g) % 8 {
            0 => (format!("SubClassOf({c} {d})"), x & !y == 0),
            1 => (format!("SubClassOf({d} {c})"), y & !x == 0),
            2 => (format!("EquivalentClasses({c} {d} {e})"), x == y && y == z),
            3 => (format!("DisjointClasses({c} {d})"), x & y == 0),
            4 if c != d => (format!("DisjointUnion(:C0 {c} {d})"), x & y == 0 && x | y == world.classes[0]),
            5 => (format!("ObjectPropertyDomain(:r {c})"), world.those(|successors| successors != 0) & !x == 0),
            6 => (format!("ObjectPropertyRange(:r {c})"), world.those(|successors| successors & !x != 0) == 0),
            _ => (format!("ClassAssertion({c} :a)"), x & 1 != 0),
        };
        Self(axiom, world, holds)
    }
}

#[test]
fn a_translation_follows_from_its_axiom_and_is_equivalent_unless_skipped() {
    fn property(Case(axiom, world, holds): Case) -> bool {
        let ontology = parse(functional(&axiom));
        let ours = ontology.axioms.iter().all(|axiom| world.satisfies(&ontology.terms.vocabulary, axiom));
        ours == holds || ours && axiom.contains(HUGE) && !ontology.skipped().is_empty()
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(20, 2)).tests(20_000).quickcheck(property as fn(Case) -> bool);
}

#[test]
fn a_large_disjointness_is_linear_and_separates_just_the_pairs() {
    const CLASSES: usize = 100;
    let names = Vec::from_iter((0..CLASSES).map(|number| format!(":C{number}")));
    let ontology = parse(functional(&format!("DisjointClasses({})", names.join(" "))));
    assert_eq!(ontology.axioms.len(), CLASSES - 1);
    for (one, other) in (0..CLASSES).flat_map(|one| (one..CLASSES).step_by(3).map(move |other| (one, other))) {
        let members = BTreeSet::from([one, other]);
        let world =
            World { classes: (0..CLASSES).map(|class| members.contains(&class).into()).collect(), successors: [0; 3] };
        assert_eq!(
            ontology.axioms.iter().all(|axiom| world.satisfies(&ontology.terms.vocabulary, axiom)),
            one == other
        );
    }
}
